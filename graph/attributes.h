#pragma once

#include <cstdint>
#include <initializer_list>

namespace rbd {

struct Node;

/// What a node may state beside its id, its place and its behaviour, in the order of the file. Each has a row in
/// attribute_table.cpp.
enum class Attribute : std::uint8_t {
  Type,
  Name,
  Count,
  Need,
  Rating,
  Demand,
  Priority,
  RideThrough,
  StandbyFor,
  TransferTime,
  DormantRate,
  StartFailure,
  TestInterval,
  FoundInUse,
  Autonomy,
  AutonomyPerUnit,
  ChargedFrom,
  Cost,
  CostPerOutage,
  CostPerHour,
  Source,
  Note,
};

class AttributeSet {
 public:
  constexpr AttributeSet() = default;
  constexpr AttributeSet(std::initializer_list<Attribute> attributes) {
    for (const Attribute attribute : attributes) add(attribute);
  }

  constexpr void add(Attribute attribute) { bits_ |= bitOf(attribute); }
  constexpr void remove(Attribute attribute) { bits_ &= ~bitOf(attribute); }
  constexpr bool has(Attribute attribute) const { return (bits_ & bitOf(attribute)) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool isWithin(AttributeSet accepted) const { return (bits_ & ~accepted.bits_) == 0; }
  constexpr AttributeSet& operator|=(AttributeSet other) {
    bits_ |= other.bits_;
    return *this;
  }
  friend constexpr AttributeSet operator|(AttributeSet one, AttributeSet other) { return one |= other; }
  bool operator==(const AttributeSet&) const = default;

 private:
  static constexpr std::uint64_t bitOf(Attribute attribute) { return std::uint64_t{1} << static_cast<int>(attribute); }

  std::uint64_t bits_ = 0;
};

/// All that a file would say of the node.
AttributeSet attributesStatedBy(const Node& node);

/// Those of them that a solver must heed: not its words or its cost, nor a value that changes nothing, such as a
/// dormant rate of 0. A method lists the attributes that it accepts, and asks whether these are within them.
AttributeSet modelAttributesOf(const Node& node);

}  // namespace rbd
