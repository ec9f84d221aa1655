#include "gui/drawing/paper/paint_scene.h"

#include <cstdint>
#include <string>
#include <unordered_set>
#include <vector>

#include "graph/words.h"
#include "gui/drawing/paper/charging_line.h"
#include "gui/drawing/paper/junction_names.h"
#include "gui/drawing/paper/overview.h"
#include "gui/drawing/paper/paint_flow.h"
#include "gui/drawing/paper/paint_shapes.h"
#include "gui/drawing/paper/shapes.h"
#include "gui/drawing/paper/tags.h"

namespace rbd {
namespace {

using namespace paper;

/// How far tags, names and marks reach beyond what they belong to.
constexpr double overhang = 130;
constexpr double chargesSize = 9.5;
constexpr double kilowattsSize = 9.5;

double pixelOf(cairo_t* cairo) {
  Point step{1, 0};
  cairo_user_to_device_distance(cairo, &step.x, &step.y);
  return 1 / std::max(distance(step, {}), 1e-9);
}

Detail detailFor(cairo_t* cairo, std::size_t shapesInView, double pixel) {
  const auto surface = cairo_surface_get_type(cairo_get_target(cairo));
  const bool canBeMagnified =
      surface == CAIRO_SURFACE_TYPE_PDF || surface == CAIRO_SURFACE_TYPE_SVG || surface == CAIRO_SURFACE_TYPE_PS;
  // The fewer the shapes, the smaller they may be and still be worth their detail.
  struct Limit {
    double pixel;
    std::size_t shapes;
    Detail detail;
  };
  constexpr std::array<Limit, 5> limits{{{1.6, SIZE_MAX, Detail::Words},
                                         {3.4, 200, Detail::Words},
                                         {6, 40, Detail::Words},
                                         {8, 300, Detail::Symbols},
                                         {25, 1500, Detail::Outlines}}};
  if (canBeMagnified) return Detail::Words;
  for (const Limit& limit : limits) {
    if (pixel < limit.pixel && shapesInView < limit.shapes) return limit.detail;
  }
  return Detail::Specks;
}

/// Fills boxes on whole pixels, each once: far out, thousands fall on the same few.
class Specks {
 public:
  explicit Specks(cairo_t* cairo) : cairo_(cairo), saved_(cairo) {
    cairo_get_matrix(cairo, &toPixels_);
    cairo_identity_matrix(cairo);
  }

  void use(Colour colour) {
    setColour(cairo_, colour);
    filled_.clear();
  }

  void fill(const Rect& box) {
    Point first{box.x, box.y};
    Point last{box.right(), box.bottom()};
    cairo_matrix_transform_point(&toPixels_, &first.x, &first.y);
    cairo_matrix_transform_point(&toPixels_, &last.x, &last.y);
    const Rect exact = Rect::between(first, last);
    const Rect whole{std::floor(exact.x), std::floor(exact.y), std::floor(exact.right()) - std::floor(exact.x) + 1,
                     std::floor(exact.bottom()) - std::floor(exact.y) + 1};
    constexpr double widestScreen = 8192;
    const double key = ((whole.x * widestScreen + whole.y) * widestScreen + whole.width) * widestScreen + whole.height;
    if (!filled_.insert(key).second) return;
    cairo_rectangle(cairo_, whole.x, whole.y, whole.width, whole.height);
    cairo_fill(cairo_);
  }

 private:
  cairo_t* cairo_;
  SavedState saved_;
  cairo_matrix_t toPixels_{};
  std::unordered_set<double> filled_;
};

class ScenePainter {
 public:
  ScenePainter(cairo_t* cairo, const Scene& scene, const Theme& theme, const Marks& marks)
      : cairo_(cairo),
        scene_(scene),
        theme_(theme),
        marks_(marks),
        live_(marks.moment ? &marks.moment->live : nullptr),
        view_(marks.visible.value_or(scene.bounds).grown(overhang)),
        brush_{cairo, theme, marks, Detail::Words, pixelOf(cairo)} {
    for (const Shape& shape : scene.shapes) {
      if (shape.box.touches(view_)) shapes_.push_back(&shape);
    }
    brush_.detail = detailFor(cairo, shapes_.size(), brush_.pixel);
    isOverview_ = marks.staysLegible && brush_.pixel > 1 / overviewZoom;
    if (isOverview_ || marks.smallestText > largestTextThatFits)
      brush_.detail = std::min(brush_.detail, Detail::Symbols);
  }

