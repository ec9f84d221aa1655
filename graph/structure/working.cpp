#include "graph/structure/working.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "graph/structure/algebra.h"
#include "graph/structure/evaluation.h"

namespace rbd {
namespace {

using namespace reduction;
using Kind = CompiledStructure::Kind;
using Term = CompiledStructure::Term;

constexpr std::size_t mostSteps = 400;
constexpr std::size_t mostOperandsWritten = 40;
constexpr std::size_t mostVotersExpanded = 4;
constexpr std::size_t mostNodesWritten = 120;
constexpr std::size_t longestPart = 200;
constexpr std::size_t longestFormula = 700;

Expression pivot(const Expression& tested, const Expression& ifUp, const Expression& ifDown) {
  return tested * ifUp + complement(tested) * ifDown;
}

Expression expandedVotes(int need, std::span<const Expression> voters) {
  if (need == 0 || need > std::ssize(voters)) return number(need == 0 ? 1 : 0);
  return pivot(voters.front(), expandedVotes(need - 1, voters.subspan(1)), expandedVotes(need, voters.subspan(1)));
}

class Writer {
 public:
  Writer(const CompiledStructure& structure, std::string_view letter, std::span<const std::string> names)
      : structure_(structure), letter_(letter), names_(names), groupNumber_(structure.valueCount()) {
    const auto looksLikeGroup = [&](const std::string& name) {
      return name.size() > prefix_.size() && name.starts_with(prefix_) &&
             name.find_first_not_of("0123456789.", prefix_.size()) == std::string::npos;
    };
    while (std::ranges::any_of(names, looksLikeGroup)) prefix_ += 'G';

    std::vector<bool> used(structure.valueCount());
    used[structure.root] = true;
    for (ValueIndex value = structure.root; !structure.isVariable(value); --value)
      if (used[value])
        for (const ValueIndex operand : usedOperands(structure.termOf(value))) used[operand] = true;
    for (ValueIndex value = structure.variableCount; value <= structure.root; ++value) {
      if (!used[value] || structure.termOf(value).operandCount == 0) continue;
      groups.push_back(value);
      groupNumber_[value] = static_cast<int>(groups.size());
    }
  }

  ReductionStep stepOf(ValueIndex group) const {
    ReductionStep step{nameOf(group), descriptionOf(group)};
    if (const auto right = expressionOf(group, 0, &step.equations))
      step.equations.push_back(equation(symbolOf(group), *right));
    return step;
  }

  Written formula() const {
    const Written left{letter_, letter_};
    const ValueIndex root = structure_.root;
    if (structure_.isVariable(root)) return equation(left, symbolOf(root));
    if (groups.empty()) return equation(left, number(structure_.termOf(root).kind == Kind::Series ? 1 : 0));
    Expression right = expressionOf(root, 0, nullptr).value_or(symbolOf(root));
    for (int depth = 1; depth < deepestFormula && groups.size() <= mostSteps; ++depth) {
      const auto deeper = expressionOf(root, depth, nullptr);
      if (!deeper || deeper->text.size() > longestFormula || deeper->text == right.text) break;
      right = *deeper;
    }
    return equation(left, right);
  }

  std::vector<ValueIndex> groups;

 private:
  static constexpr int deepestFormula = 16;

  std::string nameOf(ValueIndex value) const {
    return structure_.isVariable(value) ? names_[value] : prefix_ + std::to_string(groupNumber_[value]);
  }
  Expression symbolOf(ValueIndex value) const { return symbol(letter_, nameOf(value)); }

  std::vector<ValueIndex> usedOperands(const Term& term) const {
    const auto operands = structure_.operandsOf(term);
    if (!term.diagram) return {operands.begin(), operands.end()};
    std::vector<ValueIndex> used;
    used.reserve(term.diagram->layers.size());
    for (const auto& layer : term.diagram->layers) used.push_back(operands[layer.input]);
    std::sort(used.begin(), used.end());
    return used;
  }

  /// A long list is cut to its first few and its last, with `gap` between.
  template <class Item, class Make>
  std::vector<Item> shown(const Term& term, const Item& gap, const Make& make) const {
    const std::vector<ValueIndex> operands = usedOperands(term);
    const bool cut = operands.size() > mostOperandsWritten;
    std::vector<Item> items;
    items.reserve(mostOperandsWritten);
    for (std::size_t place = 0; place < (cut ? 3 : operands.size()); ++place) items.push_back(make(operands[place]));
    if (cut) items.insert(items.end(), {gap, make(operands.back())});
    return items;
  }

  std::string descriptionOf(ValueIndex group) const {
    const Term& term = structure_.termOf(group);
    const std::string name = nameOf(group);
    const auto members = shown(term, std::string("…"), [&](ValueIndex operand) { return nameOf(operand); });
    const std::string list = fmt::format("{}", fmt::join(members, ", "));
    if (term.kind == Kind::Series) return tr("{} is {} in series: {}.", name, term.operandCount, list);
    if (term.kind == Kind::Parallel) return tr("{} is {} in parallel: {}.", name, term.operandCount, list);
    if (term.kind == Kind::KOfN) return tr("{} needs {} of {}: {}.", name, term.need, term.operandCount, list);
    const std::size_t nodes = term.diagram->size() - 2;
    if (nodes > mostNodesWritten)
      return tr("{} is solved by a decision diagram of {} nodes, too many to write out, over: {}.", name, nodes, list);
    return tr("{} is neither series nor parallel, so each of these is taken in turn as up and as down: {}.", name,
              list);
  }

