#include "gui/drawing/pages/result_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/language.h"
#include "graph/words.h"
#include "solvers/requirements.h"

namespace rbd {
namespace {

/// Some tens of nanoseconds a year.
constexpr double leastMeaningfulUnavailability = 1e-15;

}  // namespace

FullNumber inFull(const Answer& answer) { return {answer.value, answer.interval}; }

std::set<Method> methodsIn(const Results& results) {
  std::set<Method> methods;
  for (const auto& [figure, answer] : results.figures) methods.insert(answer.method);
  return methods;
}

Answer scaled(Answer answer, double factor) {
  if (answer.value) *answer.value *= factor;
  if (answer.interval) answer.interval = Interval{answer.interval->low * factor, answer.interval->high * factor};
  return answer;
}

void addSentence(std::string& text, const std::string& sentence) {
  if (!text.empty() && !sentence.empty()) text += ' ';
  text += sentence;
}

std::string markedIfInexact(const std::string& text, const Answer& answer) {
  const bool isBound = text.starts_with("≤") || text.starts_with("≥");
  return answer.value && answer.interval && !isBound ? "≈ " + text : text;
}

std::string shareText(const Answer& share) {
  if (!share.value) return "—";
  if (share.interval && share.interval->low >= 0.99) return "≥ 99 %";
  if (share.interval) return markedIfInexact(answerText(scaled(share, 100), Measure::Count), share) + " %";
  int digits = 3;
  while (*share.value < 1 && digits < 6 && numberText(100 * *share.value, digits) == "100") ++digits;
  return numberText(100 * *share.value, digits) + " %";
}

std::string likeUnitsText(const std::string& label, int units) {
  return units > 1 ? tr("{} ({})", label, trCount("{} unit", "{} units", units)) : label;
}

std::string withCurrency(const std::string& amount, const std::string& currency) {
  return currency.empty() ? amount : amount + " " + currency;
}

bool isBeyondMeaning(const Results& results) {
  const Answer& down = answerOf(results, Figure::Unavailability);
  return down.value > 0.0 && (down.interval ? down.interval->high : *down.value) < leastMeaningfulUnavailability;
}

std::string beyondMeaningRemark() {
  return tr("The unavailability is below any meaning: what the model leaves out, such as a common cause, will decide.");
}

std::string headlineText(const Results& results, Figure figure, const std::string& currency) {
  if (isBeyondMeaning(results)) {
    if (figure == Figure::Kg) return tr("over 15 nines");
    if (figure == Figure::DowntimePerYear) return tr("negligible");
    const bool countsOutages = figure == Figure::OutagesPerYear || figure == Figure::UnreliabilityWithRepair;
    if (countsOutages && answerOf(results, figure).value.value_or(1) < 1e-9) return tr("negligible");
  }
  return figureCell(results, figure, currency).text;
}

std::string briefText(const Results& results, Figure figure, const std::string& currency) {
  const std::string text = headlineText(results, figure, currency);
  return text == figureCell(results, figure, currency).text ? markedIfInexact(text, answerOf(results, figure)) : text;
}

Cell figureLabelCell(Figure figure, double missionHours) {
  std::string label = tr(infoOf(figure).label);
  if (missionHours > 0 && (figure == Figure::UnreliabilityWithRepair || figure == Figure::TotalCost))
    label = tr("{} in {}", label, hoursText(missionHours));
  if (infoOf(figure).measure == Measure::Energy) return {.text = label, .copied = tr("{} (kWh)", label)};
  return {.text = label, .copied = infoOf(figure).measure == Measure::Hours ? tr("{} (h)", label) : label};
}

Cell figureCell(const Results& results, Figure figure, const std::string& currency) {
  if (!results.figures.contains(figure)) return {"—"};
  return {figureText(results, figure, currency), Tone::Plain, intervalText(results, figure, currency),
          inFull(answerOf(results, figure))};
}

Cell verdictCell(const Results& results, const Requirement& requirement) {
  return meets(results, requirement) ? Cell{tr("Met"), Tone::Pass} : Cell{tr("Not met"), Tone::Fail};
}

std::string costText(double cost) {
  constexpr int mostDigits = 15;
  if (!(cost >= 0.01 && cost < 1e13)) return numberText(cost);
  const long long cents = std::llround(100 * cost);
  const long long whole = cents / 100;
  return numberText(double(whole), mostDigits) +
         (cents % 100 == 0 ? "" : fmt::format("{}{:02}", decimalMark(), cents % 100));
}

Table figureTable(const Results& results, std::span<const Figure> figures, const std::string& currency) {
  Table table;
  for (const Figure figure : figures) {
    const Method method = answerOf(results, figure).method;
    table.rows.push_back({figureLabelCell(figure),
                          figureCell(results, figure, currency),
                          {.detail = method == Method::None ? "" : methodText(method)}});
    table.rows.back()[1].tone = Tone::Strong;
  }
  return table;
}

Table explainedFigureTable(const Results& results, std::span<const Figure> figures, const std::string& currency) {
  Table table = figureTable(results, figures, currency);
  table.titles = {tr("Figure"), tr("Value"), tr("Method"), tr("Meaning")};
  for (std::size_t index = 0; index < figures.size(); ++index) {
    Row& row = table.rows[index];
    row[2] = {row[2].detail, Tone::Soft};
    const std::string& remark = answerOf(results, figures[index]).remark;
    const std::string definition = tr(infoOf(figures[index]).definition);
    row.push_back(remark.empty() ? Cell{definition, Tone::Soft} : Cell{remark, Tone::Plain, definition});
  }
  return table;
}

}  // namespace rbd
