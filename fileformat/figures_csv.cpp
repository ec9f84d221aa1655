#include "fileformat/figures_csv.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd {
namespace {

/// One figure, or one end of its interval, for each diagram in turn.
struct Series {
  std::string key;
  std::string label;
  std::vector<std::optional<double>> values;
};

std::vector<Series> seriesOf(std::span<const SolvedDiagram> diagrams) {
  std::vector<Series> all;
  for (const FigureInfo& info : allFigures()) {
    if (info.measure == Measure::Table) continue;
    const std::string key(info.key);
    const std::string label = info.measure == Measure::Hours    ? tr("{} (h)", tr(info.label))
                              : info.measure == Measure::Energy ? tr("{} (kWh)", tr(info.label))
                                                                : tr(info.label);
    Series value{key, label};
    Series low{key + "_low", tr("{}, low", label)};
    Series high{key + "_high", tr("{}, high", label)};
    bool asked = false;
    bool ranged = false;
    for (const SolvedDiagram& diagram : diagrams) {
      const Answer* found = findAnswer(diagram.results, info.figure);
      const Answer answer = found ? *found : Answer{};
      asked = asked || found != nullptr;
      ranged = ranged || answer.interval;
      value.values.push_back(answer.value);
      low.values.push_back(answer.interval ? std::optional(answer.interval->low) : std::nullopt);
      high.values.push_back(answer.interval ? std::optional(answer.interval->high) : std::nullopt);
    }
    if (asked) all.push_back(value);
    if (ranged) all.insert(all.end(), {low, high});
  }
  return all;
}

std::string methodsOf(const Results& results) {
  std::set<std::string> methods;
  for (const auto& [figure, answer] : results.figures) methods.insert(methodText(answer.method));
  return fmt::format("{}", fmt::join(methods, " / "));
}

}  // namespace

std::vector<Figure> figuresToExport(const Diagram& diagram) {
  std::vector<Figure> figures(mainFigures().begin(), mainFigures().end());
  const std::vector<const Node*> loads = loadsOf(diagram);
  const auto anyLoad = [&](const auto& has) {
    return std::ranges::any_of(loads, [&](const Node* load) { return has(*load->as<Load>()); });
  };
  if (loads.size() > 1) figures.push_back(Figure::Loads);
  if (anyLoad([](const Load& load) { return load.demand.has_value(); })) figures.push_back(Figure::EnergyNotSupplied);
  if (diagram.blackout) figures.push_back(Figure::BlackoutRisk);
  if (anyLoad([](const Load& load) { return load.costPerOutage || load.costPerHour; })) {
    figures.insert(figures.end(), {Figure::OutageCostPerYear, Figure::TotalCost});
  }
  return figures;
}

std::string numberCell(std::optional<double> number, char decimalMark) {
  if (!number || std::isnan(*number)) return {};
  std::string text = std::isinf(*number) ? "inf" : toText(*number);
  std::ranges::replace(text, '.', decimalMark);
  return text;
}

bool startsLikeFormula(std::string_view text) {
  return trimmed(text).find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
}

std::string textCell(std::string_view text, char separator) {
  std::string cell = (startsLikeFormula(text) ? "'" : "") + printable(text);
  // A spreadsheet may split a CSV file at semicolons whatever was meant, which would bare a formula.
  if (cell.find_first_of(separator == '\t' ? "\t\"\r\n" : ",;\t\"\r\n") == cell.npos) return cell;
  std::string inside;
  for (const char letter : cell) inside.append(letter == '"' ? 2 : 1, letter);
  return '"' + inside + '"';
}

std::string tabSeparated(const std::vector<std::vector<std::string>>& rows) {
  std::string text;
  for (const auto& row : rows) {
    for (const std::string& cell : row) text += (&cell == row.data() ? "" : "\t") + textCell(cell, '\t');
    text += '\n';
  }
  return text;
}

std::string figuresCsv(std::span<const SolvedDiagram> diagrams) {
  std::vector<SolvedDiagram> rows;
  std::vector<std::string> loads;
  for (const SolvedDiagram& diagram : diagrams) {
    rows.push_back({diagram.id, diagram.name, {.figures = diagram.results.figures}});
    loads.emplace_back();
    for (const LoadFigures& load : diagram.results.loads) {
      rows.push_back({diagram.id, diagram.name});
      rows.back().results.figures = {{Figure::Kg, load.kg},
                                     {Figure::Unavailability, load.unavailability},
                                     {Figure::OutagesPerYear, load.outagesPerYear}};
      loads.push_back(load.load.text());
    }
  }
  const bool hasLoads = rows.size() > diagrams.size();
  const auto columns = seriesOf(rows);
  std::string text = hasLoads ? "diagram,name,load" : "diagram,name";
  for (const Series& column : columns) text += ',' + column.key;
  text += ",methods\r\n";
  for (std::size_t row = 0; row < rows.size(); ++row) {
    text += textCell(rows[row].id.text(), ',') + ',' + textCell(rows[row].label(), ',');
    if (hasLoads) text += ',' + textCell(loads[row], ',');
    for (const Series& column : columns) text += ',' + numberCell(column.values[row], '.');
    text += ',' + textCell(methodsOf(rows[row].results), ',') + "\r\n";
  }
  // Without the byte-order mark, Excel reads UTF-8 as its own code page.
  return std::ranges::any_of(text, [](char letter) { return (letter & 0x80) != 0; }) ? "\ufeff" + text : text;
}

std::string figuresClipboardText(std::span<const SolvedDiagram> diagrams, char decimalMark) {
  std::vector<std::vector<std::string>> rows{{tr("Figure")}};
  std::vector<std::string> methods{tr("Methods")};
  for (const SolvedDiagram& diagram : diagrams) {
    rows[0].push_back(diagram.label());
    methods.push_back(methodsOf(diagram.results));
  }
  for (const Series& series : seriesOf(diagrams)) {
    auto& row = rows.emplace_back(1, series.label);
    for (const auto& value : series.values) row.push_back(numberCell(value, decimalMark));
  }
  rows.push_back(methods);
  return tabSeparated(rows);
}

}  // namespace rbd
