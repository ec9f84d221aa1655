#include <algorithm>

#include "fileformat/csv/parts_headings.h"
#include "fileformat/csv/rate_scale.h"
#include "fileformat/files.h"
#include "fileformat/import_kind.h"
#include "fileformat/parts_list.h"
#include "fileformat/project_file.h"
#include "gui/batch/requests.h"
#include "gui/batch/table_flags.h"
#include "gui/platform/paths.h"

namespace rbd {
namespace {

std::string importAdviceOn(Setting setting) {
  if (setting == Setting::Columns) return tr("--columns says what each column holds.");
  if (setting == Setting::DecimalMark) return tr("Say which the decimal mark is: --decimal comma or --decimal point.");
  if (setting == Setting::Unit) return tr("--rate-unit names the failure rates' unit, such as /y, %/y or FIT.");
  return {};
}

Project importedParts(const ImportRequest& request, const FaultTreeFile& file, const Terminal& terminal) try {
  PartsList list = parsePartsList(file.bytes, file.name, request.encoding, request.sheet);
  // In the order of the enumeration.
  setColumns<PartField>(request, list,
                        {"skip", "name", "type", "rate", "mtbf", "repair-time", "repair-rate", "count", "cost",
                         "source", "level", "parent", "fitted", "not-fitted"});
  if (request.rateUnit) {
    const auto rates = std::ranges::find(list.columns, PartField::FailureRate, &PartColumn::field);
    if (!rateScaleOf(*request.rateUnit))
      throw Refusal(
          tr("--rate-unit: {} is unknown. A rate is in /h, /d, /y, %/y, FIT or FPMH.", inQuotes(*request.rateUnit)));
    if (rates == list.columns.end())
      refuseAt(list.table, list.table.header.line, tr("No column gives failure rates for --rate-unit."),
               Setting::Columns);
    // What a heading only implies leaves a doubt, which the flag settles.
    rates->unit = *request.rateUnit == annualRateUnit ? "/y" : *request.rateUnit;
  }
  if (request.decimalMark) {
    list.decimalMark = flagChoice("--decimal", *request.decimalMark, {"point", "comma"}) == 0 ? DecimalMark::Point
                                                                                              : DecimalMark::Comma;
  }
  list.rows = rowChoiceOf(request);
  PartsReview review = reviewOf(list);
  refuseFaults(review, list.rows, importAdviceOn);
  terminal.notify(review.imported.notices);
  for (const std::string& warning : review.warnings) terminal.errors << tr("Warning: {}", warning) << '\n';
  Project project;
  project.diagrams.push_back(std::move(review.imported.diagram));
  return project;
} catch (const Unsettled& refusal) {
  refuseWithAdvice(refusal, importAdviceOn);
}

Project importedTree(const ImportRequest& request, const std::vector<FaultTreeFile>& files) try {
  if (!request.treeUnits) return importFaultTree(files);
  const bool converts = flagChoice("--tree-units", *request.treeUnits, {"convert", "ignore"}) == 0;
  return importFaultTree(files, converts ? TreeUnits::Convert : TreeUnits::Ignore);
} catch (const UnitsInDoubt& doubt) {
  throw Refusal(tr("{} Say which with --tree-units convert or --tree-units ignore.", doubt.what()));
}

}  // namespace

Status run(const ImportRequest& request, const Terminal& terminal) {
  if (request.files.size() < 2) throw Refusal(tr("OUT is missing: powerrbd import FILE… OUT.rbd"));
  const std::string& out = request.files.back();
  if (extensionOf(out) != ".rbd") throw Refusal(tr("{}: The name of a project ends in .rbd.", out));
  std::vector<FaultTreeFile> files;
  for (const std::string& name : std::span(request.files).first(request.files.size() - 1)) {
    refuseSameFile(name, out);
    files.push_back({name, readBytes(toPath(name))});
  }
  saveProject(areFaultTrees(files) ? importedTree(request, files) : importedParts(request, files[0], terminal),
              toPath(out));
  return Status::Done;
}

}  // namespace rbd
