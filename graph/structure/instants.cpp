#include <algorithm>
#include <array>

#include "graph/structure/evaluation.h"
#include "graph/structure/lanes.h"
#include "graph/structure/votes.h"

// Evaluation at many instants: each term is taken for a block of instants at a time, one in each vector lane.
namespace rbd::reduction {
namespace {

using Kind = CompiledStructure::Kind;
using Term = CompiledStructure::Term;

constexpr std::size_t quads = 2;
constexpr std::size_t blockSize = quads * quadLanes;
/// Past this many votes on the shorter side, convolution beats the recurrence.
constexpr int mostVotesInLanes = 600;

struct Lanes {
  Quad parts[quads];
};

struct ChanceLanes {
  Lanes up;
  Lanes down;
};

/// One chance at the instants of a block, wherever it is kept.
struct Source {
  const Quad* up;
  const Quad* down;

  Source flipped() const { return {down, up}; }
};

constexpr Lanes zeros{};
constexpr Lanes ones{{{1, 1, 1, 1}, {1, 1, 1, 1}}};

/// A diagram whose nodes reuse the places of those no longer needed, so that the values in use stay in the cache.
struct Program {
  struct Instruction {
    std::uint32_t low = 0;
    std::uint32_t high = 0;
    std::uint32_t result = 0;
  };

  Program(const DecisionDiagram& diagram, Effort& effort) : instructions(diagram.size()) {
    std::vector<std::uint32_t> free;
    instructions[liveEnd].result = liveEnd;
    instructions[diagram.root()].result = places++;
    const auto placeOf = [&](DiagramNode node) {
      std::uint32_t& place = instructions[node].result;
      if (place != 0 || node == deadEnd) return place;
      if (free.empty()) return place = places++;
      place = free.back();
      free.pop_back();
      return place;
    };
    for (DiagramNode node = diagram.root(); node > liveEnd; --node) {
      effort.spend();
      free.push_back(instructions[node].result);
      instructions[node].low = placeOf(diagram.nodes[node].low);
      instructions[node].high = placeOf(diagram.nodes[node].high);
    }
  }

  std::vector<Instruction> instructions;
  std::uint32_t places = 2;
};

class BlockEvaluator {
 public:
  BlockEvaluator(const CompiledStructure& structure, const double* up, const double* down, std::size_t instants,
                 Effort& effort)
      : structure_(structure),
        up_(up),
        down_(down),
        instants_(instants),
        effort_(effort),
        terms_(structure.terms.size()) {
    for (const Term& term : structure.terms) {
      if (term.kind == Kind::KOfN) tally_.resize(mostVotesInLanes + 1);
      if (term.kind != Kind::Decision) continue;
      const Program& program = programs_.emplace_back(*term.diagram, effort);
      places_.resize(std::max<std::size_t>(places_.size(), program.places));
      places_[deadEnd] = {zeros, ones};
      places_[liveEnd] = {ones, zeros};
    }
  }

  void evaluate(std::size_t firstInstant, Chance* results) {
    firstInstant_ = firstInstant;
    runVectorised([this] { evaluateTerms(); });
    for (std::size_t lane = 0; lane < blockSize; ++lane) results[lane] = tidied(laneOf(structure_.root, lane));
  }

 private:
  Source sourceOf(ValueIndex value) const {
    if (!structure_.isVariable(value)) {
      const ChanceLanes& term = terms_[value - structure_.variableCount];
      return {term.up.parts, term.down.parts};
    }
    const std::size_t place = value * instants_ + firstInstant_;
    return {reinterpret_cast<const Quad*>(up_ + place), reinterpret_cast<const Quad*>(down_ + place)};
  }

  Chance laneOf(ValueIndex value, std::size_t lane) const {
    const Source source = sourceOf(value);
    return {source.up[lane / quadLanes][lane % quadLanes], source.down[lane / quadLanes][lane % quadLanes]};
  }

  void evaluateTerms() {
    auto program = programs_.begin();
    auto result = terms_.begin();
    for (const Term& term : structure_.terms) {
      const auto operands = structure_.operandsOf(term);
      effort_.spend(operands.size());
      if (term.kind == Kind::Series) chain(operands, false, result->up, result->down);
      if (term.kind == Kind::Parallel) chain(operands, true, result->down, result->up);
      if (term.kind == Kind::KOfN) vote(term.need, operands, *result);
      if (term.kind == Kind::Decision) decide(*term.diagram, *program++, operands, *result);
      ++result;
    }
  }

  /// All of the operands up or, if flipped, all down.
  void chain(std::span<const ValueIndex> operands, bool flipped, Lanes& all, Lanes& notAll) const {
    Lanes product = ones;
    Lanes rest = zeros;
    for (const ValueIndex operand : operands) {
      const Source source = flipped ? sourceOf(operand).flipped() : sourceOf(operand);
#pragma GCC unroll 2
      for (std::size_t part = 0; part < quads; ++part) {
        rest.parts[part] += product.parts[part] * source.down[part];
        product.parts[part] *= source.up[part];
      }
    }
    all = product;
    notAll = rest;
  }

