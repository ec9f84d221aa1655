#include <fmt/core.h>

#include <array>
#include <boost/crc.hpp>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "fileformat/figure_text.h"
#include "fileformat/files.h"
#include "fileformat/logo.h"
#include "fileformat/project_file.h"
#include "fileformat/quantity_text.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "tests/support/refusals.h"

namespace rbd {
namespace {

std::string fixture(const std::string& name) {
  return readBytes(POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/" + name);
}

std::string refusalOfFile(const std::string& bytes) {
  return refusalOf([&] { parseProject(bytes, "x.rbd"); });
}

const std::string life = "<life rate='1'/></block>";

TEST(FormatTwo, AFileOpensAndSavesUnchanged) {
  EXPECT_EQ(projectText(parseProject(fixture("format-2.rbd"), "x")), fixture("format-2.rbd"));
}

TEST(FormatTwo, EachElementMeansWhatItSays) {
  const Project project = parseProject(fixture("format-2.rbd"), "x");
  const Diagram& hall = project.diagrams[0];
  const auto node = [&](const char* id) { return *findNode(hall, NodeId(id)); };
  const auto block = [&](const char* id) { return *node(id).as<Block>(); };
  EXPECT_TRUE(project.errorFactor == 2 && project.currency == "zł" && project.conclusion == "Build it.\nThen test it.");
  EXPECT_EQ(project.page.sectionsLeftOut, (std::set{StudySection::Contents, StudySection::WeakSpots}));
  EXPECT_TRUE(project.titleBlock.client == "R&D" && project.titleBlock.logo.starts_with("\x89PNG"));
  EXPECT_TRUE(*hall.out.as<Load>() ==
              (Load{Power{0.28, PowerUnit::Megawatt}, 1, Duration{20, TimeUnit::Millisecond}, 900, 250}));
  EXPECT_TRUE(hall.outPosition == (Point{800, 80}) && !hall.out.position);
  EXPECT_EQ(node("cooling").as<Load>()->priority, 2);
  EXPECT_TRUE(block("diesel").standbyFor == std::vector{NodeId("main grid")} && block("diesel").foundInUse);
  EXPECT_TRUE(block("strings").needed() == 1 && block("strings").rating->kilowatts() == 300);
  EXPECT_TRUE(block("strings").sizedFor->loads.at(1) == (BatteryLoad{"Detector", 0.01, 0.02, 12}));
  EXPECT_TRUE(hall.plannedWork.at(0).first->hours() == 2160 && hall.plannedWork[0].renews &&
              hall.plannedWork[0].cautious);
  EXPECT_TRUE(hall.blackout == (Blackout{{NodeId("main grid")}, {72}}));
  EXPECT_TRUE(hall.links[3].route == (std::vector<Point>{{200, 160}, {200, -80.5}}));

  EXPECT_TRUE(node("a").name == "UPS module" && node("a").cost == 9000 && block("a").count == 4);
  EXPECT_TRUE(block("a").behaviour == project.parts[0].as<Block>()->behaviour);
  EXPECT_TRUE(node("b").name.empty() && block("b").count == 1 && block("b").rating == Power{100});
  EXPECT_TRUE(block("b").behaviour == Behaviour(Ageing{ByRate{{20, RateUnit::Fpmh}}, ByMean{{5}}, 3, std::nullopt}));
}

TEST(FormatTwo, AnythingThatFormatOneLacksMakesItFormatTwo) {
  const Project plain = parseProject(fixture("format-1.rbd"), "x");
  const auto block = [](Project& project) -> Block& {
    return *findNode(project.diagrams[0], NodeId("module"))->as<Block>();
  };
  const std::vector<std::function<void(Project&)>> changes{
      [](Project& project) { project.missionTime.unit = TimeUnit::Millisecond; },
      [](Project& project) { project.errorFactor = 1; },
      [](Project& project) { project.currency = "EUR"; },
      [](Project& project) { project.conclusion = "Good."; },
      [](Project& project) { project.titleBlock.revision = "A"; },
      [](Project& project) { project.page.rateUnit = RateUnit::PerYear; },
      [](Project& project) { project.page.sectionsLeftOut = {StudySection::Curves}; },
      [](Project& project) { project.requirements.push_back({Figure::SinglePointCount, Bound::AtMost}); },
      [](Project& project) { project.diagrams[0].requirements[0].unit = TimeUnit::Millisecond; },
      [](Project& project) { project.parts.push_back({NodeId("unused")}); },
      [](Project& project) { project.diagrams[0].links[0].route = {{1, 2}}; },
      [](Project& project) { project.diagrams[0].out.name = "Radio"; },
      [](Project& project) { project.diagrams[0].nodes.push_back({NodeId("lamp"), Load{}}); },
      [](Project& project) { project.diagrams[0].blackout = Blackout{{NodeId("module")}, {72}}; },
      [](Project& project) { project.diagrams[0].plannedWork = {{NodeId("w"), "", {NodeId("module")}, {99}, {1}}}; },
      [&](Project& project) { block(project).sizedFor.emplace(); },
      [&](Project& project) { block(project).testInterval->unit = TimeUnit::Millisecond; },
      [&](Project& project) { block(project).transferTime = Duration{0}; },
      [&](Project& project) { std::get<Ageing>(block(project).behaviour).lifeErrorFactor = 3; }};
  for (const auto& change : changes) {
    SCOPED_TRACE(&change - changes.data());
    Project project = plain;
    change(project);
    std::string text = projectText(project);
    EXPECT_TRUE(parseProject(text, "x") == project);
    const std::size_t stated = text.find("<project format=\"2\"");
    ASSERT_NE(stated, text.npos);
    text[text.find('2', stated)] = '1';
    EXPECT_THAT(refusalOfFile(text), mentions("x.rbd, line ", "needs format 2", "format=\"2\""));
  }
  Project named = plain;
  named.title = named.diagrams[0].nodes[0].name = "20 ms";
  EXPECT_THAT(projectText(named), mentions("<project format=\"1\""));
}

TEST(FormatTwo, BadInputNamesTheLineTheTextAndTheCause) {
  const std::string a = "<block id='a'>" + life;
  const std::string rated = "<block id='r' rating='1 kW'>" + life;
  const std::string work = "<maintenance id='w' every='10 h' ";
  const std::vector<std::array<std::string, 3>> cases{
      {"<block id='a' rating='250'>" + life, "\"250\"", "no unit"},
      {"<load id='l' demand='250 kWh'/>", "250 kWh", "an energy"},
      {"<load id='l' demand='750 kVA'/>", "750 kVA", "power factor"},
      {"<load id='l' demand='2 mW'/>", "2 mW", "thousandth"},
      {"<load id='l' demand='2 hp'/>", "2 hp", "W, kW or MW"},
      {"<block id='a' rating='0 kW'>" + life, "rating", "above 0"},
      {"<load id='l' ride-through='-5 min'/>", "-5 min", "negative"},
      {"<out cost-per-hour='-40'/>", "-40", "negative"},
      {"<out priority='0'/>", "\"out\"", "at least 1"},
      {"<out demand='1 kW'/><out/>", "<out>", "only once"},
      {"<block id='a' test-interval='1 month'>" + life, "1 month", "730 h"},
      {"<block id='a' standby-for='a'>" + life, "\"a\"", "itself"},
      {"<block id='a' standby-for=' '>" + life, "\"a\"", "watches nothing"},
      {"<block id='a' standby-for='in gird'>" + life, "gird", "doesn't exist"},
      {"<states id='s' standby-for='in'/>", "standby-for", "belongs on a <block>"},
      {"<block id='a' demand='1 kW'/>", "demand", "belongs on a <load>"},
      {"<standby id='s' transfer-time='1 s'/>", "transfer-time", "one of the branches"},
      {"<standby id='s'><branch><block id='a' standby-for='in'/></branch></standby>", "\"a\"", "standby-for"},
      {"<block id='a' autonomy='1' autonomy-per-unit='1'>" + life, "\"a\"", "both"},
      {a + work + "members='a' duration='11 h'/>", "\"w\"", "longer than its period"},
      {"<block id='a' count='3'>" + life + work + "members='a' duration='4 h'/>", "3 units", "12 h"},
      {a + work + "members='a' duration='0'/>", "\"w\"", "above 0"},
      {a + work + "members='a a' duration='1'/>", "\"a\"", "twice"},
      {work + "members='b' duration='1'/>", "\"b\"", "doesn't exist"},
      {work + "duration='1'/>", "\"w\"", "no members"},
      {"<junction id='j'/>" + work + "members='j' duration='1'/>", "\"j\"", "not a block"},
      {a + "<block id='m' same-as='a'/>" + work + "members='m' duration='1'/>", "\"m\"", "original"},
      {"<block id='w'/>" + work + "members='w' duration='1'/>", "\"w\"", "already used"},
      {"<blackout members='' duration='72 h'/>", "blackout", "no members"},
      {"<blackout members='in' duration='72 h'/>", "\"in\"", "not a block"},
      {a + "<blackout members='a' duration='1'/><blackout members='a' duration='2'/>", "<blackout>", "only once"},
      {"<block id='a' part='usp'/>", "usp", "Did you mean \"ups\""},
      {"<block id='a' part='ups' need='3'/>", "need of 3", "count, 2"},
      {"<load id='l'/><link from='l' to='out'/>", "\"l\"", "feeds nothing"},
      {"<load id='l'/><link from='in' to='l' both-ways='true'/>", "\"l\"", "both ways"},
      {"<load id='l'/><block id='m' same-as='l'/>", "\"m\"", "no such block"},
      {"<block id='a' diagram='loaded'/>", "\"lamp\"", "as a block"},
      {rated + "<block id='m' same-as='r'/>", "\"m\"", "rating"},
      {"<standby id='s'><branch>" + rated + "</branch></standby><block id='m' same-as='s'/>", "\"m\"", "rating"},
      {"<block id='s' diagram='rated'/><block id='m' same-as='s'/>", "\"m\"", "rating"},
      {"<block id='a'><life rate='1' error-factor='0.5'/></block>", "0.5", "1 or more"},
      {"<link from='in' to='out' route='1,2 3'/>", "\"3\"", "corner"},
      {"<requirement figure='loads' at-most='1'/>", "loads", "single value"},
      {"<requirement figure='energy_not_supplied_kwh_per_year' at-most='1 kW'/>", "1 kW", "kWh"}};
  const std::string others =
      "<diagram id='loaded'><load id='lamp'/></diagram><diagram id='rated'>" + rated + "</diagram>";
  for (const auto& [body, text, cause] : cases) {
    EXPECT_THAT(refusalOfFile(fmt::format("<project format='2'><part id='ups' count='2'><life rate='1'/></part>{}\n"
                                          "<diagram id='d'>\n{}\n</diagram></project>",
                                          others, body)),
                mentions("x.rbd, line 3: ", text, cause))
        << body;
  }
}

TEST(FormatTwo, BadInputOutsideTheDiagramsIsNamedToo) {
  const std::vector<std::array<std::string, 2>> cases{
      {"<part id='p'/><part id='p'/>", "Two parts"},
      {"<part id='p'/><part id='q' part='p'/>", "another part"},
      {"<part id='d'><life rate='1'/><repair mean='1' error-factor='0'/></part>", "error factor"},
      {"<page leave-out='sumary'/>", "Did you mean \"summary\""},
      {"<title-block><logo>R0lGODlh</logo></title-block>", "not a PNG"},
      {"<title-block><logo>logo.png</logo></title-block>", "base64"},
      {"<conclusion/><conclusion/>", "only once"}};
  for (const auto& [body, cause] : cases) {
    EXPECT_THAT(refusalOfFile("<project><diagram id='d'/>\n" + body + "</project>"), mentions("line 2: ", cause))
        << body;
  }
  EXPECT_THAT(refusalOfFile("<project error-factor='0.9'><diagram id='d'/></project>"), mentions("0.9", "1 or more"));
}

TEST(FormatTwo, PartsCountTowardsTheLimits) {
  const auto users = [](int count) {
    std::string text = "<diagram id='d'><blok/>";
    for (int block = 0; block < count; ++block) text += fmt::format("<block id='b{}' part='p'/>", block);
    return text + "</diagram></project>";
  };
  EXPECT_THAT(refusalOfFile("<project><part id='p' count='600000'/>" + users(2)), mentions("million items"));
  EXPECT_THAT(refusalOfFile("<project><part id='p' note='" + std::string(1 << 20, 'x') + "'/>" + users(65)),
              mentions("parts written out", "64 MB"));
}

TEST(FormatTwo, ABlockThatWasChangedBehindItsPartLosesNothingInASave) {
  Project project = parseProject(fixture("format-2.rbd"), "x");
  findNode(project.diagrams[0], NodeId("a"))->cost = 1;
  findNode(project.diagrams[0], NodeId("b"))->as<Block>()->rating.reset();
  const Project saved = parseProject(projectText(project), "x");
  reconcileParts(project);
  EXPECT_TRUE(saved.diagrams == project.diagrams);
  EXPECT_EQ(blocksUsing(saved, PartId("ups")).size(), 1U);
}

TEST(Logo, OnlyAWholePngWithinTheLimitsIsTaken) {
  const std::string png = parseProject(fixture("format-2.rbd"), "x").titleBlock.logo;
  const auto refusalOfLogo = [](const std::string& bytes) { return refusalOf([&] { checkLogo(bytes); }); };
  for (const std::string& bytes : {png, png + "a", png + "ab"})
    EXPECT_EQ(parseLogo("\n " + logoText(bytes) + "\r\n"), bytes);
  EXPECT_EQ(logoText("light work"), "bGlnaHQgd29yaw==");
  EXPECT_THAT(refusalOfLogo("\xff\xd8\xff"), mentions("not a PNG"));
  EXPECT_THAT(refusalOfLogo(png.substr(0, png.size() - 20)), mentions("cut short"));
  EXPECT_THAT(refusalOfLogo(png + std::string(mostLogoBytes, ' ')), mentions("1024 kB"));
  std::string damaged = png;
  damaged[png.find("IDAT") + 7] ^= 1;
  EXPECT_THAT(refusalOfLogo(damaged), mentions("damaged"));

  // The header's type and data are bytes 12 to 28, and its checksum follows.
  std::string wide = png;
  wide[18] = 0x20;
  boost::crc_32_type checksum;
  checksum.process_bytes(wide.data() + 12, 17);
  for (int byte = 0; byte < 4; ++byte) wide[29 + byte] = static_cast<char>(checksum.checksum() >> (24 - 8 * byte));
  EXPECT_THAT(refusalOfLogo(wide), mentions("8194 × 1", "4000"));
}

TEST(SiteQuantities, AreReadAsPeopleTypeThem) {
  for (const char* text : {"1.5 MW", "1,5MW", "1500 kw", "1 500 KW", "1.5e6 W", "1.5 megawatts", "1,5 МВт"}) {
    EXPECT_EQ(parsePower(text).kilowatts(), 1500) << text;
  }
  EXPECT_TRUE(apparentPowerIn("750 kVA") == Power{750} && !apparentPowerIn("750 kW"));
  EXPECT_EQ(toText(parseTypedDuration("1 month")), "730 h");
  EXPECT_EQ(toText(parseTypedDuration("2 Weeks")), "14 d");
  EXPECT_EQ(toText(parseTypedDuration("20ms")), "20 ms");
  EXPECT_EQ(parseTarget(Measure::Energy, "1.5 MWh").amount, 1500);
  EXPECT_EQ(parseTarget(Measure::Money, "250 000").amount, 250000);
}

TEST(SiteQuantities, EnergyAndMoneyAreShownAsPeopleWouldWriteThem) {
  Results results;
  results.figures[Figure::EnergyNotSupplied] = {3456.7, Method::MarkovChain};
  results.figures[Figure::TotalCost] = {1234567.4, Method::Reduction};
  results.figures[Figure::OutageCostPerYear] = {2345678, Method::Simulation, Interval{2.3e6, 2.39e6}};
  EXPECT_EQ(figureText(results, Figure::EnergyNotSupplied, "EUR"), "3.46 MWh");
  EXPECT_EQ(figureText(results, Figure::TotalCost, "EUR"), "1 234 567 EUR");
  EXPECT_EQ(figureText(results, Figure::OutageCostPerYear), "2 300 000");
  EXPECT_EQ(intervalText(results, Figure::OutageCostPerYear, "zł"), "2 300 000 to 2 390 000 zł");
  EXPECT_EQ(moneyText(-12.345), "−12.3");
  EXPECT_EQ(requirementText({Figure::TotalCost, Bound::AtMost, 250000}, "EUR"), "Total cost ≤ 250 000 EUR");
}

}  // namespace
}  // namespace rbd
