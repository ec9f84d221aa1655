#include "gui/window/files/printing.h"

#include <gtk/gtk.h>
#include <wx/checkbox.h>
#include <wx/dcprint.h>
#include <wx/dialog.h>
#include <wx/graphics.h>
#include <wx/gtk/print.h>
#include <wx/print.h>
#include <wx/sizer.h>

#include "graph/words.h"
#include "gui/drawing/pages/document.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/main_frame.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/hotspot_view.h"

namespace rbd {
namespace {

std::optional<Document> prepare(wxWindow* parent, MainFrame& frame, Printable what) {
  const Snapshot project = frame.session().snapshot();
  const DiagramId diagram = frame.diagram().id;
  const std::vector<DiagramId> compared = frame.compared();
  const std::string name = frame.files().name();
  std::optional<Document> document;
  reportingFailure(parent, tr("The pages can't be made."), [&] {
    waitFor(parent, tr("Working out the figures for the pages…"), [&](const Progress& progress) {
      if (what == Printable::Sheet) document = sheetOf(*project, diagram, name, progress);
      if (what == Printable::Comparison) document = comparisonOf(*project, compared, name, progress);
      if (what == Printable::Report) document = reportOf(*project, name, progress);
    });
  });
  return document;
}

/// GTK moves the origin in by the margins as turned for landscape, and wxWidgets moves it back by the unturned ones.
void clearMargins(GtkPrintOperation*, GtkPrintContext*, int, GtkPageSetup* setup, void*) {
  for (const auto set : {gtk_page_setup_set_left_margin, gtk_page_setup_set_right_margin, gtk_page_setup_set_top_margin,
                         gtk_page_setup_set_bottom_margin})
    set(setup, 0, GTK_UNIT_POINTS);
}

class Printout : public wxPrintout {
 public:
  Printout(const Document& document, const wxPrinter& printer)
      : wxPrintout(toWx(document.title)), document_(document), printer_(printer) {}

  void OnPreparePrinting() override {
    auto* native = static_cast<wxGtkPrintNativeData*>(printer_.GetPrintDialogData().GetPrintData().GetNativeData());
    g_signal_connect(native->GetPrintJob(), "request-page-setup", G_CALLBACK(clearMargins), nullptr);
  }

  bool HasPage(int page) override { return page >= 1 && page <= std::ssize(document_.pages); }
  void GetPageInfo(int* least, int* most, int* first, int* last) override {
    *least = *first = 1;
    *most = *last = static_cast<int>(document_.pages.size());
  }

  // A page has margins of its own, so it is fitted to the whole paper.
  bool OnPrintPage(int page) override {
    const std::unique_ptr<wxGraphicsContext> context(wxGraphicsContext::Create(*static_cast<wxPrinterDC*>(GetDC())));
    auto* cairo = static_cast<cairo_t*>(context->GetNativeContext());
    const wxRect paper = GetPaperRectPixels();
    const double scale = std::min(paper.width / document_.pageSize.width, paper.height / document_.pageSize.height);
    const SavedState saved(cairo);
    cairo_translate(cairo, paper.x, paper.y);
    cairo_scale(cairo, scale, scale);
    document_.pages.at(page - 1)(cairo);
    return true;
  }

