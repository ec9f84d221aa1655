#include "gui/batch/figures_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/words.h"
#include "gui/batch/terminal.h"
#include "solvers/requirements.h"

namespace rbd {
namespace {

using Row = std::vector<std::string>;
using Rows = std::vector<Row>;

constexpr std::size_t mostRows = 30;

const std::string& nameOf(const JudgedDiagram& verdict) { return verdict.diagram.label(); }

/// Figures that were all got the same way share one line that says how.
Rows summaryOf(std::span<const JudgedDiagram> verdicts, const std::string& currency) {
  const auto rowOf = [&](std::string label, const auto& cellOf) {
    Row row{std::move(label)};
    for (const JudgedDiagram& verdict : verdicts) row.push_back(cellOf(verdict));
    return row;
  };
  Rows rows{rowOf("", nameOf)};
  Row methods;
  for (const Figure figure : verdicts[0].shown) {
    if (infoOf(figure).measure == Measure::Table) continue;
    Row own = rowOf("  " + tr("method"), [&](const JudgedDiagram& one) {
      return methodText(one.diagram.results.figures.at(figure).method);
    });
    if (!methods.empty() && own != methods) rows.push_back(methods);
    methods = std::move(own);
    rows.push_back(rowOf(tr(infoOf(figure).label),
                         [&](const JudgedDiagram& one) { return figureText(one.diagram.results, figure, currency); }));
    const Row intervals = rowOf("  " + tr("interval"), [&](const JudgedDiagram& one) {
      return intervalText(one.diagram.results, figure, currency);
    });
    if (!std::all_of(intervals.begin() + 1, intervals.end(), std::mem_fn(&std::string::empty)))
      rows.push_back(intervals);
  }
  if (methods.empty()) return {};
  rows.push_back(methods);
  return rows;
}

std::string withInterval(const Answer& answer, Measure measure, const Answer* complement = nullptr) {
  const std::string text = answerText(answer, measure, complement);
  return answer.interval ? fmt::format("{} ({})", text, rangeText(answer, measure, complement)) : text;
}

template <class Ids>
std::string listed(const Ids& ids, const char* separator) {
  std::string text;
  for (const auto& id : ids) text += (text.empty() ? "" : separator) + id.text();
  return text;
}

Rows loadRows(const std::vector<LoadFigures>& loads) {
  Rows rows;
  for (const LoadFigures& load : loads) {
    rows.push_back({load.load.text(), tr("Kg {}", answerText(load.kg, Measure::NearOne, &load.unavailability)),
                    tr("unavailability {}", withInterval(load.unavailability, Measure::Probability, &load.kg)),
                    tr("outages a year {}", withInterval(load.outagesPerYear, Measure::Count))});
  }
  return rows;
}

Rows singlePointRows(const std::vector<SinglePoint>& points) {
  Rows rows;
  for (const SinglePoint& point : points) {
    rows.push_back(
        {point.item.text(), point.hoursToOutage > 0 ? tr("after {}", hoursText(point.hoursToOutage)) : tr("at once")});
    if (!point.loads.empty() && point.loads != std::vector{outId})
      rows.back().push_back(tr("drops {}", listed(point.loads, ", ")));
  }
  return rows;
}

Rows importanceRows(const Results& results, Figure figure) {
  const auto field = figure == Figure::Birnbaum ? &Importance::birnbaum : &Importance::criticality;
  std::vector<const Importance*> items;
  items.reserve(results.importance.size());
  for (const Importance& item : results.importance) items.push_back(&item);
  std::ranges::stable_sort(items, std::greater(), [&](const Importance* item) { return (item->*field).value; });
  Rows rows;
  for (const Importance* item : items) {
    rows.push_back({item->item.text(), withInterval(item->*field, Measure::Count)});
    if (figure == Figure::Criticality && item->share.value != item->criticality.value)
      rows.back().push_back(tr("but {} goes if it never fails", withInterval(item->share, Measure::Count)));
  }
  return rows;
}

Rows stateRows(const StateProbabilities& models) {
  Rows rows;
  for (const auto& [item, states] : models) {
    for (const auto& [state, answer] : states)
      rows.push_back({item.text(), state.text(), withInterval(answer, Measure::Probability)});
  }
  return rows;
}

Rows tableRows(const Results& results, Figure figure) {
  if (figure == Figure::StatesLongRun) return stateRows(results.statesLongRun);
  if (figure == Figure::StatesAtMission) return stateRows(results.statesAtMission);
  if (figure == Figure::Loads) return loadRows(results.loads);
  if (figure == Figure::SinglePoints) return singlePointRows(results.singlePoints);
  if (figure == Figure::NotMaintainable) return singlePointRows(results.notMaintainable);
  if (figure == Figure::Birnbaum || figure == Figure::Criticality) return importanceRows(results, figure);
  Rows rows;
  if (figure == Figure::CutSets) {
    for (const CutSet& set : results.cutSets)
      rows.push_back({(set.isEstimate ? "≈ " : "") + numberText(set.probability), listed(set.items, ", ")});
  } else if (figure == Figure::OutageCauses) {
    for (const OutageCause& cause : results.outageCauses)
      rows.push_back({listed(cause.items, " + "), withInterval(cause.share, Measure::Count)});
  } else if (figure == Figure::OutageLengths) {
    for (const OutageLength& length : results.outageLengths)
      rows.push_back({tr("over {}", hoursText(length.hours)), withInterval(length.share, Measure::Count)});
  } else {
    for (const auto& [percent, answer] : results.unavailabilityPercentiles)
      rows.push_back({tr("{} %", percent), withInterval(answer, Measure::Probability)});
  }
  return rows;
}

std::string blackoutEndsOf(const JudgedDiagram& verdict) {
  // In the order of the enumeration.
  constexpr std::array labels{forTranslation("what had failed before"), forTranslation("a failed start"),
                              forTranslation("a failure while running"), forTranslation("the end of fuel or charge"),
                              forTranslation("the gap of a transfer")};
  Rows rows{{tr("{}: Blackout risk, by what brings the outage", nameOf(verdict))}};
  for (const auto& [end, answer] : verdict.diagram.results.blackoutEnds) {
    rows.push_back({"  " + tr(labels.at(static_cast<std::size_t>(end))), withInterval(answer, Measure::Probability)});
  }
  return rows.size() > 1 ? aligned(rows) : "";
}

std::string tableOf(const JudgedDiagram& verdict, Figure figure) {
  const Results& results = verdict.diagram.results;
  const Answer& answer = results.figures.at(figure);
  Rows rows = tableRows(results, figure);
  const double all = figure == Figure::CutSets ? answer.value.value_or(0) : static_cast<double>(rows.size());
  rows.resize(std::min(rows.size(), mostRows));
  if (all > static_cast<double>(rows.size())) {
    rows.push_back({tr("… of {} in all; --json gives more.", numberText(all, all < 1e15 ? 15 : 3))});
  }
  if (rows.empty() && answer.method != Method::None) rows.push_back({tr("none")});
  for (Row& row : rows) row[0].insert(0, "  ");
  rows.insert(rows.begin(), {tr("{}: {} ({})", nameOf(verdict), tr(infoOf(figure).label), methodText(answer.method))});
  return aligned(rows);
}

Rows remarksOf(const JudgedDiagram& verdict, const std::string& currency) {
  const Results& results = verdict.diagram.results;
  Rows rows;
  for (const Figure figure : verdict.shown) {
    const std::string& remark = results.figures.at(figure).remark;
    const Row row{tr("{}: {}", nameOf(verdict), remark)};
    if (!remark.empty() && std::ranges::find(rows, row) == rows.end()) rows.push_back(row);
  }
  const Results& judged = verdict.judged();
  const std::string name = verdict.load ? tr("{} as a whole", nameOf(verdict)) : nameOf(verdict);
  for (const Requirement& requirement : verdict.requirements) {
    const std::string target = requirementText(requirement, currency);
    const std::string interval = intervalText(judged, requirement.figure, currency);
    const std::string found = interval.empty() ? figureText(judged, requirement.figure, currency) : interval;
    rows.push_back({meets(judged, requirement) ? tr("{}: meets {}, with {}.", name, target, found)
                                               : tr("{}: DOES NOT MEET {}, with {}.", name, target, found)});
  }
  return rows;
}

}  // namespace

std::string figuresTable(std::span<const JudgedDiagram> verdicts, const Project& project) {
  Duration missionTime = project.missionTime;
  if (missionTime.unit == TimeUnit::Bare) missionTime.unit = TimeUnit::Hour;
  std::string text = tr("Mission time: {}", toText(missionTime)) + '\n';
  if (verdicts[0].load) text += tr("Load: {}", verdicts[0].load->text()) + '\n';
  const auto addSection = [&](const std::string& section) { text += section.empty() ? "" : '\n' + section; };
  addSection(aligned(summaryOf(verdicts, project.currency)));
  Rows remarks;
  for (const JudgedDiagram& verdict : verdicts) {
    for (const Figure figure : verdict.shown) {
      if (infoOf(figure).measure == Measure::Table) addSection(tableOf(verdict, figure));
      if (figure == Figure::BlackoutRisk) addSection(blackoutEndsOf(verdict));
    }
    std::ranges::move(remarksOf(verdict, project.currency), std::back_inserter(remarks));
  }
  addSection(aligned(remarks));
  return text;
}

}  // namespace rbd
