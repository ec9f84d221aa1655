#include "gui/drawing/paper/layout/stacking.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace rbd::paper {
namespace {

constexpr int none = -1;

/// Passes over the section from left to right, with the list of the items that it meets from top to bottom.
class Sweep {
 public:
  Sweep(const Patches& patches, const Section& section, const Columns& columns)
      : patches_(patches),
        section_(section),
        columns_(columns),
        size_(static_cast<int>(section.vertices.size())),
        leaving_(size_),
        arriving_(size_),
        rungsAt_(size_),
        mainIn_(size_, none),
        mainOut_(size_, none) {
    int item = size_;
    for (const Stretch& stretch : section.stretches) {
      leaving_[stretch.from].push_back(item);
      arriving_[stretch.to].push_back(item++);
    }
    for (const Stretch& rung : section.rungs) {
      for (const int end : {rung.from, rung.to}) rungsAt_[end].push_back(item);
      ++item;
    }
    for (int vertex = 0; vertex < size_; ++vertex) {
      std::ranges::stable_sort(leaving_[vertex], {}, [&](int each) { return orderOf(each); });
      if (vertex > 0) events_.emplace_back(columns.leftOf(vertex), vertex, false);
      if (vertex + 1 < size_) events_.emplace_back(columns.rightOf(vertex), vertex, true);
    }
    std::ranges::sort(events_);
    findMainStretches();
  }

  Stacking best() {
    constexpr std::size_t effort = 60'000;
    constexpr std::size_t largestSearched = 400;
    Stacking best = run();
    if (best.crossings == 0 || section_.stretches.size() > largestSearched) return best;
    triesLeft_ = effort / section_.stretches.size();
    const std::vector<std::vector<int>> kinds = likeForks();
    for (bool improves = true; improves;) {
      improves = false;
      for (const std::vector<int>& forks : kinds) improves = reorder(forks, best) || improves;
    }
    return best;
  }

 private:
  const Stretch& stretchOf(int item) const { return section_.stretches[item - size_]; }
  const Stretch& rungOf(int item) const { return section_.rungs[item - size_ - section_.stretches.size()]; }
  const Patch& contentOf(int item) const { return patches_[stretchOf(item).content.patch]; }
  const Patch& patchOf(int vertex) const { return patches_[section_.vertices[vertex]]; }
  int orderOf(int item) const {
    return contentOf(item).length > 0 ? contentOf(item).order : patchOf(stretchOf(item).to).order;
  }

  /// The one with the greatest merit, if only one has it.
  template <class Merit>
  int soleBest(const std::vector<int>& items, const Merit& merit) const {
    if (items.empty()) return none;
    const int best = *std::ranges::max_element(items, {}, merit);
    return std::ranges::count(items, merit(best), merit) == 1 ? best : none;
  }

  /// A line runs straight on along the longest way, if that is plain at both ends of a stretch, and otherwise along the
  /// stretch that stands out. Like stretches are spread evenly.
  void findMainStretches() {
    std::vector<int> before(size_);
    std::vector<int> after(size_);
    const auto along = [&](int item, int vertex, const std::vector<int>& blocks) {
      return stretchOf(item).feedsBack ? -1 : blocks[vertex] + patchOf(vertex).length + contentOf(item).length;
    };
    const auto back = [&](int item) { return along(item, stretchOf(item).from, before); };
    const auto ahead = [&](int item) { return along(item, stretchOf(item).to, after); };
    for (int vertex = 0; vertex < size_; ++vertex) {
      const int mirrored = size_ - 1 - vertex;
      for (const int item : arriving_[vertex]) before[vertex] = std::max(before[vertex], back(item));
      for (const int item : leaving_[mirrored]) after[mirrored] = std::max(after[mirrored], ahead(item));
    }
    for (int vertex = 0; vertex < size_; ++vertex) {
      mainIn_[vertex] = soleBest(arriving_[vertex], back);
      mainOut_[vertex] = soleBest(leaving_[vertex], ahead);
    }
    const std::vector<int> longestIn = mainIn_;
    const std::vector<int> longestOut = mainOut_;
    const auto weight = [&](int item, int end, const std::vector<std::vector<int>>& atEnd) {
      const Stretch& stretch = stretchOf(item);
      const int blocks = contentOf(item).length + (atEnd[end].size() == 1 ? patchOf(end).length : 0);
      const double span = blocks > 0 ? 0 : columns_.leftOf(stretch.to) - columns_.rightOf(stretch.from);
      return std::tuple(!stretch.feedsBack, blocks, span);
    };
    for (int vertex = 0; vertex < size_; ++vertex) {
      int& in = mainIn_[vertex];
      int& out = mainOut_[vertex];
      if (in == none || longestOut[stretchOf(in).from] != in) {
        in = soleBest(arriving_[vertex], [&](int item) { return weight(item, stretchOf(item).from, leaving_); });
      }
      if (out == none || longestIn[stretchOf(out).to] != out) {
        out = soleBest(leaving_[vertex], [&](int item) { return weight(item, stretchOf(item).to, arriving_); });
      }
    }
    // The two sides of a bridge or a tie are equals, however unlike.
    if (section_.rungs.empty()) return;
    if (leaving_.front().size() > 1) mainOut_.front() = none;
    if (arriving_.back().size() > 1) mainIn_.back() = none;
  }

