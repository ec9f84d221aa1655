#include <set>

#include "solvers/model/network_builder.h"
#include "solvers/model/refusals.h"
#include "solvers/processes/composite.h"
#include "solvers/processes/planner.h"

namespace rbd::solver {
namespace {

/// Draws a signal down to its variables, and finds what drives each.
///
/// Without repair, a battery holds charge just if its charger was live one autonomy ago. A signal that is needed at
/// several lags is drawn as independent variables in series: up at the longest, and at each next given the one before.
class Drawing {
 public:
  using Lags = std::map<SignalIndex, std::set<double>>;

  /// `lags` need only be complete for a second drawing: the first finds them.
  Drawing(Planner& planner, SignalIndex whole, Lags& lags)
      : planner_(planner),
        site_(planner.site()),
        whole_(whole),
        lags_(lags),
        builder_(site_, [this](SignalIndex signal, VertexIndex entry) { return draw(signal, entry); }),
        last_(builder_.drawFromInputs(whole, NetworkBuilder::source)) {}

  ProcessPointer process() && {
    std::map<SignalIndex, std::vector<Use>> clusters;
    for (const Use& use : uses_) {
      const SignalIndex cluster = planner_.coupling().clusterOf(use.signal);
      cluster == none ? addLone(use) : clusters[cluster].push_back(use);
    }
    for (const auto& [cluster, uses] : clusters) uses.size() == 1 ? addLone(uses[0]) : addShared(cluster, uses);
    if (isBetterAsOneChain()) mergeShared();
    const Progress& progress = planner_.effort().progress;
    return composite(structureOf(std::move(builder_).finish(last_), progress), std::move(sources_), progress);
  }

 private:
  /// A signal with several lags has a variable for each, from this one on, the shortest lag first.
  struct Use {
    SignalIndex signal;
    VariableIndex variable;
  };

  std::optional<VertexIndex> draw(SignalIndex signal, VertexIndex entry) {
    if (site_[signal].reset != none && planner_.regime() == Regime::NoRepair) return drawCharge(signal, entry);
    if (!planner_.isVariable(signal)) return std::nullopt;
    if (lag_ > 0) lags_[signal].insert({0, lag_});
    const auto lags = lags_.find(signal);
    const auto [known, isNew] = variables_.try_emplace(signal);
    if (isNew) {
      uses_.push_back({signal, known->second = builder_.newVariable()});
      for (std::size_t more = 1; lags != lags_.end() && more < lags->second.size(); ++more) builder_.newVariable();
    }
    if (lags == lags_.end()) return builder_.addBlock(known->second, entry);
    VariableIndex variable = known->second;
    for (const double lag : lags->second) {
      if (lag >= lag_) entry = builder_.addBlock(variable, entry);
      ++variable;
    }
    return entry;
  }

  VertexIndex drawCharge(SignalIndex charge, VertexIndex entry) {
    if (charging_.size() > 4 || !charging_.insert(charge).second) {
      throw NoExactMethod(tr("Too many timers wait for each other, among them {}.", timerText(site_, charge)));
    }
    const double lag = lag_;
    moveTo(lag + site_[charge].hours);
    sources_.lone.push_back({builder_.newVariable(), lifetime(Distribution(Fixed{{lag_}})), 0});
    const VertexIndex fullFromStart = builder_.addBlock(sources_.lone.back().variable, NetworkBuilder::source);
    const VertexIndex charged = builder_.drawFromInputs(site_[charge].reset, NetworkBuilder::source);
    moveTo(lag);
    charging_.erase(charge);
    return builder_.addJunction(2, {entry, builder_.addJunction(1, {fullFromStart, charged})});
  }

  void moveTo(double lag) {
    lag_ = lag;
    builder_.setContext(contexts_.try_emplace(lag, static_cast<int>(contexts_.size())).first->second);
  }

  void addLone(const Use& use) {
    ProcessPointer process = planner_.processOf(use.signal);
    const auto lags = lags_.find(use.signal);
    if (lags == lags_.end()) return sources_.lone.push_back({use.variable, std::move(process), whole_ - use.signal});
    VariableIndex variable = use.variable;
    for (auto lag = lags->second.begin(); lag != lags->second.end(); ++lag) {
      const auto longer = std::next(lag) == lags->second.end() ? std::nullopt : std::optional(*std::next(lag));
      sources_.lone.push_back({variable++, lagging(process, *lag, longer), 0});
    }
  }

  void addShared(SignalIndex cluster, const std::vector<Use>& uses) {
    Sources::Shared shared;
    std::vector<SignalIndex> outputs;
    for (const Use& use : uses) {
      if (lags_.contains(use.signal)) {
        throw NoExactMethod(tr("A standby group that charges a battery shares a block or a common cause."));
      }
      shared.variables.push_back(use.variable);
      outputs.push_back(use.signal);
    }
    const std::vector<SignalIndex>& leaves = planner_.coupling().leavesOf(cluster);
    sharedLeaves_.insert(sharedLeaves_.end(), leaves.begin(), leaves.end());
    sharedOutputs_.insert(sharedOutputs_.end(), outputs.begin(), outputs.end());
    shared.chain = planner_.chains().chainOf(leaves, std::move(outputs));
    sources_.shared.push_back(std::move(shared));
  }

  /// Most combinations of the patterns of several chains are very unlikely, and one chain for them all can be cut.
  bool isBetterAsOneChain() const {
    const Depth& depth = planner_.effort().depth;
    double combinations = 1;
    bool needsBounds = depth.fewStates < 1000;
    for (const Sources::Shared& shared : sources_.shared) {
      const StateSpace& space = shared.chain->space();
      if (!space.mayBeCut) return false;
      combinations *= static_cast<double>(space.patterns.size());
      needsBounds = needsBounds || space.missed.share > 0;
    }
    const double most = needsBounds ? static_cast<double>(depth.fewStates) : mostCombinations;
    return sources_.shared.size() > 1 && depth.mostMissed > 0 && combinations > most;
  }

  void mergeShared() {
    Sources::Shared all;
    for (const Sources::Shared& shared : sources_.shared) {
      all.variables.insert(all.variables.end(), shared.variables.begin(), shared.variables.end());
    }
    std::ranges::sort(sharedLeaves_);
    all.chain = planner_.chains().chainOf(sharedLeaves_, sharedOutputs_);
    sources_.shared = {std::move(all)};
  }

  Planner& planner_;
  const Site& site_;
  SignalIndex whole_;
  Lags& lags_;
  double lag_ = 0;
  std::map<double, int> contexts_{{0, 0}};
  std::set<SignalIndex> charging_;
  std::unordered_map<SignalIndex, VariableIndex> variables_;
  std::vector<Use> uses_;
  Sources sources_;
  std::vector<SignalIndex> sharedLeaves_;
  std::vector<SignalIndex> sharedOutputs_;
  NetworkBuilder builder_;
  VertexIndex last_;
};

}  // namespace

ProcessPointer structuredProcess(Planner& planner, SignalIndex signal) {
  Drawing::Lags lags;
  Drawing first(planner, signal, lags);
  return lags.empty() ? std::move(first).process() : Drawing(planner, signal, lags).process();
}

}  // namespace rbd::solver
