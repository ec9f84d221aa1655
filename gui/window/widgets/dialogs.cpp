#include "gui/window/widgets/dialogs.h"

#include <wx/msgdlg.h>
#include <wx/progdlg.h>

#include <algorithm>
#include <future>

#include "graph/words.h"
#include "gui/window/widgets/wx_bridge.h"

namespace rbd {

Reply ask(wxWindow* parent, const std::string& question, const std::string& detail, const std::string& yes,
          const std::string& no) {
  wxMessageDialog dialog(parent, toWx(question), "PowerRBD",
                         wxICON_QUESTION | wxCANCEL | (no.empty() ? wxOK | wxCANCEL_DEFAULT : wxYES_NO));
  dialog.SetExtendedMessage(toWx(detail));
  const wxString cancel = toWx(tr("&Cancel"));
  no.empty() ? dialog.SetOKCancelLabels(toWx(yes), cancel) : dialog.SetYesNoCancelLabels(toWx(yes), toWx(no), cancel);
  const int button = dialog.ShowModal();
  return button == wxID_CANCEL ? Reply::Cancel : button == wxID_NO ? Reply::No : Reply::Yes;
}

bool reportingFailure(wxWindow* parent, const std::string& headline, const std::function<void()>& deed) {
  try {
    deed();
    return true;
  } catch (const Cancelled&) {
    return false;
  } catch (const std::exception& failure) {
    wxMessageDialog dialog(parent, toWx(headline), "PowerRBD", wxICON_ERROR | wxOK);
    dialog.SetExtendedMessage(toWx(failure.what()));
    dialog.ShowModal();
    return false;
  }
}

void waitFor(wxWindow* parent, const std::string& what, const std::function<void(const Progress&)>& work) {
  using namespace std::chrono_literals;
  std::atomic<bool> cancelled = false;
  std::atomic<double> done = 0;
  auto task = std::async(std::launch::async, [&] { work(Progress{&cancelled, [&](double share) { done = share; }}); });
  if (task.wait_for(300ms) != std::future_status::ready) {
    constexpr int steps = 1000;
    wxProgressDialog dialog("PowerRBD", plainLabel(what), steps, parent,
                            wxPD_APP_MODAL | wxPD_CAN_ABORT | wxPD_AUTO_HIDE);
    while (task.wait_for(30ms) != std::future_status::ready) {
      if (!dialog.Update(std::clamp(static_cast<int>(done * steps), 0, steps - 1))) cancelled = true;
    }
  }
  task.get();
}

}  // namespace rbd
