#include <algorithm>
#include <unordered_map>
#include <utility>

#include "fileformat/files.h"
#include "fileformat/text.h"
#include "fileformat/xml/model.h"
#include "graph/checks/limits.h"

namespace rbd {
namespace {

constexpr int mostLevelsOfDraft = 10 * mostLevels;

std::string_view idOf(pugi::xml_node diagram) { return trimmed(diagram.attribute("id").value()); }
std::string labelOf(const XmlElement& element) { return element.text(element.has("name") ? "name" : "id"); }

std::size_t bytesOf(pugi::xml_node element) {
  std::size_t bytes = 0;
  for (const pugi::xml_attribute attribute : element.attributes()) bytes += std::string_view(attribute.value()).size();
  return bytes;
}

/// Wrong references and diagrams that contain themselves count as empty, and are left to the checks of the project.
class SizeCheck {
 public:
  explicit SizeCheck(const XmlElement& holder)
      : holder_(holder), isDraft_(holder.flag("draft").value_or(false)), unlisted_(holder.node().child("diagram")) {}

  void run() {
    for (const pugi::xml_node part : holder_.node().children("part")) {
      std::size_t bytes = bytesOf(part);
      for (const pugi::xml_node child : part.children()) bytes += bytesOf(child);
      parts_.try_emplace(idOf(part), part, bytes);
    }
    for (const pugi::xml_node diagram : holder_.node().children("diagram")) sizeOf(*find(idOf(diagram)), 0);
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

  /// Lists the diagrams only as far as it must, since a long chain of them is refused near its start.
  Entry* find(std::string_view id) {
    if (const auto found = byId_.find(id); found != byId_.end()) return &found->second;
    while (unlisted_) {
      const pugi::xml_node diagram = std::exchange(unlisted_, unlisted_.next_sibling("diagram"));
      Entry& entry = byId_.try_emplace(idOf(diagram), Entry{holder_.at(diagram)}).first->second;
      if (idOf(diagram) == id) return &entry;
    }
    return nullptr;
  }

  Size sizeOf(Entry& diagram, int depth) {
    if (diagram.size) return *diagram.size;
    diagram.size = Size{};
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

  /// The element itself if it has none. Each block gets a copy, so a short file could fill the memory.
  XmlElement takePartOf(const XmlElement& element) {
    const auto found = parts_.empty() ? parts_.end() : parts_.find(trimmed(element.node().attribute("part").value()));
    if (found == parts_.end()) return element;
    const auto& [part, bytes] = found->second;
    bytesCopied_ += bytes;
    if (bytesCopied_ > mostFileBytes)
      element.refuse(tr("With its parts written out, the file passes the limit of 64 MB."));
    return element.at(part);
  }

  /// A draft must open to be put right, so only the items written in it count, and it may nest deeper.
  void add(const XmlElement& element, int depth, Size& size) {
    if (element.name() == "link") return;
    const XmlElement part = takePartOf(element);
    const double units =
        isDraft_ ? 1 : (element.has("count") ? element : part).optional("count", parseWhole).value_or(1);
    const bool statesKind = element.has("same-as") || element.has("diagram") || element.node().child("life") ||
                            element.node().child("probability");
    const XmlElement& kind = statesKind ? element : part;
    if (element.name() == "states" || (element.name() == "block" && !kind.has("same-as") && !kind.has("diagram"))) {
      size.items += units;
      return;
    }
    ++size.otherElements;
    Entry* used = kind.has("diagram") ? find(trimmed(kind.node().attribute("diagram").value())) : nullptr;
    if (used == nullptr) return;
    const int deepest = isDraft_ ? mostLevelsOfDraft : mostLevels;
    const Size inner = depth < deepest ? sizeOf(*used, depth + 1) : Size{.levels = deepest};
    if (inner.levels >= deepest) element.refuse(checks::tooManyLevels(labelOf(element)));
    if (!isDraft_) size.items += units * inner.items;
    size.levels = std::max(size.levels, inner.levels + 1);
  }

  XmlElement holder_;
  bool isDraft_;
  pugi::xml_node unlisted_;
  std::unordered_map<std::string_view, Entry> byId_;
  std::unordered_map<std::string_view, std::pair<pugi::xml_node, std::size_t>> parts_;
  std::size_t bytesCopied_ = 0;
};

}  // namespace

void checkSize(const XmlElement& holder) { SizeCheck(holder).run(); }

}  // namespace rbd
