#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "graph/project.h"

// One set of data for many blocks. Each block holds a copy of what it takes from its part: see PartUse.
namespace rbd {

/// What tells of the equipment, and so goes into a part with the laws. The rest tells of its place in a diagram: the
/// name, count, need, note, and the nodes that it watches.
bool isPartData(Attribute attribute);

/// Any block but a mirror.
bool canUsePart(const Node& node);
/// Null if it has none.
const Node* partOf(const Project& project, const Node& block);

/// Adds a part with the block's data, which the block then uses. Without a name it takes the block's.
PartId makePart(Project& project, Node& block, const std::string& name = {});
/// The block gives up its own data for the part's, and keeps what tells of its place.
void usePart(Node& block, const Node& part);
/// It keeps all its data, as its own.
void leavePart(Node& block);
/// Gives a part or a block the laws and data of another block, such as one from the library.
void takeDataFrom(Node& node, const Node& model);

/// Changes a part, and all its blocks but for what each states itself.
void changePart(Project& project, const PartId& id, const std::function<void(Node&)>& change);
/// Whether an edit of a block with a part has changed data that the part could hold, so that it may be meant for all.
bool couldBeForAll(const Node& before, const Node& edited);
/// Makes such an edit one of the part. `edited` is the block in `project`.
void shareEdit(Project& project, const Node& before, Node& edited);

/// Call it after any edit. A block that differs from its part now states that itself. One that lacks what its part
/// has, which no file could say, leaves the part, as does one whose part is gone.
void reconcileParts(Project& project);

/// In all diagrams.
std::vector<const Node*> blocksUsing(const Project& project, const PartId& id);
/// The blocks of the same part, or without one those with the same laws and data. The block itself is among them.
std::vector<NodeId> blocksLike(const Diagram& diagram, const Node& block);

/// Copies of those that these diagrams use, to travel with them.
std::vector<Node> partsUsedBy(const Project& project, const Diagram& piece, std::span<const Diagram> subDiagrams);
/// Brings in a part from elsewhere. If the project has it already, under any id, that one serves.
PartId adoptPart(Project& project, Node part);

// For the file.

/// Stands for the diagram in the address of a part's comments. No file can give an id that starts with a space.
inline const DiagramId placeOfParts{" parts"};

class PartIndex {
 public:
  PartIndex() = default;
  /// They must outlive it.
  explicit PartIndex(std::span<const Node> parts);

  const Node* find(const PartId& id) const;
  std::span<const Node> all() const { return parts_; }
  /// The block's use of its part as reconcileParts() would leave it.
  std::optional<PartUse> useBy(const Node& block) const;

 private:
  std::span<const Node> parts_;
  std::unordered_map<PartId, const Node*> byId_;
};

/// Fills in all that the block's PartUse doesn't mark as its own.
void takeFromPart(Node& block, const Node& part);

}  // namespace rbd
