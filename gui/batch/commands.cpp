#include "gui/batch/commands.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <filesystem>
#include <memory>

#include "graph/figure.h"
#include "gui/batch/requests.h"
#include "gui/platform/paths.h"
#include "library/translations.h"

namespace rbd {
namespace {

constexpr std::array<std::string_view, 5> commandNames{"solve", "export", "import", "estimate", "battery"};

constexpr const char* overview = R"(Without a command, `powerrbd [FILE]` opens the editor. Commands need no display.

Examples:
  powerrbd site.rbd
  powerrbd solve site.rbd --figures kg,cut_sets --json
  powerrbd export site.rbd report.pdf
  powerrbd import parts.csv supply.rbd
  powerrbd estimate log.csv --from 2025-01-01 --to 2026-01-01
  powerrbd battery --supply-type A --grade 2 --standby-current 0.35

`powerrbd COMMAND --help` lists a command's options.
Exit status: 0 done, 1 a stated requirement is not met, 2 bad input or usage.)";

std::string figureKeys() {
  std::string text = "Figures:\n";
  for (const FigureInfo& info : allFigures()) text += fmt::format("  {:<34}{}\n", info.key, info.label);
  return text;
}

using Chosen = std::function<Status(const Terminal&)>;

/// One command's options, bound to the fields of its request.
template <class Request>
class Command {
 public:
  Command(CLI::App& program, Chosen& chosen, const char* name, const char* summary, const std::string& footer)
      : command_(program.add_subcommand(name, summary)) {
    command_->footer(footer);
    command_->callback([&chosen, request = request_] {
      chosen = [request](const Terminal& terminal) { return run(*request, terminal); };
    });
  }

  CLI::Option* add(const char* name, std::string Request::* field, const char* type, const char* help) {
    return command_->add_option(name, (*request_).*field, help)->type_name(type)->required();
  }
  CLI::Option* add(const char* name, Argument Request::* field, const char* type, const char* help) {
    const std::function store = [argument = &((*request_).*field)](const std::string& text) { *argument = text; };
    return command_->add_option_function(name, store, help)->type_name(type);
  }
  CLI::Option* add(const char* name, std::vector<std::string> Request::* field, const char* type, const char* help) {
    return command_->add_option(name, (*request_).*field, help)
        ->type_name(type)
        ->delimiter(',')
        ->allow_extra_args(false);
  }
  CLI::Option* add(const char* name, bool Request::* field, const char* help) {
    return command_->add_flag(name, (*request_).*field, help);
  }

