#include "gui/drawing/charts/table.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fileformat/figures_csv.h"
#include "fileformat/text.h"
#include "graph/words.h"
#include "gui/drawing/charts/unbreakable.h"

namespace rbd {
namespace {

constexpr double gutter = 12;
constexpr double padding = 2.5;
constexpr double beforeDetail = 8;

double sumOf(const std::vector<double>& widths) { return std::accumulate(widths.begin(), widths.end(), 0.0); }

/// Spare room is shared out evenly. A shortage falls on the widest columns only, which keep their `least` if all can.
std::vector<double> fitted(std::vector<double> widths, std::vector<double> least, double room) {
  if (const double spare = room - sumOf(widths); spare >= 0) {
    for (double& width : widths) width += spare / double(widths.size());
    return widths;
  }
  if (sumOf(least) > room) least.assign(least.size(), 0);
  const auto cutTo = [&](double most) {
    std::vector<double> cut = widths;
    for (std::size_t column = 0; column < cut.size(); ++column)
      cut[column] = std::min(cut[column], std::max(most, least[column]));
    return cut;
  };
  double low = 0;
  for (double high = room; high - low > 1e-3;) {
    const double middle = (low + high) / 2;
    (sumOf(cutTo(middle)) <= room ? low : high) = middle;
  }
  return cutTo(low);
}

class TableLayout {
 public:
  /// In a table that `comparesColumns`, each row keeps its details on its line if it can.
  TableLayout(const std::vector<Row>& rows, double width, const Theme& theme, double textSize, bool comparesColumns)
      : theme_(theme), width_(width), textSize_(textSize), comparesColumns_(comparesColumns) {
    columns_ = naturalWidths(rows);
    if (sumOf(columns_) > width) {
      detailsBelow_ = true;
      columns_ = naturalWidths(rows);
    }
    if (comparesColumns && detailsBelow_ && sumOf(columns_) < width) {
      const double spare = (width - sumOf(columns_)) / double(columns_.size() - 1);
      std::for_each(columns_.begin() + 1, columns_.end(), [spare](double& column) { column += spare; });
    } else {
      columns_ = fitted(columns_, leastWidths(rows), width);
    }
  }

  TableColumns columns() const { return {columns_, detailsBelow_}; }

  Strip stripOf(const Row& row, Colour rule) const {
    const bool detailsBelow = detailsBelow_ && !(comparesColumns_ && fitsOneLine(row));
    std::vector<Run> runs;
    double left = 0;
    double height = 0;
    for (std::size_t column = 0; column < row.size(); ++column) {
      height = std::max(height, place(row[column], left, roomIn(column), detailsBelow, runs));
      left += columns_[column];
    }
    height = std::ceil(height + 2 * padding);
    return {height, [runs = std::move(runs), height, rule, width = width_](cairo_t* cairo, const Pointer&) {
              for (const Run& run : runs) drawText(cairo, run.text, run.at, run.style);
              strokeLine(cairo, {0, height - 0.5}, {width, height - 0.5}, rule, 0.8);
            }};
  }

  /// Whether each text keeps to one line. A label or a remark may wrap once it has room for a few words.
  bool holds(const Row& row) const {
    constexpr double fewWords = 100;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const double text = measureText(signedText(row[column]), styleOf(row[column].tone)).width;
      const bool mayWrap = column == 0 || row[column].tone == Tone::Soft;
      if ((mayWrap ? std::min(text, fewWords) : text) > roomIn(column)) return false;
    }
    return true;
  }

 private:
  struct Run {
    std::string text;
    Point at;
    TextStyle style;
  };

  double roomIn(std::size_t column) const { return std::max(columns_[column] - gutter + 1, 8.0); }

  TextStyle styleOf(Tone tone) const { return rbd::styleOf(tone, textSize_, theme_); }
  TextStyle detailStyle() const { return {.size = textSize_ - 1, .colour = theme_.softInk}; }

