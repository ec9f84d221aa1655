#include "gui/batch/commands.h"

#include <csignal>
#include <sstream>

#include "fileformat/files.h"
#include "gui/batch/terminal.h"
#include "tests/batch/running.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

using namespace running;

constexpr const char* failureLog = POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/log-spreadsheet.csv";
constexpr const char* parts = POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/parts-spreadsheet.csv";

class Commands : public testing::Test {
 protected:
  /// Two units in parallel, each down a tenth of the time.
  std::string pair(const std::string& more = "") const {
    return folder.write("pair.rbd", "<project mission-time='9 h'>" + more + R"(
      <diagram id='pair' name='=1+A'><block id='u' diagram='unit' count='2' need='1'/>
        <link from='in' to='u'/><link from='u' to='out'/></diagram>
      <diagram id='unit'><block id='a'><life mean='9'/><repair mean='1'/></block>
        <link from='in' to='a'/><link from='a' to='out'/></diagram></project>)");
  }

  ScratchFolder folder;
};

// The mains is down a tenth of the time, and a share exp(−2) of that is past the autonomy.
TEST_F(Commands, ACriticalityOverOneIsShownInFullBesideTheShare) {
  const std::string file = folder.write("dc.rbd", R"(<project><diagram id='d'>
    <block id='mains'><life mean='9'/><repair mean='1'/></block>
    <block id='b' autonomy='2' charged-from='mains'><life rate='0'/><repair mean='1'/></block>
    <link from='in' to='mains'/><link from='mains' to='out'/><link from='in' to='b'/><link from='b' to='out'/>
    </diagram></project>)");
  EXPECT_THAT(command({"solve", file, "--figures", "criticality"}).out, mentions("7.39", "but 1 goes"));
}

TEST_F(Commands, SolveGivesJsonAtFullPrecision) {
  const Outcome all = command({"solve", pair(), "--json"});
  EXPECT_EQ(all.status, 0);
  EXPECT_EQ(json::parse(all.out)["diagrams"].size(), 2U);
  EXPECT_NEAR(all.first()["kg"], 0.99, 1e-15);
  EXPECT_NEAR(all.first()["mttf_hours"], 13.5, 1e-8);
  EXPECT_EQ(all.first()["methods"]["kg"], "reduction");
  EXPECT_EQ(all.first()["intervals"], json::object());

  const json tables = command({"solve", "--figures", "birnbaum,CUT_SETS", pair(), "--json"}).first();
  EXPECT_NEAR(tables["birnbaum"]["u#1/a"], 0.1, 1e-15);
  EXPECT_THAT(tables["cut_sets"][0].get<std::vector<std::string>>(), testing::UnorderedElementsAre("u#1/a", "u#2/a"));
  EXPECT_FALSE(tables.contains("kg"));

  const json later = command({"solve", pair(), "--diagram", "unit", "--mission-time", "1,5 d", "--json"}).first();
  EXPECT_NEAR(later["reliability"], std::exp(-4), 1e-15);
}

TEST_F(Commands, APrecisionIsReachedHoweverItIsWritten) {
  const auto solved = [&](const std::string& precision) {
    return command({"solve", pair(), "--diagram", "pair", "--figures", "kg", "--simulate", "--json", "--precision",
                    precision})
        .first();
  };
  const json result = solved("0.005");
  const auto [low, high] = result["intervals"]["kg"].get<std::pair<double, double>>();
  EXPECT_LE((high - low) / 2, 0.005 * (1 - result["kg"].get<double>()));
  EXPECT_NEAR(result["kg"], 0.99, high - low);
  EXPECT_EQ(solved("0.5%"), result);
  EXPECT_EQ(solved("0,5 %"), result);
}

TEST_F(Commands, SimulatedFiguresHaveIntervalsAndRepeat) {
  const std::vector<std::string> arguments{"solve", pair(),       "--diagram", "pair", "--figures",
                                           "kg",    "--simulate", "--seed",    "7",    "--json"};
  const json result = command(arguments).first();
  EXPECT_EQ(result["methods"]["kg"], "simulation");
  const auto [low, high] = result["intervals"]["kg"].get<std::pair<double, double>>();
  EXPECT_NEAR(result["kg"], 0.99, high - low);
  EXPECT_EQ(command(arguments).first(), result);
}

TEST_F(Commands, TheTableIsForPeople) {
  EXPECT_THAT(command({"solve", pair()}).out, mentions("=1+A", "unit", "0.9900", "87.6 h", "exact, reduction"));
  EXPECT_EQ(aligned({{"µ電", "b"}, {"abcd\033", "e"}}), "µ電     b\nabcd\ufffd   e\n");
}

