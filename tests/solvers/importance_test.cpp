#include <gmock/gmock.h>

#include "tests/solvers/solving.h"

namespace rbd {
namespace {

using namespace solving;
using testing::HasSubstr;

double birnbaumOf(const Results& results, const char* id) {
  const auto item = std::ranges::find(results.importance, ItemId(id), &Importance::item);
  return item == results.importance.end() ? NAN : item->birnbaum.value.value_or(NAN);
}

std::string rare(const std::string& id, const std::string& attributes = "") {
  return block(id, rate(1e-7), mean(1), attributes);
}

/// The item "a" beside two rare blocks, and then a poor one.
Results besideALargeOutage(const std::string& item, const std::string& attributes) {
  const std::string rest = rare("b") + rare("c") + chance("p", 0.1) + links("in>a>p>out in>b>p in>c>p");
  return solvedExactly(project(item + rest, attributes), {Figure::Birnbaum});
}

TEST(Importance, KeepsItsDigitsBesideAFarLargerOutage) {
  for (const std::string& item : {rare("a"), standby("a", {rare("first"), rare("second")})}) {
    const Results results = besideALargeOutage(item, "crews='1'");
    EXPECT_TRUE(isClose(birnbaumOf(results, "a"), 0.9 * 2e-14 / (1 + 2e-7 + 2e-14))) << item;
    EXPECT_EQ(results.figures.at(Figure::Birnbaum).remark, "");
  }
}

// Held out of the repairs, one unit leaves three like blocks to the crew. It is critical while just "b" and "c" are
// down.
TEST(Importance, KeepsItsDigitsInABlockWithACount) {
  const Results results = besideALargeOutage(rare("a", "count='2'"), "crews='1'");
  EXPECT_TRUE(isClose(birnbaumOf(results, "a#1"), 0.9 * 2e-14 / (1 + 3e-7 + 6e-14)));
  EXPECT_EQ(results.figures.at(Figure::Birnbaum).remark, "");
}

// With "a" down, and for each hour with all sound, one of "b" and "c" is down for 2e-7 / 1.05 hours, since half of the
// stops by "p" outlast its repair. Both are down for 1e-7 / 2 of that, and "p" for a tenth of all up time.
TEST(Importance, KeepsItsDigitsUnderAStop) {
  const std::string rest = rare("a") + rare("b") + rare("c") + links("in>a>p>out in>b>p in>c>p");
  const Results results =
      solvedExactly(project(block("p", rate(0.1), mean(1)) + rest, "while-down='stop'"), {Figure::Birnbaum});
  const double both = 1e-14 / 1.05;
  EXPECT_TRUE(isClose(birnbaumOf(results, "a"), both / 1.1 / (both + 1.1 * (1 + 2e-7 / 1.05))));
  EXPECT_EQ(results.figures.at(Figure::Birnbaum).remark, "");
  EXPECT_TRUE(
      isClose(birnbaumOf(besideALargeOutage(rare("a"), "while-down='stop'"), "a"), 0.9e-14 / (1 + 2e-7 + 1e-14)));
}

// The cause and each own failure come at 1e-7 /h, and the group matters only while the cause is up.
TEST(Importance, KeepsItsDigitsInAGroupWithACommonCause) {
  const std::string group = standby("a", {block("x", rate(2e-7), mean(1)), block("y", rate(2e-7), mean(1))});
  const Results results = besideALargeOutage(group + "<common-cause id='cause' members='x y' beta='0.5'/>", "");
  EXPECT_TRUE(isClose(birnbaumOf(results, "a"), 0.9e-14 / std::pow(1 + 1e-7, 3)));
}

TEST(Importance, IsPlainlyZeroForABlockThatFeedsNothing) {
  const std::string body = rare("a") + rare("b") + rare("idle") + links("in>a>out in>b>out in>idle");
  const Results results = solvedExactly(project(body, "while-down='stop'"), {Figure::Birnbaum});
  EXPECT_EQ(birnbaumOf(results, "idle"), 0);
  EXPECT_EQ(results.figures.at(Figure::Birnbaum).remark, "");
}

// The cause strikes only blocks that are cut off in the long run. It decides whether "set" is called, and no more.
TEST(Importance, IsNotMadeUpOfTheRoundingOfFailedStarts) {
  const std::string group =
      standby("s", {"<block id='m' same-as='mains'/>", block("set", rate(0.1), mean(1), "start-failure='0.2'")});
  const std::string body = rare("mains") + block("fuse", rate(1e-9), "") + group +
                           "<common-cause id='cause' members='fuse set' beta='0.4'/>" +
                           links("in>mains>out in>fuse>s>out");
  EXPECT_EQ(birnbaumOf(solvedExactly(project(body, "while-down='stop'"), {Figure::Birnbaum}), "cause"), 0);
}

TEST(Importance, SaysWhenItHasLostDigits) {
  const Results results = besideALargeOutage(rare("a", "count='2' test-interval='10'"), "crews='1'");
  const std::string& remark = results.figures.at(Figure::Birnbaum).remark;
  EXPECT_THAT(remark, HasSubstr("off by 2e-11: \"a\""));
  EXPECT_THAT(remark, testing::Not(HasSubstr("\"p\"")));
}

TEST(Importance, TellsWhatIsLeftOfAPairFromALikeBlock) {
  const std::string body = block("pair", rate(0.1), mean(1), "count='2' need='1'") + block("one", rate(0.1), mean(1)) +
                           links("in>pair>out in>one>out");
  const Results results = solvedExactly(project(body, "crews='1'"), {Figure::Birnbaum});
  EXPECT_TRUE(isClose(birnbaumOf(results, "pair#1"), 0.02 / 1.22));
  EXPECT_EQ(results.figures.at(Figure::Birnbaum).remark, "");
}

}  // namespace
}  // namespace rbd