 private:
  const Document& document_;
  const wxPrinter& printer_;
};

bool sendToPrinter(wxWindow* parent, const Document& document, const PageSetup& page) {
  static wxString lastPrinter;
  wxPrintData data;
  if (!lastPrinter.empty()) data.SetPrinterName(lastPrinter);
  data.SetPaperId(page.paper == PaperSize::A4 ? wxPAPER_A4 : page.paper == PaperSize::A3 ? wxPAPER_A3 : wxPAPER_LETTER);
  data.SetOrientation(document.pageSize.width > document.pageSize.height ? wxLANDSCAPE : wxPORTRAIT);
  wxPrintDialogData choices(data);
  wxPrinter printer(&choices);
  Printout printout(document, printer);
  if (printer.Print(parent, &printout, true)) {
    lastPrinter = printer.GetPrintDialogData().GetPrintData().GetPrinterName();
    return true;
  }
  if (wxPrinter::GetLastError() == wxPRINTER_ERROR)
    throw Refusal(tr("The printer didn't take the job. Export a PDF instead."));
  return false;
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
  Preview(MainFrame& frame, Printable what)
      : wxDialog(&frame, wxID_ANY, toWx(tr("Print preview")), wxDefaultPosition, wxDefaultSize,
                 wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER),
        frame_(frame),
        side_(new wxBoxSizer(wxVERTICAL)) {
    const PageSetup& page = frame.project().page;
    what_ = addChoice(tr("&What to print"), {tr("This diagram's sheet"), tr("The comparison"), tr("The whole report")},
                      static_cast<int>(what));
    paper_ = addChoice(tr("P&aper"), {"A4", "A3", tr("Letter")}, static_cast<int>(page.paper));
    orientation_ = addChoice(tr("&Orientation"), {tr("Landscape"), tr("Portrait")}, page.landscape ? 0 : 1);
    blockData_ = new wxCheckBox(this, wxID_ANY, toWx(tr("&Data on the blocks")));
    blockData_->SetValue(page.showBlockData);
    side_->Add(blockData_, wxSizerFlags().Border(wxTOP | wxBOTTOM, 12));
    count_ = new wxStaticText(this, wxID_ANY, {});
    side_->Add(count_);
    side_->AddStretchSpacer();
    wxButton* printButton = addButton(makeButton(this, tr("&Print…"), [this] { printPages(); }));
    addButton(makeButton(this, tr("&Save as PDF…"), [this] { savePages(); }));
    addButton(new wxButton(this, wxID_CANCEL, toWx(tr("&Close"))));
    pages_ = new PagesView(this, document_);

    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(pages_, wxSizerFlags(1).Expand());
    row->Add(side_, wxSizerFlags().Expand().Border(wxALL, 14));
    SetSizer(row);
    SetSize(frame.GetSize() * 0.92);
    CentreOnParent();
    Bind(wxEVT_CHOICE, [this](wxCommandEvent&) { update(); });
    Bind(wxEVT_CHECKBOX, [this](wxCommandEvent&) { update(); });
    printButton->SetDefault();
    printButton->SetFocus();
    CallAfter([this] { update(); });
  }

 private:
  wxChoice* addChoice(const std::string& label, const std::vector<std::string>& options, int chosen) {
    side_->Add(makeLabel(this, label), wxSizerFlags().Border(wxTOP, 8));
    wxChoice* choice = makeChoice(this, options, chosen);
    side_->Add(choice, wxSizerFlags().Expand().Border(wxTOP, 3));
    return choice;
  }

  wxButton* addButton(wxButton* button) {
    side_->Add(button, wxSizerFlags().Expand().Border(wxTOP, 6));
    return button;
  }

  void update() {
    frame_.session().edit(tr("Page set-up"), [&](Draft& draft) {
      draft.project.page = {PaperSize(paper_->GetSelection()), orientation_->GetSelection() == 0,
                            blockData_->GetValue()};
    });
    document_ = prepare(this, frame_, Printable(what_->GetSelection())).value_or(Document());
    count_->SetLabelText(toWx(trCount("{} page", "{} pages", std::ssize(document_.pages))));
    pages_->restart();
  }

  void printPages() {
    reportingFailure(this, tr("Nothing was printed."), [this] {
      if (!document_.pages.empty() && sendToPrinter(this, document_, frame_.project().page)) EndModal(wxID_OK);
    });
  }

  void savePages() {
    const auto file = document_.pages.empty() ? std::nullopt
                                              : askFileToWrite(this, tr("Save as PDF"), frame_.files().stem(),
                                                               {{tr("PDF documents"), {"pdf"}}});
    if (!file || !reportingFailure(this, tr("“{}” wasn't written.", file->filename().string()),
                                   [&] { writePdf(document_, *file); }))
      return;
    frame_.say(tr("Exported to {}", file->string()));
    EndModal(wxID_OK);
  }

  MainFrame& frame_;
  Document document_;
  wxSizer* side_;
  wxChoice* what_;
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
  const auto document = prepare(&frame, frame, what);
  if (document && sendToPrinter(&frame, *document, frame.project().page))
    frame.say(trCount("{} page printed.", "{} pages printed.", std::ssize(document->pages)));
}

void showPreview(MainFrame& frame, Printable what) { Preview(frame, what).ShowModal(); }

}  // namespace rbd
