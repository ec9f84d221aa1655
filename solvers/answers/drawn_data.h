#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solvers/answers/response.h"
#include "solvers/answers/uncertain_data.h"
#include "solvers/uncertainty.h"

namespace rbd::solver {

/// A diagram solved for some draws of its uncertain data. docs/answers.md describes the method. Its calls throw Refusal
/// with the remark for an answer that can't be had.
class DrawnData {
 public:
  DrawnData(Solution& solution, const Precision& precision, const Progress& progress);

  /// All but the tornado.
  Spread spread();
  /// After spread().
  std::vector<TornadoRow> tornado(const Answer& asTyped) const;

 private:
  void chooseLeadingData();
  void chooseMonomials();
  Answer unavailabilityWith(std::span<const double> shifts, std::size_t stream, const Precision& precision) const;
  std::size_t affordableDraws() const;
  void solveUpTo(std::size_t count);
  std::vector<double> leadingShiftsOf(std::size_t draw) const;
  Response responseWithout(std::size_t fold) const;
  Spread fittedSpread() const;
  Spread plainSpread() const;
  bool isFitted() const;
  TornadoRow rowOf(std::size_t leading) const;
  std::vector<TornadoRow> solvedTornado() const;
  std::vector<TornadoRow> fittedTornado(const Answer& asTyped) const;

  Solution& solution_;
  Precision precision_;
  const Progress& progress_;
  UncertainData data_;
  /// The data that the response and the tornado know: all, unless they are very many.
  std::vector<std::size_t> leading_;
  std::vector<Monomial> monomials_;
  /// With the data as typed.
  Method method_ = Method::None;
  std::vector<Answer> solved_;
  std::vector<Observation> observations_;
};

}  // namespace rbd::solver
