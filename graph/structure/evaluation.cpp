#include "graph/structure/evaluation.h"

#include <algorithm>

#include "graph/structure/votes.h"

namespace rbd::reduction {
namespace {

using Kind = CompiledStructure::Kind;

Chance chanceOf(const CompiledStructure::Term& term, std::span<const Chance> operands, Effort& effort) {
  if (term.kind == Kind::KOfN) return chanceOfVotes(term.need, operands, effort);
  if (term.kind == Kind::Decision) return nodeChances(*term.diagram, operands, effort).back();
  if (term.kind == Kind::Series) {
    Chance all{1, 0};
    for (const Chance& operand : operands) all = {all.up * operand.up, all.down + all.up * operand.down};
    return all;
  }
  Chance any{0, 1};
  for (const Chance& operand : operands) any = {any.up + any.down * operand.up, any.down * operand.down};
  return any;
}

}  // namespace

std::vector<Chance> nodeChances(const DecisionDiagram& diagram, std::span<const Chance> inputs, Effort& effort) {
  std::vector<Chance> chances{{0, 1}, {1, 0}};
  chances.reserve(diagram.size());
  for (const auto& layer : diagram.layers) {
    effort.spend(layer.end - layer.begin);
    const Chance input = inputs[layer.input];
    for (DiagramNode node = layer.begin; node < layer.end; ++node) {
      const Chance low = chances[diagram.nodes[node].low];
      const Chance high = chances[diagram.nodes[node].high];
      chances.push_back({input.up * high.up + input.down * low.up, input.up * high.down + input.down * low.down});
    }
  }
  return chances;
}

std::vector<Chance> valuesOf(const CompiledStructure& structure, std::span<const Chance> variables, Effort& effort) {
  std::vector<Chance> values;
  values.reserve(structure.valueCount());
  values.assign(variables.begin(), variables.begin() + structure.variableCount);
  std::vector<Chance> operands;
  for (const auto& term : structure.terms) {
    effort.spend(term.operandCount);
    operands.clear();
    for (const ValueIndex operand : structure.operandsOf(term)) operands.push_back(values[operand]);
    values.push_back(tidied(chanceOf(term, operands, effort)));
  }
  return values;
}

}  // namespace rbd::reduction