  void vote(int need, std::span<const ValueIndex> operands, ChanceLanes& result) {
    const int veto = static_cast<int>(operands.size()) - need + 1;
    if (std::min(need, veto) > mostVotesInLanes) {
      voteLaneByLane(need, operands, result);
    } else if (need <= veto) {
      count(need, operands, false, result.up, result.down);
    } else {
      count(veto, operands, true, result.down, result.up);
    }
  }

  /// tally_[j + 1] is the chance of j hits so far, kept only while the target is neither reached nor out of reach.
  void count(int target, std::span<const ValueIndex> operands, bool flipped, Lanes& reached, Lanes& missed) {
    const int voters = static_cast<int>(operands.size());
    Lanes* const tally = tally_.data() + 1;
    std::fill_n(tally - 1, target + 1, zeros);
    tally[0] = ones;
    reached = missed = zeros;
    for (int taken = 0; taken < voters; ++taken) {
      const Source source = flipped ? sourceOf(operands[taken]).flipped() : sourceOf(operands[taken]);
      const int lastHope = target - (voters - taken);
      const int lowest = std::max(0, lastHope + 1);
      const int highest = std::min(taken + 1, target - 1);
#pragma GCC unroll 2
      for (std::size_t part = 0; part < quads; ++part) {
        const Quad hit = source.up[part];
        const Quad miss = source.down[part];
        reached.parts[part] += tally[target - 1].parts[part] * hit;
        if (lastHope >= 0) missed.parts[part] += tally[lastHope].parts[part] * miss;
        Quad below = tally[lowest - 1].parts[part];
#pragma GCC unroll 4
        for (int hits = lowest; hits <= highest; ++hits) {
          const Quad here = tally[hits].parts[part];
          tally[hits].parts[part] = here * miss + below * hit;
          below = here;
        }
      }
      effort_.spend(1 + target / 8);
    }
  }

  [[gnu::noinline]] void voteLaneByLane(int need, std::span<const ValueIndex> operands, ChanceLanes& result) {
    std::vector<Chance> voters(operands.size());
    for (std::size_t lane = 0; lane < blockSize; ++lane) {
      std::ranges::transform(operands, voters.begin(), [&](ValueIndex operand) { return laneOf(operand, lane); });
      const Chance chance = chanceOfVotes(need, voters, effort_);
      result.up.parts[lane / quadLanes][lane % quadLanes] = chance.up;
      result.down.parts[lane / quadLanes][lane % quadLanes] = chance.down;
    }
  }

  void decide(const DecisionDiagram& diagram, const Program& program, std::span<const ValueIndex> operands,
              ChanceLanes& result) {
    ChanceLanes* const places = places_.data();
    for (const auto& layer : diagram.layers) {
      effort_.spend(layer.end - layer.begin);
      const Source input = sourceOf(operands[layer.input]);
      for (DiagramNode node = layer.begin; node < layer.end; ++node) {
        const auto [low, high, place] = program.instructions[node];
#pragma GCC unroll 2
        for (std::size_t part = 0; part < quads; ++part) {
          const Quad up = input.up[part];
          const Quad down = input.down[part];
          places[place].up.parts[part] = up * places[high].up.parts[part] + down * places[low].up.parts[part];
          places[place].down.parts[part] = up * places[high].down.parts[part] + down * places[low].down.parts[part];
        }
      }
    }
    result = places[program.instructions.back().result];
  }

  const CompiledStructure& structure_;
  const double* up_;
  const double* down_;
  std::size_t instants_;
  Effort& effort_;
  std::size_t firstInstant_ = 0;
  std::vector<ChanceLanes> terms_;
  std::vector<Program> programs_;
  std::vector<ChanceLanes> places_;
  std::vector<Lanes> tally_;
};

bool staysTheSame(std::span<const double> chances, std::size_t instants) {
  for (std::size_t first = 0; first < chances.size(); first += instants)
    if (!std::ranges::equal(chances.subspan(first, instants - 1), chances.subspan(first + 1, instants - 1)))
      return false;
  return true;
}

}  // namespace

std::vector<Chance> valuesAtInstants(const CompiledStructure& structure, std::span<const double> up,
                                     std::span<const double> down, std::size_t instants, Effort& effort) {
  std::vector<Chance> results(instants);
  const auto valueAt = [&](std::size_t instant) {
    std::vector<Chance> variables(structure.variableCount);
    for (std::size_t variable = 0; variable < variables.size(); ++variable)
      variables[variable] = {up[variable * instants + instant], down[variable * instants + instant]};
    return valuesOf(structure, variables, effort)[structure.root];
  };
  if (instants < blockSize) {
    for (std::size_t instant = 0; instant < instants; ++instant) results[instant] = valueAt(instant);
  } else if (staysTheSame(up, instants) && staysTheSame(down, instants)) {
    std::ranges::fill(results, valueAt(0));
  } else {
    BlockEvaluator evaluator(structure, up.data(), down.data(), instants, effort);
    for (std::size_t next = 0; next < instants; next += blockSize) {
      const std::size_t first = std::min(next, instants - blockSize);
      evaluator.evaluate(first, &results[first]);
    }
  }
  return results;
}

}  // namespace rbd::reduction
