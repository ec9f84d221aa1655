#pragma once

#include <cstring>
#include <map>
#include <optional>
#include <string>

#include "solvers/chains/calendar.h"
#include "solvers/chains/chain.h"

namespace rbd::solver {

/// For each state, the one that it turns into at once.
using StateMap = std::vector<StateIndex>;

/// A letter for each output: 1 if it is true, and else 0. It is a string so as to be quick to hash.
using Pattern = std::string;

/// For a pattern that ends in one.
inline double shortfallIn(const Pattern& pattern) {
  double kilowatts = 0;
  std::memcpy(&kilowatts, pattern.data() + pattern.size() - sizeof kilowatts, sizeof kilowatts);
  return kilowatts;
}

/// A chain with what happens at set times.
struct Dynamics {
  Chain chain;
  Calendar calendar;
  /// By the `due` of a date.
  std::map<std::uint64_t, StateMap> tests;
  bool operator==(const Dynamics&) const = default;
};

/// What a chain that is cut to its likeliest states leaves out.
struct Missed {
  /// At most this share of the time, the whole chain would have been elsewhere.
  double share = 0;
  /// At most this often, it would have begun an outage just by going there.
  double frequency = 0;
  /// Otherwise both are estimates.
  bool isProven = true;
  /// The cost in plain states of the largest chain that was cut, and whether one could grow no further.
  std::size_t states = 0;
  bool isFull = false;

  void include(const Missed& part, int times = 1) {
    share += times * part.share;
    frequency += times * part.frequency;
    isProven = isProven && part.isProven;
    states = std::max(states, part.states);
    isFull = isFull || part.isFull;
  }
  bool operator==(const Missed&) const = default;
};

/// A timer has run at t just if it has held since t less its length. So timers stay out of the states, and only the
/// time before t is followed through this larger chain, whose states also mark the timers that have held all along. Its
/// first states are those without marks, numbered as in the plain chain.
struct Lookback : Dynamics {
  /// A jump with which timers begin to hold, into a state that carries a frequency and not a probability.
  struct Beginning {
    StateIndex from = 0;
    StateIndex to = 0;
    double rate = 0;
    bool operator==(const Beginning&) const = default;
  };
  /// The timers of one length.
  struct Window {
    double hours = 0;
    StateMap marking;
    std::vector<Beginning> beginnings;
    bool operator==(const Window&) const = default;
  };

  /// The longest first. Empty if there are no timers.
  std::vector<Window> windows;
  /// That of the plain chain, or `none`.
  std::vector<StateIndex> stateOf;
  /// With the marked timers run; `none` for what leaves the states that are kept.
  std::vector<int> patternOf;
  /// For a state that carries a frequency: the pattern just before those timers run out. Otherwise `none`.
  std::vector<int> patternBefore;
  /// Where the probability and the frequency go that were too small to follow.
  StateIndex lostShare = 0;
  StateIndex lostFrequency = 0;
  bool operator==(const Lookback&) const = default;
};

/// A chain of failed sets, and what its states mean to the rest of the system.
struct StateSpace : Dynamics {
  Masses start;
  std::vector<Pattern> patterns;
  /// With no timer run.
  std::vector<int> patternOf;
  Lookback lookback;
  bool mayBeCut = false;
  Missed missed;
  /// Where it is known already.
  std::optional<LongRun> longRun;

  /// By the first output.
  bool isUp(StateIndex state) const { return patterns[patternOf[state]][0] != 0; }
  bool operator==(const StateSpace&) const = default;
};

}  // namespace rbd::solver
