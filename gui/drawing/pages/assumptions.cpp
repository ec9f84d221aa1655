#include <algorithm>
#include <array>
#include <set>

#include "fileformat/figure_text.h"
#include "graph/edits/equipment.h"
#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/pages/model_text.h"

namespace rbd {
namespace {

using Test = bool (*)(const Node&);

struct Trait {
  Test isOf;
  const char* sentence;
};

const Block& blockOf(const Node& node) {
  static const Block none;
  return node.as<Block>() ? *node.as<Block>() : none;
}

bool wearsOut(const Node& node) { return node.behaves<Ageing>() && !constantRate(node.behaves<Ageing>()->life); }
bool staysFailed(const Node& node) {
  const auto* ageing = node.behaves<Ageing>();
  return ageing && !ageing->repair && constantRate(ageing->life) != 0.0;
}
bool isGroup(const Node& node) { return node.as<Standby>() != nullptr; }
bool standsBy(const Node& node) { return !blockOf(node).standbyFor.empty(); }
bool takesTime(const Node& node) { return blockOf(node).transferTime.value_or(Duration{}).amount > 0; }
bool mayNotStart(const Node& node) { return blockOf(node).startFailure.value_or(Probability{}).value > 0; }
bool isRated(const Node& node) { return blockOf(node).rating.has_value(); }
bool isTested(const Node& node) { return blockOf(node).testInterval.has_value(); }
bool standsByForAWhile(const Node& node) { return standsBy(node) && blockOf(node).hasAutonomy(); }
bool hasFuel(const Node& node) {
  return burnsFuel(node) && blockOf(node).hasAutonomy() && (standsBy(node) || blockOf(node).chargedFrom);
}
bool runsDown(const Node& node) { return blockOf(node).hasAutonomy() && !standsBy(node) && !hasFuel(node); }
bool ridesThrough(const Node& node) {
  return node.as<Load>() && node.as<Load>()->rideThrough.value_or(Duration{}).amount > 0;
}

constexpr std::array<Trait, 18> traits{{
    {wearsOut, forTranslation("The failure rate changes with age: {}.")},
    {staysFailed, forTranslation("Never repaired, and so down in the long run: {}.")},
    {isRated,
     forTranslation("Each unit passes no more than its rating, and power is routed as well as it can be: {}.")},
    {isGroup, forTranslation("A waiting branch fails only at its dormant rate, if it has one: {}.")},
    {standsBy, forTranslation("Waits until what it stands by for is dead or not served, and until then fails only at "
                              "its dormant rate: {}.")},
    {takesTime, forTranslation("Carries the load only after its transfer time, unless the transfer is planned: {}.")},
    {mayNotStart, forTranslation("May fail to start, but only when it is called as a standby: {}.")},
    {[](const Node& node) { return isTested(node) && !blockOf(node).foundInUse; },
     forTranslation("A failure stays hidden until the next test: {}.")},
    {[](const Node& node) { return isTested(node) && blockOf(node).foundInUse; },
     forTranslation("A failure stays hidden until the next test, or until the block is wanted: {}.")},
    {hasFuel, forTranslation("Has fuel for its autonomy, which goes whether or not it runs: {}.")},
    {[](const Node& node) { return standsByForAWhile(node) && !burnsFuel(node); },
     forTranslation("Has its whole autonomy each time that it is called: {}.")},
    {[](const Node& node) { return runsDown(node) && blockOf(node).chargedFrom; },
     forTranslation("Carries the load for no more than its autonomy, starts full and recharges at once: {}.")},
    {[](const Node& node) { return runsDown(node) && !blockOf(node).chargedFrom; },
     forTranslation("Runs down after its autonomy, and is never recharged: {}.")},
    {[](const Node& node) { return blockOf(node).autonomyPerUnit.has_value(); },
     forTranslation("The autonomies of the strings that work add up: {}.")},
    {ridesThrough, forTranslation("A gap that is no longer than its ride-through is no outage: {}.")},
    {[](const Node& node) { return node.behaves<FixedChance>() != nullptr; },
     forTranslation("Down with a fixed probability, drawn once: {}.")},
    {[](const Node& node) { return node.as<StateModel>() != nullptr; },
     forTranslation("A Markov model, whose degraded states still conduct: {}.")},
    {[](const Node& node) { return blockOf(node).count > 1; }, forTranslation("Stands for several like units: {}.")},
}};

std::vector<std::string> mirroredIn(const Diagram& diagram) {
  std::vector<std::string> names;
  std::set<NodeId> originals;
  forEachNode(diagram, [&](const Node& node) {
    if (const auto* mirror = node.behaves<Mirror>()) originals.insert(mirror->original);
  });
  forEachNode(diagram, [&](const Node& node) {
    if (originals.contains(node.id) && !node.behaves<Mirror>()) names.push_back(labelOf(node));
  });
  return names;
}

std::vector<std::string> rulesOf(const Diagram& diagram) {
  std::vector<std::string> lines;
  if (diagram.stopsWhileDown) lines.push_back(tr("Nothing in “{}” ages or fails while it is down", labelOf(diagram)));
  if (diagram.crews)
    lines.push_back(tr("Repair crews for “{}”: {}, working in the order of failure", labelOf(diagram), *diagram.crews));
  const std::vector<std::string> mirrored = mirroredIn(diagram);
  if (!mirrored.empty()) lines.push_back(tr("One item, drawn again as a mirror: {}", listText(mirrored)));
  for (const CommonCause& cause : diagram.commonCauses) {
    lines.push_back(tr("A common cause with β = {} fails these together: {}", cause.beta.value,
                       listText(labelsIn(diagram, cause.members))));
  }
  if (!diagram.plannedWork.empty())
    lines.push_back(tr("Planned work takes like units out in turn, and its outages count in every figure with repair"));
  return lines;
}

std::vector<std::string> rulesOfLoads(const Diagram& design) {
  std::vector<std::string> lines;
  const std::vector<const Node*> loads = loadsOf(design);
  if (loads.size() > 1) lines.push_back(tr("The whole is down while any load is down"));
  if (std::ranges::any_of(loads, [](const Node* load) { return load->as<Load>()->demand.has_value(); })) {
    lines.push_back(loads.size() > 1 ? tr("Demands are constant. Where power is short, the loads of the last priority "
                                          "that share the bottleneck are all shed")
                                     : tr("The demand is constant, and the load is served only if it gets all of it"));
  }
  if (design.blackout) {
    lines.push_back(tr("The blackout takes {} down for {} at a random moment, and nothing is repaired meanwhile",
                       andText(labelsIn(design, design.blackout->members)), typedText(design.blackout->duration)));
  }
  return lines;
}

class Survey {
 public:
  Survey(const Project& project, const Diagrams& designs) : project_(project), designs_(designs) {
    for (const Diagram* design : designs) {
      for (const Diagram* diagram : diagramsWithin(project, design->id)) {
        diagrams_.emplace_back(design, diagram);
        forEachNode(*diagram, [&](const Node& node) { nodes_.push_back({design, &node, labelOf(node)}); });
      }
      nodes_.push_back({design, &design->out, nameAt(*design, outId)});
    }
    for (const Entry& entry : nodes_) everywhere_.add(entry.name, *entry.design);
  }

