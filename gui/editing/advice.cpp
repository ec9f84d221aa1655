#include "gui/editing/advice.h"

#include <fmt/ranges.h>

#include <optional>
#include <set>
#include <string_view>
#include <variant>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/units.h"
#include "graph/attribute_table.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/result_tables.h"

namespace rbd {
namespace {

std::string priceText(std::optional<double> cost, const std::string& currency) {
  return cost ? withCurrency(costText(*cost), currency) : tr("unknown");
}

std::string savedText(const Answer& saved, Saving saving, const std::string& currency) {
  const bool isMoney = saving == Saving::OutageCost;
  const Measure measure = isMoney ? Measure::Money : Measure::Hours;
  const auto withUnit = [&](const std::string& text) { return isMoney ? withCurrency(text, currency) : text; };
  if (!saved.interval) return withUnit(answerText(saved, measure));
  const std::string margin = marginText(saved);
  return margin.empty() ? withUnit(rangeText(saved, measure)) : withUnit(answerText(saved, measure)) + " " + margin;
}

/// From the saving itself, which is known more closely than the two costs that it is the difference of.
std::string paybackText(const Improvement& improvement) {
  return paybackOf({improvement.change.cost, {0, improvement.saved.method}}, {0, improvement.saved}).brief;
}

struct TypedUnit {
  /// In hours, or per hour.
  double size = 1;
  std::string symbol;
};

template <class Quantity>
std::string symbolOf(const Quantity& one) {
  return toText(one).substr(std::string_view("1 ").size());
}

TypedUnit unitOf(const Duration& time) {
  const Duration one{1, time.unit == TimeUnit::Bare ? TimeUnit::Hour : time.unit};
  return {one.hours(), symbolOf(one)};
}

TypedUnit unitOf(const Rate& rate) {
  const Rate one{1, rate.unit == RateUnit::Bare ? RateUnit::PerHour : rate.unit};
  return {one.perHour(), symbolOf(one)};
}

std::optional<TypedUnit> unitOf(const Law& law, ParameterUnit unit) {
  if (unit == ParameterUnit::PerHour) {
    const auto* byRate = std::get_if<ByRate>(&law);
    return byRate ? std::optional(unitOf(byRate->rate)) : std::nullopt;
  }
  const auto* byMean = std::get_if<ByMean>(&law);
  return byMean ? std::optional(unitOf(byMean->mean)) : std::nullopt;
}

const Node* ownerOf(const Project& project, const ParameterId& id) {
  if (id.isOfPart) return findPart(project, PartId(id.node.text()));
  const Diagram* diagram = findDiagram(project, id.diagram);
  return !diagram ? nullptr : id.node == outId ? &diagram->out : findNode(*diagram, id.node);
}

std::optional<TypedUnit> typedUnitOf(const Project& project, const Parameter& parameter) {
  const ParameterId& id = parameter.id;
  if (id.kind == ParameterKind::MissionTime) return unitOf(project.missionTime);
  const Node* node = ownerOf(project, id);
  if (!node) return std::nullopt;
  if (id.kind == ParameterKind::TransitionRate)
    return unitOf(node->as<StateModel>()->transitions.at(id.transition).rate);
  if (id.kind == ParameterKind::FailureRate || id.kind == ParameterKind::MeanLife)
    return unitOf(node->behaves<Ageing>()->life, parameter.unit);
  if (id.kind == ParameterKind::MeanRepair) return unitOf(*node->behaves<Ageing>()->repair, parameter.unit);
  const auto value = id.kind == ParameterKind::Attribute ? statedValue(*node, id.attribute) : std::nullopt;
  if (const auto* rate = value ? std::get_if<Rate>(&*value) : nullptr) return unitOf(*rate);
  if (const auto* time = value ? std::get_if<Duration>(&*value) : nullptr) return unitOf(*time);
  return std::nullopt;
}

}  // namespace

Table improvementTable(const Improvements& improvements, Saving saving, const std::string& currency) {
  const bool isMoney = saving == Saving::OutageCost;
  Table table{{tr("Change"), tr("Saved a year"), tr("Cost"), isMoney ? tr("Pays back in") : tr("New Kg")}, {}};
  for (const Improvement& one : improvements) {
    const std::optional<double> cost = one.change.cost;
    table.rows.push_back(
        {Cell{one.change.description},
         {.text = savedText(one.saved, saving, currency), .copied = inFull(one.saved)},
         {.text = priceText(cost, currency), .tone = cost ? Tone::Plain : Tone::Soft, .copied = FullNumber{cost}},
         Cell{isMoney ? paybackText(one) : briefText(one.results, Figure::Kg)}});
  }
  return table;
}

std::string improvementRemark(const Improvements& improvements, Saving saving) {
  if (improvements.empty()) {
    return saving == Saving::Downtime ? tr("No single change is seen to shorten the downtime.")
                                      : tr("No single change is seen to lower the cost of the outages.");
  }
  std::set<std::string> methods;
  for (const Improvement& one : improvements) {
    if (one.saved.interval) methods.insert(methodText(one.saved.method));
  }
  return methods.empty() ? "" : tr("Savings with ±: {}.", fmt::format("{}", fmt::join(methods, " / ")));
}

std::string planText(const Plan& plan, const std::string& currency) {
  std::string text = tr("Known cost: {}.", priceText(plan.cost, currency));
  if (plan.unpriced > 0) {
    text += " " + trCount("The cost of {} change is unknown.", "The cost of {} changes is unknown.", plan.unpriced);
  }
  if (!plan.proven) return text + " " + tr("It is the cheapest found, not proven cheapest.");
  return text + " " +
         (plan.unpriced > 0 ? tr("Proven: no plan needs fewer changes of unknown cost.")
                            : tr("Proven cheapest among changes of known cost."));
}

std::string parameterText(const Project& project, const Parameter& parameter, double value) {
  if (const auto unit = typedUnitOf(project, parameter)) return withUnit(numberText(value / unit->size), unit->symbol);
  if (parameter.unit == ParameterUnit::Hours) return timeUnitFor(parameter.value, value).text(value);
  if (parameter.unit == ParameterUnit::PerHour) return rateUnitFor(parameter.value, value).text(value);
  return parameter.unit == ParameterUnit::Kilowatts ? withUnit(numberText(value, 4), "kW") : numberText(value, 4);
}

std::string justMetText(const Project& project, const Parameter& parameter, const JustMet& found) {
  if (!found.value) return found.metNow ? tr("Met at any value.") : tr("Not met at any value.");
  const std::string limit = parameterText(project, parameter, *found.value);
  const std::string now = parameterText(project, parameter, parameter.value);
  const std::string text =
      found.metAbove ? tr("Met at {} or more; now {}.", limit, now) : tr("Met at {} or less; now {}.", limit, now);
  return found.simulated ? text + " " + tr("By simulation, on the safe side.") : text;
}

Chart inTypedUnit(Chart sweep, const Project& project, const Parameter& parameter) {
  const auto unit = parameter.unit == ParameterUnit::PerHour ? typedUnitOf(project, parameter) : std::nullopt;
  if (!unit) return sweep;
  sweep.across.title = tr("{} ({})", sweep.across.title, unitText(unit->symbol));
  sweep.across.plotted = Plotted::Number;
  for (Series& series : sweep.series) {
    for (Sample& sample : series.samples) sample.x /= unit->size;
  }
  sweep.landmark = Tick{parameter.value / unit->size, tr("now {}", parameterText(project, parameter, parameter.value))};
  return sweep;
}

Passage paybackPassage(const Comparison& comparison) {
  const Contender& baseline = comparison.contenders.front();
  Table table{{tr("Design"), tr(infoOf(Figure::TotalCost).label), tr("Payback")}, {}};
  for (const Contender& each : comparison.contenders) {
    const Study& study = each.study;
    const std::optional<Payback> payback = paybackAgainst(each, baseline);
    const std::string without = &each == &baseline ? tr("baseline") : tr("not comparable");
    table.rows.push_back({Cell{study.name},
                          {.text = briefText(study.results, Figure::TotalCost, study.currency),
                           .copied = inFull(answerOf(study.results, Figure::TotalCost))},
                          payback ? Cell{payback->brief, Tone::Strong} : Cell{without, Tone::Soft}});
  }
  return {.contents = {table, Paragraph{tr("Without interest. Compare chooses the baseline."), Tone::Soft}}};
}

}  // namespace rbd
