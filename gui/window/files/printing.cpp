#include "gui/window/files/printing.h"

#include <wx/checkbox.h>
#include <wx/dialog.h>
#include <wx/sizer.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "graph/edits/links.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/pages/document.h"
#include "gui/platform/paths.h"
#include "gui/platform/printer.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/files/title_block_dialog.h"
#include "gui/window/languages.h"
#include "gui/window/main_frame.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/hotspot_view.h"

namespace rbd {
namespace {

struct PrintRequest {
  Printable what;
  /// None for the whole.
  std::optional<NodeId> load;
  Language language = reportLanguage();
};

/// A sheet or a comparison is for the load that the views are turned to.
PrintRequest requestFor(MainFrame& frame, Printable what) {
  return {what, what == Printable::Report ? std::nullopt : frame.load()};
}

constexpr std::array<std::optional<RateUnit>, 6> rateUnits{std::nullopt,      RateUnit::PerYear, RateUnit::PerDay,
                                                           RateUnit::PerHour, RateUnit::Fit,     RateUnit::Fpmh};

constexpr std::array<std::pair<StudySection, const char*>, 8> sections{{
    {StudySection::Summary, forTranslation("Summary")},
    {StudySection::Contents, forTranslation("Contents")},
    {StudySection::Comparison, forTranslation("Comparison")},
    {StudySection::Curves, forTranslation("Charts")},
    {StudySection::Designs, forTranslation("Designs")},
    {StudySection::WeakSpots, forTranslation("Weak spots")},
    {StudySection::BlockData, forTranslation("Block data")},
    {StudySection::Assumptions, forTranslation("Assumptions")},
}};

std::optional<Document> prepare(wxWindow* parent, MainFrame& frame, const PrintRequest& request,
                                const PageSetup& page) {
  const Printable what = request.what;
  Project project = frame.project();
  project.page = page;
  const DiagramId diagram = frame.diagram().id;
  const std::vector<DiagramId> compared = frame.compared();
  const std::string name = frame.files().name();
  std::optional<Document> document;
  reportingFailure(parent, tr("The pages can't be made."), [&] {
    frame.handOver(std::make_shared<const Project>(std::move(project)), [&](const SolvedProject& whole) {
      const SolvedProject solved = whole.forLoad(request.load);
      waitFor(parent, tr("Working out the figures for the pages…"), [&](const Progress& progress) {
        const InLanguage asAsked(request.language);
        if (what == Printable::Sheet) document = sheetOf(solved, diagram, name, progress);
        if (what == Printable::Comparison) document = comparisonOf(solved, compared, name, progress);
        if (what == Printable::Report) document = reportOf(solved, name, progress);
      });
    });
  });
  return document;
}

PrintOutcome printAndSay(wxTopLevelWindow& parent, MainFrame& frame, const Document& document) {
  const PrintOutcome outcome = sendToPrinter(
      {parent.GetHandle()},
      {document.title, frame.project().page.paper, document.pageSize.width, document.pageSize.height, document.pages});
  if (outcome.pagesSent > 0) frame.say(trCount("{} page printed.", "{} pages printed.", outcome.pagesSent));
  return outcome;
}

/// The first, if it is none of them.
int placeOf(const auto& value, const auto& options) {
  const auto found = std::ranges::find(options, value);
  return found == options.end() ? 0 : static_cast<int>(found - options.begin());
}

class PagesView : public HotspotView {
 public:
  PagesView(wxWindow* parent, const Document& document)
      : HotspotView(parent, wxVSCROLL | wxWANTS_CHARS), document_(document) {}

  void restart() { scrollTo(0); }

 private:
  double paintContent(cairo_t* cairo, const Rect& area) override {
    constexpr double gap = 14;
    fillBox(cairo, area, Colour::hex(0x6b7280));
    if (document_.pages.empty()) return 0;
    const Extent size = document_.pageSize;
    const double scale = std::min((area.width - 2 * gap) / size.width, (area.height - 2 * gap) / size.height);
    double y = gap;
    for (const auto& page : document_.pages) {
      const Rect sheet{std::round((area.width - scale * size.width) / 2), std::round(y), scale * size.width,
                       scale * size.height};
      y += sheet.height + gap;
      addHotspot({"page", sheet});
      if (!sheet.touches(area)) continue;
      fillBox(cairo, sheet, lightTheme().paper);
      const SavedState saved(cairo);
      cairo_translate(cairo, sheet.x, sheet.y);
      cairo_scale(cairo, scale, scale);
      page(cairo);
    }
    return y;
  }

