#include "solvers/working.h"

#include <cmath>

#include "graph/language.h"
#include "solvers/closed/semi_markov.h"
#include "solvers/figures/attempts.h"
#include "solvers/figures/item_network.h"
#include "solvers/model/network_builder.h"
#include "solvers/solve.h"

namespace rbd {
namespace {

using namespace solver;

constexpr std::size_t mostItems = 300;
constexpr std::size_t mostTerms = 12;

/// Each pattern has `{0}` for the item's id.
Written written(const char* text, const char* latex, const ItemId& id) {
  return {fmt::format(fmt::runtime(text), id.text()),
          fmt::format(fmt::runtime(latex), "\\text{" + latexText(id.text()) + "}")};
}

std::string number(double value) { return withDecimalMark(fmt::format("{:.6g}", value)); }

void describeLongRun(const Unit& unit, Derivation::Item& item) {
  if (unit.life.isEndless()) {
    item.description = tr("A constant probability.");
  } else if (!unit.isRepaired()) {
    item.description = tr("Never repaired, and so down in the long run.");
    item.equation = written("K({0}) = 0", "K_{{{0}}} = 0", item.id);
  } else if (unit.testInterval > 0) {
    item.description = tr("The mean over its test interval of {} h.", number(unit.testInterval));
  } else {
    item.description = tr("Tm = {} h, Tn = {} h.", number(unit.life.mean()), number(unit.repair.mean()));
    item.equation = written(tr("K({0}) = Tm({0}) / (Tm({0}) + Tn({0}))").c_str(),
                            "K_{{{0}}} = \\frac{{T_{{m,{0}}}}}{{T_{{m,{0}}} + T_{{n,{0}}}}}", item.id);
  }
}

void describeLife(const Signal& signal, Derivation::Item& item) {
  const Distribution& life = signal.unit->life;
  const Law* law = signal.node && signal.node->behaves<Ageing>() ? &signal.node->behaves<Ageing>()->life : nullptr;
  if (life.isEndless()) {
    item.description = tr("A constant probability.");
  } else if (life.isExponential()) {
    item.description = tr("λ = {} /h.", number(life.rate()));
    item.equation = written("R({0}) = exp(−λ({0})·t)", "R_{{{0}}} = e^{{-\\lambda_{{{0}}} t}}", item.id);
  } else if (const auto* weibull = std::get_if<Weibull>(law)) {
    item.description = tr("Weibull, with β = {} and η = {} h.", number(weibull->shape), number(weibull->scale.hours()));
    item.equation = written("R({0}) = exp(−(t / η({0}))^β({0}))",
                            "R_{{{0}}} = e^{{-(t / \\eta_{{{0}}})^{{\\beta_{{{0}}}}}}}", item.id);
  } else if (const auto* lognormal = std::get_if<Lognormal>(law); lognormal && !life.isFixed()) {
    const double variance = std::log1p(std::pow(lognormal->sd.hours() / lognormal->mean.hours(), 2));
    item.description = tr("Lognormal, with the median m = {} h and σ = {}.",
                          number(life.mean() * std::exp(-variance / 2)), number(std::sqrt(variance)));
    item.equation =
        written("R({0}) = Φ(ln(m({0}) / t) / σ({0}))",
                "R_{{{0}}} = \\Phi\\left(\\frac{{\\ln(m_{{{0}}} / t)}}{{\\sigma_{{{0}}}}}\\right)", item.id);
  } else {
    item.description = tr("A fixed life of {} h.", number(life.mean()));
  }
}

Derivation::Item described(const Site& site, const Item& item, Regime regime, Chance chance) {
  const Signal& signal = site[item.signal];
  ItemName name = nameOf(site, item.signal, item.unit);
  Derivation::Item made{std::move(name.id), std::move(name.label), {}, {}, chance};
  if (signal.kind == SignalKind::Group) {
    made.description = tr("A standby group, solved on its own.");
  } else if (signal.kind == SignalKind::States) {
    made.description = tr("A state model, solved as a Markov chain.");
  } else if (regime == Regime::LongRun) {
    describeLongRun(*signal.unit, made);
  } else {
    describeLife(signal, made);
  }
  return made;
}

Derivation reduced(const Site& site, Regime regime, Attempt& attempt) {
  const Effort& effort = attempt.effort();
  auto [network, items, chances] = weighedItemsOf(site, regime, attempt);
  Derivation made;
  std::vector<std::string> names;
  for (std::size_t index = 0; index < items.size(); ++index) {
    names.push_back(nameOf(site, items[index].signal, items[index].unit).id.text());
    if (index < mostItems) made.items.push_back(described(site, items[index], regime, chances[index]));
  }
  const Structure structure = structureOf(std::move(network), effort.progress);
  made.reduction = reductionOf(structure, regime == Regime::LongRun ? "K" : "R", names, chances, effort.progress);
  made.result = structure.evaluate(chances, effort.progress);
  return made;
}

Derivation ofSeries(const Site& site, const SemiMarkovSeries& series) {
  Derivation made;
  made.result = longRunOf(series)->chanceAt(0);
  Written terms;
  for (const auto& member : series.members) {
    if (made.items.size() == mostItems) break;
    ItemName name = nameOf(site, member.leaf);
    const double rate = member.count * member.unit->life.rate();
    const double share = made.result.up * rate * member.unit->repair.mean();
    const Written term = written(" + λ({0})·θ({0})", " + \\lambda_{{{0}}} \\theta_{{{0}}}", name.id);
    terms = {terms.text + term.text, terms.latex + term.latex};
    made.items.push_back(
        {name.id,
         std::move(name.label),
         tr("λ = {} /h in all, θ = {} h. P is the chance that it is the one under repair.", number(rate),
            number(member.unit->repair.mean())),
         written("P({0}) = K·λ({0})·θ({0})", "P_{{{0}}} = K \\lambda_{{{0}}} \\theta_{{{0}}}", name.id),
         {1 - share, share}});
  }
  if (series.members.size() > mostTerms) terms = {" + Σ λ(k)·θ(k)", " + \\sum_k \\lambda_k \\theta_k"};
  const std::string top = number(series.atStart.up);
  const Written formula{"K = " + top + " / (1" + terms.text + ")",
                        "K = \\frac{" + fmt::format("{:.6g}", series.atStart.up) + "}{1" + terms.latex + "}"};
  made.reduction.formula = formula;
  made.reduction.steps.push_back({"G1",
                                  tr("G1 is a semi-Markov series: nothing ages while one of its blocks is repaired."),
                                  {formula},
                                  made.result});
  return made;
}

Derivation derive(const Site& site, Regime regime, double mission, const Progress& progress) {
  try {
    if (regime == Regime::LongRun) {
      const auto series = semiMarkovSeries(site, Coupling(site, regime), site.root());
      const auto isRepaired = [](const auto& member) { return member.unit->isRepaired(); };
      if (series && std::ranges::all_of(series->members, isRepaired)) return ofSeries(site, *series);
    }
    return withExactChains(mission, progress, [&](Attempt& attempt) { return reduced(site, regime, attempt); });
  } catch (const Refusal& refusal) {
    return {.remark = tr("There is no formula in the blocks' own symbols. {}", refusal.what())};
  }
}

}  // namespace

Working workingOf(const Project& project, const DiagramId& diagram, const Progress& progress) {
  requireSolvable(project, diagram);
  const Site site = siteOf(project, diagram);
  const double mission = project.missionTime.hours();
  return {derive(site, Regime::LongRun, mission, progress), derive(site, Regime::NoRepair, mission, progress)};
}

}  // namespace rbd
