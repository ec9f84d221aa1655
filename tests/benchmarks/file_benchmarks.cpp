#include <benchmark/benchmark.h>
#include <xlsxwriter.h>

#include <string>

#include "fileformat/files.h"
#include "fileformat/parts_list.h"
#include "fileformat/project_file.h"
#include "graph/errors.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/sketches.h"
#include "tests/support/workbooks.h"

namespace rbd {
namespace {

Project pairs(std::int64_t blocks) {
  Diagram diagram = sketches::pairs(static_cast<int>(blocks));
  diagram.id = DiagramId("d");
  return {.diagrams = {std::move(diagram)}};
}

void readFile(benchmark::State& state) {
  const std::string text = projectText(pairs(state.range()));
  while (state.KeepRunning()) benchmark::DoNotOptimize(parseProject(text, "pairs.rbd"));
}
BENCHMARK(readFile)->Arg(1000)->Arg(10000)->Arg(100000)->Unit(benchmark::kMillisecond);

void writeFile(benchmark::State& state) {
  const Project project = pairs(state.range());
  while (state.KeepRunning()) benchmark::DoNotOptimize(projectText(project));
}
BENCHMARK(writeFile)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond);

std::string partsWorkbook(lxw_row_t rows) {
  const ScratchFolder folder;
  lxw_workbook* book = workbook_new((folder / "parts.xlsx").c_str());
  lxw_worksheet* sheet = workbook_add_worksheet(book, nullptr);
  lxw_col_t column = 0;
  for (const char* heading : {"Name", "Failure rate (FIT)", "MTTR (h)", "Qty", "Cost"})
    worksheet_write_string(sheet, 0, column++, heading, nullptr);
  for (lxw_row_t row = 1; row <= rows; ++row) {
    worksheet_write_string(sheet, row, 0, ("Part " + std::to_string(row)).c_str(), nullptr);
    column = 1;
    for (const double number : {10 + row % 997 / 7.0, 4.5, 1.0 + row % 3, 19.99})
      worksheet_write_number(sheet, row, column++, number, nullptr);
  }
  workbook_close(book);
  return readBytes(folder / "parts.xlsx");
}

/// From the workbook's bytes to the project's text.
void importWorkbook(benchmark::State& state) {
  const std::string bytes = partsWorkbook(static_cast<lxw_row_t>(state.range()));
  while (state.KeepRunning())
    benchmark::DoNotOptimize(projectText({.diagrams = {seriesOf(parsePartsList(bytes, "parts.xlsx")).diagram}}));
}
BENCHMARK(importWorkbook)->Arg(100000)->Unit(benchmark::kMillisecond);

/// Just within the limit of bytes, so that it is all unpacked before its tags are found to be too many.
void refuseWorkbook(benchmark::State& state) {
  std::string cells;
  while (cells.size() < 127 << 20) cells += "<c/>";
  const std::string bytes = zipped(filesOfSheet(cells));
  while (state.KeepRunning()) {
    try {
      parsePartsList(bytes, "large.xlsx");
      state.SkipWithError("It was not refused.");
    } catch (const Refusal& refusal) {
      benchmark::DoNotOptimize(refusal.what());
    }
  }
}
BENCHMARK(refuseWorkbook)->Unit(benchmark::kMillisecond);

void findProblems(benchmark::State& state) {
  const Project project = pairs(state.range());
  while (state.KeepRunning()) benchmark::DoNotOptimize(problemsOf(project, DiagramId("d")));
}
BENCHMARK(findProblems)->Arg(100)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace rbd
