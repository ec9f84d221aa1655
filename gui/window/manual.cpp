#include "gui/window/manual.h"

#include <md4c-html.h>
#include <wx/frame.h>
#include <wx/fs_mem.h>
#include <wx/html/htmlwin.h>
#include <wx/image.h>
#include <wx/listbox.h>
#include <wx/msgdlg.h>
#include <wx/sizer.h>

#include <algorithm>
#include <set>

#include "fileformat/files.h"
#include "graph/words.h"
#include "gui/platform/paths.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/look.h"
#include "gui/window/widgets/wx_bridge.h"
#include "gui/window/widgets/wx_paths.h"
#include "library/data_folder.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

wxString htmlOf(const std::string& markdown) {
  std::string html;
  const auto append = [](const MD_CHAR* text, MD_SIZE size, void* out) {
    static_cast<std::string*>(out)->append(text, size);
  };
  md_html(markdown.data(), static_cast<MD_SIZE>(markdown.size()), append, &html, MD_FLAG_TABLES | MD_FLAG_NOHTML, 0);
  wxString page = toWx(html);
  page.Replace("<table>", "<p></p><table border=1 cellspacing=0 cellpadding=5>");
  page.Replace("<thead>", "");
  const auto code = [](Colour colour) { return toWx(colour).GetAsString(wxC2S_HTML_SYNTAX); };
  const Theme& theme = currentTheme();
  return "<body bgcolor=" + code(theme.paper) + " text=" + code(theme.ink) + " link=" + code(theme.accent) + ">" +
         page + "</body>";
}

std::vector<fs::path> pagesInOrder() {
  std::vector<fs::path> pages;
  for (const fs::directory_entry& entry : fs::directory_iterator(dataFolder() / "docs")) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  const std::vector<std::string> first{"first-design", "whole-site", "editor",     "modelling",  "examples", "reports",
                                       "answers",      "improving",  "file",       "commands",   "open-psa", "model",
                                       "methods",      "structure",  "simulation", "performance"};
  std::ranges::sort(pages, {}, [&](const fs::path& page) {
    return std::pair(std::ranges::find(first, pathText(page.stem())) - first.begin(), page);
  });
  return pages;
}

/// The address of a copy that fits the page. wxHtmlWindow's own scaling drops pixels, which spoils a screenshot's text.
wxString fittedPicture(const wxString& name) {
  constexpr int widest = 720;
  static std::set<wxString> stored;
  if (stored.empty()) wxFileSystem::AddHandler(new wxMemoryFSHandler);
  if (stored.insert(name).second) {
    wxImage picture(toWxPath(dataFolder() / "docs" / fromWxPath(name)), wxBITMAP_TYPE_PNG);
    if (picture.IsOk() && picture.GetWidth() > widest)
      picture.Rescale(widest, picture.GetHeight() * widest / picture.GetWidth(), wxIMAGE_QUALITY_HIGH);
    if (picture.IsOk()) wxMemoryFSHandler::AddFile(name, picture, wxBITMAP_TYPE_PNG);
  }
  return "memory:" + name;
}

class PageView : public wxHtmlWindow {
 public:
  using wxHtmlWindow::wxHtmlWindow;

  wxHtmlOpeningStatus OnOpeningURL(wxHtmlURLType type, const wxString& address, wxString* redirect) const override {
    if (type != wxHTML_URL_IMAGE || address.StartsWith("memory:")) return wxHTML_OPEN;
    *redirect = fittedPicture(address);
    return wxHTML_REDIRECT;
  }
};

class Manual : public wxFrame {
 public:
  Manual(wxWindow* parent, std::vector<fs::path> pages)
      : wxFrame(parent, wxID_ANY, toWx(tr("PowerRBD manual")), wxDefaultPosition, parent->FromDIP(wxSize(1040, 680))),
        pages_(std::move(pages)),
        contents_(new wxListBox(this, wxID_ANY, wxDefaultPosition, FromDIP(wxSize(250, -1)))),
        text_(new PageView(this)) {
    for (const fs::path& page : pages_) contents_->Append(toWx(readBytes(page)).BeforeFirst('\n').AfterFirst(' '));
    text_->SetBorders(FromDIP(20));
    text_->SetStandardFonts(11);
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(contents_, wxSizerFlags().Expand());
    row->Add(text_, wxSizerFlags(1).Expand());
    SetSizer(row);
    SetMinSize(FromDIP(wxSize(640, 400)));
    // GTK first offers a height of one pixel, and then complains that the scroll bars don't fit in it.
    Bind(wxEVT_SIZE, [this](wxSizeEvent& event) { event.Skip(GetClientSize().y > 1); });
    if (const auto* owner = dynamic_cast<wxTopLevelWindow*>(parent)) SetIcons(owner->GetIcons());
    CentreOnParent();
    contents_->Bind(wxEVT_LISTBOX, [this](wxCommandEvent& event) {
      if (event.GetSelection() >= 0) open(pathText(pages_[event.GetSelection()].filename()));
    });
    text_->Bind(wxEVT_HTML_LINK_CLICKED, [this](wxHtmlLinkEvent& event) {
      CallAfter([this, page = fromWx(event.GetLinkInfo().GetHref().BeforeFirst('#'))] { open(page); });
    });
    Bind(wxEVT_CHAR_HOOK, [this](wxKeyEvent& event) { onKey(event); });
    text_->SetFocus();
  }

  void open(const std::string& name) {
    const auto page = std::ranges::find(pages_, toPath(name), &fs::path::filename);
    if (page == pages_.end()) return;
    contents_->SetSelection(static_cast<int>(page - pages_.begin()));
    reportingFailure(this, tr("The manual can't be read."), [&] { text_->SetPage(htmlOf(readBytes(*page))); });
  }

  void followTheme() {
    if (contents_->GetSelection() == wxNOT_FOUND) return;
    const wxPoint place = text_->GetViewStart();
    open(pathText(pages_[contents_->GetSelection()].filename()));
    text_->Scroll(place);
  }

 private:
  /// Paging is for the text, even while the list of pages has the focus.
  void onKey(wxKeyEvent& event) {
    const int key = event.GetKeyCode();
    if (key == WXK_ESCAPE) {
      Close();
    } else if (key == WXK_PAGEDOWN || key == WXK_PAGEUP) {
      text_->ScrollPages(key == WXK_PAGEDOWN ? 1 : -1);
    } else {
      event.Skip();
    }
  }

  std::vector<fs::path> pages_;
  wxListBox* contents_;
  wxHtmlWindow* text_;
};

}  // namespace

void showManual(wxWindow* parent, const std::string& page) {
  auto* manual = new Manual(parent, pagesInOrder());
  manual->Show();
  manual->open(page);
}

void restyleManuals(const wxWindow& parent) {
  for (wxWindow* child : parent.GetChildren()) {
    if (auto* manual = dynamic_cast<Manual*>(child)) manual->followTheme();
  }
}

void showAbout(wxWindow* parent) {
  wxMessageDialog dialog(parent, "PowerRBD " POWERRBD_VERSION, toWx(tr("About PowerRBD")), wxOK | wxICON_INFORMATION);
  dialog.SetExtendedMessage(toWx(tr("Reliability block diagrams of power supplies: exact, live, and ready to sign.")));
  dialog.ShowModal();
}

}  // namespace rbd
