#include "solvers/closed/capacities.h"

#include <algorithm>
#include <cmath>
#include <list>
#include <map>
#include <optional>
#include <utility>

#include "solvers/model/power_flow.h"
#include "solvers/model/refusals.h"

namespace rbd::solver {
namespace {

constexpr AttributeSet acceptedByCapacities{Attribute::Count,        Attribute::Need,        Attribute::Rating,
                                            Attribute::TestInterval, Attribute::DormantRate, Attribute::StartFailure};
constexpr double mostWork = 3e7;
constexpr std::size_t mostArcs = 3000;

/// A chance, and its rate of change if units went on failing and none were repaired. For the chance of being short,
/// that is the frequency of outages.
struct Drifting {
  double chance = 0;
  double drift = 0;
  /// The drift if none of its terms cancelled.
  double gross = std::abs(drift);

  Drifting operator*(Drifting other) const {
    return {chance * other.chance, drift * other.chance + chance * other.drift,
            gross * other.chance + chance * other.gross};
  }
  void operator+=(Drifting other) { *this = {chance + other.chance, drift + other.drift, gross + other.gross}; }
  /// 0 where only rounding is left.
  double netDrift() const { return std::abs(drift) > 1e-14 * gross ? drift : 0; }
};

/// Rising amounts.
using Spread = std::vector<std::pair<Amount, Drifting>>;

/// What a part of the site passes.
struct Term {
  enum class Kind { Constant, Units, Least, Sum };
  Kind kind = Kind::Constant;
  Amount rating = 0;
  std::vector<Term> parts;
  ProcessPointer unit;
  int count = 0;
  int need = 0;
  int spared = 0;
};

class TermMaker {
 public:
  explicit TermMaker(Planner& planner)
      : planner_(planner), site_(planner.site()), scale_(site_), isUsed_(site_.size()) {}

  /// Nothing unless its units are independent, and each is used once.
  std::optional<Term> termOf(SignalIndex index) {
    const Signal& signal = site_[index];
    Term term{.rating = scale_.amountOf(signal.rating)};
    if (signal.isConstant()) return signal.need <= 0 ? term : Term{};
    if (isUsed_[index] || signal.branch != none || !signal.statesOnly(acceptedByCapacities)) return std::nullopt;
    isUsed_[index] = true;
    if (signal.kind == SignalKind::Units) {
      const Place& place = site_.places[signal.place];
      const bool isAlone = planner_.regime() == Regime::NoRepair ||
                           (!planner_.coupling().isShortOfCrews(place.pool) && place.stopper == none);
      if (!isAlone) return std::nullopt;
      return Term{Term::Kind::Units, term.rating, {},           planner_.loneUnit(index),
                  signal.count,      signal.need, signal.spared};
    }
    if (signal.kind == SignalKind::Reach || signal.kind == SignalKind::Supply) return through(signal);
    const bool isSum = signal.kind == SignalKind::Copies && signal.need == 1;
    const bool isLeast =
        signal.kind == SignalKind::Vote && !signal.isSideBySide && signal.need == std::ssize(signal.inputs);
    if (!isSum && !isLeast) return std::nullopt;
    term.kind = isSum ? Term::Kind::Sum : Term::Kind::Least;
    for (const SignalIndex input : signal.inputs) {
      std::optional<Term> part = termOf(input);
      if (!part) return std::nullopt;
      term.parts.push_back(std::move(*part));
    }
    return term;
  }

 private:
  /// Vertex v lies between the ends 2v and 2v + 1.
  struct Edge {
    int from = 0;
    int to = 0;
    Term term;
  };

