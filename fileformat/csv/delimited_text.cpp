#include <algorithm>
#include <tuple>

#include "fileformat/csv/table.h"
#include "fileformat/encoding.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd {
namespace {

constexpr std::string_view separators = "\t;,|";
constexpr std::size_t bytesSearchedForHeader = std::size_t{1} << 18;

class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// The next row that holds something.
  std::optional<TableRow> next() {
    while (!rest_.empty()) {
      if (TableRow row = readRow(); !row.cells.empty()) return row;
    }
    return std::nullopt;
  }

  /// The line of the first quotation mark that is never closed, or 0.
  std::size_t openQuote() const { return openQuote_; }

 private:
  TableRow readRow() {
    TableRow row{line_};
    row.cells.reserve(lastSize_);
    bool hasWord = false;
    for (bool more = true; more; ++row.width) {
      const std::string_view start = rest_;
      if (std::string cell = readCell(); !cell.empty() && row.cells.size() <= InputTable::mostColumns) {
        if (!hasWord && !startsWithDigit(cell)) {
          hasWord = true;
          row.indent = std::ranges::count(start.substr(0, start.find_first_not_of(" \"")), ' ');
        }
        row.cells.resize(std::min(row.width, InputTable::mostColumns));
        row.cells.push_back(std::move(cell));
      }
      more = rest_.starts_with(separator_);
      rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest_.size(), 1));
    }
    ++line_;
    lastSize_ = row.cells.size();
    return row;
  }

  std::string readCell() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    std::string cell;
    const std::size_t firstLine = line_;
    // Spreadsheets write ="007" to keep a cell as text.
    if (rest_.starts_with("=\"")) rest_.remove_prefix(1);
    for (bool first = true; rest_.starts_with('"'); first = false) {
      const auto close = rest_.find('"', 1);
      if (close == rest_.npos && openQuote_ == 0) openQuote_ = firstLine;
      const std::string_view inside = rest_.substr(1, close - 1);
      cell.append(first ? "" : "\"").append(inside);
      line_ += std::ranges::count(inside, '\n');
      rest_.remove_prefix(std::min(inside.size() + 2, rest_.size()));
    }
    const auto endsCell = [&](char letter) { return letter == separator_ || letter == '\r' || letter == '\n'; };
    const auto length = static_cast<std::size_t>(std::ranges::find_if(rest_, endsCell) - rest_.begin());
    // A mark with more text after it belongs to a later cell, and the rows between would be lost in this one.
    if (line_ > firstLine && openQuote_ == 0 && !trimmed(rest_.substr(0, length)).empty()) openQuote_ = firstLine;
    cell += rest_.substr(0, length);
    rest_.remove_prefix(length);
    return cell.empty() ? cell : printable(trimmed(cell));
  }

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
  std::size_t openQuote_ = 0;
  std::size_t lastSize_ = 0;
};

struct Layout {
  char separator = ',';
  HeaderPlace header;
};

Layout likeliestLayout(std::string_view text, const IsHeading& isHeading) {
  Layout best;
  for (const char separator : separators) {
    RowReader reader(text.substr(0, bytesSearchedForHeader), separator);
    const HeaderPlace header = findHeader([&] { return reader.next(); }, isHeading);
    if (std::tie(header.knownHeadings, header.rowsOfOneWidth) >
        std::tie(best.header.knownHeadings, best.header.rowsOfOneWidth)) {
      best = {separator, header};
    }
  }
  return best;
}

}  // namespace

InputTable parseTable(std::string_view bytes, const std::string& fileName, const IsHeading& isHeading,
                      const std::optional<std::string>& encoding, const std::optional<std::string>& sheet) {
  if (looksLikeWorkbook(bytes)) return parseWorkbook(bytes, fileName, isHeading, sheet);
  if (sheet) throw Refusal(tr("{}: This is no workbook, so it has no sheet {}.", fileName, inQuotes(*sheet)));
  auto known = markedEncoding(bytes);
  if (!known) known = encoding;
  const bool isGuessed = !known && !looksLikeUtf8(bytes);
  if (isGuessed) {
    known = guessedCodePage(
        bytes, [&](std::string_view start) { return likeliestLayout(start, isHeading).header.knownHeadings; });
  }
  const std::string text = decode(bytes, known.value_or("UTF-8"), fileName);
  const Layout layout = likeliestLayout(text, isHeading);
  RowReader reader(text, layout.separator);
  const auto nextRow = [&] {
    auto row = reader.next();
    if (reader.openQuote() != 0)
      refuseAt(fileName, reader.openQuote(), tr("A quotation mark opens here and is never closed."));
    return row;
  };
  InputTable table = tableOf({fileName}, nextRow, layout.header);
  table.separator = layout.separator;
  if (isGuessed) table.guessedEncoding = known;
  return table;
}

}  // namespace rbd
