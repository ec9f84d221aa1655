#include "gui/drawing/states/state_scene.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <set>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "graph/words.h"
#include "gui/drawing/connectivity.h"
#include "gui/drawing/paper/scene.h"

namespace rbd {
namespace {

constexpr Point pitch{stateWidth + 130, stateHeight + 80};
constexpr int samples = 24;

using Ends = std::pair<int, int>;
using Neighbours = std::vector<std::vector<int>>;

std::vector<Point> roundTheStart(int count, int start) {
  const double leaves = count - 1;
  const double radius = std::max(220.0, leaves * 27);
  std::vector<Point> centres(count);
  for (int state = 0, leaf = 0; state < count; ++state) {
    if (state == start) continue;
    const double angle = 2 * std::numbers::pi * (leaf++ + 0.5) / leaves;
    centres[state] = {snapped(1.5 * radius * std::sin(angle)), snapped(-radius * std::cos(angle))};
  }
  return centres;
}

std::vector<Point> inColumns(const Neighbours& next, int start) {
  const std::vector<int> steps = stepsFrom(start, next);
  const int unreached = std::ranges::max(steps) + 1;
  std::map<int, std::vector<int>> columns;
  for (int state = 0; state < std::ssize(next); ++state) {
    columns[steps[state] < 0 ? unreached : steps[state]].push_back(state);
  }
  std::vector<Point> centres(next.size());
  // States follow the heights of those that lead to them, so that fewer arcs cross.
  std::vector<double> pulls(next.size());
  for (auto& [column, states] : columns) {
    std::ranges::stable_sort(states, {}, [&](int state) { return pulls[state]; });
    const double rowPitch = states.size() == 2 ? 1.75 * pitch.y : 1.25 * pitch.y;
    double y = -static_cast<double>(states.size() - 1) * rowPitch / 2;
    for (const int state : states) {
      centres[state] = {column * pitch.x, y};
      for (const int other : next[state]) pulls[other] += y;
      y += rowPitch;
    }
  }
  return centres;
}

std::vector<StateShape> placeStates(const StateModel& model, const std::vector<Ends>& ends) {
  const int count = static_cast<int>(model.states.size());
  const auto named = std::ranges::find(model.states, model.start, &State::id);
  const int start = named == model.states.end() ? 0 : static_cast<int>(named - model.states.begin());
  Neighbours next(count);
  for (const auto& [from, to] : ends) next[from].push_back(to);
  const bool isStar = count > 3 && !ends.empty() && std::ranges::all_of(ends, [&](const Ends& each) {
                        return each.first == start || each.second == start;
                      });
  const std::vector<Point> centres = isStar ? roundTheStart(count, start) : inColumns(next, start);
  std::vector<Rect> taken;
  for (const State& state : model.states) {
    if (state.position) taken.push_back(Rect::around(*state.position, stateWidth, stateHeight).grown(20));
  }
  std::vector<StateShape> shapes;
  for (const State& state : model.states) {
    Rect box = Rect::around(state.position.value_or(centres[shapes.size()]), stateWidth, stateHeight);
    if (!state.position && !taken.empty()) {
      while (std::ranges::any_of(taken, [&](const Rect& other) { return other.touches(box); })) box.y += pitch.y;
      taken.push_back(box);
    }
    shapes.push_back({box, labelOf(state), state.level, state.id == model.start});
  }
  return shapes;
}

/// Where between `inside` and `outside` the arc leaves the state.
double exitOf(const StateArc& arc, const StateShape& state, double inside, double outside) {
  for (int step = 0; step < 16; ++step) {
    const double middle = (inside + outside) / 2;
    const Point at = arc.at(middle);
    const bool isCovered = state.box.grown(1.5).contains(at) || levelPillOf(state).grown(1).contains(at) ||
                           (state.isStart && startPillOf(state).grown(1).contains(at));
    (isCovered ? inside : outside) = middle;
  }
  return outside;
}

/// To its left, away from the arc that leads back.
StateArc bent(const StateShape& source, const StateShape& target, double bend) {
  const Point from = source.box.centre();
  const Point to = target.box.centre();
  const Point way = directionOf(from, to);
  const Point left{way.y, -way.x};
  // A parabola passes halfway between its chord and its control point.
  StateArc arc{from, (from + to) * 0.5 + left * (2 * bend), to};
  arc.first = exitOf(arc, source, 0, 0.5);
  arc.last = exitOf(arc, target, 1, 0.5);
  return arc;
}

bool passesThrough(const StateArc& arc, const StateShape& state) {
  const Rect room = state.box.grown(14);
  for (int sample = 1; sample < samples; ++sample) {
    if (room.contains(arc.at(static_cast<double>(sample) / samples))) return true;
  }
  return false;
}

/// Bends further than `leastBend` if that takes it round the states in its way.
StateArc arcRoundOthers(const std::vector<StateShape>& states, Ends ends, double leastBend) {
  const StateShape& source = states[ends.first];
  const StateShape& target = states[ends.second];
  for (const double more : {0, 40, 80, 130, 190}) {
    const StateArc arc = bent(source, target, leastBend + more);
    const auto isInTheWay = [&](const StateShape& state) {
      return &state != &source && &state != &target && passesThrough(arc, state);
    };
    if (std::ranges::none_of(states, isInTheWay)) return arc;
  }
  return bent(source, target, leastBend);
}

std::string rateLabel(Rate rate) {
  constexpr std::size_t longest = 10;
  const bool isShort = rate.unit != RateUnit::Bare && toText(rate).size() <= longest;
  return isShort ? shownText(rate) : withUnit(numberText(rate.perHour()), "/h");
}

/// `share` runs from 0 to 1 along the part of the arc that shows.
Rect labelBoxAt(const StateArc& arc, double share) {
  const Extent extent = measureText(arc.label, rateStyle);
  return Rect::around(arc.at(std::lerp(arc.first, arc.last, share)), extent.width + 8, extent.height + 2);
}

Rect freeLabelBox(const StateArc& arc, const std::vector<Rect>& taken) {
  for (const double share : {0.5, 0.35, 0.65, 0.25, 0.75, 0.15}) {
    const Rect box = labelBoxAt(arc, share);
    if (std::ranges::none_of(taken, [&](const Rect& other) { return other.touches(box); })) return box;
  }
  return labelBoxAt(arc, 0.5);
}

}  // namespace

Point StateArc::at(double along) const {
  return from * ((1 - along) * (1 - along)) + control * (2 * along * (1 - along)) + to * (along * along);
}

std::optional<StateElement> StateScene::elementAt(Point point, double tolerance) const {
  for (std::size_t index = states.size(); index-- > 0;) {
    if (states[index].box.contains(point)) return StateElement{StateElement::Kind::State, index};
  }
  std::optional<StateElement> nearest;
  for (std::size_t index = 0; index < arcs.size(); ++index) {
    const StateArc& arc = arcs[index];
    if (arc.labelBox.contains(point)) return StateElement{StateElement::Kind::Transition, index};
    for (int sample = 0; sample <= 4 * samples; ++sample) {
      const double away = distance(point, arc.at(std::lerp(arc.first, arc.last, sample / (4.0 * samples))));
      if (away >= tolerance) continue;
      tolerance = away;
      nearest = StateElement{StateElement::Kind::Transition, index};
    }
  }
  return nearest;
}

StateScene buildStateScene(const StateModel& model) {
  // Past this, no care keeps arcs and labels apart.
  constexpr std::size_t mostArcsKeptApart = 300;
  if (model.states.empty()) return {};
  std::map<StateId, int> numbers;
  for (int state = 0; state < std::ssize(model.states); ++state) numbers.emplace(model.states[state].id, state);
  std::vector<Ends> ends;
  ends.reserve(model.transitions.size());
  for (const Transition& each : model.transitions) ends.emplace_back(numbers[each.from], numbers[each.to]);

  StateScene scene{placeStates(model, ends)};
  scene.bounds = scene.states.front().box;
  std::vector<Rect> taken;
  for (const StateShape& state : scene.states) {
    taken.push_back(state.box.grown(4));
    scene.bounds = scene.bounds.united(state.box.grown(14));
  }
  const bool isCrowded = ends.size() > mostArcsKeptApart;
  const std::set<Ends> all(ends.begin(), ends.end());
  std::map<Ends, int> drawn;
  for (const Ends& each : ends) {
    const double bend = (all.contains({each.second, each.first}) ? 22 : 0) + 30.0 * drawn[each]++;
    StateArc arc = isCrowded ? bent(scene.states[each.first], scene.states[each.second], bend)
                             : arcRoundOthers(scene.states, each, bend);
    arc.label = rateLabel(model.transitions[scene.arcs.size()].rate);
    arc.labelBox = isCrowded ? labelBoxAt(arc, 0.5) : freeLabelBox(arc, taken);
    taken.push_back(arc.labelBox.grown(2));
    scene.bounds = scene.bounds.united(arc.labelBox).united(Rect::around(arc.at(0.5), 20, 20));
    scene.arcs.push_back(std::move(arc));
  }
  return scene;
}

const std::string& labelOf(const State& state) { return state.name.empty() ? state.id.text() : state.name; }

Rect levelPillOf(const StateShape& state) {
  const double wanted = measureText(levelText(state.level), {pillTextSize, {}, true}).width + 12;
  const double right = state.box.right() - 12;
  const double width = std::clamp(wanted, 64., right - startPillOf(state).right() - 2);
  return {right - width, state.box.y - 8, width, 16};
}

std::string levelText(Level level) {
  return level == Level::Up ? tr("Up") : level == Level::Degraded ? tr("Degraded") : tr("Down");
}

}  // namespace rbd
