#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "graph/attribute_table.h"
#include "graph/hot_standby.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/parts.h"
#include "graph/references.h"
#include "graph/words.h"
#include "solvers/design/site_changes.h"
#include "solvers/design/sweep.h"
#include "solvers/stretch.h"

namespace rbd {
namespace {

Parameter timeParameter(ParameterId id, std::string label, double hours) {
  const double centre = hours > 0 && std::isfinite(hours) ? hours : 1;
  return {.id = std::move(id),
          .label = std::move(label),
          .unit = ParameterUnit::Hours,
          .value = hours,
          .range = {centre / 10, centre * 10},
          .limits = {1e-4, 1e12}};
}

Parameter rateParameter(ParameterId id, std::string label, double perHour) {
  const double centre = perHour > 0 ? perHour : 1e-6;
  return {.id = std::move(id),
          .label = std::move(label),
          .unit = ParameterUnit::PerHour,
          .value = perHour,
          .range = {centre / 10, centre * 10},
          .limits = {1e-15, 1e4}};
}

Parameter chanceParameter(ParameterId id, std::string label, Probability chance) {
  const double centre = chance.value > 0 ? chance.value : 0.01;
  return {.id = std::move(id),
          .label = std::move(label),
          .unit = ParameterUnit::Probability,
          .value = chance.value,
          .range = {centre / 10, std::min(centre * 10, 1.0)},
          .limits = {1e-15, 1}};
}

Parameter countParameter(ParameterId id, std::string label, double count, double least) {
  return {.id = std::move(id),
          .label = std::move(label),
          .unit = ParameterUnit::Count,
          .value = count,
          .range = {least, count + 4},
          .logarithmic = false,
          .limits = {least, 2 * count + 30}};
}

/// For a time that may be 0.
Parameter spanParameter(ParameterId id, std::string label, double hours) {
  return {.id = std::move(id),
          .label = std::move(label),
          .unit = ParameterUnit::Hours,
          .value = hours,
          .range = {0, hours > 0 ? 3 * hours : 12},
          .logarithmic = false,
          .limits = {hours > 0 ? std::min(1e-4, hours / 100) : 1e-4, 1e6}};
}

Parameter powerParameter(ParameterId id, std::string label, double kilowatts) {
  const double centre = kilowatts > 0 ? kilowatts : 1;
  return {.id = std::move(id),
          .label = std::move(label),
          .unit = ParameterUnit::Kilowatts,
          .value = kilowatts,
          .range = {centre / 4, centre * 2.25},
          .logarithmic = false,
          .limits = {centre * 1e-4, centre * 1e4}};
}

Parameter shapeParameter(ParameterId id, std::string label, double shape) {
  return {.id = std::move(id),
          .label = std::move(label),
          .value = shape,
          .range = {std::min(0.5, shape), std::max(5.0, shape)},
          .logarithmic = false,
          .limits = {0.2, 50}};
}

std::optional<Parameter> attributeParameter(const Node& node, const ParameterId& id, const std::string& name) {
  using Found = std::optional<Parameter>;
  const AttributeInfo& info = infoOf(id.attribute);
  const auto value = info.swept ? statedValue(node, id.attribute) : std::nullopt;
  if (!value) return std::nullopt;
  const std::string label = tr(info.swept, name);
  const int least = id.attribute == Attribute::Count ? node.as<Block>()->needed() : 1;
  const auto ofTime = info.zero == AttributeInfo::Zero::Refused ? timeParameter : spanParameter;
  return std::visit(Overloaded{[&](int count) -> Found { return countParameter(id, label, count, least); },
                               [&](Probability chance) -> Found { return chanceParameter(id, label, chance); },
                               [&](Duration time) -> Found { return ofTime(id, label, time.hours()); },
                               [&](Rate rate) -> Found { return rateParameter(id, label, rate.perHour()); },
                               [&](Power power) -> Found { return powerParameter(id, label, power.kilowatts()); },
                               [](double) { return Found(); }, [](bool) { return Found(); },
                               [](const std::string&) { return Found(); }, [](const NodeId&) { return Found(); },
                               [](const std::vector<NodeId>&) { return Found(); }},
                    *value);
}

bool takesFromPart(const Block& block, const ParameterId& id) {
  if (id.kind == ParameterKind::Attribute) return !block.part->ownAttributes.has(id.attribute);
  return !(id.kind == ParameterKind::MeanRepair ? block.part->ownRepair : block.part->ownLife);
}

class Lister {
 public:
  explicit Lister(const Project& project) : project_(project) {
    found_.push_back(timeParameter({}, tr("Mission time"), project.missionTime.hours()));
  }

  std::vector<Parameter> list(const DiagramId& top) {
    for (const Diagram* diagram : diagramsWithin(project_, top)) {
      diagram_ = diagram;
      prefix_ = diagram_->id == top ? "" : labelOf(*diagram_) + " / ";
      addDiagram();
      if (diagram_->id == top) addWhatOnlyTheTopHas();
    }
    for (const Node& part : project_.parts) addPart(part, top);
    return std::move(found_);
  }

