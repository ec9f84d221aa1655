#include "solvers/solution.h"

#include <list>
#include <mutex>

#include "solvers/answers/client_answers.h"
#include "solvers/by_load.h"
#include "solvers/closed/rows.h"
#include "solvers/figures/figures.h"
#include "solvers/figures/replayed_shares.h"
#include "solvers/known_figures.h"
#include "solvers/simulation/simulator.h"

namespace rbd {
namespace {

using namespace solver;
using simulation::Simulator;

/// In events of a small diagram.
constexpr double usualWork = 1e8;

/// Figures that come from the same work.
struct Family {
  std::vector<Figure> figures;
  /// Null if they are only simulated.
  void (*addExactly)(const Request&, Results&);
  /// Whether they depend only on the long run of the loads, so that a site with its rows merged will do.
  bool takesMergedRows = false;
};

const std::vector<Family>& families() {
  using enum Figure;
  static const std::vector<Family> all{
      {{Kg, Unavailability, DowntimePerYear, OutagesPerYear, MeanUp, MeanDown}, addLongRun, true},
      {{Reliability, Unreliability, Mttf}, addWithoutRepair},
      {{PointUnavailability, MeanUnavailability, ExpectedOutages}, addFromNew},
      {{UnreliabilityWithRepair}, addFirstOutage},
      {{MttfWithRepair}, addMeanToOutage},
      {{OperationalAvailability}, addOperationalAvailability},
      {{Birnbaum, Criticality}, addImportance},
      {{StatesLongRun}, addStates},
      {{StatesAtMission}, addStates},
      {{EnergyNotSupplied}, addEnergy, true},
      {{OutageCauses}, addOutageCauses},
      {{OutageLengths}, nullptr},
      {{BlackoutRisk}, nullptr},
  };
  return all;
}

/// For a figure that the site gives nothing to work on.
std::optional<Answer> idleAnswerOf(const Site& site, Figure figure) {
  if (figure == Figure::EnergyNotSupplied && site.askedKilowatts() == 0) {
    return Answer{0, Method::Reduction, {}, tr("Give a load a demand to see the energy that it goes without.")};
  }
  if (figure == Figure::BlackoutRisk && !site.diagram().blackout) {
    return Answer{.remark = tr("Add a blackout, with the utility and how long it is lost, to see its risk.")};
  }
  return std::nullopt;
}

/// Waits for its turn at some work, but not once it is cancelled, or what it needs has come from the one before.
std::unique_lock<std::timed_mutex> turnAt(std::timed_mutex& work, const Progress& progress,
                                          const std::function<bool()>& isNeeded) {
  std::unique_lock turn(work, std::defer_lock);
  while (isNeeded() && !turn.try_lock_for(std::chrono::milliseconds(4))) progress.throwIfCancelled();
  if (turn && !isNeeded()) turn.unlock();
  return turn;
}

/// What one line of work has come to, and what it goes on from.
struct Desk {
  std::timed_mutex turn;
  std::optional<ExploredChains> explored;
  std::unique_ptr<Simulator> simulator;
  /// By figure: why it has no exact answer, and how hard that was tried.
  std::map<Figure, std::pair<std::string, Precision>> refusals;
};

}  // namespace

struct Solution::Work {
  KnownFigures known;
  ClientAnswers answers;
  ByLoad byLoad;
  std::optional<std::pair<Precision, Results>> weakSpots;
  std::map<std::pair<std::size_t, Fold>, Results> cutSets;
  std::list<std::tuple<CurveKind, Precision, Curve>> curves;

  std::timed_mutex modelTurn;
  std::atomic<bool> hasSite = false;
  std::optional<Site> site;
  /// For the long run of the loads, where it is simpler.
  std::optional<Site> merged;
  std::shared_ptr<const simulation::Plant> plant;

  /// One for each family.
  std::vector<Desk> desks{families().size()};
  Desk weakSpotDesk;
  Desk cutSetDesk;
  Desk curveDesk;

  const Site& siteFor(const Solution& solution, const Progress& progress) {
    if (const auto turn = turnAt(modelTurn, progress, [&] { return !hasSite; })) {
      requireSolvable(solution.project(), solution.diagram());
      site = siteOf(solution.project(), solution.diagram(), solution.premises().load, progress);
      site->holdDown(solution.premises().heldDown);
      merged = withRowsMerged(*site);
      hasSite = true;
    }
    return *site;
  }

  Request requestAt(Desk& desk, const Solution& solution, std::set<Figure> wanted, const Precision& precision,
                    const Progress& progress, bool takesMergedRows = false) {
    const Site& model = merged && takesMergedRows ? *merged : *site;
    if (!desk.explored) desk.explored.emplace(model);
    return {model, solution.project().missionTime.hours(), std::move(wanted), precision, progress, &*desk.explored};
  }

