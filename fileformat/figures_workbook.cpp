#include "fileformat/figures_workbook.h"

#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <memory>
#include <system_error>

#include "fileformat/block_sheet.h"
#include "fileformat/figure_text.h"
#include "fileformat/files.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/words.h"
#include "gui/platform/file_system.h"
#include "gui/platform/paths.h"
#include "gui/platform/user_locale.h"

namespace rbd {
namespace {

constexpr const char* infinity = "∞";

struct Cell {
  decltype(BlockCell::value) value;
  /// Of a number.
  std::string format = "General";
  bool isShaded = false;
};

using Row = std::vector<Cell>;

struct Sheet {
  std::string name;
  std::vector<std::string> headings;
  std::vector<Row> rows;
  /// Those that stay in view.
  lxw_col_t leadingColumns = 0;
};

std::string withDecimals(const char* whole, int decimals) {
  return decimals > 0 ? whole + ('.' + std::string(decimals, '0')) : whole;
}

Cell numberCell(std::optional<double> number, Measure measure) {
  if (!number || std::isnan(*number)) return {};
  return std::isinf(*number) ? Cell{infinity} : Cell{*number, numberFormatOf(*number, measure)};
}

/// The value, and the two ends of its interval.
void addAnswer(Row& row, const Answer& answer, Measure measure) {
  row.push_back(numberCell(answer.value, measure));
  row.push_back(answer.interval ? numberCell(answer.interval->low, measure) : Cell{});
  row.push_back(answer.interval ? numberCell(answer.interval->high, measure) : Cell{});
}

std::string unitOf(Figure figure, const std::string& currency) {
  const Measure measure = infoOf(figure).measure;
  const std::string unit = measure == Measure::Hours    ? unitText("h")
                           : measure == Measure::Energy ? unitText("kWh")
                           : measure == Measure::Money  ? currency
                                                        : "";
  const bool isYearly = figure == Figure::DowntimePerYear || figure == Figure::OutagesPerYear ||
                        figure == Figure::EnergyNotSupplied || figure == Figure::OutageCostPerYear;
  return isYearly ? tr("{}/y", unit.empty() ? "1" : unit) : unit;
}

Row figureRow(Row row, Figure figure, const Answer& answer, const std::string& currency) {
  row.push_back({tr(infoOf(figure).label)});
  addAnswer(row, answer, infoOf(figure).measure);
  row.insert(row.end(), {Cell{unitOf(figure, currency)}, Cell{methodText(answer.method)}, Cell{answer.remark}});
  return row;
}

std::vector<std::string> figureHeadings(std::vector<std::string> leading) {
  leading.insert(leading.end(),
                 {tr("Figure"), tr("Value"), tr("Low"), tr("High"), tr("Unit"), tr("Method"), tr("Remark")});
  return leading;
}

Sheet figuresSheet(const Project& project, std::span<const SolvedDiagram> diagrams) {
  Sheet sheet{tr("Figures"), figureHeadings({tr("Diagram")})};
  for (const SolvedDiagram& diagram : diagrams) {
    for (const auto& [figure, answer] : diagram.results.figures) {
      if (infoOf(figure).measure != Measure::Table)
        sheet.rows.push_back(figureRow({Cell{diagram.label()}}, figure, answer, project.currency));
    }
  }
  sheet.rows.push_back({{}, {tr("Mission time")}, {project.missionTime.hours()}, {}, {}, {unitText("h")}});
  return sheet;
}

Sheet loadsSheet(std::span<const SolvedDiagram> diagrams) {
  Sheet sheet{tr("Loads"), figureHeadings({tr("Diagram"), tr("Load")})};
  for (const SolvedDiagram& diagram : diagrams) {
    for (const LoadFigures& load : diagram.results.loads) {
      const Row names{Cell{diagram.label()}, Cell{load.label}};
      sheet.rows.push_back(figureRow(names, Figure::Kg, load.kg, {}));
      sheet.rows.push_back(figureRow(names, Figure::Unavailability, load.unavailability, {}));
      sheet.rows.push_back(figureRow(names, Figure::OutagesPerYear, load.outagesPerYear, {}));
    }
  }
  return sheet;
}

Sheet causesSheet(std::span<const SolvedDiagram> diagrams) {
  Sheet sheet{tr("Causes"),
              {tr("Diagram"), tr("Cause"), tr("Like causes"), tr("Share of downtime"), tr("Low"), tr("High"),
               tr("Method"), tr("Remark")}};
  for (const SolvedDiagram& diagram : diagrams) {
    for (const OutageCause& cause : diagram.results.foldedCauses) {
      std::string labels;
      for (const std::string& label : cause.labels) labels += (labels.empty() ? "" : " + ") + label;
      Row row{Cell{diagram.label()}, Cell{labels}, Cell{static_cast<double>(cause.alike)}};
      addAnswer(row, cause.share, Measure::Probability);
      for (Cell& share : std::span(row).last(3)) share.format = "0.00%";
      row.insert(row.end(), {Cell{methodText(cause.share.method)}, Cell{cause.share.remark}});
      sheet.rows.push_back(std::move(row));
    }
    const Answer* all = findAnswer(diagram.results, Figure::OutageCauses);
    if (all && !all->remark.empty()) sheet.rows.push_back({{diagram.label()}, {}, {}, {}, {}, {}, {}, {all->remark}});
  }
  return sheet;
}

Sheet blocksSheet(const Project& project, std::span<const SolvedDiagram> diagrams) {
  std::vector<DiagramId> ids;
  ids.reserve(diagrams.size());
  for (const SolvedDiagram& diagram : diagrams) ids.push_back(diagram.id);
  BlockSheet blocks = blockSheetOf(project, std::move(ids));
  Sheet sheet{tr("Blocks"), std::move(blocks.headings), {}, 3};
  for (const std::vector<BlockCell>& cells : blocks.rows) {
    Row& row = sheet.rows.emplace_back();
    for (const BlockCell& cell : cells) row.push_back({cell.value, "General", !cell.isForEditing});
  }
  return sheet;
}

/// The library writes only to a named file.
class TemporaryFile {
 public:
  TemporaryFile() try : folder_(makeNewFolder(std::filesystem::temp_directory_path(), "powerrbd-")) {
  } catch (const std::system_error&) {
    throw Refusal(tr("The workbook can't be put together: no temporary file can be made."));
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  std::filesystem::path path() const { return folder_ / "book.xlsx"; }

 private:
  std::filesystem::path folder_;
};

/// A text that looks like one of the format's escapes, `_x0041_`, must have its underscore escaped.
std::string escaped(std::string_view typed) {
  const std::string plain = printable(typed);
  std::string text;
  for (std::string_view rest = plain; !rest.empty(); rest.remove_prefix(1)) {
    text += rest[0];
    if (rest.starts_with("_x") && rest.find_first_not_of("0123456789abcdefABCDEF", 2) == 6 && rest[6] == '_')
      text += "x005F_";
  }
  return text;
}

double widthOf(std::string_view text) {
  return static_cast<double>(std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; })) + 2;
}

class WorkbookWriter {
 public:
  WorkbookWriter() : book_(workbook_new(narrowName(file_.path()).c_str()), lxw_workbook_free) {
    if (!book_) throw std::bad_alloc();
    for (lxw_format** heading : {&overText_, &overNumbers_}) {
      *heading = workbook_add_format(book_.get());
      format_set_bold(*heading);
      format_set_bg_color(*heading, 0xdde6f0);
      format_set_bottom(*heading, LXW_BORDER_THIN);
    }
    format_set_indent(overText_, 1);
    format_set_align(overNumbers_, LXW_ALIGN_RIGHT);
  }

