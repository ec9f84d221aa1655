#include "gui/platform/printer.h"

#include <gtk/gtk.h>

#include <algorithm>

#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/linux/window/gtk_owned.h"

namespace rbd {
namespace {

struct Job {
  const PrintJob& document;
  PrintOutcome outcome;
};

Owned<GtkPageSetup> setupFor(const PrintJob& document) {
  const PaperSize paper = document.paper;
  Owned<GtkPageSetup> setup(gtk_page_setup_new());
  GtkPaperSize* size = gtk_paper_size_new(paper == PaperSize::A4   ? GTK_PAPER_NAME_A4
                                          : paper == PaperSize::A3 ? GTK_PAPER_NAME_A3
                                                                   : GTK_PAPER_NAME_LETTER);
  gtk_page_setup_set_paper_size(setup.get(), size);
  gtk_paper_size_free(size);
  if (document.width > document.height) gtk_page_setup_set_orientation(setup.get(), GTK_PAGE_ORIENTATION_LANDSCAPE);
  return setup;
}

void drawPage(GtkPrintOperation*, GtkPrintContext* context, int page, Job* job) {
  const double scale = std::min(gtk_print_context_get_width(context) / job->document.width,
                                gtk_print_context_get_height(context) / job->document.height);
  cairo_t* cairo = gtk_print_context_get_cairo_context(context);
  cairo_scale(cairo, scale, scale);
  job->document.pages[page](cairo);
  ++job->outcome.pagesSent;
}

/// GTK's own preview needs a PDF viewer, and ends just as a printed job does. It insists on a context even so.
gboolean declinePreview(GtkPrintOperation* operation, GtkPrintOperationPreview*, GtkPrintContext* context, GtkWindow*,
                        Job* job) {
  constexpr double pointsPerInch = 72;
  cairo_surface_t* surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, nullptr);
  cairo_t* cairo = cairo_create(surface);
  gtk_print_context_set_cairo_context(context, cairo, pointsPerInch, pointsPerInch);
  cairo_destroy(cairo);
  cairo_surface_destroy(surface);
  gtk_print_operation_cancel(operation);
  job->outcome.wantsPreview = true;
  return TRUE;
}

}  // namespace

PrintOutcome sendToPrinter(NativeWindow parent, const PrintJob& document) {
  static const Owned<GtkPrintSettings> remembered(gtk_print_settings_new());
  const Owned<GtkPrintOperation> owned(gtk_print_operation_new());
  GtkPrintOperation* operation = owned.get();
  gtk_print_operation_set_print_settings(operation, remembered.get());
  gtk_print_operation_set_default_page_setup(operation, setupFor(document).get());
  gtk_print_operation_set_job_name(operation, document.title.c_str());
  gtk_print_operation_set_n_pages(operation, static_cast<int>(document.pages.size()));
  gtk_print_operation_set_unit(operation, GTK_UNIT_POINTS);
  gtk_print_operation_set_use_full_page(operation, TRUE);
  Job job{document};
  g_signal_connect(operation, "draw-page", G_CALLBACK(drawPage), &job);
  g_signal_connect(operation, "preview", G_CALLBACK(declinePreview), &job);

  const GtkPrintOperationResult result =
      gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(parent.handle), nullptr);
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    throw Refusal(tr("The printer didn't take the job. Export a PDF instead."));
  if (result != GTK_PRINT_OPERATION_RESULT_APPLY) return {.wantsPreview = job.outcome.wantsPreview};
  gtk_print_settings_set_printer(remembered.get(),
                                 gtk_print_settings_get_printer(gtk_print_operation_get_print_settings(operation)));
  return job.outcome;
}

}  // namespace rbd
