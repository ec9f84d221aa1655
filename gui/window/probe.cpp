#include "gui/window/probe.h"

#include <wx/button.h>
#include <wx/weakref.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "gui/drawing/paper/tags.h"
#include "gui/platform/desktop.h"
#include "gui/platform/paths.h"
#include "gui/platform/process.h"
#include "gui/window/analysis/exhibit_view.h"
#include "gui/window/main_frame.h"
#include "gui/window/panels/inspector.h"
#include "gui/window/panels/paper_view.h"
#include "gui/window/panels/results_view.h"
#include "gui/window/panels/status_line.h"
#include "gui/window/panels/time_line_bar.h"
#include "gui/window/widgets/cairo_view.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

void writePlace(std::ostream& out, const std::string& name, const wxWindow& window, const Rect& box) {
  const double scale = pixelsPerDip(window);
  const wxPoint corner = window.GetScreenPosition();
  out << "place\t" << name << '\t' << corner.x + box.x * scale << ' ' << corner.y + box.y * scale << ' '
      << box.width * scale << ' ' << box.height * scale << '\n';
}

Rect wholeOf(const wxWindow& window) {
  const wxSize size = window.ToDIP(window.GetSize());
  return {0, 0, double(size.x), double(size.y)};
}

/// A row for each line, with its cells parted by bars.
void writeLines(std::ostream& out, const std::string& name, std::string text) {
  std::ranges::replace(text, '\t', '|');
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) out << "text\t" << name << '\t' << line << '\n';
}

void writeExhibits(std::ostream& out, const ExhibitView& view) {
  writeLines(out, "view", view.text());
  for (const ExhibitView::RowInView& row : view.rowsInView()) {
    writePlace(out, "row:" + row.name, view, row.box);
    if (row.button) writePlace(out, "button:" + row.name, view, *row.button);
  }
}

void writeMarks(std::ostream& out, const Shape& shape, const Marks& marks) {
  const std::string name = "marks:" + shape.id.text();
  for (const Tag& tag : paper::tagsOf(shape, marks)) writeLines(out, name, tag.text);
  if (marks.loadKg.contains(shape.id) && !marks.isLoadKgStale) writeLines(out, name, "Kg " + marks.loadKg.at(shape.id));
  if (marks.failed.contains(shape.id)) writeLines(out, name, "failed");
  if (marks.moment && marks.moment->closed.contains(shape.id)) writeLines(out, name, "closed");
}

void writePaper(std::ostream& out, const PaperView& paper, const Session& session) {
  writePlace(out, "paper", paper, wholeOf(paper));
  constexpr std::size_t mostShapes = 200;
  if (session.scene().shapes.size() > mostShapes) return;
  for (const Shape& shape : session.scene().shapes)
    writePlace(out, "node:" + shape.id.text(), paper, paper.viewport().toScreen(shape.box));
  const Marks marks = paper.marks(wholeOf(paper));
  for (const Shape& shape : session.scene().shapes) writeMarks(out, shape, marks);
  for (const WirePiece& wire : session.scene().wires) {
    for (const std::size_t index : wire.links) {
      const Link& link = session.diagram().links[index];
      writePlace(out, "wire:" + link.from.text() + ">" + link.to.text(), paper,
                 paper.viewport().toScreen(Rect::between(wire.from, wire.to)));
    }
  }
}

void writeWindow(std::ostream& out, const wxWindow& window, const Session& session) {
  if (!window.IsShownOnScreen()) return;
  if (const auto* view = dynamic_cast<const HotspotView*>(&window)) {
    writePlace(out, "view", window, wholeOf(window));
    for (const auto& hotspot : view->hotspots()) writePlace(out, hotspot.name, window, hotspot.box);
  }
  if (const auto* paper = dynamic_cast<const PaperView*>(&window)) writePaper(out, *paper, session);
  if (const auto* results = dynamic_cast<const ResultsView*>(&window)) {
    out << "text\tkg\t" << results->shownKg() << '\n';
    for (const std::string& line : results->lines()) writeLines(out, "panel", line);
  }
  if (const auto* view = dynamic_cast<const ExhibitView*>(&window)) writeExhibits(out, *view);
  if (const auto* bar = dynamic_cast<const TimeLineBar*>(&window)) writeLines(out, "moment", bar->caption());
  if (const auto* status = dynamic_cast<const StatusLine*>(&window)) out << "text\tstatus\t" << status->text() << '\n';
  if (const auto* inspector = dynamic_cast<const Inspector*>(&window)) {
    for (const auto& [label, control] : inspector->fields())
      writePlace(out, "field:" + label, *control, wholeOf(*control));
  }
  if (dynamic_cast<const wxButton*>(&window) && window.GetName() != wxButtonNameStr)
    writePlace(out, "button:" + fromWx(window.GetName()), window, wholeOf(window));
  for (const wxWindow* child : window.GetChildren()) writeWindow(out, *child, session);
}

void writeSolving(std::ostream& out, const LiveResults& live) {
  const std::chrono::nanoseconds at =
      live.firstKgAt().value_or(std::chrono::steady_clock::time_point()).time_since_epoch();
  out << "text\tsolving\t" << (live.isWorking() ? "yes" : "no") << "\ntext\tfirst-kg-at\t" << at.count() << '\n';
}

void writeActiveWindow(std::ostream& out, const ActiveWindow& window) {
  out << "text\tactive\t" << window.title << '\n';
  if (window.isDefaultButtonEnabled)
    out << "text\tdefault\t" << (*window.isDefaultButtonEnabled ? "enabled" : "disabled") << '\n';
  if (window.focusedEntry) out << "text\tentry\t" << *window.focusedEntry << '\n';
}

void writeReport(MainFrame& frame, const std::string& file, int tick) {
  std::ostringstream out;
  out << "text\ttick\t" << tick << "\ntext\ttitle\t" << fromWx(frame.GetTitle()) << '\n';
  if (const auto active = activeWindow()) writeActiveWindow(out, *active);
  writeSolving(out, frame.results());
  writeWindow(out, frame, frame.session());
  const std::filesystem::path fresh = toPath(file + ".new");
  std::ofstream(fresh, std::ios::binary) << out.str();
  std::error_code ignored;
  std::filesystem::rename(fresh, toPath(file), ignored);
}

}  // namespace

void startProbeIfAsked(MainFrame& frame) {
  const auto file = environmentValue("POWERRBD_PROBE");
  if (!file) return;
  // An editor that this one starts has a file of its own.
  setEnvironmentValue("POWERRBD_PROBE", *file + "-next");
  // A tick then means that the window has caught up, however slow the machine.
  constexpr int milliseconds = 25;
  wheneverCaughtUp(milliseconds, [watched = wxWeakRef<MainFrame>(&frame), file = *file, tick = 0]() mutable {
    if (!watched || watched->IsBeingDeleted()) return false;
    writeReport(*watched, file, ++tick);
    return true;
  });
}

}  // namespace rbd
