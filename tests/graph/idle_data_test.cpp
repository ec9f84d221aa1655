#include <set>

#include "graph/checks.h"
#include "graph/lookup.h"
#include "tests/support/refusals.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

using sketches::sketch;

/// A project whose first diagram is sketched, with the means to change its nodes by id.
class Design {
 public:
  explicit Design(const std::string& chains) : project_{.diagrams = {sketch(chains)}} {}

  Diagram& top() { return project_.diagrams.front(); }
  Node& node(const std::string& id) {
    for (Diagram& diagram : project_.diagrams) {
      if (Node* found = findNode(diagram, NodeId(id))) return *found;
    }
    throw std::out_of_range(id);
  }
  Block& operator[](const std::string& id) { return *node(id).as<Block>(); }
  Ageing& laws(const std::string& id) { return std::get<Ageing>((*this)[id].behaviour); }
  Standby& group() { return *node("g").as<Standby>(); }

  /// Makes the block stand for a new diagram, which has the block's id.
  Diagram& nest(const std::string& id, const std::string& chains) {
    (*this)[id].behaviour = SubDiagram{DiagramId(id)};
    project_.diagrams.push_back(sketch(chains));
    project_.diagrams.back().id = DiagramId(id);
    return project_.diagrams.back();
  }

  Design& charge(const std::string& battery, const std::string& charger) {
    (*this)[battery].autonomy = Duration{4};
    (*this)[battery].chargedFrom = NodeId(charger);
    return *this;
  }

  /// Makes the node a load.
  Load& load(const std::string& id, double kilowatts = 0) {
    Load& made = (id == "out" ? top().out : node(id)).body.emplace<Load>();
    if (kilowatts > 0) made.demand = Power{kilowatts};
    return made;
  }

  Design& rate(std::initializer_list<const char*> ids) {
    for (const char* id : ids) (*this)[id].rating = Power{100};
    return *this;
  }

  Design& drawAsBatteries(std::initializer_list<const char*> ids) {
    for (const char* id : ids) node(id).type = "battery";
    return *this;
  }

  /// The culprits of the problems with this text, with a star for a diagram as a whole.
  std::string warned(const char* text = "", const std::string& diagram = "") const {
    std::string culprits;
    for (const Problem& problem : diagram.empty() ? problemsOf(project_) : problemsOf(project_, DiagramId(diagram))) {
      if (problem.message.find(text) == std::string::npos) continue;
      EXPECT_EQ(problem.severity, Severity::Warning) << problem.message;
      culprits += problem.culprit ? problem.culprit->text() : "*";
    }
    return culprits;
  }

 private:
  Project project_;
};

TEST(IdleData, ABatteryFedThroughItsChargerIsWarnedOf) {
  const auto warned = [](const char* chains, const char* charger, const char* battery = "b") {
    return Design(chains).charge(battery, charger).warned("fed through");
  };
  EXPECT_EQ(warned("in>c>u>out c>b>out", "c"), "b");
  EXPECT_EQ(warned("in>c>f>b>out", "c"), "b");
  EXPECT_EQ(warned("in>c>j>u>out c>b>out", "j"), "b");
  EXPECT_EQ(warned("in>c>g>out", "c", "g2"), "g2");
  EXPECT_EQ(warned("in>m>c>out in>b>out", "c"), "");
  EXPECT_EQ(warned("in>m>c>out m>b>out", "c"), "");
  EXPECT_EQ(warned("in>m>c>out in>b>c", "c"), "");
  EXPECT_EQ(warned("in>c>b>out in>m>b", "c"), "");
  EXPECT_EQ(warned("in>g>out", "g1", "g2"), "");
  EXPECT_EQ(warned("in>g>out", "g", "g2"), "");

  Design inOneBranch("in>g>out");
  inOneBranch.group().branches[0].blocks.push_back(sketches::block("b"));
  EXPECT_EQ(inOneBranch.charge("b", "g1").warned("fed through"), "b");

  Design mirrored("in>c>b>out in>m>out");
  mirrored["m"].behaviour = Mirror{NodeId("b")};
  EXPECT_EQ(mirrored.charge("b", "c").warned(), "");
}

