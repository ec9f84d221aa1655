#include "solvers/model/expansion.h"

#include <algorithm>

#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

constexpr SignalIndex inProgress = -2;
constexpr int deepestNesting = 200;
constexpr SignalIndex mostSignals = 8'000'000;

double ratingOf(const Block& block) { return block.rating ? block.rating->kilowatts() : forever; }

}  // namespace

Expansion::Expansion(const Project& project, const Progress& progress) : progress_(progress), project_(project) {
  const auto watches = [](const Node& node) { return node.as<Block>() && !node.as<Block>()->standbyFor.empty(); };
  for (const Diagram& diagram : project.diagrams) {
    diagrams_.emplace(diagram.id, &diagram);
    hasWatchers_ = hasWatchers_ || std::ranges::any_of(diagram.nodes, watches);
  }
  site_.add({.need = 1});
  site_.add({.need = 0});
}

Site Expansion::of(const DiagramId& diagram) && {
  expand({.diagram = &diagramWith(diagram)}, none, 0);
  for (const Diagram& any : project_.diagrams) {
    for (const PlannedWork& work : any.plannedWork) {
      if (work_.contains(&work)) site_.plannedWork.push_back(std::move(work_[&work]));
    }
  }
  return std::move(site_);
}

SignalIndex Expansion::Copy::conductsAt(int slot) const {
  const auto watcher = conducts.find(slot);
  return watcher == conducts.end() ? works[slot] : watcher->second;
}

const Diagram& Expansion::diagramWith(const DiagramId& id) const {
  const auto found = diagrams_.find(id);
  if (found == diagrams_.end()) throw Refusal(tr("There is no diagram \"{}\".", id.text()));
  return *found->second;
}

const Blueprint& Expansion::blueprintFor(const Diagram& diagram) {
  const auto found = blueprints_.find(&diagram);
  if (found != blueprints_.end()) return found->second;
  return blueprints_.emplace(&diagram, blueprintOf(diagram, *site_.store)).first->second;
}

SignalIndex Expansion::add(const Copy& copy, BranchIndex branch, Signal signal, SignalIndex first) {
  signal.place = copy.place;
  signal.branch = branch;
  return site_.add(std::move(signal), first);
}

SignalIndex Expansion::allOf(const Copy& copy, BranchIndex branch, std::vector<SignalIndex> inputs, SignalIndex first) {
  return add(copy, branch, {.need = static_cast<int>(inputs.size()), .inputs = std::move(inputs)}, first);
}

SignalIndex Expansion::anyOf(const Copy& copy, BranchIndex branch, std::vector<SignalIndex> inputs) {
  return add(copy, branch, {.need = 1, .inputs = std::move(inputs)});
}

PlaceIndex Expansion::open(Place place) {
  const auto index = static_cast<PlaceIndex>(site_.places.size());
  const Place outer = place.parent == none ? Place{} : site_.places[place.parent];
  place.first = site_.size();
  place.pool = place.diagram->crews ? index : outer.pool;
  place.stopper = place.diagram->stopsWhileDown ? index : outer.stopper;
  site_.places.push_back(place);
  return index;
}

SignalIndex Expansion::expand(const Place& place, BranchIndex branch, int depth) {
  progress_.throwIfCancelled();
  if (depth > deepestNesting || site_.size() > mostSignals) {
    throw Refusal(tr("\"{}\" is too large once its sub-diagrams are expanded.", labelOf(*place.diagram)));
  }
  const Blueprint& blueprint = blueprintFor(*place.diagram);

  if (depth == 0) site_.signals.reserve(blueprint.slots.size() + 3);
  Copy copy{blueprint, open(place), branch, depth, site_.size(), std::vector(blueprint.slots.size(), none)};
  for (std::size_t cause = 0; cause < blueprint.causes.size(); ++cause) {
    add(copy, branch,
        {.kind = SignalKind::Units,
         .need = 1,
         .unit = branch == none ? blueprint.causes[cause] : noticedAtOnce(*blueprint.causes[cause]),
         .cause = &place.diagram->commonCauses[cause]});
  }
  for (int slot = 0; slot < std::ssize(blueprint.slots); ++slot) worksOf(copy, slot);
  for (const auto& [standIn, slot] : copy.standIns) site_.signals[standIn].inputs = {copy.works[slot]};
  if (depth == 0) listLoads(copy);
  for (const Blueprint::Watcher& watcher : blueprint.watchers) copy.conducts[watcher.slot] = alwaysFalse;
  for (const Blueprint::Watcher& watcher : blueprint.watchers) addWatch(copy, watcher);
  addChargers(copy);
  if (depth > 0) return site_.places[copy.place].out = reach(copy, blueprint.end, blueprint.feedsEnd, copy.firstCause);
  listTopNodes(copy);
  addDrains(copy);
  return site_.places[copy.place].out = addLoads(copy);
}

