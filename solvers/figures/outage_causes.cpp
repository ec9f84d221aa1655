#include <map>

#include "solvers/figures/figures.h"
#include "solvers/figures/over_time.h"
#include "solvers/model/causes.h"

namespace rbd::solver {
namespace {

CauseFinder::Units absentIn(const StateCode& code, const std::vector<Rules::Kind>& kinds) {
  CauseFinder::Units absent;
  for (const Rules::Kind& kind : kinds) {
    const int value = kind.valueIn(code);
    const int out = kind.model ? static_cast<int>(kind.model->isDown(value)) : value;
    for (int unit = 0; unit < out; ++unit) absent.emplace_back(kind.leaves[0], unit);
  }
  return absent;
}

}  // namespace

void addOutageCauses(const Request& request, Results& results) {
  constexpr double asTheyAreShown = 1e-3;
  constexpr std::size_t mostLeaves = 400;
  const Site& site = request.site;
  const Logic logic(site, wholeOf(site));
  CauseFinder finder(site, logic);
  Results found;
  const auto work = [&](Attempt& attempt) {
    Planner planner(site, Regime::LongRun, attempt.effort());
    const ChainScope scope{.leaves = planner.coupling().leavesBearingOn(std::vector{site.root()}),
                           .outputs = {site.root()},
                           .lumpsTwins = false};
    if (scope.leaves.size() > mostLeaves) throw tooManyStates();
    const ChainMaker::Observed observed = planner.chains().observe(scope);
    const ProcessPointer process = firstOutputOf(observed.chain);
    const Average average = averageOf(*process);
    const Traits& traits = process->traits;
    const double whole = average.chance.down;
    Masses masses(observed.codes.size());
    for (std::size_t node = 0; node < average.instants.size(); ++node) {
      const Masses down = observed.chain->downMassesAt(average.instants[node]);
      for (std::size_t state = 0; state < masses.size(); ++state) masses[state] += average.shares[node] * down[state];
    }
    std::map<int, double> shares;
    for (std::size_t state = 0; state < masses.size(); ++state) {
      request.progress.throwIfCancelled();
      if (masses[state] <= 1e-15 * whole) continue;
      for (const auto& [number, weight] : finder.sharesIn(absentIn(observed.codes[state], observed.kinds))) {
        shares[number] += weight * masses[state] / whole;
      }
    }
    const double error = traits.missed.share == 0      ? 0
                         : whole > traits.missed.share ? 2 * traits.missed.share / (whole - traits.missed.share)
                                                       : 1e9;
    const bool isExact = attempt.allow(traits, error, scaleOfShare(0.1, request.precision.margin));
    std::map<int, Answer> answers;
    for (const auto& [number, share] : shares) {
      answers[number] =
          isExact ? Answer{share, traits.method}
                  : boundedAnswer(traits, share, {std::max(0.0, share - error), std::min(1.0, share + error)});
    }
    const std::string remark = finder.list(answers, found);
    found.figures[Figure::OutageCauses] = {
        .method = isExact ? traits.method : boundedAnswer(traits, 0, {}).method,
        .remark = whole > 0 ? remark : tr("In the long run the load is always powered.")};
  };
  if (refine(request.precision, request.effort(), work, asTheyAreShown).margin() > request.precision.margin)
    throw tooManyStates();
  results = std::move(found);
}

}  // namespace rbd::solver
