#include "solvers/simulation/gates.h"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/range/iterator_range.hpp>
#include <limits>

namespace rbd::simulation {
namespace {

using Graph = boost::compressed_sparse_row_graph<boost::directedS>;

Graph graphOf(const std::vector<Gate>& gates) {
  std::vector<std::pair<std::size_t, std::size_t>> arcs;
  for (std::size_t gate = 0; gate < gates.size(); ++gate) {
    for (const GateIndex input : gates[gate].inputs) arcs.emplace_back(input, gate);
  }
  return {boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(), gates.size()};
}

}  // namespace

Gates::Gates(const std::vector<Gate>& gates, const std::vector<GateIndex>& watched) {
  const Graph graph = graphOf(gates);
  std::vector<std::size_t> loopOf(gates.size());
  boost::strong_components(graph, boost::make_iterator_property_map(loopOf.begin(), get(boost::vertex_index, graph)));

  const auto append = [&](std::size_t gate, const auto& neighbours, bool inLoop) {
    const auto first = static_cast<std::int32_t>(arcs_.size());
    for (const auto other : neighbours) {
      if ((loopOf[other] == loopOf[gate]) == inLoop) arcs_.push_back(static_cast<GateIndex>(other));
    }
    return first;
  };
  for (std::size_t gate = 0; gate < gates.size(); ++gate) {
    const auto outputs = boost::make_iterator_range(adjacent_vertices(gate, graph));
    lists_.push_back({append(gate, outputs, false), append(gate, outputs, true), append(gate, gates[gate].inputs, true),
                      append(gate, gates[gate].inputs, false)});
    allOff_.push_back({.surplus = -gates[gate].need});
    if (gates[gate].need <= 0) alwaysOn_.push_back(static_cast<GateIndex>(gate));
  }
  lists_.push_back({.plainOut = static_cast<std::int32_t>(arcs_.size())});
  for (const GateIndex gate : watched) lists_[gate].watched = true;
}

void Spreader::reset(GateStates& states) {
  states = gates_.allOff_;
  rising_ = gates_.alwaysOn_;
  falling_.clear();
}

inline void Spreader::turnOff(GateStates& states, GateIndex gate) {
  const Gates::Lists& lists = gates_.lists_[gate];
  const std::int32_t rank = states[gate].rank;
  states[gate].rank = 0;
  states[gate].fromEarlier = 0;
  for (const GateIndex output : gates_.arcs(lists.plainOut, lists.loopOut)) {
    GateState& next = states[output];
    if (--next.surplus + next.fromEarlier == -1) falling_.push_back(output);
  }
  for (const GateIndex output : gates_.arcs(lists.loopOut, lists.loopIn)) {
    GateState& next = states[output];
    --next.fromLoop;
    if (next.rank > rank && next.surplus + --next.fromEarlier == -1) falling_.push_back(output);
  }
  // It may still be fed by a way round the loop that doesn't pass through itself.
  if (states[gate].fromLoop > 0) rising_.push_back(gate);
}

void Spreader::takeRank(GateStates& states, GateIndex gate) const {
  const auto inputs = gates_.loopInputsOf(gate);
  std::int32_t lowest = std::numeric_limits<std::int32_t>::max();
  std::int32_t highest = 0;
  for (const GateIndex input : inputs) {
    if (states[input].rank > 0) lowest = std::min(lowest, states[input].rank);
    highest = std::max(highest, states[input].rank);
  }
  GateState& state = states[gate];
  const std::int32_t rank = 1 + (state.surplus == -1 ? lowest : highest);
  for (const GateIndex input : inputs) state.fromEarlier += states[input].rank > 0 && states[input].rank < rank;
  state.rank = rank;
}

inline void Spreader::turnOn(GateStates& states, GateIndex gate) {
  const Gates::Lists& lists = gates_.lists_[gate];
  if (states[gate].surplus >= 0) {
    states[gate].rank = 1;
  } else {
    takeRank(states, gate);
  }
  for (const GateIndex output : gates_.arcs(lists.plainOut, lists.loopOut)) {
    GateState& next = states[output];
    if (++next.surplus + next.fromLoop == 0) rising_.push_back(output);
  }
  for (const GateIndex output : gates_.arcs(lists.loopOut, lists.loopIn)) {
    GateState& next = states[output];
    next.fromEarlier += next.rank > states[gate].rank;
    if (next.surplus + ++next.fromLoop == 0) rising_.push_back(output);
  }
}

std::size_t Spreader::spread(GateStates& states, std::vector<GateIndex>& touched) {
  std::size_t visited = 0;
  while (!falling_.empty()) {
    const GateIndex gate = falling_.back();
    falling_.pop_back();
    if (states[gate].rank == 0 || states[gate].surplus + states[gate].fromEarlier >= 0) continue;
    turnOff(states, gate);
    ++visited;
    if (gates_.lists_[gate].watched) touched.push_back(gate);
  }
  // Breadth first, and so by index while the list grows: low ranks leave a gate many ways to be fed.
  for (std::size_t next = 0; next != rising_.size();) {
    const GateIndex gate = rising_[next++];
    if (states[gate].rank > 0 || states[gate].surplus + states[gate].fromLoop < 0) continue;
    turnOn(states, gate);
    ++visited;
    if (gates_.lists_[gate].watched) touched.push_back(gate);
  }
  rising_.clear();
  return visited;
}

}  // namespace rbd::simulation
