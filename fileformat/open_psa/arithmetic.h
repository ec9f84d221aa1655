#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>
#include <span>
#include <string_view>

// The format's operations on plain numbers. A truth value is 1 or 0, and a random deviate stands for its mean.
namespace rbd::open_psa {

using Numbers = std::span<const double>;

struct Operation {
  static constexpr int many = -1;

  std::string_view name;
  /// `many` is one or more.
  int arguments;
  double (*apply)(Numbers);
};

template <class Join>
double joined(Numbers x) {
  return std::accumulate(x.begin() + 1, x.end(), x[0], Join{});
}

template <class Test>
double compared(Numbers x) {
  return Test{}(x[0], x[1]) ? 1 : 0;
}

inline constexpr Operation operations[]{
    {"neg", 1, [](Numbers x) { return -x[0]; }},
    {"add", Operation::many, joined<std::plus<>>},
    {"sub", Operation::many, joined<std::minus<>>},
    {"mul", Operation::many, joined<std::multiplies<>>},
    {"div", Operation::many, joined<std::divides<>>},
    {"pi", 0, [](Numbers) { return std::numbers::pi; }},
    {"abs", 1, [](Numbers x) { return std::abs(x[0]); }},
    {"acos", 1, [](Numbers x) { return std::acos(x[0]); }},
    {"asin", 1, [](Numbers x) { return std::asin(x[0]); }},
    {"atan", 1, [](Numbers x) { return std::atan(x[0]); }},
    {"cos", 1, [](Numbers x) { return std::cos(x[0]); }},
    {"cosh", 1, [](Numbers x) { return std::cosh(x[0]); }},
    {"exp", 1, [](Numbers x) { return std::exp(x[0]); }},
    {"log", 1, [](Numbers x) { return std::log(x[0]); }},
    {"log10", 1, [](Numbers x) { return std::log10(x[0]); }},
    {"mod", 2, [](Numbers x) { return std::fmod(x[0], x[1]); }},
    {"pow", 2, [](Numbers x) { return std::pow(x[0], x[1]); }},
    {"sin", 1, [](Numbers x) { return std::sin(x[0]); }},
    {"sinh", 1, [](Numbers x) { return std::sinh(x[0]); }},
    {"tan", 1, [](Numbers x) { return std::tan(x[0]); }},
    {"tanh", 1, [](Numbers x) { return std::tanh(x[0]); }},
    {"sqrt", 1, [](Numbers x) { return std::sqrt(x[0]); }},
    {"ceil", 1, [](Numbers x) { return std::ceil(x[0]); }},
    {"floor", 1, [](Numbers x) { return std::floor(x[0]); }},
    {"min", Operation::many, [](Numbers x) { return std::ranges::min(x); }},
    {"max", Operation::many, [](Numbers x) { return std::ranges::max(x); }},
    {"mean", Operation::many, [](Numbers x) { return joined<std::plus<>>(x) / static_cast<double>(x.size()); }},
    {"not", 1, [](Numbers x) { return x[0] == 0 ? 1.0 : 0.0; }},
    {"and", Operation::many, [](Numbers x) { return std::ranges::count(x, 0.0) == 0 ? 1.0 : 0.0; }},
    {"or", Operation::many, [](Numbers x) { return std::ranges::count(x, 0.0) < std::ssize(x) ? 1.0 : 0.0; }},
    {"eq", 2, compared<std::equal_to<>>},
    {"df", 2, compared<std::not_equal_to<>>},
    {"lt", 2, compared<std::less<>>},
    {"gt", 2, compared<std::greater<>>},
    {"leq", 2, compared<std::less_equal<>>},
    {"geq", 2, compared<std::greater_equal<>>},
    {"uniform-deviate", 2, [](Numbers x) { return (x[0] + x[1]) / 2; }},
    {"normal-deviate", 2, [](Numbers x) { return x[0]; }},
    {"lognormal-deviate", 3, [](Numbers x) { return x[0]; }},
    {"gamma-deviate", 2, [](Numbers x) { return x[0] * x[1]; }},
    {"beta-deviate", 2, [](Numbers x) { return x[0] / (x[0] + x[1]); }},
};

}  // namespace rbd::open_psa
