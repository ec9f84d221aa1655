#pragma once

#include <memory>

#include "solvers/solve.h"

namespace rbd::solver::simulation {
class OutageSample;
}

namespace rbd {

/// What a solution assumes beyond the project. See SolveOptions.
struct Premises {
  Simulate simulate = Simulate::WhereNeeded;
  std::uint64_t seed = 1;
  std::vector<HeldDown> heldDown;
  std::optional<NodeId> load;
  bool operator==(const Premises&) const = default;
};

/// For a solution that is gone before the project is.
inline std::shared_ptr<const Project> borrowed(const Project& project) { return {std::shared_ptr<void>(), &project}; }

/// All that has been worked out for one diagram of one snapshot, so that its readers agree and nothing is solved twice.
///
/// Each figure is exact where that is practical, else bounded or simulated, else it has the reason why there is none.
/// A call gives the best that is known, at once if that meets the precision, and otherwise goes on from where the last
/// call stopped, even a cancelled one. Several threads may call. Calls throw Cancelled, and Refusal if problemsOf()
/// finds an error.
class Solution {
 public:
  /// Does no work yet.
  Solution(std::shared_ptr<const Project> project, DiagramId diagram, Premises premises = {});
  ~Solution();

  const Project& project() const { return *project_; }
  const DiagramId& diagram() const { return diagram_; }
  const Premises& premises() const { return premises_; }

  Results figures(std::span<const Figure> figures, const Precision& precision = {}, const Progress& progress = {});

  /// The shares of the downtime, in `weakSpots`, with the entry of Figure::Criticality for their method and remark.
  /// Where they are simulated there is no Birnbaum importance, which would take runs of its own.
  Results weakSpots(const Precision& precision = {}, const Progress& progress = {});

  /// The likeliest, with the entry of Figure::CutSets. Sets that differ only in which of some like units they hold are
  /// one, whose labels name each block once, as in "2 × Module".
  Results cutSets(std::size_t most, const Progress& progress = {});
  /// The same with each set on its own, as figures() gives them.
  Results allCutSets(std::size_t most, const Progress& progress = {});

  /// Simulated outages to try changes on. Null where that can't be done.
  std::shared_ptr<const solver::simulation::OutageSample> outages(const Precision& precision = {},
                                                                  const Progress& progress = {});

  /// At rising instants.
  Curve curve(CurveKind kind, std::span<const double> hours, const Precision& precision = {},
              const Progress& progress = {});

 private:
  struct Work;

  std::shared_ptr<const Project> project_;
  DiagramId diagram_;
  Premises premises_;
  std::unique_ptr<Work> work_;
};

}  // namespace rbd
