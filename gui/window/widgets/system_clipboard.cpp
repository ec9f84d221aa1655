#include "gui/window/widgets/system_clipboard.h"

#include <wx/bitmap.h>
#include <wx/clipbrd.h>

#include <algorithm>
#include <memory>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/drawing/theme.h"
#include "gui/drawing/word/copied_html.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {
namespace {

void copy(std::unique_ptr<wxDataObject> data) {
  const wxClipboardLocker open;
  if (!open || !wxTheClipboard->SetData(data.release())) throw Refusal(tr("The clipboard is in use. Try again."));
}

/// On GTK, that of wxWidgets 3.2 writes a byte more than the size that it states.
class HtmlData : public wxHTMLDataObject {
 public:
  using wxHTMLDataObject::GetDataHere;
  using wxHTMLDataObject::wxHTMLDataObject;

  bool GetDataHere(void* buffer) const override {
    std::string bytes(GetDataSize() + 1, '\0');
    if (!wxHTMLDataObject::GetDataHere(bytes.data())) return false;
    bytes.copy(static_cast<char*>(buffer), bytes.size() - 1);
    return true;
  }
};

}  // namespace

std::string pastingHint() { return tr("For all the digits in a spreadsheet, paste as unformatted text."); }

void copyText(std::string_view text) { copy(std::make_unique<wxTextDataObject>(toWx(text))); }

void copyTable(std::string_view text, const Passage& shown) {
  auto both = std::make_unique<wxDataObjectComposite>();
  both->Add(new HtmlData(toWx(passageHtml(shown))));
  both->Add(new wxTextDataObject(toWx(text)), true);
  copy(std::move(both));
}

void copyPicture(const Rect& area, const std::function<void(cairo_t*)>& paint) {
  constexpr double longestSide = 6000;
  const double scale = std::min(2.0, longestSide / std::max({area.width, area.height, 1.0}));
  copy(std::make_unique<wxBitmapDataObject>(paintedBitmap({area.width, area.height}, scale, [&](cairo_t* cairo) {
    cairo_translate(cairo, -area.x, -area.y);
    fillBox(cairo, area.grown(1 / scale), lightTheme().paper);
    paint(cairo);
  })));
}

std::string clipboardText() {
  const wxClipboardLocker open;
  wxTextDataObject data;
  if (!open || !wxTheClipboard->IsSupported(wxDF_UNICODETEXT) || !wxTheClipboard->GetData(data)) return {};
  return fromWx(data.GetText());
}

}  // namespace rbd
