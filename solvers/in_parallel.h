#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>
#include <future>
#include <thread>
#include <vector>

#include "graph/language.h"

namespace rbd::solver {

/// Does `work` for each index below `count`, in rising order, on all cores. `afterOwn` follows each that the calling
/// thread has done. An exception from either ends the rest.
inline void inParallel(std::size_t count, const std::function<void(std::size_t)>& work,
                       const std::function<void(std::size_t)>& afterOwn) {
  std::atomic<std::size_t> next = 0;
  const auto serve = [&, language = currentLanguage()](bool isOwn) {
    const InLanguage asCaller(language);
    try {
      for (std::size_t index = next++; index < count; index = next++) {
        work(index);
        if (isOwn) afterOwn(index);
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> others;
  while (others.size() + 1 < std::min<std::size_t>(std::thread::hardware_concurrency(), count)) {
    others.push_back(std::async(std::launch::async, serve, false));
  }
  serve(true);
  for (auto& other : others) other.get();
}

}  // namespace rbd::solver
