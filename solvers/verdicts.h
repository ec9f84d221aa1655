#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>

#include "solvers/results.h"

// Figures put into plain words.
namespace rbd {

struct Verdict {
  /// Absent if the results don't say.
  std::optional<bool> holds;
  /// "Not fault tolerant".
  std::string headline;
  /// One or two sentences: what that means here, or what stops it.
  std::string reason;
};

struct Verdicts {
  Verdict concurrentlyMaintainable;
  Verdict faultTolerant;
  /// To be shown with them: they come from the drawn model, and are no certification.
  std::string caveat;
};

/// A reason that would name more blocks ends in “and 3 others”.
inline constexpr std::size_t mostNamedInVerdict = 5;

inline constexpr std::array verdictFigures{Figure::SinglePoints, Figure::NotMaintainable};

/// From results with the verdictFigures.
Verdicts verdictsOf(const Results& results);

/// "at once", or "after 48 h 10 min".
std::string delayText(double hours);

/// A design against the baseline, without interest.
struct Payback {
  enum class Kind {
    /// It costs more and saves outage costs.
    PaysBack,
    /// It costs no more, and its outages cost no more.
    AtOnce,
    /// It costs no less, and saves nothing.
    Never,
    /// It costs less, and its outages cost more: `years` is when they have used up the difference.
    CheaperAtFirst,
    /// A cost is missing, or the intervals don't tell the two apart.
    Unknown
  };

  Kind kind = Kind::Unknown;
  /// Over the baseline's blocks.
  double extraCost = 0;
  Answer savedPerYear;
  Answer years;
  /// For a table: "3.2 years", "never". And as a sentence, which says what to add if the kind is `Unknown`.
  std::string brief;
  std::string sentence;
};

struct DesignCosts {
  /// As costOf() gives it.
  std::optional<double> blocks;
  /// That of Figure::OutageCostPerYear.
  Answer outagesPerYear;
};

Payback paybackOf(const DesignCosts& design, const DesignCosts& baseline);

}  // namespace rbd