TEST_F(Commands, AnUnmetRequirementGivesStatusOne) {
  const std::string file = pair("<requirement figure='kg' at-least='0.95'/>");
  EXPECT_EQ(command({"solve", file}).status, 0);
  const Outcome unit = command({"solve", file, "--diagram", "unit", "--figures", "mttf_hours", "--json"});
  EXPECT_EQ(unit.status, 1);
  EXPECT_EQ(unit.first()["requirements"][0]["met"], false);
  EXPECT_THAT(command({"solve", file, "--diagram", "unit"}).out, mentions("DOES NOT MEET Kg ≥ 0.95"));
}

TEST_F(Commands, BadInputAndUsageGiveStatusTwoAndNoOutput) {
  const std::string unfinished =
      folder.write("u.rbd", "<project>\n<diagram id='d'>\n<block id='fan'/></diagram></project>");
  const std::vector<std::pair<std::vector<std::string>, const char*>> cases{
      {{"solve", unfinished}, "u.rbd, line 3: \"fan\" has no data"},
      {{"export", unfinished, folder / "u.pdf"}, "u.rbd, line 3"},
      {{"solve", folder / "absent.rbd"}, "absent.rbd"},
      {{"solve", pair(), "--diagram", "piar"}, "Did you mean \"pair\""},
      {{"solve", pair(), "--figures", "mttf"}, "Did you mean \"mttf_hours\""},
      {{"solve", pair(), "--mission-time", "8,760"}, "ambiguous"},
      {{"solve", pair(), "--seed", "x"}, "--seed"},
      {{"solve", pair(), "--precision", "5"}, "such as 0.001 or 0.1%"},
      {{"solve", pair(), "--precision", "0%"}, "not between 0 and 1"},
      {{"solve", pair(), "--precision", "fine"}, "not a number"},
      {{"solve", pair(), "--precision=-0.1"}, "negative"},
      {{"solve", pair(), "--jsno"}, "json"},
      {{"solve"}, "FILE"},
      {{"slove"}, "Did you mean \"solve\""},
      {{"export", pair(), folder / "a.doc"}, ".pdf"},
      {{"export", pair(), folder / "absent/a.csv"}, "can't be written"},
      {{"import", parts, folder / "a.csv"}, ".rbd"},
      {{"estimate", failureLog, "--from", "2026-01-01", "--to", "2025-01-01"}, "must end after"},
      {{"battery", "--supply-type", "D", "--grade", "1", "--standby-current", "1"}, "--supply-type"},
      {{"battery", "--supply-type", "A", "--grade", "1", "--standby-current", "-1"}, "negative"}};
  for (const auto& [arguments, cause] : cases) {
    const Outcome outcome = command(arguments);
    EXPECT_TRUE(outcome.status == 2 && outcome.out.empty()) << cause;
    EXPECT_THAT(outcome.errors, mentions(cause));
  }
}

TEST_F(Commands, ExportPicksTheFormatByExtension) {
  for (const auto& [name, mark] : {std::pair("a.PDF", "%PDF"),
                                   {"a.svg", "<svg"},
                                   {"a.png", "PNG"},
                                   {"a.csv", "pair,'=1+A,0.99"},
                                   {"a.xml", "<opsa-mef"}}) {
    EXPECT_EQ(command({"export", pair(), folder / name}).status, 0) << name;
    EXPECT_THAT(readBytes(folder / name), mentions(mark));
  }
}

// Links and modes are of POSIX.
#ifndef _WIN32
TEST_F(Commands, ExportsAndImportsReplaceTheirFileAsASaveDoes) {
  namespace fs = std::filesystem;
  for (const std::string extension : {".pdf", ".svg", ".png", ".csv", ".xml", ".rbd"}) {
    const std::string real = folder.write("węzeł связи" + extension, "old");
    const std::string link = folder / ("łącze" + extension);
    const std::string former = folder / ("former" + extension);
    fs::permissions(real, fs::perms(0640));
    fs::create_symlink(real, link);
    fs::create_hard_link(real, former);
    const bool imports = extension == ".rbd";
    ASSERT_EQ(command({imports ? "import" : "export", imports ? parts : pair(), link}).status, 0) << extension;
    EXPECT_TRUE(fs::is_symlink(link)) << extension;
    EXPECT_EQ(fs::status(real).permissions(), fs::perms(0640)) << extension;
    EXPECT_NE(readBytes(real), "old") << extension;
    EXPECT_EQ(readBytes(former), "old") << "The old file was written over: " << extension;
  }
  EXPECT_NEAR(command({"solve", folder / "łącze.rbd", "--json"}).first()["mttf_hours"], 1e9 / 3000, 1e-3);
}
#endif

