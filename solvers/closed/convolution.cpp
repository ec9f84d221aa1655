#include "solvers/closed/convolution.h"

#include <array>
#include <cmath>
#include <set>

#include "solvers/closed/shared_spare.h"
#include "solvers/model/refusals.h"
#include "solvers/numerics/interpolant.h"
#include "solvers/processes/planner.h"

namespace rbd::solver {
namespace {

constexpr AttributeSet acceptedByConvolution{Attribute::Count,        Attribute::Need,         Attribute::DormantRate,
                                             Attribute::StartFailure, Attribute::TestInterval, Attribute::Rating};

constexpr std::size_t mostLandmarks = 120;
/// Densities may be infinite at 0, so that integrals start this much earlier than they end.
constexpr std::array nearZero{1e-70, 1e-24, 1e-7};

using Density = std::function<double(double)>;
/// Set times, with the chance of each.
using Atoms = std::map<double, double>;
/// Where the bulk of a density begins, has its middle, and ends.
using Bulk = std::array<double, 3>;

/// A branch from the moment that it is called.
struct Spell {
  ProcessPointer life;
  /// −ln of the chance that it starts.
  double startHazard = 0;
  double dormantRate = 0;
  Atoms atoms;
  Bulk bulk{};

  Chance readyAt(double hours) const { return afterHazard(startHazard + dormantRate * hours); }
};

/// The law of the moment at which a branch is called.
struct Call {
  Atoms atoms;
  /// Empty if the atoms are all.
  Density density;
  std::set<Bulk> bulks;

