#include "fileformat/shown_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "fileformat/quantity_text.h"
#include "graph/language.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr std::string_view allDigits = "0123456789";
constexpr std::string_view unitContext = "unit|";

// TRANSLATORS: A unit's symbol has no space, but for the millions and billions, and fields must be able to read it.
constexpr std::array unitSymbols{
    forTranslation("unit|ns"),        forTranslation("unit|µs"),  forTranslation("unit|ms"),
    forTranslation("unit|s"),         forTranslation("unit|min"), forTranslation("unit|h"),
    forTranslation("unit|d"),         forTranslation("unit|y"),   forTranslation("unit|million y"),
    forTranslation("unit|billion y"), forTranslation("unit|/h"),  forTranslation("unit|/d"),
    forTranslation("unit|/y"),        forTranslation("unit|%/y"), forTranslation("unit|FIT"),
    forTranslation("unit|FPMH"),      forTranslation("unit|W"),   forTranslation("unit|kW"),
    forTranslation("unit|MW"),        forTranslation("unit|Wh"),  forTranslation("unit|kWh"),
    forTranslation("unit|MWh"),       forTranslation("unit|GWh"), forTranslation("unit|mA"),
    forTranslation("unit|A"),         forTranslation("unit|Ah")};

// TRANSLATORS: After a whole number: 1 y, 2 y, 5 y. The number is put before it.
std::string wholeYearsSymbol(long long count) { return trCount("whole years|y", "whole years|y", count); }
// TRANSLATORS: After a number with a fraction: 1.5 y.
std::string brokenYearsSymbol() { return tr("fraction of years|y"); }

constexpr long long manyYears = 1000;

std::string yearsSymbolAfter(std::string_view number) {
  if (number.find_first_not_of("0123456789 ,.") != number.npos) return wholeYearsSymbol(manyYears);
  if (number.find_first_of(",.") != number.npos) return brokenYearsSymbol();
  // Only the last digits matter, and whether there are more.
  long long count = 0;
  for (const char digit : number) {
    if (digit == ' ') continue;
    count = 10 * count + (digit - '0');
    if (count >= manyYears) count = manyYears + count % manyYears;
  }
  return wholeYearsSymbol(count);
}

}  // namespace

std::string shownText(double number) { return withDecimalMark(toText(number)); }
std::string shownText(Duration duration) { return shownQuantity(toText(duration)); }
std::string shownText(Rate rate) { return shownQuantity(toText(rate)); }
std::string shownText(Power power) { return shownQuantity(toText(power)); }

std::string shownQuantity(std::string_view written) {
  const std::size_t space = std::min(written.find(' '), written.size());
  return withUnit(withDecimalMark(std::string(written.substr(0, space))),
                  written.substr(std::min(space + 1, written.size())));
}

std::string unitText(std::string_view symbol) { return tr(std::string(unitContext).append(symbol).c_str()); }

std::string withUnit(const std::string& number, std::string_view symbol) {
  if (symbol.empty()) return number;
  return number + ' ' + (symbol == "y" ? yearsSymbolAfter(number) : unitText(symbol));
}

bool isUnitSymbol(std::string_view word) {
  const auto isYears = [&](long long count) { return word == wholeYearsSymbol(count); };
  return std::ranges::any_of(unitSymbols, [&](const char* symbol) { return word == tr(symbol); }) ||
         std::ranges::any_of(std::array{1, 2, 5}, isYears) || word == brokenYearsSymbol();
}

std::string shownDate(std::string_view isoDate) {
  if (!infoOf(currentLanguage()).writesDayFirst) return std::string(isoDate);
  return fmt::format("{}.{}.{}{}", isoDate.substr(8, 2), isoDate.substr(5, 2), isoDate.substr(0, 4),
                     isoDate.substr(10));
}

std::string asTyped(std::string_view typed) {
  std::string text(typed);
  if (decimalMark() != ',') return text;
  constexpr std::string_view inNumber = "0123456789.,";
  for (std::size_t start = typed.find_first_of(allDigits); start != typed.npos;) {
    const std::size_t end = std::min(typed.find_first_not_of(inNumber, start), typed.size());
    const std::string_view number = typed.substr(start, end - start);
    const std::size_t mark = number.find_first_not_of(allDigits);
    if (mark != number.npos && mark + 4 == number.size() && mark == number.find_last_not_of(allDigits))
      text[start + mark] = '.';
    start = typed.find_first_of(allDigits, end);
  }
  return text;
}

}  // namespace rbd
