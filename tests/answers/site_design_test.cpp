#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <vector>

#include "graph/checks.h"
#include "graph/lookup.h"
#include "solvers/cost.h"
#include "solvers/design/improve.h"
#include "solvers/design/sweep.h"
#include "tests/answers/sites.h"

namespace rbd {
namespace {

using namespace sites;
using testing::IsEmpty;

/// Of an item().
constexpr double q = 1e-3 / 1.001;

const std::string ups = "<part id='ups' rating='400 kW' cost='100'><life rate='1e-4'/><repair mean='10'/></part>";

Project withEverything() {
  return site(item("grid") + item("set", "standby-for='grid' transfer-time='1 min' autonomy='8 h'") +
                  "<block id='a' name='a' part='ups'/><block id='b' part='ups'/>" + junction("x") + junction("y") +
                  item("strings", "count='2' autonomy-per-unit='1 h' charged-from='a'") +
                  load("fans", "demand='50 kW'") +
                  "<out demand='500 kW' ride-through='10 s'/><common-cause id='c' members='a b' beta='0.1'/>"
                  "<maintenance id='w' members='a b' every='1 y' duration='4 h'/>"
                  "<maintenance id='v' members='set' every='0.5 y' duration='2 h'/>"
                  "<blackout members='grid' duration='1 d'/>" +
                  links("in>grid>a>x>out in>set>a grid>b>y>out y>fans in>strings>x"),
              ups + "<diagram id='other'><block id='u' part='ups'/>" + links("in>u>out") + "</diagram>");
}

Parameter parameterNamed(const Project& model, const std::string& label) {
  const std::vector<Parameter> all = parametersOf(model, top);
  return all.at(std::ranges::find(all, label, &Parameter::label) - all.begin());
}

TEST(SiteSweep, EachNewNumberReadsBack) {
  const Project model = withEverything();
  for (const char* label : {"a: rating", "out: demand", "fans: demand", "out: ride-through", "set: transfer time",
                            "set: autonomy", "strings: autonomy of a string", "w: period", "w: duration",
                            "Length of the blackout", "Every ups: rating", "Every ups: failure rate"}) {
    const Parameter before = parameterNamed(model, label);
    const Project changed = withParameter(model, before.id, 2 * before.value);
    EXPECT_DOUBLE_EQ(parameterNamed(changed, label).value, 2 * before.value) << label;
    EXPECT_THAT(errorsOf(changed), IsEmpty()) << label;
  }
}

TEST(SiteSweep, MovesAPartInAllItsBlocksAndFollowsOneLoad) {
  const Project model = site("<block id='a' name='a' part='ups'/><block id='b' part='ups'/>" +
                                 load("it", "demand='500 kW'") + load("lamp") + links("in>a>it in>b>it a>lamp"),
                             ups);
  const auto downAt = [&](const char* label, double value, const char* load) {
    const auto results =
        sweep(model, top, parameterNamed(model, label).id, Figure::Kg, std::vector{value}, {}, NodeId(load));
    return results.at(0).figures.at(Figure::Unavailability).value.value();
  };
  EXPECT_NEAR(downAt("Every ups: rating", 499, "it"), 2 * q - q * q, 1e-12);
  EXPECT_NEAR(downAt("Every ups: rating", 500, "it"), q * q, 1e-14);
  EXPECT_NEAR(downAt("a: rating", 500, "it"), q, 1e-12);
  EXPECT_NEAR(downAt("Every ups: rating", 500, "lamp"), q, 1e-12);
}

TEST(SiteImprove, EachKindIsOfferedAndLeavesASoundProject) {
  const Project model = withEverything();
  std::set<ChangeKind> kinds;
  for (const Change& change : changesOf(model, top)) {
    kinds.insert(change.kind);
    const Project changed = withChange(model, top, change);
    EXPECT_NE(changed, model) << change.description;
    EXPECT_THAT(errorsOf(changed), IsEmpty()) << change.description;
    EXPECT_EQ(*findDiagram(changed, DiagramId("other")), *findDiagram(model, DiagramId("other")));
    EXPECT_EQ(changed.parts, model.parts);
    EXPECT_NEAR(change.cost.value_or(0), *costOf(changed, top) - *costOf(model, top), 1e-9) << change.description;
    EXPECT_FALSE(nodesOf(change, *findDiagram(model, top)).empty());
    // A new block escapes neither the service nor the blackout.
    const Diagram& diagram = *findDiagram(changed, top);
    if (change.kind != ChangeKind::Twin) continue;
    EXPECT_EQ(diagram.blackout->members.size(), change.node == NodeId("grid") ? 2U : 1U);
    EXPECT_EQ(diagram.plannedWork.size(), change.node == NodeId("grid") ? 2U : 3U);
  }
  using enum ChangeKind;
  EXPECT_THAT(kinds, testing::IsSupersetOf({MoreFuel, FasterTransfer, HigherRating, WeakerCommonCause, StaggeredWork,
                                            Tie, LongerAutonomy, OneMoreUnit}));
}

Answer savedBy(const Project& model, const std::string& description, Saving saving = Saving::Downtime,
               const Premises& premises = {}) {
  Solution solution(borrowed(model), top, premises);
  for (const Improvement& one : improvementsOf(solution, {}, {}, saving)) {
    if (one.change.description == description) return one.saved;
  }
  return {};
}

TEST(SiteImprove, AHigherRatingMakesASpare) {
  const Project model =
      site("<block id='a' name='a' part='ups' count='2'/>" + load("it", "demand='500 kW'") + links("in>a>it"), ups);
  EXPECT_NEAR(savedBy(model, "a: raise the rating to 500 kW").value.value(), 8760 * 2 * q * (1 - q), 1e-7);
}

TEST(SiteImprove, StaggeredWorkSavesTheHoursWhenBothWereOut) {
  const Project model = site(item("a") + item("b") + "<maintenance id='w' members='a b' every='1 y' duration='8 h'/>" +
                             links("in>a>out in>b>out"));
  const Answer saved = savedBy(model, "w: do b on a date of its own");
  EXPECT_NEAR(saved.value.value(), 8 * (1 - q) * (1 - q),
              saved.interval ? saved.interval->high - saved.interval->low : 1e-6);
}

TEST(SiteImprove, RanksByMoneyOrForOneLoad) {
  const Project model = site(item("a") + block("b", rate(1e-3), mean(10)) + load("p", "cost-per-hour='1000'") +
                             load("r", "cost-per-hour='1'") + links("in>a>p in>b>r"));
  Solution solution(borrowed(model), top);
  EXPECT_EQ(improvementsOf(solution).at(0).change.node, NodeId("b"));
  EXPECT_EQ(improvementsOf(solution, {}, {}, Saving::OutageCost).at(0).change.node, NodeId("a"));
  EXPECT_NEAR(savedBy(model, "a: add a parallel twin", Saving::OutageCost).value.value(), 8760e3 * (q - q * q), 1e-4);
  const Premises ofOne{.load = NodeId("p")};
  EXPECT_NEAR(savedBy(model, "a: add a parallel twin", Saving::Downtime, ofOne).value.value(), 8760 * (q - q * q),
              1e-7);
  EXPECT_FALSE(savedBy(model, "b: add a parallel twin", Saving::Downtime, ofOne).value);

  const Project free = site(item("a") + links("in>a>out"));
  EXPECT_THROW(savedBy(free, "", Saving::OutageCost), Refusal);
}

}  // namespace
}  // namespace rbd
