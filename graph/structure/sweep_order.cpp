#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <tuple>

#include "graph/structure/mesh.h"

namespace rbd::reduction {
namespace {

using Neighbours = std::vector<std::vector<int>>;

constexpr int sweepColourRounds = 6;
constexpr int narrowEnough = 3;
constexpr int startsFromEachEnd = 3;

/// Colour refinement: vertices get the same colour only if the mesh looks the same from them for some way around.
std::vector<std::uint64_t> coloursOf(const Mesh& mesh, Effort& effort) {
  std::vector<std::uint64_t> colours;
  colours.reserve(mesh.size());
  for (const auto& vertex : mesh.vertices) colours.push_back(hashOfPair(vertex.need, vertex.gate == alwaysGate));
  colours[Mesh::source] = 1;
  colours[Mesh::sink] = 2;
  for (int round = 0; round < sweepColourRounds; ++round) {
    const auto before = colours;
    for (const auto& arc : mesh.arcs) {
      colours[arc.to] += hashOfPair(before[arc.from], arc.gate == alwaysGate ? 1 : 2);
      colours[arc.from] += hashOfPair(before[arc.to], arc.gate == alwaysGate ? 3 : 4);
    }
    effort.spend(mesh.arcs.size());
  }
  return colours;
}

/// The inner vertices without regard to direction, in an order that doesn't come from their numbers.
struct Shape {
  Shape(const Mesh& mesh, Effort& effort) : neighbours(mesh.size()), vertices(mesh.size() - Mesh::firstInner) {
    for (const auto& arc : mesh.arcs) {
      effort.spend();
      if (arc.from != Mesh::sink && arc.to != Mesh::sink && arc.from != Mesh::source)
        neighbours[arc.to].push_back(arc.from);
      if (arc.to != Mesh::sink) neighbours[arc.from].push_back(arc.to);
      if (arc.to == Mesh::sink && arc.from != Mesh::source) neighbours[Mesh::sink].push_back(arc.from);
    }
    const auto colours = coloursOf(mesh, effort);
    const auto byColour = [&](int left, int right) {
      effort.spend();
      return std::tie(colours[left], left) < std::tie(colours[right], right);
    };
    for (auto& list : neighbours) {
      std::sort(list.begin(), list.end(), byColour);
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    std::iota(vertices.begin(), vertices.end(), Mesh::firstInner);
    std::sort(vertices.begin(), vertices.end(), byColour);
  }

  Neighbours neighbours;
  std::vector<int> vertices;
};

/// Which of the vertices next to the frontier comes next.
enum class Rule { Oldest, NarrowestThenOldest, NarrowestThenNewest };

class Ordering {
 public:
  Ordering(const Shape& shape, int start, Rule rule, Effort& effort)
      : neighbours_(shape.neighbours), rule_(rule), states_(neighbours_.size()) {
    for (const int vertex : shape.vertices) states_[vertex].unplaced = static_cast<int>(neighbours_[vertex].size());
    growFrom(start, effort);
    for (const int vertex : shape.vertices) growFrom(vertex, effort);
  }

  SweepOrder order;
  /// Grows as the number of states in a sweep does.
  double cost = 0;

 private:
  struct State {
    int unplaced = 0;
    /// Placed neighbours that wait only for this vertex.
    int closes = 0;
    int metAt = 0;
    bool placed = false;
  };
  using Candidate = std::tuple<int, int, int>;

  void growFrom(int start, Effort& effort) {
    if (!states_[start].placed) offer(start);
    while (!candidates_.empty()) {
      effort.spend();
      const int vertex = std::get<2>(candidates_.top());
      candidates_.pop();
      if (!states_[vertex].placed) place(vertex);
    }
  }

  void offer(int vertex) {
    State& state = states_[vertex];
    if (state.metAt == 0 || rule_ == Rule::NarrowestThenNewest) state.metAt = ++clock_;
    const int widening = rule_ == Rule::Oldest ? 0 : (state.unplaced > 0 ? 1 : 0) - state.closes;
    candidates_.emplace(-widening, rule_ == Rule::NarrowestThenNewest ? state.metAt : -state.metAt, vertex);
  }

  void place(int vertex) {
    states_[vertex].placed = true;
    order.vertices.push_back(vertex);
    order.width = std::max(order.width, ++open_);
    // Each open vertex about triples the states. The cap keeps the sum finite.
    cost += std::pow(3.0, std::min(open_, 200));
    for (const int neighbour : neighbours_[vertex]) {
      --states_[neighbour].unplaced;
      if (states_[neighbour].placed) {
        review(neighbour);
      } else {
        offer(neighbour);
      }
    }
    review(vertex);
  }

  void review(int placed) {
    if (states_[placed].unplaced == 0) --open_;
    if (states_[placed].unplaced != 1) return;
    const int last = *std::ranges::find_if(neighbours_[placed], [&](int other) { return !states_[other].placed; });
    ++states_[last].closes;
    offer(last);
  }

  const Neighbours& neighbours_;
  Rule rule_;
  std::vector<State> states_;
  std::priority_queue<Candidate> candidates_;
  int clock_ = 0;
  int open_ = 0;
};

}  // namespace

SweepOrder sweepOrderOf(const Mesh& mesh, Effort& effort) {
  const Shape shape(mesh, effort);
  SweepOrder best;
  double lowestCost = INFINITY;
  const auto lastFrom = [&](int start) {
    int last = start;
    for (const Rule rule : {Rule::Oldest, Rule::NarrowestThenOldest, Rule::NarrowestThenNewest}) {
      if (!best.vertices.empty() && best.width <= narrowEnough) break;
      Ordering ordering(shape, start, rule, effort);
      if (rule == Rule::Oldest) last = ordering.order.vertices.back();
      if (ordering.cost >= lowestCost) continue;
      lowestCost = ordering.cost;
      best = std::move(ordering.order);
    }
    return last;
  };
  // A start on the rim is best, and the vertex that a breadth-first order reaches last lies there.
  for (const int end : {Mesh::source, Mesh::sink}) {
    int start = shape.neighbours[end].empty() ? shape.vertices.front() : shape.neighbours[end].front();
    for (int tried = 0; tried < startsFromEachEnd; ++tried) start = lastFrom(start);
  }
  return best;
}

std::vector<int> ranksIn(const SweepOrder& order, const Mesh& mesh) {
  std::vector<int> ranks(mesh.size(), -1);
  for (int place = 0; place < std::ssize(order.vertices); ++place) ranks[order.vertices[place]] = place;
  return ranks;
}

}  // namespace rbd::reduction
