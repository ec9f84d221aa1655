#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "graph/edits/fragment.h"
#include "graph/lookup.h"
#include "library/battery_sizing.h"
#include "library/data_folder.h"
#include "library/part_file.h"
#include "library/personal_library.h"
#include "library/requirement_presets.h"
#include "tests/support/recode.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

TEST(Catalogue, EachPartHasDataASourceAndASymbol) {
  std::map<std::string, Ageing> data;
  for (const Part& part : standardParts()) {
    const Node& node = part.node;
    EXPECT_TRUE(node.type.empty() || exists(dataFolder() / "icons" / "parts" / (node.type + ".svg"))) << node.type;
    if (node.as<Load>()) continue;
    ASSERT_TRUE(node.behaves<Ageing>() && node.behaves<Ageing>()->repair) << node.name;
    EXPECT_FALSE(node.source.empty() || part.category.empty()) << node.name;
    EXPECT_TRUE(data.emplace(node.name, *node.behaves<Ageing>()).second) << node.name;
  }
  // Failures a year, and hours to repair.
  const std::vector<std::tuple<const char*, double, double>> published{{"Generator", 2.2e-4 * 8760, 18.28},
                                                                       {"Substation", 2.3e-6 * 8760, 1 / 0.0538},
                                                                       {"Inverter", 6.07e-6 * 8760, 2},
                                                                       {"Bypass", 3.7e-6 * 8760, 2},
                                                                       {"ATS", 0.05117, 4.1},
                                                                       {"Switchboard", 0.00949, 7.29},
                                                                       {"Busbar", 0.0017, 2.4},
                                                                       {"Tie", 0.00553, 2},
                                                                       {"Cable", 0.00201, 11.22}};
  for (const auto& [name, failures, repair] : published) {
    EXPECT_DOUBLE_EQ(*constantRate(data.at(name).life) * 8760, failures) << name;
    EXPECT_DOUBLE_EQ(meanHours(*data.at(name).repair), repair) << name;
  }
}

TEST(Catalogue, BatteriesRunDownAndSparesMayNotStart) {
  for (const Part& part : standardParts()) {
    const Node& node = part.node;
    if (node.type == "battery") {
      EXPECT_TRUE(node.as<Block>()->hasAutonomy()) << node.name;
      EXPECT_LE(meanHours(node.behaves<Ageing>()->life), 15 * 8760) << node.name;
    } else if (node.type == "generator" && node.name != "Prime generator") {
      EXPECT_EQ(node.as<Block>()->startFailure, Probability{0.0135}) << node.name;
      EXPECT_TRUE(node.as<Block>()->dormantRate) << node.name;
    }
  }
}

TEST(Catalogue, OnlySitePartsNeedFormatTwo) {
  for (const Part& part : standardParts()) {
    const bool isNew = projectText({.diagrams = {{.id = DiagramId("d"), .nodes = {part.node}}}}).find("format=\"2\"") !=
                       std::string::npos;
    EXPECT_TRUE(!isNew || part.category == "Whole sites") << part.node.name;
    EXPECT_TRUE(isNew || !part.node.as<Load>());
  }
}

TEST(BatterySizing, AutonomyFollowsTheStandard) {
  using enum SupplyType;
  const std::vector<std::pair<BatteryDuty, double>> cases{{{A, 1}, 12},
                                                          {{A, 2}, 12},
                                                          {{A, 3}, 60},
                                                          {{B, 2}, 24},
                                                          {{B, 4}, 120},
                                                          {{C, 1}, 720},
                                                          {{A, 2, true}, 12},
                                                          {{A, 3, true}, 30},
                                                          {{B, 4, true}, 60},
                                                          {{A, 1, false, true}, 12},
                                                          {{B, 2, false, true}, 4},
                                                          {{A, 4, true, true}, 4},
                                                          {{C, 4, true, true}, 720}};
  for (const auto& [duty, hours] : cases) EXPECT_EQ(sizeBattery(duty).autonomyHours, hours);
  EXPECT_EQ(sizeBattery({A, 2}).rechargeHours, 72);
  EXPECT_EQ(sizeBattery({A, 3}).rechargeHours, 24);
  EXPECT_FALSE(sizeBattery({C, 3}).rechargeHours);
  EXPECT_THAT(refusalOf([] { sizeBattery({A, 5}); }), mentions("grade"));
}

