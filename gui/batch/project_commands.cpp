#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <optional>
#include <span>

#include "fileformat/figures_workbook.h"
#include "fileformat/files.h"
#include "fileformat/open_psa.h"
#include "fileformat/project_file.h"
#include "fileformat/quantity_text.h"
#include "graph/edits/links.h"
#include "graph/language.h"
#include "graph/lookup.h"
#include "gui/batch/figures_table.h"
#include "gui/batch/requests.h"
#include "gui/drawing/pages/document.h"
#include "gui/platform/paths.h"
#include "library/translations.h"
#include "solvers/requirements.h"
#include "solvers/site_warnings.h"
#include "solvers/solve.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

struct OpenedProject {
  std::string fileName;
  std::string bytes;
  Project project;

  explicit OpenedProject(const std::string& file)
      : fileName(file), bytes(readBytes(toPath(file))), project(parseProject(bytes, file)) {}

  /// The one named, or else all.
  std::vector<const Diagram*> chosen(const Argument& id) const {
    std::vector<const Diagram*> diagrams;
    std::vector<std::string_view> ids;
    for (const Diagram& diagram : project.diagrams) {
      if (!id || diagram.id.text() == trimmed(*id)) diagrams.push_back(&diagram);
      ids.push_back(diagram.id.text());
    }
    if (diagrams.empty())
      throw Refusal(tr("{}: There is no diagram {}. {}", fileName, inQuotes(*id), suggestion(*id, ids)));
    return diagrams;
  }

  /// Those of the diagrams that have it.
  std::vector<const Diagram*> withLoad(std::vector<const Diagram*> diagrams, const NodeId& load) const {
    std::vector<std::string_view> ids;
    std::erase_if(diagrams, [&](const Diagram* diagram) {
      const std::vector<const Node*> loads = loadsOf(*diagram);
      for (const Node* each : loads) {
        if (std::ranges::count(ids, each->id.text()) == 0) ids.push_back(each->id.text());
      }
      return std::ranges::count(loads, load, &Node::id) == 0;
    });
    if (!diagrams.empty()) return diagrams;
    constexpr std::size_t mostListed = 100;
    const auto listed = std::span(ids).first(std::min(ids.size(), mostListed));
    throw Refusal(tr("{}: There is no load {}. The loads are: {}{}", fileName, inQuotes(load.text()),
                     fmt::format("{}", fmt::join(listed, ", ")), ids.size() > mostListed ? "…" : "."));
  }

  /// Refuses errors, and prints warnings, each with its line.
  void check(const std::vector<const Diagram*>& diagrams, const Terminal& terminal) const {
    std::vector<Problem> errors;
    std::vector<Problem> warnings;
    for (Problem& problem : diagrams.size() == 1 ? allProblemsOf(project, diagrams[0]->id) : allProblemsOf(project)) {
      if (problem.severity == Severity::Warning) problem.message = tr("Warning: {}", problem.message);
      (problem.severity == Severity::Error ? errors : warnings).push_back(std::move(problem));
    }
    if (!errors.empty()) throw Refusal(problemReport(bytes, fileName, errors));
    if (!warnings.empty()) terminal.errors << problemReport(bytes, fileName, warnings) << '\n';
  }
};

void addOnce(std::vector<Figure>& figures, Figure figure) {
  if (std::ranges::find(figures, figure) == figures.end()) figures.push_back(figure);
}

std::vector<Figure> figuresNamed(const std::vector<std::string>& names) {
  if (names.empty()) return {mainFigures().begin(), mainFigures().end()};
  std::vector<std::string_view> keys;
  for (const FigureInfo& info : allFigures()) keys.push_back(info.key);
  std::vector<Figure> figures;
  for (const std::string& name : names) addOnce(figures, allFigures()[flagChoice("--figures", name, keys)].figure);
  return figures;
}

std::uint64_t parseSeed(std::string_view text) {
  std::uint64_t seed = 0;
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), seed);
  if (fault != std::errc{} || end != text.end()) throw Refusal(tr("{} is not a whole number from 0.", inQuotes(text)));
  return seed;
}

