#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <iostream>

#include "gui/batch/commands.h"
#include "library/data_folder.h"

int main(int argc, char** argv) {
  if (const auto status = rbd::runCommand({argv + 1, argv + argc}, std::cout, std::cerr)) return *status;
  const auto editor = rbd::editorProgram();
  execv(editor.c_str(), argv);
  std::cerr << "powerrbd: " << editor.string() << " can't be started: " << std::strerror(errno) << '\n';
  return 2;
}
