#include "fileformat/open_psa/expressions.h"

#include <array>
#include <utility>

#include "fileformat/open_psa/arithmetic.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "graph/words.h"

namespace rbd::open_psa {
namespace {

constexpr int deepestExpression = 200;

void checkCount(const XmlElement& expression, std::size_t given, int wanted) {
  if (wanted == Operation::many && given == 0) expression.refuse(tr("<{}> is empty.", expression.name()));
  if (wanted != Operation::many && std::cmp_not_equal(given, wanted))
    expression.refuse(tr("The number of arguments of <{}> must be {}, not {}.", expression.name(), wanted, given));
}

const Operation& operationOf(const XmlElement& expression, const Definition& user) {
  const auto* found = std::ranges::find(operations, expression.name(), &Operation::name);
  if (found != std::end(operations)) return *found;
  std::vector<std::string_view> names{"float", "int", "bool", "parameter", "exponential", "Weibull", "GLM"};
  for (const Operation& operation : operations) names.push_back(operation.name);
  expression.refuse(tr("{} uses the expression {}, which can't be imported. {}", inQuotes(user.name),
                       inQuotes(expression.name()), suggestion(expression.name(), names)));
}

[[noreturn]] void refuseTimeDependence(const XmlElement& expression, const Definition& user) {
  expression.refuse(
      tr("{} depends on the mission time other than by an exponential or Weibull life without repair, so "
         "no block has the same unreliability.",
         inQuotes(user.name)));
}

}  // namespace

Behaviour Expressions::behaviourOf(const Definition& basicEvent) {
  if (!basicEvent.body) return NoData{};
  const Value value = valueOf(*basicEvent.body, basicEvent, 0);
  if (value.form == Value::Form::Failed) return Ageing{value.life, std::nullopt};
  if (value.form != Value::Form::Constant) refuseTimeDependence(*basicEvent.body, basicEvent);
  if (value.number < 0 || value.number > 1)
    basicEvent.body->refuse(
        tr("The probability of {} is {}, which is not between 0 and 1.", inQuotes(basicEvent.name), value.number));
  return FixedChance{{std::abs(value.number)}};
}

Expressions::Value Expressions::valueOf(const XmlElement& expression, const Definition& user, int depth) {
  if (depth > deepestExpression) expression.refuse(tr("Expressions and parameters are nested too deeply."));
  const std::string_view name = expression.name();
  if (name == "float" || name == "int") {
    expression.allowAttributes({"value"});
    return {expression.required("value", parseCoordinate)};
  }
  if (name == "bool") return {truthOf(expression) ? 1.0 : 0.0};
  if (name == "parameter") return valueOfParameter(expression, user, depth);
  if (name == "system-mission-time") {
    const Unit unit = unitOf(expression);
    return {unit == Unit::Years ? 1 / hoursPerYear : 1, Value::Form::Proportional, unit};
  }
  if (name == "ite" || name == "switch") return chosenCase(expression, user, depth);

  const bool isBuiltIn = name == "exponential" || name == "Weibull" || name == "GLM";
  const Operation* operation = isBuiltIn ? nullptr : &operationOf(expression, user);
  std::vector<Value> arguments;
  std::vector<double> numbers;
  for (const XmlElement& argument : argumentsOf(expression)) {
    arguments.push_back(valueOf(argument, user, depth + 1));
    if (arguments.back().form == Value::Form::Constant) numbers.push_back(arguments.back().number);
  }
  checkCount(expression, arguments.size(), operation != nullptr ? operation->arguments : name == "exponential" ? 2 : 4);
  tookMeans_ = tookMeans_ || name.ends_with("-deviate");
  const std::optional<Value> value = isBuiltIn                           ? builtIn(expression, arguments)
                                     : numbers.size() < arguments.size() ? overTime(name, arguments)
                                                                         : Value{operation->apply(numbers)};
  if (!value) refuseTimeDependence(expression, user);
  if (!std::isfinite(value->number))
    expression.refuse(tr("<{}> in {} has no finite value.", name, inQuotes(user.name)));
  return *value;
}

Expressions::Value Expressions::valueOfParameter(const XmlElement& reference, const Definition& user, int depth) {
  reference.allowAttributes({"name", "unit"});
  const Definition& parameter = definitions_.parameter(reference, user);
  if (parameters_.try_emplace(&parameter).second) {
    Value value = valueOf(*parameter.body, parameter, depth + 1);
    if (parameter.element.has("unit")) value.unit = unitOf(parameter.element);
    parameters_[&parameter] = value;
  }
  if (!parameters_[&parameter]) reference.refuse(tr("The parameter {} depends on itself.", inQuotes(parameter.name)));
  const Value value = *parameters_[&parameter];
  if (reference.has("unit") && unitOf(reference) != value.unit)
    reference.refuse(tr("The parameter {} is used in another unit than it is defined in.", inQuotes(parameter.name)));
  return value;
}

Expressions::Value Expressions::chosenCase(const XmlElement& expression, const Definition& user, int depth) {
  const auto holds = [&](const XmlElement& condition) {
    const Value value = valueOf(condition, user, depth + 1);
    if (value.form != Value::Form::Constant) refuseTimeDependence(condition, user);
    return value.number != 0;
  };
  const std::vector<XmlElement> parts = argumentsOf(expression);
  checkCount(expression, parts.size(), expression.name() == "ite" ? 3 : Operation::many);
  if (expression.name() == "ite") return valueOf(parts[holds(parts[0]) ? 1 : 2], user, depth + 1);
  for (const XmlElement& option : std::span(parts).first(parts.size() - 1)) {
    if (option.name() != "case") option.refuse(tr("In a <switch>, all but the last element must be a <case>."));
    const std::vector<XmlElement> pair = argumentsOf(option);
    checkCount(option, pair.size(), 2);
    if (holds(pair[0])) return valueOf(pair[1], user, depth + 1);
  }
  return valueOf(parts.back(), user, depth + 1);
}

Expressions::Unit Expressions::unitOf(const XmlElement& element) {
  // The first four are in the order of the enumeration.
  constexpr std::array<std::string_view, 9> units{"hours", "years-1", "fit",   "years",  "hours-1",
                                                  "bool",  "int",     "float", "demands"};
  const std::size_t place = element.choice("unit", units).value_or(0);
  return place <= static_cast<std::size_t>(Unit::Years) ? static_cast<Unit>(place) : Unit::Plain;
}

std::optional<Expressions::Value> Expressions::builtIn(const XmlElement& expression,
                                                       const std::vector<Value>& arguments) {
  const Value& time = arguments.back();
  for (const Value& argument : arguments) {
    if (argument.form != Value::Form::Constant && (&argument != &time || time.form != Value::Form::Proportional))
      return std::nullopt;
    if (argument.number < 0) expression.refuse(tr("An argument of <{}> is negative.", expression.name()));
  }
  if (expression.name() == "exponential") return afterTime(expression, arguments[0], time);

  const bool isGlm = expression.name() == "GLM";
  if (isGlm && arguments[0].number == 0 && arguments[2].number == 0) return afterTime(expression, arguments[1], time);
  if (std::ranges::any_of(arguments, [](const Value& argument) { return argument.unit != Unit::Plain; }))
    expression.refuse(tr("The arguments of <{}> must be in hours, or per hour.", expression.name()));
  if (isGlm) {
    if (time.form != Value::Form::Constant) return std::nullopt;
    const double onDemand = arguments[0].number;
    const double both = arguments[1].number + arguments[2].number;
    const double settled = -std::expm1(-both * time.number);
    return Value{onDemand * std::exp(-both * time.number) + (both > 0 ? arguments[1].number / both * settled : 0)};
  }
  const double scale = arguments[0].number;
  const double shape = arguments[1].number;
  const double shift = arguments[2].number;
  if (scale == 0 || shape == 0) expression.refuse(tr("The scale and shape of <Weibull> must be above 0."));
  if (time.form == Value::Form::Constant)
    return Value{-std::expm1(-std::pow(std::max(0.0, time.number - shift) / scale, shape))};
  if (shift != 0) return std::nullopt;
  return Value{scale / time.number, Value::Form::Failed, Unit::Plain, Weibull{shape, {scale / time.number}}};
}

std::optional<Expressions::Value> Expressions::afterTime(const XmlElement& expression, const Value& rate,
                                                         const Value& time) {
  const bool isFixed = time.form == Value::Form::Constant;
  if (isFixed && rate.unit == Unit::PerYear && time.unit != Unit::Years)
    expression.refuse(
        tr("The rate is per year, but the time is not declared in years. Give both in hours, or both in years."));
  const double hours = time.number * (time.unit == Unit::Years ? hoursPerYear : 1);
  const RateUnit unit = rate.unit == Unit::PerYear ? RateUnit::PerYear
                        : rate.unit == Unit::Fit   ? RateUnit::Fit
                                                   : RateUnit::PerHour;
  const Rate scaled{rate.number * hours, unit};
  if (isFixed) return Value{-std::expm1(-scaled.perHour())};
  return Value{scaled.amount, Value::Form::Failed, Unit::Plain, ByRate{scaled}};
}

/// Enough algebra to know 1 − exp(−λ·t) when it is spelled out.
std::optional<Expressions::Value> Expressions::overTime(std::string_view operation,
                                                        const std::vector<Value>& arguments) {
  using Form = Value::Form;
  const auto timed = std::ranges::find_if(arguments, [](const Value& value) { return value.form != Form::Constant; });
  if (std::ranges::count(arguments, Form::Constant, &Value::form) + 1 != std::ssize(arguments)) return std::nullopt;
  if (timed->form == Form::Exponential && operation == "sub" && arguments.size() == 2 && timed != arguments.begin() &&
      arguments[0].number == 1 && timed->number <= 0)
    return Value{0, Form::Failed, Unit::Plain, ByRate{{std::abs(timed->number)}}};
  if (timed->form != Form::Proportional) return std::nullopt;
  if (operation == "exp") return Value{timed->number, Form::Exponential};
  if (operation != "neg" && operation != "mul" && (operation != "div" || timed != arguments.begin()))
    return std::nullopt;
  std::vector<double> factors(arguments.size());
  std::ranges::transform(arguments, factors.begin(), &Value::number);
  return Value{std::ranges::find(operations, operation, &Operation::name)->apply(factors), Form::Proportional};
}

}  // namespace rbd::open_psa
