#pragma once

#include <algorithm>
#include <map>

namespace rbd::paper {

/// How far out from the main line the paper is taken, along one side of it.
class Skyline {
 public:
  double highest(double left, double right) const {
    double height = 0;
    for (auto step = std::prev(steps_.upper_bound(left)); step != steps_.end() && step->first < right; ++step) {
      height = std::max(height, step->second);
    }
    return height;
  }
  void set(double left, double right, double height) {
    const double after = std::prev(steps_.upper_bound(right))->second;
    steps_.erase(steps_.lower_bound(left), steps_.upper_bound(right));
    steps_[left] = height;
    steps_[right] = after;
  }

 private:
  std::map<double, double> steps_{{-1, 0}};
};

}  // namespace rbd::paper