 private:
  ParameterId idOf(ParameterKind kind, const NodeId& node) const { return {kind, diagram_->id, node}; }
  void add(Parameter parameter) { found_.push_back(std::move(parameter)); }

  void addDiagram() {
    if (diagram_->crews) {
      add(countParameter(idOf(ParameterKind::Crews, {}), tr("{}: repair crews", labelOf(*diagram_)), *diagram_->crews,
                         1));
    }
    forEachNode(*diagram_, [&](const Node& node) {
      addNode(node, prefix_ + labelOf(node));
      if (const auto* model = node.as<StateModel>()) addTransitions(node, *model);
      if (const auto* block = node.as<Block>(); block && block->part) users_[block->part->id].push_back(block);
    });
    for (const CommonCause& cause : diagram_->commonCauses) {
      const std::string name = prefix_ + (cause.name.empty() ? cause.id.text() : cause.name);
      add(chanceParameter(idOf(ParameterKind::Beta, cause.id), tr("{}: beta factor", name), cause.beta));
    }
    for (const PlannedWork& work : diagram_->plannedWork) addWork(work);
  }

  void addWork(const PlannedWork& work) {
    const std::string name = prefix_ + (work.name.empty() ? work.id.text() : work.name);
    const int turns = turnsOf(*diagram_, work);
    Parameter period =
        timeParameter(idOf(ParameterKind::WorkPeriod, work.id), tr("{}: period", name), work.every.hours());
    period.limits.low = turns * work.duration.hours();
    period.range.low = std::max(period.range.low, period.limits.low);
    add(std::move(period));
    Parameter length =
        timeParameter(idOf(ParameterKind::WorkDuration, work.id), tr("{}: duration", name), work.duration.hours());
    length.limits.high = work.every.hours() / turns;
    length.range.high = std::min(length.range.high, length.limits.high);
    add(std::move(length));
  }

  void addWhatOnlyTheTopHas() {
    if (std::ranges::count(loadsOf(*diagram_), &diagram_->out) > 0) addNode(diagram_->out, labelOf(diagram_->out));
    if (!diagram_->blackout) return;
    add(timeParameter(idOf(ParameterKind::BlackoutDuration, {}), tr("Length of the blackout"),
                      diagram_->blackout->duration.hours()));
  }

  void addPart(const Node& part, const DiagramId& top) {
    const std::vector<const Block*>& users = users_[PartId(part.id.text())];
    if (users.size() < 2) return;
    std::vector<Parameter> before = std::exchange(found_, {});
    addNode(part, tr("Every {}", labelOf(part)));
    for (Parameter& parameter : std::exchange(found_, std::move(before))) {
      parameter.id.diagram = top;
      parameter.id.isOfPart = true;
      const auto takesIt = [&](const Block* user) { return takesFromPart(*user, parameter.id); };
      if (std::ranges::count_if(users, takesIt) > 1) add(std::move(parameter));
    }
  }

  void addNode(const Node& node, const std::string& name) {
    if (const auto* ageing = node.behaves<Ageing>()) addLaws(node, *ageing, name);
    if (const auto* chance = node.behaves<FixedChance>()) {
      add(chanceParameter(idOf(ParameterKind::FailedChance, node.id), tr("{}: chance of being failed", name),
                          chance->failed));
    }
    ParameterId id = idOf(ParameterKind::Attribute, node.id);
    for (const AttributeInfo& info : allAttributes()) {
      id.attribute = info.attribute;
      if (auto parameter = attributeParameter(node, id, name)) add(std::move(*parameter));
    }
  }

  void addLaws(const Node& node, const Ageing& ageing, const std::string& name) {
    const auto* weibull = std::get_if<Weibull>(&ageing.life);
    if (const auto rate = constantRate(ageing.life); rate && !weibull && !std::holds_alternative<ByMean>(ageing.life)) {
      add(rateParameter(idOf(ParameterKind::FailureRate, node.id), tr("{}: failure rate", name), *rate));
    } else {
      add(timeParameter(idOf(ParameterKind::MeanLife, node.id), tr("{}: mean life", name), meanHours(ageing.life)));
    }
    if (weibull)
      add(shapeParameter(idOf(ParameterKind::LifeShape, node.id), tr("{}: Weibull shape", name), weibull->shape));
    if (ageing.repair && std::isfinite(meanHours(*ageing.repair))) {
      add(timeParameter(idOf(ParameterKind::MeanRepair, node.id), tr("{}: mean repair time", name),
                        meanHours(*ageing.repair)));
    }
  }

  void addTransitions(const Node& node, const StateModel& model) {
    for (std::size_t index = 0; index < model.transitions.size(); ++index) {
      const Transition& move = model.transitions[index];
      add(rateParameter({ParameterKind::TransitionRate, diagram_->id, node.id, index},
                        tr("{}: rate from {} to {}", prefix_ + labelOf(node), move.from.text(), move.to.text()),
                        move.rate.perHour()));
    }
  }

