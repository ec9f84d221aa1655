#include <set>

#include "graph/structure/live.h"
#include "graph/structure/structure.h"
#include "tests/graph/chances.h"
#include "tests/support/networks.h"

// Compiled structures against the definition of a live vertex, on networks with no closed form.
namespace rbd {
namespace {

using networks::Builder;

/// The definition, applied until nothing changes. Bit v of `up` is variable v.
std::vector<char> liveByDefinition(const Network& network, unsigned up) {
  std::vector<char> live(network.vertices.size());
  live[network.source] = 1;
  for (bool changed = true; changed;) {
    changed = false;
    std::vector<int> inputs(live.size());
    for (const auto& arc : network.arcs) inputs[arc.to] += live[arc.from];
    for (std::size_t index = 0; index < live.size(); ++index) {
      const auto& vertex = network.vertices[index];
      const bool works = vertex.variable == alwaysWorks || (up >> vertex.variable & 1) != 0;
      if (live[index] != 0 || !works || inputs[index] < vertex.need) continue;
      live[index] = 1;
      changed = true;
    }
  }
  return live;
}

struct Enumeration {
  Enumeration(const Network& network, const std::vector<Chance>& chances) : birnbaum(chances.size()) {
    const int count = network.variableCount;
    std::vector<char> works(1U << count);
    for (unsigned up = 0; up < 1U << count; ++up) works[up] = liveByDefinition(network, up)[network.sink];
    for (unsigned up = 0; up < 1U << count; ++up) {
      const auto chanceWithout = [&](int skipped) {
        double product = 1;
        for (int v = 0; v < count; ++v)
          if (v != skipped) product *= (up >> v & 1) != 0 ? chances[v].up : chances[v].down;
        return product;
      };
      (works[up] != 0 ? chance.up : chance.down) += chanceWithout(-1);
      if (works[up] != 0) continue;
      std::vector<VariableIndex> failed;
      bool minimal = true;
      for (int v = 0; v < count; ++v) {
        if ((up >> v & 1) != 0) continue;
        failed.push_back(v);
        if (works[up | 1U << v] != 0) birnbaum[v] += chanceWithout(v);
        minimal = minimal && works[up | 1U << v] != 0;
      }
      if (minimal) cutSets.insert(failed);
    }
  }

  Chance chance{0, 0};
  std::vector<double> birnbaum;
  std::set<std::vector<VariableIndex>> cutSets;
};

class RandomNetworks {
 public:
  explicit RandomNetworks(unsigned seed) : random_(seed), votes_(below(2) == 0), mirrors_(below(2) == 0) {}

  Network next() {
    const int style = below(3);
    if (style == 0) nest(0, 1, 3);
    if (style > 0) scatter(style == 1);
    for (int extra = below(3); extra > 0; --extra) builder_.link(anyVertex(), anyVertex());
    return networks::shuffled(builder_.network, random_);
  }

  std::vector<Chance> chances(VariableIndex count) {
    std::vector<Chance> result;
    for (int variable = 0; variable < count; ++variable) {
      const double small = below(20) == 0 ? 0 : std::pow(10.0, -below(9)) * (1 + below(50)) / 100;
      result.push_back(below(5) == 0 ? Chance{small, 1 - small} : Chance{1 - small, small});
    }
    return result;
  }

 private:
  static constexpr int mostVariables = 8;

  int below(std::size_t limit) { return static_cast<int>(random_() % limit); }
  VertexIndex anyVertex() { return below(builder_.network.vertices.size()); }

  VertexIndex block() {
    const VariableIndex count = builder_.network.variableCount;
    if (mirrors_ && count > 0 && (count == mostVariables || below(4) == 0)) return builder_.add(below(count));
    return count < mostVariables ? builder_.block() : builder_.junction();
  }
  VertexIndex junction() { return builder_.junction(votes_ && below(3) == 0 ? 2 + below(4) / 3 : 1); }

  void join(VertexIndex from, VertexIndex to, bool bothWays) {
    builder_.link(from, to);
    if (bothWays) builder_.link(to, from);
  }

