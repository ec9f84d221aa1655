#include <gmock/gmock.h>

#include "fileformat/files.h"
#include "gui/editing/commands/diagrams.h"
#include "gui/editing/recovery.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

class Saving : public testing::Test {
 protected:
  Saving() { file.save(session.snapshot(), path); }

  ScratchFolder folder;
  std::filesystem::path path = folder.path() / toPath("site; żółć.rbd");
  std::filesystem::path recoveries = folder.path() / "recovery";
  Session session;
  SavedFile file;
};

TEST_F(Saving, UndoLeadsBackToUnchanged) {
  addDiagram(session);
  EXPECT_TRUE(file.differsFrom(session.snapshot()));
  session.undo();
  EXPECT_FALSE(file.differsFrom(session.snapshot()));
}

TEST_F(Saving, AChangeOnDiskIsNoticed) {
  EXPECT_FALSE(file.wasChangedOnDisk());
  replaceFile(path, readBytes(path) + "\n");
  EXPECT_TRUE(file.wasChangedOnDisk());
}

// Windows takes two dots by their spelling.
#ifndef _WIN32
TEST_F(Saving, TwoDotsAfterALinkLeadWhereTheSystemTakesThem) {
  const auto root = std::filesystem::canonical(folder.path());
  std::filesystem::create_directories(root / "far" / "inner");
  std::filesystem::create_directory_symlink("far/inner", root / "link");
  EXPECT_EQ(fullPathOf(root / "link/../site.rbd"), root / "far/site.rbd");
  EXPECT_EQ(fullPathOf(root / "./link/site.rbd"), root / "link/site.rbd");
  EXPECT_EQ(fullPathOf(root / "absent/../site.rbd"), root / "absent/../site.rbd");
}
#endif

TEST_F(Saving, OnlyWorkThatNoEditorHoldsIsOfferedForRecovery) {
  auto running = Recovery::create(recoveries);
  running->keep(session.project(), std::nullopt);
  EXPECT_THAT(Recovery::leftIn(recoveries), testing::IsEmpty());
  running.reset();
  const auto left = Recovery::leftIn(recoveries);
  ASSERT_EQ(left.size(), 1U);
  EXPECT_EQ(left.front()->original(), std::nullopt);
}

TEST_F(Saving, RecoveredWorkKnowsWhetherItsFileHasChangedSince) {
  Recovery::create(recoveries)->keep(session.project(), file.version());
  SavedFile recovered;
  recovered.attach(Recovery::leftIn(recoveries).at(0)->original().value(), nullptr);
  EXPECT_EQ(recovered.version()->path, path);
  EXPECT_TRUE(recovered.differsFrom(session.snapshot()));
  EXPECT_FALSE(recovered.wasChangedOnDisk());
  replaceFile(path, readBytes(path) + "\n");
  EXPECT_TRUE(recovered.wasChangedOnDisk());
}

}  // namespace
}  // namespace rbd