  std::vector<std::string> particulars() const {
    Mentions rules;
    for (const Diagram* design : designs_) {
      for (const std::string& rule : rulesOfLoads(*design)) rules.add(rule, *design);
    }
    for (const auto& [design, diagram] : diagrams_) {
      for (const std::string& rule : rulesOf(*diagram)) rules.add(rule, *design);
    }
    std::vector<std::string> lines;
    for (const std::string& rule : rules.texts()) lines.push_back(tr("{}.", rules.qualified(rule, designs_.size())));
    for (const Trait& trait : traits) {
      const std::vector<std::string> names = namesWhere(trait.isOf);
      if (!names.empty()) lines.push_back(tr(trait.sentence, listText(names)));
    }
    if (any([](const Node& node) { return blockOf(node).part.has_value(); }))
      lines.push_back(tr("Blocks of one part share their data, and not their failures."));
    if (isUncertain())
      lines.push_back(tr("Data with an error factor are medians. All figures but the percentiles take them as typed."));
    return lines;
  }

  std::string notModelled() const {
    std::vector<std::string> gaps;
    const auto lacks = [&](bool isLacking, const char* words) {
      if (isLacking) gaps.push_back(tr(words));
    };
    const auto noDiagram = [&](bool (*has)(const Diagram&)) {
      return std::ranges::none_of(diagrams_, [&](const auto& each) { return has(*each.second); });
    };
    const bool hasStandby = any(isGroup) || any(standsBy);
    lacks(noDiagram([](const Diagram& diagram) { return !diagram.commonCauses.empty(); }),
          forTranslation("common causes"));
    lacks(noDiagram([](const Diagram& diagram) { return !diagram.plannedWork.empty(); }),
          forTranslation("planned work"));
    lacks(!any(isRated), forTranslation("overload"));
    lacks(hasStandby && !any(takesTime), forTranslation("the time that a transfer takes"));
    lacks(hasStandby && !any(mayNotStart), forTranslation("failures to start"));
    lacks(!isUncertain(), forTranslation("uncertainty in the data"));
    lacks(true, forTranslation("human error, fire, flood, and faults that the protection lets spread"));
    const auto endless = namesWhere([](const Node& node) {
      return node.type == "battery" && node.behaves<Ageing>() && !blockOf(node).hasAutonomy();
    });
    std::string text = tr("Not modelled: {}.", listText(gaps));
    return endless.empty() ? text : text + " " + tr("Never runs down: {}.", listText(endless));
  }

