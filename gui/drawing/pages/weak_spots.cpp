#include "gui/drawing/pages/weak_spots.h"

#include <fmt/ranges.h>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/words.h"
#include "gui/drawing/pages/result_tables.h"

namespace rbd {
namespace {

const Answer& answerFor(const Importance& item, Figure by) {
  return by == Figure::Birnbaum ? item.birnbaum : item.share;
}

bool mayBeZero(const Answer& answer) {
  return answer.interval && answer.interval->low <= 0 && answer.interval->high > 0;
}

std::string labelOf(const Importance& item) { return likeUnitsText(item.label, item.units); }

std::string importanceText(const Importance& item, Figure by) {
  Answer answer = answerFor(item, by);
  const bool isShare = by != Figure::Birnbaum;
  if (!answer.interval) return !answer.value ? "—" : isShare ? shareText(answer) : numberText(*answer.value);
  const double scale = isShare ? 100 : 1;
  const char* unit = isShare ? " %" : "";
  if (mayBeZero(answer)) answer.value = 0;
  answer = scaled(answer, scale);
  const std::string value = answerText(answer, Measure::Count) + unit;
  return mayBeZero(answer) ? value : tr("{} ({})", value, rangeText(answer, Measure::Count) + unit);
}

std::string cutSetText(std::span<const std::string> labels) {
  constexpr std::size_t mostNamed = 40;
  if (labels.empty()) return tr("The load is down with nothing failed.");
  const std::string text = fmt::format("{}", fmt::join(labels.first(std::min(labels.size(), mostNamed)), " + "));
  return labels.size() <= mostNamed ? text : tr("{} and {} more", text, labels.size() - mostNamed);
}

/// Says how many there are, and how many of them the table holds.
std::string cutSetHeading(const Results& results) {
  const std::optional<double> count = answerOf(results, Figure::CutSets).value;
  double listed = 0;
  for (const CutSet& cut : results.cutSets) listed += cut.alike;
  if (!count) return tr("Minimal cut sets");
  if (*count <= listed) return trCount("{} minimal cut set", "{} minimal cut sets", std::llround(listed));
  return tr("Minimal cut sets: the likeliest {} of {}", answerText({listed}, Measure::Table),
            figureText(results, Figure::CutSets));
}

}  // namespace

std::vector<Importance> rankedItems(const Results& weakSpots, Figure by) {
  std::vector<Importance> items = weakSpots.weakSpots;
  std::ranges::stable_sort(items, std::greater<>(), [by](const Importance& item) {
    const Answer& answer = answerFor(item, by);
    return mayBeZero(answer) ? std::optional(std::numeric_limits<double>::denorm_min()) : answer.value;
  });
  return items;
}

std::vector<Bar> importanceBars(const std::vector<Importance>& items, Figure by) {
  std::vector<Bar> bars;
  bars.reserve(items.size());
  for (const Importance& item : items) {
    const Answer& answer = answerFor(item, by);
    bars.push_back({labelOf(item), mayBeZero(answer) ? std::nullopt : answer.value, importanceText(item, by),
                    by == Figure::Birnbaum ? 0U : 1U});
  }
  return bars;
}

std::string importanceRemark(const Results& weakSpots, Figure by) {
  const Answer& whole = answerOf(weakSpots, Figure::Criticality);
  const std::vector<Importance>& items = weakSpots.weakSpots;
  std::string remark = meaningOfIntervals({whole.method});
  const std::string& onBirnbaum = answerOf(weakSpots, Figure::Birnbaum).remark;
  addSentence(remark, by == Figure::Birnbaum && !onBirnbaum.empty() ? onBirnbaum : whole.remark);
  if (std::ranges::any_of(items, [by](const Importance& item) { return mayBeZero(answerFor(item, by)); }))
    addSentence(remark, tr("Rows with ≤ can't be told from 0, and are not ranked."));
  if (by == Figure::Criticality && weakSpots.flatBatteryShare) {
    addSentence(
        remark,
        tr("With a battery's autonomy, a share is the part of the downtime that goes if the item never fails."));
  }
  if (by == Figure::Birnbaum && std::ranges::any_of(items, [](const Importance& item) { return item.units > 1; }))
    addSentence(remark, tr("The importance of like units is that of one."));
  return remark;
}

bool hasBirnbaum(const std::vector<Importance>& items) {
  return std::ranges::any_of(items, [](const Importance& item) { return item.birnbaum.value.has_value(); });
}

Table importanceTable(const std::vector<Importance>& items) {
  std::vector columns{Figure::Criticality};
  if (hasBirnbaum(items)) columns.push_back(Figure::Birnbaum);
  Table table{{tr("Item")}, {}};
  for (const Figure by : columns) table.titles.push_back(tr(infoOf(by).label));
  for (const Importance& item : items) {
    Row& row = table.rows.emplace_back(1, Cell{labelOf(item)});
    for (const Figure by : columns)
      row.push_back({.text = importanceText(item, by), .copied = inFull(answerFor(item, by))});
  }
  return table;
}

std::map<NodeId, double> sharesOfNodes(const Results& weakSpots, const Diagram& diagram) {
  std::map<NodeId, double> shares;
  const auto add = [&](const NodeId& node, double share) { shares[node] = std::clamp(shares[node] + share, 0.0, 1.0); };
  for (const Importance& item : weakSpots.weakSpots) {
    if (item.share.value && !mayBeZero(item.share)) add(item.node, *item.share.value);
  }
  for (const CommonCause& cause : diagram.commonCauses) {
    if (!shares.contains(cause.id)) continue;
    for (const NodeId& member : cause.members) add(member, shares[cause.id]);
  }
  return shares;
}

Table cutSetTable(const Results& cutSets) {
  Table table{{cutSetHeading(cutSets), tr("Probability")}, {}};
  for (const CutSet& cut : cutSets.cutSets) {
    const Cell items{.text = cutSetText(cut.labels),
                     .detail = cut.alike > 1 ? trCount("{} like set", "{} like sets", std::llround(cut.alike)) : "",
                     .copied = fmt::format("{}", fmt::join(cut.labels, " + "))};
    const std::string chance = cut.isEstimate ? "≈ " + numberText(cut.probability, 2) : numberText(cut.probability);
    table.rows.push_back({items, {.text = chance, .copied = FullNumber{cut.probability}}});
  }
  return table;
}

std::string cutSetRemark(const Results& cutSets, const Results& weakSpots) {
  std::string remark;
  if (const double share = weakSpots.flatBatteryShare.value_or(0); share > 0) {
    remark = isExact(answerOf(weakSpots, Figure::Criticality))
                 ? tr("Batteries that run down cause {} of the downtime.", shareText({share}))
                 : tr("Batteries that run down cause about {} % of the downtime.", numberText(100 * share, 2));
  }
  addSentence(remark, answerOf(cutSets, Figure::CutSets).remark);
  if (std::ranges::any_of(cutSets.cutSets, &CutSet::isEstimate))
    addSentence(remark, tr("≈ marks an estimated probability."));
  return remark;
}

}  // namespace rbd
