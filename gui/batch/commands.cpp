#include "gui/batch/commands.h"