 private:
  struct Entry {
    const Diagram* design;
    const Node* node;
    std::string name;
  };

  bool any(Test isOf) const {
    return std::ranges::any_of(nodes_, [isOf](const Entry& entry) { return isOf(*entry.node); });
  }

  bool isUncertain() const {
    return std::ranges::any_of(designs_, [this](const Diagram* design) {
      return applies(project_, design->id, Figure::UnavailabilityPercentiles);
    });
  }

  /// With the designs, where another has a block of that name that isn't so.
  std::vector<std::string> namesWhere(Test isOf) const {
    Mentions found;
    for (const Entry& entry : nodes_) {
      if (isOf(*entry.node)) found.add(entry.name, *entry.design);
    }
    std::vector<std::string> names;
    for (const std::string& name : found.texts())
      names.push_back(found.qualified(name, everywhere_.diagramsOf(name).size()));
    return names;
  }

  const Project& project_;
  const Diagrams& designs_;
  /// Each design, with itself and then with each of its sub-diagrams.
  std::vector<std::pair<const Diagram*, const Diagram*>> diagrams_;
  std::vector<Entry> nodes_;
  Mentions everywhere_;
};

}  // namespace

std::vector<std::string> assumptionsOf(const Project& project, const Diagrams& designs) {
  const Survey survey(project, designs);
  const std::vector<std::string> particulars = survey.particulars();
  std::vector<std::string> lines{
      tr("The mission lasts {}. Kg, downtime, outages, Tm and Tn are long-run figures, with repair. The chance of an "
         "outage is from new, with repair; R and MTTF are from new, with none.",
         hoursText(project.missionTime.hours())),
      particulars.empty()
          ? tr("Each block fails at a constant rate, whatever the others do. Its repair starts at once.")
          : tr("Except as said below, each block fails at a constant rate, whatever the others do, and "
               "its repair starts at once."),
      tr("A repaired block is as new. Wires and junctions never fail.")};
  lines.insert(lines.end(), particulars.begin(), particulars.end());
  lines.push_back(survey.notModelled());
  return lines;
}

}  // namespace rbd
