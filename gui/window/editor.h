#pragma once

namespace rbd {

/// Opens the editor, with the file in argv[1] if there is one, and gives the exit status once it is closed.
int runEditor(int argc, char** argv);

}  // namespace rbd
