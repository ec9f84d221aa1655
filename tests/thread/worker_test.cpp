#include <gtest/gtest.h>

#include <future>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "graph/errors.h"
#include "gui/drawing/in_parallel.h"
#include "gui/drawing/pages/study.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/live_results.h"
#include "tests/thread/mailbox.h"

namespace rbd {
namespace {

LatestJob::Work endless(std::promise<void>& started) {
  return [&started](const Progress& progress) -> LatestJob::Action {
    started.set_value();
    while (true) progress.advance(0.5);
  };
}

Fragment part(double rate) {
  return fragmentOf({.id = NodeId("a"), .body = Block{.behaviour = Ageing{ByRate{{rate}}, ByMean{{1}}}}});
}

TEST(LatestJob, ANewerJobCancelsTheRunningOne) {
  Mailbox mailbox;
  std::promise<void> started;
  LatestJob job(mailbox.poster());
  std::vector<std::string> heard;
  const auto hear = [&](const std::string& text) { heard.push_back(text); };
  job.start(endless(started), hear, [&](double) { hear("stale progress"); });
  started.get_future().wait();
  job.start([&](const Progress&) -> LatestJob::Action { throw Refusal("newer"); }, hear);
  mailbox.deliverWhile([&] { return job.isBusy(); });
  EXPECT_EQ(heard, std::vector<std::string>{"newer"});
}

TEST(LatestJob, DeliversStepsInOrderUntilItIsCancelled) {
  Mailbox mailbox;
  LatestJob job(mailbox.poster());
  std::vector<int> heard;
  const auto count = [&](int first) {
    job.startSteps(
        [&heard, first](const Progress&, const LatestJob::Deliver& deliver) {
          for (int step = first; step < first + 3; ++step) deliver([&heard, step] { heard.push_back(step); });
        },
        [](const std::string& why) { ADD_FAILURE() << why; });
  };
  count(1);
  mailbox.deliverWhile([&] { return heard.empty(); });
  count(10);
  mailbox.deliverWhile([&] { return job.isBusy(); });
  EXPECT_EQ(heard, (std::vector{1, 10, 11, 12}));
}

TEST(InParallel, DoesEachOnceAndReportsOnlyToTheCaller) {
  std::vector<int> times(200);
  const Progress progress{nullptr, [caller = std::this_thread::get_id()](double share) {
                            EXPECT_EQ(std::this_thread::get_id(), caller);
                            EXPECT_LE(share, 1);
                          }};
  inParallel(times.size(), progress, [&](std::size_t index, const Progress& own) {
    ++times[index];
    own.advance(1);
  });
  EXPECT_EQ(times, std::vector<int>(200, 1));
  const auto failAtSeven = [](std::size_t index, const Progress&) {
    if (index == 7) throw Refusal("seven");
  };
  EXPECT_THROW(inParallel(20, {}, failAtSeven), Refusal);
}

TEST(LiveResults, GiveKgFirstAndKeepTheOthersAsStaleUntilTheyCome) {
  Mailbox mailbox;
  Session session;
  LiveResults live(mailbox.poster(), [] {});
  session.onChange = [&](Changed) { live.follow(session); };
  const auto valueOf = [&](Figure figure) { return *live.results().figures.at(figure).value; };
  insertFragment(session, Beside{outId}, part(0.25));
  mailbox.deliverWhile([&] { return live.isWorking(); });
  insertFragment(session, Beside{outId}, part(0.25));
  mailbox.deliverWhile([&] { return live.isStale(); });
  EXPECT_NEAR(valueOf(Figure::Kg), 0.64, 1e-12);
  EXPECT_TRUE(live.isStale(Figure::Mttf));
  EXPECT_NEAR(valueOf(Figure::Mttf), 4, 1e-9);
  mailbox.deliverWhile([&] { return live.isBusy(); });
  EXPECT_NEAR(valueOf(Figure::Mttf), 2, 1e-9);
}

class LiveSite : public testing::Test {
 protected:
  LiveSite() {
    session.open(parseProject(readBytes(POWERRBD_SOURCE_DIR "/tests/models/data-hall.rbd"), "data-hall.rbd"));
    session.show(DiagramId("n1"));
    live.follow(session);
  }

  Answer shown() const { return answerOf(live.results(), Figure::Unavailability); }

