#pragma once

#include <atomic>
#include <functional>

namespace rbd {

/// Makes std::cout and std::cerr show UTF-8 on a console, and pass their bytes unchanged to a pipe or a file.
void useUtf8Streams();

/// Whether std::cerr leads to a terminal that obeys ANSI escapes.
bool errorsGoToTerminal();

/// While it lives, Ctrl+C sets the flag, and a second Ctrl+C ends the program at once.
class InterruptTrap {
 public:
  InterruptTrap();
  InterruptTrap(const InterruptTrap&) = delete;
  InterruptTrap& operator=(const InterruptTrap&) = delete;
  ~InterruptTrap() { restore_(); }

  static inline std::atomic<bool> isSprung;

 private:
  std::function<void()> restore_;
};

}  // namespace rbd
