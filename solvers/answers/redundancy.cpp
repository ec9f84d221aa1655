#include "solvers/redundancy.h"

#include <algorithm>
#include <climits>
#include <deque>
#include <functional>
#include <iterator>
#include <set>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>

#include "graph/checks.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/answers/stage_capacity.h"

namespace rbd {
namespace {

using namespace solver;
using Grade = StageCapacity::Grade;

constexpr std::size_t mostRated = 2000;

/// A design is named after its sources and converters: N+1 has one path to the load, and 2N has one utility.
enum class Duty { Capacity, Path, Utility };

Duty dutyOf(const Node& block) {
  static const std::set<std::string_view> paths{"ats",    "breaker", "bus", "busbar",        "cable", "fuse",
                                                "bypass", "line",    "pdu", "static-switch", "tie",   "switchboard"};
  if (block.type == "mains" || block.type == "substation") return Duty::Utility;
  return paths.contains(block.type) ? Duty::Path : Duty::Capacity;
}

struct Tier {
  /// Vertices. The last two are sorted.
  std::vector<int> blocks;
  std::vector<int> loads;
  std::vector<int> fed;
  /// The fewest rated blocks between it and a demand.
  int height = 0;
  bool isBattery = false;
  bool isOnStandby = false;
  const Node* first = nullptr;
  Grade grade;
};

std::vector<int> unionOf(const std::vector<int>& one, const std::vector<int>& other) {
  std::vector<int> both;
  std::ranges::set_union(one, other, std::back_inserter(both));
  return both;
}

class Grader {
 public:
  explicit Grader(const CapacityMap& map) : map_(map) {}

  Redundancies all() && {
    listBlocks();
    merge([](const Tier& one, const Tier& other) {
      const std::string& type = one.first->type;
      return type == other.first->type && (!type.empty() || one.isOnStandby == other.isOnStandby);
    });
    gradeAll();
    // What is short on its own is meant to work together with its neighbour.
    if (merge([](const Tier& one, const Tier& other) {
          const int shortOnes = one.grade.redundancy.isShort() + other.grade.redundancy.isShort();
          return shortOnes >= (one.first->type == other.first->type ? 1 : 2);
        })) {
      gradeAll();
    }
    for (const Tier& tier : tiers_) report(tier);
    gradeLoads();
    return std::move(found_);
  }

 private:
  const CapacityMap::Vertex& at(int vertex) const { return map_.vertices[vertex]; }

  /// INT_MAX where no demand is reached.
  std::vector<int> heights() const {
    std::vector<int> heights(map_.vertices.size(), INT_MAX);
    std::deque<int> open;
    for (int vertex = 0; vertex < std::ssize(heights); ++vertex) {
      if (at(vertex).demand() > 0) heights[open.emplace_back(vertex)] = 0;
    }
    for (; !open.empty(); open.pop_front()) {
      const int height = heights[open.front()] + (at(open.front()).rated() ? 1 : 0);
      for (const int vertex : at(open.front()).before) {
        if (height < heights[vertex]) heights[open.emplace_back(vertex)] = height;
      }
    }
    return heights;
  }

  void listBlocks() {
    const std::vector<int> height = heights();
    std::vector<int> rated = map_.downstreamOf({CapacityMap::source});
    std::erase_if(rated, [&](int vertex) { return !at(vertex).rated() || height[vertex] == INT_MAX; });
    if (rated.size() > mostRated) return;
    std::ranges::sort(rated);
    for (const int block : rated) {
      const CapacityMap::Vertex& vertex = at(block);
      const bool isBattery = vertex.rated()->hasAutonomy() && !vertex.isOnStandby;
      Tier tier{{block}, {}, map_.downstreamOf({block}), height[block], isBattery, vertex.isOnStandby, vertex.node};
      std::ranges::sort(tier.fed);
      std::ranges::copy_if(tier.fed, std::back_inserter(tier.loads), [&](int fed) { return at(fed).demand() > 0; });
      std::erase_if(tier.fed, [&](int fed) { return !at(fed).rated(); });
      tiers_.push_back(std::move(tier));
    }
  }

  static bool areSideBySide(const Tier& one, const Tier& other) {
    const auto feeds = [](const Tier& upper, const Tier& lower) {
      return std::ranges::any_of(lower.blocks, [&](int block) { return std::ranges::binary_search(upper.fed, block); });
    };
    const auto isShared = [&](int load) { return std::ranges::binary_search(other.loads, load); };
    return one.height == other.height && one.isBattery == other.isBattery && std::ranges::any_of(one.loads, isShared) &&
           feeds(one, other) == feeds(other, one);
  }

  bool merge(const std::function<bool(const Tier&, const Tier&)>& belongTogether) {
    const std::size_t before = tiers_.size();
    for (std::size_t count = 0; std::exchange(count, tiers_.size()) != tiers_.size();) {
      for (std::size_t place = 0; place < tiers_.size(); ++place) {
        Tier& tier = tiers_[place];
        for (Tier& other : std::span(tiers_).subspan(place + 1)) {
          if (tier.blocks.empty() || other.blocks.empty() || !areSideBySide(tier, other)) continue;
          if (!belongTogether(tier, other)) continue;
          tier.blocks = unionOf(tier.blocks, std::exchange(other.blocks, {}));
          tier.loads = unionOf(tier.loads, other.loads);
          tier.fed = unionOf(tier.fed, other.fed);
        }
      }
      std::erase_if(tiers_, [](const Tier& tier) { return tier.blocks.empty(); });
    }
    return tiers_.size() < before;
  }

