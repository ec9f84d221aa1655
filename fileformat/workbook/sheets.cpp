#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <span>

#include "fileformat/csv/table.h"
#include "fileformat/text.h"
#include "fileformat/workbook/cell_format.h"
#include "fileformat/workbook/merged_cells.h"
#include "fileformat/workbook/package.h"
#include "graph/words.h"

namespace rbd {
namespace workbook {
namespace {

template <class Number, class... Base>
std::optional<Number> numberIn(std::string_view text, Base... base) {
  Number number{};
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number, base...);
  return fault == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// "C12".
std::optional<CellPlace> placeOf(std::string_view reference) {
  std::size_t letters = 0;
  std::size_t column = 0;
  for (; letters < reference.size() && reference[letters] >= 'A' && reference[letters] <= 'Z'; ++letters)
    column = 26 * column + (reference[letters] - 'A' + 1);
  const auto line = numberIn<unsigned>(reference.substr(letters));
  return line && letters >= 1 && letters <= 3 ? std::optional(CellPlace{*line, column - 1}) : std::nullopt;
}

/// The format writes a control character as `_x000D_`, and the underscore of such a text as `_x005F_`.
std::string unescaped(std::string_view text) {
  constexpr std::size_t length = 7;
  std::string plain;
  for (std::size_t at = text.find("_x"); at != text.npos && at + length <= text.size(); at = text.find("_x")) {
    const auto code = text[at + length - 1] == '_' ? numberIn<unsigned>(text.substr(at + 2, 4), 16) : std::nullopt;
    const bool isEscape = code && *code < 0x80;
    plain += text.substr(0, isEscape ? at : at + 2);
    if (isEscape) plain += static_cast<char>(*code);
    text.remove_prefix(at + (isEscape ? length : 2));
  }
  return plain += text;
}

/// Plain or in runs, and without its phonetic guide.
std::string stringOf(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node child : item.children()) {
    if (isNamed(child.name(), "t")) text += child.text().get();
    if (isNamed(child.name(), "r")) text += childOf(child, "t").text().get();
  }
  return printable(unescaped(text));
}

struct Sheet {
  std::string name;
  std::string path;
  bool isHidden = false;
};

struct Style {
  NumberFormat format;
  std::size_t indent = 0;
};

class Workbook {
 public:
  Workbook(std::string_view bytes, const std::string& fileName) : package_(bytes, fileName) {
    const std::vector<Relation> contents = package_.relationsOf("");
    const auto main = std::ranges::find(contents, "officeDocument", &Relation::type);
    if (main == contents.end() || main->path.ends_with(".bin")) package_.refuseAsOtherFormat();
    const auto book = package_.read(main->path);
    if (!isNamed(book->root().name(), "workbook")) package_.refuseAsOtherFormat();
    if (childOf(book->root(), "workbookPr").attribute("date1904").as_bool()) epoch_ = Epoch::Of1904;
    awaitsCalculation_ = childOf(book->root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    std::map<std::string, std::string> paths;
    for (const Relation& relation : package_.relationsOf(main->path)) {
      if (relation.type == "worksheet") paths[relation.id] = relation.path;
      if (relation.type == "sharedStrings" && strings_.empty()) readStrings(package_.read(relation.path)->root());
      if (relation.type == "styles" && styles_.empty()) readStyles(package_.read(relation.path)->root());
    }
    for (const pugi::xml_node sheet : childOf(book->root(), "sheets").children()) {
      const auto id = sheet.find_attribute([](pugi::xml_attribute one) { return isNamed(one.name(), "id"); });
      auto path = paths.extract(id.value());
      if (!path) continue;
      sheets_.push_back({printable(unescaped(sheet.attribute("name").value())), std::move(path.mapped()),
                         std::string_view(sheet.attribute("state").as_string("visible")) != "visible"});
    }
    if (sheets_.empty()) package_.refuse(tr("The workbook has no sheet of cells."));
  }

  const std::vector<Sheet>& sheets() const { return sheets_; }
  Epoch epoch() const { return epoch_; }

  /// `table` has the names for messages, and takes the notices.
  SheetCells cellsOf(const Sheet& sheet, InputTable& table) {
    const auto part = package_.read(sheet.path);
    SheetCells cells;
    unsigned line = 0;
    long long hidden = 0;
    for (const pugi::xml_node element : childOf(part->root(), "sheetData").children()) {
      const unsigned stated = element.attribute("r").as_uint(line + 1);
      if (stated <= line) package_.refuseAsDamaged();
      line = stated;
      TableRow row = rowOf(element, line, table);
      if (row.cells.empty()) continue;
      if (element.attribute("hidden").as_bool()) ++hidden;
      cells.rows.push_back(std::move(row));
    }
    for (const pugi::xml_node merge : childOf(part->root(), "mergeCells").children()) {
      const std::string_view range = merge.attribute("ref").value();
      const auto first = placeOf(range.substr(0, range.find(':')));
      const auto last = placeOf(range.substr(range.find(':') + 1));
      if (first && last) cells.merges.push_back({*first, *last});
    }
    if (!fillDown(cells)) table.refuseAsTooLarge(line);
    if (hidden > 0)
      table.notices.push_back(trCount("{} hidden row is read too.", "{} hidden rows are read too.", hidden));
    return cells;
  }

 private:
  void readStrings(pugi::xml_node list) {
    for (const pugi::xml_node item : list.children()) {
      if (isNamed(item.name(), "si")) strings_.push_back(stringOf(item));
    }
  }

  void readStyles(pugi::xml_node styles) {
    constexpr std::size_t mostStyles = 100'000;
    constexpr unsigned deepest = 250;
    std::map<unsigned, NumberFormat> formats;
    std::size_t count = 0;
    for (const pugi::xml_node format : childOf(styles, "numFmts").children()) {
      if (++count > mostStyles) package_.refuseAsDamaged();
      formats[format.attribute("numFmtId").as_uint()] = NumberFormat(format.attribute("formatCode").value());
    }
    for (const pugi::xml_node style : childOf(styles, "cellXfs").children()) {
      if (styles_.size() == mostStyles) package_.refuseAsDamaged();
      const unsigned id = style.attribute("numFmtId").as_uint();
      styles_.push_back({formats.contains(id) ? formats[id] : NumberFormat::builtIn(id),
                         std::min(childOf(style, "alignment").attribute("indent").as_uint(), deepest)});
    }
  }

  TableRow rowOf(pugi::xml_node element, std::size_t line, const InputTable& table) {
    static const Style plain;
    TableRow row{line};
    bool hasWord = false;
    std::size_t next = 0;
    for (pugi::xml_node cell = element.first_child(); cell; cell = cell.next_sibling()) {
      const auto place = placeOf(cell.attribute("r").value());
      const std::size_t column = place ? place->column : next;
      if (column < next) package_.refuseAsDamaged();
      next = column + 1;
      if (!cell.first_child()) continue;
      const std::size_t styleId = cell.attribute("s").as_uint();
      const Style& style = styleId < styles_.size() ? styles_[styleId] : plain;
      const auto [text, kind] = textOf(cell, style.format);
      // One shared string may stand in any number of cells.
      textBytes_ += text.size();
      if (textBytes_ > mostUnpackedBytes) package_.refuseAsTooLarge();
      const std::string_view shown = kind == CellKind::Text ? trimmed(text) : text;
      if (shown.empty()) continue;
      cellCount_ += next - row.cells.size();
      if (column >= InputTable::mostColumns || cellCount_ > InputTable::mostCells) table.refuseAsTooLarge(line);
      if (!hasWord && !startsWithDigit(shown)) {
        hasWord = true;
        row.indent = 2 * style.indent + text.find_first_not_of(' ');
      }
      row.set(column, std::string(shown), kind);
    }
    return row;
  }

  CellText textOf(pugi::xml_node cell, const NumberFormat& format) const {
    const std::string_view type = cell.attribute("t").value();
    if (type == "inlineStr") return {stringOf(childOf(cell, "is"))};
    const pugi::xml_node stored = childOf(cell, "v");
    const std::string_view value = stored.text().get();
    // Programs that can't calculate store nothing, or 0, and ask for it to be done on opening.
    const bool mayLackValue = value.empty() ? !stored || type != "str" : awaitsCalculation_ && value == "0";
    if (const pugi::xml_node formula = mayLackValue ? childOf(cell, "f") : pugi::xml_node())
      return {'=' + printable(formula.text().get()), CellKind::Uncalculated};
    if (value.empty()) return {};
    if (type == "s") {
      const auto index = numberIn<std::size_t>(trimmed(value));
      if (!index || *index >= strings_.size()) package_.refuseAsDamaged();
      return {strings_[*index]};
    }
    if (type == "b") return {value == "0" || value == "false" ? "FALSE" : "TRUE"};
    if (type == "e") return {printable(value), CellKind::Error};
    const auto number = type.empty() || type == "n" ? numberIn<double>(value) : std::nullopt;
    return number && std::isfinite(*number) ? format.textOf(*number, epoch_) : CellText{printable(unescaped(value))};
  }

  Package package_;
  Epoch epoch_ = Epoch::Of1900;
  bool awaitsCalculation_ = false;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<Style> styles_;
  std::size_t textBytes_ = 0;
  std::size_t cellCount_ = 0;
};

/// Takes away the empty columns before the table, and gives their number.
std::size_t dropMargin(std::span<TableRow> rows) {
  std::size_t margin = InputTable::mostColumns;
  std::size_t width = 0;
  for (const TableRow& row : rows) {
    margin =
        std::min<std::size_t>(margin, std::ranges::find_if_not(row.cells, &std::string::empty) - row.cells.begin());
    width = std::max(width, row.cells.size());
  }
  for (TableRow& row : rows) {
    row.cells.erase(row.cells.begin(), row.cells.begin() + margin);
    row.kinds.erase(row.kinds.begin(), row.kinds.begin() + margin);
    row.width = width - margin;
  }
  return margin;
}

/// A sheet that may hold the table.
struct Candidate {
  InputTable table;
  SheetCells cells;
  HeaderPlace header;

