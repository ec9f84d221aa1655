#include <wx/config.h>
#include <wx/toplevel.h>

#include <algorithm>

#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/platform/paths.h"
#include "gui/window/widgets/dialogs.h"
#include "gui/window/widgets/wx_paths.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

FileAnswer answerTo(wxWindow* parent, FileQuestion question) {
  if (question.purpose != FileQuestion::Purpose::Write) question.kinds.push_back({tr("All files"), {}});
  std::error_code ignored;
  question.folder = fromWxPath(wxConfigBase::Get()->Read("folder", ""));
  if (!fs::is_directory(question.folder, ignored)) question.folder = fs::current_path(ignored);
  FileAnswer answer = chooseFiles({wxGetTopLevelParent(parent)->GetHandle()}, question);
  if (!answer.files.empty()) startFileDialogsIn(answer.files[0].parent_path());
  return answer;
}

bool isOfKind(const fs::path& file, const std::vector<FileKind>& kinds) {
  const std::string own = folded(pathText(file.extension()));
  return std::ranges::any_of(kinds, [&](const FileKind& kind) {
    return std::ranges::any_of(kind.extensions, [&](const std::string& extension) { return own == "." + extension; });
  });
}

}  // namespace

void startFileDialogsIn(const fs::path& folder) { wxConfigBase::Get()->Write("folder", toWxPath(folder)); }

std::optional<fs::path> askFileToOpen(wxWindow* parent, const std::string& title, const std::vector<FileKind>& kinds) {
  const std::vector<fs::path> files = answerTo(parent, {FileQuestion::Purpose::OpenOne, title, kinds}).files;
  return files.empty() ? std::nullopt : std::optional(files[0]);
}

std::vector<fs::path> askFilesToOpen(wxWindow* parent, const std::string& title, const std::vector<FileKind>& kinds) {
  return answerTo(parent, {FileQuestion::Purpose::OpenSeveral, title, kinds}).files;
}

std::optional<fs::path> askFileToWrite(wxWindow* parent, const std::string& title, const std::string& stem,
                                       const std::vector<FileKind>& kinds) {
  std::string name = fitForFileName(stem + "." + kinds.front().extensions.front());
  while (true) {
    const FileAnswer answer = answerTo(parent, {FileQuestion::Purpose::Write, title, kinds, {}, printable(name)});
    if (answer.files.empty()) return std::nullopt;
    fs::path file = answer.files[0];
    // Choosing another kind leaves the suggested ending in the name.
    if (answer.kind > 0 && isOfKind(file, {kinds.front()})) file.replace_extension();
    if (!isOfKind(file, kinds)) file += toPath("." + kinds.at(answer.kind).extensions.front());
    name = pathText(file.filename());
    std::error_code ignored;
    if (!fs::exists(file, ignored) || ask(parent, tr("Replace “{}”?", pathText(file.filename())),
                                          tr("A file of that name is there already."), tr("&Replace")) == Reply::Yes)
      return file;
  }
}

}  // namespace rbd
