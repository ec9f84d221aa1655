#include "fileformat/open_psa.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <cstdlib>
#include <random>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "graph/lookup.h"
#include "solvers/solve.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::string file(const std::string& definitions) {
  return "<opsa-mef>\n<define-fault-tree name='tree'>\n" + definitions + "</define-fault-tree></opsa-mef>";
}
std::string gate(const std::string& name, const std::string& formula) {
  return fmt::format("<define-gate name='{}'>{}</define-gate>\n", name, formula);
}
std::string event(const std::string& name, const std::string& expression) {
  return fmt::format("<define-basic-event name='{}'>{}</define-basic-event>\n", name, expression);
}
std::string number(double value) { return fmt::format("<float value='{}'/>", value); }
std::string use(const std::string& name) { return fmt::format("<event name='{}'/>", name); }

double figureOf(const Project& project, Figure figure, std::size_t diagram = 0) {
  return solve(project, project.diagrams.at(diagram).id, {.figures = {figure}}).figures.at(figure).value.value();
}

/// By way of the saved file, which checks that the diagram is a valid one.
Project imported(const std::string& text) {
  return parseProject(projectText(importFaultTree(text, "tree.xml")), "a.rbd");
}
double topProbability(const std::string& definitions) {
  return figureOf(imported(file(definitions)), Figure::Unreliability);
}
double probabilityOf(const std::string& expression, const std::string& more = "") {
  return topProbability(gate("top", use("e")) + event("e", expression) + more);
}

void expectRefusal(const std::string& definitions, const std::string& first, const std::string& second) {
  EXPECT_THAT([&] { importFaultTree(file(definitions), "tree.xml"); },
              ThrowsMessage<Refusal>(AllOf(HasSubstr("tree.xml, line"), HasSubstr(first), HasSubstr(second))));
}

/// Each gate is "at least `least`" of earlier events and gates; the last is the top.
struct RandomTree {
  static constexpr int events = 6;

  explicit RandomTree(unsigned seed) {
    std::mt19937 random(seed);
    for (int index = events; index < events + 7; ++index) {
      std::vector<int> inputs{index - 1};
      for (auto more = 1 + random() % 3; more > 0; --more)
        inputs.push_back(static_cast<int>(random() % (random() % 2 == 0 ? index : events)));
      gates.emplace_back(1 + random() % inputs.size(), inputs);
    }
  }

  static double chanceOf(int index) { return 0.1 + 0.13 * index; }

  std::string text() const {
    std::string definitions;
    int index = 0;
    for (; index < events; ++index) definitions += event(fmt::format("n{}", index), number(chanceOf(index)));
    for (const auto& [least, inputs] : gates) {
      std::string uses;
      for (const int input : inputs) uses += use(fmt::format("n{}", input));
      const std::string formula = least == 1               ? "<or>" + uses + "</or>"
                                  : least == inputs.size() ? "<and>" + uses + "</and>"
                                                           : fmt::format("<atleast min='{}'>{}</atleast>", least, uses);
      definitions += gate(fmt::format("n{}", index++), formula);
    }
    return file(definitions);
  }

  double enumerated() const {
    double sum = 0;
    for (unsigned state = 0; state < 1U << events; ++state) {
      std::vector<bool> occurred;
      double chance = 1;
      for (int index = 0; index < events; ++index) {
        occurred.push_back((state >> index & 1) != 0);
        chance *= occurred.back() ? chanceOf(index) : 1 - chanceOf(index);
      }
      for (const auto& [least, inputs] : gates)
        occurred.push_back(std::ranges::count_if(inputs, [&](int input) -> bool { return occurred[input]; }) >=
                           static_cast<long>(least));
      if (occurred.back()) sum += chance;
    }
    return sum;
  }

  std::vector<std::pair<std::size_t, std::vector<int>>> gates;
};

TEST(OpenPsaImport, KeepsTheTopProbabilityOfRandomTreesThereAndBack) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const RandomTree tree(seed);
    const Project project = imported(tree.text());
    EXPECT_NEAR(figureOf(project, Figure::Unreliability), tree.enumerated(), 1e-13);
    EXPECT_NEAR(figureOf(project, Figure::Unavailability), tree.enumerated(), 1e-13);
    EXPECT_NEAR(figureOf(imported(faultTreeText(project, project.diagrams[0].id)), Figure::Unavailability),
                tree.enumerated(), 1e-13);
  }
}

TEST(OpenPsaImport, DrawsEachSharedGateOnceAtAnyDepth) {
  constexpr int depth = 3000;
  std::string definitions = gate("g0", use("e")) + event("e", number(0.5));
  for (int level = 1; level <= depth; ++level) {
    const std::string below = use(fmt::format("g{}", level - 1));
    const std::string a = fmt::format("a{}", level);
    const std::string b = fmt::format("b{}", level);
    definitions += gate(fmt::format("g{}", level),
                        fmt::format("<and><or>{0}{1}</or><or>{0}{2}</or></and>", below, use(a), use(b)));
    definitions += event(a, number(0.01)) + event(b, number(0.02));
  }
  const Project project = imported(file(definitions));
  EXPECT_LT(project.diagrams[0].nodes.size(), 4U * depth);
  EXPECT_NEAR(figureOf(project, Figure::Unavailability), 1 - 0.5 * std::pow(1 - 0.0002, depth), 1e-12);
}

