#pragma once

#include <atomic>
#include <functional>

#include "graph/errors.h"

namespace rbd {

/// How long work is stopped and watched. Work polls it at least every 10 ms.
struct Progress {
  const std::atomic<bool>* cancelled = nullptr;
  /// Gets the share done, from 0 to 1, on the thread that started the work.
  std::function<void(double)> onAdvance;

  bool isCancelled() const { return cancelled != nullptr && cancelled->load(std::memory_order_relaxed); }
  void throwIfCancelled() const {
    if (isCancelled()) throw Cancelled();
  }
  void advance(double share) const {
    throwIfCancelled();
    if (onAdvance) onAdvance(share);
  }
};

/// Begins the `index`th of `count` like steps of the whole, and gives that step's progress.
inline Progress stepOf(const Progress& whole, std::size_t index, std::size_t count) {
  const auto advance = [=](double share) {
    whole.advance((static_cast<double>(index) + share) / static_cast<double>(count));
  };
  advance(0);
  return {whole.cancelled, advance};
}

}  // namespace rbd
