#include "gui/window/design/part_question_bar.h"

#include <wx/sizer.h>

#include <utility>

#include "graph/words.h"
#include "gui/window/widgets/controls.h"
#include "gui/window/widgets/look.h"

namespace rbd {

PartQuestionBar::PartQuestionBar(wxWindow* parent, Workspace& workspace, PartQuestion& question,
                                 std::function<void()> onAnswer, int wrapWidth)
    : wxPanel(parent),
      workspace_(workspace),
      question_(question),
      onAnswer_(std::move(onAnswer)),
      wrapWidth_(wrapWidth),
      text_(wrapWidth > 0 ? makeLabel(this, {}) : new Remark(this, 100, 1)),
      forThese_(makeButton(this, {}, [this] { answer(false); })),
      forAll_(makeButton(this, {}, [this] { answer(true); })) {
  const int gap = FromDIP(6);
  forThese_->SetName("for-these");
  forAll_->SetName("for-all");
  auto* buttons = new wxBoxSizer(wxHORIZONTAL);
  buttons->Add(forThese_);
  buttons->Add(forAll_, wxSizerFlags().Border(wxLEFT, gap));
  auto* all = new wxBoxSizer(wrapWidth > 0 ? wxVERTICAL : wxHORIZONTAL);
  if (wrapWidth > 0) {
    all->Add(text_, wxSizerFlags().Border(wxTOP, gap));
    all->Add(buttons, wxSizerFlags().Border(wxTOP | wxBOTTOM, gap));
  } else {
    all->Add(text_, wxSizerFlags(1).CentreVertical().Border(wxLEFT | wxRIGHT, gap));
    all->Add(buttons, wxSizerFlags().Border(wxALL, gap / 2));
  }
  SetSizer(all);
  Hide();
}

void PartQuestionBar::refresh() {
  const auto words = question_.wordsFor(workspace_.project());
  Show(words.has_value());
  if (!words) return;
  text_->SetForegroundColour(toWx(currentTheme().accent));
  text_->SetLabelText(toWx(words->question));
  if (wrapWidth_ > 0) text_->Wrap(FromDIP(wrapWidth_));
  text_->SetToolTip(toWx(words->question));
  forThese_->SetLabelText(toWx(words->forThese));
  forAll_->SetLabelText(toWx(words->forAll));
  InvalidateBestSize();
  Layout();
}

void PartQuestionBar::answer(bool isForAll) {
  workspace_.attempt([&] {
    if (isForAll) workspace_.commit(tr("Change all blocks of the part"), question_.forAll(workspace_.project()));
  });
  question_.close();
  onAnswer_();
}

}  // namespace rbd
