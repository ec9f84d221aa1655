#include "gui/drawing/symbols.h"

#include <cmath>
#include <map>
#include <memory>
#include <string>

#include "fileformat/files.h"
#include "graph/errors.h"
#include "gui/drawing/line_art.h"
#include "gui/platform/paths.h"
#include "library/data_folder.h"

namespace rbd {
namespace {

struct Release {
  void operator()(cairo_surface_t* surface) const { cairo_surface_destroy(surface); }
};
using Stencil = std::unique_ptr<cairo_surface_t, Release>;

/// One SVG file, drawn as vectors on paper and through a kept stencil on a screen.
class Icon {
 public:
  explicit Icon(const std::filesystem::path& file) : art_(readBytes(file)) {}

  void trace(cairo_t* cairo, const Rect& square, Colour ink) const { art_.paint(cairo, square, ink); }

  cairo_surface_t* stencil(int pixels) {
    constexpr std::size_t mostSizesKept = 24;
    if (stencils_.size() > mostSizesKept) stencils_.clear();
    Stencil& kept = stencils_[pixels];
    if (!kept) {
      kept.reset(cairo_image_surface_create(CAIRO_FORMAT_A8, pixels, pixels));
      cairo_t* cairo = cairo_create(kept.get());
      trace(cairo, {0, 0, double(pixels), double(pixels)}, Colour{});
      cairo_destroy(cairo);
    }
    return kept.get();
  }

 private:
  LineArt art_;
  std::map<int, Stencil> stencils_;
};

/// Only names that the folder lists are ever opened, so a name from a user's file can't lead anywhere else.
class IconFolder {
 public:
  explicit IconFolder(const char* name) {
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(dataFolder() / "icons" / name, missing)) {
      if (entry.path().extension() == ".svg") entries_[pathText(entry.path().stem())].file = entry.path();
    }
  }

  Icon* find(std::string_view name) {
    const auto found = entries_.find(name);
    if (found == entries_.end()) return nullptr;
    Entry& entry = found->second;
    try {
      if (!entry.icon) entry.icon = std::make_unique<Icon>(entry.file);
      return entry.icon.get();
    } catch (const Refusal&) {
      entries_.erase(found);
      return nullptr;
    }
  }

 private:
  struct Entry {
    std::filesystem::path file;
    std::unique_ptr<Icon> icon;
  };
  std::map<std::string, Entry, std::less<>> entries_;
};

bool isMadeOfPixels(cairo_surface_t* surface) {
  const cairo_surface_type_t type = cairo_surface_get_type(surface);
  return type == CAIRO_SURFACE_TYPE_IMAGE || type == CAIRO_SURFACE_TYPE_XLIB || type == CAIRO_SURFACE_TYPE_XCB;
}

bool stampOnPixels(cairo_t* cairo, Icon& icon, const Rect& square, Colour ink) {
  constexpr double largestStencil = 400;
  cairo_surface_t* target = cairo_get_group_target(cairo);
  cairo_matrix_t matrix;
  cairo_get_matrix(cairo, &matrix);
  const bool upright = matrix.xy == 0 && matrix.yx == 0 && matrix.xx > 0 && std::abs(matrix.xx - matrix.yy) < 1e-6;
  Point density;
  cairo_surface_get_device_scale(target, &density.x, &density.y);
  const double pixels = std::round(square.width * matrix.xx * density.x);
  if (!isMadeOfPixels(target) || !upright || pixels > largestStencil) return false;
  if (pixels < 1) return true;

  Point centre = square.centre();
  cairo_user_to_device(cairo, &centre.x, &centre.y);
  cairo_identity_matrix(cairo);
  cairo_scale(cairo, 1 / density.x, 1 / density.y);
  setColour(cairo, ink);
  cairo_mask_surface(cairo, icon.stencil(static_cast<int>(pixels)), std::round(centre.x * density.x - pixels / 2),
                     std::round(centre.y * density.y - pixels / 2));
  return true;
}

void paintIcon(cairo_t* cairo, Icon* icon, const Rect& box, Colour ink) {
  const double side = std::min(box.width, box.height);
  if (!(side > 0)) return;
  const SavedState saved(cairo);
  cairo_new_path(cairo);
  cairo_set_dash(cairo, nullptr, 0, 0);
  const Rect square = Rect::around(box.centre(), side, side);
  if (icon == nullptr) {
    strokeBox(cairo, square.grown(-side / 8), ink, side / 20);
  } else if (!stampOnPixels(cairo, *icon, square, ink)) {
    icon->trace(cairo, square, ink);
  }
}

}  // namespace

void paintSymbol(cairo_t* cairo, std::string_view type, const Rect& box, Colour ink) {
  thread_local IconFolder parts("parts");
  Icon* icon = parts.find(type);
  paintIcon(cairo, icon != nullptr ? icon : parts.find("block"), box, ink);
}

void paintActionIcon(cairo_t* cairo, std::string_view name, const Rect& box, Colour ink) {
  thread_local IconFolder actions("actions");
  paintIcon(cairo, actions.find(name), box, ink);
}

}  // namespace rbd