  void scatter(bool loops) {
    std::vector<VertexIndex> row{0};
    for (int count = 2 + below(6); count > 0; --count) row.push_back(below(3) == 0 ? block() : junction());
    row.push_back(1);
    for (std::size_t to = 1; to < row.size(); ++to) {
      for (int count = 1 + below(3); count > 0; --count) {
        const bool bothWays = loops && below(2) == 0;
        const VertexIndex middle = below(6) == 0 ? builder_.junction() : block();
        join(row[to - 1 - below(std::min<std::size_t>(to, 3))], middle, bothWays);
        join(middle, row[to], bothWays);
      }
    }
  }

  void nest(VertexIndex from, VertexIndex to, int depth) {
    const int shape = depth == 0 ? 0 : below(4);
    const VertexIndex middle = shape == 0 ? block() : junction();
    if (shape == 0) {
      const bool bothWays = below(4) == 0;
      join(from, middle, bothWays);
      join(middle, to, bothWays);
    } else if (shape == 1) {
      nest(from, middle, depth - 1);
      nest(middle, to, depth - 1);
    } else if (shape == 2) {
      for (int count = 2 + below(2); count > 0; --count) nest(from, middle, depth - 1);
      builder_.link(middle, to);
    } else {
      const VertexIndex other = builder_.junction();
      for (const auto& [start, end] :
           {std::pair{from, middle}, {from, other}, {other, middle}, {middle, to}, {other, to}})
        nest(start, end, below(depth));
    }
  }

  std::mt19937 random_;
  bool votes_;
  bool mirrors_;
  Builder builder_;
};

void expectCutSets(const Structure& structure, const std::vector<Chance>& chances, const Enumeration& expected) {
  const auto chanceOf = [&](const std::vector<VariableIndex>& set) {
    double product = 1;
    for (const VariableIndex variable : set) product *= chances[variable].down;
    return product;
  };
  const CutSetList all = structure.cutSets(chances, 1000);
  EXPECT_EQ(all.count, static_cast<double>(expected.cutSets.size()));
  ASSERT_EQ(all.likeliest.size(), expected.cutSets.size());
  EXPECT_EQ(std::set(all.likeliest.begin(), all.likeliest.end()), expected.cutSets);
  for (std::size_t rank = 1; rank < all.likeliest.size(); ++rank)
    EXPECT_LE(chanceOf(all.likeliest[rank]), chanceOf(all.likeliest[rank - 1]) * (1 + 1e-9));
  const CutSetList few = structure.cutSets(chances, 3);
  ASSERT_EQ(few.likeliest.size(), std::min<std::size_t>(3, all.likeliest.size()));
  for (std::size_t rank = 0; rank < few.likeliest.size(); ++rank)
    EXPECT_TRUE(isClose(chanceOf(few.likeliest[rank]), chanceOf(all.likeliest[rank]), 1e-9));
}

TEST(Structure, AgreesWithEnumerationOnRandomNetworks) {
  int withDiagram = 0;
  for (unsigned seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    RandomNetworks random(seed);
    const Network network = random.next();
    const auto chances = random.chances(network.variableCount);
    const Enumeration expected(network, chances);
    const Structure structure(network);
    withDiagram += structure.usesDecisionDiagram() ? 1 : 0;
    EXPECT_TRUE(isClose(structure.evaluate(chances).up, expected.chance.up));
    EXPECT_TRUE(isClose(structure.evaluate(chances).down, expected.chance.down));
    const auto birnbaum = structure.birnbaum(chances);
    for (std::size_t v = 0; v < chances.size(); ++v) EXPECT_TRUE(isClose(birnbaum[v], expected.birnbaum[v]));
    std::vector<double> frequencies(chances.size());
    for (std::size_t v = 0; v < chances.size(); ++v) frequencies[v] = chances[v].down * static_cast<double>(v % 3);
    EXPECT_TRUE(isClose(structure.frequency(chances, frequencies),
                        std::inner_product(frequencies.begin(), frequencies.end(), expected.birnbaum.begin(), 0.0)));
    expectCutSets(structure, chances, expected);
  }
  EXPECT_GT(withDiagram, 200);
}

void expectManyAsOne(const Network& network, std::size_t instants, RandomNetworks& random) {
  const Structure structure(network);
  std::vector<double> up(network.variableCount * instants);
  std::vector<double> down(up.size());
  std::vector<Chance> expected;
  for (std::size_t instant = 0; instant < instants; ++instant) {
    const auto chances = random.chances(network.variableCount);
    expected.push_back(structure.evaluate(chances));
    for (std::size_t v = 0; v < chances.size(); ++v) {
      up[v * instants + instant] = chances[v].up;
      down[v * instants + instant] = chances[v].down;
    }
  }
  const auto many = structure.evaluateMany(up, down, instants);
  ASSERT_EQ(many.size(), instants);
  for (std::size_t instant = 0; instant < instants; ++instant) {
    EXPECT_TRUE(isClose(many[instant].up, expected[instant].up));
    EXPECT_TRUE(isClose(many[instant].down, expected[instant].down));
  }
}

TEST(Structure, GivesAtManyInstantsWhatItGivesAtEach) {
  for (unsigned seed = 0; seed < 400; ++seed) {
    RandomNetworks random(seed);
    expectManyAsOne(random.next(), seed % 23, random);
  }
  RandomNetworks random(1);
  for (int need = 1; need <= 15; ++need) expectManyAsOne(networks::votes(need, 15), 11, random);
  expectManyAsOne(networks::votes(2400, 3100), 9, random);
  expectManyAsOne(networks::grid(5, 5), 17, random);
}

TEST(Structure, FindsTheLiveVertices) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Network network = RandomNetworks(seed).next();
    const unsigned pattern = seed * 37 | seed;
    std::vector<bool> up(network.variableCount);
    for (std::size_t v = 0; v < up.size(); ++v) up[v] = (pattern >> v & 1) != 0;
    const auto expected = liveByDefinition(network, pattern);
    EXPECT_EQ(liveVertices(network, up), std::vector<bool>(expected.begin(), expected.end()));
  }
}

