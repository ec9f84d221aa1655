#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <memory_resource>
#include <unordered_map>
#include <utility>

#include "gui/drawing/connectivity.h"
#include "gui/drawing/paper/layout/layout.h"
#include "gui/drawing/paper/layout/mesh.h"
#include "gui/drawing/paper/layout/sections.h"
#include "gui/drawing/paper/layout/side_sources.h"
#include "gui/drawing/paper/layout/wrapping.h"

namespace rbd::paper {
namespace {

constexpr Point inCentre{40, 200};
constexpr double emptyLength = 480;
constexpr double arrowRoom = 20;

/// Folds series and parallel stretches into patches, until only what is neither is left.
class Folding {
 public:
  Folding(Patches& patches, const std::vector<int>& vertices)
      : patches_(patches),
        vertices_(vertices),
        between_(&memory_),
        touching_(vertices.size(), &memory_),
        degrees_(vertices.size()) {}

  void add(Stretch stretch) {
    const auto [low, high] = std::minmax(stretch.from, stretch.to);
    const auto [place, isNew] = between_.try_emplace(std::int64_t{low} << 32 | high, stretches_.size());
    if (!isNew && stretches_[place->second] && mergeInto(*stretches_[place->second], stretch)) return;
    place->second = stretches_.size();
    for (const int end : {stretch.from, stretch.to}) {
      touching_[end].push_back(stretches_.size());
      ++degrees_[end];
    }
    stretches_.emplace_back(stretch);
  }

  std::vector<Stretch> folded() {
    std::vector<int> pending;
    for (int vertex = static_cast<int>(vertices_.size()) - 1; vertex > Netlist::out; --vertex)
      pending.push_back(vertex);
    while (!pending.empty()) {
      const int vertex = pending.back();
      pending.pop_back();
      if (vertex > Netlist::out && degrees_[vertex] == 2) foldSeries(vertex, pending);
    }
    std::vector<Stretch> left;
    for (const auto& stretch : stretches_) {
      if (stretch) left.push_back(*stretch);
    }
    return left;
  }

 private:
  bool mergeInto(Stretch& kept, Stretch added) {
    if (kept.from != added.from) {
      if (kept.directed && added.directed) return false;
      (added.directed ? kept : added).turnRound();
    }
    kept.content = {patches_.combine(Patch::Kind::Parallel, {kept.content, added.content})};
    kept.directed = kept.directed || added.directed;
    return true;
  }

  void foldSeries(int vertex, std::vector<int>& pending) {
    auto& both = touching_[vertex];
    std::erase_if(both, [&](std::size_t index) { return !stretches_[index]; });
    Stretch first = *stretches_[both[0]];
    Stretch second = *stretches_[both[1]];
    if ((first.directed && first.from == vertex) || (second.directed && second.to == vertex)) std::swap(first, second);
    if (!first.directed && first.to != vertex) first.turnRound();
    if (!second.directed && second.from != vertex) second.turnRound();
    if (first.to != vertex || second.from != vertex || first.from == second.to) return;
    for (const std::size_t index : both) stretches_[index].reset();
    degrees_[vertex] = 0;
    for (const int end : {first.from, second.to}) {
      --degrees_[end];
      pending.push_back(end);
    }
    const int series = patches_.combine(Patch::Kind::Series, {first.content, {vertices_[vertex]}, second.content});
    add({first.from, second.to, {series}, first.directed || second.directed});
  }

