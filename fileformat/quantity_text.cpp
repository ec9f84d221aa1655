#include "fileformat/quantity_text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "fileformat/number_and_unit.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::string_view digits = "0123456789";

template <class Unit>
struct Spellings {
  Unit unit;
  /// As it is written, then the other forms that are read, each followed by a bar.
  std::string_view symbol;
  std::string_view others;
};

constexpr std::array<Spellings<TimeUnit>, 6> timeUnits{{
    {TimeUnit::Millisecond, "ms", "|ms|msec|millisecond|milliseconds|мс|"},
    {TimeUnit::Second, "s", "|s|sec|secs|second|seconds|sek|sekundy|sekunden|с|сек|секунд|"},
    {TimeUnit::Minute, "min", "|min|mins|minute|minutes|minut|minuty|minuten|мин|минут|минуты|"},
    {TimeUnit::Hour, "h",
     "|h|hr|hrs|hour|hours|godz|godzin|godziny|std|stunde|stunden|heures|horas|ч|час|часа|часы|часов|"},
    {TimeUnit::Day, "d", "|d|day|days|dni|dzień|doba|doby|dobę|dób|tag|tage|сут|сутки|суток|день|дня|дни|дней|"},
    {TimeUnit::Year, "y", "|y|yr|yrs|year|years|rok|roku|lata|lat|jahr|jahre|an|ans|год|года|лет|"},
}};

constexpr std::array<Spellings<RateUnit>, 5> rateUnits{{
    {RateUnit::PerHour, "/h", ""},
    {RateUnit::PerDay, "/d", ""},
    {RateUnit::PerYear, "/y", ""},
    {RateUnit::Fit, "FIT", "|fit|fits|фит|"},
    {RateUnit::Fpmh, "FPMH", "|fpmh|per million hours|failures per million hours|"},
}};

constexpr std::array<Spellings<PowerUnit>, 3> powerUnits{{
    {PowerUnit::Watt, "W", "|w|watt|watts|вт|"},
    {PowerUnit::Kilowatt, "kW", "|kw|kilowatt|kilowatts|квт|"},
    {PowerUnit::Megawatt, "MW", "|mw|megawatt|megawatts|мвт|"},
}};

constexpr std::array<Spellings<PowerUnit>, 3> apparentPowerUnits{{
    {PowerUnit::Watt, "VA", "|va|ва|"},
    {PowerUnit::Kilowatt, "kVA", "|kva|ква|"},
    {PowerUnit::Megawatt, "MVA", "|mva|мва|"},
}};

constexpr std::array<Spellings<PowerUnit>, 3> energyUnits{{
    {PowerUnit::Watt, "Wh", "|wh|w h|w*h|втч|вт*ч|"},
    {PowerUnit::Kilowatt, "kWh", "|kwh|kw h|kw*h|квтч|квт*ч|"},
    {PowerUnit::Megawatt, "MWh", "|mwh|mw h|mw*h|мвтч|мвт*ч|"},
}};

constexpr std::array<Spellings<Duration>, 2> calendarUnits{{
    {{7, TimeUnit::Day},
     "week",
     "|wk|wks|week|weeks|tydz|tydzień|tygodnie|tygodni|woche|wochen|нед|неделя|недели|недель|"},
    {{hoursPerYear / 12, TimeUnit::Hour},
     "month",
     "|mo|mos|month|months|mies|miesiąc|miesiące|miesięcy|monat|monate|мес|месяц|месяца|месяцев|"},
}};

template <class Table>
auto unitIn(const Table& table, std::string name) -> std::optional<decltype(table[0].unit)> {
  if (name.ends_with('.')) name.pop_back();
  if (name.find('|') != npos) return std::nullopt;
  name = '|' + name + '|';
  const auto found = std::ranges::find_if(table, [&](const auto& row) { return row.others.find(name) != npos; });
  return found == table.end() ? std::nullopt : std::optional(found->unit);
}

template <class Table, class Unit>
std::string withSymbol(const Table& table, double amount, Unit unit) {
  const auto found = std::ranges::find(table, unit, &Spellings<Unit>::unit);
  return found == table.end() ? toText(amount) : toText(amount) + ' ' + std::string(found->symbol);
}

bool isDigits(std::string_view text) { return text.find_first_not_of(digits) == npos; }

