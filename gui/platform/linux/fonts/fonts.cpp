#include "gui/platform/fonts.h"

#include <pango/pangocairo.h>

namespace rbd {

PangoFontMap* usualFonts(const std::filesystem::path&) {
  return static_cast<PangoFontMap*>(g_object_ref(pango_cairo_font_map_get_default()));
}

PangoFontMap* widerFonts(const std::filesystem::path&) { return nullptr; }

}  // namespace rbd
