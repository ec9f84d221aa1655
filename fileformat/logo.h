#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// The picture in a title block.
namespace rbd {

inline constexpr std::size_t mostLogoBytes = std::size_t{1} << 20;
inline constexpr unsigned mostLogoPixelsASide = 4000;

/// Throws a Refusal with the reason, unless these are the bytes of a whole PNG file within the limits.
void checkLogo(std::string_view bytes);

/// In base64, as the file holds it.
std::string logoText(std::string_view bytes);
/// Checks it too.
std::string parseLogo(std::string_view text);

}  // namespace rbd
