#include "gui/window/actions.h"

#include <algorithm>
#include <stdexcept>

#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/words.h"
#include "gui/drawing/paper/paint_scene.h"
#include "gui/editing/commands/charging.h"
#include "gui/editing/commands/clipboard.h"
#include "gui/editing/commands/diagrams.h"
#include "gui/editing/commands/navigation.h"
#include "gui/editing/commands/parts.h"
#include "gui/editing/commands/positioning.h"
#include "gui/editing/commands/questions.h"
#include "gui/editing/commands/site.h"
#include "gui/editing/commands/structure.h"
#include "gui/editing/commands/wires.h"
#include "gui/window/analysis/analyses.h"
#include "gui/window/design/design_views.h"
#include "gui/window/design/site_dialogs.h"
#include "gui/window/files/exchange.h"
#include "gui/window/files/file_keeper.h"
#include "gui/window/files/library_commands.h"
#include "gui/window/files/printing.h"
#include "gui/window/files/title_block_dialog.h"
#include "gui/window/languages.h"
#include "gui/window/main_frame.h"
#include "gui/window/manual.h"
#include "gui/window/panels/paper_view.h"
#include "gui/window/pickers.h"
#include "gui/window/states/state_dialog.h"
#include "gui/window/widgets/system_clipboard.h"