  std::optional<Term> through(const Signal& signal) {
    const Network& network = signal.wiring->network();
    if (network.arcs.size() > mostArcs) return std::nullopt;
    const Term wire{.rating = scale_.any()};
    std::list<Edge> edges;
    for (int vertex = 0; vertex < std::ssize(network.vertices); ++vertex) {
      const auto [variable, need] = network.vertices[vertex];
      std::optional<Term> term = variable == alwaysWorks ? wire : termOf(signal.inputs[variable]);
      if (!term || need != 1) return std::nullopt;
      edges.push_back({2 * vertex, 2 * vertex + 1, std::move(*term)});
    }
    for (const auto [from, to] : network.arcs) edges.push_back({2 * from + 1, 2 * to, wire});
    const int source = 2 * network.source;
    const int end = 2 * signal.target + 1;
    while (edges.size() > 1 && reduce(edges, source, end)) planner_.effort().progress.throwIfCancelled();
    if (edges.size() > 1) return std::nullopt;
    return edges.empty() || edges.front().from != source || edges.front().to != end ? Term{} : edges.front().term;
  }

  Term joined(Term::Kind kind, Term first, Term second) const {
    if (first.kind != kind || first.rating != scale_.any()) first = {kind, scale_.any(), {std::move(first)}};
    const bool isWire = second.kind == Term::Kind::Constant && second.rating == scale_.any();
    if (kind == Term::Kind::Sum || !isWire) first.parts.push_back(std::move(second));
    return first;
  }

  /// One round of dropping dead ends, and joining edges side by side and in series. False if nothing changed.
  bool reduce(std::list<Edge>& edges, int source, int end) const {
    const std::size_t before = edges.size();
    std::map<std::pair<int, int>, Edge*> byEnds;
    std::map<int, std::vector<Edge*>> into;
    std::map<int, std::vector<Edge*>> outOf;
    for (Edge& edge : edges) {
      const auto [like, isNew] = byEnds.try_emplace({edge.from, edge.to}, &edge);
      if (isNew) {
        into[edge.to].push_back(&edge);
        outOf[edge.from].push_back(&edge);
        continue;
      }
      like->second->term = joined(Term::Kind::Sum, std::move(like->second->term), std::move(edge.term));
      edge.to = edge.from;
    }
    for (Edge& edge : edges) {
      const bool isDeadEnd =
          (edge.from != source && into[edge.from].empty()) || (edge.to != end && outOf[edge.to].empty());
      if (isDeadEnd || edge.from == end || edge.to == source) edge.to = edge.from;
      while (edge.to != edge.from && edge.to != end && into[edge.to].size() == 1 && outOf[edge.to].size() == 1) {
        Edge& next = *outOf[edge.to][0];
        if (next.to == next.from) break;
        edge.term = joined(Term::Kind::Least, std::move(edge.term), std::move(next.term));
        edge.to = std::exchange(next.to, next.from);
      }
    }
    edges.remove_if([](const Edge& edge) { return edge.from == edge.to; });
    return edges.size() < before;
  }

  Planner& planner_;
  const Site& site_;
  PowerScale scale_;
  std::vector<bool> isUsed_;
};

class Capacities : public Process {
 public:
  enum class Down { WhileShort, ByShortfall };

  Capacities(Term whole, Amount demand, Down down, const Progress& progress)
      : whole_(std::move(whole)), demand_(demand), down_(down), progress_(progress) {
    traits.method = Method::Convolution;
    include(whole_);
  }

  void sample(std::span<const double> hours, const Rows& rows) override {
    for (std::size_t instant = 0; instant < hours.size(); ++instant) {
      progress_.throwIfCancelled();
      work_ = 0;
      Drifting up;
      Drifting down;
      for (const auto& [amount, chance] : spreadOf(whole_, hours[instant], WithFrequency{!rows.frequency.empty()})) {
        const double lack = static_cast<double>(demand_ - amount) / static_cast<double>(demand_);
        const double weight = down_ == Down::WhileShort && lack > 0 ? 1 : lack;
        up += chance * Drifting{1 - weight, 0};
        down += chance * Drifting{weight, 0};
      }
      const double frequency = std::max(0.0, down.chance < up.chance ? down.netDrift() : -up.netDrift());
      rows.set(instant, {std::min(up.chance, 1.0), std::min(down.chance, 1.0)}, frequency);
    }
  }