  void add(const Sheet& sheet) {
    constexpr double narrowest = 13;
    constexpr double widest = 48;
    lxw_worksheet* page = workbook_add_worksheet(book_.get(), sheet.name.c_str());
    if (page == nullptr) check(LXW_ERROR_PARAMETER_VALIDATION);
    for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(sheet.headings.size()); ++column) {
      bool holdsText = false;
      double width = std::max(narrowest, widthOf(sheet.headings[column]) + 2);
      for (lxw_row_t row = 0; row < sheet.rows.size(); ++row) {
        const Cell& cell = sheet.rows[row].size() > column ? sheet.rows[row][column] : Cell{};
        write(page, row + 1, column, cell);
        const auto* text = std::get_if<std::string>(&cell.value);
        holdsText = holdsText || (text != nullptr && *text != infinity);
        width = std::max(width, widthOf(text ? *text : cell.format));
      }
      check(worksheet_write_string(page, 0, column, escaped(sheet.headings[column]).c_str(),
                                   holdsText ? overText_ : overNumbers_));
      check(worksheet_set_column(page, column, column, std::min(width, widest), nullptr));
    }
    worksheet_freeze_panes(page, 1, sheet.leadingColumns);
    worksheet_set_landscape(page);
    worksheet_repeat_rows(page, 0, 0);
    if (sheet.leadingColumns == 0) worksheet_fit_to_pages(page, 1, 0);
  }

