#include "fileformat/xml/input.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "fileformat/attribute_text.h"
#include "fileformat/encoding.h"
#include "fileformat/files.h"
#include "fileformat/text.h"
#include "fileformat/xml/strictness.h"
#include "graph/words.h"

namespace rbd {
namespace {

std::string declaredEncoding(std::string_view bytes) {
  std::string_view declaration = trimmed(bytes).substr(0, 200);
  declaration = declaration.starts_with("<?xml") ? declaration.substr(0, declaration.find("?>")) : "";
  const auto open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == declaration.npos) return "UTF-8";
  declaration.remove_prefix(open + 1);
  const std::string name(trimmed(declaration.substr(0, declaration.find_first_of("\"'"))));
  // A declaration that reads as ASCII isn't in UTF-16, whatever it says: the file was saved again as UTF-8.
  return folded(name).starts_with("utf") ? "UTF-8" : name;
}

constexpr std::size_t mostElements = 4'000'000;

std::size_t elementsIn(const std::string& text) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); ++at) count += text[at] == '<' && text[at + 1] != '/' ? 1 : 0;
  return count;
}

std::vector<std::uint32_t> lineEndsIn(const std::string& text) {
  std::vector<std::uint32_t> ends;
  for (auto at = text.find('\n'); at != text.npos; at = text.find('\n', at + 1))
    ends.push_back(static_cast<std::uint32_t>(at));
  const auto feeds = std::ssize(ends);
  for (auto at = text.find('\r'); at != text.npos; at = text.find('\r', at + 1)) {
    if (text[at + 1] != '\n') ends.push_back(static_cast<std::uint32_t>(at));
  }
  std::ranges::inplace_merge(ends, ends.begin() + feeds);
  return ends;
}

std::string decoded(std::string_view bytes, const std::string& fileName) {
  const auto marked = markedEncoding(bytes);
  return decode(bytes, marked ? *marked : declaredEncoding(bytes), fileName);
}

/// The rest of the line, from the start of the tag that holds this place.
std::string_view tagAround(std::string_view text, std::size_t place) {
  constexpr std::size_t mostBefore = 50;
  const std::size_t start = std::min(text.find_last_of("<\r\n", place), place);
  std::string_view tag = trimmed(text.substr(place - std::min(place - start, mostBefore)));
  while (!tag.empty() && (tag[0] & 0xc0) == 0x80) tag.remove_prefix(1);
  return tag.substr(0, tag.find_first_of("\r\n"));
}

bool isText(pugi::xml_node node) { return node.type() == pugi::node_pcdata || node.type() == pugi::node_cdata; }

/// The next element in the order of the file.
pugi::xml_node elementAfter(pugi::xml_node node) {
  pugi::xml_node next = node;
  do {
    pugi::xml_node step = next.first_child();
    for (; !step && next; next = next.parent()) step = next.next_sibling();
    next = step;
  } while (next && next.type() != pugi::node_element);
  return next;
}

Comment commentIn(pugi::xml_node node, Comment::Place place) {
  const bool isInstruction = node.type() == pugi::node_pi;
  std::string text = node.value();
  if (isInstruction) text = node.name() + (text.empty() ? "" : " " + text);
  std::erase(text, '\r');
  return {.text = printable(text), .place = place, .isInstruction = isInstruction};
}

bool isAmong(std::string_view name, XmlElement::Names names) { return std::ranges::find(names, name) != names.end(); }

}  // namespace

