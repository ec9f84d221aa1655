#include <benchmark/benchmark.h>

#include <filesystem>
#include <iostream>

#include "tests/benchmarks/fault_trees.h"

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc > 2 || (argc == 2 && !std::filesystem::is_directory(argv[1]))) {
    std::cerr << "usage: benchmarks [--benchmark_filter=REGEX] [FAULT_TREE_FOLDER]\n";
    return 2;
  }
  if (argc == 2) rbd::registerFaultTrees(argv[1]);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
