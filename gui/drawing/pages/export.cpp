#include <cairo-pdf.h>
#include <cairo-svg.h>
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
#include "gui/drawing/text_record.h"
#include "gui/platform/paths.h"

namespace rbd {
namespace {

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;
using Context = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;

cairo_status_t collect(void* bytes, const unsigned char* data, unsigned length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

void check(cairo_status_t status, const std::filesystem::path& out) {
  if (status != CAIRO_STATUS_SUCCESS) {
    throw Refusal(tr("{}: the drawing could not be made: {}.", pathText(out), cairo_status_to_string(status)));
  }
}

void paintOnWhite(cairo_t* cairo, const Document& document, double scale, const std::filesystem::path& out) {
  setColour(cairo, lightTheme().paper);
  cairo_paint(cairo);
  cairo_scale(cairo, scale, scale);
  document.pages.front()(cairo);
  check(cairo_status(cairo), out);
}

/// Cairo would draw the letters' outlines.
std::string svgElementsOf(const TextRecord& record) {
  std::string elements = "<g font-family=\"'Noto Sans', sans-serif\">\n";
  for (const auto& [text, anchor, style] : record.lines()) {
    const std::unique_ptr<gchar, decltype(&g_free)> escaped(g_markup_escape_text(printable(text).c_str(), -1), g_free);
    const auto byte = [](double share) { return std::lround(255 * share); };
    const char* side = style.align == Align::Left ? "start" : style.align == Align::Centre ? "middle" : "end";
    elements += fmt::format(R"(<text x="{:.2f}" y="{:.2f}" font-size="{:.2f}" font-weight="{}" text-anchor="{}" )"
                            R"(fill="#{:02x}{:02x}{:02x}" xml:space="preserve">{}</text>)"
                            "\n",
                            anchor.x, anchor.y, style.size, style.bold ? "bold" : "normal", side,
                            byte(style.colour.red), byte(style.colour.green), byte(style.colour.blue), escaped.get());
  }
  return elements + "</g>\n";
}

void writeSvg(const Document& document, const std::filesystem::path& out) {
  std::string bytes;
  const Extent size = document.pageSize;
  const Surface surface(cairo_svg_surface_create_for_stream(collect, &bytes, size.width, size.height),
                        cairo_surface_destroy);
  cairo_svg_surface_set_document_unit(surface.get(), CAIRO_SVG_UNIT_PT);
  const Context cairo(cairo_create(surface.get()), cairo_destroy);
  TextRecord record(cairo.get());
  paintOnWhite(cairo.get(), document, 1, out);
  cairo_surface_finish(surface.get());
  check(cairo_surface_status(surface.get()), out);
  bytes.insert(bytes.rfind("</svg>"), svgElementsOf(record));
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
  const auto pixels = [scale](double points) { return static_cast<int>(std::lround(points * scale)); };
  const Surface surface(cairo_image_surface_create(CAIRO_FORMAT_RGB24, pixels(size.width), pixels(size.height)),
                        cairo_surface_destroy);
  paintOnWhite(Context(cairo_create(surface.get()), cairo_destroy).get(), document, scale, out);
  std::string bytes;
  check(cairo_surface_write_to_png_stream(surface.get(), collect, &bytes), out);
  replaceFile(out, bytes);
}

DiagramId firstTopDiagram(const Project& project) {
  if (project.diagrams.empty()) throw Refusal(tr("The project has no diagram."));
  const std::vector<DiagramId> tops = topDiagrams(project);
  return tops.empty() ? project.diagrams.front().id : tops.front();
}

}  // namespace

void writePdf(const Document& document, const std::filesystem::path& out, const Progress& progress) {
  std::string bytes;
  const Extent size = document.pageSize;
  const Surface surface(cairo_pdf_surface_create_for_stream(collect, &bytes, size.width, size.height),
                        cairo_surface_destroy);
  // The title may be a file's name, which need not be UTF-8.
  cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_TITLE, printable(document.title).c_str());
  cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_CREATOR, "PowerRBD");
  const Context cairo(cairo_create(surface.get()), cairo_destroy);
  for (const auto& page : document.pages) {
    progress.throwIfCancelled();
    page(cairo.get());
    cairo_show_page(cairo.get());
  }
  for (const auto& [title, page] : document.bookmarks) {
    cairo_pdf_surface_add_outline(surface.get(), CAIRO_PDF_OUTLINE_ROOT, printable(title).c_str(),
                                  fmt::format("page={} pos=[0 0]", page + 1).c_str(), CAIRO_PDF_OUTLINE_FLAG_OPEN);
  }
  check(cairo_status(cairo.get()), out);
  cairo_surface_finish(surface.get());
  check(cairo_surface_status(surface.get()), out);
  replaceFile(out, bytes);
}

void exportDrawing(const SolvedProject& solved, const std::optional<DiagramId>& diagram, const std::string& fileName,
                   const std::filesystem::path& out, const Progress& progress) {
  std::string extension = pathText(out.extension());
  std::ranges::transform(extension, extension.begin(), g_ascii_tolower);
  if (extension == ".pdf") {
    writePdf(diagram ? sheetOf(solved, *diagram, fileName, progress) : reportOf(solved, fileName, progress), out,
             progress);
  } else if (extension == ".svg" || extension == ".png") {
    const Document picture =
        pictureOf(solved, diagram ? *diagram : firstTopDiagram(solved.project()), fileName, progress);
    (extension == ".svg" ? writeSvg : writePng)(picture, out);
  } else {
    throw Refusal(tr("{}: a drawing is written as .pdf, .svg or .png.", pathText(out)));
  }
}

}  // namespace rbd
