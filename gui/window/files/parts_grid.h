#pragma once

#include <wx/grid.h>

#include <functional>
#include <map>

#include "fileformat/parts_list.h"

namespace rbd {

/// Every row of a parts list beside its line number and a tick box. A click on the box, or Space, asks to toggle it.
class PartsGrid : public wxGrid {
 public:
  /// The list must outlive the grid. `onScroll` gets how far the columns have moved to the left.
  PartsGrid(wxWindow* parent, const PartsList& list, std::function<void(std::size_t line)> onToggle,
            std::function<void(int offset)> onScroll);

  /// After the list's table has been replaced.
  void showTable(int columns);
  /// Greys the rows that are left out and the columns that are not used, and marks the faulty rows.
  void mark(const std::set<std::size_t>& leftOutLines, const std::vector<RowFault>& faults);
  void goToLine(std::size_t line);
  void revealColumn(int column);

 private:
  class Cells;
  enum class RowState { Part, LeftOut, Faulty };

  RowState stateOf(int row) const;
  wxColour inkOf(int row) const;
  void DrawRowLabel(wxDC& dc, int row) override;
  void ScrollWindow(int dx, int dy, const wxRect* rect) override;

  const PartsList& list_;
  std::function<void(int)> onScroll_;
  int offset_ = 0;
  /// By line, for the rows that are no parts.
  std::map<std::size_t, RowState> states_;
};

}  // namespace rbd
