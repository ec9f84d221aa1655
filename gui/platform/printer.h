#pragma once

#include <functional>
#include <span>
#include <string>

#include "graph/project.h"
#include "gui/platform/desktop.h"

namespace rbd {

struct PrintJob {
  std::string title;
  PaperSize paper;
  /// In points, the unit that a page draws in. A page has margins of its own, and is scaled to the whole sheet.
  double width;
  double height;
  std::span<const std::function<void(cairo_t*)>> pages;
};

struct PrintOutcome {
  int pagesSent = 0;
  /// The dialog was left by its Preview button.
  bool wantsPreview = false;
};

/// Through the system's print dialog. Throws a Refusal.
PrintOutcome sendToPrinter(NativeWindow parent, const PrintJob& job);

}  // namespace rbd
