#include "library/catalogue.h"

#include <string_view>

#include "fileformat/files.h"
#include "fileformat/xml/input.h"
#include "graph/words.h"
#include "gui/platform/paths.h"
#include "library/data_folder.h"
#include "library/part_file.h"

namespace rbd {
namespace {

std::vector<Example> listedAs(std::string_view kind) {
  const auto folder = dataFolder() / "examples";
  const auto index = folder / "index.xml";
  const XmlInput input(readBytes(index), pathText(index));
  std::vector<Example> all;
  for (const XmlElement& entry : input.root().children({"start", "example"})) {
    if (entry.name() == kind) all.push_back({tr(entry.text("title").c_str()), folder / toPath(entry.text("file"))});
  }
  return all;
}

}  // namespace

std::vector<Part> standardParts() {
  const auto file = dataFolder() / "parts" / "standard.rbdlib";
  std::vector<Part> parts = parseParts(readBytes(file), pathText(file)).parts;
  for (Part& part : parts) {
    for (std::string* text : {&part.category, &part.node.name, &part.node.source}) *text = tr(text->c_str());
  }
  return parts;
}

std::vector<Example> examples() { return listedAs("example"); }

std::vector<Example> startingPoints() { return listedAs("start"); }

}  // namespace rbd