 private:
  CLI::App* command_;
  std::shared_ptr<Request> request_ = std::make_shared<Request>();
};

constexpr const char* jsonHelp = "Print JSON, at full precision";

void addSolve(CLI::App& program, Chosen& chosen) {
  using R = SolveRequest;
  Command<R> command(program, chosen, "solve", "Print the figures of a project's diagrams",
                     figureKeys() +
                         "\nExamples:\n  powerrbd solve site.rbd\n"
                         "  powerrbd solve site.rbd --diagram ups --figures kg,criticality --json\n"
                         "  powerrbd solve site.rbd --load cooling --figures kg,outage_causes\n"
                         "  powerrbd solve site.rbd --mission-time 10y --simulate --seed 7");
  command.add("FILE", &R::file, "", "The project");
  command.add("--diagram", &R::diagram, "ID", "Only this diagram");
  command.add("--load", &R::load, "ID", "The figures of this load, and not of the whole");
  command.add("--figures", &R::figures, "KEY,KEY", "These figures, in place of kg to mttf_hours");
  command.add("--mission-time", &R::missionTime, "TIME", "In place of the project's, such as 5y or 730h");
  command.add("--precision", &R::precision, "P", "Of what isn't exact, such as 0.1% (default 5%)");
  command.add("--simulate", &R::simulate, "Simulate even where there is an exact method");
  command.add("--seed", &R::seed, "N", "Of the simulation (default 1)");
  command.add("--json", &R::json, jsonHelp);
}

void addExport(CLI::App& program, Chosen& chosen) {
  using R = ExportRequest;
  Command<R> command(
      program, chosen, "export", "Write a report, a drawing, the figures or a fault tree",
      "Examples:\n  powerrbd export site.rbd report.pdf\n  powerrbd export site.rbd ups.svg --diagram ups\n"
      "  powerrbd export site.rbd figures.xlsx");
  command.add("FILE", &R::file, "", "The project");
  command.add("OUT", &R::out, "", "Ends in .pdf, .docx, .svg, .png, .csv, .xlsx or .xml (Open-PSA)");
  command.add("--diagram", &R::diagram, "ID", "Only this diagram; without it, a .pdf or .docx is the whole report");
  command.add("--load", &R::load, "ID", "The figures of this load, and not of the whole");
  command.add("--language", &R::language, "en|pl|ru", "Of a document, drawing or workbook (default en)");
}

template <class Request>
void addTableFlags(Command<Request>& command) {
  command.add("--columns", &Request::columns, "FIELD,FIELD", "What each column holds, where its heading doesn't say")
      ->delimiter('\0');
  command.add("--skip-lines", &Request::skippedLines, "N,N", "Leave out the rows on these lines");
  command.add("--keep-lines", &Request::keptLines, "N,N", "Take the rows on these lines as they stand");
  command.add("--encoding", &Request::encoding, "NAME", "The table's code page, such as windows-1250");
  command.add("--sheet", &Request::sheet, "NAME", "The workbook's sheet (default: the one whose headings fit)");
}

void addImport(CLI::App& program, Chosen& chosen) {
  using R = ImportRequest;
  Command<R> command(program, chosen, "import",
                     "Make a project from a parts list (CSV, .xlsx) or an Open-PSA fault tree",
                     "Fields: name, type, rate, mtbf, repair-time, repair-rate, count, cost, source, level, parent,\n"
                     "fitted, not-fitted, and skip or nothing\n\n"
                     "Examples:\n  powerrbd import tree.xml data.xml tree.rbd\n"
                     "  powerrbd import parts.csv supply.rbd --columns skip,name,rate,count --decimal comma");
  command
      .add("FILE", &R::files, "", "The parts list, or the files of a fault tree, and last the project to write (.rbd)")
      ->delimiter('\0')
      ->allow_extra_args()
      ->required();
  addTableFlags(command);
  command.add("--decimal", &R::decimalMark, "point|comma", "The decimal mark, to settle numbers like 8,760");
  command.add("--rate-unit", &R::rateUnit, "UNIT", "Of the failure rates, such as FIT, /y or %/y");
  command.add("--tree-units", &R::treeUnits, "convert|ignore", "Whether a tree's declared units are to be converted");
}

void addEstimate(CLI::App& program, Chosen& chosen) {
  using R = EstimateRequest;
  Command<R> command(
      program, chosen, "estimate", "Estimate Tm, Tn and Kg from a failure log",
      "Fields: unit, failed, restored, date, duration, planned, forced, and skip or nothing\n\n"
      "Examples:\n  powerrbd estimate log.csv --from 2025-01-01 --to 2026-01-01 --units 40\n"
      "  powerrbd estimate log.csv --from 2025-01-01 --to 2026-01-01 --columns skip,unit,failed,restored");
  command.add("LOG", &R::file, "", "CSV or .xlsx, with the columns unit, failed and restored");
  command.add("--from", &R::from, "DATE", "The units were observed from the start of this day");
  command.add("--to", &R::to, "DATE", "to the start of this one");
  command.add("--units", &R::units, "N", "How many were observed (default: those in the log)");
  command.add("--confidence", &R::confidence, "P", "Of the bounds (default 0.95)");
  CLI::Option* dayFirst = command.add("--day-first", &R::dayFirst, "01/02/2025 is 1 February");
  command.add("--month-first", &R::monthFirst, "01/02/2025 is 2 January")->excludes(dayFirst);
  addTableFlags(command);
  command.add("--duration-unit", &R::durationUnit, "UNIT", "Of the durations: s, min, h or d");
  command.add("--json", &R::json, jsonHelp);
}

void addBattery(CLI::App& program, Chosen& chosen) {
  using R = BatteryRequest;
  Command<R> command(program, chosen, "battery", "Size a battery by EN 50131",
                     "Example:\n  powerrbd battery --supply-type A --grade 3 --monitored --standby-current 350mA");
  command.add("--supply-type", &R::supplyType, "A|B|C", "Recharged battery, other reserve, or primary battery");
  command.add("--grade", &R::grade, "1..4", "The security grade");
  command.add("--monitored", &R::monitored, "The supply's state goes to an alarm receiving centre");
  command.add("--second-source", &R::secondSource, "A second primary source changes over by itself");
  command.add("--standby-current", &R::standbyCurrent, "AMPS", "The load at rest, such as 0.35 or 350mA");
  command.add("--alarm-current", &R::alarmCurrent, "AMPS", "The load in alarm (default 0)");
  command.add("--alarm-time", &R::alarmTime, "TIME", "How long the alarm lasts (default 30min)");
  command.add("--margin", &R::margin, "FACTOR", "On the capacity (default 1.25)");
  command.add("--json", &R::json, jsonHelp);
}

bool isCommand(std::string_view word) { return std::ranges::find(commandNames, word) != commandNames.end(); }

/// A lone word that is no file is more likely a misspelt command.
bool asksForEditor(const std::vector<std::string>& arguments) {
  if (arguments.size() != 1) return arguments.empty();
  const std::string& word = arguments[0];
  std::error_code absent;
  return !word.starts_with('-') && !isCommand(word) &&
         (word.find('.') != word.npos || toPath(word).has_parent_path() ||
          std::filesystem::exists(toPath(word), absent));
}

/// CLI11 would complain of a missing option first, when the real fault is that it is misspelt.
void refuseUnknownOptions(CLI::App& program, const std::vector<std::string>& arguments) {
  const CLI::App& command = isCommand(arguments[0]) ? *program.get_subcommand(arguments[0]) : program;
  std::vector<std::string_view> names;
  for (const CLI::Option* option : command.get_options()) {
    names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
  }
  for (const std::string& argument : arguments) {
    if (argument == "--") return;
    if (!argument.starts_with("--")) continue;
    const std::string name = argument.substr(2, argument.find('=') - 2);
    if (std::ranges::find(names, name) != names.end()) continue;
    throw Refusal(tr("There is no option {}. {}", inQuotes(argument), suggestion(name, names)));
  }
}

Status parseAndRun(const std::vector<std::string>& arguments, const Terminal& terminal) {
  if (!arguments[0].starts_with('-') && !isCommand(arguments[0])) {
    throw Refusal(tr("There is no command {}. {}", inQuotes(arguments[0]), suggestion(arguments[0], commandNames)));
  }
  CLI::App program("PowerRBD: reliability block diagrams of power supplies", "powerrbd");
  // On Windows, a path that starts with / would be taken for an option.
  program.allow_windows_style_options(false);
  program.set_version_flag("--version", "PowerRBD " POWERRBD_VERSION);
  program.footer(overview);
  program.require_subcommand(1);
  Chosen chosen;
  for (const auto add : {addSolve, addExport, addImport, addEstimate, addBattery}) add(program, chosen);
  refuseUnknownOptions(program, arguments);
  try {
    program.parse(std::vector(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::ParseError& error) {
    return program.exit(error, terminal.out, terminal.errors) == 0 ? Status::Done : Status::BadInput;
  }
  return chosen(terminal);
}

Status statusOf(const std::vector<std::string>& arguments, const Terminal& terminal) try {
  const Status status = parseAndRun(arguments, terminal);
  if (!terminal.out.flush()) throw Refusal(tr("The output can't be written."));
  return status;
} catch (const Cancelled&) {
  terminal.errors << tr("Cancelled.") << '\n';
  return Status::Interrupted;
} catch (const std::bad_alloc&) {
  terminal.errors << tr("There is not enough memory for this model.") << '\n';
  return Status::BadInput;
} catch (const std::exception& error) {
  terminal.errors << printable(error.what()) << '\n';
  return Status::BadInput;
}

}  // namespace

std::optional<int> runCommand(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& errors) {
  if (asksForEditor(arguments)) return std::nullopt;
  useShippedCatalogues();
  return static_cast<int>(statusOf(arguments, {out, errors}));
}

}  // namespace rbd
