#pragma once

#include <memory>
#include <span>
#include <vector>

#include "graph/structure/decision_diagram.h"
#include "graph/structure/effort.h"
#include "graph/structure/index_table.h"
#include "graph/structure/network.h"

namespace rbd::reduction {

using GateIndex = std::int32_t;
inline constexpr GateIndex neverGate = 0;
inline constexpr GateIndex alwaysGate = 1;

enum class GateKind : std::uint8_t { Constant, Variable, All, Any, AtLeast, Decision, Loop };

/// A monotone Boolean function as gates, each after its inputs. Like gates are made once, and constants are folded
/// away, so no gate but the first two is constant. Inputs may depend on each other.
class Circuit {
 public:
  explicit Circuit(VariableIndex variableCount);

  static GateIndex variable(VariableIndex index) { return index + 2; }
  static VariableIndex variableOf(GateIndex gate) { return gate - 2; }

  GateIndex both(GateIndex first, GateIndex second) { return pair(GateKind::All, first, second); }
  GateIndex either(GateIndex first, GateIndex second) { return pair(GateKind::Any, first, second); }
  GateIndex atLeast(int need, std::vector<GateIndex> inputs);
  /// `kind` is All or Any.
  GateIndex joined(GateKind kind, std::vector<GateIndex> inputs);
  GateIndex decision(std::shared_ptr<const DecisionDiagram> diagram, std::span<const GateIndex> inputs);
  /// True when the sink of the network is live. Its variables are places in `inputs`.
  GateIndex loop(std::shared_ptr<const Network> network, std::span<const GateIndex> inputs);
  /// The function of a gate of another circuit, over new inputs.
  GateIndex copy(const Circuit& other, GateIndex gate, std::vector<GateIndex> inputs);

  GateIndex size() const { return static_cast<GateIndex>(gates_.size()); }
  VariableIndex variableCount() const { return variableCount_; }
  GateIndex firstCompound() const { return variable(variableCount_); }
  GateKind kind(GateIndex gate) const { return gates_[gate].kind; }
  bool isAllOrAny(GateIndex gate) const { return kind(gate) == GateKind::All || kind(gate) == GateKind::Any; }
  /// Whether the order of its inputs has no meaning.
  bool isSymmetric(GateIndex gate) const { return isAllOrAny(gate) || kind(gate) == GateKind::AtLeast; }
  /// Of a symmetric gate.
  int need(GateIndex gate) const { return gates_[gate].detail; }
  /// Valid until the next gate is made. Those of a symmetric gate are sorted.
  std::span<const GateIndex> inputs(GateIndex gate) const {
    return {inputs_.data() + gates_[gate].firstInput, gates_[gate].inputCount};
  }
  const std::shared_ptr<const DecisionDiagram>& diagram(GateIndex gate) const { return diagrams_[gates_[gate].detail]; }
  const Network& network(GateIndex gate) const { return *networks_[gates_[gate].detail]; }

  /// How often each gate is an input on the way to the output, which counts once itself.
  std::vector<int> uses() const;

  GateIndex output = neverGate;

 private:
  struct Gate {
    GateKind kind = GateKind::Variable;
    /// The need, or the place of the diagram or network.
    int detail = 0;
    std::uint32_t firstInput = 0;
    std::uint32_t inputCount = 0;
  };

  GateIndex pair(GateKind kind, GateIndex first, GateIndex second);
  GateIndex unique(GateKind kind, int need, std::span<const GateIndex> inputs);
  GateIndex append(GateKind kind, std::size_t detail, std::span<const GateIndex> inputs);

  VariableIndex variableCount_;
  std::vector<Gate> gates_;
  std::vector<GateIndex> inputs_;
  std::vector<std::shared_ptr<const DecisionDiagram>> diagrams_;
  std::vector<std::shared_ptr<const Network>> networks_;
  IndexTable known_;
};

/// The same function with nested gates merged, common inputs factored out, and inputs that always go together grouped.
Circuit simplified(Circuit circuit, Effort& effort);

}  // namespace rbd::reduction
