#include "gui/window/panels/palette.h"

#include <wx/sizer.h>
#include <wx/srchctrl.h>

#include "graph/words.h"
#include "gui/drawing/symbols.h"
#include "gui/editing/commands/structure.h"
#include "gui/window/files/library_commands.h"
#include "gui/window/panels/paper_view.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {

// It drags by capturing the mouse, since wxDropSource gives no way to draw a preview that follows the structure.
class PartList : public HotspotView {
 public:
  PartList(wxWindow* parent, Shell& shell, PaperView& paper)
      : HotspotView(parent, wxVSCROLL | wxWANTS_CHARS), shell_(shell), paper_(paper) {
    Bind(wxEVT_LEFT_DOWN, &PartList::onPress, this);
    Bind(wxEVT_MOTION, [this](wxMouseEvent& event) {
      if (!HasCapture()) return event.Skip();
      paper_.carryTo(ClientToScreen(event.GetPosition()));
    });
    Bind(wxEVT_LEFT_UP, [this](wxMouseEvent& event) {
      if (!HasCapture()) return;
      ReleaseMouse();
      SetCursor(wxNullCursor);
      paper_.dropAt(ClientToScreen(event.GetPosition()));
      if (clientArea().contains(pointOf(event)))
        shell_.say(tr("Drag the part onto the paper, or double-click it to add it in series."));
    });
    Bind(wxEVT_LEFT_DCLICK, [this](wxMouseEvent& event) {
      if (const Hotspot* row = hotspotAt(pointOf(event))) CallAfter(row->onClick);
    });
    Bind(wxEVT_MOUSE_CAPTURE_LOST, [this](wxMouseCaptureLostEvent&) { paper_.cancelGesture(); });
  }

  void show(std::vector<PaletteItem> items, bool isSearch) {
    items_ = std::move(items);
    if (isSearch || isSearch_) scrollTo(0);
    isSearch_ = isSearch;
    Refresh();
  }

  void insert(std::size_t index) {
    if (index >= items_.size()) return;
    shell_.attempt([&, fragment = items_[index].fragment] {
      insertFragment(shell_.session(), placementFor(shell_.session(), Relation::After), fragment);
    });
  }

 private:
  void onPress(wxMouseEvent& event) {
    const Hotspot* row = hotspotAt(pointOf(event));
    const std::size_t index = row ? row - hotspots().data() : items_.size();
    if (index >= items_.size() || HasCapture()) return;
    paper_.pickUp(Fragment(items_[index].fragment));
    SetCursor(wxCursor(wxCURSOR_HAND));
    CaptureMouse();
  }

  double paintContent(cairo_t* cairo, const Rect& area) override {
    const Theme& theme = currentTheme();
    constexpr double rowHeight = 36;
    double y = 0;
    for (std::size_t index = 0; index < items_.size(); ++index) {
      const PaletteItem& item = items_[index];
      if (!isSearch_ && (index == 0 || item.category != items_[index - 1].category)) {
        drawHeading(cairo, item.category, {14, y + 8}, area.width - 20);
        y += 26;
      }
      const Rect row{6, y, area.width - 10, rowHeight};
      const std::string tip =
          item.name + "\n" + item.rates +
          (item.source.empty() ? "" : "\n" + tr("Data: {}. Library figures are starting values.", item.source));
      if (addHotspot({"part:" + item.name, row, tip, [this, index] { insert(index); }}))
        fillBox(cairo, row, theme.accent.faded(0.12), 6);
      y += rowHeight;
      if (!row.touches(area)) continue;
      paintSymbol(cairo, item.symbol, {14, row.y + 3, 30, 30}, theme.ink);
      drawText(cairo, item.name, {52, row.y + 1}, {.colour = theme.ink, .maxWidth = row.right() - 52});
      drawText(cairo, item.rates, {52, row.y + 18},
               {.size = 10.5, .colour = theme.softInk, .maxWidth = row.right() - 52});
    }
    if (items_.empty())
      drawText(cairo, tr("No part matches. The plain block takes any data."), {14, 10},
               {.colour = theme.softInk, .maxWidth = area.width - 24, .wraps = true});
    return y + 8;
  }

  Shell& shell_;
  PaperView& paper_;
  std::vector<PaletteItem> items_;
  bool isSearch_ = false;
};

Palette::Palette(wxWindow* parent, Shell& shell, PaperView& paper)
    : wxPanel(parent),
      shell_(shell),
      search_(new wxSearchCtrl(this, wxID_ANY)),
      list_(new PartList(this, shell, paper)) {
  SetMinSize(FromDIP(wxSize(208, 100)));
  search_->SetDescriptiveText(toWx(tr("Search parts")));
  search_->SetMinSize(FromDIP(wxSize(100, -1)));
  search_->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { refresh(); });
  search_->Bind(wxEVT_CHAR_HOOK, [this](wxKeyEvent& event) {
    if (event.GetKeyCode() == WXK_DOWN) return list_->SetFocus();
    if (event.GetKeyCode() != WXK_RETURN || search_->IsEmpty()) return event.Skip();
    list_->insert(0);
    search_->SelectAll();
  });
  auto* column = new wxBoxSizer(wxVERTICAL);
  column->Add(search_, wxSizerFlags().Expand().Border(wxALL, FromDIP(8)));
  column->Add(list_, wxSizerFlags(1).Expand());
  SetSizer(column);
}

void Palette::loadParts() {
  parts_ = standardParts();
  refresh();
  const std::vector<Part> own = personalParts();
  parts_.insert(parts_.begin(), own.begin(), own.end());
  refresh();
}

std::vector<PaletteItem> Palette::items() const {
  return paletteItems(parts_, shell_.session().project(), shell_.session().diagram().id);
}

void Palette::refresh() { list_->show(itemsMatching(items(), fromWx(search_->GetValue())), !search_->IsEmpty()); }

void Palette::focusSearch() { search_->SetFocus(); }

}  // namespace rbd
