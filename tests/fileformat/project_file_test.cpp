#include "fileformat/project_file.h"

#include <fmt/core.h>

#include "fileformat/files.h"
#include "graph/lookup.h"
#include "tests/support/recode.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"

namespace rbd {
namespace {

constexpr const char* fixtures = POWERRBD_SOURCE_DIR "/tests/fileformat/fixtures/";

std::string fixture(const char* name) { return readBytes(std::string(fixtures) + name); }

/// The body starts on line 3.
std::string inDiagram(const std::string& body) {
  return "<project format='1'>\n<diagram id='d'>\n" + body + "\n</diagram></project>";
}

std::string refusalOfFile(const std::string& bytes) {
  return refusalOf([&] { parseProject(bytes, "x.rbd"); });
}

TEST(ProjectFile, AnIdIsNeverChangedOnItsWayIn) {
  for (const char* body : {"<block id='a\x1e'/>", "<common-cause id='c' beta='0.1' members='a\x1e b'/>"}) {
    EXPECT_THAT(refusalOfFile(inDiagram(body)), mentions("line 3", "a\ufffd", "control character"));
  }
}

TEST(ProjectFile, FilesOfFormatOneOpenAndSaveUnchanged) {
  for (const char* name : {"format-1.rbd", "format-1-draft.rbd"}) {
    EXPECT_EQ(projectText(parseProject(fixture(name), name)), fixture(name));
  }
}

TEST(ProjectFile, EachElementMeansWhatItSays) {
  const Project project = parseProject(fixture("format-1.rbd"), "x");
  const Diagram& site = project.diagrams[0];
  const auto block = [&](const char* id) { return *findNode(site, NodeId(id))->as<Block>(); };
  EXPECT_EQ(project.author, "R&D <Łódź>");
  EXPECT_EQ(project.missionTime.hours(), 43800);
  EXPECT_EQ(project.page, (PageSetup{PaperSize::A3, false, false}));
  EXPECT_EQ(site.requirements[0], (Requirement{Figure::MeanDown, Bound::AtMost, 30, TimeUnit::Minute}));
  EXPECT_TRUE(site.stopsWhileDown && site.crews == 2 && site.links[6].bothWays && !site.links[5].bothWays);
  EXPECT_EQ(site.inPosition, (Point{-40, 80.5}));
  EXPECT_EQ(block("genset"), (Block{.behaviour = Ageing{ByMean{{4545}}, Lognormal{{4.3}, {90, TimeUnit::Minute}}},
                                    .dormantRate = Rate{1.5, RateUnit::Fpmh},
                                    .startFailure = Probability{0.01}}));
  EXPECT_EQ(block("battery"),
            (Block{.behaviour = Ageing{Weibull{3.5, {5, TimeUnit::Year}}, ByMean{{24, TimeUnit::Bare}}},
                   .autonomy = Duration{4},
                   .chargedFrom = NodeId("module")}));
  EXPECT_TRUE(block("module").count == 4 && block("module").need == 3 && block("module").testInterval->hours() == 720);
  EXPECT_EQ(site.commonCauses[1].members, (std::vector{NodeId("fan one"), NodeId("module")}));
  EXPECT_EQ(findNode(site, NodeId("device"))->as<StateModel>()->states[1].level, Level::Degraded);
}

TEST(ProjectFile, AnyTextSurvives) {
  Project project = parseProject(inDiagram("<block id='a'/>"), "x");
  for (const char* text : {" lead and trail ", "\n", "a\r\nb\tc", "]]> <!-- &amp; '\"", "µλ 電源 🔋", ""}) {
    project.title = project.diagrams[0].nodes[0].note = text;
    project.diagrams[0].notes = {{text}};
    EXPECT_TRUE(parseProject(projectText(project), "x") == project) << text;
  }
  project.title = "bell\a and \xff";
  EXPECT_EQ(parseProject(projectText(project), "x").title, "bell\ufffd and \ufffd");
}

TEST(ProjectFile, AProjectThatWouldNotOpenDoesNotReplaceOneThatDoes) {
  const ScratchFolder folder;
  const auto file = toPath(folder.write("Łódź узел.rbd", inDiagram("")));
  Project project = readProject(file);
  project.diagrams[0].links.push_back({inId, NodeId("nowhere")});
  EXPECT_THAT(refusalOf([&] { saveProject(project, file); }), mentions("not saved", "nowhere"));
  EXPECT_EQ(readBytes(file), inDiagram(""));
}

TEST(ProjectFile, EncodingsAndLineEndsGiveTheSameProject) {
  const auto file = [](const char* encoding, const char* name) {
    return fmt::format("<?xml version='1.0' encoding='{}'?>\r\n<project title='{}'>\r\n<diagram id='d'/></project>\r\n",
                       encoding, name);
  };
  const std::vector<std::pair<const char*, const char*>> cases{
      {"windows-1250", "Główny ś"}, {"ISO-8859-2", "Główny ś"}, {"Windows-1251", "Узел"}, {"iso-8859-1", "Gerät µ"},
      {"UTF-16", "Узел ś"},         {"UTF-16LE", "Узел"},       {"UTF-16BE", "Узел"},     {"UTF-32", "ś"}};
  for (const auto& [encoding, name] : cases) {
    EXPECT_EQ(parseProject(recoded(file(encoding, name), encoding), "x").title, name) << encoding;
    EXPECT_EQ(parseProject(recoded("\r\n " + file(encoding, name), encoding), "x").title, name) << encoding;
  }
  EXPECT_EQ(parseProject("\ufeff" + file("windows-1250", "ś"), "x").title, "ś");
  EXPECT_EQ(parseProject(file("UTF-16", "ś"), "x").title, "ś");
  EXPECT_THAT(refusalOfFile(recoded(file("UTF-8", "Główny"), "windows-1250")), mentions("line 2", "encoding"));
  EXPECT_THAT(refusalOfFile(file("latin\xff-1", "")), mentions("latin\ufffd-1", "unknown"));
  EXPECT_THAT(refusalOfFile(file("klingon", "")), mentions("klingon", "unknown"));
}

TEST(ProjectFile, StraySpacesAndLetterCaseChangeNothing) {
  const auto typed = inDiagram(
      "<block id=' a\u00a0'><life law='Weibull ' shape='1,5' scale=' 2\u00a0Y'/></block><link from='in ' to='a' "
      "both-ways='TRUE'/>");
  const auto clean = inDiagram(
      "<block id='a'><life law='weibull' shape='1.5' scale='2 y'/></block><link from='in' to='a' both-ways='true'/>");
  EXPECT_TRUE(parseProject(typed, "x") == parseProject(clean, "x"));
}

TEST(ProjectFile, BadInputNamesTheLineTheTextAndTheCause) {
  const std::string life = "<life rate='1'/></block>";
  const std::vector<std::array<std::string, 3>> cases{
      {"<block id='a'><life rate='-1e-6'/></block>", "-1e-6", "negative"},
      {"<block id='a'><life mean='NaN'/></block>", "NaN", "not a number"},
      {"<block id='a'><life mean='Infinity'/></block>", "Infinity", "not a finite"},
      {"<block id='a'><life mean='9 weeks'/></block>", "9 weeks", "unknown unit"},
      {"<block id='a'><life mean='8,760'/></block>", "8,760", "ambiguous"},
      {"<block id='a'><life mean='0'/></block>", "\"a\"", "above 0"},
      {"<block id='a'><life rate='1' mean='2'/></block>", "rate", "doesn't go"},
      {"<block id='a'><life shape='2' scale='2'/></block>", "shape", "weibull"},
      {"<block id='a'><life law='weibul' shape='2' scale='2'/></block>", "weibul", "Did you mean \"weibull\""},
      {"<block id='a'><life law='weibull' shape='0' scale='2'/></block>", "shape", "above 0"},
      {"<block id='a'><life rate='1' rate='2'/></block>", "rate", "twice"},
      {"<block id='a'><life rate='1'/>" + life, "<life>", "only one"},
      {"<block id='a'><repair mean='1'/></block>", "<repair>", "needs a <life>"},
      {"<block id='a'><repiar mean='1'/>" + life, "repiar", "Did you mean \"repair\""},
      {"<block id='a' cuont='2'>" + life, "cuont", "Did you mean \"count\""},
      {"<block id='a'><probability failed='1.5'/></block>", "1.5", "over 1"},
      {"<block id='a' count='2' need='3'>" + life, "need of 3", "count, 2"},
      {"<block id='a' count='1000001'>" + life, "limit", "million"},
      {"<block id='a' autonomy='1' charged-from='b'>" + life, "\"b\"", "doesn't exist"},
      {"<block id='a' charged-from='in'>" + life, "\"a\"", "no autonomy"},
      {"<block id='a'>4 h</block>", "4 h", "doesn't belong"},
      {"<block/>", "<block>", "\"id\""},
      {"<junction id='j'/><block id='j'/>", "\"j\"", "already used"},
      {"<junction id='out'/>", "\"out\"", "already used"},
      {"<block id='m' count='2'/><block id='m#1'/>", "m#1", "name of an item"},
      {"<block id='rectifier'/><link from='in' to='rectifer'/>", "rectifer", "Did you mean \"rectifier\""},
      {"<block id='a' diagram='d'/>", "\"d\"", "contains itself"},
      {"<block id='a' diagram='e'/>", "\"e\"", "doesn't exist"},
      {"<block id='a' same-as='b'/><block id='b' same-as='a'/>", "\"a\"", "contains itself"},
      {"<standby id='s'><branch><block id='a' same-as='s'/></branch></standby>", "\"a\"", "contains itself"},
      {"<standby id='s' need='2'><branch><block id='a'/></branch></standby>", "need of 2", "branches"},
      {"<standby id='s'><branch><block id='a'/></branch></standby><link from='a' to='out'/>", "\"a\"",
       "inside a standby"},
      {"<states id='s' start='x'><state id='u' level='up'/></states>", "\"x\"", "doesn't exist"},
      {"<states id='s' start='u'><state id='u' level='up'/><transition from='u' to='x' rate='1'/></states>", "\"x\"",
       "doesn't exist"},
      {"<common-cause id='c' members='a' beta='0.1'/>", "\"a\"", "doesn't exist"},
      {"<block id='a'><life law='fixed' mean='1'/></block><common-cause id='c' members='a' beta='0.1'/>", "\"a\"",
       "constant failure rate"},
      {"<requirement figure='cut_sets' at-most='1'/>", "cut_sets", "single value"},
      {"<requirement figure='kg' at-least='99'/>", "99", "over 1"},
      {"<block id='a'></blok>", "</blok>", "mismatch"},
      {"<block id='a'><life mean=“9 h”/></block>", "<life mean=“9 h”", "not well-formed"},
      {"</diagram><diagram id='d'>", "\"d\"", "Two diagrams"}};
  for (const auto& [body, text, cause] : cases) {
    EXPECT_THAT(refusalOfFile(inDiagram(body)), mentions("x.rbd, line 3: ", text, cause)) << body;
  }
  EXPECT_THAT(refusalOfFile(inDiagram("<block id='a'\r\n\r\n cost='x'/>")), mentions("line 5"));
  EXPECT_THAT(refusalOfFile(inDiagram("<block id='a'>\n<life rate='1'/>\n<repair mean='0'/></block>")),
              mentions("line 5"));
  EXPECT_THAT(refusalOfFile(" \n"), mentions("x.rbd", "empty"));
  EXPECT_THAT(refusalOfFile("<project format='3' novelty='1'/>"), mentions("format 3", "newer"));
  EXPECT_THAT(refusalOfFile(inDiagram("") + "\n<project/>"), mentions("line 5", "after the end"));
}

TEST(ProjectFile, AFileCutShortAnywhereIsRefused) {
  const std::string whole = fixture("format-1.rbd");
  for (std::size_t length = 0; length + 1 < whole.size(); ++length) {
    ASSERT_THAT(refusalOfFile(whole.substr(0, length)), mentions("x.rbd, line ")) << length;
  }
  EXPECT_THAT(refusalOfFile(whole.substr(0, whole.find("<junction"))), mentions("cut short"));
  EXPECT_THAT(refusalOfFile(recoded(whole, "UTF-16").substr(0, 301)), mentions("x.rbd, line 3", "cut short"));
}

std::string nested(int levels, int copies) {
  std::string text = "<project>";
  for (int level = 0; level < levels; ++level) {
    text += fmt::format("<diagram id='d{}'>", level);
    for (int copy = 0; copy < copies; ++copy) text += fmt::format("<block id='b{}' diagram='d{}'/>", copy, level + 1);
    text += "</diagram>\n";
  }
  return text + fmt::format("<diagram id='d{}'><block id='a'/></diagram></project>", levels);
}

TEST(ProjectFile, LimitsAreFoundBeforeTheBlocksAreRead) {
  const std::string misspelt = "<blok/>";
  for (const char* count : {"2000000", "2e6", "2 000 000"}) {
    EXPECT_THAT(refusalOfFile(inDiagram(misspelt + "<block id='a' count='" + count + "'/>")),
                mentions("million items"));
  }
  std::string deep = nested(101, 1);
  EXPECT_THAT(refusalOfFile(deep.insert(deep.find("<block"), misspelt)), mentions("100 levels"));
}

TEST(ProjectFile, ADraftPastTheLimitsOpensToBePutRight) {
  for (const auto& [text, limit] : {std::pair(nested(101, 1), "100 levels"), {nested(20, 2), "million items"}}) {
    const Project draft = parseProject("<project draft='true'" + text.substr(text.find('>')), "x");
    EXPECT_THAT(errorsOf(draft), testing::Contains(testing::Field(&Problem::message, mentions(limit))));
  }
  const std::string endless = nested(1001, 1);
  EXPECT_THAT(refusalOfFile("<project draft='true'" + endless.substr(endless.find('>'))), mentions("100 levels"));
}

TEST(ProjectFile, LimitsHoldExactly) {
  EXPECT_EQ(parseProject(nested(100, 1), "x").diagrams.size(), 101U);
  EXPECT_THAT(refusalOfFile(nested(101, 1)), mentions("100 levels"));
  EXPECT_THAT(refusalOfFile(nested(20000, 1)), mentions("100 levels"));
  EXPECT_EQ(parseProject(nested(6, 10), "x").diagrams.size(), 7U);
  EXPECT_THAT(refusalOfFile(nested(20, 2)), mentions("million items"));
  EXPECT_THAT(refusalOfFile(nested(99, 2)), mentions("million items"));
  std::string deep;
  for (int level = 0; level < 200000; ++level) deep += "<block>";
  EXPECT_THAT(refusalOfFile(inDiagram(deep)), mentions("x.rbd, line "));

  const ScratchFolder folder;
  const std::string huge = folder.write("huge.rbd", "");
  std::filesystem::resize_file(huge, mostFileBytes + 1);
  EXPECT_THAT(refusalOf([&] { readProject(huge); }), mentions("huge.rbd", "64 MB"));
}

TEST(ProjectFile, UnfinishedWorkOpensAndIsListedErrorsFirst) {
  const Project project = parseProject(inDiagram("<junction id='j'/><block id='a'/><states id='s'/>"), "x");
  const auto problems = problemsOf(project, DiagramId("d"));
  ASSERT_GE(problems.size(), 3U);
  EXPECT_TRUE(problems[0].unfinished && problems[0].culprit == NodeId("a"));
  EXPECT_TRUE(problems[1].unfinished && problems[1].culprit == NodeId("s"));
  EXPECT_EQ(problems[2].severity, Severity::Warning);
  EXPECT_THAT(projectText(project), testing::Not(mentions("draft")));
}

}  // namespace
}  // namespace rbd