  /// Groups are written out to `depth` levels below this one. Without `parts`, an expression that needs them fails.
  std::optional<Expression> expressionOf(ValueIndex group, int depth, std::vector<Written>* parts) const {
    const Term& term = structure_.termOf(group);
    const auto operandOf = [&](ValueIndex operand) {
      if (depth == 0 || structure_.isVariable(operand)) return symbolOf(operand);
      return expressionOf(operand, depth - 1, nullptr).value_or(symbolOf(operand));
    };
    if (term.kind == Kind::Decision) return decomposition(group, operandOf, parts);
    const auto operands = shown(term, ellipsis(), operandOf);
    if (term.kind == Kind::KOfN)
      return term.operandCount <= mostVotersExpanded ? expandedVotes(term.need, operands) : sumOverSets(term, operands);
    Expression product = number(1);
    for (const Expression& operand : operands)
      product =
          product * (term.kind == Kind::Series || operand.text == ellipsis().text ? operand : complement(operand));
    return term.kind == Kind::Series ? product : complement(product);
  }

  static Expression sumOverSets(const Term& term, const std::vector<Expression>& voters) {
    Written list;
    for (const Expression& voter : voters) {
      list.text += (list.text.empty() ? "" : ", ") + voter.text;
      list.latex += (list.latex.empty() ? "" : ", ") + voter.latex;
    }
    return {{fmt::format("Σ[S ⊆ 1…{}, |S| ≥ {}] Π[i ∈ S] p(i) · Π[i ∉ S] (1 − p(i)) | p = ({})", term.operandCount,
                         term.need, list.text),
             fmt::format(R"(\left.\sum_{{S \subseteq \{{1, \dots, {}\}},\, |S| \ge {}}} \prod_{{i \in S}} p_i )"
                         R"(\prod_{{i \notin S}} (1 - p_i)\right|_{{p = ({})}})",
                         term.operandCount, term.need, list.latex)},
            true};
  }

  template <class OperandOf>
  std::optional<Expression> decomposition(ValueIndex group, const OperandOf& operandOf,
                                          std::vector<Written>* parts) const {
    const Term& term = structure_.termOf(group);
    const DecisionDiagram& diagram = *term.diagram;
    if (diagram.size() - 2 > mostNodesWritten) return std::nullopt;
    std::vector<Expression> nodes{number(0), number(1)};
    for (const auto& layer : diagram.layers) {
      const Expression tested = operandOf(structure_.operandsOf(term)[layer.input]);
      for (DiagramNode node = layer.begin; node < layer.end; ++node) {
        nodes.push_back(pivot(tested, nodes[diagram.nodes[node].high], nodes[diagram.nodes[node].low]));
        if (parts == nullptr && nodes.back().text.size() > longestFormula) return std::nullopt;
        if (parts == nullptr || node == diagram.root() || nodes.back().text.size() <= longestPart) continue;
        const Expression part = symbol(letter_, fmt::format("{}.{}", nameOf(group), parts->size() + 1));
        parts->push_back(equation(part, nodes.back()));
        nodes.back() = part;
      }
    }
    return nodes.back();
  }

  const CompiledStructure& structure_;
  std::string letter_;
  std::span<const std::string> names_;
  std::string prefix_ = "G";
  std::vector<int> groupNumber_;
};

}  // namespace

Reduction reductionOf(const Structure& structure, std::string_view letter, std::span<const std::string> names,
                      std::span<const Chance> variables, const Progress& progress) {
  Effort effort(progress);
  const std::vector<Chance> values = valuesOf(structure.compiled(), variables, effort);
  const Writer writer(structure.compiled(), letter, names);
  Reduction result{.formula = writer.formula()};
  for (const ValueIndex group : writer.groups) {
    if (result.steps.size() + 1 >= mostSteps && group != writer.groups.back()) continue;
    progress.throwIfCancelled();
    result.steps.push_back(writer.stepOf(group));
    result.steps.back().chance = values[group];
  }
  result.stepsLeftOut = writer.groups.size() - result.steps.size();
  return result;
}

std::string latexText(std::string_view text) {
  constexpr std::string_view escapedBySlash = "#$%&_{}";
  constexpr std::pair<char, const char*> spelledOut[]{{'\\', "\\textbackslash{}"}, {'^', "\\textasciicircum{}"},
                                                      {'~', "\\textasciitilde{}"}, {'<', "\\textless{}"},
                                                      {'>', "\\textgreater{}"},    {'|', "\\textbar{}"}};
  std::string escaped;
  for (const char letter : text) {
    const auto* special = std::ranges::find(spelledOut, letter, [](const auto& entry) { return entry.first; });
    if (special != std::end(spelledOut)) {
      escaped += special->second;
      continue;
    }
    if (escapedBySlash.find(letter) != std::string_view::npos) escaped += '\\';
    escaped += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
  }
  return escaped;
}

}  // namespace rbd
