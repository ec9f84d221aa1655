#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/xml/model.h"
#include "fileformat/xml/study.h"
#include "graph/overloaded.h"

namespace rbd {
namespace {

using pugi::xml_node;

template <class Quantity>
void put(xml_node element, const char* attribute, const Quantity& value) {
  writeText(element, attribute, toText(value));
}
void put(xml_node element, const char* attribute, Probability chance) { put(element, attribute, chance.value); }
template <class Tag>
void put(xml_node element, const char* attribute, const Id<Tag>& id) {
  writeText(element, attribute, id.text());
}
template <class Value>
void put(xml_node element, const char* attribute, const std::optional<Value>& value) {
  if (value) put(element, attribute, *value);
}

bool isOnPaper(Point point) {
  return std::abs(point.x) <= farthestCoordinate && std::abs(point.y) <= farthestCoordinate;
}

void putPosition(xml_node element, const std::optional<Point>& position) {
  if (!position || !isOnPaper(*position)) return;
  put(element, "x", position->x);
  put(element, "y", position->y);
}

void writeLaw(xml_node element, const Law& law, std::optional<double> errorFactor) {
  std::visit(Overloaded{[&](const ByRate& given) { put(element, "rate", given.rate); },
                        [&](const ByMean& given) { put(element, "mean", given.mean); },
                        [&](const ByReliability& given) {
                          put(element, "reliability", given.reliability);
                          put(element, "over", given.over);
                        },
                        [&](const Weibull& given) {
                          writeText(element, "law", "weibull");
                          put(element, "shape", given.shape);
                          put(element, "scale", given.scale);
                        },
                        [&](const Lognormal& given) {
                          writeText(element, "law", "lognormal");
                          put(element, "mean", given.mean);
                          put(element, "sd", given.sd);
                        },
                        [&](const Fixed& given) {
                          writeText(element, "law", "fixed");
                          put(element, "mean", given.mean);
                        }},
             law);
  put(element, "error-factor", errorFactor);
}

void writeStates(xml_node element, const StateModel& model) {
  put(element, "start", model.start);
  for (const State& state : model.states) {
    const xml_node child = element.append_child("state");
    put(child, "id", state.id);
    writeText(child, "name", state.name);
    writeText(child, "level", levelNames.at(static_cast<std::size_t>(state.level)));
    putPosition(child, state.position);
  }
  for (const Transition& transition : model.transitions) {
    const xml_node child = element.append_child("transition");
    put(child, "from", transition.from);
    put(child, "to", transition.to);
    put(child, "rate", transition.rate);
  }
}

bool hasSpace(const NodeId& id) {
  for (std::string_view rest = id.text(); !rest.empty(); rest.remove_prefix(1)) {
    if (spaceLength(rest) > 0) return true;
  }
  return false;
}

void writeIdList(xml_node element, const char* attribute, const char* tag, const std::vector<NodeId>& ids) {
  if (std::ranges::none_of(ids, hasSpace)) return writeText(element, attribute, valueText(ids));
  for (const NodeId& id : ids) put(element.append_child(tag), "id", id);
}

/// A block with a part has only what it states itself.
class NodeWriter {
 public:
  NodeWriter(xml_node element, const Node& node, const PartIndex& parts)
      : element_(element),
        node_(node),
        parts_(parts),
        use_(parts.useBy(node)),
        own_(use_ ? use_->ownAttributes : attributesStatedBy(node)) {}

  void write(const std::optional<Point>& position) {
    using enum AttributeInfo::Section;
    if (use_) put(element_, "part", use_->id);
    writeAttributes(Identity, Identity);
    if (const auto* block = node_.as<Block>()) writeBlock(*block);
    if (const auto* group = node_.as<Standby>()) writeBranches(*group);
    if (const auto* model = node_.as<StateModel>()) writeStates(element_, *model);
    writeAttributes(Main, Further);
    putPosition(element_, position);
    writeAttributes(Remarks, Remarks);
  }

 private:
  void writeBlock(const Block& block) {
    if (!use_ || use_->ownLife) {
      std::visit(Overloaded{[](const NoData&) {},
                            [&](const Ageing& ageing) {
                              writeLaw(element_.append_child("life"), ageing.life, ageing.lifeErrorFactor);
                            },
                            [&](const FixedChance& chance) {
                              put(element_.append_child("probability"), "failed", chance.failed);
                            },
                            [&](const Mirror& mirror) { put(element_, "same-as", mirror.original); },
                            [&](const SubDiagram& sub) { put(element_, "diagram", sub.diagram); }},
                 block.behaviour);
    }
    if (const auto* ageing = node_.behaves<Ageing>(); ageing && ageing->repair && (!use_ || use_->ownRepair)) {
      writeLaw(element_.append_child("repair"), *ageing->repair, ageing->repairErrorFactor);
    }
    if (block.sizedFor) writeSizing(element_.append_child("sized-for"), *block.sizedFor);
  }

