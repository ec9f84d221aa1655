#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gui/editing/session.h"
#include "library/catalogue.h"

namespace rbd {

/// Takes a library's figures into the selected blocks, or into their part.
class LibraryUpdate {
 public:
  struct Change {
    /// None for the laws, which bring their source with them.
    std::optional<Attribute> attribute;
    /// "Fails to start: never → 0.0135".
    std::string text;
    /// Not so for what is chosen for each installation, such as a rating or an autonomy.
    bool isAdvised = true;
  };

  /// Throws a Refusal unless the selection is of like blocks, with data of their own.
  LibraryUpdate(Project project, DiagramId diagram, const NodeIds& selected, const std::vector<Part>& library);

  /// Those of the library's entries that are plain blocks, the likeliest first.
  const std::vector<Node>& entries() const { return entries_; }
  /// What the update reaches, as a sentence.
  std::string reach() const;
  /// What the library leaves open stays as it is, and so is no change.
  std::vector<Change> changesFrom(const Node& entry) const;
  Project updated(const Node& entry, const std::vector<Change>& changes) const;

 private:
  Project project_;
  DiagramId diagram_;
  NodeIds blocks_;
  std::optional<PartId> part_;
  /// The part, or else the first block.
  Node subject_;
  std::vector<Node> entries_;
};

}  // namespace rbd
