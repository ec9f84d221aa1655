#include "solvers/verdicts.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "graph/words.h"
#include "solvers/length_text.h"
#include "solvers/savings.h"

namespace rbd {
namespace {

/// "Module#2" and "Feed#1 / Module#3" become "Module" and "Feed / Module". The id tells which numbers are a unit's.
std::string withoutUnitNumbers(const SinglePoint& point) {
  std::string label = point.label;
  const std::string& id = point.item.text();
  for (std::size_t mark = id.rfind('#'); mark != std::string::npos && mark > 0; mark = id.rfind('#', mark - 1)) {
    const std::string number = id.substr(mark, id.find('/', mark) - mark);
    if (const std::size_t place = label.rfind(number); place != std::string::npos) label.erase(place, number.size());
  }
  return label;
}

/// "A, B and C", with like units once and a long list cut short.
std::string listOf(const std::vector<SinglePoint>& points, bool withDelays) {
  std::set<std::string> seen;
  std::vector<std::string> names;
  for (const SinglePoint& point : points) {
    const std::string name = withoutUnitNumbers(point);
    if (!seen.insert(name).second) continue;
    names.push_back(withDelays ? tr("{} ({})", name, delayText(point.hoursToOutage)) : name);
  }
  if (names.size() > mostNamedInVerdict) {
    const auto others = std::ssize(names) - static_cast<long long>(mostNamedInVerdict) + 1;
    names.resize(mostNamedInVerdict);
    names.back() = trCount("{} other", "{} others", others);
  }
  std::string text = names.front();
  for (std::size_t index = 1; index < names.size(); ++index) {
    text = index + 1 < names.size() ? tr("{}, {}", text, names[index]) : tr("{} and {}", text, names[index]);
  }
  return text;
}

bool isKnown(const Answer* answer) { return answer != nullptr && answer->method != Method::None; }

Verdict onMaintenance(const Results& results) {
  const Answer* answer = findAnswer(results, Figure::NotMaintainable);
  if (!isKnown(answer)) return {std::nullopt, tr("Maintainability is not known"), answer ? answer->remark : ""};
  if (results.notMaintainable.empty()) {
    return {true, tr("Concurrently maintainable"), tr("Any one unit can be taken out for 8 h without an outage.")};
  }
  return {false, tr("Not concurrently maintainable"),
          answer->remark.empty()
              ? tr("{} can't be taken out for 8 h without an outage.", listOf(results.notMaintainable, false))
              : answer->remark};
}

Verdict onFaults(const Results& results) {
  const Answer* answer = findAnswer(results, Figure::SinglePoints);
  if (!isKnown(answer)) return {std::nullopt, tr("Fault tolerance is not known"), answer ? answer->remark : ""};
  if (results.singlePoints.empty()) {
    return {true, tr("Fault tolerant"), tr("No single failure brings an outage, however long it lasts.")};
  }
  return {false, tr("Not fault tolerant"),
          answer->remark.empty()
              ? tr("One lasting failure is enough for an outage: {}.", listOf(results.singlePoints, true))
              : answer->remark};
}

std::string yearsText(double years) {
  if (years >= 100) return tr("over 100 years");
  if (years >= 9.95) return trCount("{} year", "{} years", std::llround(years));
  if (years >= 1.5) return tr("{:.1f} years", years);
  return years * 12 < 1 ? tr("under a month") : trCount("{} month", "{} months", std::llround(years * 12));
}

Payback told(Payback payback, Payback::Kind kind, std::string brief, std::string sentence) {
  payback.kind = kind;
  payback.brief = std::move(brief);
  payback.sentence = std::move(sentence);
  return payback;
}

}  // namespace

Verdicts verdictsOf(const Results& results) {
  return {onMaintenance(results), onFaults(results),
          tr("These findings hold for the design as drawn, with all else sound. They are not a certification.")};
}

std::string delayText(double hours) { return hours > 0 ? tr("after {}", solver::lengthText(hours)) : tr("at once"); }

Payback paybackOf(const DesignCosts& design, const DesignCosts& baseline) {
  using enum Payback::Kind;
  const Answer& own = design.outagesPerYear;
  const Answer& other = baseline.outagesPerYear;
  if (!solver::isPriced(own) || !solver::isPriced(other)) {
    const std::string& remark = (solver::isPriced(own) ? other : own).remark;
    return told({}, Unknown, tr("unknown"),
                remark.empty() ? tr("For a payback, give a load the cost of an outage or of an hour down.") : remark);
  }
  Payback payback{.savedPerYear = solver::differenceOf(other, own)};
  const double saved = *payback.savedPerYear.value;
  const double margin = solver::halfWidthOf(payback.savedPerYear);
  if (!design.blocks || !baseline.blocks) {
    return told(payback, Unknown, tr("unknown"), tr("For a payback, give the blocks of both designs their costs."));
  }
  const double extra = payback.extraCost = *design.blocks - *baseline.blocks;
  if (margin > 0 && std::abs(saved) <= margin) {
    return told(payback, Unknown, tr("unclear"), tr("The outage costs of the two are too close to tell apart."));
  }
  const bool savesNothing = saved <= 1e-9 * *other.value;
  const bool losesNothing = saved >= -1e-9 * *other.value;
  if (extra >= 0 && savesNothing) {
    return told(payback, Never, tr("never"), tr("It never pays back: it costs no less, and nor do its outages."));
  }
  if (extra <= 0 && losesNothing) {
    payback.years = {0, payback.savedPerYear.method};
    return told(payback, AtOnce, tr("at once"),
                tr("It pays from the start: it costs no more, and nor do its outages."));
  }
  const double years = extra / saved;
  payback.years = {years, payback.savedPerYear.method};
  if (margin > 0) {
    payback.years.interval = {std::abs(extra) / (std::abs(saved) + margin),
                              std::abs(extra) / (std::abs(saved) - margin)};
  }
  const std::string time = yearsText(years);
  if (extra > 0) return told(payback, PaysBack, time, tr("It pays back its extra cost in {}.", time));
  return told(payback, CheaperAtFirst, tr("cheaper for {}", time),
              tr("It costs less to build, and its outages use up the difference in {}.", time));
}

}  // namespace rbd
