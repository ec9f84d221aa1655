#include <cairo-pdf.h>
#include <fmt/format.h>
#include <glib.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "fileformat/files.h"
#include "fileformat/text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/document.h"
#include "gui/drawing/picture_files.h"
#include "gui/drawing/text_record.h"
#include "gui/drawing/word/word_study.h"
#include "gui/platform/paths.h"

namespace rbd {
namespace {

/// Cairo would draw the letters' outlines.
std::string svgElementsOf(const TextRecord& record) {
  std::string elements = "<g font-family=\"'Noto Sans', sans-serif\">\n";
  for (const auto& [text, anchor, style] : record.lines()) {
    const std::unique_ptr<gchar, decltype(&g_free)> escaped(g_markup_escape_text(printable(text).c_str(), -1), g_free);
    const char* side = style.align == Align::Left ? "start" : style.align == Align::Centre ? "middle" : "end";
    elements += fmt::format(R"(<text x="{:.2f}" y="{:.2f}" font-size="{:.2f}" font-weight="{}" text-anchor="{}" )"
                            R"(fill="#{:06x}" xml:space="preserve">{}</text>)"
                            "\n",
                            anchor.x, anchor.y, style.size, style.bold ? "bold" : "normal", side, rgbOf(style.colour),
                            escaped.get());
  }
  return elements + "</g>\n";
}

void writeSvg(const Document& document, const std::filesystem::path& out) {
  std::string words;
  std::string bytes = svgOf(document.pageSize, [&](cairo_t* cairo) {
    TextRecord record(cairo);
    document.pages.front()(cairo);
    words = svgElementsOf(record);
  });
  bytes.insert(bytes.rfind("</svg>"), words);
  replaceFile(out, bytes);
}

void writePng(const Document& document, const std::filesystem::path& out) {
  constexpr double wantedScale = 200.0 / 72;
  constexpr double leastReadableScale = 1.3;
  constexpr double longestSide = 32000;
  constexpr double mostPixels = 64e6;
  const Extent size = document.pageSize;
  const double scale = std::min({wantedScale, longestSide / std::max(size.width, size.height),
                                 std::sqrt(mostPixels / (size.width * size.height))});
  if (scale < leastReadableScale) {
    throw Refusal(tr("{}: the drawing is too large to be read in a PNG. Export it as PDF or SVG.", pathText(out)));
  }
  replaceFile(out, pngOf(size, scale, document.pages.front()));
}

DiagramId firstTopDiagram(const Project& project) {
  if (project.diagrams.empty()) throw Refusal(tr("The project has no diagram."));
  const std::vector<DiagramId> tops = topDiagrams(project);
  return tops.empty() ? project.diagrams.front().id : tops.front();
}

}  // namespace

void writePdf(const Document& document, const std::filesystem::path& out, const Progress& progress) {
  const auto paintPages = [&](cairo_t* cairo) {
    cairo_surface_t* surface = cairo_get_target(cairo);
    // The title may be a file's name, which need not be UTF-8.
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, printable(document.title).c_str());
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "PowerRBD");
    for (const auto& page : document.pages) {
      progress.throwIfCancelled();
      page(cairo);
      cairo_show_page(cairo);
    }
    for (const auto& [title, page] : document.bookmarks) {
      cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, printable(title).c_str(),
                                    fmt::format("page={} pos=[0 0]", page + 1).c_str(), CAIRO_PDF_OUTLINE_FLAG_OPEN);
    }
  };
  replaceFile(out, pdfOf(document.pageSize, paintPages));
}

void exportDrawing(const SolvedProject& solved, const std::optional<DiagramId>& diagram, const std::string& fileName,
                   const std::filesystem::path& out, const Progress& progress) {
  std::string extension = pathText(out.extension());
  std::ranges::transform(extension, extension.begin(), g_ascii_tolower);
  if (extension == ".pdf") {
    writePdf(diagram ? sheetOf(solved, *diagram, fileName, progress) : reportOf(solved, fileName, progress), out,
             progress);
  } else if (extension == ".docx") {
    const Manuscript manuscript =
        diagram ? sheetManuscript(solved, *diagram, progress) : studyManuscript(solved, progress);
    replaceFile(out, word::docxOf(wordReportOf(manuscript, solved.project(), fileName, progress)));
  } else if (extension == ".svg" || extension == ".png") {
    const Document picture =
        pictureOf(solved, diagram ? *diagram : firstTopDiagram(solved.project()), fileName, progress);
    (extension == ".svg" ? writeSvg : writePng)(picture, out);
  } else {
    throw Refusal(tr("{}: a drawing is written as .pdf, .docx, .svg or .png.", pathText(out)));
  }
}

}  // namespace rbd
