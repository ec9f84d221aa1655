#include "solvers/simulation/bias.h"

#include <algorithm>
#include <numeric>

namespace rbd::solver::simulation {
namespace {

void addTo(std::span<double> sums, std::span<const double> terms) {
  std::transform(sums.begin(), sums.end(), terms.begin(), sums.begin(), std::plus());
}

double evidenceOf(const Lessons::OfScore& score) {
  return score.squares > 0 ? score.total / score.squares * score.total : 0;
}

}  // namespace

Lessons::Lessons(std::size_t modes) {
  for (OfScore& score : scores) {
    score.byMode.resize(modes);
    score.byTurn.fill(score.byMode);
  }
}

void Lessons::add(const Lessons& other) {
  for (std::size_t kind = 0; kind < scoreKinds; ++kind) {
    scores[kind].total += other.scores[kind].total;
    scores[kind].squares += other.scores[kind].squares;
    addTo(scores[kind].byMode, other.scores[kind].byMode);
    for (int level = 0; level < focusedLevels; ++level)
      addTo(scores[kind].byTurn[level], other.scores[kind].byTurn[level]);
    addTo(scores[kind].byLevel, other.scores[kind].byLevel);
  }
  trunkWork += other.trunkWork;
  addTo(trunkHours, other.trunkHours);
  addTo(branchWork, other.branchWork);
}

Bias::Bias(const Modes& modes, const Experiment& experiment, std::vector<double> suspicion)
    : modes_(modes), experiment_(experiment), suspicion_(std::move(suspicion)) {
  shares_.fill(std::vector<double>(modes.all().size()));
  if (experiment.aims.empty()) return;
  push_.fill(0.5);
  push_[0] = 2;
  setShares(suspicion_, {1, blindLottery_});
  focus(nullptr);
}

int Bias::drawMode(double uniform, int level) const {
  const std::vector<double>& sums = cumulative_[std::min(level, focusedLevels)];
  const auto found = std::ranges::upper_bound(sums, uniform);
  return found == sums.end() ? none : static_cast<int>(found - sums.begin());
}

// A spare's hidden failure comes first and the mains' failure last, and each is best forced in its turn. Part of the
// forcing stays as it was, for the outages that have not been seen.
void Bias::focus(const Lessons* all) {
  constexpr double leastOutages = 8;
  for (int level = 0; level <= focusedLevels; ++level) {
    std::vector<double> seen(modes_.all().size());
    double total = 0;
    for (const Score aim : experiment_.aims) {
      const Lessons::OfScore* score = all && level < focusedLevels ? &all->scores[scoreIndex(aim)] : nullptr;
      for (int mode = 0; score && evidenceOf(*score) >= leastOutages && mode < std::ssize(seen); ++mode) {
        const double part = modes_[mode].cause == Cause::Lottery ? 0 : score->byTurn[level][mode] / score->total;
        seen[mode] += modes_[mode].likelihood > 0 ? part : 0;
        total += modes_[mode].likelihood > 0 ? part : 0;
      }
    }
    // A level that few outages reach has been seen too seldom, and so has each of very many modes.
    const double perMode = std::min(1.0, 200 / static_cast<double>(seen.size() + 1));
    const double trust = 0.6 * perMode * std::min(1.0, total / static_cast<double>(experiment_.aims.size()));
    cumulative_[level].clear();
    double sum = 0;
    for (int mode = 0; mode < std::ssize(seen); ++mode) {
      double& share = shares_[level][mode] = shares_.back()[mode];
      if (modes_[mode].cause != Cause::Lottery)
        sum += share = (1 - trust) * share + (total > 0 ? trust * seen[mode] / total : 0);
      cumulative_[level].push_back(sum);
    }
  }
}

// An outage is met as often as the product of its modes' shares, so shares in step with the excess would leave the
// lesser outages rare and heavy. They are made more even.
void Bias::setShares(const std::vector<double>& excess, ByFamily unexplained) {
  constexpr double evening = 0.4;
  double evened = 0;
  ByFamily known;
  ByFamily blind;
  for (std::size_t index = 0; index < modes_.all().size(); ++index) {
    const Mode& mode = modes_.all()[index];
    known.of(mode) += excess[index];
    if (mode.cause != Cause::Lottery) evened += std::pow(excess[index], evening);
    blind.of(mode) += mode.blindShare;
  }
  ByFamily spread{std::max({unexplained.timed, 0.4 * known.timed, 0.1}), std::max(unexplained.lotteries, 0.3)};
  for (std::size_t index = 0; index < modes_.all().size(); ++index) {
    const Mode& mode = modes_.all()[index];
    const double blindPart = mode.blindShare > 0 ? spread.of(mode) * mode.blindShare / blind.of(mode) : 0;
    if (mode.cause == Cause::Lottery) {
      shares_.back()[index] =
          std::min(0.85 * excess[index] / std::max(1 - mode.likelihood, 0.1) + std::min(blindPart, 0.5), 0.9);
    } else {
      const double ownPart = evened > 0 ? known.timed * std::pow(excess[index], evening) / evened : 0;
      shares_.back()[index] = (ownPart + blindPart) / (known.timed + spread.timed);
    }
  }
}

double Bias::evidence(const Lessons& lessons) const {
  double least = forever;
  for (const Score aim : experiment_.aims) least = std::min(least, evidenceOf(lessons.scores[scoreIndex(aim)]));
  return least;
}

void Bias::learn(const Lessons& latest, const Lessons& all) {
  tunePush(latest, all);
  std::vector<double> excess(modes_.all().size());
  ByFamily unexplained;
  bool sawOutages = false;
  for (const Score aim : experiment_.aims) {
    const Lessons::OfScore& score = all.scores[scoreIndex(aim)];
    const double outages = evidenceOf(score);
    if (outages == 0) continue;
    sawOutages = true;
    for (std::size_t index = 0; index < excess.size(); ++index) {
      const Mode& mode = modes_.all()[index];
      if (mode.likelihood == 0) continue;
      const double natural = mode.naturalShare(experiment_.span);
      const double seen = score.byMode[index] / score.total - natural;
      const double noise = 3 * std::sqrt(natural * (1 - natural) / outages) + std::min(0.5, 1.5 / outages);
      const double trusted = seen > noise ? seen : 0;
      const auto aims = static_cast<double>(experiment_.aims.size());
      excess[index] += trusted / aims;
      // What noise alone makes of many likely modes would tilt them all.
      if (natural < 0.01 || outages > 100) unexplained.of(mode) += (seen - trusted) / aims;
    }
  }
  keepOpenMind(excess, unexplained, sawOutages ? 0.7 : 1);
  blindLottery_ = sawOutages ? unexplained.lotteries : 1.5 * blindLottery_;
  setShares(excess, {unexplained.timed, blindLottery_});
  focus(&all);
}

// Favouring the outages seen so far hides their equals elsewhere. So a suspect keeps its share, and an outage of
// unsuspected modes is favoured only so far that one of as many other modes is still met.
void Bias::keepOpenMind(std::vector<double>& excess, ByFamily& unexplained, double trustInWiring) const {
  constexpr double mostSkew = 20;
  ByFamily cutSize = unexplained;
  ByFamily blind;
  for (std::size_t index = 0; index < excess.size(); ++index) {
    const Mode& mode = modes_.all()[index];
    cutSize.of(mode) += excess[index];
    blind.of(mode) += mode.blindShare;
  }
  for (std::size_t index = 0; index < excess.size(); ++index) {
    const Mode& mode = modes_.all()[index];
    if (mode.blindShare == 0) continue;
    const double size = std::max(1.0, cutSize.of(mode));
    const double favour = 0.6 * (std::pow(mostSkew, 1 / size) - 1) * size * mode.blindShare / blind.of(mode);
    const double kept = std::clamp(excess[index], trustInWiring * suspicion_[index], favour + 4 * suspicion_[index]);
    unexplained.of(mode) += excess[index] - kept;
    excess[index] = kept;
  }
}

bool Bias::matters(int level, const Lessons& all) const {
  return std::ranges::any_of(experiment_.aims, [&](Score aim) {
    const Lessons::OfScore& score = all.scores[scoreIndex(aim)];
    return score.byLevel[std::min(level, levelCount - 1)] >= 0.003 * score.total;
  });
}

// Each level that is rare, and likely enough to matter, gets about as much work as the unforced history.
void Bias::tunePush(const Lessons& latest, const Lessons& all) {
  const double hours = std::accumulate(latest.trunkHours.begin(), latest.trunkHours.end(), 0.0);
  if (hours == 0) return;
  double above = hours;
  double growthBelow = 1;
  double fading = 1;
  for (int level = 0; level < levelCount; ++level) {
    above -= latest.trunkHours[level];
    const bool nextIsRare = above < 0.1 * hours;
    if (nextIsRare && !matters(level + 1, all)) fading *= 0.15;
    const double wanted =
        latest.trunkWork * 2 * (nextIsRare ? fading : std::max(0.01, latest.trunkHours[level] / hours));
    if (latest.branchWork[level] == 0) {
      if (level == 0 || (latest.branchWork[level - 1] > 0 && fading == 1)) {
        push_[level] = std::min(push_[level] * 2, 1e6);
      }
      growthBelow = 1;
      continue;
    }
    const double change = std::clamp(wanted / (latest.branchWork[level] * growthBelow), 0.02, 8.0);
    push_[level] = std::clamp(push_[level] * change, 1e-4, 1e6);
    growthBelow = nextIsRare ? growthBelow * change : 1;
  }
  // The last level feeds itself, so its branches must die out.
  push_.back() = std::min(push_.back(), push_[levelCount - 2] + 0.5);
}

void Bias::standBack(double outagesSought) {
  push_.fill(0.12);
  push_[0] = (experiment_.isBlackout() ? 0.02 : 0.1) * outagesSought;
}

void Bias::retreat() {
  for (double& push : push_) push /= 4;
}

}  // namespace rbd::solver::simulation
