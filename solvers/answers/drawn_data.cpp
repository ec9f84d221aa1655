#include "solvers/answers/drawn_data.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <optional>

#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/answers/monomials.h"
#include "solvers/answers/quantiles.h"
#include "solvers/in_parallel.h"
#include "solvers/margins.h"

namespace rbd::solver {
namespace {

constexpr std::array perCents{5, 50, 95};
constexpr std::size_t mostLeading = 64;
constexpr std::size_t folds = 4;
constexpr std::size_t mostFitted = 400;
constexpr std::size_t fewestSimulated = 64;

constexpr Precision forChains{.margin = 0.01, .work = 0.01, .prefersExact = false};
/// Many rough simulations tell more of a spread than a few close ones.
constexpr Precision forSimulation{.margin = 0.25, .work = 0.004, .prefersExact = false};
constexpr Precision forCauses{.margin = 0.1, .work = 0.03, .prefersExact = false};
constexpr Precision forTornado{.margin = 1e-3, .work = 0.02, .prefersExact = false};

/// Of the logarithm.
double varianceOf(const Answer& answer) { return std::pow(std::min(relativeMargin(answer), 1.5) / 1.96, 2); }

double widthOf(const TornadoRow& row) { return std::abs(*row.withLongerTimes.value - *row.withShorterTimes.value); }

double marginOf(const Spread& spread) {
  double margin = 0;
  for (const auto& [perCent, answer] : spread.percentiles) margin = std::max(margin, relativeMargin(answer));
  return margin;
}

Answer fromLogarithm(const Quantile& quantile, Method method) {
  const auto chance = [](double logarithm) { return std::exp(std::min(logarithm, 0.0)); };
  return {chance(quantile.value), method, Interval{chance(quantile.interval.low), chance(quantile.interval.high)}, {}};
}

}  // namespace

DrawnData::DrawnData(Solution& solution, const Precision& precision, const Progress& progress)
    : solution_(solution),
      precision_(precision),
      progress_(progress),
      data_(solution.project(), solution.diagram(), solution.premises().seed) {
  if (data_.all().empty()) {
    throw Refusal(
        tr("No data is marked as uncertain. Give a life or a repair time an error factor, or give the project one for "
           "all: 3 is usual for handbook data."));
  }
  const Answer typed = unavailabilityWith(std::vector<double>(data_.all().size()), 0, forChains);
  method_ = typed.method;
  chooseLeadingData();
  chooseMonomials();
}

// Few and noisy draws can't show which blocks fail together, so the causes are asked. A solution of its own keeps the
// result from depending on what else has been asked.
void DrawnData::chooseMonomials() {
  std::vector<Datum> data;
  data.reserve(leading_.size());
  for (const std::size_t datum : leading_) data.push_back(data_.all()[datum]);
  Results found;
  if (method_ == Method::Simulation) {
    Solution own(borrowed(solution_.project()), solution_.diagram(), solution_.premises());
    found = own.figures(std::array{Figure::OutageCauses}, forCauses, {progress_.cancelled, {}});
  }
  monomials_ = monomialsFor(data, found.outageCauses, *findDiagram(solution_.project(), solution_.diagram()));
}

void DrawnData::chooseLeadingData() {
  leading_.resize(data_.all().size());
  std::iota(leading_.begin(), leading_.end(), 0);
  if (leading_.size() <= mostLeading) return;
  std::map<NodeId, double> shares;
  for (const Importance& spot : solution_.weakSpots(firstLook, {progress_.cancelled, {}}).weakSpots) {
    shares[spot.node] += spot.share.value.value_or(0);
  }
  std::vector<double> weights;
  for (const Datum& datum : data_.all()) {
    double share = 0;
    // A block in a standby group has no share of its own, and so is never passed over.
    for (const NodeId& node : datum.nodes) share += shares.contains(node) ? shares[node] : 1;
    weights.push_back(share * std::log(datum.errorFactor));
  }
  std::ranges::stable_sort(leading_, std::greater(), [&](std::size_t datum) { return weights[datum]; });
  leading_.resize(mostLeading);
}

Answer DrawnData::unavailabilityWith(std::span<const double> shifts, std::size_t stream,
                                     const Precision& precision) const {
  const Project project = data_.projectWith(shifts);
  Premises premises = solution_.premises();
  premises.seed = premises.seed * 1000003 + stream;
  const auto solvedBy = [&](Simulate simulate, const Precision& effort) {
    Premises own = premises;
    own.simulate = simulate;
    Solution solution(borrowed(project), solution_.diagram(), own);
    Results results = solution.figures(std::array{Figure::Unavailability}, effort, {progress_.cancelled, {}});
    return results.figures[Figure::Unavailability];
  };
  Answer answer;
  const bool maySimulate = premises.simulate != Simulate::Never;
  if (premises.simulate != Simulate::Always && method_ != Method::Simulation) {
    answer = solvedBy(Simulate::Never, precision);
    if (!answer.value && !maySimulate) answer = solvedBy(Simulate::Never, {});
    if (answer.value && (!maySimulate || relativeMargin(answer) < forSimulation.margin)) return answer;
  }
  for (Precision effort = forSimulation; maySimulate && effort.work < 1; effort.work *= 8) {
    answer = solvedBy(Simulate::Always, effort);
    if (answer.value && relativeMargin(answer) < 1) break;
  }
  if (!answer.value) {
    throw Refusal(joined(tr("The unavailability couldn't be found for all draws of the data."), answer.remark));
  }
  return answer;
}

// Work is counted, never timed: a solve is taken to cost in step with the drawing, and more for a chain.
std::size_t DrawnData::affordableDraws() const {
  if (method_ == Method::Simulation)
    return static_cast<std::size_t>(std::clamp<double>(96 * precision_.work, fewestSimulated, 2048));
  const bool isPlain = method_ == Method::Reduction || method_ == Method::DecisionDiagram;
  const double cost = static_cast<double>(data_.nodeCount() + 5) * (isPlain ? 1 : 40);
  return static_cast<std::size_t>(std::clamp(8e5 * precision_.work / cost, 96.0, 8192.0));
}

std::vector<double> DrawnData::leadingShiftsOf(std::size_t draw) const {
  std::vector<double> shifts;
  shifts.reserve(leading_.size());
  for (const std::size_t datum : leading_) shifts.push_back(data_.shiftOf(datum, draw));
  return shifts;
}

void DrawnData::solveUpTo(std::size_t count) {
  const std::size_t first = solved_.size();
  solved_.resize(count);
  observations_.resize(count);
  const auto solveOne = [&](std::size_t index) {
    const std::size_t draw = first + index;
    const Answer& answer = solved_[draw] = unavailabilityWith(data_.shiftsOf(draw), draw + 1, forChains);
    // The logarithm of a fair estimate is too low by half its variance.
    const double bias = answer.method == Method::Simulation ? varianceOf(answer) / 2 : 0;
    observations_[draw] = {leadingShiftsOf(draw), std::log(*answer.value) + bias, varianceOf(answer)};
  };
  const auto most = static_cast<double>(affordableDraws());
  inParallel(count - first, solveOne,
             [&](std::size_t index) { progress_.advance(0.9 * static_cast<double>(first + index) / most); });
}

Response DrawnData::responseWithout(std::size_t fold) const {
  std::vector<const Observation*> fitted;
  for (std::size_t draw = 0; draw < observations_.size() && fitted.size() < mostFitted; ++draw) {
    if (draw % folds != fold) fitted.push_back(&observations_[draw]);
  }
  return {monomials_, fitted};
}

bool DrawnData::isFitted() const {
  const auto [least, most] = std::ranges::minmax_element(solved_, {}, &Answer::value);
  return *least->value > 0 && *most->value > *least->value * (1 + 1e-9);
}

Spread DrawnData::plainSpread() const {
  Spread spread;
  for (const Answer& answer : solved_) spread.draws.push_back(*answer.value);
  std::vector<double> rising = spread.draws;
  std::ranges::sort(rising);
  const bool isSteady = rising.back() <= rising.front() * (1 + 1e-9);
  for (const int perCent : perCents) {
    const Quantile quantile = plainQuantile(rising, perCent / 100.0);
    spread.percentiles[perCent] =
        isSteady ? solved_.front() : Answer{quantile.value, Method::Simulation, quantile.interval, {}};
  }
  return spread;
}

// Each draw is foretold by the response that was fitted without its fold, so that no miss is flattered.
Spread DrawnData::fittedSpread() const {
  std::vector<std::optional<Response>> responses(folds);
  const auto heed = [&](std::size_t) { progress_.throwIfCancelled(); };
  inParallel(folds, [&](std::size_t fold) { responses[fold] = responseWithout(fold); }, heed);

  const auto count = static_cast<double>(observations_.size());
  std::vector<CheckedDraw> checked;
  std::vector<double> logarithms;
  double meanMiss = 0;
  double squaredMiss = 0;
  double noise = 0;
  for (const Observation& one : observations_) {
    checked.push_back({responses[checked.size() % folds]->at(one.shifts), one.logValue, one.variance});
    logarithms.push_back(one.logValue);
    meanMiss += (one.logValue - checked.back().foretold) / count;
    squaredMiss += std::pow(one.logValue - checked.back().foretold, 2) / count;
    noise += one.variance / count;
  }
  std::ranges::sort(logarithms);
  const double width = plainQuantile(logarithms, 0.95).value - plainQuantile(logarithms, 0.05).value;
  const double mostForetold = 1e6 * std::max(precision_.work, 1.0) / static_cast<double>(leading_.size() + 2);
  constexpr std::size_t batch = 1024;
  const auto batches =
      static_cast<std::size_t>(std::clamp(std::pow(4 * width / precision_.margin, 2), 8192.0, mostForetold)) / batch;
  std::vector<double> foretold(batches * batch);
  const auto foretell = [&](std::size_t number) {
    for (std::size_t draw = number * batch; draw < (number + 1) * batch; ++draw) {
      foretold[draw] = responses[draw % folds]->at(leadingShiftsOf(draw));
    }
  };
  inParallel(batches, foretell, heed);

  Spread spread;
  if (method_ == Method::Simulation) {
    for (const double value : std::span(foretold).first(4 * batch)) spread.draws.push_back(std::exp(value + meanMiss));
    spread.sharedError = std::sqrt(squaredMiss / count);
    spread.ownError = std::sqrt(std::max(squaredMiss - noise, noise / 4));
  } else {
    for (const Answer& answer : solved_) spread.draws.push_back(*answer.value);
    spread.sharedError = std::sqrt(noise);
  }
  std::ranges::sort(foretold);
  double least = -HUGE_VAL;
  for (const int perCent : perCents) {
    progress_.throwIfCancelled();
    Quantile quantile = correctedQuantile(foretold, checked, perCent / 100.0);
    least = quantile.value = std::max(quantile.value, least);
    // Bounds may all err to one side.
    const double bounds = method_ == Method::Simulation ? 0 : 1.96 * std::sqrt(noise);
    quantile.interval = {quantile.interval.low - bounds, std::max(quantile.interval.high, least) + bounds};
    spread.percentiles[perCent] = fromLogarithm(quantile, Method::Simulation);
  }
  return spread;
}

Spread DrawnData::spread() {
  const std::size_t most = affordableDraws();
  // Enough to compare two designs by, to a few per cent.
  const std::size_t first =
      method_ == Method::Simulation ? fewestSimulated : std::clamp<std::size_t>(most / 4, 96, 2048);
  for (std::size_t count = first;; count = std::min(2 * count, most)) {
    solveUpTo(count);
    Spread spread = isFitted() ? fittedSpread() : plainSpread();
    const bool isClose = marginOf(spread) <= precision_.margin;
    if (!isClose && count < most) continue;
    spread.status = {.method = spread.percentiles.at(50).method, .remark = isClose ? "" : remarkOnShortfall()};
    return spread;
  }
}

TornadoRow DrawnData::rowOf(std::size_t leading) const {
  const Datum& datum = data_.all()[leading_[leading]];
  return {.label = datum.label, .law = datum.law, .errorFactor = datum.errorFactor, .nodes = datum.nodes};
}

std::vector<TornadoRow> DrawnData::solvedTornado() const {
  std::vector<TornadoRow> rows(leading_.size());
  const auto solveRow = [&](std::size_t place) {
    TornadoRow& row = rows[place] = rowOf(place);
    std::vector<double> shifts(data_.all().size());
    shifts[leading_[place]] = std::log(row.errorFactor);
    row.withLongerTimes = unavailabilityWith(shifts, 0, forTornado);
    shifts[leading_[place]] *= -1;
    row.withShorterTimes = unavailabilityWith(shifts, 0, forTornado);
  };
  inParallel(rows.size(), solveRow, [&](std::size_t) { progress_.throwIfCancelled(); });
  std::erase_if(rows, [](const TornadoRow& row) {
    double doubt = 0;
    for (const Answer* end : {&row.withShorterTimes, &row.withLongerTimes}) {
      doubt += *end->value * std::max(relativeMargin(*end), 5e-4);
    }
    return widthOf(row) <= doubt;
  });
  return rows;
}

std::vector<TornadoRow> DrawnData::fittedTornado(const Answer& asTyped) const {
  std::vector<TornadoRow> rows;
  if (!isFitted() || asTyped.value.value_or(0) == 0) return rows;
  const Response response = responseWithout(folds);
  const std::vector<double> typed(leading_.size());
  const auto endAt = [&](const std::vector<double>& shifts) {
    const double value = std::log(*asTyped.value) + response.at(shifts) - response.at(typed);
    const double margin = std::hypot(1.96 * response.deviationBetween(shifts, typed), relativeMargin(asTyped));
    Answer end = fromLogarithm({value, {value - margin, value + margin}}, Method::Simulation);
    end.remark = tr("Read from a curve that was fitted to simulated draws of the data.");
    return end;
  };
  for (std::size_t place = 0; place < leading_.size(); ++place) {
    progress_.throwIfCancelled();
    TornadoRow row = rowOf(place);
    std::vector<double> longer = typed;
    std::vector<double> shorter = typed;
    longer[place] = std::log(row.errorFactor);
    shorter[place] = -longer[place];
    // Among dozens of data, some would pass a weaker test by chance.
    if (std::abs(response.at(longer) - response.at(shorter)) < 3 * response.deviationBetween(longer, shorter)) continue;
    row.withLongerTimes = endAt(longer);
    row.withShorterTimes = endAt(shorter);
    rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<TornadoRow> DrawnData::tornado(const Answer& asTyped) const {
  std::vector<TornadoRow> rows = method_ == Method::Simulation ? fittedTornado(asTyped) : solvedTornado();
  std::ranges::stable_sort(rows, std::greater(), widthOf);
  return rows;
}

}  // namespace rbd::solver
