#include "gui/drawing/paper/layout/columns.h"

#include <algorithm>
#include <limits>

namespace rbd::paper {

Columns::Columns(const Patches& patches, const Section& section, const std::vector<int>& extraTracks)
    : patches_(&patches),
      section_(&section),
      leaving_(section.vertices.size()),
      arriving_(section.vertices.size()),
      tracks_(section.vertices.size()),
      extraTracks_(extraTracks),
      lefts_(section.columns.back() + 1),
      widths_(lefts_.size()),
      starts_(section.vertices.size()),
      isPostponed_(section.vertices.size()) {
  for (const Stretch& stretch : section.stretches) {
    leaving_[stretch.from].push_back(&stretch);
    arriving_[stretch.to].push_back(&stretch);
  }
  for (const Stretch& stretch : section.stretches) tracks_[stretch.to] += needsTrack(stretch) ? 1 : 0;
  for (const Stretch& rung : section.rungs) {
    double& width = widths_[section.columns[rung.from]];
    // Upright, its outermost block has no use for the room that arrows take beside it.
    const Patch& tie = patches[rung.content.patch];
    width = std::max({width, std::min(tie.width, blockWidth + 2 * busRoom), tie.width - 2 * busRoom});
  }
  const int size = static_cast<int>(section.vertices.size());
  for (int first = 1, end = 1; first < size; first = end) {
    while (end < size && section.columns[end] == section.columns[first]) ++end;
    placeColumn(first, end);
  }
  pullReservesForward();
}

/// Each bare wire from a fork to a join needs an upright track of its own between the two.
bool Columns::needsTrack(const Stretch& stretch) const {
  return stretch.content.patch == Patches::wire && roomAfter(stretch.from) > 0 && roomBefore(stretch.to) > 0;
}

/// A fork that follows another shares its bus.
double Columns::leadOf(const Stretch& stretch) const {
  return roomAfter(stretch.from) -
         (stretch.content.flipped ? 0 : std::min((*patches_)[stretch.content.patch].lead, roomAfter(stretch.from)));
}

double Columns::lengthOf(const Stretch& stretch) const {
  constexpr int mostTracks = 40;
  const double own = needsTrack(stretch) ? busRoom * std::min(tracks_[stretch.to], mostTracks)
                                         : (*patches_)[stretch.content.patch].width;
  return leadOf(stretch) + own + roomBefore(stretch.to) + busRoom * std::min(extraTracks_[stretch.to], mostTracks);
}

double Columns::earliestOf(int vertex) const {
  double earliest = 0;
  for (const Stretch* stretch : arriving_[vertex]) {
    earliest = std::max(earliest, rightOf(stretch->from) + lengthOf(*stretch));
  }
  return earliest;
}

/// A junction that is tied to a block may lie just past it, so that the block before the junction lines up with that.
void Columns::placeColumn(int first, int end) {
  double& left = lefts_[section_->columns[first]];
  double& width = widths_[section_->columns[first]];
  double widestBlock = 0;
  for (int vertex = first; vertex < end; ++vertex) {
    width = std::max(width, patchOf(vertex).width);
    if (patchOf(vertex).length > 0) widestBlock = std::max(widestBlock, patchOf(vertex).width);
  }
  for (int vertex = first; vertex < end; ++vertex) {
    left = std::max(left, earliestOf(vertex) - (patchOf(vertex).length > 0 ? 0 : widestBlock));
    for (const Stretch* stretch : arriving_[vertex]) left = std::max(left, rightOf(stretch->from));
  }
  const double middle = left + width / 2;
  for (int vertex = first; vertex < end; ++vertex) {
    starts_[vertex] = std::max(snapped(middle - patchOf(vertex).width / 2), earliestOf(vertex));
    width = std::max(width, starts_[vertex] + patchOf(vertex).width - left);
  }
}

void Columns::postpone(int vertex) {
  const std::vector<int>& columns = section_->columns;
  if (leaving_[vertex].empty() || columns[vertex - 1] == columns[vertex] || columns[vertex + 1] == columns[vertex])
    return;
  double slack = std::numeric_limits<double>::infinity();
  for (const Stretch* stretch : leaving_[vertex]) {
    slack = std::min(slack, leftOf(stretch->to) - lengthOf(*stretch) - rightOf(vertex));
  }
  lefts_[columns[vertex]] += std::max(slack, 0.0);
  starts_[vertex] += std::max(slack, 0.0);
  if (slack > 0) isPostponed_[vertex] = true;
}

void Columns::postpone(const std::vector<int>& vertices) {
  for (auto vertex = vertices.rbegin(); vertex != vertices.rend(); ++vertex) postpone(*vertex);
}

/// A battery that feeds several nodes stands just before the first of them.
void Columns::pullReservesForward() {
  for (int vertex = 1; vertex + 1 < std::ssize(starts_); ++vertex) {
    const bool isSource = arriving_[vertex].size() == 1 && arriving_[vertex].front()->from == 0;
    if (patchOf(vertex).isReserve && isSource) postpone(vertex);
  }
}

/// Where there is room to spare, a string starts at its fork, a battery stands by the point that it feeds, and a
/// single block that bypasses others is centred.
Patch::Child Columns::placed(const Stretch& stretch) const {
  const Patch& content = (*patches_)[stretch.content.patch];
  const double slack = std::max(0.0, startOf(stretch.to) - rightOf(stretch.from) - lengthOf(stretch));
  const bool isBypass = stretch.from > 0 && !isPostponed_[stretch.to] && content.length == 1 && !content.endsInLoad &&
                        !patchOf(stretch.to).endsInLoad && roomAfter(stretch.from) > 0 && roomBefore(stretch.to) > 0;
  Patch::Child child{stretch.content.patch, stretch.content.flipped, {rightOf(stretch.from) + leadOf(stretch), 0}};
  const bool closes = stretch.from > 0 && stretch.to + 1 == std::ssize(starts_) && !content.endsInLoad;
  if ((stretch.from == 0 && content.isReserve) || (closes && slack < blockWidth)) {
    child.offset.x += slack;
  } else if (isBypass) {
    child.offset.x += snapped(slack / 2);
  } else if (patchOf(stretch.to).length > 0) {
    child.spread = content.spreadIn(slack);
  }
  return child;
}

double Columns::middleOf(const Stretch& rung) const {
  const auto centreOf = [&](int vertex) { return startOf(vertex) + patchOf(vertex).width / 2; };
  return std::min(centreOf(rung.from), centreOf(rung.to));
}

}  // namespace rbd::paper
