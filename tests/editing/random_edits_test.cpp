#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "fileformat/project_file.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/references.h"
#include "gui/editing/commands/charging.h"
#include "gui/editing/commands/clipboard.h"
#include "gui/editing/commands/diagrams.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/commands/routes.h"
#include "gui/editing/commands/site.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/commands/wires.h"
#include "gui/editing/fields/form.h"
#include "gui/editing/gestures/gesture.h"
#include "gui/editing/palette_items.h"
#include "tests/support/typed_sketch.h"
#include "tests/support/wire_rules.h"

namespace rbd {
namespace {

/// Does anything that the editor lets a user do, with no regard for sense.
class Monkey {
 public:
  explicit Monkey(unsigned seed) : random_(seed) {}

  void act() {
    pickSelection();
    const bool isCrowded = session.scene().shapes.size() > 18;
    const std::function<void()> deeds[] = {
        [&] { insertFragment(session, placementFor(session, Relation(below(5))), anyPart()); },
        [&] { finish(dragPart(session, anyPart())); },
        [&] { finish(dragPart(session, anyPart())); },
        [&] { pasteText(session, clipboard_); },
        [&] { duplicateSelection(session); },
        [&] { deleteSelection(session); },
        [&] { finish(pressAt(session, {anyShape().box.centre()})); },
        [&] { finish(pressAt(session, {anyShape().outPort})); },
        [&] { clipboard_ = selectionAsText(session); },
        [&] { arrangeSelection(session, Arrangement(below(4))); },
        [&] { typeSomething(); },
        [&] { below(2) == 0 ? session.undo() : session.redo(); },
        [&] { tidy(session); },
        [&] { doSomethingRare(); },
        [&] { buildOnSite(); },
        [&] { buildOnSite(); }};
    try {
      deeds[isCrowded ? 5 + below(3) * 2 : below(std::size(deeds))]();
    } catch (const Refusal&) {
      ++refusals;
    }
  }

  Session session;
  int refusals = 0;

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  Shape anyShape() { return session.scene().shapes[below(session.scene().shapes.size())]; }

  Fragment anyPart() {
    const auto items = paletteItems(parts_, session.project(), session.diagram().id);
    return items[below(items.size())].fragment;
  }

  void pickSelection() {
    Selection selection;
    const std::size_t links = session.diagram().links.size();
    if (links > 0 && below(6) == 0) return session.select({.links = {below(links)}});
    for (std::size_t count = 1 + below(2) * below(3); count > 0; --count) addOnce(selection.nodes, anyShape().id);
    session.select(selection);
  }

  void finish(const std::unique_ptr<Gesture>& gesture) {
    if (!gesture) return;
    gesture->moveTo({anyShape().box.centre() + Point{30.0 * double(below(7)) - 90, 30.0 * double(below(7)) - 90}, 1,
                     below(5) == 0});
    gesture->finish();
  }

  void typeSomething() {
    const char* texts[] = {"2", "0.5", "3 y", "750 FIT", "2 of 3", "", "hot", "R&D <b>", "-1", "0"};
    const DataForm form = formOf(session);
    if (form.rows.empty()) return;
    const FormRow& row = form.rows[below(form.rows.size())];
    submit(session, row,
           row.choices.empty() ? texts[below(std::size(texts))] : row.choices[below(row.choices.size())].key);
  }

  void buildOnSite() {
    const char* parts[] = {"load", "load", "diesel", "tie", "switchboard", "battery", "ups", "mains"};
    const std::function<void()> deeds[] = {
        [&] { finish(dragPart(session, fragmentOf(sketches::typed(parts[below(std::size(parts))])))); },
        [&] {
          const Placement where = placementFor(session, Relation(below(5)));
          insertFragment(session, where, fragmentOf(sketches::typed(parts[below(std::size(parts))])));
        },
        [&] { addSecondSideTo(session); },
        [&] {
          const std::vector<NodeIds> choices = standbyChoices(session);
          standSelectionByFor(session, choices[below(choices.size())]);
        },
        [&] { planWork(); }};
    deeds[below(std::size(deeds))]();
  }

  void planWork() {
    NodeIds members = session.selection().nodes;
    std::erase_if(members, [&](const NodeId& id) {
      const Node* node = findNode(session.diagram(), id);
      return !node || !node->behaves<Ageing>();
    });
    if (members.empty()) return;
    session.edit("Plan work", [&](Draft& draft) {
      draft.diagram().plannedWork.push_back(
          {freshNodeId(draft.diagram(), "work"), "", members, {1, TimeUnit::Year}, {1}});
    });
  }

