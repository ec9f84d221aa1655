#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "graph/structure/evaluation.h"
#include "graph/structure/node_table.h"

// A minimal cut set of a term is a choice of operands that is minimal for the term, with a minimal cut set of each.
// The cost of a set is −ln of its probability, so the likeliest is the cheapest.
namespace rbd::reduction {
namespace {

using Kind = CompiledStructure::Kind;

/// Dearer than any probability that a double holds, yet finite, so that costs can be compared by their difference.
constexpr double costOfImpossible = 1e4;
/// The list ends early once its sets hold this many variables, or have taken this many choices to find.
constexpr std::size_t mostListedVariables = 5'000'000;
constexpr std::size_t mostChoices = 200'000'000;

/// The minimal cuts of a monotone function, as a family of sets: those that do without the top input, and with it
/// those that are needed only when it is down.
DecisionDiagram minimalCuts(const DecisionDiagram& diagram, Effort& effort) {
  NodeTable table(effort);
  std::vector<DiagramNode> cuts{liveEnd, deadEnd};
  std::vector<int> inputs;
  for (const auto& layer : diagram.layers) {
    for (DiagramNode node = layer.begin; node < layer.end; ++node, effort.spend()) {
      const DiagramNode without = cuts[diagram.nodes[node].high];
      const DiagramNode with = table.difference(cuts[diagram.nodes[node].low], without);
      cuts.push_back(table.family(static_cast<int>(inputs.size()), without, with));
    }
    inputs.push_back(layer.input);
  }
  return table.extract(cuts.back(), inputs);
}

/// The sum of the products of all ways to choose some of the counts, none of which is below 1.
double waysToChoose(int chosen, const std::vector<double>& counts, Effort& effort) {
  const int all = static_cast<int>(counts.size());
  // The binomial coefficient alone then passes the largest double.
  constexpr int surelyOverflows = 520;
  if (std::min(chosen, all - chosen) > surelyOverflows) return INFINITY;
  std::vector<double> ways(chosen + 1);
  ways[0] = 1;
  for (int taken = 1; taken <= all; ++taken, effort.spend(16))
    for (int size = std::min(taken, chosen); size >= std::max(1, chosen - (all - taken)); --size)
      ways[size] += ways[size - 1] * counts[taken - 1];
  return ways[chosen];
}

/// For each variable and term, how many minimal cut sets it has and what the cheapest costs.
struct Summary {
  struct OfTerm {
    /// Of a series, parallel or k of n: its operands, the cheapest first, and how many must be cut.
    std::vector<ValueIndex> ranked;
    int toCut = 0;
    /// Of a decision diagram: its cuts, and the cost of the cheapest below each of their nodes.
    std::unique_ptr<DecisionDiagram> cuts;
    std::vector<double> nodeCosts;
  };

  Summary(const CompiledStructure& structure, std::span<const Chance> variables, Effort& effort) {
    for (const Chance& variable : variables.first(structure.variableCount))
      costs.push_back(variable.down > 0 ? -std::log(variable.down) : costOfImpossible);
    counts.assign(costs.size(), 1);
    for (const auto& term : structure.terms) {
      const auto operands = structure.operandsOf(term);
      if (term.kind == Kind::Decision) {
        addDecision(*term.diagram, operands, effort);
      } else {
        addVote(term.need, operands, effort);
      }
    }
  }

  void addVote(int need, std::span<const ValueIndex> operands, Effort& effort) {
    OfTerm& term = terms.emplace_back();
    term.toCut = static_cast<int>(operands.size()) - need + 1;
    term.ranked.assign(operands.begin(), operands.end());
    std::ranges::stable_sort(term.ranked, {}, [&](ValueIndex operand) { return costs[operand]; });
    std::vector<double> operandCounts;
    for (const ValueIndex operand : operands) operandCounts.push_back(counts[operand]);
    counts.push_back(waysToChoose(term.toCut, operandCounts, effort));
    double cost = 0;
    for (int place = 0; place < term.toCut; ++place) cost += costs[term.ranked[place]];
    costs.push_back(cost);
  }

  void addDecision(const DecisionDiagram& diagram, std::span<const ValueIndex> operands, Effort& effort) {
    OfTerm& term = terms.emplace_back();
    term.cuts = std::make_unique<DecisionDiagram>(minimalCuts(diagram, effort));
    term.nodeCosts = {INFINITY, 0};
    std::vector<double> nodeCounts{0, 1};
    for (const auto& layer : term.cuts->layers) {
      const ValueIndex operand = operands[layer.input];
      for (DiagramNode node = layer.begin; node < layer.end; ++node, effort.spend()) {
        const auto [without, with] = term.cuts->nodes[node];
        nodeCounts.push_back(nodeCounts[without] + counts[operand] * nodeCounts[with]);
        term.nodeCosts.push_back(std::min(term.nodeCosts[without], costs[operand] + term.nodeCosts[with]));
      }
    }
    counts.push_back(nodeCounts.back());
    costs.push_back(term.nodeCosts.back());
  }

