#include "gui/drawing/pages/pagination.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "graph/words.h"
#include "gui/drawing/pages/columns.h"
#include "gui/drawing/pages/page_frame.h"
#include "gui/drawing/pages/sheet_room.h"
#include "gui/drawing/pages/tiles.h"

namespace rbd {
namespace {

constexpr double betweenChapters = 18;
constexpr double comfortableScale = 0.85;
constexpr double largestScale = 1.2;
constexpr std::size_t fewestPagesWithContents = 6;

Strip keyStrip(const std::string& key, double width) {
  const TextStyle style{
      .size = 9, .colour = lightTheme().softInk, .align = Align::Right, .maxWidth = width, .wraps = true};
  return {measureText(key, style).height + 1,
          [=](cairo_t* cairo, const Pointer&) { drawText(cairo, key, {width, 0}, style); }};
}

using Bookmarks = std::vector<Document::Bookmark>;

/// The page numbers are read when it is painted.
Illustration contentsOf(const Manuscript& manuscript, const std::shared_ptr<const Bookmarks>& bookmarks) {
  std::vector<std::pair<std::string, std::size_t>> entries;
  const std::size_t first = manuscript.summary ? 1 : 0;
  for (std::size_t index = 0; index < manuscript.chapters.size(); ++index) {
    const Chapter& chapter = manuscript.chapters[index];
    if (chapter.drawing || entries.empty() || entries.back().first != chapter.subject)
      entries.emplace_back(chapter.subject, first + index);
  }
  return {[=](Extent room, const Theme& theme) {
    const TextStyle name{.size = 11, .colour = theme.ink, .maxWidth = room.width - 30, .wraps = true};
    Strips lines;
    for (const auto& entry : entries) {
      const double height = measureText(entry.first, name).height + 4;
      lines.push_back({height, [=](cairo_t* cairo, const Pointer&) {
                         drawText(cairo, entry.first, {0, 1.5}, name);
                         drawText(cairo, std::to_string(bookmarks->at(entry.second).page + 1), {room.width, 1.5},
                                  {.size = name.size, .colour = name.colour, .align = Align::Right});
                         strokeLine(cairo, {0, height - 0.5}, {room.width, height - 0.5}, lightTheme().rule, 0.8);
                       }});
    }
    return lines;
  }};
}

class Paginator {
 public:
  struct Setting {
    bool withContents = false;
    /// Of the chapters without a drawing.
    double textSize = printedTextSize;
    /// Whether drawings and charts take what would stay blank of their page.
    bool fillsPages = true;
  };

  Paginator(const Manuscript& manuscript, Extent body, Setting setting) : body_(body) {
    const bool withContents = setting.withContents;
    Chapter contents{.title = tr("Contents"),
                     .subject = manuscript.summary ? manuscript.summary->subject : tr("Contents")};
    if (withContents) contents.passages.emplace_back().contents.emplace_back(contentsOf(manuscript, bookmarks_));
    if (manuscript.summary) addSummary(*manuscript.summary, contents);
    if (withContents) addText(contents);
    if (withContents && manuscript.summary && pages_.empty() && isOpenPageFullerThan(0.5)) endPage();
    for (auto chapter = manuscript.chapters.begin(); chapter != manuscript.chapters.end(); ++chapter) {
      const bool isLast = chapter + 1 == manuscript.chapters.end();
      const bool endsPage = setting.fillsPages && (isLast || chapter[1].drawing);
      const double nextNeeds = !endsPage || isLast || chapter->drawing ? 0 : leastHeightOf(chapter[1]);
      const std::size_t page =
          chapter->drawing ? addSheet(*chapter, endsPage) : addText(*chapter, setting.textSize, nextNeeds);
      bookmarks_->push_back({chapter->title, page});
    }
    endPage();
  }

  const std::vector<Page>& pages() const { return pages_; }

