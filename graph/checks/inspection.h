#pragma once

#include <string_view>
#include <unordered_map>

#include "graph/checks.h"

namespace rbd::checks {

/// One diagram under inspection: its nodes by number and by id, and the list that its problems go to.
class Inspection {
 public:
  static constexpr int none = -1;
  static constexpr int in = 0;
  static constexpr int out = 1;
  static constexpr int firstNode = 2;

  struct Entry {
    /// Null for `in` and `out`.
    const Node* node = nullptr;
    /// The standby group that holds it.
    int group = none;
  };

  Inspection(const Diagram& diagram, std::vector<Problem>& problems);

  const Diagram& diagram() const { return diagram_; }
  /// A standby group is followed by its blocks.
  const std::vector<Entry>& entries() const { return entries_; }
  int numberOf(std::string_view id) const;
  int numberOf(const NodeId& id) const { return numberOf(id.text()); }
  const Node* find(const NodeId& id) const;

  Problem& error(const std::optional<NodeId>& culprit, std::string message);
  void unfinished(const NodeId& culprit, std::string message);
  Problem& warning(const std::optional<NodeId>& culprit, std::string message);

 private:
  void add(const Node& node, int group);

  const Diagram& diagram_;
  std::vector<Problem>& problems_;
  std::vector<Entry> entries_;
  std::unordered_map<std::string_view, int> numbers_;
};

/// Numbers out of range, missing data, and settings that can't apply.
void checkValues(Inspection& inspection);
/// Why a requirement can't be judged, if it can't.
std::optional<std::string> faultOf(const Requirement& requirement);

/// Ids, and whatever names one: links, mirrors, chargers, common causes.
void checkReferences(Inspection& inspection);

/// Warnings on how power flows: no path to the load, loose blocks, shorted blocks.
void checkFlow(Inspection& inspection);

}  // namespace rbd::checks
