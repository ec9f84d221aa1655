#include "solvers/design/sweep.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "solvers/requirements.h"

namespace rbd {
namespace {

class Search {
 public:
  Search(const Project& project, const DiagramId& diagram, const Parameter& parameter,
         const std::vector<Requirement>& requirements, const Progress& progress)
      : project_(project), diagram_(diagram), parameter_(parameter), requirements_(requirements), progress_(progress) {
    for (const Requirement& requirement : requirements) figures_.push_back(requirement.figure);
  }

  JustMet run() {
    found_.metNow = meetsAll(project_);
    const Interval limits = parameter_.limits;
    std::array<double, 2> reached{};
    reached.fill(std::clamp(parameter_.value, limits.low, limits.high));
    for (int step = 0; reached[0] > limits.low || reached[1] < limits.high; ++step) {
      const bool upwards = step % 2 == 1;
      const double near = reached[upwards];
      const double far = reached[upwards] = std::clamp(stepFrom(near, upwards, step / 2), limits.low, limits.high);
      progress_.advance(step / (step + 20.0));
      if (far == near) continue;
      const std::optional<bool> met = isMetAt(far);
      if (!met) reached[upwards] = upwards ? limits.high : limits.low;
      if (!met || *met == found_.metNow) continue;
      found_.metAbove = upwards != found_.metNow;
      found_.value = found_.metNow ? narrow(near, far) : narrow(far, near);
      break;
    }
    return found_;
  }

 private:
  bool isWhole() const { return parameter_.unit == ParameterUnit::Count; }

  double stepFrom(double value, bool upwards, int taken) const {
    if (isWhole()) return value + (upwards ? 1 : -1) * std::exp2(taken);
    const double factor = taken < 4 ? 2 : 10;
    return upwards ? value * factor : value / factor;
  }

  bool meetsAll(const Project& project) {
    const Results results = solveOneOfMany(project, diagram_, figures_, progress_);
    for (const auto& [figure, answer] : results.figures) found_.simulated |= answer.method == Method::Simulation;
    return std::ranges::all_of(requirements_, [&](const Requirement& wanted) { return meets(results, wanted); });
  }

  /// Nothing for a value that the model refuses.
  std::optional<bool> isMetAt(double value) {
    try {
      return meetsAll(withParameter(project_, parameter_.id, value));
    } catch (const Refusal&) {
      return std::nullopt;
    }
  }

  double narrow(double met, double unmet) {
    while (std::abs(met - unmet) > (isWhole() ? 1 : met * (found_.simulated ? 1e-2 : 1e-7))) {
      const double middle = isWhole() ? std::floor((met + unmet) / 2) : std::sqrt(met * unmet);
      (isMetAt(middle).value_or(false) ? met : unmet) = middle;
    }
    return met;
  }

  const Project& project_;
  const DiagramId& diagram_;
  const Parameter& parameter_;
  const std::vector<Requirement>& requirements_;
  const Progress& progress_;
  std::vector<Figure> figures_;
  JustMet found_;
};

}  // namespace

std::vector<double> valuesOver(const Parameter& parameter, Interval range, std::size_t points) {
  std::vector<double> values;
  for (std::size_t point = 0; point < points; ++point) {
    const double share = points > 1 ? static_cast<double>(point) / static_cast<double>(points - 1) : 0;
    double value = parameter.logarithmic && range.low > 0 ? range.low * std::pow(range.high / range.low, share)
                                                          : std::lerp(range.low, range.high, share);
    value = parameter.unit == ParameterUnit::Count ? std::round(value) : std::min(value, range.high);
    if (values.empty() || value > values.back()) values.push_back(value);
  }
  return values;
}

Results solveOneOfMany(const Project& project, const DiagramId& diagram, const std::vector<Figure>& figures,
                       const Progress& progress, const std::optional<NodeId>& load) {
  constexpr Precision brief{.work = 0.05};
  SolveOptions options{.figures = figures, .precision = brief, .load = load};
  if (std::ranges::count(figures, Figure::Kg) > 0) options.figures.push_back(Figure::Unavailability);
  if (std::ranges::count(figures, Figure::Reliability) > 0) options.figures.push_back(Figure::Unreliability);
  return solve(project, diagram, options, {progress.cancelled, {}});
}

std::vector<Results> sweep(const Project& project, const DiagramId& diagram, const ParameterId& parameter,
                           Figure figure, std::span<const double> values, const Progress& progress,
                           const std::optional<NodeId>& load) {
  std::vector<Results> all;
  for (const double value : values) {
    progress.advance(static_cast<double>(all.size()) / static_cast<double>(values.size()));
    try {
      all.push_back(solveOneOfMany(withParameter(project, parameter, value), diagram, {figure}, progress, load));
    } catch (const Refusal& refusal) {
      all.emplace_back().figures[figure].remark = refusal.what();
    }
  }
  return all;
}

JustMet justMet(const Project& project, const DiagramId& diagram, const Parameter& parameter,
                const std::vector<Requirement>& requirements, const Progress& progress) {
  return Search(project, diagram, parameter, requirements, progress).run();
}

}  // namespace rbd