TEST(OpenPsaImport, SettlesHouseEventsEvenNegated) {
  const auto withSwitch = [](const std::string& value) {
    return topProbability(gate("top", "<or><and><house-event name='h'/>" + use("a") + "</and><and><not>" + use("h") +
                                          "</not>" + use("b") + "</and></or>") +
                          "<define-house-event name='h'>" + value + "</define-house-event>" + event("a", number(0.25)) +
                          event("b", number(0.5)));
  };
  EXPECT_EQ(withSwitch("<constant value='true'/>"), 0.25);
  EXPECT_EQ(withSwitch(""), 0.5);
  EXPECT_EQ(topProbability(gate("top", "<constant value='true'/>")), 1);
  EXPECT_EQ(topProbability(gate("top", "<constant value='false'/>")), 0);
}

TEST(OpenPsaImport, ReadsLawsParametersAndUnits) {
  const std::string time = "<system-mission-time/>";
  const std::string rate = "<parameter name='rate'/>";
  const auto rateIs = [](const std::string& unit, const std::string& expression) {
    return fmt::format("<define-parameter name='rate' unit='{}'>{}</define-parameter>", unit, expression);
  };
  const std::string hourly = rateIs("hours-1", "<div>" + number(1) + "<int value='50000'/></div>");
  const double expected = -std::expm1(-8760.0 / 50000);
  EXPECT_NEAR(probabilityOf("<exponential>" + rate + time + "</exponential>", hourly), expected, 1e-15);
  EXPECT_NEAR(probabilityOf("<exponential>" + rate + time + "</exponential>", rateIs("fit", number(20000))), expected,
              1e-15);
  EXPECT_NEAR(probabilityOf("<exponential>" + rate + number(8760) + "</exponential>", hourly), expected, 1e-15);
  EXPECT_NEAR(
      probabilityOf("<sub>" + number(1) + "<exp><mul><neg>" + rate + "</neg>" + time + "</mul></exp></sub>", hourly),
      expected, 1e-15);
  EXPECT_NEAR(probabilityOf("<Weibull>" + number(17520) + number(2) + number(0) + time + "</Weibull>"),
              -std::expm1(-0.25), 1e-15);
  EXPECT_NEAR(probabilityOf("<GLM>" + number(0) + number(1) + number(3) + number(1000) + "</GLM>"), 0.25, 1e-15);
  EXPECT_EQ(probabilityOf("<ite><lt>" + number(-1) + number(0) + "</lt><uniform-deviate>" + number(0) + number(0.5) +
                          "</uniform-deviate>" + number(1) + "</ite>"),
            0.25);
}

TEST(OpenPsaImport, KeepsPrivateNamesApartAndDrawsEachTopEvent) {
  const auto component = [](const std::string& name, double chance) {
    return "<define-component name='" + name + "' role='private'>" + gate("g", use("in")) +
           event("in", number(chance)) + "</define-component>";
  };
  const Project project =
      imported(file(component("A", 0.5) + component("B", 0.25) +
                    gate("both", "<label>R&amp;D</label><and>" + use("A.g") + use("tree.B.g") + "</and>") +
                    gate("one", use("B.in"))));
  EXPECT_EQ(project.diagrams[0].name, "R&D");
  EXPECT_EQ(figureOf(project, Figure::Unavailability, 0), 0.125);
  EXPECT_EQ(figureOf(project, Figure::Unavailability, 1), 0.25);
}

TEST(OpenPsaImport, LeavesAnEventWithoutDataToBeFilledIn) {
  const Project project = imported(file(gate("top", "<basic-event name='pump'/>")));
  EXPECT_NE(findNode(project.diagrams[0], NodeId("pump"))->behaves<NoData>(), nullptr);
}

TEST(OpenPsaImport, CountsTheUsesOfEventsBeforeItDraws) {
  std::string events;
  for (int index = 0; index < 1001; ++index) events += use(fmt::format("e{}", index));
  std::string manyTops = gate("shared", "<or>" + events + "</or>");
  std::string manyUses;
  for (int index = 0; index < 1000; ++index) {
    manyTops += gate(fmt::format("top{}", index), use("shared"));
    manyUses += events;
  }
  expectRefusal(manyTops, "line 1003", "a million uses");
  expectRefusal("<misspelt/>" + gate("top", "<or>" + manyUses + "</or>"), "line 3", "a million uses");
}