  Document document(const Project& project, const std::string& fileName) && {
    Document document = framed(std::move(pages_), body_, project, fileName);
    if (document.pages.size() >= fewestPagesWithContents) document.bookmarks = *bookmarks_;
    return document;
  }

 private:
  double roomAfter(double space) const { return open_ ? body_.height - open_->body.height - space : body_.height; }

  bool isOpenPageFullerThan(double share) const { return roomAfter(0) < (1 - share) * body_.height; }

  void endPage() {
    if (open_) pages_.push_back(*std::exchange(open_, std::nullopt));
  }

  /// Gives the page on which they begin.
  std::size_t place(Strips strips, double spaceBefore, const std::string& subject) {
    const std::ptrdiff_t earlier = open_ ? 2 : 0;
    if (open_) strips.insert(strips.begin(), {open_->body, gap(spaceBefore)});
    std::vector<Strips> columns = pour(strips, [this](std::size_t) { return body_.height; });
    const bool beginsHere = std::ssize(columns.front()) > earlier;
    const std::size_t first = pages_.size() + (beginsHere || !open_ ? 0 : 1);
    for (std::size_t index = beginsHere ? 0 : 1; index < columns.size(); ++index) {
      if (index > 0) endPage();
      if (!open_) open_.emplace();
      if (open_->subjects.empty() || open_->subjects.back() != subject) open_->subjects.push_back(subject);
      open_->body = stacked(std::move(columns[index]));
    }
    return first;
  }

  /// Gives the page on which the opening stands. Where they go on to another page, that names the chapter.
  std::size_t addPassages(Strips opening, std::span<const Passage> passages, const Chapter& chapter,
                          double textSize = printedTextSize, double nextNeeds = 0) {
    const Strip again = titleStrip(tr("{}, continued", chapter.title), {}, body_.width);
    std::optional<std::size_t> first;
    for (const std::span<const Passage> run : runsOf(passages, body_.width)) {
      const double space = opening.empty() ? betweenPassages : betweenChapters;
      Strips strips = std::exchange(opening, {});
      const bool isLast = &run.back() == &passages.back();
      Strips bands = bandsOf(run, body_, roomAfter(space) - heightOf(strips), textSize, isLast ? nextNeeds : 0);
      repeatHeading(bands, again);
      append(strips, std::move(bands));
      const std::size_t page = place(std::move(strips), space, chapter.subject);
      first = first.value_or(page);
    }
    return first.value_or(pages_.size());
  }

  std::size_t addText(const Chapter& chapter, double textSize = printedTextSize, double nextNeeds = 0) {
    return addPassages({titleStrip(chapter.title, {}, body_.width)}, chapter.passages, chapter, textSize, nextNeeds);
  }

  /// In the largest type that keeps it to one page with the contents, or else without them.
  void addSummary(const Chapter& summary, const Chapter& contents) {
    constexpr double smallest = 10.5;
    const double title = titleStrip(summary.title, {}, body_.width).height;
    double room = body_.height - title;
    const double forContents = contents.passages.empty() ? 0 : betweenChapters + title + heightFor(contents.passages);
    if (heightFor(summary.passages, smallest) <= room - forContents) room -= forContents;
    double size = bodyTextSize + 0.5;
    while (size > smallest && heightFor(summary.passages, size) > room) size -= 0.5;
    bookmarks_->push_back({summary.title, addText(summary, size)});
  }

  double heightFor(std::span<const Passage> passages, double textSize = printedTextSize) const {
    double height = 0;
    for (const std::span<const Passage> run : runsOf(passages, body_.width))
      height += betweenPassages + heightOf(bandsOf(run, body_, body_.height, textSize));
    return height;
  }

  /// The height of a sheet's title and key.
  double frillsOf(const Chapter& sheet) const {
    return titleStrip(sheet.title, sheet.drawing->gist, body_.width).height +
           keyStrip(sheet.drawing->key, body_.width).height + 1;
  }

