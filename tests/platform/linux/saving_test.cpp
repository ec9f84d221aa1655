#include "fileformat/files.h"

#include <grp.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <random>
#include <thread>

#include "fileformat/project_file.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

std::ptrdiff_t filesIn(const ScratchFolder& folder) { return std::distance(fs::directory_iterator(folder.path()), {}); }

/// For a child process: its exit status says whether the save was refused for this cause.
[[noreturn]] void exitIfRefused(const std::string& file, int cause) {
  const std::string refusal = refusalOf([&] { replaceFile(file, std::string(10000, 'x')); });
  _exit(refusal.starts_with(file) && refusal.find(std::strerror(cause)) != refusal.npos ? 0 : 1);
}

/// Permissions don't bind root.
[[noreturn]] void exitIfDenied(const std::string& file) {
  constexpr uid_t nobody = 65534;
  if (geteuid() == 0 && setuid(nobody) != 0) _exit(2);
  exitIfRefused(file, EACCES);
}

[[noreturn]] void exitIfOutOfRoom(const std::string& file) {
  std::signal(SIGXFSZ, SIG_IGN);
  const rlimit room{5000, 5000};
  setrlimit(RLIMIT_FSIZE, &room);
  exitIfRefused(file, EFBIG);
}

TEST(Saving, KeepsPermissionsAndSymbolicLinks) {
  const ScratchFolder folder;
  const std::string file = folder.write("real.rbd", "old");
  fs::permissions(file, fs::perms(0640));
  fs::create_symlink("real.rbd", folder / "link.rbd");
  fs::create_symlink("unborn.rbd", folder / "early.rbd");
  replaceFile(folder / "link.rbd", "new");
  replaceFile(folder / "early.rbd", "first");
  EXPECT_TRUE(fs::is_symlink(folder / "link.rbd") && fs::is_symlink(folder / "early.rbd"));
  EXPECT_EQ(readBytes(file), "new");
  EXPECT_EQ(readBytes(folder / "unborn.rbd"), "first");
  EXPECT_EQ(fs::status(file).permissions(), fs::perms(0640));
  EXPECT_EQ(filesIn(folder), 4);
}

TEST(Saving, RunningOutOfRoomHalfwayLeavesTheOldFile) {
  const ScratchFolder folder;
  const std::string file = folder.write("a.rbd", "old");
  EXPECT_EXIT(exitIfOutOfRoom(file), testing::ExitedWithCode(0), "");
  EXPECT_EQ(readBytes(file), "old");
  EXPECT_EQ(filesIn(folder), 1);
}

TEST(Saving, AReadOnlyFolderOrFileIsLeftAlone) {
  const ScratchFolder folder;
  const std::string file = folder.write("a.rbd", "old");
  for (const auto& [folderMode, fileMode] : {std::pair(0555, 0666), {0777, 0444}}) {
    fs::permissions(file, fs::perms(fileMode));
    fs::permissions(folder.path(), fs::perms(folderMode));
    EXPECT_EXIT(exitIfDenied(file), testing::ExitedWithCode(0), "");
    EXPECT_EQ(readBytes(file), "old");
    EXPECT_EQ(filesIn(folder), 1);
  }
}

constexpr uid_t owner = 1001;
constexpr gid_t office = 1500;

[[noreturn]] void saveAsColleague(const std::string& file, const std::string& bytes) {
  if (setgroups(1, &office) != 0 || setgid(owner + 1) != 0 || setuid(owner + 1) != 0) _exit(2);
  replaceFile(file, bytes);
  _exit(0);
}

TEST(Saving, AColleagueLeavesTheFileToItsOwner) {
  const ScratchFolder folder;
  const std::string file = folder.write("a.rbd", "old");
  if (chown(file.c_str(), owner, office) != 0) GTEST_SKIP() << "Only root can act as two users.";
  fs::permissions(file, fs::perms(0660));
  // In the second, a sticky folder, nobody may rename over another's file.
  for (const auto& [folderMode, bytes] : {std::pair(0777, std::string(10000, 'x')), {01777, "short"}}) {
    fs::permissions(folder.path(), fs::perms(folderMode));
    EXPECT_EXIT(saveAsColleague(file, bytes), testing::ExitedWithCode(0), "");
    struct stat status{};
    ASSERT_EQ(stat(file.c_str(), &status), 0);
    EXPECT_EQ(std::tuple(status.st_uid, status.st_gid, status.st_mode & 07777), std::tuple(owner, office, 0660U));
    EXPECT_EQ(readBytes(file), bytes);
    EXPECT_EQ(filesIn(folder), 1);
  }
}

TEST(Saving, ALoopOfLinksIsRefusedByName) {
  const ScratchFolder folder;
  const std::string loop = folder / "loop";
  fs::create_symlink("loop", loop);
  EXPECT_THAT(refusalOf([&] { replaceFile(loop, "x"); }), mentions(loop, "can't be written"));
  EXPECT_THAT(refusalOf([&] { readBytes(loop); }), mentions(loop, "can't be read"));
}

TEST(Saving, KeepsANameThatIsNoUtf8) {
  const ScratchFolder folder;
  replaceFile(folder.path() / toPath("\xa3\xf3\x64\xbc"), "x");
  EXPECT_EQ(pathText(fs::directory_iterator(folder.path())->path().filename()), "\xa3\xf3\x64\xbc");
}

TEST(Saving, TwoHundredKillsDamageNothing) {
  const ScratchFolder folder;
  const std::string file = folder / "a.rbd";
  std::array<Project, 2> versions;
  std::array<std::string, 2> texts;
  for (std::size_t index = 0; index < 2; ++index) {
    versions[index].diagrams.push_back({.id = DiagramId("d"), .notes = {{std::string(100000 << index, 'x')}}});
    texts[index] = projectText(versions[index]);
  }
  const auto start = std::chrono::steady_clock::now();
  saveProject(versions[0], file);
  const auto oneSave =
      std::min<std::chrono::nanoseconds>(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(10));
  std::mt19937 random(1);
  std::size_t current = 0;
  int changes = 0;
  for (int round = 0; round < 200 || (changes == 0 && round < 2000); ++round) {
    const pid_t child = fork();
    ASSERT_GE(child, 0);
    if (child == 0) {
      for (std::size_t next = current + 1;; ++next) saveProject(versions[next % 2], file);
    }
    std::this_thread::sleep_for(oneSave * (random() % 400) / 100);
    kill(child, SIGKILL);
    waitpid(child, nullptr, 0);
    const std::string found = readBytes(file);
    if (found != texts[current]) {
      current = 1 - current;
      ++changes;
    }
    ASSERT_TRUE(found == texts[current]) << "round " << round;
  }
  EXPECT_GT(changes, 0);
}

}  // namespace
}  // namespace rbd
