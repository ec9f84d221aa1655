#include "gui/window/widgets/wx_bridge.h"

#include <wx/app.h>
#include <wx/bitmap.h>
#include <wx/image.h>

#include <cstdint>
#include <cstring>

#include "fileformat/text.h"

namespace rbd {

wxString toWx(std::string_view text) {
  // wxWidgets gives nothing at all for bad UTF-8, which a file's name may be.
  const wxString whole = wxString::FromUTF8(text.data(), text.size());
  return whole.empty() ? wxString::FromUTF8(printable(text)) : whole;
}

wxArrayString toWx(const std::vector<std::string>& texts) {
  wxArrayString all;
  for (const std::string& text : texts) all.Add(toWx(text));
  return all;
}

wxString plainLabel(std::string_view text) {
  wxString label = toWx(text);
  label.Replace("&", "&&");
  label.Replace("\t", " ");
  return label;
}

wxColour toWx(Colour colour) {
  const auto byte = [](double share) { return static_cast<unsigned char>(std::lround(share * 255)); };
  return {byte(colour.red), byte(colour.green), byte(colour.blue), byte(colour.alpha)};
}

void onMainThread(const std::function<void()>& action) {
  if (wxTheApp != nullptr) wxTheApp->CallAfter(action);
}

wxBitmap paintedBitmap(Extent size, double scale, const std::function<void(cairo_t*)>& paint) {
  const int width = std::max(1, static_cast<int>(std::ceil(size.width * scale)));
  const int height = std::max(1, static_cast<int>(std::ceil(size.height * scale)));
  cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  cairo_t* cairo = cairo_create(surface);
  cairo_scale(cairo, scale, scale);
  paint(cairo);
  cairo_destroy(cairo);
  cairo_surface_flush(surface);

  wxImage image(width, height);
  image.InitAlpha();
  const unsigned char* pixels = cairo_image_surface_get_data(surface);
  const std::size_t count = pixels != nullptr ? static_cast<std::size_t>(width) * height : 0;
  unsigned char* colours = image.GetData();
  unsigned char* alphas = image.GetAlpha();
  for (std::size_t index = 0; index < count; ++index) {
    std::uint32_t pixel = 0;
    std::memcpy(&pixel, pixels + 4 * index, 4);
    const std::uint32_t alpha = pixel >> 24;
    alphas[index] = static_cast<unsigned char>(alpha);
    for (const int shift : {16, 8, 0}) {
      *colours++ = static_cast<unsigned char>(alpha == 0 ? 0 : ((pixel >> shift) & 255) * 255 / alpha);
    }
  }
  cairo_surface_destroy(surface);
  return {image};
}

}  // namespace rbd