  Patches& patches_;
  const std::vector<int>& vertices_;
  std::vector<std::optional<Stretch>> stretches_;
  std::pmr::monotonic_buffer_resource memory_;
  /// By the two ends.
  std::pmr::unordered_map<std::int64_t, std::size_t> between_;
  std::pmr::vector<std::pmr::vector<std::size_t>> touching_;
  std::vector<int> degrees_;
};

/// Adds stretches that no wire follows, so that unfinished branches get a place between `in` and `out` too.
void tieLooseEnds(std::vector<Stretch>& stretches, int size) {
  std::vector<bool> fed(size);
  std::vector<bool> feeds(size);
  std::vector<int> degrees(size);
  Partition joined(size);
  for (const Stretch& stretch : stretches) {
    feeds[stretch.from] = fed[stretch.to] = true;
    if (!stretch.directed) feeds[stretch.to] = fed[stretch.from] = true;
    for (const int end : {stretch.from, stretch.to}) ++degrees[end];
    joined.join(stretch.from, stretch.to);
  }
  // What hangs by one two-way link, like the middle of a half-drawn bridge, is a dead end too.
  for (int vertex = Netlist::out + 1; vertex < size; ++vertex) {
    if (degrees[vertex] == 1 && fed[vertex]) feeds[vertex] = false;
  }
  fed[Netlist::in] = feeds[Netlist::out] = true;
  const auto tie = [&](int from, int to) {
    stretches.push_back({from, to});
    feeds[from] = fed[to] = true;
    joined.join(from, to);
  };
  const auto firstEnd = [&](int terminal, const std::vector<bool>& continues) {
    for (int vertex = 0; vertex < size; ++vertex) {
      if (!continues[vertex] && joined.setOf(vertex) == joined.setOf(terminal)) return vertex;
    }
    return terminal;
  };
  if (joined.setOf(Netlist::in) != joined.setOf(Netlist::out)) {
    tie(firstEnd(Netlist::in, feeds), firstEnd(Netlist::out, fed));
  }
  for (int vertex = Netlist::out + 1; vertex < size; ++vertex) {
    if (!fed[vertex] && !feeds[vertex]) continue;
    if (!fed[vertex] || joined.setOf(vertex) != joined.setOf(Netlist::in)) tie(Netlist::in, vertex);
    if (!feeds[vertex]) tie(vertex, Netlist::out);
  }
}

std::vector<Stretch> folded(Patches& patches, const std::vector<int>& vertices, const std::vector<Stretch>& stretches) {
  Folding folding(patches, vertices);
  for (const Stretch& stretch : stretches) folding.add(stretch);
  std::vector<Stretch> left = folding.folded();
  patches.measure();
  return left;
}

/// What each node is wired by.
struct Wiring {
  bool isFed = false;
  bool feeds = false;
  bool isTied = false;
  bool isFedByNode = false;
  bool forks = false;

