#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstdlib>

#include "fileformat/files.h"
#include "fileformat/open_psa.h"
#include "fileformat/project_file.h"
#include "solvers/solve.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/system_tools.h"

// Pieces of Open-PSA files, and their figures.
namespace rbd::trees {

inline const std::string missionTime = "<system-mission-time/>";
inline const std::string missionYears = "<system-mission-time unit='years'/>";

template <class... Parts>
std::string tag(const std::string& name, const Parts&... parts) {
  return (("<" + name + ">") + ... + parts) + "</" + name + ">";
}
inline std::string file(const std::string& definitions) {
  return "<opsa-mef>\n<define-fault-tree name='tree'>\n" + definitions + "</define-fault-tree></opsa-mef>";
}
inline std::string gate(const std::string& name, const std::string& formula) {
  return fmt::format("<define-gate name='{}'>{}</define-gate>\n", name, formula);
}
inline std::string event(const std::string& name, const std::string& expression) {
  return fmt::format("<define-basic-event name='{}'>{}</define-basic-event>\n", name, expression);
}
inline std::string number(double value) { return fmt::format("<float value='{}'/>", value); }
inline std::string use(const std::string& name) { return fmt::format("<event name='{}'/>", name); }

inline double figureOf(const Project& project, Figure figure, std::size_t diagram = 0) {
  return solve(project, project.diagrams.at(diagram).id, {.figures = {figure}}).figures.at(figure).value.value();
}

/// By way of the saved file, which checks that the diagram is a valid one.
inline Project imported(const std::string& text) {
  return parseProject(projectText(importFaultTree(text, "tree.xml")), "a.rbd");
}
inline double topProbability(const std::string& definitions) {
  return figureOf(imported(file(definitions)), Figure::Unreliability);
}
inline double probabilityOf(const std::string& expression, const std::string& more = "") {
  return topProbability(gate("top", use("e")) + event("e", expression) + more);
}

inline void expectRefusal(const std::string& definitions, const std::string& first, const std::string& second) {
  EXPECT_THAT([&] { importFaultTree(file(definitions), "tree.xml"); },
              testing::ThrowsMessage<Refusal>(testing::AllOf(testing::HasSubstr("tree.xml, line"),
                                                             testing::HasSubstr(first), testing::HasSubstr(second))));
}

inline bool hasScram() { return succeedsIn(ScratchFolder().path(), "scram --version >/dev/null 2>&1"); }

/// The top event's probability at 8760 h, to six digits.
inline double scramFigure(const std::string& text) {
  const ScratchFolder folder;
  replaceFile(folder / "tree.xml", text);
  const std::string command = "scram --bdd --probability true --ccf true tree.xml -o report.xml";
  EXPECT_TRUE(succeedsIn(folder.path(), command));
  const std::string report = readBytes(folder / "report.xml");
  const std::string key = " probability=\"";
  return std::stod(report.substr(report.find(key, report.find("<sum-of-products")) + key.size()));
}

}  // namespace rbd::trees
