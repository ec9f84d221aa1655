#include <benchmark/benchmark.h>

#include <fmt/format.h>
#include <chrono>
#include <vector>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "solvers/design/improve.h"
#include "solvers/margins.h"
#include "tests/benchmarks/campus.h"
#include "tests/benchmarks/process.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

struct Model {
  const char* file;
  const char* diagram;
};

constexpr Model twoSides{"tests/solvers/cases/site/2n-plus-1", "site"};
constexpr Model threeSides{"tests/solvers/cases/site/three-sides", "site"};
constexpr Model fourSides{"tests/solvers/cases/site/four-to-make-three", "site"};
constexpr Model largeHall{"tests/solvers/cases/site/large-hall", "site"};
constexpr Model everything{"tests/solvers/cases/site/with-everything", "site"};
constexpr Model crews{"tests/models/site-with-crews", "d"};
constexpr Model hall2n{"tests/models/data-hall", "2n"};
constexpr Model hall2n1{"tests/models/data-hall", "2n1"};
constexpr Model example2n{"library/examples/data-hall", "2n"};
constexpr Model example2n1{"library/examples/data-hall", "2n1"};
constexpr Model goldBook{"tests/solvers/cases/loads/gold-book", "network"};
constexpr Model rts79{"tests/solvers/cases/loads/rts-79", "system"};

/// Each run has a new solution and a new seed.
void onSite(benchmark::State& state, Model model, const std::function<void(Solution&)>& work) {
  const auto project =
      std::make_shared<const Project>(readProject(fmt::format(POWERRBD_SOURCE_DIR "/{}.rbd", model.file)));
  for (std::uint64_t seed = 1; state.KeepRunning(); ++seed) {
    Solution solution(project, DiagramId(model.diagram), {.seed = seed});
    work(solution);
  }
}

void siteKg(benchmark::State& state, Model model, Precision precision) {
  onSite(state, model, [&](Solution& solution) {
    const Answer answer =
        solution.figures(std::array{Figure::Unavailability}, precision).figures.at(Figure::Unavailability);
    state.SetLabel(fmt::format("{:.4g} ± {:.2g} %", answer.value.value_or(0), 100 * solver::relativeMargin(answer)));
  });
}

/// The label is that of the first figure. One that gets no answer has no time to show.
void siteFigures(benchmark::State& state, Model model, const std::vector<Figure>& figures, Precision precision = {}) {
  onSite(state, model, [&](Solution& solution) {
    const Results results = solution.figures(figures, precision);
    const Answer& first = results.figures.at(figures.front());
    if (first.value)
      state.SetLabel(fmt::format("{:.4g} ± {:.2g} %", *first.value, 100 * solver::relativeMargin(first)));
    for (const auto& [figure, answer] : results.figures) {
      if (answer.method == Method::None) state.SkipWithError(answer.remark.c_str());
    }
  });
}

void siteMainFigures(benchmark::State& state, Model model) {
  onSite(state, model, [](Solution& solution) { benchmark::DoNotOptimize(solution.figures(mainFigures())); });
}

void siteWeakSpots(benchmark::State& state, Model model) {
  onSite(state, model, [](Solution& solution) { benchmark::DoNotOptimize(solution.weakSpots()); });
}

void siteImprove(benchmark::State& state, Model model) {
  onSite(state, model, [&](Solution& solution) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start = Clock::now();
    std::optional<std::chrono::duration<double>> first;
    const Improvements rows =
        improvementsOf(solution, {}, [&](const Improvements&) { first = first.value_or(Clock::now() - start); });
    state.SetLabel(
        fmt::format("{} rows, the first in {:.2f} s", rows.size(), first.value_or(Clock::now() - start).count()));
  });
}

void campusCommand(benchmark::State& state, const char* figures) {
  const ScratchFolder scratch;
  const std::string file = scratch.write("campus.rbd", campusText());
  const std::string peak = scratch / "peak";
  for ([[maybe_unused]] auto iteration : state) {
    const FinishedProcess run = runProcess(
        {"time", "-q", "-f", "%M", "-o", peak, POWERRBD_PROGRAM, "solve", file, "--figures", figures}, scratch / "out");
    if (!run.succeeded) return state.SkipWithError("the site was not solved");
  }
  state.counters["peak_MB"] = std::stod(readBytes(peak)) / 1024;
}

