#include "solvers/by_load.h"

#include <algorithm>
#include <array>
#include <utility>

#include "graph/lookup.h"
#include "solvers/cost.h"
#include "solvers/figures/figures.h"
#include "solvers/known_figures.h"

namespace rbd::solver {
namespace {

constexpr std::array ofALoad{Figure::Kg, Figure::Unavailability, Figure::OutagesPerYear};
/// With no more loads, each is solved as if it had been asked for, so that the two agree to the last digit.
constexpr std::size_t fewLoads = 4;

/// The ends of the intervals are added, which can only make the sum's too wide.
void addTimes(Answer& sum, double factor, const Answer& term) {
  if (factor == 0 || sum.method == Method::None) return;
  if (term.method == Method::None || (!term.value && !term.interval)) {
    sum = {.remark = term.remark};
    return;
  }
  const double value = term.value.value_or(0);
  if (sum.interval || term.interval) {
    const Interval before = sum.interval.value_or(Interval{*sum.value, *sum.value});
    const Interval more = term.interval.value_or(Interval{value, value});
    sum.interval = {before.low + factor * more.low, before.high + factor * more.high};
  }
  *sum.value += factor * value;
  sum.method = sum.method == Method::Simulation || term.method == Method::Simulation
                   ? Method::Simulation
                   : std::max(sum.method, term.method);
}

bool hasCosts(const SiteLoad& load) {
  return load.node->as<Load>()->costPerHour || load.node->as<Load>()->costPerOutage;
}

Answer totalCostOf(const Solution& solution, const Answer& yearly, bool hasOutageCosts) {
  const std::optional<double> blocks = costOf(solution.project(), solution.diagram());
  Answer total{blocks.value_or(0), Method::Reduction};
  addTimes(total, solution.project().missionTime.hours() / hoursPerYear, yearly);
  if (total.method == Method::None) return total;
  if (!blocks) total.remark = tr("No block has a cost, so this is only that of the outages.");
  if (blocks && !unpricedIn(solution.project(), solution.diagram()).empty())
    total.remark = tr("Some blocks have no cost, and count for nothing.");
  if (!hasOutageCosts)
    total.remark = blocks ? joined(total.remark, yearly.remark)
                          : tr("Give the blocks their costs, and a load the cost of an outage, to see the total.");
  return total;
}

}  // namespace

Solution& ByLoad::solutionFor(const NodeId& load, const Solution& whole,
                              const std::shared_ptr<const Project>& project) {
  const std::scoped_lock lock(mutex_);
  std::unique_ptr<Solution>& own = solutions_[load];
  Premises premises = whole.premises();
  premises.load = load;
  if (!own) own = std::make_unique<Solution>(project, whole.diagram(), std::move(premises));
  return *own;
}

std::optional<std::vector<LoadFigures>> ByLoad::allAtOnce(const Solution& solution, const Site& site,
                                                          const Precision& precision, const Progress& progress) {
  if (site.loads.size() <= fewLoads || solution.premises().simulate == Simulate::Always) return std::nullopt;
  if (const std::scoped_lock lock(mutex_); tried_ && covers(*tried_, precision)) return together_;
  Results found;
  try {
    ExploredChains explored(site);
    addLoads({site, solution.project().missionTime.hours(), {}, precision, progress, &explored}, found);
  } catch (const Refusal&) {
    found.loads.clear();
  }
  const std::scoped_lock lock(mutex_);
  tried_ = precision;
  return together_ = found.loads.empty() ? std::nullopt : std::optional(std::move(found.loads));
}

void ByLoad::addTo(Results& results, std::span<const Figure> wanted, Solution& solution,
                   const std::shared_ptr<const Project>& project, const Site& site, const Precision& precision,
                   const Progress& progress) {
  const auto wants = [&](Figure figure) { return std::ranges::count(wanted, figure) > 0; };
  if (!wants(Figure::Loads) && !wants(Figure::OutageCostPerYear) && !wants(Figure::TotalCost)) return;
  const auto costs = [&](std::size_t load) {
    return hasCosts(site.loads[load]) && (site.askedLoad == none || std::cmp_equal(load, site.askedLoad));
  };
  const bool needsAll = wants(Figure::Loads) || (site.askedLoad == none && std::ranges::any_of(site.loads, hasCosts));
  const auto together = needsAll ? allAtOnce(solution, site, precision, progress) : std::nullopt;
  Precision each = precision;
  each.work /= std::max(1.0, static_cast<double>(site.loads.size()) / fewLoads);
  Answer table{.method = Method::Reduction};
  Answer yearly{0, Method::Reduction};
  bool hasOutageCosts = false;
  for (std::size_t number = 0; number < site.loads.size(); ++number) {
    if (!wants(Figure::Loads) && !costs(number)) continue;
    const Node& node = *site.loads[number].node;
    LoadFigures load = together ? together->at(number) : LoadFigures{node.id, labelOf(node)};
    if (!together) {
      const bool isOwn = site.loads.size() == 1 || std::cmp_equal(number, site.askedLoad);
      Results own = (isOwn ? solution : solutionFor(node.id, solution, project))
                        .figures(ofALoad, each, stepOf(progress, number, site.loads.size()));
      load = {node.id, labelOf(node), own.figures[Figure::Kg], own.figures[Figure::Unavailability],
              own.figures[Figure::OutagesPerYear]};
    }
    if (costs(number)) {
      hasOutageCosts = true;
      addTimes(yearly, hoursPerYear * node.as<Load>()->costPerHour.value_or(0), load.unavailability);
      addTimes(yearly, node.as<Load>()->costPerOutage.value_or(0), load.outagesPerYear);
    }
    table.method = std::max(table.method, load.kg.method);
    if (load.kg.method == Method::None) table.remark = load.kg.remark;
    if (wants(Figure::Loads)) results.loads.push_back(std::move(load));
  }
  if (!hasOutageCosts)
    yearly.remark = tr("Give a load the cost of an outage, or of an hour down, to see what its outages cost.");
  if (wants(Figure::Loads)) results.figures[Figure::Loads] = std::move(table);
  if (wants(Figure::TotalCost)) results.figures[Figure::TotalCost] = totalCostOf(solution, yearly, hasOutageCosts);
  if (wants(Figure::OutageCostPerYear)) results.figures[Figure::OutageCostPerYear] = std::move(yearly);
}

}  // namespace rbd::solver
