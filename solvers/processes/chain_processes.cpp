#include <cmath>

#include "solvers/model/refusals.h"
#include "solvers/processes/cluster_chain.h"

namespace rbd::solver {
namespace {

constexpr double mostLateWork = 1e7;

class WeighedPatterns : public Process {
 public:
  WeighedPatterns(std::shared_ptr<ClusterChain> chain, const std::function<double(const Pattern&)>& weightOf)
      : chain_(std::move(chain)) {
    traits = chain_->traits();
    for (const Pattern& pattern : chain_->space().patterns) weights_.push_back(weightOf(pattern));
  }

  void sample(std::span<const double> hours, const Rows& rows) override {
    const ClusterChain::Sample sample = chain_->sample(hours, WithFrequency{!rows.frequency.empty()});
    for (std::size_t instant = 0; instant < hours.size(); ++instant) {
      Chance chance{0, 0};
      for (std::size_t pattern = 0; pattern < weights_.size(); ++pattern) {
        chance.up += (1 - weights_[pattern]) * sample.chances[pattern * hours.size() + instant];
        chance.down += weights_[pattern] * sample.chances[pattern * hours.size() + instant];
      }
      double frequency = 0;
      for (std::size_t fall = 0; fall * hours.size() < sample.frequencies.size(); ++fall) {
        const auto [from, to] = chain_->falls()[fall];
        if (weights_[to] > weights_[from]) frequency += sample.frequencies[fall * hours.size() + instant];
      }
      rows.set(instant, {std::min(1.0, chance.up), std::min(1.0, chance.down)}, frequency);
    }
  }
  std::optional<double> meanLife() override { return chain_->meanLife(); }

 private:
  std::shared_ptr<ClusterChain> chain_;
  std::vector<double> weights_;
};

/// The same states, where those that are down are never left.
Dynamics endingWhenDown(const StateSpace& space) {
  Dynamics ending{.calendar = space.calendar, .tests = space.tests};
  for (StateIndex state = 0; state < space.chain.size(); ++state) {
    if (space.isUp(state)) {
      for (const auto [to, rate] : space.chain.from(state)) ending.chain.addJump(to, rate);
    }
    ending.chain.endRow();
  }
  return ending;
}

class LateMission : public Process {
 public:
  LateMission(std::shared_ptr<ClusterChain> chain, double mission, const Progress& progress)
      : chain_(std::move(chain)),
        mission_(mission),
        ending_(endingWhenDown(chain_->space())),
        timeline_(ending_, progress) {
    traits = chain_->traits();
    if (traits.testIntervals.empty()) return;
    traits.lags = {-mission};
    // A whole mission is followed from between each two tests of the cycle.
    const auto dates = static_cast<double>(ending_.calendar.dates.size());
    const double crossings = dates * dates * mission / ending_.calendar.cycle();
    if (crossings * ending_.chain.size() > mostLateWork) throw tooManyTests();
  }

  void sample(std::span<const double> hours, const Rows& rows) override {
    for (std::size_t instant = 0; instant < hours.size(); ++instant) {
      if (instant > 0 && traits.testIntervals.empty()) {
        rows.set(instant, {rows.up[0], rows.down[0]}, 0);
        continue;
      }
      Masses masses = chain_->massesAt(hours[instant]);
      timeline_.advance(masses, hours[instant], hours[instant] + mission_);
      Chance chance{0, 0};
      for (StateIndex state = 0; state < std::ssize(masses); ++state) {
        (chain_->space().isUp(state) ? chance.up : chance.down) += masses[state];
      }
      rows.set(instant, chance, 0);
    }
  }

 private:
  std::shared_ptr<ClusterChain> chain_;
  double mission_;
  Dynamics ending_;
  Timeline timeline_;
};

class WeighedStates : public Process {
 public:
  WeighedStates(std::shared_ptr<ClusterChain> chain, std::vector<Chance> chances)
      : chain_(std::move(chain)), chances_(std::move(chances)) {
    traits = chain_->traits();
  }

  void sample(std::span<const double> hours, const Rows& rows) override {
    for (std::size_t instant = 0; instant < hours.size(); ++instant) {
      const Masses& masses = chain_->massesAt(hours[instant]);
      Chance sum{0, 0};
      for (std::size_t state = 0; state < masses.size(); ++state) {
        sum.up += masses[state] * chances_[state].up;
        sum.down += masses[state] * chances_[state].down;
      }
      rows.set(instant, sum, 0);
    }
  }

 private:
  std::shared_ptr<ClusterChain> chain_;
  std::vector<Chance> chances_;
};

}  // namespace

ProcessPointer firstOutputOf(std::shared_ptr<ClusterChain> chain) {
  return weighedPatterns(std::move(chain), [](const Pattern& pattern) { return pattern[0] ? 0 : 1; });
}

ProcessPointer weighedPatterns(std::shared_ptr<ClusterChain> chain,
                               const std::function<double(const Pattern&)>& weightOf) {
  return std::make_shared<WeighedPatterns>(std::move(chain), weightOf);
}

ProcessPointer lateMissionOf(std::shared_ptr<ClusterChain> chain, double mission, const Progress& progress) {
  return std::make_shared<LateMission>(std::move(chain), mission, progress);
}

ProcessPointer weighedStates(std::shared_ptr<ClusterChain> chain, std::vector<Chance> chances) {
  return std::make_shared<WeighedStates>(std::move(chain), std::move(chances));
}

}  // namespace rbd::solver
