#include <gmock/gmock.h>

#include <map>

#include "graph/structure/working.h"
#include "tests/support/networks.h"

namespace rbd {
namespace {

using testing::HasSubstr;

/// Works out equations in the plain-text form, as a reader with a calculator would.
class Calculator {
 public:
  std::map<std::string, double> known;

  double solve(const std::string& equation) {
    const std::size_t equals = equation.find(" = ");
    rest_ = std::string_view(equation).substr(equals + 3);
    const double value = sum();
    EXPECT_EQ(rest_, "");
    return known[equation.substr(0, equals)] = value;
  }

 private:
  bool takes(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }
  double sum() {
    for (double value = product();;) {
      const bool adds = takes(" + ");
      if (!adds && !takes(" − ")) return value;
      value += adds ? product() : -product();
    }
  }
  double product() {
    double value = factor();
    while (takes(" · ")) value *= factor();
    return value;
  }
  double factor() {
    if (takes("1")) return 1;
    if (takes("(")) {
      const double value = sum();
      EXPECT_TRUE(takes(")"));
      return value;
    }
    const std::string symbol(rest_.substr(0, rest_.find(')') + 1));
    takes(symbol);
    return known.at(symbol);
  }

  std::string_view rest_;
};

Reduction workingOf(const Network& network, std::vector<std::string> names = {}) {
  std::vector<Chance> chances;
  for (int variable = 0; variable < network.variableCount; ++variable) {
    if (variable >= std::ssize(names)) names.push_back("x" + std::to_string(variable));
    chances.push_back({1 - 1.0 / (variable + 3), 1.0 / (variable + 3)});
  }
  return reductionOf(Structure(network), "K", names, chances);
}

TEST(Working, WritesSeriesAndParallelInTheCallersSymbols) {
  networks::Builder builder;
  const VertexIndex bus = builder.junction();
  builder.blockBetween(0, bus);
  builder.blockBetween(0, bus);
  builder.blockBetween(bus, 1);
  const Reduction working = workingOf(builder.network, {"mains", "G1", "R&D_50%"});
  ASSERT_EQ(working.steps.size(), 2U);
  EXPECT_EQ(working.steps[0].description, "GG1 is 2 in parallel: mains, G1.");
  EXPECT_EQ(working.formula.text, "K = K(R&D_50%) · (1 − (1 − K(mains)) · (1 − K(G1)))");
  EXPECT_THAT(working.formula.latex, HasSubstr(R"(K_{\text{R\&D\_50\%}} \cdot \left(1 - )"));
  EXPECT_EQ(latexText("\\input{x}\n$"), R"(\textbackslash{}input\{x\} \$)");
}

TEST(Working, EquationsGiveTheFigures) {
  for (const Network& network : {networks::bridges(1), networks::bridges(3), networks::grid(3, 3),
                                 networks::votes(2, 3), networks::votes(2, 4)}) {
    Calculator calculator;
    for (int variable = 0; variable < network.variableCount; ++variable)
      calculator.known["K(x" + std::to_string(variable) + ")"] = 1 - 1.0 / (variable + 3);
    const Reduction working = workingOf(network);
    for (const ReductionStep& step : working.steps) {
      for (const Written& equation : step.equations) calculator.solve(equation.text);
      EXPECT_NEAR(calculator.known.at("K(" + step.name + ")"), step.chance.up, 1e-14);
    }
    EXPECT_NEAR(calculator.solve(working.formula.text), working.steps.back().chance.up, 1e-14);
  }
}

TEST(Working, StaysShortForHugeStructures) {
  const Reduction chain = workingOf(networks::bridges(1000));
  EXPECT_EQ(chain.steps.size() + chain.stepsLeftOut, 1001U);
  EXPECT_LE(chain.steps.size(), 400U);
  EXPECT_LT(chain.formula.text.size(), 100U);
  EXPECT_THAT(workingOf(networks::votes(450, 1000)).formula.text, HasSubstr("|S| ≥ 450"));
  EXPECT_THAT(workingOf(networks::grid(6, 6)).steps.back().description, HasSubstr("too many to write out"));
}

TEST(Working, WritesConstantsAndSingleItems) {
  networks::Builder builder;
  EXPECT_EQ(workingOf(builder.network).formula.text, "K = 0");
  builder.blockBetween(0, 1);
  EXPECT_EQ(workingOf(builder.network).formula.text, "K = K(x0)");
  builder.link(0, 1);
  EXPECT_EQ(workingOf(builder.network).formula.text, "K = 1");
}

}  // namespace
}  // namespace rbd
