#include <benchmark/benchmark.h>

#include "fileformat/project_file.h"

namespace rbd {
namespace {

/// Parallel pairs in series.
Project pairs(std::int64_t blocks) {
  Diagram diagram{DiagramId("d")};
  NodeId last = inId;
  for (std::int64_t pair = 0; pair < blocks / 2; ++pair) {
    const NodeId join("j" + std::to_string(pair));
    for (const char* side : {"a", "b"}) {
      const NodeId id(side + std::to_string(pair));
      diagram.nodes.push_back({id, Block{Ageing{ByRate{{1.5, RateUnit::Fpmh}}, ByMean{{10}}}}});
      diagram.links.insert(diagram.links.end(), {{last, id}, {id, join}});
    }
    diagram.nodes.push_back({join, Junction{}});
    last = join;
  }
  diagram.links.push_back({last, outId});
  return {.diagrams = {diagram}};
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
