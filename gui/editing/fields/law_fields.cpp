#include "gui/editing/fields/law_fields.h"

#include <cmath>

#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/editing/fields/typed_values.h"
#include "gui/editing/fields/typed_words.h"

namespace rbd {
namespace {

// A value that follows from another is only shown, but one that becomes the law must not move Kg's last digit.
constexpr int shownDigits = 4;
constexpr int keptDigits = 7;

std::optional<Duration> typedMean(const Law& law) {
  return std::visit(
      [](const auto& given) -> std::optional<Duration> {
        if constexpr (requires { given.mean; }) return given.mean;
        return std::nullopt;
      },
      law);
}

std::string familyOf(const Law& law) {
  return std::visit(Overloaded{[](const Weibull&) { return "weibull"; }, [](const Lognormal&) { return "lognormal"; },
                               [](const Fixed&) { return "fixed"; }, [](const auto&) { return "exponential"; }},
                    law);
}

Law inFamily(const Law& law, std::string_view family) {
  if (family == familyOf(law)) return law;
  if (!std::isfinite(meanHours(law))) throw Refusal(tr("Give it a failure rate above 0 first."));
  const Duration mean = typedMean(law).value_or(handyDuration(meanHours(law), keptDigits));
  if (family == "exponential") return ByMean{mean};
  if (family == "weibull") return Weibull{1, mean};
  if (family == "lognormal") return Lognormal{mean, {mean.amount / 2, mean.unit}};
  if (family == "fixed") return Fixed{mean};
  throw Refusal(tr("“{}” is not a law. Use exponential, weibull, lognormal or fixed.", family));
}

// TRANSLATORS: As in the reliability "0.95 over 1 y".
constexpr const char* overWord = forTranslation("typed|over");

Law parseRateLaw(std::string_view typed) {
  const auto over = splitAtWord(folded(typed), overWord);
  if (!over) return ByRate{parseTypedRate(typed)};
  const Probability reliability = parseTypedProbability(asTyped(over->before));
  if (reliability.value == 0) throw Refusal(tr("A reliability must be above 0."));
  return ByReliability{reliability, parsePositiveDuration(over->after)};
}

std::string rateTextOf(const Law& law) {
  if (const auto* given = std::get_if<ByRate>(&law)) return shownText(given->rate);
  if (const auto* given = std::get_if<ByReliability>(&law)) {
    return shownText(given->reliability.value) + ' ' + tr(overWord) + ' ' + shownText(given->over);
  }
  return shownText(handyRate(1 / meanHours(law), shownDigits));
}

Law withMean(Law law, Duration mean) {
  if (auto* weibull = std::get_if<Weibull>(&law)) {
    weibull->scale = {mean.amount / std::tgamma(1 + 1 / weibull->shape), mean.unit};
  } else if (auto* lognormal = std::get_if<Lognormal>(&law)) {
    lognormal->mean = mean;
  } else if (auto* fixed = std::get_if<Fixed>(&law)) {
    fixed->mean = mean;
  } else {
    law.emplace<ByMean>(ByMean{mean});
  }
  return law;
}

}  // namespace

bool hasTerm(const Law& law, LawTerm term) {
  switch (term) {
    case LawTerm::Rate:
      return familyOf(law) == "exponential";
    case LawTerm::Shape:
    case LawTerm::Scale:
      return std::holds_alternative<Weibull>(law);
    case LawTerm::Sd:
      return std::holds_alternative<Lognormal>(law);
    case LawTerm::Family:
    case LawTerm::Mean:
      break;
  }
  return true;
}

std::string textOf(const Law& law, LawTerm term) {
  if (!hasTerm(law, term)) return {};
  switch (term) {
    case LawTerm::Family:
      return familyOf(law);
    case LawTerm::Rate:
      return rateTextOf(law);
    case LawTerm::Shape:
      return shownText(std::get<Weibull>(law).shape);
    case LawTerm::Scale:
      return shownText(std::get<Weibull>(law).scale);
    case LawTerm::Sd:
      return shownText(std::get<Lognormal>(law).sd);
    case LawTerm::Mean:
      break;
  }
  if (const auto mean = typedMean(law)) return shownText(*mean);
  return std::isfinite(meanHours(law)) ? shownText(handyDuration(meanHours(law), shownDigits)) : "∞";
}

Law withTerm(const Law& law, LawTerm term, std::string_view text) {
  if (!hasTerm(law, term)) throw Refusal(tr("A law that is {} has no such figure.", familyOf(law)));
  switch (term) {
    case LawTerm::Family:
      return inFamily(law, text);
    case LawTerm::Rate:
      return parseRateLaw(text);
    case LawTerm::Mean:
      return withMean(law, parsePositiveDuration(text));
    case LawTerm::Scale:
      return Weibull{std::get<Weibull>(law).shape, parsePositiveDuration(text)};
    case LawTerm::Sd:
      return Lognormal{std::get<Lognormal>(law).mean, parsePositiveDuration(text)};
    case LawTerm::Shape:
      break;
  }
  const double shape = parseNumber(asTyped(text));
  if (shape <= 0) throw Refusal(tr("The shape must be above 0."));
  return Weibull{shape, std::get<Weibull>(law).scale};
}

}  // namespace rbd
