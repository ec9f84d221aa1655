#include "solvers/length_text.h"

#include <cmath>

#include "graph/words.h"

namespace rbd::solver {

std::string lengthText(double hours) {
  const double seconds = hours * 3600;
  if (seconds < 0.9995) return tr("{:.3g} ms", seconds * 1000);
  if (seconds < 59.95) return tr("{:.3g} s", seconds);
  if (hours >= 240) return tr("{:.0f} d", hours / 24);
  if (const long long whole = std::llround(seconds); whole < 3600) {
    return whole % 60 == 0 ? tr("{} min", whole / 60) : tr("{} min {} s", whole / 60, whole % 60);
  }
  const long long minutes = std::llround(hours * 60);
  return minutes % 60 == 0 ? tr("{} h", minutes / 60) : tr("{} h {} min", minutes / 60, minutes % 60);
}

}  // namespace rbd::solver
