#include "gui/batch/terminal.h"

#include <glib.h>

#include <algorithm>
#include <iostream>

#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using namespace std::chrono_literals;

constexpr const char* clearLine = "\r\033[K";

/// On one line, and with nothing that a terminal would take as a command.
std::string plain(std::string_view text) {
  std::string line = printable(text);
  std::ranges::replace_if(line, [](char letter) { return letter >= '\t' && letter <= '\r'; }, ' ');
  return line;
}

std::size_t widthOf(const std::string& text) {
  std::size_t width = 0;
  for (const char* at = text.c_str(); *at != '\0'; at = g_utf8_find_next_char(at, nullptr)) {
    const gunichar letter = g_utf8_get_char(at);
    width += g_unichar_iszerowidth(letter) ? 0 : g_unichar_iswide(letter) ? 2 : 1;
  }
  return width;
}

}  // namespace

void Terminal::notify(const std::vector<std::string>& notices) const {
  for (const std::string& notice : notices) errors << tr("Note: {}", notice) << '\n';
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  constexpr std::size_t gap = 3;
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column + 1 < row.size(); ++column) {
      widths[column] = std::max(widths[column], widthOf(plain(row[column])));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string cell = plain(row[column]);
      text += cell;
      if (column + 1 < row.size()) text.append(widths[column] - widthOf(cell) + gap, ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

Watch::Watch(const Terminal& terminal, std::string task)
    : errors_(terminal.errors), task_(std::move(task)), nextShowing_(std::chrono::steady_clock::now() + 500ms) {
  progress_.cancelled = &InterruptTrap::isSprung;
  if (&errors_ == &std::cerr && errorsGoToTerminal()) progress_.onAdvance = [this](double share) { show(share); };
}

Watch::~Watch() {
  if (shown_) errors_ << clearLine << std::flush;
}

void Watch::show(double share) {
  const auto now = std::chrono::steady_clock::now();
  if (now < nextShowing_) return;
  nextShowing_ = now + 100ms;
  shown_ = true;
  errors_ << clearLine << tr("{}: {:.0f} % (Ctrl+C cancels)", plain(task_), 100 * share) << std::flush;
}

}  // namespace rbd
