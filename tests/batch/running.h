#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "gui/batch/commands.h"

namespace rbd::running {

using nlohmann::json;

struct Outcome {
  std::optional<int> status;
  std::string out;
  std::string errors;

  json first() const { return json::parse(out).at("diagrams").at(0); }
};

inline Outcome command(const std::vector<std::string>& arguments) {
  std::ostringstream out;
  std::ostringstream errors;
  const auto status = runCommand(arguments, out, errors);
  return {status, out.str(), errors.str()};
}

}  // namespace rbd::running
