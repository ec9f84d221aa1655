#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>
#include <stdexcept>

#include "tests/oracle/plant.h"

namespace oracle {

/// Writes one copy of a diagram into a plant.
class Plant::Expansion {
  using Element = Network::Element;

 public:
  /// `inherited` has the prefix of the ids, and what the enclosing diagrams and branches impose.
  Expansion(Plant& plant, const Model& model, const Diagram& diagram, Unit inherited)
      : number(plant.network_.scopes.size()),
        plant_(plant),
        network_(plant.network_),
        model_(model),
        diagram_(diagram),
        inherited_(std::move(inherited)) {
    network_.scopes.emplace_back();
    if (diagram.crews > 0) {
      inherited_.pool = number;
      inherited_.crews = diagram.crews;
    }
    if (diagram.stops) inherited_.stoppers |= only(number);
    put("in", {});
    put("out", {});
    for (const Node& node : diagram.nodes) std::visit([&](const auto& one) { add(one); }, node);
    for (const Link& link : diagram.links) {
      scope_[indices_.at(link.to)].inputs.push_back(indices_.at(link.from));
      if (link.bothWays) scope_[indices_.at(link.from)].inputs.push_back(indices_.at(link.to));
    }
    feedBranches();
    for (const CommonCause& cause : diagram.causes) addCause(cause);
    resolveNames();
    if (number == 0) finishLoads();
    for (const Work& work : diagram.work) addWork(work);
    if (std::max({plant_.units.size(), plant_.timers.size(), network_.scopes.size(), scope_.size()}) > 63) {
      throw std::length_error("The model is too large for the oracle.");
    }
    network_.scopes[number] = scope_;
  }

  std::size_t number;

 private:
  std::size_t put(const std::string& id, Element element) {
    scope_.push_back(std::move(element));
    return indices_[id] = scope_.size() - 1;
  }

  Unit named(const std::string& id) const {
    Unit unit = inherited_;
    unit.id += id;
    return unit;
  }

  Set addUnit(const Unit& unit) {
    const Set added = only(plant_.units.size());
    plant_.units.push_back(unit);
    if (!unit.isInBranch && !unit.isGate) plant_.items.push_back({unit.id, added});
    return added;
  }

  Set unitsSince(std::size_t first) const { return only(plant_.units.size()) - only(first); }

  /// None for a time of 0.
  Set addTimer(double hours) {
    if (hours == 0) return 0;
    plant_.timers.push_back({hours});
    return only(plant_.timers.size() - 1);
  }

  Set addTransfer(double hours) {
    const Set timer = addTimer(hours);
    plant_.transfers |= timer;
    return timer;
  }

  void add(const Load& load) {
    if (number > 0 || (load.id == "out" && !isOutALoad())) return;
    network_.loads.push_back({load, load.id == "out" ? Network::out : put(load.id, {}), addTimer(load.rideThrough)});
  }

  bool isOutALoad() const {
    const auto reaches = [](const Link& link) { return link.to == "out" || (link.bothWays && link.from == "out"); };
    const auto isOtherLoad = [](const Node& node) {
      return std::holds_alternative<Load>(node) && std::get<Load>(node).id != "out";
    };
    return std::ranges::any_of(diagram_.links, reaches) || std::ranges::none_of(diagram_.nodes, isOtherLoad);
  }

  void finishLoads() {
    plant_.isASite = !network_.loads.empty();
    if (std::ranges::count(network_.loads, Network::out, &Network::Consumer::element) == 0) add(Load{"out"});
    for (std::size_t load = 0; load < network_.loads.size(); ++load) {
      if (network_.loads[load].data.id == model_.load) plant_.loadsInQuestion = only(load);
    }
    if (!diagram_.blackout) return;
    plant_.blackoutHours = diagram_.blackout->duration;
    for (const std::string& id : diagram_.blackout->members) plant_.blackoutUnits |= scope_[indices_.at(id)].units;
  }

  bool isMaintained(const std::string& id) const {
    return std::ranges::any_of(diagram_.work,
                               [&](const Work& work) { return std::ranges::count(work.members, id) > 0; });
  }