  double leastHeightOf(const Chapter& sheet) const {
    return betweenChapters + frillsOf(sheet) + frameOf(*sheet.drawing->scene).height * readableScale +
           heightFor(sheet.passages);
  }

  /// The text goes below the drawing or beside it, wherever the page holds more of it.
  std::size_t addSheet(const Chapter& chapter, bool fillsPage) {
    constexpr double leastWorthBeginning = 210;
    const Rect frame = frameOf(*chapter.drawing->scene);
    if (scaleToFit(frame, body_) < readableScale) return addTiledSheet(chapter);
    const double frills = frillsOf(chapter);
    const double room = body_.height - frills - frame.height * readableScale;
    const PassageChoice below =
        choiceOf(chapter.passages, [&](std::span<const Passage> some) { return heightFor(some) <= room; });
    const bool runsOn = !below.rest.empty() && room >= leastWorthBeginning;
    if (room < 0 || below.held.size() < chapter.passages.size()) {
      const auto worthOf = [](const PassageChoice& text) {
        return std::tuple(text.rest.empty(), text.hasHeadline, text.held.size());
      };
      const std::optional<SideBySideSheet> beside = withTextBeside(chapter, body_);
      const bool isBetter = beside && (room < 0 || worthOf(beside->text) > worthOf(below));
      if (isBetter && (!runsOn || beside->text.rest.empty())) {
        endPage();
        const std::size_t page = place({beside->page}, 0, chapter.subject);
        addPassages({}, beside->text.rest, chapter);
        return page;
      }
    }
    if (room < 0) return addBareDrawing(chapter);
    if (runsOn) {
      const double firstBand = heightFor(runsOf(chapter.passages, body_.width).front());
      const bool beginsHere = !isOpenPageFullerThan(0.4) && roomAfter(betweenChapters) >= body_.height - room;
      if (!beginsHere) endPage();
      const double left = room - (body_.height - roomAfter(betweenChapters));
      return addDrawingAbove(chapter, chapter.passages, {std::min(left, firstBand), left < leastWorthBeginning},
                             fillsPage);
    }
    std::vector<Passage> passages = below.held;
    passages.insert(passages.end(), below.rest.begin(), below.rest.end());
    const double text = heightFor(below.held);
    const double needed = fillsPage || below.held.empty() ? text : heightFor(runsOf(below.held, body_.width).front());
    if (below.held.size() < chapter.passages.size() || body_.height - room + needed > roomAfter(betweenChapters))
      endPage();
    return addDrawingAbove(chapter, passages, {open_ ? needed : text, !below.hasHeadline}, fillsPage);
  }

  struct Surroundings {
    /// What the passages take of the drawing's page.
    double text = 0;
    bool showsGist = false;
  };

  std::size_t addDrawingAbove(const Chapter& chapter, std::span<const Passage> passages, Surroundings around,
                              bool fillsPage) {
    const Chapter::Drawing& drawing = *chapter.drawing;
    const Rect frame = frameOf(*drawing.scene);
    double height = roomAfter(betweenChapters) - frillsOf(chapter) - around.text;
    if (open_ || !fillsPage)
      height = std::min(height, frame.height * std::min(open_ ? comfortableScale : 1.0, body_.width / frame.width));
    const std::size_t page =
        place(keptTogether({titleStrip(chapter.title, around.showsGist ? drawing.gist : "", body_.width),
                            printedDrawing(drawing.scene, drawing.marks, {body_.width, height}, largestScale),
                            keyStrip(drawing.key, body_.width)}),
              betweenChapters, chapter.subject);
    addPassages({}, passages, chapter);
    return page;
  }