  std::set<double> landmarks() const {
    std::set<double> found;
    for (const auto& [hours, chance] : atoms) found.insert(hours);
    for (const Bulk& bulk : bulks) found.insert(bulk.begin(), bulk.end());
    return found;
  }
};

/// Finds its atoms, and its bulk by bisection.
void survey(Spell& spell) {
  Process& life = *spell.life;
  if (life.chanceAt(0).down > 0) spell.atoms[0] = life.chanceAt(0).down;
  for (const double jump : life.traits.jumps) {
    spell.atoms[jump] = life.chanceAt(justBefore(jump)).up - life.chanceAt(jump).up;
  }
  const double first = life.chanceAt(0).up;
  const double last = life.chanceAt(HUGE_VAL).up;
  constexpr Bulk shares{1e-5, 0.5, 1 - 1e-9};
  for (std::size_t index = 0; index < shares.size(); ++index) {
    double early = 1e-30;
    double late = 1e30;
    for (int halving = 0; halving < 30; ++halving) {
      const double middle = std::sqrt(early * late);
      (first - life.chanceAt(middle).up < shares[index] * (first - last) ? early : late) = middle;
    }
    spell.bulk[index] = late;
  }
}

/// The chances that a spell runs at an instant and that it is over, and the density of its end.
struct Outcome {
  double running = 0;
  double over = 0;
  double ending = 0;
};

/// Over calls in the first half of the time, or by the time since the call in the second: each from its singular end.
void addHalf(const Call& call, const Spell& spell, double hours, bool isFirstHalf, WithFrequency withFrequency,
             Outcome& sum) {
  std::set<double> marks = call.landmarks();
  std::set<double> ownMarks(spell.bulk.begin(), spell.bulk.end());
  for (const auto& [lasting, chance] : spell.atoms) ownMarks.insert(lasting);
  if (!isFirstHalf) marks.swap(ownMarks);
  for (const double mark : ownMarks) marks.insert(hours - mark);
  std::erase_if(marks, [&](double mark) { return mark <= 1e-30 || mark >= hours / 2; });
  marks.insert(hours / 2);
  const double earliest = *marks.begin();
  for (const double share : nearZero) marks.insert(earliest * share);
  const auto integrand = [&](std::span<const double> nodes) {
    std::vector<double> since(nodes.begin(), nodes.end());
    for (double& node : since) node = isFirstHalf ? hours - node : node;
    Course life = spell.life->courseAt(since, withFrequency);
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      const double called = isFirstHalf ? nodes[node] : hours - nodes[node];
      const double density = call.density(called);
      const Chance ready = spell.readyAt(called);
      life.up[node] *= density * ready.up;
      life.down[node] = density * (ready.down + ready.up * life.down[node]);
      if (withFrequency == WithFrequency::Yes) life.frequency[node] *= density * ready.up;
    }
    life.frequency.resize(nodes.size());
    return std::vector{std::move(life.up), std::move(life.down), std::move(life.frequency)};
  };
  const std::vector<double> sums = integrate(std::vector(marks.begin(), marks.end()), integrand, 1e-8).sums;
  sum = {sum.running + sums[0], sum.over + sums[1], sum.ending + sums[2]};
}

Outcome outcomeAt(const Call& call, const Spell& spell, double hours, WithFrequency withFrequency) {
  Outcome sum;
  for (const auto& [called, chance] : call.atoms) {
    if (called > hours) break;
    const Chance ready = spell.readyAt(called);
    const Course life = spell.life->courseAt(std::array{hours - called}, WithFrequency::Yes);
    sum.running += chance * ready.up * life.up[0];
    sum.over += chance * (ready.down + ready.up * life.down[0]);
    sum.ending += chance * ready.up * life.frequency[0];
  }
  if (!call.density || hours == 0) return sum;
  sum.ending += call.density(hours) * spell.readyAt(hours).down;
  for (const auto& [lasting, chance] : spell.atoms) {
    if (lasting < hours) sum.ending += chance * call.density(hours - lasting) * spell.readyAt(hours - lasting).up;
  }
  for (const bool isFirstHalf : {true, false}) addHalf(call, spell, hours, isFirstHalf, withFrequency, sum);
  return sum;
}

/// All but the density.
Call nextCall(const Call& call, const Spell& spell) {
  Call next;
  const bool maySkip = spell.readyAt(1).down > 0 || spell.atoms.contains(0);
  if (maySkip) next.bulks = call.bulks;
  for (const auto& [called, chance] : call.atoms) {
    const Chance ready = spell.readyAt(called);
    if (ready.down > 0) next.atoms[called] += chance * ready.down;
    for (const auto& [lasting, share] : spell.atoms) next.atoms[called + lasting] += chance * ready.up * share;
    next.bulks.insert({called + spell.bulk[0], called + spell.bulk[1], called + spell.bulk[2]});
  }
  for (const Bulk& bulk : call.bulks) {
    next.bulks.insert({bulk[0] + spell.bulk[0], bulk[1] + spell.bulk[1], bulk[2] + spell.bulk[2]});
  }
  // A density jumps wherever either of its terms did.
  for (const auto& [called, chance] : call.atoms) next.atoms.try_emplace(called, 0);
  return next;
}

Density densityAfter(const Call& call, const Spell& spell, const Call& next, const Progress& progress) {
  Density density = [call, spell, &progress](double hours) {
    if (call.density) progress.throwIfCancelled();
    return outcomeAt(call, spell, hours, WithFrequency::Yes).ending;
  };
  std::set<double> cuts = next.landmarks();
  std::erase_if(cuts, [](double cut) { return cut <= 1e-30; });
  if (cuts.size() > mostLandmarks) throw TooLarge(tr("A standby group has too many branches to convolve."));
  if (cuts.empty()) return {};
  if (!call.density) return density;
  const double earliest = *cuts.begin();
  for (const double share : nearZero) cuts.insert(earliest * share);
  while (density(*cuts.rbegin()) * *cuts.rbegin() > 1e-40) cuts.insert(*cuts.rbegin() * 2);
  return Interpolant(density, std::vector(cuts.begin(), cuts.end()));
}

class ConvolvedGroup : public Process {
 public:
  ConvolvedGroup(std::vector<Spell> spells, const Progress& progress)
      : spells_(std::move(spells)), progress_(progress) {
    Call call{{{0, 1}}, {}, {}};
    for (Spell& spell : spells_) {
      survey(spell);
      calls_.push_back(call);
      call = nextCall(calls_.back(), spell);
      if (&spell != &spells_.back()) call.density = densityAfter(calls_.back(), spell, call, progress);
    }
    traits = {.method = Method::Convolution, .accuracy = 1e-8};
    for (const auto& [hours, chance] : call.atoms) {
      if (hours > 0) traits.jumps.push_back(hours);
    }
    latest_ = *call.landmarks().rbegin() * 1e12 + 1e12;
  }

