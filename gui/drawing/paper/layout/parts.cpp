#include "gui/drawing/paper/layout/parts.h"

#include "gui/drawing/paper/junction_names.h"

namespace rbd::paper {

int Parts::add(Part part) {
  parts_.push_back(std::move(part));
  return static_cast<int>(parts_.size()) - 1;
}

int Parts::addNode(int node, const Shape& shape, double extraWidth) {
  constexpr double leadLength = 20;
  const bool isJunction = shape.kind == ShapeKind::Junction;
  const double half = std::ceil(shape.box.height / 2 / gridStep) * gridStep;
  const double own = shape.isDot() ? leadLength : (shape.isPoint() ? 0 : shape.box.width) + 2 * leadLength;
  // A dot's name goes to one side of it if there is a fork on the other.
  const double name = isJunction ? junctionNameExtent(shape.name).width * (shape.isDot() ? 2 : 1) : 0;
  const double width = std::max(own, std::ceil(name / leadLength) * leadLength);
  return add({.kind = Part::Kind::Node,
              .node = node,
              .width = width + extraWidth,
              .above = half,
              .below = half,
              .order = isJunction || shape.isPoint() ? Part::lastInOrder : node,
              .length = shape.isPoint() ? 0 : 1});
}

int Parts::combine(Part::Kind kind, std::vector<Part::Child> children) {
  for (const Part::Child& child : children) parts_[child.part].absorbed = parts_[child.part].kind == kind;
  return add({.kind = kind, .children = std::move(children)});
}

int Parts::arrange(std::vector<Part::Child> children, double width, double drop) {
  Part part{.kind = Part::Kind::Arranged, .children = std::move(children), .width = width, .drop = drop, .length = 2};
  enclose(part);
  return add(std::move(part));
}

void Parts::measure() {
  for (; measured_ < parts_.size(); ++measured_) {
    Part& part = parts_[measured_];
    if (part.absorbed || (part.kind != Part::Kind::Series && part.kind != Part::Kind::Parallel)) continue;
    flatten(part);
    if (part.kind == Part::Kind::Series) {
      lineUp(part);
    } else {
      stack(part);
    }
    enclose(part);
  }
}

void Parts::flatten(Part& part) const {
  std::vector<Part::Child> pending(part.children.rbegin(), part.children.rend());
  part.children.clear();
  while (!pending.empty()) {
    const Part::Child child = pending.back();
    pending.pop_back();
    const Part& inner = parts_[child.part];
    if (inner.kind != part.kind) {
      if (child.part != wire || part.kind == Part::Kind::Parallel) part.children.push_back(child);
      continue;
    }
    for (std::size_t index = 0; index < inner.children.size(); ++index) {
      const Part::Child& next = inner.children[child.flipped ? index : inner.children.size() - 1 - index];
      pending.push_back({next.part, next.flipped != child.flipped});
    }
  }
}

void Parts::lineUp(Part& series) const {
  for (Part::Child& child : series.children) {
    child.offset = {series.width, series.drop};
    series.width += parts_[child.part].width;
    series.drop += parts_[child.part].drop;
    series.length += parts_[child.part].length;
  }
}

void Parts::stack(Part& parallel) const {
  auto& branches = parallel.children;
  const auto lengthOf = [&](const Part::Child& branch) { return parts_[branch.part].length; };
  std::ranges::stable_sort(
      branches, {}, [&](const Part::Child& branch) { return lengthOf(branch) ? parts_[branch.part].order : -1; });
  double y = 0;
  for (Part::Child& branch : branches) {
    const Part& part = parts_[branch.part];
    branch.offset.y = y + part.above;
    y = branch.offset.y + part.below + lineGap;
    parallel.width = std::max(parallel.width, part.width + 2 * busRoom);
    parallel.length = std::max(parallel.length, part.length);
  }
  // A run with single blocks beside it stays on the line, and they read as bypasses. Otherwise the stack is centred.
  const auto isRun = [&](const Part::Child& branch) { return lengthOf(branch) > 1; };
  // Bare wires come first, and don't count for the middle.
  const std::size_t bare = std::min<std::size_t>(std::ranges::count(branches, 0, lengthOf), branches.size() - 1);
  const std::size_t ends = bare + branches.size() - 1;
  const double line = std::ranges::count_if(branches, isRun) == 1
                          ? std::ranges::find_if(branches, isRun)->offset.y
                          : snapped((branches[ends / 2].offset.y + branches[(ends + 1) / 2].offset.y) / 2);
  for (Part::Child& branch : branches) {
    branch.offset = {snapped((parallel.width - parts_[branch.part].width) / 2), branch.offset.y - line};
  }
}

void Parts::enclose(Part& part) const {
  for (const Part::Child& child : part.children) {
    const Part& inner = parts_[child.part];
    part.above = std::max(part.above, inner.above - child.offset.y);
    part.below = std::max(part.below, inner.below + child.offset.y);
    part.order = std::min(part.order, inner.order);
  }
}

void Parts::place(int part, Point origin, std::vector<Point>& centres) const {
  std::vector<Part::Child> pending{{part, false, origin}};
  while (!pending.empty()) {
    const Part::Child placed = pending.back();
    pending.pop_back();
    const Part& outer = parts_[placed.part];
    if (outer.kind == Part::Kind::Node) centres[outer.node] = placed.offset + Point{outer.width / 2, 0};
    for (const Part::Child& child : outer.children) {
      const double x = placed.flipped ? outer.width - child.offset.x - parts_[child.part].width : child.offset.x;
      pending.push_back({child.part, child.flipped != placed.flipped, placed.offset + Point{x, child.offset.y}});
    }
  }
}

}  // namespace rbd::paper
