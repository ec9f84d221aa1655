#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "fileformat/block_sheet.h"
#include "fileformat/figures_workbook.h"
#include "fileformat/files.h"
#include "fileformat/log_table.h"
#include "fileformat/parts_list.h"
#include "graph/lookup.h"
#include "tests/support/model_text.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/workbooks.h"

namespace rbd {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

struct Typed {
  std::variant<std::string, int, double> value;
  const char* format = nullptr;
};
using Rows = std::vector<std::vector<Typed>>;
using Finish = std::function<void(lxw_workbook*, lxw_worksheet*)>;

/// The rows start at C3. With `isInline`, the strings aren't shared.
std::string bookOf(const Rows& rows, const Finish& finish = {}, bool isInline = false) {
  const ScratchFolder folder;
  lxw_workbook_options options{.constant_memory = isInline};
  lxw_workbook* book = workbook_new_opt((folder / "a.xlsx").c_str(), &options);
  lxw_worksheet* sheet = workbook_add_worksheet(book, "Data");
  for (lxw_row_t row = 0; row < rows.size(); ++row) {
    for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(rows[row].size()); ++column) {
      const auto& [value, code] = rows[row][column];
      lxw_format* format = code ? workbook_add_format(book) : nullptr;
      if (code) format_set_num_format(format, code);
      if (const auto* text = std::get_if<std::string>(&value)) {
        worksheet_write_string(sheet, row + 2, column + 2, text->c_str(), format);
      } else {
        const double number = value.index() == 1 ? std::get<int>(value) : std::get<double>(value);
        worksheet_write_number(sheet, row + 2, column + 2, number, format);
      }
    }
  }
  if (finish) finish(book, sheet);
  workbook_close(book);
  return readBytes(folder / "a.xlsx");
}