  std::vector<double> counts;
  std::vector<double> costs;
  std::vector<OfTerm> terms;
};

/// Lists sets from the cheapest up. A set is a walk down the terms that takes the cheapest option at each choice but
/// for a few detours. Each set found offers those that have one more detour, at or after its last.
class Lister {
 public:
  Lister(const CompiledStructure& structure, const Summary& summary, Effort& effort)
      : structure_(structure), summary_(summary), effort_(effort) {}

  std::vector<std::vector<VariableIndex>> list(std::size_t most) {
    std::vector<std::vector<VariableIndex>> sets;
    std::size_t variables = 0;
    std::size_t choices = 0;
    candidates_.emplace();
    while (sets.size() < most && !candidates_.empty() && variables < mostListedVariables && choices < mostChoices) {
      found_.push_back(candidates_.extract(candidates_.begin()).value());
      room_ = most - found_.size();
      sets.push_back(walk());
      variables += sets.back().size();
      choices += choice_;
    }
    return sets;
  }

 private:
  /// The detours of an earlier set, and then one that passes over some options at a later choice.
  struct Route {
    double extraCost = 0;
    int earlier = -1;
    int choice = -1;
    int passed = 0;
    auto operator<=>(const Route&) const = default;
  };

  std::vector<VariableIndex> walk() {
    detours_.clear();
    for (const Route* route = &found_.back(); route->earlier >= 0; route = &found_[route->earlier])
      detours_.push_back(*route);
    choice_ = 0;
    std::vector<VariableIndex> set;
    for (uncut_ = {structure_.root}; !uncut_.empty();) {
      const ValueIndex value = uncut_.back();
      uncut_.pop_back();
      if (structure_.isVariable(value)) {
        set.push_back(value);
        continue;
      }
      const auto& term = summary_.terms[value - structure_.variableCount];
      if (term.cuts) {
        walkDecision(term, structure_.operandsOf(structure_.termOf(value)));
      } else {
        walkVote(term);
      }
    }
    std::sort(set.begin(), set.end());
    return set;
  }

  void walkVote(const Summary::OfTerm& term) {
    int next = 0;
    for (int left = term.toCut; left > 0; --left) {
      next += optionsPassed();
      const bool hasSpare = next + left < std::ssize(term.ranked);
      closeChoice(hasSpare ? summary_.costs[term.ranked[next + left]] - summary_.costs[term.ranked[next]] : INFINITY);
      uncut_.push_back(term.ranked[next++]);
    }
  }

  void walkDecision(const Summary::OfTerm& term, std::span<const ValueIndex> operands) {
    for (DiagramNode node = term.cuts->root(); node > liveEnd;) {
      const ValueIndex operand = operands[term.cuts->layerOf(node).input];
      const auto [without, with] = term.cuts->nodes[node];
      const double saving = term.nodeCosts[without] - (summary_.costs[operand] + term.nodeCosts[with]);
      const bool detour = optionsPassed() > 0;
      closeChoice(detour ? INFINITY : std::abs(saving));
      const bool cut = (saving >= 0) != detour;
      if (cut) uncut_.push_back(operand);
      node = cut ? with : without;
    }
  }

  int optionsPassed() {
    if (detours_.empty() || detours_.back().choice != choice_) return 0;
    const int passed = detours_.back().passed;
    detours_.pop_back();
    return passed;
  }

  void closeChoice(double costOfNextOption) {
    effort_.spend();
    const Route& own = found_.back();
    const int choice = choice_++;
    if (choice < own.choice || std::isinf(costOfNextOption) || room_ == 0) return;
    const double cost = own.extraCost + costOfNextOption;
    if (candidates_.size() >= room_ && cost >= candidates_.rbegin()->extraCost) return;
    candidates_.insert(choice == own.choice ? Route{cost, own.earlier, choice, own.passed + 1}
                                            : Route{cost, static_cast<int>(found_.size()) - 1, choice, 1});
    if (candidates_.size() > room_) candidates_.erase(std::prev(candidates_.end()));
  }

  const CompiledStructure& structure_;
  const Summary& summary_;
  Effort& effort_;
  std::vector<Route> found_;
  std::set<Route> candidates_;
  std::size_t room_ = 0;
  std::vector<Route> detours_;
  std::vector<ValueIndex> uncut_;
  int choice_ = 0;
};

}  // namespace

CutSetList cutSetsOf(const CompiledStructure& structure, std::span<const Chance> variables, std::size_t most,
                     Effort& effort) {
  if (!structure.isVariable(structure.root) && structure.termOf(structure.root).operandCount == 0) {
    if (structure.termOf(structure.root).kind == Kind::Series) return {};
    return {1, std::vector<std::vector<VariableIndex>>(std::min<std::size_t>(most, 1))};
  }
  const Summary summary(structure, variables, effort);
  return {summary.counts[structure.root], Lister(structure, summary, effort).list(most)};
}

}  // namespace rbd::reduction
