#include "gui/window/analysis/list_panes.h"

#include <wx/sizer.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <utility>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/paper/paint_scene.h"
#include "gui/editing/live_findings.h"
#include "gui/platform/paths.h"
#include "gui/window/widgets/hotspot_view.h"
#include "gui/window/widgets/look.h"

namespace rbd {
namespace {

template <class View>
class ViewPane : public Pane {
 public:
  template <class... Sources>
  explicit ViewPane(wxWindow* parent, Sources&... sources) : Pane(parent), view_(new View(this, sources...)) {
    SetSizer(new wxBoxSizer(wxVERTICAL));
    GetSizer()->Add(view_, wxSizerFlags(1).Expand());
  }
  void refresh() override { view_->Refresh(); }

 private:
  View* view_;
};

class ListView : public HotspotView {
 public:
  ListView(wxWindow* parent, Shell& shell) : HotspotView(parent, wxVSCROLL | wxWANTS_CHARS), shell_(shell) {}

 protected:
  static void paintSheet(cairo_t* cairo, const Rect& area) {
    fillBox(cairo, area, currentTheme().paper);
    strokeBox(cairo, {0.5, area.y - 1, area.width - 1, area.height + 2}, currentTheme().rule);
  }

  Shell& shell_;
};

class StartView : public ListView {
 public:
  StartView(wxWindow* parent, Shell& shell, FileKeeper& files) : ListView(parent, shell), files_(files) {}

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override {
    paintSheet(cairo, area);
    const double left = files_.recent().empty() ? 0 : 190;
    const double recentBottom = paintRecent(cairo, left);
    const double startsBottom = paintStartingPoints(cairo, area, left + 12);
    return std::max(recentBottom, paintExamples(cairo, area, {left + 12, startsBottom}));
  }

  double paintRecent(cairo_t* cairo, double width) {
    const Theme& theme = currentTheme();
    double y = 28;
    if (width > 0) drawHeading(cairo, tr("Recent files"), {14, 8}, width);
    for (const auto& file : files_.recent()) {
      const Rect row{8, y, width - 8, 24};
      const auto open = [this, file] { shell_.attempt([&] { files_.open(file); }); };
      if (addHotspot({"recent:" + pathText(file.filename()), row, pathText(file), open}))
        fillBox(cairo, row, theme.accent.faded(0.12), 5);
      drawText(cairo, pathText(file.filename()), {14, y + 3}, {.colour = theme.accent, .maxWidth = row.width - 12});
      y += row.height;
    }
    return y;
  }

  double paintStartingPoints(cairo_t* cairo, const Rect& area, double left) {
    const Theme& theme = currentTheme();
    constexpr double headingWidth = 96;
    drawHeading(cairo, tr("Start from"), {left + 2, 12}, headingWidth - 6);
    const TextStyle style{.size = 12, .colour = theme.accent, .align = Align::Centre};
    Rect button{left + headingWidth + 0.5, 7.5, 0, 24};
    for (const Example& start : files_.shippedStarts()) {
      button.width = std::ceil(measureText(start.title, style).width) + 24;
      if (button.right() > area.width - 8) button = {left + 0.5, button.bottom() + 6, button.width, button.height};
      const auto open = [this, start] { shell_.attempt([&] { files_.startFrom(start); }); };
      if (addHotspot({pathText(start.file.stem()), button, tr("A new project with this structure"), open}))
        fillBox(cairo, button, theme.accent.faded(0.12), 6);
      strokeBox(cairo, button, theme.rule, 1, 6);
      drawText(cairo, start.title, {button.centre().x, button.y + 4}, style);
      button.x = button.right() + 8;
    }
    return std::floor(button.bottom());
  }

