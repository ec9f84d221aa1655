#include "gui/editing/time_line_player.h"

#include <algorithm>
#include <array>
#include <utility>

#include "gui/drawing/names.h"

namespace rbd {

TimeLinePlayer::TimeLinePlayer(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange)
    : onChange_(std::move(onChange)), job_(post) {}

void TimeLinePlayer::follow(const Session& session) {
  if (scenario_) take({}, {});
  scenario_.reset();
  if (session.failed()) {
    return start(session, [failed = *session.failed()](const Project& project, const DiagramId& diagram) {
      return timeLineOf(project, diagram, failed);
    });
  }
  job_.cancel();
  isOn_ = false;
  take({}, {});
}

void TimeLinePlayer::show(const Session& session, Scenario scenario) {
  scenario_ = std::move(scenario);
  start(session, [items = scenario_->items](const Project& project, const DiagramId& diagram) {
    return timeLineOfItems(project, diagram, items);
  });
}

void TimeLinePlayer::start(const Session& session, Finder find) {
  isOn_ = true;
  isPlaying_ = false;
  if (std::exchange(diagram_, session.diagram().id) != session.diagram().id) take({}, {});
  job_.start(
      [this, find = std::move(find), project = session.snapshot(), diagram = diagram_](const Progress&) {
        return [this, moments = find(withAllNamed(*project), diagram)] { take(moments, {}); };
      },
      [this](const std::string& why) { take({}, why); });
  onChange_();
}

void TimeLinePlayer::take(std::vector<Moment> moments, std::string obstacle) {
  moments_ = std::move(moments);
  obstacle_ = std::move(obstacle);
  place_ = 0;
  isPlaying_ = moments_.size() > 1;
  onChange_();
}

void TimeLinePlayer::goTo(std::ptrdiff_t place) {
  if (moments_.empty()) return;
  place_ = std::clamp<std::ptrdiff_t>(place, 0, std::ssize(moments_) - 1);
  isPlaying_ = false;
  onChange_();
}

void TimeLinePlayer::playOrPause() {
  isPlaying_ = !isPlaying_ && moments_.size() > 1;
  if (isPlaying_ && place_ + 1 == moments_.size()) place_ = 0;
  onChange_();
}

void TimeLinePlayer::playOn() {
  if (!isPlaying_) return;
  ++place_;
  isPlaying_ = place_ + 1 < moments_.size();
  onChange_();
}

std::string happeningsText(const Moment& moment) {
  std::string text;
  for (const Happening& happening : moment.happenings) text += (text.empty() ? "" : "  ·  ") + happening.text;
  return text;
}

std::string headlineOf(const Moment& moment) {
  using enum Happening::Kind;
  for (const auto kind : std::array{Down, FuelOut, BatteryFlat, Shed, TakesOver, OnBattery, Served, Called, Fails}) {
    const auto found = std::ranges::find(moment.happenings, kind, &Happening::kind);
    if (found != moment.happenings.end()) return found->text;
  }
  return {};
}

}  // namespace rbd