constexpr Precision to(double margin) { return {margin, 4, false}; }

#define ON_SITE(...) BENCHMARK_CAPTURE(__VA_ARGS__)->UseRealTime()->Iterations(5)->Unit(benchmark::kMillisecond)

ON_SITE(siteKg, twoSidesToAThousandth, twoSides, to(1e-3));
ON_SITE(siteKg, threeSidesToAThousandth, threeSides, to(1e-3));
ON_SITE(siteKg, fourSidesToAThousandth, fourSides, to(1e-3));
ON_SITE(siteKg, largeHallToOnePerCent, largeHall, to(0.01));
ON_SITE(siteKg, everythingToFivePerCent, everything, to(0.05));
ON_SITE(siteKg, everythingToOnePerCent, everything, to(0.01));
ON_SITE(siteKg, crewsToFivePerCent, crews, to(0.05));
ON_SITE(siteKg, crewsToOnePerCent, crews, to(0.01));
ON_SITE(siteKg, largeHallAtFirst, largeHall, firstLook);
ON_SITE(siteKg, crewsAtFirst, crews, firstLook);
ON_SITE(siteKg, hall2n1AtFirst, hall2n1, firstLook);
ON_SITE(siteMainFigures, twoSides, twoSides);
ON_SITE(siteMainFigures, threeSides, threeSides);
ON_SITE(siteMainFigures, fourSides, fourSides);
ON_SITE(siteMainFigures, largeHall, largeHall);
ON_SITE(siteMainFigures, hall2n, hall2n);
ON_SITE(siteMainFigures, hall2n1, hall2n1);
ON_SITE(siteWeakSpots, twoSides, twoSides);
ON_SITE(siteWeakSpots, threeSides, threeSides);
ON_SITE(siteWeakSpots, fourSides, fourSides);
ON_SITE(siteWeakSpots, largeHall, largeHall);
ON_SITE(siteImprove, fourSides, fourSides);
ON_SITE(siteImprove, hall2n, hall2n);

const std::vector loads{Figure::Unavailability, Figure::Loads};
const std::vector energy{Figure::Unavailability, Figure::EnergyNotSupplied};
const std::vector singlePoints{Figure::SinglePointCount, Figure::SinglePoints, Figure::NotMaintainable};

ON_SITE(siteKg, example2nAtFirst, example2n, firstLook);
ON_SITE(siteKg, example2n1AtFirst, example2n1, firstLook);
ON_SITE(siteKg, example2nToOnePerCent, example2n, to(0.01));
ON_SITE(siteKg, example2n1ToOnePerCent, example2n1, to(0.01));
ON_SITE(siteFigures, goldBookLoads, goldBook, loads);
ON_SITE(siteFigures, rts79, rts79, energy);
ON_SITE(siteFigures, example2nSinglePoints, example2n, singlePoints);
ON_SITE(siteFigures, example2n1SinglePoints, example2n1, singlePoints);
ON_SITE(siteFigures, example2nCauses, example2n, {Figure::OutageCauses});
ON_SITE(siteFigures, example2n1Causes, example2n1, {Figure::OutageCauses});
ON_SITE(siteFigures, example2nBlackout, example2n, {Figure::BlackoutRisk}, to(0.05));
ON_SITE(siteFigures, example2n1Blackout, example2n1, {Figure::BlackoutRisk}, to(0.05));
ON_SITE(siteFigures, example2nPercentiles, example2n, {Figure::UnavailabilityPercentiles});
ON_SITE(siteFigures, example2n1Percentiles, example2n1, {Figure::UnavailabilityPercentiles});
ON_SITE(campusCommand, fiftyLoads, "unavailability,outages_per_year,loads");
ON_SITE(campusCommand, fiftyLoadsWithEnergy, "unavailability,outages_per_year,loads,energy_not_supplied_kwh_per_year");

}  // namespace
}  // namespace rbd
