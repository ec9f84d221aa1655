#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <utility>

#include "fileformat/project_file.h"
#include "graph/lookup.h"
#include "library/catalogue.h"
#include "library/data_folder.h"
#include "solvers/site_warnings.h"
#include "solvers/solve.h"

namespace rbd {
namespace {

using enum Figure;

Results solved(const std::string& example, const char* diagram, Figure figure) {
  return solve(readProject(dataFolder() / "examples" / (example + ".rbd")), DiagramId(diagram),
               {{figure}, Simulate::Never});
}

double figureOf(const std::string& example, const char* diagram, Figure figure) {
  return solved(example, diagram, figure).figures.at(figure).value.value_or(NAN);
}

TEST(Examples, AllAreListedSoundSourcedAndAnnotated) {
  const auto listed = examples();
  EXPECT_EQ(std::ssize(listed) + std::ssize(startingPoints()) + 1,
            std::distance(std::filesystem::directory_iterator(dataFolder() / "examples"), {}));
  for (const auto& [title, file] : listed) {
    const Project project = readProject(file);
    EXPECT_EQ(project.title, title);
    for (const Problem& problem : allProblemsOf(project)) {
      // The published structures give their batteries no autonomy, and the example's notes say so.
      const bool isAsPublished = file.stem() == "telecom-structures" && problem.culprit == NodeId("battery");
      EXPECT_TRUE(isAsPublished && problem.severity == Severity::Warning) << file << problem.message;
    }
    for (const DiagramId& top : topDiagrams(project)) EXPECT_FALSE(findDiagram(project, top)->notes.empty()) << file;
    for (const Diagram& diagram : project.diagrams) {
      forEachNode(diagram, [](const Node& node) {
        EXPECT_FALSE(node.name.empty() || (node.behaves<Ageing>() && node.source.empty())) << node.id.text();
      });
    }
  }
}

TEST(Examples, StartingPointsAreUntitledAndSound) {
  ASSERT_EQ(startingPoints().size(), 4U);
  for (const Example& start : startingPoints()) {
    const Project project = readProject(start.file);
    EXPECT_EQ(project.title, "");
    for (const Problem& problem : allProblemsOf(project)) ADD_FAILURE() << start.file << problem.message;
  }
}

TEST(Examples, GoldBookGivesThePublishedBuses) {
  const Project project = readProject(dataFolder() / "examples" / "gold-book.rbd");
  const auto unavailabilityOf = [&](const std::string& load) {
    // Each bus as the only load, so that the drawing is checked by the plainest method.
    Project alone = project;
    Diagram& network = alone.diagrams.front();
    for (Node& node : network.nodes) {
      if (node.as<Load>()) node.body = Junction{};
    }
    network.links.push_back({NodeId(load), outId});
    return solve(alone, network.id, {{Unavailability}, Simulate::Never}).figures.at(Unavailability).value.value_or(NAN);
  };
  EXPECT_NEAR(unavailabilityOf("generators"), 3.62e-6, 5e-9);
  EXPECT_NEAR(unavailabilityOf("mechanical-1"), 1.135e-5, 5e-9);
  EXPECT_NEAR(unavailabilityOf("mechanical-2"), 1.135e-5, 5e-9);
}

TEST(Examples, AnEscapeRouteIsDarkOnceItsBatteryIsFlat) {
  // To first order: what is left of each outage after the autonomy, or all of it if the battery has failed unseen.
  const double batteryDown = 0.1 / 8760 * (730. / 2 + 5.3);
  for (const auto& [diagram, autonomy] : {std::pair("one-hour", 1.), std::pair("three-hours", 3.)}) {
    double dark = 20e-9 * 0.5;
    for (const auto& [rate, repair] : {std::pair(100e-6, 2.), std::pair(10e-6, 8.)})
      dark += rate * repair * (batteryDown + (1 - batteryDown) * std::exp(-autonomy / repair));
    EXPECT_NEAR(figureOf("escape-route", diagram, Unavailability) / dark, 1, 0.005) << diagram;
  }
}

TEST(Examples, FieldDataGiveThePublishedKg) {
  EXPECT_NEAR(figureOf("buffered-12v-supply", "field", Kg), 0.999943, 5e-7);
  EXPECT_NEAR(figureOf("alarm-system", "field", Kg), 0.9998859, 5e-8);
}

TEST(Examples, SemiMarkovSeriesFollowTheirFormula) {
  const auto expectSum = [](const char* example, const char* diagram, double sum) {
    EXPECT_NEAR(figureOf(example, diagram, Unavailability), sum / (1 + sum), 1e-13) << diagram;
  };
  // Σ λ·θ, with λ in FPMH.
  const double battery = 0.5 / (4 * 8760);
  const double common = (0.696 * 0.5 + 0.178 * 2 + 3.97 * 2 + 3.2 + 0.684 * 0.5 + 0.696 * 0.5) * 1e-6 + battery;
  const double linear = common + (1.6 * 4 + 0.704 + 0.683 * 0.5 + 1.524) * 1e-6;
  expectSum("buffered-12v-supply", "supply", linear);
  expectSum("security-supplies", "linear-12v", linear);
  expectSum("security-supplies", "linear-24v", linear + battery);
  expectSum("security-supplies", "switch-mode", common + (6.293 + 9.281) * 2e-6);
  expectSum("alarm-system", "alarm", (12 * 4 + 10 + 10 + 8 + 20 + 2 * 8) * 1e-6);
}

TEST(Examples, TelecomStructures) {
  EXPECT_NEAR(figureOf("mains-with-generator", "mains-generator", Reliability), 0.776, 5e-4);
  EXPECT_NEAR(figureOf("mains-with-generator", "mains-generator", Kg), 0.9999984, 5e-8);
  // By enumerating states in 50-digit arithmetic.
  EXPECT_NEAR(figureOf("telecom-structures", "ups", Unavailability), 7.997862153464e-10, 1e-18);
  EXPECT_NEAR(figureOf("telecom-structures", "ups-generator", Unavailability), 1.144284711012e-10, 1e-18);
  EXPECT_NEAR(figureOf("telecom-structures", "dc", Unavailability), 1.729608835924e-10, 1e-18);
}

TEST(Examples, Interference) {
  const Results results = solved("interference", "device", StatesAtMission);
  EXPECT_NEAR(*results.statesAtMission.at(ItemId("device")).at(StateId("fit")).value, 0.999935, 5e-7);
}

TEST(Examples, EmergencyLighting) {
  EXPECT_NEAR(figureOf("emergency-lighting", "central-fluorescent", DowntimePerYear), 0.667, 5e-4);
  EXPECT_NEAR(figureOf("emergency-lighting", "local-fluorescent", DowntimePerYear), 0.304, 5e-4);
  EXPECT_NEAR(figureOf("emergency-lighting", "central-fluorescent", OutagesPerYear), 0.647, 5e-4);
  EXPECT_NEAR(figureOf("emergency-lighting", "local-fluorescent", OutagesPerYear), 0.881, 5e-4);
  for (const char* site : {"central-70", "central-500"}) {
    EXPECT_NEAR(figureOf("lighting-sites", site, DowntimePerYear), 0.1 * 5.3, 1e-4);
  }
  // Eight dark luminaires of 70, to first order.
  const double dark = 0.3333 * 0.5 / 8760 + 0.25 / 50000;
  EXPECT_NEAR(figureOf("lighting-sites", "local-70", Unavailability) / (9440350920. * std::pow(dark, 8)), 1, 0.01);
}

TEST(Examples, SupplyTypes) {
  // To first order, what is left of each outage once the battery is flat: λ·θ·exp(−T/θ).
  const double mainsOrUnit = (100 + 9.281) * 2e-6;
  const double batteryDown = 0.5 / (4 * 8760);
  EXPECT_NEAR(figureOf("supply-types", "type-a", Unavailability) / (mainsOrUnit * (std::exp(-6) + batteryDown)), 1,
              0.01);
  EXPECT_LT(figureOf("supply-types", "type-b", Unavailability), figureOf("supply-types", "type-a", Unavailability));
  const Project types = readProject(dataFolder() / "examples" / "supply-types.rbd");
  EXPECT_FALSE(findNode(*findDiagram(types, DiagramId("type-b-alone")), NodeId("battery"))->as<Block>()->chargedFrom);
  EXPECT_NEAR(figureOf("supply-types", "type-c", Kg), 17280. / 17292, 1e-12);
}

}  // namespace
}  // namespace rbd
