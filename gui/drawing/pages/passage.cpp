#include "gui/drawing/pages/passage.h"

#include <algorithm>

#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/drawing/pages/columns.h"

namespace rbd {
namespace {

class Typesetter {
 public:
  Typesetter(Extent room, const Theme& theme, double textSize) : room_(room), theme_(theme), textSize_(textSize) {}

  Strips operator()(const Paragraph& paragraph) const {
    const double size = paragraph.tone == Tone::Soft ? textSize_ - 1 : textSize_;
    TextStyle style = styleOf(paragraph.tone, size, theme_);
    style.maxWidth = room_.width;
    Strips strips = paragraphs(signedText({paragraph.text, paragraph.tone}), style);
    if (style.bold && !strips.empty()) strips.back().keepsWithNext = true;
    return strips;
  }

  Strips operator()(const Bullets& bullets) const {
    constexpr double indent = 10;
    const TextStyle style{.size = textSize_ - 0.5, .colour = theme_.ink, .maxWidth = room_.width - indent};
    Strips strips;
    for (const std::string& line : bullets.lines) {
      bool opensItem = true;
      for (const Strip& text : paragraphs(line, style)) {
        strips.push_back({text.height, [=](cairo_t* cairo, const Pointer&) {
                            if (opensItem) drawText(cairo, "•", {}, style);
                            paintStrip(cairo, text, {indent, 0});
                          }});
        opensItem = false;
      }
    }
    return strips;
  }

  Strips operator()(const LargeFigure& figure) const {
    const TextStyle large{.size = figure.isForemost ? 28.0 : 18.0, .colour = theme_.ink, .bold = true};
    Strips strips{headingStrip(figure.label, room_.width, theme_)};
    strips.back().height -= 5;
    append(strips, paragraphs(figure.value, shrunkToWidth(figure.value, large, room_.width, 14)));
    strips.back().height -= 4;
    append(strips, (*this)(Paragraph{figure.remark, Tone::Soft}));
    return keptTogether(std::move(strips));
  }

  Strips operator()(const Table& table) const {
    if (!table.comparesColumns) return tableStrips(table, room_.width, theme_, textSize_);
    const double size = room_.width / double(table.titles.size()) < 150 ? std::min(textSize_, 10.5) : textSize_;
    Strips strips;
    for (const Table& part : splitToFit(table, room_.width, size)) {
      if (!strips.empty()) strips.push_back(gap(12));
      Strips rows = tableStrips(part, room_.width, theme_, size);
      // To keep a longer one whole would leave most of a page blank.
      const bool isShort = heightOf(rows) < 0.66 * room_.height;
      append(strips, isShort ? keptTogether(std::move(rows)) : std::move(rows));
    }
    return strips;
  }

  Strips operator()(const BarList& list) const {
    return keptTogether(barStrips(list.bars, list.scale, room_.width, theme_, textSize_));
  }

  Strips operator()(const Chart& chart) const {
    return {chartStrip(chart, {room_.width, std::min(room_.height, usualHeightOf(chart))}, theme_)};
  }

  Strips operator()(const Illustration& illustration) const { return illustration.layOut(room_, theme_); }

 private:
  Extent room_;
  const Theme& theme_;
  double textSize_;
};

Table linesOf(const std::vector<std::string>& lines) {
  Table table;
  for (const std::string& line : lines) {
    if (!line.empty()) table.rows.push_back({Cell{line}});
  }
  return table;
}

Table barsAsTable(const BarList& list) {
  Table table;
  for (const Bar& bar : list.bars) table.rows.push_back({Cell{bar.label}, Cell{bar.text}});
  return table;
}

}  // namespace

Strips passageStrips(const Passage& passage, Extent room, const Theme& theme, double textSize) {
  constexpr double betweenContents = 4;
  Strips heading;
  if (!passage.heading.empty()) heading.push_back(headingStrip(passage.heading, room.width, theme));
  const Typesetter typesetter({room.width, room.height - heightOf(heading)}, theme, textSize);
  Strips strips;
  for (const Content& content : passage.contents) {
    Strips part = std::visit(typesetter, content);
    if (part.empty()) continue;
    if (!strips.empty()) {
      const auto* paragraph = std::get_if<Paragraph>(&content);
      if (paragraph && paragraph->tone == Tone::Soft) strips.back().keepsWithNext = true;
      const bool isKept = strips.back().keepsWithNext;
      strips.push_back({.height = betweenContents, .keepsWithNext = isKept});
    }
    append(strips, std::move(part));
  }
  if (!strips.empty()) strips.back().keepsWithNext = false;
  if (!heading.empty() && !strips.empty()) {
    repeatHeading(strips, headingStrip(tr("{}, continued", passage.heading), room.width, theme));
    strips.front().heading.reset();
  }
  append(heading, std::move(strips));
  return heading;
}

Table valuesOf(const Content& content) {
  const Overloaded asTable{[](const Paragraph& paragraph) { return linesOf({paragraph.text}); },
                           [](const Bullets& bullets) { return linesOf(bullets.lines); },
                           [](const LargeFigure& figure) {
                             return Table{{}, {Row{Cell{figure.label}, Cell{figure.value}, Cell{figure.remark}}}};
                           },
                           [](const Table& table) { return table; },
                           [](const BarList& list) { return barsAsTable(list); },
                           [](const Chart& chart) { return tableOf(chart); },
                           [](const Illustration& illustration) { return illustration.values; }};
  return std::visit(asTable, content);
}

std::string passageText(const Passage& passage, char decimalMark) {
  std::string text = tabSeparated(linesOf({passage.heading}));
  for (const Content& content : passage.contents) {
    if (std::holds_alternative<Chart>(content) && &content != passage.contents.data()) text += '\n';
    text += tabSeparated(valuesOf(content), decimalMark);
  }
  return text;
}

}  // namespace rbd
