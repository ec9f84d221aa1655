#include <iostream>
#include <system_error>

#include "gui/batch/commands.h"
#include "gui/platform/console.h"
#include "gui/platform/paths.h"
#include "gui/platform/process.h"
#include "library/data_folder.h"

int main(int argc, char** argv) {
  rbd::useUtf8Streams();
  rbd::surviveFileSizeLimit();
  const auto arguments = rbd::argumentsOf(argc, argv);
  if (const auto status = rbd::runCommand(arguments, std::cout, std::cerr)) return *status;
  const auto editor = rbd::editorProgram();
  try {
    rbd::handOverTo(editor, arguments);
  } catch (const std::system_error& error) {
    std::cerr << "powerrbd: " << rbd::pathText(editor) << " can't be started: " << error.code().message() << '\n';
    return 2;
  }
}