/// Fixes each variable as up or down, many times over, which tests the function itself at any size.
void expectSameFunction(const Network& network, std::mt19937& random) {
  const Structure structure(network);
  for (unsigned trial = 0; trial < 150; ++trial) {
    std::vector<bool> up;
    std::vector<Chance> chances;
    for (int v = 0; v < network.variableCount; ++v) {
      up.push_back(random() % 20 > trial % 10);
      chances.push_back(up.back() ? Chance{1, 0} : Chance{0, 1});
    }
    ASSERT_EQ(structure.evaluate(chances).up, liveVertices(network, up)[network.sink] ? 1 : 0);
  }
}

TEST(Structure, HasTheRightFunctionOnMeshesWithVotesMirrorsAndOneWayLinks) {
  for (unsigned seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Network network = networks::grid(4, 5, seed % 5 != 0);
    const auto junction = [&] { return static_cast<VertexIndex>(2 + random() % 20); };
    for (auto count = random() % 4; count > 0; --count) network.vertices[junction()].need = 2;
    for (auto count = random() % 4; count > 0; --count) network.vertices[junction()].variable = junction();
    for (auto count = random() % 4; count > 0; --count) network.vertices[junction()].variable = network.variableCount++;
    for (auto count = random() % 6; count > 0; --count) network.arcs.erase(network.arcs.begin() + junction() * 2L);
    for (auto count = random() % 3; count > 0; --count) network.arcs.push_back({0, junction()});
    for (auto count = random() % 3; count > 0; --count) {
      network.arcs.push_back({junction(), 1});
      network.vertices[1].need = 2;
    }
    expectSameFunction(network, random);
  }
}

TEST(Structure, HasTheRightFunctionOnAFrontierWiderThanSixteen) {
  constexpr int width = 17;
  Builder builder;
  std::vector<VertexIndex> buses;
  for (int bus = 0; bus < width; ++bus) {
    buses.push_back(bus % 2 == 0 ? builder.block() : builder.junction());
    for (int other = 0; other < bus; ++other) {
      builder.link(buses[other], buses[bus]);
      builder.link(buses[bus], buses[other]);
    }
    if (bus % 2 == 0) builder.link(buses[bus], 1);
    if (bus % 2 == 1) builder.blockBetween(0, buses[bus]);
  }
  std::mt19937 random(1);
  expectSameFunction(builder.network, random);
}

TEST(Structure, KeepsTheDigitsOfImportancesFarBelowTheUnavailability) {
  const Network network = networks::grid(3, 3);
  const auto chances = alike(network, 1e-12);
  const Enumeration expected(network, chances);
  const auto birnbaum = Structure(network).birnbaum(chances);
  for (std::size_t v = 0; v < chances.size(); ++v) EXPECT_TRUE(isClose(birnbaum[v], expected.birnbaum[v]));
}

}  // namespace
}  // namespace rbd
