#include "gui/editing/live_results.h"

#include <algorithm>
#include <array>
#include <condition_variable>
#include <mutex>
#include <span>
#include <thread>
#include <utility>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/study.h"
#include "gui/drawing/pages/weak_spots.h"
#include "gui/drawing/solution_cache.h"
#include "gui/editing/panel_figures.h"

namespace rbd {
namespace {

constexpr std::array headline{Figure::Kg, Figure::Unavailability, Figure::DowntimePerYear};
/// For a diagram whose usual precision takes seconds.
constexpr Precision secondLook{.margin = 0.15, .work = 0.08, .prefersExact = false};

/// These share their work with Kg, or take little.
constexpr std::array comeWithKg{Figure::OutagesPerYear,    Figure::MeanUp,    Figure::MeanDown,
                                Figure::EnergyNotSupplied, Figure::TotalCost, Figure::OutageCostPerYear,
                                Figure::SinglePointCount};

}  // namespace

/// Keeps the cores free for Kg and for the window that paints it, but only for so long.
class LiveResults::HeadStart {
 public:
  explicit HeadStart(std::chrono::milliseconds longest) : latest_(std::chrono::steady_clock::now() + longest) {}

  void end() {
    const std::lock_guard lock(mutex_);
    hasEnded_ = true;
    ended_.notify_all();
  }

  void await(const Progress& progress = {}) {
    std::unique_lock lock(mutex_);
    while (!hasEnded_ && std::chrono::steady_clock::now() < latest_) {
      progress.throwIfCancelled();
      ended_.wait_for(lock, std::chrono::milliseconds(10));
    }
  }

 private:
  std::chrono::steady_clock::time_point latest_;
  std::mutex mutex_;
  std::condition_variable ended_;
  bool hasEnded_ = false;
};

/// The steps of a job, on its thread. Each hands over what it has found.
class LiveResults::Looks {
 public:
  Looks(LiveResults& owner, const Request& request, const Progress& progress, const LatestJob::Deliver& deliver,
        Results known = {})
      : owner_(owner),
        request_(request),
        progress_(progress),
        deliver_(deliver),
        solution_(request.solved.solutionOf(request.diagram, request.premises)),
        known_(std::move(known)),
        // Nothing is shaded in a what-if.
        wantsShares_(request.premises.heldDown.empty()) {}

  void at(std::span<const Figure> figures, const Precision& precision) {
    if (sharpen(known_, solution_, figures, precision, progress_))
      deliver_([&owner = owner_, known = known_] { owner.receive(known); });
  }

  /// In steps, so that no figure waits for a slower one.
  void atTheOthers(const Precision& precision) {
    atThoseAmong(comeWithKg, precision);
    atLoads(precision);
    atThoseAmong(std::array{Figure::UnreliabilityWithRepair}, precision);
    atThoseAmong(std::array{Figure::BlackoutRisk}, precision);
    at(request_.figures, precision);
  }

  void atShares(const Precision& precision) {
    if (!wantsShares_) return;
    const Results spots = solution_.weakSpots(precision, {progress_.cancelled, {}});
    wantsShares_ = !isExact(answerOf(spots, Figure::Criticality));
    deliver_([&owner = owner_, shares = sharesOfNodes(spots, *findDiagram(solution_.project(), request_.diagram))] {
      owner.shares_ = shares;
      owner.onChange_();
    });
  }

  bool isKgExact() const { return isExact(answerOf(known_, Figure::Kg)); }
  bool isAllExact() const {
    const auto hasExact = [](const auto& entry) { return isExact(entry.second); };
    return std::ranges::all_of(known_.figures, hasExact) && std::ranges::all_of(ofLoads_.figures, hasExact);
  }

 private:
  void atThoseAmong(std::span<const Figure> group, const Precision& precision) {
    std::vector<Figure> figures = request_.figures;
    std::erase_if(figures, [&](Figure figure) { return std::ranges::count(group, figure) == 0; });
    at(figures, precision);
  }

  void atLoads(const Precision& precision) {
    if (!request_.wantsLoads) return;
    constexpr std::array table{Figure::Loads};
    Solution& whole = request_.solved.forLoad({}).solutionOf(request_.diagram);
    if (!sharpen(ofLoads_, whole, table, precision, {progress_.cancelled, {}}) || !hasAll(ofLoads_, table)) return;
    deliver_([&owner = owner_, loads = ofLoads_.loads] {
      owner.loads_ = loads;
      owner.areLoadsStale_ = false;
      owner.onChange_();
    });
  }