  void gradeAll() {
    for (Tier& tier : tiers_) tier.grade = StageCapacity(map_, tier.blocks, tier.loads).grade();
  }

  void report(const Tier& tier) {
    RatedStage& stage = found_.stages.emplace_back(RatedStage{{}, tier.grade.redundancy});
    for (const int block : tier.blocks) {
      const NodeId& id = at(block).top->id;
      if (std::ranges::count(stage.blocks, id) == 0) stage.blocks.push_back(id);
      const auto ofSide = tier.grade.ofBlocks.find(block);
      const Redundancy& own = ofSide == tier.grade.ofBlocks.end() ? stage.redundancy : ofSide->second;
      // A sub-diagram shows the weakest that it holds.
      Redundancy& shown = found_.blocks.try_emplace(id, own).first->second;
      if (std::tie(own.sides, own.spareUnits) < std::tie(shown.sides, shown.spareUnits)) shown = own;
    }
  }

  /// A battery that only covers a peak, or a small source beside the mains, leaves nothing short.
  bool onlyHelps(const Tier& tier) const {
    if (!tier.grade.redundancy.isShort() || tier.isOnStandby) return false;
    CapacityMap without = map_;
    for (const int block : tier.blocks) without.vertices[block].after.clear();
    for (CapacityMap::Vertex& vertex : without.vertices) {
      if (vertex.isOnStandby || (vertex.rated() && vertex.rated()->hasAutonomy())) vertex.after.clear();
    }
    std::vector<int> reached = without.downstreamOf({CapacityMap::source});
    std::ranges::sort(reached);
    const auto isEnough = [&](const Tier& other) { return !other.grade.redundancy.isShort(); };
    return std::ranges::includes(reached, tier.loads) && std::ranges::all_of(tiers_, [&](const Tier& other) {
             return &other == &tier || other.isBattery || other.isOnStandby || isEnough(other);
           });
  }

  struct Graded {
    Duty duty;
    Grade grade;
  };

  static Redundancy weakestOf(std::vector<Graded> all) {
    const auto keepIfAny = [&](const auto& counts) {
      if (std::ranges::any_of(all, counts)) std::erase_if(all, std::not_fn(counts));
    };
    keepIfAny([](const Graded& one) { return one.grade.redundancy.isShort(); });
    keepIfAny([](const Graded& one) { return one.duty != Duty::Utility; });
    int sides = INT_MAX;
    for (const Graded& one : all) sides = std::min(sides, one.grade.redundancy.sides);
    keepIfAny([](const Graded& one) { return one.duty == Duty::Capacity; });
    const auto sparesOf = [&](const Graded& one) {
      return sides == 1 ? one.grade.tolerated : one.grade.redundancy.spareUnits;
    };
    const Graded& weakest = *std::ranges::min_element(all, {}, [&](const Graded& one) {
      const Redundancy& own = one.grade.redundancy;
      return std::pair(sparesOf(one), own.installedKilowatts / own.neededKilowatts);
    });
    const Redundancy& figures = weakest.grade.redundancy;
    return {sides, sparesOf(weakest), figures.installedKilowatts, figures.neededKilowatts};
  }

  // A load need not be carried together with those that would be shed for it.
  void gradeLoads() {
    std::map<int, std::vector<Graded>> ofLoads;
    std::vector<Graded> ofWhole;
    for (const Tier& tier : tiers_) {
      if (onlyHelps(tier)) continue;
      ofWhole.push_back({dutyOf(*tier.first), tier.grade});
      std::map<int, std::vector<int>> byPriority;
      for (const int load : tier.loads) byPriority[at(load).load()->priority].push_back(load);
      std::vector<int> carried;
      for (const auto& [priority, loads] : byPriority) {
        carried.insert(carried.end(), loads.begin(), loads.end());
        const bool isAll = carried.size() == tier.loads.size();
        Graded graded{dutyOf(*tier.first), isAll ? tier.grade : StageCapacity(map_, tier.blocks, carried).grade()};
        graded.grade.ofBlocks.clear();
        for (const int load : loads) ofLoads[load].push_back(graded);
      }
    }
    for (const auto& [load, all] : ofLoads) found_.loads[at(load).node->id] = weakestOf(all);
    if (!ofWhole.empty()) found_.whole = weakestOf(std::move(ofWhole));
  }

  const CapacityMap& map_;
  std::vector<Tier> tiers_;
  Redundancies found_;
};

}  // namespace

std::string textOf(const Redundancy& redundancy) {
  if (redundancy.isShort()) return tr("short");
  std::string side = redundancy.spareUnits > 0 ? fmt::format("N+{}", redundancy.spareUnits) : "N";
  if (redundancy.sides == 1) return side;
  return redundancy.spareUnits > 0 ? fmt::format("{}({})", redundancy.sides, side)
                                   : fmt::format("{}N", redundancy.sides);
}

Redundancies redundanciesOf(const Project& project, const DiagramId& diagram) {
  const Diagram* drawn = findDiagram(project, diagram);
  const auto hasDemand = [](const Node* load) { return load->as<Load>()->demand.has_value(); };
  if (!drawn || std::ranges::none_of(loadsOf(*drawn), hasDemand)) return {};
  if (!std::ranges::all_of(errorsOf(project, diagram), &Problem::unfinished)) return {};
  const std::optional<CapacityMap> map = capacityMapOf(project, *drawn);
  return map ? Grader(*map).all() : Redundancies();
}

}  // namespace rbd
