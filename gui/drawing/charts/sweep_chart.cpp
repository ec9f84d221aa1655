#include "gui/drawing/charts/sweep_chart.h"

#include <fmt/ranges.h>

#include "fileformat/figure_text.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr std::size_t points = 33;

Sample sampleOf(double at, const Answer& answer) { return {at, answer.value.value_or(NAN), answer.interval}; }

/// The solver's own complement, where it has one, keeps digits that a subtraction would lose.
Sample complementOf(double at, const Results& results, Figure figure) {
  if (figure == Figure::Kg || figure == Figure::Reliability) {
    const Answer* own = findAnswer(results, figure == Figure::Kg ? Figure::Unavailability : Figure::Unreliability);
    if (own) return sampleOf(at, *own);
  }
  return complemented(sampleOf(at, results.figures.at(figure)));
}

Plotted plottedAs(Figure figure, const std::vector<Results>& results) {
  if (infoOf(figure).measure == Measure::Hours) return Plotted::Hours;
  if (infoOf(figure).measure != Measure::NearOne) return Plotted::Number;
  const auto isLow = [figure](const Results& each) { return each.figures.at(figure).value.value_or(1) < 0.9; };
  return std::ranges::any_of(results, isLow) ? Plotted::Chance : Plotted::Complement;
}

std::string remarkOn(Figure figure, const std::vector<Results>& results) {
  std::set<std::string> methods;
  std::string remark;
  for (const Results& each : results) {
    const Answer& answer = each.figures.at(figure);
    if (remark.empty()) remark = answer.remark;
    if (answer.interval) methods.insert(methodText(answer.method));
  }
  return fmt::format("{}{}{}", fmt::join(methods, " / "), methods.empty() || remark.empty() ? "" : ". ", remark);
}

}  // namespace

Plotted plottedAs(ParameterUnit unit) {
  if (unit == ParameterUnit::Hours) return Plotted::Hours;
  return unit == ParameterUnit::PerHour ? Plotted::PerHour : Plotted::Number;
}

Chart sweepChart(const Project& project, const Diagram& diagram, const Parameter& parameter, Interval range,
                 Figure figure, const Progress& progress, const std::optional<NodeId>& load) {
  Parameter spaced = parameter;
  spaced.logarithmic = parameter.logarithmic && range.low > 0 && range.high >= 20 * range.low;
  const std::vector<double> values = valuesOver(spaced, range, points);
  const std::vector<Results> results = sweep(project, diagram.id, parameter.id, figure, values, progress, load);

  const Plotted plotted = plottedAs(figure, results);
  Series series{.name = labelOf(diagram), .remark = remarkOn(figure, results)};
  std::vector<double> heights;
  for (std::size_t index = 0; index < values.size(); ++index) {
    series.samples.push_back(plotted == Plotted::Complement
                                 ? complementOf(values[index], results[index], figure)
                                 : sampleOf(values[index], results[index].figures.at(figure)));
    if (std::isfinite(series.samples.back().y)) heights.push_back(series.samples.back().y);
  }
  const std::string label = tr(infoOf(figure).label);
  const bool isPower = parameter.unit == ParameterUnit::Kilowatts;
  return {.title = infoOf(figure).measure == Measure::Energy ? tr("{} (kWh)", label) : label,
          .across = {isPower ? tr("{} (kW)", parameter.label) : parameter.label, plottedAs(parameter.unit),
                     spaced.logarithmic ? Scale::Logarithmic : Scale::Linear},
          .up = {.plotted = plotted, .scale = plotted == Plotted::Chance ? Scale::Linear : scaleFor(heights)},
          .series = {std::move(series)},
          .drawn = Drawn::AsBoth,
          .landmark = Tick{parameter.value, tr("now {}", readingOf(parameter.value, plottedAs(parameter.unit)))}};
}

}  // namespace rbd