  std::string bytes() && {
    check(workbook_close(book_.release()));
    return readBytes(file_.path());
  }

 private:
  static void check(lxw_error error) {
    if (error != LXW_NO_ERROR) throw Refusal(tr("The workbook can't be put together: {}", lxw_strerror(error)));
  }

  lxw_format* styleOf(const std::string& format, bool isShaded) {
    lxw_format*& style = styles_[{format, isShaded}];
    if (style != nullptr) return style;
    style = workbook_add_format(book_.get());
    format_set_num_format(style, format.c_str());
    if (format == "@") format_set_indent(style, 1);
    if (isShaded) format_set_bg_color(style, 0xeeeeee);
    return style;
  }

  void write(lxw_worksheet* page, lxw_row_t row, lxw_col_t column, const Cell& cell) {
    if (const auto* number = std::get_if<double>(&cell.value)) {
      check(worksheet_write_number(page, row, column, *number, styleOf(cell.format, cell.isShaded)));
    } else if (const auto* text = std::get_if<std::string>(&cell.value)) {
      // With the format of text, `=1+A` stays text when it is edited, too.
      check(worksheet_write_string(page, row, column, escaped(*text).c_str(), styleOf("@", cell.isShaded)));
    } else if (cell.isShaded) {
      check(worksheet_write_blank(page, row, column, styleOf(cell.format, true)));
    }
  }

  /// The library prints its numbers with the decimal mark of the thread's locale.
  PlainLocale locale_;
  TemporaryFile file_;
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_;
  lxw_format* overText_ = nullptr;
  lxw_format* overNumbers_ = nullptr;
  std::map<std::pair<std::string, bool>, lxw_format*> styles_;
};

}  // namespace

std::string numberFormatOf(double number, Measure measure) {
  const auto decimalsFor = [](double small) { return 2 - static_cast<int>(std::floor(std::log10(small))); };
  if (number <= 0 || (number == 1 && measure == Measure::NearOne)) return "0";
  if (measure == Measure::NearOne && number > 0.9 && number < 1)
    return withDecimals("0", std::min(decimalsFor(1 - number), 15));
  return number < 1e-3 || number >= 1e12 ? "0.00E+00" : withDecimals("#,##0", decimalsFor(number));
}

std::vector<Figure> figuresForWorkbook(const Diagram& diagram) {
  std::vector<Figure> figures = figuresToExport(diagram);
  std::erase(figures, Figure::Loads);
  figures.insert(figures.end(), {Figure::Loads, Figure::OutageCauses});
  return figures;
}

std::string figuresWorkbook(const Project& project, std::span<const SolvedDiagram> diagrams) {
  const std::vector<Sheet> sheets{figuresSheet(project, diagrams), loadsSheet(diagrams), causesSheet(diagrams),
                                  blocksSheet(project, diagrams)};
  WorkbookWriter writer;
  for (const Sheet& sheet : sheets) writer.add(sheet);
  return std::move(writer).bytes();
}

}  // namespace rbd
