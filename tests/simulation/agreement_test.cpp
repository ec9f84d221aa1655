#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "solvers/simulation/answers.h"
#include "solvers/simulation/simulate.h"
#include "tests/support/model_text.h"

namespace rbd {
namespace {

using namespace text;

/// Small diagrams that mix every element.
class Inventor {
 public:
  explicit Inventor(unsigned seed) : random_(seed), rarity_(1 / std::pow(10, seed % 3)) {}

  Project invent() {
    static const std::vector<std::string> shapes{"in>a>out in>b>c>out", "in>a>c>out in>b>c",
                                                 "in>a>out in>b>out in>c>out", "in>a>j>out in>b>j in>c>j",
                                                 "in>a>c>out in>b>out a=b"};
    const std::string& shape = shapes[pick(shapes.size())];
    std::string body = links(shape) + (shape.find('j') != std::string::npos ? "<junction id='j' need='2'/>" : "");
    body += unit("a", tests()) + second() + third();
    if (secondIsPlain_ && oneIn(2)) body += "<common-cause id='cause' members='a b' beta='0.1'/>";
    const std::string inner = "<diagram id='inner' " + policy() + ">" + unit("x", spare()) + unit("y", spare()) +
                              links(oneIn(2) ? "in>x>y>out" : "in>x>out in>y>out") + "</diagram>";
    return project(body, policy(), 200, inner);
  }

 private:
  std::size_t pick(std::size_t count) { return random_() % count; }
  bool oneIn(std::size_t count) { return pick(count) == 0; }
  double some(double least) { return least * static_cast<double>(1 + pick(5)); }

  std::string tests() { return oneIn(6) ? "test-interval='50'" : ""; }
  std::string policy() {
    const std::string crews = oneIn(3) ? fmt::format("crews='{}' ", 1 + pick(2)) : "";
    return crews + (oneIn(3) ? "while-down='stop'" : "");
  }
  std::string spare() {
    const std::string dormant = oneIn(2) ? fmt::format("dormant-rate='{}' ", 1e-3 * rarity_) : "";
    return dormant + (oneIn(2) ? fmt::format("start-failure='{}'", 0.2 * rarity_) : "");
  }
  std::string unit(const std::string& id, const std::string& attributes) {
    const double failureRate = some(2e-3) * rarity_;
    return block(id, rate(failureRate), mean(some(4)), attributes);
  }

  std::string second() {
    const std::size_t kind = pick(6);
    secondIsPlain_ = kind < 2;
    if (kind < 2) return unit("b", kind == 0 ? "" : "count='2' need='1'");
    if (kind == 2) return unit("b", "autonomy='10' charged-from='a'");
    if (kind == 3) return "<block id='b' diagram='inner'/>";
    const std::string first = unit("p", "");
    return standby("b", {first, kind == 4 ? unit("q", spare()) : "<block id='q' diagram='inner'/>"});
  }

  std::string third() {
    const std::size_t kind = pick(7);
    if (kind == 0) return chance("c", 0.1 * rarity_);
    if (kind == 1) return "<block id='c' same-as='a'/>";
    if (kind == 2) return block("c", rate(1e-3 * rarity_), "");
    if (kind > 3) return unit("c", tests());
    return fmt::format(
        "<states id='c' start='fit'><state id='fit' level='up'/><state id='worn' level='degraded'/>"
        "<state id='dead' level='down'/><transition from='fit' to='worn' rate='{0}'/>"
        "<transition from='worn' to='fit' rate='0.05'/><transition from='worn' to='dead' rate='{0}'/>"
        "<transition from='dead' to='fit' rate='0.1'/></states>",
        0.02 * rarity_);
  }

  std::mt19937 random_;
  double rarity_;
  bool secondIsPlain_ = false;
};

struct Coverage {
  int intervals = 0;
  int covering = 0;