  void sample(std::span<const double> hours, const Rows& rows) override {
    for (std::size_t instant = 0; instant < hours.size(); ++instant) {
      progress_.throwIfCancelled();
      Outcome outcome;
      double up = 0;
      for (std::size_t branch = 0; branch < spells_.size(); ++branch) {
        const bool wantsFrequency = !rows.frequency.empty() && branch + 1 == spells_.size();
        outcome = outcomeAt(calls_[branch], spells_[branch], std::min(hours[instant], latest_),
                            WithFrequency{wantsFrequency});
        up += outcome.running;
      }
      // The two are found apart, so that their sum tests the integrals.
      if (std::abs(up + outcome.over - 1) > 1e-7) {
        throw NoExactMethod(tr("The lives in a standby group are too uneven to convolve."));
      }
      if (hours[instant] >= latest_ && std::ranges::none_of(spells_, mayLastForEver)) up = 0;
      rows.set(instant, up < outcome.over ? Chance{up, 1 - up} : Chance{1 - outcome.over, outcome.over},
               outcome.ending);
    }
  }

 private:
  static bool mayLastForEver(const Spell& spell) { return spell.life->chanceAt(HUGE_VAL).up > 0; }

  std::vector<Spell> spells_;
  const Progress& progress_;
  std::vector<Call> calls_;
  /// By then nothing changes any more.
  double latest_ = 0;
};

}  // namespace

ProcessPointer convolvedGroup(const Site& site, SignalIndex group, const Effort& effort) {
  const auto refuse = [&] {
    throw NoExactMethod(tr("Blocks wear out in the standby group \"{}\", which is too involved to convolve.",
                           nameOf(site, group).label));
  };
  const auto need = static_cast<std::size_t>(site[group].need);
  if (need > 1 && site[group].inputs.size() > need + 1) refuse();
  Site running = site;
  running.signals[group].kind = SignalKind::Vote;
  Planner planner(running, Regime::NoRepair, effort);
  std::vector<Spell> spells;
  std::set<SignalIndex> used;
  for (const SignalIndex branch : site[group].inputs) {
    Spell spell;
    std::optional<std::vector<SignalIndex>> factors;
    for (const SignalIndex part : site.closureOf(std::array{branch})) {
      const Signal& signal = site[part];
      if (!signal.isLeaf()) continue;
      if (!signal.statesOnly(acceptedByConvolution) || signal.kind == SignalKind::Timer || !used.insert(part).second)
        refuse();
      if (spells.size() < need || !signal.unit || signal.unit->dormantRate + signal.unit->startFailure == 0) continue;
      if (!factors) {
        Site scratch = site;
        factors = factorsOf(scratch, branch);
      }
      if (signal.need != signal.count || std::ranges::count(*factors, part) == 0) refuse();
      spell.dormantRate += signal.count * signal.unit->dormantRate;
      spell.startHazard -= signal.count * std::log1p(-signal.unit->startFailure);
    }
    // A life is sampled a million times, so a lone block is spared the structure around it.
    const std::vector<SignalIndex>& blocks = site[branch].inputs;
    spell.life = planner.processOf(blocks.size() == 1 ? blocks[0] : branch);
    spells.push_back(std::move(spell));
  }
  if (need == 1) return std::make_shared<ConvolvedGroup>(std::move(spells), effort.progress);
  std::vector<SparedBranch> members;
  for (const Spell& spell : std::span(spells).first(need)) {
    members.push_back({spell.life, spell.life});
    if (spells.size() > need) {
      members.back().withSpare = std::make_shared<ConvolvedGroup>(std::vector{spell, spells.back()}, effort.progress);
    }
  }
  return sharedSpare(std::move(members));
}

}  // namespace rbd::solver
