#include "fileformat/csv/dates.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "fileformat/csv/table.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/unsettled.h"
#include "graph/words.h"

namespace rbd {
namespace {

using namespace std::chrono;

bool isDigits(std::string_view text) { return text.find_first_not_of("0123456789") == text.npos; }

struct Field {
  int value = 0;
  /// 0 for the name of a month.
  std::size_t digits = 0;
};

struct DateFields {
  std::array<Field, 3> fields;
  char separator = ' ';

  bool isYearFirst() const { return fields[0].digits == 4; }
  bool namesMonth() const { return fields[0].digits == 0 || fields[1].digits == 0; }
};

class Scanner {
 public:
  explicit Scanner(std::string_view typed) : text_(folded(typed.substr(0, 200))) {}

  bool atEnd() const { return at_ == text_.size(); }

  bool skip(std::string_view word) {
    const bool found = rest().starts_with(word);
    if (found) at_ += word.size();
    return found;
  }

  bool skipAny(std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [this](std::string_view word) { return skip(word); });
  }

  std::string_view takeAll(std::string_view letters) {
    const std::string_view taken = rest().substr(0, rest().find_first_not_of(letters));
    at_ += taken.size();
    return taken;
  }

  std::optional<Field> number() {
    const std::string_view digits = takeAll("0123456789");
    if (digits.empty() || digits.size() > 9) return std::nullopt;
    return Field{std::stoi(std::string(digits)), digits.size()};
  }

  std::optional<DateFields> date() {
    skipWeekday();
    DateFields date;
    if (const std::string_view all = rest().substr(0, rest().find_first_not_of("0123456789")); all.size() == 8) {
      const int packed = number()->value;
      return DateFields{{{{packed / 10000, 4}, {packed / 100 % 100, 2}, {packed % 100, 2}}}};
    }
    for (std::size_t index = 0; index < 3; ++index) {
      const std::string_view between = index == 0 ? " " : trimmed(takeAll("-./, "));
      if (index == 1 && !between.empty()) date.separator = between[0];
      auto field = number();
      if (!field && index < 2) field = monthName();
      if (!field || field->digits > 4) return std::nullopt;
      date.fields[index] = *field;
      if (index < 2 && field->digits > 0) skipAny({"st", "nd", "rd", "th"});
    }
    skipAny({" г.", "г.", " r.", "r."});
    return date;
  }

  /// Midnight if there is none.
  std::optional<milliseconds> timeOfDay() {
    skipAny({" at ", " um ", " godz"});
    takeAll(" ,.t:");
    if (atEnd()) return 0ms;
    auto hour = number();
    const bool isWholeHour = trimmed(rest()) == "am" || trimmed(rest()) == "pm";
    const Field minute = isWholeHour ? Field{0, 2} : skipAny({":", ".", "h"}) ? number().value_or(Field{}) : Field{};
    const bool hasSeconds = skip(":");
    const auto second = hasSeconds ? number() : Field{0, 2};
    if (!hour || !second || minute.digits != 2 || second->digits != 2) return std::nullopt;
    std::string fraction(hasSeconds && skipAny({".", ","}) ? takeAll("0123456789") : "");
    fraction.resize(3, '0');
    skip(" ");
    skip("uhr");
    const bool morning = skip("am") || skip("a.m.");
    if (morning || skip("pm") || skip("p.m.")) {
      if (hour->value < 1 || hour->value > 12) return std::nullopt;
      hour->value = hour->value % 12 + (morning ? 0 : 12);
    }
    const auto time =
        hours(hour->value) + minutes(minute.value) + seconds(second->value) + milliseconds(std::stoi(fraction));
    return minute.value < 60 && second->value < 60 && time <= 24h ? std::optional(time) : std::nullopt;
  }

  /// Takes nothing unless it is a whole offset.
  std::optional<minutes> offset() {
    skip(" ");
    const bool universal = skip("z") || skip("utc") || skip("gmt");
    const std::size_t start = at_;
    const bool behind = skip("-");
    if (!behind && !skip("+")) return universal ? std::optional(0min) : std::nullopt;
    const auto first = number();
    const auto second = skip(":") ? number() : Field{};
    if (!first || !second || first->digits > 4 || second->value > 59) {
      at_ = start;
      return std::nullopt;
    }
    const minutes size(first->digits > 2 ? first->value / 100 * 60 + first->value % 100
                                         : first->value * 60 + second->value);
    return behind ? -size : size;
  }

 private:
  std::string_view rest() const { return std::string_view(text_).substr(at_); }

  std::string_view takeWord() {
    const std::string_view word = rest().substr(0, rest().find_first_of("0123456789-./, "));
    at_ += word.size();
    return word;
  }

