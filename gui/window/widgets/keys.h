#pragma once

#include <wx/event.h>

#include "gui/platform/desktop.h"

namespace rbd {

/// The key's code for a shortcut: in a layout such as the Russian one, that of the Latin letter on the same key.
inline int shortcutKeyOf(const wxKeyEvent& event) {
  return event.GetKeyCode() != WXK_NONE ? event.GetKeyCode() : latinLetterOn(event.GetRawKeyFlags()).value_or(WXK_NONE);
}

}  // namespace rbd
