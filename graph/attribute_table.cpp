#include "graph/attribute_table.h"

#include <algorithm>
#include <utility>

#include "graph/attribute_storage.h"
#include "graph/overloaded.h"
#include "graph/words.h"

namespace rbd {
namespace {

using Section = AttributeInfo::Section;
using Zero = AttributeInfo::Zero;

bool anyNode(const Node&) { return true; }
bool noNode(const Node&) { return false; }
bool isOwnBlock(const Node& node) { return node.as<Block>() && !node.behaves<Mirror>(); }
bool hasOwnData(const Node& node) { return isOwnBlock(node) || node.as<StateModel>(); }
bool ages(const Node& node) { return node.behaves<Ageing>(); }
bool isItem(const Node& node) { return ages(node) || node.behaves<FixedChance>(); }
bool hasAutonomy(const Node& node) { return isItem(node) && node.as<Block>()->hasAutonomy(); }
bool hasStrings(const Node& node) {
  return isItem(node) && (node.as<Block>()->count > 1 || node.as<Block>()->autonomyPerUnit);
}
bool isTested(const Node& node) { return ages(node) && node.as<Block>()->testInterval; }
bool isLoad(const Node& node) { return node.as<Load>() != nullptr; }
bool hasSeveral(const Node& node) {
  return isOwnBlock(node) ? node.as<Block>()->count > 1 : node.as<Junction>() || node.as<Standby>();
}

constexpr AttributeInfo table[] = {
    {.attribute = Attribute::Type,
     .key = "type",
     .storage = storage::in<&Node::type>(),
     .appliesTo = noNode,
     .section = Section::Identity,
     .bearsOnModel = false,
     .label = forTranslation("Symbol"),
     .help = forTranslation("How it is drawn.")},
    {.attribute = Attribute::Name,
     .key = "name",
     .storage = storage::in<&Node::name>(),
     .appliesTo = anyNode,
     .section = Section::Identity,
     .bearsOnModel = false,
     .label = forTranslation("Name"),
     .help = forTranslation("The name on the drawing and in reports.")},
    {.attribute = Attribute::Count,
     .key = "count",
     .storage = storage::in<&Block::count>(),
     .appliesTo = isOwnBlock,
     .section = Section::Main,
     .label = forTranslation("Units"),
     .help = forTranslation("How many like units this block stands for. Type 3 of 4 for N+1."),
     .swept = forTranslation("{}: number of units")},
    {.attribute = Attribute::Need,
     .key = "need",
     .storage = storage::in<&Block::need, &Junction::need, &Standby::need>(),
     .appliesTo = hasSeveral,
     .section = Section::Main,
     .label = forTranslation("Needed"),
     .help = forTranslation("How many must work."),
     .placeholder = forTranslation("all")},
    {.attribute = Attribute::Rating,
     .key = "rating",
     .storage = storage::in<&Block::rating>(),
     .appliesTo = isOwnBlock,
     .zero = Zero::Refused,
     .label = forTranslation("Rating"),
     .help = forTranslation("The most power that one unit passes."),
     .placeholder = forTranslation("any power"),
     .printed = forTranslation("rated {}"),
     .swept = forTranslation("{}: rating")},
    {.attribute = Attribute::Demand,
     .key = "demand",
     .storage = storage::in<&Load::demand>(),
     .appliesTo = isLoad,
     .section = Section::Main,
     .zero = Zero::SameAsNone,
     .label = forTranslation("Demand"),
     .help = forTranslation("The power that it needs. Without one, being live is enough."),
     .placeholder = forTranslation("none"),
     .printed = forTranslation("demand {}"),
     .swept = forTranslation("{}: demand")},
    {.attribute = Attribute::Priority,
     .key = "priority",
     .storage = storage::in<&Load::priority>(),
     .appliesTo = isLoad,
     .section = Section::Main,
     .label = forTranslation("Priority"),
     .help = forTranslation("When power is short, 1 is fed first and the highest number is shed first."),
     .printed = forTranslation("priority {}")},
    {.attribute = Attribute::RideThrough,
     .key = "ride-through",
     .storage = storage::in<&Load::rideThrough>(),
     .appliesTo = isLoad,
     .section = Section::Main,
     .zero = Zero::SameAsNone,
     .label = forTranslation("Ride-through"),
     .help = forTranslation("A gap that is no longer than this does it no harm."),
     .placeholder = forTranslation("none"),
     .printed = forTranslation("rides through {}"),
     .swept = forTranslation("{}: ride-through")},
    {.attribute = Attribute::StandbyFor,
     .key = "standby-for",
     .storage = storage::in<&Block::standbyFor>(),
     .appliesTo = isOwnBlock,
     .label = forTranslation("Stands by for"),
     .help = forTranslation("It waits, and is called when one of these is dead, or is a load that isn't served."),
     .placeholder = forTranslation("Nothing"),
     .printed = forTranslation("stands by for {}")},
    {.attribute = Attribute::TransferTime,
     .key = "transfer-time",
     .storage = storage::in<&Block::transferTime>(),
     .appliesTo = isOwnBlock,
     .zero = Zero::SameAsNone,
     .label = forTranslation("Transfer time"),
     .help = forTranslation("How long it takes from the call until it carries the load."),
     .placeholder = forTranslation("at once"),
     .printed = forTranslation("transfers in {}"),
     .swept = forTranslation("{}: transfer time")},
    {.attribute = Attribute::DormantRate,
     .key = "dormant-rate",
     .storage = storage::in<&Block::dormantRate>(),
     .appliesTo = ages,
     .zero = Zero::SameAsNone,
     .label = forTranslation("Dormant rate"),
     .help = forTranslation("The failure rate while it waits in a standby group: cold for none, hot to follow λ, or a "
                            "rate, which stays as typed."),
     .placeholder = forTranslation("cold"),
     .printed = forTranslation("dormant {}"),
     .swept = forTranslation("{}: dormant rate")},
    {.attribute = Attribute::StartFailure,
     .key = "start-failure",
     .storage = storage::in<&Block::startFailure>(),
     .appliesTo = ages,
     .zero = Zero::SameAsNone,
     .label = forTranslation("Fails to start"),
     .help = forTranslation("The chance that it fails when its standby branch is called."),
     .placeholder = forTranslation("never"),
     .printed = forTranslation("fails to start {}"),
     .swept = forTranslation("{}: failure to start")},
    {.attribute = Attribute::TestInterval,
     .key = "test-interval",
     .storage = storage::in<&Block::testInterval>(),
     .appliesTo = ages,
     .zero = Zero::Refused,
     .label = forTranslation("Test interval"),
     .help = forTranslation("A failure stays hidden until the next test."),
     .placeholder = forTranslation("noticed at once"),
     .printed = forTranslation("tested every {}"),
     .swept = forTranslation("{}: test interval")},
    {.attribute = Attribute::FoundInUse,
     .key = "found-in-use",
     .storage = storage::in<&Block::foundInUse>(),
     .appliesTo = isTested,
     .label = forTranslation("Found in use"),
     .help = forTranslation("While it is called for, a failure shows at once, and not only at the next test."),
     .printed = forTranslation("failures are found in use")},
    {.attribute = Attribute::Autonomy,
     .key = "autonomy",
     .storage = storage::in<&Block::autonomy>(),
     .appliesTo = isItem,
     .label = forTranslation("Autonomy"),
     .help = forTranslation("How long a battery carries the load once its charger is dead."),
     .placeholder = forTranslation("unlimited"),
     .printed = forTranslation("autonomy {}"),
     .swept = forTranslation("{}: autonomy")},
    {.attribute = Attribute::AutonomyPerUnit,
     .key = "autonomy-per-unit",
     .storage = storage::in<&Block::autonomyPerUnit>(),
     .appliesTo = hasStrings,
     .label = forTranslation("Autonomy of a string"),
     .help = forTranslation("For strings that share a load: the autonomy is this times the strings that work."),
     .placeholder = forTranslation("unlimited"),
     .printed = forTranslation("autonomy {} a string"),
     .swept = forTranslation("{}: autonomy of a string")},
    {.attribute = Attribute::ChargedFrom,
     .key = "charged-from",
     .storage = storage::in<&Block::chargedFrom>(),
     .appliesTo = hasAutonomy,
     .label = forTranslation("Charged from"),
     .help = forTranslation("The autonomy counts from the moment that this goes dead."),
     .placeholder = forTranslation("Nothing"),
     .printed = forTranslation("charged from {}")},
    {.attribute = Attribute::Cost,
     .key = "cost",
     .storage = storage::in<&Node::cost>(),
     .appliesTo = hasOwnData,
     .section = Section::Main,
     .bearsOnModel = false,
     .label = forTranslation("Cost"),
     .help = forTranslation("Of one unit.")},
    {.attribute = Attribute::CostPerOutage,
     .key = "cost-per-outage",
     .storage = storage::in<&Load::costPerOutage>(),
     .appliesTo = isLoad,
     .bearsOnModel = false,
     .label = forTranslation("Cost of an outage"),
     .help = forTranslation("What it costs each time that this load goes down."),
     .printed = forTranslation("{} an outage")},
    {.attribute = Attribute::CostPerHour,
     .key = "cost-per-hour",
     .storage = storage::in<&Load::costPerHour>(),
     .appliesTo = isLoad,
     .bearsOnModel = false,
     .label = forTranslation("Cost of an hour down"),
     .help = forTranslation("What it costs for each hour that this load stays down."),
     .printed = forTranslation("{} an hour down")},
    {.attribute = Attribute::Source,
     .key = "source",
     .storage = storage::in<&Node::source>(),
     .appliesTo = hasOwnData,
     .section = Section::Remarks,
     .bearsOnModel = false,
     .label = forTranslation("Data source"),
     .help = forTranslation("Where the figures come from. It is printed in the report.")},
    {.attribute = Attribute::Note,
     .key = "note",
     .storage = storage::in<&Node::note>(),
     .appliesTo = anyNode,
     .section = Section::Remarks,
     .bearsOnModel = false,
     .label = forTranslation("Note"),
     .help = forTranslation("Anything else to record.")},
};

constexpr bool followsTheEnumeration() {
  std::size_t place = 0;
  const auto isNext = [&](const AttributeInfo& row) { return static_cast<std::size_t>(row.attribute) == place++; };
  return std::ranges::all_of(table, isNext) && std::end(table)[-1].attribute == Attribute::Note;
}
static_assert(followsTheEnumeration(), "Each Attribute needs a row, in order, and Note is the last.");

template <class Owner>
constexpr auto membersWithNoRow() {
  return storage::memberCount<Owner>() - std::ranges::count_if(table, [](const AttributeInfo& row) {
           return (row.storage.owners & storage::bitOf<Owner>()) != 0;
         });
}
static_assert(membersWithNoRow<Node>() == 3, "All but id, body and position need a row.");
static_assert(membersWithNoRow<Block>() == 4, "All but behaviour, part, sizedFor and staysHot need a row.");
static_assert(membersWithNoRow<Load>() == 0, "All need a row.");
static_assert(membersWithNoRow<Junction>() == 0, "All need a row.");
static_assert(membersWithNoRow<Standby>() == 1, "All but branches need a row.");
static_assert(membersWithNoRow<StateModel>() == 3, "All but start, states and transitions need a row.");
static_assert(std::variant_size_v<decltype(Node::body)> == 5, "A new kind of body needs a line above.");

}  // namespace

std::span<const AttributeInfo> allAttributes() { return table; }
const AttributeInfo& infoOf(Attribute attribute) { return table[static_cast<std::size_t>(attribute)]; }

std::optional<AttributeValue> statedValue(const Node& node, Attribute attribute) {
  const AttributeStorage& stored = infoOf(attribute).storage;
  return stored.isStated(node) ? stored.get(node) : std::nullopt;
}

std::optional<AttributeValue> effectiveValue(const Node& node, Attribute attribute) {
  auto value = statedValue(node, attribute);
  if (value && infoOf(attribute).zero == Zero::SameAsNone && numberIn(*value) == 0.0) return std::nullopt;
  const auto* block = node.as<Block>();
  if (attribute == Attribute::Need && block && block->need == block->usualNeed()) return std::nullopt;
  return value;
}

std::optional<double> numberIn(const AttributeValue& value) {
  using Number = std::optional<double>;
  return std::visit(
      Overloaded{[](int count) -> Number { return count; }, [](double number) -> Number { return number; },
                 [](Probability chance) -> Number { return chance.value; },
                 [](Duration time) -> Number { return time.hours(); },
                 [](Rate rate) -> Number { return rate.perHour(); },
                 [](Power power) -> Number { return power.kilowatts(); }, [](bool) { return Number(); },
                 [](const std::string&) { return Number(); }, [](const NodeId&) { return Number(); },
                 [](const std::vector<NodeId>&) { return Number(); }},
      value);
}

std::vector<NodeId> nodesNamedBy(const Node& node, Attribute attribute) {
  const auto value = statedValue(node, attribute);
  if (!value) return {};
  if (const auto* one = std::get_if<NodeId>(&*value)) return {*one};
  return std::get<std::vector<NodeId>>(*value);
}

void setNodesNamedBy(Node& node, Attribute attribute, std::vector<NodeId> ids) {
  const AttributeInfo& info = infoOf(attribute);
  if (ids.empty()) return info.storage.set(node, std::nullopt);
  info.storage.set(node, info.holds<NodeId>() ? AttributeValue(ids.front()) : AttributeValue(std::move(ids)));
}

// Unrolled, so that each row's test is inlined: the reader, the writer and the checks ask it of every node.
AttributeSet attributesStatedBy(const Node& node) {
  AttributeSet stated;
  [&]<std::size_t... row>(std::index_sequence<row...>) {
    ((table[row].storage.isStated(node) ? stated.add(table[row].attribute) : void()), ...);
  }(std::make_index_sequence<std::size(table)>());
  return stated;
}

AttributeSet modelAttributesOf(const Node& node) {
  const AttributeSet stated = attributesStatedBy(node);
  AttributeSet heeded;
  for (const AttributeInfo& row : table) {
    if (stated.has(row.attribute) && row.bearsOnModel && effectiveValue(node, row.attribute)) heeded.add(row.attribute);
  }
  return heeded;
}

}  // namespace rbd