  const Project& project_;
  const Diagram* diagram_ = nullptr;
  std::string prefix_;
  std::map<PartId, std::vector<const Block*>> users_;
  std::vector<Parameter> found_;
};

template <class Thing>
Thing& existing(Thing* thing) {
  if (!thing) throw Refusal(tr("That parameter is no longer in the project."));
  return *thing;
}

template <class Thing>
Thing& existing(std::optional<Thing>& thing) {
  return existing(thing ? &*thing : nullptr);
}

// A quantity stays in the unit that it was typed in.
void setHours(Duration& duration, double hours) { duration.amount = hours / Duration{1, duration.unit}.hours(); }
void setRate(Rate& rate, double perHour) { rate.amount = perHour / Rate{1, rate.unit}.perHour(); }

void setMean(Law& law, double hours) {
  if (auto* given = std::get_if<ByRate>(&law)) return setRate(given->rate, 1 / hours);
  if (auto* given = std::get_if<ByMean>(&law)) return setHours(given->mean, hours);
  if (auto* given = std::get_if<Fixed>(&law)) return setHours(given->mean, hours);
  stretch(law, hours / meanHours(law));
}

void setOnBlock(Block& block, ParameterKind kind, double value) {
  const auto ageing = [&]() -> Ageing& { return existing(std::get_if<Ageing>(&block.behaviour)); };
  switch (kind) {
    case ParameterKind::FailureRate:
      if (!std::holds_alternative<ByRate>(ageing().life)) ageing().life = ByRate();
      return setRate(std::get<ByRate>(ageing().life).rate, value);
    case ParameterKind::MeanLife:
      return setMean(ageing().life, value);
    case ParameterKind::LifeShape:
      existing(std::get_if<Weibull>(&ageing().life)).shape = value;
      return;
    case ParameterKind::MeanRepair:
      return setMean(existing(ageing().repair), value);
    default:
      existing(std::get_if<FixedChance>(&block.behaviour)).failed.value = value;
  }
}

void setAttribute(Node& node, Attribute attribute, double number) {
  const AttributeStorage& storage = infoOf(attribute).storage;
  std::optional<AttributeValue> value = storage.get(node);
  std::visit(Overloaded{[&](int& count) { count = static_cast<int>(std::lround(number)); },
                        [&](Probability& chance) { chance.value = number; },
                        [&](Duration& time) { setHours(time, number); }, [&](Rate& rate) { setRate(rate, number); },
                        [&](Power& power) { power.amount = number / Power{1, power.unit}.kilowatts(); },
                        [](auto&) { throw Refusal(tr("That is not a number that can be swept.")); }},
             existing(value));
  if (attribute == Attribute::Count) node.as<Block>()->need = node.as<Block>()->needed();
  if (attribute == Attribute::DormantRate) node.as<Block>()->staysHot = false;
  storage.set(node, value);
}

void setOnNode(Node& node, const ParameterId& parameter, double value) {
  if (parameter.kind == ParameterKind::Attribute) return setAttribute(node, parameter.attribute, value);
  Block& block = existing(node.as<Block>());
  setOnBlock(block, parameter.kind, value);
  keepHot(block);
}

template <class Thing>
Thing& withId(std::vector<Thing>& things, const NodeId& id) {
  const auto found = std::ranges::find(things, id, &Thing::id);
  return existing(found != things.end() ? &*found : nullptr);
}

}  // namespace

std::vector<Parameter> parametersOf(const Project& project, const DiagramId& diagram) {
  return Lister(project).list(diagram);
}

Project withParameter(Project project, const ParameterId& parameter, double value) {
  if (parameter.kind == ParameterKind::MissionTime) {
    setHours(project.missionTime, value);
    return project;
  }
  if (parameter.isOfPart) {
    const PartId part(parameter.node.text());
    existing(findPart(project, part));
    changePart(project, part, [&](Node& node) { setOnNode(node, parameter, value); });
    return project;
  }
  Diagram& diagram = existing(findDiagram(project, parameter.diagram));
  if (parameter.kind == ParameterKind::Crews) {
    diagram.crews = static_cast<int>(std::lround(value));
  } else if (parameter.kind == ParameterKind::Beta) {
    withId(diagram.commonCauses, parameter.node).beta.value = value;
  } else if (parameter.kind == ParameterKind::WorkPeriod) {
    setHours(withId(diagram.plannedWork, parameter.node).every, value);
  } else if (parameter.kind == ParameterKind::WorkDuration) {
    setHours(withId(diagram.plannedWork, parameter.node).duration, value);
  } else if (parameter.kind == ParameterKind::BlackoutDuration) {
    setHours(existing(diagram.blackout).duration, value);
  } else if (parameter.kind == ParameterKind::TransitionRate) {
    auto& moves = existing(existing(findNode(diagram, parameter.node)).as<StateModel>()).transitions;
    setRate(existing(parameter.transition < moves.size() ? &moves[parameter.transition] : nullptr).rate, value);
  } else {
    setOnNode(parameter.node == outId ? diagram.out : existing(findNode(diagram, parameter.node)), parameter, value);
    reconcileParts(project);
  }
  return project;
}

}  // namespace rbd
