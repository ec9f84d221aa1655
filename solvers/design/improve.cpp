#include "solvers/design/improve.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <map>
#include <mutex>
#include <numeric>
#include <tuple>

#include "graph/lookup.h"
#include "graph/words.h"
#include "solvers/design/linear_savings.h"
#include "solvers/in_parallel.h"
#include "solvers/margins.h"
#include "solvers/model/refusals.h"
#include "solvers/model/twins.h"
#include "solvers/savings.h"
#include "solvers/simulation/replay.h"

namespace rbd {
namespace {

using namespace solver;
using Changes = std::vector<Change>;

constexpr double roundingNoise = 1e-12;
/// Savings down to about a thousandth of the downtime can then be told from the bounds of a chain.
constexpr double marginOfChains = 2e-4;

/// The replay keeps each failure as it was sampled, and so can't follow one that has become rarer. Nor does it
/// see the outages that a tie brings, by passing on an overload.
constexpr std::array replayedChanges{ChangeKind::FasterRepair, ChangeKind::MoreTests,      ChangeKind::LongerAutonomy,
                                     ChangeKind::MoreFuel,     ChangeKind::FasterTransfer, ChangeKind::HigherRating,
                                     ChangeKind::OneMoreUnit,  ChangeKind::Twin,           ChangeKind::Standby};

/// A changed diagram that must be simulated is looked at roughly, and then more closely while that may show a saving.
constexpr Precision roughLook{.margin = 0.15, .work = 0.01, .prefersExact = false};
constexpr std::array closerLooks{Precision{.margin = 0.06, .work = 0.04, .prefersExact = false},
                                 Precision{.margin = 0.025, .work = 0.15, .prefersExact = false}};
/// The share of the whole that the closest look can tell from noise.
constexpr double leastShown = 0.05;

Figure figureOf(Saving saving) {
  return saving == Saving::Downtime ? Figure::Unavailability : Figure::OutageCostPerYear;
}

Answer scaled(Answer answer, double factor) {
  *answer.value *= factor;
  if (answer.interval) answer.interval = {answer.interval->low * factor, answer.interval->high * factor};
  return answer;
}

Results withKg(Results results) {
  Answer kg = results.figures[Figure::Unavailability];
  if (kg.value) kg.value = 1 - *kg.value;
  if (kg.interval) kg.interval = {1 - kg.interval->high, 1 - kg.interval->low};
  results.figures[Figure::Kg] = kg;
  return results;
}

Answer productOf(const Answer& whole, double share, Interval shares) {
  const double value = *whole.value * share;
  const double inWhole = halfWidthOf(whole) * share;
  const Interval interval{std::max(0.0, value - std::hypot(inWhole, *whole.value * (share - shares.low))),
                          value + std::hypot(inWhole, *whole.value * (shares.high - share))};
  return {value, Method::Simulation, interval, {}};
}

Improvement byShare(const Answer& before, const Answer& share) {
  const auto [low, high] = *share.interval;
  Answer saved = productOf(before, *share.value, {low, high});
  saved.remark =
      tr("The simulated outages were played again with this change. Any that only the change would bring are not "
         "counted.");
  const Answer left = productOf(before, 1 - *share.value, {1 - high, 1 - low});
  return {{}, withKg({.figures = {{Figure::Unavailability, left}}}), scaled(std::move(saved), hoursPerYear)};
}

bool isBeyondNoise(const Answer& saved) {
  return saved.value && *saved.value > 0 && (!saved.interval || saved.interval->low > *saved.value / 2);
}

/// Changes of one kind to blocks that a symmetry exchanges save the same.
std::vector<Changes> alikeAmong(const Changes& changes, const Project& project, const Diagram& diagram,
                                bool isOfWholeDowntime) {
  if (changes.empty()) return {};
  const Site site = siteOf(project, diagram.id);
  const std::vector<SignalIndex> twins = twinsOf(site);
  // A symmetry doesn't see which load is asked for, what each costs, or when a new block would be serviced.
  const bool seesAll = (loadsOf(diagram).size() == 1 || isOfWholeDowntime) && diagram.plannedWork.empty();
  // Nor does it see where on a wire a block is drawn, and a new twin of it might.
  const std::unordered_set<NodeId> oddlyWired = oddlyWiredIn(diagram);
  std::unordered_set<NodeId> watched;
  std::unordered_set<NodeId> mirrored;
  forEachNode(diagram, [&](const Node& node) {
    if (const auto* mirror = node.behaves<Mirror>()) mirrored.insert(mirror->original);
    const auto* block = node.as<Block>();
    if (block && block->chargedFrom) watched.insert(*block->chargedFrom);
    if (block) watched.insert(block->standbyFor.begin(), block->standbyFor.end());
  });
  std::unordered_map<NodeId, SignalIndex> leaves;
  for (SignalIndex index = 0; index < site.size(); ++index) {
    const Signal& leaf = site[index];
    if (leaf.kind == SignalKind::Units && leaf.node && leaf.place == 0 && !mirrored.contains(leaf.node->id)) {
      leaves[leaf.node->id] = twins[index];
    }
  }
  std::vector<Changes> sets;
  std::map<std::tuple<ChangeKind, SignalIndex, bool, bool>, std::size_t> numbers;
  for (const Change& change : changes) {
    std::size_t number = sets.size();
    const bool isOfOneBlock = !change.isForPart && !change.amount && change.other.empty();
    if (const auto leaf = leaves.find(change.node); seesAll && isOfOneBlock && leaf != leaves.end()) {
      const std::tuple key{change.kind, leaf->second, watched.contains(change.node), oddlyWired.contains(change.node)};
      number = numbers.try_emplace(key, number).first->second;
    }
    sets.resize(std::max(sets.size(), number + 1));
    sets[number].push_back(change);
  }
  return sets;
}

/// Solves the changed diagram where that is exact or bounded, else replays the outages of the present one where the
/// replay accepts both, and else simulates it.
class Trials {
 public:
  struct Outcome {
    std::optional<Improvement> improvement;
    /// Then a closer look would tell more.
    bool isRough = false;
  };

