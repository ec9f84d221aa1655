#include "solvers/verdicts.h"

#include <gmock/gmock.h>

namespace rbd {
namespace {

using testing::HasSubstr;

TEST(Verdicts, NameWhatStopsThemWithLikeUnitsOnce) {
  Results results{.figures = {{Figure::SinglePoints, {.method = Method::Reduction}},
                              {Figure::NotMaintainable, {.method = Method::Reduction}}}};
  results.singlePoints = {{ItemId("pdu#1"), NodeId("pdu"), "PDU#1", 0},
                          {ItemId("pdu#2"), NodeId("pdu"), "PDU#2", 0},
                          {ItemId("grid"), NodeId("grid"), "Feed #1", 48 + 1 / 6.0}};
  const Verdicts verdicts = verdictsOf(results);
  EXPECT_EQ(verdicts.faultTolerant.holds, false);
  EXPECT_THAT(verdicts.faultTolerant.reason, HasSubstr("PDU (at once) and Feed #1 (after 48 h 10 min)."));
  EXPECT_EQ(verdicts.concurrentlyMaintainable.holds, true);
  EXPECT_THAT(verdicts.caveat, HasSubstr("not a certification"));
  EXPECT_FALSE(verdictsOf({}).faultTolerant.holds);
}

TEST(Verdicts, DelaysTakeTheUnitsThatPeopleUse) {
  EXPECT_EQ(delayText(0.02 / 3600), "after 20 ms");
  EXPECT_EQ(delayText(15.0 / 3600), "after 15 s");
  EXPECT_EQ(delayText(315.0 / 3600), "after 5 min 15 s");
  EXPECT_EQ(delayText(1 - 1e-9), "after 1 h");
  EXPECT_EQ(delayText(720), "after 30 d");
}

DesignCosts costs(double blocks, double outages) { return {blocks, {outages, Method::Reduction}}; }

TEST(Payback, IsTheExtraCostOverTheYearlySaving) {
  const Payback payback = paybackOf(costs(180, 5), costs(100, 30));
  EXPECT_EQ(payback.kind, Payback::Kind::PaysBack);
  EXPECT_EQ(payback.years.value, 3.2);
  EXPECT_EQ(payback.brief, "3.2 years");
  EXPECT_EQ(paybackOf(costs(100, 30), costs(180, 5)).kind, Payback::Kind::CheaperAtFirst);
  EXPECT_EQ(paybackOf(costs(100, 5), costs(100, 30)).kind, Payback::Kind::AtOnce);
  EXPECT_EQ(paybackOf(costs(180, 30), costs(100, 30)).kind, Payback::Kind::Never);
}

TEST(Payback, SaysWhatIsMissingAndClaimsNothingFromNoise) {
  EXPECT_THAT(paybackOf({1, {}}, costs(1, 1)).sentence, HasSubstr("give a load"));
  EXPECT_THAT(paybackOf({std::nullopt, {1, Method::Reduction}}, costs(1, 2)).sentence, HasSubstr("give the blocks"));
  EXPECT_EQ(paybackOf({1, {0, Method::Reduction, {}, "Add one."}}, costs(1, 1)).sentence, "Add one.");
  const DesignCosts noisy{200, {20, Method::Simulation, Interval{15, 25}}};
  EXPECT_EQ(paybackOf(noisy, costs(100, 24)).kind, Payback::Kind::Unknown);
  const Interval years = paybackOf(noisy, costs(100, 35)).years.interval.value();
  EXPECT_DOUBLE_EQ(years.low, 5);
  EXPECT_DOUBLE_EQ(years.high, 10);
}

}  // namespace
}  // namespace rbd