  /// Whether the word is one of the names, or at least the first three letters of one.
  static bool isAmong(std::string_view word, std::string_view names) {
    const auto letters = std::ranges::count_if(word, [](char byte) { return (byte & 0xc0) != 0x80; });
    return letters >= 3 && names.find(' ' + std::string(word)) != names.npos;
  }

  void skipWeekday() {
    constexpr std::string_view weekdays =
        " monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag"
        " sonntag poniedziałek wtorek środa czwartek piątek sobota niedziela понедельник вторник среда четверг пятница"
        " суббота воскресенье";
    constexpr std::string_view shortForms = " mo di mi do fr sa so pn wt śr cz pt sb nd пн вт ср чт пт сб вс ";
    const std::size_t start = at_;
    const std::string word(takeWord());
    if (isAmong(word, weekdays) || shortForms.find(' ' + word + ' ') != shortForms.npos) {
      takeAll("., ");
    } else {
      at_ = start;
    }
  }

  std::optional<Field> monthName() {
    constexpr std::array<std::string_view, 12> months{" january januar stycznia styczeń января январь",
                                                      " february februar lutego luty февраля февраль",
                                                      " march märz mrz marca marzec марта",
                                                      " april kwietnia kwiecień апреля апрель",
                                                      " may mai maja мая май",
                                                      " june juni czerwca czerwiec июня июнь",
                                                      " july juli lipca lipiec июля июль",
                                                      " august sierpnia sierpień августа",
                                                      " september września wrzesień сентября сентябрь",
                                                      " october oktober października октября октябрь",
                                                      " november listopada ноября ноябрь",
                                                      " december dezember grudnia grudzień декабря декабрь"};
    const std::string_view word = takeWord();
    const auto* found = std::ranges::find_if(months, [&](auto names) { return isAmong(word, names); });
    return found == months.end() ? std::nullopt : std::optional(Field{static_cast<int>(found - months.begin()) + 1, 0});
  }

