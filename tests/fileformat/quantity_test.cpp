#include <bit>
#include <cmath>
#include <random>

#include "fileformat/figure_text.h"
#include "fileformat/figures_csv.h"
#include "fileformat/project_file.h"
#include "fileformat/quantity_text.h"
#include "fileformat/units.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/system_tools.h"

namespace rbd {
namespace {

TEST(Quantities, NumbersAreReadAsPeopleTypeThem) {
  const std::vector<std::pair<const char*, double>> cases{{"0,232", 0.232},
                                                          {"2,3e-6", 2.3e-6},
                                                          {"2.3E-06", 2.3e-6},
                                                          {" 12\u00a0", 12},
                                                          {"500 000", 5e5},
                                                          {"500\u202f000,5", 500000.5},
                                                          {"1,234,567", 1234567},
                                                          {"1.234.567", 1234567},
                                                          {"1,234.5", 1234.5},
                                                          {"1.234,5", 1234.5},
                                                          {"1'000", 1000},
                                                          {"8.760", 8.76},
                                                          {"8,76", 8.76},
                                                          {"8760,000", 8760},
                                                          {"1,600e3", 1600},
                                                          {".5", 0.5},
                                                          {"+5.", 5},
                                                          {"1.14 × 10⁻¹⁰", 1.14e-10},
                                                          {"2x10^3", 2000},
                                                          {"2e−3", 2e-3},
                                                          {"0.999 999 9", 0.9999999},
                                                          {"-0", 0}};
  for (const auto& [text, number] : cases) EXPECT_EQ(parseNumber(text), number) << text;
}

TEST(Quantities, BadNumbersAreRefusedWithTheirCause) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"8,760", "ambiguous"},  {"500,000", "ambiguous"}, {"-1", "negative"},        {"−1", "negative"},
      {"nan", "not a number"}, {"inf", "not a finite"},  {"1e999", "too large"},    {"1e-320", "too small"},
      {"", "missing"},         {"1 2", "not a number"},  {"1.2.3", "not a number"}, {"12 34 567", "not a number"},
      {"0x10", "not a plain"}, {"1e", "not a plain"},    {"10⁻⁶", "not a plain"},   {"1/2", "not a plain"}};
  for (const auto& bad : cases)
    EXPECT_THAT(refusalOf([&] { parseNumber(bad.first); }), mentions(bad.first, bad.second));
  EXPECT_THAT(refusalOf([] { parseDuration("8,760 h"); }), mentions("ambiguous", "8.760", "8760"));
  EXPECT_THAT(refusalOf([] { parseDuration("3 m"); }), mentions("3 m", "unknown unit"));
  EXPECT_THAT(refusalOf([] { parseDuration("1e308 y"); }), mentions("too large"));
  EXPECT_THAT(refusalOf([] { parseRate("3 h"); }), mentions("unknown unit"));
  EXPECT_THAT(refusalOf([] { parseRate("3 /min"); }), mentions("unknown unit"));
  EXPECT_THAT(refusalOf([] { parseProbability("1.01"); }), mentions("over 1"));
  EXPECT_THAT(refusalOf([] { parseCount("2.5"); }), mentions("whole number"));
  EXPECT_THAT(refusalOf([] { parseCount("1e10"); }), mentions("limit"));
}

TEST(Quantities, APercentageWithThreeDecimalsMayBeTypedWithAComma) {
  EXPECT_EQ(parseTypedProbability("99,999 %").value, 0.99999);
  EXPECT_EQ(parseTypedProbability("0,5").value, 0.5);
  EXPECT_THAT(refusalOf([] { parseProbability("99,999 %"); }), mentions("ambiguous"));
}

TEST(Quantities, ABareNumberIsRefusedWhereEitherUnitIsLikely) {
  EXPECT_THAT(refusalOf([] { requireUnit(" 20 ", "mA", "A"); }), mentions("20 mA or 20 A"));
  for (const char* text : {"", "0", "0,0", "20 mA", "0.35A"}) EXPECT_NO_THROW(requireUnit(text, "mA", "A")) << text;
}

TEST(Quantities, UnitsAreKeptInAnyLetterCase) {
  EXPECT_EQ(parseDuration("30 MIN"), (Duration{30, TimeUnit::Minute}));
  EXPECT_EQ(parseDuration("5y"), (Duration{5, TimeUnit::Year}));
  EXPECT_EQ(parseDuration("500\u00a0000\u00a0Hours"), (Duration{5e5, TimeUnit::Hour}));
  EXPECT_EQ(parseDuration("4 Ч"), (Duration{4, TimeUnit::Hour}));
  EXPECT_EQ(parseDuration("7"), (Duration{7, TimeUnit::Bare}));
  EXPECT_EQ(parseRate("750fit"), (Rate{750, RateUnit::Fit}));
  EXPECT_EQ(parseRate("0,02 / Y"), (Rate{0.02, RateUnit::PerYear}));
  EXPECT_EQ(parseRate("0.232 1/h"), (Rate{0.232, RateUnit::PerHour}));
  EXPECT_EQ(parseRate("21/d"), (Rate{21, RateUnit::PerDay}));
  EXPECT_EQ(parseRate("2e-6 h⁻¹"), (Rate{2e-6, RateUnit::PerHour}));
  EXPECT_EQ(parseProbability("99,9 %").value, 0.999);
  EXPECT_EQ(toText(Rate{2.3e-6, RateUnit::Bare}), "2.3e-6");
  EXPECT_EQ(toText(Duration{1e5, TimeUnit::Hour}), "100000 h");
}

