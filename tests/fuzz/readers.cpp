#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <map>

#include "fileformat/block_sheet.h"
#include "fileformat/log_table.h"
#include "fileformat/open_psa.h"
#include "fileformat/parts_list.h"
#include "fileformat/project_file.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "library/part_file.h"
#include "tests/support/workbooks.h"

// A reader may refuse its input, in valid UTF-8. Whatever it takes must be written and read back unchanged.
namespace rbd {
namespace {

void require(bool holds, std::string_view what) {
  if (holds) return;
  std::cerr << "Broken: " << what << '\n';
  std::abort();
}

template <class Value, class Write, class Read>
void requireRoundTrip(const Value& value, const Write& write, const Read& read) try {
  require(read(write(value)) == value, "the value changed on its way through text");
} catch (const Refusal& refusal) {
  require(false, refusal.what());
}

void requireSaves(Project project) {
  problemsOf(project);
  // A comment changes its place if its element is one that isn't written, such as a <page> of defaults.
  requireRoundTrip(
      project.comments.size(), [&](std::size_t) { return projectText(project); },
      [](const std::string& text) { return parseProject(text, "saved").comments.size(); });
  project.comments.clear();
  requireRoundTrip(project, projectText, [](const std::string& text) { return parseProject(text, "saved"); });
}

template <class Work>
void allowRefusal(const Work& work) try {
  work();
} catch (const Refusal& refusal) {
  require(firstBadByte(refusal.what()) == std::string_view::npos, "the message is not UTF-8");
}

void fuzzProject(std::string_view bytes) { requireSaves(parseProject(bytes, "fuzz")); }

void fuzzLibrary(std::string_view bytes) {
  requireRoundTrip(partsText(parseParts(bytes, "fuzz")), std::identity(),
                   [](const std::string& text) { return partsText(parseParts(text, "saved")); });
}

void fuzzQuantity(std::string_view text) {
  const auto check = [&](const auto& parse) {
    allowRefusal([&] { requireRoundTrip(parse(text), [](auto value) { return toText(value); }, parse); });
  };
  check(parseCoordinate);
  check(parseCount);
  check(parseDuration);
  check(parseTypedDuration);
  check(parseRate);
  check(parsePower);
  check([](std::string_view typed) { return parseTarget(Measure::Energy, typed); });
  check([](std::string_view typed) { return parseProbability(typed).value; });
  check([](std::string_view typed) { return parseTypedProbability(typed).value; });
}

void fuzzDate(std::string_view text) {
  for (const DateOrder order : {DateOrder::Unknown, DateOrder::DayFirst, DateOrder::MonthFirst}) {
    allowRefusal([&] {
      requireRoundTrip(
          DateTime(floor<std::chrono::seconds>(parseMoment(text, order).moment)),
          [](DateTime moment) { return toText(moment); },
          [](const std::string& written) { return parseMoment(written).moment; });
    });
  }
}

void fuzzPartsList(std::string_view bytes) {
  const PartsList list = parsePartsList(bytes, "fuzz");
  reviewOf(list);
  const Project project{.diagrams = {seriesOf(list).diagram}};
  require(errorsOf(project).empty(), "the imported series has errors");
  requireSaves(project);
}

void fuzzLog(std::string_view bytes) {
  const FailureLog log = logOf(parseLogTable(bytes, "fuzz"));
  if (const auto span = spanOf(log)) {
    require(estimate(log, *span).failures == std::ssize(log.outages), "a failure was lost");
  }
}

void fuzzWorkbook(std::string_view bytes) {
  static const Project project = parseProject(
      "<project format='2'><part id='p'><life mean='9'/><repair mean='1'/></part><diagram id='d'>"
      "<block id='a' part='p'/><link from='in' to='a'/><link from='a' to='out'/></diagram></project>",
      "fuzz");
  if (!looksLikeWorkbook(bytes)) return;
  allowRefusal([&] { fuzzPartsList(bytes); });
  allowRefusal([&] { fuzzLog(bytes); });
  requireSaves(readBlockSheet(project, bytes, "fuzz").project);
}

/// Few changes to an archive get past its checksums, so this one is made around the input.
void fuzzSheet(std::string_view xml) { fuzzWorkbook(zipped(filesOfSheet(xml), Packing::Stored)); }

void fuzzFaultTree(std::string_view bytes) { requireSaves(importFaultTree(bytes, "fuzz")); }

using Reader = void (*)(std::string_view);

Reader chosenReader() {
  const std::map<std::string_view, Reader> readers{{"project", fuzzProject},      {"library", fuzzLibrary},
                                                   {"quantity", fuzzQuantity},    {"date", fuzzDate},
                                                   {"parts-list", fuzzPartsList}, {"log", fuzzLog},
                                                   {"fault-tree", fuzzFaultTree}, {"workbook", fuzzWorkbook},
                                                   {"sheet", fuzzSheet}};
  const char* name = std::getenv("POWERRBD_READER");
  require(name != nullptr && readers.contains(name), "POWERRBD_READER names no reader");
  return readers.at(name);
}

}  // namespace
}  // namespace rbd

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const rbd::Reader reader = rbd::chosenReader();
  rbd::allowRefusal([&] { reader({reinterpret_cast<const char*>(data), size}); });
  return 0;
}
