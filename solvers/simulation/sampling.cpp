#include "solvers/simulation/sampling.h"

#include <algorithm>
#include <atomic>
#include <future>

#include "solvers/simulation/suspects.h"
#include "solvers/simulation/walker.h"

namespace rbd::solver::simulation {
namespace {

constexpr std::size_t trialBatches = 4;
constexpr double firstTrialWork = 1000;
/// Of the allowance, the share that is kept from the trials.
constexpr double measuringShare = 0.75;
constexpr std::size_t firstBatches = 48;
constexpr std::size_t fewestBatches = 8;
constexpr double leastBatchWork = 2000;
constexpr double enoughHits = 60;

constexpr std::size_t mostOutages = 12000;

/// Nothing is forced while the system is down, so that more such histories would show little.
bool isNeverUp(const Samples& samples, double histories) {
  return samples.total().histories >= histories && !samples.total().wasEverUp;
}

}  // namespace

/// One experiment's forcing and samples.
class Sampler {
 public:
  Sampler(const Plant& plant, Experiment experiment, std::uint64_t firstStream, double allowance,
          const Progress& progress)
      : plant_(plant),
        experiment_(std::move(experiment)),
        modes_(plant, experiment_),
        guide_(Guide::of(plant, experiment_, modes_, allowance, progress)),
        bias_(modes_, experiment_,
              guide_ ? std::vector<double>(modes_.all().size())
                     : suspicionOf(plant, experiment_, modes_, allowance / 3, progress)),
        streams_(firstStream),
        firstAllowance_(allowance) {}

  bool isOf(const Plant& plant, const Experiment& experiment) const {
    return &plant == &plant_ && experiment == experiment_;
  }
  /// Forcing that was tuned in a hurry would waste most of a much larger allowance.
  bool deserves(double allowance) const { return isWellTuned_ || (hasTuned_ && allowance < 2 * firstAllowance_); }

  const Samples& refine(const Shortfall& shortfall, double allowance, Budget& budget) {
    budget_ = &budget;
    allowance_ = allowance;
    if (!hasTuned_) historyWork_ = guide_ ? tryGuide() : tune();
    hasTuned_ = true;
    if (historyWork_ && !measure(*historyWork_, shortfall)) {
      // Leaving out only the long histories would bias the rest.
      samples_ = {};
      historyWork_.reset();
      isWellTuned_ = false;
    }
    budget.spent += std::min(spent_, 2 * allowance);
    // They are large and soon made again, and a study keeps dozens of samplers.
    notebooks_.clear();
    return samples_;
  }

 private:
  std::optional<double> tryGuide() {
    isWellTuned_ = guide_->isThorough();
    for (; left() > measuringShare * allowance_; guide_->retreat()) {
      bias_.standBack(guide_->outagesSought());
      Samples trial;
      for (Tally& tally : runBatches(trialBatches, {.enoughWork = firstTrialWork, .mostWork = allowance_ / 16}))
        trial.add(std::move(tally));
      if (trial.batches() > 0) return trial.total().work / trial.total().histories;
    }
    return std::nullopt;
  }

  /// Gives the work of a history, or nothing if one can't be afforded.
  std::optional<double> tune() {
    constexpr int leastRounds = 5;
    constexpr double enoughEvidence = 40;
    // Outages of a second kind may take this long to show, and forcing that has missed them is slow.
    constexpr double ampleEvidence = 300;
    constexpr double longTrials = 2e6;
    const double ampleWork = 2e4 * static_cast<double>(std::min<std::size_t>(modes_.all().size(), 50));
    const Lessons blank(modes_.all().size());
    Lessons all = blank;
    std::optional<double> historyWork;
    double batchWork = firstTrialWork;
    int roundsWithEvidence = 0;
    for (int round = 1; left() > measuringShare * allowance_; ++round) {
      std::vector<Lessons> lessons(trialBatches, blank);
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
      isWellTuned_ = experiment_.aims.empty() || isNeverUp(trial, 100);
      if (isWellTuned_) break;
      for (std::size_t batch = 1; batch < trialBatches; ++batch) lessons[0].add(lessons[batch]);
      for (Lessons::OfScore& score : lessons[0].scores) {
        modes_.evenOut(score.byMode);
        for (std::vector<double>& atTurn : score.byTurn) modes_.evenOut(atTurn);
      }
      all.add(lessons[0]);
      // The last round only measures, so that the work of a history is known for the bias that stays.
      // Where a few outages outweigh the rest, that may never be.
      const double sought = spent_ > longTrials ? enoughEvidence / 4 : enoughEvidence;
      roundsWithEvidence += bias_.evidence(all) >= sought;
      const bool isLast = left() - 2 * trial.total().work < measuringShare * allowance_;
      isWellTuned_ = round >= leastRounds && roundsWithEvidence >= 2;
      const bool hasSeenMuch =
          bias_.evidence(all) >= ampleEvidence || spent_ > ampleWork * std::min(1.0, 0.05 / budget_->margin);
      isWellTuned_ = isWellTuned_ && hasSeenMuch;
      if (isLast || isWellTuned_) break;
      bias_.learn(lessons[0], all);
      if (round >= 2 && (roundsWithEvidence == 0 || round >= leastRounds)) batchWork *= 1.7;
    }
    return historyWork;
  }

