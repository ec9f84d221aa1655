#include "gui/drawing/charts/strip.h"

#include <iterator>
#include <sstream>

namespace rbd {
namespace {

double runFrom(const Strips& strips, std::size_t index) {
  double height = strips[index].height;
  for (; strips[index].keepsWithNext && index + 1 < strips.size(); ++index) height += strips[index + 1].height;
  return height;
}

bool opensRun(const Strips& strips, std::size_t index) { return index == 0 || !strips[index - 1].keepsWithNext; }

Strip sliceOf(const Strip& strip, double top, double height) {
  return {height, [strip, top, height](cairo_t* cairo, const Pointer&) {
            constexpr double anyWidth = 20000;
            cairo_rectangle(cairo, 0, 0, anyWidth, height);
            cairo_clip(cairo);
            paintStrip(cairo, strip, {0, -top});
          }};
}

}  // namespace

double heightOf(const Strips& strips) {
  double height = 0;
  for (const Strip& strip : strips) height += strip.height;
  return height;
}

void append(Strips& strips, Strips more) { std::ranges::move(more, std::back_inserter(strips)); }

Strips keptTogether(Strips strips) {
  for (std::size_t index = 0; index + 1 < strips.size(); ++index) strips[index].keepsWithNext = true;
  return strips;
}

Strip gap(double height) { return {.height = height}; }

Strip headingStrip(const std::string& text, double width, const Theme& theme) {
  const TextStyle style{.size = 13, .colour = theme.ink, .bold = true, .maxWidth = width, .wraps = true};
  return {.height = measureText(text, style).height + 4,
          .paint = [=](cairo_t* cairo, const Pointer&) { drawText(cairo, text, {}, style); },
          .keepsWithNext = true};
}

Strips paragraphs(const std::string& text, TextStyle style) {
  style.wraps = true;
  Strips strips;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    strips.push_back({measureText(line, style).height + 2,
                      [=](cairo_t* cairo, const Pointer&) { drawText(cairo, line, {}, style); }});
  }
  return strips;
}

Strips remarkStrips(const std::string& text, double width, const Theme& theme) {
  return paragraphs(text, {.size = bodyTextSize - 1, .colour = theme.softInk, .maxWidth = width});
}

void paintStrip(cairo_t* cairo, const Strip& strip, Point at, const Pointer& pointer) {
  if (!strip.paint) return;
  const SavedState saved(cairo);
  cairo_translate(cairo, at.x, at.y);
  const bool isOver = pointer && pointer->y >= at.y && pointer->y < at.y + strip.height;
  strip.paint(cairo, isOver ? Pointer(*pointer - at) : std::nullopt);
}

Strip stacked(Strips strips) {
  const double height = heightOf(strips);
  return {height, [parts = std::make_shared<const Strips>(std::move(strips))](cairo_t* cairo, const Pointer& pointer) {
            Point first;
            Point last;
            cairo_clip_extents(cairo, &first.x, &first.y, &last.x, &last.y);
            double top = 0;
            for (const Strip& part : *parts) {
              if (top <= last.y && top + part.height >= first.y) paintStrip(cairo, part, {0, top}, pointer);
              top += part.height;
            }
          }};
}

Strip sideBySide(Strips strips, double pitch) {
  double height = 0;
  for (const Strip& strip : strips) height = std::max(height, strip.height);
  return {height,
          [parts = std::make_shared<const Strips>(std::move(strips)), pitch](cairo_t* cairo, const Pointer& pointer) {
            double left = 0;
            for (const Strip& part : *parts) {
              paintStrip(cairo, part, {left, 0}, pointer);
              left += pitch;
            }
          }};
}

Strips inRows(const Strips& parts, std::size_t across, double pitch, double between) {
  Strips rows;
  for (auto first = parts.begin(); first != parts.end();) {
    const auto last = std::ranges::next(first, static_cast<std::ptrdiff_t>(across), parts.end());
    if (!rows.empty()) rows.push_back(gap(between));
    rows.push_back(sideBySide({first, last}, pitch));
    first = last;
  }
  return rows;
}

double tallestRun(const Strips& strips) {
  double tallest = 0;
  for (std::size_t index = 0; index < strips.size(); ++index) {
    if (opensRun(strips, index)) tallest = std::max(tallest, runFrom(strips, index));
  }
  return tallest;
}

std::vector<Strips> pour(const Strips& strips, const std::function<double(std::size_t)>& roomIn) {
  constexpr double rounding = 1e-6;
  std::vector<Strips> columns(1);
  double room = roomIn(0);
  const auto openColumn = [&] {
    room = roomIn(columns.size());
    columns.emplace_back();
  };
  const auto place = [&](Strip strip) {
    room -= strip.height;
    columns.back().push_back(std::move(strip));
  };
  for (std::size_t index = 0; index < strips.size(); ++index) {
    const Strip& strip = strips[index];
    if (!strip.paint) {
      if (!columns.back().empty())
        place({.height = std::min(room, strip.height), .keepsWithNext = strip.keepsWithNext});
      continue;
    }
    const double run = opensRun(strips, index) ? runFrom(strips, index) : strip.height;
    const double needed = run <= roomIn(columns.size()) + rounding ? run : strip.height;
    if (needed > room + rounding && !columns.back().empty()) {
      openColumn();
      if (strip.heading && strip.heading->height + strip.height <= room) place(*strip.heading);
    }
    double top = 0;
    while (strip.height - top > room + rounding) {
      const double slice = room;
      place(sliceOf(strip, top, slice));
      top += slice;
      openColumn();
    }
    place(top > 0 ? sliceOf(strip, top, strip.height - top) : strip);
  }
  return columns;
}

}  // namespace rbd