TEST(IdleData, AChargerCountsAsInTheWayJustIfTheBatteryIsCutOffWithoutIt) {
  std::mt19937 random(11);
  int found = 0;
  for (int round = 0; round < 1000; ++round) {
    Diagram diagram = sketches::tangle(random, 8, round % 4);
    Node& battery = diagram.nodes[random() % 8];
    const Node& charger = diagram.nodes[random() % 8];
    if (!battery.as<Block>() || !charger.as<Block>() || battery.id == charger.id) continue;
    battery.as<Block>()->autonomy = Duration{1};
    battery.as<Block>()->chargedFrom = charger.id;
    const auto isReachedWithout = [&](const NodeId& failed) {
      std::set<NodeId> reached{inId};
      for (std::size_t pass = 0; pass < diagram.links.size(); ++pass) {
        for (const Link& link : diagram.links) {
          if (reached.contains(link.from) && link.to != failed) reached.insert(link.to);
          if (link.bothWays && reached.contains(link.to) && link.from != failed) reached.insert(link.from);
        }
      }
      return reached.contains(battery.id);
    };
    const bool isWarnedOf = std::ranges::any_of(problemsOf({.diagrams = {diagram}}), [](const Problem& problem) {
      return problem.message.find("fed through") != std::string::npos;
    });
    EXPECT_EQ(isWarnedOf, isReachedWithout({}) && !isReachedWithout(charger.id)) << round;
    found += isWarnedOf;
  }
  EXPECT_GT(found, 20);
}

TEST(IdleData, ABatteryOnTheBareInputNeverRunsOut) {
  for (const char* charger : {"in", "j"}) {
    EXPECT_EQ(Design("in>j>m>out in>b>out").charge("b", charger).warned("never runs out"), "b");
  }
}

TEST(IdleData, OnlyABackupBatteryNeedsAnAutonomy) {
  EXPECT_EQ(Design("in>m>r>out in>b>out").drawAsBatteries({"b"}).warned("no autonomy"), "b");
  EXPECT_EQ(Design("in>m>j>r>out m>b>out").drawAsBatteries({"b"}).warned("no autonomy"), "b");
  EXPECT_EQ(Design("in>g>out").drawAsBatteries({"g2"}).warned("no autonomy"), "g2");
  EXPECT_EQ(Design("in>m>r>out in>b>out").drawAsBatteries({"b"}).charge("b", "r").warned(), "");
  EXPECT_EQ(Design("in>b>l>out").drawAsBatteries({"b"}).warned(), "");
  EXPECT_EQ(Design("in>a>l>out in>b>l").drawAsBatteries({"a", "b"}).warned(), "");
  EXPECT_EQ(Design("in>r>b>i>out in>y>out").drawAsBatteries({"b"}).warned(), "");
  EXPECT_EQ(Design("in>g>out").drawAsBatteries({"g1", "g2"}).warned(), "");

  Design assembly("in>m>out in>b>out");
  assembly.nest("b", "in>c>out in>cell>out");
  EXPECT_EQ(assembly.drawAsBatteries({"b"}).warned("no autonomy"), "b");
  EXPECT_EQ(assembly.charge("cell", "c").warned(), "");
}

TEST(IdleData, OnlyASpareBranchIsCalledOrWaits) {
  Design design("in>g>a>out");
  for (const char* id : {"g1", "g2", "a"}) {
    design[id].startFailure = Probability{0.01};
    design[id].dormantRate = Rate{1e-9};
  }
  EXPECT_EQ(design.warned("start failure"), "g1a");
  EXPECT_EQ(design.warned("dormant rate"), "g1a");
  design["a"].startFailure = Probability{0};
  design["a"].dormantRate = Rate{0};
  EXPECT_EQ(design.warned(), "g1g1");
  design.group().need = 2;
  EXPECT_EQ(design.warned("start failure"), "g1g2");
  EXPECT_EQ(design.warned("none is spare"), "g");
}

TEST(IdleData, AUnitOfTheFirstBranchWaitsWhileAnotherIsRepaired) {
  Design design("in>g>out");
  design["g1"].dormantRate = Rate{1e-9};
  design["g1"].count = 2;
  EXPECT_EQ(design.warned(), "");
  design["g1"].need = 1;
  EXPECT_EQ(design.warned("dormant rate"), "g1");
  design.group().branches[0].blocks.push_back(sketches::block("b"));
  EXPECT_EQ(design.warned(), "");
}

TEST(IdleData, TheBlocksOfASubDiagramAreCalledWithItsBranch) {
  for (const auto& [holder, expected] : {std::pair("g2", ""), {"g1", "x"}, {"a", "xx"}}) {
    Design design("in>g>a>out");
    design.nest(holder, "in>set>out");
    design.nest("set", "in>x>y>out");
    design["x"].startFailure = Probability{0.01};
    design["x"].dormantRate = Rate{1e-9};
    for (const char* shown : {"", "sketch", "set"}) EXPECT_EQ(design.warned("", shown), expected) << holder << shown;
  }
}

