#pragma once

#include <string>
#include <unordered_map>

namespace rbd {

/// Hands out each name once: a wish that is taken gets -2, -3 and so on.
class UniqueNames {
 public:
  void reserve(const std::string& name) { lastSuffix_.try_emplace(name, 1); }
  bool isTaken(const std::string& name) const { return lastSuffix_.contains(name); }

  std::string take(const std::string& wish) {
    std::string name = wish;
    while (!lastSuffix_.try_emplace(name, 1).second) name = wish + "-" + std::to_string(++lastSuffix_[wish]);
    return name;
  }

 private:
  std::unordered_map<std::string, int> lastSuffix_;
};

struct Diagram;

/// With the ids of the terminals, nodes, common causes and planned work taken.
UniqueNames idsIn(const Diagram& diagram);

}  // namespace rbd
