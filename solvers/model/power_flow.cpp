#include "solvers/model/power_flow.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "solvers/numerics/memo.h"

namespace rbd::solver {
namespace {

/// In letters of keys and outcomes, with the overhead of each entry.
constexpr std::size_t mostRemembered = 12'000'000;
constexpr std::size_t roomOfAnEntry = 130;

}  // namespace

PowerScale::PowerScale(const Site& site) {
  double total = 0;
  for (const SiteLoad& load : site.loads) total += load.kilowatts;
  if (total > 0) perKilowatt_ = std::pow(10, 11 - std::floor(std::log10(total)));
  for (const SiteLoad& load : site.loads) {
    if (load.kilowatts > 0) total_ += std::max<Amount>(1, std::llround(load.kilowatts * perKilowatt_));
  }
}

Amount PowerScale::amountOf(double kilowatts) const {
  if (kilowatts * perKilowatt_ > static_cast<double>(any())) return any();
  return kilowatts > 0 ? std::max<Amount>(1, std::llround(kilowatts * perKilowatt_)) : 0;
}

class PowerFlow::Desk {
 public:
  explicit Desk(const PowerFlow& flow) : network(flow.wiring_, flow.sinks_), amounts(flow.steps_.size()) {
    for (const auto [wiring, end] : flow.inner_) {
      inner.emplace_back(*wiring, std::vector<PowerNetwork::Sink>{{end, flow.scale_.any()}});
    }
  }

  PowerNetwork network;
  std::vector<PowerNetwork> inner;
  /// By step.
  std::vector<Amount> amounts;
  std::vector<Amount> capacities;
  /// What differs from all sound.
  std::u32string key;
  Memo<Result> known;
  std::size_t room = 0;
};

class PowerFlow::Builder {
 public:
  Builder(PowerFlow& flow, const Site& site, const std::function<GateIndex(SignalIndex)>& gateOf)
      : flow_(flow), site_(site), gateOf_(gateOf) {}

  int stepOf(SignalIndex index) {
    if (const auto known = steps_.find(index); known != steps_.end()) return known->second;
    Step step = holdsPower(index) ? weighed(index) : Step{.rating = flow_.scale_.any(), .source = gateOf_(index)};
    if (step.kind == Step::Kind::Tap && tapped_.insert(step.source).second) flow_.taps_.push_back(step.source);
    flow_.steps_.push_back(std::move(step));
    return steps_[index] = static_cast<int>(flow_.steps_.size()) - 1;
  }

 private:
  int batteryOf(SignalIndex index) const {
    const auto found = std::ranges::find(site_.fullBatteries, index);
    return found == site_.fullBatteries.end() ? none : static_cast<int>(found - site_.fullBatteries.begin());
  }

  /// Whether there is more to it than on and off.
  bool holdsPower(SignalIndex index) {
    const auto [known, isNew] = holdsPower_.try_emplace(index, false);
    const Signal& signal = site_[index];
    if (!isNew || signal.isDerived()) return known->second;
    const bool holds = signal.rating < forever || batteryOf(index) != none ||
                       std::ranges::any_of(signal.inputs, [&](SignalIndex input) { return holdsPower(input); });
    return holdsPower_[index] = holds;
  }

  Step weighed(SignalIndex index) {
    const Signal& signal = site_[index];
    Step step{.rating = flow_.scale_.amountOf(signal.rating), .need = signal.need, .spared = signal.spared};
    for (const SignalIndex input : signal.inputs) step.parts.push_back(stepOf(input));
    if (signal.kind == SignalKind::Units) {
      step.kind = Step::Kind::Units;
      flow_.counted_.push_back(step.source = gateOf_(index));
      flow_.soundSurplus_.push_back(signal.count - signal.need);
    } else if (batteryOf(index) != none) {
      step.kind = Step::Kind::Battery;
      step.source = batteryOf(index);
    } else if (signal.kind == SignalKind::Reach) {
      step.kind = Step::Kind::Through;
      step.source = static_cast<int>(flow_.inner_.size());
      flow_.inner_.push_back({signal.wiring, signal.target});
    } else if (signal.isSideBySide && !signal.isConstant()) {
      step.kind = signal.node->as<Standby>() ? Step::Kind::FirstOnes : Step::Kind::Sum;
    } else {
      step.kind = signal.need == std::ssize(signal.inputs) ? Step::Kind::Least : Step::Kind::Sum;
      // A vote that has spare inputs says only whether something is so.
      if (step.kind == Step::Kind::Sum) step = {.rating = step.rating, .source = gateOf_(index)};
    }
    return step;
  }

