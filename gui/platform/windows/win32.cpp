#include "gui/platform/windows/win32.h"

#include <array>
#include <system_error>

#include "graph/words.h"

namespace rbd {
namespace {

class WindowsErrors : public std::error_category {
 public:
  const char* name() const noexcept override { return "windows"; }

  std::string message(int code) const override {
    if (code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION)
      return tr("Another program has it open. Close it there, and try again");
    if (code == errorOfBeingAFolder) return tr("It is a folder");
    std::array<wchar_t, 512> buffer{};
    const DWORD length =
        FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK,
                       nullptr, code, 0, buffer.data(), static_cast<DWORD>(buffer.size()), nullptr);
    std::string text = fromWide({buffer.data(), length});
    text.erase(text.find_last_not_of(". \r\n") + 1);
    return text.empty() ? tr("Windows error {}", code) : text;
  }
};

}  // namespace

std::wstring toWide(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), wide.data(),
                                  static_cast<int>(wide.size())));
  return wide;
}

std::string fromWide(std::wstring_view text) {
  std::string narrow(3 * text.size(), '\0');
  narrow.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                                    static_cast<int>(narrow.size()), nullptr, nullptr));
  return narrow;
}

void throwWindowsError(DWORD code) {
  static const WindowsErrors category;
  throw std::system_error(static_cast<int>(code), category);
}

}  // namespace rbd
