#include "gui/editing/fields/estimate_form.h"

#include <cmath>

#include "fileformat/figure_text.h"
#include "fileformat/shown_text.h"
#include "graph/hot_standby.h"
#include "graph/words.h"
#include "gui/editing/fields/typed_values.h"

namespace rbd {
namespace {

/// To the digits that a log can support, so that the block's fields stay readable.
ByMean lawOf(double meanHours) { return {{rounded(meanHours, 6), TimeUnit::Hour}}; }

std::string inHours(double hours) { return tr("{} h", shownText(rounded(hours, 4))); }

std::vector<std::string> timeRow(const Results& results, Figure figure) {
  const Answer& answer = results.figures.at(figure);
  std::string bounds;
  if (answer.interval) {
    const auto [low, high] = *answer.interval;
    bounds = std::isinf(high) ? tr("at least {}", inHours(low)) : tr("{} to {}", inHours(low), inHours(high));
  }
  return {tr(infoOf(figure).label), answer.value ? inHours(*answer.value) : "—", bounds};
}

}  // namespace

std::vector<std::vector<std::string>> estimateRows(const Estimate& estimate) {
  const Results& results = estimate.results;
  return {{tr("Failures"), std::to_string(estimate.failures)},
          timeRow(results, Figure::MeanUp),
          timeRow(results, Figure::MeanDown),
          {tr(infoOf(Figure::Kg).label), figureText(results, Figure::Kg), intervalText(results, Figure::Kg)}};
}

void applyEstimate(Node& block, const Estimate& estimate, const std::string& fileName) {
  const Answer& up = estimate.results.figures.at(Figure::MeanUp);
  const Answer& down = estimate.results.figures.at(Figure::MeanDown);
  Ageing ageing = block.behaves<Ageing>() ? *block.behaves<Ageing>() : Ageing();
  ageing.life = lawOf(up.value ? *up.value : up.interval->low);
  if (down.value.value_or(0) > 0) ageing.repair = lawOf(*down.value);
  block.as<Block>()->behaviour = ageing;
  keepHot(*block.as<Block>());
  block.source = up.value ? tr("Field data: {}, failures: {}, units: {}", fileName, estimate.failures, estimate.units)
                          : tr("Field data: {}, no failures, the lower bound of Tm", fileName);
}

}  // namespace rbd