  std::ptrdiff_t merit() const { return cells.rows.empty() ? -1 : header.knownHeadings; }
};

Candidate candidateOf(Workbook& book, const Sheet& sheet, InputTable table, const IsHeading& isHeading) {
  table.sheet = sheet.name;
  SheetCells cells = book.cellsOf(sheet, table);
  std::size_t next = 0;
  const auto copyNext = [&] { return next < cells.rows.size() ? std::optional(cells.rows[next++]) : std::nullopt; };
  HeaderPlace header = findHeader(copyNext, isHeading);
  if (!cells.rows.empty()) header.row = joinHeader(cells, header.row, isHeading);
  return {std::move(table), std::move(cells), header};
}

Candidate likeliestSheet(Workbook& book, const InputTable& blank, const IsHeading& isHeading) {
  constexpr std::ptrdiff_t enoughHeadings = 3;
  const bool allAreHidden = std::ranges::all_of(book.sheets(), &Sheet::isHidden);
  std::optional<Candidate> best;
  for (const Sheet& sheet : book.sheets()) {
    if (sheet.isHidden && !allAreHidden) continue;
    Candidate candidate = candidateOf(book, sheet, blank, isHeading);
    if (!best || candidate.merit() > best->merit()) best = std::move(candidate);
    if (best->merit() >= enoughHeadings) break;
  }
  if (best->table.sheets.size() > 1) {
    best->table.notices.push_back(tr("The sheet {} is read.", inQuotes(best->table.sheet)) + ' ' +
                                  best->table.otherSheetsText());
  }
  return std::move(*best);
}

const Sheet& sheetNamed(const Workbook& book, const std::string& name, const InputTable& blank) {
  const std::vector<Sheet>& sheets = book.sheets();
  auto found = std::ranges::find(sheets, name, &Sheet::name);
  if (found == sheets.end())
    found = std::ranges::find(sheets, folded(name), [](const Sheet& sheet) { return folded(sheet.name); });
  if (found != sheets.end()) return *found;
  const std::vector<std::string_view> names(blank.sheets.begin(), blank.sheets.end());
  throw Refusal(tr("{}: There is no sheet {}. {}", blank.fileName, inQuotes(name), suggestion(name, names)));
}

}  // namespace
}  // namespace workbook

InputTable parseWorkbook(std::string_view bytes, const std::string& fileName, const IsHeading& isHeading,
                         const std::optional<std::string>& sheet) {
  using namespace workbook;
  Workbook book(bytes, fileName);
  InputTable blank{fileName};
  blank.epoch = book.epoch();
  for (const Sheet& each : book.sheets()) blank.sheets.push_back(each.name);
  Candidate chosen = sheet ? candidateOf(book, sheetNamed(book, *sheet, blank), blank, isHeading)
                           : likeliestSheet(book, blank, isHeading);
  std::vector<TableRow>& rows = chosen.cells.rows;
  if (rows.empty()) throw Refusal(tr("{}: The sheet {} is empty.", fileName, inQuotes(chosen.table.sheet)));
  chosen.table.firstColumn = dropMargin(std::span(rows).subspan(chosen.header.row));
  std::size_t next = 0;
  const auto takeNext = [&] { return next < rows.size() ? std::optional(std::move(rows[next++])) : std::nullopt; };
  return tableOf(std::move(chosen.table), takeNext, chosen.header);
}

}  // namespace rbd
