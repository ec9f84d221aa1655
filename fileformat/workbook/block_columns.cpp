#include "fileformat/workbook/block_columns.h"

#include <algorithm>
#include <array>
#include <map>

#include "fileformat/text.h"
#include "graph/errors.h"
#include "graph/overloaded.h"
#include "graph/words.h"

namespace rbd::workbook {
namespace {

using Term = LawTerm;
using Terms = std::map<Term, AttributeValue>;

/// As in a project's file.
constexpr std::array<std::string_view, 4> lawNames{"exponential", "weibull", "lognormal", "fixed"};

Terms termsOf(const Law& law) {
  const auto named = [](std::size_t index) { return Terms::value_type(Term::Name, std::string(lawNames[index])); };
  return std::visit(
      Overloaded{
          [](const ByRate& one) { return Terms{{Term::Rate, one.rate}}; },
          [](const ByMean& one) { return Terms{{Term::Mean, one.mean}}; },
          [](const ByReliability& one) { return Terms{{Term::Reliability, one.reliability}, {Term::Over, one.over}}; },
          [&](const Weibull& one) { return Terms{named(1), {Term::Shape, one.shape}, {Term::Scale, one.scale}}; },
          [&](const Lognormal& one) { return Terms{named(2), {Term::Mean, one.mean}, {Term::Deviation, one.sd}}; },
          [&](const Fixed& one) { return Terms{named(3), {Term::Mean, one.mean}}; }},
      law);
}

Terms termsOf(const Node& node, LawOf which) {
  const bool isLife = which == LawOf::Life;
  if (const auto* chance = node.behaves<FixedChance>(); chance && isLife) return {{Term::Failed, chance->failed}};
  const auto* ageing = node.behaves<Ageing>();
  if (ageing == nullptr || (!isLife && !ageing->repair)) return {};
  Terms terms = termsOf(isLife ? ageing->life : *ageing->repair);
  if (const auto factor = isLife ? ageing->lifeErrorFactor : ageing->repairErrorFactor)
    terms.emplace(Term::ErrorFactor, *factor);
  return terms;
}

template <class Value>
Value termIn(const Terms& terms, Term term) {
  return terms.contains(term) ? std::get<Value>(terms.at(term)) : Value{};
}

/// The one that has just these terms.
Law lawOf(Terms terms) {
  terms.erase(Term::ErrorFactor);
  if (terms.contains(Term::Name)) {
    const std::size_t index = placeAmong(termIn<std::string>(terms, Term::Name), lawNames);
    terms[Term::Name] = std::string(lawNames[index]);
    if (index == 0) terms.erase(Term::Name);
  }
  const auto time = [&](Term term) { return termIn<Duration>(terms, term); };
  const std::array<Law, std::variant_size_v<Law>> laws{
      ByRate{termIn<Rate>(terms, Term::Rate)},
      ByMean{time(Term::Mean)},
      ByReliability{termIn<Probability>(terms, Term::Reliability), time(Term::Over)},
      Weibull{termIn<double>(terms, Term::Shape), time(Term::Scale)},
      Lognormal{time(Term::Mean), time(Term::Deviation)},
      Fixed{time(Term::Mean)}};
  for (const Law& law : laws) {
    if (termsOf(law) == terms) return law;
  }
  throw Refusal(
      tr("This doesn't go with the row's other cells for the law. Fill in just one of these, and empty the rest: a "
         "rate; a mean time; a reliability and its time; weibull with a shape and a scale; lognormal with a mean time "
         "and a deviation; fixed with a mean time; a chance of being failed."));
}

std::vector<BlockColumn> lawColumns() {
  const auto life = [](const char* label, Term term, AttributeValue kind) {
    return BlockColumn{label, std::move(kind), nullptr, LawOf::Life, term};
  };
  const auto repair = [](const char* label, Term term, AttributeValue kind) {
    return BlockColumn{label, std::move(kind), nullptr, LawOf::Repair, term};
  };
  return {life(forTranslation("Failure rate"), Term::Rate, Rate()),
          life(forTranslation("MTBF"), Term::Mean, Duration()),
          life(forTranslation("Life law"), Term::Name, std::string()),
          life(forTranslation("Life shape"), Term::Shape, 0.0),
          life(forTranslation("Life scale"), Term::Scale, Duration()),
          life(forTranslation("Life deviation"), Term::Deviation, Duration()),
          life(forTranslation("Reliability"), Term::Reliability, Probability()),
          life(forTranslation("Reliability over"), Term::Over, Duration()),
          life(forTranslation("Chance of being failed"), Term::Failed, Probability()),
          life(forTranslation("Life error factor"), Term::ErrorFactor, 0.0),
          repair(forTranslation("Repair time"), Term::Mean, Duration()),
          repair(forTranslation("Repair rate"), Term::Rate, Rate()),
          repair(forTranslation("Repair law"), Term::Name, std::string()),
          repair(forTranslation("Repair shape"), Term::Shape, 0.0),
          repair(forTranslation("Repair scale"), Term::Scale, Duration()),
          repair(forTranslation("Repair deviation"), Term::Deviation, Duration()),
          repair(forTranslation("Chance of no repair"), Term::Reliability, Probability()),
          repair(forTranslation("No repair within"), Term::Over, Duration()),
          repair(forTranslation("Repair error factor"), Term::ErrorFactor, 0.0)};
}

}  // namespace

CellValue BlockColumn::valueIn(const Node& node) const {
  if (attribute != nullptr) return attribute->storage.get(node);
  const Terms terms = termsOf(node, law);
  return terms.contains(term) ? CellValue(terms.at(term)) : std::nullopt;
}

bool BlockColumn::canBeIn(const Node& node) const {
  if (attribute != nullptr) return attribute->storage.isIn(node);
  return node.behaves<Ageing>() || node.behaves<FixedChance>() || node.behaves<NoData>();
}

std::span<const BlockColumn> blockColumns() {
  static const std::vector<BlockColumn> all = [] {
    std::vector<BlockColumn> columns;
    const auto add = [&](const AttributeInfo& info) { columns.push_back({info.label, info.storage.kind(), &info}); };
    for (const AttributeInfo& info : allAttributes()) {
      if (info.attribute != Attribute::Type) add(info);
      if (info.attribute != Attribute::Need) continue;
      for (BlockColumn& column : lawColumns()) columns.push_back(std::move(column));
    }
    add(infoOf(Attribute::Type));
    return columns;
  }();
  return all;
}

void setLaw(Node& block, LawOf law, std::span<const CellValue> values) {
  Terms terms;
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (blockColumns()[index].isTermOf(law) && values[index]) terms.emplace(blockColumns()[index].term, *values[index]);
  }
  const auto factor =
      terms.contains(Term::ErrorFactor) ? std::optional(termIn<double>(terms, Term::ErrorFactor)) : std::nullopt;
  Behaviour& behaviour = block.as<Block>()->behaviour;
  auto* ageing = std::get_if<Ageing>(&behaviour);
  if (law == LawOf::Repair) {
    if (ageing == nullptr && terms.empty()) return;
    if (ageing == nullptr) throw Refusal(tr("A repair needs a life in the same row, such as a failure rate."));
    ageing->repair = terms.empty() ? std::nullopt : std::optional(lawOf(terms));
    ageing->repairErrorFactor = factor;
  } else if (terms.empty()) {
    throw Refusal(tr("The block would have no data. Give it a failure rate or an MTBF."));
  } else if (terms.size() == 1 && terms.contains(Term::Failed)) {
    behaviour = FixedChance{termIn<Probability>(terms, Term::Failed)};
  } else {
    Ageing changed = ageing ? *ageing : Ageing();
    changed.life = lawOf(terms);
    changed.lifeErrorFactor = factor;
    behaviour = changed;
  }
}

}  // namespace rbd::workbook
