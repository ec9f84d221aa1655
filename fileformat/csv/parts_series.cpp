#include "fileformat/parts_list.h"

#include <algorithm>
#include <filesystem>

#include "fileformat/csv/assemblies.h"
#include "fileformat/csv/part_cells.h"
#include "fileformat/csv/part_marks.h"
#include "fileformat/csv/part_sums.h"
#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/checks.h"
#include "graph/errors.h"
#include "graph/lookup.h"
#include "graph/unique_names.h"
#include "graph/words.h"
#include "gui/platform/paths.h"

namespace rbd {
namespace {

using enum PartField;
using Role = Nesting::Role;

class SeriesBuilder {
 public:
  explicit SeriesBuilder(const PartsList& list) : table_(list.table), choice_(list.rows), cells_(list), marks_(cells_) {
    choice_.check(table_);
    review_.imported.notices = table_.notices;
    for (const TableRow& row : table_.rows) kinds_.push_back(kindOf(row));
    nesting_ = nestingOf(cells_, kinds_);
  }

  PartsReview build() && {
    refuseTooManyItems();
    for (std::size_t index = 0; index < table_.rows.size(); ++index) {
      try {
        take(index);
      } catch (const Refusal& refusal) {
        if (!review_.addFault(table_.rows[index].line, refusal)) break;
      }
    }
    if (review_.faults.empty()) refuseLikelySums();
    if (review_.faults.empty()) finishSeries();
    return std::move(review_);
  }

 private:
  static constexpr std::size_t longestId = 40;

  std::vector<Node>& parts() { return review_.imported.diagram.nodes; }
  void notice(std::string text) { review_.imported.notices.push_back(std::move(text)); }

  RowKind kindOf(const TableRow& row) const {
    if (marks_.hasNoCount(row)) return RowKind::NotFitted;
    if (choice_.keeps(row)) return RowKind::Item;
    if (marks_.isSummaryLine(row) || marks_.total(row) == Marked::Yes) return RowKind::Other;
    return marks_.notFitted(row) == Marked::Yes ? RowKind::NotFitted : RowKind::Item;
  }

  /// They are counted before any is built, so that a list past the limit is refused quickly.
  void refuseTooManyItems() {
    double items = 0;
    std::size_t faults = 0;
    for (std::size_t index = 0; index < table_.rows.size(); ++index) {
      const TableRow& row = table_.rows[index];
      if (choice_.skips(row) || kinds_[index] != RowKind::Item || nesting_[index].role != Role::Part) continue;
      try {
        if (!cells_.cell(row, Name).empty()) items += cells_.count(row) * nesting_[index].copies;
      } catch (const Refusal&) {
        if (++faults == PartsReview::mostFaults) return;
      }
      if (items > mostItems) refuseAt(table_, row.line, tr("The list passes the limit of a million items."));
    }
  }

  void take(std::size_t index) {
    const TableRow& row = table_.rows[index];
    if (const char* why = whyLeftOut(index)) {
      review_.leftOutLines.insert(row.line);
      return notice(tr(why, row.line, cells_.quotedLabel(row)));
    }
    if (!choice_.keeps(row)) refuseTwoReadings(index);
    if (nesting_[index].role == Role::Replaced) {
      review_.warnings.push_back(tr("Line {}, {}, counts twice: it is kept, and so is the assembly that holds it.",
                                    row.line, cells_.quotedLabel(row)));
    }
    const Node& part = parts().emplace_back(partOf(index));
    partRows_.push_back(&row);
    sinceStart_.add(part);
    sinceTotal_.add(part);
  }

  /// A notice with places for the line and the label, or null for a part.
  const char* whyLeftOut(std::size_t index) {
    const TableRow& row = table_.rows[index];
    if (choice_.skips(row)) return forTranslation("Line {}, {}, is left out as asked.");
    if (!marks_.isSummaryLine(row)) table_.checkWidth(row);
    if (kinds_[index] == RowKind::Item)
      table_.checkValues(row, [&](std::size_t column) { return cells_.uses(column); });
    if (marks_.hasNoCount(row)) return forTranslation("Line {}, {}, has a count of 0, and is left out.");
    if (kinds_[index] == RowKind::NotFitted) return forTranslation("Line {}, {}, is not fitted, and is left out.");
    if (choice_.keeps(row) && nesting_[index].role != Role::Assembly) return nullptr;
    switch (nesting_[index].role) {
      case Role::Assembly:
        return forTranslation("Line {}, {}, is an assembly: the rows within it count in its place.");
      case Role::Covered:
        return forTranslation("Line {}, {}, has no rate of its own: its assembly counts in its place.");
      case Role::Replaced:
        return forTranslation("Line {}, {}, is in an assembly that is kept, which counts in its place.");
      case Role::Absent:
        return forTranslation("Line {}, {}, is in an assembly that is not fitted, and is left out.");
      default:
        break;
    }
    if (kinds_[index] == RowKind::Other || sumsPartsAbove(row)) {
      sinceTotal_ = {};
      return forTranslation("Line {0} is a total, and is left out.");
    }
    if (!cells_.holdsOnly(row, {})) return nullptr;
    return forTranslation("Line {}, {}, has nothing in the columns that are used, and is left out.");
  }

