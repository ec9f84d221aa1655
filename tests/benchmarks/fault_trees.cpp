#include "tests/benchmarks/fault_trees.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <fstream>

#include "fileformat/files.h"
#include "tests/benchmarks/process.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

struct Totals {
  double ours = 0;
  double scram = 0;
};

std::string sixDigitsOf(const std::string& json, const std::string& key) {
  return fmt::format("{:.6g}", std::stod(json.substr(json.find(':', json.find('"' + key + '"')) + 1)));
}

void importAndSolve(benchmark::State& state, const std::filesystem::path& tree, double expected, Totals& totals) {
  const ScratchFolder scratch;
  const std::string project = scratch / "tree.rbd";
  const std::string output = scratch / "output";
  for ([[maybe_unused]] auto iteration : state) {
    const auto imported = runProcess({POWERRBD_PROGRAM, "import", tree, project}, output);
    const auto solved = runProcess({POWERRBD_PROGRAM, "solve", project, "--json"}, output);
    if (!imported.succeeded || !solved.succeeded ||
        sixDigitsOf(readBytes(output), "unreliability") != fmt::format("{:.6g}", expected)) {
      state.SkipWithError("the top event's probability is not the expected one");
      break;
    }
    state.SetIterationTime(imported.seconds + solved.seconds);
    const auto peer = runProcess({"scram", "--bdd", "--probability", "true", "--limit-order", "1", tree}, output);
    if (!peer.succeeded) {
      state.SetLabel("SCRAM did not run");
      continue;
    }
    totals.ours += imported.seconds + solved.seconds;
    totals.scram += peer.seconds;
    state.SetLabel(fmt::format("SCRAM {:.0f} ms; so far {:.2f} s, {:.2f} of SCRAM's {:.2f} s", 1000 * peer.seconds,
                               totals.ours, totals.ours / totals.scram, totals.scram));
  }
}

}  // namespace

void registerFaultTrees(const std::filesystem::path& folder) {
  static Totals totals;
  std::ifstream table(folder / "expected.csv");
  if (!table) {
    fmt::print(stderr, "{} has no expected.csv, with the columns tree and top_probability\n", folder.string());
  }
  std::string name;
  std::string probability;
  std::getline(table, name);
  while (std::getline(table, name, ',') && std::getline(table, probability)) {
    benchmark::RegisterBenchmark(("faultTree/" + name).c_str(), importAndSolve, folder / (name + ".xml"),
                                 std::stod(probability), std::ref(totals))
        ->Iterations(1)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
}

}  // namespace rbd
