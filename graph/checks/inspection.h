#pragma once

#include <string_view>
#include <unordered_map>

#include "graph/checks.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd::checks {

// Among the numbers of an inspection's entries.
inline constexpr int none = -1;
inline constexpr int in = 0;
inline constexpr int out = 1;

class Nesting;
class Paths;

/// One diagram under inspection: its nodes by number and by id, and the list that its problems go to.
class Inspection {
 public:
  static constexpr int firstNode = 2;

  struct Entry {
    /// Null for `in` and `out`.
    const Node* node = nullptr;
    /// The standby group that holds it.
    int group = none;
    /// Which of the group's branches does, from 0.
    int branch = none;
  };

  enum class Terminals { InAndOut, None };

  Inspection(const Diagram& diagram, std::vector<Problem>& problems, Terminals terminals = Terminals::InAndOut);

  const Diagram& diagram() const { return diagram_; }
  /// A standby group is followed by its blocks.
  const std::vector<Entry>& entries() const { return entries_; }
  /// As loadsOf() gives them.
  const std::vector<int>& loads() const { return loads_; }
  int numberOf(std::string_view id) const;
  int numberOf(const NodeId& id) const { return numberOf(id.text()); }
  const Node* find(const NodeId& id) const;

  Problem& error(const std::optional<NodeId>& culprit, std::string message);
  void unfinished(const NodeId& culprit, std::string message);
  Problem& warning(const std::optional<NodeId>& culprit, std::string message);
  /// The message takes the node's label first.
  template <class... Values>
  void warnOf(const Node& node, const char* message, const Values&... values) {
    warning(node.id, tr(message, labelOf(node), values...));
  }

 private:
  void add(const Entry& entry);

  const Diagram& diagram_;
  std::vector<Problem>& problems_;
  std::vector<Entry> entries_;
  std::vector<int> loads_;
  std::unordered_map<std::string_view, int> numbers_;
};

inline const std::string& labelOfCause(const CommonCause& cause) {
  return cause.name.empty() ? cause.id.text() : cause.name;
}
inline const std::string& labelOfState(const State& state) { return state.name.empty() ? state.id.text() : state.name; }

/// Numbers out of range, missing data, and settings that can't apply.
void checkValues(Inspection& inspection);
/// Why a requirement can't be judged, if it can't.
std::optional<std::string> faultOf(const Requirement& requirement);

/// Only the ranges, for a diagram that holds the project's parts: the blocks may supply the rest.
void checkPartValues(Inspection& inspection);
bool isErrorFactor(double factor);
bool isPositive(double number);
bool isPositive(Duration time);

/// Ids, and whatever names one: links, mirrors, chargers, watched nodes, common causes.
void checkReferences(Inspection& inspection, Nesting& nesting);

/// Planned work, and the blackout.
void checkCalendar(Inspection& inspection);

/// Warnings on the wiring: no path to the load, loose blocks, shorted blocks.
void checkWiring(Inspection& inspection, const Paths& paths);

/// Warnings on batteries whose autonomy is missing, or can't come into play.
void checkBatteries(Inspection& inspection, const Paths& paths, Nesting& nesting);

/// Warnings on any other data that has no effect, or not the one that it seems to have.
void checkIdleData(Inspection& inspection, const Paths& paths, Nesting& nesting);

/// The same for loads, ratings, transfers and the blackout.
void checkIdleSiteData(Inspection& inspection, const Paths& paths, Nesting& nesting);

}  // namespace rbd::checks
