#include "gui/drawing/paper/layout/sections.h"

#include "gui/drawing/connectivity.h"
#include "gui/drawing/paper/netlist.h"

namespace rbd::paper {
namespace {

bool isPlainRun(const Patches& patches, int index) {
  const auto isNode = [&](const Patch::Child& child) { return patches[child.patch].kind == Patch::Kind::Node; };
  const Patch& patch = patches[index];
  return index == Patches::wire || (patch.kind == Patch::Kind::Series && std::ranges::all_of(patch.children, isNode));
}

bool canStandUpright(const Patches& patches, int index) {
  const auto isRun = [&](const Patch::Child& child) { return isPlainRun(patches, child.patch); };
  const Patch& patch = patches[index];
  return isPlainRun(patches, index) || (patch.kind == Patch::Kind::Parallel && patch.children.size() == 2 &&
                                        std::ranges::all_of(patch.children, isRun));
}

/// Tells whether two vertices lie on lines of their own, each with a way in and out, and neither after the other.
class Sides {
 public:
  Sides(const std::vector<Stretch>& stretches, std::size_t size) : next_(size), isFed_(size) {
    for (const Stretch& stretch : stretches) {
      if (!stretch.directed) continue;
      next_[stretch.from].push_back(stretch.to);
      isFed_[stretch.to] = true;
    }
  }

  bool areApart(int one, int other) {
    if (!isFed_[one] || !isFed_[other] || next_[one].empty() || next_[other].empty() || effort_ < next_.size())
      return false;
    effort_ -= next_.size();
    return stepsFrom(one, next_)[other] < 0 && stepsFrom(other, next_)[one] < 0;
  }

