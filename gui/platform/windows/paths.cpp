#include "gui/platform/paths.h"

#include <algorithm>

#include "gui/platform/process.h"
#include "gui/platform/windows/win32.h"

namespace rbd {

namespace fs = std::filesystem;

std::string pathText(const fs::path& path) { return fromWide(path.native()); }

fs::path toPath(std::string_view text) { return toWide(text); }

std::string narrowName(const fs::path& path) {
  // The program's manifest asks for this code page, which Windows has granted since 2019.
  if (GetACP() == CP_UTF8) return pathText(path);
  const std::wstring folder = wideTextFrom(
      [&](wchar_t* buffer, DWORD room) { return GetShortPathNameW(path.parent_path().c_str(), buffer, room); });
  return pathText(folder.empty() ? path : folder / path.filename());
}

std::string fitForFileName(std::string name) {
  constexpr std::string_view forbidden = R"(<>:"/\|?*)";
  std::ranges::replace_if(
      name, [&](char letter) { return (letter >= 0 && letter < ' ') || forbidden.find(letter) != forbidden.npos; },
      '-');
  return name;
}

fs::path programBeside(std::string_view name) {
  const fs::path running =
      wideTextFrom([](wchar_t* buffer, DWORD room) { return GetModuleFileNameW(nullptr, buffer, room); });
  return running.parent_path() / (toWide(name) + L".exe");
}

fs::path userDataFolder() { return toPath(environmentValue("APPDATA").value_or(".")) / "PowerRBD"; }

}  // namespace rbd