  PowerFlow& flow_;
  const Site& site_;
  const std::function<GateIndex(SignalIndex)>& gateOf_;
  std::unordered_map<SignalIndex, int> steps_;
  std::unordered_map<SignalIndex, bool> holdsPower_;
  std::set<GateIndex> tapped_;
};

PowerFlow::PowerFlow(const Site& site, SignalIndex flow, const std::function<GateIndex(SignalIndex)>& gateOf)
    : scale_(site),
      isDrain_(site[flow].kind == SignalKind::Drain),
      wiring_(*site[flow].wiring),
      askedLoad_(site.askedLoad),
      batteries_(site.fullBatteries.size()) {
  for (const SiteLoad& load : site.loads) {
    sinks_.push_back({load.vertex, scale_.amountOf(load.kilowatts)});
    priorities_.push_back(load.priority);
  }
  Builder builder(*this, site, gateOf);
  for (const SignalIndex input : site[flow].inputs) inputs_.push_back(builder.stepOf(input));
}

PowerFlow::~PowerFlow() = default;

std::shared_ptr<PowerFlow::Desk> PowerFlow::borrowDesk() const {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) idle_.push_back(std::make_unique<Desk>(*this));
  Desk* desk = idle_.back().release();
  idle_.pop_back();
  return {desk, [this](Desk* used) {
            const std::scoped_lock again(mutex_);
            idle_.emplace_back(used);
          }};
}

Amount PowerFlow::amountOf(const Step& step, const GateStates& gates, Desk& desk,
                           std::span<const char> batteries) const {
  using enum Step::Kind;
  if (step.kind == Tap) return gates.isOn(step.source) ? step.rating : 0;
  if (step.kind == Battery) return batteries[step.source] ? step.rating : 0;
  if (step.kind == Units) {
    const int surplus = gates.surplusOf(step.source);
    return surplus < 0 ? 0 : std::min(scale_.any(), (surplus + step.need + step.spared) * step.rating);
  }
  if (step.kind == Through) {
    desk.capacities.clear();
    for (const int part : step.parts) desk.capacities.push_back(desk.amounts[part]);
    desk.inner[step.source].setCapacities(desk.capacities);
    return desk.inner[step.source].greatestFlow(std::array<char, 1>{1});
  }
  Amount least = step.rating;
  Amount sum = 0;
  int conducting = 0;
  for (const int part : step.parts) {
    if (step.kind == FirstOnes && conducting == step.need) break;
    least = std::min(least, desk.amounts[part]);
    sum = std::min(step.rating, sum + desk.amounts[part]);
    conducting += desk.amounts[part] > 0 ? 1 : 0;
  }
  return step.kind == Least ? least : conducting >= step.need ? sum : 0;
}

void PowerFlow::weigh(const GateStates& gates, Desk& desk, std::span<const char> batteries) const {
  for (std::size_t step = 0; step < steps_.size(); ++step)
    desk.amounts[step] = amountOf(steps_[step], gates, desk, batteries);
  desk.capacities.clear();
  for (const int input : inputs_) desk.capacities.push_back(desk.amounts[input]);
  desk.network.setCapacities(desk.capacities);
}

