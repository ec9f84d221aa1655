#pragma once

#include <string>

#include "gui/drawing/charts/strip.h"
#include "solvers/working.h"

// The working of one figure: its formula, the steps of the reduction, and the items' own figures.
namespace rbd {

Strips derivationStrips(const Derivation& derivation, double width, const Theme& theme);
std::string derivationText(const Derivation& derivation);
/// For the body of a document that uses amsmath.
std::string derivationLatex(const Derivation& derivation);

}  // namespace rbd
