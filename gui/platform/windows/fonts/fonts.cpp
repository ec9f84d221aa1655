#include "gui/platform/fonts.h"

#include <fontconfig/fontconfig.h>
#include <pango/pangocairo.h>
#include <pango/pangofc-fontmap.h>

#include <string>

#include "gui/platform/paths.h"
#include "gui/platform/process.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

const FcChar8* asFcText(const std::string& text) { return reinterpret_cast<const FcChar8*>(text.c_str()); }

/// It spares all later runs the reading of the system's fonts.
std::string cacheSetting() {
  const fs::path folder = userDataFolder() / "font-cache";
  std::error_code ignored;
  fs::create_directories(folder, ignored);
  // No name of a folder holds a ">", so nothing in it can end the section.
  return "<fontconfig><cachedir><![CDATA[" + narrowName(folder) + "]]></cachedir></fontconfig>";
}

FcConfig* configOf(const fs::path& shipped) {
  FcConfig* config = FcConfigCreate();
  std::error_code missing;
  for (const fs::directory_entry& font : fs::directory_iterator(shipped, missing))
    FcConfigAppFontAddFile(config, asFcText(narrowName(font.path())));
  return config;
}

PangoFontMap* fontMapOf(FcConfig* config) {
  PangoFontMap* fonts = pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT);
  pango_fc_font_map_set_config(PANGO_FC_FONT_MAP(fonts), config);
  return fonts;
}

}  // namespace

PangoFontMap* usualFonts(const fs::path& shipped) {
  static FcConfig* const config = [&] {
    FcConfig* made = configOf(shipped);
    // Pango would otherwise have fontconfig look for a file of settings, and complain.
    FcConfigSetCurrent(made);
    return made;
  }();
  return fontMapOf(config);
}

PangoFontMap* widerFonts(const fs::path& shipped) {
  static FcConfig* const config = [&] {
    FcConfig* made = configOf(shipped);
    FcConfigParseAndLoadFromMemory(made, asFcText(cacheSetting()), FcFalse);
    if (const auto windows = environmentValue("WINDIR"))
      FcConfigAppFontAddDir(made, asFcText(narrowName(toPath(*windows) / "Fonts")));
    return made;
  }();
  return fontMapOf(config);
}

}  // namespace rbd
