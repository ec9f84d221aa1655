#pragma once

#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "graph/attributes.h"
#include "graph/battery_duty.h"
#include "graph/figure.h"
#include "graph/ids.h"
#include "graph/law.h"
#include "graph/quantities.h"

// The project as plain, copyable values. docs/file.md says what each element means. All text is UTF-8.
namespace rbd {

/// A place on the paper. One unit is a pixel at 100 % zoom, and y grows downwards.
struct Point {
  double x = 0;
  double y = 0;
  bool operator==(const Point&) const = default;
};

/// A block whose data is still missing: it can be saved but not solved.
struct NoData {
  bool operator==(const NoData&) const = default;
};
struct Ageing {
  Law life;
  std::optional<Law> repair;
  /// The project's if absent.
  std::optional<double> lifeErrorFactor;
  std::optional<double> repairErrorFactor;
  bool operator==(const Ageing&) const = default;
};
struct FixedChance {
  Probability failed;
  bool operator==(const FixedChance&) const = default;
};
struct Mirror {
  NodeId original;
  bool operator==(const Mirror&) const = default;
};
struct SubDiagram {
  DiagramId diagram;
  bool operator==(const SubDiagram&) const = default;
};
using Behaviour = std::variant<NoData, Ageing, FixedChance, Mirror, SubDiagram>;

/// Ties a block to a part of the project. The block holds a copy of all that it takes from the part, so that only the
/// file and the edits of parts need look here.
struct PartUse {
  PartId id;
  /// What the block states itself, and so keeps when the part changes, even if the two agree for now.
  AttributeSet ownAttributes;
  bool ownLife = false;
  bool ownRepair = false;
  bool operator==(const PartUse&) const = default;
};

struct Block {
  Behaviour behaviour;
  int count = 1;
  /// See needed().
  std::optional<int> need;
  std::optional<Rate> dormantRate;
  std::optional<Probability> startFailure;
  std::optional<Duration> testInterval;
  std::optional<Duration> autonomy;
  std::optional<NodeId> chargedFrom;
  std::optional<Duration> autonomyPerUnit;
  /// Of one unit.
  std::optional<Power> rating;
  std::vector<NodeId> standbyFor;
  std::optional<Duration> transferTime;
  bool foundInUse = false;
  std::optional<PartUse> part;
  /// What the battery was sized for.
  std::optional<BatteryDuty> sizedFor;
  /// The user chose "hot", so edits keep `dormantRate` at the failure rate. A file holds only the rate.
  bool staysHot = false;

  int usualNeed() const { return rating || autonomyPerUnit ? 1 : count; }
  int needed() const { return need.value_or(usualNeed()); }
  bool hasAutonomy() const { return autonomy || autonomyPerUnit; }
  bool operator==(const Block&) const = default;
};

struct Junction {
  int need = 1;
  bool operator==(const Junction&) const = default;
};

struct Load {
  std::optional<Power> demand;
  /// 1 is fed first.
  int priority = 1;
  std::optional<Duration> rideThrough;
  std::optional<double> costPerOutage;
  std::optional<double> costPerHour;
  bool operator==(const Load&) const = default;
};

struct Node;

/// Blocks in series. Each node's body is a Block; links don't reach them, and the group places them.
struct Branch {
  std::vector<Node> blocks;
  bool operator==(const Branch&) const;
};

struct Standby {
  int need = 1;
  std::vector<Branch> branches;
  bool operator==(const Standby&) const = default;
};

enum class Level { Up, Degraded, Down };

struct State {
  StateId id;
  std::string name;
  Level level = Level::Up;
  std::optional<Point> position;
  bool operator==(const State&) const = default;
};

struct Transition {
  StateId from;
  StateId to;
  Rate rate;
  bool operator==(const Transition&) const = default;
};

struct StateModel {
  StateId start;
  std::vector<State> states;
  std::vector<Transition> transitions;
  bool operator==(const StateModel&) const = default;
};

struct Node {
  NodeId id;
  std::variant<Block, Junction, Standby, StateModel, Load> body;
  std::string name;
  /// Picks the symbol and nothing else.
  std::string type;
  /// Where the data comes from.
  std::string source;
  std::string note;
  /// Of one unit.
  std::optional<double> cost;
  /// The centre. A node without one is laid out automatically.
  std::optional<Point> position;

