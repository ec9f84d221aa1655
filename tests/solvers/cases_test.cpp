#include <filesystem>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "tests/solvers/solving.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using solving::isClose;

std::vector<fs::path> caseFiles() {
  std::set<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(POWERRBD_SOURCE_DIR "/tests/solvers/cases")) {
    if (entry.path().extension() == ".rbd") files.insert(entry.path());
  }
  return {files.begin(), files.end()};
}

/// A simulated figure may be off by the width of its interval, and a bounded one by nothing more than it says.
testing::AssertionResult holds(const Answer& answer, double expected, double tolerance) {
  double reach = answer.interval ? (answer.interval->high - answer.interval->low) / 2 : 0;
  if (answer.method == Method::Simulation) reach *= 2;
  return isClose(answer.value.value_or(NAN), expected, reach > 0 ? tolerance + reach / expected : tolerance);
}

void expectCutSets(const Results& results, const json& expected) {
  std::set<std::set<std::string>> found;
  for (const CutSet& set : results.cutSets) {
    std::set<std::string> ids;
    for (const ItemId& item : set.items) ids.insert(item.text());
    found.insert(ids);
  }
  EXPECT_EQ(found, expected.get<std::set<std::set<std::string>>>());
}

void expectImportance(const Results& results, Answer Importance::* field, const json& expected, double tolerance) {
  for (const auto& [id, value] : expected.items()) {
    const auto item = std::ranges::find(results.importance, ItemId(id), &Importance::item);
    ASSERT_NE(item, results.importance.end()) << id;
    EXPECT_TRUE(holds(*item.*field, value, tolerance)) << id;
  }
}

void expectStates(const StateProbabilities& found, const json& expected, double tolerance) {
  for (const auto& [item, states] : expected.items()) {
    for (const auto& [state, chance] : states.items()) {
      EXPECT_TRUE(isClose(found.at(ItemId(item)).at(StateId(state)).value.value(), chance, tolerance)) << state;
    }
  }
}

void expectLoads(const Results& results, const json& expected, double tolerance) {
  const std::map<std::string, Answer LoadFigures::*> fields{{"kg", &LoadFigures::kg},
                                                            {"unavailability", &LoadFigures::unavailability},
                                                            {"outages_per_year", &LoadFigures::outagesPerYear}};
  for (const auto& [id, figures] : expected.items()) {
    const auto load = std::ranges::find(results.loads, NodeId(id), &LoadFigures::load);
    ASSERT_NE(load, results.loads.end()) << id;
    for (const auto& [key, value] : figures.items())
      EXPECT_TRUE(holds(*load.*fields.at(key), value, tolerance)) << id << " " << key;
  }
}

void expectSinglePoints(const Results& results, const json& expected, double tolerance) {
  EXPECT_EQ(results.singlePoints.size(), expected.size());
  for (const SinglePoint& point : results.singlePoints) {
    const double hours = expected.value(point.item.text(), -1.0);
    EXPECT_NEAR(point.hoursToOutage, hours, tolerance * hours) << point.item.text();
  }
}

void expectNotMaintainable(const Results& results, const json& expected) {
  std::set<std::string> found;
  for (const SinglePoint& point : results.notMaintainable) found.insert(point.item.text());
  EXPECT_EQ(found, expected.get<std::set<std::string>>());
}

void expectCauses(const Results& results, const json& expected, double tolerance) {
  std::map<std::string, Answer> shares;
  for (const OutageCause& cause : results.outageCauses) {
    std::string key;
    for (const ItemId& item : cause.items) key += (key.empty() ? "" : " + ") + item.text();
    shares[key] = cause.share;
  }
  for (const auto& [key, share] : expected.items()) EXPECT_TRUE(holds(shares[key], share, tolerance)) << key;
}

void expectPercentiles(const Results& results, const json& expected, double tolerance) {
  for (const auto& [percent, value] : expected.items()) {
    EXPECT_TRUE(holds(results.unavailabilityPercentiles.at(std::stoi(percent)), value, tolerance)) << percent;
  }
}

