#include "graph/checks/inspection.h"

#include "graph/words.h"

namespace rbd::checks {

Inspection::Inspection(const Diagram& diagram, std::vector<Problem>& problems, Terminals terminals)
    : diagram_(diagram), problems_(problems), entries_(firstNode) {
  numbers_.reserve(diagram.nodes.size() + firstNode);
  if (terminals == Terminals::InAndOut) {
    numbers_.emplace(inId.text(), in);
    numbers_.emplace(outId.text(), out);
  }
  if (loadsOf(diagram).front() == &diagram.out) loads_.push_back(out);
  for (const Node& node : diagram.nodes) {
    const int number = static_cast<int>(entries_.size());
    add({&node});
    if (node.as<Load>()) loads_.push_back(number);
    if (const auto* group = node.as<Standby>()) {
      for (int branch = 0; branch < std::ssize(group->branches); ++branch) {
        for (const Node& block : group->branches[branch].blocks) add({&block, number, branch});
      }
    }
  }
}

void Inspection::add(const Entry& entry) {
  const Node& node = *entry.node;
  if (node.id.empty()) error(node.id, tr("A node has no id."));
  if (!numbers_.emplace(node.id.text(), static_cast<int>(entries_.size())).second) {
    error(node.id, tr("The id \"{}\" is already used in this diagram.", node.id.text()));
  }
  entries_.push_back(entry);
}

int Inspection::numberOf(std::string_view id) const {
  const auto found = numbers_.find(id);
  return found == numbers_.end() ? none : found->second;
}

const Node* Inspection::find(const NodeId& id) const {
  const int number = numberOf(id);
  return number == none ? nullptr : entries_[number].node;
}

Problem& Inspection::error(const std::optional<NodeId>& culprit, std::string message) {
  return problems_.emplace_back(Problem{Severity::Error, diagram_.id, culprit, std::move(message)});
}

void Inspection::unfinished(const NodeId& culprit, std::string message) {
  error(culprit, std::move(message)).unfinished = true;
}

Problem& Inspection::warning(const std::optional<NodeId>& culprit, std::string message) {
  return problems_.emplace_back(Problem{Severity::Warning, diagram_.id, culprit, std::move(message)});
}

}  // namespace rbd::checks
