#pragma once

#include <cstddef>

#include "graph/progress.h"
#include "graph/words.h"

namespace rbd::reduction {

[[noreturn]] inline void throwTooLarge() {
  throw TooLarge(tr("The structure is too tightly meshed for an exact decision diagram."));
}

/// Counts small steps of work, and looks for a cancellation every few thousand.
class Effort {
 public:
  explicit Effort(const Progress& progress) : progress_(progress) { progress.throwIfCancelled(); }

  void spend(std::size_t steps = 1) {
    sincePoll_ += steps;
    if (sincePoll_ < stepsBetweenPolls) return;
    sincePoll_ = 0;
    progress_.throwIfCancelled();
  }

  /// Books the nodes of a finished diagram against the budget of the whole structure.
  void keepNodes(std::size_t nodes) {
    keptNodes_ += nodes;
    if (keptNodes_ > mostKeptNodes) throwTooLarge();
  }

 private:
  static constexpr std::size_t stepsBetweenPolls = 4096;
  static constexpr std::size_t mostKeptNodes = 20'000'000;

  const Progress& progress_;
  std::size_t sincePoll_ = 0;
  std::size_t keptNodes_ = 0;
};

}  // namespace rbd::reduction
