#include "solvers/simulation/samples.h"

#include <algorithm>
#include <atomic>
#include <boost/math/distributions/students_t.hpp>
#include <future>

#include "solvers/simulation/suspects.h"
#include "solvers/simulation/walker.h"

namespace rbd::simulation {
namespace {

constexpr std::size_t trialBatches = 4;
constexpr double firstTrialWork = 1000;
/// Of the allowance, the share that is kept from the trials.
constexpr double measuringShare = 0.75;
constexpr std::size_t firstBatches = 48;
constexpr std::size_t fewestBatches = 8;
constexpr double leastBatchWork = 2000;
constexpr double enoughHits = 60;

/// How many standard errors make half of a 95 % interval.
double studentFactor(double degrees) {
  using Quick = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return boost::math::quantile(boost::math::students_t_distribution<double, Quick>(degrees), 0.975);
}

class Sampler {
 public:
  Sampler(const Plant& plant, const Experiment& experiment, double allowance, Budget& budget)
      : plant_(plant),
        experiment_(experiment),
        budget_(budget),
        modes_(plant, experiment),
        bias_(modes_, experiment, suspicionOf(plant, experiment, modes_, allowance / 3, budget.progress)),
        end_(budget.spent + allowance),
        allowance_(allowance) {}

  /// Gives the work of a history, or nothing if one can't be afforded.
  std::optional<double> tune() {
    constexpr int leastRounds = 5;
    constexpr double enoughEvidence = 40;
    Lessons all(modes_.all().size());
    std::optional<double> historyWork;
    double batchWork = firstTrialWork;
    int roundsWithEvidence = 0;
    for (int round = 1; left() > measuringShare * allowance_; ++round) {
      std::vector<Lessons> lessons(trialBatches, Lessons(modes_.all().size()));
      const auto tallies =
          runBatches(trialBatches, {.enoughWork = batchWork, .mostWork = allowance_ / 40}, lessons.data());
      if (tallies.empty()) {
        if (experiment_.aims.empty()) return std::nullopt;
        bias_.retreat();
        historyWork.reset();
        continue;
      }
      Samples trial;
      for (const Tally& tally : tallies) trial.add(tally);
      historyWork = trial.total().work / trial.total().histories;
      if (experiment_.aims.empty()) break;
      for (std::size_t batch = 1; batch < trialBatches; ++batch) lessons[0].add(lessons[batch]);
      all.add(lessons[0]);
      // The last round only measures, so that the work of a history is known for the bias that stays.
      roundsWithEvidence += bias_.evidence(all) >= enoughEvidence;
      const bool isLast = left() - 2 * trial.total().work < measuringShare * allowance_;
      if (isLast || (round >= leastRounds && roundsWithEvidence >= 2)) break;
      bias_.learn(lessons[0], all);
      if (round >= 2 && roundsWithEvidence == 0) batchWork *= 1.7;
    }
    return historyWork;
  }

  Samples measure(double historyWork, const Shortfall& shortfall) {
    Samples samples;
    samples.heaviestStart = Starts(plant_, experiment_, modes_, bias_).heaviest();
    // Each batch is kept with all its scores, so a curve has larger ones.
    const double leastWork = experiment_.periods() > 1 ? std::max(leastBatchWork, allowance_ / 300) : leastBatchWork;
    const double histories = std::ceil(leastWork / historyWork);
    double wanted = firstBatches;
    for (double batchWork = histories * historyWork;;) {
      const double count = std::floor(std::min(wanted, left() / batchWork));
      if (count < (samples.batches() == 0 ? fewestBatches : 1)) return samples;
      auto tallies = runBatches(static_cast<std::size_t>(count), {.histories = histories, .mostWork = allowance_});
      // Leaving out only the long histories would bias the rest.
      if (tallies.empty()) return {};
      for (Tally& tally : tallies) samples.add(std::move(tally));
      const auto done = static_cast<double>(samples.batches());
      batchWork = samples.total().work / done;
      const double needed = neededShare(samples, shortfall);
      if (needed <= 1) return samples;
      show(std::max(1 / needed, 1 - left() / allowance_));
      wanted = std::ceil(done * std::clamp(1.1 * needed - 1, 0.25, 3.0));
    }
  }