TEST(Quantities, AnyNumberSurvivesItsText) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 20000; ++round) {
    const double number =
        round % 2 == 0 ? std::bit_cast<double>(random() >> 1) : static_cast<double>(random() % 100000) / 1000;
    if (!std::isnormal(number)) continue;
    ASSERT_EQ(parseNumber(toText(number)), number);
    ASSERT_EQ(parseDuration(toText(Duration{number, TimeUnit::Hour})).amount, number);
  }
}

TEST(Quantities, TheLocalePlaysNoPart) {
  const Project plain = readProject(POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/format-1.rbd");
  const std::string text = projectText(plain);
  inCommaLocales([&](const std::string&) {
    EXPECT_TRUE(parseProject(text, "x") == plain);
    EXPECT_EQ(projectText(plain), text);
    EXPECT_EQ(hoursText(1.03), "1.03 h");
  });
}

TEST(FigureText, KgPassesItsNinesAndIsNeverRoundedUpToOne) {
  const auto text = [](double down) { return nearOneText({1 - down, down}); };
  EXPECT_EQ(text(1.144e-10), "0.999 999 999 886");
  EXPECT_EQ(text(0.05856), "0.9414");
  EXPECT_EQ(text(9.9999e-4), "0.999 00");
  EXPECT_EQ(text(0.5), "0.5");
  EXPECT_EQ(text(1e-20), "1 − 1 × 10⁻²⁰");
  EXPECT_EQ(text(0), "1");
  EXPECT_EQ(text(1), "0");
}

TEST(FigureText, NoProbabilityIsRoundedUpToCertainty) {
  const auto text = [](double reliability) {
    return figureText({.figures = {{Figure::Reliability, {reliability}}, {Figure::Unreliability, {1 - reliability}}}},
                      Figure::Unreliability);
  };
  EXPECT_EQ(text(9e-5), "0.999 910 0");
  EXPECT_EQ(text(1e-30), "1 − 1 × 10⁻³⁰");
  EXPECT_EQ(text(0.75), "0.25");
  EXPECT_EQ(text(0), "1");
  EXPECT_EQ(text(1), "0");
}

TEST(FigureText, NumbersTakeUnitsThatPeopleUse) {
  EXPECT_EQ(numberText(0.01234), "0.0123");
  EXPECT_EQ(numberText(233246), "233 000");
  EXPECT_EQ(numberText(999999), "1 × 10⁶");
  EXPECT_EQ(hoursText(1e-6), "3.6 ms");
  EXPECT_EQ(hoursText(0.99999), "1 h");
  EXPECT_EQ(hoursText(0.97 / 3600), "0.97 s");
  EXPECT_EQ(hoursText(8.9627e9), "1.02 million y");
  EXPECT_EQ(hoursText(INFINITY), "∞");
  EXPECT_EQ(rateText(7.5e-7), "750 FIT");
  EXPECT_EQ(rateText(2.2e-4), "220 FPMH");
  EXPECT_EQ(rateText(2. / 8760), "2 /y");
  EXPECT_EQ(requirementText({Figure::Kg, Bound::AtLeast, 0.999999}), "Kg ≥ 0.999 999");
}

TEST(FigureText, ValuesSideBySideShareAUnit) {
  EXPECT_EQ(rateUnitFor(2.5 / 8760).text(1e-4), "0.876 /y");
  EXPECT_EQ(rateUnitFor(0, 5e-7).text(0), "0 FIT");
  EXPECT_EQ(timeUnitFor(2).text(0.25), "0.25 h");
  EXPECT_EQ(rangeText({0.25, Method::Simulation, Interval{0, 0.5}}, Measure::Hours), "0 min to 30 min");
  const Results results{.figures = {{Figure::MeanDown, {1., Method::Simulation, Interval{0.9, 1.1}}}}};
  EXPECT_EQ(intervalText(results, Figure::MeanDown), "54 min to 66 min");
}

TEST(FiguresCsv, NamesStayTextAndIntervalsGetColumns) {
  const std::vector<SolvedDiagram> diagrams{
      {DiagramId("a"), "=1+A", {{{Figure::Kg, {0.25, Method::Reduction}}}}},
      {DiagramId("b"), "R&D, \"x\"", {{{Figure::Kg, {0.5, Method::Simulation, Interval{0.4, 0.6}}}}}}};
  EXPECT_EQ(figuresCsv(diagrams),
            "diagram,name,kg,kg_low,kg_high,methods\r\n"
            "a,'=1+A,0.25,,,\"exact, reduction\"\r\n"
            "b,\"R&D, \"\"x\"\"\",0.5,0.4,0.6,simulated\r\n");
  EXPECT_THAT(figuresClipboardText(diagrams, ','), mentions("Figure\t'=1+A\t", "\t0,25\t0,5\n"));
  EXPECT_EQ(tabSeparated({{" @x", "a\t=b"}}), "' @x\t\"a\t=b\"\n");
}

}  // namespace
}  // namespace rbd