  /// Throws TooLarge.
  Simulator& simulatorAt(Desk& desk, const Solution& solution, const Progress& progress) {
    if (desk.simulator) return *desk.simulator;
    const auto turn = turnAt(modelTurn, progress, [] { return true; });
    if (!plant) plant = std::make_shared<const simulation::Plant>(*site);
    desk.simulator =
        std::make_unique<Simulator>(plant, solution.project().missionTime.hours(), solution.premises().seed);
    return *desk.simulator;
  }

  void solveExactly(std::size_t family, const Solution& solution, std::set<Figure> wanted, const Precision& precision,
                    const Progress& progress) {
    Desk& desk = desks[family];
    const auto turn =
        turnAt(desk.turn, progress, [&] { return !(wanted = known.unsettled(wanted, precision)).empty(); });
    std::erase_if(wanted, [&](Figure figure) {
      const auto refused = turn ? desk.refusals.find(figure) : desk.refusals.end();
      return !turn || (refused != desk.refusals.end() && covers(refused->second.second, precision));
    });
    if (wanted.empty()) return;
    Results found;
    try {
      const Family& own = families()[family];
      if (!own.addExactly) throw NoExactMethod("");
      own.addExactly(requestAt(desk, solution, wanted, precision, progress, own.takesMergedRows), found);
    } catch (const Refusal& refusal) {
      const bool isFinal = dynamic_cast<const NoExactMethod*>(&refusal) != nullptr;
      for (const Figure figure : wanted) {
        desk.refusals[figure] = {refusal.what(),
                                 {0, isFinal ? forever : precision.work, isFinal || precision.prefersExact}};
        found.figures.try_emplace(figure, Answer{.remark = refusal.what()});
      }
    }
    known.keep(found);
    for (const auto& [figure, answer] : found.figures) {
      if (marginOf(figure, answer) <= precision.margin || solution.premises().simulate == Simulate::Never)
        known.markReached(figure, precision);
    }
  }

  void simulate(std::size_t family, const Solution& solution, std::set<Figure> wanted, const Precision& precision,
                double share, const Progress& progress) {
    Desk& desk = desks[family];
    const auto turn =
        turnAt(desk.turn, progress, [&] { return !(wanted = known.unsettled(wanted, precision)).empty(); });
    if (!turn) return;
    Results found;
    try {
      found = simulatorAt(desk, solution, progress).figures(wanted, limitsOf(precision, share), progress);
    } catch (const TooLarge& refusal) {
      for (const Figure figure : wanted) found.figures[figure].remark = refusal.what();
    }
    for (auto& [figure, answer] : found.figures) {
      const bool isNil = answer.interval && answer.interval->low == answer.interval->high &&
                         answer.value == (figure == Figure::Kg ? 0 : 1);
      if (isNil && (figure == Figure::Kg || figure == Figure::Unavailability)) answer.remark = whyAlwaysDown(*site);
      if (answer.method == Method::None && desk.refusals.contains(figure))
        answer.remark = joined(desk.refusals[figure].first, answer.remark);
    }
    known.keep(found);
    for (const Figure figure : wanted) known.markReached(figure, precision);
  }

  static simulation::Limits limitsOf(const Precision& precision, double share = 1) {
    return {precision.margin, usualWork * precision.work * share};
  }

