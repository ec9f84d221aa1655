#include "fileformat/figures_json.h"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "solvers/requirements.h"

namespace rbd {
namespace {

using Json = nlohmann::ordered_json;

// In the order of the enumeration.
constexpr std::array methodKeys{"none",        "reduction",  "decision-diagram", "markov-chain", "semi-markov",
                                "convolution", "simulation", "bounds",           "estimate"};
static_assert(methodKeys.size() == static_cast<std::size_t>(Method::Estimate) + 1);

/// Without the search for the key, which would make a large table quadratic.
void append(Json& object, std::string_view key, Json value) {
  object.get_ref<Json::object_t&>().emplace_back(std::string(key), std::move(value));
}

Json numberOf(std::optional<double> number) { return number ? Json(*number) : Json(); }

/// A figure's value, and beside it its interval in the same shape; that is null where the value is exact.
struct Entry {
  Json value;
  Json interval;

  void add(std::string_view key, Entry inner) {
    append(value, key, std::move(inner.value));
    if (inner.interval.is_null()) return;
    if (interval.is_null()) interval = Json::object();
    append(interval, key, std::move(inner.interval));
  }
};

Entry emptyTable() { return {Json::object(), Json()}; }

Entry entryOf(const Answer& answer) {
  return {numberOf(answer.value),
          answer.interval ? Json::array({answer.interval->low, answer.interval->high}) : Json()};
}

Entry entryOf(const StateProbabilities& models) {
  Entry all = emptyTable();
  for (const auto& [item, states] : models) {
    Entry model = emptyTable();
    for (const auto& [state, answer] : states) model.add(state.text(), entryOf(answer));
    all.add(item.text(), std::move(model));
  }
  return all;
}

Entry entryOf(const std::vector<CutSet>& cutSets) {
  Json sets = Json::array();
  for (const CutSet& set : cutSets) {
    Json& items = sets.emplace_back(Json::array());
    for (const ItemId& item : set.items) items.push_back(item.text());
  }
  return {std::move(sets), Json()};
}

Entry entryOf(const std::vector<LoadFigures>& loads) {
  Entry all = emptyTable();
  for (const LoadFigures& load : loads) {
    Entry one = emptyTable();
    one.add(infoOf(Figure::Kg).key, entryOf(load.kg));
    one.add(infoOf(Figure::Unavailability).key, entryOf(load.unavailability));
    one.add(infoOf(Figure::OutagesPerYear).key, entryOf(load.outagesPerYear));
    all.add(load.load.text(), std::move(one));
  }
  return all;
}

Entry entryOf(const std::map<BlackoutEnd, Answer>& ends) {
  // In the order of the enumeration.
  constexpr std::array keys{"already_failed", "failed_start", "running_failure", "fuel_or_charge", "transfer_gap"};
  static_assert(keys.size() == static_cast<std::size_t>(BlackoutEnd::TransferGap) + 1);
  Entry table = emptyTable();
  for (const auto& [end, answer] : ends) table.add(keys.at(static_cast<std::size_t>(end)), entryOf(answer));
  return table;
}

Entry idsOf(const std::vector<SinglePoint>& units) {
  Json ids = Json::array();
  for (const SinglePoint& unit : units) ids.push_back(unit.item.text());
  return {std::move(ids), Json()};
}

std::string keyOf(const OutageCause& cause) {
  std::string key;
  for (const ItemId& item : cause.items) key += (key.empty() ? "" : " + ") + item.text();
  return key;
}

/// For the tables that give a number for each key.
Entry numbersOf(const Results& results, Figure figure) {
  Entry table = emptyTable();
  if (figure == Figure::SinglePoints) {
    for (const SinglePoint& point : results.singlePoints) table.add(point.item.text(), {point.hoursToOutage, Json()});
  } else if (figure == Figure::OutageCauses) {
    for (const OutageCause& cause : results.outageCauses) table.add(keyOf(cause), entryOf(cause.share));
  } else if (figure == Figure::OutageLengths) {
    for (const OutageLength& length : results.outageLengths)
      table.add(std::to_string(std::llround(length.hours * 3600)), entryOf(length.share));
  } else if (figure == Figure::UnavailabilityPercentiles) {
    for (const auto& [percent, answer] : results.unavailabilityPercentiles)
      table.add(std::to_string(percent), entryOf(answer));
  } else {
    for (const Importance& item : results.importance)
      table.add(item.item.text(), entryOf(figure == Figure::Birnbaum ? item.birnbaum : item.criticality));
  }
  return table;
}

Entry entryOf(const Results& results, Figure figure) {
  const Answer& answer = results.figures.at(figure);
  if (infoOf(figure).measure != Measure::Table) return entryOf(answer);
  if (answer.method == Method::None) return {};
  if (figure == Figure::CutSets) return entryOf(results.cutSets);
  if (figure == Figure::StatesLongRun) return entryOf(results.statesLongRun);
  if (figure == Figure::StatesAtMission) return entryOf(results.statesAtMission);
  if (figure == Figure::Loads) return entryOf(results.loads);
  if (figure == Figure::NotMaintainable) return idsOf(results.notMaintainable);
  return numbersOf(results, figure);
}

Json requirementsOf(const JudgedDiagram& verdict) {
  Json all = Json::array();
  for (const Requirement& requirement : verdict.requirements) {
    const Results& results = verdict.judged();
    all.push_back({{"figure", infoOf(requirement.figure).key},
                   {requirement.bound == Bound::AtLeast ? "at_least" : "at_most", requirement.target()},
                   {"value", numberOf(results.figures.at(requirement.figure).value)},
                   {"met", meets(results, requirement)}});
  }
  return all;
}

Json jsonOf(const JudgedDiagram& verdict) {
  const auto& [id, name, results] = verdict.diagram;
  Entry figures = emptyTable();
  figures.value["id"] = id.text();
  if (!name.empty()) figures.value["name"] = name;
  if (verdict.load) figures.value["load"] = verdict.load->text();
  Json methods = Json::object();
  Json remarks = Json::object();
  for (const Figure figure : verdict.shown) {
    const std::string_view key = infoOf(figure).key;
    const Answer& answer = results.figures.at(figure);
    figures.add(key, entryOf(results, figure));
    if (figure == Figure::CutSets) figures.value["cut_set_count"] = numberOf(answer.value);
    if (figure == Figure::BlackoutRisk && !results.blackoutEnds.empty())
      figures.add("blackout_ends", entryOf(results.blackoutEnds));
    append(methods, key, methodKeys.at(static_cast<std::size_t>(answer.method)));
    if (!answer.remark.empty()) append(remarks, key, answer.remark);
  }
  Json json = std::move(figures.value);
  json["methods"] = std::move(methods);
  json["intervals"] = figures.interval.is_null() ? Json::object() : std::move(figures.interval);
  if (!remarks.empty()) json["remarks"] = std::move(remarks);
  if (!verdict.requirements.empty()) json["requirements"] = requirementsOf(verdict);
  return json;
}

std::string textOf(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n'; }

}  // namespace

std::string figuresJson(std::span<const JudgedDiagram> verdicts) {
  Json json = Json::object();
  Json& diagrams = json["diagrams"] = Json::array();
  for (const JudgedDiagram& verdict : verdicts) diagrams.push_back(jsonOf(verdict));
  return textOf(json);
}

std::string estimateJson(const Estimate& estimate, double confidence) {
  Entry figures{Json{{"failures", estimate.failures},
                     {"units", estimate.units},
                     {"up_hours", estimate.upHours},
                     {"down_hours", estimate.downHours}},
                Json::object()};
  for (const auto& [figure, answer] : estimate.results.figures) figures.add(infoOf(figure).key, entryOf(answer));
  figures.value["confidence"] = confidence;
  figures.value["intervals"] = std::move(figures.interval);
  return textOf(figures.value);
}

std::string numbersJson(const std::vector<std::pair<std::string, std::optional<double>>>& numbers) {
  Json json = Json::object();
  for (const auto& [key, number] : numbers) append(json, key, numberOf(number));
  return textOf(json);
}

}  // namespace rbd
