#include "gui/window/probe.h"

#include <gtk/gtk.h>
#include <wx/button.h>
#include <wx/weakref.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "gui/drawing/paper/tags.h"
#include "gui/window/analysis/exhibit_view.h"
#include "gui/window/main_frame.h"
#include "gui/window/panels/inspector.h"
#include "gui/window/panels/paper_view.h"
#include "gui/window/panels/results_view.h"
#include "gui/window/panels/status_line.h"
#include "gui/window/panels/time_line_bar.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

void writePlace(std::ostream& out, const std::string& name, const wxWindow& window, const Rect& box) {
  const wxPoint corner = window.GetScreenPosition();
  out << "place\t" << name << '\t' << corner.x + box.x << ' ' << corner.y + box.y << ' ' << box.width << ' '
      << box.height << '\n';
}

Rect wholeOf(const wxWindow& window) { return {0, 0, double(window.GetSize().x), double(window.GetSize().y)}; }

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

/// The window that keys go to, as GTK knows it, since its own dialogs are no wxWindows.
GtkWindow* activeWindow() {
  const std::unique_ptr<GList, decltype(&g_list_free)> all(gtk_window_list_toplevels(), g_list_free);
  for (const GList* each = all.get(); each != nullptr; each = each->next) {
    GtkWindow* window = GTK_WINDOW(each->data);
    if (gtk_window_get_title(window) && gtk_window_is_active(window) && gtk_widget_get_mapped(GTK_WIDGET(window)))
      return window;
  }
  return nullptr;
}

void writeActiveWindow(std::ostream& out, GtkWindow* window) {
  out << "text\tactive\t" << gtk_window_get_title(window) << '\n';
  if (GtkWidget* button = gtk_window_get_default_widget(window))
    out << "text\tdefault\t" << (gtk_widget_is_sensitive(button) ? "enabled" : "disabled") << '\n';
  GtkWidget* focus = gtk_window_get_focus(window);
  if (GTK_IS_ENTRY(focus)) out << "text\tentry\t" << gtk_entry_get_text(GTK_ENTRY(focus)) << '\n';
}

/// A button that a key has pressed stays down for a moment before it acts.
void findPressedButton(GtkWidget* widget, gpointer found) {
  if (GTK_IS_BUTTON(widget) && (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_ACTIVE) != 0)
    *static_cast<bool*>(found) = true;
  if (GTK_IS_CONTAINER(widget)) gtk_container_forall(GTK_CONTAINER(widget), findPressedButton, found);
}

struct Probe {
  wxWeakRef<MainFrame> frame;
  std::string file;
  int tick = 0;
};

gboolean look(gpointer data) {
  Probe& probe = *static_cast<Probe*>(data);
  if (!probe.frame) return G_SOURCE_REMOVE;
  gdk_display_sync(gdk_display_get_default());
  GtkWindow* active = activeWindow();
  bool isBusy = gdk_events_pending();
  if (active) findPressedButton(GTK_WIDGET(active), &isBusy);
  if (isBusy) return G_SOURCE_CONTINUE;
  MainFrame& frame = *probe.frame;
  std::ostringstream out;
  out << "text\ttick\t" << ++probe.tick << "\ntext\ttitle\t" << fromWx(frame.GetTitle()) << '\n';
  if (active) writeActiveWindow(out, active);
  writeSolving(out, frame.results());
  writeWindow(out, frame, frame.session());
  std::ofstream(probe.file + ".new") << out.str();
  std::error_code ignored;
  std::filesystem::rename(probe.file + ".new", probe.file, ignored);
  return G_SOURCE_CONTINUE;
}

}  // namespace

void startProbeIfAsked(MainFrame& frame) {
  const char* file = std::getenv("POWERRBD_PROBE");
  if (file == nullptr) return;
  auto* probe = new Probe{&frame, file};
  // An editor that this one starts has a file of its own.
  setenv("POWERRBD_PROBE", (probe->file + "-next").c_str(), 1);
  // Behind input, layout and painting, so that a tick means that the window has caught up, however slow the machine.
  constexpr int milliseconds = 25;
  g_timeout_add_full(G_PRIORITY_LOW, milliseconds, look, probe,
                     [](gpointer data) { delete static_cast<Probe*>(data); });
}

}  // namespace rbd