/// "1 234 567" without its separators, if they stand every three digits.
std::optional<std::string> wholeDigits(std::string_view text) {
  const auto first = text.find_first_not_of(digits);
  if (first == npos) return std::string(text);
  if (first == 0 || first > 3 || text[0] == '0' || (text.size() - first) % 4 != 0) return std::nullopt;
  std::string plain(text.substr(0, first));
  for (auto at = first; at < text.size(); at += 4) {
    if (text[at] != text[first] || !isDigits(text.substr(at + 1, 3))) return std::nullopt;
    plain += text.substr(at + 1, 3);
  }
  return plain;
}

/// The same after the decimal mark: "999 999 9".
std::optional<std::string> fractionDigits(std::string_view text) {
  std::string plain;
  for (; text.size() > 4 && text[3] == ' '; text.remove_prefix(4)) plain += text.substr(0, 3);
  if (!plain.empty() && text.size() > 3) return std::nullopt;
  plain += text;
  return isDigits(plain) ? std::optional(plain) : std::nullopt;
}

/// With a decimal point and no other marks. A mark that comes twice can only separate thousands.
std::optional<std::string> plainMantissa(std::string_view text) {
  auto mark = text.find_last_of(".,");
  if (mark != npos && text.find(text[mark]) != mark) mark = npos;
  const auto whole = wholeDigits(text.substr(0, mark));
  const auto fraction = fractionDigits(mark == npos ? "" : text.substr(mark + 1));
  if (!whole || !fraction || (whole->empty() && fraction->empty())) return std::nullopt;
  return *whole + '.' + *fraction;
}

bool skip(std::string_view& text, std::string_view start) {
  const std::string_view rest = trimmed(text);
  if (rest.starts_with(start)) text = rest.substr(start.size());
  return rest.starts_with(start);
}

/// Takes "e-6" or "× 10^-6" off the front, and gives "-6".
std::string takeExponent(std::string_view& text) {
  std::string_view rest = text;
  if (!skip(rest, "e") && !((skip(rest, "*") || skip(rest, "x")) && skip(rest, "10^"))) return {};
  const std::size_t sign = rest.starts_with('-') || rest.starts_with('+') ? 1 : 0;
  const std::size_t length = std::min(rest.find_first_not_of(digits, sign), rest.size());
  if (length == sign) return {};
  text = rest.substr(length);
  return std::string(rest.substr(0, length));
}

[[noreturn]] void refuse(const char* cause, std::string_view typed) {
  throw Refusal(tr(cause, inQuotes(trimmed(typed))));
}

void refuseIfAmbiguous(std::string_view mantissa, std::string_view typed) {
  const auto comma = mantissa.find(',');
  if (comma == npos || comma + 4 != mantissa.size() || mantissa.find_first_not_of(digits) != comma) return;
  if (const auto whole = wholeDigits(mantissa)) {
    throw Refusal(tr("{} is ambiguous: the comma could mark decimals or thousands. Write {}.{} or {}.",
                     inQuotes(trimmed(typed)), mantissa.substr(0, comma), mantissa.substr(comma + 1), *whole));
  }
}

NumberAndUnit readSigned(std::string_view typed) {
  double number = 0;
  const auto [plainEnd, plainFault] = std::from_chars(typed.data(), typed.data() + typed.size(), number);
  if (plainFault == std::errc{} && plainEnd == typed.data() + typed.size() && std::isnormal(number))
    return {number, {}};

  const std::string plain = plainForm(typed);
  if (plain.empty()) throw Refusal(tr("A number is missing."));
  std::string_view rest = plain;
  const bool negative = skip(rest, "-");
  if (!negative) skip(rest, "+");
  const std::size_t length = std::min({rest.find_first_not_of("0123456789., '"), rest.find(" 1/"), rest.size()});
  const std::string_view mantissa = trimmed(rest.substr(0, length));
  rest.remove_prefix(length);
  const std::string exponent = takeExponent(rest);
  if (exponent.empty()) refuseIfAmbiguous(mantissa, typed);
  auto text = plainMantissa(mantissa);
  if (!text && (rest.starts_with("inf") || rest.starts_with("∞")))
    refuse(forTranslation("{} is not a finite number."), typed);
  if (!text) refuse(forTranslation("{} is not a number."), typed);
  if (!exponent.empty()) *text += 'e' + exponent;
  if (std::from_chars(text->data(), text->data() + text->size(), number).ec != std::errc{} ||
      (number != 0 && !std::isnormal(number))) {
    refuse(forTranslation("{} is too large or too small to work with."), typed);
  }
  return {negative && number != 0 ? -number : number, std::string(trimmed(rest))};
}