TEST_F(Commands, ImportTakesPartsListsAndFaultTrees) {
  ASSERT_EQ(command({"import", parts, folder / "p.rbd"}).status, 0);
  EXPECT_NEAR(command({"solve", folder / "p.rbd", "--json"}).first()["mttf_hours"], 1e9 / 3000, 1e-3);

  const std::string odd = folder.write("odd.csv", "nr;was;dauer\n1;A;8,760");
  ASSERT_EQ(command({"import", odd, folder / "o.rbd", "--columns", "skip,name,mtbf", "--decimal", "point"}).status, 0);
  const json never = command({"solve", folder / "o.rbd", "--json"}).first();
  EXPECT_NEAR(never["mttf_hours"], 8760, 1e-5);
  EXPECT_TRUE(never["mean_up_hours"].is_null());

  ASSERT_EQ(command({"export", pair(), folder / "t.xml"}).status, 0);
  ASSERT_EQ(command({"import", folder / "t.xml", folder / "t.rbd"}).status, 0);
  EXPECT_NEAR(command({"solve", folder / "t.rbd", "--json"}).first()["unavailability"], 0.01, 1e-12);
}

TEST_F(Commands, ImportLeavesOutTheLinesThatItIsToldTo) {
  const std::string list = folder.write("l.csv", "Name;FIT;Qty\nInput;;\nFuse;20;2\nOutput;;\nDiode;15;4\nLED;9;0");
  const Outcome refused = command({"import", list, folder / "l.rbd"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.errors, mentions("line 2", "line 4", "--skip-lines 2,4"));
  EXPECT_THAT(command({"import", list, folder / "l.rbd", "--skip-lines", "2,4"}).errors, mentions("Input", "LED"));
  EXPECT_NEAR(command({"solve", folder / "l.rbd", "--json"}).first()["mttf_hours"], 1e9 / 100, 1e-2);
}

TEST_F(Commands, ARefusalNamesTheFlagThatSettlesIt) {
  const auto importing = [&](const char* list) {
    return command({"import", folder.write("l.csv", list), folder / "l.rbd"}).errors;
  };
  EXPECT_THAT(importing("name;mtbf\nA;8,760"), mentions("8,760", "--decimal comma"));
  EXPECT_THAT(importing("name,colour\nA,red"), mentions("MTBF", "--columns"));
  EXPECT_THAT(importing("name,FIT\nŁódź,1\n\xff,1"), mentions("line 3", "--encoding"));
  const std::string log = folder.write("log.csv", "unit,failed,restored\na,01/02/2025,02/02/2025");
  for (const char* from : {"2025-01-01", "01/03/2024"})
    EXPECT_THAT(command({"estimate", log, "--from", from, "--to", "2026-01-01"}).errors, mentions("--day-first"));
}

TEST_F(Commands, EstimateAndBattery) {
  const json seen = json::parse(
      command({"estimate", failureLog, "--from", "2025-01-01", "--to", "2026-01-01", "--units", "3", "--json"}).out);
  EXPECT_TRUE(seen["failures"] == 3 && seen["mean_up_hours"] == 8758 && seen["mean_down_hours"] == 2) << seen;
  EXPECT_EQ(seen["kg"], 8758. / 8760);
  const json size = json::parse(command({"battery", "--supply-type", "a", "--grade", "3", "--monitored",
                                         "--standby-current", "0,5", "--alarm-current", "2", "--json"})
                                    .out);
  EXPECT_TRUE(size["autonomy_hours"] == 30 && size["recharge_hours"] == 24 && size["capacity_ah"] == 20) << size;
}

TEST_F(Commands, TypeCSaysWhatAYearWouldTake) {
  std::vector<std::string> arguments{"battery", "--supply-type", "C", "--grade", "2", "--standby-current", "1mA"};
  EXPECT_THAT(command(arguments).out, mentions("720 h", "0.9 Ah", "year", "10.95 Ah"));
  arguments.emplace_back("--json");
  const json size = json::parse(command(arguments).out);
  EXPECT_EQ(size["autonomy_hours"], 720);
  EXPECT_NEAR(size["capacity_ah"], 1.25 * 0.720, 1e-12);
  EXPECT_NEAR(size["capacity_for_a_year_ah"], 1.25 * 8.760, 1e-12);
}

TEST_F(Commands, AnEmptyPlaceInColumnsIsAColumnToSkip) {
  const std::string list = folder.write("l.csv", "a,b,c,d\nFan,12,5000,3");
  EXPECT_THAT(command({"import", list, folder / "l.rbd", "--columns", "name,,mtbf"}).errors,
              mentions("\"b\" is not used", "\"d\" is not used"));
  EXPECT_NEAR(command({"solve", folder / "l.rbd", "--json"}).first()["mttf_hours"], 5000, 1e-5);
}

TEST_F(Commands, FlagsSettleTheTwoReadingsOfAList) {
  const std::string out = folder / "l.rbd";
  const auto mttf = [&] { return command({"solve", out, "--json"}).first()["mttf_hours"].get<double>(); };
  const std::string nested = folder.write("n.csv", "Level,Name,FPMH\n1,Board,5\n2,Diode,2\n2,Choke,1");
  EXPECT_THAT(command({"import", nested, out}).errors, mentions("--keep-lines 2", "--skip-lines 2"));
  ASSERT_EQ(command({"import", nested, out, "--keep-lines", "2"}).status, 0);
  EXPECT_NEAR(mttf(), 1e6 / 8, 1e-3);
  const std::string drives = folder.write("d.csv", "Model,AFR\nDrive,0.5");
  EXPECT_THAT(command({"import", drives, out}).errors, mentions("0.5 failures a year", "0.5 % a year", "--rate-unit"));
  ASSERT_EQ(command({"import", drives, out, "--rate-unit", "%/y"}).status, 0);
  EXPECT_NEAR(mttf(), 200 * 8760, 1e-2);
  ASSERT_EQ(command({"import", drives, out, "--rate-unit", "per year"}).status, 0);
  EXPECT_NEAR(mttf(), 2 * 8760, 1e-4);
  ASSERT_EQ(command({"import", folder.write("f.csv", "name,rate\nA,2000"), out, "--rate-unit", "FIT"}).status, 0);
  EXPECT_NEAR(mttf(), 5e5, 1e-2);
  EXPECT_THAT(command({"import", folder.write("y.csv", "name,rate,mttr\nLine,0.5,8"), out}).errors,
              mentions("Warning", "Line", "80 % of the time"));
}

TEST_F(Commands, EstimateTakesTheColumnsAndRowsThatItIsTold) {
  const std::string log = folder.write("log.csv", "a,b,c,e\n7,P,2025-03-02 08:00,90\n8,Q,2025-03-04 08:00,30\n9,Q,?,1");
  const auto estimating = [&](std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"estimate", log, "--from", "2025-03-01", "--to", "2025-04-01", "--json"});
    return command(flags);
  };
  EXPECT_THAT(estimating({}).errors, mentions("--columns"));
  const std::string columns = "--columns=,unit,failed,duration";
  EXPECT_THAT(estimating({columns}).errors, mentions("hours, minutes or seconds", "--duration-unit"));
  EXPECT_THAT(estimating({columns, "--duration-unit", "min"}).errors, mentions("--skip-lines 4"));
  const json seen = json::parse(estimating({columns, "--duration-unit", "min", "--skip-lines", "4"}).out);
  EXPECT_TRUE(seen["units"] == 2 && seen["mean_down_hours"] == 1 && seen["mean_up_hours"] == 743) << seen;
}

