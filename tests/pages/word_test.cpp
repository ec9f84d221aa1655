#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "fileformat/files.h"
#include "fileformat/workbook/package.h"
#include "graph/language.h"
#include "gui/drawing/pages/document.h"
#include "gui/drawing/picture_files.h"
#include "gui/drawing/word/copied_html.h"
#include "gui/drawing/word/word_study.h"
#include "tests/pages/projects.h"
#include "tests/support/scratch_folder.h"

namespace rbd::pages {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using WordTexts = std::vector<std::string>;

class Docx {
 public:
  explicit Docx(std::string bytes) : bytes_(std::move(bytes)), package_(bytes_, "out.docx") {}

  pugi::xml_node part(const std::string& name) {
    auto& read = parts_[name];
    if (!read) read = package_.read("word/" + name + ".xml");
    return read->root();
  }

  /// The value of each attribute that the path finds, or the text of each element.
  WordTexts all(const std::string& path, const std::string& name = "document") {
    WordTexts found;
    for (const pugi::xpath_node& each : part(name).select_nodes(path.c_str()))
      found.push_back(each.attribute() ? each.attribute().value() : textIn(each.node()));
    return found;
  }

  WordTexts inStyle(const std::string& id) { return all("//w:p[w:pPr/w:pStyle/@w:val='" + id + "']"); }

  WordTexts relationsOf(const std::string& name) {
    WordTexts ids;
    for (const auto& relation : package_.relationsOf("word/" + name + ".xml")) {
      EXPECT_THAT(bytes_, HasSubstr(relation.path));
      ids.push_back(relation.id);
    }
    return ids;
  }

  const std::string& bytes() const { return bytes_; }

 private:
  static std::string textIn(pugi::xml_node node) {
    const std::string name = node.name();
    if (name == "w:t") return node.text().get();
    std::string text = name == "w:br" ? "\n" : name == "w:tab" ? "\t" : "";
    for (const pugi::xml_node child : node.children()) text += textIn(child);
    return text;
  }

