#pragma once

#include <memory>
#include <span>
#include <vector>

#include "graph/structure/decision_diagram.h"
#include "graph/structure/network.h"

namespace rbd {

/// Variables come first, and then the terms: term t has the index `variableCount + t`.
using ValueIndex = std::int32_t;

/// A tree of terms, each after its operands. The operands of a term share no variable, so they are independent.
struct CompiledStructure {
  enum class Kind : std::uint8_t { Series, Parallel, KOfN, Decision };

  /// A series of nothing is always up, and a parallel of nothing never; only the root can be either.
  struct Term {
    Kind kind = Kind::Series;
    int need = 0;
    std::uint32_t firstOperand = 0;
    std::uint32_t operandCount = 0;
    /// Its inputs are places among the operands; it may leave some unused.
    std::shared_ptr<const reduction::DecisionDiagram> diagram;
  };

  VariableIndex variableCount = 0;
  std::vector<Term> terms;
  std::vector<ValueIndex> operands;
  ValueIndex root = 0;

  ValueIndex valueCount() const { return variableCount + static_cast<ValueIndex>(terms.size()); }
  bool isVariable(ValueIndex value) const { return value < variableCount; }
  const Term& termOf(ValueIndex value) const { return terms[value - variableCount]; }
  std::span<const ValueIndex> operandsOf(const Term& term) const {
    return {operands.data() + term.firstOperand, term.operandCount};
  }
};

}  // namespace rbd
