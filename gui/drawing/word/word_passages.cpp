#include "gui/drawing/word/word_passages.h"

#include <algorithm>
#include <string_view>
#include <utility>
#include <variant>

#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/drawing/number_runs.h"
#include "gui/drawing/pages/tiles.h"
#include "gui/drawing/picture_files.h"

namespace rbd {
namespace {

using word::Emphasis;
using word::Style;

/// The pages' typeface at this size is a little wider than the document's in its tables.
constexpr double measuredTextSize = 11.5;

Emphasis emphasisOf(Tone tone) {
  if (tone == Tone::Best || tone == Tone::Pass) return Emphasis::Good;
  if (tone == Tone::Fail) return Emphasis::Bad;
  return tone == Tone::Soft ? Emphasis::Soft : tone == Tone::Strong ? Emphasis::Strong : Emphasis::None;
}

word::TextBlock cellBlock(const Cell& cell, bool hasDetailBelow) {
  word::TextBlock block{Style::TableText, {wordText(signedText(cell), emphasisOf(cell.tone))}};
  const char* before = cell.text.empty() ? "" : hasDetailBelow ? "\n" : "  ";
  if (!cell.detail.empty()) block.runs.emplace_back(wordText(before + cell.detail, Emphasis::Detail));
  return block;
}

word::Picture wordPictureOf(const Strip& strip, double width, double dotsAnInch, const std::string& description) {
  const Extent size{width * pointsPerPixel, strip.height * pointsPerPixel};
  const auto paint = [&](cairo_t* cairo) {
    cairo_scale(cairo, pointsPerPixel, pointsPerPixel);
    paintStrip(cairo, strip, {});
  };
  std::string svg = svgOf(size, paint);
  // Cairo writes some ways of blending as filters and masks, which Word doesn't draw.
  if (svg.find("<filter") != std::string::npos || svg.find("<mask") != std::string::npos) svg.clear();
  return {pngOf(size, dotsAnInch / 72, paint), std::move(svg), size.width, size.height, description};
}

const Table* valuesInPlaceOf(const Content& content, Extent room) {
  const auto* picture = std::get_if<Illustration>(&content);
  return picture && picture->givesWayToValues && picture->givesWayToValues(room) ? &picture->values : nullptr;
}

/// Two charts fill a landscape page.
Strips stripsInDocument(const Content& content, Extent room) {
  constexpr double tallestChart = 310;
  constexpr double aroundChart = 16;
  if (const auto* chart = std::get_if<Chart>(&content))
    return {chartStrip(*chart, {room.width, std::min(tallestChart, room.height / 2 - aroundChart)}, lightTheme())};
  if (const Table* values = valuesInPlaceOf(content, room)) return tableStrips(*values, room.width, lightTheme());
  return passageStrips({.contents = {content}}, room, lightTheme());
}

std::string descriptionOf(const Content& content, const std::string& heading) {
  if (const auto* chart = std::get_if<Chart>(&content)) return chart->title;
  std::string description = heading;
  if (const auto* list = std::get_if<BarList>(&content)) {
    for (const Bar& bar : list->bars) description += (description.empty() ? "" : "; ") + bar.label + ": " + bar.text;
  }
  return description;
}

}  // namespace

word::Text wordText(const std::string& text, Emphasis emphasis) {
  std::string kept;
  std::size_t done = 0;
  for (const std::string_view number : numberRunsIn(text)) {
    const auto start = static_cast<std::size_t>(number.data() - text.data());
    kept.append(text, done, start - done);
    for (const char& letter : number) kept += letter == ' ' ? std::string_view("\u00a0") : std::string_view(&letter, 1);
    done = start + number.size();
  }
  return {kept.append(text, done), emphasis};
}

void WordPassages::add(const Passage& passage) {
  if (!passage.heading.empty()) blocks_.emplace_back(word::TextBlock{Style::Subheading, {wordText(passage.heading)}});
  for (const Content& content : passage.contents) addContent(content, passage.heading);
}

double WordPassages::likelyHeight(const Passage& passage, Extent room) {
  constexpr double betweenPassages = 12;
  double height = betweenPassages + heightOf(passageStrips({passage.heading}, room, lightTheme()));
  for (const Content& content : passage.contents) height += heightOf(stripsInDocument(content, room));
  return height;
}

double WordPassages::add(const Chapter::Drawing& drawing, const std::string& title, double below) {
  constexpr double largestScale = 1;
  const Rect frame = frameOf(*drawing.scene);
  const double width = room_.width + 2 * word::overhang / pointsPerPixel;
  const double keyHeight = drawing.key.empty() ? 0 : 40;
  const Extent aboveKey{width, room_.height - keyHeight};
  const bool isWhole = scaleToFit(frame, {width, room_.height}) >= readableScale;
  const double sharing = below < aboveKey.height ? scaleToFit(frame, {width, aboveKey.height - below}) : 0;
  const double wanted = sharing >= readableScale ? sharing : scaleToFit(frame, aboveKey);
  const double scale = std::clamp(wanted, isWhole ? readableScale : 0, largestScale);
  const Extent size{frame.width * scale, frame.height * scale};
  if (!isWhole) {
    addParagraph({tr("Overview. The drawing follows in parts, at a readable size."), Tone::Soft});
    keepLastWithNext();
  }
  addPictures(Style::Drawing, {printedDrawing(drawing.scene, drawing.marks, size, largestScale)}, size.width,
              drawing.gist.empty() ? title : title + ": " + drawing.gist);
  if (!isWhole) addPictures(Style::Drawing, readableDrawing(drawing.scene, drawing.marks, aboveKey, 1), width, title);
  addLines(Style::Caption, drawing.key);
  return isWhole ? std::min(size.height + keyHeight, room_.height) : room_.height;
}

void WordPassages::addContent(const Content& content, const std::string& heading) {
  if (const Table* values = valuesInPlaceOf(content, room_)) return addTable(*values);
  std::visit(
      Overloaded{[&](const Paragraph& paragraph) { addParagraph(paragraph); },
                 [&](const Bullets& bullets) {
                   for (const std::string& line : bullets.lines)
                     blocks_.emplace_back(word::TextBlock{Style::Bullet, {wordText(line)}});
                 },
                 [&](const LargeFigure& figure) { addFigure(figure); }, [&](const Table& table) { addTable(table); },
                 [&](const auto&) {
                   addPictures(Style::Picture, stripsInDocument(content, room_), room_.width,
                               descriptionOf(content, heading));
                 }},
      content);
}

void WordPassages::addLines(Style style, const std::string& text, Emphasis emphasis) {
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
    if (end > start)
      blocks_.emplace_back(word::TextBlock{style, {wordText(text.substr(start, end - start), emphasis)}});
    start = end + 1;
  }
}

