#pragma once

#include <optional>
#include <set>
#include <string_view>

// What the points and commas in a table's numbers mean.
namespace rbd {

/// The place of the mark in a number like 8,760 or 8.760.
std::optional<std::size_t> doubtfulMark(std::string_view cell);

/// What the numbers that can be read only one way show.
class MarksSeen {
 public:
  void add(std::string_view cell);

  /// Whether any number shows this to be the decimal mark, as 1,5 and 1.200.000 do for the comma.
  bool suggests(char decimalMark) const { return decimalMarks_.contains(decimalMark); }
  /// The decimal mark, if all the numbers agree on it and one of them uses `mark` itself.
  std::optional<char> settling(char mark) const;

 private:
  std::set<char> decimalMarks_;
  std::set<char> used_;
};

}  // namespace rbd
