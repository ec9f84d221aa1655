#include <algorithm>
#include <array>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/xml/model.h"
#include "graph/words.h"

namespace rbd {
namespace {

std::vector<NodeId> readMembers(const XmlElement& element) {
  element.children({"member"});
  return readIdList(element, "members", "member");
}

CommonCause readCause(const XmlElement& element) {
  element.allowAttributes({"id", "name", "members", "beta"});
  return {NodeId(element.required("id", parseId)), element.text("name"), readMembers(element),
          element.required("beta", parseProbability)};
}

PlannedWork readWork(const XmlElement& element) {
  element.allowAttributes({"id", "name", "members", "every", "duration", "first", "renews", "cautious"});
  return {.id = NodeId(element.required("id", parseId)),
          .name = element.text("name"),
          .members = readMembers(element),
          .every = element.required("every", parseDuration),
          .duration = element.required("duration", parseDuration),
          .first = element.optional("first", parseDuration),
          .renews = element.flag("renews").value_or(false),
          .cautious = element.flag("cautious").value_or(false)};
}

Blackout readBlackout(const XmlElement& element) {
  requireOnlyOne(element);
  element.allowAttributes({"members", "duration"});
  return {readMembers(element), element.required("duration", parseDuration)};
}

std::vector<Point> parseRoute(std::string_view text) {
  constexpr std::size_t mostCorners = 1000;
  std::vector<Point> corners;
  for (const NodeId& word : parseIds(text)) {
    const std::string_view corner = word.text();
    const std::size_t comma = corner.find(',');
    if (std::ranges::count(corner, ',') != 1)
      throw Refusal(tr("{} is not a corner, such as 120,80.", inQuotes(corner)));
    if (corners.size() == mostCorners) throw Refusal(tr("A wire has at most {} corners.", mostCorners));
    corners.push_back({parsePlace(corner.substr(0, comma)), parsePlace(corner.substr(comma + 1))});
  }
  return corners;
}

Link readLink(const XmlElement& element) {
  element.allowAttributes({"from", "to", "both-ways", "route"});
  element.children({});
  return {NodeId(element.required("from", parseId)), NodeId(element.required("to", parseId)),
          element.flag("both-ways").value_or(false),
          element.optional("route", parseRoute).value_or(std::vector<Point>())};
}

void readIn(const XmlElement& element, Diagram& diagram) {
  element.allowAttributes({"x", "y"});
  element.children({});
  if (diagram.inPosition) requireOnlyOne(element);
  diagram.inPosition = readPosition(element);
}

void readOut(const XmlElement& element, Diagram& diagram) {
  if (diagram.outPosition || diagram.out != Diagram().out) requireOnlyOne(element);
  diagram.out = readNode(element, {});
  diagram.outPosition = std::exchange(diagram.out.position, std::nullopt);
}

/// Ids are unique and links have ends even in a draft, since nothing can be drawn otherwise.
void checkIds(const std::vector<XmlElement>& elements) {
  std::unordered_set<std::string_view> ids{inId.text(), outId.text()};
  ids.reserve(elements.size());
  const auto add = [&](const XmlElement& owner, pugi::xml_node node) {
    const std::string_view id = trimmed(node.attribute("id").value());
    if (!ids.insert(id).second) owner.at(node).refuse(tr("The id {} is already used in this diagram.", inQuotes(id)));
  };
  for (const XmlElement& element : elements) {
    if (!element.has("id")) continue;
    add(element, element.node());
    for (const pugi::xml_node branch : element.node().children("branch")) {
      for (const pugi::xml_node block : branch.children("block")) add(element, block);
    }
  }
  for (const XmlElement& element : elements) {
    if (element.name() != "link") continue;
    for (const char* end : {"from", "to"}) {
      const std::string_view id = trimmed(element.node().attribute(end).value());
      if (ids.contains(id)) continue;
      std::vector<std::string_view> known{inId.text(), outId.text()};
      for (const XmlElement& other : elements) {
        if (isNodeElement(other.name())) known.push_back(trimmed(other.node().attribute("id").value()));
      }
      element.refuseValue(end, tr("There is no node {} in this diagram. {}", inQuotes(id), suggestion(id, known)));
    }
  }
}

}  // namespace

void requireOnlyOne(const XmlElement& element) {
  if (element.node().previous_sibling(element.node().name()))
    element.refuse(tr("<{}> may stand only once.", element.name()));
}

Requirement readRequirement(const XmlElement& element) {
  element.allowAttributes({"figure", "at-least", "at-most"});
  element.children({});
  std::vector<std::string_view> keys;
  for (const FigureInfo& info : allFigures()) keys.push_back(info.key);
  const auto place = element.choice("figure", keys);
  if (!place) element.refuseMissing("figure");
  const FigureInfo& info = allFigures()[*place];
  if (info.measure == Measure::Table) {
    element.refuse(tr("A requirement needs a figure with a single value, and \"{}\" is a table.", info.key));
  }
  if (element.has("at-least") == element.has("at-most")) {
    element.refuse(tr("<requirement> needs either \"at-least\" or \"at-most\". For both, write two."));
  }
  const Bound bound = element.has("at-least") ? Bound::AtLeast : Bound::AtMost;
  const Duration target = element.required(bound == Bound::AtLeast ? "at-least" : "at-most",
                                           [&](std::string_view text) { return parseTarget(info.measure, text); });
  return {info.figure, bound, target.amount, target.unit};
}

Diagram readDiagram(const XmlElement& element, const PartIndex& parts) {
  element.allowAttributes({"id", "name", "while-down", "crews"});
  Diagram diagram{DiagramId(element.required("id", parseId)), element.text("name")};
  constexpr std::array<std::string_view, 2> whileDown{"run", "stop"};
  diagram.stopsWhileDown = element.choice("while-down", whileDown) == 1U;
  diagram.crews = element.optional("crews", parseCount);
  const auto children = element.children({"block", "link", "junction", "standby", "states", "load", "common-cause",
                                          "maintenance", "blackout", "requirement", "note", "in", "out"});
  diagram.nodes.reserve(std::ranges::count_if(children, isNodeElement, &XmlElement::name));
  for (const XmlElement& child : children) {
    const std::string_view name = child.name();
    if (name == "link") {
      diagram.links.push_back(readLink(child));
    } else if (isNodeElement(name)) {
      diagram.nodes.push_back(readNode(child, parts));
    } else if (name == "common-cause") {
      diagram.commonCauses.push_back(readCause(child));
    } else if (name == "maintenance") {
      diagram.plannedWork.push_back(readWork(child));
    } else if (name == "blackout") {
      diagram.blackout = readBlackout(child);
    } else if (name == "requirement") {
      diagram.requirements.push_back(readRequirement(child));
    } else if (name == "note") {
      child.allowAttributes({"x", "y"});
      diagram.notes.push_back({child.content(), readPosition(child)});
    } else if (name == "in") {
      readIn(child, diagram);
    } else {
      readOut(child, diagram);
    }
  }
  checkIds(children);
  return diagram;
}

}  // namespace rbd
