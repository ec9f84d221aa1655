#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "graph/progress.h"
#include "gui/platform/file_chooser.h"

class wxWindow;

// The small dialogs that many commands share.
namespace rbd {

void startFileDialogsIn(const std::filesystem::path& folder);
std::optional<std::filesystem::path> askFileToOpen(wxWindow* parent, const std::string& title,
                                                   const std::vector<FileKind>& kinds);
/// None if the user cancels.
std::vector<std::filesystem::path> askFilesToOpen(wxWindow* parent, const std::string& title,
                                                  const std::vector<FileKind>& kinds);
/// Adds the chosen kind's extension where the name has none of theirs, and asks before a file is replaced.
std::optional<std::filesystem::path> askFileToWrite(wxWindow* parent, const std::string& title, const std::string& stem,
                                                    const std::vector<FileKind>& kinds);

enum class Reply { Yes, No, Cancel };
/// With no label for `no`, it offers only `yes` and Cancel.
Reply ask(wxWindow* parent, const std::string& question, const std::string& detail, const std::string& yes,
          const std::string& no = {});

/// Does the deed, and says whether it worked. If it throws, the cause is shown under `headline`.
bool reportingFailure(wxWindow* parent, const std::string& headline, const std::function<void()>& deed);

/// Runs the work on another thread, with progress and a way to cancel if it takes long. Passes on what it throws,
/// Cancelled included.
void waitFor(wxWindow* parent, const std::string& what, const std::function<void(const Progress&)>& work);

}  // namespace rbd
