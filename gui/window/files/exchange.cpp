#include "gui/window/files/exchange.h"

#include "fileformat/block_sheet.h"
#include "fileformat/figures_csv.h"
#include "fileformat/figures_workbook.h"
#include "fileformat/files.h"
#include "fileformat/import_kind.h"
#include "fileformat/open_psa.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/figure_choice.h"
#include "gui/drawing/pages/document.h"
#include "gui/drawing/pages/passage.h"
#include "gui/drawing/pages/result_tables.h"
#include "gui/editing/commands/diagrams.h"
#include "gui/platform/paths.h"
#include "gui/platform/user_locale.h"
#include "gui/window/design/form_dialog.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/files/parts_import_dialog.h"
#include "gui/window/languages.h"
#include "gui/window/main_frame.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/system_clipboard.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

bool endsIn(const fs::path& file, const char* extension) { return folded(pathText(file.extension())) == extension; }

void writeDiagram(const SolvedProject& solved, const DiagramId& id, const std::string& name, const fs::path& file,
                  const Progress& progress) {
  if (endsIn(file, ".xml")) return replaceFile(file, faultTreeText(solved.project(), id, progress));
  const bool isCsv = endsIn(file, ".csv");
  if (!isCsv && !endsIn(file, ".xlsx")) return exportDrawing(solved, id, name, file, progress);
  const Diagram& diagram = *findDiagram(solved.project(), id);
  const std::vector<Figure> figures = isCsv ? figuresToExport(diagram) : figuresForWorkbook(diagram);
  const SolvedDiagram row{id, labelOf(diagram), solved.solutionOf(id).figures(figures, {}, progress)};
  replaceFile(file, isCsv ? figuresCsv({&row, 1}) : figuresWorkbook(solved.project(), {&row, 1}));
}

/// What other programs read is always in English.
void writeInItsLanguage(const fs::path& file, Language ofReport, const std::function<void()>& write) {
  const bool isForPrograms = endsIn(file, ".csv") || endsIn(file, ".xml");
  try {
    const InLanguage chosen(isForPrograms ? Language::English : ofReport);
    write();
  } catch (const Refusal&) {
    if (!isForPrograms || currentLanguage() == Language::English) throw;
    // The refusal comes again, in the user's own language.
    write();
  }
}

void exportTo(MainFrame& frame, const fs::path& file,
              const std::function<void(const SolvedProject&, const Progress&)>& write) {
  const bool isDone = reportingFailure(&frame, tr("“{}” wasn't written.", pathText(file.filename())), [&] {
    frame.handOver(frame.session().snapshot(), [&](const SolvedProject& solved) {
      waitFor(&frame, tr("Exporting…"), [&, language = reportLanguage()](const Progress& progress) {
        writeInItsLanguage(file, language, [&] { write(solved, progress); });
      });
    });
  });
  if (isDone) frame.say(tr("Exported to {}", pathText(file)));
}

std::optional<Project> treeOf(MainFrame& frame, const std::vector<FaultTreeFile>& files) try {
  return importFaultTree(files);
} catch (const UnitsInDoubt& doubt) {
  const Reply reply =
      ask(&frame, tr("Convert the tree's units?"), doubt.what(), tr("Con&vert"), tr("Take as &written"));
  if (reply == Reply::Cancel) return std::nullopt;
  return importFaultTree(files, reply == Reply::Yes ? TreeUnits::Convert : TreeUnits::Ignore);
}

class ChangesDialog : public FormDialog {
 public:
  ChangesDialog(MainFrame& frame, const BlockDataUpdate& update, const std::string& fileName)
      : FormDialog(&frame, frame, tr("Block data from {}", fileName), 900) {
    auto* summary = new Remark(this, width_, 1);
    summary->say(trCount("{} value changes.", "{} values change.", std::ssize(update.changes)));
    wxListCtrl* table = makeTable(
        this, {{tr("Diagram"), 160}, {tr("Block"), 190}, {tr("Data"), 170}, {tr("Now"), 180}, {tr("New"), 180}}, 280);
    for (const BlockChange& change : update.changes)
      addTableRow(*table, {change.diagram, change.block, change.what, change.before, change.after});
    column_->Add(summary, 0, wxEXPAND | wxBOTTOM, formGap);
    column_->Add(table, 1, wxEXPAND | wxBOTTOM, formGap);
    std::string notices;
    for (const std::string& notice : update.notices) notices += notice + '\n';
    if (!notices.empty()) {
      column_->Add(new wxTextCtrl(this, wxID_ANY, toWx(trimmed(notices)), wxDefaultPosition, FromDIP(wxSize(-1, 80)),
                                  wxTE_MULTILINE | wxTE_READONLY),
                   0, wxEXPAND);
    }
    finish(tr("&Update"));
  }

