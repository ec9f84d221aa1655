#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>
#include <utility>
#include <vector>

#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/xml/model.h"
#include "fileformat/xml/study.h"
#include "graph/words.h"

namespace rbd {
namespace {

/// Those of the table that such a body takes, and `own`.
template <class Body>
std::vector<std::string_view> keysOf(XmlElement::Names own = {}) {
  std::vector<std::string_view> keys(own);
  const Node node{.body = Body{}};
  for (const AttributeInfo& info : allAttributes()) {
    if (info.storage.isIn(node)) keys.emplace_back(info.key);
  }
  keys.insert(keys.end(), {"x", "y"});
  return keys;
}

/// An attribute of another kind of node is more likely misplaced than misspelt.
void allowKeys(const XmlElement& element, const std::vector<std::string_view>& keys) {
  for (const pugi::xml_attribute attribute : element.node().attributes()) {
    const std::string_view given = attribute.name();
    if (given == "id" || std::ranges::find(keys, given) != keys.end()) continue;
    const auto info = std::ranges::find(allAttributes(), given, &AttributeInfo::key);
    if (info == allAttributes().end()) continue;
    const bool isOfBlock = info->storage.isIn(Node{});
    element.refuse(tr("<{}> has no attribute {}. {}", element.name(), inQuotes(given),
                      !isOfBlock                    ? tr("It belongs on a <load> or on <out>.")
                      : element.name() == "standby" ? tr("Give it to a <block> in one of the branches.")
                                                    : tr("It belongs on a <block>.")));
  }
  if (element.name() == "out") return element.allowAttributes({}, keys);
  element.allowAttributes({"id"}, keys);
}

NodeId parseNodeId(std::string_view text) { return NodeId(parseId(text)); }
StateId parseStateId(std::string_view text) { return StateId(parseId(text)); }

Law readLaw(const XmlElement& element) {
  const XmlElement::Names numbers{"rate", "mean", "reliability", "over", "shape", "scale", "sd"};
  element.allowAttributes({"law", "error-factor"}, numbers);
  element.children({});
  const auto takes = [&](XmlElement::Names own) {
    for (const pugi::xml_attribute attribute : element.node().attributes()) {
      const std::string_view name = attribute.name();
      if (std::ranges::count(numbers, name) == std::ranges::count(own, name)) continue;
      element.refuse(
          tr("\"{}\" doesn't go with the rest of this <{}>. Give one of: rate; mean; reliability and over; "
             "law=\"weibull\" with shape and scale; law=\"lognormal\" with mean and sd; law=\"fixed\" with mean.",
             name, element.name()));
    }
  };
  const auto time = [&](const char* attribute) { return element.required(attribute, parseDuration); };
  constexpr std::array<std::string_view, 4> laws{"exponential", "weibull", "lognormal", "fixed"};
  const std::string_view law = laws.at(element.choice("law", laws).value_or(0));
  if (law == "weibull") {
    takes({"shape", "scale"});
    return Weibull{element.required("shape", parseNumber), time("scale")};
  }
  if (law == "lognormal") {
    takes({"mean", "sd"});
    return Lognormal{time("mean"), time("sd")};
  }
  if (law == "fixed" || element.has("mean")) {
    takes({"mean"});
    return law == "fixed" ? Law(Fixed{time("mean")}) : Law(ByMean{time("mean")});
  }
  if (element.has("reliability")) {
    takes({"reliability", "over"});
    return ByReliability{element.required("reliability", parseProbability), time("over")};
  }
  takes({"rate"});
  if (!element.has("rate")) element.refuse(tr("<{}> needs a \"rate\" or a \"mean\".", element.name()));
  return ByRate{element.required("rate", parseRate)};
}

std::optional<double> readErrorFactor(const XmlElement& law) { return law.optional("error-factor", parseNumber); }

/// What the block states itself, but for its repair.
Behaviour readBehaviour(const XmlElement& block, const std::vector<XmlElement>& children) {
  Behaviour behaviour;
  const auto become = [&](const XmlElement& place, Behaviour given) {
    if (!std::holds_alternative<NoData>(behaviour)) {
      place.refuse(tr("A block takes only one of <life>, <probability>, \"same-as\" and \"diagram\"."));
    }
    behaviour = std::move(given);
  };
  if (auto original = block.optional("same-as", parseNodeId)) become(block, Mirror{std::move(*original)});
  if (auto diagram = block.optional("diagram", parseId)) become(block, SubDiagram{DiagramId(std::move(*diagram))});
  for (const XmlElement& child : children) {
    if (child.name() == "life")
      become(child, Ageing{.life = readLaw(child), .lifeErrorFactor = readErrorFactor(child)});
    if (child.name() != "probability") continue;
    child.allowAttributes({"failed"});
    child.children({});
    become(child, FixedChance{child.required("failed", parseProbability)});
  }
  return behaviour;
}

void readRepair(const XmlElement& element, Behaviour& behaviour) {
  auto* ageing = std::get_if<Ageing>(&behaviour);
  if (ageing == nullptr) element.refuse(tr("<repair> needs a <life> in the same block."));
  if (element.node().previous_sibling("repair")) element.refuse(tr("A block takes only one <repair>."));
  ageing->repair = readLaw(element);
  ageing->repairErrorFactor = readErrorFactor(element);
}

const Node* partNamedBy(const XmlElement& block, const PartIndex& parts) {
  const auto id = block.optional("part", parseId);
  if (!id) return nullptr;
  if (block.name() == "part") block.refuseValue("part", tr("A part can't take its data from another part."));
  if (const Node* part = parts.find(PartId(*id))) return part;
  std::vector<std::string_view> known;
  for (const Node& part : parts.all()) known.push_back(part.id.text());
  block.refuseValue("part", tr("There is no part {}. {}", inQuotes(*id), suggestion(*id, known)));
}

/// Those that it has as an attribute, or as a list of children.
AttributeSet attributesNamedIn(pugi::xml_node element) {
  AttributeSet named;
  const auto note = [&](const char* name) {
    for (const AttributeInfo& info : allAttributes()) {
      if (info.key[0] == name[0] && std::string_view(info.key) == name) named.add(info.attribute);
    }
  };
  for (auto attribute = element.first_attribute(); attribute; attribute = attribute.next_attribute())
    note(attribute.name());
  for (auto child = element.first_child(); child; child = child.next_sibling()) note(child.name());
  return named;
}

void readAttributes(const XmlElement& element, Node& node) {
  const AttributeSet named = attributesNamedIn(element.node());
  for (const AttributeInfo& info : allAttributes()) {
    if (!named.has(info.attribute)) continue;
    const auto parse = [&](std::string_view text) { return parseLike(info.storage.kind(), text); };
    const bool isListed = info.holds<std::vector<NodeId>>() && element.node().child(info.key);
    const std::optional<AttributeValue> value =
        isListed ? readIdList(element, info.key, info.key) : element.optional(info.key, parse);
    if (!value) continue;
    info.storage.set(node, value);
    if (auto* block = node.as<Block>(); block && block->part) block->part->ownAttributes.add(info.attribute);
  }
  node.type = std::string(trimmed(node.type));
}

void readBlock(const XmlElement& element, const PartIndex& parts, Node& node) {
  static const auto keys = keysOf<Block>({"same-as", "diagram", "part"});
  allowKeys(element, keys);
  const auto children = element.children({"life", "repair", "probability", "standby-for", "sized-for"});
  Block& block = node.body.emplace<Block>();
  block.behaviour = readBehaviour(element, children);
  const Node* part = partNamedBy(element, parts);
  if (part) block.part = PartUse{.id = PartId(part->id.text()), .ownLife = !node.behaves<NoData>()};
  readAttributes(element, node);
  if (part) takeFromPart(node, *part);
  for (const XmlElement& child : children) {
    if (child.name() == "repair") {
      readRepair(child, block.behaviour);
      if (part) block.part->ownRepair = true;
    } else if (child.name() == "sized-for") {
      requireOnlyOne(child);
      block.sizedFor = readSizing(child);
    }
  }
  // Over a part, an empty list says that this block is not on standby.
  if (element.has("standby-for") && block.standbyFor.empty() && !part) {
    element.refuseValue("standby-for",
                        tr("{} watches nothing. Name the nodes that it stands by for.", inQuotes(element.text("id"))));
  }
}

Load readLoad(const XmlElement& element) {
  static const auto keys = keysOf<Load>();
  allowKeys(element, keys);
  element.children({});
  return {};
}

Junction readJunction(const XmlElement& element) {
  static const auto keys = keysOf<Junction>();
  allowKeys(element, keys);
  element.children({});
  return {};
}

Standby readStandby(const XmlElement& element, const PartIndex& parts) {
  static const auto keys = keysOf<Standby>();
  allowKeys(element, keys);
  Standby group;
  for (const XmlElement& child : element.children({"branch"})) {
    child.allowAttributes({});
    Branch& branch = group.branches.emplace_back();
    for (const XmlElement& block : child.children({"block"})) branch.blocks.push_back(readNode(block, parts));
  }
  return group;
}

StateModel readStates(const XmlElement& element) {
  static const auto keys = keysOf<StateModel>({"start"});
  allowKeys(element, keys);
  StateModel model{element.optional("start", parseStateId).value_or(StateId())};
  for (const XmlElement& child : element.children({"state", "transition"})) {
    child.children({});
    if (child.name() == "state") {
      child.allowAttributes({"id", "name", "level", "x", "y"});
      const auto level = child.choice("level", levelNames);
      if (!level) child.refuseMissing("level");
      model.states.push_back(
          {child.required("id", parseStateId), child.text("name"), static_cast<Level>(*level), readPosition(child)});
    } else {
      child.allowAttributes({"from", "to", "rate"});
      model.transitions.push_back({child.required("from", parseStateId), child.required("to", parseStateId),
                                   child.required("rate", parseRate)});
    }
  }
  return model;
}

}  // namespace

double parsePlace(std::string_view text) {
  const double coordinate = parseCoordinate(text);
  if (std::abs(coordinate) > farthestCoordinate) throw Refusal(tr("{} is off the paper.", inQuotes(text)));
  return coordinate;
}

std::optional<Point> readPosition(const XmlElement& element) {
  if (!element.has("x") && !element.has("y")) return std::nullopt;
  return Point{element.required("x", parsePlace), element.required("y", parsePlace)};
}

std::vector<NodeId> readIdList(const XmlElement& element, const char* attribute, const char* tag) {
  std::vector<NodeId> ids = element.optional(attribute, parseIds).value_or(std::vector<NodeId>());
  for (const pugi::xml_node child : element.node().children(tag)) {
    const XmlElement entry = element.at(child);
    entry.allowAttributes({"id"});
    entry.children({});
    ids.push_back(entry.required("id", parseNodeId));
  }
  return ids;
}

bool isNodeElement(std::string_view name) {
  return name == "block" || name == "junction" || name == "standby" || name == "states" || name == "load";
}

Node readNode(const XmlElement& element, const PartIndex& parts) {
  Node node;
  const std::string_view name = element.name();
  if (name == "block" || name == "part") {
    readBlock(element, parts, node);
  } else {
    if (name == "junction") node.body = readJunction(element);
    if (name == "standby") node.body = readStandby(element, parts);
    if (name == "states") node.body = readStates(element);
    if (name == "load" || name == "out") node.body = readLoad(element);
    readAttributes(element, node);
  }
  node.id = name == "out" ? outId : element.required("id", parseNodeId);
  node.position = readPosition(element);
  return node;
}

std::vector<Node> readSharedParts(const XmlElement& holder) {
  std::vector<Node> parts;
  std::unordered_set<NodeId> ids;
  for (const pugi::xml_node child : holder.node().children("part")) {
    const NodeId& id = parts.emplace_back(readNode(holder.at(child), {})).id;
    if (!ids.insert(id).second) holder.at(child).refuse(tr("Two parts have the id {}.", inQuotes(id.text())));
  }
  return parts;
}

}  // namespace rbd
