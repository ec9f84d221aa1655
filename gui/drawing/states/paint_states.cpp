#include "gui/drawing/states/paint_states.h"

#include "graph/words.h"

namespace rbd {
namespace {

constexpr double cornerRadius = 18;

void paintArc(cairo_t* cairo, const StateArc& arc, Colour colour, double width) {
  constexpr int steps = 24;
  constexpr double head = 5;
  const Point tip = arc.at(arc.last);
  const Point way = directionOf(arc.at(arc.last - 0.02), tip);
  cairo_new_path(cairo);
  for (int step = 0; step <= steps; ++step) {
    const Point point =
        step < steps ? arc.at(std::lerp(arc.first, arc.last, static_cast<double>(step) / steps)) : tip - way * head;
    cairo_line_to(cairo, point.x, point.y);
  }
  setColour(cairo, colour);
  cairo_set_line_width(cairo, width);
  cairo_stroke(cairo);
  fillArrowHead(cairo, tip - way * head, way, colour, head);
}

void paintLabel(cairo_t* cairo, const StateArc& arc, const Theme& theme, bool isSelected) {
  TextStyle style = rateStyle;
  style.colour = theme.ink;
  fillBox(cairo, arc.labelBox, theme.paper, 4);
  if (isSelected) strokeBox(cairo, arc.labelBox, theme.accent, 1.5, 4);
  drawText(cairo, arc.label, {arc.labelBox.x + 4, arc.labelBox.y + 1}, style);
}

void paintPill(cairo_t* cairo, const std::string& text, const Rect& pill, Colour colour, const Theme& theme) {
  const TextStyle style{pillTextSize, theme.paper, true, Align::Centre, pill.width - 4};
  fillBox(cairo, pill, colour, pill.height / 2);
  drawTextMidway(cairo, text, pill.centre(), style);
}

void paintOutline(cairo_t* cairo, const StateShape& state, const Theme& theme, bool isSelected) {
  const Colour colour = state.level == Level::Up ? theme.good : state.level == Level::Down ? theme.bad : theme.warning;
  if (isSelected) strokeBox(cairo, state.box.grown(4), theme.accent, 2.8, cornerRadius + 4);
  fillBox(cairo, state.box, theme.block, cornerRadius);
  fillBox(cairo, state.box, colour.faded(0.07), cornerRadius);
  {
    const SavedState saved(cairo);
    if (state.level == Level::Degraded) setDashes(cairo, 7, 3);
    strokeBox(cairo, state.box, colour, state.level == Level::Down ? 2.6 : 1.4, cornerRadius);
  }
  paintPill(cairo, levelText(state.level), levelPillOf(state), colour, theme);
  if (state.isStart) paintPill(cairo, tr("state|Start"), startPillOf(state), theme.ink, theme);
}

void paintName(cairo_t* cairo, const StateShape& state, Colour ink) {
  constexpr double tallest = 29;
  const TextStyle style = shrunkToHeight(state.name, {13, ink, true, Align::Centre, stateWidth - 16}, tallest, 9);
  drawTextMidway(cairo, state.name, {state.box.centre().x, state.box.y + 22}, style);
}

void paintFigures(cairo_t* cairo, const Rect& box, const StateFigures& figures, std::size_t state, const Theme& theme) {
  if (state >= figures.values.size()) return;
  double y = box.y + 38;
  for (std::size_t line = 0; line < figures.captions.size(); ++line, y += 17) {
    const TextStyle value{11.5, figures.stale ? theme.softInk.faded(0.6) : theme.ink, false, Align::Right};
    const double taken = drawText(cairo, figures.values[state][line], {box.right() - 12, y}, value).width;
    drawText(cairo, figures.captions[line], {box.x + 12, y + 1},
             {10.5, theme.softInk, false, Align::Left, std::max(box.width - 28 - taken, 10.0)});
  }
}

}  // namespace

std::array<Point, 4> handlesOf(const StateShape& state) {
  const Rect& box = state.box;
  const Point centre = box.centre();
  return {{{box.x, centre.y}, {box.right(), centre.y}, {centre.x, box.y}, {centre.x, box.bottom()}}};
}

void paintStates(cairo_t* cairo, const StateScene& scene, const StateFigures& figures, const Theme& theme,
                 const StateMarks& marks) {
  const SavedState saved(cairo);
  const Rect view = marks.visible.value_or(scene.bounds).grown(40);
  const auto isSelected = [&](StateElement::Kind kind, std::size_t index) {
    return marks.selected == StateElement{kind, index};
  };
  for (std::size_t index = 0; index < scene.arcs.size(); ++index) {
    const StateArc& arc = scene.arcs[index];
    if (!Rect::between(arc.from, arc.to).united(Rect::between(arc.control, arc.to)).touches(view)) continue;
    const bool chosen = isSelected(StateElement::Kind::Transition, index);
    paintArc(cairo, arc, chosen ? theme.accent : theme.ink, chosen ? 2.6 : 1.3);
  }
  for (std::size_t index = 0; index < scene.arcs.size(); ++index) {
    const StateArc& arc = scene.arcs[index];
    if (!arc.labelBox.touches(view)) continue;
    paintLabel(cairo, arc, theme, isSelected(StateElement::Kind::Transition, index));
  }
  for (std::size_t index = 0; index < scene.states.size(); ++index) {
    const StateShape& state = scene.states[index];
    if (!state.box.touches(view)) continue;
    paintOutline(cairo, state, theme, isSelected(StateElement::Kind::State, index));
    paintName(cairo, state, theme.ink);
    paintFigures(cairo, state.box, figures, index, theme);

    if (marks.offering != index) continue;
    for (const Point handle : handlesOf(state)) {
      fillDisc(cairo, handle, 5.5, theme.accent);
      fillDisc(cairo, handle, 4, theme.paper);
    }
  }
  if (marks.pulled) {
    const auto [from, to] = *marks.pulled;
    setDashes(cairo, 6, 4);
    strokeLine(cairo, from, to, theme.accent, 2);
    fillArrowHead(cairo, to, directionOf(from, to), theme.accent, 5);
  }
}

}  // namespace rbd
