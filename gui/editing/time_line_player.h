#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "gui/editing/latest_job.h"
#include "gui/editing/scenario.h"
#include "gui/editing/session.h"
#include "solvers/time_line.h"

namespace rbd {

/// The time line of the session's what-if, or of a scenario, and the moment of it that the paper shows. A new one is
/// worked out on another thread, and plays from its start.
class TimeLinePlayer {
 public:
  TimeLinePlayer(const std::function<void(LatestJob::Action)>& post, std::function<void()> onChange);

  /// It ends any scenario.
  void follow(const Session& session);
  void show(const Session& session, Scenario scenario);

  bool isOn() const { return isOn_; }
  const std::optional<Scenario>& scenario() const { return scenario_; }
  /// Those of the last time line for as long as it `isWorking`.
  const std::vector<Moment>& moments() const { return moments_; }
  bool isWorking() const { return job_.isBusy(); }
  /// Why there are no moments.
  const std::string& obstacle() const { return obstacle_; }

  std::size_t place() const { return place_; }
  const Moment* now() const { return moments_.empty() ? nullptr : &moments_[place_]; }
  /// It stops the play.
  void goTo(std::ptrdiff_t place);
  void step(int by) { goTo(static_cast<std::ptrdiff_t>(place_) + by); }

  bool isPlaying() const { return isPlaying_; }
  /// At the end it starts again.
  void playOrPause();
  /// For the window's clock to call.
  void playOn();

 private:
  using Finder = std::function<std::vector<Moment>(const Project&, const DiagramId&)>;

  void start(const Session& session, Finder find);
  void take(std::vector<Moment> moments, std::string obstacle);

  std::function<void()> onChange_;
  bool isOn_ = false;
  DiagramId diagram_;
  std::optional<Scenario> scenario_;
  std::vector<Moment> moments_;
  std::string obstacle_;
  std::size_t place_ = 0;
  bool isPlaying_ = false;
  LatestJob job_;
};

/// "Diesel: switched in · IT load: served again".
std::string happeningsText(const Moment& moment);
/// The happening that matters most.
std::string headlineOf(const Moment& moment);

}  // namespace rbd
