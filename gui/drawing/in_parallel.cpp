#include "gui/drawing/in_parallel.h"

#include <future>
#include <thread>

#include "graph/language.h"

namespace rbd {

void inParallel(std::size_t count, const Progress& progress,
                const std::function<void(std::size_t index, const Progress&)>& work) {
  // Each may hold a chain of its own in memory.
  constexpr std::size_t mostThreads = 4;
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  const auto serve = [&, language = currentLanguage()](const Progress& own) {
    const InLanguage asCaller(language);
    try {
      for (std::size_t index = next++; index < count; index = next++, ++done) {
        own.advance(0);
        work(index, own);
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> others;
  while (others.size() + 1 < std::min({count, mostThreads, std::size_t{std::thread::hardware_concurrency()}}))
    others.push_back(std::async(std::launch::async, serve, Progress{progress.cancelled, {}}));
  serve({progress.cancelled, [&](double share) { progress.advance((double(done) + share) / double(count)); }});
  for (std::future<void>& other : others) other.get();
}

}  // namespace rbd
