#include "gui/drawing/line_art.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <memory>
#include <numbers>
#include <optional>
#include <pugixml.hpp>
#include <string>

#include "graph/errors.h"

namespace rbd {
namespace {

[[noreturn]] void refuseInIcon(std::string_view what) {
  throw Refusal("An icon can't hold this: " + std::string(what));
}

/// The letters and numbers of an attribute.
class SvgWords {
 public:
  explicit SvgWords(std::string_view text) : rest_(text) { skipGap(); }

  bool isDone() const { return rest_.empty(); }

  std::optional<char> letter() {
    if (isDone() || rest_[0] < 'A') return std::nullopt;
    const char found = rest_[0];
    rest_.remove_prefix(1);
    skipGap();
    return found;
  }

  double number() {
    double value = 0;
    const auto [end, failure] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (failure != std::errc()) refuseInIcon(rest_);
    rest_.remove_prefix(end - rest_.data());
    skipGap();
    return value;
  }

  Point point() { return {number(), number()}; }

  std::vector<double> numbers() {
    std::vector<double> all;
    while (!isDone()) all.push_back(number());
    return all;
  }

 private:
  void skipGap() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" ,\t\r\n"), rest_.size())); }

  std::string_view rest_;
};

/// The centre is found as in appendix B.2.4 of SVG 2, in a space where the ellipse is a circle of radius 1.
void traceSvgArc(cairo_t* cairo, Point from, Point to, Point radii, bool isLarge, bool isClockwise) {
  const Point half{(to.x - from.x) / 2 / radii.x, (to.y - from.y) / 2 / radii.y};
  const double reach = std::hypot(half.x, half.y);
  const double radius = std::max(reach, 1.0);
  const double offset = std::sqrt(radius * radius - reach * reach) / reach * (isLarge == isClockwise ? -1 : 1);
  const Point centre = half + Point{-half.y, half.x} * offset;
  const SavedState saved(cairo);
  cairo_translate(cairo, from.x, from.y);
  cairo_scale(cairo, radii.x, radii.y);
  (isClockwise ? cairo_arc : cairo_arc_negative)(cairo, centre.x, centre.y, radius, std::atan2(-centre.y, -centre.x),
                                                 std::atan2(2 * half.y - centre.y, 2 * half.x - centre.x));
}

class SvgPathTracer {
 public:
  SvgPathTracer(cairo_t* cairo, std::string_view data) : cairo_(cairo), words_(data) {}

  void trace() {
    for (char command = 0; !words_.isDone();) {
      command = words_.letter().value_or(command == 'M' ? 'L' : command == 'm' ? 'l' : command);
      const bool isRelative = command >= 'a';
      follow(isRelative ? static_cast<char>(command - 'a' + 'A') : command, isRelative ? at_ : Point{});
      if (command == 'Z' || command == 'z') command = 0;
    }
  }

 private:
  void follow(char command, Point origin) {
    const auto next = [&] { return origin + words_.point(); };
    switch (command) {
      case 'M':
        at_ = start_ = handle_ = next();
        return cairo_move_to(cairo_, at_.x, at_.y);
      case 'L':
        return lineTo(next());
      case 'H':
        return lineTo({origin.x + words_.number(), at_.y});
      case 'V':
        return lineTo({at_.x, origin.y + words_.number()});
      case 'C':
      case 'S': {
        const Point first = command == 'C' ? next() : at_ * 2 - handle_;
        const Point second = next();
        return curveTo(first, second, next(), second);
      }
      case 'Q':
      case 'T': {
        const Point control = command == 'Q' ? next() : at_ * 2 - handle_;
        const Point end = next();
        return curveTo(at_ + (control - at_) * (2.0 / 3), end + (control - end) * (2.0 / 3), end, control);
      }
      case 'A': {
        const Point radii = words_.point();
        if (words_.number() != 0) refuseInIcon("a tilted arc");
        const bool isLarge = words_.number() != 0;
        const bool isClockwise = words_.number() != 0;
        const Point end = next();
        traceSvgArc(cairo_, at_, end, radii, isLarge, isClockwise);
        at_ = handle_ = end;
        return;
      }
      case 'Z':
        at_ = handle_ = start_;
        return cairo_close_path(cairo_);
      default:
        refuseInIcon(std::string(1, command));
    }
  }

  void lineTo(Point end) {
    cairo_line_to(cairo_, end.x, end.y);
    at_ = handle_ = end;
  }

  void curveTo(Point first, Point second, Point end, Point handle) {
    cairo_curve_to(cairo_, first.x, first.y, second.x, second.y, end.x, end.y);
    at_ = end;
    handle_ = handle;
  }

