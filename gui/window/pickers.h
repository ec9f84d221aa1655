#pragma once

#include "graph/edits/placement.h"

// Type a few letters, press Enter.
namespace rbd {

class MainFrame;

void pickAndInsert(MainFrame& frame, const Placement& where);
void pickAndFind(MainFrame& frame);

}  // namespace rbd