  /// The forks, with those together that start like strings in one column.
  std::vector<std::vector<int>> likeForks() const {
    std::map<std::vector<double>, std::vector<int>> byLook;
    for (int vertex = 0; vertex < size_; ++vertex) {
      if (leaving_[vertex].size() < 2) continue;
      // The two sides of a tie may be each other's mirror image.
      std::vector<double> look{columns_.rightOf(vertex), rungsAt_[vertex].empty() ? 0.0 : vertex};
      for (const int item : leaving_[vertex]) {
        const Patch& content = contentOf(item);
        const bool isCrossover = content.length == 0 && arriving_[stretchOf(item).to].size() > 1;
        look.insert(look.end(), {content.width, content.above, content.below, isCrossover ? vertex : 0.0});
      }
      byLook[look].push_back(vertex);
    }
    std::vector<std::vector<int>> kinds;
    kinds.reserve(byLook.size());
    for (auto& [look, forks] : byLook) kinds.push_back(std::move(forks));
    return kinds;
  }

  /// Tries each branch in each other place, and keeps what helps.
  bool reorder(const std::vector<int>& forks, Stacking& best) {
    const auto move = [&](std::ptrdiff_t from, std::ptrdiff_t to) {
      for (const int fork : forks) {
        std::vector<int>& branches = leaving_[fork];
        const int moved = branches[from];
        branches.erase(branches.begin() + from);
        branches.insert(branches.begin() + to, moved);
      }
    };
    const int before = best.crossings;
    const std::ptrdiff_t count = std::ssize(leaving_[forks.front()]);
    for (std::ptrdiff_t from = 0; from < count; ++from) {
      for (std::ptrdiff_t to = 0; to < count && triesLeft_ > 0 && best.crossings > 0; ++to) {
        if (to == from || to == from - 1) continue;
        --triesLeft_;
        move(from, to);
        if (Stacking tried = run(); tried.crossings < best.crossings) {
          best = std::move(tried);
        } else {
          move(to, from);
        }
      }
    }
    return best.crossings < before;
  }

  Stacking run() {
    found_ = {.straightIn = mainIn_, .straightOut = mainOut_, .isCrossed = std::vector<bool>(size_)};
    met_ = {0};
    for (const auto& [x, vertex, forks] : events_) {
      if (forks) {
        fork(vertex);
      } else {
        join(vertex);
      }
    }
    return std::move(found_);
  }

  std::ptrdiff_t placeOf(int item) const { return std::ranges::find(met_, item) - met_.begin(); }

  /// Notes the neighbours of the items in these places.
  void note(std::ptrdiff_t first, std::ptrdiff_t last) {
    for (std::ptrdiff_t upper = std::max<std::ptrdiff_t>(first - 1, 0); upper <= last; ++upper) {
      if (upper + 1 < std::ssize(met_)) found_.neighbours.emplace_back(met_[upper], met_[upper + 1]);
    }
  }

