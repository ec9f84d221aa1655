#include "gui/editing/session.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "fileformat/project_file.h"
#include "graph/lookup.h"
#include "graph/parts.h"
#include "graph/words.h"
#include "gui/editing/commands/routes.h"

namespace rbd {
namespace {

Project withoutPlaces(Project project) {
  project.page = {};
  project.comments.clear();
  for (Diagram& diagram : project.diagrams) {
    diagram.notes.clear();
    diagram.inPosition = diagram.outPosition = std::nullopt;
    for (Node& node : diagram.nodes) node.position.reset();
    for (Link& link : diagram.links) link.route.clear();
  }
  return project;
}

void keepExisting(NodeIds& ids, const Diagram& diagram) {
  if (ids.empty()) return;
  std::unordered_set<NodeId> existing{inId, outId};
  forEachNode(diagram, [&](const Node& node) { existing.insert(node.id); });
  std::erase_if(ids, [&](const NodeId& id) { return !existing.contains(id); });
}

void keepExisting(Failures& failures, const Diagram& diagram) {
  std::erase_if(failures, [&](const HeldDown& held) { return findNode(diagram, held.node) == nullptr; });
  for (HeldDown& held : failures) {
    const auto* block = findNode(diagram, held.node)->as<Block>();
    if (!block || held.units >= block->count) held.units.reset();
  }
}

void keepIfOneOfSeveral(std::optional<NodeId>& load, const Diagram& diagram) {
  if (!load) return;
  const std::vector<const Node*> loads = loadsOf(diagram);
  if (loads.size() < 2 || std::ranges::count(loads, *load, &Node::id) == 0) load.reset();
}

void fillPlacesFrom(const Scene& scene, Diagram& diagram) {
  std::unordered_map<NodeId, Point> places;
  for (const Shape& shape : scene.shapes) places[shape.id] = shape.box.centre();
  const auto fill = [&](const NodeId& id, std::optional<Point>& position) {
    if (const auto found = places.find(id); !position && found != places.end()) position = found->second;
  };
  for (Node& node : diagram.nodes) fill(node.id, node.position);
  fill(inId, diagram.inPosition);
  fill(outId, diagram.outPosition);
}

}  // namespace

Diagram& Draft::diagram() { return *findDiagram(project, shown); }

Diagram emptyDiagram(const Project& project) {
  std::string name;
  for (std::size_t number = project.diagrams.size() + 1;
       name.empty() || std::ranges::count(project.diagrams, name, &Diagram::name) > 0; ++number) {
    name = tr("Diagram {}", number);
  }
  return {.id = freshDiagramId(project, name), .name = name, .links = {{inId, outId}}};
}

Project emptyProject() {
  Project project{.missionTime = {1, TimeUnit::Year}};
  project.diagrams.push_back(emptyDiagram(project));
  return project;
}

Session::Session() : history_(emptyProject()), shown_(project().diagrams.front().id) {}

const Diagram& Session::diagram() const { return *findDiagram(project(), shown_); }

const Scene& Session::scene() const {
  if (!scene_) scene_ = buildScene(project(), diagram());
  return *scene_;
}

const std::vector<Problem>& Session::problems() const {
  if (!problems_) problems_ = problemsOf(project(), shown_);
  return *problems_;
}

void Session::open(Project project) {
  if (project.diagrams.empty()) project.diagrams.push_back(emptyDiagram(project));
  const std::vector<DiagramId> top = topDiagrams(project);
  shown_ = top.empty() ? project.diagrams.front().id : top.front();
  history_ = History(std::move(project));
  selection_ = {};
  failed_.reset();
  load_.reset();
  scene_.reset();
  problems_.reset();
  onChange(Changed::Project);
}

// A diagram lays itself out until something wired is put in a place of the user's choosing. From then on every
// place is stored, so that nothing jumps.
void Session::settle(Diagram& edited, const Project& project) const {
  if (!isArrangedByHand(edited)) return;
  if (!isArrangedByHand(diagram())) fillPlacesFrom(scene(), edited);
  const bool isPinned = edited.inPosition && edited.outPosition &&
                        std::ranges::all_of(edited.nodes, [](const Node& node) { return node.position.has_value(); });
  if (!isPinned) pinPositions(edited, buildScene(project, edited));
}

void Session::edit(const std::string& name, const std::function<void(Draft&)>& change) {
  const Snapshot before = snapshot();
  Draft draft{*before, shown_, selection_};
  change(draft);
  reconcileParts(draft.project);
  if (draft.project == *before) return select(std::move(draft.selection));
  if (Diagram* edited = findDiagram(draft.project, shown_)) {
    settle(*edited, draft.project);
    keepRoutesInStep(diagram(), *edited);
  }
  keepCommentsInPlace(*before, draft.project);
  history_.push({name, std::make_shared<const Project>(std::move(draft.project)), draft.shown});
  selection_ = std::move(draft.selection);
  arriveFrom(*before, draft.shown);
}

void Session::undo() {
  if (!history_.toUndo()) return;
  const History::Step undone = *history_.toUndo();
  history_.undo();
  selection_ = {selection_.nodes};
  arriveFrom(*undone.project, undone.diagram);
}

void Session::redo() {
  if (!history_.toRedo()) return;
  const Snapshot before = snapshot();
  history_.redo();
  selection_ = {selection_.nodes};
  arriveFrom(*before, history_.toUndo()->diagram);
}

void Session::arriveFrom(const Project& before, const DiagramId& diagram) {
  const DiagramId old = shown_;
  if (findDiagram(project(), diagram)) shown_ = diagram;
  if (!findDiagram(project(), shown_)) shown_ = project().diagrams.front().id;
  scene_.reset();
  problems_.reset();
  const Diagram& now = this->diagram();
  if (shown_ != old) {
    selection_ = {};
    if (failed_) failed_->clear();
  }
  keepExisting(selection_.nodes, now);
  if (failed_) keepExisting(*failed_, now);
  keepIfOneOfSeveral(load_, now);
  std::erase_if(selection_.links, [&](std::size_t index) { return index >= now.links.size(); });
  std::erase_if(selection_.notes, [&](std::size_t index) { return index >= now.notes.size(); });
  if (shown_ != old) return onChange(Changed::Tab);
  onChange(withoutPlaces(before) == withoutPlaces(project()) ? Changed::Drawing : Changed::Model);
}

void Session::show(const DiagramId& diagram) {
  if (diagram == shown_ || !findDiagram(project(), diagram)) return;
  arriveFrom(project(), diagram);
}

void Session::select(Selection selection) {
  keepExisting(selection.nodes, diagram());
  if (selection == selection_) return;
  selection_ = std::move(selection);
  onChange(Changed::Marks);
}

const Node* Session::selectedNode() const {
  const bool isOne = selection_.nodes.size() == 1 && selection_.links.empty() && selection_.notes.empty();
  return isOne ? findNode(diagram(), selection_.nodes.front()) : nullptr;
}

void Session::setFailed(std::optional<Failures> failures) {
  failed_ = std::move(failures);
  onChange(Changed::Model);
}

void Session::turnTo(std::optional<NodeId> load) {
  keepIfOneOfSeveral(load, diagram());
  if (load == load_) return;
  load_ = std::move(load);
  onChange(Changed::Model);
}

}  // namespace rbd