  void doSomethingRare() {
    const std::function<void(Session&)> deeds[] = {
        makeSelectionSubDiagram,
        mirrorSelection,
        mirrorSelection,
        giveSelectionCommonCause,
        wireSelection,
        reverseWires,
        toggleTwoWay,
        duplicateDiagram,
        deleteDiagram,
        [&](Session&) { writeNote(session, {.text = "Note"}); },
        [&](Session&) { nudgeWires(session, {0, 30}); },
        [&](Session&) { alignSelection(session, Alignment(below(6))); },
        [&](Session&) { takeAsCharger(session, anyShape().id, anyShape().id); },
        [&](Session&) { session.show(session.project().diagrams[below(session.project().diagrams.size())].id); }};
    deeds[below(std::size(deeds))](session);
  }

  std::mt19937 random_;
  std::vector<Part> parts_ = standardParts();
  std::string clipboard_;
};

void expectSound(const Diagram& diagram) {
  std::set<NodeId> ids{inId, outId};
  forEachNode(diagram, [&](const Node& node) { EXPECT_TRUE(ids.insert(node.id).second) << node.id.text(); });
  for (const Link& link : diagram.links) {
    EXPECT_NE(link.from, link.to);
    for (const NodeId& end : {link.from, link.to})
      EXPECT_TRUE(ids.contains(end) && !groupOf(diagram, end)) << end.text();
    EXPECT_FALSE(isLoad(diagram, link.from) || (link.bothWays && isLoad(diagram, link.to))) << link.from.text();
  }
  forEachReference(diagram, [&](const NodeReference& reference, const NodeId& id) {
    EXPECT_TRUE(ids.contains(id)) << id.text();
    EXPECT_FALSE(reference.holder && reference.holder->id == id) << id.text();
  });
  for (const PlannedWork& work : diagram.plannedWork) EXPECT_TRUE(ids.insert(work.id).second) << work.id.text();
}

/// A file holds a hot block's rate, and not the choice.
Project asSaved(Project project) {
  for (Node& part : project.parts) part.as<Block>()->staysHot = false;
  for (Diagram& diagram : project.diagrams) {
    forEachNode(diagram, [](Node& node) {
      if (auto* block = node.as<Block>()) block->staysHot = false;
    });
  }
  return project;
}

/// Opens the project again with a numbered comment before each element, and gives their number.
int commentEverything(Session& session) {
  std::string text;
  int count = 0;
  std::istringstream lines(projectText(session.project()));
  for (std::string line; std::getline(lines, line); text += line + '\n') {
    if (std::isalpha(line[line.find('<') + 1]) != 0) text += fmt::format("<!--#{}-->\n", count++);
  }
  session.open(parseProject(text, "random.rbd"));
  return count;
}

TEST(RandomEdits, NoCommentIsEverLostOrDoubled) {
  for (unsigned seed = 1; seed <= 5; ++seed) {
    Monkey monkey(seed);
    for (int step = 0; step < 60; ++step) monkey.act();
    const int count = commentEverything(monkey.session);
    for (int step = 0; step < 100; ++step) {
      monkey.act();
      std::vector<int> seen(count);
      for (const Comment& comment : parseProject(projectText(monkey.session.project()), "random.rbd").comments) {
        if (comment.text.starts_with('#')) ++seen.at(std::stoi(comment.text.substr(1)));
      }
      ASSERT_THAT(seen, testing::Each(1)) << "seed " << seed << ", step " << step;
    }
  }
}

TEST(RandomEdits, UndoSaveAndTidyHoldThroughThousands) {
  constexpr unsigned seeds = 20;
  constexpr int steps = 250;
  for (unsigned seed = 1; seed <= seeds; ++seed) {
    Monkey monkey(seed);
    Session& session = monkey.session;
    const Project first = session.project();
    for (int step = 0; step < steps; ++step) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
      monkey.act();
      expectSound(session.diagram());
      const std::string text = projectText(session.project());
      ASSERT_TRUE(parseProject(text, "random.rbd") == asSaved(session.project()))
          << "after " << session.history().toUndo()->name << ":\n"
          << text;
      ASSERT_FALSE(HasFailure());
    }
    EXPECT_LT(monkey.refusals, steps / 2);

    tidy(session);
    EXPECT_THAT(wireFaults(session.scene(), session.diagram()), testing::IsEmpty()) << "seed " << seed;
    while (session.history().toRedo()) session.redo();
    const Project last = session.project();
    while (session.history().toUndo()) session.undo();
    EXPECT_TRUE(session.project() == first);
    while (session.history().toRedo()) session.redo();
    EXPECT_TRUE(session.project() == last);
  }
}

}  // namespace
}  // namespace rbd
