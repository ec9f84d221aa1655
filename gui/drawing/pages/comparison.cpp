#include "gui/drawing/pages/comparison.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/charts/curve_chart.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/in_parallel.h"
#include "gui/drawing/names.h"
#include "gui/drawing/pages/differences.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/sub_diagrams.h"

namespace rbd {
namespace {

/// Figures this close, as a share of their size, are the same.
constexpr double rounding = 1e-9;

/// Where a diagram stands in one row: the lower, the better.
using Rank = std::optional<Interval>;

Interval rangeOf(const Answer& answer) {
  return answer.interval ? *answer.interval : Interval{*answer.value, *answer.value};
}

/// Below any meaning, these get no ratios.
bool followsUnavailability(Figure figure) {
  return figure == Figure::Unavailability || figure == Figure::DowntimePerYear || figure == Figure::OutagesPerYear ||
         figure == Figure::MeanUp;
}

Rank rankOf(const Results& results, Figure figure) {
  if (figure == Figure::Kg) return rankOf(results, Figure::Unavailability);
  if (figure == Figure::Reliability) return rankOf(results, Figure::Unreliability);
  // A load that is never powered has no outages, and is none the better for it.
  const bool countsOutages = figure == Figure::OutagesPerYear || figure == Figure::ExpectedOutages;
  if (countsOutages && answerOf(results, Figure::Kg).value == 0.0) return std::nullopt;
  const Answer& answer = answerOf(results, figure);
  if (!answer.value && !answer.interval) return std::nullopt;
  const Interval range = rangeOf(answer);
  return infoOf(figure).better == Better::Lower ? range : Interval{-range.high, -range.low};
}

/// Marks each cell that no other is surely better than, unless that leaves none out.
void markBest(Row& cells, const std::vector<Rank>& ranks) {
  double bar = INFINITY;
  for (const Rank& rank : ranks) bar = rank ? std::min(bar, rank->high) : bar;
  if (std::isfinite(bar)) bar += rounding * std::abs(bar);
  if (std::ranges::none_of(ranks, [bar](const Rank& rank) { return rank && rank->low > bar; })) return;
  for (std::size_t index = 0; index < ranks.size(); ++index) {
    if (ranks[index] && ranks[index]->low <= bar) cells[index + 1].tone = Tone::Best;
  }
}

std::string ratioText(const Answer& answer, const Answer& baseline) {
  const double ratio = *answer.value / *baseline.value;
  const Interval larger = rangeOf(ratio < 1 ? baseline : answer);
  const Interval smaller = rangeOf(ratio < 1 ? answer : baseline);
  const double factor = std::max(ratio, 1 / ratio);
  if (larger.low <= smaller.high * (1 + rounding))
    return answer.interval || baseline.interval ? tr("no clear difference") : tr("the same");
  const std::string number =
      numberText(factor, settledDigits(factor, {larger.low / smaller.high, larger.high / smaller.low}));
  if (number == "1") return tr("about the same");
  if (number.find("×") != std::string::npos)
    return ratio < 1 ? tr("{} times lower", number) : tr("{} times higher", number);
  return ratio < 1 ? tr("{}× lower", number) : tr("{}× higher", number);
}

void addRatio(Cell& cell, const Answer& answer, const Answer& baseline) {
  if (!answer.value || !baseline.value || !std::isnormal(*answer.value / *baseline.value)) return;
  cell.detail = ratioText(answer, baseline) + (cell.detail.empty() ? "" : "; " + cell.detail);
}

bool anyOf(const std::vector<Contender>& contenders, const std::function<bool(const Study&)>& holds) {
  return std::ranges::any_of(contenders, holds, &Contender::study);
}

bool arePricedAlike(const std::vector<Contender>& contenders) {
  return std::ranges::all_of(contenders, [](const Contender& each) { return each.pricedLike == 0; });
}

Row figureRow(const std::vector<Contender>& contenders, Figure figure) {
  const bool isSecondary =
      isWithoutRepair(figure) && anyOf(contenders, [](const Study& study) { return study.withRepair; });
  const bool isRanked = !isSecondary && (figure != Figure::TotalCost || arePricedAlike(contenders));
  const Results& baseline = contenders.front().study.results;
  Row row{figureLabelCell(figure, contenders.front().study.missionHours)};
  std::vector<Rank> ranks;
  for (const Contender& contender : contenders) {
    const Results& results = contender.study.results;
    row.push_back(figureCell(results, figure, contender.study.currency));
    const std::string headline = headlineText(results, figure, contender.study.currency);
    if (answerOf(results, figure).interval) row.back().detail = briefMethodText(results, figure);
    if (headline != row.back().text) {
      row.back().text = headline;
      row.back().detail.clear();
    } else if (isRanked && !ranks.empty() && infoOf(figure).measure != Measure::NearOne &&
               figure != Figure::SinglePointCount &&
               !(followsUnavailability(figure) && (isBeyondMeaning(results) || isBeyondMeaning(baseline)))) {
      addRatio(row.back(), answerOf(results, figure), answerOf(baseline, figure));
    }
    ranks.push_back(rankOf(results, figure));
  }
  if (isRanked) markBest(row, ranks);
  if (isSecondary) {
    for (Cell& cell : row) cell.tone = Tone::Soft;
  }
  return row;
}

Row rowOf(const std::string& label, const std::vector<Contender>& contenders,
          const std::function<Cell(const Contender&)>& cellOf) {
  Row row{{label}};
  for (const Contender& contender : contenders) row.push_back(cellOf(contender));
  return row;
}

void addLoadRows(Table& table, const std::vector<Contender>& contenders) {
  std::vector<LoadFigures> loads;
  for (const Contender& contender : contenders) {
    for (const LoadFigures& load : contender.study.results.loads) {
      if (std::ranges::count(loads, load.load, &LoadFigures::load) == 0) loads.push_back(load);
    }
  }
  if (loads.size() > mostComparedLoads || !contenders.front().study.loadName.empty()) return;
  for (const LoadFigures& load : loads) {
    std::vector<Contender> alone(contenders.size());
    for (std::size_t index = 0; index < contenders.size(); ++index) {
      const std::vector<LoadFigures>& own = contenders[index].study.results.loads;
      const auto found = std::ranges::find(own, load.load, &LoadFigures::load);
      if (found == own.end()) continue;
      alone[index].study.results.figures = {{Figure::Unavailability, found->unavailability},
                                            {Figure::DowntimePerYear, scaled(found->unavailability, hoursPerYear)}};
    }
    table.rows.push_back(figureRow(alone, Figure::DowntimePerYear));
    const std::string label = tr("Downtime of {}", load.label == outId.text() ? tr("the load") : load.label);
    table.rows.back().front() = {.text = label, .copied = tr("{} (h)", label)};
  }
}

void addVerdictRows(Table& table, const std::vector<Contender>& contenders) {
  if (anyOf(contenders, [](const Study& study) { return study.redundancies.whole.has_value(); })) {
    table.rows.push_back(rowOf(tr("Redundancy of the ratings"), contenders, [](const Contender& each) {
      const std::optional<Redundancy>& whole = each.study.redundancies.whole;
      return whole ? Cell{textOf(*whole), whole->isShort() ? Tone::Fail : Tone::Plain} : Cell{"—"};
    }));
  }
  if (!anyOf(contenders, speaksOfVerdicts)) return;
  const auto addRow = [&](const std::string& label, Verdict Verdicts::* verdict) {
    table.rows.push_back(rowOf(label, contenders, [verdict](const Contender& each) {
      const std::optional<bool> holds = (verdictsOf(each.study.results).*verdict).holds;
      return !holds ? Cell{"—"} : *holds ? Cell{tr("Yes"), Tone::Pass} : Cell{tr("No"), Tone::Fail};
    }));
  };
  addRow(tr("Fault tolerant"), &Verdicts::faultTolerant);
  addRow(tr("Concurrently maintainable"), &Verdicts::concurrentlyMaintainable);
}

Row paybackRow(const std::vector<Contender>& contenders) {
  return rowOf(tr("Payback"), contenders, [&](const Contender& each) {
    if (&each == &contenders.front()) return Cell{"—"};
    const std::optional<Payback> payback = paybackAgainst(each, contenders.front());
    return Cell{payback ? payback->brief : tr("not comparable")};
  });
}

void addSpreadRows(Table& table, const Comparison& comparison) {
  const std::vector<Contender>& contenders = comparison.contenders;
  if (comparison.spreads.size() != contenders.size()) return;
  const auto spreadFor = [&](const Contender& each) -> const Spread& {
    return comparison.spreads[&each - contenders.data()];
  };
  table.rows.push_back(rowOf(tr("Downtime, 5th to 95th percentile"), contenders, [&](const Contender& each) {
    const std::map<int, Answer>& percentiles = spreadFor(each).percentiles;
    if (percentiles.empty()) return Cell{"—"};
    const auto downtimeAt = [](const auto& end) {
      return answerText(scaled(end->second, hoursPerYear), Measure::Hours);
    };
    return Cell{tr("{} to {}", downtimeAt(percentiles.begin()), downtimeAt(percentiles.rbegin()))};
  }));
  for (std::size_t index = 0; index + 1 < contenders.size(); ++index) {
    const Contender& rival = contenders[index];
    table.rows.push_back(rowOf(tr("Chance of beating {}", rival.study.name), contenders, [&](const Contender& each) {
      if (&each == &rival) return Cell{"—"};
      const Answer chance = chanceOfBeating(spreadFor(each), spreadFor(rival));
      return Cell{.text = shareText(chance), .copied = inFull(chance)};
    }));
  }
}

bool hasCost(const Contender& contender) { return contender.study.cost.has_value(); }

/// Unpriced blocks that both have drop out of a difference, but not out of a ratio.
Cell costCell(const Contender& contender, const Contender& baseline) {
  const Study& study = contender.study;
  Cell cell{.text = totalCostText(study), .copied = FullNumber{study.cost}};
  if (&contender == &baseline || !study.cost || !baseline.study.cost) return cell;
  const double extra = *study.cost - *baseline.study.cost;
  if (contender.pricedLike != baseline.pricedLike) {
    cell.detail = tr("not comparable");
  } else if (study.unpriced.empty()) {
    addRatio(cell, {study.cost}, {baseline.study.cost});
  } else if (std::abs(extra) <= rounding * *study.cost) {
    cell.detail = tr("the same");
  } else {
    cell.detail = extra > 0 ? tr("{} more", costText(extra)) : tr("{} less", costText(-extra));
  }
  return cell;
}

Row costRow(const std::vector<Contender>& contenders) {
  Row row{{tr("Cost")}};
  std::vector<Rank> ranks;
  for (const Contender& contender : contenders) {
    row.push_back(costCell(contender, contenders.front()));
    const double known = contender.study.cost.value_or(0);
    ranks.emplace_back(Interval{known, known});
  }
  markBest(row, ranks);
  // The unpriced blocks may cost anything, so only a whole total is then sure to be the lowest.
  for (std::size_t index = 0; index < contenders.size(); ++index) {
    const Contender& contender = contenders[index];
    const bool isSure = hasCost(contender) && (arePricedAlike(contenders) || contender.study.unpriced.empty());
    if (!isSure) row[index + 1].tone = Tone::Plain;
  }
  return row;
}

Row unpricedRow(const std::vector<Contender>& contenders) {
  Row row{{tr("Unpriced blocks")}};
  for (const Contender& contender : contenders) {
    const std::vector<std::string>& names = contender.study.unpriced;
    row.push_back({names.empty() ? tr("none") : listText(names), Tone::Soft});
  }
  return row;
}

Row requirementRow(const std::vector<Contender>& contenders, const Requirement& requirement) {
  Row row{{requirementText(requirement, contenders.front().study.currency)}};
  for (const Contender& contender : contenders) {
    const bool applies = std::ranges::count(contender.study.requirements, requirement) > 0;
    row.push_back(applies ? verdictCell(contender.study.results, requirement) : Cell{tr("not required"), Tone::Soft});
  }
  return row;
}

}  // namespace

std::vector<DiagramId> structuresOf(const Project& project) {
  std::vector<DiagramId> structures = topDiagrams(project);
  std::erase_if(structures, [&](const DiagramId& id) { return !hasBlocks(project, id); });
  return structures;
}

Comparison compareStudies(const Project& project, std::vector<Study> studies) {
  Comparison comparison;
  if (studies.empty()) return comparison;
  const Diagram& baseline = *findDiagram(project, studies.front().id);
  for (Study& study : studies) {
    const Diagram& diagram = *findDiagram(project, study.id);
    const Differences differences = differencesOf(project, diagram, baseline);
    std::string summary = comparison.contenders.empty()
                              ? tr("The baseline. In the others, a dashed outline marks what differs.")
                              : differencesText(differences, diagram, baseline);
    if (!diagram.notes.empty()) {
      Diagram bare = diagram;
      bare.notes.clear();
      study.scene = std::make_shared<const Scene>(buildScene(project, bare, roomOnPaper(project)));
    }
    const auto like = std::ranges::find_if(comparison.contenders, [&](const Contender& earlier) {
      return haveSameUnpriced(project, earlier.study.id, study.id);
    });
    const auto pricedLike = static_cast<std::size_t>(like - comparison.contenders.begin());
    comparison.contenders.push_back({std::move(study), differences.marked(), std::move(summary), pricedLike});
  }
  return comparison;
}

std::vector<Chart> comparedCurves(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                                  const Progress& progress) {
  const auto any = [&](const auto& holds) { return std::ranges::any_of(diagrams, holds); };
  const Project& project = solved.project();
  const bool withRepair = any([&](const DiagramId& id) { return hasRepair(project, id); });
  std::vector kinds{withRepair ? CurveKind::OutageChance : CurveKind::Reliability, CurveKind::Unavailability};
  if (any([&](const DiagramId& id) { return applies(project, id, Figure::BlackoutRisk); }))
    kinds.insert(kinds.begin() + 1, CurveKind::BlackoutSurvival);
  std::vector<Chart> charts;
  charts.reserve(kinds.size());
  for (const CurveKind kind : kinds)
    charts.push_back(curveChart(solved, diagrams, kind, {}, {}, stepOf(progress, charts.size(), kinds.size())));
  return charts;
}

std::vector<Spread> comparedSpreads(const SolvedProject& solved, const std::vector<DiagramId>& diagrams,
                                    const Progress& progress) {
  const auto isUncertain = [&](const DiagramId& id) {
    return applies(solved.project(), id, Figure::UnavailabilityPercentiles);
  };
  if (std::ranges::none_of(diagrams, isUncertain)) return {};
  // The percentiles lie far apart, and are read to one digit.
  constexpr Precision forRanges{.margin = 0.2, .work = 0.5};
  std::vector<Spread> spreads(diagrams.size());
  inParallel(diagrams.size(), progress, [&](std::size_t index, const Progress& own) {
    try {
      spreads[index] = spreadOf(solved.solutionOf(diagrams[index]), forRanges, own);
    } catch (const Refusal& refusal) {
      spreads[index].status.remark = refusal.what();
    }
  });
  return spreads;
}

std::optional<Payback> paybackAgainst(const Contender& contender, const Contender& baseline) {
  if (&contender == &baseline || contender.pricedLike != baseline.pricedLike) return std::nullopt;
  const auto costsOf = [](const Study& study) {
    return DesignCosts{study.cost, answerOf(study.results, Figure::OutageCostPerYear)};
  };
  return paybackOf(costsOf(contender.study), costsOf(baseline.study));
}

bool leavesOutCosts(const Comparison& comparison) {
  return std::ranges::any_of(comparison.contenders, hasCost) &&
         std::ranges::any_of(comparison.contenders, [](const Contender& each) { return !each.study.unpriced.empty(); });
}

Table comparisonTable(const Comparison& comparison) {
  const std::vector<Contender>& contenders = comparison.contenders;
  Table table{.titles = {tr("Figure")}, .comparesColumns = true};
  if (contenders.empty()) return table;
  const bool withRepair = anyOf(contenders, [](const Study& study) { return study.withRepair; });
  std::vector<Figure> figures;
  std::vector<Requirement> requirements;
  for (const Contender& contender : contenders) {
    const Study& study = contender.study;
    table.titles.push_back(study.name);
    std::ranges::copy_if(study.figures, std::back_inserter(figures),
                         [&](Figure each) { return isListed(study, each); });
    for (const Requirement& requirement : study.requirements) {
      if (std::ranges::count(requirements, requirement) == 0) requirements.push_back(requirement);
    }
  }
  putInOrder(figures, withRepair);
  const auto addFigures = [&](const std::function<bool(Figure)>& isWanted) {
    for (const Figure figure : figures) {
      if (isWanted(figure)) table.rows.push_back(figureRow(contenders, figure));
    }
    std::erase_if(figures, isWanted);
  };
  const auto isMoney = [](Figure figure) { return infoOf(figure).measure == Measure::Money; };
  const bool hasOutageCosts = std::ranges::any_of(figures, isMoney);
  addFigures([&](Figure figure) { return !isMoney(figure) && !(withRepair && isWithoutRepair(figure)); });
  addLoadRows(table, contenders);
  addVerdictRows(table, contenders);
  addSpreadRows(table, comparison);
  if (std::ranges::any_of(contenders, hasCost)) {
    table.rows.push_back(costRow(contenders));
    if (leavesOutCosts(comparison)) table.rows.push_back(unpricedRow(contenders));
  }
  addFigures(isMoney);
  if (hasOutageCosts && contenders.size() > 1 && std::ranges::any_of(contenders, hasCost))
    table.rows.push_back(paybackRow(contenders));
  addFigures(isWithoutRepair);
  for (const Requirement& requirement : requirements) table.rows.push_back(requirementRow(contenders, requirement));
  return table;
}

}  // namespace rbd