  /// It has no name or one like a total's, or is a lone number, and the sums are right.
  bool sumsPartsAbove(const TableRow& row) {
    const auto either = [&](const auto& matches) { return matches(sinceStart_) || matches(sinceTotal_); };
    if (const auto number = loneNumber(row); number && !parts().empty()) {
      const auto* first = std::get_if<ByRate>(&parts()[0].behaves<Ageing>()->life);
      const double rateUnit = first ? Rate{1, first->rate.unit}.perHour() : 0;
      if (either([&](const PartSums& sums) { return sums.matchAny(*number, rateUnit); })) return true;
    }
    if (!cells_.holdsOnly(row, {FailureRate, Mtbf, Count, Cost}) && !marks_.namesWhole(row)) return false;
    const auto life = cells_.life(row);
    const auto perHour = life ? constantRate(*life) : std::nullopt;
    const auto items = cells_.number(row, Count);
    const auto cost = cells_.number(row, Cost);
    return either([&](const PartSums& sums) { return sums.match(perHour, items, cost); });
  }

  static std::optional<double> loneNumber(const TableRow& row) try {
    if (row.cells.size() > 1 || !startsWithDigit(row.cells[0])) return std::nullopt;
    return parseNumberAndUnit(row.cells[0]).number;
  } catch (const Refusal&) {
    return std::nullopt;
  }

  void refuseTwoReadings(std::size_t index) {
    const TableRow& row = table_.rows[index];
    const auto refuse = [&](const std::string& cause) { refuseAt(table_, row.line, cause, Setting::DoubtfulRow); };
    if (marks_.total(row) == Marked::Perhaps)
      refuse(tr("{} is ambiguous: it could be a part or a total.", cells_.quotedLabel(row)));
    if (marks_.notFitted(row) == Marked::Perhaps)
      refuse(tr("{} is ambiguous: by a remark in its row, it could be fitted or not.", cells_.quotedLabel(row)));
    if (nesting_[index].role != Role::Doubtful) return;
    refuse(
        tr("{} is ambiguous: it has {}, and the rows within it add up to {}. Its rate could be its own, to count "
           "beside theirs, or a total that is not to count.",
           cells_.quotedLabel(row), rateText(*constantRate(*cells_.life(row))), rateText(nesting_[index].rateWithin)));
  }

  /// A total may go by any name, such as "Rack", and a list need not mark its assemblies.
  void refuseLikelySums() {
    if (std::ranges::any_of(nesting_, [](const Nesting& one) { return one.parent.has_value(); })) return;
    for (const std::size_t part : likelySums(parts())) {
      const TableRow& row = *partRows_[part];
      if (choice_.keeps(row)) continue;
      try {
        refuseAt(table_, row.line,
                 tr("{} is ambiguous: it fails as often as the parts next to it together, so it could be a part or "
                    "their total.",
                    cells_.quotedLabel(row)),
                 Setting::DoubtfulRow);
      } catch (const Refusal& refusal) {
        if (!review_.addFault(row.line, refusal)) return;
      }
    }
  }

  /// Its own, or else that of the nearest assembly around it.
  std::optional<Law> repairOf(std::size_t index) {
    for (std::optional at = index; at; at = nesting_[*at].parent) {
      if (at != index && choice_.skips(table_.rows[*at])) continue;
      if (auto repair = cells_.repair(table_.rows[*at])) return repair;
    }
    return std::nullopt;
  }

