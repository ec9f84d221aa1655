#pragma once

#include <string>

#include "graph/errors.h"

namespace rbd {

/// What a user can tell a reader beside the file itself.
/// `DoubtfulRow` is whether to keep a row that has two readings.
enum class Setting { None, Encoding, Columns, Unit, DecimalMark, DateOrder, DoubtfulRow };

/// A refusal that a setting may lift. Its text names no flag and no control: the commands and the window add their own.
class Unsettled : public Refusal {
 public:
  Unsettled(const std::string& text, Setting setting) : Refusal(text), setting_(setting) {}
  Setting setting() const { return setting_; }

 private:
  Setting setting_;
};

inline Setting settingFor(const Refusal& refusal) {
  const auto* unsettled = dynamic_cast<const Unsettled*>(&refusal);
  return unsettled ? unsettled->setting() : Setting::None;
}

/// As the plain refuseAt(), for a cause that the setting may lift.
[[noreturn]] void refuseAt(const std::string& fileName, std::size_t line, const std::string& cause, Setting setting);

}  // namespace rbd
