#include "solvers/processes/renewal.h"

#include "solvers/model/no_exact_method.h"

namespace rbd::exact {

ProcessPointer renewal(const Distribution&, const std::map<Distribution, double>&, const Effort&) {
  throw NoExactMethod(tr("A repaired block has a life or a repair that is not exponential."));
}

ProcessPointer testedUnit(const Circuit& circuit, SignalIndex leaf, Regime, const Effort&) {
  throw NoExactMethod(tr("\"{}\" has hidden failures and a law that is not exponential.", nameOf(circuit, leaf).label));
}

}  // namespace rbd::exact
