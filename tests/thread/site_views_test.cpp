#include <gmock/gmock.h>

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "fileformat/project_file.h"
#include "graph/lookup.h"
#include "gui/drawing/pages/answers.h"
#include "gui/drawing/pages/study.h"
#include "gui/editing/paper_marks.h"
#include "gui/editing/what_if.h"
#include "tests/thread/mailbox.h"

namespace rbd {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Key;
using testing::Pair;

const NodeId it("it");
const NodeId cooling("cooling");
const NodeId grid("grid");
const NodeId modules("modules");
const NodeId chiller("chiller");

// An outage that ends at a constant rate outlasts the minute of ride-through with the chance exp(−rate × 1 min).
const double itDown = std::pow(0.01 / 1.01, 2) * std::exp(-0.2 / 60);
const double coolingDown = 0.002 / 1.002 * std::exp(-0.05 / 60);

class SmallSite : public testing::Test {
 protected:
  SmallSite() {
    session.onChange = [this](Changed change) {
      if (change < Changed::Model) return;
      live.follow(session);
      findings.follow(session, live.solved(session.snapshot()));
      player.follow(session);
    };
    session.open(readProject(POWERRBD_SOURCE_DIR "/tests/support/small-site.rbd"));
  }

  void settle() {
    mailbox.deliverWhile([&] { return live.isWorking() || findings.isWorking() || player.isWorking(); });
  }
  Marks marks() const { return marksOf(session, live, findings, player); }
  double figure(Figure which) const { return answerOf(live.results(), which).value.value(); }

  Mailbox mailbox;
  Session session;
  LiveResults live{mailbox.poster(), [] {}};
  LiveFindings findings{mailbox.poster(), [] {}};
  TimeLinePlayer player{mailbox.poster(), [] {}};
};

TEST_F(SmallSite, KgComesBeforeTheLoadsAndEachLoadGetsItsOwn) {
  mailbox.deliverWhile([&] { return live.isStale(); });
  EXPECT_THAT(live.loads(), IsEmpty());
  settle();
  ASSERT_EQ(live.loads().size(), 2U);
  EXPECT_NEAR(live.loads()[0].unavailability.value.value(), itDown, 0.02 * itDown);
  EXPECT_NEAR(live.loads()[1].unavailability.value.value(), coolingDown, 0.02 * coolingDown);
  EXPECT_THAT(marks().loadKg, ElementsAre(Pair(cooling, HasSubstr("0.998")), Pair(it, HasSubstr("0.999"))));
  EXPECT_THAT(marks().redundancy, ElementsAre(Pair(modules, "N+1")));
}

TEST_F(SmallSite, FiguresAndMarksTurnToALoad) {
  settle();
  EXPECT_THAT(marks().singlePoints, ElementsAre(Key(chiller), Pair(grid, testing::DoubleNear(48 + 1. / 60, 1e-9))));
  EXPECT_THAT(marks().notMaintainable, ElementsAre(chiller));
  session.turnTo(it);
  settle();
  EXPECT_NEAR(figure(Figure::Unavailability), itDown, 0.02 * itDown);
  EXPECT_THAT(marks().singlePoints, ElementsAre(Key(grid)));
  EXPECT_THAT(marks().notMaintainable, IsEmpty());
  EXPECT_THAT(marks().shade[chiller], testing::Le(1e-9));
}

TEST_F(SmallSite, APlainSupplyHasNoMarksUntilTheyAreAskedFor) {
  session.open(readProject(POWERRBD_SOURCE_DIR "/library/examples/buffered-12v-supply.rbd"));
  settle();
  EXPECT_THAT(marks().singlePoints, IsEmpty());
  findings.markWeakPoints(true);
  findings.follow(session, live.solved(session.snapshot()));
  settle();
  EXPECT_THAT(marks().singlePoints, testing::Not(IsEmpty()));
}

TEST_F(SmallSite, TheModelsWarningsJoinTheProblemsAndLeaveThem) {
  session.edit("", [](Draft& draft) { findNode(draft.diagram(), it)->as<Load>()->demand = Power{300}; });
  mailbox.deliverWhile([&] { return findings.isWorking(); });
  const auto aboutTheLoad = testing::Contains(testing::Field(&Problem::message, HasSubstr("doesn't get its 300 kW")));
  EXPECT_THAT(findings.problems(), aboutTheLoad);
  EXPECT_THAT(marks().flagged, testing::Contains(it));
  session.undo();
  mailbox.deliverWhile([&] { return findings.isWorking(); });
  EXPECT_THAT(findings.problems(), testing::Not(aboutTheLoad));
}

TEST_F(SmallSite, AWhatIfPlaysToItsEndAndSaysWhyKgIsZero) {
  session.setFailed(Failures{grid});
  settle();
  std::vector<std::string> story{headlineOf(*player.now())};
  EXPECT_THAT(marks().moment->closed, IsEmpty());
  while (player.isPlaying()) {
    player.playOn();
    story.push_back(headlineOf(*player.now()));
  }
  EXPECT_THAT(story, ElementsAre("Diesel: called", "Diesel: switched in", "Diesel: out of fuel", "IT: down"));
  EXPECT_EQ(figure(Figure::Kg), 0);
  EXPECT_EQ(whyKgIsZero(session.diagram(), player.moments(), cooling),
            "In the long run nothing is left: Cooling is down after 48 h 1 min, and stays down. Diesel: out of fuel.");
  player.step(-2);
  EXPECT_THAT(marks().moment->closed, ElementsAre(NodeId("diesel")));
  EXPECT_THAT(marks().loadKg, IsEmpty());
  player.step(-2);
  EXPECT_EQ(player.place(), 0U);
}

TEST_F(SmallSite, OneFailedUnitLeavesTheOther) {
  session.turnTo(it);
  session.setFailed(Failures{{modules, 1}});
  settle();
  const double expected = 0.01 / 1.01 * std::exp(-0.1 / 60);
  EXPECT_NEAR(figure(Figure::Unavailability), expected, 0.02 * expected);
  EXPECT_THAT(marks().failedUnits, ElementsAre(Pair(modules, 1)));
  EXPECT_EQ(whyKgIsZero(session.diagram(), player.moments(), {}), "");
}

TEST_F(SmallSite, AFoldedCausePlaysAllItsUnitsUntilTheNextEdit) {
  const SolvedProject solved(session.project());
  const Results results = solved.solutionOf(session.diagram().id).figures(std::array{Figure::OutageCauses});
  const OutageCause& cause = results.foldedCauses.at(1);
  ASSERT_EQ(causeText(cause), "2 × Modules");
  player.show(session, {causeText(cause), cause.items, cause.nodes});
  settle();
  EXPECT_THAT(player.moments().back().down, ElementsAre(it));
  EXPECT_THAT(marks().cause, ElementsAre(modules));
  EXPECT_THAT(marks().failed, ElementsAre(modules));
  session.edit("", [](Draft& draft) { draft.diagram().name = "Other"; });
  EXPECT_FALSE(player.isOn());
}

}  // namespace
}  // namespace rbd
