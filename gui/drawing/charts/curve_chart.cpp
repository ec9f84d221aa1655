#include "gui/drawing/charts/curve_chart.h"

#include "fileformat/figure_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/in_parallel.h"
#include "gui/drawing/sub_diagrams.h"

namespace rbd {
namespace {

constexpr int steps = 120;

/// How long its unavailability takes to settle. It never does if the node wears out or stays failed.
double settlingHours(const Node& node) {
  if (node.as<StateModel>()) return INFINITY;
  const auto* ageing = node.behaves<Ageing>();
  if (ageing == nullptr) return 0;
  if (!ageing->repair || !constantRate(ageing->life)) return INFINITY;
  const Block& block = *node.as<Block>();
  const auto hoursOf = [](const std::optional<Duration>& time) { return time.value_or(Duration{}).hours(); };
  const double wait = hoursOf(block.testInterval) + hoursOf(block.autonomy) + hoursOf(block.transferTime) +
                      block.count * hoursOf(block.autonomyPerUnit);
  return 6 * meanHours(*ageing->repair) + 3 * wait;
}

double settlingHours(const Project& project, const DiagramId& id) {
  double hours = 0;
  for (const Diagram* diagram : diagramsWithin(project, id)) {
    if (!diagram->plannedWork.empty()) return INFINITY;
    forEachNode(*diagram, [&](const Node& node) { hours = std::max(hours, settlingHours(node)); });
  }
  return hours;
}

/// About the time in which R(t) falls to a tenth, or 0 if it doesn't.
double decayHours(const SolvedProject& solved, const DiagramId& id, const Progress& progress) {
  try {
    Solution& solution = solved.solutionOf(id);
    // The axis needs only a rough value.
    Results known;
    for (const Precision& precision : {firstLook, Precision{}}) {
      if (known.figures.empty())
        sharpen(known, solution, std::array{Figure::Mttf}, precision, {progress.cancelled, {}});
    }
    const double mean = known.figures.at(Figure::Mttf).value.value_or(0);
    return std::isfinite(mean) ? 2.2 * mean : 0;
  } catch (const Refusal&) {
    return 0;
  }
}

/// A curve that is read by its shape hides twice the margin, which takes a simulation a quarter of the work.
Precision roughened(Precision precision, Solution& solution, const Progress& progress) {
  const Results longRun = solution.figures(std::array{Figure::Unavailability}, precision, {progress.cancelled, {}});
  if (longRun.figures.at(Figure::Unavailability).method != Method::Simulation) return precision;
  precision.margin *= 2;
  precision.work /= 4;
  return precision;
}

std::string captionOf(const Curve& curve) {
  if (isExact({.method = curve.method})) return curve.remark;
  const std::string method = curve.method == Method::Simulation ? tr("Simulated, with the 95 % interval as a band.")
                                                                : tr("Method: {}.", methodText(curve.method));
  return curve.remark.empty() ? method : method + " " + curve.remark;
}

void addCurve(Series& series, const SolvedProject& solved, const DiagramId& id, CurveKind kind,
              const std::vector<double>& hours, bool isRough, Precision precision, const Progress& progress) {
  if (kind == CurveKind::BlackoutSurvival) series.remark = whatToAdd(solved.project(), id, Figure::BlackoutRisk);
  if (!series.remark.empty()) return;
  try {
    Solution& solution = solved.solutionOf(id);
    if (isRough) precision = roughened(precision, solution, progress);
    const Curve curve = solution.curve(kind, hours, precision, progress);
    for (std::size_t index = 0; index < curve.values.size(); ++index) {
      series.samples.push_back({hours[index], curve.values[index], {}});
      if (index < curve.intervals.size()) series.samples.back().interval = curve.intervals[index];
    }
    if (curve.values.empty()) {
      series.remark = curve.remark;
    } else {
      series.caveat = captionOf(curve);
    }
  } catch (const Refusal& refusal) {
    series.remark = refusal.what();
  }
}

bool staysAbove(const Chart& chart, double least) {
  return std::ranges::all_of(chart.series, [least](const Series& series) {
    return std::ranges::all_of(series.samples, [least](const Sample& sample) { return sample.y >= least; });
  });
}

void turnToComplements(Chart& chart) {
  chart.up.plotted = Plotted::Complement;
  for (Series& series : chart.series) std::ranges::transform(series.samples, series.samples.begin(), complemented);
}

Scale scaleForEnds(const Chart& chart) {
  std::vector<double> ends;
  for (const Series& series : chart.series) {
    if (!series.samples.empty() && series.samples.back().y > 0) ends.push_back(series.samples.back().y);
  }
  return scaleFor(ends);
}

/// The longest that these diagrams ask about, or 0.
double blackoutHours(const Project& project, const std::vector<DiagramId>& diagrams) {
  double hours = 0;
  for (const DiagramId& id : diagrams) {
    const Diagram* diagram = findDiagram(project, id);
    if (diagram && diagram->blackout) hours = std::max(hours, diagram->blackout->duration.hours());
  }
  return hours;
}

AxisStyle axisOf(CurveKind kind) {
  switch (kind) {
    case CurveKind::Reliability:
    case CurveKind::BlackoutSurvival:
      return {.plotted = Plotted::Chance};
    case CurveKind::Availability:
      return {.plotted = Plotted::Complement};
    case CurveKind::Unavailability:
      return {.scale = Scale::Logarithmic};
    case CurveKind::Hazard:
    case CurveKind::OutageDensity:
      return {.plotted = Plotted::PerHour};
    case CurveKind::ExpectedOutages:
    case CurveKind::OutageChance:
      break;
  }
  return {};
}

}  // namespace

std::string curveTitle(CurveKind kind) {
  switch (kind) {
    case CurveKind::Reliability:
      return tr("Reliability R(t), no repair");
    case CurveKind::Availability:
      return tr("Availability A(t)");
    case CurveKind::Unavailability:
      return tr("Unavailability over time");
    case CurveKind::Hazard:
      return tr("Hazard rate, no repair");
    case CurveKind::ExpectedOutages:
      return tr("Expected outages");
    case CurveKind::OutageChance:
      return tr("Chance of an outage");
    case CurveKind::BlackoutSurvival:
      return tr("Surviving a blackout");
    case CurveKind::OutageDensity:
      break;
  }
  return tr("Outage density");
}

double tellingSpan(const SolvedProject& solved, const std::vector<DiagramId>& diagrams, CurveKind kind,
                   const Progress& progress) {
  const Project& project = solved.project();
  const double mission = project.missionTime.hours();
  if (const double asked = blackoutHours(project, diagrams); kind == CurveKind::BlackoutSurvival && asked > 0)
    return asked * 4 / 3;
  std::vector<double> spans;
  for (const DiagramId& id : diagrams) {
    if (kind == CurveKind::Reliability || kind == CurveKind::Hazard) {
      spans.push_back(decayHours(solved, id, progress));
    } else if (kind != CurveKind::ExpectedOutages && kind != CurveKind::OutageChance) {
      spans.push_back(std::min(mission, settlingHours(project, id)));
    }
  }
  std::erase(spans, 0.0);
  if (spans.empty()) return mission > 0 ? mission : hoursPerYear;
  // The median, since one long-lived structure would squeeze all the others against the axis.
  std::ranges::sort(spans);
  const double span = std::min(spans[spans.size() / 2], 5 * spans[(spans.size() - 1) / 2]);
  // Any further, and reaching the mission would squeeze the curve against the axis.
  constexpr double mostStretch = 4;
  if (span <= mission && mission <= mostStretch * span) return mission;
  return Axis({.plotted = Plotted::Hours}, {0, span}, 8).ticks().back().value;
}

Chart curveChart(const SolvedProject& solved, const std::vector<DiagramId>& diagrams, CurveKind kind,
                 std::optional<double> hours, const Precision& precision, const Progress& progress) {
  const Project& project = solved.project();
  const double span = hours ? *hours : tellingSpan(solved, diagrams, kind, progress);
  std::vector<double> instants;
  for (int step = 0; step <= steps; ++step) instants.push_back(span * step / steps);

  Chart chart{.title = curveTitle(kind), .across = {.plotted = Plotted::Hours}, .up = axisOf(kind)};
  chart.landmark = Tick{project.missionTime.hours(), tr("mission {}", hoursText(project.missionTime.hours()))};
  if (kind == CurveKind::BlackoutSurvival) {
    const double asked = blackoutHours(project, diagrams);
    chart.across.title = tr("Length of the blackout");
    chart.landmark = Tick{asked, hoursText(asked)};
  }
  for (std::size_t index = 0; index < diagrams.size(); ++index) {
    if (hasBlocks(project, diagrams[index]))
      chart.series.push_back({.name = labelOf(*findDiagram(project, diagrams[index])), .look = index});
  }
  const CurveKind asked = kind == CurveKind::Availability ? CurveKind::Unavailability : kind;
  const bool isRough =
      kind == CurveKind::Unavailability || kind == CurveKind::OutageChance || kind == CurveKind::BlackoutSurvival;
  inParallel(chart.series.size(), progress, [&](std::size_t index, const Progress& own) {
    Series& series = chart.series[index];
    addCurve(series, solved, diagrams[series.look], asked, instants, isRough, precision, own);
  });
  if (chart.up.plotted == Plotted::Chance && staysAbove(chart, 0.9)) turnToComplements(chart);
  if (kind == CurveKind::OutageChance) chart.up.scale = scaleForEnds(chart);
  return chart;
}

}  // namespace rbd
