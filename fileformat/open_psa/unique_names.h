#pragma once

#include <string>
#include <unordered_map>

namespace rbd::open_psa {

/// Hands out each name once: a wish that is taken gets -2, -3 and so on.
class UniqueNames {
 public:
  std::string take(const std::string& wish) {
    std::string name = wish;
    while (!lastSuffix_.emplace(name, 1).second) name = wish + "-" + std::to_string(++lastSuffix_[wish]);
    return name;
  }

 private:
  std::unordered_map<std::string, int> lastSuffix_;
};

}  // namespace rbd::open_psa
