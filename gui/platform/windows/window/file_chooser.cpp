#include "gui/platform/file_chooser.h"

#include <algorithm>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/windows/win32.h"

// After windows.h, which they need.
#include <cderr.h>
#include <commdlg.h>

namespace rbd {
namespace {

/// Labels and patterns in turn, each ended by a zero.
std::wstring filtersOf(const std::vector<FileKind>& kinds) {
  std::wstring filters;
  for (const FileKind& kind : kinds) {
    std::string patterns;
    for (const std::string& extension : kind.extensions)
      patterns.append(patterns.empty() ? "*." : ";*.").append(extension);
    filters.append(toWide(kind.label)).append(1, L'\0');
    filters.append(toWide(patterns.empty() ? "*.*" : patterns)).append(1, L'\0');
  }
  return filters;
}

/// One whole path, or a folder and then the names in it.
std::vector<std::filesystem::path> pathsListedIn(const std::wstring& list) {
  const std::wstring first = list.substr(0, list.find(L'\0'));
  std::vector<std::filesystem::path> files;
  for (std::wstring_view name = &list[first.size() + 1]; !name.empty(); name = name.data() + name.size() + 1)
    files.push_back(std::filesystem::path(first) / name);
  if (files.empty()) files.emplace_back(first);
  return files;
}

}  // namespace

FileAnswer chooseFiles(NativeWindow parent, const FileQuestion& question) {
  using Purpose = FileQuestion::Purpose;
  const bool isToWrite = question.purpose == Purpose::Write;
  const bool takesSeveral = question.purpose == Purpose::OpenSeveral;
  const std::wstring title = toWide(question.title);
  const std::wstring filters = filtersOf(question.kinds);
  const std::wstring extension = toWide(question.kinds.at(0).extensions.at(0));
  constexpr std::size_t longestName = 255;
  constexpr DWORD room = 1 << 16;
  std::wstring names = toWide(question.suggestedName).substr(0, longestName);
  names.resize(room + 1);
  OPENFILENAMEW dialog{
      .lStructSize = sizeof(OPENFILENAMEW),
      .hwndOwner = static_cast<HWND>(parent.handle),
      .lpstrFilter = filters.c_str(),
      .nFilterIndex = 1,
      .lpstrFile = names.data(),
      .nMaxFile = room,
      .lpstrInitialDir = question.folder.c_str(),
      .lpstrTitle = title.c_str(),
      .Flags = OFN_EXPLORER | OFN_ENABLESIZING | OFN_HIDEREADONLY | OFN_NOCHANGEDIR | OFN_PATHMUSTEXIST,
      // With one, the name's extension follows the kind that is chosen.
      .lpstrDefExt = extension.c_str()};
  if (!isToWrite) dialog.Flags |= OFN_FILEMUSTEXIST;
  if (takesSeveral) dialog.Flags |= OFN_ALLOWMULTISELECT;
  const auto run = isToWrite ? GetSaveFileNameW : GetOpenFileNameW;
  bool isAnswered = run(&dialog);
  // It won't even open with a suggestion that it dislikes.
  if (!isAnswered && CommDlgExtendedError() == FNERR_INVALIDFILENAME) {
    std::ranges::fill(names, L'\0');
    isAnswered = run(&dialog);
  }
  if (!isAnswered && CommDlgExtendedError() != 0) throw Refusal(tr("Windows error {}", CommDlgExtendedError()));
  if (!isAnswered) return {};
  return {takesSeveral ? pathsListedIn(names) : std::vector<std::filesystem::path>{names.c_str()},
          std::clamp<std::size_t>(dialog.nFilterIndex, 1, question.kinds.size()) - 1};
}

}  // namespace rbd