  void paint() {
    if (brush_.detail <= Detail::Outlines) {
      paintFromAfar();
      if (brush_.detail == Detail::Outlines) paintEnlargedKg(shapes_, brush_);
      return;
    }
    for (const Shape* shape : shapes_) {
      if (shape->kind == ShapeKind::Group) paintShape(*shape, brush_);
    }
    for (const ShapePair& link : scene_.charging) paintCharging(link);
    paintWatches(scene_, brush_);
    paintWires();
    const std::vector<Contact> contacts = contactsIn(scene_, view_);
    for (const Contact& contact : contacts) paintContact(contact, brush_);
    paintDotsAndArrows(contacts);
    paintFeeds();
    for (const Shape* shape : shapes_) {
      if (shape->kind != ShapeKind::Group) paintShape(*shape, brush_);
    }
    if (brush_.detail == Detail::Words) {
      for (const Shape* shape : shapes_) paintTags(cairo_, *shape, theme_, marks_);
      paintJunctionNames();
      paintKilowatts(scene_, view_, brush_, wordsInView(), kilowattsSize);
    }
    if (isOverview_) paintOverview(scene_, shapes_, view_, brush_);
    if (marks_.smallestText > largestTextThatFits) return;
    paintReferences();
    paintLegendAndNotes();
    paintEnlargedKg(shapes_, brush_);
  }

 private:
  /// Only a figure of power has to keep clear of them.
  std::vector<Rect> wordsInView() const {
    std::vector<Rect> boxes;
    if (!marks_.moment) return boxes;
    for (const Shape* shape : shapes_) {
      const std::vector<Rect> tags = tagPlaces(*shape, tagsOf(*shape, marks_), brush_.textSize(tagTextSize));
      boxes.insert(boxes.end(), tags.begin(), tags.end());
      if (shape->kind == ShapeKind::Terminal) boxes.push_back(nameBelow(shape->name, shape->box));
    }
    for (const Caption& name : scene_.junctionNames) boxes.push_back(name.box.grown(4));
    for (const Feed& feed : scene_.feeds)
      boxes.push_back(nameBelow(scene_.shapes.front().name, {feed.at.x - 8, feed.at.y, 8, 0}));
    for (const ShapePair& link : scene_.charging) {
      if (isInView(link)) boxes.push_back(labelOf(chargingLineOf(scene_, link)));
    }
    return boxes;
  }

  Rect labelOf(const ChargingLine& line) const {
    const Extent size = measureText(tr("charges"), {.size = brush_.textSize(chargesSize)});
    return {line.label.x - (line.labelAlign == Align::Right ? size.width : 0), line.label.y, size.width, size.height};
  }

  bool touchesTagOf(const Shape& shape, const Rect& box) const {
    return std::ranges::any_of(tagPlaces(shape, tagsOf(shape, marks_), brush_.textSize(tagTextSize)),
                               [&](const Rect& tag) { return tag.touches(box); });
  }

  Rect nameBelow(const std::string& name, const Rect& terminal) const {
    const Extent size = measureText(name, {.size = brush_.textSize(11)});
    return {terminal.centre().x - size.width / 2 - 2, terminal.bottom(), size.width + 4, size.height + 5};
  }

  bool isInView(const ShapePair& link) const {
    return scene_.shapes[link.from].box.united(scene_.shapes[link.to].box).touches(view_);
  }

  bool isLive(std::size_t link) const {
    const auto isLiveShape = [&](std::size_t shape) {
      return scene_.shapes[shape].id == inId || live_->contains(scene_.shapes[shape].id);
    };
    if (!live_) return true;
    const ShapePair& ends = scene_.links[link];
    return isLiveShape(ends.from) || (ends.bothWays && isLiveShape(ends.to));
  }
  bool isLive(const WirePiece& piece) const {
    return std::ranges::any_of(piece.links, [&](std::size_t link) { return isLive(link); });
  }
  bool isSelected(const WirePiece& piece) const {
    return !marks_.selectedLinks.empty() &&
           std::ranges::any_of(piece.links, [&](std::size_t link) { return marks_.selectedLinks.contains(link); });
  }
  Colour inkOf(std::size_t link) const { return isLive(link) ? theme_.ink : theme_.softInk; }

  /// Cut to the view, since cairo's coordinates overflow on a long wire seen from close by.
  std::optional<Rect> inView(const WirePiece& piece) const {
    const Rect line = Rect::between(piece.from, piece.to);
    if (!line.touches(view_)) return std::nullopt;
    return Rect::between({std::max(line.x, view_.x), std::max(line.y, view_.y)},
                         {std::min(line.right(), view_.right()), std::min(line.bottom(), view_.bottom())});
  }