XmlInput::XmlInput(std::string_view bytes, std::string fileName) : fileName_(std::move(fileName)) {
  if (bytes.size() > mostFileBytes) throw Refusal(tr("{}: The file is larger than the limit of 64 MB.", fileName_));
  text_ = decoded(bytes, fileName_);
  if (trimmed(text_).empty()) refuseAt(fileName_, 1, tr("The file is empty."));
  lineEnds_ = lineEndsIn(text_);
  if (text_.size() > mostElements && elementsIn(text_) > mostElements) {
    throw Refusal(tr("{}: The file passes the limit of four million XML elements.", fileName_));
  }
  const bool isDoubtful = mayHoldBadReference(text_);
  const auto lastTag = static_cast<std::ptrdiff_t>(text_.rfind('>'));
  // As a fragment, text outside the root is kept, to be refused. The parser overwrites the last byte, so that must
  // be a spare one.
  if (!text_.ends_with('\n')) text_ += '\n';
  constexpr unsigned options = pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_fragment |
                               pugi::parse_comments | pugi::parse_pi | pugi::parse_doctype;
  const auto parsed = document_.load_buffer_inplace(text_.data(), text_.size(), options, pugi::encoding_utf8);
  if (!parsed) {
    const std::ptrdiff_t place = std::min(parsed.offset, std::ssize(text_) - 2);
    if (parsed.offset > lastTag) {
      refuseAt(fileName_, lineAt(place),
               tr("The file ends too soon: it was cut short, or a closing tag or quotation mark is missing."));
    }
    // The parser has written over its copy of the text.
    refuseAt(fileName_, lineAt(place),
             tr("{} is not well-formed XML: {}.", inQuotes(tagAround(decoded(bytes, fileName_), place)),
                parsed.description()));
  }
  requireOneRoot();
  for (pugi::xml_node node = document_; node; node = elementAfter(node)) {
    if (const pugi::xml_attribute twice = repeatedAttributeOf(node)) {
      refuseAt(fileName_, lineOf(twice), tr("<{}> has the attribute {} twice.", node.name(), inQuotes(twice.name())));
    }
    sift(node);
  }
  if (const auto fault = isDoubtful ? badReferenceIn(decoded(bytes, fileName_) + '\n') : std::nullopt) {
    refuseAt(fileName_, lineAt(static_cast<std::ptrdiff_t>(fault->offset)), fault->cause);
  }
}

// Takes the DTD and the comments out from among the children. A comment belongs to the element that ends on its line,
// or else to the next one.
void XmlInput::sift(pugi::xml_node parent) {
  using Place = Comment::Place;
  std::vector<pugi::xml_node> waiting;
  pugi::xml_node previous;
  bool holdsText = false;
  const auto settle = [&](pugi::xml_node next) {
    bool isBeside = !previous.empty();
    for (const pugi::xml_node node : waiting) {
      isBeside = isBeside && node.type() == pugi::node_comment && !startsItsLine(node) &&
                 (!next || lineOf(next) != lineOf(node));
      const auto [element, place] = isBeside              ? std::pair(previous, Place::Beside)
                                    : next                ? std::pair(next, Place::Before)
                                    : parent == document_ ? std::pair(previous, Place::After)
                                                          : std::pair(parent, holdsText ? Place::Before : Place::AtEnd);
      comments_[element].push_back(commentIn(node, place));
      parent.remove_child(node);
    }
    waiting.clear();
    previous = next;
  };
  for (pugi::xml_node next = parent.first_child(); next;) {
    const pugi::xml_node node = std::exchange(next, next.next_sibling());
    if (node.type() == pugi::node_element) {
      settle(node);
    } else if (isText(node)) {
      holdsText = true;
    } else if (node.type() == pugi::node_doctype) {
      checkDoctype(node);
      parent.remove_child(node);
    } else {
      waiting.push_back(node);
    }
  }
  settle({});
}

void XmlInput::checkDoctype(pugi::xml_node doctype) const {
  if (const auto fault = declarationIn(doctype.value())) {
    refuseAt(fileName_, lineAt(doctype.offset_debug() + static_cast<std::ptrdiff_t>(fault->offset)), fault->cause);
  }
}

bool XmlInput::startsItsLine(pugi::xml_node comment) const {
  const auto opening = static_cast<std::size_t>(comment.offset_debug()) - std::string_view("<!--").size();
  const std::size_t before = std::string_view(text_).substr(0, opening).find_last_not_of(" \t");
  return before == text_.npos || text_[before] == '\n' || text_[before] == '\r';
}

