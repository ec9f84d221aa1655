#include "gui/drawing/solution_cache.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "gui/drawing/names.h"
#include "gui/drawing/sub_diagrams.h"

namespace rbd {
namespace {

void keepWhatIsSolved(Node& node) {
  node.position.reset();
  node.source.clear();
  node.note.clear();
  if (auto* model = node.as<StateModel>()) {
    for (State& state : model->states) state.position.reset();
  }
}

Project whatIsSolved(const Project& project, const DiagramId& top) {
  Project kept{.missionTime = project.missionTime, .errorFactor = project.errorFactor};
  std::set<std::string> parts;
  for (const Diagram* used : diagramsWithin(project, top)) {
    Diagram& diagram = kept.diagrams.emplace_back(*used);
    diagram.notes.clear();
    diagram.requirements.clear();
    diagram.inPosition = diagram.outPosition = std::nullopt;
    for (Link& link : diagram.links) link.route.clear();
    keepWhatIsSolved(diagram.out);
    forEachNode(diagram, [&](Node& node) {
      keepWhatIsSolved(node);
      if (node.as<Block>() && node.as<Block>()->part) parts.insert(node.as<Block>()->part->id.text());
    });
    nameTheNameless(diagram);
  }
  for (const Node& part : project.parts) {
    if (parts.contains(part.id.text())) keepWhatIsSolved(kept.parts.emplace_back(part));
  }
  return kept;
}

}  // namespace

std::shared_ptr<Solution> SolutionCache::of(const Project& project, const DiagramId& diagram,
                                            const Premises& premises) {
  auto solved = std::make_shared<const Project>(whatIsSolved(project, diagram));
  const std::lock_guard lock(mutex_);
  auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
    return entry.language == currentLanguage() && entry.premises == premises && entry.solution->diagram() == diagram &&
           entry.solution->project() == *solved;
  });
  if (found == entries_.end())
    found = entries_.insert(
        found, {std::make_shared<Solution>(std::move(solved), diagram, premises), premises, currentLanguage()});
  std::shared_ptr<Solution> solution = found->solution;
  std::rotate(entries_.begin(), found, found + 1);
  dropOldest();
  return solution;
}

// Each load, each language and the what-ifs are counted apart, so that trying some doesn't cost the diagram its own
// solution.
void SolutionCache::dropOldest() {
  std::map<std::tuple<DiagramId, std::optional<NodeId>, bool, Language>, std::size_t> counts;
  std::vector<Entry> kept;
  for (Entry& entry : entries_) {
    const std::optional<NodeId>& load = entry.premises.load;
    const std::size_t alike =
        ++counts[{entry.solution->diagram(), load, entry.premises == Premises{.load = load}, entry.language}];
    const bool isInUse = entry.solution.use_count() > 1;
    if (isInUse || (alike <= mostOfADiagram && kept.size() < mostKept)) kept.push_back(std::move(entry));
  }
  entries_ = std::move(kept);
}

}  // namespace rbd
