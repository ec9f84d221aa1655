#include <algorithm>
#include <set>
#include <string_view>

#include "fileformat/figure_text.h"
#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/names.h"
#include "gui/drawing/pages/answers.h"
#include "gui/drawing/pages/chapters.h"
#include "gui/drawing/pages/reserves.h"
#include "gui/drawing/pages/result_tables.h"
#include "solvers/requirements.h"
#include "solvers/verdicts.h"

namespace rbd {
namespace {

using Breadth = Passage::Breadth;
using Contenders = std::vector<const Contender*>;

std::string inWords(const std::string& text) {
  for (const auto& [sign, words] : {std::pair(std::string_view("≈ "), forTranslation("about {}")),
                                    {"≤ ", forTranslation("at most {}")},
                                    {"≥ ", forTranslation("at least {}")}}) {
    if (text.starts_with(sign)) return tr(words, text.substr(sign.size()));
  }
  return text;
}

bool has(const Study& study, Figure figure) { return answerOf(study.results, figure).value.has_value(); }

std::string said(const Study& study, Figure figure) {
  if (figure == Figure::BlackoutRisk || figure == Figure::UnreliabilityWithRepair) {
    const Answer& chance = answerOf(study.results, figure);
    const double odds = 1 / chance.value.value_or(1);
    if (!(odds > 1e3 && odds < 1e12)) return inWords(shareText(chance));
    const Answer rounded{odds, Method::Estimate, Interval{0.95 * odds, 1.05 * odds}};
    return tr("about 1 in {}", answerText(rounded, Measure::Money));
  }
  return inWords(briefText(study.results, figure, study.currency));
}

std::vector<std::string> unmetBy(const Study& study) {
  std::vector<std::string> unmet;
  for (const Requirement& requirement : study.requirements) {
    if (!meets(study.results, requirement)) unmet.push_back(requirementText(requirement, study.currency));
  }
  return unmet;
}

std::string onAvailability(const Study& study) {
  const std::string mission = hoursText(study.missionHours);
  if (isJudgedWithoutRepair(study)) {
    return tr("With nothing repaired, its chance of lasting {} is {}, and its MTTF is {}.", mission,
              said(study, Figure::Reliability), said(study, Figure::Mttf));
  }
  if (isBeyondMeaning(study.results)) return beyondMeaningRemark();
  if (!has(study, Figure::Kg)) return answerOf(study.results, Figure::Kg).remark;
  std::string text =
      tr("Its Kg is {}: it is down {} a year.", said(study, Figure::Kg), said(study, Figure::DowntimePerYear));
  if (has(study, Figure::MeanUp) && has(study, Figure::MeanDown)) {
    addSentence(text, tr("On average it runs {} between outages, and one lasts {}.", said(study, Figure::MeanUp),
                         said(study, Figure::MeanDown)));
  }
  if (has(study, Figure::UnreliabilityWithRepair)) {
    addSentence(text,
                tr("The chance of an outage in {} is {}.", mission, said(study, Figure::UnreliabilityWithRepair)));
  }
  return text;
}

/// Whichever surely has more outages than each of the others.
std::string onLoads(const Project& project, const Study& study) {
  std::vector<LoadFigures> loads = study.results.loads;
  const auto isKnown = [](const LoadFigures& load) { return load.outagesPerYear.value.has_value(); };
  if (loads.size() < 2 || !study.loadName.empty() || !std::ranges::all_of(loads, isKnown) ||
      !(answerOf(study.results, Figure::OutagesPerYear).value > 0.0) || isBeyondMeaning(study.results))
    return {};
  std::ranges::stable_sort(loads, std::greater<>(), [](const LoadFigures& load) { return *load.outagesPerYear.value; });
  const Answer& most = loads[0].outagesPerYear;
  const Answer& next = loads[1].outagesPerYear;
  constexpr double clearlyMore = 1.05;
  if ((most.interval ? most.interval->low : *most.value) <=
      clearlyMore * (next.interval ? next.interval->high : *next.value))
    return tr("No one load has clearly the most outages.");
  const Diagram& diagram = *findDiagram(project, study.id);
  const auto count = [](const Answer& answer) {
    return inWords(markedIfInexact(answerText(answer, Measure::Count), answer));
  };
  return tr("{} has the most outages: {} a year, against {} for {}.", nameAt(diagram, loads[0].load), count(most),
            count(next), nameAt(diagram, loads[1].load));
}

std::string onSinglePoints(const Project& project, const Study& study, bool withVerdicts) {
  if (answerOf(study.results, Figure::SinglePoints).method == Method::None) return {};
  const std::vector<SinglePoint>& points = study.results.singlePoints;
  std::string text = points.empty() ? tr("It has no single point of failure.")
                                    : trCount("It has {} single point of failure.",
                                              "It has {} single points of failure.", std::ssize(points));
  const std::vector<Exhaustion> exhaustions = exhaustionsOf(project, *findDiagram(project, study.id), study.results);
  if (exhaustions.size() == foldedPoints(points).size()) addSentence(text, exhaustionText(exhaustions));
  const std::optional<bool> isServiceable = verdictsOf(study.results).concurrentlyMaintainable.holds;
  if (withVerdicts && isServiceable) {
    addSentence(text, *isServiceable ? tr("Each unit can be serviced live.")
                                     : trCount("{} unit can't be serviced live.", "{} units can't be serviced live.",
                                               std::ssize(study.results.notMaintainable)));
  }
  return text;
}

std::string onCauses(const Study& study) {
  const std::vector<OutageCause>& causes = study.results.foldedCauses;
  if (causes.empty() || study.weakSpots.weakSpots.size() == 1 || isBeyondMeaning(study.results)) return {};
  const auto named = [](const OutageCause& cause) {
    return tr("{} ({})", causeText(cause), inWords(shareText(cause.share)));
  };
  constexpr double worthNaming = 0.05;
  if (causes.size() == 1 || !(causes[1].share.value >= worthNaming))
    return tr("The largest cause of its downtime is {}.", named(causes[0]));
  std::string text = tr("The largest cause of its downtime is {}, followed by {}.", named(causes[0]), named(causes[1]));
  if (causes[0].share.value.value_or(0) + causes[1].share.value.value_or(0) > 1.02)
    addSentence(text, tr("The two are often present together."));
  return text;
}

std::string onMoney(const Contender& contender, const Contender& baseline) {
  const Study& study = contender.study;
  std::string text;
  if (study.cost) text = tr("Its blocks cost {}.", inWords(totalCostText(study)));
  if (!has(study, Figure::OutageCostPerYear)) return text;
  addSentence(text, tr("Its outages cost {} a year.", said(study, Figure::OutageCostPerYear)));
  if (const auto payback = paybackAgainst(contender, baseline); payback && payback->kind != Payback::Kind::Unknown)
    addSentence(text, tr("Payback against {}: {}.", baseline.study.name, payback->brief));
  return text;
}

std::string sentencesOn(const Project& project, const Contender& contender, const Contender& baseline,
                        bool withVerdicts) {
  const Study& study = contender.study;
  if (!study.failure.empty()) return tr("It has no figures. {}", study.failure);
  std::string text = onAvailability(study);
  addSentence(text, onLoads(project, study));
  addSentence(text, onSinglePoints(project, study, withVerdicts));
  if (const auto& blackout = findDiagram(project, study.id)->blackout; blackout && has(study, Figure::BlackoutRisk)) {
    addSentence(text, tr("The chance that a blackout of {} brings it down is {}.",
                         hoursText(blackout->duration.hours()), said(study, Figure::BlackoutRisk)));
  }
  addSentence(text, onCauses(study));
  addSentence(text, onMoney(contender, baseline));
  if (!study.requirements.empty()) {
    const std::vector<std::string> unmet = unmetBy(study);
    addSentence(text, unmet.empty() ? tr("It meets the requirements.") : tr("It does not meet {}.", andText(unmet)));
  }
  return text;
}

/// The one of these that is surely lowest.
const Contender* lowestOf(const Contenders& contenders, const std::function<Answer(const Study&)>& measure) {
  for (const Contender* contender : contenders) {
    const Answer own = measure(contender->study);
    const auto isAbove = [&](const Contender* other) {
      const Answer answer = measure(other->study);
      return other == contender || (answer.value && (answer.interval ? answer.interval->low : *answer.value) >
                                                        (own.interval ? own.interval->high : *own.value) * (1 + 1e-9));
    };
    if (own.value && std::ranges::all_of(contenders, isAbove)) return contender;
  }
  return nullptr;
}

bool haveComparableCosts(const Contenders& contenders) {
  return std::ranges::all_of(contenders, [&](const Contender* each) {
    return each->study.cost && (contenders.size() <= mostCompared ? each->pricedLike == contenders[0]->pricedLike
                                                                  : each->study.unpriced.empty());
  });
}

std::string onRequirements(const Contenders& all, bool mayCompareCosts) {
  if (std::ranges::any_of(all, [](const Contender* each) { return each->study.requirements.empty(); })) return {};
  Contenders passing;
  std::vector<std::string> names;
  for (const Contender* contender : all) {
    if (!unmetBy(contender->study).empty()) continue;
    passing.push_back(contender);
    names.push_back(contender->study.name);
  }
  if (passing.empty()) return tr("None of them meets the requirements.");
  if (passing.size() == 1) return tr("Only {} meets the requirements.", names.front());
  std::string text = passing.size() == all.size() ? tr("All of them meet the requirements.")
                                                  : tr("{} meet the requirements.", andText(names));
  const Contender* cheapest = lowestOf(passing, [](const Study& study) { return Answer{study.cost}; });
  if (cheapest && mayCompareCosts && haveComparableCosts(passing))
    addSentence(text, tr("Of those, {} costs least to build.", cheapest->study.name));
  return text;
}

std::string overview(const Contenders& all) {
  std::string text = tr("This study compares {} designs over a mission of {}.", all.size(),
                        hoursText(all.front()->study.missionHours));
  const bool isOneGroup = all.size() <= mostCompared;
  addSentence(text, onRequirements(all, isOneGroup));
  const auto lowestIn = [&](Figure figure) {
    return lowestOf(all, [figure](const Study& study) { return answerOf(study.results, figure); });
  };
  const auto belowMeaning =
      std::ranges::count_if(all, [](const Contender* each) { return isBeyondMeaning(each->study.results); });
  if (const Contender* best = lowestIn(Figure::Unavailability); best && belowMeaning < 2)
    addSentence(text, tr("{} has the least downtime.", best->study.name));
  if (const Contender* best = lowestIn(Figure::TotalCost); best && haveComparableCosts(all))
    addSentence(text, tr("With its outages, {} costs least over the mission.", best->study.name));
  return text;
}

Table glance(const Contenders& all) {
  Table table{{tr("Design")}, {}};
  for (const Contender* contender : all) table.rows.push_back({{contender->study.name, Tone::Strong}});
  const auto addColumn = [&](const std::string& title, const std::function<Cell(const Study&)>& cellOf) {
    const auto isFilled = [&](const Contender* each) { return cellOf(each->study).text != "—"; };
    if (std::ranges::none_of(all, isFilled)) return;
    table.titles.push_back(title);
    for (std::size_t row = 0; row < all.size(); ++row) table.rows[row].push_back(cellOf(all[row]->study));
  };
  using enum Figure;
  const bool lacksRepair =
      std::ranges::all_of(all, [](const Contender* each) { return isJudgedWithoutRepair(each->study); });
  for (const Figure figure : lacksRepair
                                 ? std::vector{Reliability, Mttf, SinglePointCount, BlackoutRisk}
                                 : std::vector{Kg, DowntimePerYear, OutagesPerYear, SinglePointCount, BlackoutRisk}) {
    addColumn(tr(infoOf(figure).label), [figure](const Study& study) {
      return Cell{figure == BlackoutRisk ? shareText(answerOf(study.results, figure))
                                         : briefText(study.results, figure)};
    });
  }
  addColumn(tr("Cost"), [](const Study& study) { return Cell{totalCostText(study)}; });
  addColumn(tr("Requirements"), [](const Study& study) {
    if (study.requirements.empty()) return Cell{"—"};
    return unmetBy(study).empty() ? Cell{tr("Met"), Tone::Pass} : Cell{tr("Not met"), Tone::Fail};
  });
  table.comparesColumns = true;
  return table;
}

}  // namespace

Chapter summaryChapter(const Project& project, const std::vector<Comparison>& comparisons) {
  const Contender& baseline = comparisons.front().contenders.front();
  Contenders all{&baseline};
  for (const Comparison& comparison : comparisons) {
    for (std::size_t index = 1; index < comparison.contenders.size(); ++index)
      all.push_back(&comparison.contenders[index]);
  }
  Chapter chapter{.title = withScope(tr("Summary"), baseline.study), .subject = tr("Summary")};
  if (all.size() > 1) chapter.add({.contents = {Paragraph{overview(all)}, glance(all)}, .breadth = Breadth::Page});
  const bool withVerdicts =
      std::ranges::any_of(all, [](const Contender* each) { return speaksOfVerdicts(each->study); });
  for (const Contender* contender : all) {
    const std::string sentences = sentencesOn(project, *contender, baseline, withVerdicts);
    chapter.add(
        {all.size() > 1 ? contender->study.name : "",
         {Paragraph{all.size() > 1 ? sentences : tr("The design is “{}”. {}", contender->study.name, sentences)}},
         all.size() > 1 ? Breadth::Half : Breadth::Page});
  }
  // A site's sheet is too large to share this page, so that its figures would be a page away.
  if (all.size() == 1 && baseline.study.isSite && baseline.study.failure.empty()) {
    chapter.add({.contents = {glance(all)}, .breadth = Breadth::Page});
    if (baseline.study.results.loads.size() > 2) {
      Passage loads = loadsPassage(project, *findDiagram(project, baseline.study.id), baseline.study.results);
      loads.breadth = Breadth::Page;
      chapter.add(std::move(loads));
    }
  }
  if (!project.conclusion.empty()) chapter.add({tr("Conclusion"), {Paragraph{project.conclusion}}, Breadth::Page});
  return chapter;
}

}  // namespace rbd
