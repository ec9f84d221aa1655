#include "gui/editing/fields/fields.h"

#include <algorithm>

#include "fileformat/attribute_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/hot_standby.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/editing/fields/law_fields.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/editing/fields/typed_words.h"
#include "library/data_source.h"

namespace rbd {
namespace {

using enum LawField;
using Section = AttributeInfo::Section;

constexpr const char* hotWord = forTranslation("typed|hot");

struct PlaceInLaw {
  LawField field;
  bool ofRepair;
  LawTerm term;
};

constexpr PlaceInLaw placesInLaws[] = {
    {LifeLaw, false, LawTerm::Family},   {FailureRate, false, LawTerm::Rate}, {Mttf, false, LawTerm::Mean},
    {LifeShape, false, LawTerm::Shape},  {LifeScale, false, LawTerm::Scale},  {LifeSd, false, LawTerm::Sd},
    {RepairTime, true, LawTerm::Mean},   {RepairLaw, true, LawTerm::Family},  {RepairShape, true, LawTerm::Shape},
    {RepairScale, true, LawTerm::Scale}, {RepairSd, true, LawTerm::Sd}};

bool isErrorFactor(Field field) { return field == LifeErrorFactor || field == RepairErrorFactor; }

/// Of any but FailedChance and the error factors.
const PlaceInLaw& placeOf(LawField field) { return *std::ranges::find(placesInLaws, field, &PlaceInLaw::field); }

bool lawFieldApplies(const Node& node, LawField field) {
  if (node.behaves<FixedChance>()) return field == LifeLaw || field == FailedChance;
  if (node.behaves<NoData>()) return field == LifeLaw || field == FailureRate || field == Mttf;
  const auto* ageing = node.behaves<Ageing>();
  if (!ageing || field == FailedChance) return false;
  if (isErrorFactor(field)) return field == LifeErrorFactor || ageing->repair;
  const PlaceInLaw& place = placeOf(field);
  return hasTerm(place.ofRepair ? ageing->repair.value_or(ByMean{}) : ageing->life, place.term);
}

std::string lawText(const Node& node, LawField field) {
  if (const auto* chance = node.behaves<FixedChance>())
    return field == LifeLaw ? "chance" : shownText(chance->failed.value);
  const auto* ageing = node.behaves<Ageing>();
  if (!ageing) return field == LifeLaw ? "exponential" : "";
  if (isErrorFactor(field)) {
    const auto& factor = field == LifeErrorFactor ? ageing->lifeErrorFactor : ageing->repairErrorFactor;
    return factor ? shownText(*factor) : "";
  }
  const PlaceInLaw& place = placeOf(field);
  if (!place.ofRepair) return textOf(ageing->life, place.term);
  if (ageing->repair) return textOf(*ageing->repair, place.term);
  return field == RepairLaw ? "never" : "";
}

Behaviour withLawField(const Behaviour& behaviour, LawField field, std::string_view text) {
  if (field == FailedChance) return FixedChance{parseTypedProbability(asTyped(text))};
  if (field == LifeLaw && text == "chance") return FixedChance{{0.01}};
  const auto* old = std::get_if<Ageing>(&behaviour);
  Ageing ageing = old ? *old : Ageing{.life = ByMean{{10, TimeUnit::Year}}};
  if (isErrorFactor(field)) {
    (field == LifeErrorFactor ? ageing.lifeErrorFactor : ageing.repairErrorFactor) =
        text.empty() ? std::nullopt : std::optional(parseErrorFactor(text));
    return ageing;
  }
  const PlaceInLaw& place = placeOf(field);
  if (!place.ofRepair) {
    ageing.life = withTerm(ageing.life, place.term, text);
  } else if (isTypedWord(text, forTranslation("typed|never")) || (field == RepairTime && text.empty())) {
    ageing.repair.reset();
    ageing.repairErrorFactor.reset();
  } else {
    ageing.repair = withTerm(ageing.repair.value_or(ByMean{{2, TimeUnit::Hour}}), place.term, text);
  }
  return ageing;
}

void setNeed(Node& node, std::string_view text) {
  auto* block = node.as<Block>();
  if (block && text.empty()) return block->need.reset();
  const int need = parseAtLeastOne(text);
  if (auto* junction = node.as<Junction>()) {
    junction->need = need;
    return;
  }
  const int most = block ? block->count : static_cast<int>(node.as<Standby>()->branches.size());
  if (need > most) throw Refusal(tr("It can't need {} when there are only {}.", need, most));
  if (block) {
    block->need = need;
  } else {
    node.as<Standby>()->need = need;
  }
}

// "4", or "3 of 4".
void setCount(Node& node, std::string_view typed) {
  Block& block = *node.as<Block>();
  const auto someOfAll = splitAtWord(folded(typed), forTranslation("typed|of"));
  block.count = parseAtLeastOne(someOfAll ? someOfAll->after : folded(typed));
  if (someOfAll) setNeed(node, someOfAll->before);
  if (!block.need || *block.need < block.count) return;
  block.need = block.usualNeed() == block.count ? std::nullopt : std::optional(block.count);
}

void setDormantRate(Block& block, std::string_view text) {
  const auto full = constantRate(std::get<Ageing>(block.behaviour).life);
  block.staysHot = isTypedWord(text, hotWord);
  block.dormantRate.reset();
  if (block.staysHot) {
    if (!full) throw Refusal(tr("Only a block with a constant failure rate can be hot. Type a rate."));
    keepHot(block);
  } else if (!text.empty() && !isTypedWord(text, forTranslation("typed|cold"))) {
    block.dormantRate = parseTypedRate(text);
    if (full && block.dormantRate->perHour() > *full * (1 + 1e-9))
      throw Refusal(tr("The dormant rate can't be above the failure rate."));
  }
}

AttributeValue parseTyped(const AttributeInfo& info, std::string_view text) {
  using Value = AttributeValue;
  const auto asInAFile = [&] { return parseLike(info.storage.kind(), text); };
  return std::visit(
      Overloaded{[&](const std::string&) -> Value { return std::string(text); },
                 [&](int) -> Value { return parseAtLeastOne(text); },
                 [&](Probability) -> Value { return parseTypedProbability(asTyped(text)); },
                 [&](Duration) -> Value { return parseDurationOrZero(text); },
                 [&](Rate) -> Value { return parseTypedRate(text); }, [&](bool) { return asInAFile(); },
                 [&](double) -> Value { return parseNumber(asTyped(text)); },
                 [&](Power) -> Value { return parseTypedPower(text); }, [&](const NodeId&) { return asInAFile(); },
                 [&](const std::vector<NodeId>&) { return asInAFile(); }},
      info.storage.kind());
}

void setAttribute(Node& node, const AttributeInfo& info, std::string_view text) {
  if (info.attribute == Attribute::Count) return setCount(node, text);
  if (info.attribute == Attribute::Need) return setNeed(node, text);
  if (info.attribute == Attribute::DormantRate) return setDormantRate(*node.as<Block>(), text);
  if (text.empty()) return info.storage.set(node, std::nullopt);
  const AttributeValue value = parseTyped(info, text);
  if (numberIn(value) == 0.0 && (info.holds<Duration>() || info.holds<Power>())) {
    if (info.zero != AttributeInfo::Zero::SameAsNone) throw Refusal(tr("It must be above 0."));
    return info.storage.set(node, std::nullopt);
  }
  restate(node, info.attribute, value);
}

// What can no longer be seen must not go on working, such as the charger of a block that has lost its autonomy.
void dropWhatStoppedApplying(Node& node, const Node& before) {
  for (const AttributeInfo& info : allAttributes()) {
    if (info.appliesTo(before) && !info.appliesTo(node)) info.storage.set(node, std::nullopt);
  }
}

// A hot standby stays hot, and a report doesn't credit a source with figures that aren't its own.
void followNewData(Node& node) {
  keepHot(*node.as<Block>());
  node.source = markedAsChanged(node.source);
}

std::vector<Field> allFields() {
  std::vector<Field> fields;
  addFields(fields, Section::Identity);
  fields.insert(fields.end(), {LifeLaw, FailureRate, Mttf, LifeShape, LifeScale, LifeSd, FailedChance, RepairTime});
  addFields(fields, Section::Main);
  fields.insert(fields.end(), {RepairLaw, RepairShape, RepairScale, RepairSd});
  addFields(fields, Section::Further);
  fields.insert(fields.end(), {LifeErrorFactor, RepairErrorFactor});
  addFields(fields, Section::Remarks);
  return fields;
}

}  // namespace

bool standsByForNodes(const Node& node) { return node.as<Block>() && !node.as<Block>()->standbyFor.empty(); }

bool isOnStandby(const Diagram& diagram, const Node& node) {
  return standsByForNodes(node) || groupOf(diagram, node.id) != nullptr;
}

void addFields(std::vector<Field>& fields, Section section) {
  for (const AttributeInfo& info : allAttributes()) {
    if (info.section == section) fields.emplace_back(info.attribute);
  }
}

std::vector<Field> fieldsOf(const Node& node) {
  static const std::vector<Field> all = allFields();
  std::vector<Field> fields = all;
  std::erase_if(fields, [&](Field field) { return !applies(node, field); });
  return fields;
}

bool applies(const Node& node, Field field) {
  return field.info() ? field.info()->appliesTo(node) : lawFieldApplies(node, field.lawField());
}

bool isOffered(const Diagram& diagram, const Node& node, Field field) {
  if (!applies(node, field)) return false;
  if (!field.info() || field.info()->storage.isStated(node)) return true;
  if (field == Attribute::TransferTime || field == Attribute::FoundInUse) return isOnStandby(diagram, node);
  if (field == Attribute::StandbyFor) return groupOf(diagram, node.id) == nullptr;
  if (field == Attribute::AutonomyPerUnit)
    return !standsByForNodes(node) && (node.type == "battery" || node.as<Block>()->hasAutonomy());
  return true;
}

void requireApplies(const Node& node, Field field) {
  if (!applies(node, field)) throw Refusal(tr("“{}” doesn't apply to this block.", labelOf(field)));
}

std::string textOf(const Node& node, Field field) {
  if (!applies(node, field)) return {};
  if (!field.info()) return lawText(node, field.lawField());
  if (field == Attribute::DormantRate && node.as<Block>()->staysHot) return tr(hotWord);
  const auto value = field.info()->storage.get(node);
  if (!value) return {};
  return std::holds_alternative<int>(*value) ? std::to_string(std::get<int>(*value)) : shownValueText(*value);
}

std::string asMeant(const Project& project, Field field, std::string_view typed, std::string_view shown) {
  const AttributeInfo* info = field.info();
  if (info && info->holds<double>()) return withoutCurrency(typed, project.currency);
  return !info || info->holds<Duration>() || info->holds<Rate>() ? withShownUnit(typed, shown) : std::string(typed);
}

void restate(Node& node, Attribute attribute, const AttributeValue& value) {
  infoOf(attribute).storage.set(node, value);
  if (attribute == Attribute::Autonomy) node.as<Block>()->autonomyPerUnit.reset();
  if (attribute == Attribute::AutonomyPerUnit) node.as<Block>()->autonomy.reset();
}

void setField(Node& node, Field field, std::string_view text) {
  text = trimmed(text);
  if (text == textOf(node, field)) return;
  requireApplies(node, field);
  Node changed = node;
  if (field.info()) {
    setAttribute(changed, *field.info(), text);
  } else {
    changed.as<Block>()->behaviour = withLawField(node.as<Block>()->behaviour, field.lawField(), text);
  }
  dropWhatStoppedApplying(changed, node);
  if (!field.info() && !isErrorFactor(field) && changed.as<Block>()->behaviour != node.as<Block>()->behaviour)
    followNewData(changed);
  node = std::move(changed);
}

}  // namespace rbd
