#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <utility>

#include "fileformat/project_file.h"
#include "solvers/solve.h"

namespace rbd::solving {

inline const DiagramId top{"d"};

/// `body` goes inside the diagram "d", and `more` after it.
inline Project projectOf(const std::string& body, const std::string& attributes = "", const std::string& more = "",
                         const std::string& mission = "1000") {
  return parseProject("<project format='1' mission-time='" + mission + "'><diagram id='d' " + attributes + ">" + body +
                          "</diagram>" + more + "</project>",
                      "test.rbd");
}

inline std::string wire(const std::string& from, const std::string& to) {
  return "<link from='" + from + "' to='" + to + "'/>";
}

/// Links from `in` through the nodes to `out`.
inline std::string path(std::initializer_list<std::string> nodes) {
  std::string links;
  std::string last = "in";
  for (const std::string& node : nodes) links += "<link from='" + std::exchange(last, node) + "' to='" + node + "'/>";
  return links + "<link from='" + last + "' to='out'/>";
}

inline std::string block(const std::string& id, const std::string& life, const std::string& repair = "",
                         const std::string& attributes = "") {
  return "<block id='" + id + "' " + attributes + "><life " + life + "/>" +
         (repair.empty() ? "" : "<repair " + repair + "/>") + "</block>";
}

inline std::string standby(const std::string& id, std::initializer_list<std::string> branches) {
  std::string text = "<standby id='" + id + "'>";
  for (const std::string& branch : branches) text += "<branch>" + branch + "</branch>";
  return text + "</standby>";
}

inline Results solvedExactly(const Project& project, std::vector<Figure> figures) {
  return solve(project, top, {.figures = std::move(figures), .simulate = Simulate::Never});
}

inline double exactly(const Project& project, Figure figure) {
  const Answer answer = solvedExactly(project, {figure}).figures.at(figure);
  EXPECT_TRUE(answer.value) << infoOf(figure).key << ": " << answer.remark;
  return answer.value.value_or(NAN);
}

inline testing::AssertionResult isClose(double got, double expected, double tolerance = 1e-9) {
  if (got == expected || (std::isfinite(expected) && std::abs(got - expected) <= tolerance * std::abs(expected))) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << testing::PrintToString(got) << " is not " << testing::PrintToString(expected)
                                     << ", by " << got / expected - 1;
}

}  // namespace rbd::solving