  /// A two-way wire that has to leave sideways needs room for its arrows, and a tied junction's dot keeps clear of the
  /// dot of its fork.
  double extraWidth(const Shape& shape) const {
    if (!isTied) return 0;
    return !(isFed && feeds) ? arrowRoom : shape.isDot() && forks ? 2 * arrowRoom : 0;
  }
  bool isSource() const { return isFed && !isFedByNode && !isTied; }
  bool isEnd() const { return isFed && !feeds && !isTied; }
};

std::vector<Wiring> wiringOf(const Netlist& netlist) {
  std::vector<Wiring> wiring(netlist.size());
  for (const Netlist::Connection& each : netlist.connections) {
    if (each.isTie()) {
      wiring[each.from].isTied = wiring[each.to].isTied = true;
    } else {
      wiring[each.from].forks = wiring[each.from].feeds;
      wiring[each.from].feeds = wiring[each.to].isFed = true;
      if (each.from != Netlist::in) wiring[each.to].isFedByNode = true;
    }
  }
  return wiring;
}

struct Arrangement {
  Patches patches;
  int whole = 0;
  double widthOfIn = 0;
};

bool hasOtherThanOut(const std::vector<int>& loads) { return !loads.empty() && loads.back() != Netlist::out; }

Arrangement arrangementOf(const Netlist& netlist, const std::vector<Shape>& shapes, const std::vector<Wiring>& wiring,
                          const std::vector<int>& loads, std::optional<Room> room, double longestBranch) {
  Patches patches(longestBranch);
  std::vector<int> vertices(netlist.size(), Patches::wire);
  for (int node = 0; node < netlist.nodes(); ++node) {
    if (!netlist.isDrawn(node)) continue;
    const Shape& shape = shapes[netlist.shapes[node]];
    vertices[node] = patches.addNode(node, shape, wiring[node].extraWidth(shape), wiring[node].isSource());
  }
  std::vector<int> vertexOf = gatherMeshes(netlist, patches, vertices);

  // Several loads all lead on to an end that isn't drawn, and `out` is then one among them.
  std::vector<Stretch> stretches;
  const bool hasOtherLoads = hasOtherThanOut(loads);
  if (hasOtherLoads && netlist.isDrawn(Netlist::out)) {
    vertexOf[Netlist::out] = static_cast<int>(vertices.size());
    vertices.push_back(std::exchange(vertices[Netlist::out], Patches::wire));
  }
  for (const Netlist::Connection& each : netlist.connections) {
    const int from = vertexOf[each.from];
    const int to = vertexOf[each.to];
    if (from != to) stretches.push_back({from, to, {}, !each.isTie()});
  }
  for (const int load : loads) {
    if (hasOtherLoads) stretches.push_back({vertexOf[load], Netlist::out});
  }
  tieLooseEnds(stretches, static_cast<int>(vertices.size()));
  stretches = folded(patches, vertices, stretches);
  if (stretches.size() > 1 && hangSideSources(patches, vertices, stretches)) {
    stretches = folded(patches, vertices, stretches);
  }
  const int whole = wrapped(patches, chainOfSections(patches, vertices, std::move(stretches)), room);
  const double widthOfIn = patches[vertices[Netlist::in]].width;
  return {std::move(patches), whole, widthOfIn};
}

}  // namespace

std::vector<Point> tidyCentres(const Netlist& netlist, const std::vector<Shape>& shapes, std::optional<Room> room) {
  const auto shapeOf = [&](int node) -> const Shape& { return shapes[netlist.shapes[node]]; };
  const std::vector<Wiring> wiring = wiringOf(netlist);
  std::vector<int> loads;
  for (int node = 0; node < netlist.nodes(); ++node) {
    if (netlist.isDrawn(node) && shapeOf(node).isLoad() && !shapeOf(node).loose) loads.push_back(node);
  }
  const auto arranged = [&](double longest) { return arrangementOf(netlist, shapes, wiring, loads, room, longest); };
  const auto scale = [&](const Arrangement& each) { return scaleOf(each.patches[each.whole], room); };
  Arrangement best = arranged(std::numeric_limits<double>::infinity());
  for (const double length : branchLengthsToTry(best.patches, best.whole, room)) {
    if (Arrangement tried = arranged(length); scale(tried) > scale(best) * leastGainOfWrapping(room))
      best = std::move(tried);
  }

  std::vector<Point> centres(netlist.nodes());
  best.patches.place(best.whole, inCentre - Point{best.widthOfIn / 2, 0}, centres);
  const bool hasOtherLoads = hasOtherThanOut(loads);
  std::erase_if(loads, [&](int load) { return !wiring[load].isEnd() && hasOtherLoads; });
  // With nothing between, one long wire invites a drop.
  const auto isBare = [&](const Netlist::Connection& each) {
    return std::ranges::all_of(std::array{each.from, each.to}, [&](int node) {
      return node == Netlist::in || (!netlist.isHub(node) && shapeOf(node).isLoad());
    });
  };
  double edge = std::ranges::all_of(netlist.connections, isBare) ? inCentre.x + emptyLength
                                                                 : -std::numeric_limits<double>::infinity();
  for (const int load : loads) edge = std::max(edge, centres[load].x);
  for (const int load : loads) centres[load].x = edge;
  return centres;
}

}  // namespace rbd::paper
