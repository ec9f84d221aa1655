#include "gui/drawing/pages/document.h"

#include "gui/drawing/pages/pagination.h"

namespace rbd {

Document sheetOf(const SolvedProject& solved, const DiagramId& diagram, const std::string& fileName,
                 const Progress& progress) {
  return paginated(sheetManuscript(solved, diagram, progress), solved.project(), fileName);
}

Document pictureOf(const SolvedProject& solved, const DiagramId& diagram, const std::string& fileName,
                   const Progress& progress) {
  return onOnePage(sheetManuscript(solved, diagram, progress), solved.project(), fileName);
}

Document comparisonOf(const SolvedProject& solved, const std::vector<DiagramId>& diagrams, const std::string& fileName,
                      const Progress& progress) {
  return paginated(comparisonManuscript(solved, diagrams, progress), solved.project(), fileName);
}

Document reportOf(const SolvedProject& solved, const std::string& fileName, const Progress& progress) {
  return paginated(studyManuscript(solved, progress), solved.project(), fileName);
}

}  // namespace rbd
