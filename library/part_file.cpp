#include "library/part_file.h"

#include "fileformat/text.h"
#include "fileformat/xml/comments.h"
#include "fileformat/xml/format.h"
#include "fileformat/xml/model.h"
#include "graph/checks.h"
#include "graph/words.h"

namespace rbd {
namespace {

Part readPart(const XmlElement& element) {
  element.allowAttributes({"category", "keywords"});
  checkSize(element);
  Part part{element.text("category"), element.text("keywords")};
  part.parts = readSharedParts(element);
  const PartIndex shared(part.parts);
  int nodes = 0;
  for (const XmlElement& child :
       element.children({"block", "standby", "states", "junction", "load", "diagram", "part"})) {
    if (child.name() == "diagram") {
      part.diagrams.push_back(readDiagram(child, shared));
    } else if (child.name() != "part") {
      part.node = readNode(child, shared);
      ++nodes;
    }
  }
  if (nodes != 1) element.refuse(tr("A <part> holds exactly one block, standby group, state model or load."));
  if (const auto fault = faultOf(part)) element.refuse(*fault);
  part.comments = readComments(element);
  return part;
}

}  // namespace

std::optional<std::string> faultOf(const Part& part) {
  Project project;
  project.diagrams = part.diagrams;
  project.parts = part.parts;
  // No file can give a diagram an id that starts with a space.
  project.diagrams.push_back({.id = DiagramId(" part"), .name = part.node.name, .nodes = {part.node}});
  for (const Problem& error : errorsOf(project)) {
    if (!error.unfinished) return error.message;
  }
  return std::nullopt;
}

PartFile parseParts(std::string_view bytes, const std::string& fileName) {
  const XmlInput input(bytes, fileName);
  const XmlElement root = input.root();
  if (root.name() != "parts") root.refuse(tr("A library starts with <parts>, not {}.", inQuotes(root.name())));
  refuseNewerFormat(root);
  root.allowAttributes({"format"});
  std::vector<Part> parts;
  for (const XmlElement& element : root.children({"part"})) parts.push_back(readPart(element));
  refuseUnderstatedFormat(root);
  return {std::move(parts), readComments(root)};
}

std::string partsText(const PartFile& file) {
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("parts");
  for (const Part& part : file.parts) {
    const pugi::xml_node element = root.append_child("part");
    writeText(element, "category", part.category);
    writeText(element, "keywords", part.keywords);
    writeSharedParts(element, part.parts);
    const PartIndex shared(part.parts);
    writeNode(element, part.node, shared);
    for (const Diagram& diagram : part.diagrams) writeDiagram(element, diagram, shared);
    writeComments(element, part.comments);
  }
  stateFormat(root);
  writeComments(root, file.comments);
  return xmlText(document);
}

}  // namespace rbd
