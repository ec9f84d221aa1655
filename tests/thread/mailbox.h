#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <utility>

#include "gui/editing/latest_job.h"

namespace rbd {

/// Stands for the window's event loop.
class Mailbox {
 public:
  std::function<void(LatestJob::Action)> poster() {
    return [this](LatestJob::Action action) {
      const std::lock_guard lock(mutex_);
      actions_.push_back(std::move(action));
      arrived_.notify_one();
    };
  }

  void deliverWhile(const std::function<bool()>& isWaiting) {
    while (isWaiting()) {
      std::unique_lock lock(mutex_);
      arrived_.wait(lock, [this] { return !actions_.empty(); });
      const LatestJob::Action action = std::move(actions_.front());
      actions_.pop_front();
      lock.unlock();
      action();
    }
  }

 private:
  std::mutex mutex_;
  std::condition_variable arrived_;
  std::deque<LatestJob::Action> actions_;
};

}  // namespace rbd