  void addWork(const Work& work) {
    for (std::size_t place = 0;; ++place) {
      Turn turn{.first = (work.first > 0 ? work.first : work.every) + static_cast<double>(place) * work.duration,
                .every = work.every,
                .duration = work.duration,
                .isCautious = work.isCautious};
      for (const std::string& id : work.members) {
        if (place >= pieces_.at(id).size()) continue;
        turn.units |= pieces_.at(id)[place].outlet;
        if (work.renews) turn.renewed |= pieces_.at(id)[place].within;
      }
      if (turn.units == 0) return;
      plant_.turns.push_back(turn);
    }
  }

  void add(const Junction& junction) { put(junction.id, {.inputsNeeded = junction.need}); }

  void add(const StateModel& states) {
    Unit unit = named(states.id);
    unit.states = states;
    const Set added = addUnit(unit);
    pieces_[states.id] = {{added, added}};
    put(states.id, {.need = 1, .units = added, .within = added});
  }

  std::size_t add(const Block& block, bool isInBranch = false) {
    Element element{.need = block.need.value_or(block.rating > 0 || block.autonomyPerUnit > 0 ? 1 : block.count)};
    if (block.rating > 0) element.rating = block.rating;
    plant_.blockCost += block.cost * block.count;
    const bool isOnStandby = inherited_.isOnStandby || isInBranch || !block.standbyFor.empty();
    const std::size_t first = plant_.units.size();
    for (int copy = 1; copy <= block.count && block.sameAs.empty(); ++copy) {
      Unit unit = named(block.count > 1 ? fmt::format("{}#{}", block.id, copy) : block.id);
      unit.isInBranch = unit.isInBranch || isInBranch;
      unit.isOnStandby = isOnStandby;
      if (!block.diagram.empty()) {
        element.copies.push_back(addCopy(block, unit));
        continue;
      }
      unit.life = block.life;
      unit.repair = block.repair;
      unit.failedAtStart = block.failed.value_or(0);
      unit.dormantRate = block.dormantRate;
      unit.startFailure = block.startFailure;
      unit.testInterval = block.testInterval;
      unit.isFoundInUse = block.foundInUse && isOnStandby;
      const Set added = addUnit(unit);
      element.units |= added;
      pieces_[block.id].push_back({added, added});
    }
    element.within = unitsSince(first);
    if (!block.standbyFor.empty()) {
      element.post = network_.posts.size();
      network_.posts.push_back(
          {.scope = number, .transferHours = block.transferTime, .transfer = addTransfer(block.transferTime)});
      plant_.spares_ |= element.within;
    }
    if (block.autonomy > 0 || block.autonomyPerUnit > 0) addStore(block, element, isOnStandby);
    blocks_[block.id] = &block;
    return put(block.id, element);
  }

  Network::Copy addCopy(const Block& block, Unit inherited) {
    const std::size_t first = plant_.units.size();
    const Unit gate{.id = inherited.id, .isGate = true};
    inherited.id += "/";
    const Diagram& inner = *std::ranges::find(model_.diagrams, block.diagram, &Diagram::id);
    Network::Copy copy{Expansion(plant_, model_, inner, inherited).number};
    if (isMaintained(block.id)) copy.gate = addUnit(gate);
    pieces_[block.id].push_back({copy.gate, unitsSince(first)});
    return copy;
  }

  void addStore(const Block& block, Element& element, bool isOnStandby) {
    using enum Network::Store::Kind;
    Network::Store store{
        .kind = element.post ? Fuel : (isOnStandby ? InBranch : Battery), .scope = number, .post = element.post};
    store.flatAfter.assign(block.count + 1, addTimer(block.autonomy));
    for (int working = 1; working <= block.count; ++working) {
      store.flatAfter[working] |= addTimer(working * block.autonomyPerUnit);
      store.timers |= store.flatAfter[working];
    }
    element.store = network_.stores.size();
    network_.stores.push_back(store);
  }

  void add(const Standby& standby) {
    Element group{.need = standby.need};
    const std::size_t first = plant_.units.size();
    const std::size_t storesBefore = network_.stores.size();
    for (const std::vector<Block>& blocks : standby.branches) {
      auto& branch = group.branches.emplace_back().blocks;
      for (const Block& block : blocks) {
        branch.push_back(add(block, true));
        drawnInBranches_.insert(block.sameAs.empty() ? block.id : block.sameAs);
        if (std::ssize(group.branches) > standby.need) plant_.spares_ |= scope_[branch.back()].within;
      }
    }
    if (!inherited_.isInBranch) {
      const bool holdsCause = std::any_of(plant_.units.begin() + static_cast<std::ptrdiff_t>(first), plant_.units.end(),
                                          [](const Unit& unit) { return unit.isCause; });
      group.item = plant_.items.size();
      plant_.items.push_back(
          {named(standby.id).id, unitsSince(first), !holdsCause && network_.stores.size() == storesBefore});
    }
    const std::size_t index = put(standby.id, group);
    for (const auto& branch : group.branches) {
      for (const std::size_t block : branch.blocks) scope_[block].group = index;
    }
  }