  std::string bytes_;
  workbook::Package package_;
  std::map<std::string, std::unique_ptr<workbook::XmlPart>> parts_;
};

Docx exportedDocx(const Project& project, const std::optional<DiagramId>& diagram = {}) {
  const ScratchFolder folder;
  exportDrawing(project, diagram, "room.rbd", folder / "out.docx");
  return Docx(readBytes(folder / "out.docx"));
}

Docx docxSaying(const Passage& passage, const Project& project = {}) {
  const Manuscript manuscript{.chapters = {{.title = passage.heading, .passages = {passage}}}};
  return Docx(word::docxOf(wordReportOf(manuscript, project, "room.rbd")));
}

Project withoutCharts() {
  Project project = singleAndTwin();
  project.page.sectionsLeftOut = {StudySection::Curves, StudySection::WeakSpots};
  return project;
}

Docx& twinStudy() {
  static Docx study = [] {
    Project project = withoutCharts();
    project.titleBlock = {
        "R&D Ltd", "DOC-17", "B2", "3 May", "Checker", "Approver", pngOf({40, 20}, 1, [](cairo_t*) {})};
    return exportedDocx(project);
  }();
  return study;
}

TEST(Word, HasTheChaptersAsHeadingsAndListsThem) {
  Docx& study = twinStudy();
  const WordTexts headings = study.inStyle("Heading1");
  EXPECT_THAT(headings, ElementsAre("Summary", "Comparison", "single", "twin", "Block data", "Assumptions"));
  EXPECT_THAT(study.all("//w:style[starts-with(w:name/@w:val, 'heading')]//w:outlineLvl/@w:val", "styles"),
              ElementsAre("0", "1"));
  EXPECT_EQ(study.all("//w:hyperlink/w:r[1]"), headings);
  EXPECT_EQ(study.all("//w:hyperlink/@w:anchor"), study.all("//w:bookmarkStart/@w:name"));
  EXPECT_EQ(study.all("//w:instrText[contains(., 'TOC ')]").size(), 1);
  EXPECT_EQ(study.all("//w:fldChar[@w:fldCharType='begin']").size(), headings.size() + 1);
  EXPECT_EQ(study.all("//w:fldChar[@w:fldCharType='end']").size(), headings.size() + 1);
}

TEST(Word, HasTheFiguresInTablesWhoseTitlesRepeat) {
  EXPECT_THAT(twinStudy().all("//w:tr[w:trPr/w:tblHeader]"), Contains("Figuresingletwin"));
  // Two blocks that are each down 0.001 of the time.
  EXPECT_THAT(twinStudy().all("//w:tr[w:tc[1]//w:t='Availability Kg']/w:tc[3]"),
              Contains(HasSubstr("0.999\u00a0999\u00a000")));
  EXPECT_THAT(twinStudy().inStyle("ListBullet"), Contains(HasSubstr("The mission lasts")));
}

TEST(Word, HasTheTitleBlockTheLogoAndPageNumbers) {
  Docx& study = twinStudy();
  EXPECT_THAT(study.inStyle("Title"), ElementsAre("Server room"));
  EXPECT_THAT(study.all("//w:tbl[1]//w:tc/w:p[2]"),
              ElementsAre("R&D Ltd", "DOC-17", "B2", "3 May", "Design office", "Checker", "Approver"));
  EXPECT_THAT(study.all("/*", "footer"), ElementsAre(AllOf(HasSubstr("Server room · R&D Ltd"), HasSubstr("DOC-17"))));
  EXPECT_EQ(study.all("//w:instrText[.=' PAGE ' or .=' NUMPAGES ']", "footer").size(), 2);
  for (const char* part : {"document", "footer"})
    EXPECT_EQ(study.all("//wp:inline[wp:docPr/@descr='Logo'][wp:extent/@cx = 2 * wp:extent/@cy]", part).size(), 1);
}

TEST(Word, PicturesAreVectorsWithAFallbackOf300DotsAnInch) {
  const Strip box{100, [](cairo_t* cairo, const Pointer&) { fillBox(cairo, {1, 1, 9, 9}, lightTheme().ink); }};
  const Illustration picture{[box](Extent, const Theme&) { return Strips{box}; }};
  Docx file = docxSaying({"Box", {picture}});
  ASSERT_EQ(file.all("//a:blip//asvg:svgBlip").size(), 1);
  const double inches = std::stod(file.all("//wp:extent/@cx").at(0)) / 914400;
  const std::string width = file.bytes().substr(file.bytes().find("IHDR") + 6, 2);
  EXPECT_NEAR(256 * static_cast<unsigned char>(width[0]) + static_cast<unsigned char>(width[1]), 300 * inches, 1);
  EXPECT_EQ(twinStudy().all("//w:p[w:pPr/w:pStyle/@w:val='Drawing']//asvg:svgBlip").size(), 2);
}

TEST(Word, APictureThatGivesWayToItsValuesIsARealTable) {
  const Illustration picture{.values = {{}, {{Cell{"up"}, Cell{"down"}}}},
                             .givesWayToValues = [](Extent) { return true; }};
  EXPECT_THAT(docxSaying({"States", {picture}}).inStyle("TableText"), ElementsAre("up", "down"));
}

const char* const opensPage = "//w:p[w:pPr/w:pageBreakBefore]";

Passage pictureOfHeight(double share) {
  const auto layOut = [share](Extent room, const Theme&) { return Strips{{share * room.height, [](auto&&...) {}}}; };
  return {.contents = {Illustration{layOut}}, .breadth = Passage::Breadth::Page};
}

Docx docxOfChapters(std::vector<Chapter> chapters) {
  return Docx(word::docxOf(wordReportOf({.chapters = std::move(chapters)}, {}, "room.rbd")));
}

TEST(Word, ColumnsDoNotStartAtTheFootOfAPage) {
  const Passage figure{.contents = {LargeFigure{"Kg", "0.9", "exact", true}}};
  const auto breaksAfter = [&](double share) {
    return docxOfChapters({{.title = "A", .passages = {pictureOfHeight(share), figure}}}).all(opensPage);
  };
  EXPECT_THAT(breaksAfter(0.95), ElementsAre("A, continued"));
  EXPECT_THAT(breaksAfter(0.5), testing::IsEmpty());
}

TEST(Word, AChapterInColumnsFollowsOnWhereThereIsRoom) {
  const Chapter next{.title = "B", .passages = {{.contents = {Paragraph{"Short"}}}}};
  const auto breaksAfter = [&](double share) {
    return docxOfChapters({{.title = "A", .passages = {pictureOfHeight(share)}}, next}).all(opensPage);
  };
  EXPECT_THAT(breaksAfter(0.9), ElementsAre("B"));
  EXPECT_THAT(breaksAfter(0.4), testing::IsEmpty());
}

TEST(Word, TwoChartsFillALandscapePage) {
  const Chart chart{.series = {{"Mains", {{0, 0}, {1, 1}}}}};
  Docx file = docxSaying({.contents = {chart}, .breadth = Passage::Breadth::Half});
  // A4 less the margins is 746 by 511 points.
  EXPECT_NEAR(std::stod(file.all("//wp:extent/@cx").at(0)) / 12700, 746, 1);
  EXPECT_NEAR(std::stod(file.all("//wp:extent/@cy").at(0)) / 12700, 0.45 * 511, 0.03 * 511);
}

TEST(Word, FollowsThePageSetUp) {
  Project project = withoutCharts();
  project.page.paper = PaperSize::Letter;
  project.page.landscape = false;
  project.page.rateUnit = RateUnit::Fit;
  project.page.sectionsLeftOut.insert({StudySection::Summary, StudySection::Contents, StudySection::Comparison,
                                       StudySection::Designs, StudySection::Assumptions});
  nodeOf(project.diagrams[0], "first").as<Block>()->behaviour = Ageing{ByRate{{2.5, RateUnit::Fpmh}}, ByMean{{1}}};
  Docx file = exportedDocx(project);
  EXPECT_THAT(file.inStyle("Heading1"), ElementsAre("Block data"));
  EXPECT_THAT(file.all("//w:pgSz/@*"), ElementsAre("12240", "15840", "portrait"));
  EXPECT_THAT(file.inStyle("TableText"), Contains("2500\u00a0FIT"));
  EXPECT_THAT(file.all("//w:hyperlink"), testing::IsEmpty());
  EXPECT_THAT(twinStudy().all("//w:pgSz/@w:w"), Each("16838"));
}

TEST(Word, OneDiagramGivesItsSheetWithTheTitleBlockLast) {
  Docx sheet = exportedDocx(singleAndTwin(), DiagramId("twin"));
  EXPECT_THAT(sheet.inStyle("Heading1"), ElementsAre("twin"));
  EXPECT_THAT(sheet.all("//w:tbl[last()]"), ElementsAre(HasSubstr("Design office")));
}

TEST(Word, TellsTheSpellingCheckerItsLanguage) {
  const InLanguage polish(Language::Polish);
  EXPECT_THAT(docxSaying({}).all("//w:lang/@w:val", "styles"), ElementsAre("pl"));
}

TEST(Word, NamesStayText) {
  const std::string name = "=1+A <b>&amp;\1\xff";
  const std::string shown = "=1+A <b>&amp;\ufffd\ufffd";
  Docx file = docxSaying(
      {name, {Paragraph{name}, Bullets{{name}}, Table{{name}, {{Cell{" a\tb\r\nc"}}}}, BarList{{{name, 1.0, "1"}}}}},
      {.title = name, .author = name});
  for (const char* style : {"Heading1", "Heading2", "Normal", "ListBullet", "TableHeading"})
    EXPECT_THAT(file.inStyle(style), Contains(shown)) << style;
  EXPECT_THAT(file.inStyle("TableText"), ElementsAre(" a\tb\nc"));
  EXPECT_THAT(file.all("//wp:docPr/@descr"), ElementsAre(HasSubstr(shown)));
  EXPECT_THAT(file.all("//w:t", "footer"), Contains(shown));
}

/// The sequences of ECMA-376 part 1, annex A.1, as far as they are used.
void expectSchemaOrder(pugi::xml_node element) {
  static const std::map<std::string, std::string> orders{
      {"w:pPr",
       " pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing ind jc outlineLvl "
       "rPr sectPr "},
      {"w:rPr", " rStyle rFonts b i color sz szCs lang "},
      {"w:tblPr", " tblStyle tblW jc tblInd tblBorders shd tblLayout tblCellMar tblLook "},
      {"w:tblBorders", " top left bottom right insideH insideV "},
      {"w:tblCellMar", " top left bottom right "},
      {"w:tbl", " tblPr tblGrid tr "},
      {"w:tr", " trPr tc "},
      {"w:tc", " tcPr p "},
      {"w:tcPr", " tcW gridSpan vMerge tcBorders shd vAlign "},
      {"w:sectPr", " headerReference footerReference type pgSz pgMar cols titlePg "},
      {"w:style", " name basedOn next link qFormat pPr rPr tblPr trPr tcPr tblStylePr "},
      {"w:lvl", " start numFmt pStyle lvlText lvlJc pPr rPr "},
      {"w:settings", " updateFields compat "}};
  const auto order = orders.find(element.name());
  std::size_t place = 0;
  for (const pugi::xml_node child : element.children()) {
    if (order != orders.end()) place = order->second.find(' ' + std::string(child.name()).substr(2) + ' ', place);
    ASSERT_NE(place, std::string::npos) << child.name() << " in " << element.name();
    expectSchemaOrder(child);
  }
}

TEST(Word, KeepsTheRulesThatWordInsistsOn) {
  Docx& study = twinStudy();
  for (const char* part : {"document", "footer", "styles", "numbering", "settings"})
    expectSchemaOrder(study.part(part));
  std::multiset<std::string> pictures;
  for (const char* part : {"document", "footer"}) {
    const WordTexts styles = study.all("//w:style/@w:styleId", "styles");
    EXPECT_THAT(study.all("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val", part),
                Each(testing::AnyOfArray(styles)));
    EXPECT_THAT(study.all("//@r:embed | //@r:id", part), Each(testing::AnyOfArray(study.relationsOf(part))));
    EXPECT_THAT(study.all("//w:tc[not(w:p)] | //w:tbl[name(following-sibling::*[1]) != 'w:p']", part),
                testing::IsEmpty());
    for (const std::string& id : study.all("//wp:docPr/@id", part)) EXPECT_EQ(pictures.count(*pictures.insert(id)), 1);
  }
}

TEST(Copying, GivesAWordProcessorRoundedTextAndASpreadsheetAllTheDigits) {
  const Passage passage{.contents = {Table{{"Figure", "Block 1.5"},
                                           {{Cell{"Kg"}, {"0.999 896", Tone::Best, "exact", FullNumber{0.9998960059}}},
                                            {Cell{"1.5"}, {.text = "2", .copied = FullNumber{2.25, {{1.5, 2.5}}}}}}}}};
  EXPECT_EQ(passageText(passage, ','),
            "Figure\tBlock 1.5\tBlock 1.5: Interval from\tBlock 1.5: Interval to\n"
            "Kg\t0,9998960059\t\t\n1.5\t2,25\t1,5\t2,5\n");
  const std::string html = passageHtml(passage);
  EXPECT_THAT(html, AllOf(HasSubstr("&#9733; 0.999&#160;896</b>"), HasSubstr("(exact)"), Not(HasSubstr("0059"))));
  pugi::xml_document parsed;
  ASSERT_TRUE(parsed.load_string(html.c_str()));
  EXPECT_EQ(parsed.select_nodes("/table/thead/tr/th").size(), 2);
  EXPECT_EQ(parsed.select_nodes("/table/tr/td").size(), 4);
}

TEST(Copying, AChartsValuesStayNumbersInBoth) {
  const Passage passage{.contents = {Chart{.series = {{"Mains", {{0.5, 1.23456e-7}}}}}}};
  EXPECT_THAT(passageText(passage, ','), HasSubstr("Mains\t0,5\t1,23456e-"));
  EXPECT_THAT(passageHtml(passage), AllOf(HasSubstr("sdval=\"1.23456e-"), HasSubstr(">1.23&#160;&#215;&#160;10")));
}

TEST(Copying, APlainNumberHasAFormatThatKeepsItsDigits) {
  const Table table{{}, {{{.text = "0.875", .copied = FullNumber{0.875}}}}};
  EXPECT_THAT(passageHtml({.contents = {table}}), HasSubstr(R"(sdval="0.875" sdnum="1033;0;0.000")"));
}

TEST(Copying, NamesStayText) {
  const Passage passage{"=1+A", {Table{{}, {{Cell{"=1+A"}, Cell{"<b>&\1\x7f"}, Cell{"\u00a0=2"}}}}}};
  EXPECT_EQ(passageText(passage), "'=1+A\n'=1+A\t<b>&\ufffd\x7f\t'\u00a0=2\n");
  const std::string html = passageHtml(passage);
  EXPECT_TRUE(
      std::ranges::all_of(html, [](char letter) { return letter == '\n' || (letter >= ' ' && letter <= '~'); }));
  pugi::xml_document parsed;
  ASSERT_TRUE(parsed.load_string(html.c_str()));
  EXPECT_EQ(parsed.select_nodes("//td[@sdnum='1033;0;@'][contains(@style, 'mso-number-format')][.='=1+A']").size(), 2);
  EXPECT_EQ(parsed.select_nodes("//td[.='<b>&\ufffd ']").size(), 1);
}

}  // namespace
}  // namespace rbd::pages
