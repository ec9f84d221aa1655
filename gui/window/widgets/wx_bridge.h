#pragma once

#include <wx/arrstr.h>
#include <wx/colour.h>
#include <wx/string.h>

#include <functional>
#include <string>
#include <string_view>

#include "gui/drawing/pen.h"

class wxBitmap;

namespace rbd {

wxString toWx(std::string_view text);
wxArrayString toWx(const std::vector<std::string>& texts);
inline std::string fromWx(const wxString& text) { return text.utf8_string(); }
/// For a label, a button or a menu, where `&` would mark a mnemonic and a tab a shortcut.
wxString plainLabel(std::string_view text);
wxColour toWx(Colour colour);

/// What a LatestJob posts with. Safe on any thread.
void onMainThread(const std::function<void()>& action);

/// A transparent bitmap of `size` times `scale` pixels, painted in units of `size`.
wxBitmap paintedBitmap(Extent size, double scale, const std::function<void(cairo_t*)>& paint);

}  // namespace rbd
