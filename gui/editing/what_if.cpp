#include "gui/editing/what_if.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/names.h"
#include "solvers/verdicts.h"

namespace rbd {
namespace {

/// Nothing stands for all of them.
std::optional<int> oneMoreThan(int failed, const Node& node) {
  const auto* block = node.as<Block>();
  if (!block || failed + 1 >= block->count || block->count - failed < block->needed()) return std::nullopt;
  return failed + 1;
}

/// The first of the moments from which it stays down.
std::size_t downFrom(const std::vector<Moment>& moments, const NodeId& load) {
  std::size_t first = moments.size();
  while (first > 0 && moments[first - 1].down.contains(load)) --first;
  return first;
}

}  // namespace

void toggleFailure(Session& session, const NodeId& id, Units units) {
  const Diagram& diagram = session.diagram();
  if (isLoad(diagram, id)) return session.turnTo(session.load() == id ? std::nullopt : std::optional(id));
  const Node* node = findNode(diagram, id);
  // A mirror fails with its original.
  if (const auto* mirror = node ? node->behaves<Mirror>() : nullptr) node = findNode(diagram, mirror->original);
  if (!session.failed() || !node || node->as<Junction>()) return;
  Failures failures = *session.failed();
  const auto held = std::ranges::find(failures, node->id, &HeldDown::node);
  const auto after = [&](int failed) { return units == Units::All ? std::nullopt : oneMoreThan(failed, *node); };
  if (held == failures.end()) {
    failures.emplace_back(node->id, after(0));
  } else if (held->units) {
    held->units = after(*held->units);
  } else {
    failures.erase(held);
  }
  session.setFailed(std::move(failures));
}

std::string failuresText(const Diagram& diagram, const Failures& failures) {
  constexpr std::size_t mostNamed = 3;
  std::vector<std::string> names;
  for (const HeldDown& held : failures) {
    const std::string name = nameAt(diagram, held.node);
    names.push_back(held.units ? tr("{} of {} {}", *held.units, findNode(diagram, held.node)->as<Block>()->count, name)
                               : name);
  }
  return names.size() > mostNamed ? listText(names, mostNamed) : andText(names);
}

std::string whyKgIsZero(const Diagram& diagram, const std::vector<Moment>& moments, const std::optional<NodeId>& load) {
  const Node* lost = nullptr;
  std::size_t first = moments.size();
  for (const Node* each : loadsOf(diagram)) {
    if (load.value_or(each->id) != each->id || downFrom(moments, each->id) >= first) continue;
    lost = each;
    first = downFrom(moments, each->id);
  }
  if (!lost) return {};
  const std::string name = lost->id == outId && lost->name.empty() ? tr("the load") : labelOf(*lost);
  std::string text =
      tr("In the long run nothing is left: {} is down {}, and stays down.", name, delayText(moments[first].hours));
  for (std::size_t index = 0; index <= first; ++index) {
    for (const Happening& happening : moments[index].happenings) {
      using enum Happening::Kind;
      const bool isShed = happening.kind == Shed && happening.node == lost->id;
      if (isShed || happening.kind == BatteryFlat || happening.kind == FuelOut) text += " " + happening.text + ".";
    }
  }
  return text;
}

}  // namespace rbd