TEST(IdleData, TestsNeedARepairAndRepairsAFailure) {
  Design design("in>a>b>c>g>out");
  for (const char* id : {"a", "b", "c", "g2"}) design[id].testInterval = Duration{730};
  design.laws("a").repair.reset();
  design["b"].behaviour = FixedChance{{0.01}};
  design.laws("g2").life = design.laws("g1").life = ByRate{};
  EXPECT_EQ(design.warned("test interval"), "abg2");
  EXPECT_EQ(design.warned("The repair time"), "g1");
  design["g2"].startFailure = Probability{0.01};
  EXPECT_EQ(design.warned(), "abg1");
}

TEST(IdleData, FixedTimesAreNoCalendar) {
  Design design("in>a>b>c>out");
  design.laws("a").life = design.laws("b").life = Fixed{{8752}};
  design.laws("b").repair = design.laws("c").repair = Fixed{{8}};
  EXPECT_EQ(design.warned("planned work"), "b");
}

TEST(IdleData, ACommonCauseNeedsARate) {
  Design design("in>a>out in>b>out");
  design.top().commonCauses = {{NodeId("c"), "", {NodeId("a"), NodeId("b")}, {0}}};
  EXPECT_EQ(design.warned("beta factor is 0"), "c");
  design.top().commonCauses[0].beta = {0.1};
  EXPECT_EQ(design.warned(), "");
  design.laws("b") = {ByRate{}};
  EXPECT_EQ(design.warned("its member \"b\" is 0"), "c");
}

TEST(IdleData, CrewsMustBeFewerThanTheItemsThatTheyRepair) {
  Design design("in>a>b>s>out");
  design.laws("a").repair.reset();
  design["s"].count = 2;
  design.nest("s", "in>x>y>out");
  design.top().crews = 4;
  EXPECT_EQ(design.warned(), "");
  design.top().crews = 5;
  EXPECT_EQ(design.warned("crews"), "*");
}

TEST(IdleData, ASubDiagramsOwnCrewsKeepItOutOfTheQueue) {
  Design design("in>a>b>s>out");
  design.nest("s", "in>x>out").crews = 1;
  EXPECT_EQ(design.warned("crews of \"s\""), "*");
  design.top().crews = 1;
  EXPECT_EQ(design.warned(), "");
  design.top().crews = 2;
  EXPECT_EQ(design.warned("crews of \"sketch\""), "*");
}

TEST(IdleData, AStoppedSeriesNeedsOneCrewAndParallelBlocksNoStop) {
  const auto warned = [](const char* chains, const char* text) {
    Design design(chains);
    design.top().stopsWhileDown = true;
    design.top().crews = 1;
    return design.warned(text);
  };
  EXPECT_EQ(warned("in>a>j>b>out", "crews"), "*");
  EXPECT_EQ(warned("in>a>j>b>out", "Stopping"), "");
  EXPECT_EQ(warned("in>j1>a>j2>out in>b>j2", "Stopping"), "*");
  EXPECT_EQ(warned("in>j1>a>j2>out in>b>j2", "crews"), "");
  EXPECT_EQ(warned("in>a>c>out in>b>c", ""), "");
  EXPECT_EQ(warned("in>a>v>out in>b>v in>c>v", ""), "");
}

TEST(IdleData, AStateMustBeReached) {
  const StateId up("up");
  const StateId down("down");
  Design design("in>s>out");
  design.node("s").body = StateModel{up, {{up}, {down, "", Level::Down}}, {{up, down, {0}}, {down, up, {1}}}};
  EXPECT_EQ(design.warned("to the state \"down\""), "s");
  design.node("s").as<StateModel>()->transitions[0].rate = {1e-6};
  EXPECT_EQ(design.warned(), "");
}

TEST(IdleData, AMirrorCostsNothingAndAWireBackFeedsNothing) {
  Design design("in>a>m>b>out b>b a>in");
  design["m"].behaviour = Mirror{NodeId("a")};
  design.node("m").cost = design.node("a").cost = 900;
  EXPECT_EQ(design.warned("cost"), "m");
  EXPECT_EQ(design.warned("The wire"), "ba");
}

TEST(IdleData, ADiagramInsideItselfIsOnlyAnError) {
  Design design("in>g>out");
  design["g2"].behaviour = SubDiagram{design.top().id};
  design["g1"].startFailure = Probability{0.01};
  design.top().crews = 1;
  EXPECT_EQ(design.warned("no effect"), "");
}

