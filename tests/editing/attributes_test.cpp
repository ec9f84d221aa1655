#include <gmock/gmock.h>

#include <pugixml.hpp>

#include "fileformat/attribute_text.h"
#include "fileformat/files.h"
#include "graph/edits/fragment.h"
#include "graph/edits/wiring.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/parts.h"
#include "graph/references.h"
#include "gui/drawing/pages/differences.h"
#include "gui/drawing/pages/model_text.h"
#include "gui/editing/fields/block_rows.h"
#include "gui/editing/fields/form.h"
#include "library/personal_library.h"
#include "solvers/design/sweep.h"
#include "tests/support/model_text.h"
#include "tests/support/refusals.h"

// Each row of the table of attributes, in each place that the table feeds.
namespace rbd {
namespace {

const NodeId other{"other"};

AttributeValue sampleOf(const AttributeInfo& info) {
  using Value = AttributeValue;
  return std::visit(
      Overloaded{[](const std::string&) -> Value { return std::string("R&D"); }, [](bool) -> Value { return true; },
                 [](int) -> Value { return 7; }, [](double) -> Value { return 7.5; },
                 [](Probability) -> Value { return Probability{0.25}; },
                 [](Duration) -> Value { return Duration{7, TimeUnit::Day}; },
                 [](Rate) -> Value { return Rate{7, RateUnit::Fit}; }, [](Power) -> Value { return Power{7}; },
                 [](const NodeId&) -> Value { return other; },
                 [](const std::vector<NodeId>&) -> Value { return std::vector{other}; }},
      info.storage.kind());
}

class EachAttribute : public testing::TestWithParam<std::size_t> {
 protected:
  EachAttribute() { restate(subjectOf(with), info.attribute, sample); }

  static Node& subjectOf(Project& project) { return project.diagrams[0].nodes[0]; }

  /// A node to which the attribute applies.
  Project plainProject() const {
    std::string has = "count='9' test-interval='1 h'";
    const bool isForStandby = info.attribute == Attribute::TransferTime || info.attribute == Attribute::FoundInUse;
    has += isForStandby ? " standby-for='other'" : " autonomy='1 h'";
    const std::string subject = isOfLoad ? "<load id='a'/>" : text::block("a", text::rate(1), text::mean(1), has);
    return text::project(subject + text::block("other", text::rate(1), "") +
                         text::links(isOfLoad ? "in>other>out in>a" : "in>other>out in>a>out"));
  }

