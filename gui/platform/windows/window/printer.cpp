#include "gui/platform/printer.h"

#include <algorithm>
#include <memory>
#include <type_traits>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/windows/win32.h"

// After windows.h, which they need.
#include <cderr.h>
#include <commdlg.h>

// From cairo-win32.h, which only a cairo that is built for Windows has.
extern "C" cairo_surface_t* cairo_win32_printing_surface_create(HDC printer);

namespace rbd {
namespace {

[[noreturn]] void refuseJob() { throw Refusal(tr("The printer didn't take the job. Export a PDF instead.")); }

void setPaper(HGLOBAL settings, const PrintJob& job) {
  auto* mode = static_cast<DEVMODEW*>(GlobalLock(settings));
  if (mode == nullptr) return;
  mode->dmFields = (mode->dmFields | DM_ORIENTATION | DM_PAPERSIZE | DM_COPIES) &
                   ~static_cast<DWORD>(DM_PAPERLENGTH | DM_PAPERWIDTH | DM_FORMNAME);
  mode->dmOrientation = job.width > job.height ? DMORIENT_LANDSCAPE : DMORIENT_PORTRAIT;
  mode->dmPaperSize = job.paper == PaperSize::A4   ? DMPAPER_A4
                      : job.paper == PaperSize::A3 ? DMPAPER_A3
                                                   : DMPAPER_LETTER;
  mode->dmCopies = 1;
  GlobalUnlock(settings);
}

/// With no device context if the user cancels. The printer is remembered for the next job.
PRINTDLGW askForPrinter(NativeWindow parent, const PrintJob& job) {
  static PRINTDLGW former{.lStructSize = sizeof(PRINTDLGW), .Flags = PD_RETURNDEFAULT | PD_NOWARNING};
  if (former.hDevMode == nullptr) PrintDlgW(&former);
  setPaper(former.hDevMode, job);
  const auto count = static_cast<WORD>(std::min<std::size_t>(job.pages.size(), 0xfffe));
  PRINTDLGW dialog{.lStructSize = sizeof(PRINTDLGW),
                   .hwndOwner = static_cast<HWND>(parent.handle),
                   .hDevMode = former.hDevMode,
                   .hDevNames = former.hDevNames,
                   .Flags = PD_RETURNDC | PD_NOSELECTION | PD_USEDEVMODECOPIESANDCOLLATE,
                   .nFromPage = 1,
                   .nToPage = count,
                   .nMinPage = 1,
                   .nMaxPage = count,
                   .nCopies = 1};
  const bool isAnswered = PrintDlgW(&dialog);
  const DWORD failure = isAnswered ? 0 : CommDlgExtendedError();
  // One that has failed may be gone for good.
  former.hDevMode = failure == 0 ? dialog.hDevMode : nullptr;
  former.hDevNames = failure == 0 ? dialog.hDevNames : nullptr;
  if (failure == PDERR_NODEFAULTPRN || failure == PDERR_NODEVICES)
    throw Refusal(tr("There is no printer. Export a PDF instead."));
  if (failure != 0 || (isAnswered && dialog.hDC == nullptr)) refuseJob();
  return dialog;
}

void printPage(HDC printer, const PrintJob& job, std::size_t page) {
  constexpr double pointsPerInch = 72;
  const auto measure = [&](int which) { return static_cast<double>(GetDeviceCaps(printer, which)); };
  const double dotsAcross = measure(LOGPIXELSX) / pointsPerInch;
  const double dotsDown = measure(LOGPIXELSY) / pointsPerInch;
  const double scale =
      std::min(measure(PHYSICALWIDTH) / dotsAcross / job.width, measure(PHYSICALHEIGHT) / dotsDown / job.height);
  if (StartPage(printer) <= 0) refuseJob();
  const std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface(
      cairo_win32_printing_surface_create(printer), cairo_surface_destroy);
  const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> cairo(cairo_create(surface.get()), cairo_destroy);
  // The printer's origin is the corner of what it can reach, and not of the sheet.
  cairo_translate(cairo.get(), -measure(PHYSICALOFFSETX), -measure(PHYSICALOFFSETY));
  cairo_scale(cairo.get(), scale * dotsAcross, scale * dotsDown);
  job.pages[page](cairo.get());
  cairo_show_page(cairo.get());
  const bool isDrawn = cairo_status(cairo.get()) == CAIRO_STATUS_SUCCESS;
  cairo_surface_finish(surface.get());
  if (!isDrawn || EndPage(printer) <= 0) refuseJob();
}

}  // namespace

PrintOutcome sendToPrinter(NativeWindow parent, const PrintJob& job) {
  const PRINTDLGW dialog = askForPrinter(parent, job);
  const std::unique_ptr<std::remove_pointer_t<HDC>, decltype(&DeleteDC)> printer(dialog.hDC, DeleteDC);
  if (!printer) return {};
  const bool isRange = (dialog.Flags & PD_PAGENUMS) != 0;
  const std::size_t first = isRange ? std::max<std::size_t>(dialog.nFromPage, 1) - 1 : 0;
  const std::size_t end = isRange ? std::min<std::size_t>(dialog.nToPage, job.pages.size()) : job.pages.size();
  if (first >= end) return {};
  const std::wstring title = toWide(job.title);
  const DOCINFOW document{sizeof(DOCINFOW), title.c_str(), (dialog.Flags & PD_PRINTTOFILE) != 0 ? L"FILE:" : nullptr};
  if (StartDocW(printer.get(), &document) <= 0) {
    // A printer that writes a file asks for its name.
    if (GetLastError() == ERROR_CANCELLED) return {};
    refuseJob();
  }
  try {
    for (std::size_t page = first; page < end; ++page) printPage(printer.get(), job, page);
  } catch (...) {
    AbortDoc(printer.get());
    throw;
  }
  if (EndDoc(printer.get()) <= 0) refuseJob();
  return {.pagesSent = static_cast<int>(end - first)};
}

}  // namespace rbd
