#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rbd::solver {

/// Results kept by short keys, for loops that look one up at every step. Slots and keys lie flat, since
/// std::unordered_map would spend most of such a loop on following pointers. A value stays in place until clear().
template <class Value>
class Memo {
 public:
  Memo() = default;
  Memo(Memo&&) noexcept = default;
  Memo& operator=(Memo&&) noexcept = default;

  std::size_t size() const { return values_.size(); }
  void clear() { *this = {}; }

  /// Null if there is none.
  const Value* find(std::u32string_view key) const {
    const std::uint32_t hash = hashOf(key);
    for (std::size_t place = hash & mask(); slots_[place].value; place = (place + 1) & mask()) {
      const Slot& slot = slots_[place];
      if (slot.hash == hash && std::u32string_view(&letters_[slot.first] + 1, letters_[slot.first]) == key)
        return slot.value;
    }
    return nullptr;
  }

  /// The key must be new.
  const Value& add(std::u32string_view key, Value value) {
    if (2 * size() >= slots_.size()) {
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.value) enter(slot);
      }
    }
    enter({hashOf(key), static_cast<std::uint32_t>(letters_.size()), &values_.emplace_back(std::move(value))});
    (letters_ += static_cast<char32_t>(key.size())) += key;
    return values_.back();
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    /// Where its key's length stands among the letters, with the key behind it.
    std::uint32_t first = 0;
    const Value* value = nullptr;
  };

  static std::uint32_t hashOf(std::u32string_view key) {
    std::uint64_t hash = key.size();
    for (const char32_t letter : key) hash = (hash + letter) * 0x9e3779b97f4a7c15U;
    return static_cast<std::uint32_t>(((hash ^ hash >> 32) * 0x9e3779b97f4a7c15U) >> 32);
  }

  std::size_t mask() const { return slots_.size() - 1; }

  void enter(const Slot& slot) {
    std::size_t place = slot.hash & mask();
    while (slots_[place].value) place = (place + 1) & mask();
    slots_[place] = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(4);
  std::u32string letters_;
  std::deque<Value> values_;
};

}  // namespace rbd::solver
