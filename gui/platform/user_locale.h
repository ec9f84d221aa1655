#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace rbd {

/// Such as "pl_PL" or "en", the most wanted first.
std::vector<std::string> desktopLanguages();

/// The decimal mark that the user's spreadsheet expects: a point or a comma.
char systemDecimalMark();

/// Sets up the C library as the toolkit expects it, before that starts.
void adoptSystemLocale();

/// For the words of the system's own dialogs, such as "pl". Call it after adoptSystemLocale, and before the toolkit
/// starts.
void setToolkitLanguage(std::string_view code);

/// While it lives, this thread's C library writes numbers with a point.
class PlainLocale {
 public:
  PlainLocale();
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() { restore_(); }

 private:
  std::function<void()> restore_ = [] {};
};

}  // namespace rbd