NumberAndUnit read(std::string_view typed) {
  NumberAndUnit reading = readSigned(typed);
  if (reading.number < 0) refuse(forTranslation("{} is negative."), typed);
  return reading;
}

double withoutUnit(const NumberAndUnit& reading, std::string_view typed) {
  if (!reading.unit.empty()) refuse(forTranslation("{} is not a plain number."), typed);
  return reading.number;
}

void requireRange(double amount, double inHours, std::string_view typed) {
  if (amount != 0 && !std::isnormal(inHours))
    refuse(forTranslation("{} is too large or too small to work with."), typed);
}

/// Nothing unless it is in weeks or months.
std::optional<Duration> calendarTimeIn(const NumberAndUnit& reading, std::string_view typed) {
  auto time = unitIn(calendarUnits, reading.unit);
  if (!time) return std::nullopt;
  time->amount *= reading.number;
  requireRange(reading.number, time->hours(), typed);
  return time;
}

/// Letter case matters here alone: m is a thousandth, and M a million.
Power powerOf(double amount, PowerUnit unit, std::string_view typed) {
  const bool isSymbol = folded(typed).find("mega") == npos;
  if (unit == PowerUnit::Megawatt && isSymbol && (typed.find('m') != npos || typed.find("м") != npos)) {
    refuse(forTranslation("{} has a small m, which stands for a thousandth. Write a capital M for a million, or else "
                          "give it with no prefix."),
           typed);
  }
  const Power power{amount, unit};
  requireRange(amount, power.kilowatts(), typed);
  return power;
}

}  // namespace

std::string plainForm(std::string_view typed) {
  std::string text = folded(typed);
  if (std::ranges::all_of(text, [](char letter) { return (letter & 0x80) == 0; })) return text;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 17> forms{{{"−", "-"},
                                                                                 {"–", "-"},
                                                                                 {"×", "*"},
                                                                                 {"·", "*"},
                                                                                 {"’", "'"},
                                                                                 {"⁻", "^-"},
                                                                                 {"⁺", "^+"},
                                                                                 {"⁰", "^0"},
                                                                                 {"¹", "^1"},
                                                                                 {"²", "^2"},
                                                                                 {"³", "^3"},
                                                                                 {"⁴", "^4"},
                                                                                 {"⁵", "^5"},
                                                                                 {"⁶", "^6"},
                                                                                 {"⁷", "^7"},
                                                                                 {"⁸", "^8"},
                                                                                 {"⁹", "^9"}}};
  std::string plain;
  bool raised = false;
  for (std::string_view rest = text; !rest.empty();) {
    const auto* form = std::ranges::find_if(forms, [&](const auto& pair) { return rest.starts_with(pair.first); });
    const bool known = form != forms.end();
    const bool raises = known && form->second[0] == '^';
    plain += known ? form->second.substr(raised && raises ? 1 : 0) : rest.substr(0, 1);
    rest.remove_prefix(known ? form->first.size() : 1);
    raised = raises;
  }
  return plain;
}

NumberAndUnit parseNumberAndUnit(std::string_view text) { return read(text); }

std::optional<TimeUnit> timeUnitNamed(std::string_view name) { return unitIn(timeUnits, folded(name)); }

std::optional<RateUnit> rateUnitNamed(std::string_view name) {
  const std::string plain = plainForm(name);
  if (const auto unit = unitIn(rateUnits, plain)) return unit;
  std::string_view time = plain;
  if (!skip(time, "1")) skip(time, "failures");
  if (time.ends_with("^-1")) {
    time.remove_suffix(3);
  } else if (!skip(time, "/") && !skip(time, "per ")) {
    return std::nullopt;
  }
  const auto per = timeUnitNamed(time);
  if (per == TimeUnit::Hour) return RateUnit::PerHour;
  if (per == TimeUnit::Day) return RateUnit::PerDay;
  if (per == TimeUnit::Year) return RateUnit::PerYear;
  return std::nullopt;
}

double parseNumber(std::string_view text) { return withoutUnit(read(text), text); }
double parseCoordinate(std::string_view text) { return withoutUnit(readSigned(text), text); }

int parseCount(std::string_view text) {
  const double number = parseNumber(text);
  if (number < 1 || number != std::floor(number)) refuse(forTranslation("{} is not a whole number from 1."), text);
  if (number > std::numeric_limits<int>::max()) refuse(forTranslation("{} is far over the limit of a million."), text);
  return static_cast<int>(number);
}

