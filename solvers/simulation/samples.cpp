#include "solvers/simulation/samples.h"

#include <boost/math/distributions/students_t.hpp>

namespace rbd::solver::simulation {
namespace {

/// How many standard errors make half of a 95 % interval.
double studentFactor(double degrees) {
  using Quick = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return boost::math::quantile(boost::math::students_t_distribution<double, Quick>(degrees), 0.975);
}

}  // namespace

void Samples::add(Tally batch) {
  total_.scores.resize(batch.scores.size());
  for (std::size_t score = 0; score < batch.scores.size(); ++score) total_.scores[score] += batch.scores[score];
  for (std::size_t kind = 0; kind < scoreKinds; ++kind) total_.hits[kind] += batch.hits[kind];
  total_.histories += batch.histories;
  total_.work += batch.work;
  total_.events += batch.events;
  total_.wasEverUp = total_.wasEverUp || batch.wasEverUp;
  const double hours = batch.scores[scoreIndex(Score::Hours)];
  for (Outage& outage : batch.outages) {
    outage.weight = hours / static_cast<double>(batch.outages.size());
    outage.batch = batches_.size();
    if (hours > 0) outages.push_back(std::move(outage));
  }
  batches_.push_back(std::move(batch.scores));
  auto& notes = notes_.emplace_back();
  notes.reserve(batch.notes.size());
  for (const auto& [note, amount] : batch.notes) {
    notes.emplace_back(noteNumbers_.try_emplace(note, static_cast<int>(noteNumbers_.size())).first->second, amount);
  }
}

std::map<int, Samples::Share> Samples::sharesOf(Score score, const Sorter& sorter) const {
  const auto wholeOf = [&](const std::vector<double>& scores) {
    double sum = 0;
    for (std::size_t index = scoreIndex(score); index < scores.size(); index += scoreKinds) sum += scores[index];
    return sum;
  };
  const double total = wholeOf(total_.scores);
  if (batches_.size() < 2 || total == 0) return {};
  std::vector<std::vector<std::pair<int, double>>> sorted(noteNumbers_.size());
  for (const auto& [note, number] : noteNumbers_) sorted[number] = sorter(note);
  struct Sums {
    double parts = 0;
    double squares = 0;
    double products = 0;
    double hits = 0;
  };
  std::map<int, Sums> sums;
  std::map<int, double> parts;
  double squares = 0;
  for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
    const double whole = wholeOf(batches_[batch]) / total;
    squares += whole * whole;
    parts.clear();
    for (const auto& [note, amount] : notes_[batch]) {
      for (const auto& [share, weight] : sorted[note]) parts[share] += weight * amount / total;
    }
    for (const auto& [share, part] : parts) {
      Sums& own = sums[share];
      own = {own.parts + part, own.squares + part * part, own.products + part * whole, own.hits + 1};
    }
  }
  const auto count = static_cast<double>(batches_.size());
  const double factor = studentFactor(count - 1) * std::sqrt(count / (count - 1));
  std::map<int, Share> shares;
  for (const auto& [share, own] : sums) {
    const double scatter = own.squares - 2 * own.parts * own.products + own.parts * own.parts * squares;
    shares[share] = {{own.parts, factor * std::sqrt(std::max(scatter, 0.0))}, own.hits};
  }
  return shares;
}

Estimate Samples::estimate(const Statistic& statistic) const {
  if (batches_.size() < 2) return {0, forever};
  const auto count = static_cast<double>(batches_.size());
  std::vector<double> means = total_.scores;
  for (double& mean : means) mean /= total_.histories;
  const double value = statistic(means);
  const double perHistoryLeft = count / (total_.histories * (count - 1));
  // Relative deviations, since the square of a tiny figure is no double.
  const double scale = value != 0 ? std::abs(value) : 1;
  double squares = 0;
  for (const std::vector<double>& batch : batches_) {
    for (std::size_t score = 0; score < means.size(); ++score) {
      means[score] = std::max(0.0, total_.scores[score] - batch[score]) * perHistoryLeft;
    }
    const double deviation = (statistic(means) - value) / scale;
    squares += deviation * deviation;
  }
  const double margin = studentFactor(count - 1) * scale * std::sqrt(squares * (count - 1) / count);
  return {value, std::isnan(margin) ? forever : margin};
}

Estimate Samples::mean(std::size_t score) const {
  return estimate([score](std::span<const double> means) { return means[score]; });
}

}  // namespace rbd::solver::simulation
