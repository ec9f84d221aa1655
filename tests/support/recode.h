#pragma once

#include <iconv.h>

#include <stdexcept>
#include <string>

namespace rbd {

/// UTF-8 text in another encoding.
inline std::string recoded(std::string text, const char* encoding) {
  iconv_t converter = iconv_open(encoding, "UTF-8");
  std::string bytes(4 * text.size() + 4, '\0');
  char* from = text.data();
  char* to = bytes.data();
  std::size_t left = text.size();
  std::size_t room = bytes.size();
  iconv(converter, &from, &left, &to, &room);
  iconv_close(converter);
  if (left > 0) throw std::runtime_error("the text doesn't fit the encoding");
  return bytes.substr(0, bytes.size() - room);
}

}  // namespace rbd
