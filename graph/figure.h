#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace rbd {

enum class Figure {
  Kg,
  Unavailability,
  DowntimePerYear,
  OutagesPerYear,
  MeanUp,
  MeanDown,
  Reliability,
  Unreliability,
  Mttf,
  PointUnavailability,
  MeanUnavailability,
  ExpectedOutages,
  UnreliabilityWithRepair,
  MttfWithRepair,
  OperationalAvailability,
  Birnbaum,
  Criticality,
  CutSets,
  StatesLongRun,
  StatesAtMission,
  Loads,
  EnergyNotSupplied,
  BlackoutRisk,
  SinglePoints,
  SinglePointCount,
  NotMaintainable,
  OutageCauses,
  OutageLengths,
  OutageCostPerYear,
  TotalCost,
  UnavailabilityPercentiles,
};

/// `NearOne` is a probability that is read by its nines. `Energy` is in kWh, and `Money` in the project's currency.
/// `Table` is not a single number.
enum class Measure { NearOne, Probability, Hours, Count, Energy, Money, Table };
enum class Better { Higher, Lower };

struct FigureInfo {
  Figure figure;
  std::string_view key;
  /// Both are untranslated: pass them to tr().
  const char* label;
  const char* definition;
  Measure measure;
  Better better;
};

/// The one table of figures, in the order of the enumeration.
std::span<const FigureInfo> allFigures();
const FigureInfo& infoOf(Figure figure);
std::optional<Figure> figureWithKey(std::string_view key);

/// Kg to MTTF: what the results panel, a sheet and `solve` give unasked.
std::span<const Figure> mainFigures();

}  // namespace rbd
