#include "library/translations.h"

#include <algorithm>
#include <initializer_list>

#include "fileformat/files.h"
#include "graph/errors.h"
#include "graph/language.h"
#include "graph/words.h"
#include "library/catalogue.h"
#include "library/data_folder.h"

namespace rbd {
namespace {

void translateEach(std::initializer_list<std::string*> texts) {
  for (std::string* text : texts) *text = libraryText(*text);
}

}  // namespace

void useShippedCatalogues() {
  setCatalogueSource([](Language language) {
    try {
      return readBytes(dataFolder().parent_path() / "locale" / infoOf(language).code / "LC_MESSAGES" /
                       (std::string(textDomain) + ".mo"));
    } catch (const Refusal&) {
      return std::string();
    }
  });
}

std::string libraryText(const std::string& english) { return tr(("library|" + english).c_str()); }

void translateShipped(Node& node) {
  translateEach({&node.name, &node.source, &node.note});
  if (auto* group = node.as<Standby>()) {
    for (Branch& branch : group->branches) {
      for (Node& block : branch.blocks) translateShipped(block);
    }
  } else if (auto* model = node.as<StateModel>()) {
    for (State& state : model->states) translateEach({&state.name});
  } else if (auto* block = node.as<Block>(); block && block->sizedFor) {
    for (BatteryLoad& load : block->sizedFor->loads) translateEach({&load.name});
  }
}

void translateShipped(Diagram& diagram) {
  translateEach({&diagram.name});
  for (Node& node : diagram.nodes) translateShipped(node);
  translateShipped(diagram.out);
  for (CommonCause& cause : diagram.commonCauses) translateEach({&cause.name});
  for (PlannedWork& work : diagram.plannedWork) translateEach({&work.name});
  for (Note& note : diagram.notes) translateEach({&note.text});
}

void translateShipped(Project& project) {
  translateEach({&project.title, &project.conclusion});
  for (Node& part : project.parts) translateShipped(part);
  for (Diagram& diagram : project.diagrams) translateShipped(diagram);
}

bool isShippedProject(std::string_view bytes) {
  const auto isIt = [&](const Example& shipped) { return readBytes(shipped.file) == bytes; };
  return std::ranges::any_of(examples(), isIt) || std::ranges::any_of(startingPoints(), isIt);
}

}  // namespace rbd
