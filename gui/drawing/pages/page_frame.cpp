#include "gui/drawing/pages/page_frame.h"

#include <fmt/chrono.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ctime>

#include "fileformat/shown_text.h"
#include "graph/words.h"
#include "gui/drawing/pages/logo_picture.h"

namespace rbd {
namespace {

constexpr double margin = 36;
constexpr double inset = 11;
constexpr double rowHeight = 35;
constexpr Extent surround{2 * (margin + inset), 2 * (margin + inset) + 2 * rowHeight};

struct Field {
  std::string label;
  std::string text;
  /// Against the others of its row.
  double weight = 0;
  bool bold = false;
};

/// Long text shrinks, and then takes two lines, before it is cut short.
void paintField(cairo_t* cairo, const Field& field, const Rect& box) {
  const Theme& theme = lightTheme();
  strokeBox(cairo, box, theme.ink, 0.7);
  const double room = box.width - 12;
  drawText(cairo, field.label, {box.x + 6, box.y + 1.5}, {.size = 9, .colour = theme.softInk, .maxWidth = room});
  constexpr double smallest = 9;
  TextStyle style = shrunkToWidth(field.text, {.size = 13, .colour = theme.ink, .bold = field.bold}, room, smallest);
  style = shrunkToHeight(field.text, style, rowHeight - 10, smallest);
  drawTextMidway(cairo, field.text, {box.x + 6, box.y + 23.5}, style);
}

void paintFields(cairo_t* cairo, const std::vector<Field>& fields, const Rect& row) {
  double total = 0;
  for (const Field& field : fields) total += field.weight;
  double left = row.x;
  for (const Field& field : fields) {
    const double width = field.weight / total * row.width;
    if (width > 0) paintField(cairo, field, {left, row.y, width, row.height});
    left += width;
  }
}

/// It takes no room while it is empty.
Field ifGiven(const std::string& label, const std::string& text, double weight) {
  return {label, text, text.empty() ? 0 : weight};
}

Extent pointsOf(PaperSize paper) {
  constexpr double perMillimetre = 72 / 25.4;
  if (paper == PaperSize::Letter) return {8.5 * 72, 11 * 72};
  return paper == PaperSize::A3 ? Extent{297 * perMillimetre, 420 * perMillimetre}
                                : Extent{210 * perMillimetre, 297 * perMillimetre};
}

}  // namespace

Extent paperSizeOf(const PageSetup& setup) {
  const Extent upright = pointsOf(setup.paper);
  return setup.landscape ? Extent{upright.height, upright.width} : upright;
}

std::string printedDate(const TitleBlock& block) {
  return block.date.empty() ? shownDate(fmt::format("{:%Y-%m-%d}", fmt::localtime(std::time(nullptr)))) : block.date;
}

Extent bodySizeOf(const PageSetup& setup) {
  const Extent paper = paperSizeOf(setup);
  return {paper.width / pointsPerPixel - surround.width, paper.height / pointsPerPixel - surround.height};
}

TextStyle chapterTitleStyle(double width) {
  return {.size = 16, .colour = lightTheme().ink, .bold = true, .maxWidth = width, .wraps = true};
}

Strip titleStrip(const std::string& title, const std::string& gist, double width) {
  const Theme& theme = lightTheme();
  const TextStyle large = chapterTitleStyle(width);
  const TextStyle small{.size = 12, .colour = theme.ink, .align = Align::Right, .maxWidth = width, .wraps = true};
  const Extent name = measureText(title, large);
  const Extent rest = measureText(gist, small);
  const bool isBeside = gist.empty() || name.width + rest.width + 24 <= width;
  const double rule = name.height + (isBeside ? 0 : rest.height) + 1;
  const auto paint = [=](cairo_t* cairo, const Pointer&) {
    drawText(cairo, title, {}, large);
    drawText(cairo, gist, {width, rule - rest.height - 2}, small);
    strokeLine(cairo, {0, rule}, {width, rule}, theme.ink, 0.8);
  };
  return {.height = rule + 6, .paint = paint, .keepsWithNext = true};
}

Document framed(std::vector<Page> pages, Extent body, const Project& project, const std::string& fileName) {
  const Rect paper{0, 0, body.width + surround.width, body.height + surround.height};
  Document document{.title = project.title.empty() ? fileName : project.title,
                    .pageSize = {paper.width * pointsPerPixel, paper.height * pointsPerPixel}};
  const TitleBlock& block = project.titleBlock;
  const std::vector<Field> lower{{tr("Author: name, signature"), project.author, 28},
                                 {tr("Checked: name, signature"), block.checkedBy, 28},
                                 {tr("Approved: name, signature"), block.approvedBy, 28},
                                 ifGiven(tr("Revision"), block.revision, 8),
                                 {tr("Date"), printedDate(block), 13}};
  const LogoPicture logo(block.logo);
  const double logoWidth = logo.aspect() > 0 ? std::clamp(logo.aspect(), 1.0, 2.2) * 2 * rowHeight : 0;
  for (std::size_t index = 0; index < pages.size(); ++index) {
    std::vector<Field> upper{ifGiven(tr("Client"), block.client, 22),
                             {tr("Project"), document.title, 34, true},
                             {tr("Sheet"), fmt::format("{}", fmt::join(pages[index].subjects, " · ")), 30, true},
                             ifGiven(tr("Document number"), block.documentNumber, 17),
                             {tr("Page"), tr("{} of {}", index + 1, pages.size()), 10}};
    document.pages.emplace_back([=, upper = std::move(upper), content = std::move(pages[index].body)](cairo_t* cairo) {
      const SavedState saved(cairo);
      const Theme& theme = lightTheme();
      const Rect border = paper.grown(-margin);
      cairo_scale(cairo, pointsPerPixel, pointsPerPixel);
      paintStrip(cairo, content, {border.x + inset, border.y + inset});
      const Rect corner{border.x, border.bottom() - 2 * rowHeight, logoWidth, 2 * rowHeight};
      logo.paint(cairo, corner.grown(-5));
      strokeBox(cairo, corner, theme.ink, 0.7);
      paintFields(cairo, upper, {corner.right(), corner.y, border.width - logoWidth, rowHeight});
      paintFields(cairo, lower, {corner.right(), corner.y + rowHeight, border.width - logoWidth, rowHeight});
      strokeBox(cairo, border, theme.ink, 1.6);
      drawText(cairo, fileName.empty() ? "PowerRBD" : "PowerRBD · " + fileName, {border.right(), border.bottom() + 3},
               {.size = 9, .colour = theme.softInk, .align = Align::Right, .maxWidth = border.width});
    });
  }
  return document;
}

}  // namespace rbd
