#pragma once

#include "graph/edits/placement.h"

namespace rbd {

class MainFrame;

void pickAndInsert(MainFrame& frame, const Placement& where);
void pickAndStandBy(MainFrame& frame);
void pickAndFind(MainFrame& frame);

}  // namespace rbd
