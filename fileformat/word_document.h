#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

// A .docx file (ECMA-376), as far as a study needs one. Lengths are in points, and all text is plain.
namespace rbd::word {

enum class Style {
  Body,
  Title,
  /// A chapter's. The contents list these.
  Heading,
  Subheading,
  /// Looks like a heading, but is not listed.
  ContentsHeading,
  ContentsEntry,
  Bullet,
  Remark,
  FigureLabel,
  Figure,
  ForemostFigure,
  Picture,
  /// Centred, and it may reach into the margins by `overhang`.
  Drawing,
  Caption,
  TableText,
  TableHeading,
  FieldLabel,
  Footer,
  /// Takes next to no room.
  Spacer,
};

enum class Emphasis { None, Strong, Soft, Detail, Good, Bad };

struct Text {
  std::string text;
  Emphasis emphasis = Emphasis::None;
};

/// What the word processor fills in.
enum class Field { Page, PageCount };

struct Picture {
  std::string png;
  /// Shown in its place by programs that can. It may be empty.
  std::string svg;
  double width = 0;
  double height = 0;
  /// For those who can't see it.
  std::string description;
};

using Run = std::variant<Text, Field, Picture>;

struct TextBlock {
  Style style = Style::Body;
  std::vector<Run> runs;
  bool keepsWithNext = false;
  bool startsPage = false;
  bool isFlushRight = false;
};

struct GridCell {
  std::vector<TextBlock> blocks;
  /// The columns that it takes.
  std::size_t span = 1;
};

struct Grid {
  enum class Look { Ruled, Boxed, Bare };

  std::vector<double> widths;
  std::vector<std::vector<GridCell>> rows;
  /// Then the first row is repeated on each page.
  bool hasTitles = false;
  Look look = Look::Ruled;
};

/// A line for each heading, with its page.
struct Contents {};

using Block = std::variant<TextBlock, Grid, Contents>;

/// It follows the one before on the same page.
struct Section {
  std::size_t columns = 1;
  std::vector<Block> blocks;
};

inline constexpr double sideMargin = 48;
inline constexpr double overhang = 15;
inline constexpr double topMargin = 36;
/// It holds the footer.
inline constexpr double bottomMargin = 48;
inline constexpr double betweenColumns = 22;
/// What a heading of one line takes.
inline constexpr double headingHeight = 27;

/// Each as 0xRRGGBB.
struct Palette {
  unsigned ink = 0;
  unsigned softInk = 0;
  unsigned rule = 0;
  unsigned shade = 0;
  unsigned good = 0;
  unsigned bad = 0;
};

struct Report {
  std::string title;
  std::string author;
  /// Such as "pl", for the spelling checker.
  std::string language;
  double pageWidth = 0;
  double pageHeight = 0;
  Palette palette;
  Grid footer;
  /// At least one.
  std::vector<Section> sections;
};

/// The bytes of the file. Throws a Refusal.
std::string docxOf(const Report& report);

}  // namespace rbd::word
