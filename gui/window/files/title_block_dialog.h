#pragma once

class wxWindow;

namespace rbd {

class Workspace;

/// Edits the title block, its logo and the study's conclusion, as one undo step. Says whether anything changed.
bool runTitleBlockDialog(wxWindow* parent, Workspace& workspace);

}  // namespace rbd