  LiveResults& owner_;
  const Request& request_;
  const Progress& progress_;
  const LatestJob::Deliver& deliver_;
  Solution& solution_;
  Results known_;
  Results ofLoads_;
  bool wantsShares_;
};

LiveResults::LiveResults(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange)
    : onChange_(std::move(onChange)), cache_(std::make_shared<SolutionCache>()), job_(post), trialJob_(post) {}

void LiveResults::follow(const Session& session) {
  const bool isOtherDiagram = request_ && request_->diagram != session.diagram().id;
  if (isOtherDiagram || (request_ && request_->solved.load() != session.load())) shares_.clear();
  if (headStart_) headStart_->end();
  firstKgAt_.reset();
  mayLookClosely_ = true;
  trialJob_.cancel();
  triedOut_.reset();
  trial_.reset();
  const std::vector<Problem>& problems = session.problems();
  if (session.diagram().nodes.empty()) return giveUp(tr("The diagram is empty. Drag a part onto the wire."));
  if (!problems.empty() && problems.front().severity == Severity::Error) return giveUp(problems.front().message);

  request_ = Request{SolvedProject(session.snapshot(), cache_).forLoad(session.load()),
                     session.diagram().id,
                     {.heldDown = session.failed().value_or(Failures())},
                     panelFiguresOf(session).toSolve,
                     !session.hasFailures() && loadsOf(session.diagram()).size() > 1};
  if (isOtherDiagram || !request_->wantsLoads) loads_.clear();
  areLoadsStale_ = request_->wantsLoads;
  stale_ = {request_->figures.begin(), request_->figures.end()};
  std::erase_if(results_.figures, [this](const auto& entry) { return !isStale(entry.first); });
  obstacle_.clear();
  headStart_ = std::make_shared<HeadStart>(std::chrono::milliseconds(200));
  usualKg_ = std::make_shared<HeadStart>(std::chrono::seconds(2));
  start();
  onChange_();
}

void LiveResults::start() {
  progress_ = 0;
  isLookingClosely_ = false;
  job_.startSteps(
      [this, request = *request_, goesOn = mayLookClosely_, headStart = headStart_, usualKg = usualKg_](
          const Progress& progress, const LatestJob::Deliver& deliver) {
        Looks look(*this, request, progress, deliver);
        look.at(headline, firstLook);
        look.isKgExact() ? headStart->end() : headStart->await();
        if (look.isKgExact()) usualKg->end();
        look.atTheOthers(firstLook);
        look.at(headline, secondLook);
        look.atShares(firstLook);
        look.at(headline, {});
        usualKg->end();
        look.atTheOthers({});
        look.atShares({});
        if (goesOn && !look.isAllExact()) deliver([this] { lookClosely(); });
      },
      [this](const std::string& why) { giveUp(why); },
      [this](double share) {
        progress_ = share;
        if (isBusy()) onChange_();
      });
}

void LiveResults::lookClosely() {
  isLookingClosely_ = true;
  job_.startSteps(
      [this, request = *request_, earlier = results_, readers = readers_](const Progress& progress,
                                                                          const LatestJob::Deliver& deliver) {
        for (; !readers.expired(); progress.throwIfCancelled())
          std::this_thread::sleep_for(std::chrono::milliseconds(5));
        Looks look(*this, request, progress, deliver, earlier);
        look.at(headline, closeLook);
        look.atTheOthers(closeLook);
      },
      [this](const std::string& why) { giveUp(why); });
}

void LiveResults::receive(const Results& known) {
  for (const auto& [figure, answer] : known.figures) {
    results_.figures[figure] = answer;
    stale_.erase(figure);
  }
  onChange_();
}

void LiveResults::notePainted() {
  if (isStale() || firstKgAt_) return;
  firstKgAt_ = std::chrono::steady_clock::now();
  if (headStart_) headStart_->end();
}

SolvedProject LiveResults::solved(const Snapshot& project) {
  std::shared_ptr<void> readers = readers_.lock();
  if (!readers) readers_ = readers = std::make_shared<char>();
  if (isLookingClosely_ && isWorking()) lookClosely();
  return {project, cache_, [readers, headStart = headStart_] {
            if (headStart) headStart->await();
          }};
}

std::function<void(const Progress&)> LiveResults::givingWay() const {
  return [usualKg = isWorking() ? usualKg_ : nullptr](const Progress& progress) {
    if (usualKg) usualKg->await(progress);
  };
}

std::exception_ptr LiveResults::handOver(const Snapshot& project,
                                         const std::function<void(const SolvedProject&)>& read) {
  mayLookClosely_ = false;
  job_.cancel();
  std::exception_ptr failure;
  try {
    read({project, cache_});
  } catch (...) {
    failure = std::current_exception();
  }
  if (request_) start();
  return failure;
}

void LiveResults::tryOut(const Snapshot& project, const DiagramId& diagram) {
  if (project == triedOut_) return;
  triedOut_ = project;
  trial_.reset();
  trialJob_.cancel();
  onChange_();
  if (!project) return;
  trialJob_.startSteps(
      [this, project, diagram, load = request_ ? request_->solved.load() : std::nullopt](
          const Progress& progress, const LatestJob::Deliver& deliver) {
        Solution solution(project, diagram, {.load = load});
        Results known;
        for (const Precision& precision : {firstLook, Precision{}}) {
          if (!sharpen(known, solution, headline, precision, progress) || !hasAll(known, headline)) continue;
          deliver([this, known] {
            trial_ = known;
            onChange_();
          });
        }
      },
      [](const std::string&) {});
}

void LiveResults::cancel() {
  if (isStale()) return giveUp(tr("Cancelled. The next edit starts it again."));
  job_.cancel();
  std::erase_if(results_.figures, [this](const auto& entry) { return isStale(entry.first); });
  stale_.clear();
  if (std::exchange(areLoadsStale_, false)) loads_.clear();
  onChange_();
}

void LiveResults::giveUp(const std::string& why) {
  job_.cancel();
  request_.reset();
  results_ = {};
  stale_.clear();
  shares_.clear();
  loads_.clear();
  obstacle_ = why;
  onChange_();
}

}  // namespace rbd
