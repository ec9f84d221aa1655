#include "graph/structure/structure.h"

#include <cmath>
#include <set>

#include "graph/structure/compiled.h"
#include "tests/graph/chances.h"
#include "tests/support/networks.h"

// Structures whose figures have a closed form or are published, and the limits.
namespace rbd {
namespace {

using networks::Builder;

TEST(Structure, ReducesATwoWayRingWithoutADiagram) {
  Builder builder;
  const std::vector ring{builder.junction(), builder.junction(), builder.junction(), builder.junction()};
  for (std::size_t place = 0; place < 4; ++place) builder.blockBetween(ring[place], ring[(place + 1) % 4], true);
  builder.link(0, ring[0]);
  builder.link(ring[2], 1);
  const Structure structure(builder.network);
  EXPECT_FALSE(structure.usesDecisionDiagram());
  EXPECT_TRUE(isClose(structure.evaluate(alike(builder.network, 0.1)).down, 0.19 * 0.19));
}

TEST(Structure, FactorsACommonCauseOutOfAVote) {
  Builder builder;
  builder.network.vertices[1].need = 2;
  const VariableIndex cause = builder.network.variableCount++;
  for (int unit = 0; unit < 3; ++unit) {
    const VertexIndex share = builder.add(cause);
    builder.link(0, share);
    builder.blockBetween(share, 1);
  }
  const Structure structure(builder.network);
  EXPECT_FALSE(structure.usesDecisionDiagram());
  EXPECT_TRUE(isClose(structure.evaluate(alike(builder.network, 0.1)).up, 0.9 * (3 * 0.81 - 2 * 0.729)));
}

TEST(Structure, SolvesALargeVoteWhoseUnitsShareTwoCauses) {
  constexpr int count = 4000;
  Builder builder;
  builder.network.variableCount = 2;
  builder.network.vertices[1].need = count - 1;
  for (int unit = 0; unit < count; ++unit) {
    const VertexIndex share = builder.add(unit % 2);
    builder.link(0, share);
    builder.blockBetween(share, 1);
  }
  const double expected = std::pow(0.999, count + 2) + count * 0.001 * std::pow(0.999, count + 1);
  EXPECT_TRUE(isClose(Structure(builder.network).evaluate(alike(builder.network, 0.001)).up, expected));
}

TEST(Structure, SolvesAShuffledChainInWhichNeighboursShareAnItem) {
  constexpr int stages = 3000;
  Builder builder;
  builder.network.variableCount = stages + 1;
  VertexIndex entry = 0;
  Chance last{0.99, 0.01};
  for (int stage = 0; stage < stages; ++stage) {
    const VertexIndex exit = builder.junction();
    for (const VertexIndex block : {builder.add(stage), builder.add(stage + 1)}) {
      builder.link(entry, block);
      builder.link(block, exit);
    }
    entry = exit;
    last = {(last.up + last.down) * 0.99, last.up * 0.01};
  }
  builder.link(entry, 1);
  std::mt19937 random(1);
  const Network network = networks::shuffled(builder.network, random);
  EXPECT_TRUE(isClose(Structure(network).evaluate(alike(network, 0.01)).up, last.up + last.down));
}

TEST(Structure, SolvesLongChainsOfBridgesAndKeepsTinyFigures) {
  for (const int count : {1, 200, 8000}) {
    const Network network = networks::bridges(count);
    const Structure structure(network);
    const auto chances = alike(network, 1e-14);
    EXPECT_TRUE(isClose(structure.evaluate(chances).down, count * 2e-28));
    EXPECT_TRUE(isClose(structure.birnbaum(chances)[4], 2e-28));
    EXPECT_EQ(structure.cutSets(chances, 10).count, 4 * count);
  }
}

TEST(Structure, SolvesLargeVotes) {
  constexpr int count = 100'001;
  const Network majority = networks::votes(count / 2 + 1, count);
  const Structure structure(majority);
  EXPECT_TRUE(isClose(structure.evaluate(alike(majority, 0.5)).down, 0.5));
  const double tie = std::exp(std::lgamma(count) - 2 * std::lgamma((count + 1) / 2.0) - (count - 1) * std::log(2.0));
  EXPECT_TRUE(isClose(structure.birnbaum(alike(majority, 0.5))[7], tie, 1e-8));

  const Network spares = networks::votes(9998, 10000);
  const CutSetList cuts = Structure(spares).cutSets(alike(spares, 0.01), 50);
  EXPECT_EQ(cuts.count, 10000.0 * 9999 * 9998 / 6);
  EXPECT_EQ(std::set(cuts.likeliest.begin(), cuts.likeliest.end()).size(), 50U);
}

TEST(Structure, MatchesThePublishedGridInAnyOrderAtTheSameSize) {
  std::mt19937 random(1);
  std::set<std::size_t> sizes;
  for (int trial = 0; trial < 6; ++trial) {
    const Network network = networks::shuffled(networks::grid(6, 6), random);
    const Structure structure(network);
    EXPECT_TRUE(isClose(structure.evaluate(alike(network, 0.1)).up, 0.975644995, 1e-9));
    sizes.insert(structure.compiled().termOf(structure.compiled().root).diagram->size());
  }
  EXPECT_EQ(sizes.size(), 1U);
}

TEST(Structure, RefusesAMeshPastItsBudget) { EXPECT_THROW(Structure(networks::grid(20, 20)), TooLarge); }

TEST(Structure, CanBeCancelled) {
  const std::atomic<bool> cancelled = true;
  EXPECT_THROW(Structure(networks::grid(8, 8), Progress{&cancelled}), Cancelled);
}

}  // namespace
}  // namespace rbd
