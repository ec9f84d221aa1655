#include "library/catalogue.h"

#include <string_view>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "fileformat/xml/input.h"
#include "graph/language.h"
#include "gui/platform/paths.h"
#include "library/data_folder.h"
#include "library/part_file.h"
#include "library/translations.h"

namespace rbd {
namespace {

std::vector<Example> listedAs(std::string_view kind) {
  const auto folder = dataFolder() / "examples";
  const auto index = folder / "index.xml";
  const XmlInput input(readBytes(index), pathText(index));
  std::vector<Example> all;
  for (const XmlElement& entry : input.root().children({"start", "example"})) {
    if (entry.name() == kind) all.push_back({libraryText(entry.text("title")), folder / toPath(entry.text("file"))});
  }
  return all;
}

}  // namespace

std::vector<Part> standardParts() {
  const auto file = dataFolder() / "parts" / "standard.rbdlib";
  std::vector<Part> parts = parseParts(readBytes(file), pathText(file)).parts;
  for (Part& part : parts) {
    // The trade's English names are known everywhere, so they still find the part.
    if (currentLanguage() != Language::English)
      part.keywords += ' ' + libraryText(part.keywords) + ' ' + part.node.name;
    part.category = libraryText(part.category);
    translateShipped(part.node);
    for (Node& used : part.parts) translateShipped(used);
    for (Diagram& diagram : part.diagrams) translateShipped(diagram);
  }
  return parts;
}

Project projectOf(const Example& example) {
  Project project = readProject(example.file);
  translateShipped(project);
  return project;
}

std::vector<Example> examples() { return listedAs("example"); }

std::vector<Example> startingPoints() { return listedAs("start"); }

}  // namespace rbd