TEST(IdleData, ALoadIsAnEnd) {
  Design site("in>a>x a>b>y");
  site.load("x");
  site.load("y");
  EXPECT_EQ(site.warned(), "");
  site.load("out", 5);
  EXPECT_EQ(site.warned("no wire reaches it, so it is no load"), "out");

  Design broken("in>a>x b>y z a>c");
  for (const char* id : {"x", "y", "z"}) broken.load(id);
  EXPECT_EQ(broken.warned("no path"), "y");
  EXPECT_EQ(broken.warned("loose"), "z");
  EXPECT_EQ(broken.warned("doesn't lead"), "c");
}

TEST(IdleData, ABlockThatStandsByMayStartWaitTransferAndHaveFuel) {
  Design site("in>m>out in>d>out");
  site["d"].startFailure = Probability{0.1};
  site["d"].dormantRate = Rate{1, RateUnit::Fit};
  site["d"].transferTime = site["d"].testInterval = site["d"].autonomy = Duration{1};
  site["d"].foundInUse = true;
  for (const char* text : {"start failure", "dormant rate", "transfer time", "Found in use", "Nothing recharges"})
    EXPECT_EQ(site.warned(text), "d") << text;
  site["d"].standbyFor = {NodeId("m")};
  EXPECT_EQ(site.warned(), "");
  site["d"].testInterval.reset();
  EXPECT_EQ(site.warned("no test interval"), "d");
  site["d"].standbyFor = {inId};
  EXPECT_EQ(site.warned("never called"), "d");

  Design outer("in>m>out in>s>out");
  outer.nest("s", "in>d>out");
  outer["s"].standbyFor = {NodeId("m")};
  outer["d"].startFailure = Probability{0.1};
  EXPECT_EQ(outer.warned(), "");
  outer["d"].transferTime = Duration{1};
  EXPECT_EQ(outer.warned("give it to the block that stands for"), "d");

  Design group("in>g>out");
  group["g1"].transferTime = group["g2"].transferTime = Duration{1};
  EXPECT_EQ(group.warned(), "g1");
}

TEST(IdleData, RatingsAndPrioritiesNeedADemand) {
  Design site("in>a>b>x a>c>y");
  site.load("x").priority = 2;
  site.load("y");
  EXPECT_EQ(site.warned("it has no demand"), "x");
  site.load("x", 50).priority = 2;
  EXPECT_EQ(site.warned("nothing has a rating"), "x");
  EXPECT_EQ(site.rate({"a", "b", "c"}).warned(), "c");
  site["c"].count = 3;
  EXPECT_EQ(site.warned("one of its 3 rated units"), "c");
  site.load("x");
  EXPECT_EQ(site.warned("no load has a demand"), "a");
}

TEST(IdleData, AnUnratedPathRoundARunningRatingIsWarnedOf) {
  const auto site = [](const char* chains) {
    Design design(chains);
    design.load("out", 50);
    return design;
  };
  EXPECT_EQ(site("in>m>u>out m>b>out").rate({"u"}).warned(), "u");
  EXPECT_EQ(site("in>m>u>out m>b>out").rate({"u", "b"}).warned(), "");
  EXPECT_EQ(site("in>m>u>out m>b>out").rate({"u", "m"}).warned(), "");
  EXPECT_EQ(site("in>g>out").rate({"g1"}).warned(), "g");
  EXPECT_EQ(site("in>g>out").rate({"g2"}).warned(), "");
  EXPECT_EQ(site("in>u>out in>b>out").rate({"u"}).charge("b", "in").warned(), "");
  Design withGenerator = site("in>m>out in>d>k>out").rate({"d", "k"});
  withGenerator["d"].standbyFor = {NodeId("m")};
  EXPECT_EQ(withGenerator.warned(), "");
  Design nested = site("in>s>out");
  nested.nest("s", "in>u>out in>b>out");
  EXPECT_EQ(nested.rate({"u"}).warned(), "u");
}

TEST(IdleData, TheLoadAndTheBlackoutOfASubDiagramAreIgnored) {
  Design site("in>s>out");
  Diagram& inner = site.nest("s", "in>a>out");
  inner.out.as<Load>()->rideThrough = Duration{1};
  inner.blackout = Blackout{{NodeId("a")}, {72}};
  EXPECT_EQ(site.warned("is ignored"), "*out");
}

}  // namespace
}  // namespace rbd
