#include <algorithm>
#include <cmath>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/xml/comments.h"
#include "fileformat/xml/model.h"
#include "graph/overloaded.h"
#include "graph/words.h"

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

void putPosition(xml_node element, const std::optional<Point>& position) {
  if (!position || !(std::abs(position->x) <= farthestCoordinate && std::abs(position->y) <= farthestCoordinate))
    return;
  put(element, "x", position->x);
  put(element, "y", position->y);
}

void writeLaw(xml_node element, const Law& law) {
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
}

void writeBody(xml_node element, const Block& block) {
  std::visit(
      Overloaded{[](const NoData&) {},
                 [&](const Ageing& ageing) {
                   writeLaw(element.append_child("life"), ageing.life);
                   if (ageing.repair) writeLaw(element.append_child("repair"), *ageing.repair);
                 },
                 [&](const FixedChance& chance) { put(element.append_child("probability"), "failed", chance.failed); },
                 [&](const Mirror& mirror) { put(element, "same-as", mirror.original); },
                 [&](const SubDiagram& sub) { put(element, "diagram", sub.diagram); }},
      block.behaviour);
}

void writeBody(xml_node, const Junction&) {}
void writeBody(xml_node, const Load&) {}

void writeBody(xml_node element, const Standby& group) {
  for (const Branch& branch : group.branches) {
    const xml_node child = element.append_child("branch");
    for (const Node& block : branch.blocks) writeNode(child, block);
  }
}

void writeBody(xml_node element, const StateModel& model) {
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

void writeAttributes(xml_node element, const Node& node, AttributeInfo::Section first, AttributeInfo::Section last) {
  for (const AttributeInfo& info : allAttributes()) {
    if (info.section < first || info.section > last) continue;
    if (const auto value = statedValue(node, info.attribute)) writeText(element, info.key, valueText(*value));
  }
}

bool hasSpace(const NodeId& id) {
  for (std::string_view rest = id.text(); !rest.empty(); rest.remove_prefix(1)) {
    if (spaceLength(rest) > 0) return true;
  }
  return false;
}

void writeCause(xml_node element, const CommonCause& cause) {
  put(element, "id", cause.id);
  writeText(element, "name", cause.name);
  if (std::ranges::any_of(cause.members, hasSpace)) {
    for (const NodeId& member : cause.members) put(element.append_child("member"), "id", member);
  } else {
    writeText(element, "members", valueText(cause.members));
  }
  put(element, "beta", cause.beta);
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

void writePage(xml_node element, const PageSetup& page) {
  writeText(element, "paper", paperNames.at(static_cast<std::size_t>(page.paper)));
  writeText(element, "orientation", page.landscape ? "landscape" : "portrait");
  writeText(element, "block-data", page.showBlockData ? "true" : "false");
}

xml_node writeProject(pugi::xml_document& document, const Project& project) {
  xml_node root = document.append_child("project");
  put(root, "format", fileFormat);
  writeText(root, "title", project.title);
  writeText(root, "author", project.author);
  put(root, "mission-time", project.missionTime);
  if (project.page != PageSetup{}) writePage(root.append_child("page"), project.page);
  writeRequirements(root, project.requirements);
  for (const Diagram& diagram : project.diagrams) writeDiagram(root, diagram);
  return root;
}

}  // namespace

void writeText(xml_node element, const char* attribute, std::string_view text) {
  if (!text.empty()) element.append_attribute(attribute).set_value(printable(text).c_str());
}

void writeNode(xml_node parent, const Node& node) {
  constexpr std::array elementNames{"block", "junction", "standby", "states", "load"};
  const xml_node element = parent.append_child(elementNames.at(node.body.index()));
  put(element, "id", node.id);
  using enum AttributeInfo::Section;
  writeAttributes(element, node, Identity, Identity);
  std::visit([&](const auto& body) { writeBody(element, body); }, node.body);
  writeAttributes(element, node, Main, Further);
  putPosition(element, node.position);
  writeAttributes(element, node, Remarks, Remarks);
}

void writeDiagram(xml_node parent, const Diagram& diagram) {
  xml_node element = parent.append_child("diagram");
  put(element, "id", diagram.id);
  writeText(element, "name", diagram.name);
  if (diagram.stopsWhileDown) writeText(element, "while-down", "stop");
  put(element, "crews", diagram.crews);
  writeRequirements(element, diagram.requirements);
  if (diagram.inPosition) putPosition(element.append_child("in"), diagram.inPosition);
  if (diagram.outPosition) putPosition(element.append_child("out"), diagram.outPosition);
  for (const Node& node : diagram.nodes) writeNode(element, node);
  for (const CommonCause& cause : diagram.commonCauses) writeCause(element.append_child("common-cause"), cause);
  for (const Link& link : diagram.links) {
    const xml_node child = element.append_child("link");
    put(child, "from", link.from);
    put(child, "to", link.to);
    if (link.bothWays) writeText(child, "both-ways", "true");
  }
  for (const Note& note : diagram.notes) {
    const xml_node child = element.append_child("note");
    putPosition(child, note.position);
    child.text().set(printable(note.text).c_str());
  }
}

std::string xmlText(const pugi::xml_document& document) {
  struct Collector : pugi::xml_writer {
    std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    // pugixml leaves a carriage return in an element's text bare, and a reader would take it for a line end.
    void write(const void* data, std::size_t size) override {
      std::string_view rest(static_cast<const char*>(data), size);
      for (auto at = rest.find('\r'); at != rest.npos; rest.remove_prefix(at + 1), at = rest.find('\r')) {
        text.append(rest.substr(0, at)).append("&#13;");
      }
      text += rest;
    }
  } collector;
  document.save(collector, "  ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
  joinCommentLines(collector.text);
  return std::move(collector.text);
}

std::string projectText(const Project& project) {
  pugi::xml_document document;
  const xml_node root = writeProject(document, project);
  if (!std::ranges::all_of(errorsOf(project), &Problem::unfinished)) writeText(root, "draft", "true");
  writeComments(root, project.comments);
  return xmlText(document);
}

void keepCommentsInPlace(const Project& before, Project& edited) {
  if (edited.comments.empty()) return;
  pugi::xml_document now;
  const xml_node root = writeProject(now, edited);
  if (haveTheirElements(edited.comments, root)) return;
  pugi::xml_document old;
  edited.comments = followed(edited.comments, writeProject(old, before), root);
}

void saveProject(const Project& project, const std::filesystem::path& file) {
  const std::string text = projectText(project);
  try {
    parseProject(text, file.string());
  } catch (const Refusal& refusal) {
    throw Refusal(tr("The project was not saved, because it would not open again. {}", refusal.what()));
  }
  replaceFile(file, text);
}

}  // namespace rbd