  Trials(Solution& solution, Saving saving, const Progress& progress)
      : solution_(solution), saving_(saving), progress_(progress) {
    sharpen({});
    if (saving == Saving::Downtime ? !before_.value : !isPriced(before_)) throw Refusal(before_.remark);
  }

  const Answer& before() const { return before_; }
  void sharpen(const Precision& precision) {
    before_ = solution_.figures(std::array{figureOf(saving_)}, precision, progress_).figures[figureOf(saving_)];
  }

  Outcome firstLookAt(const Changes& alike) const {
    const Project changed = withChange(solution_.project(), solution_.diagram(), alike.front());
    if (before_.method != Method::Simulation) {
      Solution after = solutionOf(changed, Simulate::Never);
      const auto solved = byDifference(after, {marginOfChains, 0.1, isExact(before_)});
      if (solved && halfWidthOf(solved->results.figures.at(figureOf(saving_))) <= 10 * marginOfChains * *before_.value)
        return {solved};
    }
    try {
      if (auto replayed = byReplay(alike)) return {std::move(replayed)};
    } catch (const NoExactMethod&) {
      progress_.throwIfCancelled();
    }
    Solution after = solutionOf(changed, Simulate::WhereNeeded);
    return {byDifference(after, roughLook), true};
  }

  std::optional<Improvement> closeLookAt(const Change& change, std::optional<Improvement> known) const {
    const Project changed = withChange(solution_.project(), solution_.diagram(), change);
    Solution after = solutionOf(changed, Simulate::WhereNeeded);
    for (const Precision& precision : closerLooks) {
      if (known && *known->saved.value + halfWidthOf(known->saved) < leastShown * *before_.value * perYear()) break;
      known = byDifference(after, precision);
      if (known && halfWidthOf(known->saved) < 0.1 * *known->saved.value) break;
    }
    return known;
  }

 private:
  double perYear() const { return saving_ == Saving::Downtime ? hoursPerYear : 1; }

  /// Another seed keeps its noise independent of that of `before_`.
  Solution solutionOf(const Project& changed, Simulate simulate) const {
    Premises premises = solution_.premises();
    premises.simulate = premises.simulate == Simulate::Never ? Simulate::Never : simulate;
    ++premises.seed;
    return {borrowed(changed), solution_.diagram(), std::move(premises)};
  }

  std::optional<Improvement> byDifference(Solution& after, const Precision& precision) const {
    Results results = after.figures(std::array{figureOf(saving_), Figure::Unavailability}, precision, progress_);
    const Answer& left = results.figures[figureOf(saving_)];
    if (!left.value) return std::nullopt;
    Answer saved = differenceOf(before_, left);
    if (std::abs(*saved.value) < roundingNoise * *before_.value) saved.value = 0;
    return Improvement{{}, withKg(std::move(results)), scaled(std::move(saved), perYear())};
  }

  /// It knows the downtime alone. Throws NoExactMethod for a change that brings what it doesn't accept.
  std::optional<Improvement> byReplay(const Changes& alike) const {
    constexpr std::size_t mostPooled = 4;
    const Premises& premises = solution_.premises();
    if (saving_ != Saving::Downtime || !premises.heldDown.empty()) return std::nullopt;
    if (std::ranges::count(replayedChanges, alike.front().kind) == 0) return std::nullopt;
    const auto outages = solution_.outages({}, progress_);
    if (!outages) return std::nullopt;
    std::deque<Project> changed;
    std::vector<Site> sites;
    for (const Change& change : std::span(alike).first(std::min(alike.size(), mostPooled))) {
      changed.push_back(withChange(solution_.project(), solution_.diagram(), change));
      requireSolvable(changed.back(), solution_.diagram());
      sites.push_back(siteOf(changed.back(), solution_.diagram(), premises.load, progress_));
    }
    return byShare(before_, outages->sparedIn(std::move(sites), progress_));
  }

