#include "graph/structure/node_table.h"

#include <numeric>
#include <utility>

#include "graph/structure/index_table.h"

namespace rbd::reduction {
namespace {

constexpr DiagramNode unknown = UINT32_MAX;
constexpr std::size_t firstBuckets = 64;
constexpr std::size_t mostRemembered = std::size_t{1} << 20;
constexpr std::size_t largeTable = std::size_t{1} << 15;

}  // namespace

NodeTable::NodeTable(Effort& effort) : effort_(effort), nodes_(2), buckets_(firstBuckets), memory_(firstBuckets) {}

DiagramNode NodeTable::both(DiagramNode first, DiagramNode second) { return apply<Operation::Both>(first, second); }

DiagramNode NodeTable::either(DiagramNode first, DiagramNode second) { return apply<Operation::Either>(first, second); }

DiagramNode NodeTable::difference(DiagramNode first, DiagramNode second) {
  return apply<Operation::Difference>(first, second);
}

DiagramNode NodeTable::choose(DiagramNode condition, DiagramNode low, DiagramNode high) {
  countStep();
  if (low == high) return low;
  const Node test = nodes_[condition];
  if (test.low == deadEnd && test.high == liveEnd && test.level > std::max(level(low), level(high)))
    return unique(test.level, low, high);
  return either(low, both(condition, high));
}

DiagramNode NodeTable::family(int level, DiagramNode without, DiagramNode with) {
  return with == deadEnd ? without : unique(level, without, with);
}

template <NodeTable::Operation operation>
DiagramNode NodeTable::apply(DiagramNode first, DiagramNode second) {
  constexpr bool ofSets = operation == Operation::Difference;
  const auto evident = [&] {
    if constexpr (ofSets) {
      while (level(second) > level(first)) second = nodes_[second].low;
      if (first == second || first == deadEnd) return deadEnd;
      return second == deadEnd ? first : unknown;
    }
    if (first > second) std::swap(first, second);
    if (first == second || first == (operation == Operation::Both ? liveEnd : deadEnd)) return second;
    return first <= liveEnd ? first : unknown;
  };
  const auto split = [&](DiagramNode node, int top) -> DecisionDiagram::Node {
    if (level(node) == top) return {nodes_[node].low, nodes_[node].high};
    return {node, ofSets ? deadEnd : node};
  };

  stack_.clear();
  for (;;) {
    DiagramNode answer = evident();
    if (answer == unknown) {
      const auto question = std::uint64_t{first} << 32 | std::uint64_t{second} << 2 | static_cast<unsigned>(operation);
      const Remembered& remembered = memoryOf(question);
      if (remembered.question != question) {
        countStep();
        const int top = std::max(level(first), level(second));
        const auto left = split(first, top);
        const auto right = split(second, top);
        stack_.push_back({question, left.high, right.high, top, unknown});
        first = left.low;
        second = right.low;
        continue;
      }
      answer = remembered.answer;
    }
    for (; !stack_.empty() && stack_.back().low != unknown; stack_.pop_back()) {
      const Frame& frame = stack_.back();
      answer = answer == (ofSets ? deadEnd : frame.low) ? frame.low : unique(frame.level, frame.low, answer);
      memoryOf(frame.question) = {frame.question, answer};
    }
    if (stack_.empty()) return answer;
    stack_.back().low = answer;
    first = stack_.back().firstHigh;
    second = stack_.back().secondHigh;
  }
}

DiagramNode NodeTable::unique(int level, DiagramNode low, DiagramNode high) {
  DiagramNode& bucket = bucketOf(level, low, high);
  for (DiagramNode node = bucket; node != deadEnd; node = nodes_[node].nextInBucket)
    if (nodes_[node].low == low && nodes_[node].high == high && nodes_[node].level == level) return node;
  if (nodes_.size() >= mostNodes) throwTooLarge();
  const auto fresh = static_cast<DiagramNode>(nodes_.size());
  nodes_.push_back({level, low, high, bucket});
  bucket = fresh;
  if (2 * nodes_.size() > buckets_.size() && buckets_.size() < mostNodes) grow();
  return fresh;
}

DiagramNode& NodeTable::bucketOf(int level, DiagramNode low, DiagramNode high) {
  return buckets_[hashOfPair(level, std::uint64_t{low} << 32 | high) & (buckets_.size() - 1)];
}

NodeTable::Remembered& NodeTable::memoryOf(std::uint64_t question) {
  return memory_[scrambled(question) & (memory_.size() - 1)];
}

void NodeTable::countStep() {
  effort_.spend();
  if (++steps_ > allowedSteps_) throwTooLarge();
  if (steps_ > 8 * memory_.size() && memory_.size() < mostRemembered) {
    const std::vector<Remembered> old = std::exchange(memory_, std::vector<Remembered>(4 * memory_.size()));
    for (const Remembered& entry : old)
      if (entry.question != 0) memoryOf(entry.question) = entry;
  }
}

void NodeTable::grow() {
  // Untouched pages cost nothing, while moving a large table would delay a cancellation.
  if (nodes_.size() > largeTable) nodes_.reserve(mostNodes);
  buckets_.assign(std::min(4 * buckets_.size(), std::bit_ceil(mostNodes)), deadEnd);
  for (DiagramNode index = liveEnd + 1; index < nodes_.size(); ++index) {
    effort_.spend();
    Node& node = nodes_[index];
    node.nextInBucket = std::exchange(bucketOf(node.level, node.low, node.high), index);
  }
}

DecisionDiagram NodeTable::extract(DiagramNode root, const std::vector<int>& inputs) const {
  std::vector<DiagramNode> image(root + 1, unknown);
  std::vector<DiagramNode> nextPlace(inputs.size());
  image[root] = deadEnd;
  for (DiagramNode index = root; index > liveEnd; --index) {
    effort_.spend();
    if (image[index] == unknown) continue;
    image[nodes_[index].low] = image[nodes_[index].high] = deadEnd;
    ++nextPlace[level(index)];
  }
  DecisionDiagram diagram;
  diagram.nodes.reserve(std::reduce(nextPlace.begin(), nextPlace.end(), diagram.size()));
  for (std::size_t at = 0; at < inputs.size(); ++at) {
    const DiagramNode count = std::exchange(nextPlace[at], diagram.size());
    diagram.nodes.resize(diagram.size() + count);
    diagram.closeLayer(inputs[at]);
  }
  image[deadEnd] = deadEnd;
  image[liveEnd] = liveEnd;
  for (DiagramNode index = liveEnd + 1; index <= root; ++index) {
    effort_.spend();
    if (image[index] == unknown) continue;
    image[index] = nextPlace[level(index)]++;
    diagram.nodes[image[index]] = {image[nodes_[index].low], image[nodes_[index].high]};
  }
  return diagram;
}

}  // namespace rbd::reduction