TEST_F(Commands, ATreeMayComeInSeveralFiles) {
  const std::string tree = folder.write("tree.xml", R"(<opsa-mef><define-fault-tree name="t"><define-gate name="top">
    <and><basic-event name="a"/><basic-event name="b"/></and></define-gate></define-fault-tree></opsa-mef>)");
  const std::string data = folder.write("data.xml", R"(<opsa-mef><model-data>
    <define-basic-event name="a"><float value="0.1"/></define-basic-event>
    <define-basic-event name="b"><float value="0.2"/></define-basic-event></model-data></opsa-mef>)");
  const std::string out = folder / "t.rbd";
  ASSERT_EQ(command({"import", tree, "--tree-units", "convert", data, out}).status, 0);
  EXPECT_NEAR(command({"solve", out, "--json"}).first()["unavailability"], 0.02, 1e-12);
  EXPECT_THAT(command({"import", tree, parts, out}).errors, mentions("parts list by itself"));
  EXPECT_THAT(command({"import", out}).errors, mentions("OUT"));
  const std::string galileo = folder.write("s.dft", "toplevel \"A\";\n\"A\" wsp \"B\" \"C\";");
  EXPECT_THAT(command({"import", galileo, out}).errors, mentions("Galileo", "Open-PSA"));
}

TEST_F(Commands, HelpVersionAndTheEditor) {
  EXPECT_THAT(command({"--help"}).out, mentions("Examples", "estimate"));
  EXPECT_THAT(command({"solve", "--help"}).out, mentions("--simulate", "states_long_run"));
  EXPECT_THAT(command({"--version"}).out, testing::MatchesRegex("PowerRBD [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  EXPECT_FALSE(command({}).status || command({"site.rbd"}).status);
}

TEST_F(Commands, CtrlCCancelsTheWork) {
  std::ostringstream ignored;
  const Watch watch({ignored, ignored}, "");
  EXPECT_FALSE(watch.progress().isCancelled());
  std::raise(SIGINT);
  EXPECT_THROW(watch.progress().advance(0.5), Cancelled);
}

}  // namespace
}  // namespace rbd