  /// It leaves no room even for its title, which the title block has.
  std::size_t addBareDrawing(const Chapter& chapter) {
    const Chapter::Drawing& drawing = *chapter.drawing;
    endPage();
    const Strip gist = stacked(
        paragraphs(drawing.gist, {.size = printedTextSize, .colour = lightTheme().ink, .maxWidth = body_.width}));
    const bool holdsGist = frameOf(*drawing.scene).height * readableScale + gist.height <= body_.height;
    const Extent room{body_.width, body_.height - (holdsGist ? gist.height : 0)};
    Strips strips;
    strips.reserve(2);
    strips.push_back(printedDrawing(drawing.scene, drawing.marks, room, 1));
    if (holdsGist) strips.push_back(gist);
    const std::size_t page = place(std::move(strips), 0, chapter.subject);
    const bool hasOwnText = !std::ranges::all_of(chapter.passages, &Passage::isRepeated);
    if (hasOwnText || !holdsGist) addText(chapter);
    return page;
  }

  std::size_t addTiledSheet(const Chapter& chapter) {
    const Chapter::Drawing& drawing = *chapter.drawing;
    const Rect frame = frameOf(*drawing.scene);
    endPage();
    Strips opening{titleStrip(chapter.title, {}, body_.width)};
    append(opening,
           remarkStrips(tr("Overview. The drawing follows in parts, at a readable size."), body_.width, lightTheme()));
    const double left = body_.height - heightOf(opening) - heightFor(chapter.passages) - 1;
    const double height = std::min(std::max(left, 0.3 * body_.height), frame.height * body_.width / frame.width);
    opening.push_back(printedDrawing(drawing.scene, drawing.marks, {body_.width, height}, largestScale));
    const std::size_t page = place(std::move(opening), 0, chapter.subject);
    addPassages({}, chapter.passages, chapter);
    const Strip key = keyStrip(drawing.key, body_.width);
    Strips tiles = readableDrawing(drawing.scene, drawing.marks, {body_.width, body_.height - key.height}, 1);
    tiles.back().keepsWithNext = true;
    tiles.push_back(key);
    place(std::move(tiles), betweenPassages, chapter.subject);
    return page;
  }

  Extent body_;
  std::vector<Page> pages_;
  std::optional<Page> open_;
  /// One for the summary, and one for each chapter.
  std::shared_ptr<Bookmarks> bookmarks_ = std::make_shared<Bookmarks>();
};

}  // namespace

Document paginated(const Manuscript& manuscript, const Project& project, const std::string& fileName) {
  const Extent body = bodySizeOf(project.page);
  Paginator::Setting setting;
  Paginator paginator(manuscript, body, setting);
  setting.withContents = manuscript.wantsContents && paginator.pages().size() >= fewestPagesWithContents;
  if (setting.withContents) paginator = Paginator(manuscript, body, setting);
  // A little smaller type is worth a page of a short study. Its small print is still over 6 points.
  constexpr std::size_t mostPagesWorthTrying = 24;
  const std::size_t usual = paginator.pages().size();
  for (const double size : {10.0, 9.7}) {
    if (!manuscript.summary || usual <= 2 || usual > mostPagesWorthTrying) break;
    setting.textSize = size;
    if (Paginator closer(manuscript, body, setting); closer.pages().size() < paginator.pages().size())
      paginator = std::move(closer);
  }
  return std::move(paginator).document(project, fileName);
}

Document onOnePage(const Manuscript& manuscript, const Project& project, const std::string& fileName) {
  constexpr double anyHeight = 1e8;
  Extent body = bodySizeOf(project.page);
  for (const Chapter& chapter : manuscript.chapters) {
    if (chapter.drawing) body.width = std::max(body.width, frameOf(*chapter.drawing->scene).width * comfortableScale);
  }
  if (Paginator usual(manuscript, body, {}); usual.pages().size() == 1)
    return std::move(usual).document(project, fileName);
  std::vector<Page> pages = Paginator(manuscript, {body.width, anyHeight}, {.fillsPages = false}).pages();
  body.height = std::max(body.height, pages.front().body.height);
  return framed(std::move(pages), body, project, fileName);
}

}  // namespace rbd
