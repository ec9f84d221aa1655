#include "gui/drawing/word/word_study.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "graph/language.h"
#include "graph/words.h"
#include "gui/drawing/pages/logo_picture.h"
#include "gui/drawing/pages/page_frame.h"
#include "gui/drawing/picture_files.h"
#include "gui/drawing/word/word_passages.h"

namespace rbd {
namespace {

using word::Style;

word::Palette paletteOf(const Theme& theme) {
  return {rgbOf(theme.ink),   rgbOf(theme.softInk), rgbOf(theme.rule),
          rgbOf(theme.panel), rgbOf(theme.good),    rgbOf(theme.bad)};
}

/// "{} of {}" in the user's language, with fields for its numbers.
std::vector<word::Run> pageNumberRuns() {
  const std::string words = tr("{} of {}", "\1", "\2");
  std::vector<word::Run> runs;
  std::size_t done = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at] != '\1' && words[at] != '\2') continue;
    runs.emplace_back(word::Text{words.substr(done, at - done)});
    runs.emplace_back(words[at] == '\1' ? word::Field::Page : word::Field::PageCount);
    done = at + 1;
  }
  runs.emplace_back(word::Text{words.substr(done)});
  return runs;
}

/// Those that aren't empty, on one line and cut short, since a footer that grew would crowd out the drawings.
std::string footerLine(const std::vector<std::string>& items, double width) {
  std::string line;
  for (const std::string& item : items) {
    if (!item.empty()) line += (line.empty() ? "" : " · ") + item;
  }
  std::ranges::replace_if(line, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
  const auto fits = [&] { return measureText(line, {.size = 8}).width <= width; };
  if (fits()) return line;
  while (!fits()) {
    std::size_t length = line.size() * 9 / 10;
    while ((line[length] & 0xc0) == 0x80) --length;
    line.resize(length);
  }
  return line + "…";
}

bool hasChart(const Passage& passage) {
  return std::ranges::any_of(passage.contents, [](const Content& each) { return std::holds_alternative<Chart>(each); });
}

/// Neighbouring passages that share columns.
struct ColumnBand {
  std::size_t columns = 1;
  std::vector<const Passage*> passages;
  double height = 0;
};

class WordStudyWriter {
 public:
  WordStudyWriter(const Project& project, const std::string& fileName, const Progress& progress)
      : project_(project),
        fileName_(fileName),
        progress_(progress),
        paper_(paperSizeOf(project.page)),
        width_(paper_.width - 2 * word::sideMargin),
        logoAspect_(LogoPicture(project.titleBlock.logo).aspect()),
        report_{.title = project.title.empty() ? fileName : project.title,
                .author = project.author,
                .language = currentLanguage() == Language::English ? "en-GB" : infoOf(currentLanguage()).code,
                .pageWidth = paper_.width,
                .pageHeight = paper_.height,
                .palette = paletteOf(lightTheme())} {}

  word::Report write(const Manuscript& manuscript) && {
    constexpr std::size_t fewestChaptersListed = 3;
    report_.footer = footer();
    const bool hasContents = manuscript.wantsContents && manuscript.chapters.size() >= fewestChaptersListed;
    const bool hasOpening = hasContents || manuscript.summary;
    if (hasOpening) addOpening(hasContents);
    if (manuscript.summary) addChapter(*manuscript.summary, hasContents);
    for (const Chapter& chapter : manuscript.chapters)
      addChapter(chapter, hasOpening && &chapter == manuscript.chapters.data());
    if (!hasOpening) {
      blocksIn(1).emplace_back(word::TextBlock{Style::Body});
      blocksIn(1).emplace_back(titleBlock(true));
    }
    // Columns are balanced only where another section follows.
    if (report_.sections.back().columns > 1) blocksIn(1).emplace_back(word::TextBlock{Style::Spacer});
    return std::move(report_);
  }

 private:
  std::vector<word::Block>& blocksIn(std::size_t columns) {
    if (report_.sections.empty() || report_.sections.back().columns != columns) report_.sections.push_back({columns});
    return report_.sections.back().blocks;
  }

  Extent roomIn(std::size_t columns) const {
    constexpr double forSpacing = 2;
    const double height = paper_.height - word::topMargin - word::bottomMargin - word::headingHeight - forSpacing;
    const double width = (width_ + word::betweenColumns) / double(columns) - word::betweenColumns;
    return {width / pointsPerPixel, height / pointsPerPixel};
  }

  std::size_t columnsFor(const Passage& passage) const {
    constexpr double widestUndivided = 600;
    const double narrowest = passage.breadth == Passage::Breadth::Column ? 225 : 330;
    const auto count = static_cast<std::size_t>(width_ > widestUndivided ? width_ / narrowest : 1);
    const auto isTooWide = [&](const Content& content) {
      const auto* illustration = std::get_if<Illustration>(&content);
      return illustration && illustration->leastWidth > roomIn(count).width;
    };
    if (hasChart(passage)) return 1;
    return passage.breadth == Passage::Breadth::Page || std::ranges::any_of(passage.contents, isTooWide) ? 1 : count;
  }

  std::vector<ColumnBand> bandsOf(const Chapter& chapter) const {
    std::vector<ColumnBand> bands;
    for (const Passage& passage : chapter.passages) {
      const std::size_t columns = columnsFor(passage);
      if (bands.empty() || bands.back().columns != columns) bands.push_back({columns});
      bands.back().passages.push_back(&passage);
      bands.back().height += WordPassages::likelyHeight(passage, roomIn(columns)) / double(columns);
    }
    // Columns never come out even.
    constexpr double unevenness = 40;
    for (ColumnBand& band : bands) band.height += band.columns > 1 ? unevenness : 0;
    return bands;
  }

  double roomLeft() const { return roomIn(1).height - filled_; }

  /// Nothing is kept together in columns that start too low, nor is a heading kept with them.
  bool hasRoomFor(const ColumnBand& band, double above) const {
    constexpr double forWrongGuess = 30;
    return roomLeft() - above >= std::min(band.height + forWrongGuess, 0.4 * roomIn(1).height);
  }

  bool mayFollowOn(const Chapter& chapter, const std::vector<ColumnBand>& bands) const {
    constexpr double forHeading = 60;
    if (chapter.drawing) return false;
    if (bands.empty()) return true;
    if (bands.front().columns > 1) return hasRoomFor(bands.front(), forHeading);
    if (roomLeft() - forHeading >= bands.front().height) return true;
    // Low on a page the word processor is likely to break here anyway, and a forced break keeps the place known.
    const bool isLow = roomLeft() > 0 && roomLeft() < 0.5 * roomIn(1).height;
    return !isLow && !hasChart(chapter.passages.front());
  }

  void addChapter(const Chapter& chapter, bool mustStartPage) {
    const std::vector<ColumnBand> bands = bandsOf(chapter);
    std::vector<word::Block>& blocks = blocksIn(1);
    const bool isAtTop = blocks.empty() && report_.sections.size() == 1;
    const bool startsPage = !isAtTop && (mustStartPage || !mayFollowOn(chapter, bands));
    if (!startsPage && !isAtTop) blocks.emplace_back(word::TextBlock{Style::Body});
    blocks.emplace_back(word::TextBlock{Style::Heading, {wordText(chapter.title)}, false, startsPage});
    filled_ = startsPage || isAtTop ? 0 : filled_ + 2 * word::headingHeight / pointsPerPixel;
    if (chapter.drawing) {
      const double below = bands.empty() ? 0 : bands.front().height;
      filled_ += WordPassages(blocks, roomIn(1), progress_).add(*chapter.drawing, chapter.title, below);
    }
    for (const ColumnBand& band : bands) {
      const bool followsHeading = &band == bands.data() && !chapter.drawing;
      const bool isNearFoot = roomLeft() > -1 && roomLeft() + 1 < band.height && !hasRoomFor(band, 0);
      if (band.columns > 1 && !followsHeading && isNearFoot) continueOnNextPage(chapter);
      for (const Passage* passage : band.passages)
        WordPassages(blocksIn(band.columns), roomIn(band.columns), progress_).add(*passage);
      filled_ += band.height;
    }
  }

  void continueOnNextPage(const Chapter& chapter) {
    blocksIn(1).emplace_back(
        word::TextBlock{Style::ContentsHeading, {wordText(tr("{}, continued", chapter.title))}, false, true});
    filled_ = 0;
  }

  void addOpening(bool hasContents) {
    std::vector<word::Block>& blocks = blocksIn(1);
    if (logoAspect_ > 0) blocks.emplace_back(word::TextBlock{Style::Picture, {logo({170, 56})}});
    blocks.emplace_back(word::TextBlock{Style::Title, {word::Text{report_.title}}});
    blocks.emplace_back(titleBlock(false));
    constexpr double titleAndBlock = 240;
    filled_ = titleAndBlock;
    if (!hasContents) return;
    blocks.emplace_back(word::TextBlock{Style::ContentsHeading, {word::Text{tr("Contents")}}});
    blocks.emplace_back(word::Contents{});
  }

  word::Picture logo(Extent most) const {
    const double height = std::min(most.height, most.width / logoAspect_);
    return {
        .png = project_.titleBlock.logo, .width = height * logoAspect_, .height = height, .description = tr("Logo")};
  }

  word::Grid titleBlock(bool namesProject) const {
    constexpr std::size_t columns = 12;
    const TitleBlock& block = project_.titleBlock;
    const auto field = [](const std::string& label, const std::string& text, std::size_t span) {
      return word::GridCell{{{Style::FieldLabel, {word::Text{label}}, true}, {Style::Body, {word::Text{text}}, true}},
                            span};
    };
    word::Grid grid{.widths = std::vector(columns, width_ / columns), .look = word::Grid::Look::Boxed};
    if (namesProject) grid.rows.push_back({field(tr("Project"), report_.title, columns)});
    grid.rows.push_back({field(tr("Client"), block.client, 4), field(tr("Document number"), block.documentNumber, 4),
                         field(tr("Revision"), block.revision, 2), field(tr("Date"), printedDate(block), 2)});
    grid.rows.push_back({field(tr("Author: name, signature"), project_.author, 4),
                         field(tr("Checked: name, signature"), block.checkedBy, 4),
                         field(tr("Approved: name, signature"), block.approvedBy, 4)});
    for (word::GridCell& signature : grid.rows.back()) {
      for (word::TextBlock& line : signature.blocks) line.keepsWithNext = false;
      signature.blocks.push_back({Style::Body});
    }
    return grid;
  }

  word::Grid footer() const {
    constexpr double forPageNumber = 60;
    const TitleBlock& block = project_.titleBlock;
    word::Grid grid{.rows = {{}}, .look = word::Grid::Look::Bare};
    double left = width_;
    const auto addCell = [&](double width, word::TextBlock content) {
      grid.widths.push_back(width);
      grid.rows[0].push_back({{std::move(content)}});
      left -= width;
    };
    if (logoAspect_ > 0) {
      const word::Picture small = logo({48, 16});
      addCell(small.width + 8, {Style::Spacer, {small}});
    }
    const std::string revision = block.revision.empty() ? "" : tr("Revision") + ' ' + block.revision;
    const double half = (left - forPageNumber) / 2;
    addCell(half, {Style::Footer, {word::Text{footerLine({report_.title, block.client}, half)}}});
    const std::string marks =
        footerLine({block.documentNumber, revision, printedDate(block), "PowerRBD", fileName_}, half);
    addCell(half, {.style = Style::Footer, .runs = {word::Text{marks}}, .isFlushRight = true});
    addCell(forPageNumber, {.style = Style::Footer, .runs = pageNumberRuns(), .isFlushRight = true});
    return grid;
  }

  const Project& project_;
  const std::string& fileName_;
  const Progress& progress_;
  /// These two are in points.
  Extent paper_;
  double width_;
  double logoAspect_;
  word::Report report_;
  /// The likely height, in pixels, of all since the last forced page break. Beyond one page it tells nothing.
  double filled_ = 0;
};

}  // namespace

word::Report wordReportOf(const Manuscript& manuscript, const Project& project, const std::string& fileName,
                          const Progress& progress) {
  return WordStudyWriter(project, fileName, progress).write(manuscript);
}

}  // namespace rbd
