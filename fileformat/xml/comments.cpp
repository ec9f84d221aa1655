#include "fileformat/xml/comments.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "fileformat/text.h"
#include "graph/parts.h"
#include "graph/words.h"

namespace rbd {
namespace {

using pugi::xml_node;
using Place = Comment::Place;

/// Starts a comment that is to stay on the line before. No text that is written can hold it.
constexpr char besideMark = '\1';

std::string attributeOf(xml_node element, const char* name) {
  return std::string(trimmed(element.attribute(name).value()));
}

// Only what is written back as it was read can tell elements apart, so no quantity does.
std::vector<std::string> keyOf(xml_node element) {
  const std::string_view tag = element.name();
  if (element.attribute("id")) return {attributeOf(element, "id")};
  if (element.attribute("from")) return {attributeOf(element, "from"), attributeOf(element, "to")};
  if (tag == "requirement") return {folded(attributeOf(element, "figure"))};
  if (tag == "branch") return {attributeOf(element.first_child(), "id")};
  if (tag != "note") return {};
  std::string text;
  for (const xml_node piece : element.children()) text += piece.value();
  return {printable(text)};
}

using Visit = std::function<void(xml_node, const ElementAddress&)>;

void forEachElement(xml_node element, const ElementAddress& address, const Visit& visit) {
  visit(element, address);
  std::map<ElementAddress, std::size_t> alike;
  for (const xml_node child : element.children()) {
    const std::string_view tag = child.name();
    if (child.type() != pugi::node_element || element.name() == std::string_view("parts")) continue;
    ElementAddress inner{address.diagram, address.node};
    if (tag == "diagram") {
      inner.diagram = DiagramId(attributeOf(child, "id"));
    } else if (tag == "part") {
      inner = {placeOfParts, NodeId(attributeOf(child, "id"))};
    } else if (child.attribute("id") && tag != "member" && (address.node.empty() || tag == "block")) {
      inner.node = NodeId(attributeOf(child, "id"));
    } else {
      inner.tag = tag;
      inner.key = keyOf(child);
      const std::size_t earlier = alike[inner]++;
      inner.ordinal = earlier;
    }
    forEachElement(child, inner, visit);
  }
}

using Elements = std::map<ElementAddress, xml_node>;

Elements elementsOf(xml_node root) {
  Elements elements;
  forEachElement(root, {},
                 [&](xml_node element, const ElementAddress& address) { elements.emplace(address, element); });
  return elements;
}

/// The element itself if it is there, or else its node, its diagram or the root.
ElementAddress nearestTo(const ElementAddress& address, const Elements& elements) {
  for (const ElementAddress& wider : {address, {address.diagram, address.node}, {address.diagram}}) {
    if (elements.contains(wider)) return wider;
  }
  return {};
}

std::string descriptionOf(xml_node element) {
  std::vector<std::string> key = keyOf(element);
  for (std::string& word : key) word = inQuotes(word);
  return fmt::format("{}{}{}", element.name(), key.empty() ? "" : " ", fmt::join(key, " → "));
}

/// Finds what has become of the elements that an edit took from their addresses.
class Heirs {
 public:
  Heirs(const Elements& before, const Elements& after) : before_(before), after_(after) {
    for (const auto& [address, element] : after) {
      if (before.contains(address)) continue;
      newcomers_.emplace(element, address);
      if (!before.contains({address.diagram})) newDiagrams_.insert(address.diagram);
    }
  }

  std::optional<ElementAddress> of(const ElementAddress& gone) const {
    const auto moved = inNewDiagram(gone);
    return moved ? moved : changedInPlace(gone);
  }

 private:
  std::optional<ElementAddress> inNewDiagram(ElementAddress gone) const {
    if (!after_.contains({gone.diagram})) return std::nullopt;
    for (const DiagramId& diagram : newDiagrams_) {
      gone.diagram = diagram;
      if (after_.contains(gone)) return gone;
    }
    return std::nullopt;
  }

  // A retyped note, or a wire that was turned round: a newcomer has its very place in a list of the same length.
  std::optional<ElementAddress> changedInPlace(const ElementAddress& gone) const {
    const auto holder = after_.find({gone.diagram, gone.node});
    if (gone.tag.empty() || holder == after_.end()) return std::nullopt;
    const char* tag = gone.tag.c_str();
    const xml_node element = before_.at(gone);
    xml_node inItsPlace;
    xml_node now = holder->second.child(tag);
    for (const xml_node was : element.parent().children(tag)) {
      if (!now) return std::nullopt;
      if (was == element) inItsPlace = now;
      now = now.next_sibling(tag);
    }
    const auto heir = newcomers_.find(inItsPlace);
    if (now || heir == newcomers_.end()) return std::nullopt;
    const bool isAkin = gone.key.size() < 2 || std::ranges::find_first_of(gone.key, heir->second.key) != gone.key.end();
    return isAkin ? std::optional(heir->second) : std::nullopt;
  }

