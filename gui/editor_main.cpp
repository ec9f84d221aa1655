#include "gui/window/editor.h"

int main(int argc, char** argv) { return rbd::runEditor(argc, argv); }