// A load gets F(H and L) - F(H), which is the least that it gets in any greatest flow to H and L.
PowerFlow::Result PowerFlow::serve(const GateStates& gates, Desk& desk) const {
  weigh(gates, desk, {});
  PowerNetwork& network = desk.network;
  Result result{std::vector<char>(sinks_.size())};
  std::vector<char> marked(sinks_.size(), 1);
  Amount lack = scale_.any() - 1 - network.greatestFlow(marked);
  const std::set<int, std::greater<>> ranks(priorities_.begin(), priorities_.end());
  bool isRouted = true;
  for (const int rank : ranks) {
    if (!isRouted) network.greatestFlow(marked);
    isRouted = true;
    for (std::size_t load = 0; load < sinks_.size(); ++load) {
      const bool isSure = !marked[load] || !network.isLive(load) || sinks_[load].demand == 0 || network.isSure(load);
      isRouted = isRouted && isSure;
      if (priorities_[load] != rank) continue;
      result.outcomes[load] = static_cast<char>(network.isLive(load) && isSure);
      marked[load] = 0;
    }
  }
  if (askedLoad_ != none) {
    lack = result.outcomes[askedLoad_] ? 0 : sinks_[askedLoad_].demand;
    for (std::size_t load = 0; load < sinks_.size(); ++load) {
      marked[load] = static_cast<char>(priorities_[load] <= priorities_[askedLoad_]);
    }
    if (lack > 0 && network.isLive(askedLoad_)) {
      lack -= network.greatestFlow(marked);
      marked[askedLoad_] = 0;
      lack += network.greatestFlow(marked);
    }
  }
  result.shortfall = scale_.kilowattsOf(lack);
  return result;
}

PowerFlow::Result PowerFlow::drain(const GateStates& gates, Desk& desk) const {
  const std::vector<char> loads(sinks_.size(), 1);
  std::vector<char> batteries(batteries_, 0);
  const auto flow = [&] {
    weigh(gates, desk, batteries);
    return desk.network.greatestFlow(loads);
  };
  Result result{std::vector<char>(batteries_, 1)};
  const Amount withNone = flow();
  if (withNone == scale_.any() - 1) return result;
  std::ranges::fill(batteries, 1);
  const Amount withAll = flow();
  for (std::size_t battery = 0; withAll > withNone && battery < batteries_; ++battery) {
    std::ranges::fill(batteries, 0);
    batteries[battery] = 1;
    bool isDrawnOn = flow() > withNone;
    for (char& isThere : batteries) isThere = static_cast<char>(!isThere);
    isDrawnOn = isDrawnOn || flow() < withAll;
    result.outcomes[battery] = static_cast<char>(!isDrawnOn);
  }
  return result;
}

const PowerFlow::Result& PowerFlow::resultIn(const GateStates& gates, Desk& desk) const {
  desk.key.clear();
  for (const GateIndex tap : taps_) {
    if (!gates.isOn(tap)) desk.key.push_back(static_cast<char32_t>(tap));
  }
  for (std::size_t leaf = 0; leaf < counted_.size(); ++leaf) {
    const int out = soundSurplus_[leaf] - gates.surplusOf(counted_[leaf]);
    if (out > 0) desk.key.append({~static_cast<char32_t>(leaf), static_cast<char32_t>(out)});
  }
  if (const Result* known = desk.known.find(desk.key)) return *known;
  Result result = isDrain_ ? drain(gates, desk) : serve(gates, desk);
  desk.room += roomOfAnEntry + 4 * desk.key.size() + result.outcomes.size();
  if (desk.room > mostRemembered) {
    desk.known.clear();
    desk.room = 0;
  }
  return desk.known.add(desk.key, std::move(result));
}

std::vector<double> PowerFlow::kilowattsPassedIn(const GateStates& gates) const {
  Desk desk(*this);
  weigh(gates, desk, {});
  std::vector<double> kilowatts;
  kilowatts.reserve(inputs_.size());
  for (const int input : inputs_) {
    const Amount amount = desk.amounts[input];
    kilowatts.push_back(amount == scale_.any() ? forever : scale_.kilowattsOf(amount));
  }
  return kilowatts;
}

}  // namespace rbd::solver
