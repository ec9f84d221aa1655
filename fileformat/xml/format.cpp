#include "fileformat/xml/format.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using Names = std::vector<std::string_view>;

Names ofNode(Names own) {
  own.insert(own.begin(), {"id", "name", "type", "source", "note", "cost", "x", "y"});
  return own;
}

/// The elements of format 1, with their attributes. It is closed: whatever the program learns is not in it.
const std::unordered_map<std::string_view, Names>& formatOne() {
  static const Names ofLaw{"law", "rate", "mean", "reliability", "over", "shape", "scale", "sd"};
  static const std::unordered_map<std::string_view, Names> all{
      {"project", {"format", "title", "author", "mission-time", "draft"}},
      {"parts", {"format"}},
      {"part", {"category", "keywords"}},
      {"page", {"paper", "orientation", "block-data"}},
      {"requirement", {"figure", "at-least", "at-most"}},
      {"diagram", {"id", "name", "while-down", "crews"}},
      {"in", {"x", "y"}},
      {"out", {"x", "y"}},
      {"note", {"x", "y"}},
      {"link", {"from", "to", "both-ways"}},
      {"block", ofNode({"same-as", "diagram", "count", "need", "dormant-rate", "start-failure", "test-interval",
                        "autonomy", "charged-from"})},
      {"life", ofLaw},
      {"repair", ofLaw},
      {"probability", {"failed"}},
      {"junction", ofNode({"need"})},
      {"standby", ofNode({"need"})},
      {"branch", {}},
      {"states", ofNode({"start"})},
      {"state", {"id", "name", "level", "x", "y"}},
      {"transition", {"from", "to", "rate"}},
      {"common-cause", {"id", "name", "members", "beta"}},
      {"member", {"id"}}};
  return all;
}

bool isInMilliseconds(std::string_view time) {
  try {
    return parseDuration(time).unit == TimeUnit::Millisecond;
  } catch (const Refusal&) {
    return false;
  }
}

bool isNewValue(std::string_view name, pugi::xml_attribute attribute) {
  constexpr std::array<std::string_view, 9> times{"mission-time",  "mean",     "over",     "scale",  "sd",
                                                  "test-interval", "autonomy", "at-least", "at-most"};
  if (name == "figure") return figureWithKey(folded(attribute.value())) > Figure::StatesAtMission;
  if (std::ranges::find(times, name) == times.end()) return false;
  const std::string_view value = attribute.value();
  // Each spelling of the unit has an m, or else isn't in ASCII.
  return std::ranges::any_of(value,
                             [](char letter) { return letter == 'm' || letter == 'M' || (letter & 0x80) != 0; }) &&
         isInMilliseconds(value);
}

/// The first thing that format 1 lacks.
struct Novelty {
  pugi::xml_node element;
  /// Empty if it is the element itself.
  pugi::xml_attribute attribute;
};

Novelty firstNoveltyIn(pugi::xml_node root) {
  Novelty found;
  const auto& elements = formatOne();
  const auto isNew = [&](pugi::xml_node element) {
    if (element.type() != pugi::node_element) return false;
    const auto known = elements.find(element.name());
    if (known == elements.end() || (known->first == "part" && element.attribute("id"))) return true;
    found.attribute = element.find_attribute([&](pugi::xml_attribute attribute) {
      const std::string_view name = attribute.name();
      if (std::ranges::find(known->second, name) != known->second.end()) return isNewValue(name, attribute);
      return !name.starts_with("xmlns") && !name.starts_with("xsi:");
    });
    return !found.attribute.empty();
  };
  found.element = isNew(root) ? root : root.find_node(isNew);
  return found;
}

}  // namespace

void refuseNewerFormat(const XmlElement& root) {
  if (const int format = root.optional("format", parseCount).value_or(newestFormat); format > newestFormat) {
    root.refuse(tr("The file is in format {}, from a newer version of PowerRBD. This version reads up to format {}.",
                   format, newestFormat));
  }
}

void refuseUnderstatedFormat(const XmlElement& root) {
  if (root.optional("format", parseCount) != 1) return;
  const auto [element, attribute] = firstNoveltyIn(root.node());
  if (!element) return;
  const std::string what = attribute ? fmt::format("{}={}", attribute.name(), inQuotes(attribute.value()))
                                     : fmt::format("<{}>", element.name());
  root.at(element).refuse(
      tr(R"({} needs format 2, but the file says format="1". Write format="2" in <{}>.)", what, root.name()));
}

void stateFormat(pugi::xml_node root) {
  const int format = firstNoveltyIn(root).element ? newestFormat : 1;
  root.prepend_attribute("format").set_value(format);
}

}  // namespace rbd
