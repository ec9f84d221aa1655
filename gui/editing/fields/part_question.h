#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/project.h"

namespace rbd {

/// "Failure rate λ, Rating": the data of a part in which two blocks differ. Empty if they don't.
std::string differencesInData(const Node& one, const Node& other);

/// Whether an edit of blocks that share a part with others is meant for them alone, or for all. Until it is answered
/// the edit holds for them alone, so nothing waits for the answer and nothing is lost without one.
class PartQuestion {
 public:
  struct Words {
    std::string question;
    std::string forThese;
    std::string forAll;
  };

  /// Call it with each edit of data, before that is committed. Where it covers all the blocks of a part there is
  /// nothing to ask, and it goes into the part at once. Further edits of the same blocks join an open question.
  void follow(const Project& before, Project& edited);

  /// Nothing once it is answered, or the edit has been undone or overwritten.
  std::optional<Words> wordsFor(const Project& project) const;
  /// The project with the edit made in the parts. Throws a Refusal unless the question is open.
  Project forAll(const Project& project) const;
  void close() { edits_.clear(); }

  struct Edit {
    DiagramId diagram;
    Node before;
    Node after;
  };

 private:
  bool isOpenIn(const Project& project) const;

  std::vector<Edit> edits_;
};

}  // namespace rbd
