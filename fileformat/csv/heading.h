#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rbd {

/// A column's heading, whatever its letter case, and whether spaces, hyphens or underscores join its words.
class Heading {
 public:
  /// In lower case, with spaces between their words.
  using Names = std::vector<std::string_view>;

  struct Rest {
    /// Without its brackets: the unit, as a rule.
    std::string text;
    /// By a bracket, a slash or a comma, as in "repair (weeks)" but not in "repair cost".
    bool isSetApart = false;
  };

  explicit Heading(std::string_view cell);

  /// If it starts with one of the names, what follows the longest of them.
  std::optional<Rest> after(const Names& names) const;
  bool is(const Names& names) const;
  bool endsWith(const Names& names) const;
  /// What its first pair of brackets holds.
  std::string inBrackets() const;

 private:
  std::string text_;
  /// The same with spaces for hyphens, which a unit such as 1e-6/h must keep.
  std::string words_;
};

}  // namespace rbd
