#include "gui/editing/live_results.h"

#include <condition_variable>
#include <thread>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/study.h"
#include "gui/drawing/pages/weak_spots.h"
#include "gui/drawing/solution_cache.h"

namespace rbd {
namespace {

constexpr std::array headline{Figure::Kg, Figure::Unavailability, Figure::DowntimePerYear};
/// For a diagram whose usual precision takes seconds.
constexpr Precision secondLook{.margin = 0.15, .work = 0.08, .prefersExact = false};

}  // namespace

/// Keeps the cores free for the first Kg and for the window that paints it, but only for a moment.
class LiveResults::HeadStart {
 public:
  void end() {
    const std::lock_guard lock(mutex_);
    hasEnded_ = true;
    ended_.notify_all();
  }

  void await() {
    std::unique_lock lock(mutex_);
    ended_.wait_until(lock, latest_, [this] { return hasEnded_; });
  }

 private:
  std::chrono::steady_clock::time_point latest_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
  std::mutex mutex_;
  std::condition_variable ended_;
  bool hasEnded_ = false;
};

LiveResults::LiveResults(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange)
    : onChange_(std::move(onChange)), cache_(std::make_shared<SolutionCache>()), job_(post), trialJob_(post) {}

void LiveResults::follow(const Session& session) {
  if (request_ && request_->diagram != session.diagram().id) shares_.clear();
  if (headStart_) headStart_->end();
  firstKgAt_.reset();
  mayLookClosely_ = true;
  trialJob_.cancel();
  triedOut_.reset();
  trial_.reset();
  const std::vector<Problem>& problems = session.problems();
  if (session.diagram().nodes.empty()) return giveUp(tr("The diagram is empty. Drag a part onto the wire."));
  if (!problems.empty() && problems.front().severity == Severity::Error) return giveUp(problems.front().message);

  const NodeIds failed = session.failed().value_or(NodeIds());
  request_ = Request{{session.snapshot(), cache_},
                     session.diagram().id,
                     {.heldDown = {failed.begin(), failed.end()}},
                     figuresToShow(requirementsOf(session.project(), session.diagram()))};
  stale_ = {request_->figures.begin(), request_->figures.end()};
  std::erase_if(results_.figures, [this](const auto& entry) { return !isStale(entry.first); });
  obstacle_.clear();
  headStart_ = std::make_shared<HeadStart>();
  start();
  onChange_();
}

void LiveResults::start() {
  progress_ = 0;
  isLookingClosely_ = false;
  job_.startSteps(
      [this, request = *request_, goesOn = mayLookClosely_, headStart = headStart_](const Progress& progress,
                                                                                    const LatestJob::Deliver& deliver) {
        Solution& solution = request.solved.solutionOf(request.diagram, request.premises);
        Results known;
        const auto look = [&](std::span<const Figure> figures, const Precision& precision) {
          if (sharpen(known, solution, figures, precision, progress)) deliver([this, known] { receive(known); });
        };
        // Nothing is shaded in a what-if.
        bool wantsShares = request.premises.heldDown.empty();
        const auto lookAtShares = [&](const Precision& precision) {
          if (!wantsShares) return;
          const Results spots = solution.weakSpots(precision, {progress.cancelled, {}});
          wantsShares = !isExact(spots.figures.at(Figure::Criticality));
          deliver([this, shares = sharesOfNodes(spots, *findDiagram(solution.project(), request.diagram))] {
            shares_ = shares;
            onChange_();
          });
        };
        look(headline, firstLook);
        isExact(answerOf(known, Figure::Kg)) ? headStart->end() : headStart->await();
        look(request.figures, firstLook);
        lookAtShares(firstLook);
        look(headline, secondLook);
        look(headline, {});
        look(request.figures, {});
        lookAtShares({});
        const bool isAllExact =
            std::ranges::all_of(known.figures, [](const auto& each) { return isExact(each.second); });
        if (goesOn && !isAllExact) deliver([this] { lookClosely(); });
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
        Solution& solution = request.solved.solutionOf(request.diagram, request.premises);
        Results known = earlier;
        for (const std::span<const Figure> figures : {std::span<const Figure>(headline), std::span(request.figures)}) {
          if (sharpen(known, solution, figures, closeLook, progress)) deliver([this, known] { receive(known); });
        }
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
      [this, project, diagram](const Progress& progress, const LatestJob::Deliver& deliver) {
        Solution solution(project, diagram);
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
  onChange_();
}

void LiveResults::giveUp(const std::string& why) {
  job_.cancel();
  request_.reset();
  results_ = {};
  stale_.clear();
  shares_.clear();
  obstacle_ = why;
  onChange_();
}

}  // namespace rbd
