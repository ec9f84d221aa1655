#include "gui/window/files/exchange.h"

#include <wx/numformatter.h>

#include "fileformat/figures_csv.h"
#include "fileformat/files.h"
#include "fileformat/import_kind.h"
#include "fileformat/open_psa.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/document.h"
#include "gui/editing/commands/diagrams.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/files/parts_import_dialog.h"
#include "gui/window/main_frame.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/system_clipboard.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

bool endsIn(const fs::path& file, const char* extension) { return folded(file.extension().string()) == extension; }

void writeDiagram(const SolvedProject& solved, const DiagramId& id, const std::string& name, const fs::path& file,
                  const Progress& progress) {
  if (endsIn(file, ".xml")) return replaceFile(file, faultTreeText(solved.project(), id, progress));
  if (!endsIn(file, ".csv")) return exportDrawing(solved, id, name, file, progress);
  const Diagram& diagram = *findDiagram(solved.project(), id);
  const SolvedDiagram row{id, labelOf(diagram), solved.solutionOf(id).figures(figuresToExport(diagram), {}, progress)};
  replaceFile(file, figuresCsv({&row, 1}));
}

void exportTo(MainFrame& frame, const fs::path& file,
              const std::function<void(const SolvedProject&, const Progress&)>& write) {
  const bool isDone = reportingFailure(&frame, tr("“{}” wasn't written.", file.filename().string()), [&] {
    frame.handOver(frame.session().snapshot(), [&](const SolvedProject& solved) {
      waitFor(&frame, tr("Exporting…"), [&](const Progress& progress) { write(solved, progress); });
    });
  });
  if (isDone) frame.say(tr("Exported to {}", file.string()));
}

std::optional<Project> treeOf(MainFrame& frame, const std::vector<FaultTreeFile>& files) try {
  return importFaultTree(files);
} catch (const UnitsInDoubt& doubt) {
  const Reply reply =
      ask(&frame, tr("Convert the tree's units?"), doubt.what(), tr("Con&vert"), tr("Take as &written"));
  if (reply == Reply::Cancel) return std::nullopt;
  return importFaultTree(files, reply == Reply::Yes ? TreeUnits::Convert : TreeUnits::Ignore);
}

}  // namespace

void importFile(MainFrame& frame) {
  const std::vector<fs::path> paths =
      askFilesToOpen(&frame, tr("Import"), {{tr("Parts lists and fault trees"), {"csv", "tsv", "txt", "xml", "dft"}}});
  if (paths.empty()) return;
  const std::string headline = paths.size() == 1
                                   ? tr("“{}” can't be imported.", printable(paths[0].filename().string()))
                                   : tr("These files can't be imported.");
  reportingFailure(&frame, headline, [&] {
    std::vector<FaultTreeFile> files;
    files.reserve(paths.size());
    for (const fs::path& path : paths) files.push_back({path.filename().string(), readBytes(path)});
    if (areFaultTrees(files)) {
      if (auto project = treeOf(frame, files)) frame.files().adopt(std::move(*project), paths[0].stem().string());
    } else if (auto diagram = runPartsImportDialog(&frame, std::move(files[0].bytes), files[0].name)) {
      importDiagram(frame.session(), std::move(*diagram), tr("Import parts list"));
    }
  });
}

void exportDiagram(MainFrame& frame) {
  const auto file = askFileToWrite(&frame, tr("Export"), labelOf(frame.diagram()),
                                   {{tr("PDF sheet"), {"pdf"}},
                                    {tr("SVG drawing"), {"svg"}},
                                    {tr("PNG picture"), {"png"}},
                                    {tr("CSV figures"), {"csv"}},
                                    {tr("Open-PSA fault tree"), {"xml"}}});
  if (!file) return;
  exportTo(
      frame, *file,
      [&, id = frame.diagram().id, name = frame.files().name()](const SolvedProject& solved, const Progress& progress) {
        writeDiagram(solved, id, name, *file, progress);
      });
}

void exportReport(MainFrame& frame) {
  const auto file =
      askFileToWrite(&frame, tr("Export the report"), frame.files().stem(), {{tr("PDF report"), {"pdf"}}});
  if (!file) return;
  exportTo(frame, *file, [&, name = frame.files().name()](const SolvedProject& solved, const Progress& progress) {
    writePdf(reportOf(solved, name, progress), *file, progress);
  });
}

void copyFigures(MainFrame& frame) {
  const LiveResults& live = frame.results();
  if (live.isBusy() || live.results().figures.empty()) throw Refusal(tr("There are no figures to copy yet."));
  if (frame.session().failed()) throw Refusal(tr("Finish the what-if first: its figures aren't the diagram's own."));
  std::string name = labelOf(frame.diagram());
  if (frame.load()) name = tr("{}, for {} alone", name, nameAt(frame.diagram(), *frame.load()));
  const SolvedDiagram solved{frame.diagram().id, name, live.results()};
  const char decimalMark = wxNumberFormatter::GetDecimalSeparator() == ',' ? ',' : '.';
  copyText(figuresClipboardText({&solved, 1}, decimalMark));
  frame.say(tr("The figures are on the clipboard."));
}

}  // namespace rbd
