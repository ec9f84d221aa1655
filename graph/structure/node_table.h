#pragma once

#include <vector>

#include "graph/structure/decision_diagram.h"
#include "graph/structure/effort.h"

namespace rbd::reduction {

/// Shared nodes of decision diagrams under construction. A higher level is nearer the root. No operation recurses.
/// One that passes the allowance throws TooLarge, and can be tried again after a larger one is given.
class NodeTable {
 public:
  static constexpr std::size_t mostNodes = 8'000'000;

  explicit NodeTable(Effort& effort);

  /// In steps since the table was made; a step makes at most one node.
  void allow(std::size_t steps) { allowedSteps_ = steps; }
  std::size_t steps() const { return steps_; }
  std::size_t size() const { return nodes_.size(); }

  /// -1 for the two ends.
  int level(DiagramNode node) const { return nodes_[node].level; }
  DiagramNode variable(int level) { return unique(level, deadEnd, liveEnd); }
  DiagramNode both(DiagramNode first, DiagramNode second);
  DiagramNode either(DiagramNode first, DiagramNode second);
  /// `high` where the condition holds, else `low`, which must imply `high`.
  DiagramNode choose(DiagramNode condition, DiagramNode low, DiagramNode high);

  // Families of sets, as zero-suppressed diagrams: deadEnd has no set, and liveEnd only the empty one.
  DiagramNode family(int level, DiagramNode without, DiagramNode with);
  DiagramNode difference(DiagramNode first, DiagramNode second);

  /// The nodes below a root that is not an end. `inputs` names each level.
  DecisionDiagram extract(DiagramNode root, const std::vector<int>& inputs) const;

 private:
  enum class Operation : std::uint8_t { Both, Either, Difference };
  struct Node {
    int level = -1;
    DiagramNode low = deadEnd;
    DiagramNode high = deadEnd;
    DiagramNode nextInBucket = deadEnd;
  };
  struct Remembered {
    std::uint64_t question = 0;
    DiagramNode answer = deadEnd;
  };
  struct Frame {
    std::uint64_t question = 0;
    DiagramNode firstHigh = deadEnd;
    DiagramNode secondHigh = deadEnd;
    int level = 0;
    DiagramNode low = deadEnd;
  };

  template <Operation operation>
  DiagramNode apply(DiagramNode first, DiagramNode second);
  DiagramNode unique(int level, DiagramNode low, DiagramNode high);
  DiagramNode& bucketOf(int level, DiagramNode low, DiagramNode high);
  Remembered& memoryOf(std::uint64_t question);
  void countStep();
  void grow();

  Effort& effort_;
  std::vector<Node> nodes_;
  std::vector<DiagramNode> buckets_;
  std::vector<Remembered> memory_;
  std::vector<Frame> stack_;
  std::size_t steps_ = 0;
  std::size_t allowedSteps_ = 4 * mostNodes;
};

}  // namespace rbd::reduction
