#include "fileformat/xml/expanded_count.h"

#include <algorithm>
#include <unordered_map>

#include "fileformat/text.h"
#include "graph/checks.h"
#include "graph/words.h"

namespace rbd {
namespace {

class Counter {
 public:
  explicit Counter(const XmlElement& project) : project_(project) {
    for (const pugi::xml_node diagram : project.node().children("diagram")) {
      diagrams_.try_emplace(trimmed(diagram.attribute("id").value()), Entry{diagram});
    }
  }

  double itemsOf(std::string_view id, int depth) {
    const auto found = diagrams_.find(trimmed(id));
    if (found == diagrams_.end() || depth > mostLevels) return 0;
    Entry& entry = found->second;
    if (entry.items) return *entry.items;
    entry.items = 0;
    double items = 0;
    const auto add = [&](pugi::xml_node node) {
      items += itemsOf(node, depth);
      if (items <= mostItems) return;
      project_.at(node).refuse(
          tr("With its counts and sub-diagrams expanded, \"{}\" passes the limit of a million items.",
             entry.diagram.attribute("name").as_string(entry.diagram.attribute("id").value())));
    };
    for (const pugi::xml_node node : entry.diagram.children()) {
      add(node);
      for (const pugi::xml_node branch : node.children("branch")) std::ranges::for_each(branch.children(), add);
    }
    entry.items = items;
    return items;
  }

 private:
  struct Entry {
    pugi::xml_node diagram;
    std::optional<double> items;
  };

  double itemsOf(pugi::xml_node node, int depth) {
    const std::string_view name = node.name();
    if (name != "block" || node.attribute("same-as")) return name == "states" ? 1 : 0;
    const pugi::xml_attribute sub = node.attribute("diagram");
    return std::max(node.attribute("count").as_int(), 1) * (sub ? itemsOf(sub.value(), depth + 1) : 1);
  }

  const XmlElement& project_;
  std::unordered_map<std::string_view, Entry> diagrams_;
};

}  // namespace

void checkExpandedCount(const XmlElement& project) {
  if (project.node().attribute("draft")) return;
  Counter counter(project);
  for (const pugi::xml_node diagram : project.node().children("diagram"))
    counter.itemsOf(diagram.attribute("id").value(), 0);
}

}  // namespace rbd
