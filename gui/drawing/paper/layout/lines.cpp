#include <algorithm>
#include <map>
#include <utility>

#include "gui/drawing/connectivity.h"
#include "gui/drawing/paper/layout/heights.h"
#include "gui/drawing/paper/layout/stacking.h"

namespace rbd::paper {
namespace {

/// The blocks of a tie one below the other, centred on the patch's line.
int uprightRun(Patches& patches, const Patch::Child& tie, bool upwards) {
  std::vector<Patch::Child> blocks = patches[tie.patch].children;
  if (tie.flipped != upwards) std::ranges::reverse(blocks);
  double width = 0;
  double y = 0;
  for (Patch::Child& block : blocks) {
    const Patch& patch = patches[block.patch];
    width = std::max(width, patch.width);
    block = {block.patch, false, {-patch.width / 2, y + patch.above}};
    y += patch.above + patch.below + lineGap;
  }
  for (Patch::Child& block : blocks) block.offset = block.offset + Point{width / 2, -snapped((y - lineGap) / 2)};
  return patches.arrange(std::move(blocks), width);
}

/// Ties in parallel stand side by side.
int upright(Patches& patches, const Patch::Child& tie, bool upwards) {
  if (patches[tie.patch].kind != Patch::Kind::Parallel) return uprightRun(patches, tie, upwards);
  std::vector<Patch::Child> runs = patches[tie.patch].children;
  double width = 0;
  for (Patch::Child& run : runs) {
    run = {uprightRun(patches, run, tie.flipped != upwards), false, {width, 0}};
    width += patches[run.patch].width;
  }
  return patches.arrange(std::move(runs), width);
}

/// Joins in one column whose wires cross need a track each. The loads will all be in one.
std::vector<int> tracksForCrossings(const Patches& patches, const Section& section, const Stacking& stacking,
                                    const Columns& columns) {
  const auto columnOf = [&](int vertex) {
    return patches[section.vertices[vertex]].endsInLoad ? -1 : columns.leftOf(vertex);
  };
  std::map<double, int> crossed;
  std::vector<int> tracks(stacking.isCrossed.size());
  for (int vertex = 0; vertex < std::ssize(tracks); ++vertex) {
    if (stacking.isCrossed[vertex]) ++crossed[columnOf(vertex)];
  }
  for (int vertex = 1; vertex < std::ssize(tracks); ++vertex)
    tracks[vertex] = std::max(crossed[columnOf(vertex)] - 1, 0);
  return tracks;
}

class Lines {
 public:
  Lines(Patches& patches, Section section)
      : patches_(patches),
        section_(std::move(section)),
        size_(static_cast<int>(section_.vertices.size())),
        items_(section_.vertices),
        joined_(section_.vertices.size() + section_.stretches.size() + section_.rungs.size()) {
    for (const Stretch& stretch : section_.stretches) {
      // A load is moved to the right edge later, and needs its room all the way.
      const int before = section_.vertices[stretch.from];
      const bool followsLoad = stretch.content.patch == Patches::wire && patches_[before].endsInLoad;
      items_.push_back(followsLoad ? before : stretch.content.patch);
    }
    for (Stretch& rung : section_.rungs) {
      ties_.push_back(rung.content);
      rung.content = {upright(patches_, rung.content, false)};
      items_.push_back(rung.content.patch);
      // A junction may lie past the block before it, which then faces the tie.
      for (const auto& [end, other] : {std::pair{rung.from, rung.to}, {rung.to, rung.from}}) {
        if (patches_[items_[end]].length == 0 && patches_[items_[other]].length > 0) items_[end] = items_[other];
      }
    }
  }

