#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace rbd::simulation {

using GateIndex = std::int32_t;
inline constexpr std::int32_t none = -1;

/// On while at least `need` of its inputs are. One without inputs is switched from outside.
struct Gate {
  int need = 1;
  std::vector<GateIndex> inputs;
};

struct GateState {
  /// Inputs that are on and in no loop with the gate, less its need.
  std::int32_t surplus = 0;
  /// Inputs that are on and in a loop with it, and those among them of lower rank: only they can keep it on.
  std::int32_t fromLoop = 0;
  std::int32_t fromEarlier = 0;
  /// 0 while it is off.
  std::int32_t rank = 0;
};
using GateStates = std::vector<GateState>;

/// Gates, wired for following changes. Immutable.
class Gates {
 public:
  Gates() = default;
  Gates(const std::vector<Gate>& gates, const std::vector<GateIndex>& watched);

  std::size_t size() const { return allOff_.size(); }
  int needOf(GateIndex gate) const { return -allOff_[gate].surplus; }
  std::span<const GateIndex> plainInputsOf(GateIndex gate) const {
    return arcs(lists_[gate].plainIn, lists_[gate + 1].plainOut);
  }
  std::span<const GateIndex> loopInputsOf(GateIndex gate) const {
    return arcs(lists_[gate].loopIn, lists_[gate].plainIn);
  }

 private:
  friend class Spreader;

  /// Where a gate's lists begin in `arcs_`; the last ends where the next gate's first begins.
  struct Lists {
    std::int32_t plainOut = 0;
    std::int32_t loopOut = 0;
    std::int32_t loopIn = 0;
    std::int32_t plainIn = 0;
    bool watched = false;
  };

  std::span<const GateIndex> arcs(std::int32_t first, std::int32_t last) const {
    return {arcs_.data() + first, arcs_.data() + last};
  }

  std::vector<Lists> lists_;
  std::vector<GateIndex> arcs_;
  GateStates allOff_;
  std::vector<GateIndex> alwaysOn_;
};

/// Carries changes through the gates, touching only those that they reach. A loop never keeps itself on.
class Spreader {
 public:
  explicit Spreader(const Gates& gates) : gates_(gates) {}

  void reset(GateStates& states);
  void switchOn(GateStates& states, GateIndex gate) {
    if (++states[gate].surplus >= 0) rising_.push_back(gate);
  }
  void switchOff(GateStates& states, GateIndex gate) {
    if (--states[gate].surplus < 0) falling_.push_back(gate);
  }
  bool isSettled() const { return rising_.empty() && falling_.empty(); }
  /// Adds to `touched` the watched gates that may have changed, and gives the number of gates that it visited.
  std::size_t spread(GateStates& states, std::vector<GateIndex>& touched);

 private:
  void turnOff(GateStates& states, GateIndex gate);
  void turnOn(GateStates& states, GateIndex gate);
  void takeRank(GateStates& states, GateIndex gate) const;

  const Gates& gates_;
  std::vector<GateIndex> rising_;
  std::vector<GateIndex> falling_;
};

}  // namespace rbd::simulation
