#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include "fileformat/files.h"
#include "tests/benchmarks/process.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

std::string nested(int levels, int copies) {
  std::string text = "<project>";
  for (int level = 0; level < levels; ++level) {
    text +=
        fmt::format("<diagram id='d{}'><block id='b' diagram='d{}' count='{}'/></diagram>\n", level, level + 1, copies);
  }
  return text + fmt::format("<diagram id='d{}'><block id='b'><life rate='1'/></block></diagram></project>", levels);
}

std::string doubling() { return nested(99, 2); }
std::string longChain() { return nested(800'000, 1); }

std::string overAMillionBlocks() {
  std::string text = "<project><diagram id='d'>";
  for (int index = 0; index <= 1'000'000; ++index)
    text += fmt::format("<block id='b{}'><life rate='1'/></block>\n", index);
  return text + "</diagram></project>";
}

void refuseCommand(benchmark::State& state, std::string (*make)()) {
  const ScratchFolder scratch;
  const std::string file = scratch.write("large.rbd", make());
  const std::string peak = scratch / "peak";
  for ([[maybe_unused]] auto iteration : state) {
    if (runProcess({"time", "-q", "-f", "%M", "-o", peak, POWERRBD_PROGRAM, "solve", file}, scratch / "errors",
                   STDERR_FILENO)
            .succeeded)
      state.SkipWithError("the file was not refused");
  }
  state.counters["peak_MB"] = std::stod(readBytes(peak)) / 1024;
}
BENCHMARK_CAPTURE(refuseCommand, doubling, doubling)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(refuseCommand, longChain, longChain)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(refuseCommand, overAMillionBlocks, overAMillionBlocks)->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace
}  // namespace rbd