 private:
  void update() override {}
};

void exportDiagramAs(MainFrame& frame, const std::vector<FileKind>& kinds) {
  const auto file = askFileToWrite(&frame, tr("Export"), labelOf(frame.diagram()), kinds);
  if (!file) return;
  exportTo(
      frame, *file,
      [&, id = frame.diagram().id, name = frame.files().name()](const SolvedProject& solved, const Progress& progress) {
        writeDiagram(solved, id, name, *file, progress);
      });
}

}  // namespace

void importFile(MainFrame& frame) {
  const std::vector<fs::path> paths =
      askFilesToOpen(&frame, tr("Import"),
                     {{tr("Parts lists and fault trees"), {"csv", "xlsx", "xlsm", "xls", "tsv", "txt", "xml", "dft"}}});
  if (paths.empty()) return;
  const std::string headline = paths.size() == 1
                                   ? tr("“{}” can't be imported.", printable(pathText(paths[0].filename())))
                                   : tr("These files can't be imported.");
  reportingFailure(&frame, headline, [&] {
    std::vector<FaultTreeFile> files;
    files.reserve(paths.size());
    for (const fs::path& path : paths) files.push_back({pathText(path.filename()), readBytes(path)});
    if (areFaultTrees(files)) {
      if (auto project = treeOf(frame, files)) frame.files().adopt(std::move(*project), pathText(paths[0].stem()));
    } else if (auto diagram = runPartsImportDialog(&frame, std::move(files[0].bytes), files[0].name)) {
      importDiagram(frame.session(), std::move(*diagram), tr("Import parts list"));
    }
  });
}

void readBlockData(MainFrame& frame) {
  const auto file = askFileToOpen(&frame, tr("Read block data"), {{tr("Excel workbook"), {"xlsx"}}});
  if (!file) return;
  const std::string name = printable(pathText(file->filename()));
  reportingFailure(&frame, tr("Nothing was taken from “{}”.", name), [&] {
    BlockDataUpdate update = readBlockSheet(frame.project(), readBytes(*file), name);
    if (update.changes.empty()) {
      std::string text = tr("The block data in “{}” is the project's already.", name);
      for (const std::string& notice : update.notices) text += ' ' + notice;
      return frame.say(text);
    }
    if (ChangesDialog(frame, update, name).ShowModal() == wxID_OK)
      frame.commit(tr("Read block data"), std::move(update.project));
  });
}

void exportDiagram(MainFrame& frame) {
  exportDiagramAs(frame, {{tr("PDF sheet"), {"pdf"}},
                          {tr("Word document"), {"docx"}},
                          {tr("SVG drawing"), {"svg"}},
                          {tr("PNG picture"), {"png"}},
                          {tr("CSV figures"), {"csv"}},
                          {tr("Excel workbook"), {"xlsx"}},
                          {tr("Open-PSA fault tree"), {"xml"}}});
}

void exportWorkbook(MainFrame& frame) { exportDiagramAs(frame, {{tr("Excel workbook"), {"xlsx"}}}); }

void exportReport(MainFrame& frame) {
  const auto file = askFileToWrite(&frame, tr("Export the report"), frame.files().stem(),
                                   {{tr("PDF report"), {"pdf"}}, {tr("Word document"), {"docx"}}});
  if (!file) return;
  exportTo(frame, *file, [&, name = frame.files().name()](const SolvedProject& solved, const Progress& progress) {
    if (endsIn(*file, ".docx")) return exportDrawing(solved, {}, name, *file, progress);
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
  std::vector<Figure> figures = singleFigures(frame.project(), solved.id);
  std::erase_if(figures, [&](Figure figure) { return !solved.results.figures.contains(figure); });
  Table table = figureTable(solved.results, figures, frame.project().currency);
  table.titles = {tr("Figure"), name, tr("Method")};
  copyTable(figuresClipboardText({&solved, 1}, systemDecimalMark()), {.contents = {table}});
  frame.say(tr("The figures are on the clipboard.") + ' ' + pastingHint());
}

}  // namespace rbd
