#include <sstream>

#include "fileformat/files.h"
#include "gui/batch/commands.h"
#include "tests/support/model_text.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/system_tools.h"

namespace rbd {
namespace {

TEST(Warnings, DataWithNoEffectIsNamedBySolveAndOnTheSheet) {
  using namespace text;
  const ScratchFolder folder;
  const std::string file = folder / "site.rbd";
  saveProject(
      project(block("ats", mean(1000), mean(2), "start-failure='0.5'") +
              block("battery", mean(1000), mean(2), "autonomy='4 h' charged-from='ats'") + links("in>ats>battery>out")),
      file);
  const auto namesBoth = mentions("The start failure of \"ats\"", "The autonomy of \"battery\"");

  std::ostringstream out;
  std::ostringstream errors;
  EXPECT_EQ(runCommand({"solve", file}, out, errors), 0);
  EXPECT_THAT(errors.str(), namesBoth);

  EXPECT_EQ(runCommand({"export", file, folder / "sheet.pdf", "--diagram", "d"}, out, errors), 0);
  ASSERT_TRUE(succeedsIn(folder.path(), "pdftotext sheet.pdf"));
  EXPECT_THAT(readBytes(folder / "sheet.txt"), namesBoth);
}

}  // namespace
}  // namespace rbd
