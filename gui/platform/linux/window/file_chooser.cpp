#include "gui/platform/file_chooser.h"

#include <gtk/gtk.h>

#include <algorithm>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/linux/window/gtk_owned.h"

namespace rbd {
namespace {

GtkFileFilter* filterFor(const FileKind& kind) {
  GtkFileFilter* filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, kind.label.c_str());
  if (kind.extensions.empty()) gtk_file_filter_add_pattern(filter, "*");
  for (const std::string& extension : kind.extensions) {
    std::string pattern = "*." + extension;
    gtk_file_filter_add_pattern(filter, pattern.c_str());
    std::ranges::transform(pattern, pattern.begin(), g_ascii_toupper);
    gtk_file_filter_add_pattern(filter, pattern.c_str());
  }
  return filter;
}

}  // namespace

FileAnswer chooseFiles(NativeWindow parent, const FileQuestion& question) {
  const bool isToWrite = question.purpose == FileQuestion::Purpose::Write;
  const Owned<GtkFileChooserNative> dialog(gtk_file_chooser_native_new(
      question.title.c_str(), GTK_WINDOW(parent.handle),
      isToWrite ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, nullptr, nullptr));
  GtkFileChooser* chooser = GTK_FILE_CHOOSER(dialog.get());
  std::vector<GtkFileFilter*> filters;
  for (const FileKind& kind : question.kinds)
    gtk_file_chooser_add_filter(chooser, filters.emplace_back(filterFor(kind)));
  gtk_file_chooser_set_current_folder(chooser, question.folder.c_str());
  if (isToWrite) gtk_file_chooser_set_current_name(chooser, question.suggestedName.c_str());
  gtk_file_chooser_set_select_multiple(chooser, question.purpose == FileQuestion::Purpose::OpenSeveral);
  if (gtk_native_dialog_run(GTK_NATIVE_DIALOG(dialog.get())) != GTK_RESPONSE_ACCEPT) return {};

  FileAnswer answer;
  GSList* names = gtk_file_chooser_get_filenames(chooser);
  for (const GSList* name = names; name; name = name->next)
    answer.files.emplace_back(static_cast<const char*>(name->data));
  g_slist_free_full(names, g_free);
  if (answer.files.empty()) throw Refusal(tr("That place isn't a folder of this computer. Choose another."));
  const auto chosen = std::ranges::find(filters, gtk_file_chooser_get_filter(chooser));
  if (chosen != filters.end()) answer.kind = chosen - filters.begin();
  return answer;
}

}  // namespace rbd
