#include "fileformat/csv/row_review.h"

#include <algorithm>

#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {

void RowChoice::check(const InputTable& table) const {
  for (const auto* lines : {&skipped, &kept}) {
    for (const std::size_t line : *lines) {
      if (!std::ranges::binary_search(table.rows, line, {}, &TableRow::line))
        refuseAt(table, line, tr("No row of the table starts here, so none can be left out or kept."));
      if (lines == &kept && skipped.contains(line))
        refuseAt(table, line, tr("This row can't be both left out and kept."));
    }
  }
}

bool RowReview::addFault(std::size_t line, const Refusal& refusal) {
  faults.insert(std::ranges::upper_bound(faults, line, {}, &RowFault::line),
                {line, refusal.what(), settingFor(refusal)});
  return faults.size() < mostFaults;
}

void RowReview::throwFirstFault() const {
  if (!faults.empty()) throw Unsettled(faults[0].text, faults[0].setting);
}

}  // namespace rbd