  double widthOf(const Cell& cell, bool detailBelow) const {
    const double text = measureText(signedText(cell), styleOf(cell.tone)).width;
    const double detail = measureText(cell.detail, detailStyle()).width;
    return detailBelow || cell.detail.empty() ? std::max(text, detail) : text + beforeDetail + detail;
  }

  bool fitsOneLine(const Row& row) const {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (!row[column].detail.empty() && widthOf(row[column], false) > roomIn(column)) return false;
    }
    return true;
  }

  std::vector<double> naturalWidths(const std::vector<Row>& rows) const {
    std::vector<double> widths;
    for (const Row& row : rows) {
      widths.resize(std::max(widths.size(), row.size()));
      for (std::size_t column = 0; column < row.size(); ++column)
        widths[column] = std::max(widths[column], widthOf(row[column], detailsBelow_) + gutter);
    }
    return widths;
  }

  /// A number can't wrap, and would run into its neighbour.
  std::vector<double> leastWidths(const std::vector<Row>& rows) const {
    std::vector<double> widths(columns_.size());
    if (sumOf(columns_) <= width_) return widths;
    for (const Row& row : rows) {
      for (std::size_t column = 0; column < row.size(); ++column) {
        widths[column] =
            std::max(widths[column], unbreakableWidthOf(row[column].text, styleOf(row[column].tone)) + gutter);
      }
    }
    return widths;
  }

  static Extent add(Run run, double room, std::vector<Run>& runs) {
    if (run.text.empty()) return {};
    if (measureText(run.text, run.style).width > room) {
      run.style.maxWidth = room;
      run.style.wraps = true;
    }
    runs.push_back(std::move(run));
    return measureText(runs.back().text, runs.back().style);
  }

  double place(const Cell& cell, double left, double room, bool detailBelow, std::vector<Run>& runs) const {
    const Extent text = add({signedText(cell), {left, padding}, styleOf(cell.tone)}, room, runs);
    const Point at = detailBelow || cell.text.empty() ? Point{left, padding + text.height}
                                                      : Point{left + text.width + beforeDetail, padding + 1};
    const Extent detail = add({cell.detail, at, detailStyle()}, room, runs);
    return detailBelow ? text.height + detail.height : std::max(text.height, detail.height);
  }

  const Theme& theme_;
  double width_;
  double textSize_;
  bool comparesColumns_;
  bool detailsBelow_ = false;
  std::vector<double> columns_;
};

/// The first column, and up to `count` from `first` on.
Table someColumns(const Table& table, std::size_t first, std::size_t count) {
  const auto pick = [&]<class Item>(const std::vector<Item>& all) {
    std::vector<Item> some;
    for (std::size_t column = 0; column < std::min(all.size(), first + count); ++column) {
      if (column == 0 || column >= first) some.push_back(all[column]);
    }
    return some;
  };
  Table part{pick(table.titles), {}, table.comparesColumns};
  std::ranges::transform(table.rows, std::back_inserter(part.rows), pick);
  return part;
}

std::string spreadsheetText(const Cell& cell, char decimalMark) {
  if (const FullNumber* number = numberIn(cell)) return numberCell(number->value, decimalMark);
  const auto* copied = std::get_if<std::string>(&cell.copied);
  const std::string shown = cell.text + (cell.text.empty() || cell.detail.empty() ? "" : "; ") + cell.detail;
  std::string text = printable(copied && !copied->empty() ? *copied : shown);
  std::ranges::replace_if(text, [](char letter) { return letter == '\t' || letter == '\n' || letter == '\r'; }, ' ');
  return startsLikeFormula(text) || trimmed(text).starts_with('"') ? "'" + text : text;
}

