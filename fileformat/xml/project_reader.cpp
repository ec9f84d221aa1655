#include <algorithm>
#include <unordered_set>

#include "fileformat/files.h"
#include "fileformat/project_file.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/xml/comments.h"
#include "fileformat/xml/format.h"
#include "fileformat/xml/model.h"
#include "fileformat/xml/study.h"
#include "graph/words.h"
#include "gui/platform/paths.h"

namespace rbd {
namespace {

void readForStudy(const XmlElement& element, Project& project) {
  requireOnlyOne(element);
  if (element.name() == "page") {
    project.page = readPage(element);
  } else if (element.name() == "title-block") {
    project.titleBlock = readTitleBlock(element);
  } else {
    element.allowAttributes({});
    project.conclusion = element.content();
  }
}

Project readRoot(const XmlElement& root) {
  if (root.name() == "opsa-mef") root.refuse(tr("This is an Open-PSA fault tree, not a project: import it."));
  if (root.name() != "project") root.refuse(tr("A project starts with <project>, not {}.", inQuotes(root.name())));
  refuseNewerFormat(root);
  root.allowAttributes({"format", "title", "author", "mission-time", "error-factor", "currency", "draft"});
  checkSize(root);
  Project project{root.text("title"), root.text("author")};
  project.missionTime = root.optional("mission-time", parseDuration).value_or(project.missionTime);
  project.errorFactor = root.optional("error-factor", parseNumber);
  project.currency = root.text("currency");
  const auto children = root.children({"diagram", "requirement", "part", "page", "title-block", "conclusion"});
  project.parts = readSharedParts(root);
  const PartIndex parts(project.parts);
  std::unordered_set<DiagramId> ids;
  for (const XmlElement& child : children) {
    if (child.name() == "diagram") {
      const DiagramId& id = project.diagrams.emplace_back(readDiagram(child, parts)).id;
      if (!ids.insert(id).second) child.refuse(tr("Two diagrams have the id \"{}\".", id.text()));
    } else if (child.name() == "requirement") {
      project.requirements.push_back(readRequirement(child));
    } else if (child.name() != "part") {
      readForStudy(child, project);
    }
  }
  refuseUnderstatedFormat(root);
  if (project.diagrams.empty()) root.refuse(tr("The project has no <diagram>."));
  project.comments = readComments(root);
  return project;
}

pugi::xml_node nthChild(pugi::xml_node parent, const char* name, std::size_t index) {
  pugi::xml_node child = parent.child(name);
  for (; index > 0; --index) child = child.next_sibling(name);
  return child ? child : parent;
}

pugi::xml_node elementOf(const XmlInput& input, const Problem& problem) {
  const auto hasId = [](const std::string& id) {
    return [&id](pugi::xml_node node) { return trimmed(node.attribute("id").value()) == id; };
  };
  const pugi::xml_node root = input.root().node();
  const auto childOfRoot = [&](const char* name, const std::string& id) {
    return root.find_child(
        [&](pugi::xml_node node) { return node.name() == std::string_view(name) && hasId(id)(node); });
  };
  const pugi::xml_node diagram = problem.diagram.empty() ? root : childOfRoot("diagram", problem.diagram.text());
  if (!diagram) return root;
  if (problem.link) return nthChild(diagram, "link", *problem.link);
  if (problem.isOfBlackout) return nthChild(diagram, "blackout", 0);
  if (!problem.culprit) return diagram;
  if (problem.culprit == outId && diagram != root) return nthChild(diagram, "out", 0);
  const auto isCulprit = [&](pugi::xml_node node) {
    return (node.parent() == diagram || isNodeElement(node.name())) && hasId(problem.culprit->text())(node);
  };
  const pugi::xml_node culprit =
      diagram == root ? childOfRoot("part", problem.culprit->text()) : diagram.find_node(isCulprit);
  if (!culprit) return diagram;
  if (problem.transition) return nthChild(culprit, "transition", *problem.transition);
  if (problem.law) return nthChild(culprit, problem.law == LawOf::Life ? "life" : "repair", 0);
  return culprit;
}

std::string reportOn(const XmlInput& input, const std::vector<Problem>& problems) {
  constexpr std::size_t mostShown = 5;
  std::string report;
  for (const Problem& problem : std::span(problems).first(std::min(problems.size(), mostShown))) {
    if (!report.empty()) report += '\n';
    report += tr("{}, line {}: {}", input.fileName(), input.lineOf(elementOf(input, problem)), problem.message);
  }
  if (problems.size() <= mostShown) return report;
  return report + '\n' +
         trCount("There is {} more problem.", "There are {} more problems.", std::ssize(problems) - mostShown);
}

}  // namespace

Project parseProject(std::string_view bytes, const std::string& fileName) {
  const XmlInput input(bytes, fileName);
  Project project = readRoot(input.root());
  if (input.root().flag("draft").value_or(false)) return project;
  auto errors = errorsOf(project);
  std::erase_if(errors, [](const Problem& error) { return error.unfinished; });
  if (!errors.empty()) throw Refusal(reportOn(input, errors));
  return project;
}

Project readProject(const std::filesystem::path& file) { return parseProject(readBytes(file), pathText(file)); }

std::string problemReport(std::string_view bytes, const std::string& fileName, const std::vector<Problem>& problems) {
  return reportOn(XmlInput(bytes, fileName), problems);
}

}  // namespace rbd
