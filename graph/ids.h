#pragma once

#include <compare>
#include <functional>
#include <string>
#include <utility>

namespace rbd {

template <class Tag>
class Id {
 public:
  Id() = default;
  explicit Id(std::string text) : text_(std::move(text)) {}

  const std::string& text() const { return text_; }
  bool empty() const { return text_.empty(); }
  auto operator<=>(const Id&) const = default;

 private:
  std::string text_;
};

using DiagramId = Id<struct DiagramTag>;
/// Unique within a diagram, among its nodes, the blocks of its standby groups, its common causes and its planned work.
using NodeId = Id<struct NodeTag>;
using StateId = Id<struct StateTag>;
using PartId = Id<struct PartTag>;
/// An item as results name it, once counts and sub-diagrams are expanded: `ats`, `feed/inverter`, `module#2`.
using ItemId = Id<struct ItemTag>;

inline const NodeId inId{"in"};
inline const NodeId outId{"out"};

}  // namespace rbd

template <class Tag>
struct std::hash<rbd::Id<Tag>> {
  std::size_t operator()(const rbd::Id<Tag>& id) const noexcept { return std::hash<std::string>{}(id.text()); }
};
