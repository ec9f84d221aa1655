#include "gui/drawing/paper/layout/patches.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gui/drawing/paper/junction_names.h"
#include "gui/drawing/paper/layout/wrapping.h"
#include "gui/drawing/paper/shapes.h"
#include "gui/drawing/paper/tags.h"

namespace rbd::paper {

int Patches::add(Patch patch) {
  patches_.push_back(std::move(patch));
  return static_cast<int>(patches_.size()) - 1;
}

int Patches::addNode(int node, const Shape& shape, double extraWidth, bool isSource) {
  constexpr double leadLength = 20;
  const bool isJunction = shape.kind == ShapeKind::Junction;
  const double half = std::ceil(shape.box.height / 2 / gridStep) * gridStep;
  const double own = shape.isDot() ? leadLength : (shape.isPoint() ? 0 : shape.box.width) + 2 * leadLength;
  // A dot's name goes to one side of it if there is a fork on the other.
  const double name = isJunction ? junctionNameExtent(shape.name).width * (shape.isDot() ? 2 : 1) : 0;
  const double width = std::max(own, std::ceil(name / leadLength) * leadLength);
  // Half of a vote's inputs come from above, each on a track of its own.
  const std::size_t tracks = isJunction ? shape.branches.size() / 2 : 0;
  return add({.kind = Patch::Kind::Node,
              .node = node,
              .width = width + extraWidth + (tracks > 2 ? leadLength * static_cast<double>(tracks - 2) : 0),
              .above = half,
              .below = half + extraRoomForTags(shape),
              .order = isJunction || shape.isPoint() ? Patch::lastInOrder : node,
              .length = shape.isPoint() ? 0 : 1,
              .isReserve = isBattery(shape),
              .standsAlone = isSource && isBattery(shape),
              .endsInLoad = shape.kind == ShapeKind::Load});
}

int Patches::combine(Patch::Kind kind, std::vector<Patch::Child> children) {
  for (const Patch::Child& child : children) patches_[child.patch].absorbed = patches_[child.patch].kind == kind;
  return add({.kind = kind, .children = std::move(children)});
}

int Patches::arrange(std::vector<Patch::Child> children, double width, double drop) {
  Patch patch{
      .kind = Patch::Kind::Arranged, .children = std::move(children), .width = width, .drop = drop, .length = 2};
  enclose(patch);
  return add(std::move(patch));
}

/// Only what is over a battery matters, so that it stays close to its charger.
double Patches::depthNearEnd(const Patch& line, double width) const {
  double below = std::max(line.kind == Patch::Kind::Series ? 0 : line.below, blockHeight / 2);
  for (const Patch::Child& child : line.children) {
    const Patch& inner = patches_[child.patch];
    if (child.offset.x + inner.width > line.width - width) below = std::max(below, child.offset.y + inner.below);
  }
  return below;
}

int Patches::hang(Patch::Child host, Patch::Child source) {
  const Patch& line = patches_[host.patch];
  const Patch& hung = patches_[source.patch];
  const double width = std::max(line.width, hung.width);
  host.offset = {width - line.width, 0};
  source.offset = {width - hung.width, depthNearEnd(line, hung.width) + lineGap + hung.above};
  Patch patch{.kind = Patch::Kind::Arranged,
              .children = {host, source},
              .width = width + busRoom,
              .drop = line.drop,
              .length = std::max(line.length, 1),
              .hasSideSource = true};
  enclose(patch);
  return add(std::move(patch));
}

void Patches::measure() {
  for (; measured_ < patches_.size(); ++measured_) {
    Patch& patch = patches_[measured_];
    if (patch.absorbed || (patch.kind != Patch::Kind::Series && patch.kind != Patch::Kind::Parallel)) continue;
    flatten(patch);
    if (patch.kind == Patch::Kind::Series) {
      lineUp(patch);
    } else {
      wrapBranches(static_cast<int>(measured_));
      stack(patches_[measured_]);
    }
    enclose(patches_[measured_]);
  }
}

/// It adds patches, so no reference to one outlasts it.
void Patches::wrapBranches(int parallel) {
  for (std::size_t index = 0; index < patches_[parallel].children.size(); ++index) {
    const Patch::Child branch = patches_[parallel].children[index];
    if (patches_[branch.patch].kind != Patch::Kind::Series || branch.flipped) continue;
    longestFound_ = std::max(longestFound_, patches_[branch.patch].width);
    if (patches_[branch.patch].width <= longestBranch_) continue;
    const int rows = wrappedBranch(*this, branch.patch, longestBranch_);
    patches_[rows].length = patches_[branch.patch].length;
    patches_[rows].hasSideSource = patches_[branch.patch].hasSideSource;
    patches_[rows].endsInLoad = patches_[branch.patch].endsInLoad;
    patches_[parallel].children[index].patch = rows;
  }
}

void Patches::flatten(Patch& patch) const {
  const auto goes = [&](const Patch::Child& child) { return patches_[child.patch].kind == patch.kind; };
  if (patch.kind == Patch::Kind::Series)
    std::erase_if(patch.children, [](const Patch::Child& child) { return child.patch == wire; });
  if (std::ranges::none_of(patch.children, goes)) return;
  std::vector<Patch::Child> pending(patch.children.rbegin(), patch.children.rend());
  patch.children.clear();
  while (!pending.empty()) {
    const Patch::Child child = pending.back();
    pending.pop_back();
    const Patch& inner = patches_[child.patch];
    if (inner.kind != patch.kind) {
      if (child.patch != wire || patch.kind == Patch::Kind::Parallel) patch.children.push_back(child);
      continue;
    }
    for (std::size_t index = 0; index < inner.children.size(); ++index) {
      const Patch::Child& next = inner.children[child.flipped ? index : inner.children.size() - 1 - index];
      pending.push_back({next.patch, next.flipped != child.flipped});
    }
  }
}

void Patches::lineUp(Patch& series) const {
  for (Patch::Child& child : series.children) {
    child.offset = {series.width, series.drop};
    series.width += patches_[child.patch].width;
    series.drop += patches_[child.patch].drop;
    series.length += patches_[child.patch].length;
    series.hasSideSource = series.hasSideSource || patches_[child.patch].hasSideSource;
  }
  if (series.children.empty()) return;
  const Patch& first = patches_[series.children.front().patch];
  series.lead = first.lead;
  series.isReserve = first.isReserve;
  series.standsAlone = first.standsAlone && series.children.size() == 1;
  series.endsInLoad = patches_[series.children.back().patch].endsInLoad;
}

void Patches::stack(Patch& parallel) const {
  auto& branches = parallel.children;
  const auto lengthOf = [&](const Patch::Child& branch) { return patches_[branch.patch].length; };
  for (const Patch::Child& branch : branches) {
    parallel.hasSideSource = parallel.hasSideSource || patches_[branch.patch].hasSideSource;
    parallel.endsInLoad = parallel.endsInLoad || patches_[branch.patch].endsInLoad;
  }
  // A bypass goes over the top, clear of the battery and of its wire.
  std::ranges::stable_sort(branches, {}, [&](const Patch::Child& branch) {
    const Patch& patch = patches_[branch.patch];
    const bool goesOver = parallel.hasSideSource && !parallel.endsInLoad && !patch.hasSideSource && patch.length < 2;
    return std::pair(!goesOver, patch.length > 0 ? patch.order : -1);
  });
  double y = 0;
  for (Patch::Child& branch : branches) {
    const Patch& patch = patches_[branch.patch];
    if (branches.size() == 2 && patch.standsAlone && !parallel.endsInLoad && &branch == &branches.back()) {
      const Patch& over = patches_[branches.front().patch];
      const double raised = over.above + depthNearEnd(over, patch.width) + lineGap;
      if (over.isRun() && raised + lineGap < y) y = raised;
    }
    branch.offset.y = y + patch.above;
    y = branch.offset.y + patch.below + lineGap;
    parallel.width = std::max(parallel.width, patch.width + 2 * busRoom);
    parallel.length = std::max(parallel.length, patch.length);
  }
  // A run with single blocks beside it stays on the line, and they read as bypasses. Otherwise the stack is centred.
  const auto isRun = [&](const Patch::Child& branch) { return patches_[branch.patch].isRun(); };
  // Bare wires come first, and don't count for the middle.
  const std::size_t bare = std::min<std::size_t>(std::ranges::count(branches, 0, lengthOf), branches.size() - 1);
  const std::size_t ends = bare + branches.size() - 1;
  const auto middleOf = [&](const Patch::Child& branch) { return branch.offset.y + patches_[branch.patch].drop / 2; };
  const double line = std::ranges::count_if(branches, isRun) == 1
                          ? std::ranges::find_if(branches, isRun)->offset.y
                          : snapped((middleOf(branches[ends / 2]) + middleOf(branches[(ends + 1) / 2])) / 2);
  for (Patch::Child& branch : branches) branch.offset.y -= line;
  align(parallel);
}

/// Strings start in one column, a battery stands by the point that it feeds, and a bypass is centred.
void Patches::align(Patch& parallel) const {
  const auto isRun = [&](const Patch::Child& branch) { return patches_[branch.patch].isRun(); };
  const auto isReserve = [&](const Patch::Child& branch) { return patches_[branch.patch].isReserve; };
  const auto runs = std::ranges::count_if(parallel.children, isRun);
  double end = 0;
  bool forksAgain = false;
  for (const Patch::Child& branch : parallel.children) {
    end = std::max(end, patches_[branch.patch].width - patches_[branch.patch].lead);
    forksAgain = forksAgain || patches_[branch.patch].lead > 0;
  }
  parallel.lead = busRoom;
  parallel.isReserve = std::ranges::all_of(parallel.children, isReserve);
  for (Patch::Child& branch : parallel.children) {
    const Patch& patch = patches_[branch.patch];
    if (patch.isReserve && !parallel.endsInLoad) {
      branch.offset.x = parallel.width - busRoom - patch.width;
    } else if (parallel.endsInLoad || (runs > 1 && isRun(branch)) || (runs == 0 && forksAgain)) {
      branch.offset.x = busRoom - patch.lead;
      branch.spread = patch.spreadIn(end - (patch.width - patch.lead));
    } else {
      branch.offset.x = snapped((parallel.width - patch.width) / 2);
    }
  }
}

void Patches::enclose(Patch& patch) const {
  for (const Patch::Child& child : patch.children) {
    const Patch& inner = patches_[child.patch];
    patch.above = std::max(patch.above, inner.above - child.offset.y);
    patch.below = std::max(patch.below, inner.below + child.offset.y);
    patch.order = std::min(patch.order, inner.order);
  }
}

void Patches::place(int patch, Point origin, std::vector<Point>& centres) const {
  std::vector<Patch::Child> pending{{patch, false, origin}};
  while (!pending.empty()) {
    const Patch::Child placed = pending.back();
    pending.pop_back();
    const Patch& outer = patches_[placed.patch];
    if (outer.kind == Patch::Kind::Node) centres[outer.node] = placed.offset + Point{outer.width / 2, 0};
    for (const Patch::Child& child : outer.children) {
      const double x = placed.flipped ? outer.width - child.offset.x - patches_[child.patch].width : child.offset.x;
      const double spread = &child == &outer.children.front() || placed.flipped ? 0 : placed.spread;
      pending.push_back({child.patch, child.flipped != placed.flipped,
                         placed.offset + Point{x + spread, child.offset.y}, child.spread});
    }
  }
}

}  // namespace rbd::paper
