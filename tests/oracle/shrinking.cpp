#include "tests/oracle/shrinking.h"

#include <exception>
#include <utility>

namespace oracle {
namespace {

/// Makes only the so-manieth of the simplifications that it is offered.
class Pruner {
 public:
  explicit Pruner(int choice) : toGo_(choice) {}

  bool hasPruned() const { return toGo_ < 0; }

  void prune(Model& model) {
    if (model.diagrams.size() > 1 && isChosen()) model.diagrams.pop_back();
    for (Diagram& diagram : model.diagrams) prune(diagram);
    reset(model.load);
  }

 private:
  bool isChosen() { return toGo_-- == 0; }

  template <class Value>
  void reset(Value& value, const Value& plain = {}) {
    if (value != plain && isChosen()) value = plain;
  }

  template <class Value>
  void dropOne(std::vector<Value>& values, std::size_t fewest = 0) {
    for (std::size_t index = 0; index < values.size() && values.size() > fewest; ++index) {
      if (isChosen()) values.erase(values.begin() + static_cast<std::ptrdiff_t>(index));
    }
  }

  static void remove(Diagram& diagram, std::size_t index, bool bridges) {
    const std::string id = std::visit([](const auto& node) { return node.id; }, diagram.nodes[index]);
    diagram.nodes.erase(diagram.nodes.begin() + static_cast<std::ptrdiff_t>(index));
    const std::vector<Link> links = diagram.links;
    for (const Link& before : links) {
      for (const Link& after : links) {
        if (bridges && before.to == id && after.from == id) diagram.links.push_back({before.from, after.to});
      }
    }
    std::erase_if(diagram.links, [&](const Link& link) { return link.from == id || link.to == id; });
  }

  void prune(Diagram& diagram) {
    dropOne(diagram.work);
    dropOne(diagram.causes);
    if (diagram.blackout && isChosen()) diagram.blackout.reset();
    reset(diagram.crews);
    reset(diagram.stops);
    for (std::size_t index = 0; index < 2 * diagram.nodes.size(); ++index) {
      if (isChosen()) remove(diagram, index / 2, index % 2 == 1);
    }
    for (Node& node : diagram.nodes) {
      if (auto* block = std::get_if<Block>(&node)) prune(*block);
      if (auto* load = std::get_if<Load>(&node)) prune(*load);
      if (auto* group = std::get_if<Standby>(&node)) prune(*group);
    }
    dropOne(diagram.links);
    for (Link& link : diagram.links) reset(link.bothWays);
    for (Work& work : diagram.work) {
      dropOne(work.members, 1);
      reset(work.renews);
      reset(work.isCautious);
    }
  }

  void prune(Standby& group) {
    dropOne(group.branches, group.need);
    reset(group.need, 1);
    for (std::vector<Block>& branch : group.branches) {
      dropOne(branch, 1);
      for (Block& block : branch) prune(block);
    }
  }

  void prune(Load& load) {
    for (double* value : {&load.demand, &load.rideThrough, &load.costPerOutage, &load.costPerHour}) reset(*value);
    reset(load.priority, 1);
  }

  void prune(Block& block) {
    if ((!block.diagram.empty() || !block.sameAs.empty()) && isChosen()) {
      block.diagram = block.sameAs = "";
      block.life = Law{4};
      block.repair = Law{1};
    }
    if (block.count > 1 && isChosen()) block.need = block.count = 1;
    if (!block.chargedFrom.empty() && isChosen()) {
      block.chargedFrom.clear();
      block.autonomy = block.autonomyPerUnit = 0;
    }
    if (block.chargedFrom.empty()) reset(block.autonomy);
    dropOne(block.standbyFor);
    reset(block.foundInUse);
    for (double* value : {&block.dormantRate, &block.startFailure, &block.testInterval, &block.rating,
                          &block.transferTime, &block.cost}) {
      reset(*value);
    }
    if (block.life) reset(block.life->kind);
    if (block.repair) reset(block.repair->kind);
  }

  int toGo_;
};

}  // namespace

Model shrunk(Model model, const std::function<bool(const Model&)>& showsFault) {
  const auto shows = [&](const Model& trial) {
    try {
      return showsFault(trial);
    } catch (const std::exception&) {
      return false;
    }
  };
  bool hasShrunk = false;
  for (int choice = 0;;) {
    Model trial = model;
    Pruner pruner(choice);
    pruner.prune(trial);
    if (!pruner.hasPruned()) {
      if (!std::exchange(hasShrunk, false)) return model;
      choice = 0;
    } else if (shows(trial)) {
      model = std::move(trial);
      hasShrunk = true;
    } else {
      ++choice;
    }
  }
}

}  // namespace oracle
