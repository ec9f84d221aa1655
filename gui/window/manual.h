#pragma once

#include <string>

class wxWindow;

namespace rbd {

/// Opens a page of docs/ in a window of its own.
void showManual(wxWindow* parent, const std::string& page);
/// Those that are open take the current theme.
void restyleManuals(const wxWindow& parent);
void showAbout(wxWindow* parent);

}  // namespace rbd
