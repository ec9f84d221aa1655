#include "library/personal_library.h"

#include <algorithm>
#include <map>
#include <utility>

#include "fileformat/files.h"
#include "fileformat/text.h"
#include "fileformat/xml/comments.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/references.h"
#include "graph/words.h"
#include "gui/platform/paths.h"
#include "library/data_folder.h"

namespace rbd {
namespace {

const std::string& nameOf(const Part& part) { return labelOf(part.node); }

}  // namespace

PersonalLibrary::PersonalLibrary() : file_(userDataFolder() / "library.rbdlib") {}

std::vector<Part> PersonalLibrary::parts() const { return read().parts; }

PartFile PersonalLibrary::read() const {
  std::error_code fault;
  if (!std::filesystem::exists(file_, fault) && !fault) return {};
  try {
    return parseParts(readBytes(file_), pathText(file_));
  } catch (const Refusal& refusal) {
    throw Refusal(
        tr("Your library can't be read. It is left as it is until you mend it or move it away. {}", refusal.what()));
  }
}

void PersonalLibrary::save(const PartFile& content) const {
  const std::string text = partsText(content);
  try {
    parseParts(text, pathText(file_));
  } catch (const Refusal& refusal) {
    throw Refusal(tr("The library was not changed, because it would not open again. {}", refusal.what()));
  }
  std::error_code reportedByTheWrite;
  std::filesystem::create_directories(file_.parent_path(), reportedByTheWrite);
  replaceFile(file_, text);
}

void PersonalLibrary::add(const Part& part) const {
  PartFile content = read();
  const auto namesake = std::ranges::find(content.parts, nameOf(part), nameOf);
  if (namesake == content.parts.end()) {
    content.parts.push_back(part);
  } else {
    const Part old = std::exchange(*namesake, part);
    namesake->comments = old.comments;
    for (Comment& comment : namesake->comments) {
      if (comment.element.diagram.empty() && comment.element.node == old.node.id) comment.element.node = part.node.id;
    }
  }
  save(content);
}

void PersonalLibrary::remove(const std::string& name) const {
  PartFile content = read();
  for (const Part& part : content.parts) {
    if (nameOf(part) != name || part.comments.empty()) continue;
    content.comments.push_back(remarkOnRemoved("part " + inQuotes(name), {}));
    for (const Comment& comment : part.comments) {
      content.comments.push_back({comment.text, {}, Comment::Place::AtEnd, comment.isInstruction});
    }
  }
  if (std::erase_if(content.parts, [&](const Part& part) { return nameOf(part) == name; }) > 0) save(content);
}

int PersonalLibrary::importFrom(const std::filesystem::path& shared) const {
  PartFile content = read();
  std::vector<Part>& all = content.parts;
  const std::size_t before = all.size();
  std::map<std::string, std::size_t> places;
  for (const Part& part : all) places.emplace(nameOf(part), &part - all.data());
  for (Part& part : parseParts(readBytes(shared), pathText(shared)).parts) {
    const std::string name = nameOf(part);
    for (int number = 2;; ++number) {
      const auto [place, isNew] = places.try_emplace(nameOf(part), all.size());
      if (isNew) all.push_back(part);
      const Part& kept = all[place->second];
      if (kept.node == part.node && kept.diagrams == part.diagrams && kept.parts == part.parts) break;
      part.node.name = fmt::format("{} ({})", name, number);
    }
  }
  if (all.size() > before) save(content);
  return static_cast<int>(all.size() - before);
}

void PersonalLibrary::exportTo(const std::filesystem::path& shared) const { replaceFile(shared, partsText(read())); }

Part partFrom(const Project& project, const Node& node) {
  Diagram alone{.nodes = {node}};
  stopWatchingOutside(alone);
  Part part{tr("My parts"), {}, alone.nodes.front()};
  part.node.position.reset();
  for (const Diagram* used : diagramsUsedBy(project, alone)) part.diagrams.push_back(*used);
  part.parts = partsUsedBy(project, alone, part.diagrams);
  if (const auto fault = faultOf(part))
    throw Refusal(tr("\"{}\" can't be kept as a part on its own. {}", labelOf(node), *fault));
  return part;
}

Part partFrom(const Project& project, const Diagram& diagram) {
  return partFrom(project, Node{freshNodeId({}, diagram.id.text()), Block{SubDiagram{diagram.id}}, labelOf(diagram)});
}

}  // namespace rbd