  double paintExamples(cairo_t* cairo, const Rect& area, Point corner) {
    const Theme& theme = currentTheme();
    const double left = corner.x;
    drawHeading(cairo, tr("Examples"), corner + Point{2, 6}, 300);
    constexpr double height = 104;
    constexpr double gap = 8;
    const int columns = std::max(1, static_cast<int>((area.width - left) / 200));
    const double width = std::floor((area.width - left - 4) / columns) - gap;
    double bottom = 0;
    int index = 0;
    for (const Example& example : files_.shippedExamples()) {
      const auto [row, column] = std::div(index++, columns);
      const Rect card{left + column * (width + gap) + 0.5, corner.y + 26.5 + row * (height + gap), width, height};
      const auto open = [this, example] { shell_.attempt([&] { files_.openExample(example); }); };
      const bool isPointed = addHotspot({"example:" + pathText(example.file.stem()), card, example.title, open});
      bottom = card.bottom() + gap;
      if (!card.touches(area)) continue;
      strokeBox(cairo, card, isPointed ? theme.accent : theme.rule, isPointed ? 2 : 1, 6);
      paintThumbnail(cairo, example, {card.x + 8, card.y + 6, width - 16, height - 32});
      drawText(cairo, example.title, {card.centre().x, card.bottom() - 22},
               shrunkToWidth(example.title, {.size = 12, .colour = theme.ink, .align = Align::Centre}, width - 12, 10));
    }
    return bottom;
  }

  void paintThumbnail(cairo_t* cairo, const Example& example, const Rect& box) {
    const auto [entry, isNew] = scenes_.try_emplace(example.file);
    Scene& scene = entry->second;
    if (isNew) scene = sceneOf(example);
    if (scene.shapes.empty()) return;
    const double scale = std::min({box.width / scene.bounds.width, box.height / scene.bounds.height, 0.6});
    const SavedState saved(cairo);
    cairo_translate(cairo, box.centre().x, box.centre().y);
    cairo_scale(cairo, scale, scale);
    cairo_translate(cairo, -scene.bounds.centre().x, -scene.bounds.centre().y);
    paintScene(cairo, scene, currentTheme(), {.blockData = false});
  }

  // One that can't be read has no picture, and says why when it is opened.
  static Scene sceneOf(const Example& example) {
    try {
      const Project project = projectOf(example);
      Diagram diagram = *findDiagram(project, topDiagrams(project).at(0));
      diagram.notes.clear();
      return buildScene(project, diagram);
    } catch (const Refusal&) {
      return {};
    }
  }

  FileKeeper& files_;
  std::map<std::filesystem::path, Scene> scenes_;
};

class ProblemsView : public ListView {
 public:
  using ListView::ListView;

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override {
    const Theme& theme = currentTheme();
    paintSheet(cairo, area);
    const std::vector<Problem>& problems = shell_.findings().problems();
    if (problems.empty()) {
      drawText(cairo, tr("No problems."), {14, 12}, {.colour = theme.softInk});
      return 0;
    }
    const std::string error = tr("Error");
    const std::string warning = tr("Warning");
    const double left =
        28 + std::ceil(std::max(measureText(error, {.bold = true}).width, measureText(warning, {.bold = true}).width));
    const TextStyle style{.colour = theme.ink, .maxWidth = area.width - left - 18, .wraps = true};
    double y = 6;
    for (const Problem& problem : problems) {
      const Rect row{6, y, area.width - 12, heightOf(problem.message, style) + 8};
      y += row.height;
      const auto select = [this, problem] {
        shell_.show(problem.diagram, problem.culprit ? NodeIds{*problem.culprit} : NodeIds{});
      };
      if (addHotspot({"problem:" + problem.message, row, "", select})) fillBox(cairo, row, theme.accent.faded(0.12), 5);
      if (!row.touches(area)) continue;
      const bool isError = problem.severity == Severity::Error;
      drawText(cairo, isError ? error : warning, {14, row.y + 4},
               {.colour = isError ? theme.bad : theme.warning, .bold = true});
      drawText(cairo, problem.message, {left, row.y + 4}, style);
    }
    return y + 6;
  }

  // There may be thousands, and measuring is slow.
  double heightOf(const std::string& message, const TextStyle& style) {
    constexpr std::size_t mostKept = 50000;
    if (std::exchange(measuredFor_, style.maxWidth) != style.maxWidth || heights_.size() > mostKept) heights_.clear();
    const auto [entry, isNew] = heights_.try_emplace(message);
    if (isNew) entry->second = std::ceil(measureText(message, style).height);
    return entry->second;
  }

  std::map<std::string, double> heights_;
  double measuredFor_ = 0;
};

}  // namespace

Pane* makeStartPane(wxWindow* parent, Shell& shell, FileKeeper& files) {
  return new ViewPane<StartView>(parent, shell, files);
}

Pane* makeProblemsPane(wxWindow* parent, Shell& shell) { return new ViewPane<ProblemsView>(parent, shell); }

}  // namespace rbd