 private:
  void include(const Term& term) {
    if (term.unit) traits.include(term.unit->traits, term.count);
    for (const Term& part : term.parts) include(part);
  }

  template <class Join>
  Spread combined(const Spread& first, const Spread& second, const Join& join) {
    work_ += static_cast<double>(first.size() * second.size());
    if (work_ > mostWork) throw tooManyStates();
    Spread all;
    all.reserve(first.size() * second.size());
    for (const auto& [other, otherChance] : second) {
      const auto sorted = std::ssize(all);
      for (const auto& [amount, chance] : first) all.emplace_back(join(amount, other), chance * otherChance);
      std::ranges::inplace_merge(all, all.begin() + sorted, {}, &Spread::value_type::first);
      std::size_t kept = 0;
      for (std::size_t next = 1; next < all.size(); ++next) {
        all[next].first == all[kept].first ? all[kept].second += all[next].second : void(all[++kept] = all[next]);
      }
      all.resize(kept + 1);
    }
    return all;
  }

  Spread spreadOfUnits(const Term& term, double hours, WithFrequency withFrequency) const {
    const Course course = term.unit->courseAt({&hours, 1}, withFrequency);
    const Chance unit = course.at(0);
    const double failing = course.frequency.empty() ? 0 : term.count * course.frequency[0];
    const auto fallingTo = [&](int up) {
      return up < 0 || up >= term.count ? 0 : failing * exactly(up, term.count - 1, unit);
    };
    Spread spread;
    for (int up = 0; up <= term.count; ++up) {
      const Amount amount = up < term.need ? 0 : std::min(demand_, (up + term.spared) * term.rating);
      if (amount == demand_) {
        spread.push_back({amount, {atLeast(up, term.count, unit).up, -fallingTo(up - 1)}});
        break;
      }
      if (spread.empty() || spread.back().first != amount) spread.push_back({amount, {}});
      spread.back().second += {exactly(up, term.count, unit), fallingTo(up) - fallingTo(up - 1)};
    }
    return spread;
  }

  Spread spreadOf(const Term& term, double hours, WithFrequency withFrequency) {
    if (term.kind == Term::Kind::Units) return spreadOfUnits(term, hours, withFrequency);
    const Amount most = std::min(term.rating, demand_);
    const bool isSum = term.kind == Term::Kind::Sum;
    Spread spread{{isSum ? 0 : most, {1, 0}}};
    const auto join = [&](Amount one, Amount other) {
      return isSum ? std::min(most, one + other) : std::min(one, other);
    };
    for (const Term& part : term.parts) spread = combined(spread, spreadOf(part, hours, withFrequency), join);
    return spread;
  }

  Term whole_;
  Amount demand_;
  Down down_;
  const Progress& progress_;
  double work_ = 0;
};

ProcessPointer capacitiesOf(Planner& planner, Capacities::Down down) {
  const Site& site = planner.site();
  if (site.supply == none || site.loads.size() != 1) return nullptr;
  std::optional<Term> whole = TermMaker(planner).termOf(site.supply);
  if (!whole) return nullptr;
  return std::make_shared<Capacities>(std::move(*whole), PowerScale(site).any() - 1, down, planner.effort().progress);
}

}  // namespace

ProcessPointer sumOfCapacities(Planner& planner, SignalIndex signal) {
  const Site& site = planner.site();
  while (site[signal].kind == SignalKind::Vote && site[signal].need == 1 && site[signal].inputs.size() == 1) {
    signal = site[signal].inputs[0];
  }
  const bool isServed = site[signal].kind == SignalKind::Outcome && site[signal].inputs[0] == site.supply;
  return isServed ? capacitiesOf(planner, Capacities::Down::WhileShort) : nullptr;
}

ProcessPointer shortfallOfCapacities(Planner& planner) { return capacitiesOf(planner, Capacities::Down::ByShortfall); }

}  // namespace rbd::solver
