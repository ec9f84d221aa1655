#include "gui/platform/process.h"

#include <cstdlib>

#include "gui/platform/paths.h"
#include "gui/platform/windows/win32.h"

// After windows.h, which it needs.
#include <shellapi.h>

namespace rbd {
namespace {

/// As CommandLineToArgvW undoes it: backslashes are special only before a quotation mark.
std::string asOneArgument(std::string_view argument) {
  std::string text = "\"";
  std::size_t backslashes = 0;
  for (const char letter : argument) {
    if (letter == '"') text.append(backslashes + 1, '\\');
    backslashes = letter == '\\' ? backslashes + 1 : 0;
    text += letter;
  }
  return text.append(backslashes, '\\') + '"';
}

}  // namespace

std::vector<std::string> argumentsOf(int, char**) {
  int count = 0;
  wchar_t** values = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int index = 1; index < count; ++index) arguments.push_back(fromWide(values[index]));
  LocalFree(static_cast<void*>(values));
  return arguments;
}

std::optional<std::string> environmentValue(const char* name) {
  const std::wstring value = wideTextFrom(
      [&](wchar_t* buffer, DWORD room) { return GetEnvironmentVariableW(toWide(name).c_str(), buffer, room); });
  return value.empty() ? std::nullopt : std::optional(fromWide(value));
}

void setEnvironmentValue(const char* name, const std::string& value) {
  _wputenv_s(toWide(name).c_str(), toWide(value).c_str());
}

// Not waiting lets the console of a double-click close, and gives a typed command's prompt back.
void handOverTo(const std::filesystem::path& program, const std::vector<std::string>& arguments) {
  startProgram(program, arguments);
  std::exit(0);
}

void startProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments) {
  std::string line = asOneArgument(pathText(program));
  for (const std::string& argument : arguments) line.append(" ").append(asOneArgument(argument));
  std::wstring wideLine = toWide(line);
  STARTUPINFOW startup{.cb = sizeof(STARTUPINFOW)};
  PROCESS_INFORMATION started{};
  if (!CreateProcessW(program.c_str(), wideLine.data(), nullptr, nullptr, FALSE, DETACHED_PROCESS, nullptr, nullptr,
                      &startup, &started))
    throwWindowsError();
  CloseHandle(started.hThread);
  CloseHandle(started.hProcess);
}

void surviveFileSizeLimit() {}

}  // namespace rbd
