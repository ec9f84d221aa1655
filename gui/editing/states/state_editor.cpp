#include "gui/editing/states/state_editor.h"

#include <utility>

#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/fields/law_fields.h"
#include "gui/editing/fields/typed_values.h"

namespace rbd {
namespace {

using Kind = StateElement::Kind;

/// The mean time, if the text is a time with its unit: a bare number is a rate.
std::optional<double> meanTimeIn(std::string_view text) {
  try {
    const Duration mean = parseTypedDuration(asTyped(text));
    if (mean.unit != TimeUnit::Bare) return mean.hours();
    return std::nullopt;
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

Rate parseTransitionRate(std::string_view text) {
  const auto mean = meanTimeIn(text);
  if (mean == 0) throw Refusal(tr("The time must be above 0."));
  const Law law = mean ? ByMean{{*mean}} : withTerm(ByRate{}, LawTerm::Rate, text);
  if (const auto* typed = std::get_if<ByRate>(&law)) return typed->rate;
  const double perHour = std::abs(*constantRate(law));
  if (!std::isfinite(perHour)) throw Refusal(tr("The time is too short."));
  return {perHour, RateUnit::PerHour};
}

void appendState(StateModel& model, Point at) {
  std::size_t number = model.states.size();
  StateId id;
  do {
    id = StateId("state-" + std::to_string(++number));
  } while (std::ranges::count(model.states, id, &State::id) > 0);
  const bool isFirst = model.states.empty();
  const bool hasDown = std::ranges::count(model.states, Level::Down, &State::level) > 0;
  const Level laterLevel = hasDown ? Level::Degraded : Level::Down;
  model.states.push_back({id, tr("State {}", number), isFirst ? Level::Up : laterLevel, snapped(at)});
  if (isFirst) model.start = id;
}

/// A failure starts as rare and a repair as quick, until the rate is typed.
void appendTransition(StateModel& model, std::size_t from, std::size_t to) {
  const bool improves = model.states[to].level < model.states[from].level;
  const Rate rate = improves ? Rate{0.1, RateUnit::PerHour} : Rate{1, RateUnit::PerYear};
  model.transitions.push_back({model.states[from].id, model.states[to].id, rate});
}

std::optional<std::size_t> transitionBetween(const StateModel& model, const StateId& from, const StateId& to) {
  for (std::size_t index = 0; index < model.transitions.size(); ++index) {
    if (model.transitions[index].from == from && model.transitions[index].to == to) return index;
  }
  return std::nullopt;
}

}  // namespace

StateEditor::StateEditor(StateModel model, std::function<void(const std::string&)> onEdit)
    : now_{std::move(model)}, scene_(buildStateScene(now_.model)), onEdit_(std::move(onEdit)) {}

const State* StateEditor::selectedState() const {
  return selection() && selection()->kind == Kind::State ? &model().states[selection()->index] : nullptr;
}

const Transition* StateEditor::selectedTransition() const {
  return selection() && selection()->kind == Kind::Transition ? &model().transitions[selection()->index] : nullptr;
}

std::optional<std::size_t> StateEditor::selectedPlace() const {
  if (!selection()) return std::nullopt;
  return selection()->index + (selectedState() ? 0 : model().states.size());
}

void StateEditor::selectPlace(std::size_t place) {
  const std::size_t states = model().states.size();
  select(place < states ? StateElement{Kind::State, place} : StateElement{Kind::Transition, place - states});
}

void StateEditor::selectNext(int step) {
  const std::size_t elements = model().states.size() + model().transitions.size();
  if (elements > 0) selectPlace((selectedPlace().value_or(step > 0 ? elements - 1 : 0) + elements + step) % elements);
}

std::size_t StateEditor::selected(Kind kind) const {
  if (selection() && selection()->kind == kind) return selection()->index;
  throw Refusal(kind == Kind::State ? tr("Select a state first.") : tr("Select a transition first."));
}

StateEditor::Version StateEditor::pinned() const {
  Version next = now_;
  for (std::size_t index = 0; index < scene_.states.size(); ++index) {
    next.model.states[index].position = scene_.states[index].box.centre();
  }
  return next;
}

void StateEditor::apply(const std::string& name, Version next) {
  if (next.model == now_.model) return;
  past_.push_back(std::exchange(now_, std::move(next)));
  future_.clear();
  announce(name);
}

void StateEditor::announce(const std::string& name) {
  scene_ = buildStateScene(now_.model);
  if (onEdit_) onEdit_(name);
}

void StateEditor::addState(std::optional<Point> at) {
  Version next = pinned();
  const Rect& all = scene_.bounds;
  appendState(next.model, at.value_or(Point{all.centre().x, all.bottom() + stateHeight}));
  next.selection = {Kind::State, model().states.size()};
  apply(tr("Add state"), std::move(next));
}

void StateEditor::connect(std::size_t from, std::size_t to) {
  if (from == to) throw Refusal(tr("A transition must lead to another state."));
  if (const auto known = transitionBetween(model(), model().states[from].id, model().states[to].id)) {
    select(StateElement{Kind::Transition, *known});
    return;
  }
  Version next = pinned();
  appendTransition(next.model, from, to);
  next.selection = {Kind::Transition, model().transitions.size()};
  apply(tr("Add transition"), std::move(next));
}

void StateEditor::connectToNewState(std::size_t from, Point at) {
  Version next = pinned();
  appendState(next.model, at);
  appendTransition(next.model, from, model().states.size());
  next.selection = {Kind::Transition, model().transitions.size()};
  apply(tr("Add state"), std::move(next));
}

void StateEditor::remove() {
  if (!selection()) throw Refusal(tr("Select a state or a transition first."));
  Version next{pinned().model};
  StateModel& changed = next.model;
  if (const State* state = selectedState()) {
    if (changed.states.size() == 1) throw Refusal(tr("A state model needs at least one state."));
    std::erase_if(changed.states, [&](const State& each) { return each.id == state->id; });
    std::erase_if(changed.transitions,
                  [&](const Transition& each) { return each.from == state->id || each.to == state->id; });
    if (changed.start == state->id) changed.start = std::ranges::min_element(changed.states, {}, &State::level)->id;
    apply(tr("Delete state"), std::move(next));
  } else {
    changed.transitions.erase(changed.transitions.begin() + static_cast<std::ptrdiff_t>(selection()->index));
    apply(tr("Delete transition"), std::move(next));
  }
}

void StateEditor::move(Point shift) {
  Version next = pinned();
  auto& position = next.model.states[selected(Kind::State)].position;
  if (snapped(shift) == Point{}) return;
  position = snapped(*position + shift);
  apply(tr("Move state"), std::move(next));
}

StateScene StateEditor::sceneAfterMove(Point shift) const {
  StateEditor trial(model());
  trial.select(selection());
  trial.move(shift);
  return trial.scene_;
}

void StateEditor::rename(std::string_view name) {
  Version next = now_;
  State& state = next.model.states[selected(Kind::State)];
  if (trimmed(name) == labelOf(state)) return;
  state.name = printable(trimmed(name));
  apply(tr("Rename state"), std::move(next));
}

void StateEditor::setLevel(Level level) {
  Version next = now_;
  next.model.states[selected(Kind::State)].level = level;
  apply(tr("Change level of state"), std::move(next));
}

void StateEditor::makeStart() {
  const std::size_t state = selected(Kind::State);
  if (model().states[state].id == model().start) return;
  Version next = pinned();
  next.model.start = model().states[state].id;
  apply(tr("Change start state"), std::move(next));
}

void StateEditor::setRate(std::string_view text) {
  Version next = now_;
  Rate& rate = next.model.transitions[selected(Kind::Transition)].rate;
  rate = parseTransitionRate(withShownUnit(trimmed(text), shownText(rate)));
  apply(tr("Change rate of transition"), std::move(next));
}

void StateEditor::reverse() {
  Version next = pinned();
  Transition& transition = next.model.transitions[selected(Kind::Transition)];
  if (transitionBetween(model(), transition.to, transition.from)) {
    throw Refusal(tr("A transition leads the other way already."));
  }
  std::swap(transition.from, transition.to);
  apply(tr("Reverse transition"), std::move(next));
}

void StateEditor::tidy() {
  Version next = now_;
  for (State& state : next.model.states) state.position.reset();
  apply(tr("Tidy states"), std::move(next));
}

void StateEditor::undo() {
  if (!canUndo()) throw Refusal(tr("There is nothing to undo."));
  future_.push_back(std::exchange(now_, std::move(past_.back())));
  past_.pop_back();
  announce(tr("Take back a change to the states"));
}

void StateEditor::redo() {
  if (!canRedo()) throw Refusal(tr("There is nothing to redo."));
  past_.push_back(std::exchange(now_, std::move(future_.back())));
  future_.pop_back();
  announce(tr("Repeat a change to the states"));
}

}  // namespace rbd
