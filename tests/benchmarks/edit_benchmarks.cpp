#include <benchmark/benchmark.h>

#include "graph/lookup.h"
#include "solvers/solve.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

/// Gives each block rates of its own, so that no work is shared between them.
Project unlike(Diagram diagram) {
  double factor = 1;
  forEachNode(diagram, [&](Node& node) {
    if (auto* block = node.as<Block>()) block->behaviour = Ageing{ByRate{{1e-6 * factor}}, ByMean{{2 * factor}}};
    factor += 0.01;
  });
  return {.diagrams = {std::move(diagram)}};
}

Diagram standbyGroups(int blocks) {
  Diagram diagram;
  NodeId last = inId;
  for (int group = 0; group < blocks / 2; ++group) {
    diagram.nodes.push_back(sketches::standby("s" + std::to_string(group) + "-", 2));
    diagram.links.push_back({last, diagram.nodes.back().id});
    last = diagram.nodes.back().id;
  }
  diagram.links.push_back({last, outId});
  return diagram;
}

void editARate(benchmark::State& state, Diagram (*make)(int)) {
  Project project = unlike(make(static_cast<int>(state.range(0))));
  Ageing* edited = nullptr;
  forEachNode(project.diagrams[0], [&](Node& node) {
    if (auto* block = node.as<Block>()) edited = &std::get<Ageing>(block->behaviour);
  });
  for ([[maybe_unused]] auto round : state) {
    std::get<ByRate>(edited->life).rate.amount *= 1.0001;
    benchmark::DoNotOptimize(solve(project, project.diagrams[0].id));
  }
}

/// Each round rewires the diagram, so that its structure is compiled afresh.
void editTheStructure(benchmark::State& state) {
  Project project = unlike(sketches::pairs(static_cast<int>(state.range(0))));
  Diagram& diagram = project.diagrams[0];
  diagram.links.push_back({inId, outId});
  std::size_t target = 0;
  for ([[maybe_unused]] auto round : state) {
    diagram.links.back().to = diagram.nodes[++target % (diagram.nodes.size() / 2)].id;
    benchmark::DoNotOptimize(solve(project, diagram.id));
  }
}

void bothSizes(benchmark::internal::Benchmark* timed) { timed->Arg(100)->Arg(1000)->Unit(benchmark::kMillisecond); }

BENCHMARK_CAPTURE(editARate, pairs, sketches::pairs)->Apply(bothSizes);
BENCHMARK_CAPTURE(editARate, standbyGroups, standbyGroups)->Apply(bothSizes);
BENCHMARK(editTheStructure)->Apply(bothSizes);

}  // namespace
}  // namespace rbd
