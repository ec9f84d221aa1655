#include "solvers/answers/uncertain_data.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <set>

#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"
#include "solvers/stretch.h"

namespace rbd::solver {
namespace {

/// SplitMix64, so that any one draw of any datum can be had without the others.
std::uint64_t mixed(std::uint64_t bits) {
  bits += 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

std::uint64_t streamOf(const std::string& name, std::uint64_t seed) {
  for (const unsigned char letter : name) seed = mixed(seed) ^ letter;
  return mixed(seed);
}

void forEachLaw(Project& project, const std::function<void(const Diagram&, Node&, LawOf, Law&)>& visit) {
  for (Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [&](Node& node) {
      auto* ageing = node.as<Block>() ? std::get_if<Ageing>(&node.as<Block>()->behaviour) : nullptr;
      if (ageing) visit(diagram, node, LawOf::Life, ageing->life);
      if (ageing && ageing->repair) visit(diagram, node, LawOf::Repair, *ageing->repair);
    });
  }
}

/// By sub-diagram, the blocks of the top one that hold it.
std::map<DiagramId, std::vector<NodeId>> holdersIn(const Project& project, const Diagram& top) {
  std::map<DiagramId, std::vector<NodeId>> holders;
  forEachNode(top, [&](const Node& node) {
    const auto* sub = node.behaves<SubDiagram>();
    if (!sub) return;
    for (const Diagram* inner : diagramsWithin(project, sub->diagram)) holders[inner->id].push_back(node.id);
  });
  return holders;
}

const Node* partGiving(const Project& project, const Block& block, LawOf law) {
  const bool isOwn = !block.part || (law == LawOf::Life ? block.part->ownLife : block.part->ownRepair);
  return isOwn ? nullptr : findPart(project, block.part->id);
}

}  // namespace

UncertainData::UncertainData(const Project& project, const DiagramId& diagram, std::uint64_t seed)
    : typed_{.missionTime = project.missionTime} {
  // Sub-diagrams come first, so that one which two designs share has the same draws whatever else they hold.
  for (const Diagram* each : diagramsWithin(project, diagram)) typed_.diagrams.push_back(*each);
  std::ranges::reverse(typed_.diagrams);
  const auto holders = holdersIn(project, typed_.diagrams.back());

  std::map<std::pair<const Node*, LawOf>, std::size_t> numbers;
  std::map<const Node*, std::size_t> owners;
  std::map<std::string, int> namesakes;
  forEachLaw(typed_, [&](const Diagram& place, const Node& node, LawOf which, const Law& law) {
    const bool isLife = which == LawOf::Life;
    const Ageing& ageing = *node.behaves<Ageing>();
    const double factor =
        (isLife ? ageing.lifeErrorFactor : ageing.repairErrorFactor).value_or(project.errorFactor.value_or(1));
    datumOfLaw_.emplace_back();
    if (factor <= 1) return;
    const Node* part = partGiving(project, *node.as<Block>(), which);
    const Node* owner = part ? part : &node;
    const auto [entry, isNew] = numbers.try_emplace({owner, which}, data_.size());
    if (isNew) {
      const std::string label = (part || place.id == diagram ? "" : labelOf(place) + " / ") + labelOf(*owner);
      const std::string name =
          fmt::format("{} {} {} {:.9g} {}", part != nullptr, owner->id.text(), isLife, meanHours(law), factor);
      data_.push_back({.label = isLife ? tr("{}: life", label) : tr("{}: repair time", label),
                       .law = which,
                       .errorFactor = factor,
                       .owner = owners.try_emplace(owner, owners.size()).first->second,
                       .stream = streamOf(fmt::format("{} {}", name, namesakes[name]++), seed)});
    }
    datumOfLaw_.back() = entry->second;
    std::vector<NodeId>& nodes = data_[entry->second].nodes;
    if (place.id == diagram) return nodes.push_back(node.id);
    nodes.insert(nodes.end(), holders.at(place.id).begin(), holders.at(place.id).end());
  });
  for (Datum& datum : data_) {
    const std::set<NodeId> once(datum.nodes.begin(), datum.nodes.end());
    datum.nodes.assign(once.begin(), once.end());
  }
  for (Diagram& each : typed_.diagrams) {
    forEachNode(each, [&](Node& node) {
      ++nodeCount_;
      if (auto* block = node.as<Block>()) block->part.reset();
    });
  }
}

// Box and Muller's normal deviate.
double UncertainData::shiftOf(std::size_t datum, std::size_t draw) const {
  const std::uint64_t bits = mixed(data_[datum].stream ^ mixed(draw));
  const auto uniform = [](std::uint64_t half) { return (static_cast<double>(half & 0xffffffffU) + 0.5) * 0x1p-32; };
  const double normal = std::sqrt(-2 * std::log(uniform(bits))) * std::cos(2 * std::numbers::pi * uniform(bits >> 32U));
  return normal * std::log(data_[datum].errorFactor) / normal95;
}

std::vector<double> UncertainData::shiftsOf(std::size_t draw) const {
  std::vector<double> shifts(data_.size());
  for (std::size_t datum = 0; datum < shifts.size(); ++datum) shifts[datum] = shiftOf(datum, draw);
  return shifts;
}

Project UncertainData::projectWith(std::span<const double> shifts) const {
  Project project = typed_;
  auto next = datumOfLaw_.begin();
  forEachLaw(project, [&](const Diagram&, Node& node, LawOf which, Law& law) {
    const std::optional<std::size_t> datum = *next++;
    if (!datum) return;
    const double factor = std::exp(shifts[*datum]);
    stretch(law, factor);
    std::optional<Rate>& dormant = node.as<Block>()->dormantRate;
    if (which == LawOf::Life && dormant) dormant->amount /= factor;
  });
  return project;
}

}  // namespace rbd::solver
