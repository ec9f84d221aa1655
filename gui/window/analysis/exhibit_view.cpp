#include "gui/window/analysis/exhibit_view.h"

#include <wx/menu.h>
#include <wx/settings.h>

#include "graph/words.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/system_clipboard.h"

namespace rbd {
namespace {

constexpr Point margin{14, 8};
constexpr double betweenExhibits = 18;
constexpr double scrollStep = 22;

}  // namespace

Exhibit messageExhibit(const std::string& message) {
  return {.layOut = [message](Extent room, const Theme& theme) {
    return paragraphs(message, {.size = 13, .colour = theme.softInk, .maxWidth = room.width});
  }};
}

Exhibit chartExhibit(Chart chart) {
  if (chart.series.size() == 1 && !chart.series.front().remark.empty()) {
    const Series& only = chart.series.front();
    if (std::ranges::all_of(only.samples, [](const Sample& sample) { return !std::isfinite(sample.y); }))
      return messageExhibit(only.remark);
  }
  const auto shown = std::make_shared<const Chart>(std::move(chart));
  return {tr("Copy the chart"),
          [shown](Extent room, const Theme& theme) {
            const double leastHeight = std::max(100.0, 36 + 15 * double(shown->series.size()));
            return Strips{chartStrip(*shown, {room.width, std::max(room.height, leastHeight)}, theme)};
          },
          {{tr("Copy the chart's values"), [shown] { return tabSeparated(tableOf(*shown)); }}}};
}

Exhibit tableExhibit(Table table, const std::string& pictureLabel, const std::string& textLabel) {
  const auto shown = std::make_shared<const Table>(std::move(table));
  return {pictureLabel,
          [shown](Extent room, const Theme& theme) { return tableStrips(*shown, room.width, theme); },
          {{textLabel, [shown] { return tabSeparated(*shown); }}}};
}

ExhibitView::ExhibitView(wxWindow* parent, Workspace& workspace)
    : ScrollingView(parent, wxVSCROLL | wxWANTS_CHARS | wxBORDER_NONE), workspace_(workspace) {
  SetMinSize({120, 60});
  const auto point = [this](Pointer pointer) {
    pointer_ = pointer;
    Refresh();
  };
  Bind(wxEVT_SIZE, [this](wxSizeEvent& event) {
    CallAfter([this] { layOut(); });
    event.Skip();
  });
  Bind(wxEVT_MOTION, [point](wxMouseEvent& event) { point(pointOf(event)); });
  Bind(wxEVT_ENTER_WINDOW, [point](wxMouseEvent& event) { point(pointOf(event)); });
  Bind(wxEVT_LEAVE_WINDOW, [point](wxMouseEvent&) { point({}); });
  Bind(wxEVT_LEFT_DOWN, [this](wxMouseEvent& event) { onClick(pointOf(event)); });
  Bind(wxEVT_KEY_DOWN, [this](wxKeyEvent& event) { event.Skip(!onKey(event)); });
  Bind(wxEVT_CONTEXT_MENU, [this](wxContextMenuEvent&) {
    wxMenu menu;
    addCopyItems(menu);
    if (menu.GetMenuItemCount() > 0) PopupMenu(&menu);
  });
}

void ExhibitView::show(std::vector<Exhibit> exhibits) {
  exhibits_ = std::move(exhibits);
  stale_ = false;
  chosen_.reset();
  layOut();
}

void ExhibitView::setStale(bool stale) {
  stale_ = stale;
  Refresh();
}

void ExhibitView::forgetChoice() {
  chosen_.reset();
  Refresh();
}

Extent ExhibitView::room() const {
  // From the whole size, so that a scroll bar that comes and goes doesn't change the layout.
  const wxSize size = GetSize();
  const int scrollBar = wxSystemSettings::GetMetric(wxSYS_VSCROLL_X, this);
  return {std::max(size.x - 2 * margin.x - scrollBar, 200.0), size.y - 2 * margin.y};
}

void ExhibitView::layOut() {
  placed_.clear();
  double top = margin.y;
  for (const Exhibit& exhibit : exhibits_) {
    Strips strips = exhibit.layOut(room(), currentTheme());
    if (!strips.empty() && !placed_.empty()) top += betweenExhibits;
    for (Strip& strip : strips) {
      placed_.push_back({std::move(strip), top});
      top += placed_.back().strip.height;
    }
  }
  setContentHeight(top + margin.y);
  if (chosen_ && *chosen_ >= placed_.size()) chosen_.reset();
  Refresh();
}

void ExhibitView::paint(cairo_t* cairo, const Rect& area) {
  const Theme& theme = currentTheme();
  fillBox(cairo, area, theme.paper);
  for (std::size_t index = 0; index < placed_.size(); ++index) {
    const Strip& strip = placed_[index].strip;
    const Rect band{margin.x - 8, placed_[index].top - scrolled(), area.width - 2 * margin.x + 16, strip.height};
    if (!band.touches(area)) continue;
    if (chosen_ == index) {
      fillBox(cairo, band, theme.accent.faded(0.16), 3);
      fillBox(cairo, {band.x, band.y, 3, band.height}, theme.accent);
    } else if (onChoose && strip.row && pointer_ && band.grown(-0.1).contains(*pointer_)) {
      fillBox(cairo, band, theme.ink.faded(0.06), 3);
    }
    paintStrip(cairo, strip, {margin.x, band.y}, stale_ ? std::nullopt : pointer_);
  }
  if (stale_) fillBox(cairo, area, theme.paper.faded(0.68));
  strokeBox(cairo, area.grown(-0.5), HasFocus() ? theme.accent : theme.rule);
}

bool ExhibitView::onKey(const wxKeyEvent& event) {
  const int key = event.GetKeyCode();
  if (key == 'C' && event.ControlDown()) {
    const auto found = std::ranges::find_if(exhibits_, [](const Exhibit& each) { return !each.texts.empty(); });
    if (found == exhibits_.end()) return true;
    workspace_.attempt(
        [&, exhibit = *found] { event.ShiftDown() ? copyAsPicture(exhibit) : copyAsText(exhibit.texts.front()); });
    return true;
  }
  if (event.HasModifiers()) return false;
  const int sign = key == WXK_UP || key == WXK_LEFT || key == WXK_PAGEUP || key == WXK_HOME ? -1 : 1;
  switch (key) {
    case WXK_UP:
    case WXK_DOWN:
      onChoose ? stepChoice(sign) : scrollTo(scrolled() + sign * scrollStep);
      return true;
    case WXK_LEFT:
    case WXK_RIGHT:
      stepPointer(sign);
      return true;
    case WXK_PAGEUP:
    case WXK_PAGEDOWN:
      scrollTo(scrolled() + sign * room().height);
      return true;
    case WXK_HOME:
    case WXK_END:
      scrollTo(sign * contentHeight());
      return true;
    case WXK_ESCAPE:
      if (!chosen_) return false;
      choose({});
      return true;
    default:
      return HandleAsNavigationKey(event);
  }
}

void ExhibitView::onClick(Point at) {
  SetFocus();
  if (!onChoose) return;
  const auto found = std::ranges::find_if(placed_, [&](const Placed& each) {
    return each.strip.row && at.y + scrolled() >= each.top && at.y + scrolled() < each.top + each.strip.height;
  });
  const auto index = static_cast<std::size_t>(found - placed_.begin());
  choose(found == placed_.end() || chosen_ == index ? std::nullopt : std::optional(index));
}

void ExhibitView::stepChoice(int by) {
  for (std::size_t index = chosen_ ? *chosen_ + by : 0; index < placed_.size(); index += chosen_ ? by : 1) {
    const Placed& next = placed_[index];
    if (!next.strip.row) continue;
    choose(index);
    const double top = *next.strip.row == 0 ? 0 : next.top - margin.y;
    return scrollTo(std::min(top, std::max(scrolled(), next.top + next.strip.height + margin.y - GetSize().y)));
  }
}

void ExhibitView::choose(std::optional<std::size_t> index) {
  if (stale_) return;
  chosen_ = index;
  onChoose(index ? placed_[*index].strip.row : std::nullopt);
  Refresh();
}

void ExhibitView::stepPointer(int by) {
  constexpr double step = 8;
  const Rect area = clientArea();
  const double x = pointer_ ? pointer_->x + by * step : area.width / 3;
  pointer_ = Point{std::clamp(x, 0.0, area.width), pointer_ ? pointer_->y : area.height / 2};
  Refresh();
}

void ExhibitView::addCopyItems(wxMenu& menu) {
  const auto add = [&](const std::string& label, const std::function<void()>& copy) {
    addMenuItem(menu, label, [this, copy] { workspace_.attempt(copy); })->Enable(!stale_);
  };
  // Each item has its own copy, as a result may arrive while the menu is open.
  for (const Exhibit& exhibit : exhibits_) {
    if (!exhibit.pictureLabel.empty()) add(exhibit.pictureLabel, [this, exhibit] { copyAsPicture(exhibit); });
    for (const Exhibit::Text& text : exhibit.texts) add(text.label, [this, text] { copyAsText(text); });
  }
}

void ExhibitView::copyAsPicture(const Exhibit& exhibit) {
  if (stale_) return workspace_.say(tr("These results are out of date, so they were not copied."));
  const Strip picture = stacked(exhibit.layOut(room(), lightTheme()));
  copyPicture({0, 0, room().width + 2 * margin.x, picture.height + 2 * margin.y},
              [&](cairo_t* cairo) { paintStrip(cairo, picture, margin); });
  workspace_.say(tr("Copied as a picture."));
}

void ExhibitView::copyAsText(const Exhibit::Text& text) {
  if (stale_) return workspace_.say(tr("These results are out of date, so they were not copied."));
  copyText(text.make());
  workspace_.say(tr("Copied as text."));
}

}  // namespace rbd
