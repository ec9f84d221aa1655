#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <functional>
#include <future>
#include <iterator>
#include <map>
#include <string>
#include <vector>

#include "fileformat/block_sheet.h"
#include "fileformat/figure_text.h"
#include "fileformat/figures_workbook.h"
#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/workbook/block_columns.h"
#include "graph/errors.h"
#include "graph/language.h"
#include "graph/lookup.h"
#include "graph/message_catalogue.h"
#include "graph/words.h"
#include "gui/drawing/charts/axis.h"
#include "gui/drawing/in_parallel.h"
#include "gui/editing/fields/battery_form.h"
#include "gui/editing/fields/fields.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/editing/palette_items.h"
#include "library/battery_sizing.h"
#include "library/catalogue.h"
#include "library/data_folder.h"
#include "library/data_source.h"
#include "library/translations.h"
#include "tests/batch/running.h"
#include "tests/pages/printing.h"

namespace rbd {
namespace {

using enum Language;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class Languages : public pages::Printing {
 protected:
  Languages() { useShippedCatalogues(); }

  static std::string example(const char* name) { return std::string(POWERRBD_SOURCE_DIR "/library/examples/") + name; }
  static Node mains() { return standardParts().at(0).node; }
};

std::string inLanguage(Language language, const std::function<std::string()>& word) {
  const InLanguage chosen(language);
  return word();
}

TEST_F(Languages, AreKnownByTheNamesOfLocales) {
  for (const char* name : {"pl", "PL", "pl_PL", "pl_PL.UTF-8", "pl-PL"}) EXPECT_EQ(languageCoded(name), Polish) << name;
  for (const char* name : {"", "de_PL", "plt", "C"}) EXPECT_EQ(languageCoded(name), std::nullopt) << name;
}

TEST_F(Languages, EachThreadHasItsOwnAndPassesItToItsHelpers) {
  const InLanguage polish(Polish);
  EXPECT_EQ(std::async(std::launch::async, [] { return tr("Cancel"); }).get(), "Cancel");
  EXPECT_EQ(inLanguage(Russian, [] { return tr("Cancel"); }), "Отмена");
  std::vector<std::string> words(200);
  inParallel(words.size(), {}, [&](std::size_t index, const Progress&) { words[index] = tr("Cancel"); });
  EXPECT_THAT(words, testing::Each("Anuluj"));
}

TEST_F(Languages, CountsTakeTheirPluralForms) {
  const auto pages = [] {
    std::string text;
    for (const int count : {0, 1, 2, 5, 12, 21, 22, 111}) text += trCount("{} page", "{} pages", count) + ' ';
    return text;
  };
  EXPECT_EQ(pages(), "0 pages 1 page 2 pages 5 pages 12 pages 21 pages 22 pages 111 pages ");
  EXPECT_EQ(inLanguage(Polish, pages), "0 stron 1 strona 2 strony 5 stron 12 stron 21 stron 22 strony 111 stron ");
  EXPECT_EQ(inLanguage(Russian, pages),
            "0 страниц 1 страница 2 страницы 5 страниц 12 страниц 21 страница 22 страницы 111 страниц ");
}

TEST_F(Languages, ACatalogueThatIsCutShortIsLeftOutWhole) {
  const std::string bytes = readBytes(dataFolder().parent_path() / "locale/pl/LC_MESSAGES/powerrbd.mo");
  EXPECT_EQ(MessageCatalogue(bytes).find("Cancel"), "Anuluj");
  for (std::size_t length = 0; length + 1 < bytes.size(); length = 2 * length + 3)
    EXPECT_TRUE(MessageCatalogue(bytes.substr(0, length)).isEmpty()) << length;
}

TEST_F(Languages, NumbersUnitsAndDatesAreWrittenAsTheLanguageDoes) {
  EXPECT_EQ(unitText("kW") + ' ' + shownDate("2026-12-05 08:30"), "kW 2026-12-05 08:30");
  const InLanguage russian(Russian);
  EXPECT_EQ(nearOneText({1 - 1.14e-7, 1.14e-7}), "0,999 999 886");
  EXPECT_EQ(numberText(1.14e-10), "1,14 × 10⁻¹⁰");
  EXPECT_EQ(hoursText(1.5) + ' ' + energyText(12.5) + ' ' + shownText(Power{2.5}), "1,5 ч 12,5 кВт·ч 2,5 кВт");
  EXPECT_THAT(requirementText({.amount = 0.999999}), testing::EndsWith("≥ 0,999 999"));
  EXPECT_EQ(translateAndFill("v1.2 {} {:.1f} {}", fmt::make_format_args("a.b", 0.25, 1.5)), "v1.2 a.b 0,2 1,5");
  EXPECT_EQ(shownDate("2026-12-05 08:30"), "05.12.2026 08:30");
  std::string years;
  for (const double amount : {1., 2., 5., 1.5, 21., 111., 1001.})
    years += shownText(Duration{amount, TimeUnit::Year}) + ' ';
  EXPECT_EQ(years, "1 год 2 года 5 лет 1,5 года 21 год 111 лет 1001 год ");
  EXPECT_EQ(Axis({.plotted = Plotted::Hours}, {0, 2}, 5).ticks().at(1).label, "0,5 ч");
}

TEST_F(Languages, WhatAFieldShowsCanBeTypedIntoIt) {
  for (const Language language : allLanguages) {
    const InLanguage chosen(language);
    for (const double amount : {1., 2., 5., 0.125, 1.125, 18.28, 8760., 2.5e-7}) {
      for (int unit = 1; unit <= static_cast<int>(TimeUnit::Year); ++unit) {
        const Duration time{amount, TimeUnit(unit)};
        EXPECT_EQ(parsePositiveDuration(shownText(time)), time) << shownText(time);
        EXPECT_EQ(parsePositiveDuration(withShownUnit(shownText(amount), shownText(time))), time) << shownText(time);
      }
      for (int unit = 1; unit <= static_cast<int>(RateUnit::Fpmh); ++unit) {
        const Rate rate{amount, RateUnit(unit)};
        EXPECT_EQ(parseTypedRate(shownText(rate)), rate) << shownText(rate);
        EXPECT_EQ(parseTypedRate(withShownUnit(shownText(amount), shownText(rate))), rate) << shownText(rate);
      }
      for (const PowerUnit unit : {PowerUnit::Watt, PowerUnit::Kilowatt, PowerUnit::Megawatt})
        EXPECT_EQ(parseTypedPower(shownText(Power{amount, unit})), (Power{amount, unit}));
      EXPECT_DOUBLE_EQ(parseAmps(ampsText(amount)), amount) << ampsText(amount);
      EXPECT_EQ(parseTypedTarget(Figure::EnergyNotSupplied, withUnit(shownText(amount), "kWh"), "").amount, amount);
    }
  }
}

TEST_F(Languages, ACommaBeforeThreeDigitsIsDecimalInAFieldButNeverInAFile) {
  EXPECT_THROW(parsePositiveDuration("8,760 h"), Refusal);
  const InLanguage polish(Polish);
  EXPECT_EQ(parsePositiveDuration("8,760 h").amount, 8.76);
  EXPECT_EQ(parsePositiveDuration("1,000,000 h").amount, 1e6);
  EXPECT_EQ(parsePositiveDuration("1 000,125 h").amount, 1000.125);
  EXPECT_THROW(parseDuration("8,760 h"), Refusal);
}

TEST_F(Languages, AFieldReadsItsWordsInAnyLanguage) {
  for (const char* typed : {"3 of 4", "3of4", "3 z 4", "3 из 4"}) {
    Node node = mains();
    setField(node, Attribute::Count, typed);
    EXPECT_EQ(std::pair(node.as<Block>()->needed(), node.as<Block>()->count), std::pair(3, 4)) << typed;
  }
  const InLanguage russian(Russian);
  EXPECT_EQ(parseTypedPower("750 кВА при 0,8"), Power{600});
  Node node = mains();
  setField(node, LawField::FailureRate, "0,95 за 1 год");
  EXPECT_EQ(node.behaves<Ageing>()->life, Law(ByReliability{{0.95}, {1, TimeUnit::Year}}));
  EXPECT_EQ(textOf(node, LawField::FailureRate), "0,95 за 1 год");
}

TEST_F(Languages, ChangedDataIsMarkedOnceWhateverTheLanguage) {
  const std::string marked = inLanguage(Polish, [] { return markedAsChanged("IEEE 493"); });
  EXPECT_EQ(originOfChanged(marked), "IEEE 493");
  EXPECT_EQ(markedAsChanged(marked), marked);
}

TEST_F(Languages, PartsAreFoundByTheirLocalAndEnglishNames) {
  const InLanguage polish(Polish);
  const auto items = paletteItems(standardParts(), {}, {});
  for (const char* query : {"prostownik", "rectifier"})
    EXPECT_THAT(itemsMatching(items, query), testing::Contains(testing::Field(&PaletteItem::name, "Prostownik")));
}

TEST_F(Languages, ExamplesChangeTheirWordsAndNothingElse) {
  std::vector<Example> all = examples();
  std::ranges::copy(startingPoints(), std::back_inserter(all));
  const auto pieces = [](const std::string& text) {
    std::vector<std::string> found(1);
    for (const char letter : text) {
      if (letter == '"' || letter == '<' || letter == '>') {
        found.emplace_back();
      } else {
        found.back() += letter;
      }
    }
    return found;
  };
  for (const Example& shipped : all) {
    const std::string english = projectText(projectOf(shipped));
    const InLanguage russian(Russian);
    EXPECT_EQ(projectText(readProject(shipped.file)), english);
    const auto before = pieces(english);
    const auto after = pieces(projectText(projectOf(shipped)));
    ASSERT_EQ(after.size(), before.size()) << shipped.title;
    for (std::size_t at = 1; at < before.size(); ++at) {
      const auto follows = [&](const char* mark) { return before[at - 1].ends_with(mark); };
      const bool isWords = std::ranges::any_of(std::array{" name=", " source=", " title=", " note="}, follows) ||
                           before[at - 1] == "conclusion" || before[at - 1].starts_with("note") ||
                           before[at - 1].empty();
      EXPECT_EQ(after[at], isWords ? libraryText(before[at]) : before[at]) << shipped.title;
    }
  }
}

TEST_F(Languages, AWorkbookIsReadBackInAnyLanguage) {
  const Project project = readProject(POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/format-2.rbd");
  Project edited = project;
  Node& block =
      *std::ranges::find_if(edited.diagrams[0].nodes, [](const Node& node) { return node.behaves<Ageing>(); });
  setField(block, LawField::RepairTime, "1.125 h");
  const SolvedDiagram unsolved{project.diagrams[0].id, "", {}};
  for (const Language writing : allLanguages) {
    const std::string bytes = inLanguage(writing, [&] { return figuresWorkbook(edited, {&unsolved, 1}); });
    for (const Language reading : allLanguages) {
      const InLanguage chosen(reading);
      EXPECT_THAT(readBlockSheet(edited, bytes, "site.xlsx").changes, testing::IsEmpty());
      const Project updated = readBlockSheet(project, bytes, "site.xlsx").project;
      EXPECT_DOUBLE_EQ(meanHours(*findNode(updated.diagrams[0], block.id)->behaves<Ageing>()->repair), 1.125);
    }
  }
  std::map<std::string, std::string> labelHeaded;
  for (const workbook::BlockColumn& column : workbook::blockColumns()) {
    for (const std::string& heading : inEveryLanguage(column.label))
      EXPECT_EQ(labelHeaded.try_emplace(heading, column.label).first->second, column.label) << heading;
  }
}

TEST_F(Languages, ASheetKeepsItsLanguageAndBorrowsNoWordsFromAnother) {
  const SolvedProject solved(readProject(example("mains-with-generator.rbd")));
  const DiagramId id = solved.project().diagrams[0].id;
  const Solution* ofWindow = &solved.solutionOf(id);
  const Document russian = [&] {
    const InLanguage chosen(Russian);
    EXPECT_NE(&solved.solutionOf(id), ofWindow);
    return sheetOf(solved, id, "site.rbd");
  }();
  EXPECT_EQ(&solved.solutionOf(id), ofWindow);
  const std::string text = joined(pagesOf(russian));
  EXPECT_THAT(text, HasSubstr("0,999"));
  EXPECT_THAT(text, HasSubstr("Лист"));
  EXPECT_THAT(text, Not(ContainsRegex("Sheet|Downtime|0\\.999")));
}

TEST_F(Languages, ExportTakesALanguageForAllButWhatProgramsRead) {
  const auto exported = [&](const char* name, const char* language) {
    const auto outcome =
        running::command({"export", example("mains-with-generator.rbd"), scratch / name, "--language", language});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return readBytes(folder / name);
  };
  EXPECT_THAT(exported("sheet.svg", "pl"), HasSubstr("0,999"));
  EXPECT_THAT(exported("sheet.svg", "ru"), HasSubstr("Генератор"));
  EXPECT_THAT(exported("sheet.svg", "en"), HasSubstr("0.999"));
  EXPECT_EQ(exported("figures.csv", "ru"), exported("figures.csv", "en"));
  const std::string own = scratch.write("own.rbd", readBytes(example("mains-with-generator.rbd")) + '\n');
  ASSERT_EQ(running::command({"export", own, scratch / "own.svg", "--language", "ru"}).status, 0);
  EXPECT_THAT(readBytes(folder / "own.svg"), HasSubstr(">Generator<"));
  const auto refused = running::command({"export", example("start-n.rbd"), scratch / "x.pdf", "--language", "de"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.errors, HasSubstr("--language: \"de\" is unknown. Write en, pl or ru."));
}

}  // namespace
}  // namespace rbd
