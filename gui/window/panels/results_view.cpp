#include "gui/window/panels/results_view.h"

#include <wx/sizer.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "fileformat/figure_text.h"
#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/editing/live_findings.h"
#include "gui/editing/time_line_player.h"
#include "gui/editing/what_if.h"
#include "gui/window/widgets/look.h"
#include "solvers/requirements.h"

namespace rbd {
namespace {

constexpr double panelMargin = 16;
constexpr double rowHeight = 22;
constexpr double lineHeight = 18;
constexpr double noticePadding = 8;
constexpr double noticeGap = 4;

double roomForNotice(int lines) { return lines * lineHeight + noticePadding + noticeGap; }

/// Marks figures that aren't those of the diagram in view.
void dim(cairo_t* cairo, const Rect& box) { fillBox(cairo, box, currentTheme().panel.faded(0.6)); }

std::string tipOf(const Results& results, Figure figure, const std::string& currency = {}) {
  std::string tip = tr(infoOf(figure).definition);
  const Answer* answer = findAnswer(results, figure);
  if (!answer) return tip;
  if (answer->method != Method::None) tip += "\n" + tr("Method: {}", methodText(answer->method));
  if (answer->interval)
    tip += "\n" + intervalText(results, figure, currency) + "\n" + meaningOfIntervals({answer->method});
  return answer->remark.empty() ? tip : tip + "\n" + answer->remark;
}

std::string standingOf(const Results& results) {
  const Answer* kg = findAnswer(results, Figure::Kg);
  const Answer* down = findAnswer(results, Figure::Unavailability);
  if (!kg || kg->method == Method::None) return {};
  if (isBeyondMeaning(results)) return tr("below any meaning · {}", methodText(kg->method));
  if (kg->interval) return methodAndIntervalText(results, Figure::Kg);
  const bool hasNines = down && down->value && *down->value > 0 && *down->value <= 0.1;
  if (!hasNines) return methodText(kg->method);
  return tr("{:.1f} nines · {}", std::floor(-10 * std::log10(*down->value) + 1e-9) / 10, methodText(kg->method));
}

std::pair<std::string, Colour> verdictOn(const Requirement& requirement, const Results& results,
                                         const std::string& currency) {
  const std::string target = requirementText(requirement, currency);
  if (!findAnswer(results, requirement.figure)) return {tr("Target: {}", target), currentTheme().softInk};
  if (meets(results, requirement)) return {"✓  " + tr("Meets {}", target), currentTheme().good};
  Requirement opposite = requirement;
  opposite.bound = requirement.bound == Bound::AtLeast ? Bound::AtMost : Bound::AtLeast;
  if (meets(results, opposite)) return {"✗  " + tr("Fails {}", target), currentTheme().bad};
  return {"?  " + tr("Not shown to meet {}", target), currentTheme().warning};
}

/// The view that says more about it.
const char* viewOf(Figure figure) {
  switch (figure) {
    case Figure::UnreliabilityWithRepair:
    case Figure::Reliability:
      return "curves";
    case Figure::DowntimePerYear:
    case Figure::OutagesPerYear:
      return "weak-spots/causes";
    case Figure::SinglePointCount:
      return "weak-spots/points";
    case Figure::EnergyNotSupplied:
      return "figures/loads";
    case Figure::BlackoutRisk:
      return "risks/blackout";
    case Figure::OutageCostPerYear:
    case Figure::TotalCost:
      return "risks/money";
    default:
      return "figures/all";
  }
}

std::string labelOf(Figure figure, const Session& session) {
  const double mission = session.project().missionTime.hours();
  if (figure == Figure::Reliability) return tr("R({}), no repair", hoursText(mission));
  if (figure == Figure::BlackoutRisk && session.diagram().blackout)
    return tr("Blackout risk, {}", hoursText(session.diagram().blackout->duration.hours()));
  if (figure == Figure::EnergyNotSupplied) return tr("Not supplied a year");
  if (figure == Figure::UnreliabilityWithRepair) return tr("Outage chance, {}", hoursText(mission));
  return figureLabelCell(figure, mission).text;
}

std::string headingOf(const Session& session, bool isTrial) {
  const std::string load = session.load() ? nameAt(session.diagram(), *session.load()) : "";
  if (isTrial) return load.empty() ? tr("Kg if dropped here") : tr("Kg of {} if dropped here", load);
  if (session.hasFailures()) return load.empty() ? tr("What if: Kg that is left") : tr("What if: Kg left to {}", load);
  if (!load.empty()) return tr("Kg of {} alone", load);
  return loadsOf(session.diagram()).size() > 1 ? tr("Availability Kg, all loads at once") : tr("Availability Kg");
}

}  // namespace

ResultsView::ResultsView(wxWindow* parent, Shell& shell) : HotspotView(parent), shell_(shell) {
  SetMinSize(FromDIP(wxSize(100, 260)));
}

std::string ResultsView::shownKg() const {
  const LiveResults& live = shell_.results();
  return live.isStale() || !findAnswer(live.results(), Figure::Kg) ? "" : headlineText(live.results(), Figure::Kg);
}

void ResultsView::refresh() {
  figures_ = panelFiguresOf(shell_.session());
  Refresh();
}

double ResultsView::paintContent(cairo_t* cairo, const Rect& area) {
  lines_.clear();
  const double width = area.width - 2 * panelMargin;
  const double underHeadline = paintHeadline(cairo, width);
  const LiveResults& live = shell_.results();
  if (live.isStale() && !live.trial()) dim(cairo, {0, 26, area.width, underHeadline - 26});
  // Each part has its room whatever has been solved, so that the fields below the panel stay where they are.
  const double underNotices = paintNotices(cairo, underHeadline, width);
  if (live.trial() || live.isStale()) dim(cairo, {0, underHeadline, area.width, underNotices - underHeadline});
  double y = underNotices;
  if (live.obstacle().empty() || live.trial()) {
    for (const Figure figure : figures_.leading) y = paintFigure(cairo, figure, y, width);
    y = paintFurther(cairo, y, width);
    paintRemark(cairo, y, width);
  } else {
    const std::size_t lines = std::max<std::size_t>(figures_.leading.size(), 1);
    const bool isBlank = shell_.diagram().nodes.empty();
    paintNotice(cairo, (isBlank ? "" : "⚠  ") + live.obstacle(),
                isBlank ? currentTheme().softInk : currentTheme().warning, y, width, isBlank ? "insert" : "problems",
                static_cast<int>(lines));
    y = paintFurther(cairo, y + rowHeight * static_cast<double>(figures_.leading.size()), width);
  }
  y += lineHeight;
  if (shell_.session().hasFailures()) fillBox(cairo, {4, 10, 3, y - 12}, currentTheme().warning, 1.5);
  paintProgress(cairo, width);
  shell_.results().notePainted();
  strokeLine(cairo, {8, area.bottom() - 0.5}, {area.right(), area.bottom() - 0.5}, currentTheme().rule);

  if (const int wanted = FromDIP(static_cast<int>(y + 3)); wanted != GetMinSize().y) {
    SetMinSize({FromDIP(100), wanted});
    CallAfter([this] { GetParent()->Layout(); });
  }
  return area.height;
}

double ResultsView::paintHeadline(cairo_t* cairo, double width) {
  const Theme& theme = currentTheme();
  const LiveResults& live = shell_.results();
  const Results& shown = live.trial() ? *live.trial() : live.results();
  const bool isWhatIf = shell_.session().hasFailures();
  const std::string heading = headingOf(shell_.session(), live.trial().has_value());
  const Colour tone = isWhatIf ? theme.warning : live.trial() || shell_.load() ? theme.accent : theme.softInk;
  const double roomForStop = measureText(tr("Stop"), {.size = 12}).width + 10;
  drawText(cairo, heading, {panelMargin, 10},
           shrunkToWidth(heading, {.size = 12, .colour = tone, .bold = true}, width - roomForStop, 9));
  lines_.push_back(heading);

  const std::string kg = findAnswer(shown, Figure::Kg) ? headlineText(shown, Figure::Kg) : live.isBusy() ? "…" : "—";
  TextStyle large{.size = 28,
                  .colour = live.trial() ? theme.accent
                            : isWhatIf   ? theme.warning
                                         : theme.ink,
                  .bold = true};
  large.size = std::min(large.size, std::floor(large.size * width / measureText(kg, large).width));
  drawText(cairo, kg, {panelMargin, 45 - large.size * 0.68}, large);
  addHotspot({"kg", {panelMargin, 29, width, 54}, tipOf(shown, Figure::Kg)});

  const std::string below = live.trial() ? tr("now {}", headlineText(live.results(), Figure::Kg)) : standingOf(shown);
  // On one line, as each figure is, so that nothing moves while they sharpen.
  drawText(cairo, below, {panelMargin, 65}, shrunkToWidth(below, {.size = 12, .colour = theme.softInk}, width, 8));
  return 89;
}

double ResultsView::paintNotice(cairo_t* cairo, const std::string& text, Colour colour, double y, double width,
                                const char* action, int lines) {
  const double room = lines * lineHeight;
  TextStyle style{.size = 12.5, .colour = colour, .maxWidth = width - 20, .wraps = true};
  style = shrunkToHeight(text, style, room, 10);
  style.maxHeight = room;
  lines_.push_back(text);
  const double height = std::min(room, measureText(text, style).height);
  const Rect box{panelMargin, y, width, std::max(height, lineHeight) + noticePadding};
  Hotspot spot{action, box, text};
  const bool acts = *action != '\0';
  if (acts) spot.onClick = [this, action] { shell_.run(action); };
  const bool isPointed = addHotspot(std::move(spot)) && acts;
  fillBox(cairo, box, colour.faded(isPointed ? 0.18 : 0.11), 6);
  drawText(cairo, text, {panelMargin + 10, box.centre().y - height / 2}, style);
  return y + roomForNotice(lines);
}

double ResultsView::paintNotices(cairo_t* cairo, double y, double width) {
  const Theme& theme = currentTheme();
  const LiveResults& live = shell_.results();
  const Session& session = shell_.session();
  if (session.load()) y = paintNotice(cairo, "←  " + tr("Back to the whole"), theme.accent, y, width, "whole");
  if (session.hasFailures()) {
    constexpr int linesOfRemark = 3;
    const std::string failed = failuresText(session.diagram(), *session.failed());
    y = paintNotice(cairo, tr("With {} failed for good", failed), theme.warning, y, width, "");
    if (const std::string remark = remarkOnKg(); !remark.empty())
      paintNotice(cairo, remark, theme.softInk, y, width, "", linesOfRemark);
    y += roomForNotice(linesOfRemark);
  }

  std::vector<Requirement> requirements = figures_.requirements;
  const auto isMet = [&](const Requirement& requirement) { return meets(live.results(), requirement); };
  std::ranges::stable_sort(requirements, {}, isMet);
  constexpr std::size_t mostShown = 3;
  for (std::size_t index = 0; index < std::min(mostShown, requirements.size()); ++index) {
    const auto [text, colour] = verdictOn(requirements[index], live.results(), session.project().currency);
    const double top = std::exchange(y, paintNotice(cairo, text, colour, y, width, "requirements"));
    if (!live.isStale() && live.isStale(requirements[index].figure))
      dim(cairo, {0, top, width + 2 * panelMargin, y - top});
  }
  if (requirements.size() > mostShown) {
    const int more = static_cast<int>(requirements.size() - mostShown);
    y = paintNotice(cairo, trCount("and {} more target", "and {} more targets", more), theme.softInk, y, width,
                    "requirements");
  }
  return y + 2;
}

void ResultsView::paintRemark(cairo_t* cairo, double y, double width) {
  const Answer* kg = findAnswer(shell_.results().results(), Figure::Kg);
  const std::vector<Problem>& problems = shell_.findings().problems();
  std::string trouble = kg && !kg->value ? kg->remark : "";
  if (trouble.empty() && !problems.empty()) trouble = problems.front().message;
  const std::string remark = shell_.session().hasFailures() ? "" : remarkOnKg();
  const bool warns = !trouble.empty();
  if ((!warns && remark.empty()) || shell_.results().trial()) return;
  const std::string text = warns ? "⚠  " + trouble : remark;
  const char* action = warns ? "problems" : "figures";
  lines_.push_back(text);
  const bool isPointed =
      addHotspot({action, {panelMargin, y, width, lineHeight}, text, [this, action] { shell_.run(action); }});
  const Theme& theme = currentTheme();
  const Colour usual = warns ? theme.warning : theme.softInk;
  drawText(cairo, text, {panelMargin, y + 1},
           {.size = 11.5,
            .colour = isPointed ? theme.accent : usual,
            .maxWidth = width,
            .wraps = true,
            .maxHeight = lineHeight});
}

std::string ResultsView::remarkOnKg() const {
  const Session& session = shell_.session();
  const Answer& kg = answerOf(shell_.results().results(), Figure::Kg);
  const TimeLinePlayer& player = shell_.timeLine();
  if (kg.value == 0.0 && session.hasFailures() && !player.isWorking()) {
    if (std::string why = whyKgIsZero(session.diagram(), player.moments(), session.load()); !why.empty()) return why;
  }
  return kg.value ? kg.remark : "";
}

double ResultsView::paintFurther(cairo_t* cairo, double y, double width) {
  if (figures_.further.empty()) return y;
  const Theme& theme = currentTheme();
  const bool isOnlyThose = std::ranges::all_of(figures_.further, isWithoutRepair);
  const bool hasThose = std::ranges::any_of(figures_.further, isWithoutRepair);
  const std::string label = isOnlyThose ? tr("R and MTTF without repair")
                            : hasThose  ? tr("R, MTTF and more")
                                        : tr("More figures");
  const bool isPointed = addHotspot({"further", {panelMargin, y, width, rowHeight - 1}, "", [this] {
                                       showsFurther_ = !showsFurther_;
                                       Refresh();
                                     }});
  drawText(cairo, (showsFurther_ ? "▾  " : "▸  ") + label, {panelMargin, y + 1},
           {.size = 12, .colour = isPointed ? theme.accent : theme.softInk, .maxWidth = width});
  y += rowHeight;
  for (const Figure figure : showsFurther_ ? figures_.further : std::vector<Figure>())
    y = paintFigure(cairo, figure, y, width);
  return y - (showsFurther_ ? 0 : 4);
}

double ResultsView::paintFigure(cairo_t* cairo, Figure figure, double y, double width) {
  const Theme& theme = currentTheme();
  const std::optional<Results>& trial = shell_.results().trial();
  const bool isTried = trial && findAnswer(*trial, figure);
  const Results& results = isTried ? *trial : shell_.results().results();
  const Answer* answer = findAnswer(results, figure);
  const std::string& currency = shell_.project().currency;
  const std::string label = labelOf(figure, shell_.session());
  const std::string value = answer ? headlineText(results, figure, currency) : shell_.results().isBusy() ? "…" : "—";
  if (!shell_.results().isStale(figure)) lines_.push_back(label + ": " + value);
  const auto open = [this, figure] { shell_.attempt([&] { shell_.showAnalysis(viewOf(figure)); }); };
  const bool isPointed = addHotspot({std::string(infoOf(figure).key),
                                     {panelMargin, y, width, rowHeight - 1},
                                     tipOf(results, figure, currency),
                                     open});
  const TextStyle labelStyle{.colour = isPointed ? theme.accent : theme.softInk};
  const double labelWidth =
      drawText(cairo, label, {panelMargin, y}, shrunkToWidth(label, labelStyle, width * 0.62, 10)).width;
  TextStyle style{.colour = isTried ? theme.accent : theme.ink, .align = Align::Right};
  style.size =
      std::min(style.size, std::floor(style.size * (width - labelWidth - 6) / measureText(value, style).width));
  const double valueWidth = drawText(cairo, value, {panelMargin + width, y + 13 - style.size}, style).width;
  if (answer && answer->interval) {
    const double room = width - labelWidth - valueWidth - 14;
    TextStyle small{.size = 10, .colour = theme.softInk, .align = Align::Right};
    std::string how = briefMethodText(results, figure);
    if (measureText(how, small).width > 1.2 * room) how = marginText(*answer);
    if (how.empty() || measureText(how, small).width > 1.2 * room) how = "≈";
    small = shrunkToWidth(how, small, std::max(room, 8.0), 8);
    drawText(cairo, how, {panelMargin + width - valueWidth - 8, y + 13.5 - small.size}, small);
  }
  if (!isTried && (trial || shell_.results().isStale(figure))) dim(cairo, {0, y, width + 2 * panelMargin, rowHeight});
  return y + rowHeight;
}

void ResultsView::paintProgress(cairo_t* cairo, double width) {
  const LiveResults& live = shell_.results();
  if (!live.isBusy()) return;
  const Theme& theme = currentTheme();
  fillBox(cairo, {panelMargin, 2, width, 3}, theme.rule, 1.5);
  fillBox(cairo, {panelMargin, 2, width * std::clamp(live.progress(), 0.03, 1.0), 3}, theme.accent, 1.5);
  const Extent size = drawText(cairo, tr("Stop"), {panelMargin + width, 10},
                               {.size = 12, .colour = theme.accent, .align = Align::Right});
  addHotspot({"stop", {panelMargin + width - size.width - 6, 4, size.width + 12, 24}, tr("Stop solving"), [this] {
                shell_.run("stop");
              }});
}

}  // namespace rbd
