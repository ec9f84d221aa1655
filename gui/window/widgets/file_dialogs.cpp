#include <gtk/gtk.h>
#include <wx/config.h>
#include <wx/toplevel.h>

#include <algorithm>

#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/paths.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/gtk_owned.h"
#include "gui/window/widgets/wx_paths.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

/// GTK's own, since wxFileDialog gives an empty path for one that isn't UTF-8.
class FileChooser {
 public:
  FileChooser(wxWindow* parent, const std::string& title, GtkFileChooserAction action,
              const std::vector<FileKind>& kinds)
      : dialog_(gtk_file_chooser_native_new(title.c_str(), GTK_WINDOW(wxGetTopLevelParent(parent)->GetHandle()), action,
                                            nullptr, nullptr)),
        chooser_(GTK_FILE_CHOOSER(dialog_.get())) {
    for (const FileKind& kind : kinds) {
      GtkFileFilter* filter = addFilter(kind.label);
      for (const std::string& extension : kind.extensions) {
        gtk_file_filter_add_pattern(filter, ("*." + extension).c_str());
        gtk_file_filter_add_pattern(filter, wxString("*." + extension).Upper().utf8_str());
      }
    }
    if (action == GTK_FILE_CHOOSER_ACTION_OPEN) gtk_file_filter_add_pattern(addFilter(tr("All files")), "*");
    std::error_code ignored;
    fs::path folder = fromWxPath(wxConfigBase::Get()->Read("folder", ""));
    if (!fs::is_directory(folder, ignored)) folder = fs::current_path(ignored);
    gtk_file_chooser_set_current_folder(chooser_, folder.c_str());
  }

  void suggest(const std::string& name) { gtk_file_chooser_set_current_name(chooser_, printable(name).c_str()); }

  std::optional<fs::path> run() {
    const std::vector<fs::path> files = chosenFiles();
    return files.empty() ? std::nullopt : std::optional(files[0]);
  }

  std::vector<fs::path> runForSeveral() {
    gtk_file_chooser_set_select_multiple(chooser_, TRUE);
    return chosenFiles();
  }

  std::size_t chosenKind() const {
    const auto chosen = std::ranges::find(filters_, gtk_file_chooser_get_filter(chooser_));
    return chosen == filters_.end() ? 0 : chosen - filters_.begin();
  }

 private:
  std::vector<fs::path> chosenFiles() {
    if (gtk_native_dialog_run(GTK_NATIVE_DIALOG(dialog_.get())) != GTK_RESPONSE_ACCEPT) return {};
    GSList* names = gtk_file_chooser_get_filenames(chooser_);
    std::vector<fs::path> files;
    for (const GSList* name = names; name; name = name->next) files.emplace_back(static_cast<const char*>(name->data));
    g_slist_free_full(names, g_free);
    if (files.empty()) throw Refusal(tr("That place isn't a folder of this computer. Choose another."));
    startFileDialogsIn(files[0].parent_path());
    return files;
  }

  GtkFileFilter* addFilter(const std::string& label) {
    GtkFileFilter* filter = filters_.emplace_back(gtk_file_filter_new());
    gtk_file_filter_set_name(filter, label.c_str());
    gtk_file_chooser_add_filter(chooser_, filter);
    return filter;
  }

  Owned<GtkFileChooserNative> dialog_;
  GtkFileChooser* chooser_;
  std::vector<GtkFileFilter*> filters_;
};

bool isOfKind(const fs::path& file, const std::vector<FileKind>& kinds) {
  const std::string own = folded(pathText(file.extension()));
  return std::ranges::any_of(kinds, [&](const FileKind& kind) {
    return std::ranges::any_of(kind.extensions, [&](const std::string& extension) { return own == "." + extension; });
  });
}

}  // namespace

void startFileDialogsIn(const fs::path& folder) { wxConfigBase::Get()->Write("folder", toWxPath(folder)); }

std::optional<fs::path> askFileToOpen(wxWindow* parent, const std::string& title, const std::vector<FileKind>& kinds) {
  return FileChooser(parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, kinds).run();
}

std::vector<fs::path> askFilesToOpen(wxWindow* parent, const std::string& title, const std::vector<FileKind>& kinds) {
  return FileChooser(parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, kinds).runForSeveral();
}

std::optional<fs::path> askFileToWrite(wxWindow* parent, const std::string& title, const std::string& stem,
                                       const std::vector<FileKind>& kinds) {
  std::string name = stem + "." + kinds.front().extensions.front();
  std::ranges::replace(name, '/', '-');
  while (true) {
    FileChooser chooser(parent, title, GTK_FILE_CHOOSER_ACTION_SAVE, kinds);
    chooser.suggest(name);
    std::optional<fs::path> file = chooser.run();
    if (!file) return std::nullopt;
    name = pathText(file->filename());
    if (!isOfKind(*file, kinds)) *file += "." + kinds.at(chooser.chosenKind()).extensions.front();
    std::error_code ignored;
    if (!fs::exists(*file, ignored) || ask(parent, tr("Replace “{}”?", pathText(file->filename())),
                                           tr("A file of that name is there already."), tr("&Replace")) == Reply::Yes)
      return file;
  }
}

}  // namespace rbd
