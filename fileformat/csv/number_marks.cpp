#include "fileformat/csv/number_marks.h"

#include <algorithm>

namespace rbd {
namespace {

constexpr std::string_view digits = "0123456789";

}  // namespace

std::optional<std::size_t> doubtfulMark(std::string_view cell) {
  const auto mark = cell.find_first_not_of(digits);
  if (mark == 0 || mark > 3 || cell[0] == '0' || (cell[mark] != ',' && cell[mark] != '.')) return std::nullopt;
  const auto end = std::min(cell.find_first_not_of(digits, mark + 1), cell.size());
  const bool goesOn = end < cell.size() && std::string_view(".,eE").find(cell[end]) != cell.npos;
  return end == mark + 4 && !goesOn ? std::optional(mark) : std::nullopt;
}

void MarksSeen::add(std::string_view cell) {
  // A point after the last digit belongs to a unit such as "godz.".
  const auto lastDigit = cell.find_last_of(digits);
  const auto last = cell.find_last_of(".,", lastDigit);
  if (lastDigit == cell.npos || last == cell.npos || doubtfulMark(cell)) return;
  // A mark that comes twice separates thousands.
  const bool isDecimal = cell.find(cell[last]) == last;
  decimalMarks_.insert((cell[last] == ',') == isDecimal ? ',' : '.');
  used_.insert({cell[last], cell[cell.find_first_of(".,")]});
}

std::optional<char> MarksSeen::settling(char mark) const {
  return decimalMarks_.size() == 1 && used_.contains(mark) ? std::optional(*decimalMarks_.begin()) : std::nullopt;
}

}  // namespace rbd