  void writeBranches(const Standby& group) {
    for (const Branch& branch : group.branches) {
      const xml_node child = element_.append_child("branch");
      for (const Node& block : branch.blocks) writeNode(child, block, parts_);
    }
  }

  void writeAttributes(AttributeInfo::Section first, AttributeInfo::Section last) {
    if (own_.empty()) return;
    for (const AttributeInfo& info : allAttributes()) {
      if (!own_.has(info.attribute) || info.section < first || info.section > last) continue;
      const AttributeValue value = *info.storage.get(node_);
      if (const auto* ids = std::get_if<std::vector<NodeId>>(&value); ids && !ids->empty()) {
        writeIdList(element_, info.key, info.key, *ids);
      } else if (const std::string text = printable(valueText(value)); use_ || !text.empty()) {
        element_.append_attribute(info.key).set_value(text.c_str());
      }
    }
  }

  xml_node element_;
  const Node& node_;
  const PartIndex& parts_;
  std::optional<PartUse> use_;
  AttributeSet own_;
};

void writeNodeAs(xml_node element, const Node& node, const PartIndex& parts) {
  put(element, "id", node.id);
  NodeWriter(element, node, parts).write(node.position);
}

void writeCause(xml_node element, const CommonCause& cause) {
  put(element, "id", cause.id);
  writeText(element, "name", cause.name);
  writeIdList(element, "members", "member", cause.members);
  put(element, "beta", cause.beta);
}

void writeWork(xml_node element, const PlannedWork& work) {
  put(element, "id", work.id);
  writeText(element, "name", work.name);
  writeIdList(element, "members", "member", work.members);
  put(element, "every", work.every);
  put(element, "duration", work.duration);
  put(element, "first", work.first);
  if (work.renews) writeText(element, "renews", "true");
  if (work.cautious) writeText(element, "cautious", "true");
}

void writeBlackout(xml_node element, const Blackout& blackout) {
  writeIdList(element, "members", "member", blackout.members);
  put(element, "duration", blackout.duration);
}

void writeLink(xml_node element, const Link& link) {
  put(element, "from", link.from);
  put(element, "to", link.to);
  if (link.bothWays) writeText(element, "both-ways", "true");
  if (!std::ranges::all_of(link.route, isOnPaper)) return;
  std::string route;
  for (const Point corner : link.route) route += (route.empty() ? "" : " ") + toText(corner.x) + ',' + toText(corner.y);
  writeText(element, "route", route);
}

}  // namespace

void writeText(xml_node element, const char* attribute, std::string_view text) {
  if (!text.empty()) element.append_attribute(attribute).set_value(printable(text).c_str());
}

void writeRequirements(xml_node parent, const std::vector<Requirement>& requirements) {
  for (const Requirement& requirement : requirements) {
    const xml_node element = parent.append_child("requirement");
    const FigureInfo& info = infoOf(requirement.figure);
    writeText(element, "figure", info.key);
    put(element, requirement.bound == Bound::AtLeast ? "at-least" : "at-most",
        Duration{requirement.amount, info.measure == Measure::Hours ? requirement.unit : TimeUnit::Bare});
  }
}

void writeSharedParts(xml_node parent, std::span<const Node> parts) {
  for (const Node& part : parts) writeNodeAs(parent.append_child("part"), part, {});
}

void writeNode(xml_node parent, const Node& node, const PartIndex& parts) {
  constexpr std::array elementNames{"block", "junction", "standby", "states", "load"};
  writeNodeAs(parent.append_child(elementNames.at(node.body.index())), node, parts);
}

void writeDiagram(xml_node parent, const Diagram& diagram, const PartIndex& parts) {
  xml_node element = parent.append_child("diagram");
  put(element, "id", diagram.id);
  writeText(element, "name", diagram.name);
  if (diagram.stopsWhileDown) writeText(element, "while-down", "stop");
  put(element, "crews", diagram.crews);
  writeRequirements(element, diagram.requirements);
  if (diagram.inPosition) putPosition(element.append_child("in"), diagram.inPosition);
  if (diagram.outPosition || !attributesStatedBy(diagram.out).empty()) {
    NodeWriter(element.append_child("out"), diagram.out, parts).write(diagram.outPosition);
  }
  for (const Node& node : diagram.nodes) writeNode(element, node, parts);
  for (const CommonCause& cause : diagram.commonCauses) writeCause(element.append_child("common-cause"), cause);
  for (const PlannedWork& work : diagram.plannedWork) writeWork(element.append_child("maintenance"), work);
  if (diagram.blackout) writeBlackout(element.append_child("blackout"), *diagram.blackout);
  for (const Link& link : diagram.links) writeLink(element.append_child("link"), link);
  for (const Note& note : diagram.notes) {
    const xml_node child = element.append_child("note");
    putPosition(child, note.position);
    child.text().set(printable(note.text).c_str());
  }
}

}  // namespace rbd
