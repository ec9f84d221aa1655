#include "fileformat/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <vector>

#include "fileformat/unsettled.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr std::array<std::string_view, 9> wideSpaces{"\u00a0", "\u2002", "\u2003", "\u2007", "\u2009",
                                                     "\u200b", "\u202f", "\u3000", "\ufeff"};

bool isPlainSpace(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }
bool isAscii(char letter) { return static_cast<unsigned char>(letter) < 0x80; }

bool isVisible(char letter) { return letter > ' ' && isAscii(letter); }

std::size_t spaceLengthAtEnd(std::string_view text) {
  if (text.empty()) return 0;
  if (isAscii(text.back())) return isPlainSpace(text.back()) ? 1 : 0;
  const auto* found = std::ranges::find_if(wideSpaces, [&](auto space) { return text.ends_with(space); });
  return found == wideSpaces.end() ? 0 : found->size();
}

struct Letter {
  char32_t code = 0;
  /// 0 if the bytes aren't UTF-8.
  std::size_t length = 0;
};

Letter firstLetter(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return {};
  char32_t code = lead & (0x7fU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xc0) != 0x80) return {};
    code = code << 6 | (next & 0x3f);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  const bool valid = code >= smallest[length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return valid ? Letter{code, length} : Letter{};
}

/// Only where the lower case takes as many bytes, one or two.
char32_t lowerCase(char32_t code) {
  const auto within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (code < 0x80) return within('A', 'Z') ? code + 0x20 : code;
  if ((within(U'À', U'Þ') && code != U'×') || within(U'Α', U'Ω') || within(U'А', U'Я')) return code + 0x20;
  if (within(U'Ѐ', U'Џ')) return code + 0x50;
  if (within(U'Ā', U'Į') || within(U'Ŋ', U'Ŷ')) return code | 1;
  if (within(U'Ĺ', U'Ň') || within(U'Ź', U'Ž')) return code + code % 2;
  return code;
}

/// Two letters swapped count as one slip.
std::size_t editDistance(std::string_view one, std::string_view other) {
  std::vector<std::size_t> row(other.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> twoAbove = row;
  for (std::size_t down = 1; down <= one.size(); ++down) {
    twoAbove.swap(above);
    above.swap(row);
    row[0] = down;
    for (std::size_t at = 1; at < row.size(); ++at) {
      row[at] = std::min({above[at - 1] + (one[down - 1] == other[at - 1] ? 0 : 1), above[at] + 1, row[at - 1] + 1});
      if (down > 1 && at > 1 && one[down - 1] == other[at - 2] && one[down - 2] == other[at - 1]) {
        row[at] = std::min(row[at], twoAbove[at - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::size_t spaceLength(std::string_view text) {
  if (text.empty()) return 0;
  if (isAscii(text[0])) return isPlainSpace(text[0]) ? 1 : 0;
  const auto* found = std::ranges::find_if(wideSpaces, [&](auto space) { return text.starts_with(space); });
  return found == wideSpaces.end() ? 0 : found->size();
}

std::string_view trimmed(std::string_view text) {
  if (text.empty() || (isVisible(text.front()) && isVisible(text.back()))) return text;
  while (const std::size_t length = spaceLength(text)) text.remove_prefix(length);
  while (const std::size_t length = spaceLengthAtEnd(text)) text.remove_suffix(length);
  return text;
}

std::string folded(std::string_view text) {
  std::string result;
  for (text = trimmed(text); !text.empty();) {
    const auto [code, length] = firstLetter(text);
    if (spaceLength(text) > 0) {
      if (!result.ends_with(' ')) result += ' ';
    } else if (code >= U'！' && code <= U'～') {
      result += static_cast<char>(lowerCase(code - U'！' + '!'));
    } else if (length == 1) {
      result += static_cast<char>(lowerCase(code));
    } else if (length == 2) {
      result += static_cast<char>(0xc0 | lowerCase(code) >> 6);
      result += static_cast<char>(0x80 | (lowerCase(code) & 0x3f));
    } else {
      result += text.substr(0, std::max<std::size_t>(length, 1));
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::size_t firstBadByte(std::string_view text) {
  const auto isPlainWord = [&](std::size_t at) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data() + at, sizeof word);
    return (word & 0x8080808080808080U) == 0;
  };
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length = at + 8 <= text.size() && isPlainWord(at) ? 8 : firstLetter(text.substr(at)).length;
    if (length == 0) return at;
    at += length;
  }
  return text.npos;
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; })) return std::string(text);
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = firstLetter(text);
    const bool allowed = code >= ' ' ? code != 0xfffe && code != 0xffff : code == '\t' || code == '\n' || code == '\r';
    result += allowed ? text.substr(0, length) : "\ufffd";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string inQuotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 80);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  std::string shown = printable(text.substr(0, length));
  std::ranges::replace_if(shown, isPlainSpace, ' ');
  // TRANSLATORS: The language's own quotation marks.
  return tr("quoted|\"{}\"", length < text.size() ? shown + "…" : shown);
}

std::string suggestion(std::string_view wrong, std::span<const std::string_view> names) {
  constexpr std::size_t longest = 64;
  constexpr std::size_t mostCompared = 20000;
  const std::string typed = folded(wrong.substr(0, longest));
  std::string_view nearest;
  std::size_t least = (typed.size() + 1) / 2 + 1;
  for (const std::string_view name : names.first(std::min(names.size(), mostCompared))) {
    const std::string right = folded(name.substr(0, longest));
    std::size_t distance = editDistance(typed, right);
    if (std::min(typed.size(), right.size()) >= 4 &&
        (right.find(typed) != right.npos || typed.find(right) != typed.npos)) {
      distance = std::min<std::size_t>(distance, 2);
    }
    if (distance < least && distance < right.size()) {
      least = distance;
      nearest = name;
    }
  }
  if (!nearest.empty()) return tr("Did you mean {}?", inQuotes(nearest));
  if (names.empty() || names.size() > 24) return {};
  return tr("The choices are: {}.", fmt::format("{}", fmt::join(names, ", ")));
}

std::size_t placeAmong(std::string_view typed, std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, folded(typed), folded);
  if (found == names.end()) throw Refusal(tr("{} is unknown. {}", inQuotes(typed), suggestion(typed, names)));
  return found - names.begin();
}

void refuseAt(const std::string& fileName, std::size_t line, const std::string& cause) {
  refuseAt(fileName, line, cause, Setting::None);
}

void refuseAt(const std::string& fileName, std::size_t line, const std::string& cause, Setting setting) {
  throw Unsettled(tr("{}, line {}: {}", fileName, line, trimmed(cause)), setting);
}

}  // namespace rbd
