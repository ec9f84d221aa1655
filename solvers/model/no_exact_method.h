#pragma once

#include "graph/errors.h"

namespace rbd::exact {

/// The model is sound, but no exact method here fits it. The text says which part stands in the way.
class NoExactMethod : public Refusal {
 public:
  using Refusal::Refusal;
};

}  // namespace rbd::exact
