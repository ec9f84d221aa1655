#pragma once

#include <vector>

#include "gui/drawing/paper/layout/sections.h"

namespace rbd::paper {

/// Where the parts of a section lie from left to right. Each vertex is as far left as it can be, so that like strings
/// have their like blocks in columns.
class Columns {
 public:
  /// `extraTracks` holds, for each vertex, how many more upright wires need room before it.
  Columns(const Patches& patches, const Section& section, const std::vector<int>& extraTracks);

  /// Of the vertex's column.
  double leftOf(int vertex) const { return lefts_[section_->columns[vertex]]; }
  double rightOf(int vertex) const { return leftOf(vertex) + widths_[section_->columns[vertex]]; }
  /// The left edges of patches.
  double startOf(int vertex) const { return starts_[vertex]; }
  /// Its content, with the offset from the left.
  Patch::Child placed(const Stretch& stretch) const;
  double middleOf(const Stretch& rung) const;

  /// Moves each as far right as it can go with nothing else moving.
  void postpone(const std::vector<int>& vertices);

 private:
  const Patch& patchOf(int vertex) const { return (*patches_)[section_->vertices[vertex]]; }
  double roomAfter(int vertex) const { return leaving_[vertex].size() > 1 ? busRoom : 0; }
  double roomBefore(int vertex) const { return arriving_[vertex].size() > 1 ? busRoom : 0; }
  double leadOf(const Stretch& stretch) const;
  bool needsTrack(const Stretch& stretch) const;
  double lengthOf(const Stretch& stretch) const;
  double earliestOf(int vertex) const;
  void placeColumn(int first, int end);
  void postpone(int vertex);
  void pullReservesForward();

  const Patches* patches_;
  const Section* section_;
  std::vector<std::vector<const Stretch*>> leaving_;
  std::vector<std::vector<const Stretch*>> arriving_;
  /// The upright wires before each vertex: from forks, and others that the caller knows of.
  std::vector<int> tracks_;
  std::vector<int> extraTracks_;
  std::vector<double> lefts_;
  std::vector<double> widths_;
  std::vector<double> starts_;
  std::vector<bool> isPostponed_;
};

}  // namespace rbd::paper
