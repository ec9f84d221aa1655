#include "gui/drawing/pages/result_tables.h"

#include <fmt/format.h>

#include <charconv>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/words.h"
#include "solvers/requirements.h"

namespace rbd {
namespace {

std::string inFull(const Answer& answer) {
  if (!answer.value || !std::isfinite(*answer.value)) return {};
  if (!answer.interval) return toText(*answer.value);
  return tr("{} ({} to {})", toText(*answer.value), toText(answer.interval->low), toText(answer.interval->high));
}

std::string percentText(double share) {
  int digits = 3;
  while (share < 1 && digits < 6 && numberText(100 * share, digits) == "100") ++digits;
  return numberText(100 * share, digits) + " %";
}

const Answer& answerFor(const Importance& item, Figure by) {
  return by == Figure::Birnbaum ? item.birnbaum : item.share;
}

std::string importanceText(const Importance& item, Figure by) {
  const Answer& answer = answerFor(item, by);
  const auto text = [by](double value) { return by == Figure::Birnbaum ? numberText(value) : percentText(value); };
  std::string value = answer.value ? text(*answer.value) : "—";
  return answer.interval ? tr("{} ({} to {})", value, text(answer.interval->low), text(answer.interval->high)) : value;
}

/// Like units whose numbers follow one another, from the first of some labels on.
struct UnitRun {
  std::size_t length = 1;
  /// "Lamp#1–8".
  std::string text;
};

UnitRun firstRunOf(std::span<const std::string> labels) {
  constexpr std::size_t shortest = 3;
  const std::string& label = labels.front();
  for (std::size_t sign = label.find('#'); sign != std::string::npos; sign = label.find('#', sign + 1)) {
    unsigned first = 0;
    const auto [end, error] = std::from_chars(label.data() + sign + 1, label.data() + label.size(), first);
    if (error != std::errc()) continue;
    const std::string_view before(label.data(), sign + 1);
    const std::string_view after(end, label.data() + label.size());
    std::size_t length = 0;
    while (length < labels.size() && labels[length] == fmt::format("{}{}{}", before, first + length, after)) ++length;
    if (length >= shortest) return {length, fmt::format("{}{}–{}{}", before, first, first + length - 1, after)};
  }
  return {1, label};
}

std::string cutSetText(std::span<const std::string> labels) {
  constexpr std::size_t mostNamed = 40;
  if (labels.empty()) return tr("The load is down with nothing failed.");
  std::vector<std::string> named;
  while (!labels.empty() && named.size() < mostNamed) {
    UnitRun run = firstRunOf(labels);
    named.push_back(std::move(run.text));
    labels = labels.subspan(run.length);
  }
  const std::string text = fmt::format("{}", fmt::join(named, " + "));
  return labels.empty() ? text : tr("{} and {} more", text, labels.size());
}

/// Says how many there are, and how many of them the table holds.
std::string cutSetHeading(const Results& results) {
  const std::optional<double> count = answerOf(results, Figure::CutSets).value;
  const auto listed = static_cast<long long>(results.cutSets.size());
  if (!count) return tr("Minimal cut sets");
  if (*count <= double(listed)) return trCount("{} minimal cut set", "{} minimal cut sets", listed);
  return tr("Minimal cut sets: the likeliest {} of {}", listed, figureText(results, Figure::CutSets));
}

}  // namespace

std::vector<Figure> singleFigures() {
  std::vector<Figure> figures;
  for (const FigureInfo& info : allFigures()) {
    if (info.measure != Measure::Table) figures.push_back(info.figure);
  }
  return figures;
}

Cell figureLabelCell(Figure figure) {
  const std::string label = tr(infoOf(figure).label);
  return {.text = label, .copied = infoOf(figure).measure == Measure::Hours ? tr("{} (h)", label) : label};
}

Cell figureCell(const Results& results, Figure figure) {
  if (!results.figures.contains(figure)) return {"—"};
  return {figureText(results, figure), Tone::Plain, intervalText(results, figure), inFull(answerOf(results, figure))};
}

Cell verdictCell(const Results& results, const Requirement& requirement) {
  return meets(results, requirement) ? Cell{tr("Met"), Tone::Pass} : Cell{tr("Not met"), Tone::Fail};
}

std::string costText(double cost) {
  constexpr int mostDigits = 15;
  if (!(cost >= 0.01 && cost < 1e13)) return numberText(cost);
  const long long cents = std::llround(100 * cost);
  const long long whole = cents / 100;
  return numberText(double(whole), mostDigits) + (cents % 100 == 0 ? "" : fmt::format(".{:02}", cents % 100));
}

Table figureTable(const Results& results, std::span<const Figure> figures) {
  Table table;
  for (const Figure figure : figures) {
    const Method method = answerOf(results, figure).method;
    table.rows.push_back({figureLabelCell(figure),
                          figureCell(results, figure),
                          {.detail = method == Method::None ? "" : methodText(method)}});
    table.rows.back()[1].tone = Tone::Strong;
  }
  return table;
}

Table explainedFigureTable(const Results& results, std::span<const Figure> figures) {
  Table table = figureTable(results, figures);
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

std::vector<Importance> rankedItems(const Results& results, Figure by) {
  std::vector<Importance> items = results.importance;
  std::ranges::stable_sort(items, std::greater<>(), [by](const Importance& item) { return answerFor(item, by).value; });
  return items;
}

std::vector<Bar> importanceBars(const std::vector<Importance>& items, Figure by) {
  std::vector<Bar> bars;
  bars.reserve(items.size());
  for (const Importance& item : items) {
    bars.push_back({item.label, answerFor(item, by).value, importanceText(item, by), by == Figure::Birnbaum ? 0U : 1U});
  }
  return bars;
}

std::string importanceRemark(const Results& results, Figure by) {
  std::string remark = answerOf(results, by).remark;
  const auto differs = [](const Importance& item) { return item.share.value != item.criticality.value; };
  if (by != Figure::Criticality || std::ranges::none_of(results.importance, differs)) return remark;
  return (remark.empty() ? "" : remark + " ") +
         tr("With a battery's autonomy, a share is the part of the downtime that goes if the item never fails.");
}

std::string cutSetRemark(const Results& results) {
  std::string remark = answerOf(results, Figure::CutSets).remark;
  if (results.flatBatteryShare.value_or(0) <= 0) return remark;
  return tr("Batteries that run down cause {} of the downtime.", percentText(*results.flatBatteryShare)) + " " + remark;
}

Table importanceTable(const std::vector<Importance>& items) {
  Table table{{tr("Item"), tr(infoOf(Figure::Criticality).label), tr(infoOf(Figure::Birnbaum).label)}, {}};
  for (const Importance& item : items) {
    table.rows.push_back({{item.label},
                          {.text = importanceText(item, Figure::Criticality), .copied = inFull(item.share)},
                          {.text = importanceText(item, Figure::Birnbaum), .copied = inFull(item.birnbaum)}});
  }
  return table;
}

Table cutSetTable(const Results& results) {
  Table table{{cutSetHeading(results), tr("Probability")}, {}};
  for (const CutSet& cut : results.cutSets) {
    const Cell items{.text = cutSetText(cut.labels), .copied = fmt::format("{}", fmt::join(cut.labels, " + "))};
    table.rows.push_back({items, {.text = numberText(cut.probability), .copied = toText(cut.probability)}});
  }
  return table;
}

}  // namespace rbd
