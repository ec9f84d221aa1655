#include "fileformat/word/story.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string_view>

#include "fileformat/text.h"
#include "fileformat/word/markup.h"
#include "graph/overloaded.h"

namespace rbd::word {
namespace {

constexpr const char* standardAddress = "http://schemas.openxmlformats.org/";

void addCharacters(pugi::xml_node run, const char* element, std::string_view text) {
  addElement(run, element, {{"xml:space", "preserve"}}).text() = std::string(text).c_str();
}

void addText(pugi::xml_node paragraph, const Text& text) {
  if (text.text.empty()) return;
  const pugi::xml_node run = addElement(paragraph, "w:r");
  if (const char* style = idOf(text.emphasis)) addValue(addElement(run, "w:rPr"), "w:rStyle", style);
  const std::string plain = printable(text.text);
  for (std::string_view rest = plain; !rest.empty();) {
    const std::size_t length = std::min(rest.find_first_of("\t\r\n"), rest.size());
    if (length > 0) {
      addCharacters(run, "w:t", rest.substr(0, length));
    } else if (!rest.starts_with("\r\n")) {
      addElement(run, rest.front() == '\t' ? "w:tab" : "w:br");
    }
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

void addFieldMark(pugi::xml_node run, const char* kind) { addElement(run, "w:fldChar", {{"w:fldCharType", kind}}); }

void addField(pugi::xml_node paragraph, const std::string& instruction, const std::string& untilUpdated) {
  addFieldMark(addElement(paragraph, "w:r"), "begin");
  addCharacters(addElement(paragraph, "w:r"), "w:instrText", ' ' + instruction + ' ');
  addFieldMark(addElement(paragraph, "w:r"), "separate");
  addText(paragraph, {untilUpdated});
  addFieldMark(addElement(paragraph, "w:r"), "end");
}

/// LibreOffice freezes the page numbers within a table of contents, and keeps them up to date outside one. So only
/// Word is told that the list is such a table.
pugi::xml_node addRunForWordAlone(pugi::xml_node paragraph) {
  const pugi::xml_node alternatives = addElement(addElement(paragraph, "w:r"), "mc:AlternateContent");
  const pugi::xml_node choice = addElement(alternatives, "mc:Choice", {{"Requires", "w15"}});
  addElement(alternatives, "mc:Fallback");
  return choice;
}

std::string bookmarkOf(std::size_t heading) { return fmt::format("_Toc{:09}", heading + 1); }

void addWidth(pugi::xml_node parent, const char* element, double points) {
  addElement(parent, element, {{"w:w", twips(points)}, {"w:type", "dxa"}});
}

}  // namespace

Relations::Relations() {
  addElement(document_, "Relationships",
             {{"xmlns", std::string(standardAddress).append("package/2006/relationships")}});
}

std::string Relations::add(const std::string& type, const std::string& target) {
  std::string id = "rId" + std::to_string(++count_);
  addElement(document_.document_element(), "Relationship",
             {{"Id", id}, {"Type", standardAddress + type}, {"Target", target}});
  return id;
}

std::string Relations::bytes() const { return bytesOf(document_); }

void Story::add(const TextBlock& block) {
  pugi::xml_node paragraph = addBlock(root_, block);
  if (block.style != Style::Heading) return;
  const auto index = static_cast<std::size_t>(std::ranges::find(headings_, &block) - headings_.begin());
  const std::string id = std::to_string(index);
  paragraph.insert_move_after(addElement(paragraph, "w:bookmarkStart", {{"w:id", id}, {"w:name", bookmarkOf(index)}}),
                              paragraph.first_child());
  addElement(paragraph, "w:bookmarkEnd", {{"w:id", id}});
}

void Story::add(const Grid& grid) {
  // Tables that touch become one.
  closeTable();
  const pugi::xml_node table = addElement(root_, "w:tbl");
  const pugi::xml_node layout = addElement(table, "w:tblPr");
  addValue(layout, "w:tblStyle", idOf(grid.look));
  addWidth(layout, "w:tblW", std::accumulate(grid.widths.begin(), grid.widths.end(), 0.0));
  addElement(layout, "w:tblLayout", {{"w:type", "fixed"}});
  addElement(layout, "w:tblLook", {{"w:val", grid.hasTitles ? "0620" : "0600"}});
  const pugi::xml_node columns = addElement(table, "w:tblGrid");
  for (const double width : grid.widths) addElement(columns, "w:gridCol", {{"w:w", twips(width)}});
  for (const std::vector<GridCell>& row : grid.rows) addRow(table, grid, row);
}

void Story::addRow(pugi::xml_node table, const Grid& grid, const std::vector<GridCell>& row) {
  const pugi::xml_node line = addElement(table, "w:tr");
  const pugi::xml_node layout = addElement(line, "w:trPr");
  addElement(layout, "w:cantSplit");
  if (grid.hasTitles && &row == grid.rows.data()) addElement(layout, "w:tblHeader");
  const GridCell blank{{{.style = Style::TableText}}};
  auto width = grid.widths.begin();
  for (std::size_t index = 0; width != grid.widths.end(); ++index) {
    const GridCell& own = index < row.size() ? row[index] : blank;
    const pugi::xml_node cell = addElement(line, "w:tc");
    const pugi::xml_node shape = addElement(cell, "w:tcPr");
    const auto next = std::ranges::next(width, static_cast<std::ptrdiff_t>(own.span), grid.widths.end());
    addWidth(shape, "w:tcW", std::accumulate(width, next, 0.0));
    if (next - width > 1) addValue(shape, "w:gridSpan", std::to_string(next - width));
    if (grid.look == Grid::Look::Bare) addValue(shape, "w:vAlign", "center");
    for (const TextBlock& block : (own.blocks.empty() ? blank : own).blocks) addBlock(cell, block);
    width = next;
  }
}

void Story::add(const Contents&) {
  for (std::size_t index = 0; index < headings_.size(); ++index) {
    const pugi::xml_node paragraph = addBlock(root_, {.style = Style::ContentsEntry});
    if (index == 0) {
      addFieldMark(addRunForWordAlone(paragraph), "begin");
      addCharacters(addRunForWordAlone(paragraph), "w:instrText", R"( TOC \o "1-1" \h \z )");
      addFieldMark(addRunForWordAlone(paragraph), "separate");
    }
    const pugi::xml_node link = addElement(paragraph, "w:hyperlink", {{"w:anchor", bookmarkOf(index)}});
    addRuns(link, headings_[index]->runs);
    addText(link, {"\t"});
    addField(link, "PAGEREF " + bookmarkOf(index) + " \\h", {});
    if (index + 1 == headings_.size()) addFieldMark(addRunForWordAlone(addBlock(root_, {Style::Spacer})), "end");
  }
}

bool Story::closeTable() {
  const bool isOpen = std::string_view(root_.last_child().name()) == "w:tbl";
  if (isOpen) addBlock(root_, {Style::Spacer});
  return isOpen;
}

pugi::xml_node Story::endOfSection() {
  // LibreOffice drops an empty paragraph that ends a section, and then muddles the columns if a table comes last.
  if (closeTable()) addBlock(root_, {Style::Spacer});
  return root_.last_child().child("w:pPr");
}

pugi::xml_node Story::addBlock(pugi::xml_node parent, const TextBlock& block) {
  const pugi::xml_node paragraph = addElement(parent, "w:p");
  const pugi::xml_node layout = addElement(paragraph, "w:pPr");
  addValue(layout, "w:pStyle", idOf(block.style));
  if (block.keepsWithNext) addElement(layout, "w:keepNext");
  if (block.startsPage) addElement(layout, "w:pageBreakBefore");
  if (block.isFlushRight) addValue(layout, "w:jc", "right");
  addRuns(paragraph, block.runs);
  return paragraph;
}

void Story::addRuns(pugi::xml_node paragraph, const std::vector<Run>& runs) {
  const Overloaded addRun{[&](const Text& text) { addText(paragraph, text); },
                          [&](Field field) { addField(paragraph, field == Field::Page ? "PAGE" : "NUMPAGES", "1"); },
                          [&](const Picture& picture) { addPicture(addElement(paragraph, "w:r"), picture); }};
  for (const Run& run : runs) std::visit(addRun, run);
}

std::string Story::addMedia(const std::string& name, const std::string& bytes) {
  files_["word/media/" + name] = bytes;
  return relations_.add("officeDocument/2006/relationships/image", "media/" + name);
}

void Story::addPicture(pugi::xml_node run, const Picture& picture) {
  constexpr double unitsPerPoint = 12700;
  const std::string width = std::to_string(std::lround(picture.width * unitsPerPoint));
  const std::string height = std::to_string(std::lround(picture.height * unitsPerPoint));
  // Each picture adds a file, so this is unique among all stories.
  const std::string id = std::to_string(files_.size() + 1);
  const std::string name = "picture" + id;

  const pugi::xml_node frame = addElement(addElement(run, "w:drawing"), "wp:inline",
                                          {{"distT", "0"}, {"distB", "0"}, {"distL", "0"}, {"distR", "0"}});
  addElement(frame, "wp:extent", {{"cx", width}, {"cy", height}});
  addElement(frame, "wp:docPr", {{"id", id}, {"name", name}, {"descr", picture.description}});
  addElement(addElement(frame, "wp:cNvGraphicFramePr"), "a:graphicFrameLocks", {{"noChangeAspect", "1"}});
  const pugi::xml_node data = addElement(addElement(frame, "a:graphic"), "a:graphicData",
                                         {{"uri", std::string(standardAddress) + "drawingml/2006/picture"}});
  const pugi::xml_node whole = addElement(data, "pic:pic");
  const pugi::xml_node names = addElement(whole, "pic:nvPicPr");
  addElement(names, "pic:cNvPr", {{"id", id}, {"name", name}});
  addElement(names, "pic:cNvPicPr");

  const pugi::xml_node fill = addElement(whole, "pic:blipFill");
  const pugi::xml_node image = addElement(fill, "a:blip", {{"r:embed", addMedia(name + ".png", picture.png)}});
  if (!picture.svg.empty()) {
    addElement(addElement(addElement(image, "a:extLst"), "a:ext", {{"uri", "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"}}),
               "asvg:svgBlip",
               {{"xmlns:asvg", "http://schemas.microsoft.com/office/drawing/2016/SVG/main"},
                {"r:embed", addMedia(name + ".svg", picture.svg)}});
  }
  addElement(addElement(fill, "a:stretch"), "a:fillRect");

  const pugi::xml_node shape = addElement(whole, "pic:spPr");
  const pugi::xml_node place = addElement(shape, "a:xfrm");
  addElement(place, "a:off", {{"x", "0"}, {"y", "0"}});
  addElement(place, "a:ext", {{"cx", width}, {"cy", height}});
  addElement(addElement(shape, "a:prstGeom", {{"prst", "rect"}}), "a:avLst");
}

}  // namespace rbd::word
