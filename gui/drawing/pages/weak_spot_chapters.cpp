#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/answers.h"
#include "gui/drawing/pages/chapters.h"
#include "gui/drawing/pages/reserves.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/drawing/pages/weak_spots.h"

namespace rbd {
namespace {

constexpr std::size_t mostFindings = 5;

struct Finding {
  /// The same for every design, unlike the passage's heading.
  std::string topic;
  Passage passage;
};

struct Findings {
  const Study* study;
  std::vector<Finding> all;
};

Passage sharesPassage(const Results& weakSpots) {
  std::vector<Importance> items = rankedItems(weakSpots);
  const std::string heading = items.size() > mostFindings
                                  ? tr("Share of the downtime: the largest {} of {}", mostFindings, items.size())
                                  : tr(infoOf(Figure::Criticality).label);
  items.resize(std::min(items.size(), mostFindings));
  std::vector<Bar> bars = importanceBars(items, Figure::Criticality);
  for (std::size_t row = 0; row < bars.size(); ++row) {
    if (bars[row].value) bars[row].text = shareText(items[row].share);
  }
  return {heading, {BarList{bars}, Paragraph{answerOf(weakSpots, Figure::Criticality).remark, Tone::Soft}}};
}

/// Where each cause is one block and none overlaps another, the blocks' shares would say the same again.
bool causesAreTheShares(const Study& study) {
  const std::vector<OutageCause>& causes = study.results.foldedCauses;
  double total = 0;
  for (const OutageCause& cause : causes) total += cause.share.value.value_or(0);
  return causes.size() == study.weakSpots.weakSpots.size() && total < 1.02 &&
         std::ranges::all_of(causes, [](const OutageCause& cause) { return cause.items.size() == 1; });
}

/// Whether the verdict names all that can't be serviced live, or that is just the single points.
bool tellsNoMoreOfService(const Results& results) {
  return foldedPoints(results.notMaintainable).size() <= mostNamedInVerdict ||
         std::ranges::equal(results.notMaintainable, results.singlePoints, {}, &SinglePoint::item, &SinglePoint::item);
}

Passage cutSetPassage(const Study& study, const std::vector<Exhaustion>& exhaustions) {
  Results likeliest = study.cutSets;
  likeliest.cutSets.resize(std::min(likeliest.cutSets.size(), mostFindings));
  Table table = cutSetTable(likeliest);
  if (table.rows.empty()) return {};
  const std::string heading = std::exchange(table.titles.front(), tr("Down together"));
  return {heading,
          {table, Paragraph{missingCutSetsText(exhaustions, study.cutSets), Tone::Soft},
           Paragraph{cutSetRemark(study.cutSets, study.weakSpots), Tone::Soft}}};
}

Findings findingsOn(const Project& project, const Study& study, const Spread& spread, const WeakSpotScope& scope) {
  const Diagram& diagram = *findDiagram(project, study.id);
  const Results& results = study.results;
  Findings findings{&study, {}};
  const auto add = [&](std::string topic, Passage passage) {
    if (!passage.isHint && !passage.contents.empty()) findings.all.push_back({std::move(topic), std::move(passage)});
  };
  const auto labelFor = [](Figure figure) { return tr(infoOf(figure).label); };
  if (!study.failure.empty() || isBeyondMeaning(results)) return findings;
  if (study.isSite || study.weakSpots.weakSpots.size() > 1) {
    const std::vector<Exhaustion> exhaustions = exhaustionsOf(project, diagram, results);
    if (scope.withVerdicts) add(tr("Verdict"), verdictPassage(results, exhaustionText(exhaustions)));
    add(labelFor(Figure::SinglePoints), singlePointsPassage(diagram, results, mostFindings));
    if (study.isSite && !results.notMaintainable.empty() && !(scope.withVerdicts && tellsNoMoreOfService(results)))
      add(labelFor(Figure::NotMaintainable), maintainabilityPassage(diagram, results, mostFindings));
    add(labelFor(Figure::OutageCauses), causesPassage(project, diagram, results, mostFindings));
    if (!causesAreTheShares(study)) add(labelFor(Figure::Criticality), sharesPassage(study.weakSpots));
    if (study.isSite) add(labelFor(Figure::OutageLengths), outageLengthsPassage(project, diagram, results));
    add(tr("Blackout"), blackoutPassage(project, diagram, results));
    add(tr("Minimal cut sets"), cutSetPassage(study, exhaustions));
  }
  if (!scope.spreadsAreCompared) add(tr("How sure the figures are"), percentilesPassage(project, diagram, spread));
  add(tr("The data that matter most"), tornadoPassage(spread, mostFindings));
  return findings;
}

/// A stop before a digit or a small letter is that of an abbreviation, as in "Tr. 1".
std::size_t endOfSentence(const std::string& text, std::size_t start) {
  const auto goesOn = [](char next) { return (next >= '0' && next <= '9') || (next >= 'a' && next <= 'z'); };
  std::size_t stop = text.find(". ", start);
  while (stop != text.npos && goesOn(text[stop + 2])) stop = text.find(". ", stop + 2);
  return std::min(stop, text.size() - 1) + 1;
}

std::vector<std::string> sentencesIn(const std::string& text) {
  std::vector<std::string> sentences;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = endOfSentence(text, start);
    sentences.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return sentences;
}

/// Takes from the small print below a topic's findings the sentences that all have, and gives those.
std::string takeSharedPrint(std::vector<Findings>& designs, const std::string& topic) {
  std::vector<std::string*> prints;
  for (Findings& design : designs) {
    const auto found = std::ranges::find(design.all, topic, &Finding::topic);
    if (found == design.all.end()) continue;
    auto* last = std::get_if<Paragraph>(&found->passage.contents.back());
    if (last == nullptr || last->tone != Tone::Soft || found->passage.contents.size() == 1) return {};
    prints.push_back(&last->text);
  }
  if (prints.size() < 2) return {};
  std::vector<std::string> shared = sentencesIn(*prints.front());
  for (const std::string* print : prints) {
    const std::vector<std::string> own = sentencesIn(*print);
    std::erase_if(shared, [&](const std::string& sentence) { return std::ranges::count(own, sentence) == 0; });
  }
  for (std::string* print : prints) {
    for (const std::string& sentence : sentencesIn(std::exchange(*print, {}))) {
      if (std::ranges::count(shared, sentence) == 0) addSentence(*print, sentence);
    }
  }
  std::string text;
  for (const std::string& sentence : shared) addSentence(text, sentence);
  return text;
}

Passage keyToFindings(const Project& project, std::vector<Findings>& designs) {
  std::string key =
      tr("A cause is a set of failures that brings an outage, with the share of the downtime during which it is "
         "present. An item's share is what would go if it never failed, so those pass 100 % in all where an "
         "outage takes several failures. A cut set's probability is the long-run chance that all its items are "
         "down, and “2 ×” means two of a block's units. ≈ marks what is not exact.");
  if (std::ranges::any_of(project.diagrams, [](const Diagram& each) { return !each.plannedWork.empty(); }))
    addSentence(key, tr("In causes and shares, an item that is out for planned work counts as failed."));
  std::string prints;
  std::set<std::string> done;
  for (Findings& design : designs) {
    for (const Finding& finding : design.all) {
      if (!done.insert(finding.topic).second) continue;
      if (const std::string shared = takeSharedPrint(designs, finding.topic); !shared.empty())
        prints += (prints.empty() ? "" : "  •  ") + tr("{}. {}", finding.topic, shared);
    }
  }
  return {designs.size() == 1 ? "" : tr("How to read the weak spots of all designs"),
          {Paragraph{key, Tone::Soft}, Paragraph{prints, Tone::Soft}},
          Passage::Breadth::Page};
}

}  // namespace

std::vector<Chapter> weakSpotChapters(const Project& project, const std::vector<Comparison>& comparisons,
                                      const WeakSpotScope& scope) {
  std::vector<Findings> designs;
  std::set<DiagramId> done;
  for (const Comparison& comparison : comparisons) {
    for (std::size_t index = 0; index < comparison.contenders.size(); ++index) {
      const Study& study = comparison.contenders[index].study;
      if (!done.insert(study.id).second) continue;
      Findings findings =
          findingsOn(project, study, comparison.spreads.empty() ? Spread{} : comparison.spreads[index], scope);
      if (!findings.all.empty()) designs.push_back(std::move(findings));
    }
  }
  if (designs.empty()) return {};
  Passage key = keyToFindings(project, designs);
  std::vector<Chapter> chapters;
  for (Findings& design : designs) {
    chapters.push_back(
        {.title = withScope(tr("Weak spots of {}", design.study->name), *design.study), .subject = tr("Weak spots")});
    for (Finding& finding : design.all) chapters.back().add(std::move(finding.passage));
  }
  chapters.back().add(std::move(key));
  return chapters;
}

}  // namespace rbd
