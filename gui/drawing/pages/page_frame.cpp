#include "gui/drawing/pages/page_frame.h"

#include <fmt/chrono.h>

#include <ctime>

#include "graph/words.h"

namespace rbd {
namespace {

constexpr double margin = 40;
constexpr double inset = 14;
constexpr double rowHeight = 35;
constexpr Extent surround{2 * (margin + inset), 2 * (margin + inset) + 2 * rowHeight};

struct Field {
  std::string label;
  std::string text;
  /// Of the title block's width.
  double share = 0;
  bool bold = false;
};

/// Long text shrinks, and then takes two lines, before it is cut short.
void paintField(cairo_t* cairo, const Field& field, const Rect& box) {
  const Theme& theme = lightTheme();
  strokeBox(cairo, box, theme.ink, 0.7);
  const double room = box.width - 12;
  drawText(cairo, field.label, {box.x + 6, box.y + 1.5}, {.size = 9, .colour = theme.softInk, .maxWidth = room});
  constexpr double smallest = 8;
  TextStyle style = shrunkToWidth(field.text, {.size = 13, .colour = theme.ink, .bold = field.bold}, room, smallest);
  style = shrunkToHeight(field.text, style, rowHeight - 12, smallest);
  drawTextMidway(cairo, field.text, {box.x + 6, box.y + 23}, style);
}

void paintFields(cairo_t* cairo, const std::vector<Field>& fields, const Rect& row) {
  double left = row.x;
  for (const Field& field : fields) {
    paintField(cairo, field, {left, row.y, field.share * row.width, row.height});
    left += field.share * row.width;
  }
}

Extent pointsOf(PaperSize paper) {
  constexpr double perMillimetre = 72 / 25.4;
  if (paper == PaperSize::Letter) return {8.5 * 72, 11 * 72};
  return paper == PaperSize::A3 ? Extent{297 * perMillimetre, 420 * perMillimetre}
                                : Extent{210 * perMillimetre, 297 * perMillimetre};
}

}  // namespace

Extent bodySizeOf(const PageSetup& setup) {
  Extent paper = pointsOf(setup.paper);
  if (setup.landscape) std::swap(paper.width, paper.height);
  return {paper.width / pointsPerPixel - surround.width, paper.height / pointsPerPixel - surround.height};
}

void addPages(std::vector<Page>& pages, const std::string& subject, const Strips& strips, Extent body) {
  for (Strips& column : pour(strips, [&](std::size_t) { return body.height; })) {
    if (!column.empty()) pages.push_back({subject, stacked(std::move(column))});
  }
}

Document framed(std::vector<Page> pages, Extent body, const Project& project, const std::string& fileName) {
  const Rect paper{0, 0, body.width + surround.width, body.height + surround.height};
  Document document{.title = project.title.empty() ? fileName : project.title,
                    .pageSize = {paper.width * pointsPerPixel, paper.height * pointsPerPixel}};
  const std::string today = fmt::format("{:%Y-%m-%d}", fmt::localtime(std::time(nullptr)));
  const std::vector<Field> lower{{tr("Author"), project.author, 0.2},
                                 {tr("Author's signature"), "", 0.2},
                                 {tr("Checked: name, signature"), "", 0.24},
                                 {tr("Approved: name, signature"), "", 0.24},
                                 {tr("Date"), today, 0.12}};
  for (std::size_t index = 0; index < pages.size(); ++index) {
    std::vector<Field> upper{{tr("Project"), document.title, 0.4, true},
                             {tr("Sheet"), pages[index].subject, 0.48, true},
                             {tr("Page"), tr("{} of {}", index + 1, pages.size()), 0.12}};
    document.pages.emplace_back([=, upper = std::move(upper), content = std::move(pages[index].body)](cairo_t* cairo) {
      const SavedState saved(cairo);
      const Theme& theme = lightTheme();
      const Rect border = paper.grown(-margin);
      cairo_scale(cairo, pointsPerPixel, pointsPerPixel);
      paintStrip(cairo, content, {border.x + inset, border.y + inset});
      paintFields(cairo, upper, {border.x, border.bottom() - 2 * rowHeight, border.width, rowHeight});
      paintFields(cairo, lower, {border.x, border.bottom() - rowHeight, border.width, rowHeight});
      strokeBox(cairo, border, theme.ink, 1.6);
      drawText(cairo, fileName.empty() ? "PowerRBD" : "PowerRBD · " + fileName, {border.right(), border.bottom() + 3},
               {.size = 9, .colour = theme.softInk, .align = Align::Right, .maxWidth = border.width});
    });
  }
  return document;
}

}  // namespace rbd