  template <class Body>
  const Body* as() const {
    return std::get_if<Body>(&body);
  }
  template <class Body>
  Body* as() {
    return std::get_if<Body>(&body);
  }
  /// The behaviour of a block, if this is a block and behaves so.
  template <class Kind>
  const Kind* behaves() const {
    const auto* block = as<Block>();
    return block ? std::get_if<Kind>(&block->behaviour) : nullptr;
  }
  bool operator==(const Node&) const = default;
};

inline bool Branch::operator==(const Branch& other) const { return blocks == other.blocks; }

struct Link {
  NodeId from;
  NodeId to;
  bool bothWays = false;
  /// The corners that the user has given the wire, from `from` to `to`. Without any it is routed automatically.
  std::vector<Point> route;
  bool operator==(const Link&) const = default;
};

struct CommonCause {
  NodeId id;
  std::string name;
  std::vector<NodeId> members;
  Probability beta;
  bool operator==(const CommonCause&) const = default;
};

struct PlannedWork {
  NodeId id;
  std::string name;
  std::vector<NodeId> members;
  Duration every;
  Duration duration;
  /// `every` if absent.
  std::optional<Duration> first;
  bool renews = false;
  bool cautious = false;
  bool operator==(const PlannedWork&) const = default;
};

struct Blackout {
  std::vector<NodeId> members;
  Duration duration;
  bool operator==(const Blackout&) const = default;
};

enum class Bound { AtLeast, AtMost };

struct Requirement {
  Figure figure = Figure::Kg;
  Bound bound = Bound::AtLeast;
  /// In `unit` for a figure measured in hours; any other figure is `Bare`.
  double amount = 0;
  TimeUnit unit = TimeUnit::Bare;

  double target() const { return Duration{amount, unit}.hours(); }
  bool operator==(const Requirement&) const = default;
};

/// Text on the paper.
struct Note {
  std::string text;
  /// The top left corner. A note without one goes below the drawing.
  std::optional<Point> position;
  bool operator==(const Note&) const = default;
};

struct Diagram {
  DiagramId id;
  std::string name;
  /// `in` and `out` are not among them.
  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<CommonCause> commonCauses;
  std::vector<Requirement> requirements;
  std::vector<Note> notes;
  bool stopsWhileDown = false;
  std::optional<int> crews;
  std::optional<Point> inPosition;
  std::optional<Point> outPosition;
  /// What `out` states as a load. Its place is `outPosition`.
  Node out{outId, Load{}};
  std::vector<PlannedWork> plannedWork;
  std::optional<Blackout> blackout;
  bool operator==(const Diagram&) const = default;
};

enum class PaperSize { A4, A3, Letter };

enum class StudySection { Summary, Contents, Comparison, Designs, Curves, WeakSpots, BlockData, Assumptions };

struct PageSetup {
  PaperSize paper = PaperSize::A4;
  bool landscape = true;
  bool showBlockData = true;
  std::set<StudySection> sectionsLeftOut;
  /// Of all printed rates. If absent, the one that suits the project.
  std::optional<RateUnit> rateUnit;
  bool operator==(const PageSetup&) const = default;
};

struct TitleBlock {
  std::string client;
  std::string documentNumber;
  std::string revision;
  /// As typed. If empty, the day of printing.
  std::string date;
  std::string checkedBy;
  std::string approvedBy;
  /// The bytes of a PNG file.
  std::string logo;
  bool operator==(const TitleBlock&) const = default;
};

/// Names an element of the file. With nothing set it is the root.
struct ElementAddress {
  /// The diagram, and the node or common cause, that the element is or lies in.
  DiagramId diagram;
  NodeId node;
  /// Of an element that is neither: "link", "life".
  std::string tag;
  /// What tells it from others with that tag, such as a link's ends, and its place among those that are still alike.
  std::vector<std::string> key;
  std::size_t ordinal = 0;
  auto operator<=>(const ElementAddress&) const = default;
};

/// An XML comment. It means nothing to the program, and is kept for the next save.
struct Comment {
  enum class Place { Before, Beside, AtEnd, After };

  std::string text;
  ElementAddress element;
  Place place = Place::Before;
  /// A processing instruction, which is kept in the same way.
  bool isInstruction = false;
  bool operator==(const Comment&) const = default;
};

struct Project {
  std::string title;
  std::string author;
  Duration missionTime{8760, TimeUnit::Hour};
  PageSetup page;
  std::vector<Requirement> requirements;
  std::vector<Diagram> diagrams;
  /// Apart from their elements, so that copying or deleting one never copies or deletes a comment.
  std::vector<Comment> comments;
  /// Each is a block, whose id is the text of its PartId.
  std::vector<Node> parts;
  /// For each law that has none of its own.
  std::optional<double> errorFactor;
  /// As it is to be shown beside costs: "EUR", "zł".
  std::string currency;
  TitleBlock titleBlock;
  /// The author's own, for the first page of the study.
  std::string conclusion;
  bool operator==(const Project&) const = default;
};

}  // namespace rbd
