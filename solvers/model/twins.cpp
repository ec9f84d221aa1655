#include "solvers/model/twins.h"

#include <bliss/graph.hh>
#include <boost/pending/disjoint_sets.hpp>
#include <functional>
#include <map>
#include <numeric>

#include "solvers/model/gate_compiler.h"
#include "solvers/model/items.h"
#include "solvers/model/outlook.h"

namespace rbd::solver {
namespace {

/// Those that the colours and arcs below tell apart.
constexpr AttributeSet acceptedByTwins{Attribute::Count,        Attribute::Need,         Attribute::DormantRate,
                                       Attribute::StartFailure, Attribute::TestInterval, Attribute::Autonomy,
                                       Attribute::ChargedFrom,  Attribute::Rating,       Attribute::RideThrough};

constexpr SignalIndex mostSignalsCompared = 3000;

/// bliss 0.73 doesn't free what it keeps for component recursion.
struct Digraph : bliss::Digraph {
  Digraph() = default;
  Digraph(const Digraph&) = delete;
  Digraph& operator=(const Digraph&) = delete;
  ~Digraph() override { p.cr_free(); }
};

using VertexSets = boost::disjoint_sets_with_storage<>;

void joinImages(void* sets, unsigned size, const unsigned* images) {
  for (unsigned vertex = 0; vertex < size; ++vertex) static_cast<VertexSets*>(sets)->union_set(vertex, images[vertex]);
}

/// bliss 0.73 takes a plain function, and its successors a std::function.
void joinOrbits(auto& graph, VertexSets& sets) {
  bliss::Stats statistics;
  if constexpr (requires { graph.find_automorphisms(statistics, joinImages, &sets); }) {
    graph.find_automorphisms(statistics, joinImages, &sets);
  } else {
    graph.find_automorphisms(statistics, std::bind_front(joinImages, &sets));
  }
}

/// The site as a coloured graph, whose automorphisms are its symmetries.
class Likeness {
 public:
  explicit Likeness(const Site& site) : site_(site), vertices_(site.size(), none) {
    std::vector<SignalIndex> roots(site.size());
    std::iota(roots.begin(), roots.end(), 0);
    std::erase_if(roots, [&](SignalIndex index) { return !isPinned(index); });
    compiled_ = gatesOf(site, roots, none);
    addGates(roots);
    graph_.add_edge(vertexOf(site.root()), add({Role::Out}));
    addZones();
  }

  std::vector<SignalIndex> twins() {
    VertexSets sets(graph_.get_nof_vertices());
    joinOrbits(graph_, sets);
    std::map<std::size_t, SignalIndex> firsts;
    std::vector<SignalIndex> twins(site_.size());
    for (SignalIndex index = 0; index < site_.size(); ++index) {
      twins[index] =
          vertices_[index] == none ? index : firsts.try_emplace(sets.find_set(vertices_[index]), index).first->second;
    }
    return twins;
  }

 private:
  enum class Role { Gate, Repeat, Leaf, Out, Group, Branch, Crews, Stop };
  struct Colour {
    Role role;
    int first = 0;
    int second = 0;
    double hours = 0;
    Unit unit;
    const StateChain* chain = nullptr;
    auto operator<=>(const Colour&) const = default;
  };

  /// Whether something other than a gate reads it.
  bool isPinned(SignalIndex index) const {
    const Signal& signal = site_[index];
    const Place& place = site_.places[signal.place];
    return signal.isLeaf() || signal.kind == SignalKind::Group || index == site_.root() ||
           (index == place.out && place.stopper == signal.place) ||
           (signal.branch != none && site_.branches[signal.branch].sound == index) ||
           std::ranges::count(site_.signals, index, &Signal::reset) > 0;
  }

  /// Then it makes no difference which group holds the original, and which a mirror.
  bool runsWheneverSound(SignalIndex leaf) const {
    const StandbyBranch& branch = site_.branches[site_[leaf].branch];
    return branch.outer == none && branch.position < site_[branch.group].need && site_[leaf].count == 1 &&
           site_[branch.sound].inputs == std::vector{leaf};
  }

  int add(const Colour& colour) {
    return static_cast<int>(graph_.add_vertex(colours_.try_emplace(colour, colours_.size()).first->second));
  }
  GateIndex gateOf(SignalIndex signal) const {
    return compiled_.ofSignal[std::ranges::lower_bound(compiled_.signals, signal) - compiled_.signals.begin()];
  }
  int vertexOf(SignalIndex signal) const { return ofGate_[gateOf(signal)]; }

