#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace rbd::solver {

using GateIndex = std::int32_t;
inline constexpr std::int32_t none = -1;

/// On while at least `need` of its inputs are. The inputs of one that has none are switched from outside.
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
  friend class GateStates;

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
  std::vector<GateState> allOff_;
  std::vector<GateIndex> alwaysOn_;
};

/// Which gates are on. A change touches only the gates that it reaches, and a loop never keeps itself on. Changes that
/// have not been spread yet are part of the value, so that a copy made meanwhile follows them too.
class GateStates {
 public:
  GateStates() = default;
  /// All is off, and nothing is spread yet. The gates must outlive it.
  explicit GateStates(const Gates& gates) : gates_(&gates), states_(gates.allOff_), rising_(gates.alwaysOn_) {}

  bool isOn(GateIndex gate) const { return states_[gate].rank > 0; }
  /// Of the gates in a loop, only those of lower rank keep one on.
  int rankOf(GateIndex gate) const { return states_[gate].rank; }
  /// Switches that many more inputs on, or off if negative.
  void feed(GateIndex gate, int inputs) {
    ((states_[gate].surplus += inputs) < 0 ? falling_ : rising_).push_back(gate);
  }
  bool isFed(GateIndex gate) const { return states_[gate].surplus >= 0; }
  /// How many more inputs are on than it needs.
  int surplusOf(GateIndex gate) const { return states_[gate].surplus; }
  bool isSettled() const { return rising_.empty() && falling_.empty(); }

  /// Adds to `touched` the watched gates that may have changed, and gives the number of gates that it visited.
  std::size_t spread(std::vector<GateIndex>& touched);

 private:
  void turnOff(GateIndex gate);
  void turnOn(GateIndex gate);
  void takeRank(GateIndex gate);

  const Gates* gates_ = nullptr;
  std::vector<GateState> states_;
  std::vector<GateIndex> rising_;
  std::vector<GateIndex> falling_;
};

/// As loopsOf(), with each gate's number no lower than those of its inputs.
std::vector<int> loopsAmong(const std::vector<Gate>& gates);

}  // namespace rbd::solver
