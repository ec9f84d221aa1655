#pragma once

#include <string_view>

#include "graph/structure/working.h"

// Expressions that are written as text and as LaTeX at once, with brackets only where they are needed.
namespace rbd::reduction {

struct Expression : Written {
  bool isSum = false;
};

inline Expression number(int value) { return {{std::to_string(value), std::to_string(value)}}; }
inline Expression ellipsis() { return {{"…", "\\cdots"}}; }

inline Expression symbol(std::string_view letter, std::string_view name) {
  const std::string head(letter);
  return {{head + "(" + std::string(name) + ")", head + "_{\\text{" + latexText(name) + "}}"}};
}

inline Written bracketed(const Expression& value) {
  if (!value.isSum) return value;
  return {"(" + value.text + ")", "\\left(" + value.latex + "\\right)"};
}

inline Expression complement(const Expression& value) {
  const Written inner = bracketed(value);
  return {{"1 − " + inner.text, "1 - " + inner.latex}, true};
}

inline Expression operator*(const Expression& left, const Expression& right) {
  if (left.text == "0" || right.text == "1") return left;
  if (right.text == "0" || left.text == "1") return right;
  const Written first = bracketed(left);
  const Written second = bracketed(right);
  return {{first.text + " · " + second.text, first.latex + " \\cdot " + second.latex}};
}

inline Expression operator+(const Expression& left, const Expression& right) {
  if (left.text == "0") return right;
  if (right.text == "0") return left;
  return {{left.text + " + " + right.text, left.latex + " + " + right.latex}, true};
}

inline Written equation(const Written& left, const Written& right) {
  return {left.text + " = " + right.text, left.latex + " = " + right.latex};
}

}  // namespace rbd::reduction
