#include "gui/drawing/pages/pagination.h"

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include "graph/words.h"
#include "gui/drawing/pages/columns.h"
#include "gui/drawing/pages/page_frame.h"
#include "gui/drawing/pages/tiles.h"

namespace rbd {
namespace {

constexpr double betweenChapters = 18;
constexpr double comfortableScale = 0.85;
constexpr double largestScale = 1.2;
constexpr std::size_t fewestPagesWithContents = 6;

/// With the gist beside it, or below it where that is too long.
Strip titleStrip(const std::string& title, const std::string& gist, double width) {
  const Theme& theme = lightTheme();
  const TextStyle large{.size = 16, .colour = theme.ink, .bold = true, .maxWidth = width, .wraps = true};
  const TextStyle small{.size = 12, .colour = theme.ink, .align = Align::Right, .maxWidth = width, .wraps = true};
  const Extent name = measureText(title, large);
  const Extent rest = measureText(gist, small);
  const bool isBeside = gist.empty() || name.width + rest.width + 24 <= width;
  const double rule = name.height + (isBeside ? 0 : rest.height) + 1;
  const auto paint = [=](cairo_t* cairo, const Pointer&) {
    drawText(cairo, title, {}, large);
    drawText(cairo, gist, {width, rule - rest.height - 2}, small);
    strokeLine(cairo, {0, rule}, {width, rule}, theme.ink, 0.8);
  };
  return {.height = rule + 6, .paint = paint, .keepsWithNext = true};
}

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
  /// A drawing that ends its page is centred in what is left only if it `fillsPages`.
  Paginator(const Manuscript& manuscript, Extent body, bool withContents, bool fillsPages = true) : body_(body) {
    if (manuscript.summary)
      bookmarks_->push_back({manuscript.summary->title, addText(*manuscript.summary, bodyTextSize + 0.5)});
    if (withContents) {
      Chapter contents{.title = tr("Contents"),
                       .subject = manuscript.summary ? manuscript.summary->subject : tr("Contents")};
      contents.passages.emplace_back().contents.emplace_back(contentsOf(manuscript, bookmarks_));
      addText(contents);
      if (manuscript.summary) endPage();
    }
    for (auto chapter = manuscript.chapters.begin(); chapter != manuscript.chapters.end(); ++chapter) {
      const bool endsPage = chapter + 1 == manuscript.chapters.end() || chapter[1].drawing;
      const std::size_t page = chapter->drawing ? addSheet(*chapter, fillsPages && endsPage) : addText(*chapter);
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

  /// Gives the page on which the opening stands.
  std::size_t addPassages(Strips opening, std::span<const Passage> passages, const std::string& subject,
                          double textSize = printedTextSize) {
    std::optional<std::size_t> first;
    for (const std::span<const Passage> run : runsOf(passages, body_.width)) {
      const double space = opening.empty() ? betweenPassages : betweenChapters;
      Strips strips = std::exchange(opening, {});
      Strips bands = bandsOf(run, body_, roomAfter(space) - heightOf(strips), textSize);
      // Columns that went on without their title would seem to belong to the next chapter.
      if (!strips.empty() && bands.size() == 2) bands = bandsOf(run, body_, body_.height - heightOf(strips), textSize);
      append(strips, std::move(bands));
      const std::size_t page = place(std::move(strips), space, subject);
      first = first.value_or(page);
    }
    return first.value_or(pages_.size());
  }

  std::size_t addText(const Chapter& chapter, double textSize = printedTextSize) {
    return addPassages({titleStrip(chapter.title, {}, body_.width)}, chapter.passages, chapter.subject, textSize);
  }

  double heightFor(std::span<const Passage> passages) const {
    double height = 0;
    for (const std::span<const Passage> run : runsOf(passages, body_.width))
      height += betweenPassages + heightOf(bandsOf(run, body_, body_.height));
    return height;
  }

  struct SheetPlan {
    std::vector<Passage> passages;
    /// What they take of the drawing's page.
    double textHeight = 0;
    bool showsGist = false;
  };

  /// All on one page if it can be, else without what is said elsewhere, else with as much as fits below the drawing.
  SheetPlan planFor(const Chapter& chapter, double room) const {
    constexpr double leastWorthBeginning = 210;
    if (const double all = heightFor(chapter.passages); all <= room) return {chapter.passages, all};
    std::vector<Passage> own;
    std::ranges::remove_copy_if(chapter.passages, std::back_inserter(own), &Passage::isRepeated);
    if (const double height = heightFor(own); height <= room) return {own, height, true};
    if (room < leastWorthBeginning) return {chapter.passages, 0, true};
    return {chapter.passages, std::min(room, heightFor(runsOf(chapter.passages, body_.width).front()))};
  }

  std::size_t addSheet(const Chapter& chapter, bool fillsPage) {
    const Chapter::Drawing& drawing = *chapter.drawing;
    const Rect frame = frameOf(*drawing.scene);
    const Strip key = keyStrip(drawing.key, body_.width);
    const double frills = titleStrip(chapter.title, drawing.gist, body_.width).height + key.height + 1;
    if (scaleToFit(frame, body_) < readableScale) return addTiledSheet(chapter);
    if (scaleToFit(frame, {body_.width, body_.height - frills}) < readableScale) return addBareDrawing(chapter);

    const SheetPlan plan = planFor(chapter, body_.height - frills - frame.height * readableScale);
    const double widest = body_.width / frame.width;
    const double comfortable = frame.height * std::min(comfortableScale, widest);
    const double firstBand = plan.passages.empty() ? 0 : heightFor(runsOf(plan.passages, body_.width).front());
    const double below = fillsPage ? plan.textHeight : firstBand;
    if (plan.showsGist || frills + comfortable + below > roomAfter(betweenChapters)) endPage();
    double height = comfortable;
    if (!open_) {
      height = body_.height - frills - plan.textHeight;
      if (!fillsPage) height = std::min(height, frame.height * std::min(1.0, widest));
    }
    const std::size_t page =
        place(keptTogether({titleStrip(chapter.title, plan.showsGist ? drawing.gist : "", body_.width),
                            printedDrawing(drawing.scene, drawing.marks, {body_.width, height}, largestScale), key}),
              betweenChapters, chapter.subject);
    addPassages({}, plan.passages, chapter.subject);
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
    addPassages({}, chapter.passages, chapter.subject);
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
  Paginator paginator(manuscript, body, false);
  if (manuscript.wantsContents && paginator.pages().size() >= fewestPagesWithContents)
    paginator = Paginator(manuscript, body, true);
  return std::move(paginator).document(project, fileName);
}

Document onOnePage(const Manuscript& manuscript, const Project& project, const std::string& fileName) {
  constexpr double anyHeight = 1e8;
  Extent body = bodySizeOf(project.page);
  for (const Chapter& chapter : manuscript.chapters) {
    if (chapter.drawing) body.width = std::max(body.width, frameOf(*chapter.drawing->scene).width * comfortableScale);
  }
  if (Paginator usual(manuscript, body, false); usual.pages().size() == 1)
    return std::move(usual).document(project, fileName);
  std::vector<Page> pages = Paginator(manuscript, {body.width, anyHeight}, false, false).pages();
  body.height = std::max(body.height, pages.front().body.height);
  return framed(std::move(pages), body, project, fileName);
}

}  // namespace rbd
