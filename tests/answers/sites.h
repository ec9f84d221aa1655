#pragma once

#include <string>

#include "tests/support/model_text.h"

namespace rbd::sites {

using namespace text;

/// `before` holds parts and other diagrams.
inline Project site(const std::string& body, const std::string& before = "", const std::string& attributes = "") {
  return parseProject(
      fmt::format("<project format='2' {}>{}<diagram id='d'>{}</diagram></project>", attributes, before, body),
      "test.rbd");
}

/// A block whose own data don't matter.
inline std::string item(const std::string& id, const std::string& attributes = "") {
  return block(id, rate(1e-4), mean(10), attributes);
}

inline std::string load(const std::string& id, const std::string& attributes = "") {
  return fmt::format("<load id='{}' {}/>", id, attributes);
}

inline std::string junction(const std::string& id) { return fmt::format("<junction id='{}'/>", id); }

}  // namespace rbd::sites
