#include "fileformat/csv/assemblies.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>
#include <unordered_map>

#include "fileformat/csv/heading.h"
#include "fileformat/csv/parts_headings.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

using enum PartField;
using Role = Nesting::Role;

constexpr int deepest = 100;

class Nester {
 public:
  Nester(PartCells& cells, const std::vector<RowKind>& kinds)
      : cells_(cells), rows_(cells.list().table.rows), kinds_(kinds), all_(rows_.size()) {
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      if (kinds[index] != RowKind::Other) members_.push_back(index);
    }
  }

  std::vector<Nesting> byColumn() && {
    if (cells_.has(Depth)) {
      isOutline() ? linkByOutline() : linkByLevels(writtenLevels());
    } else {
      linkByParent();
    }
    return nested();
  }

  /// Indents, or a type of "assembly", may mean nothing: they count only if all the sums bear them out.
  std::vector<Nesting> byLook() && {
    static const Heading::Names assembly{"assembly, subassembly, sub assembly, assy, baugruppe, zespół, узел, сборка"};
    Levels indents;
    Levels types;
    for (const std::size_t index : members_) {
      indents.emplace_back(static_cast<int>(std::min<std::size_t>(rows_[index].indent, deepest)), index);
      const std::string_view type = cells_.cell(rows_[index], Type);
      types.emplace_back(!type.empty() && Heading(type).is(assembly) ? 0 : 1, index);
    }
    const auto isFlat = [](const Levels& levels) {
      return std::ranges::all_of(levels, [&](const auto& one) { return one.first == levels[0].first; });
    };
    if (isFlat(indents) && isFlat(types)) return std::move(all_);
    linkByLevels(isFlat(types) ? indents : types);
    std::vector<Nesting> all = nested();
    std::vector<int> within(all.size());
    for (const Nesting& one : all) {
      if (one.parent) ++within[*one.parent];
    }
    const RowChoice& choice = cells_.list().rows;
    bool isBorneOut = false;
    for (std::size_t index = 0; index < all.size(); ++index) {
      const Role role = all[index].role;
      if (role != Role::Part && role != Role::Assembly && role != Role::Replaced)
        return std::vector<Nesting>(all.size());
      const bool hasRate = !cells_.cell(rows_[index], FailureRate).empty() || !cells_.cell(rows_[index], Mtbf).empty();
      const bool isSum = role == Role::Assembly ? hasRate && !choice.skips(rows_[index]) : keptSums_.contains(index);
      isBorneOut = isBorneOut || (within[index] > 1 && isSum);
    }
    return isBorneOut ? all : std::vector<Nesting>(all.size());
  }

 private:
  /// Each with its row.
  using Levels = std::vector<std::pair<int, std::size_t>>;

  std::vector<Nesting> nested() {
    sortByDepth();
    std::vector<Held> held(rows_.size());
    for (auto index = members_.rbegin(); index != members_.rend(); ++index) weigh(*index, held);
    for (const std::size_t index : members_) inherit(index, held);
    return std::move(all_);
  }

  /// What is known of the rows within a row.
  struct Held {
    bool hasRows = false;
    bool hasRates = false;
    bool hasFaults = false;
    /// By which their counts are multiplied.
    double times = 1;
  };

  std::string_view level(std::size_t index) const { return cells_.cell(rows_[index], Depth); }

  bool isOutline() const {
    return std::ranges::any_of(members_, [&](std::size_t index) {
      return startsWithDigit(level(index)) && outlineNumber(level(index)).find('.') != std::string_view::npos;
    });
  }

  void linkByOutline() {
    std::unordered_map<std::string_view, std::size_t> numbered;
    for (const std::size_t index : members_) numbered.try_emplace(outlineNumber(level(index)), index);
    for (const std::size_t index : members_) {
      std::string_view number = outlineNumber(level(index));
      numbered[number] = index;
      for (int up = 0; up < deepest && !all_[index].parent && number.find('.') != number.npos; ++up) {
        number = number.substr(0, number.rfind('.'));
        if (const auto found = numbered.find(number); found != numbered.end()) all_[index].parent = found->second;
      }
    }
  }

  Levels writtenLevels() const {
    Levels levels;
    for (const std::size_t index : members_) {
      const std::string_view text = level(index);
      const std::size_t first = std::min(text.find_first_of("0123456789"), text.size());
      int depth = 0;
      if (std::from_chars(text.data() + first, text.data() + text.size(), depth).ec == std::errc{})
        levels.emplace_back(depth, index);
    }
    return levels;
  }

  void linkByLevels(Levels levels) {
    if (levels.empty()) return;
    // Some lists put an assembly under its parts, as a sum stands.
    const int top = std::ranges::min(levels).first;
    if (levels.front().first > top && levels.back().first == top) std::ranges::reverse(levels);
    Levels open;
    for (const auto& [depth, index] : levels) {
      while (!open.empty() && open.back().first >= depth) open.pop_back();
      if (!open.empty()) all_[index].parent = open.back().second;
      open.emplace_back(depth, index);
    }
  }

  /// A parent goes by its name or by a number in another column: whichever column names the most of them.
  void linkByParent() {
    static const Heading::Names keys{"id, no, nr, number, code, item, pos, ref, name, pn"};
    const InputTable& table = cells_.list().table;
    std::vector<std::optional<std::size_t>> best;
    std::size_t mostLinked = 0;
    for (std::size_t column = 0; column < table.header.cells.size(); ++column) {
      if (column == cells_.placeOf(Parent)) continue;
      if (column != cells_.placeOf(Name) && !Heading(table.header.cell(column)).endsWith(keys)) continue;
      std::unordered_map<std::string, std::size_t> named;
      for (const std::size_t index : members_) named.try_emplace(folded(rows_[index].cell(column)), index);
      std::vector<std::optional<std::size_t>> parents(rows_.size());
      std::size_t linked = 0;
      for (const std::size_t index : members_) {
        const auto found = named.find(folded(cells_.cell(rows_[index], Parent)));
        if (found != named.end() && !found->first.empty() && found->second != index) {
          parents[index] = found->second;
          ++linked;
        }
        named[folded(rows_[index].cell(column))] = index;
      }
      if (linked <= mostLinked) continue;
      mostLinked = linked;
      best = std::move(parents);
    }
    for (std::size_t index = 0; index < best.size(); ++index) all_[index].parent = best[index];
  }

  void sortByDepth() {
    std::vector<int> depths(rows_.size());
    for (const std::size_t index : members_) {
      for (auto above = all_[index].parent; above; above = all_[*above].parent) {
        if (++depths[index] <= deepest) continue;
        refuseAt(cells_.list().table.fileName, rows_[index].line,
                 tr("{} lies within itself, or more than 100 assemblies deep.", cells_.quotedLabel(rows_[index])),
                 Setting::Columns);
      }
    }
    std::ranges::stable_sort(members_, {}, [&](std::size_t index) { return depths[index]; });
  }

  static bool isNear(double given, double sum) {
    constexpr double rounding = 0.01;
    return std::abs(given - sum) <= rounding * sum;
  }

  /// Settles a row's role, once those within it are weighed, and adds it to its own assembly.
  void weigh(std::size_t index, std::vector<Held>& held) {
    const TableRow& row = rows_[index];
    const RowChoice& choice = cells_.list().rows;
    Nesting& nesting = all_[index];
    Held& own = held[index];
    if (kinds_[index] == RowKind::NotFitted) return;
    Held unheld;
    Held& above = nesting.parent ? held[*nesting.parent] : unheld;
    try {
      if (choice.skips(row) && !own.hasRows) return;
      above.hasRows = true;
      const double count = cells_.count(row);
      own.times = count;
      const auto life = choice.skips(row) ? std::nullopt : cells_.life(row);
      const double rate = life ? *constantRate(*life) : 0;
      double whole = rate + nesting.rateWithin;
      const bool isKept = life && choice.keeps(row);
      if (own.hasRates || own.hasFaults || (own.hasRows && !life)) {
        const bool isComparable = rate > 0 && !own.hasFaults;
        const bool isSumOfOne = isComparable && isNear(rate, nesting.rateWithin);
        const bool isSumOfAll = isComparable && !isSumOfOne && isNear(rate, nesting.rateWithin * count);
        // The counts within it are those of the whole list already.
        const bool holdsTotals = isComparable && !isSumOfOne && !isSumOfAll && isNear(rate * count, nesting.rateWithin);
        if (holdsTotals) own.times = 1;
        if (isKept && (isSumOfOne || holdsTotals)) {
          keptSums_.insert(index);
          whole = rate;
        } else if (!isKept || isSumOfAll) {
          whole = holdsTotals ? rate : nesting.rateWithin;
          nesting.role = isComparable && !isSumOfOne && !isSumOfAll && !holdsTotals ? Role::Doubtful : Role::Assembly;
        }
      }
      above.hasRates = above.hasRates || own.hasRates || life;
      above.hasFaults = above.hasFaults || own.hasFaults || nesting.role == Role::Doubtful;
      if (nesting.parent) all_[*nesting.parent].rateWithin += whole * count;
    } catch (const Refusal&) {
      // The row is refused when it is read as a part.
      above.hasFaults = !choice.skips(row);
    }
  }

  void inherit(std::size_t index, const std::vector<Held>& held) {
    Nesting& nesting = all_[index];
    if (!nesting.parent) return;
    const Nesting& parent = all_[*nesting.parent];
    const Held& among = held[*nesting.parent];
    const bool countsAreTotals = cells_.has(Count) && Heading(cells_.headingOf(Count)).has(totalWords());
    nesting.copies = countsAreTotals ? 1 : parent.copies * among.times;
    if (kinds_[*nesting.parent] == RowKind::NotFitted || parent.role == Role::Absent) {
      nesting.role = Role::Absent;
    } else if (parent.role == Role::Replaced || keptSums_.contains(*nesting.parent)) {
      nesting.role = Role::Replaced;
    } else if (parent.role == Role::Covered || (parent.role == Role::Part && !among.hasRates && !among.hasFaults)) {
      nesting.role = Role::Covered;
    }
  }

  PartCells& cells_;
  const std::vector<TableRow>& rows_;
  const std::vector<RowKind>& kinds_;
  std::vector<Nesting> all_;
  /// The rows that are parts or assemblies.
  std::vector<std::size_t> members_;
  /// The assemblies that count in place of the rows that add up to them.
  std::set<std::size_t> keptSums_;
};

}  // namespace

std::vector<Nesting> nestingOf(PartCells& cells, const std::vector<RowKind>& kinds) {
  return cells.has(Depth) || cells.has(Parent) ? Nester(cells, kinds).byColumn() : Nester(cells, kinds).byLook();
}

}  // namespace rbd
