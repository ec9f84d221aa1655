#pragma once

#include "gui/drawing/pages/document.h"

class wxTopLevelWindow;

namespace rbd {

/// Through the system's print dialog. Gives the number of pages sent, or throws a Refusal.
int sendToPrinter(wxTopLevelWindow& parent, const Document& document, PaperSize paper);

}  // namespace rbd
