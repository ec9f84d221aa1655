#include "gui/window/probe.h"

#include <wx/timer.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "gui/window/main_frame.h"
#include "gui/window/panels/inspector.h"
#include "gui/window/panels/paper_view.h"
#include "gui/window/panels/results_view.h"
#include "gui/window/panels/status_line.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

void writePlace(std::ostream& out, const std::string& name, const wxWindow& window, const Rect& box) {
  const wxPoint corner = window.GetScreenPosition();
  out << "place\t" << name << '\t' << corner.x + box.x << ' ' << corner.y + box.y << ' ' << box.width << ' '
      << box.height << '\n';
}

Rect wholeOf(const wxWindow& window) { return {0, 0, double(window.GetSize().x), double(window.GetSize().y)}; }

void writePaper(std::ostream& out, const PaperView& paper, const Session& session) {
  writePlace(out, "paper", paper, wholeOf(paper));
  constexpr std::size_t mostShapes = 200;
  if (session.scene().shapes.size() > mostShapes) return;
  for (const Shape& shape : session.scene().shapes)
    writePlace(out, "node:" + shape.id.text(), paper, paper.viewport().toScreen(shape.box));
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
  if (const auto* results = dynamic_cast<const ResultsView*>(&window))
    out << "text\tkg\t" << results->shownKg() << '\n';
  if (const auto* status = dynamic_cast<const StatusLine*>(&window)) out << "text\tstatus\t" << status->text() << '\n';
  if (const auto* inspector = dynamic_cast<const Inspector*>(&window)) {
    for (const auto& [label, control] : inspector->fields())
      writePlace(out, "field:" + label, *control, wholeOf(*control));
  }
  for (const wxWindow* child : window.GetChildren()) writeWindow(out, *child, session);
}

}  // namespace

void startProbeIfAsked(MainFrame& frame) {
  const char* file = std::getenv("POWERRBD_PROBE");
  if (file == nullptr) return;
  auto timer = std::make_shared<wxTimer>();
  timer->Bind(wxEVT_TIMER, [&frame, path = std::string(file), tick = 0](wxTimerEvent&) mutable {
    std::ostringstream out;
    out << "text\ttick\t" << ++tick << "\ntext\ttitle\t" << fromWx(frame.GetTitle()) << '\n';
    writeWindow(out, frame, frame.session());
    std::ofstream(path + ".new") << out.str();
    std::error_code ignored;
    std::filesystem::rename(path + ".new", path, ignored);
  });
  timer->Start(40);
  // An editor that this one starts would otherwise write to the same file.
  unsetenv("POWERRBD_PROBE");
  frame.Bind(wxEVT_DESTROY, [timer, &frame](wxWindowDestroyEvent& event) {
    if (event.GetWindow() == &frame) timer->Stop();
    event.Skip();
  });
}

}  // namespace rbd
