#include "gui/drawing/paper/layout/heights.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <ranges>

#include "gui/drawing/paper/scene.h"

namespace rbd::paper {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

class Packing {
 public:
  explicit Packing(const std::vector<Line>& lines) : lines_(lines), heights_(lines.size()) {
    std::vector<std::size_t> waitsFor(lines.size());
    for (int line = 0; line < std::ssize(lines); ++line) {
      waitsFor[line] = lines[line].above.size();
      if (waitsFor[line] == 0) downwards_.push_back(line);
    }
    for (std::size_t next = 0; next < downwards_.size(); ++next) {
      for (const Line::Neighbour& lower : lines[downwards_[next]].below) {
        if (--waitsFor[lower.line] == 0) downwards_.push_back(lower.line);
      }
    }
  }

  std::vector<double> packed(int entry) {
    constexpr int mostRounds = 80;
    startMidway();
    for (int round = 0; round < mostRounds && relax(); ++round) {
    }
    const double origin = heights_[entry];
    for (double& height : heights_) height = snapped(std::round(height - origin));
    for (const int line : downwards_) heights_[line] = std::max(heights_[line], highest(line));
    for (const int line : downwards_) straighten(line);
    const double moved = heights_[entry];
    for (double& height : heights_) height -= moved;
    return std::move(heights_);
  }

 private:
  double highest(int line) const {
    double limit = -unbounded;
    for (const Line::Neighbour& upper : lines_[line].above) limit = std::max(limit, heights_[upper.line] + upper.apart);
    return limit;
  }
  double lowest(int line) const {
    double limit = unbounded;
    for (const Line::Neighbour& lower : lines_[line].below) limit = std::min(limit, heights_[lower.line] - lower.apart);
    return limit;
  }
  double wishOf(int line) const {
    const std::vector<int>& anchors = lines_[line].anchors;
    double sum = 0;
    for (const int anchor : anchors) sum += heights_[anchor];
    return anchors.empty() ? heights_[line] : sum / static_cast<double>(anchors.size());
  }

  /// Between all pushed to the top and all pushed to the bottom.
  void startMidway() {
    for (const int line : downwards_) heights_[line] = std::max(0.0, highest(line));
    const std::vector<double> fromTop = heights_;
    for (const int line : downwards_ | std::views::reverse) heights_[line] = std::min(0.0, lowest(line));
    for (std::size_t line = 0; line < heights_.size(); ++line) heights_[line] = (heights_[line] + fromTop[line]) / 2;
  }

  /// All move at once, each half the way that it may, so that two never take the same room. Says whether any did.
  bool relax() {
    constexpr double still = 0.02;
    next_ = heights_;
    bool moves = false;
    for (const int line : downwards_) {
      const double step = (std::min(std::max(wishOf(line), highest(line)), lowest(line)) - heights_[line]) / 2;
      next_[line] += step;
      moves = moves || std::abs(step) > still;
    }
    heights_.swap(next_);
    return moves;
  }

  /// A small jog is worse than being a little off centre.
  void straighten(int line) {
    for (const int anchor : lines_[line].anchors) {
      const double height = heights_[anchor];
      if (std::abs(height - heights_[line]) > 2 * gridStep || height < highest(line) || height > lowest(line)) continue;
      heights_[line] = height;
      return;
    }
  }

  const std::vector<Line>& lines_;
  /// Each after all that lie above it.
  std::vector<int> downwards_;
  std::vector<double> heights_;
  std::vector<double> next_;
};

}  // namespace

std::vector<double> heightsOf(const std::vector<Line>& lines, int entry) { return Packing(lines).packed(entry); }

}  // namespace rbd::paper
