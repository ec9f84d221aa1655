#include <utility>
#include <vector>

#include "graph/words.h"
#include "gui/editing/commands/routes.h"
#include "gui/editing/gestures/drop_preview.h"
#include "gui/editing/gestures/gesture.h"

namespace rbd {
namespace {

class SegmentDrag : public Gesture {
 public:
  SegmentDrag(Session& session, const WirePiece& piece, Point start)
      : session_(session), links_(piece.links), start_(start), grip_((piece.from + piece.to) * 0.5) {}

  void moveTo(const Mouse& pointer) override {
    isDragging_ = isDragging_ || distance(pointer.at, start_) > pointer.reach(5);
    if (isDragging_) shift_ = pointer.at - start_;
  }

  void finish() override {
    if (isDragging_) moveSegment(session_, links_, grip_, shift_);
  }

  void paint(cairo_t* cairo, const Theme& theme) const override {
    if (!isDragging_) return;
    for (const std::size_t link : links_)
      paintDashedPath(cairo, courseWithSegmentMoved(session_.scene(), link, grip_, shift_), theme.accent);
  }

  std::string hint() const override {
    return isDragging_ ? tr("The wire keeps this route until one of its ends moves, or you press Tidy.") : "";
  }

 private:
  Session& session_;
  std::vector<std::size_t> links_;
  Point start_;
  Point grip_;
  Point shift_;
  bool isDragging_ = false;
};

}  // namespace

std::unique_ptr<Gesture> dragSegment(Session& session, const WirePiece& piece, Point start) {
  return std::make_unique<SegmentDrag>(session, piece, start);
}

}  // namespace rbd
