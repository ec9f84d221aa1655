#pragma once

#include <set>

#include "graph/progress.h"
#include "solvers/figures/attempts.h"
#include "solvers/figures/item_network.h"
#include "solvers/margins.h"
#include "solvers/model/site.h"
#include "solvers/solve.h"

// Each of these adds to the results those of its figures that are wanted, or throws a Refusal with the reason.
namespace rbd::solver {

struct Request {
  const Site& site;
  double mission = 0;
  std::set<Figure> wanted;
  Precision precision;
  const Progress& progress;
  ExploredChains* explored = nullptr;

  Effort effort() const { return {{}, mission, progress, explored}; }
  bool wants(Figure figure) const { return wanted.contains(figure); }
};

void addLongRun(const Request& request, Results& results);
void addWithoutRepair(const Request& request, Results& results);
void addFromNew(const Request& request, Results& results);
void addFirstOutage(const Request& request, Results& results);
void addMeanToOutage(const Request& request, Results& results);
void addOperationalAvailability(const Request& request, Results& results);
void addImportance(const Request& request, Results& results);
/// The same, and the weak spots.
void addWeakSpots(const Request& request, Results& results);
void addStates(const Request& request, Results& results);
void addEnergy(const Request& request, Results& results);
void addOutageCauses(const Request& request, Results& results);
/// For all loads at once, where each on its own would repeat the same work.
void addLoads(const Request& request, Results& results);

/// The request's mission and figures are not used.
Curve exactCurve(const Request& request, CurveKind kind, std::span<const double> hours);

/// The likeliest, with the entry of Figure::CutSets.
Results cutSetsOf(const Site& site, std::size_t most, Fold fold, const Progress& progress);

/// False if the wiring leaves a load dead whatever works.
bool hasPath(const Site& site);

/// For the user: why the system is down for good.
std::string whyAlwaysDown(const Site& site);

}  // namespace rbd::solver
