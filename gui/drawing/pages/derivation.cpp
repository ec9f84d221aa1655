#include "gui/drawing/pages/derivation.h"

#include "fileformat/figure_text.h"
#include "graph/words.h"
#include "gui/drawing/charts/table.h"

namespace rbd {
namespace {

struct Entry {
  std::string description;
  std::vector<Written> equations;
  std::optional<Chance> chance;
};

std::vector<Entry> stepsOf(const Reduction& reduction) {
  std::vector<Entry> entries;
  entries.reserve(reduction.steps.size() + 1);
  for (const ReductionStep& step : reduction.steps) entries.push_back({step.description, step.equations, step.chance});
  if (reduction.stepsLeftOut > 0 && !entries.empty()) {
    const auto count = static_cast<long long>(reduction.stepsLeftOut);
    entries.insert(entries.end() - 1,
                   {trCount("{} more step is not shown.", "{} more steps are not shown.", count), {}, {}});
  }
  return entries;
}

std::vector<Entry> itemsOf(const Derivation& derivation) {
  std::vector<Entry> entries;
  for (const Derivation::Item& item : derivation.items) {
    const std::string name = item.label == item.id.text() ? item.label : tr("{} ({})", item.label, item.id.text());
    entries.push_back({tr("{}: {}", name, item.description), {}, item.chance});
    if (!item.equation.text.empty()) entries.back().equations = {item.equation};
  }
  return entries;
}

std::string downText(Chance chance) { return nearOneText({chance.down, chance.up}); }

std::string chanceText(Chance chance) { return tr("Up {}, down {}.", nearOneText(chance), downText(chance)); }

Table tableOf(const std::string& title, const std::vector<Entry>& entries) {
  Table table{{title, tr("Formula"), tr("chance|Up"), tr("chance|Down")}, {}};
  for (const Entry& entry : entries) {
    std::string equations;
    for (const Written& equation : entry.equations) equations += (equations.empty() ? "" : "\n") + equation.text;
    table.rows.push_back({{entry.description, Tone::Soft}, {equations}});
    if (!entry.chance) continue;
    table.rows.back().insert(table.rows.back().end(), {{nearOneText(*entry.chance)}, {downText(*entry.chance)}});
  }
  return table;
}

std::vector<Entry> allEntries(const Derivation& derivation) {
  std::vector<Entry> entries = itemsOf(derivation);
  std::ranges::move(stepsOf(derivation.reduction), std::back_inserter(entries));
  entries.push_back({tr("The whole structure:"), {derivation.reduction.formula}, derivation.result});
  return entries;
}

/// pdfLaTeX has no Greek letters in text.
std::string latexSentence(const std::string& sentence) {
  constexpr std::array<std::pair<std::string_view, const char*>, 8> signs{{{"λ", "$\\lambda$"},
                                                                           {"μ", "$\\mu$"},
                                                                           {"θ", "$\\theta$"},
                                                                           {"β", "$\\beta$"},
                                                                           {"η", "$\\eta$"},
                                                                           {"σ", "$\\sigma$"},
                                                                           {"×", "$\\times$"},
                                                                           {"−", "$-$"}}};
  std::string text = latexText(sentence);
  for (const auto& [sign, command] : signs) {
    for (auto at = text.find(sign); at != std::string::npos; at = text.find(sign, at))
      text.replace(at, sign.size(), command);
  }
  return text;
}

std::string latexNumber(double number) {
  std::string text = fmt::format("{:.6g}", number);
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return text;
  return fmt::format("{} \\times 10^{{{}}}", text.substr(0, mark), std::stoi(text.substr(mark + 1)));
}

std::string latexChance(Chance chance) {
  return chance.down > 0 && chance.down < 1e-3 ? "1 - " + latexNumber(chance.down) : latexNumber(chance.up);
}

}  // namespace

Strips derivationStrips(const Derivation& derivation, double width, const Theme& theme) {
  if (!derivation.remark.empty()) return paragraphs(derivation.remark, {.colour = theme.softInk, .maxWidth = width});
  Strips strips = paragraphs(derivation.reduction.formula.text + " = " + nearOneText(derivation.result),
                             {.size = 14, .colour = theme.ink, .maxWidth = width});
  for (const Table& table :
       {tableOf(tr("Step"), stepsOf(derivation.reduction)), tableOf(tr("Item"), itemsOf(derivation))}) {
    if (table.rows.empty()) continue;
    strips.push_back(gap(10));
    append(strips, tableStrips(table, width, theme));
  }
  return strips;
}

std::string derivationText(const Derivation& derivation) {
  if (!derivation.remark.empty()) return derivation.remark + '\n';
  std::string text;
  for (const Entry& entry : allEntries(derivation)) {
    text += entry.description + '\n';
    for (const Written& equation : entry.equations) text += "    " + equation.text + '\n';
    if (entry.chance) text += "    " + chanceText(*entry.chance) + '\n';
  }
  return text;
}

std::string derivationLatex(const Derivation& derivation) {
  if (!derivation.remark.empty()) return latexSentence(derivation.remark) + '\n';
  std::string text;
  for (const Entry& entry : allEntries(derivation)) {
    text += latexSentence(entry.description) + '\n';
    for (const Written& equation : entry.equations) text += "\\[ " + equation.latex + " \\]\n";
    if (entry.chance) text += tr("Up with probability {}.", '$' + latexChance(*entry.chance) + '$') + '\n';
    text += '\n';
  }
  return text;
}

}  // namespace rbd
