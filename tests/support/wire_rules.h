#pragma once

#include <fmt/core.h>

#include <array>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "gui/drawing/paper/scene.h"

namespace rbd {

/// Reads a drawing as a person would, from its lines, dots and arrows, and holds it to the diagram.
class WireReader {
 public:
  WireReader(const Scene& scene, const Diagram& diagram) : scene_(scene), links_(diagram.links) {
    for (std::size_t piece = 0; piece < scene.wires.size(); ++piece) {
      for (const Point end : endsOf(scene.wires[piece])) meeting_[{end.x, end.y}].push_back(piece);
    }
    for (const Reference& reference : scene.references) named_.insert(reference.links.begin(), reference.links.end());
    for (const rbd::Feed& feed : scene.feeds) {
      const auto endsHere = [&](const WirePiece& piece) { return piece.from == feed.at; };
      const auto stub = std::ranges::find_if(scene.wires, endsHere);
      if (stub == scene.wires.end()) continue;
      for (const std::size_t link : stub->links) {
        if (links_[link].from == inId && scene.find(links_[link].to)->inPort == stub->to) named_.insert(link);
      }
    }
  }

  std::vector<std::string> faults() {
    for (const WirePiece& piece : scene_.wires) checkPiece(piece);
    if (!faults_.empty()) return faults_;
    checkContacts();
    checkDots();
    checkConnections();
    return faults_;
  }

 private:
  using Feed = std::pair<NodeId, NodeId>;

  static std::array<Point, 2> endsOf(const WirePiece& piece) { return {piece.from, piece.to}; }
  static Rect lineOf(const WirePiece& piece) { return Rect::between(piece.from, piece.to); }

  void fault(const WirePiece& piece, const std::string& what) {
    const Link link = piece.links.empty() ? Link{} : links_[piece.links.front()];
    faults_.push_back(fmt::format("wire {}>{} ({},{})-({},{}) {}", link.from.text(), link.to.text(), piece.from.x,
                                  piece.from.y, piece.to.x, piece.to.y, what));
  }

  bool serves(const WirePiece& piece, const Shape& shape) const {
    return std::ranges::any_of(
        piece.links, [&](std::size_t link) { return links_[link].from == shape.id || links_[link].to == shape.id; });
  }

  /// Where blocks overlap, the one whose port it is.
  const Shape* shapeAt(const WirePiece& piece, Point end) const {
    const Shape* found = nullptr;
    for (const Shape& shape : scene_.shapes) {
      if (!shape.box.contains(end) || !serves(piece, shape)) continue;
      if (end == shape.inPort || end == shape.outPort) return &shape;
      if (!shape.isPoint() && !shape.box.grown(-0.1).contains(end)) found = &shape;
    }
    return found;
  }

  void checkPiece(const WirePiece& piece) {
    if ((piece.from.x == piece.to.x) == (piece.from.y == piece.to.y)) fault(piece, "is slanted or has no length");
    if (piece.links.empty()) fault(piece, "carries no link");
    for (const Shape& shape : scene_.shapes) {
      if (!lineOf(piece).touches(shape.box.grown(-0.1)) || (shape.isPoint() && serves(piece, shape))) continue;
      fault(piece, "runs through " + shape.id.text());
    }
    for (const rbd::Feed& feed : scene_.feeds) {
      const bool isOwn = std::ranges::count(piece.links, feed.link) > 0;
      if (!isOwn && lineOf(piece).touches({feed.at.x - 11, feed.at.y - 6, 12, 12})) fault(piece, "touches an `in`");
    }
    std::set<NodeId> sources;
    std::set<NodeId> targets;
    std::set<Feed> feeds;
    for (const std::size_t link : piece.links) {
      if (isTie(link)) continue;
      sources.insert(links_[link].from);
      targets.insert(links_[link].to);
      feeds.emplace(links_[link].from, links_[link].to);
    }
    if (feeds.size() != sources.size() * targets.size()) fault(piece, "is shared by links that don't all connect");
  }

  void checkContacts() {
    for (std::size_t first = 0; first < scene_.wires.size(); ++first) {
      const WirePiece& one = scene_.wires[first];
      const Rect a = lineOf(one);
      const Rect near = a.grown(2);
      for (std::size_t second = first + 1; second < scene_.wires.size(); ++second) {
        const WirePiece& other = scene_.wires[second];
        const Rect b = lineOf(other);
        if (!near.touches(b)) continue;
        const double along = a.width > 0 ? std::min(a.right(), b.right()) - std::max(a.x, b.x)
                                         : std::min(a.bottom(), b.bottom()) - std::max(a.y, b.y);
        if (along > 0) fault(one, "runs along another wire");
        const bool meet = one.from == other.from || one.from == other.to || one.to == other.from || one.to == other.to;
        const bool abuts = a.contains(other.from) || a.contains(other.to) || b.contains(one.from) || b.contains(one.to);
        if (abuts && !meet) fault(one, "touches a wire that it doesn't join");
      }
    }
  }