std::string fixture(const std::string& name) {
  return readBytes(POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/" + name);
}

InputTable tableIn(const std::string& bytes, const std::optional<std::string>& sheet = {}) {
  return parseTable(bytes, "a.xlsx", isPartsHeading, {}, sheet);
}

ImportedParts partsIn(const std::string& bytes, const std::optional<std::string>& sheet = {}) {
  return seriesOf(parsePartsList(bytes, "a.xlsx", {}, sheet));
}

double mtbfOf(const Node& node) { return meanHours(node.behaves<Ageing>()->life); }
double mttrOf(const Node& node) { return meanHours(*node.behaves<Ageing>()->repair); }

std::vector<std::string> outagesIn(const std::string& bytes) {
  std::vector<std::string> all;
  for (const Outage& one : logOf(parseLogTable(bytes, "a")).outages)
    all.push_back(one.unit + ": " + toText(one.failed) + " to " + toText(one.restored));
  return all;
}

TEST(Workbook, ReadsAPartsListFromLibreOffice) {
  const ImportedParts parts = partsIn(fixture("parts.xlsx"));
  const std::vector<Node>& nodes = parts.diagram.nodes;
  ASSERT_EQ(nodes.size(), 2U);
  EXPECT_EQ(nodes[0].name, "Prostownik główny");
  EXPECT_NEAR(mtbfOf(nodes[0]), 8760 / 0.015, 1e-6);
  EXPECT_EQ(mttrOf(nodes[0]), 1.125);
  EXPECT_EQ(nodes[0].as<Block>()->count, 3);
  EXPECT_NEAR(mtbfOf(nodes[1]), 8760 / 0.07, 1e-6);
  EXPECT_EQ(mttrOf(nodes[1]), 4.5);
  EXPECT_THAT(parts.notices, Contains(mentions("Części", "is read", "Cover", "Draft")));
}

TEST(Workbook, ReadsLogsFromLibreOfficeInBothEpochs) {
  for (const char* name : {"log-1900.xlsx", "log-1904.xlsx"}) {
    EXPECT_THAT(outagesIn(fixture(name)),
                ElementsAre("UPS 1: 2025-02-13 08:00 to 2025-02-13 09:30", "UPS 1: 2025-03-01 23:15 to 2025-03-02"));
  }
  EXPECT_EQ(tableIn(fixture("log-1904.xlsx")).epoch, Epoch::Of1904);
}

TEST(Workbook, TakesTheSheetThatIsNamed) {
  const std::string bytes = fixture("parts.xlsx");
  EXPECT_THAT(refusalOf([&] { partsIn(bytes, "draft"); }), mentions("a.xlsx", "Draft", "cell B2", "#DIV/0!", "Mend"));
  EXPECT_THAT(refusalOf([&] { partsIn(bytes, "Cover"); }), mentions("Cover", "row 1", "also has", "Części"));
  EXPECT_THAT(refusalOf([&] { partsIn(bytes, "Drafts"); }), mentions("no sheet", "Did you mean"));
  EXPECT_THAT(refusalOf([&] { partsIn("name,mtbf\na,1\n", "Data"); }), mentions("no workbook"));
  EXPECT_THAT(refusalOf([&] { partsIn(bookOf({})); }), mentions("Data", "is empty"));
}

TEST(Workbook, ReadsSharedInlineAndRichStrings) {
  const auto addRich = [](lxw_workbook* book, lxw_worksheet* sheet) {
    lxw_format* bold = workbook_add_format(book);
    format_set_bold(bold);
    std::array<std::string, 3> texts{"Main", " ", "fuse"};
    lxw_rich_string_tuple first{nullptr, texts[0].data()};
    lxw_rich_string_tuple space{bold, texts[1].data()};
    lxw_rich_string_tuple last{nullptr, texts[2].data()};
    std::array<lxw_rich_string_tuple*, 4> runs{&first, &space, &last, nullptr};
    worksheet_write_rich_string(sheet, 3, 4, runs.data(), nullptr);
  };
  for (const bool isInline : {false, true}) {
    const InputTable table =
        tableIn(bookOf({{{"Name"}, {"MTBF"}, {"Source"}}, {{" <Żółć> & co "}, {5}}}, addRich, isInline));
    EXPECT_THAT(table.header.cells, ElementsAre("Name", "MTBF", "Source"));
    EXPECT_THAT(table.rows.at(0).cells, ElementsAre("<Żółć> & co", "5", "Main fuse"));
    EXPECT_EQ(table.cellName(table.rows[0], 1), "D4");
  }
}

TEST(Workbook, ReadsPrefixesAndCellsWithNoAddress) {
  const InputTable table = tableIn(zipped(filesOfSheet(
      "<x:si><x:t>a_x000A_b</x:t><x:rPh><x:t>guide</x:t></x:rPh></x:si><x:sheetData><x:row><x:c "
      "t='s'><x:v>0</x:v></x:c>"
      "<x:c/><x:c t='b'><x:v>1</x:v></x:c><x:c t='d'><x:v>2025-02-13T08:00:00</x:v></x:c></x:row></x:sheetData>")));
  EXPECT_THAT(table.header.cells, ElementsAre("a\nb", "", "TRUE", "2025-02-13T08:00:00"));
}

TEST(Workbook, ReadsANumberByItsFormat) {
  // 1 January 2025 is day 45658.
  const std::vector<std::pair<Typed, std::string>> cases{{{0.1 * 3}, "0.3"},
                                                         {{1234.5678, "#,##0"}, "1234.5678"},
                                                         {{1.5e-7, "0.00E+00"}, "1.5e-7"},
                                                         {{12345678901.0}, "12345678901"},
                                                         {{0.07, "0%"}, "7%"},
                                                         {{7, "0\"%\""}, "7 %"},
                                                         {{12, "0 \"y\""}, "12 y"},
                                                         {{12, "0\\ \\h"}, "12 h"},
                                                         {{1600, "#,##0\" FIT\""}, "1600 FIT"},
                                                         {{12, "[Red]#,##0.00 [$USD-409];\"days\""}, "12"},
                                                         {{45658, "d mmm yy"}, "2025-01-01"},
                                                         {{45658, "m/d/yy h:mm"}, "2025-01-01 00:00"},
                                                         {{45658.999999999, "yyyy-mm-dd"}, "2025-01-02"},
                                                         {{45658.75, "[$-409]h:mm AM/PM"}, "2025-01-01 18:00"},
                                                         {{0.75, "hh:mm"}, "18:00:00"},
                                                         {{1.125, "[h]:mm"}, "27:00:00"},
                                                         {{90.0 / 86400, "mm:ss"}, "0:01:30"}};
  for (const auto& [typed, text] : cases)
    EXPECT_EQ(tableIn(bookOf({{{"Name"}, {"MTBF"}}, {{"a"}, typed}})).rows.at(0).cell(1), text);
}

TEST(Workbook, ANumberIsNeverAmbiguousButATextMayBe) {
  Rows rows{{{"Name"}, {"MTBF (y)"}}, {{"a"}, {8.765}}, {{"b"}, {"1,5"}}};
  EXPECT_EQ(mtbfOf(partsIn(bookOf(rows)).diagram.nodes[0]), 8.765 * 8760);
  rows[1][1] = {0.5};
  rows[2][1] = {"8.760"};
  EXPECT_THAT(refusalOf([&] { partsIn(bookOf(rows)); }), mentions("cell D5", "ambiguous"));
}

TEST(Workbook, TakesAFormulasStoredValue) {
  const auto withValue = [](double value) {
    return bookOf({{{"Name"}, {"Failure rate (FIT)"}}, {{"a"}}}, [&](lxw_workbook*, lxw_worksheet* sheet) {
      worksheet_write_formula_num(sheet, 3, 3, "=2*500", nullptr, value);
    });
  };
  EXPECT_NEAR(mtbfOf(partsIn(withValue(1000)).diagram.nodes[0]), 1e6, 1e-6);
  EXPECT_THAT(refusalOf([&] { partsIn(withValue(0)); }), mentions("cell D4", "recalculate"));
}

TEST(Workbook, AnErrorMattersOnlyInAColumnThatIsUsed) {
  const auto withErrorUnder = [](const std::string& heading) {
    const auto text = [](const std::string& words) { return "<c t='str'><v>" + words + "</v></c>"; };
    return zipped(filesOfSheet("<sheetData><row>" + text("Name") + text("MTBF") + text(heading) + "</row><row>" +
                               text("a") + "<c><v>5</v></c><c t='e'><v>#N/A</v></c></row></sheetData>"));
  };
  EXPECT_EQ(partsIn(withErrorUnder("Colour")).diagram.nodes.size(), 1U);
  EXPECT_THAT(refusalOf([&] { partsIn(withErrorUnder("Source")); }), mentions("cell C2", "#N/A"));
}

TEST(Workbook, JoinsAMergedHeadingButNotATitle) {
  const auto merge = [](lxw_workbook*, lxw_worksheet* sheet) {
    worksheet_merge_range(sheet, 1, 2, 1, 4, "Rates of hall B", nullptr);
    worksheet_merge_range(sheet, 2, 3, 2, 4, "Times (years)", nullptr);
  };
  const Diagram diagram =
      partsIn(bookOf({{{"Name"}}, {{""}, {"MTBF"}, {"MTTR"}}, {{"a"}, {20}, {0.01}}}, merge)).diagram;
  ASSERT_EQ(diagram.nodes.size(), 1U);
  EXPECT_EQ(mtbfOf(diagram.nodes[0]), 20 * 8760);
  EXPECT_DOUBLE_EQ(mttrOf(diagram.nodes[0]), 87.6);
}

TEST(Workbook, ReadsSerialDatesInACsvToo) {
  const auto expected = ElementsAre("12345: 2025-01-01 06:00 to 2025-01-02");
  EXPECT_THAT(outagesIn("unit,failed,restored\n12345,45658.25,45659\n"), expected);
  EXPECT_THAT(outagesIn("unit;start;duration (s)\n12345;45658,25;64800\n"), expected);
  EXPECT_THAT(outagesIn("unit;start date;start time;duration\n12345;45658;6:00;18:00\n"), expected);
  EXPECT_THAT(outagesIn(bookOf({{{"Unit"}, {"Start"}, {"Duration"}}, {{12345}, {45658.25}, {0.75, "[h]:mm"}}})),
              expected);
  EXPECT_THAT(logOf(parseLogTable("failed,restored\n45658,45659\n", "a")).notices,
              Contains(mentions("serial dates", "2025-01-01")));
}

TEST(Workbook, SaysWhatToDoWithAFileThatItCannotRead) {
  const auto refusal = [](const std::string& bytes) { return refusalOf([&] { tableIn(bytes); }); };
  EXPECT_THAT(refusal(fixture("log.xls")), mentions("a.xlsx", "old .xls", "save it as .xlsx"));
  EXPECT_THAT(refusal(fixture("encrypted.xlsx")), mentions("encrypted", "without the password"));
  EXPECT_THAT(refusal(zipped({{"content.xml", "<a/>"}})), mentions(".ods", "save it as .xlsx"));
  EXPECT_THAT(refusal(fixture("parts.xlsx").substr(0, 3000)), mentions("damaged"));
  EXPECT_THAT(refusal(zipped(filesOfSheet("<sheetData><row><c t='s'><v>7</v></c></row></sheetData>"))),
              mentions("damaged"));
}

TEST(Workbook, RefusesWhatUnpacksPastTheLimits) {
  const auto withStatedSize = [](std::string_view size) {
    std::string bytes = zipped(filesOfSheet("<sheetData/>"));
    constexpr std::size_t placeOfSize = 24;
    return bytes.replace(bytes.rfind("PK\1\2") + placeOfSize, size.size(), size);
  };
  EXPECT_THAT(refusalOf([&] { tableIn(withStatedSize("\1\1\1\x08")); }), mentions("limit of 128 MB"));
  EXPECT_THAT(refusalOf([&] { tableIn(withStatedSize("\5")); }), mentions("damaged"));
  std::string repeated = "<si><t>" + std::string(1 << 20, 'a') + "</t></si><sheetData><row>";
  for (int cell = 0; cell < 129; ++cell) repeated += "<c t='s'><v>0</v></c>";
  EXPECT_THAT(refusalOf([&] { tableIn(zipped(filesOfSheet(repeated + "</row></sheetData>"))); }), mentions("128 MB"));
  EXPECT_THAT(
      refusalOf([&] { tableIn(zipped(filesOfSheet("<sheetData><row><c r='XFD1'><v>1</v></c></row></sheetData>"))); }),
      mentions("1000 columns"));
}

std::string exported(const Project& project, const Results& results = {}) {
  std::vector<SolvedDiagram> all;
  all.reserve(project.diagrams.size());
  for (const Diagram& diagram : project.diagrams) all.push_back({diagram.id, diagram.name, results});
  return figuresWorkbook(project, all);
}

TEST(ExportedWorkbook, HasNumbersWithUnitsAndIntervals) {
  const Results results{.figures = {{Figure::MeanDown, {2.5, Method::Simulation, Interval{2, 3}}}}};
  const InputTable table = tableIn(exported(text::project(""), results), "Figures");
  const TableRow& row = table.rows.at(0);
  EXPECT_THAT(std::vector(row.cells.begin() + 2, row.cells.end()), ElementsAre("2.5", "2", "3", "h", "simulated"));
  for (const std::size_t column : {2, 3, 4}) EXPECT_EQ(row.kindOf(column), CellKind::Number);
}

TEST(ExportedWorkbook, NamesStayText) {
  for (const char* name : {"=1+A", "<b>", "<r><t>a</t></r>", "_x0041_", "007", "#N/A", "-"}) {
    Project project = text::project(text::block("a", text::mean(9), ""));
    project.diagrams[0].nodes[0].name = name;
    const std::string bytes = exported(project);
    const TableRow row = tableIn(bytes, "Blocks").rows.at(0);
    EXPECT_EQ(row.cell(2), name);
    EXPECT_EQ(row.kindOf(2), CellKind::Text);
    EXPECT_THAT(readBlockSheet(project, bytes, "a.xlsx").changes, IsEmpty());
  }
}

TEST(BlockSheet, UneditedItChangesNothing) {
  for (const char* name : {"format-1.rbd", "format-1-draft.rbd", "format-2.rbd"}) {
    const Project project = parseProject(fixture(name), name);
    const BlockDataUpdate update = readBlockSheet(project, exported(project), "a.xlsx");
    EXPECT_TRUE(update.project == project) << name;
    EXPECT_THAT(update.notices, IsEmpty());
  }
}

TEST(BlockSheet, TakesJustWhatWasEditedInLibreOffice) {
  const Project project = parseProject(fixture("format-2.rbd"), "a.rbd");
  // The name was typed as text, and the repair time as the formula =3*2.5.
  const BlockDataUpdate update = readBlockSheet(project, fixture("format-2-edited.xlsx"), "a.xlsx");
  using testing::_;
  EXPECT_THAT(update.changes, testing::UnorderedElementsAre(testing::FieldsAre(_, _, "Name", _, "=1+A"),
                                                            testing::FieldsAre(_, _, "Repair time", "2 h", "7.5 h")));
  EXPECT_THAT(update.notices, IsEmpty());
}

class EditedBlocks : public testing::Test {
 protected:
  /// Each row gets the diagram's id in front.
  BlockDataUpdate read(Rows rows) const {
    for (auto& row : rows) row.insert(row.begin(), Typed{&row == rows.data() ? "Diagram" : "d"});
    return readBlockSheet(project, bookOf(rows), "a.xlsx");
  }
  std::string refusal(const Rows& rows) const {
    return refusalOf([&] { read(rows); });
  }

  const Project project = parseProject(
      "<project format='2'><part id='psu' cost='5'><life mean='2 y'/><repair mean='4 h'/></part><diagram id='d'>"
      "<block id='a' part='psu'/><block id='b' part='psu'/><block id='c' name='Fan'><life rate='2 /y'/></block>"
      "<load id='hall' demand='5 kW'/>" +
          text::links("in>a>b>c>hall") + "</diagram></project>",
      "a.rbd");
};

TEST_F(EditedBlocks, TakesWhatChangedAndTellsOfIt) {
  const BlockDataUpdate update = read({{{"Id"}, {"Failure rate (/y)"}, {"Repair time (h)"}, {"Demand (kW)"}, {"Mine"}},
                                       {{"c"}, {3}, {"90 min"}, {""}, {1}},
                                       {{"hall"}, {""}, {""}, {7.125}}});
  Project expected = project;
  expected.diagrams[0].nodes[2].as<Block>()->behaviour =
      Ageing{ByRate{{3, RateUnit::PerYear}}, ByMean{{90, TimeUnit::Minute}}};
  expected.diagrams[0].nodes[3].as<Load>()->demand = Power{7.125};
  EXPECT_TRUE(update.project == expected);
  ASSERT_EQ(update.changes.size(), 3U);
  EXPECT_THAT(update.changes[0], testing::FieldsAre("d", "Fan", "Failure rate", "2 /y", "3 /y"));
  EXPECT_THAT(update.notices, ElementsAre(mentions("Mine", "not used")));
}

TEST_F(EditedBlocks, ALawMayBecomeAnother) {
  const BlockDataUpdate update =
      read({{{"Id"}, {"Failure rate (/y)"}, {"Life law"}, {"Life shape"}, {"Life scale (y)"}},
            {{"c"}, {""}, {"Weibull"}, {2}, {5}}});
  EXPECT_TRUE(update.project.diagrams[0].nodes[2].behaves<Ageing>()->life == Law(Weibull{2, {5, TimeUnit::Year}}));
}

TEST_F(EditedBlocks, APartChangesOnlyWithAllItsBlocks) {
  const BlockDataUpdate update = read({{{"Id"}, {"MTBF (y)"}, {"Cost"}}, {{"a"}, {3}, {6}}, {{"b"}, {3}, {5}}});
  const Project saved = parseProject(projectText(update.project), "saved");
  EXPECT_EQ(mtbfOf(saved.parts[0]), 3 * 8760);
  EXPECT_EQ(saved.parts[0].cost, 5);
  const std::vector<Node>& nodes = saved.diagrams[0].nodes;
  EXPECT_EQ(nodes[0].cost, 6);
  EXPECT_EQ(mtbfOf(nodes[1]), 3 * 8760);
  EXPECT_FALSE(nodes[0].as<Block>()->part->ownLife);
  EXPECT_THAT(update.notices, ElementsAre(mentions("changes with its blocks"), mentions("differs from its part")));
  EXPECT_THAT(read({{{"Id"}, {"Cost"}}, {{"a"}}}).notices, ElementsAre(mentions("leaves its part")));
}

TEST_F(EditedBlocks, ABadCellNamesItsPlace) {
  const auto withCell = [&](const char* id, const char* heading, const Typed& cell) {
    return refusal({{{"Id"}, {heading}}, {{id}, cell}});
  };
  EXPECT_THAT(withCell("a", "MTBF (h)", {"soon"}), mentions("a.xlsx", "Data", "cell E4", "not a number"));
  EXPECT_THAT(withCell("a", "MTBF (h)", {-1}), mentions("cell E4", "negative"));
  EXPECT_THAT(withCell("a", "MTBF (h)", {0}), mentions("cell E4"));
  EXPECT_THAT(withCell("a", "MTBF (h)", {""}), mentions("cell E4", "no data"));
  EXPECT_THAT(withCell("a", "MTBF", {5}), mentions("cell E4", "no unit"));
  EXPECT_THAT(withCell("c", "MTBF (h)", {5}), mentions("cell E4", "just one"));
  EXPECT_THAT(withCell("c", "Needed", {2}), mentions("cell E4"));
  EXPECT_THAT(withCell("c", "Stands by for", {"nobody"}), mentions("cell E4", "nobody"));
  EXPECT_THAT(withCell("hall", "MTBF (h)", {5}), mentions("cell E4", "can't have"));
  EXPECT_THAT(withCell("z", "Cost", {5}), mentions("cell D4", "no block"));
  EXPECT_THAT(refusal({{{"Id"}, {"Cost"}}, {{"a"}, {1}}, {{"a"}, {2}}}), mentions("cell D5", "row 4"));
  EXPECT_THAT(refusal({{{"Name"}, {"Cost"}}, {{"a"}, {1}}}), mentions("No column", "Id"));
}

}  // namespace
}  // namespace rbd
