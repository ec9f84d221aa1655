#pragma once

#include <memory>
#include <span>
#include <vector>

#include "graph/progress.h"
#include "graph/quantities.h"
#include "graph/structure/network.h"

namespace rbd {

struct CompiledStructure;

struct CutSetList {
  /// Of all minimal cut sets; it can pass any integer type.
  double count = 0;
  /// The likeliest first. The list ends early once it holds five million variables.
  std::vector<std::vector<VariableIndex>> likeliest;
};

/// "The sink is live" as a function of independent variables: compiled once, evaluated many times. Immutable, cheap
/// to copy and safe to share between threads. Each span has an entry for each variable.
class Structure {
 public:
  /// Throws TooLarge before it passes its budget.
  explicit Structure(const Network& network, const Progress& progress = {});

  Chance evaluate(std::span<const Chance> variables, const Progress& progress = {}) const;

  /// Many instants at once. Variable v at instant i is at [v * instants + i].
  std::vector<Chance> evaluateMany(std::span<const double> up, std::span<const double> down, std::size_t instants,
                                   const Progress& progress = {}) const;

  /// For each variable, the chance that the sink is live with it up and dead with it down. Tiny ones keep their digits.
  std::vector<double> birnbaum(std::span<const Chance> variables, const Progress& progress = {}) const;

  /// The outage frequency: the sum of birnbaum() times each variable's own frequency. On a large mesh this is far
  /// quicker than birnbaum(), since only the sum must keep its digits.
  double frequency(std::span<const Chance> variables, std::span<const double> frequencies,
                   const Progress& progress = {}) const;

  CutSetList cutSets(std::span<const Chance> variables, std::size_t most, const Progress& progress = {}) const;

  /// False if reduction alone did it.
  bool usesDecisionDiagram() const;

  const CompiledStructure& compiled() const { return *compiled_; }

 private:
  std::shared_ptr<const CompiledStructure> compiled_;
};

}  // namespace rbd
