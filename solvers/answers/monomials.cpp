#include "solvers/answers/monomials.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <utility>

namespace rbd::solver {
namespace {

constexpr std::size_t mostCauses = 16;
constexpr double leastShare = 0.002;

/// By datum.
using Exponents = std::map<std::size_t, double>;

/// An item is down the more, the shorter its life and the longer its repair.
double signOf(LawOf law) { return law == LawOf::Life ? -1 : 1; }

// Where a node has several lives, as a sub-diagram or a common cause may, they share its one power.
void addItem(const NodeId& node, std::span<const Datum> data, const Diagram& diagram, Exponents& exponents) {
  const auto cause = std::ranges::find(diagram.commonCauses, node, &CommonCause::id);
  const std::vector<NodeId> blocks = cause == diagram.commonCauses.end() ? std::vector{node} : cause->members;
  for (const LawOf law : {LawOf::Life, LawOf::Repair}) {
    std::vector<std::size_t> taken;
    for (std::size_t datum = 0; datum < data.size(); ++datum) {
      const std::vector<NodeId>& nodes = data[datum].nodes;
      if (data[datum].law == law && std::ranges::find_first_of(nodes, blocks) != nodes.end()) taken.push_back(datum);
    }
    for (const std::size_t datum : taken) exponents[datum] += signOf(law) / static_cast<double>(taken.size());
  }
}

std::vector<Monomial> ofCauses(std::span<const Datum> data, std::span<const OutageCause> causes,
                               const Diagram& diagram) {
  std::map<Exponents, double> shares;
  for (const OutageCause& cause : causes) {
    Exponents exponents;
    for (const NodeId& node : cause.nodes) addItem(node, data, diagram, exponents);
    shares[exponents] += cause.share.value.value_or(0);
  }
  std::vector<Monomial> monomials;
  for (const auto& [exponents, share] : shares) {
    if (share < leastShare) continue;
    Monomial& monomial = monomials.emplace_back(Monomial{{std::log(share), share > 0.05 ? 0.3 : 0.7}});
    for (const auto& [datum, exponent] : exponents) {
      monomial.factors.push_back({datum, {exponent, 0.1 + 0.25 * std::abs(exponent)}});
    }
  }
  std::ranges::stable_sort(monomials, std::greater(), [](const Monomial& one) { return one.logShare.mean; });
  monomials.resize(std::min(monomials.size(), mostCauses));
  return monomials;
}

}  // namespace

std::vector<Monomial> monomialsFor(std::span<const Datum> data, std::span<const OutageCause> causes,
                                   const Diagram& diagram) {
  std::vector<Monomial> monomials = ofCauses(data, causes, diagram);
  const Prior anyShare{monomials.empty() ? 0.0 : -6.0, 2};
  std::map<std::size_t, Monomial> byOwner;
  for (std::size_t datum = 0; datum < data.size(); ++datum) {
    byOwner[data[datum].owner].factors.push_back({datum, {signOf(data[datum].law), 0.4}});
  }
  // Planned work, and all else that no uncertain law bears on.
  monomials.push_back({{anyShare.mean / 2, anyShare.deviation}, {}});
  for (auto& [owner, monomial] : byOwner) monomials.push_back({anyShare, std::move(monomial.factors)});
  return monomials;
}

}  // namespace rbd::solver