  const Document& document_;
};

class Preview : public wxDialog {
 public:
  Preview(MainFrame& frame, PrintRequest request, Document document)
      : wxDialog(&frame, wxID_ANY, toWx(tr("Print preview")), wxDefaultPosition, wxDefaultSize,
                 wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER),
        frame_(frame),
        shown_(std::move(request)),
        document_(std::move(document)),
        side_(new wxBoxSizer(wxVERTICAL)) {
    what_ = addChoice(tr("&What to print"), {tr("This diagram's sheet"), tr("The comparison"), tr("The whole report")});
    addLoadChoice();
    addLanguageChoice();
    paper_ = addChoice(tr("P&aper"), {"A4", "A3", tr("Letter")});
    orientation_ = addChoice(tr("&Orientation"), {tr("Landscape"), tr("Portrait")});
    rates_ = addChoice(tr("&Rates"),
                       {tr("As most are typed"), tr("Per year"), tr("Per day"), tr("Per hour"), tr("FIT"), tr("FPMH")});
    blockData_ = new wxCheckBox(this, wxID_ANY, toWx(tr("&Data on the blocks")));
    side_->Add(blockData_, wxSizerFlags().Border(wxTOP | wxBOTTOM, FromDIP(8)));
    addSections();
    count_ = new wxStaticText(this, wxID_ANY, {});
    side_->Add(count_);
    side_->AddStretchSpacer();
    addButton(makeButton(this, tr("&Title block and conclusion…"), [this] { editTitleBlock(); }));
    wxButton* printButton = addButton(makeButton(this, tr("&Print…"), [this] { printPages(); }));
    addButton(makeButton(this, tr("&Save as PDF…"), [this] { savePages(); }));
    addButton(new wxButton(this, wxID_CANCEL, toWx(tr("&Close"))));
    pages_ = new PagesView(this, document_);

    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(pages_, wxSizerFlags(1).Expand());
    row->Add(side_, wxSizerFlags().Expand().Border(wxALL, FromDIP(14)));
    SetSizer(row);
    SetSize(frame.GetSize() * 0.92);
    CentreOnParent();
    // FindFocus() doesn't know a choice that has the keys.
    for (const auto& type : {wxEVT_CHOICE, wxEVT_CHECKBOX})
      Bind(type, [this](wxCommandEvent& event) { update(dynamic_cast<wxWindow*>(event.GetEventObject())); });
    printButton->SetDefault();
    printButton->SetFocus();
    showSetUp();
  }

 private:
  wxChoice* addChoice(const std::string& label, const std::vector<std::string>& options) {
    if (choices_ == nullptr) {
      choices_ = new wxFlexGridSizer(2, FromDIP(6), FromDIP(8));
      side_->Add(choices_);
    }
    choices_->Add(makeLabel(this, label), wxSizerFlags().CentreVertical());
    wxChoice* choice = makeChoice(this, options, 0);
    choice->SetMinSize(FromDIP(wxSize(190, -1)));
    choices_->Add(choice);
    return choice;
  }

  void addLoadChoice() {
    const std::vector<const Node*> loads = loadsOf(frame_.diagram());
    if (loads.size() < 2) return;
    std::vector<std::string> names{tr("The whole site")};
    for (const Node* load : loads) {
      loads_.emplace_back(load->id);
      names.push_back(nameAt(frame_.diagram(), load->id));
    }
    load_ = addChoice(tr("&Load"), names);
  }

  void addLanguageChoice() {
    std::vector<std::string> names;
    names.reserve(allLanguages.size());
    for (const Language language : allLanguages) names.emplace_back(infoOf(language).name);
    language_ = addChoice(tr("Lan&guage"), names);
  }

  void addSections() {
    side_->Add(makeLabel(this, tr("Sections of the report")), wxSizerFlags().Border(wxTOP | wxBOTTOM, FromDIP(4)));
    auto* grid = new wxGridSizer(2, FromDIP(2), FromDIP(8));
    for (const auto& [section, label] : sections) {
      sections_[section] = new wxCheckBox(this, wxID_ANY, toWx(tr(label)));
      grid->Add(sections_[section]);
    }
    side_->Add(grid, wxSizerFlags().Expand().Border(wxBOTTOM, FromDIP(12)));
  }

  wxButton* addButton(wxButton* button) {
    side_->Add(button, wxSizerFlags().Expand().Border(wxTOP, FromDIP(6)));
    return button;
  }

