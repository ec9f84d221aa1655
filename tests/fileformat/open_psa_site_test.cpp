#include <string>
#include <utility>
#include <vector>

#include "tests/fileformat/open_psa_trees.h"
#include "tests/support/model_text.h"
#include "tests/support/refusals.h"

namespace rbd {
namespace {

using namespace text;

/// Down a tenth of the time.
std::string unit(const std::string& id, const std::string& attributes = "") {
  return block(id, mean(9), mean(1), attributes);
}

double topOfExported(const std::string& body) {
  return trees::figureOf(trees::imported(faultTreeText(project(body), top)), Figure::Unavailability);
}

std::string refusalOfExport(const std::string& body) {
  return refusalOf([&] { faultTreeText(project(body), top); });
}

TEST(OpenPsaExport, TheTopEventIsThatAnyLoadIsDown) {
  const std::string body = unit("a") + unit("b") + unit("c") + "<load id='x'/>" + links("in>a>x in>b>x in>c>out");
  EXPECT_NEAR(topOfExported(body), 1 - 0.99 * 0.9, 1e-14);
  EXPECT_THAT(faultTreeText(project(body), top), mentions("A load is down"));
}

TEST(OpenPsaExport, RatingsDecideHowManyMustWork) {
  const std::string modules = unit("m", "count='3' rating='100 kW'") + links("in>m>out");
  EXPECT_NEAR(topOfExported(modules), 0.001, 1e-14);
  EXPECT_NEAR(topOfExported(modules + "<out demand='150 kW'/>"), 0.001 + 3 * 0.01 * 0.9, 1e-14);
  // The large set alone will do, or else both small ones.
  EXPECT_NEAR(
      topOfExported(unit("large", "rating='200 kW'") + unit("small", "count='2' rating='100 kW'") +
                    "<junction id='bus'/><load id='x' demand='120 kW'/><load id='y' demand='60 kW' priority='2'/>" +
                    links("in>large>bus>x in>small>bus>y")),
      0.1 * (1 - 0.81), 1e-14);
}

TEST(OpenPsaExport, AStandbyGroupIsAnEventOnlyIfItPassesAllOrNothing) {
  const auto site = [](const std::string& spare) {
    return standby("s", {unit("a", "rating='100 kW'"),
                         unit("b", "dormant-rate='0.111111111111111111' rating='" + spare + "'")}) +
           "<out demand='80 kW'/>" + links("in>s>out");
  };
  EXPECT_NEAR(topOfExported(site("90 kW")), 0.01, 1e-12);
  EXPECT_THAT(refusalOfExport(site("50 kW")), mentions("\"s\"", "part of the demand"));
}

TEST(OpenPsaExport, WhatDependsOnTimeIsRefusedWithItsReason) {
  const std::string wired = unit("a") + links("in>a>out in>b>out");
  const std::vector<std::pair<std::string, std::string>> cases{
      {unit("b", "standby-for='a'"), "\"b\" stands by"},
      {standby("b", {unit("c"), unit("d", "transfer-time='1 s'")}), "\"d\" has a transfer time"},
      {unit("b") + "<out ride-through='1 s'/>", "ride-through"},
      {unit("b") + "<maintenance id='w' members='a' every='9' duration='1'/>", "\"w\" keeps to a calendar"},
      {unit("b", "count='2' autonomy-per-unit='1' charged-from='a'"), "runs down"},
      {unit("b", "rating='1 kW' autonomy='1'") + "<out demand='1 kW'/>", "runs down"}};
  for (const auto& [more, reason] : cases)
    EXPECT_THAT(refusalOfExport(wired + more), mentions("No fault tree", reason));
}

}  // namespace
}  // namespace rbd
