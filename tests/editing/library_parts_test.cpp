#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <vector>

#include "graph/lookup.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/palette_items.h"
#include "tests/support/sketches.h"

namespace rbd {
namespace {

class LibraryParts : public testing::Test {
 protected:
  LibraryParts() { session.open({.diagrams = {sketches::sketch("in>a>out")}}); }

  Block add(const std::string& name, const Placement& where) {
    const auto item = std::ranges::find(items, name, &PaletteItem::name);
    insertFragment(session, where, items.at(item - items.begin()).fragment);
    return *session.selectedNode()->as<Block>();
  }

  Session session;
  std::vector<PaletteItem> items = paletteItems(standardParts(), {}, {});
};

TEST_F(LibraryParts, TheBasicOnesRaiseNoWarningInTheirPlainPlace) {
  for (const Part& part : standardParts()) {
    if (part.category == "Whole sites") continue;
    const bool isSpare = part.node.name == "Generator";
    add(part.node.name, isSpare ? Placement(AsStandby{NodeId("a")}) : Beside{NodeId("a")});
    EXPECT_THAT(session.problems(), testing::IsEmpty()) << part.node.name;
    session.undo();
  }
}

TEST_F(LibraryParts, ABatteryOnStandbyIsChargedFromWhatItBacksUp) {
  const Block battery = add("Battery", AsStandby{NodeId("a")});
  EXPECT_EQ(battery.autonomy, (Duration{4, TimeUnit::Hour}));
  EXPECT_EQ(battery.chargedFrom, NodeId("a"));
  EXPECT_THAT(session.problems(), testing::IsEmpty());
}

TEST_F(LibraryParts, OnlyABatteryThatBacksNothingUpLastsForEver) {
  EXPECT_FALSE(add("Battery", Beside{NodeId("a")}).autonomy);
  EXPECT_FALSE(add("Battery", InParallel{{NodeId("battery")}}).autonomy);
  EXPECT_TRUE(add("Battery", InParallel{{NodeId("a")}}).autonomy);
  EXPECT_TRUE(add("Battery", Loose{}).autonomy);
}

}  // namespace
}  // namespace rbd