  void showSetUp() {
    const PageSetup& page = frame_.project().page;
    what_->SetSelection(static_cast<int>(shown_.what));
    if (load_) load_->SetSelection(placeOf(shown_.load, loads_));
    language_->SetSelection(placeOf(shown_.language, allLanguages));
    rates_->SetSelection(placeOf(page.rateUnit, rateUnits));
    for (const auto& [section, box] : sections_) {
      box->SetValue(!page.sectionsLeftOut.contains(section));
      box->Enable(shown_.what == Printable::Report);
    }
    paper_->SetSelection(static_cast<int>(page.paper));
    orientation_->SetSelection(page.landscape ? 0 : 1);
    blockData_->SetValue(page.showBlockData);
    count_->SetLabelText(toWx(trCount("{} page", "{} pages", std::ssize(document_.pages))));
  }

  /// If the new pages are cancelled, the choices go back to those of the old ones.
  void update(wxWindow* focus) {
    const PrintRequest request{Printable(what_->GetSelection()), loads_.at(load_ ? load_->GetSelection() : 0),
                               allLanguages.at(language_->GetSelection())};
    PageSetup page{.paper = PaperSize(paper_->GetSelection()),
                   .landscape = orientation_->GetSelection() == 0,
                   .showBlockData = blockData_->GetValue(),
                   .rateUnit = rateUnits.at(rates_->GetSelection())};
    for (const auto& [section, box] : sections_) {
      if (!box->GetValue()) page.sectionsLeftOut.insert(section);
    }
    if (std::optional<Document> document = prepare(this, frame_, request, page)) {
      frame_.session().edit(tr("Page set-up"), [&](Draft& draft) { draft.project.page = page; });
      // The page in view stays there, to show what a new unit or title block does to it.
      const bool isOtherDocument = request.what != shown_.what || document->pages.size() != document_.pages.size();
      shown_ = request;
      chooseReportLanguage(request.language);
      document_ = std::move(*document);
      if (isOtherDocument) pages_->restart();
      pages_->Refresh();
    }
    showSetUp();
    // A wait takes the focus away, and with none, no key reaches the dialog.
    (focus ? focus : what_)->SetFocus();
  }

  void editTitleBlock() {
    if (runTitleBlockDialog(this, frame_)) update(FindFocus());
  }

  void printPages() {
    reportingFailure(this, tr("Nothing was printed."), [this] {
      if (!document_.pages.empty() && printAndSay(*this, frame_, document_).pagesSent > 0) EndModal(wxID_OK);
    });
  }

  void savePages() {
    const auto file = document_.pages.empty() ? std::nullopt
                                              : askFileToWrite(this, tr("Save as PDF"), frame_.files().stem(),
                                                               {{tr("PDF documents"), {"pdf"}}});
    if (!file || !reportingFailure(this, tr("“{}” wasn't written.", pathText(file->filename())),
                                   [&] { writePdf(document_, *file); }))
      return;
    frame_.say(tr("Exported to {}", pathText(*file)));
    EndModal(wxID_OK);
  }

  MainFrame& frame_;
  PrintRequest shown_;
  Document document_;
  wxSizer* side_;
  wxFlexGridSizer* choices_ = nullptr;
  wxChoice* what_;
  /// Only where there are several.
  wxChoice* load_ = nullptr;
  std::vector<std::optional<NodeId>> loads_{std::nullopt};
  wxChoice* language_;
  wxChoice* rates_;
  std::map<StudySection, wxCheckBox*> sections_;
  wxChoice* paper_;
  wxChoice* orientation_;
  wxCheckBox* blockData_;
  wxStaticText* count_;
  PagesView* pages_;
};

}  // namespace

Printable printableInView(const MainFrame& frame) {
  return frame.isComparing() ? Printable::Comparison : Printable::Sheet;
}

void print(MainFrame& frame, Printable what) {
  const PrintRequest request = requestFor(frame, what);
  auto document = prepare(&frame, frame, request, frame.project().page);
  if (document && printAndSay(frame, frame, *document).wantsPreview)
    Preview(frame, request, std::move(*document)).ShowModal();
}

void showPreview(MainFrame& frame, Printable what) {
  const PrintRequest request = requestFor(frame, what);
  if (auto document = prepare(&frame, frame, request, frame.project().page))
    Preview(frame, request, std::move(*document)).ShowModal();
}

}  // namespace rbd