Precision parsePrecision(std::string_view text) {
  const bool isPercent = trimmed(text).ends_with('%');
  const double margin = isPercent ? parseTypedProbability(text).value : parseNumber(text);
  if (margin <= 0 || margin >= 1)
    throw Refusal(tr("{} is not between 0 and 1. Write a share of the figure, such as 0.001 or 0.1%.", inQuotes(text)));
  // A simulation needs four times the work for half the margin.
  constexpr double mostWork = 4;
  const double work = std::clamp(std::pow(Precision{}.margin / margin, 2), 1.0, mostWork);
  return {.margin = margin, .work = work, .prefersExact = false};
}

Duration parseMissionTime(std::string_view text) {
  const Duration time = parseTypedDuration(text);
  if (time.amount == 0) throw Refusal(tr("The mission time must be above 0."));
  return time;
}

SolvedDiagram solved(const Project& project, const Diagram& diagram, const SolveOptions& options,
                     const Terminal& terminal) {
  const Watch watch(terminal, tr("Solving {}", labelOf(diagram)));
  return {diagram.id, diagram.name, solve(project, diagram.id, options, watch.progress())};
}

std::vector<Figure> figuresNeeded(std::vector<Figure> figures, const std::vector<Requirement>& requirements,
                                  const SolveRequest& request) {
  for (const Requirement& requirement : requirements) addOnce(figures, requirement.figure);
  if (request.json) return figures;
  // The digits past the nines come from the complement.
  if (std::ranges::count(figures, Figure::Kg) > 0) addOnce(figures, Figure::Unavailability);
  if (std::ranges::count(figures, Figure::Reliability) > 0) addOnce(figures, Figure::Unreliability);
  return figures;
}

Language parseLanguage(std::string_view code) {
  const std::optional<Language> language = languageCoded(trimmed(code));
  if (!language) throw Refusal(tr("{} is unknown. Write en, pl or ru.", inQuotes(code)));
  if (!hasCatalogue(*language)) throw Refusal(tr("The translation for {} isn't installed.", inQuotes(code)));
  return *language;
}

/// What other programs read is the same in every language.
Language languageOfExport(const ExportRequest& request, const Terminal& terminal) {
  if (!request.language) return Language::English;
  const Language language = flagValue("--language", *request.language, parseLanguage);
  const std::string extension = extensionOf(request.out);
  if (extension != ".csv" && extension != ".xml") return language;
  if (language != Language::English) terminal.notify({tr("--language has no effect on a {} file.", extension)});
  return Language::English;
}

}  // namespace

std::string extensionOf(const std::string& file) { return folded(pathText(toPath(file).extension())); }

void refuseSameFile(const std::string& file, const std::string& out) {
  if (std::error_code absent; fs::equivalent(toPath(file), toPath(out), absent)) {
    throw Refusal(tr("{}: The output would replace the input.", out));
  }
}

Status run(const SolveRequest& request, const Terminal& terminal) {
  const std::vector<Figure> shown = figuresNamed(request.figures);
  SolveOptions options{.simulate = request.simulate ? Simulate::Always : Simulate::WhereNeeded};
  if (request.seed) options.seed = flagValue("--seed", *request.seed, parseSeed);
  if (request.precision) options.precision = flagValue("--precision", *request.precision, parsePrecision);
  OpenedProject opened(request.file);
  Project& project = opened.project;
  if (request.missionTime) project.missionTime = flagValue("--mission-time", *request.missionTime, parseMissionTime);
  auto diagrams = opened.chosen(request.diagram);
  if (request.load) {
    options.load = NodeId(std::string(trimmed(*request.load)));
    diagrams = opened.withLoad(diagrams, *options.load);
  }
  opened.check(diagrams, terminal);

  const std::vector<DiagramId> tops = topDiagrams(project);
  std::vector<JudgedDiagram> verdicts;
  bool allMet = true;
  for (const Diagram* diagram : diagrams) {
    // A part of a system isn't held to the targets of the whole, unless it is asked for by name.
    const bool isWhole = request.diagram || std::ranges::count(tops, diagram->id) > 0;
    JudgedDiagram& verdict = verdicts.emplace_back(
        JudgedDiagram{{}, shown, isWhole ? requirementsOf(project, *diagram) : diagram->requirements, options.load});
    options.figures = figuresNeeded(shown, options.load ? std::vector<Requirement>() : verdict.requirements, request);
    verdict.diagram = solved(project, *diagram, options, terminal);
    if (options.load && !verdict.requirements.empty()) {
      SolveOptions ofWhole = options;
      ofWhole.load.reset();
      ofWhole.figures = figuresNeeded({}, verdict.requirements, request);
      verdict.ofWhole = solved(project, *diagram, ofWhole, terminal).results;
    }
    for (const Requirement& requirement : verdict.requirements) allMet = allMet && meets(verdict.judged(), requirement);
  }
  terminal.out << (request.json ? figuresJson(verdicts) : figuresTable(verdicts, project));
  return allMet ? Status::Done : Status::RequirementNotMet;
}

