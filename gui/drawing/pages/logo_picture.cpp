#include "gui/drawing/pages/logo_picture.h"

#include <algorithm>

namespace rbd {
namespace {

cairo_status_t take(void* source, unsigned char* data, unsigned length) {
  auto& bytes = *static_cast<std::string_view*>(source);
  if (bytes.size() < length) return CAIRO_STATUS_READ_ERROR;
  std::copy_n(bytes.begin(), length, data);
  bytes.remove_prefix(length);
  return CAIRO_STATUS_SUCCESS;
}

}  // namespace

LogoPicture::LogoPicture(std::string_view png)
    : surface_(cairo_image_surface_create_from_png_stream(take, &png), cairo_surface_destroy) {
  if (cairo_surface_status(surface_.get()) != CAIRO_STATUS_SUCCESS) return;
  pixels_ = {double(cairo_image_surface_get_width(surface_.get())),
             double(cairo_image_surface_get_height(surface_.get()))};
}

double LogoPicture::aspect() const { return pixels_.height > 0 ? pixels_.width / pixels_.height : 0; }

void LogoPicture::paint(cairo_t* cairo, const Rect& box) const {
  if (aspect() == 0) return;
  const SavedState saved(cairo);
  const double scale = std::min(box.width / pixels_.width, box.height / pixels_.height);
  cairo_translate(cairo, box.centre().x, box.centre().y);
  cairo_scale(cairo, scale, scale);
  cairo_set_source_surface(cairo, surface_.get(), -pixels_.width / 2, -pixels_.height / 2);
  cairo_paint(cairo);
}

}  // namespace rbd