/// With two more columns on the right for each one that has intervals, so that every number has a cell of its own.
std::vector<Row> rowsWithIntervalsApart(const Table& table) {
  std::vector<Row> rows = allRows(table);
  std::size_t columns = 0;
  for (const Row& row : rows) columns = std::max(columns, row.size());
  std::size_t width = columns;
  for (std::size_t column = 0; column < columns; ++column) {
    const auto intervalIn = [column](const Row& row) {
      const FullNumber* number = column < row.size() ? numberIn(row[column]) : nullptr;
      return number ? number->interval : std::nullopt;
    };
    if (std::ranges::none_of(rows, [&](const Row& row) { return intervalIn(row).has_value(); })) continue;
    width += 2;
    for (Row& row : rows) {
      row.resize(width);
      if (const auto interval = intervalIn(row)) {
        row[width - 2] = {.text = "—", .copied = FullNumber{interval->low}};
        row[width - 1] = {.text = "∞", .copied = FullNumber{interval->high}};
      }
    }
    if (column >= table.titles.size()) continue;
    const std::string of = table.titles[column].empty() ? "" : table.titles[column] + ": ";
    rows[0][width - 2].text = of + tr("Interval from");
    rows[0][width - 1].text = of + tr("Interval to");
  }
  return rows;
}

}  // namespace

std::vector<Row> allRows(const Table& table) {
  std::vector<Row> rows(table.titles.empty() ? 0 : 1);
  for (const std::string& title : table.titles) rows[0].push_back({title, Tone::Strong});
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  return rows;
}

const FullNumber* numberIn(const Cell& cell) {
  const auto* number = std::get_if<FullNumber>(&cell.copied);
  return number && number->value && std::isfinite(*number->value) ? number : nullptr;
}

std::string signedText(const Cell& cell) {
  if (cell.tone == Tone::Best) return "★ " + cell.text;
  if (cell.tone == Tone::Pass) return "✓ " + cell.text;
  if (cell.tone == Tone::Fail) return "✗ " + cell.text;
  return cell.text;
}

TextStyle styleOf(Tone tone, double size, const Theme& theme) {
  const bool isGood = tone == Tone::Best || tone == Tone::Pass;
  const Colour plain = tone == Tone::Soft ? theme.softInk : theme.ink;
  return {.size = size,
          .colour = isGood               ? theme.good
                    : tone == Tone::Fail ? theme.bad
                                         : plain,
          .bold = tone != Tone::Plain && tone != Tone::Soft};
}

Strips tableStrips(const Table& table, double width, const Theme& theme, double textSize) {
  const std::vector<Row> rows = allRows(table);
  const TableLayout layout(rows, width, theme, textSize, table.comparesColumns);
  Strips strips;
  std::shared_ptr<const Strip> heading;
  if (!table.titles.empty()) {
    strips.push_back(layout.stripOf(rows.front(), theme.softInk));
    strips.back().keepsWithNext = true;
    heading = std::make_shared<const Strip>(strips.back());
  }
  for (std::size_t index = 0; index < table.rows.size(); ++index) {
    strips.push_back(layout.stripOf(table.rows[index], theme.rule));
    strips.back().heading = heading;
    strips.back().row = index;
    strips.back().keepsWithNext = table.rows.size() > 1 && (index == 0 || index + 2 == table.rows.size());
  }
  return strips;
}

std::vector<Table> splitToFit(const Table& table, double width, double textSize) {
  if (table.titles.size() < 2) return {table};
  const auto fits = [&](const Table& part) {
    const TableLayout layout(allRows(part), width, lightTheme(), textSize, part.comparesColumns);
    return std::ranges::all_of(part.rows, [&](const Row& row) { return layout.holds(row); });
  };
  const std::size_t columns = table.titles.size() - 1;
  for (std::size_t wanted = 1;; ++wanted) {
    const std::size_t each = (columns + wanted - 1) / wanted;
    std::vector<Table> parts;
    for (std::size_t first = 1; first <= columns; first += each) parts.push_back(someColumns(table, first, each));
    if (each == 1 || std::ranges::all_of(parts, fits)) return parts;
  }
}

TableColumns tableColumnsOf(const Table& table, double width, double textSize) {
  return TableLayout(allRows(table), width, lightTheme(), textSize, table.comparesColumns).columns();
}

std::string tabSeparated(const Table& table, char decimalMark) {
  std::string text;
  for (const Row& row : rowsWithIntervalsApart(table)) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += (column > 0 ? "\t" : "") + spreadsheetText(row[column], decimalMark);
    }
    text += '\n';
  }
  return text;
}

}  // namespace rbd
