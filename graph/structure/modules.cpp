#include "graph/structure/modules.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "graph/structure/synthesis.h"

namespace rbd::reduction {
namespace {

using Kind = CompiledStructure::Kind;

/// Dutuit and Rauzy's test: in a depth-first walk, all below a module is met only between entering and leaving it.
std::vector<bool> modulesOf(const Circuit& circuit, Effort& effort) {
  struct Dates {
    int entered = 0;
    int left = 0;
    int lastMet = 0;
  };
  std::vector<Dates> dates(circuit.size());
  int clock = dates[circuit.output].entered = 1;
  for (std::vector<std::pair<GateIndex, std::size_t>> path{{circuit.output, 0}}; !path.empty(); effort.spend()) {
    auto& [gate, next] = path.back();
    if (next == circuit.inputs(gate).size()) {
      dates[gate].left = dates[gate].lastMet = ++clock;
      path.pop_back();
      continue;
    }
    const GateIndex input = circuit.inputs(gate)[next++];
    dates[input].lastMet = ++clock;
    if (dates[input].entered != 0) continue;
    dates[input].entered = clock;
    path.emplace_back(input, 0);
  }
  std::vector<bool> isModule(circuit.size());
  for (GateIndex gate = 0; gate <= circuit.output; ++gate) {
    Dates& own = dates[gate];
    if (own.entered == 0) continue;
    const Dates visit = own;
    isModule[gate] = true;
    for (const GateIndex input : circuit.inputs(gate)) {
      if (dates[input].entered < visit.entered || dates[input].lastMet > visit.left) isModule[gate] = false;
      own.entered = std::min(own.entered, dates[input].entered);
      own.lastMet = std::max(own.lastMet, dates[input].lastMet);
    }
  }
  return isModule;
}

class TermMaker {
 public:
  TermMaker(const Circuit& circuit, Effort& effort)
      : circuit_(circuit),
        effort_(effort),
        uses_(circuit.uses()),
        isModule_(modulesOf(circuit, effort)),
        value_(circuit.size()),
        claimedBy_(circuit.size(), unclaimed),
        image_(circuit.size()) {
    result_.variableCount = circuit.variableCount();
  }

  CompiledStructure make() {
    if (circuit_.output <= alwaysGate) {
      result_.root = addTerm({circuit_.output == alwaysGate ? Kind::Series : Kind::Parallel}, {});
      return std::move(result_);
    }
    for (GateIndex gate = Circuit::variable(0); gate <= circuit_.output; ++gate) {
      effort_.spend(1 + circuit_.inputs(gate).size());
      if (isModule_[gate]) value_[gate] = valueOfModule(gate);
    }
    result_.root = value_[circuit_.output];
    return std::move(result_);
  }

 private:
  static constexpr int unclaimed = -1;

  /// Inputs of one gate that depend on each other, with all below them down to the next modules.
  struct Tangle {
    std::vector<GateIndex> tops;
    std::vector<GateIndex> gates;
  };

  bool isPrivate(GateIndex gate) const { return isModule_[gate] && uses_[gate] == 1; }

  ValueIndex addTerm(CompiledStructure::Term term, const std::vector<ValueIndex>& operands) {
    term.firstOperand = static_cast<std::uint32_t>(result_.operands.size());
    term.operandCount = static_cast<std::uint32_t>(operands.size());
    result_.operands.insert(result_.operands.end(), operands.begin(), operands.end());
    result_.terms.push_back(std::move(term));
    return result_.valueCount() - 1;
  }

  ValueIndex joined(GateKind kind, const std::vector<ValueIndex>& operands) {
    if (operands.size() == 1) return operands.front();
    if (kind == GateKind::Any) return addTerm({Kind::Parallel, 1}, operands);
    return addTerm({Kind::Series, static_cast<int>(operands.size())}, operands);
  }

  std::vector<ValueIndex> privateOperands(GateIndex gate) const {
    std::vector<ValueIndex> operands;
    for (const GateIndex input : circuit_.inputs(gate))
      if (isPrivate(input)) operands.push_back(value_[input]);
    return operands;
  }

  ValueIndex valueOfModule(GateIndex gate) {
    const GateKind kind = circuit_.kind(gate);
    if (kind == GateKind::Variable) return Circuit::variableOf(gate);
    std::vector<ValueIndex> operands = privateOperands(gate);
    const bool independent = operands.size() == circuit_.inputs(gate).size();
    if (circuit_.isAllOrAny(gate)) {
      if (!independent)
        for (Tangle& tangle : tanglesBelow(gate)) operands.push_back(decide(kind, std::move(tangle)));
      return joined(kind, operands);
    }
    if (independent && kind == GateKind::AtLeast) return addTerm({Kind::KOfN, circuit_.need(gate)}, operands);
    if (independent && kind == GateKind::Decision)
      return addTerm({.kind = Kind::Decision, .diagram = circuit_.diagram(gate)}, operands);

    Tangle whole{{gate}, {gate}};
    for (const GateIndex input : circuit_.inputs(gate)) claim(input, 0, whole.gates, [](int) {});
    opened_ = gate;
    return decide(GateKind::All, std::move(whole));
  }