  std::string text_;
  std::size_t at_ = 0;
};

DateOrder orderOf(const DateFields& date) {
  if (date.isYearFirst() || date.namesMonth()) return DateOrder::Unknown;
  const bool firstIsDay = date.fields[0].value > 12;
  if (firstIsDay == (date.fields[1].value > 12)) return DateOrder::Unknown;
  return firstIsDay ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

bool isDayFirst(const DateFields& date, DateOrder order, std::string_view typed) {
  if (date.namesMonth()) return date.fields[1].digits == 0;
  if (date.separator == '-' && date.fields[2].digits == 2 && order == DateOrder::Unknown) {
    throw Refusal(tr("{} is ambiguous: its year could come first or last. Write the year in full.", inQuotes(typed)));
  }
  if (order == DateOrder::Unknown) order = date.separator == '.' ? DateOrder::DayFirst : orderOf(date);
  if (order == DateOrder::Unknown && date.fields[0].value != date.fields[1].value && date.fields[0].value <= 12) {
    throw Unsettled(tr("{} is ambiguous: it could be day-first or month-first.", inQuotes(typed)), Setting::DateOrder);
  }
  return order != DateOrder::MonthFirst;
}

year_month_day dayOf(const DateFields& date, DateOrder order, std::string_view typed) {
  auto [first, second, third] = date.fields;
  if (!date.isYearFirst()) {
    if (!isDayFirst(date, order, typed)) std::swap(first, second);
    std::swap(first, third);
  }
  if (first.digits == 2) first.value += first.value < 70 ? 2000 : 1900;
  const year_month_day whole{year(first.value), month(std::min(second.value, 99)), day(std::min(third.value, 99))};
  if (!whole.ok() || first.digits % 2 != 0 || third.digits == 0)
    throw Refusal(tr("{} is not a day of the calendar.", inQuotes(typed)));
  return whole;
}

}  // namespace

WrittenMoment parseMoment(std::string_view text, DateOrder order) {
  Scanner scanner(text);
  if (scanner.atEnd()) throw Refusal(tr("A date is missing."));
  if ((text.size() == 10 || text.size() == 13) && text[0] == '1' && isDigits(text)) {
    const milliseconds sinceEpoch(std::stoll(std::string(text)) * (text.size() == 10 ? 1000 : 1));
    return {DateTime(sinceEpoch), 0min};
  }
  const auto date = scanner.date();
  const auto time = scanner.timeOfDay();
  const auto offset = scanner.offset();
  if (!date || !time || !scanner.atEnd()) {
    throw Refusal(tr("{} is not a date and time such as 2025-02-13 08:00 or 13.02.2025 08:00.", inQuotes(text)));
  }
  const auto moment = local_days(dayOf(*date, order, text)) + *time;
  // Databases write 9999-12-31 for "not yet", and spreadsheets 1899-12-30 or 1900-01-01 for an empty date.
  if (moment < local_days(1901y / 1 / 1) || moment >= local_days(2200y / 1 / 1)) {
    throw Refusal(tr("{} is not between 1901 and 2199, so it may stand for no date at all.", inQuotes(text)));
  }
  return {moment, offset};
}

MomentForm formOf(std::string_view text) {
  if (!hasDigit(text)) return MomentForm::None;
  if (Scanner clock(text); clock.timeOfDay() && (clock.atEnd() || (text.find(':') < 3 && clock.offset())))
    return MomentForm::Time;
  Scanner scanner(text);
  const auto date = scanner.date();
  if (!date) return MomentForm::None;
  if (scanner.atEnd()) return MomentForm::Date;
  const auto time = scanner.timeOfDay();
  if (!time) return MomentForm::None;
  const bool isEpoch =
      std::ranges::any_of(date->fields, [](Field one) { return one.value == 1899 || one.value == 1900; });
  return isEpoch ? MomentForm::Time : *time == 0ms ? MomentForm::Midnight : MomentForm::DateAndTime;
}

DateTime momentOfSerial(double serial, Epoch epoch) {
  // Not from 31 December, since spreadsheets count a 29 February 1900.
  const local_days start(epoch == Epoch::Of1900 ? 1899y / 12 / 30 : 1904y / 1 / 1);
  return start + seconds(std::llround(serial * 86400));
}

std::optional<double> serialDateIn(std::string_view text) {
  constexpr std::size_t ofDays = 5;
  if (text.size() < ofDays || text[0] < '2' || text[0] > '7' || !isDigits(text.substr(0, ofDays))) return std::nullopt;
  std::string pointed(text);
  if (text.size() > ofDays) {
    if ((text[ofDays] != '.' && text[ofDays] != ',') || !isDigits(text.substr(ofDays + 1))) return std::nullopt;
    pointed[ofDays] = '.';
  }
  double serial = 0;
  std::from_chars(pointed.data(), pointed.data() + pointed.size(), serial);
  return serial;
}

MomentForm formAmongDates(std::string_view text) {
  if (!serialDateIn(text)) return formOf(text);
  return isDigits(text) ? MomentForm::Date : MomentForm::DateAndTime;
}

double hoursOnClock(std::string_view text) {
  double hours = 0;
  double size = 1;
  for (std::string_view rest = text; !rest.empty(); size /= 60) {
    const std::size_t end = std::min(rest.find(':'), rest.size());
    const double part = parseNumber(rest.substr(0, end));
    if (size < 1e-4 || (size < 1 && part >= 60))
      throw Refusal(tr("{} is not a duration such as 2:30 or 90 min.", inQuotes(text)));
    hours += part * size;
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return hours;
}

WrittenTime parseTimeOfDay(std::string_view text) {
  std::string marked(text);
  if (!text.empty() && text.size() <= 4 && isDigits(text)) {
    const std::size_t ofHour = text.size() > 2 ? text.size() - 2 : text.size();
    marked = fmt::format("{}:{:0>2}", text.substr(0, ofHour), text.substr(ofHour));
  }
  for (const bool isUnderEpoch : {false, true}) {
    Scanner scanner(marked);
    if (scanner.atEnd()) throw Refusal(tr("A time of day is missing."));
    if (isUnderEpoch && (formOf(text) != MomentForm::Time || !scanner.date())) break;
    const auto time = scanner.timeOfDay();
    const auto offset = scanner.offset();
    if (time && scanner.atEnd()) return {*time, offset};
  }
  throw Refusal(tr("{} is not a time of day such as 17:30 or 5:30 PM.", inQuotes(text)));
}

DateOrder orderShownBy(std::string_view text) {
  const auto date = Scanner(text).date();
  return date && date->separator != '.' && (date->separator != '-' || date->fields[2].digits == 4) ? orderOf(*date)
                                                                                                   : DateOrder::Unknown;
}

std::string toText(DateTime moment) {
  const auto midnight = floor<days>(moment);
  const year_month_day date(midnight);
  const hh_mm_ss time(moment - midnight);
  std::string text = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                                 static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  if (moment != midnight) text += fmt::format(" {:02}:{:02}", time.hours().count(), time.minutes().count());
  if (time.seconds() != 0s) text += fmt::format(":{:02}", time.seconds().count());
  return text;
}

}  // namespace rbd
