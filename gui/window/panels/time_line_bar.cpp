#include "gui/window/panels/time_line_bar.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "graph/words.h"
#include "gui/drawing/symbols.h"
#include "gui/editing/time_line_player.h"
#include "gui/window/widgets/look.h"
#include "solvers/length_text.h"

namespace rbd {
namespace {

constexpr int height = 64;
constexpr double barMargin = 8;
constexpr double rowTop = 4;
constexpr double cardHeight = 34;
constexpr double controlWidth = 22;
constexpr double betweenMoments = 7;
/// Long enough to read a line.
constexpr int millisecondsAMoment = 1800;

TextStyle timeStyle(Colour colour = {}) { return {.size = 12, .colour = colour, .bold = true, .align = Align::Centre}; }
TextStyle headlineStyle(Colour colour = {}) { return {.size = 10.5, .colour = colour, .align = Align::Centre}; }
TextStyle linkStyle(Colour colour = {}) { return {.size = 12, .colour = colour, .align = Align::Right}; }

std::string timeOf(const Moment& moment) { return moment.hours > 0 ? solver::lengthText(moment.hours) : tr("At once"); }

struct Card {
  std::string time;
  std::string headline;
  double width = 0;
};

/// One that would have the time of the last says how much later it comes.
std::vector<Card> cardsOf(const std::vector<Moment>& moments) {
  std::vector<Card> cards;
  for (std::size_t place = 0; place < moments.size(); ++place) {
    Card card{timeOf(moments[place]), headlineOf(moments[place])};
    if (place > 0 && card.time == timeOf(moments[place - 1]))
      card.time = "+ " + solver::lengthText(moments[place].hours - moments[place - 1].hours);
    constexpr double widest = 220;
    const double text =
        std::max(measureText(card.time, timeStyle()).width, measureText(card.headline, headlineStyle()).width);
    card.width = std::min(std::ceil(text) + 12, widest);
    cards.push_back(std::move(card));
  }
  return cards;
}

/// Of more than fit, those up to the one after the present are shown.
std::size_t firstShown(const std::vector<Card>& cards, std::size_t place, double room) {
  std::size_t first = std::min(place + 1, cards.size() - 1);
  for (room -= cards[first].width; first > 0; --first) {
    room -= cards[first - 1].width + betweenMoments;
    if (room < 0) break;
  }
  return std::min(first, place);
}

}  // namespace

TimeLineBar::TimeLineBar(wxWindow* parent, Shell& shell) : HotspotView(parent), shell_(shell) {
  SetMinSize(FromDIP(wxSize(100, height)));
  clock_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { shell_.timeLine().playOn(); });
  Hide();
}

void TimeLineBar::refresh() {
  const TimeLinePlayer& player = shell_.timeLine();
  if (Show(player.isOn())) GetParent()->Layout();
  clock_.Stop();
  if (player.isPlaying()) clock_.StartOnce(millisecondsAMoment);
  Refresh();
}

std::string TimeLineBar::title() const { return shell_.timeLine().scenario() ? tr("Time line") : tr("What if"); }

std::string TimeLineBar::caption() const {
  const TimeLinePlayer& player = shell_.timeLine();
  if (!player.obstacle().empty()) return player.obstacle();
  if (!player.now() || player.isWorking()) return {};
  const std::string told = happeningsText(*player.now());
  if (!player.scenario() && !shell_.session().hasFailures() && told.empty())
    return tr("All is sound. Click a block to fail it, or one of its units, and see what follows.");
  const std::string text = timeOf(*player.now()) + "  —  " + told;
  const bool isLast = player.place() + 1 == player.moments().size();
  return isLast && player.now()->down.empty() ? text + "  ·  " + tr("No load is down from here on") : text;
}

