#include "solvers/known_figures.h"

#include <tuple>

#include "solvers/margins.h"
#include "solvers/numerics/distribution.h"

namespace rbd::solver {
namespace {

/// Copies a figure with its table.
void copy(Figure figure, const Results& from, Results& to) {
  to.figures[figure] = from.figures.at(figure);
  if (figure == Figure::StatesLongRun) to.statesLongRun = from.statesLongRun;
  if (figure == Figure::StatesAtMission) to.statesAtMission = from.statesAtMission;
  if (figure == Figure::BlackoutRisk) to.blackoutEnds = from.blackoutEnds;
  if (figure == Figure::OutageLengths) to.outageLengths = from.outageLengths;
  if (figure == Figure::OutageCauses)
    std::tie(to.outageCauses, to.foldedCauses) = std::tie(from.outageCauses, from.foldedCauses);
  if (figure != Figure::Birnbaum && figure != Figure::Criticality) return;
  to.importance = from.importance;
  to.flatBatteryShare = from.flatBatteryShare;
}

}  // namespace

bool covers(const Precision& done, const Precision& asked) {
  return done.margin <= asked.margin && done.work >= asked.work && (done.prefersExact || !asked.prefersExact);
}

double marginOf(Figure figure, const Answer& answer) {
  if (infoOf(figure).measure == Measure::Table) return answer.method == Method::None ? forever : 0;
  const double margin = relativeMargin(answer);
  if (margin == 0 || margin == forever || infoOf(figure).measure != Measure::NearOne) return margin;
  return margin * std::max(1.0, *answer.value / (1 - *answer.value));
}

bool KnownFigures::isSettled(Figure figure, const Precision& precision) {
  const std::scoped_lock lock(mutex_);
  const auto done = reached_.find(figure);
  if (done == reached_.end()) return false;
  const Answer& answer = known_.figures.at(figure);
  const bool isTable = infoOf(figure).measure == Measure::Table;
  if (isExact(answer) && answer.method < Method::Simulation) return true;
  const bool isCloseEnough = !isTable && marginOf(figure, answer) <= precision.margin;
  return std::ranges::any_of(done->second, [&](const Precision& one) {
    return covers(one, precision) || (isCloseEnough && (one.prefersExact || !precision.prefersExact));
  });
}

void KnownFigures::keep(const Results& found) {
  const std::scoped_lock lock(mutex_);
  for (const auto& [figure, answer] : found.figures) {
    const Answer* old = findAnswer(known_, figure);
    if (!old || old->method == answer.method || marginOf(figure, answer) <= marginOf(figure, *old))
      copy(figure, found, known_);
  }
}

void KnownFigures::markReached(Figure figure, const Precision& precision) {
  const std::scoped_lock lock(mutex_);
  reached_[figure].push_back(precision);
}

std::set<Figure> KnownFigures::unsettled(std::set<Figure> figures, const Precision& precision) {
  std::erase_if(figures, [&](Figure figure) { return isSettled(figure, precision); });
  return figures;
}

void KnownFigures::copyTo(Results& results, std::span<const Figure> figures, const Precision& precision) {
  const std::scoped_lock lock(mutex_);
  for (const Figure figure : figures) {
    if (!known_.figures.contains(figure)) continue;
    copy(figure, known_, results);
    Answer& answer = results.figures.at(figure);
    if (answer.interval && marginOf(figure, answer) <= precision.margin && answer.remark == remarkOnShortfall())
      answer.remark.clear();
  }
}

}  // namespace rbd::solver
