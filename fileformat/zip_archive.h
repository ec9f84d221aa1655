#pragma once

#include <map>
#include <string>

namespace rbd {

/// By their paths in the archive.
using ZippedFiles = std::map<std::string, std::string>;

enum class Packing { Deflated, Stored };

/// The bytes of an archive, made in memory. A PNG file is always stored as it is. Throws a Refusal.
std::string zipped(const ZippedFiles& files, Packing packing = Packing::Deflated);

}  // namespace rbd
