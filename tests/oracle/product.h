#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <cstdlib>

#include "fileformat/project_file.h"
#include "solvers/solve.h"
#include "tests/oracle/oracle.h"

// The only place where the oracle meets the product, which gets each model as the text of a file.
namespace oracle {

using Answers = std::map<std::string, rbd::Answer>;

struct Request {
  rbd::Simulate simulate = rbd::Simulate::Never;
  std::uint64_t seed = 1;
  rbd::Precision precision;
};

/// Every block gets the same name, which must not matter.
inline rbd::Project projectOf(const Model& model) {
  const std::string tag = "<block ";
  std::string text = textOf(model);
  for (std::size_t at = text.find(tag); at != std::string::npos; at = text.find(tag, at + 1)) {
    text.insert(at + tag.size(), "name='same' ");
  }
  return rbd::parseProject(text, "oracle.rbd");
}

inline rbd::Results solved(const Model& model, const std::set<rbd::Figure>& figures, const Request& request = {}) {
  rbd::SolveOptions options;
  options.figures.assign(figures.begin(), figures.end());
  options.simulate = request.simulate;
  options.seed = request.seed;
  options.precision = request.precision;
  if (!model.load.empty()) options.load = rbd::NodeId(model.load);
  return rbd::solve(projectOf(model), rbd::DiagramId(model.diagrams[0].id), options);
}

/// "birnbaum" for "birnbaum a".
inline std::string figureKeyOf(const std::string& key) { return key.substr(0, key.find(' ')); }

inline void addSiteTables(Answers& answers, const rbd::Results& results) {
  for (const rbd::LoadFigures& load : results.loads) {
    answers["loads " + load.load.text() + " unavailability"] = load.unavailability;
    answers["loads " + load.load.text() + " outages_per_year"] = load.outagesPerYear;
  }
  for (const auto& [hours, share] : results.outageLengths) answers[fmt::format("outage_lengths {:g}", hours)] = share;

  const rbd::Answer* causes = rbd::findAnswer(results, rbd::Figure::OutageCauses);
  if (causes == nullptr || causes->method == rbd::Method::None) return;
  // Shares under 0.1 % may be left out, and a simulated one may have come out so by chance.
  const rbd::Answer leftOut{0,
                            rbd::Method::Bounds,
                            {{0, causes->method == rbd::Method::Simulation ? 0.02 : 0.001}},
                            "Left out. " + causes->remark};
  for (auto& [key, answer] : answers) {
    if (key.starts_with("outage_causes ")) answer = leftOut;
  }
  for (const rbd::OutageCause& cause : results.outageCauses) {
    std::vector<std::string> ids;
    ids.reserve(cause.items.size());
    for (const rbd::ItemId& item : cause.items) ids.push_back(item.text());
    answers[fmt::format("outage_causes {}", fmt::join(ids, " + "))] = cause.share;
  }
}

/// The product's answer to each of the oracle's figures. One that it doesn't give has `Method::None`.
inline Answers answersTo(const Figures& wanted, const Model& model, const Request& request = {}) {
  std::set<rbd::Figure> figures;
  for (const auto& [key, estimate] : wanted) figures.insert(rbd::figureWithKey(figureKeyOf(key)).value());
  const rbd::Results results = solved(model, figures, request);
  Answers answers;
  for (const auto& [key, estimate] : wanted) answers[key] = {};
  for (const auto& [figure, answer] : results.figures) answers[std::string(rbd::infoOf(figure).key)] = answer;
  for (const rbd::Importance& importance : results.importance) {
    answers["birnbaum " + importance.item.text()] = importance.birnbaum;
    answers["criticality " + importance.item.text()] = importance.criticality;
  }
  const auto addStates = [&](const std::string& key, const rbd::StateProbabilities& models) {
    for (const auto& [item, states] : models) {
      for (const auto& [state, answer] : states) answers[key + " " + item.text() + " " + state.text()] = answer;
    }
  };
  addStates("states_long_run", results.statesLongRun);
  addStates("states_at_mission", results.statesAtMission);
  addSiteTables(answers, results);
  return answers;
}

inline CutSets productCutSets(const Model& model) {
  CutSets found;
  for (const rbd::CutSet& set : solved(model, {rbd::Figure::CutSets}).cutSets) {
    std::set<std::string> ids;
    for (const rbd::ItemId& item : set.items) ids.insert(item.text());
    found.insert(ids);
  }
  return found;
}

/// A number of models or seeds, times POWERRBD_HUNT for a longer search.
inline unsigned scaled(unsigned usual) {
  const char* factor = std::getenv("POWERRBD_HUNT");
  return factor == nullptr ? usual : static_cast<unsigned>(std::ceil(usual * std::strtod(factor, nullptr)));
}

}  // namespace oracle
