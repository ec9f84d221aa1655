#pragma once

#include <map>
#include <set>

#include "fileformat/csv/number_marks.h"
#include "fileformat/csv/rate_scale.h"
#include "fileformat/number_and_unit.h"
#include "fileformat/parts_list.h"

namespace rbd {

/// The cells of a parts list by their meaning. A bad one throws a Refusal with its line and column.
class PartCells {
 public:
  /// Throws a Refusal unless the columns are enough for a list. The list must outlive it.
  explicit PartCells(const PartsList& list);

  const PartsList& list() const { return list_; }
  bool has(PartField field) const { return places_.contains(field); }
  std::size_t placeOf(PartField field) const { return places_.at(field); }
  std::string_view headingOf(PartField field) const { return table_.header.cell(placeOf(field)); }

  std::string_view cell(const TableRow& row, PartField field) const;
  /// Its name, or else its first cell.
  std::string quotedLabel(const TableRow& row) const;
  /// Of the fields that a block takes.
  bool holdsOnly(const TableRow& row, std::initializer_list<PartField> fields) const;

  std::optional<Law> life(const TableRow& row) { return law(row, PartField::FailureRate, PartField::Mtbf); }
  std::optional<Law> repair(const TableRow& row) { return law(row, PartField::RepairRate, PartField::RepairTime); }
  std::optional<double> number(const TableRow& row, PartField field);
  /// If the row gives none, that of its designators, or else 1.
  int count(const TableRow& row);

  /// These two tell of the cells that have been read so far.
  bool isUnitAssumed(PartField field) const;
  bool uses(std::size_t column) const;
  std::vector<std::string> notices() const;

 private:
  void placeColumns();
  void requireHeadings() const;
  void seeMarks();
  std::string settled(std::string_view number, PartField field);
  template <class Parse>
  auto read(const TableRow& row, PartField field, const Parse& parse) -> std::optional<decltype(parse(""))>;
  bool holdsUnits(std::size_t column) const;
  std::string_view unitOf(const TableRow& row, PartField field);
  RateScale scaleOf(const TableRow& row, PartField field, const NumberAndUnit& given);
  std::optional<Law> rate(const TableRow& row, PartField field);
  std::optional<Law> mean(const TableRow& row, PartField field);
  std::optional<Law> law(const TableRow& row, PartField rateField, PartField meanField);

  const PartsList& list_;
  const InputTable& table_;
  std::string titleUnit_;
  std::map<PartField, std::size_t> places_;
  /// The field that counts the parts by listing them, if any.
  PartField designators_ = PartField::Ignored;
  /// A column of designators, for the rows whose count is empty.
  std::optional<std::size_t> references_;
  bool mayBePerCent_ = false;
  std::map<PartField, MarksSeen> marks_;
  bool pointMayGroup_ = false;
  /// In each field, the first doubtful number that the others settled, and how it was read.
  std::map<PartField, std::pair<std::string, std::string>> firstSettled_;
  /// The columns that are headed as units, and are taken as nothing else.
  std::set<std::size_t> unitColumns_;
  /// The fields in which a number had no unit in its cell or its column.
  std::set<PartField> assumed_;
};

}  // namespace rbd
