#include <gmock/gmock.h>

#include <random>

#include "fileformat/figure_text.h"
#include "fileformat/figures_json.h"
#include "fileformat/quantity_text.h"

namespace rbd {
namespace {

using testing::HasSubstr;

Answer within(double value, double margin, Method method = Method::Simulation) {
  return {value, method, Interval{value * (1 - margin), value * (1 + margin)}};
}

Results withKg(const Answer& down) {
  const Answer up{1 - *down.value, down.method, Interval{1 - down.interval->high, 1 - down.interval->low}};
  return {{{Figure::Kg, up}, {Figure::Unavailability, down}}};
}

TEST(SettledDigits, GrowAsTheIntervalNarrows) {
  const auto kg = [](double margin) { return figureText(withKg(within(2.923e-7, margin)), Figure::Kg); };
  EXPECT_EQ(kg(0.9), "0.999 999 7");
  EXPECT_EQ(kg(0.05), "0.999 999 7");
  EXPECT_EQ(kg(0.01), "0.999 999 71");
  EXPECT_EQ(kg(0.001), "0.999 999 708");
  EXPECT_EQ(kg(1e-9), "0.999 999 708");
  EXPECT_EQ(figureText(withKg(within(2.923e-7, 0.01)), Figure::Unavailability), "2.9 × 10⁻⁷");
}

TEST(SettledDigits, OfKgComeFromTheUnavailability) {
  EXPECT_EQ(figureText(withKg(within(1.234e-20, 0.05)), Figure::Kg), "1 − 1.2 × 10⁻²⁰");
  EXPECT_EQ(figureText(withKg(within(9.7e-5, 0.2)), Figure::Kg), "0.9999");
  EXPECT_EQ(figureText(withKg(within(0.432, 0.01)), Figure::Kg), "0.57");
}

TEST(SettledDigits, AreCountedInTheUnitThatIsShown) {
  EXPECT_EQ(answerText(within(24.1 / 60, 0.01), Measure::Hours), "24 min");
  EXPECT_EQ(answerText(within(1.43 * 8760, 0.04), Measure::Hours), "1.4 y");
  EXPECT_EQ(answerText(within(24.3 / 60, 0.05), Measure::Hours), "24 min") << "20 min would leave the interval";
}

TEST(SettledDigits, NoOutageSeenIsNoCertainty) {
  const Results results = withKg({0., Method::Simulation, Interval{0, 2.1e-5}});
  EXPECT_EQ(figureText(results, Figure::Kg), "≥ 0.999 97");
  EXPECT_EQ(figureText(results, Figure::Unavailability), "≤ 3 × 10⁻⁵");
  EXPECT_EQ(answerText({0., Method::Bounds, Interval{0, 0.19}}, Measure::Hours), "≤ 20 min");
}

TEST(SettledDigits, WhatWasObservedKeepsItsDigits) {
  EXPECT_EQ(answerText({123., Method::None, Interval{40, 600}}, Measure::Hours), "123 h");
}

TEST(SettledDigits, StayInsideTheIntervalAndItsEndsOutside) {
  std::mt19937 random(1);
  const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
  for (int round = 0; round < 2000; ++round) {
    const Answer answer = within(std::pow(10, uniform(-12, 9)), std::pow(10, uniform(-2.2, -0.1)));
    const auto [low, high] = *answer.interval;
    const std::string range = rangeText(answer, Measure::Count);
    SCOPED_TRACE(range);
    EXPECT_THAT(parseNumber(answerText(answer, Measure::Count)), testing::AllOf(testing::Ge(low), testing::Le(high)));
    EXPECT_LE(parseNumber(range.substr(0, range.find(" to "))), low);
    EXPECT_GE(parseNumber(range.substr(range.find(" to ") + 4)), high);
  }
}

TEST(Intervals, NarrowBoundsStillHoldTheFigure) {
  const Results results = withKg(within(2.923e-7, 1e-5, Method::Bounds));
  EXPECT_EQ(methodAndIntervalText(results, Figure::Kg), "proven bounds: 0.999 999 707 to 0.999 999 708");
}

TEST(Intervals, SayHowTheyWereGot) {
  const auto brief = [](const Answer& down) { return briefMethodText(withKg(down), Figure::Unavailability); };
  EXPECT_EQ(brief(within(1e-6, 0.032)), "simulated ±4 %");
  EXPECT_EQ(brief(within(1e-6, 1e-4, Method::Bounds)), "bounds ±0.01 %");
  EXPECT_EQ(brief(within(1e-6, 0.124, Method::Estimate)), "estimate ±13 %");
  EXPECT_EQ(briefMethodText(withKg(within(0.002, 0.5)), Figure::Kg), "simulated: 0.9970 to 0.9990");
  EXPECT_EQ(meaningOfIntervals({Method::Reduction, Method::None}), "");
  EXPECT_THAT(meaningOfIntervals({Method::Bounds, Method::Estimate}),
              testing::AllOf(HasSubstr("not proven"), testing::Not(HasSubstr("95 %"))));
}

TEST(Intervals, JsonNamesAnEstimate) {
  const JudgedDiagram verdict{{DiagramId("d"), "", withKg(within(0.25, 0.5, Method::Estimate))}, {Figure::Kg}, {}};
  EXPECT_THAT(figuresJson({&verdict, 1}), HasSubstr(R"("kg": "estimate")"));
}

}  // namespace
}  // namespace rbd
