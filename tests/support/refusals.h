#pragma once

#include <gmock/gmock.h>

#include <string>

#include "graph/errors.h"

namespace rbd {

/// The text of the Refusal that the work throws.
template <class Work>
std::string refusalOf(const Work& work) {
  try {
    work();
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
  return "(nothing was refused)";
}

template <class... Texts>
auto mentions(const Texts&... texts) {
  return testing::AllOf(testing::HasSubstr(texts)...);
}

}  // namespace rbd
