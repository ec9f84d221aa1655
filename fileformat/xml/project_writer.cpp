#include <algorithm>
#include <string>
#include <utility>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/xml/comments.h"
#include "fileformat/xml/format.h"
#include "fileformat/xml/model.h"
#include "fileformat/xml/study.h"
#include "graph/words.h"
#include "gui/platform/paths.h"

namespace rbd {
namespace {

using pugi::xml_node;

xml_node writeProject(pugi::xml_document& document, const Project& project) {
  xml_node root = document.append_child("project");
  writeText(root, "title", project.title);
  writeText(root, "author", project.author);
  writeText(root, "mission-time", toText(project.missionTime));
  if (project.errorFactor) writeText(root, "error-factor", toText(*project.errorFactor));
  writeText(root, "currency", project.currency);
  if (project.page != PageSetup{}) writePage(root.append_child("page"), project.page);
  if (project.titleBlock != TitleBlock{}) writeTitleBlock(root.append_child("title-block"), project.titleBlock);
  if (!project.conclusion.empty()) root.append_child("conclusion").text().set(printable(project.conclusion).c_str());
  writeRequirements(root, project.requirements);
  writeSharedParts(root, project.parts);
  const PartIndex parts(project.parts);
  for (const Diagram& diagram : project.diagrams) writeDiagram(root, diagram, parts);
  return root;
}

}  // namespace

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
  stateFormat(root);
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
    parseProject(text, pathText(file));
  } catch (const Refusal& refusal) {
    throw Refusal(tr("The project was not saved, because it would not open again. {}", refusal.what()));
  }
  replaceFile(file, text);
}

}  // namespace rbd
