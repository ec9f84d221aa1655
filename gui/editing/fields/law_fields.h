#pragma once

#include <string>
#include <string_view>

#include "graph/law.h"

// The parts of a life or repair law, as text. Setters throw a Refusal.
namespace rbd {

enum class LawPart { Family, Rate, Mean, Shape, Scale, Sd };

bool hasPart(const Law& law, LawPart part);
std::string textOf(const Law& law, LawPart part);
/// A change of family keeps the mean.
Law withPart(const Law& law, LawPart part, std::string_view text);

}  // namespace rbd
