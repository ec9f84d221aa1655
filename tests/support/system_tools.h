#pragma once

#include <gtest/gtest.h>

#include <clocale>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <utility>

#include "tests/support/scratch_folder.h"

#ifdef _WIN32
#include <process.h>

#include <cctype>
#include <chrono>
#include <thread>
#endif

namespace rbd {

/// Whether a line of Linux's shell succeeds in that folder. It should name files there by their bare names.
inline bool succeedsIn(const std::filesystem::path& folder, const std::string& command) {
#ifdef _WIN32
  // Wine starts a program of the system beneath it, but can't wait for one.
  namespace fs = std::filesystem;
  const ScratchFolder talk;
  const char* prefix = std::getenv("WINEPREFIX");
  if (prefix == nullptr) return false;
  const auto beneath = [&](const fs::path& path) {
    const char drive = static_cast<char>(std::tolower(path.root_name().string().at(0)));
    return "'" + std::string(prefix) + "/dosdevices/" + drive + ":/" + path.relative_path().generic_string() + "'";
  };
  const std::string script =
      talk.write("script", "(cd " + beneath(folder) + " && " + command + "\n) && touch " +
                               beneath(talk.path() / "good") + "\ntouch " + beneath(talk.path() / "done") + "\n");
  if (_spawnl(_P_NOWAIT, "Z:\\bin\\sh", "sh", "-c", ("\". " + beneath(script) + "\"").c_str(), nullptr) < 0)
    return false;
  while (!fs::exists(talk.path() / "done")) std::this_thread::sleep_for(std::chrono::milliseconds(5));
  return fs::exists(talk.path() / "good");
#else
  return std::system(("cd '" + folder.string() + "' && " + command).c_str()) == 0;
#endif
}

/// Calls check(name) with the C library in each of some locales that write a decimal comma.
template <class Check>
void inCommaLocales(const Check& check) {
  const auto checkIn = [&](const std::string& name) {
    ASSERT_NE(std::setlocale(LC_ALL, name.c_str()), nullptr) << name;
    EXPECT_STREQ(std::localeconv()->decimal_point, ",");
    check(name);
    std::setlocale(LC_ALL, "C");
  };
#ifdef _WIN32
  for (const char* name : {"Polish_Poland.1250", "Russian_Russia.1251", "German_Germany.1252"}) checkIn(name);
#else
  const ScratchFolder locales;
  setenv("LOCPATH", locales.path().c_str(), 1);
  for (const auto& [name, charset] : {std::pair("pl_PL", "ISO-8859-2"), {"ru_RU", "CP1251"}, {"de_DE", "ISO-8859-1"}}) {
    EXPECT_TRUE(succeedsIn(locales.path(), std::string("localedef -i ") + name + " -f " + charset + " ./" + name))
        << "The package locales is needed.";
    checkIn(name);
  }
  unsetenv("LOCPATH");
#endif
}

}  // namespace rbd