  void remove(std::ptrdiff_t place) {
    met_.erase(met_.begin() + place);
    note(place, place - 1);
  }

  void fork(int vertex) {
    for (const int rung : rungsAt_[vertex]) {
      if (const std::ptrdiff_t place = placeOf(rung); place < std::ssize(met_)) remove(place);
    }
    const std::vector<int>& branches = leaving_[vertex];
    int& straight = found_.straightOut[vertex];
    if (straight == none && branches.size() % 2 == 1) straight = branches[branches.size() / 2];
    const std::ptrdiff_t place = placeOf(vertex);
    met_.insert(met_.erase(met_.begin() + place), branches.begin(), branches.end());
    note(place, place + std::ssize(branches) - 1);
  }

  bool isStretch(int item) const { return item >= size_ && item < size_ + std::ssize(section_.stretches); }

  void join(int vertex) {
    places_.clear();
    for (std::ptrdiff_t place = 0; place < std::ssize(met_); ++place) {
      if (isStretch(met_[place]) && stretchOf(met_[place]).to == vertex) places_.push_back(place);
    }
    for (std::ptrdiff_t place = places_.front(); place < places_.back(); ++place) {
      const int other = met_[place];
      if (isStretch(other) && stretchOf(other).to == vertex) continue;
      ++found_.crossings;
      found_.isCrossed[vertex] = true;
      if (isStretch(other)) found_.isCrossed[stretchOf(other).to] = true;
      if (!isStretch(other) || contentOf(other).length > 0) found_.joinsAcrossBlocks.push_back(vertex);
    }
    // Midway there would be no room among the wires that it crosses, so it keeps to the outer line.
    const std::size_t fromOutside = found_.isCrossed[vertex] ? 0 : (places_.size() - 1) / 2;
    const std::ptrdiff_t upper = places_[fromOutside];
    const std::ptrdiff_t lower = places_[places_.size() - 1 - fromOutside];
    int& straight = found_.straightIn[vertex];
    if (straight == none && (upper == lower || found_.isCrossed[vertex])) {
      straight = met_[upper + lower < std::ssize(met_) ? upper : lower];
    }
    const std::ptrdiff_t kept = straight == none ? upper : placeOf(straight);
    met_[kept] = vertex;
    for (auto place = places_.rbegin(); place != places_.rend(); ++place) {
      if (*place != kept) met_.erase(met_.begin() + *place);
    }
    for (std::ptrdiff_t gone = 0; gone < std::ssize(places_); ++gone) {
      const std::ptrdiff_t gap = places_[gone] - gone + (places_[gone] > kept ? 1 : 0);
      note(gap, places_[gone] == kept ? gap : gap - 1);
    }
    for (const int rung : rungsAt_[vertex]) addRung(rung);
  }

  void addRung(int item) {
    const std::ptrdiff_t one = placeOf(rungOf(item).from);
    const std::ptrdiff_t other = placeOf(rungOf(item).to);
    if (std::max(one, other) == std::ssize(met_) || one == other) return;
    found_.crossings += static_cast<int>(std::abs(one - other)) - 1;
    const std::ptrdiff_t place = std::min(one, other) + 1;
    met_.insert(met_.begin() + place, item);
    note(place, place);
  }

  const Patches& patches_;
  const Section& section_;
  const Columns& columns_;
  int size_;
  /// From top to bottom.
  std::vector<std::vector<int>> leaving_;
  std::vector<std::vector<int>> arriving_;
  std::vector<std::vector<int>> rungsAt_;
  std::vector<int> mainIn_;
  std::vector<int> mainOut_;
  /// Where, at which vertex, and whether its wires leave or arrive.
  std::vector<std::tuple<double, int, bool>> events_;
  std::size_t triesLeft_ = 0;

  Stacking found_;
  std::vector<int> met_;
  std::vector<std::ptrdiff_t> places_;
};

}  // namespace

Stacking stackingOf(const Patches& patches, const Section& section, const Columns& columns) {
  return Sweep(patches, section, columns).best();
}

}  // namespace rbd::paper
