#pragma once

#include <variant>

#include "graph/law.h"
#include "graph/overloaded.h"

namespace rbd {

/// Multiplies all the times of a law, which keeps its spelling and its units.
inline void stretch(Law& law, double factor) {
  std::visit(Overloaded{[&](ByRate& given) { given.rate.amount /= factor; },
                        [&](ByReliability& given) { given.over.amount *= factor; },
                        [&](Weibull& given) { given.scale.amount *= factor; },
                        [&](Lognormal& given) {
                          given.mean.amount *= factor;
                          given.sd.amount *= factor;
                        },
                        [&](auto& given) { given.mean.amount *= factor; }},
             law);
}

}  // namespace rbd
