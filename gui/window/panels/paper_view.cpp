#include "gui/window/panels/paper_view.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "fileformat/shown_text.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/editing/commands/charging.h"
#include "gui/editing/commands/navigation.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/commands/site.h"
#include "gui/editing/gestures/drop_preview.h"
#include "gui/editing/paper_marks.h"
#include "gui/window/panels/note_editor.h"
#include "gui/window/widgets/look.h"
#include "solvers/verdicts.h"

namespace rbd {
namespace {

void paintGrid(cairo_t* cairo, const Viewport& viewport, const Rect& area) {
  const double step = 2 * gridStep * viewport.zoom * (viewport.zoom < 0.7 ? 2 : 1);
  if (step < 12) return;
  const Point first{std::fmod(viewport.origin.x, step), std::fmod(viewport.origin.y, step)};
  for (int column = 0; first.x + column * step < area.width; ++column) {
    for (int row = 0; first.y + row * step < area.height; ++row) {
      cairo_rectangle(cairo, std::round(first.x + column * step), std::round(first.y + row * step), 1, 1);
    }
  }
  setColour(cairo, currentTheme().softInk.faded(0.3));
  cairo_fill(cairo);
}

/// Without the notes and the legend.
Rect circuitOf(const Scene& scene) {
  Rect bounds = scene.shapes.front().box;
  for (const Shape& shape : scene.shapes) bounds = bounds.united(shape.box);
  for (const WirePiece& wire : scene.wires) bounds = bounds.united(Rect::between(wire.from, wire.to));
  return bounds.grown(gridStep);
}

}  // namespace

void PaperView::follow(Changed change) {
  if (change >= Changed::Drawing) {
    gesture_.reset();
    noteEditor_->giveUp();
    highlighted_.clear();
    hovered_.reset();
    pressedSpot_.reset();
  }
  if (change >= Changed::Tab) {
    otherViews_[viewed_] = view_;
    if (change == Changed::Project) otherViews_.clear();
    viewed_ = session_.diagram().id;
    view_ = otherViews_[viewed_];
  }
  const bool isEdited = std::exchange(drawn_, session_.snapshot()) != session_.snapshot();
  if (isEdited || change >= Changed::Tab) {
    if (view_.staysFitted && !holdsStill(session_, change, view_.port.toPaper(clientArea()))) fit();
    if (change >= Changed::Tab && view_.staysFitted) startReadable();
    if (!view_.staysFitted) revealSelection();
  }
  Refresh();
}

void PaperView::zoomBy(double factor) {
  view_.port.zoomBy(factor, clientArea().centre());
  pan({});
}

void PaperView::pan(Point by) {
  view_.port.origin = view_.port.origin + by;
  view_.port.keepInSight(session_.scene().bounds, clientArea());
  view_.staysFitted = false;
  Refresh();
}

void PaperView::fit() {
  view_.port.fit(shell_.timeLine().isOn() ? circuitOf(session_.scene()) : session_.scene().bounds, clientArea());
  view_.staysFitted = true;
  Refresh();
}

// A diagram that would be a smear if fitted opens at its input.
void PaperView::startReadable() {
  constexpr double smear = 0.05;
  constexpr double readable = 0.7;
  const Scene& scene = session_.scene();
  if (std::max(scene.bounds.width, scene.bounds.height) * smear < 800) return;
  view_.port = {readable,
                Point{40, std::max(150.0, clientArea().height / 2)} - scene.find(inId)->box.centre() * readable};
  view_.staysFitted = false;
}

void PaperView::revealSelection() {
  if (const auto bounds = selectionBounds(session_)) view_.port.reveal(*bounds, clientArea());
  Refresh();
}

void PaperView::goToSelection() {
  if (const auto bounds = selectionBounds(session_); bounds && view_.port.zoom < 0.5) {
    view_.port.fit(bounds->grown(2 * blockWidth), clientArea());
    pan({});
  }
  revealSelection();
}

void PaperView::highlight(const NodeIds& nodes) {
  highlighted_ = {nodes.begin(), nodes.end()};
  Refresh();
}

void PaperView::setShading(bool on) {
  isShading_ = on;
  Refresh();
}

Marks PaperView::marks(const Rect& area) const {
  Marks shown = marksOf(session_, shell_.results(), shell_.findings(), shell_.timeLine());
  shown.highlighted = highlighted_;
  shown.visible = view_.port.toPaper(area);
  if (!isShading_) shown.shade.clear();
  // A time line is read from the whole drawing, where the kW and the states matter more than the rates.
  constexpr double readablePixels = 8.5;
  if (shown.moment) shown.smallestText = std::min(readablePixels / view_.port.zoom, largestTextThatFits - 0.5);
  return shown;
}

double PaperView::paintContent(cairo_t* cairo, const Rect& area) {
  const Theme& theme = currentTheme();
  fillBox(cairo, area, theme.paper);
  paintGrid(cairo, view_.port, area);
  {
    const SavedState saved(cairo);
    cairo_translate(cairo, view_.port.origin.x, view_.port.origin.y);
    cairo_scale(cairo, view_.port.zoom, view_.port.zoom);
    const Scene* dragged = gesture_ ? gesture_->scene() : nullptr;
    paintScene(cairo, dragged ? *dragged : session_.scene(), theme, marks(area));
    if (!gesture_) paintHandles(cairo);
    if (gesture_ && isGestureInView_) gesture_->paint(cairo, theme);
  }
  paintAdvice(cairo, area);
  strokeBox(cairo, {0.5, -1, area.width - 1, area.height + 0.5}, theme.rule);
  return area.height;
}

void PaperView::paintHandles(cairo_t* cairo) const {
  const Theme& theme = currentTheme();
  const Scene& scene = session_.scene();
  const double zoom = view_.port.zoom;
  for (const std::size_t index : session_.selection().notes)
    strokeBox(cairo, scene.notes.at(index).grown(2), theme.accent, 2, 4);
  if (session_.failed()) return;
  if (const Shape* shape = hovered_ ? scene.find(*hovered_) : nullptr) {
    for (const Port& port : portsOf(*shape)) paintPort(cairo, theme, port.at, zoom);
  }
  if (session_.selection().links.size() == 1) {
    const Link& link = session_.diagram().links[*session_.selection().links.begin()];
    for (const Point& end : {scene.find(link.from)->outPort, scene.find(link.to)->inPort})
      paintPort(cairo, theme, end, zoom);
  }
}

void PaperView::paintVerdicts(cairo_t* cairo, const Rect& area) {
  const std::optional<Results>& points = shell_.findings().weakPoints();
  if (!points) return;
  const Theme& theme = currentTheme();
  const Verdicts verdicts = verdictsOf(*points);
  const std::array<std::pair<const Verdict*, std::string>, 2> keyed{
      {{&verdicts.faultTolerant,
        tr("A solid red tag marks a single point, with the time to the outage if that isn't at once.")},
       {&verdicts.concurrentlyMaintainable, tr("The tag “no live service” marks what can't be taken out.")}}};
  double x = 8;
  for (const auto& [verdict, key] : keyed) {
    if (!verdict->holds) continue;
    const bool holds = *verdict->holds;
    const std::string text = (holds ? "✓ " : "✗ ") + verdict->headline;
    const TextStyle style{.size = 11.5, .colour = holds ? theme.good : theme.bad, .bold = true};
    const Rect box{x, area.bottom() - 24, std::ceil(measureText(text, style).width) + 12, 19};
    addHotspot({"verdict:" + verdict->headline, box, verdict->reason + (holds ? "" : "\n" + key),
                [this] { shell_.showAnalysis("weak-spots/points"); }});
    fillBox(cairo, box, theme.paper, 5);
    fillBox(cairo, box, style.colour.faded(0.1), 5);
    drawTextMidway(cairo, text, {box.x + 6, box.centre().y}, style);
    x = box.right() + 6;
  }
}

void PaperView::paintAdvice(cairo_t* cairo, const Rect& area) {
  const Theme& theme = currentTheme();
  const Diagram& diagram = session_.diagram();
  const auto offer = [&](const std::string& text, const char* action, Colour colour) {
    const TextStyle style{.colour = theme.paper, .bold = true, .align = Align::Centre, .maxWidth = area.width - 60};
    const Rect box = Rect::around({std::round(area.centre().x), 22}, measureText(text, style).width + 28, 28);
    const bool isPointed = addHotspot({action, box, "", [this, action] { shell_.run(action); }});
    fillBox(cairo, box, colour.faded(isPointed ? 1 : 0.9), 14);
    drawText(cairo, text, {box.centre().x, box.y + 5}, style);
  };
  const Node* selected = session_.selectedNode();
  if (shell_.timeLine().isOn()) return;
  paintVerdicts(cairo, area);
  if (const auto charger = selected && !gesture_ ? chargerBeside(diagram, selected->id) : std::nullopt) {
    const Block& battery = *selected->as<Block>();
    offer(tr("Click to charge this battery from {}, with an autonomy of {}", labelOf(*findNode(diagram, *charger)),
             shownText(battery.autonomy.value_or(battery.autonomyPerUnit.value_or(offeredAutonomy)))),
          "charge", theme.accent);
  } else if (!gesture_ && suggestsSecondSide(session_)) {
    offer(tr("Click to add a second side, which shares the utility and the loads"), "second-side", theme.accent);
  }

  const TextStyle quiet{.size = 11.5, .colour = theme.softInk, .align = Align::Right};
  if (isShading_ && !shell_.results().shares().empty()) {
    drawText(cairo, tr("Shade: share of the downtime"), {area.right() - 12, area.bottom() - 24}, quiet);
  }
  if (diagram.nodes.empty() && !gesture_) {
    const Point below{area.centre().x, view_.port.toScreen(session_.scene().bounds).bottom() + 16};
    drawText(cairo, tr("Drag a part from the left onto the wire"), below,
             {.size = 16, .colour = theme.softInk, .align = Align::Centre});
    drawText(
        cairo, tr("Then drop on a wire for series, above or below a block for parallel, on a block for standby."),
        below + Point{0, 28},
        {.size = 12.5, .colour = theme.softInk, .align = Align::Centre, .maxWidth = area.width - 40, .wraps = true});
  }
}

}  // namespace rbd
