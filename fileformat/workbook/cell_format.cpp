#include "fileformat/workbook/cell_format.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "fileformat/csv/rate_scale.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd::workbook {
namespace {

/// To the 15 digits that a spreadsheet shows, so that =0.1*3 is 0.3.
std::string digitsOf(double number) {
  if (number == std::floor(number) && std::abs(number) < 1e15) return std::to_string(static_cast<long long>(number));
  const std::string rounded = fmt::format("{:.14e}", number);
  std::from_chars(rounded.data(), rounded.data() + rounded.size(), number);
  return toText(number);
}

std::string clockText(double days) {
  const long long seconds = std::llround(days * 86400);
  return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

bool isUnit(const std::string& words) {
  return words == "%" || words == "W" || words == "kW" || words == "MW" || timeUnitNamed(words) || rateScaleOf(words);
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
  constexpr std::size_t longest = 255;
  const std::string small = folded(code.substr(0, longest));
  std::string words;
  bool hasMonthOrMinute = false;
  bool hasDigits = false;
  for (std::string_view rest = code.substr(0, longest); !rest.empty() && rest[0] != ';';) {
    const char letter = static_cast<char>(rest[0] >= 'A' && rest[0] <= 'Z' ? rest[0] | 0x20 : rest[0]);
    std::size_t length = 1;
    if (letter == '"' || letter == '[') {
      const std::string_view inside = rest.substr(1, rest.find(letter == '"' ? '"' : ']', 1) - 1);
      length = inside.size() + 2;
      if (letter == '"') words += inside;
      if (letter == '[' && !inside.empty() && inside.find_first_not_of("hmsHMS") == inside.npos) isElapsed_ = true;
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      length = 2;
      if (letter == '\\') words += rest.substr(1, 1);
    } else if (letter == '/' || letter == ' ' || (letter & 0x80) != 0) {
      words += letter;
    }
    hasDigits = hasDigits || letter == '#' || letter == '?';
    isPerCent_ = isPerCent_ || letter == '%';
    hasYear_ = hasYear_ || letter == 'y';
    hasDate_ = hasDate_ || letter == 'y' || letter == 'd';
    hasTime_ = hasTime_ || letter == 'h' || letter == 's';
    hasMonthOrMinute = hasMonthOrMinute || letter == 'm';
    rest.remove_prefix(std::min(length, rest.size()));
  }
  hasDate_ = hasDate_ || (hasMonthOrMinute && !hasTime_ && !isElapsed_);
  if (hasDigits || small.starts_with("standard")) hasDate_ = hasTime_ = false;
  if (const std::string unit = printable(trimmed(words)); !unit.empty() && isUnit(unit)) unit_ = unit;
}

NumberFormat NumberFormat::builtIn(unsigned id) {
  const auto isWithin = [&](unsigned first, unsigned last) { return id >= first && id <= last; };
  if (isWithin(9, 10)) return NumberFormat("0%");
  if (isWithin(18, 21) || isWithin(32, 33) || id == 45 || id == 47) return NumberFormat("h:mm");
  if (id == 22) return NumberFormat("yyyy-mm-dd h:mm");
  if (id == 46) return NumberFormat("[h]:mm");
  // From 27 on they are those of East Asia.
  return isWithin(14, 17) || isWithin(27, 36) || isWithin(50, 58) ? NumberFormat("yyyy-mm-dd") : NumberFormat();
}

CellText NumberFormat::textOf(double number, Epoch epoch) const {
  constexpr double daysToYear9999 = 2'950'000;
  constexpr double daysOfFirstYear = 367;
  if ((hasDate_ || hasTime_ || isElapsed_) && number >= 0 && number < daysToYear9999) {
    const bool isLength = hasTime_ && (hasYear_ ? number > 0 && number < 1 : number < daysOfFirstYear);
    if (isElapsed_ || isLength) return {clockText(number), CellKind::Clock};
    // Day 0 stands for no date in either epoch, and is refused as one of 1899.
    const DateTime moment = momentOfSerial(number, number < 1 ? Epoch::Of1900 : epoch);
    const bool showsMidnight = hasTime_ && moment == std::chrono::floor<std::chrono::days>(moment);
    return {toText(moment) + (showsMidnight ? " 00:00" : "")};
  }
  const bool isPerCent = isPerCent_ && std::isfinite(100 * number);
  const std::string digits = isPerCent ? digitsOf(100 * number) + '%' : digitsOf(number);
  return {unit_.empty() ? digits : digits + ' ' + unit_, CellKind::Number};
}

}  // namespace rbd::workbook
