#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fileformat/text.h"
#include "fileformat/unsettled.h"
#include "graph/words.h"
#include "gui/batch/terminal.h"

// Each command's arguments as they were typed, and the function that runs it. Bad input throws a Refusal.
namespace rbd {

enum class Status { Done = 0, RequirementNotMet = 1, BadInput = 2, Interrupted = 130 };

using Argument = std::optional<std::string>;

struct SolveRequest {
  std::string file;
  Argument diagram;
  Argument load;
  std::vector<std::string> figures;
  Argument missionTime;
  Argument seed;
  Argument precision;
  bool simulate = false;
  bool json = false;
};

struct ExportRequest {
  std::string file;
  std::string out;
  Argument diagram;
  Argument load;
  Argument language;
};

/// What both readers of tables take.
struct TableFlags {
  /// Each with its commas, since an empty place between them counts.
  std::vector<std::string> columns;
  std::vector<std::string> skippedLines;
  std::vector<std::string> keptLines;
  Argument encoding;
  Argument sheet;
};

struct ImportRequest : TableFlags {
  /// The last is the project to write.
  std::vector<std::string> files;
  Argument decimalMark;
  Argument rateUnit;
  Argument treeUnits;
};

struct EstimateRequest : TableFlags {
  std::string file;
  std::string from;
  std::string to;
  Argument units;
  Argument confidence;
  Argument durationUnit;
  bool dayFirst = false;
  bool monthFirst = false;
  bool json = false;
};

struct BatteryRequest {
  std::string supplyType;
  std::string grade;
  std::string standbyCurrent;
  Argument alarmCurrent;
  Argument alarmTime;
  Argument margin;
  bool monitored = false;
  bool secondSource = false;
  bool json = false;
};

Status run(const SolveRequest& request, const Terminal& terminal);
Status run(const ExportRequest& request, const Terminal& terminal);
Status run(const ImportRequest& request, const Terminal& terminal);
Status run(const EstimateRequest& request, const Terminal& terminal);
Status run(const BatteryRequest& request, const Terminal& terminal);

/// In lower case, with its point.
std::string extensionOf(const std::string& file);
void refuseSameFile(const std::string& file, const std::string& out);

/// Puts the flag in front of a Refusal from `parse`.
template <class Parse>
auto flagValue(const char* flag, const std::string& text, const Parse& parse) try {
  return parse(text);
} catch (const Refusal& refusal) {
  throw Unsettled(fmt::format("{}: {}", flag, refusal.what()), settingFor(refusal));
}

inline std::size_t flagChoice(const char* flag, const std::string& text, const std::vector<std::string_view>& names) {
  return flagValue(flag, text, [&](std::string_view typed) { return placeAmong(typed, names); });
}

}  // namespace rbd