void Expansion::listTopNodes(const Copy& copy) {
  site_.topNodes.reserve(copy.blueprint.slots.size());
  for (int index = 0; index < std::ssize(copy.blueprint.slots); ++index) {
    const Blueprint::Slot& slot = copy.blueprint.slots[index];
    Site::TopNode top{slot.node, copy.works[slot.original], slot.vertex, copy.conductsAt(slot.original)};
    const int switched = slot.group == none && copy.conducts.contains(slot.original) ? slot.original : index;
    if (const auto branch = copy.branches.find(switched); branch != copy.branches.end()) {
      top.branch = branch->second;
      const auto transfer = std::ranges::find(transfers_, top.branch, &Transfer::branch);
      if (transfer != transfers_.end()) top.closed = transfer->closed;
    }
    site_.topNodes.push_back(top);
  }
}

// A common cause on standby is never hidden.
const Unit* Expansion::noticedAtOnce(const Unit& cause) {
  if (cause.testInterval == 0) return &cause;
  site_.store->units.emplace_back(cause).testInterval = 0;
  return &site_.store->units.back();
}

SignalIndex Expansion::worksOf(Copy& copy, int mirrorOrOriginal) {
  const int index = copy.blueprint.slots[mirrorOrOriginal].original;
  const Blueprint::Slot& slot = copy.blueprint.slots[index];
  SignalIndex& works = copy.works[index];
  if (works == none && slot.group != none) worksOf(copy, slot.group);
  if (works == inProgress || (works == none && slot.group != none)) return inProgress;
  if (works != none) return works;
  works = inProgress;
  if (slot.node->as<Junction>() || slot.node->as<Load>()) return works = alwaysTrue;
  if (slot.node->as<Standby>()) return works = expandGroup(copy, index);
  if (slot.stated.has(Attribute::StandbyFor)) {
    const BranchIndex own = copy.branches[index] = static_cast<BranchIndex>(site_.branches.size());
    site_.branches.push_back({.group = none, .outer = copy.branch});
    works = expandBlock(copy, index, own);
    std::vector<SignalIndex> causes;
    causes.reserve(slot.causes.size());
    for (const int cause : slot.causes) causes.push_back(copy.firstCause + cause);
    site_.branches[own].callable = slot.unit ? allOf(copy, own, std::move(causes)) : works;
    return site_.branches[own].sound = works;
  }
  if (slot.node->as<Block>()) return works = expandBlock(copy, index, copy.branch);
  works = add(copy, copy.branch,
              {.kind = SignalKind::States, .chain = slot.chain, .node = slot.node, .stated = slot.stated});
  plan(slot, 0, {works});
  return works;
}

void Expansion::plan(const Blueprint::Slot& slot, int turn, SiteWork::Outing outing) {
  for (const PlannedWork* plan : slot.plannedWork) {
    SiteWork& work = work_[plan];
    work.plan = plan;
    if (std::ssize(work.turns) <= turn) work.turns.resize(turn + 1);
    work.turns[turn].push_back(outing);
  }
}

SignalIndex Expansion::expandCopies(const Copy& copy, const Blueprint::Slot& slot, BranchIndex branch) {
  static const Unit neverFails;
  const Node& node = *slot.node;
  const Block& block = *node.as<Block>();
  const Diagram& inner = diagramWith(node.behaves<SubDiagram>()->diagram);
  const SignalIndex first = site_.size();
  Signal copies{
      .kind = SignalKind::Copies, .isSideBySide = true, .need = block.needed(), .node = &node, .stated = slot.stated};
  for (int number = 0; number < block.count; ++number) {
    const SignalIndex begin = site_.size();
    std::vector<SignalIndex> parts{expand({&inner, copy.place, &node, number}, branch, copy.depth + 1)};
    if (!slot.plannedWork.empty()) {
      const Signal mask{.kind = SignalKind::Units, .isMask = true, .need = 1, .unit = &neverFails, .node = &node};
      plan(slot, number, {parts.emplace_back(add(copy, branch, mask)), 0, begin});
    }
    copies.inputs.push_back(parts.size() == 1 && !block.rating ? parts[0] : allOf(copy, branch, parts, begin));
    if (block.rating) site_.signals.back().rating = ratingOf(block);
  }
  const bool isPlain =
      block.count == 1 && copies.need == 1 &&
      copies.statesOnly({Attribute::Count, Attribute::Need, Attribute::Autonomy, Attribute::ChargedFrom});
  return isPlain ? copies.inputs[0] : add(copy, branch, std::move(copies), first);
}

