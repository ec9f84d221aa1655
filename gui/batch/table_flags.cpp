#include "gui/batch/table_flags.h"

#include <fmt/format.h>

#include <algorithm>

#include "fileformat/quantity_text.h"

namespace rbd {

RowChoice rowChoiceOf(const TableFlags& flags) {
  RowChoice choice;
  for (const std::string& line : flags.skippedLines) choice.skipped.insert(flagValue("--skip-lines", line, parseCount));
  for (const std::string& line : flags.keptLines) choice.kept.insert(flagValue("--keep-lines", line, parseCount));
  return choice;
}

std::vector<std::size_t> fieldsOf(const TableFlags& flags, const std::vector<std::string_view>& names) {
  std::vector<std::size_t> fields;
  for (const std::string& list : flags.columns) {
    for (std::size_t at = 0; at <= list.size();) {
      const std::size_t end = std::min(list.find(',', at), list.size());
      const std::string name = list.substr(at, end - at);
      fields.push_back(trimmed(name).empty() ? 0 : flagChoice("--columns", name, names));
      at = end + 1;
    }
  }
  return fields;
}

void refuseFaults(const RowReview& review, RowChoice choice, Advice adviceOn) {
  constexpr std::size_t mostListed = 20;
  const std::vector<RowFault>& faults = review.faults;
  if (faults.empty()) return;
  std::string text;
  bool mayKeep = false;
  for (std::size_t index = 0; index < std::min(faults.size(), mostListed); ++index) {
    text += faults[index].text + '\n';
    choice.skipped.insert(faults[index].line);
    if (faults[index].setting != Setting::DoubtfulRow) continue;
    choice.kept.insert(faults[index].line);
    mayKeep = true;
  }
  if (faults.size() > mostListed) text += tr("More rows below these have faults.") + '\n';
  for (const RowFault& fault : faults) {
    if (const std::string advice = adviceOn(fault.setting); !advice.empty()) throw Refusal(text + advice);
  }
  const auto listOf = [](const std::set<std::size_t>& lines) { return fmt::format("{}", fmt::join(lines, ",")); };
  if (!mayKeep)
    throw Refusal(text +
                  tr("Correct the file, or leave out what is not to count: --skip-lines {}", listOf(choice.skipped)));
  throw Refusal(text + tr("Say of each row whether it counts: --keep-lines {} if so, --skip-lines {} if not.",
                          listOf(choice.kept), listOf(choice.skipped)));
}

void refuseWithAdvice(const Unsettled& refusal, Advice adviceOn) {
  const std::string advice = refusal.setting() == Setting::Encoding ? tr("Or name its encoding with --encoding.")
                                                                    : adviceOn(refusal.setting());
  throw Refusal(refusal.what() + (advice.empty() ? advice : ' ' + advice));
}

}  // namespace rbd
