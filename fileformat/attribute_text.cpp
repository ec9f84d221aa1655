#include "fileformat/attribute_text.h"

#include <array>

#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/checks.h"
#include "graph/errors.h"
#include "graph/overloaded.h"
#include "graph/words.h"

namespace rbd {

std::string parseId(std::string_view text) {
  constexpr std::size_t longest = 1000;
  text = trimmed(text);
  if (text.empty()) throw Refusal(tr("An id can't be empty."));
  if (text.size() > longest) throw Refusal(tr("{} is longer than the limit of {} bytes.", inQuotes(text), longest));
  // Replacing the character could make two ids one, or one too long to be read again.
  if (printable(text) != text) throw Refusal(tr("The id {} holds a control character.", inQuotes(text)));
  return std::string(text);
}

std::vector<NodeId> parseIds(std::string_view text) {
  std::vector<NodeId> ids;
  for (std::string_view rest = trimmed(text); !rest.empty();) {
    std::size_t length = 1;
    while (length < rest.size() && spaceLength(rest.substr(length)) == 0) ++length;
    ids.emplace_back(parseId(rest.substr(0, length)));
    rest = trimmed(rest.substr(length));
    if (ids.size() > mostItems) throw Refusal(tr("The list passes the limit of a million items."));
  }
  return ids;
}

int parseWhole(std::string_view text) { return trimmed(text) == "0" ? 0 : parseCount(text); }

bool parseFlag(std::string_view text) {
  constexpr std::array<std::string_view, 6> names{"true", "false", "1", "0", "yes", "no"};
  return placeAmong(text, names) % 2 == 0;
}

AttributeValue parseLike(const AttributeValue& kind, std::string_view text) {
  using Value = AttributeValue;
  return std::visit(
      Overloaded{[&](const std::string&) -> Value { return printable(text); },
                 [&](bool) -> Value { return parseFlag(text); }, [&](int) -> Value { return parseWhole(text); },
                 [&](double) -> Value { return parseNumber(text); },
                 [&](Probability) -> Value { return parseProbability(text); },
                 [&](Duration) -> Value { return parseDuration(text); }, [&](Rate) -> Value { return parseRate(text); },
                 [&](Power) -> Value { return parsePower(text); },
                 [&](const NodeId&) -> Value { return NodeId(parseId(text)); },
                 [&](const std::vector<NodeId>&) -> Value { return parseIds(text); }},
      kind);
}

std::string valueText(const AttributeValue& value) {
  const auto listed = [](const std::vector<NodeId>& ids) {
    std::string text;
    for (const NodeId& id : ids) text += (text.empty() ? "" : " ") + id.text();
    return text;
  };
  return std::visit(
      Overloaded{[](const std::string& text) { return text; },
                 [](bool isSo) { return std::string(isSo ? "true" : "false"); },
                 [](int count) { return toText(count); }, [](double number) { return toText(number); },
                 [](Probability chance) { return toText(chance.value); }, [](Duration time) { return toText(time); },
                 [](Rate rate) { return toText(rate); }, [](Power power) { return toText(power); },
                 [](const NodeId& id) { return id.text(); }, listed},
      value);
}

std::string shownValueText(const AttributeValue& value) {
  return numberIn(value) ? shownQuantity(valueText(value)) : valueText(value);
}

}  // namespace rbd