  Node partOf(std::size_t index) {
    const TableRow& row = table_.rows[index];
    const std::string_view name = cells_.cell(row, Name);
    if (name.empty()) table_.refuse(row, cells_.placeOf(Name), tr("The part has no name."));
    if (cells_.holdsOnly(row, {Name})) {
      refuseAt(table_, row.line,
               tr("{} has neither a failure rate nor an MTBF: it could be a heading, or a part whose data is missing.",
                  inQuotes(name)));
    }
    const auto life = cells_.life(row);
    if (!life) refuseAt(table_, row.line, tr("{} has neither a failure rate nor an MTBF.", inQuotes(name)));
    const double count = cells_.count(row) * nesting_[index].copies;
    if (count > mostItems) refuseAt(table_, row.line, tr("The list passes the limit of a million items."));
    Node node{NodeId(ids_.take(freshNodeId({}, name.substr(0, longestId)).text())),
              Block{Ageing{*life, repairOf(index)}, static_cast<int>(count)}, std::string(name),
              folded(cells_.cell(row, Type)), std::string(cells_.cell(row, Source))};
    std::ranges::replace_if(node.type, [](char letter) { return letter == ' ' || letter == '/'; }, '-');
    node.cost = cells_.number(row, Cost);
    if (cells_.has(Count) && cells_.cell(row, Count).empty() && cells_.count(row) == 1) ++uncounted_;
    if (nesting_[index].copies > 1) ++multiplied_;
    return node;
  }

  void finishSeries() {
    Diagram& diagram = review_.imported.diagram;
    diagram.name = printable(pathText(toPath(table_.fileName).stem()));
    diagram.id = freshDiagramId({}, diagram.name.substr(0, longestId));
    if (parts().empty()) refuseAt(table_, table_.header.line, tr("There are no parts below the header."));
    for (const Node& node : parts())
      diagram.links.push_back({diagram.links.empty() ? inId : diagram.links.back().to, node.id});
    diagram.links.push_back({parts().back().id, outId});
    addNotices();
    warnOfMissingUnit();
  }

  void addNotices() {
    for (std::string& text : cells_.notices()) notice(std::move(text));
    if (multiplied_ > 0) {
      notice(trCount("The count of {} part is multiplied by that of its assembly.",
                     "The counts of {} parts are multiplied by those of their assemblies.", multiplied_));
    }
    if (uncounted_ > 0) {
      notice(trCount("{} part has no count, and is taken once.", "{} parts have no count, and are each taken once.",
                     uncounted_));
    }
    const auto unrepaired =
        std::ranges::count_if(parts(), [](const Node& node) { return !node.behaves<Ageing>()->repair; });
    if (unrepaired > 0) {
      notice(trCount("{} part has no repair time, so Kg is 0 until it gets one.",
                     "{} parts have no repair time, so Kg is 0 until they get one.", unrepaired));
    }
  }

  /// Failures a year, read as failures an hour, leave a part down for longer than any supply could bear.
  void warnOfMissingUnit() {
    constexpr double usualRepairHours = 24;
    constexpr double mostBelievable = 0.05;
    const Node* worst = nullptr;
    double worstShare = mostBelievable;
    for (const Node& part : parts()) {
      const Ageing& laws = *part.behaves<Ageing>();
      if (!cells_.isUnitAssumed(std::holds_alternative<ByRate>(laws.life) ? FailureRate : Mtbf)) continue;
      const double ratio = *constantRate(laws.life) * (laws.repair ? meanHours(*laws.repair) : usualRepairHours);
      if (const double share = 1 / (1 + 1 / ratio); share > worstShare) {
        worst = &part;
        worstShare = share;
      }
    }
    if (!worst) return;
    const Ageing& laws = *worst->behaves<Ageing>();
    const std::string every = hoursText(meanHours(laws.life));
    std::string text = laws.repair ? tr("{} fails every {}, and is down {} % of the time.", inQuotes(worst->name),
                                        every, numberText(100 * worstShare))
                                   : tr("{} fails every {}.", inQuotes(worst->name), every);
    const bool isByRate = std::holds_alternative<ByRate>(laws.life);
    text += ' ' + tr(isByRate ? forTranslation("The column {} has no unit, and is read per hour: is it per year?")
                              : forTranslation("The column {} has no unit, and is read in hours: is it in years?"),
                     table_.labelOf(cells_.placeOf(isByRate ? FailureRate : Mtbf)));
    review_.warnings.push_back(std::move(text));
  }

  const InputTable& table_;
  const RowChoice& choice_;
  PartCells cells_;
  PartMarks marks_;
  /// These two have an entry for each row.
  std::vector<RowKind> kinds_;
  std::vector<Nesting> nesting_;
  /// One for each part.
  std::vector<const TableRow*> partRows_;
  PartSums sinceStart_;
  PartSums sinceTotal_;
  UniqueNames ids_;
  /// The parts with an empty cell in the column of counts.
  int uncounted_ = 0;
  int multiplied_ = 0;
  PartsReview review_;
};

}  // namespace

PartsReview reviewOf(const PartsList& list) { return SeriesBuilder(list).build(); }

ImportedParts seriesOf(const PartsList& list) {
  PartsReview review = reviewOf(list);
  review.throwFirstFault();
  return std::move(review.imported);
}

}  // namespace rbd
