#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "solvers/model/unfolding.h"
#include "solvers/results.h"

namespace rbd::solver {

/// Sorts downtime by its causes. A set of units is a cause if, failing at once from all sound, it has the system down
/// at some time when no part of it would. It serves one thread.
class CauseFinder {
 public:
  /// Leaves, each with the number of one of its units; rising.
  using Units = std::vector<std::pair<SignalIndex, int>>;

  /// Both must outlive it.
  CauseFinder(const Site& site, const Logic& logic);

  /// For downtime during which just these are failed or out: the numbers of the shares that it adds to, with weights.
  /// Throws TooLarge once it has had to try too many sets.
  std::vector<std::pair<int, double>> sharesIn(const Units& absent);
  /// From those shares, adds the causes and the folded ones. Gives a remark on what no cause accounts for, if much.
  std::string list(const std::map<int, Answer>& shares, Results& results) const;

 private:
  /// So many of a leaf's units, if any so many fare alike; or else, with its number, one of them.
  struct Member {
    SignalIndex leaf = 0;
    int unit = none;
    int units = 1;
    auto operator<=>(const Member&) const = default;
  };
  using Set = std::vector<Member>;
  /// The hours at which the system goes down and comes up, in turn.
  using Downtimes = std::vector<double>;
  struct Verdict {
    bool isCause = false;
    /// When it or a part of it has the system down.
    Downtimes withParts;
  };

  const Verdict& verdictOn(const Set& set);
  Downtimes downtimesOf(const Set& set);
  std::vector<Set> largestCausesIn(const Set& absent);
  std::vector<std::pair<int, double>> weigh(const Set& absent);
  std::string likenessOf(const Set& set) const;
  void addUnfolded(const Set& set, const Answer& share, std::vector<OutageCause>& causes) const;
  OutageCause foldedOf(const std::vector<Set>& alike) const;

  const Site& site_;
  const Logic& logic_;
  Unfolding unfolding_;
  /// The leaves whose units take turns at planned work, and so differ.
  std::vector<bool> takesTurns_;
  std::map<Set, Verdict> verdicts_;
  std::map<Set, std::vector<std::pair<int, double>>> weights_;
  /// Numbers of shares: for each one of a set's choices of units, and for like sets together.
  std::map<Set, int> ofSet_;
  std::map<std::string, std::pair<int, std::vector<Set>>> ofLikeness_;
  int shareCount_ = 1;
};

}  // namespace rbd::solver
