#include <iostream>

#include "gui/batch/commands.h"
#include "gui/window/editor.h"

int main(int argc, char** argv) {
  // Commands come first, since wxWidgets can't start without a display.
  if (const auto status = rbd::runCommand({argv + 1, argv + argc}, std::cout, std::cerr)) return *status;
  return rbd::runEditor(argc, argv);
}
