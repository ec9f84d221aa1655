#include <benchmark/benchmark.h>

#include "fileformat/project_file.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

Project pairs(std::int64_t blocks) {
  Diagram diagram = sketches::pairs(static_cast<int>(blocks));
  diagram.id = DiagramId("d");
  return {.diagrams = {std::move(diagram)}};
}

void readFile(benchmark::State& state) {
  const std::string text = projectText(pairs(state.range()));
  while (state.KeepRunning()) benchmark::DoNotOptimize(parseProject(text, "pairs.rbd"));
}
BENCHMARK(readFile)->Arg(1000)->Arg(10000)->Arg(100000)->Unit(benchmark::kMillisecond);

void writeFile(benchmark::State& state) {
  const Project project = pairs(state.range());
  while (state.KeepRunning()) benchmark::DoNotOptimize(projectText(project));
}
BENCHMARK(writeFile)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond);

void findProblems(benchmark::State& state) {
  const Project project = pairs(state.range());
  while (state.KeepRunning()) benchmark::DoNotOptimize(problemsOf(project, DiagramId("d")));
}
BENCHMARK(findProblems)->Arg(100)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace rbd
