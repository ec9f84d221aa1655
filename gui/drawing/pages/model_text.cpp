#include "gui/drawing/pages/model_text.h"

#include <algorithm>

#include "fileformat/shown_text.h"
#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "library/data_source.h"

namespace rbd {
namespace {

std::vector<std::string> grouped(const Diagram& diagram, std::string (*textOf)(const Node&), const char* form) {
  std::vector<std::string> order;
  std::map<std::string, std::vector<std::string>> names;
  const auto add = [&](const Node& node) {
    const std::string text = textOf(node);
    if (text.empty()) return;
    if (!names.contains(text)) order.push_back(text);
    names[text].push_back(node.id == outId ? nameAt(diagram, outId) : labelOf(node));
  };
  forEachNode(diagram, add);
  add(diagram.out);
  for (std::string& text : order) text = tr(form, listText(names[text]), text);
  return order;
}

}  // namespace

std::string sourceText(const Node& node) {
  const std::optional<std::string> origin = originOfChanged(node.source);
  if (!origin) return node.source;
  return isAssumed(*origin) ? tr("Assumed") : tr("Adapted from: {}", *origin);
}

std::vector<std::string> notesOf(const Diagram& diagram) {
  return grouped(diagram, [](const Node& node) { return node.note; }, forTranslation("{}: {}"));
}

std::vector<std::string> sourcesOf(const Diagram& diagram) {
  return grouped(diagram, sourceText, forTranslation("Data for {}: {}"));
}

std::string typedText(Duration time) {
  return shownText(Duration{time.amount, time.unit == TimeUnit::Bare ? TimeUnit::Hour : time.unit});
}

void Mentions::add(const std::string& text, const Diagram& diagram) {
  Diagrams& diagrams = diagrams_[text];
  if (diagrams.empty()) order_.push_back(text);
  if (std::ranges::count(diagrams, &diagram) == 0) diagrams.push_back(&diagram);
}

std::string Mentions::qualified(const std::string& text, std::size_t usual) const {
  if (diagramsOf(text).size() == usual) return text;
  std::vector<std::string> names;
  for (const Diagram* diagram : diagramsOf(text)) names.push_back(labelOf(*diagram));
  return tr("{} (in {})", text, andText(names));
}

}  // namespace rbd