 private:
  double left() const { return end_ - budget_.spent; }

  /// How many times the present samples it would take.
  double neededShare(const Samples& samples, const Shortfall& shortfall) const {
    const double ratio = shortfall(samples) / budget_.accuracy;
    double needed = std::isnan(ratio) ? never : ratio * ratio;
    for (const Score aim : experiment_.aims) {
      if (samples.hits(aim) > 0) {
        needed = std::max(needed, std::min(enoughHits, samples.total().histories) / samples.hits(aim));
      }
    }
    return needed;
  }

  void show(double shareOfRun) {
    const double before = end_ - allowance_;
    budget_.shown = std::max(budget_.shown, std::min(1.0, (before + shareOfRun * allowance_) / budget_.whole));
    budget_.progress.advance(budget_.shown);
  }

  /// Batch i always has the same stream, whichever thread takes it. Gives nothing if any passes its work.
  std::vector<Tally> runBatches(std::size_t count, Walker::Order order, Lessons* lessons = nullptr) {
    std::vector<Tally> tallies(count);
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> ranOut = false;
    order.seed = budget_.seed;
    const auto serve = [&, order](bool reports) mutable {
      Walker walker(plant_, experiment_, modes_, bias_, budget_.progress);
      double work = 0;
      try {
        for (std::size_t batch = next++; batch < count && !ranOut; batch = next++) {
          order.stream = budget_.streams + batch;
          tallies[batch] = walker.run(order, lessons ? lessons + batch : nullptr);
          work += tallies[batch].work * budget_.threads;
          if (reports && batch % 16 == 0) show(1 - (left() - work) / allowance_);
        }
      } catch (const OutOfWork&) {
        ranOut = true;
      }
    };
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min<std::size_t>(budget_.threads, count)) {
      helpers.push_back(std::async(std::launch::async, serve, false));
    }
    auto own = serve;
    own(true);
    for (auto& helper : helpers) helper.get();
    budget_.streams += count;
    if (ranOut) {
      budget_.spent += 2 * order.mostWork;
      return {};
    }
    for (const Tally& tally : tallies) budget_.spent += tally.work;
    return tallies;
  }

  const Plant& plant_;
  const Experiment& experiment_;
  Budget& budget_;
  Modes modes_;
  Bias bias_;
  double end_;
  double allowance_;
};

}  // namespace

void Samples::add(Tally batch) {
  total_.scores.resize(batch.scores.size());
  for (std::size_t score = 0; score < batch.scores.size(); ++score) total_.scores[score] += batch.scores[score];
  for (std::size_t kind = 0; kind < scoreKinds; ++kind) total_.hits[kind] += batch.hits[kind];
  total_.histories += batch.histories;
  total_.work += batch.work;
  total_.events += batch.events;
  batches_.push_back(std::move(batch.scores));
}

Estimate Samples::estimate(const Statistic& statistic) const {
  if (batches_.size() < 2) return {0, never};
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
  return {value, std::isnan(margin) ? never : margin};
}

Estimate Samples::mean(std::size_t score) const {
  return estimate([score](std::span<const double> means) { return means[score]; });
}

double Budget::allowance(std::size_t runs) const {
  const double left = std::max(whole - spent, whole / 100);
  return runs <= 1 ? left : left * 1.5 / (static_cast<double>(runs) + 0.5);
}

Samples sample(const Plant& plant, const Experiment& experiment, const Shortfall& shortfall, double allowance,
               Budget& budget) {
  Sampler sampler(plant, experiment, allowance, budget);
  const std::optional<double> historyWork = sampler.tune();
  return historyWork ? sampler.measure(*historyWork, shortfall) : Samples();
}

}  // namespace rbd::simulation
