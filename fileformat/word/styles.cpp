#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "fileformat/word/markup.h"

namespace rbd::word {
namespace {

constexpr const char* typeface = "Calibri";
constexpr double bodySize = 10;

struct BlockStyle {
  Style style;
  const char* id;
  /// Word knows its own styles by these English names, and shows them in the user's language.
  const char* name;
  double size;
  double spaceBefore;
  double spaceAfter;
  Emphasis emphasis = Emphasis::None;
  bool keepsWithNext = false;
};

using enum Emphasis;

constexpr std::array<BlockStyle, 19> blockStyles{{
    {Style::Body, "Normal", "Normal", bodySize, 0, 5},
    {Style::Title, "Title", "Title", 28, 24, 18, Strong, true},
    {Style::Heading, "Heading1", "heading 1", 15, 0, 5, Strong, true},
    {Style::Subheading, "Heading2", "heading 2", 11.5, 8, 3, Strong, true},
    {Style::ContentsHeading, "TOCHeading", "TOC Heading", 15, 20, 5, Strong, true},
    {Style::ContentsEntry, "TOC1", "toc 1", bodySize, 0, 3},
    {Style::Bullet, "ListBullet", "List Bullet", bodySize, 0, 3},
    {Style::Remark, "Remark", "Remark", 8.5, 2, 5, Soft},
    {Style::FigureLabel, "FigureLabel", "Figure Label", bodySize, 8, 0, Strong, true},
    {Style::Figure, "Figure", "Figure", 15, 0, 0, Strong},
    {Style::ForemostFigure, "ForemostFigure", "Foremost Figure", 22, 0, 0, Strong},
    {Style::Picture, "Picture", "Picture", 1, 3, 5},
    {Style::Drawing, "Drawing", "Drawing", 1, 0, 0},
    {Style::Caption, "Caption", "caption", 8, 2, 4, Soft},
    {Style::TableText, "TableText", "Table Text", 9, 0, 0},
    {Style::TableHeading, "TableHeading", "Table Heading", 9, 0, 0, Strong, true},
    {Style::FieldLabel, "FieldLabel", "Field Label", 8, 0, 1, Soft},
    {Style::Footer, "Footer", "footer", 8, 0, 0, Soft},
    {Style::Spacer, "Spacer", "Spacer", 1, 0, 0},
}};

std::string hexOf(unsigned colour) { return fmt::format("{:06X}", colour); }

pugi::xml_node addStyle(pugi::xml_node styles, const char* type, const char* id, const char* name) {
  const pugi::xml_node style = addElement(styles, "w:style", {{"w:type", type}, {"w:styleId", id}});
  addValue(style, "w:name", name);
  return style;
}

/// A size of 0 is that of the text around.
void addLetterLook(pugi::xml_node style, Emphasis emphasis, double size, const Palette& palette) {
  const pugi::xml_node look = addElement(style, "w:rPr");
  if (emphasis == Strong || emphasis == Good || emphasis == Bad) addElement(look, "w:b");
  if (emphasis != None && emphasis != Strong)
    addValue(look, "w:color", hexOf(emphasis == Good ? palette.good : emphasis == Bad ? palette.bad : palette.softInk));
  if (size > 0) addValue(look, "w:sz", std::to_string(std::lround(2 * size)));
}

void addBorder(pugi::xml_node borders, const char* side, unsigned colour, int eighthsOfAPoint = 4) {
  addElement(
      borders, side,
      {{"w:val", "single"}, {"w:sz", std::to_string(eighthsOfAPoint)}, {"w:space", "0"}, {"w:color", hexOf(colour)}});
}

void addDefaults(pugi::xml_node styles, const Report& report) {
  const pugi::xml_node defaults = addElement(styles, "w:docDefaults");
  const pugi::xml_node look = addElement(addElement(defaults, "w:rPrDefault"), "w:rPr");
  addElement(look, "w:rFonts", {{"w:ascii", typeface}, {"w:hAnsi", typeface}, {"w:cs", typeface}});
  // A colour here would override all others in LibreOffice's tables.
  addValue(look, "w:sz", std::to_string(std::lround(2 * bodySize)));
  addValue(look, "w:lang", report.language);
  addElement(addElement(addElement(defaults, "w:pPrDefault"), "w:pPr"), "w:widowControl");
}

void addBlockStyle(pugi::xml_node styles, const BlockStyle& own, const Report& report) {
  const auto is = [&](auto... some) { return ((own.style == some) || ...); };
  pugi::xml_node style = addStyle(styles, "paragraph", own.id, own.name);
  if (is(Style::Body)) {
    style.append_attribute("w:default") = "1";
  } else {
    addValue(style, "w:basedOn", idOf(Style::Body));
  }
  if (is(Style::Title, Style::Heading, Style::Subheading)) addValue(style, "w:next", idOf(Style::Body));
  addElement(style, "w:qFormat");
  const pugi::xml_node layout = addElement(style, "w:pPr");
  if (own.keepsWithNext) addElement(layout, "w:keepNext");
  if (is(Style::Bullet, Style::Remark)) addElement(layout, "w:keepLines");
  if (is(Style::Bullet)) addValue(addElement(layout, "w:numPr"), "w:numId", "1");
  if (is(Style::Heading, Style::ContentsHeading))
    addBorder(addElement(layout, "w:pBdr"), "w:bottom", report.palette.ink, 6);
  if (is(Style::ContentsEntry)) {
    addElement(addElement(layout, "w:tabs"), "w:tab",
               {{"w:val", "right"}, {"w:leader", "dot"}, {"w:pos", twips(report.pageWidth - 2 * sideMargin)}});
  }
  addElement(layout, "w:spacing", {{"w:before", twips(own.spaceBefore)}, {"w:after", twips(own.spaceAfter)}});
  if (is(Style::Drawing)) {
    addElement(layout, "w:ind", {{"w:left", twips(-overhang)}, {"w:right", twips(-overhang)}});
    addValue(layout, "w:jc", "center");
  }
  if (is(Style::Caption)) addValue(layout, "w:jc", "center");
  if (is(Style::Heading, Style::Subheading)) addValue(layout, "w:outlineLvl", is(Style::Heading) ? "0" : "1");
  addLetterLook(style, own.emphasis, own.size, report.palette);
}

void addGridStyle(pugi::xml_node styles, Grid::Look look, const Palette& palette) {
  const pugi::xml_node style = addStyle(styles, "table", idOf(look), idOf(look));
  const pugi::xml_node layout = addElement(style, "w:tblPr");
  const pugi::xml_node borders = addElement(layout, "w:tblBorders");
  if (look == Grid::Look::Boxed) {
    for (const char* side : {"w:top", "w:left", "w:bottom", "w:right", "w:insideH", "w:insideV"})
      addBorder(borders, side, palette.ink);
  } else if (look == Grid::Look::Ruled) {
    for (const char* side : {"w:bottom", "w:insideH"}) addBorder(borders, side, palette.rule);
  } else {
    addBorder(borders, "w:top", palette.softInk);
  }
  const pugi::xml_node padding = addElement(layout, "w:tblCellMar");
  const double above = look == Grid::Look::Boxed ? 4 : 1.5;
  const double beside = look == Grid::Look::Boxed ? 6 : look == Grid::Look::Ruled ? 3.5 : 0;
  for (const auto& [side, room] : {std::pair("w:top", above), std::pair("w:left", beside), std::pair("w:bottom", above),
                                   std::pair("w:right", beside)})
    addElement(padding, side, {{"w:w", twips(room)}, {"w:type", "dxa"}});
  if (look != Grid::Look::Ruled) return;
  const pugi::xml_node titles = addElement(addElement(style, "w:tblStylePr", {{"w:type", "firstRow"}}), "w:tcPr");
  addBorder(addElement(titles, "w:tcBorders"), "w:bottom", palette.softInk);
  addElement(titles, "w:shd", {{"w:val", "clear"}, {"w:color", "auto"}, {"w:fill", hexOf(palette.shade)}});
}

}  // namespace

const char* idOf(Style style) { return std::ranges::find(blockStyles, style, &BlockStyle::style)->id; }

const char* idOf(Emphasis emphasis) {
  constexpr std::array<const char*, 6> ids{nullptr, "Strong", "Soft", "Detail", "Favourable", "Unfavourable"};
  return ids.at(static_cast<std::size_t>(emphasis));
}

const char* idOf(Grid::Look look) {
  return look == Grid::Look::Ruled ? "StudyTable" : look == Grid::Look::Boxed ? "TitleBlock" : "FooterTable";
}

std::string stylesPart(const Report& report) {
  constexpr double detailSize = 8;
  pugi::xml_document document;
  const pugi::xml_node styles = addWordRoot(document, "w:styles");
  addDefaults(styles, report);
  for (const BlockStyle& style : blockStyles) addBlockStyle(styles, style, report);
  for (const Emphasis emphasis : {Strong, Soft, Detail, Good, Bad}) {
    addLetterLook(addStyle(styles, "character", idOf(emphasis), idOf(emphasis)), emphasis,
                  emphasis == Detail ? detailSize : 0, report.palette);
  }
  for (const Grid::Look look : {Grid::Look::Ruled, Grid::Look::Boxed, Grid::Look::Bare})
    addGridStyle(styles, look, report.palette);
  return bytesOf(document);
}

std::string numberingPart() {
  constexpr double indent = 12;
  pugi::xml_document document;
  const pugi::xml_node numbering = addWordRoot(document, "w:numbering");
  const pugi::xml_node level =
      addElement(addElement(numbering, "w:abstractNum", {{"w:abstractNumId", "0"}}), "w:lvl", {{"w:ilvl", "0"}});
  addValue(level, "w:start", "1");
  addValue(level, "w:numFmt", "bullet");
  addValue(level, "w:pStyle", idOf(Style::Bullet));
  addValue(level, "w:lvlText", "•");
  addValue(level, "w:lvlJc", "left");
  addElement(addElement(level, "w:pPr"), "w:ind", {{"w:left", twips(indent)}, {"w:hanging", twips(indent)}});
  addValue(addElement(numbering, "w:num", {{"w:numId", "1"}}), "w:abstractNumId", "0");
  return bytesOf(document);
}

}  // namespace rbd::word
