#pragma once

#include <string>
#include <vector>

#include "gui/drawing/charts/strip.h"

// The strip of the year: all of a diagram's planned work and tests, those in its sub-diagrams too.
namespace rbd {

/// The time that some units are out together, in hours. A test takes none.
struct Turn {
  double start = 0;
  double end = 0;
  /// From 0.
  int unit = 0;
  /// Other work is under way meanwhile.
  bool overlaps = false;
};

/// One piece of work, or the blocks of one diagram that are tested together.
struct YearRow {
  std::string name;
  /// "4 × 8 h every 1 y".
  std::string timing;
  /// Names its blocks, and what it overlaps.
  std::string details;
  /// In the diagram that was asked about: the members, or the sub-diagram blocks that hold them.
  std::vector<NodeId> blocks;
  /// Empty for tests, and for work within a sub-diagram.
  NodeId work;
  bool isTest = false;
  /// How many turns a round is drawn as. A long round of many units is one.
  int steps = 1;
  std::vector<Turn> turns;
  /// It comes too often to draw each turn, and `turns` holds only the first.
  bool isDense = false;

  bool overlaps() const;
};

struct WorkYear {
  /// One year, or as many as the longest period takes.
  double hours = hoursPerYear;
  std::vector<YearRow> rows;
};

/// As it is once all the work has begun, so that work which is first due after a year stands at the start.
WorkYear workYearOf(const Project& project, const DiagramId& diagram);

/// The scale, and then a strip for each row, with its `row` set. None without rows.
Strips yearStrips(const WorkYear& year, double width, const Theme& theme);

}  // namespace rbd
