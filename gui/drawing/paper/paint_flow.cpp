#include "gui/drawing/paper/paint_flow.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "fileformat/figure_text.h"
#include "fileformat/shown_text.h"
#include "gui/drawing/paper/routing/obstacles.h"

namespace rbd::paper {
namespace {

constexpr double contactLength = 18;

std::string flowText(double kilowatts) {
  if (kilowatts >= 1000) return withUnit(numberText(kilowatts / 1000), "MW");
  return kilowatts < 1 ? withUnit(numberText(kilowatts * 1000), "W") : withUnit(numberText(kilowatts), "kW");
}

/// The links of one piece all leave one node or all reach one, and a two-way link may be written either way round.
double kilowattsOn(const WirePiece& piece, const Scene& scene, const std::vector<double>& flows) {
  const ShapePair& first = scene.links[piece.links.front()];
  double sum = 0;
  for (const std::size_t link : piece.links) {
    const ShapePair& ends = scene.links[link];
    const bool isReversed = ends.bothWays && (ends.from == first.to || ends.to == first.from);
    sum += isReversed ? -flows[link] : flows[link];
  }
  return std::abs(sum);
}

/// The middle first, and then along the wire to either side.
std::vector<Rect> placesBeside(const WirePiece& piece, Extent size) {
  constexpr int mostSteps = 4;
  const Rect line = Rect::between(piece.from, piece.to);
  const bool isLevel = line.height == 0;
  const Point along = isLevel ? Point{2 * gridStep, 0} : Point{0, 2 * gridStep};
  const Point aside = isLevel ? Point{0, -size.height / 2 - 2} : Point{size.width / 2 + 7, 0};
  std::vector<Rect> places;
  for (int step = 0; step <= 2 * mostSteps; ++step) {
    const int steps = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
    const Point at = line.centre() + along * steps;
    if (!line.contains(at)) continue;
    for (const double side : {1, -1}) places.push_back(Rect::around(at + aside * side, size.width, size.height));
  }
  return places;
}

}  // namespace

std::vector<Contact> contactsIn(const Scene& scene, const Rect& view) {
  std::map<std::size_t, Contact> found;
  if (scene.watching.empty()) return {};
  for (const WirePiece& piece : scene.wires) {
    const ShapePair& link = scene.links[piece.links.front()];
    for (const std::size_t index : {link.from, link.bothWays ? link.to : link.from}) {
      const Shape& block = scene.shapes[index];
      if (!block.isNormallyOpen || !block.box.touches(view)) continue;
      if (manhattanDistance(piece.from, piece.to) < contactLength) continue;
      if (block.box.contains(piece.from)) found[index] = {&block, piece.from, directionOf(piece.from, piece.to)};
      if (block.box.contains(piece.to)) found[index] = {&block, piece.to, directionOf(piece.to, piece.from)};
    }
  }
  std::vector<Contact> contacts;
  contacts.reserve(found.size());
  for (const auto& [index, contact] : found) contacts.push_back(contact);
  return contacts;
}

void paintContact(const Contact& contact, const Brush& brush) {
  const Shape& block = *contact.block;
  const bool isClosed = brush.marks.moment && brush.marks.moment->closed.contains(block.original.value_or(block.id));
  const Point pivot = contact.at + contact.direction * 6;
  const Point rest = contact.at + contact.direction * (contactLength + 3);
  const Point aside{-std::abs(contact.direction.y), -std::abs(contact.direction.x)};
  fillBox(brush.cairo, Rect::between(pivot, rest).grown(2), brush.theme.paper);
  strokeLine(brush.cairo, pivot, rest + aside * (isClosed ? 1.5 : 9), brush.theme.ink, isClosed ? 2.2 : wireWidth);
  for (const Point end : {pivot, rest}) {
    fillDisc(brush.cairo, end, 2.6, brush.theme.ink);
    fillDisc(brush.cairo, end, 1.4, brush.theme.paper);
  }
}

void paintWatches(const Scene& scene, const Brush& brush) {
  const SavedState saved(brush.cairo);
  setDashes(brush.cairo, 1, 5);
  for (const ShapePair& watch : scene.watching) {
    const Shape& block = scene.shapes[watch.from];
    if (!brush.marks.selected.contains(block.id)) continue;
    const Rect& watched = scene.shapes[watch.to].box;
    strokeLine(brush.cairo, block.box.centre(), watched.centre(), brush.theme.accent, 1.6);
    strokeBox(brush.cairo, watched.grown(5), brush.theme.accent, 1.6, 10);
  }
}

void paintKilowatts(const Scene& scene, const Rect& view, const Brush& brush, const std::vector<Rect>& words,
                    double size) {
  if (!brush.marks.moment || brush.marks.moment->linkKilowatts.size() != scene.links.size()) return;
  constexpr double negligible = 1e-9;
  Obstacles taken;
  for (const Shape& shape : scene.shapes) {
    if (shape.box.touches(view)) taken.addBox(shape.box);
  }
  for (const Rect& box : words) taken.addBox(box);
  for (const Feed& feed : scene.feeds) taken.addBox({feed.at.x - 10, feed.at.y - 5, 12, 10});
  for (const Contact& contact : contactsIn(scene, view)) {
    taken.addBox(Rect::between(contact.at, contact.at + contact.direction * contactLength).grown(5));
  }
  // Pieces with the same links carry the same power, and share one figure.
  std::map<std::vector<std::size_t>, std::vector<const WirePiece*>> alike;
  for (const WirePiece& piece : scene.wires) {
    if (!Rect::between(piece.from, piece.to).touches(view)) continue;
    taken.addBox(Rect::between(piece.from, piece.to));
    alike[piece.links].push_back(&piece);
  }
  const auto paintBeside = [&](const std::vector<const WirePiece*>& pieces, const std::string& text, double em) {
    const TextStyle style{.size = em, .colour = brush.theme.good, .align = Align::Centre};
    for (const WirePiece* piece : pieces) {
      const std::vector<Rect> places = placesBeside(*piece, measureText(text, style));
      const auto clear = std::ranges::find_if(places, [&](const Rect& box) { return !taken.touchesBox(box); });
      if (clear == places.end()) continue;
      drawTextMidway(brush.cairo, text, clear->centre(), style);
      taken.addBox(*clear);
      return true;
    }
    return false;
  };
  for (auto& [links, pieces] : alike) {
    const double kilowatts = kilowattsOn(*pieces.front(), scene, brush.marks.moment->linkKilowatts);
    if (kilowatts < negligible) continue;
    const std::string text = flowText(kilowatts);
    std::ranges::stable_sort(pieces, {}, [](const WirePiece* piece) {
      return std::pair(piece->from.y != piece->to.y, -manhattanDistance(piece->from, piece->to));
    });
    // Between two blocks a small figure is better than none.
    if (!paintBeside(pieces, text, brush.textSize(size))) paintBeside(pieces, text, size);
  }
}

}  // namespace rbd::paper
