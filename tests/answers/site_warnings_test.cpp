#include "solvers/site_warnings.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "tests/answers/sites.h"

namespace rbd {
namespace {

using namespace sites;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

/// Those beyond problemsOf(), each after its culprit.
std::vector<std::string> warningsOf(const Project& model) {
  const std::vector<Problem> all = allProblemsOf(model, top);
  EXPECT_EQ(allProblemsOf(model).size(), all.size());
  std::vector<std::string> texts;
  for (std::size_t index = problemsOf(model, top).size(); index < all.size(); ++index) {
    texts.push_back(all[index].culprit.value().text() + ": " + all[index].message);
  }
  return texts;
}

auto only(const std::string& culprit, const std::string& words) {
  return ElementsAre(AllOf(StartsWith(culprit + ": "), HasSubstr(words)));
}

TEST(SiteWarnings, ASoundSiteHasNone) { EXPECT_THAT(warningsOf(smallHall()), IsEmpty()); }

TEST(SiteWarnings, ABlockThatIsWantedWhenAllIsSound) {
  const std::string body = item("set", "standby-for='bus'") + junction("bus") + links("in>set>bus>out");
  EXPECT_THAT(warningsOf(site(body)), only("set", "never waits"));
  EXPECT_THAT(warningsOf(site("<block id='s' diagram='i' count='3'/>" + links("in>s>out"),
                              "<diagram id='i'>" + body + "</diagram>")),
              only("set", "never waits"));
}

TEST(SiteWarnings, ALoadThatIsNotServed) {
  EXPECT_THAT(warningsOf(site(item("ups", "rating='300 kW'") + load("it", "demand='250 kW'") +
                              load("fans", "demand='100 kW' priority='2'") + links("in>ups>it ups>fans"))),
              only("fans", "its 100 kW"));
}

TEST(SiteWarnings, AWatchedNodeOrARunningBranchThatCanBeShort) {
  const auto watching = [](const std::string& watched, const std::string& need) {
    return warningsOf(site(item("sets", "count='2' rating='400 kW' " + need) + junction("bus") +
                           item("spare", "rating='800 kW' standby-for='" + watched + "'") +
                           load("it", "demand='800 kW'") + links("in>sets>bus>it in>spare>bus")));
  };
  EXPECT_THAT(watching("bus", ""), only("spare", "only 400 of 800 kW"));
  EXPECT_THAT(watching("bus", "need='2'"), IsEmpty());
  EXPECT_THAT(watching("it", ""), IsEmpty());

  const auto grouped = [](const std::string& need) {
    return warningsOf(
        site(standby("s", {item("sets", "count='2' rating='400 kW' " + need), item("spare", "rating='1 MW'")}) +
             load("it", "demand='800 kW'") + links("in>s>it")));
  };
  EXPECT_THAT(grouped(""), only("s", "only 400 of 800 kW"));
  EXPECT_THAT(grouped("need='2'"), IsEmpty());
}

TEST(SiteWarnings, FuelThatCanBeWantedWhileItsChargerIsLive) {
  const auto withRoles = [](const std::string& roles) {
    return warningsOf(site(item("grid") + item("feeder") + item("set", "autonomy='8 h' " + roles) +
                           links("in>grid>feeder>out in>set>out")));
  };
  EXPECT_THAT(withRoles("standby-for='feeder' charged-from='grid'"), only("set", "never runs out"));
  EXPECT_THAT(withRoles("standby-for='grid' charged-from='feeder'"), IsEmpty());
}

TEST(SiteWarnings, CautiousWorkThatCanNeverBeDone) {
  const auto withWork = [](const std::string& member, const std::string& time) {
    return warningsOf(smallHall(
        fmt::format("<maintenance id='w' members='{}' every='1 y' duration='{}' cautious='true'/>", member, time)));
  };
  EXPECT_THAT(withWork("ats", "11 min"), only("w", "\"cooling\" would go down"));
  EXPECT_THAT(withWork("ats", "10 min"), IsEmpty());
  EXPECT_THAT(withWork("module", "8 h"), IsEmpty());
}

}  // namespace
}  // namespace rbd
