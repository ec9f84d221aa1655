#include "fileformat/xml/strictness.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <unordered_set>

#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

bool isInName(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9') ||
         (letter & 0x80) != 0 || std::string_view("_-.:#").find(letter) != std::string_view::npos;
}

/// `number` is "65" or "x41". The ranges are those of XML 1.0, section 2.2.
bool isLegalCharacter(std::string_view number) {
  const bool isHex = number.starts_with('x');
  std::uint32_t code = 0;
  const char* last = number.data() + number.size();
  const auto [end, error] = std::from_chars(number.data() + (isHex ? 1 : 0), last, code, isHex ? 16 : 10);
  if (error != std::errc() || end != last) return false;
  return code == '\t' || code == '\n' || code == '\r' || (code >= 0x20 && code <= 0xd7ff) ||
         (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/// Empty if there is none.
std::string_view firstBadReference(std::string_view text) {
  for (auto at = text.find('&'); at != text.npos; at = text.find('&', at + 1)) {
    const std::string_view rest = text.substr(at + 1);
    const std::string_view name(rest.begin(), std::ranges::find_if_not(rest, isInName));
    const bool isClosed = rest.substr(name.size()).starts_with(';');
    const bool isKnown = name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos";
    const bool isBad =
        name.starts_with('#') ? !isClosed || !isLegalCharacter(name.substr(1)) : isClosed && !name.empty() && !isKnown;
    if (isBad) return text.substr(at, name.size() + (isClosed ? 2 : 1));
  }
  return {};
}

std::size_t pastNext(std::string_view text, std::string_view end, std::size_t from) {
  const std::size_t found = text.find(end, from);
  return found == text.npos ? text.size() : found + end.size();
}

}  // namespace

bool mayHoldBadReference(std::string_view text) { return !firstBadReference(text).empty(); }

std::optional<XmlFault> badReferenceIn(std::string text) {
  pugi::xml_document verbatim;
  verbatim.load_buffer_inplace(text.data(), text.size(), pugi::parse_minimal | pugi::parse_fragment,
                               pugi::encoding_utf8);
  std::string_view bad;
  const auto holdsBad = [&](const auto& holder) { return !(bad = firstBadReference(holder.value())).empty(); };
  if (!verbatim.find_node([&](pugi::xml_node node) { return holdsBad(node) || node.find_attribute(holdsBad); })) {
    return std::nullopt;
  }
  return XmlFault{
      static_cast<std::size_t>(bad.data() - text.data()),
      bad.starts_with("&#")
          ? tr("{} is not a character that XML can hold.", inQuotes(bad))
          : tr("The entity {} is unknown. Write out what it stands for, or write & as &amp;.", inQuotes(bad))};
}

std::optional<XmlFault> declarationIn(std::string_view doctype) {
  bool isInAttributeList = false;
  for (std::size_t at = 0; at < doctype.size();) {
    const std::string_view rest = doctype.substr(at);
    if (rest.starts_with("<!ENTITY") || rest.starts_with('%')) {
      return XmlFault{at, tr("The DTD has entities, which are not read. Write out what they stand for, and remove "
                             "the DTD.")};
    }
    if (rest.starts_with("<!--")) {
      at = pastNext(doctype, "-->", at + 4);
    } else if (rest.starts_with("<?")) {
      at = pastNext(doctype, "?>", at + 2);
    } else if (rest.starts_with('"') || rest.starts_with('\'')) {
      if (isInAttributeList) {
        return XmlFault{at, tr("The DTD gives an attribute a default value, which is not read. Write the value on "
                               "each element, and remove the DTD.")};
      }
      at = pastNext(doctype, rest.substr(0, 1), at + 1);
    } else {
      if (rest.starts_with('<')) isInAttributeList = rest.starts_with("<!ATTLIST");
      ++at;
    }
  }
  return std::nullopt;
}

pugi::xml_attribute repeatedAttributeOf(pugi::xml_node element) {
  // Most elements have so few that a set would only cost time.
  constexpr int few = 16;
  int count = 0;
  for (auto attribute = element.first_attribute(); attribute; attribute = attribute.next_attribute()) {
    if (++count > few) {
      std::unordered_set<std::string_view> seen;
      return element.find_attribute([&](pugi::xml_attribute each) { return !seen.insert(each.name()).second; });
    }
    if (count > 1 && element.attribute(attribute.name()) != attribute) return attribute;
  }
  return {};
}

}  // namespace rbd
