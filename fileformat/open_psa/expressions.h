#pragma once

#include <unordered_map>

#include "fileformat/open_psa/definitions.h"
#include "graph/project.h"

namespace rbd::open_psa {

/// Works out expressions, keeping the mission time t as a symbol so that a law of ageing stays one.
class Expressions {
 public:
  explicit Expressions(const Definitions& definitions) : definitions_(definitions) {}

  Behaviour behaviourOf(const Definition& basicEvent);

  bool tookMeans() const { return tookMeans_; }

 private:
  enum class Unit { Plain, PerYear, Fit, Years };
  struct Value {
    /// With the number c: c itself, c·t, exp(c·t), or the chance that `life` has ended by t.
    enum class Form { Constant, Proportional, Exponential, Failed };
    double number = 0;
    Form form = Form::Constant;
    /// As a parameter declares it. Arithmetic drops it, for then the author has done the converting.
    Unit unit = Unit::Plain;
    Law life;
  };

  Value valueOf(const XmlElement& expression, const Definition& user, int depth);
  Value valueOfParameter(const XmlElement& reference, const Definition& user, int depth);
  Value chosenCase(const XmlElement& expression, const Definition& user, int depth);
  static Unit unitOf(const XmlElement& element);
  static std::optional<Value> builtIn(const XmlElement& expression, const std::vector<Value>& arguments);
  static std::optional<Value> afterTime(const XmlElement& expression, const Value& rate, const Value& time);
  static std::optional<Value> overTime(std::string_view operation, const std::vector<Value>& arguments);

  const Definitions& definitions_;
  /// Nothing while it is being worked out.
  std::unordered_map<const Definition*, std::optional<Value>> parameters_;
  bool tookMeans_ = false;
};

}  // namespace rbd::open_psa