  void check(const Answer& exact, const Answer& simulated) {
    if (exact.method == Method::None || simulated.method == Method::None) return;
    if (!simulated.interval || !exact.value) {
      EXPECT_EQ(simulated.value, exact.value);
      return;
    }
    const auto [low, high] = *simulated.interval;
    const double outside = std::max(low - *exact.value, *exact.value - high) - 1e-9 * *exact.value;
    EXPECT_FALSE(outside > 0.7 * (high - low)) << *exact.value << " is far from " << low << " to " << high;
    intervals += low < high;
    covering += low < high && !(outside > 0);
  }
  double share() const { return static_cast<double>(covering) / intervals; }
};

TEST(Agreement, ExactAndSimulatedFiguresAgreeOnRandomDiagrams) {
  using enum Figure;
  SolveOptions options{.figures = {Unavailability, OutagesPerYear, MeanDown, Unreliability, Mttf, PointUnavailability,
                                   MeanUnavailability, ExpectedOutages, UnreliabilityWithRepair, MttfWithRepair,
                                   OperationalAvailability},
                       .simulate = Simulate::Never};
  Coverage coverage;
  const unsigned first = 60 * GTEST_FLAG_GET(random_seed);
  for (unsigned seed = first; seed < first + 60; ++seed) {
    const Project model = Inventor(seed).invent();
    options.seed = seed;
    options.heldDown.assign(seed % 10 == 0, NodeId("b"));
    const Results exact = solve(model, top, options);
    SolveOptions known = options;
    std::erase_if(known.figures, [&](Figure figure) { return exact.figures.at(figure).method == Method::None; });
    for (const auto& [figure, answer] : simulate(model, top, known, {}, {.accuracy = 0.06, .work = 3e6}).figures) {
      SCOPED_TRACE(fmt::format("{} with seed {}", infoOf(figure).key, seed));
      coverage.check(exact.figures.at(figure), answer);
    }
    ASSERT_FALSE(HasFailure()) << projectText(model);
  }
  EXPECT_GT(coverage.intervals, 350);
  EXPECT_NEAR(coverage.share(), 0.95, 0.035);
}

TEST(Agreement, IntervalsOfARareOutageCoverNinetyFiveInAHundred) {
  const Project model = project(block("a", weibull(2, 1e4), mean(10)) +
                                block("b", rate(1e-4), fixed(5), "count='2' need='1'") + links("in>a>out in>b>out"));
  const double expected = 10 / (1e4 * std::tgamma(1.5) + 10) * std::pow(5 / 10005.0, 2);
  Coverage coverage;
  for (std::uint64_t seed = 1; seed <= 120; ++seed) {
    const Results results =
        simulate(model, top, {.figures = {Figure::Unavailability}, .seed = seed}, {}, {.accuracy = 0.1});
    coverage.check({expected, Method::Reduction}, results.figures.at(Figure::Unavailability));
  }
  EXPECT_NEAR(coverage.share(), 0.95, 0.045);
}

TEST(Agreement, AnEstimateAboveOneKeepsItsMargin) {
  const Answer answer = simulation::chanceAnswer({1.2, 0.125}, 1000, 1e-3);
  EXPECT_EQ(answer.interval->low, 0.875);
  EXPECT_EQ(answer.interval->high, 1);
}

TEST(Agreement, AMeshAgreesWithItsDecisionDiagram) {
  for (const char* content : {"<probability failed='0.1'/>", "<probability failed='1e-5'/>",
                              "<life rate='0.01'/><repair mean='10'/>", "<life rate='1e-6'/><repair mean='10'/>"}) {
    const Project model = mesh(5, content);
    const SolveOptions options{.figures = {Figure::Unavailability}};
    const Answer simulated = simulate(model, top, options).figures.at(Figure::Unavailability);
    EXPECT_EQ(simulated.remark, "") << content;
    Coverage().check(solve(model, top, options).figures.at(Figure::Unavailability), simulated);
  }
}

}  // namespace
}  // namespace rbd