std::span<const Comment> XmlInput::commentsAt(pugi::xml_node element) const {
  const auto found = comments_.find(element);
  return found == comments_.end() ? std::span<const Comment>() : found->second;
}

void XmlInput::requireOneRoot() const {
  for (const pugi::xml_node node : document_.children()) {
    if (isText(node) && !trimmed(node.value()).empty() && trimmed(node.value()) != "\x1a") {
      refuseAt(fileName_, lineOf(node), tr("{} is not XML.", inQuotes(trimmed(node.value()))));
    }
    if (node.type() == pugi::node_element && node != document_.document_element()) {
      refuseAt(fileName_, lineOf(node),
               tr("The element {} stands after the end of the document.", inQuotes(node.name())));
    }
  }
  if (!document_.document_element()) refuseAt(fileName_, 1, tr("The file is empty: it holds no XML element."));
}

XmlElement XmlInput::root() const { return {*this, document_.document_element()}; }

std::size_t XmlInput::lineAt(std::ptrdiff_t offset) const {
  return 1 + (std::ranges::lower_bound(lineEnds_, offset) - lineEnds_.begin());
}

void XmlElement::allowAttributes(Names names, std::span<const std::string_view> more) const {
  for (auto attribute = node_.first_attribute(); attribute; attribute = attribute.next_attribute()) {
    const std::string_view given = attribute.name();
    if (isAmong(given, names) || std::ranges::find(more, given) != more.end()) continue;
    if (given.starts_with("xmlns") || given.starts_with("xsi:")) continue;
    std::vector<std::string_view> all(names);
    all.insert(all.end(), more.begin(), more.end());
    refuseAt(input_->fileName(), input_->lineOf(attribute),
             tr("<{}> has no attribute {}. {}", name(), inQuotes(given), suggestion(given, all)));
  }
}

std::vector<XmlElement> XmlElement::children(Names allowed) const {
  std::vector<XmlElement> elements;
  for (auto node = node_.first_child(); node; node = node.next_sibling()) {
    const XmlElement child(*input_, node);
    if (isText(node)) {
      const std::string_view stray = trimmed(node.value());
      if (stray.empty()) continue;
      const std::string_view before(node.value(), stray.begin());
      refuseAt(input_->fileName(), input_->lineOf(node) + std::ranges::count(before, '\n'),
               tr("The text {} doesn't belong in <{}>.", inQuotes(stray), name()));
    }
    if (!isAmong(child.name(), allowed)) {
      child.refuse(
          tr("<{}> can't hold an element {}. {}", name(), inQuotes(child.name()), suggestion(child.name(), allowed)));
    }
    elements.push_back(child);
  }
  return elements;
}

std::string XmlElement::content() const {
  std::string text;
  for (const pugi::xml_node node : node_.children()) {
    if (!isText(node)) XmlElement(*input_, node).refuse(tr("<{}> holds only text. Write < as &lt;.", name()));
    text += node.value();
  }
  return printable(text);
}

std::string XmlElement::text(const char* attribute) const { return printable(node_.attribute(attribute).value()); }

std::optional<std::size_t> XmlElement::choice(const char* attribute, std::span<const std::string_view> names) const {
  return optional(attribute, [&](std::string_view typed) { return placeAmong(typed, names); });
}

std::optional<bool> XmlElement::flag(const char* attribute) const { return optional(attribute, parseFlag); }

void XmlElement::refuse(const std::string& cause) const { refuseAt(input_->fileName(), input_->lineOf(node_), cause); }

void XmlElement::refuseValue(const char* attribute, const std::string& cause) const {
  refuseAt(input_->fileName(), input_->lineOf(node_.attribute(attribute)),
           fmt::format("<{} {}>: {}", name(), attribute, cause));
}

void XmlElement::refuseMissing(const char* attribute) const {
  refuse(tr("<{}> needs the attribute \"{}\".", name(), attribute));
}

}  // namespace rbd