TEST(OpenPsaImport, RefusesWhatItCannotKeepByName) {
  const std::string top = gate("top", use("a"));
  expectRefusal(gate("top", use("inner")) + gate("inner", "<not>" + use("a") + "</not>"), "line 4",
                "\"inner\" uses \"not\"");
  expectRefusal(gate("top", "<xor>" + use("a") + use("b") + "</xor>"), "\"top\"", "xor");
  expectRefusal(gate("top", "<cardinality min='1' max='1'>" + use("a") + use("b") + "</cardinality>"), "\"top\"",
                "cardinality");
  expectRefusal(top + gate("a", use("b")) + gate("b", use("a")), "\"a\"", "depends on itself");
  expectRefusal(gate("top", "<gate name='lost'/>"), "\"lost\"", "not defined");
  expectRefusal(gate("top", "<atleest min='1'/>"), "atleest", "atleast");
  expectRefusal(gate("top", "<atleast min='3'>" + use("a") + use("b") + "</atleast>"), "\"top\"", "only 2");
  expectRefusal(top + top, "\"top\"", "twice");
  expectRefusal(top + event("a", number(1.5)), "\"a\"", "between 0 and 1");
  expectRefusal(top + event("a", "<log>" + number(0) + "</log>"), "\"a\"", "finite");
  expectRefusal(top + event("a", "<GLM>" + number(0) + number(1) + number(3) + "<system-mission-time/></GLM>"), "\"a\"",
                "mission time");
  expectRefusal(
      top + event("a", "<parameter name='p'/>") + "<define-parameter name='p'><parameter name='p'/></define-parameter>",
      "\"p\"", "itself");
  expectRefusal(top + "<define-CCF-group name='pumps' model='MGL'/>", "\"pumps\"", "CCF");
  expectRefusal("", "no gate", "top event");
}

Project design(const std::string& attributes, const std::string& body) {
  return parseProject(fmt::format("<project format='1'><diagram id='1 site' name='a &lt; b' {}>{}</diagram></project>",
                                  attributes, body),
                      "a.rbd");
}

/// A two-way ring through three buses, with awkward ids.
std::string ring(int needAtLoad) {
  std::string body = fmt::format("<junction id='load' need='{}'/><link from='load' to='out'/>", needAtLoad);
  const std::vector<std::string> ties{"top", "2 &amp; 3.", "ввод"};
  for (int bus = 0; bus < 3; ++bus) {
    body += fmt::format(
        "<block id='bus{0}'><probability failed='0.0{3}'/></block><block id='feed{0}' count='3' need='2'>"
        "<life rate='0.01'/><repair mean='{3}0'/></block><block id='{2}'><probability failed='0.{3}'/></block>"
        "<link from='in' to='feed{0}'/><link from='feed{0}' to='bus{0}'/><link from='bus{0}' to='load'/>"
        "<link from='bus{0}' to='{2}' both-ways='true'/><link from='{2}' to='bus{1}' both-ways='true'/>",
        bus, (bus + 1) % 3, ties[bus], bus + 1);
  }
  return body;
}

std::vector<Project> designsToExport() {
  const std::string block = "<block id='a'><probability failed='0.25'/></block><link from='in' to='a'/>";
  return {design("", ring(1)),
          design("", ring(2)),
          design("", ring(3)),
          design("", block + "<link from='a' to='out'/>"),
          design("", block),
          design("", "<link from='in' to='out'/>"),
          imported(RandomTree(1).text()),
          imported(RandomTree(2).text())};
}

TEST(OpenPsaExport, ReadsBackWithTheSameUnavailability) {
  for (const Project& project : designsToExport())
    EXPECT_NEAR(figureOf(imported(faultTreeText(project, project.diagrams[0].id)), Figure::Unavailability),
                figureOf(project, Figure::Unavailability), 1e-14);
}

TEST(OpenPsaExport, IsSolvedByScramToOurFigure) {
  if (std::system("scram --version >/dev/null 2>&1") != 0) GTEST_SKIP() << "scram is not installed";
  const ScratchFolder folder;
  for (const Project& project : designsToExport()) {
    replaceFile(folder / "tree.xml", faultTreeText(project, project.diagrams[0].id));
    ASSERT_EQ(std::system(fmt::format("cd '{}' && scram --bdd --probability true tree.xml -o report.xml",
                                      folder.path().string())
                              .c_str()),
              0);
    const std::string report = readBytes(folder / "report.xml");
    const std::string key = " probability=\"";
    const double expected = figureOf(project, Figure::Unavailability);
    EXPECT_NEAR(std::stod(report.substr(report.find(key, report.find("<sum-of-products")) + key.size())), expected,
                1e-5 * expected);
  }
}

TEST(OpenPsaExport, SaysSoWhereItemsDependOnEachOther) {
  const Project project = design("crews='1'", ring(1));
  EXPECT_THAT([&] { faultTreeText(project, project.diagrams[0].id); }, ThrowsMessage<Refusal>(HasSubstr("depend")));
}

}  // namespace
}  // namespace rbd
