#pragma once

#include <numeric>
#include <vector>

// What is joined to what, among vertices that are numbered from 0.
namespace rbd {

/// Vertices gathered into sets, each named by one of its members.
class Partition {
 public:
  explicit Partition(std::size_t size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }

  int setOf(int member) {
    while (parents_[member] != member) {
      parents_[member] = parents_[parents_[member]];
      member = parents_[member];
    }
    return member;
  }
  void join(int a, int b) { parents_[setOf(a)] = setOf(b); }

 private:
  std::vector<int> parents_;
};

/// The number of steps from `start` to each vertex, or -1.
inline std::vector<int> stepsFrom(int start, const std::vector<std::vector<int>>& neighbours) {
  std::vector<int> steps(neighbours.size(), -1);
  std::vector<int> queue{start};
  steps[start] = 0;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (const int next : neighbours[queue[head]]) {
      if (steps[next] >= 0) continue;
      steps[next] = steps[queue[head]] + 1;
      queue.push_back(next);
    }
  }
  return steps;
}

}  // namespace rbd
