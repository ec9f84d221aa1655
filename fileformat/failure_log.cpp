#include "fileformat/failure_log.h"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include "fileformat/figure_text.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

double hoursBetween(DateTime from, DateTime to) {
  return std::chrono::duration<double, std::ratio<3600>>(to - from).count();
}

/// The observation ends at a set time, so the lower bound on Tm allows for one more failure.
Results figuresOf(const Estimate& seen, double confidence) {
  using boost::math::gamma_p_inv;
  using boost::math::gamma_q_inv;
  const double failures = seen.failures;
  const double up = seen.upHours;
  const double down = seen.downHours;
  const double tail = (1 - confidence) / 2;
  // The ratio of two gamma variables of these shapes passes this with the chance `tail`.
  const auto highRatio = [&](double above, double below) {
    double rest = 0;
    const double share = boost::math::ibetac_inv(above, below, tail, &rest);
    return share / rest;
  };
  const double leastDown = down / highRatio(failures, failures);
  const double mostDown = down * highRatio(failures + 1, failures);
  const auto answer = [](double value, double low, double high) {
    return Answer{value, Method::None, Interval{low, high}};
  };
  return {
      {{Figure::MeanUp, answer(up / failures, up / gamma_q_inv(failures + 1, tail), up / gamma_p_inv(failures, tail))},
       {Figure::MeanDown,
        answer(down / failures, down / gamma_q_inv(failures, tail), down / gamma_p_inv(failures, tail))},
       {Figure::Kg, answer(up / (up + down), up / (up + mostDown), up / (up + leastDown))},
       {Figure::Unavailability, answer(down / (up + down), leastDown / (up + leastDown), mostDown / (up + mostDown))}}};
}

Results boundWithoutFailures(double upHours, double confidence) {
  const Interval bound{upHours / -std::log1p(-confidence), std::numeric_limits<double>::infinity()};
  return {{{Figure::MeanUp, {{}, Method::None, bound}},
           {Figure::MeanDown, {}},
           {Figure::Kg, {}},
           {Figure::Unavailability, {}}}};
}

}  // namespace

std::optional<Observation> spanOf(const FailureLog& log) {
  using std::chrono::days;
  if (log.outages.empty()) return std::nullopt;
  DateTime first = log.outages[0].failed;
  DateTime last = first;
  for (const auto* outages : {&log.outages, &log.planned}) {
    for (const Outage& outage : *outages) {
      first = std::min(first, outage.failed);
      last = std::max(last, outage.restored);
    }
  }
  return Observation{floor<days>(first), floor<days>(last) + days(1)};
}

Estimate estimate(const FailureLog& log, const Observation& observation) {
  const auto& [from, to, units, confidence] = observation;
  if (to <= from)
    throw Refusal(tr("The observation must end after it starts, and {} is not after {}.", toText(to), toText(from)));
  if (!(confidence > 0 && confidence < 1)) throw Refusal(tr("The confidence must be above 0 and below 1."));
  Estimate seen{.units = units.value_or(std::max(log.units, 1)), .notices = log.notices};
  if (seen.units < std::max(log.units, 1))
    throw Refusal(tr("The log names {} units, so there can't be only {}.", log.units, seen.units));
  if (!units && log.units == 0) seen.notices.push_back(tr("The log names no unit, so one is assumed."));
  const auto hoursWithin = [&observation](const Outage& outage) {
    return std::max(hoursBetween(std::max(outage.failed, observation.from), std::min(outage.restored, observation.to)),
                    0.);
  };
  double plannedHours = 0;
  for (const Outage& outage : log.planned) plannedHours += hoursWithin(outage);
  if (plannedHours > 0) {
    seen.notices.push_back(
        tr("Planned outages take {} h, which count as neither up time nor down time.", numberText(plannedHours, 5)));
  }
  int outside = 0;
  int cut = 0;
  for (const Outage& outage : log.outages) {
    const bool failedWithin = outage.failed >= from && outage.failed < to;
    const double hours = hoursWithin(outage);
    seen.failures += failedWithin ? 1 : 0;
    seen.downHours += hours;
    if (!failedWithin || outage.restored > to) ++(hours > 0 ? cut : outside);
  }
  seen.upHours = std::max(seen.units * hoursBetween(from, to) - seen.downHours - plannedHours, 0.);
  seen.results = seen.failures > 0 ? figuresOf(seen, confidence) : boundWithoutFailures(seen.upHours, confidence);
  if (outside > 0) {
    seen.notices.push_back(trCount("{} outage is outside the observation, and is left out.",
                                   "{} outages are outside the observation, and are left out.", outside));
  }
  if (cut > 0) {
    seen.notices.push_back(trCount("{} outage runs over an end of the observation: only its time within counts.",
                                   "{} outages run over an end of the observation: only their time within counts.",
                                   cut));
  }
  if (seen.failures == 0) seen.notices.push_back(tr("With no failures there is only a lower bound on Tm."));
  return seen;
}

}  // namespace rbd
