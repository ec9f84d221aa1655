#pragma once

#include <wx/strconv.h>
#include <wx/string.h>

#include <filesystem>

#include "gui/platform/paths.h"

// A path is any bytes. These are for one that must come back the same; toWx is for one that is only shown.
namespace rbd {

/// UTF-8 whatever the locale, with a private character for each byte that isn't.
inline wxMBConv& pathEncoding() {
  static wxMBConvUTF8 encoding(wxMBConvUTF8::MAP_INVALID_UTF8_TO_PUA);
  return encoding;
}

inline wxString toWxPath(const std::filesystem::path& path) { return {pathText(path).c_str(), pathEncoding()}; }
inline std::filesystem::path fromWxPath(const wxString& path) { return toPath(path.ToStdString(pathEncoding())); }

}  // namespace rbd
