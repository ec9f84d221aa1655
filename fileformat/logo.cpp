#include "fileformat/logo.h"

#include <png.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <memory>
#include <vector>

#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

namespace iterators = boost::archive::iterators;

constexpr std::string_view pngSignature = "\x89PNG\r\n\x1a\n";
constexpr std::string_view pngEnd = "IEND\xae\x42\x60\x82";
constexpr std::string_view base64Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

[[noreturn]] void refuseAsDamaged(const png_image& image) {
  throw Refusal(tr("The logo is a damaged PNG file: {}.", std::string(image.message)));
}

}  // namespace

void checkLogo(std::string_view bytes) {
  if (bytes.size() > mostLogoBytes) {
    throw Refusal(tr("The logo takes {} kB, over the limit of {} kB. Scale it down.", (bytes.size() + 1023) / 1024,
                     mostLogoBytes / 1024));
  }
  if (!bytes.starts_with(pngSignature)) throw Refusal(tr("The logo is not a PNG file. Save it as one."));
  if (bytes.rfind(pngEnd) == bytes.npos) throw Refusal(tr("The logo is a PNG file that was cut short."));
  png_image image{.version = PNG_IMAGE_VERSION};
  const std::unique_ptr<png_image, void (*)(png_imagep)> release(&image, png_image_free);
  if (png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()) == 0) refuseAsDamaged(image);
  if (image.width > mostLogoPixelsASide || image.height > mostLogoPixelsASide) {
    throw Refusal(tr("The logo has {} × {} pixels, over the limit of {} a side. Scale it down.", image.width,
                     image.height, mostLogoPixelsASide));
  }
  image.format = PNG_FORMAT_GA;
  std::vector<png_byte> pixels(PNG_IMAGE_SIZE(image));
  if (png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) == 0) refuseAsDamaged(image);
}

std::string logoText(std::string_view bytes) {
  using Encoder = iterators::base64_from_binary<iterators::transform_width<std::string_view::const_iterator, 6, 8>>;
  std::string text(Encoder(bytes.begin()), Encoder(bytes.end()));
  return text.append((4 - text.size() % 4) % 4, '=');
}

std::string parseLogo(std::string_view text) {
  using Decoder = iterators::transform_width<iterators::binary_from_base64<const char*>, 8, 6>;
  std::string letters(text);
  std::erase_if(letters,
                [](char letter) { return std::string_view(" \t\r\n").find(letter) != std::string_view::npos; });
  letters.erase(letters.find_last_not_of('=') + 1);
  if (letters.find_first_not_of(base64Letters) != letters.npos) throw Refusal(tr("The logo is not in base64."));
  const std::size_t size = letters.size() * 3 / 4;
  // The decoder reads whole groups of four.
  letters.append((4 - letters.size() % 4) % 4, 'A');
  std::string bytes(Decoder(letters.data()), Decoder(letters.data() + letters.size()));
  bytes.resize(size);
  checkLogo(bytes);
  return bytes;
}

}  // namespace rbd
