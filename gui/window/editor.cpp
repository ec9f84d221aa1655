#include "gui/window/editor.h"

#include <wx/app.h>
#include <wx/frame.h>

namespace rbd {
namespace {

class EditorApp : public wxApp {
 public:
  bool OnInit() override { return (new wxFrame(nullptr, wxID_ANY, "PowerRBD"))->Show(); }
};

}  // namespace

int runEditor(int argc, char** argv) {
  wxApp::SetInstance(new EditorApp);
  return wxEntry(argc, argv);
}

}  // namespace rbd
