#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

class wxWindow;

namespace rbd {

using LineSearch = std::function<std::vector<std::string>(const std::string& query)>;

/// Type a few letters, press Enter. Gives the place of the chosen line among those that `search` gave last.
std::optional<std::size_t> pick(wxWindow* parent, const std::string& title, const LineSearch& search);

}  // namespace rbd