  cairo_t* cairo_;
  SvgWords words_;
  Point at_;
  Point start_;
  /// The last control point, which a smooth curve mirrors.
  Point handle_;
};

void traceSvgElement(cairo_t* cairo, pugi::xml_node element) {
  const auto number = [&](const char* name) { return SvgWords(element.attribute(name).as_string("0")).number(); };
  const std::string_view kind = element.name();
  constexpr double quarter = std::numbers::pi / 2;
  if (kind == "path") return SvgPathTracer(cairo, element.attribute("d").value()).trace();
  if (kind == "circle") {
    cairo_arc(cairo, number("cx"), number("cy"), number("r"), 0, 4 * quarter);
  } else if (kind == "rect") {
    const double radius = number("rx");
    const Rect inner = Rect{number("x"), number("y"), number("width"), number("height")}.grown(-radius);
    cairo_move_to(cairo, inner.x, inner.y - radius);
    cairo_arc(cairo, inner.right(), inner.y, radius, -quarter, 0);
    cairo_arc(cairo, inner.right(), inner.bottom(), radius, 0, quarter);
    cairo_arc(cairo, inner.x, inner.bottom(), radius, quarter, 2 * quarter);
    cairo_arc(cairo, inner.x, inner.y, radius, 2 * quarter, 3 * quarter);
  } else {
    refuseInIcon(kind);
  }
  cairo_close_path(cairo);
}

void refuseUnknownAttributes(pugi::xml_node element) {
  constexpr std::string_view known =
      " xmlns viewBox fill stroke stroke-width stroke-linecap stroke-linejoin stroke-dasharray d cx cy r x y width "
      "height rx ";
  for (const pugi::xml_attribute attribute : element.attributes()) {
    if (known.find(" " + std::string(attribute.name()) + " ") == known.npos) refuseInIcon(attribute.name());
  }
}

std::vector<cairo_path_data_t> outlineOf(pugi::xml_node element) {
  const std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> nothing(
      cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0), cairo_surface_destroy);
  const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> cairo(cairo_create(nothing.get()), cairo_destroy);
  // Cairo keeps a path in 256ths of a pixel.
  constexpr double magnification = 1000;
  cairo_scale(cairo.get(), magnification, magnification);
  cairo_set_tolerance(cairo.get(), 2);
  traceSvgElement(cairo.get(), element);
  const std::unique_ptr<cairo_path_t, decltype(&cairo_path_destroy)> path(cairo_copy_path(cairo.get()),
                                                                          cairo_path_destroy);
  if (path->status != CAIRO_STATUS_SUCCESS) refuseInIcon(cairo_status_to_string(path->status));
  return {path->data, path->data + path->num_data};
}

}  // namespace

LineArt::LineArt(std::string_view svg) {
  pugi::xml_document document;
  if (const auto parsed = document.load_buffer(svg.data(), svg.size()); !parsed) refuseInIcon(parsed.description());
  const pugi::xml_node root = document.document_element();
  refuseUnknownAttributes(root);
  const std::vector<double> view = SvgWords(root.attribute("viewBox").value()).numbers();
  if (view.size() != 4 || view[0] != 0 || view[1] != 0 || view[2] != view[3] || !(view[2] > 0)) refuseInIcon("viewBox");
  side_ = view[2];
  for (const pugi::xml_node element : root.children()) {
    refuseUnknownAttributes(element);
    const auto style = [&](const char* name, const char* usual) -> std::string_view {
      return element.attribute(name).as_string(root.attribute(name).as_string(usual));
    };
    marks_.push_back({outlineOf(element), style("fill", "currentColor") != "none",
                      style("stroke", "none") == "none" ? 0 : SvgWords(style("stroke-width", "1")).number(),
                      SvgWords(style("stroke-dasharray", "")).numbers()});
  }
}

void LineArt::paint(cairo_t* cairo, const Rect& square, Colour ink) const {
  const SavedState saved(cairo);
  cairo_translate(cairo, square.x, square.y);
  cairo_scale(cairo, square.width / side_, square.height / side_);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_WINDING);
  setColour(cairo, ink);
  for (const Mark& mark : marks_) {
    const cairo_path_t path{CAIRO_STATUS_SUCCESS, const_cast<cairo_path_data_t*>(mark.outline.data()),
                            static_cast<int>(mark.outline.size())};
    cairo_append_path(cairo, &path);
    if (mark.isFilled) cairo_fill_preserve(cairo);
    cairo_set_line_width(cairo, mark.lineWidth);
    cairo_set_dash(cairo, mark.dashes.data(), static_cast<int>(mark.dashes.size()), 0);
    if (mark.lineWidth > 0) cairo_stroke_preserve(cairo);
    cairo_new_path(cairo);
  }
}

}  // namespace rbd
