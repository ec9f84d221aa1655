#include "gui/drawing/pages/answers.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <tuple>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/charts/tornado.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/names.h"
#include "gui/drawing/pages/result_tables.h"
#include "solvers/cost.h"
#include "solvers/verdicts.h"

namespace rbd {
namespace {

constexpr std::size_t orangeLook = 1;

Passage hint(const std::string& heading, const std::string& text) {
  return {.heading = heading, .contents = {Paragraph{text}}, .isHint = true};
}

std::optional<Passage> insteadOf(const std::string& heading, const Answer& answer, const std::string& missing = {}) {
  if (!missing.empty()) return hint(heading, missing);
  if (answer.method != Method::None) return std::nullopt;
  if (answer.remark.empty()) return hint(heading, tr("It has not been worked out."));
  return Passage{heading, {Paragraph{answer.remark, Tone::Soft}}};
}

std::optional<Passage> insteadOf(const std::string& heading, Figure figure, const Project& project,
                                 const Diagram& diagram, const Results& results) {
  return insteadOf(heading, answerOf(results, figure), whatToAdd(project, diagram.id, figure));
}

/// How it was got unless that is exact, and what the solver has to say.
Paragraph smallPrint(const Answer& answer, std::string text = {}) {
  if (!isExact(answer)) addSentence(text, tr("Method: {}.", methodText(answer.method)));
  addSentence(text, answer.remark);
  return {text, Tone::Soft};
}

std::string restText(std::size_t all, std::size_t shown) {
  if (all <= shown) return {};
  return trCount("{} more is not listed.", "{} more are not listed.", static_cast<long long>(all - shown));
}

Cell briefCell(const Answer& answer, Measure measure, const Answer* complement = nullptr) {
  return {.text = markedIfInexact(answerText(answer, measure, complement), answer), .copied = inFull(answer)};
}

std::string kilowattText(double kilowatts) { return tr("{} kW", numberText(kilowatts, 4)); }

/// Only the numbers that the item's id has too, since a name may end in one of its own.
std::string unnumbered(const SinglePoint& point) {
  const std::string& id = point.item.text();
  std::string label = point.label + " / ";
  for (auto mark = id.find('#'); mark != std::string::npos; mark = id.find('#', mark + 1)) {
    const std::string number = id.substr(mark, id.find('/', mark) - mark);
    if (const auto at = label.find(number + " / "); at != std::string::npos) label.erase(at, number.size());
  }
  return label.substr(0, label.size() - 3);
}

Passage pointsPassage(Figure figure, const Diagram& diagram, const Results& results, std::size_t mostRows) {
  const bool areFailures = figure == Figure::SinglePoints;
  const std::vector<SinglePoint>& units = areFailures ? results.singlePoints : results.notMaintainable;
  const std::string label = tr(infoOf(figure).label);
  const Answer& answer = answerOf(results, figure);
  if (auto other = insteadOf(label, answer)) return *other;
  if (units.empty()) {
    const std::string none = areFailures ? tr("None: no failure brings an outage on its own.")
                                         : tr("None: each unit can be taken out for 8 h without an outage.");
    return {label, {Paragraph{none}, smallPrint(answer)}};
  }
  const bool namesLoads = loadsOf(diagram).size() > 1;
  Table table{
      {areFailures ? tr("If it fails") : tr("If it is taken out"), namesLoads ? tr("First outage") : tr("Outage")}, {}};
  if (namesLoads) table.titles.push_back(tr("Lost in the end"));
  const std::vector<SinglePoint> points = foldedPoints(units);
  for (std::size_t row = 0; row < std::min(points.size(), mostRows); ++row) {
    table.rows.push_back({Cell{points[row].label}, Cell{delayText(points[row].hoursToOutage)}});
    if (namesLoads) table.rows.back().push_back({listText(labelsIn(diagram, points[row].loads), 3), Tone::Soft});
  }
  return {tr("{}: {}", label, units.size()), {table, smallPrint(answer, restText(points.size(), mostRows))}};
}

std::string endText(BlackoutEnd end) {
  switch (end) {
    case BlackoutEnd::AlreadyFailed:
      return tr("Failed or out beforehand");
    case BlackoutEnd::FailedStart:
      return tr("A failure to start");
    case BlackoutEnd::RunningFailure:
      return tr("A failure while running");
    case BlackoutEnd::FuelOrCharge:
      return tr("Fuel or charge runs out");
    case BlackoutEnd::TransferGap:
      break;
  }
  return tr("The gap of a transfer");
}

}  // namespace

Passage loadsPassage(const Project& project, const Diagram& diagram, const Results& results) {
  const std::string heading = tr(infoOf(Figure::Loads).label);
  if (auto other = insteadOf(heading, Figure::Loads, project, diagram, results)) return *other;
  Table table{{tr("Load"), tr("Kg"), tr("Down a year"), tr("Outages a year")}, {}};
  for (const LoadFigures& load : results.loads) {
    table.rows.push_back({{nameAt(diagram, load.load), Tone::Strong},
                          briefCell(load.kg, Measure::NearOne, &load.unavailability),
                          briefCell(scaled(load.unavailability, hoursPerYear), Measure::Hours),
                          briefCell(load.outagesPerYear, Measure::Count)});
  }
  std::string energy;
  if (answerOf(results, Figure::EnergyNotSupplied).value)
    energy = tr("Energy not supplied: {} a year.", briefText(results, Figure::EnergyNotSupplied));
  return {heading, {table, Paragraph{energy}, smallPrint(answerOf(results, Figure::Loads))}};
}

Passage redundancyPassage(const Diagram& diagram, const Redundancies& redundancies) {
  if (!redundancies.whole)
    return hint(tr("Redundancy"), tr("Give the blocks ratings and a load a demand to get the redundancy."));
  Table table{{tr("Rated blocks"), tr("Installed"), tr("Needed"), ""}, {}};
  for (const RatedStage& stage : redundancies.stages) {
    const Redundancy& redundancy = stage.redundancy;
    table.rows.push_back({Cell{listText(labelsIn(diagram, stage.blocks))},
                          {.text = kilowattText(redundancy.installedKilowatts)},
                          {.text = kilowattText(redundancy.neededKilowatts)},
                          {textOf(redundancy), redundancy.isShort() ? Tone::Fail : Tone::Strong}});
  }
  return {tr("Redundancy: {}", textOf(*redundancies.whole)), {table}};
}

std::vector<SinglePoint> foldedPoints(const std::vector<SinglePoint>& points) {
  std::vector<SinglePoint> folded;
  std::vector<int> units;
  std::map<std::tuple<NodeId, std::string, double, std::vector<NodeId>>, std::size_t> places;
  for (const SinglePoint& point : points) {
    const auto [entry, isNew] =
        places.try_emplace({point.node, unnumbered(point), point.hoursToOutage, point.loads}, folded.size());
    if (isNew) {
      folded.push_back(point);
      units.push_back(1);
    } else {
      folded[entry->second].label = likeUnitsText(unnumbered(point), ++units[entry->second]);
    }
  }
  return folded;
}

Passage verdictPassage(const Results& results, const std::string& whatRunsOut) {
  Verdicts verdicts = verdictsOf(results);
  addSentence(verdicts.faultTolerant.reason, whatRunsOut);
  Passage passage;
  for (const Verdict* verdict : {&verdicts.faultTolerant, &verdicts.concurrentlyMaintainable}) {
    const Tone tone = !verdict->holds ? Tone::Strong : *verdict->holds ? Tone::Pass : Tone::Fail;
    passage.contents.insert(passage.contents.end(), {Paragraph{verdict->headline, tone}, Paragraph{verdict->reason}});
  }
  passage.contents.emplace_back(Paragraph{verdicts.caveat, Tone::Soft});
  return passage;
}

Passage singlePointsPassage(const Diagram& diagram, const Results& results, std::size_t mostRows) {
  return pointsPassage(Figure::SinglePoints, diagram, results, mostRows);
}

Passage maintainabilityPassage(const Diagram& diagram, const Results& results, std::size_t mostRows) {
  return pointsPassage(Figure::NotMaintainable, diagram, results, mostRows);
}

std::string causeText(const OutageCause& cause) {
  return cause.labels.empty() ? tr("Down with nothing failed") : andText(cause.labels);
}

Passage causesPassage(const Project& project, const Diagram& diagram, const Results& results, std::size_t mostRows) {
  const std::string heading = tr(infoOf(Figure::OutageCauses).label);
  if (auto other = insteadOf(heading, Figure::OutageCauses, project, diagram, results)) return *other;
  const Answer& answer = answerOf(results, Figure::OutageCauses);
  const std::vector<OutageCause>& causes = results.foldedCauses;
  if (causes.empty()) return {heading, {Paragraph{tr("No cause of an outage was found.")}, smallPrint(answer)}};
  BarList list;
  for (std::size_t row = 0; row < std::min(causes.size(), mostRows); ++row) {
    list.bars.push_back({causeText(causes[row]), causes[row].share.value, shareText(causes[row].share), orangeLook});
  }
  double total = 0;
  for (const OutageCause& cause : causes) total += cause.share.value.value_or(0);
  std::string rest = restText(causes.size(), mostRows);
  if (total > 1.02) addSentence(rest, tr("Causes that are present together pass 100 % in all."));
  return {heading, {list, smallPrint(answer, rest)}};
}

Passage outageLengthsPassage(const Project& project, const Diagram& diagram, const Results& results) {
  const std::string heading = tr(infoOf(Figure::OutageLengths).label);
  if (auto other = insteadOf(heading, Figure::OutageLengths, project, diagram, results)) return *other;
  BarList list;
  for (const OutageLength& length : results.outageLengths)
    list.bars.push_back({tr("Over {}", hoursText(length.hours)), length.share.value, shareText(length.share)});
  return {heading, {list, smallPrint(answerOf(results, Figure::OutageLengths))}};
}

Passage blackoutPassage(const Project& project, const Diagram& diagram, const Results& results) {
  if (auto other = insteadOf(tr("Blackout"), Figure::BlackoutRisk, project, diagram, results)) return *other;
  const Answer& risk = answerOf(results, Figure::BlackoutRisk);
  const std::string length = hoursText(diagram.blackout->duration.hours());
  const std::string sentence = tr("With {} down for {} and nothing repaired, the chance of an outage is {}.",
                                  andText(labelsIn(diagram, diagram.blackout->members)), length, shareText(risk));
  BarList ends;
  for (const auto& [end, part] : results.blackoutEnds) {
    if (part.value > 0.0) ends.bars.push_back({endText(end), part.value, shareText(part), orangeLook});
  }
  std::ranges::stable_sort(ends.bars, std::greater<>(), &Bar::value);
  const std::string key = ends.bars.empty() ? "" : tr("The bars split that chance by what brings the outage.");
  return {tr("A blackout of {}", length), {Paragraph{sentence}, ends, smallPrint(risk, key)}};
}

Passage moneyPassage(const Project& project, const Diagram& diagram, const Results& results) {
  if (auto other = insteadOf(tr("Cost"), Figure::OutageCostPerYear, project, diagram, results)) return *other;
  const std::optional<double> blocks = costOf(project, diagram.id);
  Table table;
  table.rows.push_back(
      {Cell{tr("Cost of the blocks")},
       {.text = blocks ? withCurrency(costText(*blocks), project.currency) : "—", .copied = FullNumber{blocks}}});
  for (const Figure figure : {Figure::OutageCostPerYear, Figure::TotalCost}) {
    table.rows.push_back(
        {figureLabelCell(figure, project.missionTime.hours()), figureCell(results, figure, project.currency)});
  }
  for (Row& row : table.rows) row[1].tone = Tone::Strong;
  std::vector<std::string> unpriced;
  for (const Unpriced& each : unpricedIn(project, diagram.id)) unpriced.push_back(labelOf(*each.node));
  const std::string gaps = unpriced.empty() ? "" : tr("The cost leaves out {}.", listText(unpriced));
  return {tr("Cost"), {table, smallPrint(answerOf(results, Figure::OutageCostPerYear), gaps)}};
}

Passage percentilesPassage(const Project& project, const Diagram& diagram, const Spread& spread) {
  const std::string heading = tr("How sure the figures are");
  const std::string missing = whatToAdd(project, diagram.id, Figure::UnavailabilityPercentiles);
  if (auto other = insteadOf(heading, spread.status, missing)) return *other;
  Table table{{tr("Percentile"), tr(infoOf(Figure::Unavailability).label), tr("Down a year")}, {}};
  const auto addRow = [&](const std::string& label, const Answer& unavailability) {
    table.rows.push_back({Cell{label}, briefCell(unavailability, Measure::Probability),
                          briefCell(scaled(unavailability, hoursPerYear), Measure::Hours)});
  };
  for (const auto& [percent, unavailability] : spread.percentiles) addRow(tr("{} %", percent), unavailability);
  addRow(tr("As typed"), spread.asTyped);
  const std::string meaning =
      tr("Given the error factors of the data, the true figure lies between 5 % and 95 % nine times in ten.");
  return {heading, {table, smallPrint(spread.status, meaning)}};
}

Passage tornadoPassage(const Spread& spread, std::size_t mostRows) {
  if (spread.tornado.empty() || !spread.asTyped.value) return {.isHint = true};
  Tornado tornado{.centre = *spread.asTyped.value * hoursPerYear, .plotted = Plotted::Hours};
  Table values{{tr("Data"), tr("Error factor"), tr("Unavailability with shorter times"), tr("With longer times")}, {}};
  for (const TornadoRow& row : spread.tornado) {
    values.rows.push_back({Cell{row.label},
                           {.copied = FullNumber{row.errorFactor}},
                           {.copied = inFull(row.withShorterTimes)},
                           {.copied = inFull(row.withLongerTimes)}});
    if (tornado.swings.size() == mostRows) continue;
    const auto hoursWith = [&](const Answer& end) { return end.value.value_or(*spread.asTyped.value) * hoursPerYear; };
    const double shorter = hoursWith(row.withShorterTimes);
    const double longer = hoursWith(row.withLongerTimes);
    tornado.swings.push_back({row.label, {std::min(shorter, longer), std::max(shorter, longer)}});
  }
  std::string key = tr("The downtime a year as each moves over its 90 % range, on a log scale. As typed it is {}.",
                       briefCell(scaled(spread.asTyped, hoursPerYear), Measure::Hours).text);
  addSentence(key, restText(spread.tornado.size(), mostRows));
  const auto layOut = [tornado](Extent room, const Theme& theme) { return tornadoStrips(tornado, room.width, theme); };
  return {tr("The data that matter most"),
          {Illustration{.layOut = layOut, .values = values}, Paragraph{key, Tone::Soft}}};
}

}  // namespace rbd
