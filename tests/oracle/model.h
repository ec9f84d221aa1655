#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

// The elements of a project file, in types that owe nothing to the product. Times are in hours, and powers
// in kW. An attribute of 0 is not stated.
namespace oracle {

struct Law {
  enum Kind { Exponential, Weibull, Lognormal, Fixed };
  double mean = 1;
  Kind kind = Exponential;
  /// A Weibull law's shape, or a lognormal law's standard deviation over its mean.
  double shape = 0;

  double weibullScale() const;
};

inline Law atRate(double perHour) { return {1 / perHour}; }

struct Block {
  std::string id;
  std::optional<Law> life;
  std::optional<Law> repair;
  std::optional<double> failed;
  std::string sameAs;
  std::string diagram;
  int count = 1;
  std::optional<int> need;
  double dormantRate = 0;
  double startFailure = 0;
  double testInterval = 0;
  double autonomy = 0;
  std::string chargedFrom;
  double autonomyPerUnit = 0;
  double rating = 0;
  std::vector<std::string> standbyFor;
  double transferTime = 0;
  bool foundInUse = false;
  double cost = 0;
};

struct Junction {
  std::string id;
  int need = 1;
};

struct Standby {
  std::string id;
  std::vector<std::vector<Block>> branches;
  int need = 1;
};

/// Its states are named s0, s1 and so on, and it starts in the first.
struct StateModel {
  enum Level { Up, Degraded, Down };
  struct Transition {
    int from = 0;
    int to = 0;
    double rate = 0;
  };
  std::string id;
  std::vector<Level> levels;
  std::vector<Transition> transitions;
};

/// With the id "out", it is what `out` states.
struct Load {
  std::string id;
  double demand = 0;
  int priority = 1;
  double rideThrough = 0;
  double costPerOutage = 0;
  double costPerHour = 0;
};

using Node = std::variant<Block, Junction, Standby, StateModel, Load>;

struct Link {
  std::string from;
  std::string to;
  bool bothWays = false;
};

struct CommonCause {
  std::string id;
  std::vector<std::string> members;
  double beta = 0;
};

struct Work {
  std::string id;
  std::vector<std::string> members;
  double every = 0;
  double duration = 0;
  double first = 0;
  bool renews = false;
  bool isCautious = false;
};

struct Blackout {
  std::vector<std::string> members;
  double duration = 0;
};

struct Diagram {
  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<CommonCause> causes;
  /// As many as it takes, if 0.
  int crews = 0;
  bool stops = false;
  std::string id = "d";
  std::vector<Work> work;
  std::optional<Blackout> blackout;
};

/// The first diagram is the one that is solved.
struct Model {
  std::vector<Diagram> diagrams;
  double mission = 8760;
  /// Whose figures are asked: the whole system's, if empty. It is no part of the file.
  std::string load;
};

/// From chains such as "in>a=b>out", where `=` is a two-way link.
std::vector<Link> wired(const std::string& chains);

/// As a .rbd file.
std::string textOf(const Model& model);

}  // namespace oracle
