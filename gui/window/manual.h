#pragma once

#include <string>

class wxWindow;

namespace rbd {

/// Opens a page of docs/ in a window of its own.
void showManual(wxWindow* parent, const std::string& page);
void showAbout(wxWindow* parent);

}  // namespace rbd
