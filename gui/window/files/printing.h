#pragma once

namespace rbd {

class MainFrame;

enum class Printable { Sheet, Comparison, Report };

/// The comparison while that is shown, else the diagram's sheet.
Printable printableInView(const MainFrame& frame);

/// Straight to the system's print dialog.
void print(MainFrame& frame, Printable what);
/// The pages, with their set-up beside them.
void showPreview(MainFrame& frame, Printable what);

}  // namespace rbd
