#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/attributes.h"
#include "solvers/solve.h"

// Any figure against any one number of the model.
namespace rbd {

enum class ParameterKind {
  MissionTime,
  Crews,
  FailureRate,
  MeanLife,
  LifeShape,
  MeanRepair,
  FailedChance,
  Attribute,
  Beta,
  TransitionRate,
  WorkPeriod,
  WorkDuration,
  BlackoutDuration,
};

/// Names the same number for as long as its node exists.
struct ParameterId {
  ParameterKind kind = ParameterKind::MissionTime;
  DiagramId diagram;
  /// Or a common cause, planned work or a part.
  NodeId node;
  /// Of a state model's transition.
  std::size_t transition = 0;
  /// Which one, if the kind is `Attribute`.
  Attribute attribute{};
  /// Then it is that number of all the blocks that take it from the part.
  bool isOfPart = false;
  bool operator==(const ParameterId&) const = default;
};

enum class ParameterUnit { Hours, PerHour, Probability, Count, Number, Kilowatts };

struct Parameter {
  ParameterId id;
  /// "Battery: autonomy".
  std::string label;
  ParameterUnit unit = ParameterUnit::Number;
  /// In hours, per hour or kW.
  double value = 0;
  /// Worth plotting, and around the value.
  Interval range;
  bool logarithmic = true;
  /// All that the model allows.
  Interval limits;
};

/// The mission time, then the numbers of the diagram and of its sub-diagrams, then those that several of their blocks
/// take from one part.
std::vector<Parameter> parametersOf(const Project& project, const DiagramId& diagram);

/// A mean stretches the whole law. A count keeps how many are needed. Throws Refusal if the parameter is gone.
Project withParameter(Project project, const ParameterId& parameter, double value);

/// At most `points` rising values over `range`, evenly on the parameter's scale; whole numbers for a count.
std::vector<double> valuesOver(const Parameter& parameter, Interval range, std::size_t points);

/// As solve(), but what must be simulated gets a small share of the usual work, and so perhaps a wider interval.
/// It can be cancelled, and leaves it to the caller to show progress.
Results solveOneOfMany(const Project& project, const DiagramId& diagram, const std::vector<Figure>& figures,
                       const Progress& progress = {}, const std::optional<NodeId>& load = {});

/// The results at each value: the figure, and for Kg and R its complement too. A value that the model refuses gives
/// an answer with the reason. With `load` they are that load's.
std::vector<Results> sweep(const Project& project, const DiagramId& diagram, const ParameterId& parameter,
                           Figure figure, std::span<const double> values, const Progress& progress = {},
                           const std::optional<NodeId>& load = {});

struct JustMet {
  /// The nearest to the present value at which the requirements are met, and just past which they are not.
  std::optional<double> value;
  /// Whether larger values meet them.
  bool metAbove = false;
  bool metNow = false;
  /// Then the true value is somewhat easier than the one given, whose whole interval meets them.
  bool simulated = false;
};

JustMet justMet(const Project& project, const DiagramId& diagram, const Parameter& parameter,
                const std::vector<Requirement>& requirements, const Progress& progress = {});

}  // namespace rbd
