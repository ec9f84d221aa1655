#include <gmock/gmock.h>

#include "graph/parts.h"
#include "gui/editing/commands/parts.h"
#include "gui/editing/fields/block_rows.h"
#include "gui/editing/fields/library_update.h"
#include "tests/editing/forms.h"
#include "tests/support/refusals.h"

namespace rbd {
namespace {

using testing::ElementsAre;

/// The blocks a, b and c share a part, and d has data of its own.
class PartEdits : public testing::Test, public FormUser {
 protected:
  PartEdits() {
    const std::string data = "type='ups' rating='100 kW' source='Handbook'";
    session.open(text::project(block("a", "name='UPS' " + data) + block("b", "name='B' " + data) +
                               block("c", "name='C' " + data) + block("d", "name='D'") +
                               text::links("in>a>b>c>d>out")));
    select({"a"});
    selectAllLike(session);
    makeSelectionPart(session);
    select({"a"});
  }
  ~PartEdits() override { EXPECT_TRUE(parseProject(projectText(session.project()), "x") == session.project()); }

  std::vector<std::string> texts(Field field) const {
    return {textOf(node("a"), field), textOf(node("b"), field), textOf(node("c"), field)};
  }
  std::optional<PartQuestion::Words> asked() const { return question.wordsFor(session.project()); }
  void commit(Project project) {
    session.edit("", [&](Draft& draft) { draft.project = std::move(project); });
  }
  void answerAll() {
    commit(question.forAll(session.project()));
    question.close();
  }
  const Node& part() const { return session.project().parts.at(0); }
};

TEST_F(PartEdits, AnEditHoldsForOneUntilItIsMeantForAll) {
  type("Repair time", "9 h");
  type("Rating", "200 kW");
  EXPECT_THAT(texts(LawField::RepairTime), ElementsAre("9 h", "4 h", "4 h"));
  ASSERT_TRUE(asked());
  EXPECT_THAT(asked()->question, mentions("Repair time, Rating", "“UPS”"));
  EXPECT_EQ(asked()->forAll, "All 3");
  answerAll();
  EXPECT_THAT(texts(LawField::RepairTime), testing::Each("9 h"));
  EXPECT_THAT(texts(Attribute::Rating), testing::Each("200 kW"));
  EXPECT_EQ(textOf(part(), Attribute::Rating), "200 kW");
  EXPECT_FALSE(data("a").part->ownRepair || data("a").part->ownAttributes.has(Attribute::Rating));
}

TEST_F(PartEdits, NoAnswerIsRememberedAndOwnDataStays) {
  type("Rating", "200 kW");
  question.close();
  EXPECT_THAT(formOf(session).footnote, mentions("3 blocks", "Changed here: Rating"));
  select({"b"});
  type("Rating", "300 kW");
  ASSERT_TRUE(asked());
  EXPECT_THAT(asked()->question, mentions("states itself stays"));
  answerAll();
  EXPECT_THAT(texts(Attribute::Rating), ElementsAre("200 kW", "300 kW", "300 kW"));
  select({"a"});
  choose("Part", "UPS");
  EXPECT_THAT(texts(Attribute::Rating), testing::Each("300 kW"));
}

TEST_F(PartEdits, UndoEndsTheQuestionAndANameOrACountRaisesNone) {
  type("Name", "UPS A");
  type("Units", "3");
  EXPECT_FALSE(asked());
  type("MTTF", "3 y");
  EXPECT_TRUE(asked());
  session.undo();
  EXPECT_FALSE(asked());
  EXPECT_THROW(answerAll(), Refusal);
}

TEST_F(PartEdits, AnEditOfAllItsBlocksGoesIntoThePart) {
  selectAllLike(session);
  type("Repair time", "9 h");
  EXPECT_FALSE(asked());
  EXPECT_EQ(textOf(part(), LawField::RepairTime), "9 h");
}

TEST_F(PartEdits, WhatIsTakenAwayCanGoFromAll) {
  type("Rating", "");
  EXPECT_EQ(data("a").part, std::nullopt);
  ASSERT_TRUE(asked());
  EXPECT_THAT(asked()->question, mentions("leaves the part"));
  answerAll();
  EXPECT_THAT(texts(Attribute::Rating), testing::Each(""));
  EXPECT_EQ(partOf(session.project(), node("a")), &part());
}

TEST_F(PartEdits, TheTableAsksUnlessItsRowsDiffer) {
  const int repair =
      static_cast<int>(std::ranges::find(tableColumns(), Field(LawField::RepairTime)) - tableColumns().begin());
  const auto paste = [&](const char* column) {
    const BlockRows rows(session.project(), std::nullopt);
    Project changed = rows.with(session.project(), rows.pasted(session.project(), {{0, repair}}, column));
    question.follow(session.project(), changed);
    commit(changed);
  };
  paste("5 h\n6 h");
  EXPECT_FALSE(asked());
  EXPECT_THAT(texts(LawField::RepairTime), ElementsAre("5 h", "6 h", "4 h"));
  paste("7 h\n7 h");
  ASSERT_TRUE(asked());
  answerAll();
  EXPECT_THAT(texts(LawField::RepairTime), testing::Each("7 h"));
}

TEST_F(PartEdits, APartIsChosenRenamedAndLeft) {
  select({"a", "d"});
  EXPECT_THAT(refusalOf([&] { choose("Part", "New, from this data"); }), mentions("differ", "Rating"));
  select({"d"});
  choose("Part", "UPS");
  EXPECT_EQ(data("d").rating, Power{100});
  type("Part's name", "Module");
  EXPECT_EQ(node("d").name, "D");
  EXPECT_EQ(part().name, "Module");
  selectAllLike(session);
  EXPECT_EQ(session.selection().nodes.size(), 4U);
  choose("Part", "None");
  EXPECT_THAT(session.project().parts, ElementsAre());
  EXPECT_EQ(data("d").rating, Power{100});
}

TEST_F(PartEdits, TheLibraryChangesWhatIsListedAndNoMore) {
  selectAllLike(session);
  type("Life error factor", "3");
  type("Cost", "900");
  const Project shelf = text::project(
      block("fuse", "name='Fuse' type='fuse'") +
      text::block("ups", "rate='1 /y'", "mean='2 h'", "name='UPS' type='ups' rating='250 kW' source='Maker'"));
  const std::vector<Part> library{{.node = shelf.diagrams[0].nodes[0]}, {.node = shelf.diagrams[0].nodes[1]}};
  const LibraryUpdate update(session.project(), text::top, {NodeId("b")}, library);
  const Node& entry = update.entries().at(0);
  EXPECT_EQ(entry.name, "UPS");
  EXPECT_THAT(update.reach(), mentions("3 blocks"));
  const auto changes = update.changesFrom(entry);
  ASSERT_EQ(changes.size(), 2U);
  EXPECT_EQ(changes[0].text, "Life and repair: 2 /y · 4 h → 1 /y · 2 h");
  EXPECT_EQ(changes[1].text, "Rating: 100 kW → 250 kW");
  EXPECT_TRUE(changes[0].isAdvised && !changes[1].isAdvised);
  commit(update.updated(entry, {changes[0]}));
  EXPECT_THAT(texts(LawField::FailureRate), testing::Each("1 /y"));
  EXPECT_THAT(texts(Attribute::Source), testing::Each("Maker"));
  EXPECT_THAT(texts(LawField::LifeErrorFactor), testing::Each("3"));
  EXPECT_THAT(texts(Attribute::Rating), testing::Each("100 kW"));
  EXPECT_THAT(texts(Attribute::Cost), testing::Each("900"));

  commit(LibraryUpdate(session.project(), text::top, {NodeId("d")}, library).updated(entry, changes));
  EXPECT_EQ(data("d").rating, Power{250});
  EXPECT_THROW(LibraryUpdate(session.project(), text::top, {NodeId("a"), NodeId("d")}, library), Refusal);
}

}  // namespace
}  // namespace rbd
