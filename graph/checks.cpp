#include "graph/checks.h"

#include <algorithm>
#include <cmath>

#include "graph/checks/inspection.h"
#include "graph/checks/limits.h"
#include "graph/checks/nesting.h"
#include "graph/checks/paths.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

using checks::Inspection;

enum class Wanted { Errors, ErrorsAndWarnings };

/// Of a diagram with its counts and sub-diagrams expanded. One that passes a limit counts as empty from then on, so
/// that it is reported once.
struct Size {
  double items = 0;
  double nodesAndLinks = 0;
  int levels = 0;
  /// One of the diagram's own.
  const Node* load = nullptr;
};

/// Inspects diagrams and those that they use, each once.
class Walk {
 public:
  Walk(const Project& project, Wanted wanted) : project_(project), wanted_(wanted), nesting_(project) {
    for (const Diagram& diagram : project.diagrams) {
      if (!visits_.try_emplace(diagram.id.text(), Visit{&diagram}).second) {
        report(diagram.id, {}, tr("Two diagrams have the id \"{}\".", diagram.id.text()));
      }
    }
  }

  void checkProject(const DiagramId& shownOn) {
    const double mission = project_.missionTime.hours();
    if (!(mission > 0 && std::isfinite(mission))) report(shownOn, {}, tr("The mission time must be above 0."));
    if (!checks::isErrorFactor(project_.errorFactor.value_or(1))) {
      report(shownOn, {}, tr("The project's error factor is {}, and must be 1 or more.", *project_.errorFactor));
    }
    for (const Requirement& requirement : project_.requirements) {
      if (auto fault = checks::faultOf(requirement)) report(shownOn, {}, std::move(*fault));
    }
  }

  void checkParts() {
    const Diagram holder{.nodes = project_.parts};
    Inspection inspection(holder, problems_, Inspection::Terminals::None);
    checkPartValues(inspection);
  }

  void checkFrom(const DiagramId& id) {
    const auto found = visits_.find(id.text());
    if (found == visits_.end()) return report(id, {}, tr("There is no diagram \"{}\".", id.text()));
    sizeOf(found->second, 0);
  }

  std::vector<Problem> problems() && {
    std::ranges::stable_partition(problems_, [](const Problem& one) { return one.severity == Severity::Error; });
    if (wanted_ == Wanted::Errors) {
      std::erase_if(problems_, [](const Problem& one) { return one.severity != Severity::Error; });
    }
    return std::move(problems_);
  }

 private:
  struct Visit {
    const Diagram* diagram = nullptr;
    bool open = false;
    std::optional<Size> size;
  };

  void report(const DiagramId& diagram, const std::optional<NodeId>& culprit, std::string message) {
    problems_.push_back({Severity::Error, diagram, culprit, std::move(message)});
  }

  void inspect(const Diagram& diagram) {
    Inspection inspection(diagram, problems_);
    checkValues(inspection);
    checkReferences(inspection, nesting_);
    checkCalendar(inspection);
    if (wanted_ == Wanted::Errors) return;
    const checks::Paths paths(inspection);
    checkWiring(inspection, paths);
    checkBatteries(inspection, paths, nesting_);
    checkIdleData(inspection, paths, nesting_);
    checkIdleSiteData(inspection, paths, nesting_);
  }

  Size sizeOf(Visit& visit, int depth) {
    if (visit.size) return *visit.size;
    const Diagram& diagram = *visit.diagram;
    inspect(diagram);
    visit.open = true;
    Size size{0, static_cast<double>(diagram.links.size())};
    std::optional<NodeId> lastStraw;
    forEachNode(diagram, [&](const Node& node) {
      const Size unit = sizeOfUnit(diagram, node, depth);
      const double count = node.as<Block>() ? std::max(node.as<Block>()->count, 1) : 1;
      size.items += count * unit.items;
      size.nodesAndLinks += count * (unit.nodesAndLinks + 1);
      size.levels = std::max(size.levels, unit.levels);
      if (!size.load && node.as<Load>()) size.load = &node;
      if (!lastStraw && (size.items > mostItems || size.nodesAndLinks > mostNodesAndLinks)) lastStraw = node.id;
    });
    if (lastStraw) {
      report(diagram.id, lastStraw,
             size.items > mostItems ? checks::tooManyItems(labelOf(diagram))
                                    : checks::tooManyNodesAndLinks(labelOf(diagram)));
      size = {};
    }
    visit.open = false;
    visit.size = size;
    return size;
  }

  Size sizeOfUnit(const Diagram& diagram, const Node& node, int depth) {
    const auto* sub = node.behaves<SubDiagram>();
    if (sub == nullptr) return {node.as<StateModel>() || (node.as<Block>() && !node.behaves<Mirror>()) ? 1. : 0.};
    const auto found = visits_.find(sub->diagram.text());
    if (found == visits_.end()) {
      report(diagram.id, node.id,
             tr("\"{}\" stands for the diagram \"{}\", which doesn't exist.", labelOf(node), sub->diagram.text()));
      return {};
    }
    if (found->second.open) {
      report(diagram.id, node.id,
             tr("The diagram \"{}\" contains itself, through \"{}\".", labelOf(*found->second.diagram), labelOf(node)));
      return {};
    }
    Size inner = depth < mostLevels ? sizeOf(found->second, depth + 1) : Size{.levels = mostLevels};
    if (inner.load) {
      report(diagram.id, node.id,
             tr("\"{}\" uses the diagram \"{}\" as a block, but that has the load \"{}\". A sub-diagram feeds only "
                "its output: move the load to \"{}\".",
                labelOf(node), labelOf(*found->second.diagram), labelOf(*inner.load), labelOf(diagram)));
    }
    if (++inner.levels <= mostLevels) return inner;
    report(diagram.id, node.id, checks::tooManyLevels(labelOf(node)));
    return {};
  }

  const Project& project_;
  Wanted wanted_;
  checks::Nesting nesting_;
  std::unordered_map<std::string_view, Visit> visits_;
  std::vector<Problem> problems_;
};

std::vector<Problem> inspectAll(const Project& project, Wanted wanted) {
  Walk walk(project, wanted);
  walk.checkProject({});
  walk.checkParts();
  for (const Diagram& diagram : project.diagrams) walk.checkFrom(diagram.id);
  return std::move(walk).problems();
}

std::vector<Problem> inspectFrom(const Project& project, const DiagramId& diagram, Wanted wanted) {
  Walk walk(project, wanted);
  walk.checkProject(diagram);
  walk.checkFrom(diagram);
  return std::move(walk).problems();
}

}  // namespace

std::vector<Problem> problemsOf(const Project& project, const DiagramId& diagram) {
  return inspectFrom(project, diagram, Wanted::ErrorsAndWarnings);
}
std::vector<Problem> errorsOf(const Project& project, const DiagramId& diagram) {
  return inspectFrom(project, diagram, Wanted::Errors);
}

std::vector<Problem> problemsOf(const Project& project) { return inspectAll(project, Wanted::ErrorsAndWarnings); }
std::vector<Problem> errorsOf(const Project& project) { return inspectAll(project, Wanted::Errors); }

}  // namespace rbd