  void checkDots() {
    std::set<std::pair<double, double>> dots;
    for (const Joint& joint : scene_.joints) {
      dots.emplace(joint.at.x, joint.at.y);
      const bool isAtReference = std::ranges::count(scene_.references, joint.at, &Reference::at) > 0;
      if (meeting_[{joint.at.x, joint.at.y}].size() < 3 && !isAtReference) {
        faults_.push_back(fmt::format("a dot at ({},{}) joins nothing", joint.at.x, joint.at.y));
      }
    }
    for (const auto& [at, pieces] : meeting_) {
      if (pieces.size() < 3 || dots.contains(at)) continue;
      const WirePiece& piece = scene_.wires[pieces.front()];
      if (!shapeAt(piece, {at.first, at.second})) fault(piece, "joins others without a dot");
    }
  }

  bool opposesArrow(Point from, Point to) const {
    return std::ranges::any_of(scene_.arrows, [&](const Arrow& arrow) {
      const double along = (to.x - from.x) * arrow.direction.x + (to.y - from.y) * arrow.direction.y;
      return !arrow.bothWays && along < 0 && Rect::between(from, to).contains(arrow.at);
    });
  }

  /// It may meet a node on any side, so only an arrow can tell which way it leads.
  bool isTie(std::size_t link) const {
    return scene_.links[link].isOneWayTie || (links_[link].bothWays && links_[link].from != links_[link].to);
  }
  bool isTie(const WirePiece& piece) const { return isTie(piece.links.front()); }

  /// Follows the wires from where one leaves a node, never against an arrow, to each node that they enter.
  void follow(const Shape& source, std::size_t first, Point start, std::set<Feed>& drawn) {
    std::set<std::size_t> seen{first};
    for (std::vector<std::pair<std::size_t, Point>> pending{{first, start}}; !pending.empty();) {
      const auto [index, from] = pending.back();
      pending.pop_back();
      const WirePiece& piece = scene_.wires[index];
      const Point to = from == piece.from ? piece.to : piece.from;
      if (opposesArrow(from, to)) continue;
      if (const Shape* target = shapeAt(piece, to)) {
        if (isTie(piece) || to.x > from.x) drawn.emplace(source.id, target->id);
        continue;
      }
      for (const std::size_t next : meeting_[{to.x, to.y}]) {
        if (seen.insert(next).second) pending.emplace_back(next, to);
      }
    }
  }

  void checkConnections() {
    std::set<Feed> drawn;
    for (std::size_t index = 0; index < scene_.wires.size(); ++index) {
      const WirePiece& piece = scene_.wires[index];
      for (const Point end : endsOf(piece)) {
        const Shape* source = shapeAt(piece, end);
        if (source && (isTie(piece) || end.x < lineOf(piece).right())) follow(*source, index, end, drawn);
      }
    }
    std::set<Feed> real;
    for (std::size_t index = 0; index < links_.size(); ++index) {
      const Link& link = links_[index];
      for (const Feed& feed :
           {Feed{link.from, link.to}, link.bothWays ? Feed{link.to, link.from} : Feed{link.from, link.to}}) {
        real.insert(feed);
        if (drawn.contains(feed) || named_.contains(index)) continue;
        faults_.push_back("no wire leads from " + feed.first.text() + " to " + feed.second.text());
      }
    }
    for (const Feed& feed : drawn) {
      const auto passesOn = [&](const Shape& point) {
        return point.isPoint() && real.contains({feed.first, point.id}) && real.contains({point.id, feed.second});
      };
      if (real.contains(feed) || std::ranges::any_of(scene_.shapes, passesOn)) continue;
      faults_.push_back("the wires suggest that " + feed.first.text() + " feeds " + feed.second.text());
    }
  }

  const Scene& scene_;
  const std::vector<Link>& links_;
  std::map<std::pair<double, double>, std::vector<std::size_t>> meeting_;
  std::set<std::size_t> named_;
  std::vector<std::string> faults_;
};

/// Empty if no wire runs through a block or along another, dots stand just where wires join, and the connections that
/// can be traced on the paper are the diagram's links.
inline std::vector<std::string> wireFaults(const Scene& scene, const Diagram& diagram) {
  return WireReader(scene, diagram).faults();
}

}  // namespace rbd
