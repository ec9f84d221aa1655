#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "solvers/model/blueprint.h"
#include "solvers/model/variants.h"

namespace rbd::solver {

/// Makes a Site. Blocks and groups are in expansion.cpp, what watches a node in watching.cpp, and loads in loads.cpp.
class Expansion {
 public:
  Expansion(const Project& project, const Progress& progress);

  Site of(const DiagramId& diagram) &&;

 private:
  /// One copy of a diagram while it is being expanded.
  struct Copy {
    const Blueprint& blueprint;
    PlaceIndex place;
    BranchIndex branch;
    int depth;
    /// Common cause k is the signal firstCause + k.
    SignalIndex firstCause;
    /// By slot.
    std::vector<SignalIndex> works;
    std::unordered_map<int, std::vector<SignalIndex>> charges;
    /// Signals that stand in for a slot whose group was still being expanded.
    std::vector<std::pair<SignalIndex, int>> standIns;
    /// By slot, for a block that stands by for others: false until it has been given its watch.
    std::unordered_map<int, SignalIndex> conducts;
    /// By slot, for a block on standby of either kind.
    std::unordered_map<int, BranchIndex> branches;

    SignalIndex conductsAt(int slot) const;
  };
  /// A block with an autonomy.
  struct Store {
    SignalIndex works = 0;
    std::vector<SignalIndex> charges;
    double kilowatts = 0;
    bool isBattery = false;
  };
  /// The switch of a standby branch or block.
  struct Transfer {
    SignalIndex closed = 0;
    SignalIndex wanted = 0;
    double hours = 0;
    BranchIndex branch = 0;
  };

  const Diagram& diagramWith(const DiagramId& id) const;
  const Blueprint& blueprintFor(const Diagram& diagram);
  SignalIndex add(const Copy& copy, BranchIndex branch, Signal signal, SignalIndex first = none);
  SignalIndex allOf(const Copy& copy, BranchIndex branch, std::vector<SignalIndex> inputs, SignalIndex first = none);
  SignalIndex anyOf(const Copy& copy, BranchIndex branch, std::vector<SignalIndex> inputs);
  PlaceIndex open(Place place);
  SignalIndex expand(const Place& place, BranchIndex branch, int depth);
  void listTopNodes(const Copy& copy);
  const Unit* noticedAtOnce(const Unit& cause);
  SignalIndex worksOf(Copy& copy, int mirrorOrOriginal);
  SignalIndex expandCopies(const Copy& copy, const Blueprint::Slot& slot, BranchIndex branch);
  SignalIndex expandBlock(Copy& copy, int index, BranchIndex branch);
  SignalIndex chargeOf(Copy& copy, int index, BranchIndex branch, SignalIndex own);
  SignalIndex madeOrStandIn(Copy& copy, int slot);
  SignalIndex expandGroup(Copy& copy, int index);
  void plan(const Blueprint::Slot& slot, int turn, SiteWork::Outing outing);

  SignalIndex reach(const Copy& copy, VertexIndex target, const std::vector<bool>& matters, SignalIndex first = none);
  SignalIndex liveAt(const Copy& copy, const Blueprint::Spot& spot);
  Replacements withoutStores(const Copy& copy) const;
  SignalIndex addTransferTimer(const Copy& copy, const Node& node, double hours);
  SignalIndex addSwitch(const Copy& copy, BranchIndex branch, SignalIndex covered, SignalIndex timer);
  void addTransfers(const Copy& copy, int index, std::vector<SignalIndex>& branches);
  void addWatch(Copy& copy, const Blueprint::Watcher& watcher);
  void addChargers(const Copy& copy);

  void listLoads(const Copy& top);
  SignalIndex addFlow(const Copy& top, SignalKind kind);
  SignalIndex outcomeOf(const Copy& top, SignalIndex flow, int number);
  SignalIndex addLoads(const Copy& top);
  void addDrains(const Copy& top);

  const Progress& progress_;
  const Project& project_;
  std::unordered_map<DiagramId, const Diagram*> diagrams_;
  std::unordered_map<const Diagram*, Blueprint> blueprints_;
  std::vector<Store> stores_;
  std::vector<Transfer> transfers_;
  std::map<const PlannedWork*, SiteWork> work_;
  /// Whether any block of the project stands by for a node, and whether a live load may lack some of its demand.
  bool hasWatchers_ = false;
  bool mayFallShort_ = false;
  Site site_;
};

}  // namespace rbd::solver
