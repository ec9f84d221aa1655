#include "solvers/answers/response.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <utility>

namespace rbd::solver {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr Prior slopePrior{0, 0.15};
constexpr int mostSteps = 25;
/// No percentile needs a closer fit.
constexpr double leastVariance = 1e-5;

}  // namespace

double Response::valueWith(const std::vector<double>& numbers, std::span<const double> shifts, double* gradient) const {
  double value = numbers[0];
  for (std::size_t datum = 0; datum < shifts.size(); ++datum) value += numbers[1 + datum] * shifts[datum];
  const std::size_t first = 1 + shifts.size();
  std::size_t place = first;
  double sum = 0;
  for (const Monomial& monomial : monomials_) {
    double exponent = numbers[place];
    const std::size_t count = monomial.factors.size();
    for (std::size_t index = 0; index < count; ++index) {
      exponent += numbers[place + 1 + index] * shifts[monomial.factors[index].datum];
    }
    const double term = std::exp(std::clamp(exponent, -300.0, 300.0));
    sum += term;
    if (gradient) gradient[place] = term;
    for (std::size_t index = 0; gradient && index < count; ++index) {
      gradient[place + 1 + index] = term * shifts[monomial.factors[index].datum];
    }
    place += 1 + count;
  }
  if (gradient) {
    gradient[0] = 1;
    std::ranges::copy(shifts, gradient + 1);
    for (place = first; place < numbers.size(); ++place) gradient[place] /= sum;
  }
  return value + std::log(sum);
}

// Gauss and Newton's steps, halved until they gain. What the form can't follow counts as noise.
Response::Response(std::vector<Monomial> monomials, std::span<const Observation* const> observations)
    : monomials_(std::move(monomials)) {
  std::vector<Prior> priors(1 + observations.front()->shifts.size(), slopePrior);
  priors[0] = {0, 1000};
  for (const Monomial& monomial : monomials_) {
    priors.push_back(monomial.logShare);
    for (const Monomial::Factor& factor : monomial.factors) priors.push_back(factor.exponent);
  }
  for (const Prior& prior : priors) numbers_.push_back(prior.mean);
  const auto size = std::ssize(priors);
  const auto count = std::ssize(observations);
  const auto total = static_cast<double>(count);
  double offset = 0;
  double noise = leastVariance;
  for (const Observation* one : observations) {
    offset += (one->logValue - at(one->shifts)) / total;
    noise += one->variance / total;
  }
  numbers_[0] = priors[0].mean = offset;

  const auto lossOf = [&](const std::vector<double>& numbers, double variance) {
    double loss = 0;
    for (const Observation* one : observations) {
      loss += std::pow(one->logValue - valueWith(numbers, one->shifts, nullptr), 2) / variance;
    }
    for (Eigen::Index index = 0; index < size; ++index) {
      loss += std::pow((numbers[index] - priors[index].mean) / priors[index].deviation, 2);
    }
    return loss;
  };
  MatrixXd gradients(size, count);
  MatrixXd information(size, size);
  VectorXd misses(count);
  for (int step = 0; step < mostSteps; ++step) {
    for (Eigen::Index index = 0; index < count; ++index) {
      const Observation& one = *observations[index];
      misses[index] = one.logValue - valueWith(numbers_, one.shifts, &gradients(0, index));
    }
    const double freedom = std::max(total / 2, static_cast<double>(count - size));
    const double variance = std::max(noise, misses.squaredNorm() / freedom);
    information.setZero();
    information.selfadjointView<Eigen::Lower>().rankUpdate(gradients, 1 / variance);
    VectorXd pull = gradients * misses / variance;
    for (Eigen::Index index = 0; index < size; ++index) {
      const double weight = std::pow(priors[index].deviation, -2);
      information(index, index) += weight;
      pull[index] -= weight * (numbers_[index] - priors[index].mean);
    }
    const VectorXd move = information.llt().solve(pull);
    const double before = lossOf(numbers_, variance);
    double gain = 0;
    for (int halvings = 0; halvings < 8 && gain == 0; ++halvings) {
      std::vector<double> next = numbers_;
      for (Eigen::Index index = 0; index < size; ++index) next[index] += std::ldexp(move[index], -halvings);
      if (const double after = lossOf(next, variance); after < before) {
        gain = before - after;
        numbers_ = std::move(next);
      }
    }
    if (gain < 0.01 * before) break;
  }
  information_.assign(information.data(), information.data() + information.size());
}

double Response::deviationBetween(std::span<const double> one, std::span<const double> other) const {
  const auto size = std::ssize(numbers_);
  VectorXd first(size);
  VectorXd second(size);
  valueWith(numbers_, one, first.data());
  valueWith(numbers_, other, second.data());
  first -= second;
  MatrixXd information(size, size);
  std::ranges::copy(information_, information.data());
  second = information.llt().solve(first);
  return std::sqrt(first.dot(second));
}

}  // namespace rbd::solver
