#include "gui/editing/live_findings.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "gui/drawing/figure_choice.h"
#include "solvers/site_warnings.h"
#include "solvers/verdicts.h"

namespace rbd {

LiveFindings::LiveFindings(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange)
    : onChange_(std::move(onChange)), job_(post) {}

void LiveFindings::follow(const Session& session, const SolvedProject& solved) {
  if (std::exchange(diagram_, session.diagram().id) != session.diagram().id) {
    warnings_.clear();
    redundancies_ = {};
    weakPoints_.reset();
  }
  const bool isBlank = session.diagram().nodes.empty();
  problems_ = isBlank ? std::vector<Problem>() : session.problems();
  const std::ptrdiff_t known = std::ssize(session.problems());
  if (!isBlank) problems_.insert(problems_.end(), warnings_.begin(), warnings_.end());
  marksWeakPoints_ = wishesMarks_.value_or(isSite(session.project(), diagram_));
  const bool wantsPoints =
      marksWeakPoints_ && !isBlank && std::ranges::count(problems_, Severity::Error, &Problem::severity) == 0;
  if (!wantsPoints) weakPoints_.reset();

  job_.startSteps(
      [this, solved = solved.forLoad(session.load()), id = diagram_, known, isBlank, wantsPoints](
          const Progress& progress, const LatestJob::Deliver& deliver) {
        // Taking the solution is what lets the first Kg go ahead.
        Solution& solution = solved.solutionOf(id);
        progress.throwIfCancelled();
        deliver([this, known, isBlank, all = allProblemsOf(solved.project(), id),
                 redundancies = redundanciesOf(solved.project(), id)] {
          warnings_.assign(all.begin() + known, all.end());
          if (!isBlank) problems_ = all;
          redundancies_ = redundancies;
          onChange_();
        });
        if (!wantsPoints) return;
        deliver([this, points = solution.figures(verdictFigures, {}, progress)] {
          weakPoints_ = points;
          onChange_();
        });
      },
      // The figures give the reason.
      [this](const std::string&) {
        weakPoints_.reset();
        onChange_();
      });
  onChange_();
}

}  // namespace rbd