TEST(BatterySizing, CapacityIsTheEnergyBalance) {
  const BatterySize size =
      sizeBattery({.loads = {{"panel", 0.3, 0.4}, {"detector", parseAmps("20 mA"), parseAmps("0,06A"), 10}}});
  EXPECT_DOUBLE_EQ(size.capacityAh, 1.25 * (0.5 * 12 + 1 * 0.5));
  EXPECT_DOUBLE_EQ(*size.supplyAmps, 0.5 + 8.125 / 72);
}

TEST(RequirementPresets, StateTheirStandards) {
  const auto presets = requirementPresets();
  EXPECT_EQ(presets.front().requirements.at(0).target(), 0.9);
  EXPECT_EQ(ninesRequirement(5).target(), 0.99999);
  EXPECT_EQ(presets.back().requirements,
            (std::vector<Requirement>{{Figure::MeanUp, Bound::AtLeast, 1e6, TimeUnit::Hour},
                                      {Figure::MeanDown, Bound::AtMost, 0.5, TimeUnit::Hour}}));
}

Part partNamed(const char* name, double failed) {
  return {"Mine", "", Node{NodeId("a"), Block{FixedChance{{failed}}}, name}};
}

TEST(PersonalLibrary, PartsAreAddedReplacedRemovedAndShared) {
  const ScratchFolder folder;
  const PersonalLibrary mine(folder / "new/folder/library.rbdlib");
  const PersonalLibrary theirs(folder / "theirs.rbdlib");
  EXPECT_TRUE(mine.parts().empty());
  for (const Part& part :
       {partNamed("Fan", 0.1), partNamed("Fuse", 0.2), partNamed("Fan", 0.3), partNamed("Pump", 0.4)})
    mine.add(part);
  mine.remove("Fuse");
  mine.exportTo(folder / "shared.rbdlib");
  theirs.add(partNamed("Fan", 0.5));
  EXPECT_EQ(theirs.importFrom(folder / "shared.rbdlib"), 2);
  EXPECT_EQ(theirs.importFrom(folder / "shared.rbdlib"), 0);
  const auto parts = theirs.parts();
  ASSERT_EQ(parts.size(), 3U);
  EXPECT_TRUE(parts[0].node == partNamed("Fan", 0.5).node && parts[1].node == partNamed("Fan (2)", 0.3).node);
}

