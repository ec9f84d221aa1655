#include "gui/window/analysis/exhibit_view.h"

#include <wx/menu.h>
#include <wx/settings.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/words.h"
#include "gui/platform/user_locale.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/keys.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/system_clipboard.h"

namespace rbd {
namespace {

constexpr Point margin{14, 8};
constexpr double betweenExhibits = 18;
constexpr double scrollStep = 22;
constexpr double beforeButton = 10;

TextStyle buttonStyle(Colour colour = {}) {
  return {.size = bodyTextSize, .colour = colour, .bold = true, .align = Align::Centre};
}

double buttonWidthOf(const Exhibit& exhibit) {
  return exhibit.button ? std::ceil(measureText(exhibit.button->label, buttonStyle()).width) + 22 : 0;
}

std::string plainTextOf(const std::variant<std::string, Passage>& copied) {
  const auto* passage = std::get_if<Passage>(&copied);
  return passage ? passageText(*passage) : std::get<std::string>(copied);
}

}  // namespace

ExhibitView::ExhibitView(wxWindow* parent, Workspace& workspace)
    : ScrollingView(parent, wxVSCROLL | wxWANTS_CHARS | wxBORDER_NONE), workspace_(workspace) {
  SetMinSize(FromDIP(wxSize(120, 60)));
  const auto point = [this](Pointer pointer) {
    pointer_ = pointer;
    Refresh();
  };
  Bind(wxEVT_SIZE, [this](wxSizeEvent& event) {
    CallAfter([this] { layOut(); });
    event.Skip();
  });
  Bind(wxEVT_MOTION, [this, point](wxMouseEvent& event) { point(pointOf(event)); });
  Bind(wxEVT_ENTER_WINDOW, [this, point](wxMouseEvent& event) { point(pointOf(event)); });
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
  isOutdated_ = isDimmed_ = false;
  layOut();
}

void ExhibitView::clear() {
  show({});
  scrollTo(0);
}

void ExhibitView::dimIfOutdated() {
  isDimmed_ = isOutdated_;
  Refresh();
}

void ExhibitView::setChoice(std::optional<std::string> rowName) {
  chosenName_ = std::move(rowName);
  const auto found = std::ranges::find_if(placed_, [&](const Placed& each) { return nameOf(each) == chosenName_; });
  chosen_ = !chosenName_ || found == placed_.end() ? std::nullopt : std::optional<std::size_t>(found - placed_.begin());
  Refresh();
}

std::string ExhibitView::text() const {
  std::string all;
  for (const Exhibit& exhibit : exhibits_)
    all += exhibit.texts.empty() ? exhibit.message + "\n" : plainTextOf(exhibit.texts[0].make());
  return isOutdated_ ? "" : all;
}

std::vector<ExhibitView::RowInView> ExhibitView::rowsInView() const {
  std::vector<RowInView> rows;
  for (const Placed& each : placed_) {
    const auto name = nameOf(each);
    if (name && !isOutdated_ && clientArea().contains(bandOf(each).centre()))
      rows.push_back({*name, bandOf(each), buttonOf(each)});
  }
  return rows;
}

std::optional<std::string> ExhibitView::nameOf(const Placed& placed) const {
  const std::vector<std::string>& names = exhibits_[placed.exhibit].rowNames;
  return placed.strip.row && *placed.strip.row < names.size() ? std::optional(names[*placed.strip.row]) : std::nullopt;
}

Rect ExhibitView::bandOf(const Placed& placed) const {
  return {margin.x - 8, placed.top - scrolled(), clientArea().width - 2 * margin.x + 16, placed.strip.height};
}

std::optional<Rect> ExhibitView::buttonOf(const Placed& placed) const {
  const Exhibit& exhibit = exhibits_[placed.exhibit];
  if (!exhibit.button || !placed.strip.row) return std::nullopt;
  const double width = buttonWidthOf(exhibit);
  return Rect{margin.x + room().width - width, bandOf(placed).y + 1, width, std::min(placed.strip.height - 3, 26.0)};
}

Extent ExhibitView::room() const {
  // From the whole size, so that a scroll bar that comes and goes doesn't change the layout.
  const wxSize size = ToDIP(GetSize());
  const int scrollBar = ToDIP(wxSystemSettings::GetMetric(wxSYS_VSCROLL_X, this));
  return {std::max(size.x - 2 * margin.x - scrollBar, 200.0), size.y - 2 * margin.y};
}

void ExhibitView::layOut() {
  placed_.clear();
  double top = margin.y;
  for (std::size_t index = 0; index < exhibits_.size(); ++index) {
    const Exhibit& exhibit = exhibits_[index];
    const double taken = exhibit.button ? buttonWidthOf(exhibit) + beforeButton : 0;
    Strips strips = exhibit.layOut({std::max(room().width - taken, 100.0), room().height}, currentTheme());
    const bool isByRemark = index > 0 && !(exhibit.message.empty() && exhibits_[index - 1].message.empty());
    if (!strips.empty() && !placed_.empty()) top += isByRemark ? betweenExhibits / 3 : betweenExhibits;
    for (Strip& strip : strips) {
      placed_.push_back({std::move(strip), top, index});
      top += placed_.back().strip.height;
    }
  }
  setContentHeight(top + margin.y);
  setChoice(chosenName_);
}

void ExhibitView::paint(cairo_t* cairo, const Rect& area) {
  const Theme& theme = currentTheme();
  fillBox(cairo, area, theme.paper);
  for (std::size_t index = 0; index < placed_.size(); ++index) {
    const Placed& placed = placed_[index];
    const Rect band = bandOf(placed);
    if (!band.touches(area)) continue;
    if (chosen_ == index) {
      fillBox(cairo, band, theme.accent.faded(0.16), 3);
      fillBox(cairo, {band.x, band.y, 3, band.height}, theme.accent);
    } else if (exhibits_[placed.exhibit].onChoose && nameOf(placed) && pointer_ &&
               band.grown(-0.1).contains(*pointer_)) {
      fillBox(cairo, band, theme.ink.faded(0.06), 3);
    }
    paintStrip(cairo, placed.strip, {margin.x, band.y}, isDimmed_ ? std::nullopt : pointer_);
    if (const auto button = buttonOf(placed)) {
      fillBox(cairo, *button, theme.accent.faded(pointer_ && button->contains(*pointer_) ? 0.28 : 0.13), 5);
      drawTextMidway(cairo, exhibits_[placed.exhibit].button->label, button->centre(), buttonStyle(theme.accent));
    }
  }
  if (isDimmed_) fillBox(cairo, area, theme.paper.faded(0.68));
  if (isDimmed_ && placed_.empty()) drawText(cairo, tr("Not worked out yet…"), margin, {.colour = theme.softInk});
  strokeBox(cairo, area.grown(-0.5), HasFocus() ? theme.accent : theme.rule);
}

bool ExhibitView::onKey(const wxKeyEvent& event) {
  const int key = shortcutKeyOf(event);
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
      if (!stepChoice(sign)) scrollTo(scrolled() + sign * scrollStep);
      return true;
    case WXK_RETURN:
    case WXK_NUMPAD_ENTER:
      if (chosen_) press(placed_[*chosen_]);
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
  const auto found = std::ranges::find_if(
      placed_, [&](const Placed& each) { return bandOf(each).grown(0.01).contains(at) && nameOf(each); });
  if (found == placed_.end()) return choose({});
  if (const auto button = buttonOf(*found); button && button->contains(at)) return press(*found);
  const auto index = static_cast<std::size_t>(found - placed_.begin());
  if (exhibits_[found->exhibit].onChoose) choose(chosen_ == index ? std::nullopt : std::optional(index));
}

bool ExhibitView::stepChoice(int by) {
  for (std::size_t index = chosen_ ? *chosen_ + by : 0; index < placed_.size(); index += chosen_ ? by : 1) {
    const Placed& next = placed_[index];
    if (!nameOf(next)) continue;
    const double top = *next.strip.row == 0 && next.exhibit == 0 ? 0 : next.top - margin.y;
    scrollTo(std::min(top, std::max(scrolled(), next.top + next.strip.height + margin.y - ToDIP(GetSize().y))));
    choose(index);
    return true;
  }
  return false;
}

// Here and below the callback is a copy, since it may replace the exhibits.
void ExhibitView::choose(std::optional<std::size_t> index) {
  if (isOutdated_ || index == chosen_) return;
  const Placed& row = placed_[index ? *index : *chosen_];
  const auto tell = exhibits_[row.exhibit].onChoose;
  const std::optional<std::size_t> told = index ? row.strip.row : std::nullopt;
  onChoice();
  chosenName_ = index ? nameOf(row) : std::nullopt;
  chosen_ = index;
  Refresh();
  if (tell) tell(told);
}

void ExhibitView::press(const Placed& row) {
  const std::optional<Exhibit::Button> button = exhibits_[row.exhibit].button;
  if (!button) return;
  if (isOutdated_) return workspace_.say(tr("The list is still following the last edit."));
  workspace_.attempt([&button, index = *row.strip.row] { button->onPress(index); });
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
    addMenuItem(menu, label, [this, copy] { workspace_.attempt(copy); })->Enable(!isDimmed_);
  };
  // Each item has its own copy, as a result may arrive while the menu is open.
  for (const Exhibit& exhibit : exhibits_) {
    if (!exhibit.pictureLabel.empty()) add(exhibit.pictureLabel, [this, exhibit] { copyAsPicture(exhibit); });
    for (const Exhibit::Text& text : exhibit.texts) add(text.label, [this, text] { copyAsText(text); });
  }
}

void ExhibitView::copyAsPicture(const Exhibit& exhibit) {
  if (isDimmed_) return workspace_.say(tr("These results are out of date, so they were not copied."));
  const Strip picture = stacked(exhibit.layOut(room(), lightTheme()));
  copyPicture({0, 0, room().width + 2 * margin.x, picture.height + 2 * margin.y},
              [&](cairo_t* cairo) { paintStrip(cairo, picture, margin); });
  workspace_.say(tr("Copied as a picture."));
}

void ExhibitView::copyAsText(const Exhibit::Text& text) {
  if (isDimmed_) return workspace_.say(tr("These results are out of date, so they were not copied."));
  const std::variant<std::string, Passage> copied = text.make();
  if (const auto* passage = std::get_if<Passage>(&copied)) {
    copyTable(passageText(*passage, systemDecimalMark()), *passage);
    return workspace_.say(tr("Copied as a table.") + ' ' + pastingHint());
  }
  copyText(std::get<std::string>(copied));
  workspace_.say(tr("Copied as text."));
}

}  // namespace rbd
