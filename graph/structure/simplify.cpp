#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>
#include <utility>

#include "graph/structure/circuit.h"

namespace rbd::reduction {
namespace {

constexpr int mostSimplifyingRounds = 8;

/// Copies a circuit gate by gate, so that a pass can put another gate in the place of each.
struct Rewriting {
  Rewriting(const Circuit& circuit, Effort& counted)
      : old(circuit), effort(counted), uses(circuit.uses()), fresh(circuit.variableCount()), image(circuit.size()) {
    std::iota(image.begin(), image.begin() + old.firstCompound(), 0);
  }

  template <class Replace>
  Circuit run(const Replace& replace) {
    for (GateIndex gate = old.firstCompound(); gate <= old.output; ++gate) {
      effort.spend(1 + old.inputs(gate).size());
      if (uses[gate] > 0) image[gate] = replace(gate);
    }
    fresh.output = image[old.output];
    return std::move(fresh);
  }

  std::vector<GateIndex> imagesOf(std::span<const GateIndex> gates) const {
    std::vector<GateIndex> images;
    images.reserve(gates.size());
    for (const GateIndex gate : gates) images.push_back(image[gate]);
    return images;
  }

  GateIndex copy(GateIndex gate) { return fresh.copy(old, gate, imagesOf(old.inputs(gate))); }

  const Circuit& old;
  Effort& effort;
  std::vector<int> uses;
  Circuit fresh;
  std::vector<GateIndex> image;
};

/// (a and b) and c becomes one gate, unless the inner one has another use.
Circuit flattened(const Circuit& circuit, Effort& effort) {
  Rewriting pass(circuit, effort);
  std::vector<bool> merged(circuit.size());
  for (GateIndex gate = circuit.firstCompound(); gate <= circuit.output; ++gate)
    if (pass.uses[gate] > 0 && circuit.isAllOrAny(gate))
      for (const GateIndex input : circuit.inputs(gate))
        merged[input] = pass.uses[input] == 1 && circuit.kind(input) == circuit.kind(gate);

  std::vector<GateIndex> unopened;
  return pass.run([&](GateIndex gate) {
    if (merged[gate]) return neverGate;
    std::vector<GateIndex> inputs;
    for (unopened = {gate}; !unopened.empty(); effort.spend()) {
      const GateIndex inner = unopened.back();
      unopened.pop_back();
      for (const GateIndex input : circuit.inputs(inner)) {
        if (merged[input]) {
          unopened.push_back(input);
        } else {
          inputs.push_back(pass.image[input]);
        }
      }
    }
    return pass.fresh.copy(circuit, gate, std::move(inputs));
  });
}

/// k of (c and x), (c and y), … is c and k of x, y, …; and the same with "or".
std::optional<GateIndex> withFactorOutside(Rewriting& pass, GateIndex gate, GateKind inner) {
  const Circuit& old = pass.old;
  const auto factorsOf = [&](const GateIndex& input) {
    return old.kind(input) == inner && pass.uses[input] == 1 ? old.inputs(input) : std::span(&input, 1);
  };
  const auto first = factorsOf(old.inputs(gate).front());
  std::vector<GateIndex> common(first.begin(), first.end());
  for (const GateIndex& input : old.inputs(gate)) {
    const auto factors = factorsOf(input);
    std::erase_if(common, [&](GateIndex factor) { return !std::ranges::binary_search(factors, factor); });
    if (common.empty()) return std::nullopt;
  }
  std::vector<GateIndex> remainders;
  for (const GateIndex& input : old.inputs(gate)) {
    pass.effort.spend();
    std::vector<GateIndex> rest;
    std::ranges::set_difference(factorsOf(input), common, std::back_inserter(rest));
    remainders.push_back(pass.fresh.joined(inner, pass.imagesOf(rest)));
  }
  std::vector<GateIndex> outside = pass.imagesOf(common);
  outside.push_back(pass.fresh.atLeast(old.need(gate), std::move(remainders)));
  return pass.fresh.joined(inner, std::move(outside));
}

Circuit factored(const Circuit& circuit, Effort& effort) {
  Rewriting pass(circuit, effort);
  return pass.run([&](GateIndex gate) {
    if (circuit.isSymmetric(gate))
      for (const GateKind inner : {GateKind::All, GateKind::Any})
        if (const auto replacement = withFactorOutside(pass, gate, inner)) return *replacement;
    return pass.copy(gate);
  });
}

/// Gives one number to gates that feed exactly the same gates, if those are all "and" or all "or".
std::vector<int> companies(const Circuit& circuit, const std::vector<int>& uses) {
  struct Company {
    GateKind feeds = GateKind::Constant;
    GateIndex lastSplitBy = neverGate;
    int splitInto = 0;
  };
  std::vector<Company> known(1);
  std::vector<int> companyOf(circuit.size());
  for (GateIndex gate = circuit.firstCompound(); gate <= circuit.output; ++gate) {
    if (uses[gate] == 0) continue;
    for (const GateIndex input : circuit.inputs(gate)) {
      const int before = companyOf[input];
      const bool together = circuit.isAllOrAny(gate) && (before == 0 || known[before].feeds == circuit.kind(gate));
      if (!together || known[before].lastSplitBy != gate) {
        known[before].lastSplitBy = gate;
        known[before].splitInto = static_cast<int>(known.size());
        known.push_back({circuit.kind(gate)});
      }
      companyOf[input] = known[before].splitInto;
    }
  }
  return companyOf;
}

/// Shared inputs that always go together become one gate, which is often a module.
Circuit grouped(const Circuit& circuit, Effort& effort) {
  Rewriting pass(circuit, effort);
  const std::vector<int> companyOf = companies(circuit, pass.uses);
  return pass.run([&](GateIndex gate) {
    if (!circuit.isAllOrAny(gate)) return pass.copy(gate);
    std::vector<GateIndex> inputs;
    std::vector<std::pair<int, GateIndex>> shared;
    for (const GateIndex input : circuit.inputs(gate)) {
      if (pass.uses[input] == 1) inputs.push_back(pass.image[input]);
      if (pass.uses[input] > 1) shared.emplace_back(companyOf[input], pass.image[input]);
    }
    std::sort(shared.begin(), shared.end());
    for (auto next = shared.begin(); next != shared.end();) {
      std::vector<GateIndex> members;
      for (const int company = next->first; next != shared.end() && next->first == company; ++next)
        members.push_back(next->second);
      inputs.push_back(pass.fresh.joined(circuit.kind(gate), std::move(members)));
    }
    return pass.fresh.joined(circuit.kind(gate), std::move(inputs));
  });
}

/// Zero for a tree.
long long repeatedUses(const Circuit& circuit) {
  long long repeats = 0;
  for (const int count : circuit.uses()) repeats += std::max(0, count - 1);
  return repeats;
}

}  // namespace

Circuit simplified(Circuit circuit, Effort& effort) {
  circuit = flattened(circuit, effort);
  long long repeats = repeatedUses(circuit);
  for (int round = 0; round < mostSimplifyingRounds && repeats > 0; ++round) {
    circuit = flattened(factored(circuit, effort), effort);
    circuit = flattened(grouped(circuit, effort), effort);
    const long long before = std::exchange(repeats, repeatedUses(circuit));
    if (repeats >= before) break;
  }
  return circuit;
}

}  // namespace rbd::reduction
