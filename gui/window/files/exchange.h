#pragma once

// Files other than the project's own, and the figures for other programs.
namespace rbd {

class MainFrame;

/// A parts list joins the project as a diagram; a fault tree, from one file or several, opens as a project of its own.
void importFile(MainFrame& frame);
/// From an exported workbook, as one undo step, after a preview of what changes.
void readBlockData(MainFrame& frame);
void exportDiagram(MainFrame& frame);
void exportWorkbook(MainFrame& frame);
void exportReport(MainFrame& frame);
void copyFigures(MainFrame& frame);

}  // namespace rbd