Duration parseDuration(std::string_view text) {
  const auto [amount, name] = read(text);
  const auto unit = name.empty() ? TimeUnit::Bare : timeUnitNamed(name);
  if (const auto time = unit ? std::nullopt : calendarTimeIn({amount, name}, text)) {
    throw Refusal(tr("{} has an unknown unit. Write {}.", inQuotes(trimmed(text)), toText(*time)));
  }
  if (!unit) refuse(forTranslation("{} has an unknown unit. A time is in ms, s, min, h, d or y."), text);
  const Duration duration{amount, *unit};
  requireRange(amount, duration.hours(), text);
  return duration;
}

Duration parseTypedDuration(std::string_view text) {
  const auto time = calendarTimeIn(read(text), text);
  return time ? *time : parseDuration(text);
}

Rate parseRate(std::string_view text) {
  const auto [amount, name] = read(text);
  const auto unit = name.empty() ? RateUnit::Bare : rateUnitNamed(name);
  if (!unit) refuse(forTranslation("{} has an unknown unit. A rate is in /h, /d, /y, FIT or FPMH."), text);
  const Rate rate{amount, *unit};
  requireRange(amount, rate.perHour(), text);
  return rate;
}

Power parsePower(std::string_view text) {
  const auto [amount, name] = read(text);
  if (const auto unit = unitIn(powerUnits, name)) return powerOf(amount, *unit, text);
  if (name.empty()) refuse(forTranslation("{} has no unit. A power is in W, kW or MW."), text);
  if (unitIn(energyUnits, name)) {
    refuse(
        forTranslation("{} is an energy. Give the power in W, kW or MW: a battery's capacity goes into its autonomy."),
        text);
  }
  if (unitIn(apparentPowerUnits, name)) {
    refuse(forTranslation("{} is an apparent power. Multiply it by the power factor, and give that in W, kW or MW."),
           text);
  }
  refuse(forTranslation("{} has an unknown unit. A power is in W, kW or MW."), text);
}

std::optional<Power> apparentPowerIn(std::string_view text) {
  const auto [amount, name] = read(text);
  const auto unit = unitIn(apparentPowerUnits, name);
  return unit ? std::optional(powerOf(amount, *unit, text)) : std::nullopt;
}

Duration parseTarget(Measure measure, std::string_view text) {
  if (measure == Measure::Hours) return parseDuration(text);
  if (measure == Measure::NearOne || measure == Measure::Probability)
    return {parseProbability(text).value, TimeUnit::Bare};
  if (measure != Measure::Energy) return {parseNumber(text), TimeUnit::Bare};
  const auto [amount, name] = read(text);
  const auto unit = name.empty() ? PowerUnit::Kilowatt : unitIn(energyUnits, name);
  if (!unit) refuse(forTranslation("{} has an unknown unit. An energy is in Wh, kWh or MWh."), text);
  return {powerOf(amount, *unit, text).kilowatts(), TimeUnit::Bare};
}

Probability parseTypedProbability(std::string_view text) {
  std::string pointed(text);
  if (const auto comma = text.find(','); comma != npos && text.find('%') != npos) pointed[comma] = '.';
  return parseProbability(pointed);
}

Probability parseProbability(std::string_view text) {
  const NumberAndUnit reading = read(text);
  // Moving the point in the text keeps 99.9 % as exactly the number that 0.999 is.
  const auto fromPercent = [&] {
    const std::string moved = fmt::format("{:.14e}", reading.number / 100);
    double number = 0;
    std::from_chars(moved.data(), moved.data() + moved.size(), number);
    return number;
  };
  const double value = reading.unit == "%" ? fromPercent() : withoutUnit(reading, text);
  if (value > 1) refuse(forTranslation("{} is over 1, which a probability can't be."), text);
  return {value};
}

std::string toText(double number) {
  if (number == 0) return "0";
  const bool isEveryday = std::abs(number) >= 1e-3 && std::abs(number) < 1e9;
  std::array<char, 40> buffer{};
  const auto style = isEveryday ? std::chars_format::fixed : std::chars_format::scientific;
  std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), number, style).ptr);
  if (const auto mark = text.find('e'); mark != npos) {
    if (text[mark + 2] == '0') text.erase(mark + 2, 1);
    if (text[mark + 1] == '+') text.erase(mark + 1, 1);
  }
  return text;
}

std::string toText(Duration duration) { return withSymbol(timeUnits, duration.amount, duration.unit); }
std::string toText(Power power) { return withSymbol(powerUnits, power.amount, power.unit); }
std::string toText(Rate rate) { return withSymbol(rateUnits, rate.amount, rate.unit); }

}  // namespace rbd
