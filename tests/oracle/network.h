#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "tests/oracle/model.h"

namespace oracle {

/// Of units, timers, items, loads, stores, posts, scopes or the elements of one scope: a bit for each.
using Set = std::uint64_t;

constexpr Set everything = ~Set{0};
constexpr Set only(std::size_t index) { return Set{1} << index; }
constexpr bool has(Set set, std::size_t index) { return (set & only(index)) != 0; }

/// In kW: flows that differ by less are equal.
constexpr double trickle = 1e-6;

/// What a network is judged on. The rules ask many a question of the kind "and what if that weren't there?".
struct Facts {
  /// The units that are failed or out.
  Set lacking = 0;
  Set expired = 0;
  Set wantedPosts = 0;
  Set storesLeftOut = 0;
  bool batteriesAreSound = false;

  Facts without(Set stores) const {
    Facts facts = *this;
    facts.storesLeftOut |= stores;
    return facts;
  }
};

/// The wiring of a model, with its sub-diagrams written out: what conducts, what is live and what flows.
struct Network {
  struct Branch {
    std::vector<std::size_t> blocks;
    /// A timer, or none if it takes no time.
    Set transfer = 0;
  };
  struct Copy {
    std::size_t scope = 0;
    /// A unit in series with it that planned work takes out, or none.
    Set gate = 0;
  };
  struct Element {
    std::vector<std::size_t> inputs;
    int inputsNeeded = 1;
    /// Of its units, copies or branches.
    int need = 0;
    Set units = 0;
    std::vector<Copy> copies;
    std::vector<Branch> branches;
    std::optional<std::size_t> original;
    /// The group in whose branch it stands.
    std::optional<std::size_t> group;
    std::optional<std::size_t> item;
    std::optional<std::size_t> store;
    std::optional<std::size_t> post;
    double rating = HUGE_VAL;
    Set causes = 0;
    /// Its units, and those of its copies and branches.
    Set within = 0;
  };
  /// One copy of a diagram. It begins with `in` and `out`.
  using Scope = std::vector<Element>;
  static constexpr std::size_t in = 0;
  static constexpr std::size_t out = 1;

  /// The charge or the fuel of a block.
  struct Store {
    enum Kind { Battery, InBranch, Fuel };
    Kind kind = Battery;
    std::size_t scope = 0;
    std::optional<std::size_t> charger;
    std::optional<std::size_t> post;
    /// By the number of working units, the timer that makes it flat.
    std::vector<Set> flatAfter;
    Set timers = 0;
  };
  /// A block with `standby-for`.
  struct Post {
    std::size_t scope = 0;
    std::vector<std::size_t> watched;
    double transferHours = 0;
    Set transfer = 0;
  };
  /// A load, in the first scope.
  struct Consumer {
    Load data;
    std::size_t element = 0;
    Set rideThrough = 0;
  };

  std::vector<Scope> scopes;
  std::vector<Store> stores;
  std::vector<Post> posts;
  std::vector<Consumer> loads;

  /// It has its need and its charge, whether or not it is wanted.
  bool isAble(const Element& element, const Scope& scope, const Facts& facts) const;
  bool conducts(const Element& element, const Scope& scope, const Facts& facts) const;
  Set liveIn(const Scope& scope, const Facts& facts) const;

  struct Choice {
    Set wanted = 0;
    Set running = 0;
    Set conducting = 0;
  };
  /// Among the group's branches.
  Choice choiceOf(const Element& group, const Scope& scope, const Facts& facts) const;

  double greatestFlowTo(Set chosenLoads, const Facts& facts) const;
  /// The kW that a load gets after its rivals.
  double shareOf(std::size_t load, const Facts& facts) const;
  bool isServed(std::size_t load, const Facts& facts) const;

 private:
  bool isTakenAsSound(const Element& element, const Facts& facts) const;
  bool works(const Copy& copy, const Facts& facts) const;
  double passedBy(const Element& element, const Scope& scope, Facts facts) const;
  /// `taken` has the most that each element may take.
  double greatestFlowIn(const Scope& scope, const std::vector<double>& taken, const Facts& facts) const;
};

}  // namespace oracle
