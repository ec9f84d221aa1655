#include "solvers/model/gate_compiler.h"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <numeric>
#include <unordered_map>

namespace rbd::solver {
namespace {

constexpr GateIndex off = 0;
constexpr GateIndex on = 1;

class GateCompiler {
 public:
  GateCompiler(const Site& site, std::span<const SignalIndex> roots) : site_(site) {
    made_.signals = site.closureOf(roots);
    drafts_.resize(made_.signals.size());
  }

  CompiledGates compile(SignalIndex traced) && {
    for (const SignalIndex index : made_.signals) {
      const Signal& signal = site_[index];
      Gate draft{signal.kind == SignalKind::Timer || signal.kind == SignalKind::States ? 1 : signal.need, {}};
      if (signal.isDerived()) {
        draft = {};
      } else if (signal.kind == SignalKind::Reach) {
        draft = {1, {addWiring(signal, index == traced)}};
      } else {
        for (const SignalIndex input : signal.inputs) draft.inputs.push_back(draftOf(input));
      }
      drafts_[draftOf(index)] = std::move(draft);
    }
    made_.ofSignal = simplify();
    for (GateIndex& gate : made_.ofVertex) gate = made_.ofSignal[gate];
    made_.ofSignal.resize(made_.signals.size());
    return std::move(made_);
  }

 private:
  GateIndex draftOf(SignalIndex signal) const {
    return static_cast<GateIndex>(std::ranges::lower_bound(made_.signals, signal) - made_.signals.begin());
  }

  /// A node is live while it works and enough of the nodes before it are live. Returns the gate of the target.
  GateIndex addWiring(const Signal& reach, bool keepsAll) {
    const Network& network = reach.wiring->network();
    std::unordered_map<VertexIndex, GateIndex> gates;
    std::vector<VertexIndex> open;
    const auto liveGateOf = [&](VertexIndex vertex) {
      const auto [entry, isNew] = gates.try_emplace(vertex, static_cast<GateIndex>(drafts_.size()));
      if (isNew) {
        drafts_.resize(drafts_.size() + 2);
        open.push_back(vertex);
      }
      return entry->second;
    };
    for (VertexIndex vertex = 0; keepsAll && vertex < std::ssize(network.vertices); ++vertex) {
      made_.ofVertex.push_back(liveGateOf(vertex));
    }
    const GateIndex target = liveGateOf(reach.target);
    while (!open.empty()) {
      const VertexIndex vertex = open.back();
      open.pop_back();
      const auto [variable, need] = network.vertices[vertex];
      if (variable != alwaysWorks && reach.inputs[variable] == alwaysFalse) continue;
      Gate fed{vertex == network.source ? 0 : need, {}};
      if (vertex != network.source) {
        for (const VertexIndex before : reach.wiring->before(vertex)) fed.inputs.push_back(liveGateOf(before));
      }
      const GateIndex live = gates.at(vertex);
      if (variable != alwaysWorks) drafts_[live] = {2, {live + 1, draftOf(reach.inputs[variable])}};
      drafts_[variable == alwaysWorks ? live : live + 1] = std::move(fed);
    }
    return target;
  }

  bool isLeaf(GateIndex draft) const {
    if (draft >= std::ssize(made_.signals)) return false;
    return site_[made_.signals[draft]].isLeaf() || site_[made_.signals[draft]].isDerived();
  }

  GateIndex add(Gate gate) {
    made_.gates.push_back(std::move(gate));
    return static_cast<GateIndex>(made_.gates.size()) - 1;
  }

  static Gate folded(Gate gate, const std::vector<GateIndex>& finals) {
    for (GateIndex& input : gate.inputs) input = finals[input];
    gate.need -= static_cast<int>(std::erase(gate.inputs, on));
    std::erase(gate.inputs, off);
    return gate;
  }

  GateIndex merged(Gate gate) {
    if (gate.need <= 0) return on;
    if (gate.need > std::ssize(gate.inputs)) return off;
    if (gate.inputs.size() == 1) return gate.inputs[0];
    std::ranges::sort(gate.inputs);
    const std::size_t hash = boost::hash_range(gate.inputs.begin(), gate.inputs.end());
    for (auto [like, end] = known_.equal_range(hash); like != end; ++like) {
      const Gate& other = made_.gates[like->second];
      if (other.need == gate.need && other.inputs == gate.inputs) return like->second;
    }
    return known_.emplace(hash, add(std::move(gate)))->second;
  }

  /// Gives the gate that each draft has become.
  std::vector<GateIndex> simplify() {
    const std::vector<int> loops = loopsAmong(drafts_);
    std::vector<GateIndex> order(drafts_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](GateIndex draft) { return std::pair{loops[draft], draft}; });
    std::vector<GateIndex> finals(drafts_.size(), off);
    made_.gates = {{1, {}}, {0, {}}};
    for (auto first = order.begin(); first != order.end();) {
      const auto last =
          std::find_if(first, order.end(), [&](GateIndex draft) { return loops[draft] != loops[*first]; });
      const std::span<const GateIndex> loop(std::exchange(first, last), last);
      if (loop.size() == 1 && !isLeaf(loop[0])) {
        finals[loop[0]] = merged(folded(std::move(drafts_[loop[0]]), finals));
        continue;
      }
      for (const GateIndex draft : loop) finals[draft] = add({});
      for (const GateIndex draft : loop) made_.gates[finals[draft]] = folded(std::move(drafts_[draft]), finals);
    }
    return finals;
  }

  const Site& site_;
  /// One for each signal, and then two for each node of a wiring.
  std::vector<Gate> drafts_;
  std::unordered_multimap<std::size_t, GateIndex> known_;
  CompiledGates made_;
};

}  // namespace

CompiledGates gatesOf(const Site& site, std::span<const SignalIndex> roots, SignalIndex traced) {
  return GateCompiler(site, roots).compile(traced);
}

}  // namespace rbd::solver