  /// Adds the unclaimed gates from `top` down to the next modules, and reports the owners of those already claimed.
  template <class Meets>
  void claim(GateIndex top, int owner, std::vector<GateIndex>& claimed, const Meets& meets) {
    for (std::vector<GateIndex> unvisited{top}; !unvisited.empty(); effort_.spend()) {
      const GateIndex gate = unvisited.back();
      unvisited.pop_back();
      if (claimedBy_[gate] != unclaimed) {
        meets(claimedBy_[gate]);
        continue;
      }
      claimedBy_[gate] = owner;
      claimed.push_back(gate);
      if (isModule_[gate]) continue;
      for (const GateIndex input : circuit_.inputs(gate))
        if (!isPrivate(input) || !circuit_.isAllOrAny(gate)) unvisited.push_back(input);
    }
  }

  std::vector<Tangle> tanglesBelow(GateIndex gate) {
    const auto inputs = circuit_.inputs(gate);
    boost::disjoint_sets_with_storage<> owners(inputs.size());
    std::vector<GateIndex> claimed;
    for (int place = 0; place < std::ssize(inputs); ++place)
      if (!isPrivate(inputs[place]))
        claim(inputs[place], place, claimed, [&](int other) { owners.union_set(place, other); });

    std::map<int, Tangle> byOwner;
    for (int place = 0; place < std::ssize(inputs); ++place)
      if (!isPrivate(inputs[place])) byOwner[owners.find_set(place)].tops.push_back(inputs[place]);
    for (const GateIndex below : claimed) byOwner[owners.find_set(claimedBy_[below])].gates.push_back(below);
    std::vector<Tangle> tangles;
    tangles.reserve(byOwner.size());
    for (auto& [owner, tangle] : byOwner) tangles.push_back(std::move(tangle));
    return tangles;
  }

  /// Copies a tangle into a circuit of its own, in which each module is a variable, and so are the private inputs of
  /// an "and" or an "or" together.
  ValueIndex decide(GateKind kind, Tangle tangle) {
    std::sort(tangle.gates.begin(), tangle.gates.end());
    const auto isLeaf = [&](GateIndex gate) { return isModule_[gate] && gate != opened_; };
    std::vector<ValueIndex> operands;
    const auto variableFor = [&](ValueIndex value) {
      operands.push_back(value);
      return Circuit::variable(static_cast<VariableIndex>(operands.size()) - 1);
    };
    for (const GateIndex gate : tangle.gates) {
      image_[gate] = isLeaf(gate) ? variableFor(value_[gate]) : neverGate;
      if (isLeaf(gate) || !circuit_.isAllOrAny(gate)) continue;
      if (const auto own = privateOperands(gate); !own.empty())
        image_[gate] = variableFor(joined(circuit_.kind(gate), own));
    }
    Circuit part(static_cast<VariableIndex>(operands.size()));
    for (const GateIndex gate : tangle.gates) {
      effort_.spend();
      if (isLeaf(gate)) continue;
      std::vector<GateIndex> inputs;
      if (image_[gate] != neverGate) inputs.push_back(image_[gate]);
      for (const GateIndex input : circuit_.inputs(gate))
        if (!isPrivate(input) || !circuit_.isAllOrAny(gate)) inputs.push_back(image_[input]);
      image_[gate] = part.copy(circuit_, gate, std::move(inputs));
    }
    opened_ = neverGate;
    for (GateIndex& top : tangle.tops) top = image_[top];
    part.output = part.joined(kind, std::move(tangle.tops));

    auto diagram = std::make_shared<DecisionDiagram>(diagramOf(part, effort_));
    effort_.keepNodes(diagram->size());
    if (diagram->layers.size() == 1) return operands[diagram->layers.front().input];
    return addTerm({.kind = Kind::Decision, .diagram = std::move(diagram)}, operands);
  }

  const Circuit& circuit_;
  Effort& effort_;
  std::vector<int> uses_;
  std::vector<bool> isModule_;
  std::vector<ValueIndex> value_;
  std::vector<int> claimedBy_;
  std::vector<GateIndex> image_;
  /// The module that is itself part of the tangle in hand, if any.
  GateIndex opened_ = neverGate;
  CompiledStructure result_;
};

}  // namespace

CompiledStructure termsOf(const Circuit& circuit, Effort& effort) { return TermMaker(circuit, effort).make(); }

}  // namespace rbd::reduction
