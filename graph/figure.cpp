#include "graph/figure.h"

#include <array>

#include "graph/words.h"

namespace rbd {
namespace {

using enum Figure;

constexpr std::array<FigureInfo, 31> figureTable{{
    {Kg, "kg", forTranslation("Availability Kg"),
     forTranslation("The long-run share of time that the load is powered."), Measure::NearOne, Better::Higher},
    {Unavailability, "unavailability", forTranslation("Unavailability"),
     forTranslation("The long-run share of time that the load is not powered."), Measure::Probability, Better::Lower},
    {DowntimePerYear, "downtime_hours_per_year", forTranslation("Downtime a year"),
     forTranslation("8760 h × the unavailability."), Measure::Hours, Better::Lower},
    {OutagesPerYear, "outages_per_year", forTranslation("Outages a year"),
     forTranslation("How often the load loses power, in the long run."), Measure::Count, Better::Lower},
    {MeanUp, "mean_up_hours", forTranslation("Mean up time Tm"),
     forTranslation("The mean time from the end of one outage to the start of the next."), Measure::Hours,
     Better::Higher},
    {MeanDown, "mean_down_hours", forTranslation("Mean outage Tn"), forTranslation("The mean length of an outage."),
     Measure::Hours, Better::Lower},
    {Reliability, "reliability", forTranslation("Reliability R, no repair"),
     forTranslation("The chance of no outage within the mission, from new, if nothing is repaired."), Measure::NearOne,
     Better::Higher},
    {Unreliability, "unreliability", forTranslation("Unreliability, no repair"),
     forTranslation("The chance of an outage within the mission, from new, if nothing is repaired."),
     Measure::Probability, Better::Lower},
    {Mttf, "mttf_hours", forTranslation("MTTF, no repair"),
     forTranslation("The mean time to the first outage, from new, if nothing is repaired."), Measure::Hours,
     Better::Higher},
    {PointUnavailability, "point_unavailability", forTranslation("Unavailability at mission end"),
     forTranslation("The chance of being down at the end of the mission, from new, with repair."), Measure::Probability,
     Better::Lower},
    {MeanUnavailability, "mean_unavailability", forTranslation("Mean mission unavailability"),
     forTranslation("The mean share of the mission spent down, from new, with repair."), Measure::Probability,
     Better::Lower},
    {ExpectedOutages, "expected_outages", forTranslation("Outages in the mission"),
     forTranslation("The mean number of outages within the mission, from new, with repair."), Measure::Count,
     Better::Lower},
    {UnreliabilityWithRepair, "unreliability_with_repair", forTranslation("Chance of an outage"),
     forTranslation("The chance of a first outage within the mission, from new, while failed spares are repaired."),
     Measure::Probability, Better::Lower},
    {MttfWithRepair, "mttf_with_repair_hours", forTranslation("Time to first outage"),
     forTranslation("The mean time to the first outage, from new, while failed spares are repaired."), Measure::Hours,
     Better::Higher},
    {OperationalAvailability, "operational_availability", forTranslation("Operational availability"),
     forTranslation("The chance of being up at a random late moment and then for the whole mission, with repair."),
     Measure::NearOne, Better::Higher},
    {Birnbaum, "birnbaum", forTranslation("Birnbaum importance"),
     forTranslation("The unavailability with the item held down, less that with it held up."), Measure::Table,
     Better::Lower},
    {Criticality, "criticality", forTranslation("Share of the downtime"),
     forTranslation(
         "For an independent item, Birnbaum importance × its unavailability / the system's. Shares pass 100 % "
         "in all where an outage takes several failures."),
     Measure::Table, Better::Lower},
    {CutSets, "cut_sets", forTranslation("Minimal cut sets"),
     forTranslation("The smallest sets of items whose failure together cuts the power."), Measure::Table,
     Better::Lower},
    {StatesLongRun, "states_long_run", forTranslation("States in the long run"),
     forTranslation("The long-run probability of each state of a state model."), Measure::Table, Better::Lower},
    {StatesAtMission, "states_at_mission", forTranslation("States at mission end"),
     forTranslation("The probability of each state of a state model at the end of the mission."), Measure::Table,
     Better::Lower},
    {Loads, "loads", forTranslation("Loads"), forTranslation("The availability and the outages of each load."),
     Measure::Table, Better::Lower},
    {EnergyNotSupplied, "energy_not_supplied_kwh_per_year", forTranslation("Energy not supplied a year"),
     forTranslation("The part of the demand that is not met, in the long run. Ride-through does not count."),
     Measure::Energy, Better::Lower},
    {BlackoutRisk, "blackout_risk", forTranslation("Blackout risk"),
     forTranslation("The chance of being down at some moment of the blackout, while nothing is repaired."),
     Measure::Probability, Better::Lower},
    {SinglePoints, "single_points", forTranslation("Single points of failure"),
     forTranslation("What brings an outage if it alone fails and stays down, and how soon."), Measure::Table,
     Better::Lower},
    {SinglePointCount, "single_point_count", forTranslation("Single points"),
     forTranslation("How many units and common causes bring an outage if they alone fail and stay down."),
     Measure::Count, Better::Lower},
    {NotMaintainable, "not_maintainable", forTranslation("Not maintainable live"),
     forTranslation("The units that can't be taken out alone for 8 h without an outage."), Measure::Table,
     Better::Lower},
    {OutageCauses, "outage_causes", forTranslation("Causes of the downtime"),
     forTranslation(
         "The sets of failures that bring outages, each with the share of the downtime during which it is present."),
     Measure::Table, Better::Lower},
    {OutageLengths, "outage_lengths", forTranslation("Lengths of the outages"),
     forTranslation("The shares of the outages that last over a second, a minute, an hour and a day."), Measure::Table,
     Better::Lower},
    {OutageCostPerYear, "outage_cost_per_year", forTranslation("Outage cost a year"),
     forTranslation("What the loads' outages cost in a year, in the long run."), Measure::Money, Better::Lower},
    {TotalCost, "total_cost", forTranslation("Total cost"),
     forTranslation("The blocks' cost, and that of the outages over the mission time."), Measure::Money, Better::Lower},
    {UnavailabilityPercentiles, "unavailability_percentiles", forTranslation("Spread of the unavailability"),
     forTranslation("Its 5th, 50th and 95th percentiles, given the error factors of the data."), Measure::Table,
     Better::Lower},
}};

constexpr std::array mainOnes{
    Kg, Unavailability, DowntimePerYear, OutagesPerYear, MeanUp, MeanDown, Reliability, Unreliability, Mttf};

}  // namespace

std::span<const FigureInfo> allFigures() { return figureTable; }

const FigureInfo& infoOf(Figure figure) { return figureTable.at(static_cast<std::size_t>(figure)); }

std::optional<Figure> figureWithKey(std::string_view key) {
  for (const FigureInfo& info : figureTable) {
    if (info.key == key) return info.figure;
  }
  return std::nullopt;
}

std::span<const Figure> mainFigures() { return mainOnes; }

}  // namespace rbd