void WordPassages::addParagraph(const Paragraph& paragraph) {
  if (paragraph.text.empty()) return;
  if (paragraph.tone == Tone::Soft) {
    keepLastWithNext();
    return addLines(Style::Remark, paragraph.text);
  }
  addLines(Style::Body, signedText({paragraph.text, paragraph.tone}), emphasisOf(paragraph.tone));
  if (paragraph.tone != Tone::Plain) keepLastWithNext();
}

void WordPassages::addFigure(const LargeFigure& figure) {
  addLines(Style::FigureLabel, figure.label);
  addLines(figure.isForemost ? Style::ForemostFigure : Style::Figure, figure.value);
  addParagraph({figure.remark, Tone::Soft});
}

void WordPassages::addTable(const Table& table) {
  if (!table.comparesColumns) return addGrid(table);
  for (const Table& part : splitToFit(table, room_.width, measuredTextSize)) addGrid(part);
}

void WordPassages::addGrid(const Table& table) {
  constexpr std::size_t mostRowsKeptWhole = 12;
  const TableColumns columns = tableColumnsOf(table, room_.width, measuredTextSize);
  if (columns.widths.empty()) return;
  word::Grid grid{.hasTitles = !table.titles.empty()};
  for (const double width : columns.widths) grid.widths.push_back(width * pointsPerPixel);
  if (grid.hasTitles) grid.rows.emplace_back();
  for (const std::string& title : table.titles) grid.rows[0].push_back({{{Style::TableHeading, {wordText(title)}}}});
  for (const Row& row : table.rows) {
    std::vector<word::GridCell>& cells = grid.rows.emplace_back();
    for (const Cell& cell : row) {
      cells.push_back({{cellBlock(cell, columns.hasDetailsBelow)}});
      cells.back().blocks[0].keepsWithNext = table.rows.size() <= mostRowsKeptWhole && &row != &table.rows.back();
    }
  }
  blocks_.emplace_back(std::move(grid));
}

void WordPassages::addPictures(Style style, const Strips& strips, double width, const std::string& description) {
  const std::vector<Strips> parts = pour(strips, [this](std::size_t) { return room_.height; });
  // A drawing of thousands of blocks would otherwise take minutes.
  constexpr std::size_t mostInFullDetail = 8;
  const double dotsAnInch = parts.size() > mostInFullDetail ? 150 : 300;
  for (const Strips& part : parts) {
    progress_.throwIfCancelled();
    if (heightOf(part) > 0)
      blocks_.emplace_back(word::TextBlock{style, {wordPictureOf(stacked(part), width, dotsAnInch, description)}});
  }
}

void WordPassages::keepLastWithNext() {
  if (blocks_.empty()) return;
  if (auto* last = std::get_if<word::TextBlock>(&blocks_.back())) last->keepsWithNext = true;
  if (auto* grid = std::get_if<word::Grid>(&blocks_.back())) {
    for (word::GridCell& cell : grid->rows.back()) cell.blocks.front().keepsWithNext = true;
  }
}

}  // namespace rbd
