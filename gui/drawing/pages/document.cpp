#include "gui/drawing/pages/document.h"

#include "graph/language.h"
#include "gui/drawing/pages/pagination.h"

namespace rbd {
namespace {

/// A page may word some of its text only as it is painted, which the window does in a language of its own.
Document keepingLanguage(Document document) {
  for (auto& page : document.pages) {
    page = [paint = std::move(page), language = currentLanguage()](cairo_t* cairo) {
      const InLanguage asMade(language);
      paint(cairo);
    };
  }
  return document;
}

}  // namespace

Document sheetOf(const SolvedProject& solved, const DiagramId& diagram, const std::string& fileName,
                 const Progress& progress) {
  return keepingLanguage(paginated(sheetManuscript(solved, diagram, progress), solved.project(), fileName));
}

Document pictureOf(const SolvedProject& solved, const DiagramId& diagram, const std::string& fileName,
                   const Progress& progress) {
  return keepingLanguage(onOnePage(sheetManuscript(solved, diagram, progress), solved.project(), fileName));
}

Document comparisonOf(const SolvedProject& solved, const std::vector<DiagramId>& diagrams, const std::string& fileName,
                      const Progress& progress) {
  return keepingLanguage(paginated(comparisonManuscript(solved, diagrams, progress), solved.project(), fileName));
}

Document reportOf(const SolvedProject& solved, const std::string& fileName, const Progress& progress) {
  return keepingLanguage(paginated(studyManuscript(solved, progress), solved.project(), fileName));
}

}  // namespace rbd
