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

/// A grid with a diesel, a UPS of four 100 kW modules for 280 kW of IT, and cooling that rides through 10 min.
inline Project smallHall(const std::string& more = "") {
  return site(item("grid") + item("diesel", "standby-for='grid' transfer-time='15 s' autonomy='48 h'") + item("ats") +
              item("module", "count='4' rating='100 kW'") + item("battery", "autonomy='15 min' charged-from='ats'") +
              item("chiller") + load("it", "demand='280 kW'") + load("cooling", "ride-through='10 min'") + more +
              links("in>grid>ats>module>it in>diesel>ats in>battery>module ats>chiller>cooling"));
}

}  // namespace rbd::sites
