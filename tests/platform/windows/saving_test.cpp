#include <filesystem>
#include <future>
#include <string>

#include "fileformat/files.h"
#include "gui/platform/windows/win32.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

HANDLE heldOpen(const fs::path& file, DWORD sharing) {
  return CreateFileW(file.c_str(), GENERIC_READ, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
}

std::ptrdiff_t filesIn(const ScratchFolder& folder) { return std::distance(fs::directory_iterator(folder.path()), {}); }

TEST(Saving, SaysThatAnotherProgramHoldsTheFile) {
  const ScratchFolder folder;
  const fs::path file = toPath(folder.write("Łódź.xlsx", "old"));
  // As a spreadsheet holds it, and as the C library does.
  for (const DWORD sharing : {FILE_SHARE_READ, FILE_SHARE_READ | FILE_SHARE_WRITE}) {
    HANDLE holder = heldOpen(file, sharing);
    EXPECT_THAT(refusalOf([&] { replaceFile(file, "new"); }), mentions("Łódź.xlsx", "Another program has it open"));
    EXPECT_EQ(readBytes(file), "old");
    EXPECT_EQ(filesIn(folder), 1);
    CloseHandle(holder);
  }
  replaceFile(file, "new");
  EXPECT_EQ(readBytes(file), "new");
}

TEST(Saving, OutwaitsAScanner) {
  const ScratchFolder folder;
  const fs::path file = toPath(folder.write("a.rbd", "old"));
  const auto scanner = std::async(std::launch::async, [holder = heldOpen(file, 0)] {
    Sleep(10);
    CloseHandle(holder);
  });
  replaceFile(file, "new");
  scanner.wait();
  EXPECT_EQ(readBytes(file), "new");
}

TEST(Saving, LeavesAReadOnlyFileAlone) {
  const ScratchFolder folder;
  const fs::path file = toPath(folder.write("a.rbd", "old"));
  SetFileAttributesW(file.c_str(), FILE_ATTRIBUTE_READONLY);
  const std::string refusal = refusalOf([&] { replaceFile(file, "new"); });
  EXPECT_THAT(refusal, mentions("a.rbd", "can't be written"));
  EXPECT_THAT(refusal, testing::Not(mentions("Another program")));
  EXPECT_EQ(readBytes(file), "old");
  EXPECT_EQ(filesIn(folder), 1);
  SetFileAttributesW(file.c_str(), FILE_ATTRIBUTE_NORMAL);
}

TEST(Saving, ReachesPastTheOldLimitOnAPathsLength) {
  const ScratchFolder folder;
  const fs::path file = folder.path() / std::wstring(250, L'a');
  replaceFile(file, "old");
  replaceFile(file, "new");
  EXPECT_EQ(readBytes(file), "new");
  DeleteFileW((LR"(\\?\)" + file.native()).c_str());
}

}  // namespace
}  // namespace rbd