  void paintWires() const {
    const double width = std::max(wireWidth, std::min(brush_.pixel, 4.0) * 0.8);
    for (const WirePiece& piece : scene_.wires) {
      const auto line = inView(piece);
      if (!line) continue;
      if (isSelected(piece)) {
        fillBox(cairo_, line->grown(width + 0.2), theme_.accent);
      } else if (isLive(piece)) {
        fillBox(cairo_, line->grown(live_ ? 0.75 * width : width / 2), live_ ? theme_.good : theme_.ink);
      } else {
        const SavedState saved(cairo_);
        setDashes(cairo_, 4, 4);
        strokeLine(cairo_, {line->x, line->y}, {line->right(), line->bottom()}, theme_.softInk, 0.8 * width);
      }
    }
  }

  void paintFeeds() const {
    for (const Feed& feed : scene_.feeds) {
      if (!view_.contains(feed.at)) continue;
      const Point centre = feed.at - Point{4, 0};
      fillDisc(cairo_, centre, 4.6, theme_.ink);
      fillDisc(cairo_, centre, 3.2, theme_.block);
      if (brush_.detail != Detail::Words) continue;
      drawText(cairo_, scene_.shapes.front().name, centre + Point{0, 5},
               {brush_.textSize(10), theme_.softInk, false, Align::Centre});
    }
  }

  void paintDotsAndArrows(const std::vector<Contact>& contacts) const {
    for (const Joint& joint : scene_.joints) {
      if (view_.contains(joint.at)) fillDisc(cairo_, joint.at, 3.3, theme_.ink);
    }
    for (const Arrow& arrow : scene_.arrows) {
      if (!view_.contains(arrow.at)) continue;
      const double berth = arrow.bothWays ? 4 * gridStep : gridStep;
      const auto isInTheWay = [&](const Contact& contact) { return distance(contact.at, arrow.at) < berth; };
      if (std::ranges::any_of(contacts, isInTheWay)) continue;
      if (!arrow.bothWays) {
        fillArrowHead(cairo_, arrow.at, arrow.direction, inkOf(arrow.link), 4.5);
        continue;
      }
      for (const Point way : {arrow.direction, arrow.direction * -1}) {
        fillArrowHead(cairo_, arrow.at + way * 5.5, way, inkOf(arrow.link), 3.6);
      }
    }
  }

  /// Clips them out: the line was led before their size on the page, and the findings among them, were known.
  void spareTagsOf(const Shape& shape, const ChargingLine& line) const {
    if (brush_.detail != Detail::Words) return;
    Rect area = shape.box;
    for (const Point point : line.points) area = area.united(Rect::around(point, 4, 4));
    cairo_set_fill_rule(cairo_, CAIRO_FILL_RULE_EVEN_ODD);
    for (const Rect& tag : tagPlaces(shape, tagsOf(shape, marks_), brush_.textSize(tagTextSize))) {
      cairo_new_path(cairo_);
      for (const Rect& box : {area, tag.grown(1)}) cairo_rectangle(cairo_, box.x, box.y, box.width, box.height);
      cairo_clip(cairo_);
    }
  }

  /// A dotted curve, where wires are solid and straight.
  void paintCharging(const ShapePair& link) const {
    if (!isInView(link)) return;
    const ChargingLine line = chargingLineOf(scene_, link);
    {
      const SavedState saved(cairo_);
      for (const std::size_t end : {link.from, link.to}) spareTagsOf(scene_.shapes[end], line);
      setDashes(cairo_, 0.1, 4);
      cairo_set_line_cap(cairo_, CAIRO_LINE_CAP_ROUND);
      cairo_new_path(cairo_);
      for (const Point point : line.points) cairo_line_to(cairo_, point.x, point.y);
      setColour(cairo_, theme_.good);
      cairo_set_line_width(cairo_, 2);
      cairo_stroke(cairo_);
    }
    fillArrowHead(cairo_, line.points.back() + line.arrival * 2, line.arrival, theme_.good, 4);
    if (brush_.detail != Detail::Words) return;
    // Where tags need the room, the arrow speaks for itself.
    const Rect letters = labelOf(line).grown(-3);
    if (touchesTagOf(scene_.shapes[link.from], letters) || touchesTagOf(scene_.shapes[link.to], letters)) return;
    drawText(cairo_, tr("charges"), line.label, {brush_.textSize(chargesSize), theme_.good, false, line.labelAlign});
  }

