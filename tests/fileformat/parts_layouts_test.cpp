#include <cmath>

#include "fileformat/parts_list.h"
#include "tests/support/recode.h"
#include "tests/support/refusals.h"

namespace rbd {
namespace {

using testing::Contains;

PartsList listOf(const std::string& bytes) { return parsePartsList(bytes, "p.csv"); }

double perHourOf(const PartsList& list) try {
  double rate = 0;
  for (const Node& node : seriesOf(list).diagram.nodes)
    rate += node.as<Block>()->count * *constantRate(node.behaves<Ageing>()->life);
  return rate;
} catch (const Refusal& refusal) {
  ADD_FAILURE() << refusal.what();
  return 0;
}

double fitOf(const std::string& bytes) { return 1e9 * perHourOf(listOf(bytes)); }

/// With its one doubtful row kept, and left out.
std::pair<double, double> bothReadings(const std::string& bytes) {
  PartsList list = listOf(bytes);
  const RowFault fault = reviewOf(list).faults.at(0);
  EXPECT_EQ(fault.setting, Setting::DoubtfulRow) << fault.text;
  list.rows = {.kept = {fault.line}};
  const double kept = std::round(1e9 * perHourOf(list));
  list.rows = {.skipped = {fault.line}};
  return {kept, std::round(1e9 * perHourOf(list))};
}

TEST(PartsLayouts, RatesByTheYear) {
  for (const char* list : {"Model,AvgAnnualFailureRate\nPanel A,0.012\nPanel B,0.008",
                           "Part,Failure rate (f/yr)\nA,0.02",
                           "Name,Failure rate (%/year)\nA,2",
                           "Name,rate\nA,2 %/y",
                           "Name,AFR\nA,2%",
                           "Name,AFR (%)\nA,2",
                           "Name,Annualized failure rate %\nA,2",
                           "Name,failures_per_year\nA,0.02",
                           "Name,λ [% p.a.]\nA,2",
                           "Name,Failure rate (per year)\nA,2 %",
                           "Name,Failure frequency (occ/yr)\nA,0.02",
                           "Name,Failures,AFR\nA,7,2 %",
                           "Name,Failure rate (annual)\nA,0.02",
                           "Name,Failures per 100 years\nA,2",
                           "Bauteil;Ausfallrate (1/a)\nA;0,02",
                           "Nazwa;Intensywność uszkodzeń λ [1/rok]\nA;0,02",
                           "Элемент;Частота отказов, 1/год\nA;0,02",
                           "Failure rates per year\nname,rate\nA,0.02",
                           "Name,AFR\n,%\nA,2",
                           "MODEL,AVGANNUALFAILURERATE\nA,0.02"}) {
    EXPECT_NEAR(perHourOf(listOf(list)) * 8760, 0.02, 1e-15) << list;
  }
  EXPECT_THAT(refusalOf([] { seriesOf(listOf("name,rate\nA,2 %")); }), mentions("of what time"));
  EXPECT_THAT(refusalOf([] { seriesOf(listOf("name,λ (f/yr/km)\nA,2")); }), mentions("unknown"));
}

TEST(PartsLayouts, RatesByPowersOfTen) {
  for (const char* heading :
       {"Hazard rate (failures/million hours)", "FailureRateFPMH", "Predicted failure rate (f/Mh)", "λp (FPMH)",
        "Failures per 10^6 hrs", "λ·10⁶, 1/ч", "Failure rate x10^-6 (1/h)", "λ (10⁻⁶ h⁻¹)", "per million hours"}) {
    EXPECT_NEAR(fitOf(std::string("name;") + heading + "\nA;2"), 2000, 1e-9) << heading;
  }
  EXPECT_NEAR(fitOf("name,Failure rate (%/1000 h)\nA,0.2"), 2000, 1e-9);
  EXPECT_NEAR(fitOf("name,qty,Total FIT,Unit FIT,Expected life (y)\nA,2,2000,1000,5"), 2000, 1e-9);
}

TEST(PartsLayouts, ATableOfGeneratorsIsNamedByItsIds) {
  const Diagram series =
      seriesOf(listOf("GEN UID,Unit Type,Min Down Time Hr,Non Fuel Start Cost $,FOR,MTTF Hr,MTTR Hr\n"
                      "G1,CT,1,0,0.1,900,100"))
          .diagram;
  EXPECT_EQ(series.nodes.at(0).name, "G1");
  EXPECT_EQ(meanHours(series.nodes[0].behaves<Ageing>()->life), 900);
  EXPECT_EQ(meanHours(*series.nodes[0].behaves<Ageing>()->repair), 100);
}

TEST(PartsLayouts, WhatIsNotFittedCannotFail) {
  for (const char* list :
       {("Qty,References,Description,Value,FIT,DNP\n4,C1 C2 C3 C4,Capacitor,100n,2,\n1,U1,Regulator,5V,30,\n"
         "2,C8 C9,Spare,470u,25,DNP"),
        "name,FIT,Do not populate\nA,38,no\nB,5,x", "name,FIT,Fitted\nA,38,Yes\nB,5,No",
        "name,FIT,Populate\nA,38,1\nB,5,0", "name,FIT,Variant\nA,38,Fitted\nB,5,Not Fitted",
        "name,Value,FIT\nA,1k,38\nB,10k DNP,5", "name,FIT\nA,38\nB (DNF),5", "name,FIT,qty\nA,38,1\nB,5,DNP",
        "Bauteil;FIT;Bestückt\nA;38;ja\nB;5;nein"}) {
    EXPECT_NEAR(fitOf(list), 38, 1e-9) << list;
  }
  EXPECT_EQ(bothReadings("name,FIT,qty,note\nA,38,1,\nB,5,2,C9 is DNP in the small model"), std::pair(48., 38.));
}

TEST(PartsLayouts, DesignatorsCountWhereNothingElseDoes) {
  EXPECT_NEAR(fitOf("References,Description,FIT\n\"C1, C2 C5-C7\",Capacitor,2\nU1,Regulator,30"), 40, 1e-9);
  EXPECT_NEAR(fitOf("Qty;Name;Refs;FIT\n;Resistor;R1 R2;1\n1;Chip;U1;30"), 32, 1e-9);
  EXPECT_NEAR(fitOf("Designator;FIT\nR1-4;1\nU1;30"), 34, 1e-9);
}

TEST(PartsLayouts, AVagueHeadingIsACountOnlyOverCounts) {
  EXPECT_NEAR(fitOf("Name,FIT,Number\nA,2,4\nB,30,1"), 38, 1e-9);
  EXPECT_NEAR(fitOf("Name,FIT each,Installed qty\nA,2,4\nB,30,1"), 38, 1e-9);
  EXPECT_NEAR(fitOf("No.,Name,FIT\n10,A,2\n20,B,30"), 32, 1e-9);
  EXPECT_NEAR(fitOf("Name,FIT,Qty in stock\nA,2,4\nB,30,1"), 32, 1e-9);
}

TEST(PartsLayouts, AnAssemblyThatIsKeptCountsInPlaceOfItsParts) {
  for (const char* text : {"Level,Name,FIT,Qty\n1,Module,30,2\n2,Diode,5,4\n2,Choke,10,1\n1,Fuse,5,1",
                           "Level,Name,FIT,Qty\n1,Module,30,2\n2,Diode,5,8\n2,Choke,10,2\n1,Fuse,5,1",
                           "Level,Name,FIT\n1,Module,60\n2,Board,60\n3,Diode,60\n1,Fuse,5",
                           "Name,FIT\nModule,60\n  Diode,20\n  Choke,40\nFuse,5"}) {
    PartsList list = listOf(text);
    list.rows.kept = {2};
    EXPECT_NEAR(1e9 * perHourOf(list), 65, 1e-9) << text;
    EXPECT_THAT(reviewOf(list).leftOutLines, testing::ElementsAre(3, 4)) << text;
    list.rows.kept = {2, 4};
    EXPECT_THAT(reviewOf(list).warnings, Contains(mentions("Line 4", "counts twice"))) << text;
  }
  // Its rate is that of both modules, so it can't stand for each.
  PartsList both = listOf("Level,Name,FIT,Qty\n1,Module,60,2\n2,Diode,5,4\n2,Choke,10,1\n1,Fuse,5,1");
  both.rows.kept = {2};
  EXPECT_NEAR(1e9 * perHourOf(both), 65, 1e-9);
}

TEST(PartsLayouts, AnAssemblyCountsOnce) {
  for (const char* list :
       {("Level,Name,FIT,Qty\n1,Rectifier,50,1\n2,Bridge,20,1\n2,Capacitor,30,1\n1,Control,15,1\n2,Chip,10,1\n2,Relay,"
         "5,1"),
        "Level,Name,FIT,Qty\n0,Supply,65,1\n.1,Module,30,2\n..2,Diode,5,4\n..2,Choke,10,1\n.1,Fuse,5,1",
        "Level,Name,FIT,Qty\n1,Module,,2\n2,Diode,5,4\n2,Choke,10,1\n1,Fuse,5,1",
        "Level,Name,FIT,Qty\n1,Module,30,2\n2,Diode,5,8\n2,Choke,10,2\n1,Fuse,5,1",
        "Level,Name,FIT,Qty\n1,Module,30,2\n2,Diode,,4\n2,Choke,,1\n1,Fuse,5,1",
        "Level,Name,FIT\n2,Diode,20\n2,Choke,40\n1,Module,60\n1,Fuse,5",
        "Item,Description,FIT\n1,Module,60\n1.1,Diode,20\n1.2,Choke,40\n2,Fuse,5",
        "Name,FIT\nModule,60\n  Diode,20\n  Choke,40\nFuse,5", "Name,FIT\nA,30\n B,30\nFuse,5",
        "Name,Type,FIT\nModule,Assembly,65\nDiode,Part,25\nChoke,Part,40",
        "Name,Parent,FIT\nDiode,Module,20\nModule,,60\nChoke,Module,40\nFuse,,5",
        "ID,Parent ID,Name,FIT\n7,,Module,60\n8,7,Diode,20\n9,7,Choke,40\n10,,Fuse,5",
        "Level,Name,FIT,DNP\n1,Option,9,DNP\n2,Relay,9,\n1,Fuse,65,"}) {
    EXPECT_NEAR(fitOf(list), 65, 1e-9) << list;
  }
  EXPECT_EQ(bothReadings("Level,Name,FIT,Qty\n1,Board,5,2\n2,Diode,20,1"), std::pair(50., 40.));
  EXPECT_EQ(bothReadings("Name,FIT\nBoard,7\nA,1\nB,2\nC,4"), std::pair(14., 7.));
  EXPECT_EQ(reviewOf(listOf("Name,FIT\nBoard,5\nA,2\nB,3\nPanel,11\nC,10\nD,1")).faults.size(), 2U);
  EXPECT_THAT(refusalOf([] { seriesOf(listOf("Name,Parent,FIT\nA,B,1\nB,A,1")); }), mentions("within itself"));
  const Diagram series = seriesOf(listOf("Level,Name,FIT,MTTR\n1,Board,5,8\n2,Diode,5,")).diagram;
  EXPECT_EQ(meanHours(*series.nodes.at(0).behaves<Ageing>()->repair), 8);
}

TEST(PartsLayouts, ATotalInALineOfItsOwnIsPassedOver) {
  for (const char* head : {"Name,FIT,Qty\nA,2,4\nB,30,1\n", "Qty,Ref,Name,FIT\n4,C,A,2\n1,U,B,30\n"}) {
    for (const char* line : {"Total: 38 FIT", "Total 38", "Total failure rate = 38 FIT", "MTBF: 26,315,789 h", "38",
                             "System total: 38 FIT", "Razem: 38", "Total\n38"}) {
      EXPECT_NEAR(fitOf(std::string(head) + line), 38, 1e-9) << head << line;
    }
  }
  for (const char* row : {"System total,38", "Overall,38", "MTBF (h),26315789"})
    EXPECT_NEAR(fitOf(std::string("Name,FIT,Qty\nA,2,4\nB,30,1\n") + row), 38, 1e-9) << row;
  EXPECT_EQ(bothReadings("Name,FIT\nA,2\nB,30\nSum detector,4"), std::pair(36., 32.));
}

TEST(PartsLayouts, AGuessedCodePageLeavesShortTextReadable) {
  const std::vector<std::pair<const char*, std::vector<const char*>>> cases{
      {"windows-1250", {"Sieć", "Moduł prostownika", "Łącznik", "Złącze", "Przekaźnik", "Měnič", "Jistič"}},
      {"ISO-8859-2", {"Złącze", "Wyjście"}},
      {"IBM852", {"Moduł", "Złącze", "Sieć zasilająca"}},
      {"IBM850", {"Lüfter", "Ladegerät", "Câble d'entrée"}},
      {"windows-1252", {"Lüfter", "Señal", "Système", "Unità", "Kabel 4 mm²", "Cap 10 µF", "Strømforsyning"}},
      {"windows-1251", {"Диод", "АКБ", "реле"}},
      {"IBM866", {"Диод", "Выпрямитель"}},
      {"KOI8-R", {"Выпрямитель"}}};
  for (const auto& [encoding, names] : cases) {
    for (const std::string name : names)
      EXPECT_EQ(listOf(recoded("Name;MTBF (h)\n" + name + ";5000", encoding)).table.rows[0].cell(0), name) << encoding;
  }
  for (const auto& [encoding, count] : {std::pair("IBM850", "Stück"),
                                        {"macintosh", "Stück"},
                                        {"IBM852", "Ilość"},
                                        {"windows-1250", "Ilość"},
                                        {"IBM866", "Кол-во"},
                                        {"ASCII", "Ilosc"},
                                        {"ASCII", "Ilo??"}}) {
    EXPECT_NEAR(fitOf(recoded(std::string("Name;MTBF (h);") + count + "\nDiode;500000;4", encoding)), 8000, 1e-6)
        << encoding << count;
  }
}

TEST(PartsLayouts, ARateWithNoUnitThatKeepsAPartDownIsWarnedOf) {
  EXPECT_THAT(reviewOf(listOf("name,rate,mttr\nLine,0.5,8")).warnings, Contains(mentions("Line", "80 %", "per year")));
  EXPECT_THAT(reviewOf(listOf("name,MTBF,mttr\nLine,12,36")).warnings, Contains(mentions("75 %", "in years")));
  for (const char* list : {"name,rate,mttr\nLine,1e-4,8", "name,rate (/h),mttr\nLine,0.5,8"})
    EXPECT_THAT(reviewOf(listOf(list)).warnings, testing::IsEmpty()) << list;
}

}  // namespace
}  // namespace rbd