 private:
  std::vector<std::vector<int>> next_;
  std::vector<bool> isFed_;
  std::size_t effort_ = 100'000;
};

/// Points each two-way stretch towards the load. Those that lead no nearer to it, or that tie two sides together, are
/// taken out as rungs.
std::vector<Stretch> takeRungs(const Patches& patches, std::vector<Stretch>& stretches, std::size_t size) {
  std::vector<std::vector<int>> neighbours(size);
  for (const Stretch& stretch : stretches) {
    neighbours[stretch.from].push_back(stretch.to);
    neighbours[stretch.to].push_back(stretch.from);
  }
  const std::vector<int> fromIn = stepsFrom(Netlist::in, neighbours);
  const std::vector<int> fromOut = stepsFrom(Netlist::out, neighbours);
  const auto progress = [&](int vertex) { return fromIn[vertex] - fromOut[vertex]; };
  std::vector<Stretch> rungs;
  std::vector<Stretch> others;
  Sides sides(stretches, size);
  for (Stretch stretch : stretches) {
    const int gain = progress(stretch.to) - progress(stretch.from);
    if (!stretch.directed && gain < 0) stretch.turnRound();
    const bool isRung = !stretch.directed && std::min(stretch.from, stretch.to) > Netlist::out &&
                        canStandUpright(patches, stretch.content.patch) &&
                        (gain == 0 || sides.areApart(stretch.from, stretch.to));
    (isRung ? rungs : others).push_back(stretch);
  }
  stretches = std::move(others);
  return rungs;
}

/// Blocks that are fed one way keep their order, since each is entered from the left.
void leadBackwards(Stretch& stretch) {
  std::swap(stretch.from, stretch.to);
  stretch.feedsBack = stretch.directed;
  if (!stretch.directed) stretch.content.flipped = !stretch.content.flipped;
}

/// Ranks the columns so that as few stretches as may be lead backwards, with `in` first and `out` last: a
/// depth-first search ranks each column once all that it leads to have been ranked after it.
std::vector<int> rankColumns(const std::vector<Stretch>& stretches, Partition& columns, int size) {
  std::vector<std::vector<int>> next(size);
  for (const Stretch& stretch : stretches) next[columns.setOf(stretch.from)].push_back(columns.setOf(stretch.to));
  std::vector<int> ranks(size, -1);
  std::vector<bool> seen(size);
  int rank = size;
  seen[Netlist::out] = true;
  ranks[Netlist::out] = rank--;
  for (int root = 0; root < size; ++root) {
    if (seen[root] || next[root].empty()) continue;
    seen[root] = true;
    for (std::vector<int> path{root}; !path.empty();) {
      auto& ahead = next[path.back()];
      if (ahead.empty()) {
        ranks[path.back()] = rank--;
        path.pop_back();
        continue;
      }
      const int column = ahead.back();
      ahead.pop_back();
      if (!seen[column]) path.push_back(column);
      seen[column] = true;
    }
  }
  ranks[Netlist::in] = std::numeric_limits<int>::min();
  std::vector<int> rankOfVertex(size);
  for (int vertex = 0; vertex < size; ++vertex) rankOfVertex[vertex] = ranks[columns.setOf(vertex)];
  return rankOfVertex;
}

/// Makes every stretch lead forwards and every vertex lie between `in` and `out`. Gives those vertices in order.
std::vector<int> leadForwards(std::vector<Stretch>& stretches, const std::vector<Stretch>& rungs,
                              const std::vector<int>& ranks) {
  std::vector<bool> fed(ranks.size());
  std::vector<bool> feeds(ranks.size());
  std::vector<bool> onRung(ranks.size());
  for (const Stretch& rung : rungs) onRung[rung.from] = onRung[rung.to] = true;
  for (Stretch& stretch : stretches) {
    if (ranks[stretch.from] > ranks[stretch.to]) leadBackwards(stretch);
    if (ranks[stretch.from] == ranks[stretch.to]) stretch.to = Netlist::out;
    feeds[stretch.from] = fed[stretch.to] = true;
  }
  std::vector<int> order{Netlist::in, Netlist::out};
  for (int vertex = Netlist::out + 1; vertex < std::ssize(ranks); ++vertex) {
    if (!fed[vertex] && !feeds[vertex] && !onRung[vertex]) continue;
    if (!fed[vertex]) stretches.push_back({Netlist::in, vertex});
    if (!feeds[vertex]) stretches.push_back({vertex, Netlist::out});
    order.push_back(vertex);
  }
  std::ranges::stable_sort(order, {}, [&](int vertex) { return ranks[vertex]; });
  return order;
}

/// Renumbers the ends by their place in `order`, and lists the stretches under the first of them.
std::vector<std::vector<Stretch>> byStart(const std::vector<Stretch>& stretches, const std::vector<int>& order,
                                          std::size_t size) {
  std::vector<int> places(size);
  for (int place = 0; place < std::ssize(order); ++place) places[order[place]] = place;
  std::vector<std::vector<Stretch>> lists(order.size());
  for (Stretch stretch : stretches) {
    stretch.from = places[stretch.from];
    stretch.to = places[stretch.to];
    lists[stretch.from].push_back(stretch);
  }
  return lists;
}

void append(std::vector<Stretch>& list, const std::vector<Stretch>& more, int firstVertex) {
  for (Stretch stretch : more) {
    stretch.from -= firstVertex;
    stretch.to -= firstVertex;
    list.push_back(stretch);
  }
}

}  // namespace

int chainOfSections(Patches& patches, const std::vector<int>& vertices, std::vector<Stretch> stretches) {
  const std::vector<Stretch> rungs = takeRungs(patches, stretches, vertices.size());
  Partition columns(vertices.size());
  for (const Stretch& rung : rungs) columns.join(rung.from, rung.to);
  const std::vector<int> ranks = rankColumns(stretches, columns, static_cast<int>(vertices.size()));
  const std::vector<int> order = leadForwards(stretches, rungs, ranks);
  const auto leaving = byStart(stretches, order, vertices.size());
  const auto rungsAt = byStart(rungs, order, vertices.size());

  std::vector<Patch::Child> chain{{vertices[Netlist::in]}};
  Section section{{Patches::wire}, {0}};
  int first = 0;
  // A section ends at each vertex that no stretch reaches past.
  int reach = 0;
  for (int place = 1; place < std::ssize(order); ++place) {
    append(section.stretches, leaving[place - 1], first);
    append(section.rungs, rungsAt[place - 1], first);
    for (const Stretch& stretch : leaving[place - 1]) reach = std::max(reach, stretch.to);
    const bool sharesColumn = ranks[order[place]] == ranks[order[place - 1]];
    section.columns.push_back(section.columns.back() + (sharesColumn ? 0 : 1));
    section.vertices.push_back(reach > place ? vertices[order[place]] : Patches::wire);
    if (reach > place) continue;
    const bool isPlain = section.stretches.size() == 1;
    chain.push_back(isPlain ? section.stretches.front().content
                            : Patch::Child{arrangeInLines(patches, std::move(section))});
    chain.push_back({vertices[order[place]]});
    section = {{Patches::wire}, {0}};
    first = place;
  }
  const int whole = patches.combine(Patch::Kind::Series, std::move(chain));
  patches.measure();
  return whole;
}

}  // namespace rbd::paper
