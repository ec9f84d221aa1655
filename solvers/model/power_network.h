#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solvers/model/wiring.h"

namespace rbd::solver {

/// Power as a whole number of some small unit, so that a demand which is just met is met.
using Amount = std::int64_t;

/// Routes power through a wiring as well as it can be. It serves one thread.
class PowerNetwork {
 public:
  struct Sink {
    VertexIndex vertex = 0;
    Amount demand = 0;
  };

  /// The wiring must outlive it.
  PowerNetwork(const Wiring& wiring, std::vector<Sink> sinks);
  PowerNetwork(PowerNetwork&&) noexcept;
  ~PowerNetwork();

  /// By variable, the most that it passes; 0 if it doesn't conduct.
  void setCapacities(std::span<const Amount> capacities);
  bool isLive(std::size_t sink) const { return passes_[sinks_[sink].vertex] > 0; }

  /// To those of the marked sinks that are live.
  Amount greatestFlow(std::span<const char> marked);
  /// Whether a sink of the last flow gets all its demand, however that flow is routed.
  bool isSure(std::size_t sink) const { return isAmple_ || !isShort_[sink]; }

 private:
  struct Graph;

  bool findAmpleWays(std::span<const char> marked);

  const Wiring& wiring_;
  std::vector<Sink> sinks_;
  Amount total_ = 0;
  /// By vertex: the demand that lies beyond it, and what it passes if it is live.
  std::vector<Amount> beyond_;
  std::vector<Amount> passes_;
  /// By sink.
  std::vector<char> isShort_;
  bool isAmple_ = true;
  std::vector<int> inputs_;
  std::vector<VertexIndex> open_;
  /// Made when first needed.
  std::unique_ptr<Graph> graph_;
};

}  // namespace rbd::solver