  /// At the smallest size that is allowed, with its lines broken as before.
  TextStyle enlarged(TextStyle style) const {
    const double growth = brush_.textSize(style.size) / style.size;
    style.size *= growth;
    style.maxWidth *= growth;
    style.maxHeight *= growth;
    return style;
  }

  void paintJunctionNames() const {
    for (const Caption& name : scene_.junctionNames) {
      if (!name.box.touches(view_)) continue;
      TextStyle style = enlarged(junctionNameStyle(name.text));
      style.colour = theme_.softInk;
      drawText(cairo_, name.text, {name.box.centre().x, name.box.y}, style);
    }
  }

  void paintReferences() const {
    for (const Reference& reference : scene_.references) {
      if (!view_.contains(reference.at)) continue;
      const TextStyle style{.size = brush_.textSize(9), .colour = theme_.accent, .maxWidth = 80};
      const Extent extent = measureText(reference.text, style);
      const Point way = reference.direction;
      const Point centre = reference.at + Point{way.x * (extent.width / 2 - 3), way.x == 0 ? way.y * 7 : -13};
      const Rect box = Rect::around(centre, extent.width + 6, 14);
      fillBox(cairo_, box, theme_.paper, 3);
      strokeBox(cairo_, box, theme_.accent, 0.8, 3);
      fillDisc(cairo_, reference.at, 2.5, theme_.accent);
      drawTextMidway(cairo_, reference.text, {box.x + 3, centre.y}, style);
    }
  }

  void paintLegendAndNotes() const {
    TextStyle style = enlarged(noteStyle);
    style.colour = theme_.softInk;
    for (const Caption& line : scene_.legend) {
      if (line.box.touches(view_)) drawText(cairo_, line.text, {line.box.x, line.box.y}, style);
    }
    style.colour = theme_.ink;
    for (std::size_t note = 0; note < scene_.notes.size(); ++note) {
      const Rect& box = scene_.notes[note];
      if (!box.touches(view_)) continue;
      const double growth = style.size / noteStyle.size;
      fillBox(cairo_, {box.x, box.y, box.width * growth, box.height * growth}, theme_.panel.faded(0.8), 4);
      drawText(cairo_, scene_.noteTexts[note], {box.x + notePadding, box.y + notePadding}, style);
    }
  }

  void paintWiresFromAfar(Specks& specks) const {
    constexpr std::size_t crowd = 4000;
    // In a crowd, the blocks on either side of a short wire all but cover it.
    const double shortest = shapes_.size() > crowd ? 4 * brush_.pixel : 0;
    const auto fillWires = [&](bool live, Colour colour) {
      specks.use(colour);
      for (const WirePiece& piece : scene_.wires) {
        const auto line = inView(piece);
        if (line && line->width + line->height > shortest && isLive(piece) == live) specks.fill(*line);
      }
    };
    if (live_) fillWires(false, theme_.rule);
    fillWires(true, theme_.softInk);
  }

  void paintFromAfar() const {
    Specks specks(cairo_);
    paintWiresFromAfar(specks);
    specks.use(theme_.softInk);
    for (const Shape* shape : shapes_) {
      if (shape->kind != ShapeKind::Group) specks.fill(shape->box);
    }
    for (const Shape* shape : shapes_) {
      if (brush_.detail != Detail::Outlines || shape->kind != ShapeKind::Block) continue;
      specks.use(fillOf(*shape, brush_));
      specks.fill(shape->box.grown(-brush_.pixel));
    }
    const auto mark = [&](const std::set<NodeId>& marked, Colour colour) {
      specks.use(colour);
      for (const Shape* shape : shapes_) {
        if (marked.contains(shape->id)) specks.fill(shape->box.grown(2 * brush_.pixel));
      }
    };
    mark(marks_.flagged, theme_.warning);
    mark(marks_.failed, theme_.bad);
    mark(marks_.cause, theme_.bad);
    mark(marks_.highlighted, theme_.accent);
    mark(marks_.selected, theme_.accent);
  }

  cairo_t* cairo_;
  const Scene& scene_;
  const Theme& theme_;
  const Marks& marks_;
  const std::set<NodeId>* live_;
  Rect view_;
  Brush brush_;
  bool isOverview_ = false;
  std::vector<const Shape*> shapes_;
};

}  // namespace

void paintScene(cairo_t* cairo, const Scene& scene, const Theme& theme, const Marks& marks) {
  const SavedState saved(cairo);
  cairo_new_path(cairo);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
  ScenePainter(cairo, scene, theme, marks).paint();
}

}  // namespace rbd