TEST(PersonalLibrary, CommentsOutliveEveryChange) {
  const ScratchFolder folder;
  const PersonalLibrary library(folder.write("library.rbdlib", R"(<!-- Checked in May -->
<parts>
  <!-- Roof -->
  <part><block id="fan" name="Fan"><probability failed="0.1"/> <!-- A guess -->
  </block></part>
  <!-- Cellar -->
  <part><block id="pump" name="Pump"><probability failed="0.1"/></block></part>
</parts>)"));
  library.add(partNamed("Fan", 0.2));
  library.remove("Pump");
  library.importFrom(folder.write("theirs.rbdlib", "<parts><!-- Theirs --><part><block id='b'/></part></parts>"));
  library.exportTo(folder / "shared.rbdlib");
  EXPECT_EQ(readBytes(folder / "shared.rbdlib"), readBytes(library.file()));
  EXPECT_EQ(readBytes(library.file()), R"(<?xml version="1.0" encoding="UTF-8"?>
<!-- Checked in May -->
<parts format="1">
  <!-- Roof -->
  <part category="Mine">
    <block id="a" name="Fan">
      <probability failed="0.2" /> <!-- A guess -->
    </block>
  </part>
  <!-- Theirs -->
  <part>
    <block id="b" />
  </part>
  <!-- At part "Pump", since removed: -->
  <!-- Cellar -->
</parts>
)");
}

TEST(PartFile, IsReadAsAProjectIs) {
  const std::string typed =
      "\r\n<?xml version='1.0' encoding='windows-1250'?>\r\n<parts><part category='Mine'>\r\n"
      "<block id='a' name='Wiatrak główny'><probability failed=' 0,25\u00a0'/></block></part></parts>";
  for (const char* encoding : {"windows-1250", "UTF-16"})
    EXPECT_TRUE(parseParts(recoded(typed, encoding), "x").parts.at(0).node == partNamed("Wiatrak główny", 0.25).node);
  const auto refusalOfPart = [](const std::string& body) {
    return refusalOf([&] { parseParts("<parts><part>\n" + body + "</part></parts>", "x.rbdlib"); });
  };
  EXPECT_THAT(refusalOfPart("<block id='a' cuont='2'/>"), mentions("x.rbdlib, line 2", "\"count\""));
  EXPECT_THAT(refusalOfPart("<block id='a' diagram='d'/><diagram id='d'><block id='b' count='2e6'/></diagram>"),
              mentions("line 2", "million"));
  EXPECT_THAT(refusalOf([] { parseParts("<parts format='3'/>", "x"); }), mentions("newer"));
}

TEST(PersonalLibrary, ADamagedFileIsReportedAndNeverOverwritten) {
  const ScratchFolder folder;
  const std::string shared = folder.write("shared.rbdlib", "<parts><part><block id='a'/></part></parts>");
  for (const char* damaged : {"<parts>\n<part><block id='a'", ""}) {
    const PersonalLibrary library(folder.write("library.rbdlib", damaged));
    EXPECT_THAT(refusalOf([&] { library.add(partNamed("Fan", 0.1)); }), mentions("library.rbdlib, line "));
    EXPECT_THROW(library.remove("Fan"), Refusal);
    EXPECT_THROW(library.importFrom(shared), Refusal);
    EXPECT_EQ(readBytes(library.file()), damaged);
  }
}

TEST(PersonalLibrary, ABlockTravelsWithItsSharedPartInFormatTwo) {
  const Project source = readProject(POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/format-2.rbd");
  const Node& block = *findNode(source.diagrams[0], NodeId("a"));
  std::string text = partsText({{partFrom(source, block)}});
  const Part part = parseParts(text, "x").parts.at(0);
  Project project{.diagrams = {{DiagramId("d")}}};
  splice(project, DiagramId("d"), Loose{}, fragmentOf(part.node, part.diagrams, part.parts));
  EXPECT_TRUE(project.parts == std::vector{source.parts[0]} && project.diagrams[0].nodes.at(0).body == block.body);

  text.replace(text.find("format=\"2\""), 10, "format=\"1\"");
  EXPECT_THAT(refusalOf([&] { parseParts(text, "x"); }), mentions("needs format 2", "<parts>"));
  EXPECT_THAT(partsText({{partNamed("Fan", 0.1)}}), mentions("<parts format=\"1\">"));
}

TEST(PersonalLibrary, ASubDiagramTravelsWithWhatItNeeds) {
  const ScratchFolder folder;
  const PersonalLibrary library(folder / "library.rbdlib");
  const Project source = readProject(dataFolder() / "examples" / "buffered-12v-supply.rbd");
  library.add(partFrom(source, source.diagrams[0]));
  const Part part = library.parts().at(0);

  const DiagramId target("rectifier");
  Project project{.diagrams = {{target}}};
  for (int copy = 0; copy < 2; ++copy) {
    splice(project, target, Loose{}, fragmentOf(part.node, part.diagrams));
  }
  EXPECT_TRUE(errorsOf(project).empty());
  ASSERT_EQ(project.diagrams.size(), 5U);
  const Node* inner = findNode(*findDiagram(project, DiagramId("supply")), NodeId("rectifier"));
  EXPECT_TRUE(findDiagram(project, inner->behaves<SubDiagram>()->diagram)->nodes == findDiagram(source, target)->nodes);
  EXPECT_THAT(refusalOf([&] { partFrom(project, Node{NodeId("m"), Block{Mirror{NodeId("x")}}}); }),
              mentions("on its own"));
}

}  // namespace
}  // namespace rbd
