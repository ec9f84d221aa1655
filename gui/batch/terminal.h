#pragma once

#include <chrono>
#include <ostream>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "gui/platform/console.h"

namespace rbd {

struct Terminal {
  std::ostream& out;
  std::ostream& errors;

  /// Side remarks go with the errors, so that the output stays data.
  void notify(const std::vector<std::string>& notices) const;
};

/// Columns padded to line up. A row of one cell is left as it is.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

/// While it lives, Ctrl+C cancels the work, and long work shows its progress if the errors go to a terminal.
class Watch {
 public:
  Watch(const Terminal& terminal, std::string task);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();

  const Progress& progress() const { return progress_; }

 private:
  void show(double share);

  std::ostream& errors_;
  std::string task_;
  Progress progress_;
  std::chrono::steady_clock::time_point nextShowing_;
  bool shown_ = false;
  InterruptTrap trap_;
};

}  // namespace rbd
