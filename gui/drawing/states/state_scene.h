#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gui/drawing/pen.h"

namespace rbd {

inline constexpr double stateWidth = 180;
inline constexpr double stateHeight = 80;
inline constexpr TextStyle rateStyle{.size = 11.5};

struct StateShape {
  Rect box;
  std::string name;
  Level level = Level::Up;
  bool isStart = false;
};

/// Where its level, and the mark of the start state, sit on its top edge.
inline constexpr double pillTextSize = 10;
Rect levelPillOf(const StateShape& state);
inline Rect startPillOf(const StateShape& state) { return {state.box.x + 12, state.box.y - 8, 46, 16}; }

/// A transition, as a parabola from the centre of one state to that of another.
struct StateArc {
  Point from;
  Point control;
  Point to;
  /// The part of it, from 0 to 1, that lies outside both.
  double first = 0;
  double last = 1;
  std::string label;
  Rect labelBox;

  Point at(double along) const;
};

/// A state or a transition, by its place in the model.
struct StateElement {
  enum class Kind { State, Transition };
  Kind kind = Kind::State;
  std::size_t index = 0;
  bool operator==(const StateElement&) const = default;
};

struct StateScene {
  /// In the model's order, both.
  std::vector<StateShape> states;
  std::vector<StateArc> arcs;
  Rect bounds;

  std::optional<StateElement> elementAt(Point point, double tolerance) const;
};

/// States without a position go in columns by their steps from the start, or round it if they lead nowhere else.
StateScene buildStateScene(const StateModel& model);

const std::string& labelOf(const State& state);
std::string levelText(Level level);

}  // namespace rbd
