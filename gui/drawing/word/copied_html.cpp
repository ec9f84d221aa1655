#include "gui/drawing/word/copied_html.h"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>
#include <variant>

#include "fileformat/figure_text.h"
#include "fileformat/figures_csv.h"
#include "fileformat/figures_workbook.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "gui/drawing/picture_files.h"
#include "gui/drawing/word/word_passages.h"

namespace rbd {
namespace {

// What LibreOffice and Excel take to mean text.
constexpr const char* textForCalc = R"( sdnum="1033;0;@")";
constexpr const char* textForExcel = R"(mso-number-format:'\@';)";

std::string htmlText(const std::string& text) {
  const std::string plain = printable(wordText(text).text);
  std::string html;
  for (const char* next = plain.c_str(); *next != '\0'; next = g_utf8_next_char(next)) {
    const gunichar letter = g_utf8_get_char(next);
    if (g_unichar_iscntrl(letter) != FALSE) {
      html += ' ';
    } else if (letter > '~' || letter == '<' || letter == '>' || letter == '&' || letter == '"') {
      html += fmt::format("&#{};", letter);
    } else {
      html += *next;
    }
  }
  return html;
}

std::string htmlColour(Colour colour) { return fmt::format("#{:06x}", rgbOf(colour)); }

std::string inTone(const std::string& text, Tone tone) {
  const TextStyle style = styleOf(tone, bodyTextSize, lightTheme());
  std::string html = style.bold ? "<b>" + htmlText(text) + "</b>" : htmlText(text);
  if (tone == Tone::Plain || tone == Tone::Strong) return html;
  return fmt::format(R"(<font color="{}">{}</font>)", htmlColour(style.colour), html);
}

std::string asNumber(double value, const std::string& format) {
  return fmt::format(R"( sdval="{0}" sdnum="1033;0;{1}" x:num="{0}")", toText(value), format);
}

/// The format that shows the cell's number as its text does, or none.
std::string plainFormatOf(const Cell& cell) {
  const FullNumber* number = numberIn(cell);
  if (!number || signedText(cell) != cell.text || !cell.detail.empty()) return {};
  const std::string plain = toText(*number->value);
  const bool isInFull = cell.text == plain || cell.text == numberCell(number->value, ',');
  if (!isInFull || plain.find('e') != std::string::npos) return {};
  const std::size_t point = plain.find('.');
  return point == std::string::npos ? "0" : "0." + std::string(plain.size() - point - 1, '0');
}

/// Writer shows a number in its format and not by its text, so one whose text no format gives stays text.
std::string htmlCell(const Cell& cell, const char* element) {
  constexpr const char* frame = R"(<{0} align="left" valign="top"{1} style="{2}padding:2pt 5pt">{3}</{0}>)";
  const FullNumber* number = numberIn(cell);
  if (number && cell.text.empty()) {
    const double value = *number->value;
    const std::string text = value > 0.9 && value < 1 ? nearOneText({value, 1 - value}) : numberText(value);
    if (number->interval) return htmlCell({"≈ " + text}, element);
    return fmt::format(frame, element, asNumber(value, numberFormatOf(value, Measure::NearOne)), "", htmlText(text));
  }
  std::string html = inTone(signedText(cell), cell.tone);
  if (const std::string format = plainFormatOf(cell); number && !format.empty())
    return fmt::format(frame, element, asNumber(*number->value, format), "", html);
  // A line break would give a spreadsheet a second row.
  if (!cell.detail.empty())
    html += "<small>" + inTone(cell.text.empty() ? cell.detail : " (" + cell.detail + ")", Tone::Soft) + "</small>";
  return fmt::format(frame, element, textForCalc, textForExcel, html);
}

std::string htmlTable(const Table& table) {
  const std::vector<Row> rows = allRows(table);
  if (rows.empty()) return {};
  const std::size_t columns = std::ranges::max(rows, {}, &Row::size).size();
  std::string html = fmt::format(
      R"(<table xmlns:x="urn:schemas-microsoft-com:office:excel" border="1" cellspacing="0" cellpadding="4" )"
      R"(bordercolor="{}" style="border-collapse:collapse">)",
      htmlColour(lightTheme().softInk));
  for (const Row& row : rows) {
    const bool isTitles = !table.titles.empty() && &row == rows.data();
    html += isTitles ? fmt::format(R"(<thead><tr bgcolor="{}">)", htmlColour(lightTheme().panel)) : "<tr>";
    for (std::size_t column = 0; column < columns; ++column)
      html += htmlCell(column < row.size() ? row[column] : Cell{}, isTitles ? "th" : "td");
    html += isTitles ? "</tr></thead>\n" : "</tr>\n";
  }
  return html + "</table>\n";
}

/// Only a cell can tell a spreadsheet that it holds text.
std::string htmlParagraph(const std::string& text, Tone tone) {
  if (text.empty()) return {};
  const std::string html = inTone(signedText({text, tone}), tone);
  if (!startsLikeFormula(text)) return "<p>" + html + "</p>\n";
  return fmt::format("<table><tr><td{} style=\"{}\">{}</td></tr></table>\n", textForCalc, textForExcel, html);
}

}  // namespace

std::string passageHtml(const Passage& passage) {
  std::string html = htmlParagraph(passage.heading, Tone::Strong);
  for (const Content& content : passage.contents) {
    if (const auto* paragraph = std::get_if<Paragraph>(&content)) {
      html += htmlParagraph(paragraph->text, paragraph->tone);
    } else if (const auto* bullets = std::get_if<Bullets>(&content)) {
      for (const std::string& line : bullets->lines) html += htmlParagraph("• " + line, Tone::Plain);
    } else {
      html += (html.ends_with("</table>\n") ? "<p></p>\n" : "") + htmlTable(valuesOf(content));
    }
  }
  return html;
}

}  // namespace rbd