  Results cutSetsFor(const Solution& solution, std::size_t most, Fold fold, const Progress& progress) {
    const Site& model = siteFor(solution, progress);
    const auto turn = turnAt(cutSetDesk.turn, progress, [] { return true; });
    if (!cutSets.contains({most, fold})) {
      try {
        cutSets[{most, fold}] = cutSetsOf(model, most, fold, progress);
      } catch (const Refusal& refusal) {
        cutSets[{most, fold}].figures[Figure::CutSets].remark = refusal.what();
      }
    }
    return cutSets.at({most, fold});
  }
};

Solution::Solution(std::shared_ptr<const Project> project, DiagramId diagram, Premises premises)
    : project_(std::move(project)),
      diagram_(std::move(diagram)),
      premises_(std::move(premises)),
      work_(std::make_unique<Work>()) {}

Solution::~Solution() = default;

Results Solution::figures(std::span<const Figure> figures, const Precision& precision, const Progress& progress) {
  const Site& site = work_->siteFor(*this, progress);
  std::map<Figure, Answer> idle;
  std::map<std::size_t, std::set<Figure>> wanted;
  for (const Figure figure : figures) {
    if (std::optional<Answer> answer = idleAnswerOf(site, figure)) {
      idle[figure] = std::move(*answer);
      continue;
    }
    for (std::size_t family = 0; family < families().size(); ++family) {
      if (std::ranges::count(families()[family].figures, figure) > 0) wanted[family].insert(figure);
    }
  }
  // Both come from the same runs, and a table holds them side by side.
  for (auto& [family, some] : wanted) {
    if (some.contains(Figure::Birnbaum) && work_->known.isSettled(Figure::Criticality, {forever, 0, false}))
      some.insert(Figure::Criticality);
  }
  std::size_t step = 0;
  for (const auto& [family, some] : wanted) {
    if (premises_.simulate != Simulate::Always)
      work_->solveExactly(family, *this, some, precision, stepOf(progress, step++, 2 * wanted.size()));
  }
  std::erase_if(wanted, [&](const auto& entry) { return work_->known.unsettled(entry.second, precision).empty(); });
  step = wanted.size();
  for (const auto& [family, some] : wanted) {
    const double share = std::min(1.0, 1.3 / static_cast<double>(wanted.size()));
    if (premises_.simulate != Simulate::Never)
      work_->simulate(family, *this, some, precision, share, stepOf(progress, step++, 2 * wanted.size()));
  }

  Results results;
  if (std::ranges::count(figures, Figure::CutSets) > 0) results = allCutSets(SolveOptions().mostCutSets, progress);
  work_->known.copyTo(results, figures, precision);
  results.figures.merge(idle);
  work_->byLoad.addTo(results, figures, *this, project_, work_->merged ? *work_->merged : site, precision, progress);
  work_->answers.addTo(results, figures, *this, *work_->site, precision, progress);
  progress.advance(1);
  return results;
}

Results Solution::weakSpots(const Precision& precision, const Progress& progress) {
  const Site& site = work_->siteFor(*this, progress);
  Desk& desk = work_->weakSpotDesk;
  const auto turn = turnAt(desk.turn, progress, [] { return true; });
  auto& known = work_->weakSpots;
  const Method method = known ? known->second.figures.at(Figure::Criticality).method : Method::None;
  if (known && (covers(known->first, precision) || (Method::None < method && method < Method::Simulation)))
    return known->second;
  const std::array both{Figure::Birnbaum, Figure::Criticality};
  Results found;
  try {
    if (premises_.simulate == Simulate::Always) throw NoExactMethod("");
    addWeakSpots(work_->requestAt(desk, *this, {both.begin(), both.end()}, precision, progress), found);
  } catch (const Refusal&) {
    const auto sample = outages(precision, stepOf(progress, 0, 2));
    found = sample ? replayedSharesOf(site, *sample, stepOf(progress, 1, 2)) : figures(both, precision, progress);
    if (!sample) addWeakSpotsBySums(site, found);
  }
  return known.emplace(precision, std::move(found)).second;
}

Results Solution::cutSets(std::size_t most, const Progress& progress) {
  return work_->cutSetsFor(*this, most, Fold::Yes, progress);
}

Results Solution::allCutSets(std::size_t most, const Progress& progress) {
  return work_->cutSetsFor(*this, most, Fold::No, progress);
}

std::shared_ptr<const solver::simulation::OutageSample> Solution::outages(const Precision& precision,
                                                                          const Progress& progress) {
  if (premises_.simulate == Simulate::Never) return nullptr;
  // Whoever waits for a first Kg needn't then wait for the rest.
  figures(std::array{Figure::Kg, Figure::Unavailability}, firstLook, {progress.cancelled, {}});
  Desk& desk = work_->desks.front();
  const auto turn = turnAt(desk.turn, progress, [] { return true; });
  try {
    return work_->simulatorAt(desk, *this, progress).outages(Work::limitsOf(precision), progress);
  } catch (const TooLarge&) {
    return nullptr;
  }
}

Curve Solution::curve(CurveKind kind, std::span<const double> hours, const Precision& precision,
                      const Progress& progress) {
  constexpr std::size_t mostCurves = 12;
  const Site& site = work_->siteFor(*this, progress);
  if (const auto idle = idleAnswerOf(site, Figure::BlackoutRisk); idle && kind == CurveKind::BlackoutSurvival) {
    return {.hours = {hours.begin(), hours.end()}, .remark = idle->remark};
  }
  Desk& desk = work_->curveDesk;
  const auto turn = turnAt(desk.turn, progress, [] { return true; });
  for (const auto& [known, done, curve] : work_->curves) {
    const bool isEnough = covers(done, precision) || (!curve.values.empty() && curve.intervals.empty());
    if (known == kind && isEnough && std::ranges::equal(curve.hours, hours)) return curve;
  }
  Curve curve{.hours = {hours.begin(), hours.end()}};
  const auto attempt = [&](const auto& method) {
    const std::string reason = curve.remark;
    try {
      curve = method();
    } catch (const Refusal& refusal) {
      curve.remark = refusal.what();
    }
    if (curve.values.empty()) curve.remark = joined(reason, curve.remark);
  };
  if (premises_.simulate != Simulate::Always) {
    attempt([&] { return exactCurve(work_->requestAt(desk, *this, {}, precision, progress), kind, hours); });
  }
  if (curve.method == Method::None && premises_.simulate != Simulate::Never) {
    // Its samples take much room, and are seldom wanted again.
    desk.simulator.reset();
    attempt([&] {
      return work_->simulatorAt(desk, *this, progress).curve(kind, hours, Work::limitsOf(precision), progress);
    });
    desk.simulator.reset();
  }
  if (work_->curves.size() == mostCurves) work_->curves.pop_back();
  work_->curves.emplace_front(kind, precision, curve);
  return curve;
}

}  // namespace rbd
