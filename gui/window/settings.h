#pragma once

class wxTopLevelWindow;

// What the editor remembers from one run to the next.
namespace rbd {

/// Makes the user's file the one behind wxConfigBase::Get(), and takes the theme from it.
void openSettings();
void restoreSize(wxTopLevelWindow& window);
/// Writes the file, with the theme and the window's size.
void saveSettings(const wxTopLevelWindow& window);

}  // namespace rbd