Status run(const ExportRequest& request, const Terminal& terminal) {
  const std::string extension = extensionOf(request.out);
  const bool isDocument = extension == ".pdf" || extension == ".docx";
  const bool isDrawing = isDocument || extension == ".svg" || extension == ".png";
  const bool isOfFigures = extension == ".csv" || extension == ".xlsx";
  if (!isDrawing && !isOfFigures && extension != ".xml") {
    throw Refusal(tr("{}: The extension picks the format, and must be .pdf, .docx, .svg, .png, .csv, .xlsx or .xml.",
                     request.out));
  }
  refuseSameFile(request.file, request.out);
  const Language language = languageOfExport(request, terminal);
  OpenedProject opened(request.file);
  const Project& project = opened.project;
  auto diagrams = opened.chosen(request.diagram);
  std::optional<NodeId> load;
  if (request.load) {
    if (extension == ".xml") throw Refusal(tr("--load: A fault tree is written for the whole diagram."));
    load = NodeId(std::string(trimmed(*request.load)));
    diagrams = opened.withLoad(diagrams, *load);
  }
  if (diagrams.size() > 1 && !isDocument && !isOfFigures) {
    std::vector<DiagramId> tops = topDiagrams(project);
    std::erase_if(tops, [&](const DiagramId& id) { return std::ranges::count(diagrams, id, &Diagram::id) == 0; });
    if (!tops.empty()) diagrams = opened.chosen(tops[0].text());
    if (tops.size() > 1)
      terminal.notify({tr("This is the diagram {}: --diagram picks another.", inQuotes(tops[0].text()))});
  }
  opened.check(diagrams, terminal);

  const InLanguage asAsked(language);
  // Not in a workbook, whose names are read back into the project.
  if (isDrawing && language != Language::English && isShippedProject(opened.bytes)) translateShipped(opened.project);
  if (isOfFigures) {
    const bool isCsv = extension == ".csv";
    std::vector<SolvedDiagram> all;
    all.reserve(diagrams.size());
    for (const Diagram* diagram : diagrams) {
      SolveOptions options{isCsv ? figuresToExport(*diagram) : figuresForWorkbook(*diagram)};
      options.load = load;
      if (load) std::erase(options.figures, Figure::Loads);
      all.push_back(solved(project, *diagram, options, terminal));
      if (load) all.back().name = tr("{}, for {} alone", labelOf(*diagram), nameAt(*diagram, *load));
    }
    replaceFile(toPath(request.out), isCsv ? figuresCsv(all) : figuresWorkbook(project, all));
    return Status::Done;
  }
  const Watch watch(terminal, tr("Writing {}", request.out));
  if (isDrawing) {
    const bool isOfOne = request.diagram || (load && !isDocument);
    exportDrawing(SolvedProject(project).forLoad(load), isOfOne ? std::optional(diagrams[0]->id) : std::nullopt,
                  pathText(toPath(request.file).filename()), toPath(request.out), watch.progress());
  } else {
    replaceFile(toPath(request.out), faultTreeText(project, diagrams[0]->id, watch.progress()));
  }
  return Status::Done;
}

}  // namespace rbd