double TimeLineBar::paintContent(cairo_t* cairo, const Rect& area) {
  const Theme& theme = currentTheme();
  const TimeLinePlayer& player = shell_.timeLine();
  const Colour colour = player.scenario() ? theme.bad : theme.warning;
  fillBox(cairo, area, theme.paper);
  fillBox(cairo, area, colour.faded(0.1));
  strokeBox(cairo, {0.5, -1, area.width - 1, area.height + 0.5}, theme.rule);

  const TextStyle heading{.size = 12.5, .colour = colour, .bold = true};
  const double titleWidth = drawText(cairo, title(), {barMargin + 2, rowTop - 1}, heading).width;
  const double linkWidth = std::ceil(std::max(measureText(tr("Finish"), linkStyle()).width,
                                              measureText(tr("Restore all"), linkStyle()).width)) +
                           barMargin;
  const Rect link{area.width - linkWidth - 4, rowTop, linkWidth, cardHeight / 2};
  paintLink(cairo, link, "end-time-line", tr("Finish"));
  if (shell_.session().hasFailures())
    paintLink(cairo, {link.x, link.bottom(), link.width, link.height}, "restore-all", tr("Restore all"));

  const double left = barMargin + std::max(std::ceil(titleWidth) + 2, 3 * controlWidth) + barMargin;
  Rect words{left, rowTop, link.x - left - barMargin, area.height - 2 * rowTop};
  if (const std::size_t count = player.moments().size(); count > 1) {
    paintControl(cairo, 0, "previous-moment", "previous-moment", tr("A step back (F7)"), player.place() > 0);
    paintControl(cairo, 1, "play", player.isPlaying() ? "pause" : "play", tr("Play or pause (Shift+F5)"), true);
    paintControl(cairo, 2, "next-moment", "next-moment", tr("A step on (F8)"), player.place() + 1 < count);
    paintMoments(cairo, left, words.right(), colour);
    words = Rect::between({barMargin + 2, rowTop + cardHeight + 1}, {area.width - barMargin, area.height - 1});
  }
  const std::string text = caption();
  const TextStyle style{.size = 12.5, .colour = theme.ink, .maxWidth = words.width, .wraps = true};
  drawTextMidway(cairo, text, {words.x, words.centre().y}, shrunkToHeight(text, style, words.height + 1, 9));
  addHotspot({"caption", words, text});
  return area.height;
}

void TimeLineBar::paintControl(cairo_t* cairo, int place, const char* action, const char* icon, const std::string& tip,
                               bool isEnabled) {
  const Theme& theme = currentTheme();
  const Rect box{barMargin + place * controlWidth, rowTop + cardHeight - 18, controlWidth, 20};
  if (addHotspot({action, box, tip, [this, action] { shell_.run(action); }}) && isEnabled)
    fillBox(cairo, box, theme.ink.faded(0.1), 5);
  paintActionIcon(cairo, icon, box.grown(-1), theme.ink.faded(isEnabled ? 0.9 : 0.3));
}

void TimeLineBar::paintLink(cairo_t* cairo, const Rect& box, const char* action, const std::string& label) {
  const Colour colour = currentTheme().accent;
  if (addHotspot({action, box, "", [this, action] { shell_.run(action); }})) fillBox(cairo, box, colour.faded(0.15), 5);
  drawTextMidway(cairo, label, {box.right() - barMargin / 2, box.centre().y}, linkStyle(colour));
}

void TimeLineBar::paintMoments(cairo_t* cairo, double left, double right, Colour colour) {
  const Theme& theme = currentTheme();
  const TimeLinePlayer& player = shell_.timeLine();
  const std::vector<Card> cards = cardsOf(player.moments());
  double x = left;
  for (std::size_t place = firstShown(cards, player.place(), right - left); place < cards.size(); ++place) {
    const Card& card = cards[place];
    const Rect box{x, rowTop, card.width, cardHeight};
    // At either end, an arrow says that there are more.
    if (place > 0) fillArrowHead(cairo, {x - betweenMoments / 2, box.centre().y}, {1, 0}, theme.softInk, 3);
    if (box.right() > right) break;
    const Moment& moment = player.moments()[place];
    const auto go = [this, place] { shell_.timeLine().goTo(static_cast<std::ptrdiff_t>(place)); };
    const bool isPointed = addHotspot({"moment:" + card.time, box, "", go});
    const bool isNow = place == player.place();
    const Colour own = moment.down.empty() ? theme.ink : theme.bad;
    fillBox(cairo, box, isNow ? colour : theme.paper, 5);
    if (!isNow) strokeBox(cairo, box.grown(-0.5), isPointed ? colour : own.faded(0.35), 1, 5);
    const Colour ink = isNow ? theme.paper : own;
    drawText(cairo, card.time, {box.centre().x, box.y + 1}, timeStyle(ink));
    drawText(cairo, card.headline, {box.centre().x, box.y + 17},
             shrunkToWidth(card.headline, headlineStyle(ink), box.width - 8, 8.5));
    x = box.right() + betweenMoments;
  }
}

}  // namespace rbd
