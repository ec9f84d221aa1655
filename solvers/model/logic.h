#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "solvers/model/circuit.h"

namespace rbd::exact {

/// Works out some signals of a circuit from the values of their leaves, again and again. Leaves start true.
class Logic {
 public:
  using Slot = int;

  Logic(const Circuit& circuit, std::span<const SignalIndex> roots)
      : signals_(circuit.closureOf(roots)), values_(signals_.size(), 1) {
    for (Slot slot = 0; slot < std::ssize(signals_); ++slot) {
      const Signal& signal = circuit[signals_[slot]];
      if (signal.isLeaf()) continue;
      Step& step = steps_.emplace_back(Step{&signal, slot, {}});
      for (const SignalIndex input : signal.inputs) step.inputs.push_back(slotOf(input));
    }
  }

  const std::vector<SignalIndex>& signals() const { return signals_; }
  Slot slotOf(SignalIndex signal) const {
    return static_cast<Slot>(std::ranges::lower_bound(signals_, signal) - signals_.begin());
  }
  void set(Slot leaf, bool value) { values_[leaf] = static_cast<char>(value); }
  bool operator[](Slot slot) const { return values_[slot] != 0; }

  void evaluate() {
    for (const Step& step : steps_) {
      const auto isTrue = [&](Slot slot) { return values_[slot] != 0; };
      if (step.signal->gate != Gate::Reach) {
        set(step.slot, std::ranges::count_if(step.inputs, isTrue) >= step.signal->need);
        continue;
      }
      step.signal->wiring->findLive([&](VariableIndex variable) { return isTrue(step.inputs[variable]); }, walk_);
      set(step.slot, std::ranges::find(walk_.live, step.signal->target) != walk_.live.end());
    }
  }

 private:
  struct Step {
    const Signal* signal;
    Slot slot;
    std::vector<Slot> inputs;
  };
  std::vector<SignalIndex> signals_;
  std::vector<char> values_;
  std::vector<Step> steps_;
  Wiring::Walk walk_;
};

}  // namespace rbd::exact
