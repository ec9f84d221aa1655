#include <gmock/gmock.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "solvers/solve.h"
#include "solvers/verdicts.h"
#include "tests/answers/sites.h"

namespace rbd {
namespace {

using namespace sites;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

Results checked(const Project& model, const std::optional<NodeId>& load = {}) {
  return solve(model, top,
               {.figures = {Figure::SinglePoints, Figure::SinglePointCount, Figure::NotMaintainable}, .load = load});
}

std::map<std::string, double> hoursOf(const std::vector<SinglePoint>& points) {
  std::map<std::string, double> hours;
  for (const SinglePoint& point : points) hours[point.item.text()] = point.hoursToOutage;
  return hours;
}

auto after(const char* id, double hours) { return Pair(id, DoubleNear(hours, 1e-9)); }

TEST(SinglePoints, WaitForBatteriesFuelAndRideThrough) {
  const Results results = checked(smallHall());
  EXPECT_THAT(hoursOf(results.singlePoints),
              ElementsAre(after("ats", 1 / 6.0), after("chiller", 1 / 6.0), after("grid", 48 + 1 / 6.0)));
  EXPECT_EQ(results.figures.at(Figure::SinglePointCount).value, 3);
  EXPECT_THAT(results.singlePoints.back().loads, testing::UnorderedElementsAre(NodeId("it"), NodeId("cooling")));
  EXPECT_THAT(hoursOf(results.notMaintainable), ElementsAre(after("ats", 1 / 6.0), after("chiller", 1 / 6.0)));
}

TEST(SinglePoints, OfOneLoadAreItsOwn) {
  EXPECT_THAT(hoursOf(checked(smallHall(), NodeId("it")).singlePoints),
              ElementsAre(after("ats", 0.25), after("grid", 48.25)));
}

TEST(SinglePoints, AGapIsAnOutageUnlessTheTransferIsPrepared) {
  const Results results =
      checked(site(item("a") + item("b", "standby-for='a' transfer-time='30 min'") + links("in>a>out in>b>out")));
  EXPECT_THAT(hoursOf(results.singlePoints), ElementsAre(after("a", 0)));
  EXPECT_THAT(results.notMaintainable, IsEmpty());
  EXPECT_EQ(verdictsOf(results).concurrentlyMaintainable.holds, true);
}

TEST(SinglePoints, ABatteryOfJustEightHoursSeesTheWorkOut) {
  const auto withAutonomy = [](const std::string& time) {
    return checked(
        site(item("a") + item("b", "charged-from='a' autonomy='" + time + "'") + links("in>a>out in>b>out")));
  };
  EXPECT_THAT(withAutonomy("8 h").notMaintainable, IsEmpty());
  EXPECT_EQ(withAutonomy("479 min").notMaintainable.size(), 1U);
}

TEST(SinglePoints, NameEachUnitAndCopyAndACauseIsNotServiced) {
  const std::string inner = "<diagram id='i'>" + item("x", "count='2'") + item("y", "count='2' need='1'") +
                            "<common-cause id='c' members='y' beta='0.1'/>" + links("in>x>y>out") + "</diagram>";
  const Results results = checked(site("<block id='s' diagram='i' count='2'/>" + links("in>s>out"), inner));
  EXPECT_THAT(hoursOf(results.singlePoints), ElementsAre(after("s#1/c", 0), after("s#1/x#1", 0), after("s#1/x#2", 0),
                                                         after("s#2/c", 0), after("s#2/x#1", 0), after("s#2/x#2", 0)));
  EXPECT_EQ(results.notMaintainable.size(), 4U);
  EXPECT_THAT(checked(site("<block id='s' diagram='i' count='2' need='1'/>" + links("in>s>out"), inner)).singlePoints,
              IsEmpty());
}

TEST(SinglePoints, SayWhenNothingNeedFail) {
  const Results results = checked(site(item("cell", "autonomy='30 d'") + links("in>cell>out")));
  EXPECT_THAT(verdictsOf(results).faultTolerant.reason, HasSubstr("after 30 d even with all sound"));
}

}  // namespace
}  // namespace rbd
