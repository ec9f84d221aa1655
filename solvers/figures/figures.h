#pragma once

#include <set>

#include "graph/progress.h"
#include "solvers/model/circuit.h"
#include "solvers/solve.h"

// Each of these adds to the results those of its figures that are wanted, or throws a Refusal with the reason.
namespace rbd::exact {

struct Request {
  const Circuit& circuit;
  double mission = 0;
  std::set<Figure> wanted;
  const SolveOptions& options;
  const Progress& progress;

  bool wants(Figure figure) const { return wanted.contains(figure); }
};

void addLongRun(const Request& request, Results& results);
void addWithoutRepair(const Request& request, Results& results);
void addFromNew(const Request& request, Results& results);
void addFirstOutage(const Request& request, Results& results);
void addMeanToOutage(const Request& request, Results& results);
void addOperationalAvailability(const Request& request, Results& results);
void addImportance(const Request& request, Results& results);
void addCutSets(const Request& request, Results& results);
void addStates(const Request& request, Results& results);

Curve exactCurve(const Circuit& circuit, CurveKind kind, std::span<const double> hours, const Progress& progress);

/// Two remarks as one. Either may be empty.
inline std::string joined(const std::string& first, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + " " + second;
}

/// For the user: why the system is down for good.
std::string whyAlwaysDown(const Circuit& circuit);

}  // namespace rbd::exact
