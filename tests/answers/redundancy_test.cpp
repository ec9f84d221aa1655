#include "solvers/redundancy.h"

#include <gmock/gmock.h>

#include "tests/answers/sites.h"

namespace rbd {
namespace {

using namespace sites;

std::string rated(const std::string& id, int count, double kilowatts, const std::string& more = "") {
  return item(id, fmt::format("count='{}' rating='{} kW' {}", count, kilowatts, more));
}

std::string demand(double kilowatts, const std::string& id = "it", int priority = 1) {
  return load(id, fmt::format("demand='{} kW' priority='{}'", kilowatts, priority));
}

std::string wholeOf(const std::string& body, const std::string& before = "") {
  const auto whole = redundanciesOf(site(body, before), top).whole;
  return whole ? textOf(*whole) : "none";
}

TEST(Redundancy, OfOneBlockFollowsTheDemand) {
  for (const auto& [kilowatts, expected] :
       std::map<double, std::string>{{400, "N+2"}, {800, "N+1"}, {801, "N"}, {1200, "N"}, {1201, "short"}}) {
    EXPECT_EQ(wholeOf(rated("sets", 3, 400) + demand(kilowatts) + links("in>sets>it")), expected);
  }
  EXPECT_EQ(wholeOf(rated("sets", 4, 400, "need='3'") + demand(400) + links("in>sets>it")), "N+1");
  EXPECT_EQ(wholeOf(rated("sets", 3, 400) + "<out demand='0.8 MW'/>" + links("in>sets>out")), "N+1");
  EXPECT_EQ(wholeOf(rated("sets", 3, 400) + links("in>sets>out")), "none");
}

std::string side(const std::string& name, int count) {
  return rated("ups-" + name, count, 400, "type='ups'") + rated("pdu-" + name, 1, 1000, "type='pdu'") +
         links(fmt::format("in>ups-{0}>pdu-{0}>it", name));
}

TEST(Redundancy, CountsSidesAndTheirSpares) {
  EXPECT_EQ(wholeOf(side("a", 3) + demand(800)), "N+1");
  EXPECT_EQ(wholeOf(side("a", 2) + side("b", 2) + demand(800)), "2N");
  EXPECT_EQ(wholeOf(side("a", 3) + side("b", 2) + demand(800)), "2N");
  EXPECT_EQ(wholeOf(side("a", 1) + side("b", 1) + demand(800)), "N");

  const Redundancies both = redundanciesOf(site(side("a", 3) + side("b", 3) + demand(800)), top);
  EXPECT_EQ(textOf(both.whole.value()), "2(N+1)");
  EXPECT_EQ(both.blocks.at(NodeId("ups-a")), (Redundancy{1, 1, 1200, 800}));
  EXPECT_THAT(both.stages, testing::Contains(RatedStage{{NodeId("ups-a"), NodeId("ups-b")}, {2, 1, 2400, 800}}));
}

TEST(Redundancy, LosesTheLargestUnitFirst) {
  const std::string sets = rated("a", 1, 600) + rated("b", 1, 300) + rated("c", 1, 300) + junction("bus") +
                           links("in>a>bus>it in>b>bus in>c>bus");
  EXPECT_EQ(wholeOf(sets + demand(600)), "N+1");
  EXPECT_EQ(wholeOf(sets + demand(700)), "N");
}

TEST(Redundancy, FourToMakeThreeSparesOneThoughItHasTheKilowattsForTwo) {
  std::string body;
  for (const std::string name : {"a", "b", "c", "d"}) body += rated(name, 1, 800) + links("in>" + name);
  for (const std::string row : {"ab", "ac", "ad", "bc", "bd", "cd"}) {
    body += demand(250, row) + links(fmt::format("{0}>{2} {1}>{2}", row[0], row[1], row));
  }
  EXPECT_EQ(wholeOf(body), "N+1");
}

TEST(Redundancy, ATieMakesTwoSidesOnlyIfItCarriesTheOtherLoad) {
  const auto withTie = [](double kilowatts) {
    return wholeOf(rated("a", 1, 800) + rated("b", 1, 800) + rated("tie", 1, kilowatts, "standby-for='x y'") +
                   junction("x") + junction("y") + demand(400, "p") + demand(400, "q") +
                   links("in>a>x>p in>b>y>q x=tie=y"));
  };
  EXPECT_EQ(withTie(400), "2N");
  EXPECT_EQ(withTie(300), "N");
}

TEST(Redundancy, ALoadIsGradedWithoutThoseThatWouldBeShedForIt) {
  const Redundancies found =
      redundanciesOf(site(item("grid") + rated("sets", 2, 400, "standby-for='grid'") + junction("bus") + demand(400) +
                          demand(500, "cooling", 2) + links("in>grid>bus>it in>sets>bus>cooling")),
                     top);
  EXPECT_EQ(textOf(found.loads.at(NodeId("it"))), "N+1");
  EXPECT_EQ(textOf(found.loads.at(NodeId("cooling"))), "short");
}

TEST(Redundancy, LooksIntoGroupsAndSubDiagrams) {
  const std::string group = standby("s", {rated("a", 1, 400), rated("b", 1, 400), rated("c", 1, 400)}, 2);
  EXPECT_EQ(wholeOf(group + demand(800) + links("in>s>it")), "N+1");
  EXPECT_EQ(wholeOf(group + demand(900) + links("in>s>it")), "short");
  const std::string inner = "<diagram id='i'>" + rated("m", 3, 400) + links("in>m>out") + "</diagram>";
  EXPECT_EQ(
      wholeOf("<block id='a' diagram='i'/><block id='b' diagram='i'/>" + demand(800) + links("in>a>it in>b>it"), inner),
      "2(N+1)");
}

}  // namespace
}  // namespace rbd