  Solution& solution_;
  Saving saving_;
  const Progress& progress_;
  Answer before_;
};

/// What has been found so far. Several threads may call.
class Ranking {
 public:
  void set(const Changes& alike, const std::optional<Improvement>& improvement) {
    const std::scoped_lock lock(mutex_);
    for (const Change& change : alike) {
      found_.erase(&change);
      if (improvement && isBeyondNoise(improvement->saved)) (found_[&change] = *improvement).change = change;
    }
  }

  Improvements list() {
    const std::scoped_lock lock(mutex_);
    Improvements list;
    for (const auto& [change, improvement] : found_) list.push_back(improvement);
    // Of equal savings the earlier change comes first, whichever thread found it.
    std::ranges::sort(list, [](const Improvement& first, const Improvement& second) {
      if (first.saved.value != second.saved.value) return first.saved.value > second.saved.value;
      return std::tie(first.change.kind, first.change.node, first.change.description) <
             std::tie(second.change.kind, second.change.node, second.change.description);
    });
    return list;
  }

 private:
  std::mutex mutex_;
  std::map<const Change*, Improvement> found_;
};

/// The wiring may not allow a change, as for a loose block.
template <class Work>
std::invoke_result_t<Work> unlessRefused(const Work& work) {
  try {
    return work();
  } catch (const Refusal&) {
    return {};
  }
}

}  // namespace

Improvements improvementsOf(Solution& solution, const Progress& progress,
                            const std::function<void(const Improvements&)>& onFound, Saving saving) {
  const Progress silent{progress.cancelled, {}};
  Trials trials(solution, saving, silent);
  Ranking ranking;

  std::optional<LinearSavings> linear;
  if (saving == Saving::Downtime) linear.emplace(solution, trials.before(), silent);
  std::deque<Changes> settled;
  Changes rest;
  for (const Change& change : changesOf(solution.project(), solution.diagram())) {
    progress.throwIfCancelled();
    const auto improvement = linear ? unlessRefused([&] { return linear->improvementOf(change); }) : std::nullopt;
    improvement ? ranking.set(settled.emplace_back(1, change), improvement) : rest.push_back(change);
  }
  const std::vector<Changes> sets =
      alikeAmong(rest, solution.project(), *findDiagram(solution.project(), solution.diagram()),
                 saving == Saving::Downtime && !solution.premises().load);

  const auto forEach = [&](std::size_t count, Interval stage, const std::function<void(std::size_t)>& work) {
    std::size_t nextReport = 0;
    inParallel(count, work, [&](std::size_t index) {
      progress.advance(std::lerp(stage.low, stage.high, static_cast<double>(index) / static_cast<double>(count)));
      if (!onFound || index < nextReport) return;
      if (const Improvements sofar = ranking.list(); !sofar.empty()) {
        onFound(sofar);
        nextReport = index + count / 8;
      }
    });
  };
  std::vector<Trials::Outcome> outcomes(sets.size());
  const double firstStage = trials.before().method == Method::Simulation ? 0.3 : 0.9;
  forEach(sets.size(), {0, firstStage}, [&](std::size_t index) {
    outcomes[index] = unlessRefused([&] { return trials.firstLookAt(sets[index]); });
    ranking.set(sets[index], outcomes[index].improvement);
  });

  std::vector<std::size_t> rough(sets.size());
  std::iota(rough.begin(), rough.end(), 0);
  std::erase_if(rough, [&](std::size_t index) { return !outcomes[index].isRough; });
  std::ranges::stable_sort(rough, std::greater(), [&](std::size_t index) {
    return outcomes[index].improvement ? *outcomes[index].improvement->saved.value : HUGE_VAL;
  });
  if (!rough.empty()) trials.sharpen(closeLook);
  forEach(rough.size(), {firstStage, 1}, [&](std::size_t place) {
    const Changes& alike = sets[rough[place]];
    ranking.set(alike,
                unlessRefused([&] { return trials.closeLookAt(alike.front(), outcomes[rough[place]].improvement); }));
  });
  return ranking.list();
}

Improvements improvementsOf(const Project& project, const DiagramId& diagram, const Progress& progress) {
  Solution solution(borrowed(project), diagram);
  return improvementsOf(solution, progress);
}

}  // namespace rbd
