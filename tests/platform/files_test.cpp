#include "fileformat/files.h"

#include <filesystem>
#include <string>

#include "gui/platform/file_system.h"
#include "gui/platform/paths.h"
#include "gui/platform/process.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

TEST(Files, HaveNamesInAnyScript) {
  const ScratchFolder folder;
  const fs::path file = folder.path() / toPath("Łódź ИБП 電源 🔋.rbd");
  replaceFile(file, "old");
  replaceFile(file, "a\r\nb\n\x1a.");
  EXPECT_EQ(readBytes(file), "a\r\nb\n\x1a.");
  const std::vector<fs::path> listed(fs::directory_iterator(folder.path()), {});
  ASSERT_EQ(listed.size(), 1);
  EXPECT_EQ(listed[0].filename().u16string(), u"Łódź ИБП 電源 🔋.rbd");
  EXPECT_EQ(pathText(listed[0].filename()), "Łódź ИБП 電源 🔋.rbd");
}

TEST(Files, TakeAnyTitleForAName) {
  const ScratchFolder folder;
  const fs::path file = folder.path() / toPath(fitForFileName(R"(Ż: A/B\C "N+1"? <*|>)"));
  replaceFile(file, "x");
  EXPECT_EQ(fs::directory_iterator(folder.path())->path(), file);
}

TEST(Files, ThatCannotBeAreRefusedByName) {
  const ScratchFolder folder;
  for (const std::string& target : {folder / "absent/ż.rbd", pathText(folder.path())}) {
    EXPECT_THAT(refusalOf([&] { replaceFile(toPath(target), "x"); }), mentions(target, "can't be written"));
    EXPECT_THAT(refusalOf([&] { readBytes(toPath(target)); }), mentions(target, "can't be read"));
  }
  EXPECT_TRUE(fs::is_empty(folder.path()));
}

TEST(Files, AreReadUpToALimit) {
  const ScratchFolder folder;
  const fs::path file = toPath(folder.write("a", "12345"));
  EXPECT_EQ(readWholeFile(file, 5), "12345");
  EXPECT_EQ(readWholeFile(file, 4), std::nullopt);
}

TEST(FolderLocks, AreHeldByOneAtATime) {
  const ScratchFolder folder;
  auto first = FolderLock::take(folder.path());
  ASSERT_NE(first, nullptr);
  EXPECT_EQ(FolderLock::take(folder.path()), nullptr);
  replaceFile(folder.path() / "work", "A locked folder can be written.");
  first.reset();
  EXPECT_NE(FolderLock::take(folder.path()), nullptr);
  EXPECT_EQ(FolderLock::take(folder.path() / "work"), nullptr);
}

TEST(Environment, HoldsAnyScript) {
  EXPECT_EQ(environmentValue("POWERRBD_TRIAL"), std::nullopt);
  const std::string value = "Łódź ИБП" + std::string(1000, '.');
  setEnvironmentValue("POWERRBD_TRIAL", value);
  EXPECT_EQ(environmentValue("POWERRBD_TRIAL"), value);
}

}  // namespace
}  // namespace rbd
