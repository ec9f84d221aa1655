#include "graph/structure/votes.h"

#include <algorithm>
#include <limits>
#include <numeric>

#include "graph/structure/index_table.h"

namespace rbd::reduction {
namespace {

constexpr double smallest = std::numeric_limits<double>::min();

/// The law of the number of voters that are up.
struct Tally {
  int first = 0;
  std::vector<double> chances;

  int end() const { return first + static_cast<int>(chances.size()); }
  double at(int count) const { return count >= first && count < end() ? chances[count - first] : 0; }

  void trim() {
    while (!chances.empty() && chances.back() < smallest) chances.pop_back();
    const auto kept = std::ranges::find_if(chances, [](double chance) { return chance >= smallest; });
    first += static_cast<int>(kept - chances.begin());
    chances.erase(chances.begin(), kept);
  }
};

/// Spreads from the mode by ratios, and is then scaled to a sum of 1.
Tally binomial(int voters, Chance each) {
  const int mode = std::clamp(static_cast<int>((voters + 1) * each.up), 0, voters);
  Tally tally{mode, {1}};
  auto& chances = tally.chances;
  for (; tally.first > 0 && chances.back() >= smallest; --tally.first)
    chances.push_back(chances.back() * (tally.first * each.down / ((voters - tally.first + 1) * each.up)));
  std::reverse(chances.begin(), chances.end());
  for (int count = mode; count < voters && chances.back() >= smallest; ++count)
    chances.push_back(chances.back() * ((voters - count) * each.up / ((count + 1) * each.down)));
  const double sum = std::reduce(chances.begin(), chances.end());
  for (double& chance : chances) chance /= sum;
  tally.trim();
  return tally;
}

/// The law of the sum, for counts from `first` to before `end`.
Tally convolved(const Tally& left, const Tally& right, int first, int end, Effort& effort) {
  first = std::max(first, left.first + right.first);
  end = std::min(end, left.end() + right.end() - 1);
  Tally sum{first, std::vector<double>(std::max(0, end - first))};
  for (int own = left.first; own < left.end(); ++own) {
    const double chance = left.at(own);
    const int last = std::min(right.end(), end - own);
    for (int other = std::max(right.first, first - own); other < last; ++other)
      sum.chances[own + other - first] += chance * right.chances[other - right.first];
    effort.spend(1 + right.chances.size() / 16);
  }
  sum.trim();
  return sum;
}

/// A binary tree in an array: node i has the children 2i and 2i + 1, and the groups of like voters are the leaves.
struct TallyTree {
  TallyTree(std::span<const Chance> voters, Effort& effort) {
    IndexTable known;
    groupOf.reserve(voters.size());
    for (const Chance& voter : voters) {
      effort.spend();
      const auto hash = hashOfPair(std::bit_cast<std::uint64_t>(voter.up), std::bit_cast<std::uint64_t>(voter.down));
      groupOf.push_back(known.findOrAdd(hash, groups.size(), [&](std::uint32_t group) {
        return groups[group].each.up == voter.up && groups[group].each.down == voter.down;
      }));
      if (groupOf.back() == groups.size()) groups.push_back({voter});
      ++groups[groupOf.back()].size;
    }
    const std::size_t leaves = groups.size();
    tallies.resize(2 * leaves);
    for (std::size_t group = 0; group < leaves; ++group, effort.spend())
      tallies[leaves + group] = binomial(groups[group].size, groups[group].each);
    for (std::size_t node = leaves - 1; node > 0; --node)
      tallies[node] =
          convolved(tallies[2 * node], tallies[2 * node + 1], 0, static_cast<int>(voters.size()) + 1, effort);
  }

  struct Group {
    Chance each;
    int size = 0;
  };
  std::vector<Group> groups;
  std::vector<std::uint32_t> groupOf;
  std::vector<Tally> tallies;
};

}  // namespace

Chance chanceOfVotes(int need, std::span<const Chance> voters, Effort& effort) {
  const TallyTree tree(voters, effort);
  const Tally& all = tree.tallies[1];
  Chance chance{0, 0};
  for (int count = all.first; count < all.end(); ++count) (count >= need ? chance.up : chance.down) += all.at(count);
  return chance;
}

std::vector<double> chancesOfCastingVote(int need, std::span<const Chance> voters, Effort& effort) {
  const TallyTree tree(voters, effort);
  const std::size_t leaves = tree.groups.size();
  // For each node, the law of the voters outside it, at the counts that those inside can make up to need - 1.
  std::vector<Tally> outside(2 * leaves);
  outside[1] = {0, {1}};
  for (std::size_t node = 2; node < 2 * leaves; ++node) {
    const Tally& inside = tree.tallies[node];
    outside[node] =
        convolved(outside[node / 2], tree.tallies[node ^ 1], need - inside.end() - 1, need - inside.first + 1, effort);
  }
  std::vector<double> ofGroup(leaves);
  for (std::size_t group = 0; group < leaves; ++group) {
    const Tally fellows = binomial(tree.groups[group].size - 1, tree.groups[group].each);
    ofGroup[group] = convolved(outside[leaves + group], fellows, need - 1, need, effort).at(need - 1);
  }
  std::vector<double> chances;
  chances.reserve(voters.size());
  for (const std::uint32_t group : tree.groupOf) chances.push_back(ofGroup[group]);
  return chances;
}

}  // namespace rbd::reduction
