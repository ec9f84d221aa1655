#include "gui/drawing/rate_unit.h"

#include <algorithm>
#include <map>
#include <vector>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "graph/lookup.h"

namespace rbd {

RateUnit printedRateUnit(const Project& project) {
  if (project.page.rateUnit) return *project.page.rateUnit;
  std::map<RateUnit, int> typed;
  std::vector<double> rates;
  const auto count = [&](Rate rate) {
    if (rate.unit != RateUnit::Bare && rate.unit != RateUnit::PerHour) ++typed[rate.unit];
  };
  for (const Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [&](const Node& node) {
      if (const auto* model = node.as<StateModel>()) {
        for (const Transition& transition : model->transitions) count(transition.rate);
      }
      const auto* ageing = node.behaves<Ageing>();
      if (ageing == nullptr) return;
      if (const auto* life = std::get_if<ByRate>(&ageing->life)) count(life->rate);
      if (const auto rate = constantRate(ageing->life); rate > 0.0) rates.push_back(*rate);
    });
  }
  if (!typed.empty()) return std::ranges::max_element(typed, {}, [](const auto& each) { return each.second; })->first;
  if (rates.empty()) return RateUnit::PerHour;
  std::ranges::sort(rates);
  const double median = rates[rates.size() / 2];
  if (median >= 0.1) return RateUnit::PerHour;
  return median >= 1e-4 ? RateUnit::PerYear : median >= 1e-6 ? RateUnit::Fpmh : RateUnit::Fit;
}

std::string rateText(double perHour, RateUnit unit, int digits) {
  const Rate one{1, unit == RateUnit::Bare ? RateUnit::PerHour : unit};
  return withUnit(numberText(perHour / one.perHour(), digits), toText(one).substr(2));
}

}  // namespace rbd
