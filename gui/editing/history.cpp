#include "gui/editing/history.h"

namespace rbd {

History::History(Project first) { steps_.push_back({.project = std::make_shared<const Project>(std::move(first))}); }

void History::push(Step step) {
  constexpr std::size_t mostElements = 4'000'000;
  constexpr std::size_t fewestSteps = 10;
  std::size_t elements = 1;
  for (const Diagram& diagram : step.project->diagrams) elements += diagram.nodes.size() + diagram.links.size();

  steps_.resize(now_ + 1);
  steps_.push_back(std::move(step));
  while (steps_.size() > fewestSteps && steps_.size() * elements > mostElements) steps_.pop_front();
  now_ = steps_.size() - 1;
}

}  // namespace rbd