void expectFigure(const Results& results, Figure figure, const json& expected, double tolerance) {
  const Answer& answer = results.figures.at(figure);
  ASSERT_NE(answer.method, Method::None) << answer.remark;
  switch (figure) {
    case Figure::CutSets:
      return expectCutSets(results, expected);
    case Figure::Birnbaum:
      return expectImportance(results, &Importance::birnbaum, expected, tolerance);
    case Figure::Criticality:
      return expectImportance(results, &Importance::criticality, expected, tolerance);
    case Figure::StatesLongRun:
      return expectStates(results.statesLongRun, expected, tolerance);
    case Figure::StatesAtMission:
      return expectStates(results.statesAtMission, expected, tolerance);
    case Figure::Loads:
      return expectLoads(results, expected, tolerance);
    case Figure::SinglePoints:
      return expectSinglePoints(results, expected, tolerance);
    case Figure::NotMaintainable:
      return expectNotMaintainable(results, expected);
    case Figure::OutageCauses:
      return expectCauses(results, expected, tolerance);
    case Figure::UnavailabilityPercentiles:
      return expectPercentiles(results, expected, tolerance);
    default:
      if (expected.is_null()) {
        EXPECT_FALSE(answer.value && std::isfinite(*answer.value));
      } else {
        EXPECT_TRUE(holds(answer, expected, tolerance));
      }
  }
}

/// In these folders, a case that allows an interval may need the simulator. In the others, a chain must do.
bool mayNeedSimulation(const fs::path& file) {
  const std::set<fs::path> folders{"loads", "transfer", "maintenance", "answers"};
  return folders.contains(file.parent_path().filename());
}

class ReferenceCase : public testing::TestWithParam<fs::path> {};

TEST_P(ReferenceCase, Holds) {
  const Project project = readProject(GetParam());
  const json reference = json::parse(std::ifstream(fs::path(GetParam()).replace_extension(".json")));
  for (const auto& [subject, figures] : reference.at("expected").items()) {
    const std::size_t at = subject.find('@');
    SolveOptions options{.figures = {}, .simulate = Simulate::Never};
    const bool mayHaveIntervals = reference.value("may_simulate", false);
    if (mayHaveIntervals && mayNeedSimulation(GetParam())) options.simulate = Simulate::WhereNeeded;
    if (reference.value("simulate", false)) options.simulate = Simulate::Always;
    if (reference.contains("precision"))
      options.precision = {.margin = reference.at("precision"), .prefersExact = false};
    // To its full precision this one takes seconds.
    if (GetParam().stem() == "with-everything") options = {.figures = {}, .precision = {.margin = 0.03}};
    for (const auto& [key, expected] : figures.items()) options.figures.push_back(figureWithKey(key).value());
    if (at != std::string::npos) options.load = NodeId(subject.substr(at + 1));
    const Results results = solve(project, DiagramId(subject.substr(0, at)), options);
    for (const auto& [key, expected] : figures.items()) {
      SCOPED_TRACE(testing::Message() << subject << ": " << key);
      expectFigure(results, *figureWithKey(key), expected, reference.at("tolerance"));
      // The cases of large sites list only some of their items.
      if (!mayHaveIntervals && (key == "birnbaum" || key == "criticality")) {
        EXPECT_EQ(results.importance.size(), expected.size());
      }
      const Answer& answer = results.figures.at(*figureWithKey(key));
      if (!answer.interval) continue;
      EXPECT_TRUE(mayHaveIntervals);
      EXPECT_LE(answer.interval->high - answer.interval->low, 2.02 * options.precision.margin * *answer.value);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Solvers, ReferenceCase, testing::ValuesIn(caseFiles()), [](const auto& test) {
  std::string name = test.param.parent_path().filename().string() + "_" + test.param.stem().string();
  std::ranges::replace(name, '-', '_');
  return name;
});

}  // namespace
}  // namespace rbd