// Strings that share a load last as long as the one of their timers whose number is that of those which work.
SignalIndex Expansion::chargeOf(Copy& copy, int index, BranchIndex branch, SignalIndex own) {
  const Blueprint::Slot& slot = copy.blueprint.slots[index];
  const Block& block = *slot.node->as<Block>();
  const auto timerOf = [&](double hours) {
    return copy.charges[index].emplace_back(
        add(copy, branch, {.kind = SignalKind::Timer, .hours = hours, .node = slot.node, .stated = slot.stated}));
  };
  if (!block.autonomyPerUnit) return timerOf(block.autonomy->hours());
  std::vector<SignalIndex> ways{timerOf(block.needed() * block.autonomyPerUnit->hours())};
  for (int units = block.needed() + 1; units <= block.count; ++units) {
    Signal enough{.kind = SignalKind::Enough, .need = units, .inputs = {own}};
    if (!slot.unit) enough = {.need = units, .inputs = site_[own].inputs};
    const SignalIndex many = add(copy, branch, std::move(enough));
    ways.push_back(allOf(copy, branch, {many, timerOf(units * block.autonomyPerUnit->hours())}));
  }
  return ways.size() == 1 ? ways[0] : anyOf(copy, branch, std::move(ways));
}

SignalIndex Expansion::expandBlock(Copy& copy, int index, BranchIndex branch) {
  const Blueprint::Slot& slot = copy.blueprint.slots[index];
  const Block& block = *slot.node->as<Block>();

  const SignalIndex first = site_.size();
  const Signal units{.kind = SignalKind::Units,
                     .need = block.needed(),
                     .count = block.count,
                     .rating = ratingOf(block),
                     .unit = slot.unit,
                     .node = slot.node,
                     .stated = slot.stated};
  const SignalIndex own = slot.unit ? add(copy, branch, units) : expandCopies(copy, slot, branch);
  for (int unit = 0; slot.unit && !slot.plannedWork.empty() && unit < block.count; ++unit)
    plan(slot, unit, {own, unit});
  if (!block.hasAutonomy() && slot.causes.empty()) return own;
  std::vector<SignalIndex> parts{own};
  for (const int cause : slot.causes) parts.push_back(copy.firstCause + cause);
  if (block.hasAutonomy()) parts.push_back(chargeOf(copy, index, branch, own));
  const SignalIndex works = allOf(copy, branch, std::move(parts), first);
  if (block.hasAutonomy())
    stores_.push_back({works, copy.charges[index], block.count * ratingOf(block), branch == none});
  return works;
}

SignalIndex Expansion::madeOrStandIn(Copy& copy, int slot) {
  if (copy.works[slot] >= 0) return copy.works[slot];
  site_.obstacle =
      tr("Standby groups mirror each other's blocks, such as \"{}\".", labelOf(*copy.blueprint.slots[slot].node));
  return copy.standIns.emplace_back(add(copy, copy.branch, {.need = 1}), slot).first;
}

// What its mirrors point to comes before the group, and its blocks before its branches, so that inputs are earlier.
SignalIndex Expansion::expandGroup(Copy& copy, int index) {
  const auto& slots = copy.blueprint.slots;
  const Standby& group = *slots[index].node->as<Standby>();
  for (int slot = index + 1; slot < std::ssize(slots) && slots[slot].group == index; ++slot) {
    if (slots[slots[slot].original].group != index) worksOf(copy, slot);
  }
  const SignalIndex first = site_.size();
  const auto firstBranch = static_cast<BranchIndex>(site_.branches.size());
  const auto count = static_cast<int>(group.branches.size());
  for (int position = 0; position < count; ++position) site_.branches.push_back({0, 0, copy.branch, position});
  for (int position = 0, slot = index + 1; position < count; ++position) {
    for (const Node& block : group.branches[position].blocks) {
      if (copy.depth == 0) copy.branches[slot] = firstBranch + position;
      if (!block.behaves<Mirror>()) copy.works[slot] = expandBlock(copy, slot, firstBranch + position);
      ++slot;
    }
  }
  Signal whole{.kind = SignalKind::Group,
               .isSideBySide = true,
               .need = group.need,
               .node = slots[index].node,
               .stated = slots[index].stated};
  for (int position = 0, slot = index + 1; position < count; ++position) {
    std::vector<SignalIndex> blocks;
    while (blocks.size() < group.branches[position].blocks.size()) {
      blocks.push_back(madeOrStandIn(copy, slots[slot++].original));
    }
    whole.inputs.push_back(allOf(copy, firstBranch + position, std::move(blocks)));
    site_.branches[firstBranch + position].sound = whole.inputs.back();
  }
  addTransfers(copy, index, whole.inputs);
  for (int position = 0; position < count; ++position) site_.branches[firstBranch + position].group = site_.size();
  return add(copy, copy.branch, std::move(whole), first);
}

Site siteOf(const Project& project, const DiagramId& diagram, const Progress& progress) {
  return Expansion(project, progress).of(diagram);
}

Site siteOf(const Project& project, const DiagramId& diagram, const std::optional<NodeId>& load,
            const Progress& progress) {
  Site site = siteOf(project, diagram, progress);
  if (!load) return site;
  const auto asked = std::ranges::find(site.loads, *load, [](const SiteLoad& one) { return one.node->id; });
  if (asked == site.loads.end()) throw Refusal(tr("\"{}\" has no load \"{}\".", labelOf(site.diagram()), load->text()));
  if (site.loads.size() > 1) site.askedLoad = static_cast<int>(asked - site.loads.begin());
  return site;
}

}  // namespace rbd::solver