  /// A series is one vertex, so that the order of its blocks makes no difference.
  void addGates(const std::vector<SignalIndex>& pinned) {
    std::vector<Gate>& gates = compiled_.gates;
    std::vector<int> uses(gates.size());
    for (const SignalIndex signal : pinned) uses[gateOf(signal)] += 2;
    for (const Gate& gate : gates) {
      for (const GateIndex input : gate.inputs) ++uses[input];
    }
    const auto needsAll = [](const Gate& gate) { return gate.need > 0 && gate.need == std::ssize(gate.inputs); };
    for (Gate& gate : gates) {
      for (std::size_t place = 0; needsAll(gate) && place < gate.inputs.size();) {
        Gate& inner = gates[gate.inputs[place]];
        if (uses[gate.inputs[place]] != 1 || !needsAll(inner) || &inner == &gate) {
          ++place;
          continue;
        }
        gate.need += inner.need - 1;
        gate.inputs.erase(gate.inputs.begin() + static_cast<std::ptrdiff_t>(place));
        gate.inputs.insert(gate.inputs.end(), inner.inputs.begin(), inner.inputs.end());
        inner = {};
      }
    }
    ofGate_.assign(gates.size(), none);
    for (const SignalIndex index : pinned) {
      const Signal& leaf = site_[index];
      if (!leaf.isLeaf()) continue;
      vertices_[index] = ofGate_[gateOf(index)] =
          add({Role::Leaf, leaf.need, leaf.count, leaf.hours, leaf.unit ? *leaf.unit : Unit{}, leaf.chain});
    }
    for (std::size_t gate = 0; gate < gates.size(); ++gate) {
      if (ofGate_[gate] == none) ofGate_[gate] = add({Role::Gate, gates[gate].need});
    }
    for (std::size_t gate = 0; gate < gates.size(); ++gate) {
      std::map<GateIndex, int> inputs;
      for (const GateIndex input : gates[gate].inputs) ++inputs[input];
      for (const auto& [input, times] : inputs) {
        const int end = times == 1 ? ofGate_[gate] : add({Role::Repeat, times});
        graph_.add_edge(ofGate_[input], end);
        if (times > 1) graph_.add_edge(end, ofGate_[gate]);
      }
    }
  }

  void addZones() {
    for (SignalIndex index = 0; index < site_.size(); ++index) {
      if (site_[index].kind != SignalKind::Group) continue;
      graph_.add_edge(vertexOf(index), vertices_[index] = add({Role::Group, site_[index].need}));
    }
    std::vector<int> branches;
    for (const StandbyBranch& branch : site_.branches) {
      graph_.add_edge(vertexOf(branch.sound), branches.emplace_back(add({Role::Branch, branch.position})));
      if (vertices_[branch.group] != none) graph_.add_edge(branches.back(), vertices_[branch.group]);
      if (branch.outer != none) graph_.add_edge(branches[branch.outer], branches.back());
    }
    std::map<PlaceIndex, int> pools;
    std::map<PlaceIndex, int> stops;
    for (PlaceIndex index = 0; index < std::ssize(site_.places); ++index) {
      const Place& place = site_.places[index];
      if (place.pool == index) pools[index] = add({Role::Crews, *place.diagram->crews});
      if (place.stopper == index) graph_.add_edge(vertexOf(place.out), stops[index] = add({Role::Stop}));
    }
    for (SignalIndex index = 0; index < site_.size(); ++index) {
      const Signal& leaf = site_[index];
      if (!leaf.isLeaf()) continue;
      if (leaf.reset != none) graph_.add_edge(vertexOf(leaf.reset), vertices_[index]);
      if (leaf.branch != none && !runsWheneverSound(index)) graph_.add_edge(branches[leaf.branch], vertices_[index]);
      if (site_.places[leaf.place].pool != none)
        graph_.add_edge(pools[site_.places[leaf.place].pool], vertices_[index]);
      for (PlaceIndex place = leaf.place; place != none; place = site_.places[place].parent) {
        if (stops.contains(place)) graph_.add_edge(stops[place], vertices_[index]);
      }
    }
  }

  const Site& site_;
  CompiledGates compiled_;
  Digraph graph_;
  std::map<Colour, unsigned> colours_;
  std::vector<int> ofGate_;
  /// By signal, for leaves and groups.
  std::vector<int> vertices_;
};

}  // namespace

std::vector<SignalIndex> twinsOf(const Site& site) {
  const auto isKnown = [](const Signal& signal) { return signal.statesOnly(acceptedByTwins) && !signal.isDerived(); };
  if (site.size() <= mostSignalsCompared && site.plannedWork.empty() && std::ranges::all_of(site.signals, isKnown))
    return Likeness(site).twins();
  std::vector<SignalIndex> themselves(site.size());
  std::iota(themselves.begin(), themselves.end(), 0);
  return themselves;
}

std::vector<SignalIndex> heldTwinsOf(const Site& site) {
  std::vector<SignalIndex> twins = twinsOf(site);
  std::map<SignalIndex, SignalIndex> firsts;
  for (SignalIndex index = 0; index < site.size() && site.size() <= mostSignalsCompared; ++index) {
    if (site[index].kind != SignalKind::Group) continue;
    twins[index] = sharedPartsOf(site, index).empty() ? firsts.try_emplace(twins[index], index).first->second : index;
  }
  return twins;
}

}  // namespace rbd::solver
