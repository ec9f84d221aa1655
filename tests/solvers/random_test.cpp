#include "tests/solvers/plain_chain.h"
#include "tests/solvers/random_projects.h"

namespace rbd {
namespace {

using namespace solving;
using enum Figure;

std::vector<Figure> singleFigures() {
  std::vector<Figure> figures;
  for (const FigureInfo& info : allFigures()) {
    if (info.measure != Measure::Table) figures.push_back(info.figure);
  }
  return figures;
}

void expectNear(const Answer& answer, double expected, std::string_view what) {
  ASSERT_TRUE(answer.value) << what << ": " << answer.remark;
  if (std::abs(*answer.value - expected) < 1e-10) return;
  EXPECT_TRUE(isClose(*answer.value, expected, 1e-8)) << what;
}

std::map<Figure, double> figuresOf(const plain::WholeChain& repaired, const plain::WholeChain& unrepaired,
                                   const plain::Vector& limit, double mission) {
  const auto [atMission, overMission] = repaired.after(repaired.start, mission, false);
  return {{Kg, 1 - repaired.downIn(limit)},
          {Unavailability, repaired.downIn(limit)},
          {OutagesPerYear, repaired.outagesIn(limit) < 1e-11 ? 0 : hoursPerYear * repaired.outagesIn(limit)},
          {Unreliability, unrepaired.downIn(unrepaired.after(unrepaired.start, mission, true).first)},
          {Mttf, unrepaired.meanTimeToDown()},
          {PointUnavailability, repaired.downIn(atMission)},
          {MeanUnavailability, repaired.downIn(overMission) / mission},
          {ExpectedOutages, repaired.outagesIn(overMission)},
          {UnreliabilityWithRepair, repaired.downIn(repaired.after(repaired.start, mission, true).first)},
          {MttfWithRepair, repaired.meanTimeToDown()},
          {OperationalAvailability, 1 - repaired.downIn(repaired.after(limit, mission, true).first)}};
}

double unavailabilityHolding(plain::Model model, std::size_t unit, bool isDown) {
  model.units[unit] = {.failedAtStart = isDown ? 1.0 : 0.0};
  const plain::WholeChain chain(model, true, 1000);
  const plain::Vector limit = chain.limit();
  return limit.empty() ? NAN : chain.downIn(limit);
}

TEST(RandomDiagrams, AgreeWithOneChainOverAllUnits) {
  RandomProjects projects(1, RandomProjects::Coupled);
  for (int checked = 0; checked < 300 && !HasFailure();) {
    const Project project = projects.next();
    const plain::Model model(project);
    if (model.units.size() > 7) continue;
    const plain::WholeChain repaired(model, true, 130);
    const plain::Vector limit = repaired.fits ? repaired.limit() : plain::Vector{};
    if (limit.empty()) continue;
    SCOPED_TRACE(projectText(project));
    const Results results = solvedExactly(project, singleFigures());
    for (const auto& [figure, value] : figuresOf(repaired, {model, false, 1000}, limit, project.missionTime.hours())) {
      expectNear(results.figures.at(figure), value, infoOf(figure).key);
    }
    ++checked;
  }
}

TEST(RandomDiagrams, HaveTheImportanceThatHoldingEachUnitGives) {
  RandomProjects projects(2, RandomProjects::Coupled);
  for (int checked = 0; checked < 250 && !HasFailure();) {
    const Project project = projects.next();
    const plain::Model model(project);
    if (model.units.size() > 6) continue;
    const plain::WholeChain chain(model, true, 70);
    const plain::Vector limit = chain.fits ? chain.limit() : plain::Vector{};
    if (limit.empty() || chain.downIn(limit) < 1e-6) continue;
    SCOPED_TRACE(projectText(project));
    const std::vector<Importance> found = solvedExactly(project, {Birnbaum, Criticality}).importance;
    for (std::size_t unit = 0; unit < model.units.size(); ++unit) {
      const double birnbaum = unavailabilityHolding(model, unit, true) - unavailabilityHolding(model, unit, false);
      if (model.units[unit].isInGroup || std::isnan(birnbaum)) continue;
      const auto item = std::ranges::find(found, ItemId(model.units[unit].id), &Importance::item);
      ASSERT_NE(item, found.end()) << model.units[unit].id;
      expectNear(item->birnbaum, birnbaum, item->label);
      expectNear(item->criticality, birnbaum * chain.unitDownIn(limit, unit) / chain.downIn(limit), item->label);
      ++checked;
    }
  }
}

TEST(RandomDiagrams, HaveTheCutSetsThatEnumerationFinds) {
  RandomProjects projects(3, RandomProjects::Independent);
  for (int checked = 0; checked < 100 && !HasFailure();) {
    const Project project = projects.next();
    const plain::Model model(project);
    if (model.units.size() > 8) continue;
    std::set<std::set<std::string>> expected;
    for (unsigned bits = 0; bits < 1U << model.units.size(); ++bits) {
      plain::Flags down(model.units.size());
      std::set<std::string> ids;
      for (std::size_t unit = 0; unit < down.size(); ++unit) {
        down[unit] = static_cast<char>(bits >> unit & 1);
        if (down[unit] != 0) ids.insert(model.units[unit].id);
      }
      const auto isWithin = [&](const auto& smaller) { return std::ranges::includes(ids, smaller); };
      if (std::ranges::none_of(expected, isWithin) && !model.isUp(down)) expected.insert(ids);
    }
    std::set<std::set<std::string>> found;
    for (const CutSet& set : solvedExactly(project, {CutSets}).cutSets) {
      std::set<std::string> ids;
      for (const ItemId& item : set.items) ids.insert(item.text());
      found.insert(ids);
    }
    EXPECT_EQ(found, expected) << projectText(project);
    ++checked;
  }
}

TEST(RandomDiagrams, NeverLoseKgToABetterIndependentBlock) {
  RandomProjects projects(4, RandomProjects::Independent);
  for (int round = 0; round < 200; ++round) {
    Project project = projects.next();
    for (Diagram& diagram : project.diagrams) diagram.commonCauses.clear();
    for (Node& node : project.diagrams[0].nodes) {
      if (!node.behaves<Ageing>()) continue;
      const double before = exactly(project, Kg);
      Law& life = std::get<Ageing>(node.as<Block>()->behaviour).life;
      life = Weibull{2, {2 * meanHours(life)}};
      EXPECT_GE(exactly(project, Kg), before * (1 - 1e-14)) << projectText(project);
    }
  }
}

TEST(RandomDiagrams, DoNotDependOnOrderOrNames) {
  RandomProjects projects(5, RandomProjects::Coupled);
  for (int checked = 0; checked < 100;) {
    const Project project = projects.next();
    if (plain::Model(project).units.size() > 6) continue;
    Project other = project;
    for (Diagram& diagram : other.diagrams) {
      std::ranges::reverse(diagram.nodes);
      std::ranges::reverse(diagram.links);
      forEachNode(diagram, [](Node& node) { node.name = "same"; });
    }
    const Results first = solvedExactly(project, singleFigures());
    const Results second = solvedExactly(other, singleFigures());
    for (const auto& [figure, answer] : first.figures) {
      if (answer.value) expectNear(second.figures.at(figure), *answer.value, projectText(project));
    }
    ++checked;
  }
}

}  // namespace
}  // namespace rbd