  /// A block in a branch can be a charger. It is fed by the block before it, or by what feeds its group.
  void feedBranches() {
    for (const Element& group : scope_) {
      for (const auto& [branch, transfer] : group.branches) {
        for (std::size_t place = 0; place < branch.size(); ++place) {
          scope_[branch[place]].inputs = place == 0 ? group.inputs : std::vector{branch[place - 1]};
        }
      }
    }
  }

  void tieToTheOutside(std::size_t index) {
    const std::optional<std::size_t> group = scope_[index].group;
    if (group && scope_[*group].item) plant_.items[*scope_[*group].item].isSelfContained = false;
  }

  void addCause(const CommonCause& common) {
    double rate = HUGE_VAL;
    double repairHours = 0;
    double testInterval = HUGE_VAL;
    for (const std::string& id : common.members) {
      const Block& member = *blocks_.at(id);
      const bool isOnStandby = inherited_.isOnStandby || drawnInBranches_.contains(id) || !member.standbyFor.empty();
      rate = std::min(rate, common.beta / member.life->mean);
      repairHours = std::max(repairHours, member.repair ? member.repair->mean : HUGE_VAL);
      testInterval = std::min(testInterval, isOnStandby ? 0 : member.testInterval);
    }
    Unit cause = named(common.id);
    cause.isCause = true;
    cause.life = atRate(rate);
    cause.testInterval = testInterval;
    if (std::isfinite(repairHours)) cause.repair = Law{repairHours};
    const Set added = addUnit(cause);

    for (const std::string& id : common.members) {
      Element& member = scope_[indices_.at(id)];
      member.causes |= added;
      tieToTheOutside(indices_.at(id));
      for (Set rest = member.units; rest != 0; rest &= rest - 1) {
        Unit& unit = plant_.units[std::countr_zero(rest)];
        const double full = 1 / unit.life->mean;
        unit.life = atRate(full - rate);
        unit.dormantRate =
            unit.dormantRate > full * (1 + 1e-12) ? unit.dormantRate - rate : std::min(unit.dormantRate, full - rate);
      }
    }
  }

  void resolveNames() {
    for (const auto& [id, block] : blocks_) {
      const std::size_t index = indices_.at(id);
      if (!block->sameAs.empty()) {
        scope_[index].original = indices_.at(block->sameAs);
        tieToTheOutside(index);
        tieToTheOutside(indices_.at(block->sameAs));
      }
      if (!block->chargedFrom.empty()) network_.stores[*scope_[index].store].charger = indices_.at(block->chargedFrom);
      for (const std::string& node : block->standbyFor)
        network_.posts[*scope_[index].post].watched.push_back(indices_.at(node));
    }
    for (const Node& node : diagram_.nodes) {
      if (const auto* group = std::get_if<Standby>(&node)) timeBranches(*group);
    }
  }

  void timeBranches(const Standby& group) {
    for (std::size_t index = 0; index < group.branches.size(); ++index) {
      double longest = 0;
      for (const Block& block : group.branches[index]) {
        const auto original = blocks_.find(block.sameAs);
        longest = std::max(longest, (original == blocks_.end() ? block : *original->second).transferTime);
      }
      scope_[indices_.at(group.id)].branches[index].transfer = addTransfer(longest);
    }
  }

  /// One unit or copy of a block: what takes it out, and all that it holds.
  struct Piece {
    Set outlet = 0;
    Set within = 0;
  };

  Plant& plant_;
  Network& network_;
  const Model& model_;
  const Diagram& diagram_;
  Unit inherited_;
  Network::Scope scope_;
  std::map<std::string, std::vector<Piece>> pieces_;
  std::map<std::string, std::size_t> indices_;
  std::map<std::string, const Block*> blocks_;
  std::set<std::string> drawnInBranches_;
};

Plant::Plant(const Model& model) : mission(model.mission) { Expansion(*this, model, model.diagrams.front(), {}); }

}  // namespace oracle