  /// False if a history was too long to finish.
  bool measure(double historyWork, const Shortfall& shortfall) {
    if (samples_.batches() == 0) {
      samples_.heaviestStart = Starts(plant_, experiment_, modes_, bias_).heaviest();
      // Each batch is kept with all its scores, so a curve has larger ones.
      const double leastWork = experiment_.periods() > 1 ? std::max(leastBatchWork, allowance_ / 1000) : leastBatchWork;
      histories_ = std::ceil(leastWork / historyWork);
      const double inCycles = std::ceil(histories_ / experiment_.stretchesInCycle) * experiment_.stretchesInCycle;
      if (inCycles * historyWork * 4 * firstBatches < allowance_) histories_ = inCycles;
    }
    for (;;) {
      const auto done = static_cast<double>(samples_.batches());
      const double needed = done > 0 ? neededShare(samples_, shortfall) : forever;
      if (needed <= 1 || isNeverUp(samples_, 3000)) return true;
      show(std::max(1 / needed, 1 - left() / allowance_));
      const double wanted = done > 0 ? std::ceil(done * std::clamp(1.02 * needed - 1, 0.08, 2.0)) : firstBatches;
      const double batchWork = done > 0 ? samples_.total().work / done : histories_ * historyWork;
      const bool keeps = experiment_.keepsOutages && samples_.outages.size() < mostOutages;
      // A guided batch is large, and meets many outages that have little to do with each other.
      const auto kept =
          guide_ ? std::max(outagesInBatch, static_cast<std::size_t>(histories_ * guide_->outagesSought() / 16))
                 : outagesInBatch;
      const double most =
          keeps ? std::max<double>(firstBatches, 0.5 * mostOutages / static_cast<double>(kept)) : forever;
      const double count = std::floor(std::min({wanted, most, left() / batchWork}));
      if (count < (done == 0 ? fewestBatches : 1)) return true;
      auto tallies = runBatches(static_cast<std::size_t>(count),
                                {.histories = histories_, .mostWork = allowance_, .outages = keeps ? kept : 0});
      if (tallies.empty()) return false;
      for (Tally& tally : tallies) samples_.add(std::move(tally));
    }
  }

  double left() const { return allowance_ - spent_; }

  /// How many times the present samples it would take.
  double neededShare(const Samples& samples, const Shortfall& shortfall) const {
    const double ratio = shortfall(samples) / budget_->margin;
    double needed = std::isnan(ratio) ? forever : ratio * ratio;
    for (const Score aim : experiment_.aims) {
      if (samples.hits(aim) > 0) {
        needed = std::max(needed, std::min(enoughHits, samples.total().histories) / samples.hits(aim));
      }
    }
    return needed;
  }

  void show(double shareOfRun) {
    const double before = budget_->spent;
    budget_->shown = std::max(budget_->shown, std::min(1.0, (before + shareOfRun * allowance_) / budget_->whole));
    budget_->progress.advance(budget_->shown);
  }

  /// Batch i always has the same stream, whichever thread takes it. Gives nothing if any passes its work.
  std::vector<Tally> runBatches(std::size_t count, Walker::Order order, Lessons* lessons = nullptr) {
    std::vector<Tally> tallies(count);
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> ranOut = false;
    order.seed = budget_->seed;
    notebooks_.resize(budget_->threads);
    const auto serve = [&, order](std::size_t thread) mutable {
      const bool reports = thread == 0;
      Walker walker(plant_, experiment_, modes_, bias_, guide_.get(), notebooks_[thread], budget_->progress);
      double work = 0;
      try {
        for (std::size_t batch = next++; batch < count && !ranOut; batch = next++) {
          order.stream = streams_ + batch;
          tallies[batch] = walker.run(order, lessons ? lessons + batch : nullptr);
          work += tallies[batch].work * budget_->threads;
          if (reports && batch % 16 == 0) show(1 - (left() - work) / allowance_);
        }
      } catch (const OutOfWork&) {
        ranOut = true;
      }
    };
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min<std::size_t>(budget_->threads, count)) {
      helpers.push_back(std::async(std::launch::async, serve, helpers.size() + 1));
    }
    auto own = serve;
    own(0);
    for (auto& helper : helpers) helper.get();
    streams_ += count;
    if (ranOut) {
      spent_ += 2 * order.mostWork;
      return {};
    }
    for (const Tally& tally : tallies) spent_ += tally.work;
    return tallies;
  }

  const Plant& plant_;
  Experiment experiment_;
  Modes modes_;
  std::unique_ptr<Guide> guide_;
  /// By thread.
  std::vector<Guide::Notebook> notebooks_;
  Bias bias_;
  Samples samples_;
  std::uint64_t streams_;
  double firstAllowance_;
  bool hasTuned_ = false;
  bool isWellTuned_ = false;
  std::optional<double> historyWork_;
  /// In each batch.
  double histories_ = 0;
  double spent_ = 0;
  /// Of the call in hand. The allowance is for all calls together.
  Budget* budget_ = nullptr;
  double allowance_ = 0;
};

double Budget::allowance(std::size_t runs) const {
  const double left = std::max(whole - spent, whole / 100);
  return runs <= 1 ? left : left * 1.5 / (static_cast<double>(runs) + 0.5);
}

const Samples& sample(const Plant& plant, const Experiment& experiment, const Shortfall& shortfall, double allowance,
                      Budget& budget) {
  constexpr int bitsForBatches = 40;
  auto found =
      std::ranges::find_if(budget.samplers, [&](const auto& one) { return one && one->isOf(plant, experiment); });
  if (found == budget.samplers.end()) found = budget.samplers.emplace(found);
  if (!*found || !(*found)->deserves(allowance)) {
    const auto number = static_cast<std::uint64_t>(found - budget.samplers.begin());
    *found = std::make_shared<Sampler>(plant, experiment, number << bitsForBatches, allowance, budget.progress);
  }
  return (*found)->refine(shortfall, allowance, budget);
}

}  // namespace rbd::solver::simulation
