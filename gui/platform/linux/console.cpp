#include "gui/platform/console.h"

#include <unistd.h>

#include <csignal>

namespace rbd {

void useUtf8Streams() {}

bool errorsGoToTerminal() { return isatty(STDERR_FILENO) != 0; }

InterruptTrap::InterruptTrap() {
  isSprung = false;
  struct sigaction action{};
  action.sa_handler = [](int) { isSprung = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  struct sigaction former{};
  sigaction(SIGINT, &action, &former);
  restore_ = [former] { sigaction(SIGINT, &former, nullptr); };
}

}  // namespace rbd
