#include "solvers/answers/client_answers.h"

#include <algorithm>
#include <chrono>

#include "solvers/answers/drawn_data.h"
#include "solvers/answers/single_points.h"
#include "solvers/known_figures.h"

namespace rbd::solver {
namespace {

std::unique_lock<std::timed_mutex> waitFor(std::timed_mutex& turn, const Progress& progress) {
  while (!turn.try_lock_for(std::chrono::milliseconds(4))) progress.throwIfCancelled();
  return {turn, std::adopt_lock};
}

Results percentilesOf(Solution& solution, const Precision& precision, const Progress& progress) {
  Results results;
  Answer& status = results.figures[Figure::UnavailabilityPercentiles];
  try {
    const Spread spread = DrawnData(solution, precision, progress).spread();
    status = spread.status;
    results.unavailabilityPercentiles = spread.percentiles;
  } catch (const Refusal& refusal) {
    status.remark = refusal.what();
  }
  return results;
}

}  // namespace

void ClientAnswers::addTo(Results& results, std::span<const Figure> figures, Solution& solution, const Site& site,
                          const Precision& precision, const Progress& progress) {
  const auto wants = [&](Figure figure) { return std::ranges::count(figures, figure) > 0; };
  for (const Figure figure : {Figure::SinglePoints, Figure::SinglePointCount, Figure::NotMaintainable}) {
    if (!wants(figure)) continue;
    const auto turn = waitFor(pointsTurn_, progress);
    if (!points_) points_ = singlePointsOf(site, progress);
    results.figures[figure] = points_->figures.at(figure);
    if (figure == Figure::SinglePoints) results.singlePoints = points_->singlePoints;
    if (figure == Figure::NotMaintainable) results.notMaintainable = points_->notMaintainable;
  }
  if (wants(Figure::UnavailabilityPercentiles)) {
    const auto turn = waitFor(spreadTurn_, progress);
    if (!spread_ || !covers(spread_->first, precision)) {
      spread_.emplace(precision, percentilesOf(solution, precision, progress));
    }
    results.figures[Figure::UnavailabilityPercentiles] = spread_->second.figures.begin()->second;
    results.unavailabilityPercentiles = spread_->second.unavailabilityPercentiles;
  }
}

}  // namespace rbd::solver
