#include <algorithm>
#include <unordered_map>

#include "fileformat/text.h"
#include "fileformat/xml/model.h"
#include "graph/checks/limits.h"

namespace rbd {
namespace {

std::string labelOf(const XmlElement& element) { return element.text(element.has("name") ? "name" : "id"); }

bool isItem(const XmlElement& element) {
  return element.name() == "states" ||
         (element.name() == "block" && !element.has("same-as") && !element.has("diagram"));
}

/// Wrong references and diagrams that contain themselves count as empty, and are left to the checks of the project.
class SizeCheck {
 public:
  explicit SizeCheck(const XmlElement& holder) : isDraft_(holder.flag("draft").value_or(false)) {
    for (const pugi::xml_node diagram : holder.node().children("diagram")) diagrams_.push_back({holder.at(diagram)});
    byId_.reserve(diagrams_.size());
    for (Entry& entry : diagrams_) byId_.try_emplace(trimmed(entry.element.node().attribute("id").value()), &entry);
  }

  void run() {
    for (Entry& entry : diagrams_) sizeOf(entry, 0);
  }

 private:
  struct Size {
    double items = 0;
    int levels = 0;
    /// Those written in the diagram itself that are neither items nor links.
    int otherElements = 0;
  };
  struct Entry {
    XmlElement element;
    std::optional<Size> size;
  };

  Size sizeOf(Entry& diagram, int depth) {
    if (diagram.size) return *diagram.size;
    diagram.size.emplace();
    Size size;
    const auto count = [&](pugi::xml_node node) {
      const XmlElement element = diagram.element.at(node);
      add(element, depth, size);
      if (size.items > mostItems) element.refuse(checks::tooManyItems(labelOf(diagram.element)));
      if (size.otherElements > mostItems) {
        element.refuse(tr("The diagram passes the limit of a million elements besides its items and links."));
      }
    };
    for (const pugi::xml_node node : diagram.element.node().children()) {
      count(node);
      for (const pugi::xml_node branch : node.children("branch")) {
        count(branch);
        std::ranges::for_each(branch.children(), count);
      }
    }
    diagram.size = size;
    return size;
  }

  /// A draft must open to be put right, so only what is written in it counts.
  void add(const XmlElement& element, int depth, Size& size) {
    if (element.name() == "link") return;
    const double units = isDraft_ ? 1 : element.optional("count", parseWhole).value_or(1);
    if (isItem(element)) {
      size.items += units;
      return;
    }
    ++size.otherElements;
    if (isDraft_ || !element.has("diagram")) return;
    const auto used = byId_.find(trimmed(element.node().attribute("diagram").value()));
    if (used == byId_.end()) return;
    const Size inner = depth < mostLevels ? sizeOf(*used->second, depth + 1) : Size{.levels = mostLevels};
    if (inner.levels >= mostLevels) element.refuse(checks::tooManyLevels(labelOf(element)));
    size.items += units * inner.items;
    size.levels = std::max(size.levels, inner.levels + 1);
  }

  bool isDraft_;
  std::vector<Entry> diagrams_;
  std::unordered_map<std::string_view, Entry*> byId_;
};

}  // namespace

void checkSize(const XmlElement& holder) { SizeCheck(holder).run(); }

}  // namespace rbd