  Mailbox mailbox;
  Session session;
  LiveResults live{mailbox.poster(), [] {}};
};

TEST_F(LiveSite, SharpensWithoutBeingBusyAndAViewReadsTheSame) {
  const auto width = [&] { return shown().interval->high - shown().interval->low; };
  mailbox.deliverWhile([&] { return live.isStale(); });
  const double first = width();
  mailbox.deliverWhile([&] { return live.isBusy(); });
  EXPECT_TRUE(live.isWorking());
  mailbox.deliverWhile([&] { return live.isWorking(); });
  EXPECT_LT(width(), first);
  EXPECT_LE(width() / 2, closeLook.margin * *shown().value);
  const Study study = studyOf(live.solved(session.snapshot()), session.diagram().id);
  EXPECT_EQ(answerOf(study.results, Figure::Unavailability).value, shown().value);
}

TEST_F(LiveSite, SharpensOnOnceAViewHasRead) {
  const auto margin = [&] { return (shown().interval->high - shown().interval->low) / 2 / *shown().value; };
  std::promise<void> started;
  LatestJob view(mailbox.poster());
  view.start([solved = live.solved(session.snapshot()),
              work = endless(started)](const Progress& progress) { return work(progress); },
             {});
  mailbox.deliverWhile([&] { return live.isBusy() || margin() > Precision{}.margin; });
  view.cancel();
  mailbox.deliverWhile([&] { return live.isWorking(); });
  EXPECT_LE(margin(), closeLook.margin);
}

TEST_F(LiveSite, EndsWithWhatWasPrintedWhileItSharpened) {
  mailbox.deliverWhile([&] { return live.isStale(); });
  Results printed;
  const auto print = [&](const SolvedProject& solved) { printed = studyOf(solved, session.diagram().id).results; };
  EXPECT_FALSE(live.handOver(session.snapshot(), print));
  mailbox.deliverWhile([&] { return live.isWorking(); });
  for (const Figure figure : mainFigures())
    EXPECT_EQ(answerOf(live.results(), figure).value, answerOf(printed, figure).value) << infoOf(figure).key;
}

TEST(LiveResults, ShowTheLastOfManyQuickEdits) {
  Mailbox mailbox;
  Session session;
  LiveResults live(mailbox.poster(), [] {});
  session.onChange = [&](Changed) { live.follow(session); };
  constexpr int blocks = 40;
  for (int count = 0; count < blocks; ++count) {
    insertFragment(session, Beside{outId}, part(0.01));
    EXPECT_TRUE(live.isStale());
  }
  mailbox.deliverWhile([&] { return live.isWorking(); });
  EXPECT_FALSE(live.isStale());
  EXPECT_NEAR(*live.results().figures.at(Figure::Kg).value, std::pow(1.01, -blocks), 1e-12);
  EXPECT_EQ(live.shares().size(), std::size_t{blocks});
}

TEST(LiveResults, AWhatIfAndATrialLeaveTheProjectAlone) {
  Mailbox mailbox;
  Session session;
  LiveResults live(mailbox.poster(), [] {});
  insertFragment(session, Beside{outId}, part(0.25));
  const Snapshot single = session.snapshot();
  insertFragment(session, InParallel{{NodeId("a")}}, part(1));
  const Snapshot pair = session.snapshot();
  session.setFailed(Failures{NodeId("a")});
  live.follow(session);
  live.tryOut(single, session.diagram().id);
  mailbox.deliverWhile([&] { return live.isBusy() || !live.trial(); });
  EXPECT_NEAR(*live.results().figures.at(Figure::Kg).value, 0.5, 1e-12);
  EXPECT_NEAR(*live.trial()->figures.at(Figure::Kg).value, 0.8, 1e-12);
  EXPECT_EQ(session.snapshot(), pair);
}

TEST(Simulation, RepeatsItselfOnAllCores) {
  Session session;
  insertFragment(session, Beside{outId}, part(0.25));
  const auto run = [&] {
    const SolveOptions options{.figures = {Figure::Unavailability}, .simulate = Simulate::Always};
    return solve(session.project(), session.diagram().id, options).figures.at(Figure::Unavailability).value.value();
  };
  auto other = std::async(std::launch::async, run);
  const double unavailability = run();
  EXPECT_EQ(unavailability, other.get());
  EXPECT_NEAR(unavailability, 0.2, 0.02);
}

}  // namespace
}  // namespace rbd
