#include "gui/drawing/picture_files.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

cairo_status_t collectBytes(void* bytes, const unsigned char* data, unsigned length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

void requireDrawn(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS)
    throw Refusal(tr("The drawing could not be made: {}.", cairo_status_to_string(status)));
}

using OwnedSurface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

void paintOn(const OwnedSurface& surface, const Painting& paint) {
  const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> cairo(cairo_create(surface.get()), cairo_destroy);
  paint(cairo.get());
  requireDrawn(cairo_status(cairo.get()));
}

void whiten(cairo_t* cairo) {
  setColour(cairo, lightTheme().paper);
  cairo_paint(cairo);
}

void finish(const OwnedSurface& surface) {
  cairo_surface_finish(surface.get());
  requireDrawn(cairo_surface_status(surface.get()));
}

}  // namespace

unsigned rgbOf(Colour colour) {
  const auto byte = [](double share) { return static_cast<unsigned>(std::lround(255 * share)); };
  return byte(colour.red) << 16 | byte(colour.green) << 8 | byte(colour.blue);
}

std::string svgOf(Extent size, const Painting& paint) {
  std::string bytes;
  const OwnedSurface surface(cairo_svg_surface_create_for_stream(collectBytes, &bytes, size.width, size.height),
                             cairo_surface_destroy);
  cairo_svg_surface_set_document_unit(surface.get(), CAIRO_SVG_UNIT_PT);
  paintOn(surface, [&](cairo_t* cairo) {
    whiten(cairo);
    paint(cairo);
  });
  finish(surface);
  return bytes;
}

std::string pngOf(Extent size, double scale, const Painting& paint) {
  const auto pixels = [scale](double length) { return std::max(1, static_cast<int>(std::lround(length * scale))); };
  const OwnedSurface surface(cairo_image_surface_create(CAIRO_FORMAT_RGB24, pixels(size.width), pixels(size.height)),
                             cairo_surface_destroy);
  paintOn(surface, [&](cairo_t* cairo) {
    whiten(cairo);
    cairo_scale(cairo, scale, scale);
    paint(cairo);
  });
  std::string bytes;
  requireDrawn(cairo_surface_write_to_png_stream(surface.get(), collectBytes, &bytes));
  return bytes;
}

std::string pdfOf(Extent size, const Painting& paint) {
  std::string bytes;
  const OwnedSurface surface(cairo_pdf_surface_create_for_stream(collectBytes, &bytes, size.width, size.height),
                             cairo_surface_destroy);
  paintOn(surface, paint);
  finish(surface);
  return bytes;
}

}  // namespace rbd
