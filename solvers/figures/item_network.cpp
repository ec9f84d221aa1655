#include "solvers/figures/item_network.h"

#include <array>
#include <utility>

#include "solvers/figures/attempts.h"
#include "solvers/figures/over_time.h"
#include "solvers/model/network_builder.h"

namespace rbd::solver {
namespace {

class ItemDrawing {
 public:
  ItemDrawing(const Site& site, Fold fold)
      : site_(site),
        fold_(fold),
        builder_(site, [this](SignalIndex signal, VertexIndex entry) { return draw(signal, entry); }) {}

  ItemNetwork finish() && {
    const VertexIndex last = builder_.draw(site_.root(), NetworkBuilder::source);
    return {std::move(builder_).finish(last), std::move(items_)};
  }

 private:
  std::optional<VertexIndex> draw(SignalIndex index, VertexIndex entry) {
    const Signal& signal = site_[index];
    const bool isOwnPart = group_ != none && site_[group_].first <= index && index < group_;
    if (signal.kind == SignalKind::Timer && !signal.isCharge()) return builder_.addJunction(1, {});
    if (signal.kind == SignalKind::Timer || signal.isMask || (isOwnPart && signal.isLeaf())) return entry;
    if (isOwnPart || (!signal.isLeaf() && signal.kind != SignalKind::Group)) return std::nullopt;
    const auto [known, isNew] = variables_.try_emplace(index, static_cast<VariableIndex>(items_.size()));
    const VariableIndex first = known->second;
    int need = signal.kind == SignalKind::Units ? signal.need : 1;
    int count = signal.count;
    if (fold_ == Fold::Yes && 0 < need && need <= count) count -= std::exchange(need, 1) - 1;
    for (int unit = 0; isNew && unit < count; ++unit) {
      builder_.newVariable();
      items_.push_back({index, unit});
    }
    if (signal.kind == SignalKind::Group) return drawOutsideInfluences(index, builder_.addBlock(first, entry));

    std::vector<VertexIndex> ends{entry};
    for (int unit = 0; unit < count; ++unit) {
      ends.push_back(builder_.addBlock(first + unit, need == count ? ends.back() : entry));
    }
    return need == count ? ends.back() : builder_.addJunction(need, {ends.begin() + 1, ends.end()});
  }

  /// Common causes and mirrored blocks can bring a group down although its own blocks all work.
  VertexIndex drawOutsideInfluences(SignalIndex group, VertexIndex entry) {
    const auto isOutside = [&](SignalIndex part) { return part < site_[group].first && site_[part].isLeaf(); };
    if (std::ranges::none_of(site_.closureOf(std::array{group}), isOutside)) return entry;
    const SignalIndex outer = std::exchange(group_, group);
    builder_.setContext(group_);
    entry = builder_.drawFromInputs(group, entry);
    group_ = outer;
    builder_.setContext(std::max(group_, 0));
    return entry;
  }

  const Site& site_;
  Fold fold_;
  NetworkBuilder builder_;
  std::unordered_map<SignalIndex, VariableIndex> variables_;
  std::vector<Item> items_;
  SignalIndex group_ = none;
};

void requireIndependence(const Site& site, const Coupling& coupling) {
  const auto refuse = [&](SignalIndex signal, const char* reason) {
    throw Refusal(tr(reason, nameOf(site, signal).label));
  };
  if (coupling.isTangled(site.root())) {
    throw Refusal(tr("Whether a load is served depends on ratings or on transfers, and not only on which items work."));
  }
  for (SignalIndex index = 0; index < site.size(); ++index) {
    const Signal& signal = site[index];
    if (signal.branch != none) continue;
    if (signal.kind == SignalKind::Timer && !signal.isCharge()) {
      refuse(index, forTranslation("Whether \"{}\" goes down depends on how long it is without power."));
    }
    if (signal.kind == SignalKind::Timer) {
      refuse(index, forTranslation("The items depend on each other, since the battery \"{}\" runs down."));
    }
    if (signal.kind == SignalKind::Group && !coupling.isModule(index)) {
      refuse(index,
             forTranslation("The items depend on each other, since the standby group \"{}\" is tied to others."));
    }
  }
  for (SignalIndex index = 0; index < site.size(); ++index) {
    if (site[index].branch == none && site[index].isLeaf() && coupling.clusterOf(index) != none) {
      refuse(index, forTranslation("The items depend on each other, since \"{}\" shares crews or stops with others."));
    }
  }
}

}  // namespace

ItemNetwork itemNetworkOf(const Site& site, Fold fold) { return ItemDrawing(site, fold).finish(); }

ProcessPointer ownFailuresOf(Planner& longRun, SignalIndex item) {
  const Site& site = longRun.site();
  if (site[item].kind == SignalKind::Units) return longRun.marginalsOf(item)[0];
  const std::vector<SignalIndex> causes = causesReaching(site, item);
  if (causes.empty()) return longRun.processOf(item);
  Site own = site;
  for (const SignalIndex cause : causes) own.hold(cause, Held::Up);
  return Planner(own, Regime::LongRun, longRun.effort()).processOf(item);
}

WeighedItems weighedItemsOf(Site site, Regime regime, Attempt& attempt) {
  const Effort& effort = attempt.effort();
  for (SignalIndex index = 0; regime == Regime::LongRun && index < site.size(); ++index) {
    const Signal& signal = site[index];
    const bool endsFlat = signal.kind == SignalKind::Timer && signal.reset == none;
    if (endsFlat && site.controlsNothing(index)) site.hold(index, Held::Down);
  }
  Planner planner(site, regime, effort);
  requireIndependence(site, planner.coupling());
  auto [network, items] = itemNetworkOf(site);
  WeighedItems found{std::move(network), std::move(items), {}};
  const Item* tested = nullptr;
  for (const Item& item : found.items) {
    const ProcessPointer process = ownFailuresOf(planner, item.signal);
    if (!process->traits.testIntervals.empty()) {
      if (tested) {
        throw Refusal(tr("The items depend on each other, since the tests of \"{}\" and \"{}\" keep in step.",
                         nameOf(site, tested->signal, tested->unit).label, nameOf(site, item.signal, item.unit).label));
      }
      tested = &item;
    }
    found.chances.push_back(regime == Regime::LongRun ? averageOf(*process).chance : process->chanceAt(effort.horizon));
    attempt.allow(process->traits, process->traits.missed.share, found.chances.back().down);
  }
  return found;
}

}  // namespace rbd::solver
