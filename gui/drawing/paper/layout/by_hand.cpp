#include "gui/drawing/paper/layout/layout.h"
#include "gui/drawing/paper/layout/patches.h"

namespace rbd::paper {
namespace {

constexpr double clearance = 60;

class HandLayout {
 public:
  HandLayout(const Netlist& netlist, const std::vector<Shape>& shapes, std::vector<std::optional<Point>> given)
      : centres_(std::move(given)), sources_(centres_.size()), targets_(centres_.size()) {
    std::vector<int> nodeOf(shapes.size());
    for (int node = 0; node < netlist.nodes(); ++node) {
      if (netlist.isDrawn(node)) nodeOf[netlist.shapes[node]] = node;
      const Rect& box = shapes[netlist.shapes[node]].box;
      halves_.push_back({snapped(box.width / 2), snapped(box.height / 2)});
    }
    if (!netlist.isDrawn(Netlist::out)) centres_[Netlist::out].reset();
    for (const ShapePair& link : netlist.links) {
      if (link.from == link.to) continue;
      targets_[nodeOf[link.from]].push_back(nodeOf[link.to]);
      sources_[nodeOf[link.to]].push_back(nodeOf[link.from]);
    }
  }

  std::vector<Point> completed() {
    std::vector<int> given;
    for (int node = 0; node < size(); ++node) {
      if (centres_[node]) given.push_back(node);
    }
    spreadFrom(given);
    // A wired piece with no placed node starts below all the rest.
    for (int node = Netlist::out + 1; node < size(); ++node) {
      if (centres_[node] || (sources_[node].empty() && targets_[node].empty())) continue;
      const Rect all = bounds();
      centres_[node] = Point{snapped(all.x) + halves_[node].x, snapped(all.bottom()) + clearance + halves_[node].y};
      spreadFrom({node});
    }
    const Rect all = bounds();
    if (!centres_[Netlist::in])
      centres_[Netlist::in] = Point{snapped(all.x) - clearance, middleOf(targets_[Netlist::in])};
    if (!centres_[Netlist::out]) {
      centres_[Netlist::out] = Point{snapped(all.right()) + clearance + snapped(halves_[Netlist::out].x - gridStep),
                                     middleOf(sources_[Netlist::out])};
    }
    std::vector<Point> centres;
    centres.reserve(centres_.size());
    for (const auto& centre : centres_) centres.push_back(centre.value_or(Point{}));
    return centres;
  }

 private:
  int size() const { return static_cast<int>(centres_.size()); }
  Rect boxOf(int node) const { return Rect::around(*centres_[node], 2 * halves_[node].x, 2 * halves_[node].y); }

  Rect bounds() const {
    std::optional<Rect> all;
    for (int node = 0; node < size(); ++node) {
      if (centres_[node]) all = all ? all->united(boxOf(node)) : boxOf(node);
    }
    return all.value_or(Rect{});
  }

  std::vector<int> placed(std::vector<int> nodes) const {
    std::erase_if(nodes, [&](int node) { return !centres_[node]; });
    return nodes;
  }

  /// The height of the middle one, or between the middle two.
  double middleOf(const std::vector<int>& nodes) const {
    std::vector<double> heights;
    for (const int node : placed(nodes)) heights.push_back(centres_[node]->y);
    if (heights.empty()) return snapped(bounds().centre().y);
    std::ranges::sort(heights);
    const double upper = heights[(heights.size() - 1) / 2];
    return upper + snapped((heights[heights.size() / 2] - upper) / 2);
  }

  void spreadFrom(std::vector<int> queue) {
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (const auto* neighbours : {&targets_[queue[head]], &sources_[queue[head]]}) {
        for (const int node : *neighbours) {
          if (centres_[node] || node <= Netlist::out) continue;
          fitIn(node);
          queue.push_back(node);
        }
      }
    }
  }

  /// A placed node that shares a source with this one, or else a target: the nearest to it in the diagram's order.
  std::optional<int> siblingOf(int node) const {
    std::optional<int> nearest;
    const auto consider = [&](const std::vector<int>& others) {
      for (const int other : others) {
        if (!centres_[other] || other <= Netlist::out) continue;
        if (!nearest || std::abs(other - node) < std::abs(*nearest - node)) nearest = other;
      }
    };
    if (!sources_[node].empty()) consider(targets_[sources_[node].front()]);
    if (!targets_[node].empty()) consider(sources_[targets_[node].front()]);
    return nearest;
  }

  /// Widens the gap between the node's sources and targets if need be, and gives its middle.
  double makeRoom(int node, std::optional<int> twin) {
    const double room = 2 * (halves_[node].x + clearance);
    double left = -std::numeric_limits<double>::infinity();
    double right = std::numeric_limits<double>::infinity();
    for (const int source : placed(sources_[node])) left = std::max(left, boxOf(source).right());
    for (const int target : placed(targets_[node])) right = std::min(right, boxOf(target).x);
    if (std::isinf(left)) left = right - room;
    if (std::isinf(right) || right < left) right = left + room;
    if (twin && boxOf(*twin).x > left && boxOf(*twin).right() < right) {
      shiftRight(right, centres_[*twin]->x + room / 2 - right);
      shiftRight(boxOf(*twin).x, left + room / 2 - centres_[*twin]->x);
      return centres_[*twin]->x;
    }
    shiftRight(right, left + room - right);
    return snapped((left + std::max(right, left + room)) / 2);
  }

  void fitIn(int node) {
    const std::vector<int> before = placed(sources_[node]);
    const std::vector<int> after = placed(targets_[node]);
    const bool soleTarget = before.size() == 1 && targets_[before.front()].size() == 1;
    const bool soleSource = after.size() == 1 && sources_[after.front()].size() == 1;
    const auto sibling = soleTarget || soleSource ? std::nullopt : siblingOf(node);
    const bool isTwin = sibling && std::ranges::is_permutation(sources_[*sibling], sources_[node]) &&
                        std::ranges::is_permutation(targets_[*sibling], targets_[node]);
    const int direction = sibling && node < *sibling ? -1 : 1;
    const auto beyond = [&](int other) {
      return centres_[other]->y + direction * (halves_[other].y + lineGap + halves_[node].y);
    };
    const double x = makeRoom(node, isTwin ? sibling : std::nullopt);
    const auto& inLine = before.empty() || (soleSource && !soleTarget) ? after : before;
    centres_[node] = Point{x, sibling ? beyond(*sibling) : middleOf(inLine)};
    while (const auto other = collisionOf(node)) centres_[node]->y = beyond(*other);
  }

  void shiftRight(double from, double atLeast) {
    if (atLeast <= 0) return;
    for (auto& centre : centres_) {
      if (centre && centre->x >= from) centre->x += std::ceil(atLeast / gridStep) * gridStep;
    }
  }

  std::optional<int> collisionOf(int node) const {
    const Rect room = boxOf(node).grown(lineGap / 2);
    for (int other = 0; other < size(); ++other) {
      if (other != node && centres_[other] && room.touches(boxOf(other))) return other;
    }
    return std::nullopt;
  }

  std::vector<std::optional<Point>> centres_;
  std::vector<Point> halves_;
  std::vector<std::vector<int>> sources_;
  std::vector<std::vector<int>> targets_;
};

}  // namespace

std::vector<Point> centresByHand(const Netlist& netlist, const std::vector<Shape>& shapes,
                                 std::vector<std::optional<Point>> given) {
  return HandLayout(netlist, shapes, std::move(given)).completed();
}

}  // namespace rbd::paper
