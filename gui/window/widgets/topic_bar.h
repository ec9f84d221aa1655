#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "gui/window/widgets/hotspot_view.h"

namespace rbd {

/// A few choices, all in sight, of which one is on.
class TopicBar : public HotspotView {
 public:
  struct Topic {
    std::string name;
    std::string label;
    std::string tip;
  };

  TopicBar(wxWindow* parent, std::vector<Topic> topics, std::function<void()> onChange);

  const std::string& current() const { return topics_[current_].name; }
  /// A name that it doesn't have changes nothing.
  void choose(std::string_view name);

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override;

  std::vector<Topic> topics_;
  std::function<void()> onChange_;
  std::size_t current_ = 0;
};

}  // namespace rbd
