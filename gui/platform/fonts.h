#pragma once

#include <pango/pango.h>

#include <filesystem>

// Text is set by FreeType in the same fonts everywhere, so that a sheet doesn't depend on the system.
namespace rbd {

/// A new reference to this thread's fonts. `shipped` holds them where the system has no packages of fonts.
PangoFontMap* usualFonts(const std::filesystem::path& shipped);

/// The same with all the system's fonts behind them, for scripts that they lack. Null if that would add none.
PangoFontMap* widerFonts(const std::filesystem::path& shipped);

}  // namespace rbd
