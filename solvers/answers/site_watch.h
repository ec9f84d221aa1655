#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "solvers/model/outlook.h"
#include "solvers/time_line.h"

namespace rbd::solver {

/// Reads an outlook of a whole site in the terms of its drawing.
class SiteWatch {
 public:
  /// A battery, or a block's fuel, at any depth. Like copies are one.
  struct Reserve {
    ItemName name;
    bool isFuel = false;
    SignalIndex timer = 0;
    SignalIndex works = 0;
  };
  struct Sight {
    /// Without its time, its happenings and its power.
    Moment moment;
    /// Blocks on standby, of either kind.
    std::set<NodeId> wanted;
    /// By the id of the reserve.
    std::map<ItemId, const Reserve*> draining;
    std::map<ItemId, const Reserve*> flat;
  };

  explicit SiteWatch(Site site);

  const Site& site() const { return site_; }
  const Logic& logic() const { return *logic_; }

  Sight sightOf(const Outlook& outlook, const Sight* before) const;
  /// For a moment from that outlook.
  void addPower(Moment& moment, const Outlook& outlook) const;

 private:
  void listReserves(Scope& scope);
  void addNodes(Sight& sight, const Outlook& outlook) const;

  Site site_;
  SignalIndex everyNode_ = none;
  std::vector<Reserve> reserves_;
  std::optional<Logic> logic_;
  std::optional<PowerFlow> flow_;
};

}  // namespace rbd::solver
