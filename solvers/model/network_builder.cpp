#include "solvers/model/network_builder.h"

#include <algorithm>
#include <list>
#include <mutex>

#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

struct Compiled {
  Network network;
  /// Absent if too large.
  std::optional<Structure> structure;
  std::string refusal;
};

class RecentStructures {
 public:
  std::shared_ptr<const Compiled> find(const Network& network) {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find_if(recent_, [&](const auto& entry) { return entry->network == network; });
    if (found == recent_.end()) return nullptr;
    recent_.splice(recent_.begin(), recent_, found);
    return recent_.front();
  }

  // A decision diagram can take hundreds of megabytes, so few large entries stay.
  void add(std::shared_ptr<const Compiled> compiled) {
    const std::scoped_lock lock(mutex_);
    recent_.push_front(std::move(compiled));
    int large = 0;
    recent_.remove_if([&](const auto& entry) { return isLarge(*entry) && ++large > mostLarge; });
    if (recent_.size() > mostEntries) recent_.pop_back();
  }

 private:
  static constexpr std::size_t mostEntries = 48;
  static constexpr int mostLarge = 3;
  static bool isLarge(const Compiled& entry) {
    const bool isMeshed = entry.structure && entry.structure->usesDecisionDiagram();
    return entry.network.variableCount > (isMeshed ? 60 : 20000);
  }

  std::mutex mutex_;
  std::list<std::shared_ptr<const Compiled>> recent_;
};

}  // namespace

NetworkBuilder::NetworkBuilder(const Site& site, Drawer drawer) : site_(site), drawer_(std::move(drawer)) {
  network_.vertices.resize(2);
}

VertexIndex NetworkBuilder::addVertex(Network::Vertex vertex) {
  network_.vertices.push_back(vertex);
  return static_cast<VertexIndex>(network_.vertices.size()) - 1;
}

VertexIndex NetworkBuilder::addBlock(VariableIndex variable, VertexIndex entry) {
  const VertexIndex vertex = addVertex({variable, 1});
  network_.arcs.push_back({entry, vertex});
  return vertex;
}

VertexIndex NetworkBuilder::addJunction(int need, const std::vector<VertexIndex>& entries) {
  const VertexIndex vertex = addVertex({alwaysWorks, need});
  for (const VertexIndex entry : entries) network_.arcs.push_back({entry, vertex});
  return vertex;
}

VertexIndex NetworkBuilder::draw(SignalIndex signal, VertexIndex entry) {
  if (!site_[signal].isConstant()) {
    if (const auto last = drawer_(signal, entry)) return *last;
  }
  return drawFromInputs(signal, entry);
}

VertexIndex NetworkBuilder::drawFromInputs(SignalIndex index, VertexIndex entry) {
  const Signal& signal = site_[index];
  if (signal.isDerived()) throw NoExactMethod(tr("Ratings and transfers can't be drawn as a plain structure."));
  if (signal.kind != SignalKind::Reach) return drawVote(signal, entry);
  const auto [known, isNew] = drawn_.try_emplace({context_, index}, none);
  if (isNew) return drawWiring(signal, entry);
  // Mirrors of mirrors would double the drawing at each level.
  if (known->second == none) known->second = drawWiring(signal, source);
  return entry == source ? known->second : addJunction(2, {entry, known->second});
}

VertexIndex NetworkBuilder::drawVote(const Signal& signal, VertexIndex entry) {
  if (signal.need <= 0) return entry;
  if (signal.need == std::ssize(signal.inputs)) {
    for (const SignalIndex input : signal.inputs) entry = draw(input, entry);
    return entry;
  }
  std::vector<VertexIndex> ends;
  ends.reserve(signal.inputs.size());
  for (const SignalIndex input : signal.inputs) ends.push_back(draw(input, entry));
  return addJunction(signal.need, ends);
}

VertexIndex NetworkBuilder::drawWiring(const Signal& signal, VertexIndex entry) {
  const Network& inner = signal.wiring->network();
  std::vector<VertexIndex> firsts(inner.vertices.size(), none);
  std::vector<VertexIndex> lasts(inner.vertices.size(), none);
  lasts[inner.source] = entry;
  for (VertexIndex index = 0; index < std::ssize(inner.vertices); ++index) {
    const auto [variable, need] = inner.vertices[index];
    const SignalIndex works = variable == alwaysWorks ? alwaysTrue : signal.inputs[variable];
    if (index == inner.source || works == alwaysFalse) continue;
    firsts[index] = addVertex({alwaysWorks, need});
    lasts[index] = draw(works, firsts[index]);
    // A lone block takes the place of the junction before it.
    if (lasts[index] == firsts[index] + 1 && network_.vertices.back().variable != alwaysWorks &&
        lasts[index] + 1 == std::ssize(network_.vertices)) {
      network_.vertices[firsts[index]].variable = network_.vertices.back().variable;
      network_.vertices.pop_back();
      network_.arcs.pop_back();
      lasts[index] = firsts[index];
    }
  }
  for (const auto [from, to] : inner.arcs) {
    if (lasts[from] != none && firsts[to] != none) network_.arcs.push_back({lasts[from], firsts[to]});
  }
  return lasts[signal.target] == none ? addJunction(1, {}) : lasts[signal.target];
}

Network NetworkBuilder::finish(VertexIndex last) && {
  network_.arcs.push_back({last, network_.sink});
  return std::move(network_);
}

Structure structureOf(Network network, const Progress& progress) {
  static RecentStructures recent;
  auto compiled = recent.find(network);
  if (!compiled) {
    auto made = std::make_shared<Compiled>(Compiled{std::move(network), {}, {}});
    try {
      made->structure.emplace(made->network, progress);
    } catch (const TooLarge& refusal) {
      made->refusal = refusal.what();
    }
    recent.add(compiled = made);
  }
  if (!compiled->structure) throw TooLarge(compiled->refusal);
  return *compiled->structure;
}

}  // namespace rbd::solver
