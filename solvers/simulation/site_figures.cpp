#include <algorithm>
#include <array>
#include <cmath>

#include "graph/words.h"
#include "solvers/simulation/certainty.h"
#include "solvers/simulation/simulator.h"

// The simulator's figures that tell more of an outage than that it is one.
namespace rbd::solver::simulation {
namespace {

/// What no batch has shown is below this share, as if each batch with an outage had just one.
double unseenShareIn(const Samples& samples, Score score) {
  return std::min(1.0, 3 / std::max(1.0, std::min(samples.hits(score), static_cast<double>(samples.batches()))));
}

Answer shareAnswer(const std::map<int, Samples::Share>& shares, int number, double unseen) {
  const auto found = shares.find(number);
  if (found == shares.end()) return {0, Method::Simulation, Interval{0, unseen}, {}};
  return chanceAnswer(found->second.estimate, found->second.hits, unseen);
}

double worstMarginOf(const std::map<int, Samples::Share>& shares, double margin) {
  double worst = shares.empty() ? forever : 0;
  for (const auto& [number, share] : shares) {
    worst = std::max(worst, share.estimate.margin / scaleOfShare(share.estimate.value, margin));
  }
  return worst;
}

std::vector<std::pair<int, double>> byFirstLetter(const Note& note) { return {{static_cast<int>(note[0]), 1}}; }

Answer noOutageSeen() { return {.method = Method::Simulation, .remark = tr("The simulation saw no outage.")}; }

Answer noOutageSeenIn(const Samples& samples) {
  return samples.unseenChance() == forever ? meanAnswer({}, 0, forever) : noOutageSeen();
}

}  // namespace

void Simulator::energy(double allowance) {
  const Goal lacking{.gate = plant_.logic.gateOf(plant_.fed), .weighsShortfall = true};
  const Experiment experiment = lateStretch(plant_, lacking, {Score::Hours});
  const auto read = [&](const Samples& samples) {
    const Answer hours = meanAnswer(samples.mean(scoreIndex(Score::Hours)), samples.hits(Score::Hours),
                                    samples.unseenChance() * experiment.span);
    return scaled(hours, hoursPerYear * plant_.site.askedKilowatts() / experiment.span);
  };
  if (certaintyOf(plant_, experiment) == Certainty::AlwaysUp) return give(Figure::EnergyNotSupplied, certain(0));
  const auto shortfall = [&](const Samples& samples) { return relativeMargin(read(samples)); };
  give(Figure::EnergyNotSupplied, judged(read(sample(plant_, experiment, shortfall, allowance, budget_)), budget_));
}

void Simulator::blackout(double allowance) {
  constexpr double needsNoForcing = 0.1;
  Experiment experiment = lateBlackout(plant_, std::array{plant_.site.diagram().blackout->duration.hours()});
  experiment.noted = Noted::BlackoutEnds;
  const auto read = [](const Samples& samples) {
    if (samples.batches() > 0 && samples.hits(Score::DownAtEnd) == 0) {
      return notSimulated(tr("In the long run the blackout's members never work, so it can't begin."));
    }
    const auto risk = [](auto means) {
      return means[scoreIndex(Score::Outages)] / means[scoreIndex(Score::DownAtEnd)];
    };
    const double begun = samples.hits(Score::DownAtEnd) / samples.total().histories;
    return chanceAnswer(samples.estimate(risk), samples.hits(Score::Outages),
                        begun > 0 ? samples.unseenChance() / begun : forever);
  };
  Experiment unforced = experiment;
  unforced.aims.clear();
  const Answer glance = read(sample(plant_, unforced, [](const Samples&) { return 0.0; }, allowance, budget_));
  const auto shortfall = [&](const Samples& samples) { return relativeMargin(read(samples)); };
  const Samples& samples =
      sample(plant_, glance.value > needsNoForcing ? unforced : experiment, shortfall, allowance, budget_);
  const Answer risk = judged(read(samples), budget_);
  give(Figure::BlackoutRisk, risk);
  const auto ends = samples.sharesOf(Score::Outages, byFirstLetter);
  for (const auto& [end, share] : ends) {
    if (!risk.value) break;
    Answer part = scaled(shareAnswer(ends, end, unseenShareIn(samples, Score::Outages)), *risk.value);
    part.interval = {part.interval->low * risk.interval->low / *risk.value,
                     part.interval->high * risk.interval->high / *risk.value};
    results_.blackoutEnds[static_cast<BlackoutEnd>(end)] = std::move(part);
  }
}

void Simulator::outageLengths(double allowance) {
  Experiment experiment = lateStretch(plant_, {plant_.out}, {Score::Hours, Score::Outages});
  experiment.noted = Noted::Lengths;
  if (comesToRest(plant_) || certaintyOf(plant_, experiment) != Certainty::Open) {
    return give(Figure::OutageLengths,
                {.method = Method::Simulation, .remark = tr("In the long run no outage begins or ends.")});
  }
  const auto shortfall = [&](const Samples& samples) {
    const auto shares = samples.sharesOf(Score::Outages, byFirstLetter);
    return shares.empty() && samples.hits(Score::Outages) > 0 ? 0 : worstMarginOf(shares, budget_.margin);
  };
  const Samples& samples = sample(plant_, experiment, shortfall, allowance, budget_);
  if (samples.hits(Score::Outages) == 0) return give(Figure::OutageLengths, noOutageSeenIn(samples));
  const auto shares = samples.sharesOf(Score::Outages, byFirstLetter);
  // An outage is counted when it begins and again when it has lasted, so that noise could leave a share too high.
  double most = 1;
  for (int length = 0; length < std::ssize(tellingLengths); ++length) {
    Answer share = shareAnswer(shares, length, unseenShareIn(samples, Score::Outages));
    // Nothing forces an outage to last, so that the rarest lengths are known only to be rare.
    constexpr double leastKnown = 1e-4;
    if (*share.value < leastKnown / 10 || share.interval->low == 0) {
      share = {0, Method::Simulation, Interval{0, std::max(share.interval->high, leastKnown)}, {}};
    }
    share.value = most = std::min(most, *share.value);
    share.interval->low = std::min(share.interval->low, most);
    results_.outageLengths.push_back({tellingLengths.at(length), std::move(share)});
  }
  give(Figure::OutageLengths, undefined());
}

void Simulator::outageCauses(double allowance) {
  Experiment experiment = lateStretch(plant_, {plant_.out}, {Score::Hours});
  experiment.noted = Noted::Absences;
  if (certaintyOf(plant_, experiment) == Certainty::AlwaysUp) return give(Figure::OutageCauses, noOutageSeen());
  if (!causes_) causes_.emplace(plant_.site, plant_.logic);
  const auto sorter = [&](const Note& note) {
    budget_.progress.throwIfCancelled();
    CauseFinder::Units absent;
    for (const char32_t letter : note)
      absent.emplace_back(plant_.components[letter].signal, plant_.components[letter].number);
    return causes_->sharesIn(absent);
  };
  const auto shortfall = [&](const Samples& samples) {
    return worstMarginOf(samples.sharesOf(Score::Hours, sorter), budget_.margin);
  };
  const Samples& samples = sample(plant_, experiment, shortfall, allowance, budget_);
  if (samples.hits(Score::Hours) == 0) return give(Figure::OutageCauses, noOutageSeenIn(samples));
  const auto shares = samples.sharesOf(Score::Hours, sorter);
  std::map<int, Answer> answers;
  for (const auto& [number, share] : shares)
    answers[number] = shareAnswer(shares, number, unseenShareIn(samples, Score::Hours));
  Answer whole = undefined();
  whole.remark = causes_->list(answers, results_);
  if (worstMarginOf(shares, budget_.margin) > budget_.margin) whole.remark = joined(whole.remark, remarkOnShortfall());
  give(Figure::OutageCauses, whole);
}

}  // namespace rbd::solver::simulation
