#include "gui/editing/live_results.h"

#include <algorithm>

#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {

LiveResults::LiveResults(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange)
    : onChange_(std::move(onChange)), figures_(post), sharesJob_(post), trialJob_(post) {}

void LiveResults::follow(const Session& session) {
  if (followed_ != session.diagram().id) shares_.clear();
  followed_ = session.diagram().id;
  sharesJob_.cancel();
  trialJob_.cancel();
  triedOut_.reset();
  trial_.reset();
  const std::vector<Problem>& problems = session.problems();
  if (session.diagram().nodes.empty()) return giveUp(tr("The diagram is empty. Drag a part onto the wire."));
  if (!problems.empty() && problems.front().severity == Severity::Error) return giveUp(problems.front().message);

  // Exact figures come first, so that they don't wait for one that must be simulated.
  Request request{session.snapshot(),
                  session.diagram().id,
                  {.simulate = Simulate::Never, .heldDown = session.failed().value_or(NodeIds())}};
  std::vector<Figure>& figures = request.options.figures;
  for (const Requirement& requirement : requirementsOf(session.project(), session.diagram())) {
    if (std::ranges::count(figures, requirement.figure) == 0) figures.push_back(requirement.figure);
  }
  isStale_ = true;
  obstacle_.clear();
  start(request);
  onChange_();
}

void LiveResults::start(const Request& request) {
  progress_ = 0;
  figures_.start(
      [this, request](const Progress& progress) -> LatestJob::Action {
        return [this, request, results = solve(*request.project, request.diagram, request.options, progress)] {
          receive(request, results);
        };
      },
      [this](const std::string& why) { giveUp(why); },
      [this](double share) {
        progress_ = share;
        onChange_();
      });
}

void LiveResults::receive(Request request, const Results& results) {
  const bool isFirstPass = request.options.simulate == Simulate::Never;
  if (isFirstPass) results_ = {};
  isStale_ = false;
  request.options.figures.clear();
  for (const auto& [figure, answer] : results.figures) {
    if (isFirstPass && answer.method == Method::None) {
      request.options.figures.push_back(figure);
    } else {
      results_.figures[figure] = answer;
    }
  }
  if (isFirstPass) findShares(request);
  if (!request.options.figures.empty()) {
    request.options.simulate = Simulate::WhereNeeded;
    start(request);
  }
  onChange_();
}

void LiveResults::findShares(Request request) {
  request.options.figures = {Figure::Criticality};
  sharesJob_.start(
      [this, request](const Progress& progress) -> LatestJob::Action {
        std::map<NodeId, double> shares;
        for (const Importance& item : solve(*request.project, request.diagram, request.options, progress).importance) {
          if (item.share.value) shares[item.node] = std::clamp(shares[item.node] + *item.share.value, 0.0, 1.0);
        }
        for (const CommonCause& cause : findDiagram(*request.project, request.diagram)->commonCauses) {
          if (!shares.contains(cause.id)) continue;
          for (const NodeId& member : cause.members) shares[member] = std::min(1.0, shares[member] + shares[cause.id]);
        }
        return [this, shares = std::move(shares)] {
          shares_ = shares;
          onChange_();
        };
      },
      [this](const std::string&) {
        shares_.clear();
        onChange_();
      });
}

void LiveResults::tryOut(const Snapshot& project, const DiagramId& diagram) {
  if (project == triedOut_) return;
  triedOut_ = project;
  trial_.reset();
  trialJob_.cancel();
  onChange_();
  if (!project) return;
  trialJob_.start(
      [this, project, diagram](const Progress& progress) -> LatestJob::Action {
        const SolveOptions options{.figures = {Figure::Kg, Figure::Unavailability, Figure::DowntimePerYear}};
        return [this, results = solve(*project, diagram, options, progress)] {
          trial_ = results;
          onChange_();
        };
      },
      [](const std::string&) {});
}

void LiveResults::cancel() {
  if (isStale_) return giveUp(tr("Cancelled. The next edit starts it again."));
  figures_.cancel();
  onChange_();
}

void LiveResults::giveUp(const std::string& why) {
  figures_.cancel();
  sharesJob_.cancel();
  results_ = {};
  shares_.clear();
  isStale_ = false;
  obstacle_ = why;
  onChange_();
}

}  // namespace rbd