  const Elements& before_;
  const Elements& after_;
  std::map<xml_node, ElementAddress> newcomers_;
  std::set<DiagramId> newDiagrams_;
};

void fill(xml_node node, const Comment& comment, bool isBeside) {
  const std::string text = printable(comment.text);
  if (!comment.isInstruction) {
    node.set_value((isBeside ? besideMark + text : text).c_str());
    return;
  }
  const std::size_t space = text.find(' ');
  node.set_name(text.substr(0, space).c_str());
  if (space != text.npos) node.set_value(text.substr(space + 1).c_str());
}

}  // namespace

std::vector<Comment> readComments(const XmlElement& root) {
  std::vector<Comment> comments;
  if (!root.input().hasComments()) return comments;
  forEachElement(root.node(), {}, [&](xml_node element, const ElementAddress& address) {
    for (const Comment& comment : root.input().commentsAt(element)) comments.emplace_back(comment).element = address;
  });
  return comments;
}

void writeComments(xml_node root, const std::vector<Comment>& comments) {
  if (comments.empty()) return;
  const Elements elements = elementsOf(root);
  std::map<xml_node, xml_node> lastAfter;
  for (const Comment& comment : comments) {
    const ElementAddress address = nearestTo(comment.element, elements);
    const Place place = address == comment.element ? comment.place : Place::AtEnd;
    const pugi::xml_node_type type = comment.isInstruction ? pugi::node_pi : pugi::node_comment;
    xml_node element = elements.at(address);
    if (place == Place::Before) {
      fill(element.parent().insert_child_before(type, element), comment, false);
    } else if (place == Place::AtEnd) {
      fill(element.append_child(type), comment, false);
    } else {
      xml_node& last = lastAfter.try_emplace(element, element).first->second;
      last = element.parent().insert_child_after(type, last);
      fill(last, comment, place == Place::Beside);
    }
  }
}

void joinCommentLines(std::string& text) {
  if (text.find(besideMark) == text.npos) return;
  constexpr std::string_view opening = "<!--";
  std::string joined;
  for (const char letter : text) {
    if (letter != besideMark) {
      joined += letter;
      continue;
    }
    joined.resize(joined.find_last_not_of(" \n", joined.size() - opening.size() - 1) + 1);
    joined.append(" ").append(opening);
  }
  text = std::move(joined);
}

bool haveTheirElements(const std::vector<Comment>& comments, xml_node root) {
  std::set<ElementAddress> missing;
  for (const Comment& comment : comments) missing.insert(comment.element);
  forEachElement(root, {}, [&](xml_node, const ElementAddress& address) { missing.erase(address); });
  return missing.empty();
}

std::vector<Comment> followed(const std::vector<Comment>& comments, xml_node before, xml_node after) {
  const Elements old = elementsOf(before);
  const Elements now = elementsOf(after);
  const Heirs heirs(old, now);
  std::vector<Comment> kept;
  std::vector<Comment> leftOver;
  std::optional<ElementAddress> lastRemarked;
  for (Comment comment : comments) {
    const bool isGone = old.contains(comment.element) && !now.contains(comment.element);
    if (const auto heir = isGone ? heirs.of(comment.element) : comment.element) {
      comment.element = *heir;
      kept.push_back(std::move(comment));
      continue;
    }
    const ElementAddress holder = nearestTo(comment.element, now);
    if (lastRemarked != comment.element) {
      const std::string inner = descriptionOf(old.at(comment.element));
      const ElementAddress node{comment.element.diagram, comment.element.node};
      const bool isInLostNode = node != comment.element && !node.node.empty() && node != holder;
      leftOver.push_back(remarkOnRemoved(isInLostNode ? descriptionOf(old.at(node)) + ", " + inner : inner, holder));
    }
    lastRemarked = std::exchange(comment.element, holder);
    comment.place = Place::AtEnd;
    leftOver.push_back(std::move(comment));
  }
  kept.insert(kept.end(), leftOver.begin(), leftOver.end());
  return kept;
}

Comment remarkOnRemoved(const std::string& element, const ElementAddress& holder) {
  return {" " + tr("At {}, since removed:", element) + " ", holder, Place::AtEnd};
}

}  // namespace rbd