  const AttributeInfo& info = allAttributes()[GetParam()];
  const bool isOfLoad = !info.storage.isIn(Node{});
  const AttributeValue sample = sampleOf(info);
  Project without = plainProject();
  Project with = without;
};

TEST_P(EachAttribute, IsSavedAndReadAgain) {
  EXPECT_TRUE(attributesStatedBy(subjectOf(with)).has(info.attribute));
  EXPECT_EQ(modelAttributesOf(subjectOf(with)).has(info.attribute), info.bearsOnModel);
  EXPECT_THAT(projectText(with), mentions(std::string(" ") + info.key + "=\""));
  EXPECT_TRUE(with != without && parseProject(projectText(with), "x") == with);
}

TEST_P(EachAttribute, IsRefusedOnAMirrorIfItBearsOnTheModel) {
  Node& mirror = subjectOf(with) = Node{NodeId("a"), Block{Mirror{other}}};
  info.storage.set(mirror, sample);
  EXPECT_EQ(errorsOf(with).empty(), !info.bearsOnModel || isOfLoad);
}

TEST_P(EachAttribute, IsTakenFromAPartUnlessTheBlockStatesIt) {
  if (isOfLoad) return;
  Project project = without;
  Node& part = project.parts.emplace_back(subjectOf(with));
  subjectOf(project).as<Block>()->part = PartUse{PartId("a")};
  takeFromPart(subjectOf(project), part);
  EXPECT_TRUE(statedValue(subjectOf(project), info.attribute) == sample);
  EXPECT_THAT(projectText(project), mentions("<block id=\"a\" part=\"a\" />"));
  EXPECT_TRUE(parseProject(projectText(project), "x") == project);

  info.storage.set(subjectOf(project), std::nullopt);
  reconcileParts(project);
  EXPECT_FALSE(statedValue(subjectOf(project), info.attribute));
  EXPECT_TRUE(parseProject(projectText(project), "x") == project);
}

TEST_P(EachAttribute, IsRefusedWithAWrongValue) {
  EXPECT_THAT(errorsOf(with), testing::IsEmpty());
  using Wrong = std::optional<AttributeValue>;
  const Wrong wrong = std::visit(
      Overloaded{[](const std::string&) { return Wrong(); }, [](bool) { return Wrong(); }, [](int) { return Wrong(0); },
                 [](double) { return Wrong(-1.0); }, [](Power) { return Wrong(Power{-1}); },
                 [](Probability) { return Wrong(Probability{1.5}); },
                 [&](Duration) { return Wrong(Duration{info.zero == AttributeInfo::Zero::Refused ? 0.0 : -1.0}); },
                 [](Rate) { return Wrong(Rate{-1}); }, [](const NodeId&) { return Wrong(NodeId("absent")); },
                 [](const std::vector<NodeId>&) { return Wrong(std::vector{other, NodeId("absent")}); }},
      sample);
  if (!wrong) return;
  info.storage.set(subjectOf(with), wrong);
  EXPECT_THAT(errorsOf(with), testing::Contains(testing::Field(&Problem::message, mentions(info.key))));
}

TEST_P(EachAttribute, IsInTheManual) {
  EXPECT_THAT(readBytes(POWERRBD_SOURCE_DIR "/docs/file.md"), mentions(std::string("`") + info.key + "`"));
}

TEST_P(EachAttribute, IsTypedInTheInspector) {
  Session session;
  session.open(without);
  session.select({{subjectOf(without).id}});
  const DataForm form = formOf(session);
  const auto row = std::ranges::find(form.rows, info.label, &FormRow::label);
  ASSERT_EQ(row == form.rows.end(), info.attribute == Attribute::Type);
  if (row == form.rows.end()) return;
  submit(session, *row, valueText(sample));
  EXPECT_TRUE(session.project() == with);
}

TEST_P(EachAttribute, IsTypedInTheBlockTable) {
  const auto column = std::ranges::find(tableColumns(), Field(info.attribute));
  ASSERT_EQ(column == tableColumns().end(), info.attribute == Attribute::Type || info.attribute == Attribute::Note);
  if (column == tableColumns().end()) return;
  const TableCell cell{0, static_cast<int>(column - tableColumns().begin())};
  const BlockRows rows(without, std::nullopt);
  EXPECT_TRUE(rows.with(without, {{cell, valueText(sample)}}) == with);
  EXPECT_EQ(rows.textOf(with, cell), valueText(sample));
}

TEST_P(EachAttribute, IsPrinted) {
  const auto printed = [](const Project& project) {
    std::string text;
    const Table table = blockDataTable(project, {&project.diagrams[0]});
    for (const Cell& cell : table.rows.at(0)) text += cell.text;
    return text;
  };
  EXPECT_EQ(printed(with) == printed(without), info.attribute == Attribute::Type || info.attribute == Attribute::Note);
}

TEST_P(EachAttribute, MakesADifferenceUnlessItIsWords) {
  EXPECT_EQ(differencesOf(with, with.diagrams[0], without.diagrams[0]).changed.empty(), info.holds<std::string>());
}

TEST_P(EachAttribute, IsSweptIfItIsANumberOfTheModel) {
  const ParameterId id{
      .kind = ParameterKind::Attribute, .diagram = text::top, .node = NodeId("a"), .attribute = info.attribute};
  const std::vector<Parameter> all = parametersOf(with, text::top);
  const auto found = std::ranges::find(all, id, &Parameter::id);
  ASSERT_EQ(found != all.end(), numberIn(sample) && info.bearsOnModel && info.attribute != Attribute::Need &&
                                    info.attribute != Attribute::Priority);
  if (found == all.end()) return;
  EXPECT_EQ(found->value, numberIn(sample));
  Project swept = withParameter(with, id, 2 * found->value);
  EXPECT_DOUBLE_EQ(*numberIn(*statedValue(subjectOf(swept), info.attribute)), 2 * found->value);
}

TEST_P(EachAttribute, IsFollowedIfItNamesANode) {
  const auto valueIn = [&](const Node& node) { return statedValue(node, info.attribute); };
  const Node& subject = subjectOf(with);
  const std::optional<AttributeValue> alone = info.namesNodes() ? std::nullopt : std::optional(sample);
  EXPECT_TRUE(valueIn(partFrom(with, subject).node) == alone);
  EXPECT_TRUE(valueIn(fragmentOf(with, with.diagrams[0], {subject.id}).piece.nodes[0]) == alone);
  renameNodes(with.diagrams[0], {{other, NodeId("renamed")}});
  EXPECT_EQ(valueText(*valueIn(subject)), info.namesNodes() ? "renamed" : valueText(sample));
  removeNode(with.diagrams[0], NodeId("renamed"));
  EXPECT_TRUE(valueIn(subjectOf(with)) == alone);
}

INSTANTIATE_TEST_SUITE_P(Table, EachAttribute, testing::Range(std::size_t{0}, allAttributes().size()),
                         [](const auto& row) {
                           std::string name = allAttributes()[row.param].key;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

using Types = std::map<std::string, std::string>;

void collect(pugi::xml_node holder, Types& types) {
  for (const pugi::xml_node each : holder.children("xs:attribute")) {
    types[each.attribute("name").value()] = each.attribute("type").value();
  }
  const pugi::xml_node schema = holder.root().first_child();
  for (const pugi::xml_node group : holder.children("xs:attributeGroup")) {
    collect(schema.find_child_by_attribute("xs:attributeGroup", "name", group.attribute("ref").value()), types);
  }
}

std::string schemaTypeOf(const AttributeInfo& info) {
  return std::visit(
      Overloaded{[](const std::string&) { return "xs:string"; }, [](bool) { return "xs:boolean"; },
                 [](int) { return "xs:positiveInteger"; }, [](double) { return "number"; },
                 [](Probability) { return "number"; }, [](Duration) { return "time"; }, [](Rate) { return "rate"; },
                 [](Power) { return "power"; }, [](const NodeId&) { return "id"; },
                 [](const std::vector<NodeId>&) { return "xs:string"; }},
      info.storage.kind());
}

TEST(Attributes, TheSchemaHasJustThoseOfTheTable) {
  pugi::xml_document schema;
  ASSERT_TRUE(schema.load_file(POWERRBD_SOURCE_DIR "/fileformat/rbd.xsd"));
  const std::tuple<const char*, Node, Types> elements[] = {
      {"block", {.body = Block{}}, {{"same-as", "id"}, {"diagram", "id"}, {"part", "id"}}},
      {"load", {.body = Load{}}, {}},
      {"junction", {.body = Junction{}}, {}},
      {"standby", {.body = Standby{}}, {}},
      {"states", {.body = StateModel{}}, {{"start", "id"}}}};
  for (auto [name, node, expected] : elements) {
    expected.insert({{"id", "id"}, {"x", "xs:double"}, {"y", "xs:double"}});
    for (const AttributeInfo& info : allAttributes()) {
      if (info.storage.isIn(node)) expected[info.key] = schemaTypeOf(info);
    }
    Types declared;
    collect(schema.first_child().find_child_by_attribute("xs:complexType", "name", name), declared);
    EXPECT_EQ(declared, expected) << name;
  }
}

TEST(Attributes, AValueThatChangesNothingIsStatedButNotHeeded) {
  using enum Attribute;
  const Project project = text::project(
      text::block("a", text::rate(1), "", "name='A' cost='1' count='2' need='2' dormant-rate='0' autonomy='0'"));
  const Node& node = project.diagrams[0].nodes[0];
  EXPECT_EQ(attributesStatedBy(node), (AttributeSet{Name, Cost, Count, Need, DormantRate, Autonomy}));
  EXPECT_EQ(modelAttributesOf(node), (AttributeSet{Count, Autonomy}));
  EXPECT_TRUE(modelAttributesOf(node).isWithin({Count, Need, Autonomy}));
  EXPECT_FALSE(modelAttributesOf(node).isWithin({Count, Need}));
}

TEST(Attributes, TheBlockTableTakesAChargerByItsName) {
  const auto block = [](const char* id, const char* more) { return text::block(id, text::rate(1), "", more); };
  const Project project = text::project(block("a", "autonomy='1'") + block("b", "name='Main rectifier'") +
                                        block("c", "name='Twin'") + block("d", "name='Twin'"));
  const BlockRows rows(project, std::nullopt);
  const auto column = std::ranges::find(tableColumns(), Field(Attribute::ChargedFrom)) - tableColumns().begin();
  const TableCell cell{0, static_cast<int>(column)};
  const auto typed = [&](const char* text) { return rows.with(project, {{cell, text}}); };
  EXPECT_EQ(typed(" main  Rectifier").diagrams[0].nodes[0].as<Block>()->chargedFrom, NodeId("b"));
  EXPECT_EQ(rows.textOf(typed("b"), cell), "Main rectifier");
  EXPECT_THAT(refusalOf([&] { typed("Twin"); }), mentions("Several"));
  EXPECT_THAT(refusalOf([&] { typed("Mains"); }), mentions("no block"));
  EXPECT_THAT(refusalOf([&] { typed("a"); }), mentions("itself"));
  EXPECT_THAT(refusalOf([&] { rows.with(project, {{{1, cell.column}, "a"}}); }), mentions("doesn't apply"));
}

}  // namespace
}  // namespace rbd
