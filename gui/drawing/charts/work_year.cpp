#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "graph/lookup.h"
#include "graph/references.h"
#include "graph/words.h"
#include "gui/drawing/charts/year_strip.h"
#include "gui/drawing/pages/model_text.h"

namespace rbd {
namespace {

constexpr int mostSteps = 8;
constexpr std::size_t mostTurns = 1000;
constexpr double mostYears = 50;

/// When a row's blocks are out, for ever.
struct Rhythm {
  double first = 0;
  double every = 0;
  /// Of all the turns, one after the other. 0 for a test.
  double round = 0;
  /// It is within a sub-diagram that is used several times.
  bool hasCopies = false;

  /// How long before that hour the last round began.
  double phaseAt(double hour) const {
    const double phase = std::fmod(hour - first, every);
    return phase < 0 ? phase + every : phase;
  }
  /// Work that begins just as another ends is no overlap.
  bool meets(const Turn& turn) const {
    constexpr double rounding = 1e-7;
    if (round <= 0 || turn.end <= turn.start) return false;
    const double phase = phaseAt(turn.start);
    return phase < round - rounding || phase + turn.end - turn.start > every + rounding;
  }
};

struct Entry {
  YearRow row;
  Rhythm rhythm;
};

/// A diagram within the one that was asked about.
struct Place {
  const Diagram* diagram = nullptr;
  /// The top diagram's blocks that hold it. None for that one itself.
  std::vector<NodeId> holders;
  bool hasCopies = false;
};

std::string namesOf(const Diagram& diagram, const std::vector<NodeId>& ids) {
  constexpr std::size_t most = 12;
  std::string names;
  for (std::size_t index = 0; index < std::min(ids.size(), most); ++index) {
    const Node* node = findNode(diagram, ids[index]);
    names += (index == 0 ? "" : ", ") + (node ? labelOf(*node) : ids[index].text());
  }
  return ids.size() > most ? names + ", …" : names;
}

std::vector<Place> placesIn(const Project& project, const DiagramId& top) {
  std::vector<Place> places;
  std::map<DiagramId, std::size_t> indexOf;
  for (const Diagram* diagram : diagramsWithin(project, top)) {
    indexOf[diagram->id] = places.size();
    places.push_back({diagram});
  }
  std::set<DiagramId> used;
  for (const Place& outer : places) {
    forEachNode(*outer.diagram, [&](const Node& node) {
      const auto* use = node.behaves<SubDiagram>();
      if (!use) return;
      const bool isRepeated = !used.insert(use->diagram).second || node.as<Block>()->count > 1;
      if (!isRepeated && outer.diagram->id != top) return;
      for (const Diagram* inner : diagramsWithin(project, use->diagram)) {
        if (inner->id == top) continue;
        Place& place = places[indexOf.at(inner->id)];
        place.hasCopies = place.hasCopies || isRepeated;
        if (outer.diagram->id == top) place.holders.push_back(node.id);
      }
    });
  }
  return places;
}

YearRow rowAt(const Place& place, const std::string& name, const std::vector<NodeId>& members) {
  const bool isTop = place.holders.empty();
  return {.name = isTop ? name : labelOf(*place.diagram) + " › " + name,
          .details = namesOf(*place.diagram, members) + '.',
          .blocks = isTop ? members : place.holders};
}

Entry workEntry(const Place& place, const PlannedWork& work) {
  int units = 1;
  for (const NodeId& id : work.members) {
    const Node* member = findNode(*place.diagram, id);
    if (member && member->as<Block>()) units = std::max(units, member->as<Block>()->count);
  }
  const std::string name = work.name.empty() ? tr("Work on {}", namesOf(*place.diagram, work.members)) : work.name;
  YearRow row = rowAt(place, name, work.members);
  if (place.holders.empty()) row.work = work.id;
  row.steps = units <= mostSteps ? units : 1;
  row.timing = tr("{} every {}", (units > 1 ? std::to_string(units) + " × " : "") + typedText(work.duration),
                  typedText(work.every));
  const Duration first = work.first.value_or(work.every);
  row.details += ' ' + tr("First at {}.", typedText(first));
  if (place.hasCopies) row.details += ' ' + tr("It is done in all copies of the sub-diagram at once.");
  return {std::move(row), {first.hours(), work.every.hours(), units * work.duration.hours(), place.hasCopies}};
}

void addTests(std::vector<Entry>& entries, const Place& place) {
  std::map<double, std::vector<NodeId>> tested;
  forEachNode(*place.diagram, [&](const Node& node) {
    const auto* block = node.as<Block>();
    if (block && block->testInterval) tested[block->testInterval->hours()].push_back(node.id);
  });
  for (const auto& [hours, blocks] : tested) {
    YearRow row = rowAt(place, tr("Test of {}", namesOf(*place.diagram, blocks)), blocks);
    row.isTest = true;
    row.timing = tr("every {}", typedText(*findNode(*place.diagram, blocks.front())->as<Block>()->testInterval));
    entries.push_back({std::move(row), {.every = hours}});
  }
}

void addTurns(Entry& entry, double span) {
  const Rhythm& rhythm = entry.rhythm;
  YearRow& row = entry.row;
  const double step = rhythm.round / row.steps;
  const double lastBefore = -rhythm.phaseAt(0);
  for (int round = 0; lastBefore + round * rhythm.every < span; ++round) {
    row.isDense = row.turns.size() >= mostTurns;
    if (row.isDense) return;
    for (int unit = 0; unit < row.steps; ++unit) {
      const double start = lastBefore + round * rhythm.every + unit * step;
      if (start < span && (start >= 0 || start + step > 0)) row.turns.push_back({start, start + step, unit});
    }
  }
}

void markOverlaps(Entry& entry, const std::vector<Entry>& all) {
  std::string others;
  for (const Entry& other : all) {
    bool doMeet = false;
    for (Turn& turn : entry.row.turns) {
      if (&other == &entry ? entry.rhythm.hasCopies : other.rhythm.meets(turn)) turn.overlaps = doMeet = true;
    }
    if (doMeet && &other != &entry) others += (others.empty() ? "" : ", ") + other.row.name;
  }
  if (!others.empty()) entry.row.details += ' ' + tr("It overlaps: {}.", others);
}

}  // namespace

bool YearRow::overlaps() const { return std::ranges::any_of(turns, &Turn::overlaps); }

WorkYear workYearOf(const Project& project, const DiagramId& diagram) {
  const std::vector<Place> places = placesIn(project, diagram);
  std::vector<Entry> entries;
  for (const Place& place : places) {
    for (const PlannedWork& work : place.diagram->plannedWork) entries.push_back(workEntry(place, work));
  }
  for (const Place& place : places) addTests(entries, place);
  std::erase_if(entries, [](const Entry& entry) { return !(entry.rhythm.every > 0); });

  WorkYear year;
  for (const Entry& entry : entries)
    year.hours = std::max(year.hours, std::min(std::ceil(entry.rhythm.every / hoursPerYear), mostYears) * hoursPerYear);
  for (Entry& entry : entries) addTurns(entry, year.hours);
  for (Entry& entry : entries) markOverlaps(entry, entries);
  year.rows.reserve(entries.size());
  for (Entry& entry : entries) year.rows.push_back(std::move(entry.row));
  return year;
}

}  // namespace rbd