namespace rbd {
namespace {

using ActionList = std::vector<Action>;

Action checked(Action action, std::function<bool()> isChecked) {
  action.isChecked = std::move(isChecked);
  return action;
}

Action onPaper(Action action) {
  action.needsPaper = true;
  return action;
}

ActionList fileActions(MainFrame& frame) {
  return {
      {"new", tr("&New"), "Ctrl+N", [&] { frame.files().startNew(); }},
      {"open", tr("&Open…"), "Ctrl+O", [&] { frame.files().chooseAndOpen(); }},
      {"save", tr("&Save"), "Ctrl+S", [&] { frame.files().save(); }},
      {"save-as", tr("Save &as…"), "Ctrl+Shift+S", [&] { frame.files().saveAs(); }},
      {"reload", tr("Reload from dis&k"), "", [&] { frame.files().reload(); }, "undo"},
      {"import", tr("&Import parts list or fault tree…"), "", [&] { importFile(frame); }},
      {"read-block-data", tr("Read block data from a &workbook…"), "", [&] { readBlockData(frame); }, "import"},
      {"export", tr("&Export this diagram…"), "Ctrl+E", [&] { exportDiagram(frame); }},
      {"export-workbook", tr("Export an Ex&cel workbook…"), "", [&] { exportWorkbook(frame); }},
      {"export-report", tr("Export the report as P&DF or Word…"), "Ctrl+Shift+E", [&] { exportReport(frame); },
       "report"},
      {"keep-part", tr("Save to my &library…"), "", [&] { keepInLibrary(frame); }, "library"},
      {"forget-part", tr("&Remove a part…"), "", [&] { removeFromLibrary(frame); }, "delete"},
      {"import-library", tr("&Add parts from a file…"), "", [&] { importLibrary(frame); }, "import"},
      {"export-library", tr("&Share as a file…"), "", [&] { exportLibrary(frame); }, "export"},
      {"title-block", tr("Title &block and conclusion…"), "", [&] { runTitleBlockDialog(&frame, frame); }},
      {"page-setup", tr("Page set-&up…"), "", [&] { showPreview(frame, printableInView(frame)); }},
      {"preview", tr("Print pre&view…"), "Ctrl+Shift+P", [&] { showPreview(frame, printableInView(frame)); }},
      {"print", tr("&Print…"), "Ctrl+P", [&] { print(frame, printableInView(frame)); }},
      {"report", tr("Preview &the report…"), "Ctrl+R", [&] { showPreview(frame, Printable::Report); }},
      {"quit", tr("&Quit"), "Ctrl+Q", [&] { frame.Close(); }},
  };
}

ActionList historyActions(MainFrame& frame) {
  Session& session = frame.session();
  const auto undo = [&] {
    if (!session.history().toUndo()) throw Refusal(tr("There is nothing to undo."));
    session.undo();
    frame.say(tr("Undone: {}", session.history().toRedo()->name));
  };
  const auto redo = [&] {
    if (!session.history().toRedo()) throw Refusal(tr("There is nothing to redo."));
    session.redo();
    frame.say(tr("Redone: {}", session.history().toUndo()->name));
  };
  const auto nameOf = [](const History::Step* step) { return step ? step->name : std::string(); };
  return {{.name = "undo",
           .label = tr("&Undo"),
           .shortcut = "Ctrl+Z",
           .run = undo,
           .isEnabled = [&] { return session.history().toUndo() != nullptr; },
           .detail = [&, nameOf] { return nameOf(session.history().toUndo()); }},
          {.name = "redo",
           .label = tr("&Redo"),
           .shortcut = "Ctrl+Y",
           .run = redo,
           .isEnabled = [&] { return session.history().toRedo() != nullptr; },
           .detail = [&, nameOf] { return nameOf(session.history().toRedo()); }}};
}

void copyDrawing(MainFrame& frame) {
  const Scene& scene = frame.session().scene();
  copyPicture(scene.bounds.grown(20), [&](cairo_t* cairo) { paintScene(cairo, scene, lightTheme()); });
  frame.say(tr("The drawing is on the clipboard."));
}

ActionList editActions(MainFrame& frame) {
  Session& session = frame.session();
  return {
      {"cut", tr("Cu&t"), "Ctrl+X",
       [&] {
         copyText(selectionAsText(session));
         deleteSelection(session);
       }},
      {"copy", tr("&Copy"), "Ctrl+C", [&] { copyText(selectionAsText(session)); }},
      {"paste", tr("&Paste"), "Ctrl+V", [&] { pasteText(session, clipboardText()); }},
      {"duplicate", tr("Dup&licate"), "Ctrl+D", [&] { duplicateSelection(session); }},
      {"delete", tr("&Delete"), "Del", [&] { deleteSelection(session); }},
      {"select-all", tr("Select &all"), "Ctrl+A", [&] { selectAll(session); }},
      {"find", tr("&Find…"), "Ctrl+F", [&] { pickAndFind(frame); }},
      {"rename", tr("Re&name"), "F2",
       [&] {
         if (!frame.paper().editSelectedNote()) frame.focusInspector();
       }},
      {"rename-diagram", tr("Re&name"), "",
       [&] {
         session.select({});
         frame.focusInspector();
       },
       "rename"},
      {"copy-picture", tr("Copy the dra&wing"), "Ctrl+Shift+C", [&] { copyDrawing(frame); }},
      {"copy-figures", tr("Copy the fi&gures"), "", [&] { copyFigures(frame); }, "table"},
  };
}

ActionList viewActions(MainFrame& frame) {
  const auto theme = [&](const char* name, const std::string& label, ThemeChoice choice) {
    return checked({name, label, "", [&frame, choice] { frame.setTheme(choice); }},
                   [choice] { return chosenTheme() == choice; });
  };
  return {
      {"zoom-in", tr("Zoom &in"), "Ctrl++", [&] { frame.paper().zoomBy(1.25); }},
      {"zoom-out", tr("Zoom &out"), "Ctrl+-", [&] { frame.paper().zoomBy(0.8); }},
      {"zoom-reset", tr("&Actual size"), "Ctrl+0", [&] { frame.paper().zoomBy(1 / frame.paper().viewport().zoom); }},
      {"fit", tr("&Fit"), "F", [&] { frame.paper().fit(); }},
      checked({"shade", tr("&Shade by share of the downtime"), "",
               [&] { frame.paper().setShading(!frame.paper().isShading()); }},
              [&] { return frame.paper().isShading(); }),
      checked({"mark-points", tr("Mar&k single points"), "F4", [&] { frame.toggleWeakPoints(); }},
              [&] { return frame.marksWeakPoints(); }),
      checked({"panes", tr("Analyses &below the drawing"), "F9", [&] { frame.analyses().toggle(); }},
              [&] { return frame.analyses().IsShown(); }),
      {"next-pane", tr("Go to the next &panel"), "F6", [&] { frame.focusNextPanel(); }, "panes"},
      {"mission-time", tr("&Mission time"), "Ctrl+M", [&] { frame.focusMissionTime(); }, "curves"},
      {"next-tab", tr("&Next diagram"), "Ctrl+PgDn", [&] { frame.stepTab(1); }, "redo"},
      {"previous-tab", tr("P&revious diagram"), "Ctrl+PgUp", [&] { frame.stepTab(-1); }, "undo"},
      theme("theme-system", tr("As the &desktop"), ThemeChoice::System),
      theme("theme-light", tr("&Light"), ThemeChoice::Light),
      theme("theme-dark", tr("Dar&k"), ThemeChoice::Dark),
  };
}

ActionList insertActions(MainFrame& frame) {
  Session& session = frame.session();
  const auto picker = [&](Relation relation) {
    return [&frame, relation] { pickAndInsert(frame, placementFor(frame.session(), relation)); };
  };
  const auto insert = [&](const Fragment& fragment) {
    return [&session, fragment] { insertFragment(session, placementFor(session, Relation::After), fragment); };
  };
  return {
      {"insert", tr("Part in &series…"), "S", picker(Relation::After)},
      {"insert-before", tr("Part in series, be&fore…"), "Shift+S", picker(Relation::Before), "series"},
      {"insert-parallel", tr("Part in &parallel…"), "P", picker(Relation::Parallel), "parallel"},
      {"insert-standby", tr("Part as stand&by…"), "B", picker(Relation::Standby), "standby"},
      {"insert-loose", tr("&Loose part…"), "L", picker(Relation::Loose), "insert"},
      {"wire", tr("&Wire between the two selected"), "W", [&] { wireSelection(session); }},
      {"junction", tr("&Junction"), "J", insert(junctionFragment(1))},
      {"vote", tr("&Vote (k of n)"), "", insert(junctionFragment(2))},
      {"states", tr("State &model"), "", insert(stateModelFragment())},
      {"note", tr("&Note"), "N", [&] { frame.paper().startNote(); }},
      {"new-diagram", tr("New &diagram"), "Ctrl+T", [&] { addDiagram(session); }},
      {"variant", tr("D&uplicate as variant"), "Ctrl+Shift+D", [&] { duplicateDiagram(session); }},
      {"delete-diagram", tr("Dele&te this diagram"), "", [&] { deleteDiagram(session); }},
  };
}

void chargeSelectedBattery(Session& session) {
  const Node* battery = session.selectedNode();
  const auto charger = battery ? chargerBeside(session.diagram(), battery->id) : std::nullopt;
  if (!charger) throw Refusal(tr("Select a battery that is beside its charger, or choose that under “Charged from”."));
  takeAsCharger(session, NodeId(battery->id), *charger);
}

ActionList arrangeActions(MainFrame& frame) {
  Session& session = frame.session();
  const auto make = [&](Arrangement arrangement) {
    return [&session, arrangement] { arrangeSelection(session, arrangement); };
  };
  const auto align = [&](Alignment alignment) { return [&session, alignment] { alignSelection(session, alignment); }; };
  return {
      {"series", tr("&Series"), "Ctrl+1", make(Arrangement::Series)},
      {"parallel", tr("&Parallel"), "Ctrl+2", make(Arrangement::Parallel)},
      {"standby", tr("Stand&by"), "Ctrl+3", make(Arrangement::Standby)},
      {"k-of-n", tr("&k of n"), "Ctrl+4", make(Arrangement::Vote)},
      {"sub-diagram", tr("Make sub-&diagram"), "Ctrl+G", [&] { makeSelectionSubDiagram(session); }},
      {"mirror", tr("&Mirror"), "M",
       [&] {
         mirrorSelection(session);
         frame.say(tr("The same item, drawn again. Drag it to its place."));
       }},
      {"common-cause", tr("&Common cause"), "", [&] { giveSelectionCommonCause(session); }},
      {"charge", tr("C&harge battery from its neighbour"), "C", [&] { chargeSelectedBattery(session); }, "battery"},
      {"second-side", tr("Add a sec&ond side"), "Ctrl+5", [&] { frame.say(addSecondSideTo(session)); }, "parallel"},
      {"stand-by-for", tr("Stand by &for…"), "Shift+B", [&] { pickAndStandBy(frame); }, "standby"},
      {"both-ways", tr("Wire conducts both &ways"), "", [&] { toggleTwoWay(session); }},
      {"reverse", tr("&Reverse wire"), "", [&] { reverseWires(session); }},
      {"tidy", tr("&Tidy"), "T",
       [&] {
         tidy(session);
         frame.paper().fit();
       }},
      {"align-left", tr("&Left edges"), "", align(Alignment::Left)},
      {"align-centre", tr("In a &column"), "", align(Alignment::Centre)},
      {"align-top", tr("&Top edges"), "", align(Alignment::Top)},
      {"align-middle", tr("In a &row"), "", align(Alignment::Middle)},
      {"distribute-across", tr("Distribute &across"), "", align(Alignment::SpreadAcross)},
      {"distribute-down", tr("Distribute &down"), "", align(Alignment::SpreadDown)},
  };
}

void showStateGraph(MainFrame& frame) {
  const Node* node = frame.session().selectedNode();
  const Node* outer = node ? findNode(frame.diagram(), outerId(frame.diagram(), node->id)) : nullptr;
  const bool hasOwn = outer && (outer->as<Standby>() || outer->as<StateModel>());
  if (!hasOwn && !frame.diagram().stopsWhileDown) {
    throw Refusal(
        tr("Select a state model or a standby group first. A whole series has a state graph once “While down” is set "
           "to stop."));
  }
  runStateDialog(&frame, frame, hasOwn ? std::optional(outer->id) : std::nullopt);
}

TimeLinePlayer& timeLineIn(MainFrame& frame) {
  if (!frame.timeLine().isOn())
    throw Refusal(tr("Start a what-if, or click a cause under Weak spots, to get a time line."));
  return frame.timeLine();
}

ActionList analyseActions(MainFrame& frame) {
  Session& session = frame.session();
  const auto toggleWhatIf = [&] { session.setFailed(session.failed() ? std::nullopt : std::optional(Failures())); };
  const auto pane = [&](const char* name, const std::string& label, const char* shortcut, const char* icon = "") {
    return Action{name, label, shortcut, [&frame, name] { frame.showAnalysis(name); }, icon};
  };
  return {
      checked({"compare", tr("&Compare"), "Ctrl+K", [&] { frame.toggleComparison(); }},
              [&] { return frame.isComparing(); }),
      onPaper(checked({"what-if", tr("&What if"), "F5", toggleWhatIf}, [&] { return session.failed().has_value(); })),
      {"restore-all", tr("Restore all"), "", [&] { session.setFailed(Failures()); }},
      {"end-time-line", tr("Finish"), "", [&] { frame.endTimeLine(); }},
      {"play", tr("&Play or pause"), "Shift+F5", [&] { timeLineIn(frame).playOrPause(); }},
      {"previous-moment", tr("A step &back"), "F7", [&] { timeLineIn(frame).step(-1); }},
      {"next-moment", tr("A step &on"), "F8", [&] { timeLineIn(frame).step(1); }},
      {"next-load", tr("Turn to the next loa&d"), "Ctrl+L", [&] { turnToNextLoad(session); }, "redo"},
      {"whole", tr("Back to the whole"), "", [&] { session.turnTo({}); }},
      pane("curves", tr("C&urves"), "Alt+1"),
      pane("figures", tr("Fi&gures"), "Alt+2", "report"),
      pane("weak-spots", tr("Wea&k spots"), "Alt+3"),
      pane("improve", tr("&Improve"), "Alt+4"),
      pane("sweep", tr("Swee&p a parameter"), "Alt+5"),
      pane("risks", tr("Blackout, mone&y and doubt"), "Alt+6"),
      {"formula", tr("&Formula"), "", [&] { frame.showAnalysis("figures/formula"); }},
      pane("table", tr("&Table of blocks"), "Alt+7"),
      pane("problems", tr("Pr&oblems"), "Alt+8"),
      pane("examples", tr("&Examples and recent files"), "Alt+0"),
      {"state-graph", tr("St&ate graph…"), "G", [&] { showStateGraph(frame); }, "states"},
      {"stop", tr("Stop sol&ving"), "Ctrl+H", [&] { frame.results().cancel(); }, "cancel"},
      {"simulate", tr("Check by &simulation…"), "", [&] { runSimulationCheckDialog(&frame, frame); }},
      {"requirements", tr("&Requirements…"), "", [&] { runRequirementsDialog(&frame, frame); }},
      {"battery", tr("&Battery sizing…"), "", [&] { runBatteryDialog(&frame, frame); }},
      {"estimate", tr("Estimate from a failure &log…"), "", [&] { runEstimateDialog(&frame, frame); }},
  };
}

ActionList siteDataActions(MainFrame& frame) {
  Session& session = frame.session();
  const auto selectLike = [&] {
    selectAllLike(session);
    frame.say(trCount("{} block is selected.", "{} blocks are selected.", std::ssize(session.selection().nodes)));
  };
  const auto makePart = [&] {
    makeSelectionPart(session);
    frame.say(tr("Other blocks can now choose it under “Part”, and copies of this one share it."));
  };
  const auto askBlackout = [&] {
    askAboutBlackout(session);
    frame.say(tr("A blackout of {}. Change it in the diagram's fields, on the right.",
                 namesOf(session.diagram(), session.diagram().blackout->members)));
    frame.showAnalysis("risks/blackout");
  };
  const auto askUncertainty = [&] {
    askAboutUncertainty(session);
    frame.say(tr("The error factor is in the diagram's fields, on the right. A block can have its own."));
    frame.showAnalysis("risks/doubt");
  };
  return {
      {"select-like", tr("Select all l&ike this"), "Ctrl+Shift+A", selectLike, "select-all"},
      {"make-part", tr("Mak&e a part"), "", makePart, "library"},
      {"update-part", tr("Update from the li&brary…"), "", [&] { runLibraryUpdateDialog(&frame, frame); }, "import"},
      {"plan-work", tr("P&lan work…"), "Ctrl+Shift+W", [&] { runWorkDialog(&frame, frame); }},
      {"blackout", tr("Ask about a blackout"), "Ctrl+B", askBlackout},
      {"error-factor", tr("Ask &how sure the figures are"), "", askUncertainty, "estimate"},
  };
}

ActionList helpActions(MainFrame& frame) {
  return {
      {"first-design", tr("A &first design"), "", [&] { showManual(&frame, "first-design.md"); }, "help"},
      {"help", tr("&Manual"), "F1", [&] { showManual(&frame, "editor.md"); }},
      {"about", tr("&About PowerRBD"), "", [&] { showAbout(&frame); }},
  };
}

}  // namespace

std::string Action::plainLabel() const {
  std::string plain = label;
  std::erase(plain, '&');
  if (const std::string_view dots = "…"; plain.ends_with(dots)) plain.resize(plain.size() - dots.size());
  return plain;
}

Actions::Actions(MainFrame& frame) {
  for (const auto list : {fileActions, historyActions, viewActions, languageActions, analyseActions, helpActions})
    std::ranges::move(list(frame), std::back_inserter(all_));
  for (const auto list : {editActions, insertActions, arrangeActions, siteDataActions})
    std::ranges::transform(list(frame), std::back_inserter(all_), onPaper);
}

const Action& Actions::named(std::string_view name) const {
  const auto found = std::ranges::find(all_, name, &Action::name);
  if (found == all_.end()) throw std::logic_error("no action is called " + std::string(name));
  return *found;
}

}  // namespace rbd
