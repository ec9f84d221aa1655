#pragma once

#include <string>

namespace rbd {

/// The file of a site with 50 loads of three priorities on 300 partly rated blocks, as the diagram "campus". Two
/// utilities and a turbine feed ten double-ended substations, each of whose first load has two cords.
std::string campusText();

}  // namespace rbd
