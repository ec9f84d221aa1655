#include "gui/editing/fields/block_rows.h"

#include <gmock/gmock.h>

#include "gui/drawing/charts/table.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

int columnOf(Field field) {
  return static_cast<int>(std::ranges::find(tableColumns(), field) - tableColumns().begin());
}
const int rate = columnOf(LawField::FailureRate);
const int repair = columnOf(LawField::RepairTime);

class BlockTableRows : public testing::Test {
 protected:
  Project paste(const std::vector<TableCell>& selection, std::string_view text) const {
    return rows.with(project, rows.pasted(project, selection, text));
  }
  std::vector<std::string> column(const Project& changed, int number) const {
    std::vector<std::string> texts(rows.count());
    for (int row = 0; row < rows.count(); ++row) texts[row] = rows.textOf(changed, {row, number});
    return texts;
  }

  Project project{.diagrams = {sketches::sketch("in>a>j>g>b>out")}};
  BlockRows rows{project, std::nullopt};
};

using testing::ElementsAre;

TEST_F(BlockTableRows, ListBlocksInGroupsToo) { EXPECT_THAT(column(project, 0), ElementsAre("a", "g1", "g2", "b")); }

TEST_F(BlockTableRows, AColumnIsPastedAsSpreadsheetsCopyIt) {
  for (const char* text : {"1 FIT\n\n2,5 FPMH", "1 FIT\r\n\r\n\"2,5 FPMH\"\r\n", "1\u00a0fit\r\r2.5 FPMH \r\r"}) {
    EXPECT_THAT(column(paste({{1, rate}}, text), rate), ElementsAre("750 FIT", "1 FIT", "750 FIT", "2.5 FPMH")) << text;
  }
  EXPECT_EQ(rows.textOf(paste({{0, rate}}, labelOf(LawField::FailureRate) + "\n3 FIT"), {0, rate}), "3 FIT");
}

TEST_F(BlockTableRows, OneValueFillsTheSelection) {
  EXPECT_THAT(column(paste({{0, repair}, {3, repair}}, "5 h\n"), repair), ElementsAre("5 h", "2 h", "2 h", "5 h"));
}

TEST_F(BlockTableRows, ABadCellIsNamed) {
  try {
    paste({{0, rate}}, "1 FIT\n8,760\n2 FIT");
    FAIL();
  } catch (const BadCell& bad) {
    EXPECT_EQ(bad.cell, (TableCell{1, rate}));
    EXPECT_THAT(bad.what(), testing::AllOf(testing::HasSubstr("g1"), testing::HasSubstr("8,760")));
  }
  EXPECT_THROW(paste({{3, rate}}, "1 FIT\n2 FIT"), Refusal);
  EXPECT_THROW(paste({{0, columnOf(Attribute::Source)}}, "x\ty"), Refusal);
  EXPECT_THROW(paste({{0, rate}}, "\n"), Refusal);
}

TEST_F(BlockTableRows, AStaleMttfDoesNotUndoANewRate) {
  const std::string stale = rows.textOf(project, {0, columnOf(LawField::Mttf)});
  EXPECT_EQ(rows.textOf(paste({{0, rate}}, "10 FPMH\t" + stale), {0, rate}), "10 FPMH");
  EXPECT_EQ(rows.textOf(paste({{0, rate}}, "10 FPMH\t1e5 h"), {0, rate}), "10 FPMH");
  EXPECT_THROW(paste({{0, rate}}, "10 FPMH\t1 y"), BadCell);
}

TEST_F(BlockTableRows, AreCopiedWithTheDesktopsDecimalMarkAndComeBackWhole) {
  project = paste({{0, 0}}, "1.5 kVA\t1.125 FPMH");
  EXPECT_EQ(rows.copied(project, {{0, 0}, {0, rate}}, ','), "1.5 kVA\t1,1250 FPMH\n");
  const TableCell mttf{0, columnOf(LawField::Mttf)};
  EXPECT_EQ(paste({mttf}, rows.copied(project, {mttf}, ',')), project);
  EXPECT_EQ(rows.textOf(paste({{1, rate}}, rows.copied(project, {{0, rate}}, ',')), {1, rate}), "1.125 FPMH");
  const Table shown = rows.shownTable(project, {{0, 0}, {1, rate}});
  EXPECT_EQ(shown.titles.at(1), "Failure rate λ");
  EXPECT_EQ(shown.rows.at(0).at(1).text, "1.125 FPMH");
}

TEST_F(BlockTableRows, CopiedNamesStayTextAndComeBackWhole) {
  Project named = project;
  named.diagrams[0].nodes[0].name = "=1+A";
  named.diagrams[0].nodes[3].name = "19\" rack\tleft";
  const std::string text = rows.copied(named, {{0, 0}, {1, 0}, {2, 0}, {3, 0}});
  EXPECT_EQ(text, "'=1+A\ng1\ng2\n\"19\"\" rack\tleft\"\n");
  EXPECT_EQ(paste({{0, 0}}, text), named);
}

}  // namespace
}  // namespace rbd