  int arranged() {
    Columns columns(patches_, section_, std::vector<int>(size_));
    Stacking stacking = stackingOf(patches_, section_, columns);
    if (stacking.crossings > 0) {
      // A join that would thread its wires between the blocks of another line waits until those are past.
      std::vector<int> late = stacking.joinsAcrossBlocks;
      Columns later = columns;
      later.postpone(late);
      if (Stacking tried = late.empty() ? stacking : stackingOf(patches_, section_, later);
          tried.crossings <= stacking.crossings) {
        columns = std::move(later);
        stacking = std::move(tried);
      } else {
        late.clear();
      }
      columns = Columns(patches_, section_, tracksForCrossings(patches_, section_, stacking, columns));
      columns.postpone(late);
      stacking = stackingOf(patches_, section_, columns);
    }
    const std::vector<Line> lines = linesOf(stacking);
    const std::vector<double> heights = heightsOf(lines, joined_.setOf(0));
    const auto heightOf = [&](int item) { return heights[joined_.setOf(item)]; };

    std::vector<Patch::Child> children;
    int item = 0;
    for (const int vertex : section_.vertices) {
      children.push_back({vertex, false, {columns.startOf(item), heightOf(item)}});
      ++item;
    }
    for (const Stretch& stretch : section_.stretches) {
      children.push_back(columns.placed(stretch));
      children.back().offset.y = heightOf(item++);
    }
    for (std::size_t index = 0; index < ties_.size(); ++index) {
      const Stretch& rung = section_.rungs[index];
      const int tie = heightOf(rung.from) > heightOf(rung.to) ? upright(patches_, ties_[index], true) : items_[item];
      children.push_back({tie, false, {columns.middleOf(rung) - patches_[tie].width / 2, heightOf(item++)}});
    }
    return patches_.arrange(std::move(children), columns.leftOf(size_ - 1), heightOf(size_ - 1));
  }

 private:
  bool isRung(int item) const { return item >= size_ + std::ssize(section_.stretches); }

  double distanceBetween(int upper, int lower) const {
    const double taken = patches_[items_[upper]].below + patches_[items_[lower]].above;
    // A tie's wires hold arrows and a switch.
    if (taken > 0 && (isRung(upper) || isRung(lower))) return taken + lineGap + gridStep;
    return taken + (taken > 0 ? lineGap : busRoom);
  }

  /// Numbered as the items are: those that aren't the name of their set stay empty.
  std::vector<Line> linesOf(const Stacking& stacking) {
    for (int vertex = 0; vertex < size_; ++vertex) {
      for (const int stretch : {stacking.straightIn[vertex], stacking.straightOut[vertex]}) {
        if (stretch >= 0) joined_.join(stretch, vertex);
      }
    }
    std::vector<Line> lines(items_.size());
    for (const auto& [upper, lower] : stacking.neighbours) {
      const double apart = distanceBetween(upper, lower);
      lines[joined_.setOf(upper)].below.push_back({joined_.setOf(lower), apart});
      lines[joined_.setOf(lower)].above.push_back({joined_.setOf(upper), apart});
    }
    addAnchors(stacking, lines);
    return lines;
  }

  /// A fork or join that no stretch passes straight through lies midway between its branches. Any other line keeps to
  /// the fork that it leaves, whatever it leads to, so that like strings come out alike.
  void addAnchors(const Stacking& stacking, std::vector<Line>& lines) {
    const auto anchor = [&](int item, int to) { lines[joined_.setOf(item)].anchors.push_back(joined_.setOf(to)); };
    int item = size_;
    for (const Stretch& stretch : section_.stretches) {
      if (stacking.straightOut[stretch.from] < 0) anchor(stretch.from, item);
      if (stacking.straightIn[stretch.to] < 0) anchor(stretch.to, item);
      ++item;
    }
    item = size_;
    for (const Stretch& stretch : section_.stretches) {
      if (stacking.straightOut[stretch.from] != item && lines[joined_.setOf(item)].anchors.empty()) {
        anchor(item, stretch.from);
        if (items_[item] == Patches::wire && stacking.straightIn[stretch.to] != item) anchor(item, stretch.to);
      }
      ++item;
    }
    for (const Stretch& rung : section_.rungs) {
      for (const int end : {rung.from, rung.to}) anchor(item, end);
      ++item;
    }
  }

  Patches& patches_;
  Section section_;
  int size_;
  /// The patch whose room each item takes.
  std::vector<int> items_;
  /// What the rungs hold, before it is stood upright.
  std::vector<Patch::Child> ties_;
  /// The items of each line.
  Partition joined_;
};

}  // namespace

int arrangeInLines(Patches& patches, Section section) { return Lines(patches, std::move(section)).arranged(); }

}  // namespace rbd::paper
