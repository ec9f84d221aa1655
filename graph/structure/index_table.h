#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace rbd::reduction {

constexpr std::uint64_t scrambled(std::uint64_t value) {
  value = (value ^ (value >> 32)) * 0x9e3779b97f4a7c15;
  value = (value ^ (value >> 29)) * 0xbf58476d1ce4e5b9;
  return value ^ (value >> 32);
}

constexpr std::uint64_t hashOfPair(std::uint64_t first, std::uint64_t second) {
  return scrambled(first * 0xd6e8feb86659fd93 + second + 1);
}

/// A hash index over records that the caller keeps in an array of its own: eight bytes a slot, and no removal.
class IndexTable {
 public:
  static constexpr std::uint32_t absent = UINT32_MAX;

  explicit IndexTable(std::size_t expected = 0) { reset(expected); }

  void reset(std::size_t expected) {
    slots_.assign(std::bit_ceil(2 * expected + 8), Slot{});
    used_ = 0;
  }

  template <class Matches>
  std::uint32_t find(std::uint64_t hash, const Matches& matches) const {
    return slots_[placeOf(hash, matches)].index;
  }

  /// The index of the record that matches, or else `fresh`, which is entered.
  template <class Matches>
  std::uint32_t findOrAdd(std::uint64_t hash, std::size_t fresh, const Matches& matches) {
    if (2 * used_ >= slots_.size()) grow();
    Slot& slot = slots_[placeOf(hash, matches)];
    if (slot.index == absent) {
      slot = {static_cast<std::uint32_t>(hash), static_cast<std::uint32_t>(fresh)};
      ++used_;
    }
    return slot.index;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t index = absent;
  };

  template <class Matches>
  std::size_t placeOf(std::uint64_t hash, const Matches& matches) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
      const Slot& slot = slots_[place];
      if (slot.index == absent || (slot.hash == static_cast<std::uint32_t>(hash) && matches(slot.index))) return place;
    }
  }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old)
      if (slot.index != absent) slots_[placeOf(slot.hash, [](std::uint32_t) { return false; })] = slot;
  }

  std::vector<Slot> slots_;
  std::size_t used_ = 0;
};

}  // namespace rbd::reduction
