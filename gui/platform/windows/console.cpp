#include "gui/platform/console.h"

#include <fcntl.h>
#include <io.h>

#include <csignal>
#include <cstdio>
#include <iostream>
#include <streambuf>

#include "gui/platform/windows/win32.h"

namespace rbd {
namespace {

/// Writes wide text, so that the console's code page neither matters nor has to be changed for its other programs.
class ConsoleBuffer : public std::streambuf {
 public:
  explicit ConsoleBuffer(HANDLE console) : console_(console) {}

 private:
  int_type overflow(int_type letter) override {
    if (letter == traits_type::eof()) return 0;
    pending_ += traits_type::to_char_type(letter);
    return letter == '\n' && sync() != 0 ? traits_type::eof() : letter;
  }

  int sync() override {
    const std::size_t whole = wholeLetters();
    const std::wstring text = toWide(std::string_view(pending_).substr(0, whole));
    pending_.erase(0, whole);
    DWORD written = 0;
    return text.empty() || WriteConsoleW(console_, text.data(), static_cast<DWORD>(text.size()), &written, nullptr)
               ? 0
               : -1;
  }

  /// The length of what is pending, less a letter whose last bytes are still to come.
  std::size_t wholeLetters() const {
    for (std::size_t back = 1; back <= 3 && back <= pending_.size(); ++back) {
      const auto byte = static_cast<unsigned char>(pending_[pending_.size() - back]);
      if ((byte & 0xc0) == 0x80) continue;
      const std::size_t length = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;
      return pending_.size() - (length > back ? back : 0);
    }
    return pending_.size();
  }

  HANDLE console_;
  std::string pending_;
};

void useUtf8(std::ostream& stream, std::FILE* file, DWORD which) {
  if (DWORD mode = 0; GetConsoleMode(GetStdHandle(which), &mode)) {
    // Never deleted, since the stream is flushed after all else is gone.
    stream.rdbuf(new ConsoleBuffer(GetStdHandle(which)));
  } else {
    _setmode(_fileno(file), _O_BINARY);
  }
}

}  // namespace

void useUtf8Streams() {
  useUtf8(std::cout, stdout, STD_OUTPUT_HANDLE);
  useUtf8(std::cerr, stderr, STD_ERROR_HANDLE);
}

bool errorsGoToTerminal() {
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(errors, &mode) && SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

// The runtime puts the default action back before it calls a handler.
InterruptTrap::InterruptTrap() {
  isSprung = false;
  restore_ = [former = std::signal(SIGINT, [](int) { isSprung = true; })] { std::signal(SIGINT, former); };
}

}  // namespace rbd
