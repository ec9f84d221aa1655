#include "fileformat/open_psa/logic.h"

#include <algorithm>
#include <array>

#include "fileformat/text.h"
#include "fileformat/xml/model.h"
#include "graph/words.h"

namespace rbd::open_psa {
namespace {

using namespace reduction;
using Kind = Definition::Kind;

constexpr std::array<std::string_view, 15> formulaNames{"event", "gate", "basic-event", "house-event", "constant",
                                                        "and",   "or",   "atleast",     "cardinality", "not",
                                                        "nand",  "nor",  "xor",         "imply",       "iff"};

bool isReference(std::string_view name) { return std::ranges::count(std::span(formulaNames).first(4), name) > 0; }

GateIndex constantGate(bool occurred) { return occurred ? neverGate : alwaysGate; }

/// A formula whose arguments are being read.
struct Pending {
  XmlElement formula;
  const Definition* gate;
  std::vector<XmlElement> arguments;
  std::vector<GateIndex> inputs;

  /// Whether it stands for the whole definition, with the body as its only argument.
  bool isDefinition() const { return formula.node() == gate->element.node(); }

  [[noreturn]] void refuseNegation() const {
    formula.refuse(
        tr("Gate {} uses \"{}\", which a block diagram can't express: there, a failure never restores the supply.",
           inQuotes(gate->name), formula.name()));
  }

  /// Only what house events have settled can be negated.
  GateIndex negated(GateIndex input) const {
    if (input > alwaysGate) refuseNegation();
    return input == neverGate ? alwaysGate : neverGate;
  }

  GateIndex joined(Circuit& circuit) const {
    const std::string_view name = formula.name();
    const int count = static_cast<int>(inputs.size());
    // At least `least` inputs have occurred unless more than count − least are still true.
    const auto failed = [&](int least) { return circuit.atLeast(count - std::min(least, count + 1) + 1, inputs); };
    if (count == 0 || (name == "not" && count != 1) || (name == "imply" && count != 2))
      formula.refuse(tr("<{}> in gate {} has the wrong number of arguments.", name, inQuotes(gate->name)));
    if (name == "or") return failed(1);
    if (name == "and") return failed(count);
    if (name == "not" || name == "nor") return negated(failed(1));
    if (name == "nand") return negated(failed(count));
    if (name == "imply") return circuit.both(negated(inputs[0]), inputs[1]);
    if (name == "xor" || name == "iff") {
      if (std::ranges::max(inputs) > alwaysGate) refuseNegation();
      return constantGate(name == "xor" ? std::ranges::count(inputs, neverGate) % 2 == 1
                                        : std::ranges::count(inputs, alwaysGate) % 2 == 0);
    }
    const int least = formula.required("min", parseWhole);
    if (least > count)
      formula.refuse(tr("Gate {} needs {} of its arguments, but has only {}.", inQuotes(gate->name), least, count));
    if (name == "atleast") return failed(least);
    return circuit.either(failed(least), negated(failed(std::min(formula.required("max", parseWhole), count) + 1)));
  }
};

/// Checks the names in all formulas, and lists the basic events that they use.
std::vector<const Definition*> basicEventsUsed(Definitions& definitions, std::vector<bool>& isUsed) {
  std::vector<const Definition*> events;
  const std::size_t defined = definitions.all().size();
  for (std::size_t index = 0; index < defined; ++index) {
    const Definition& gate = definitions.all()[index];
    if (gate.kind != Kind::Gate) continue;
    for (std::vector<XmlElement> unread{*gate.body}; !unread.empty();) {
      const XmlElement formula = unread.back();
      unread.pop_back();
      const std::string_view name = formula.name();
      if (std::ranges::count(formulaNames, name) == 0)
        formula.refuse(tr("Gate {} holds {}, which is no formula. {}", inQuotes(gate.name), inQuotes(name),
                          suggestion(name, formulaNames)));
      if (isReference(name)) {
        const Definition& event = definitions.event(formula, gate);
        isUsed.resize(definitions.all().size());
        if (!isUsed[event.index] && event.kind == Kind::BasicEvent) events.push_back(&event);
        isUsed[event.index] = true;
        continue;
      }
      if (name == "atleast") formula.allowAttributes({"min"});
      if (name == "and" || name == "or") formula.allowAttributes({});
      const std::vector<XmlElement> arguments = argumentsOf(formula);
      unread.insert(unread.end(), arguments.rbegin(), arguments.rend());
    }
  }
  return events;
}

class Reader {
 public:
  Reader(Definitions& definitions, const std::vector<const Definition*>& basicEvents)
      : logic{Circuit(static_cast<VariableIndex>(basicEvents.size())), {nullptr, nullptr}},
        definitions_(definitions),
        gates_(definitions.all().size(), unread) {
    for (const Definition* event : basicEvents) {
      gates_[event->index] = static_cast<GateIndex>(logic.origins.size());
      logic.origins.push_back(event);
    }
  }

  GateIndex gateOf(const Definition& top) {
    if (gates_[top.index] == unread) open(top);
    while (!pending_.empty()) {
      const Pending& current = pending_.back();
      if (current.inputs.size() < current.arguments.size()) {
        readNextArgument();
      } else {
        close();
      }
    }
    return gates_[top.index];
  }

  Logic logic;

 private:
  static constexpr GateIndex unread = -1;
  static constexpr GateIndex beingRead = -2;

  void open(const Definition& gate) {
    gates_[gate.index] = beingRead;
    pending_.push_back({gate.element, &gate, {*gate.body}, {}});
  }

  void close() {
    const Pending done = std::move(pending_.back());
    pending_.pop_back();
    const GateIndex gate = done.isDefinition() ? done.inputs[0] : done.joined(logic.circuit);
    if (done.isDefinition()) gates_[done.gate->index] = gate;
    logic.origins.resize(logic.circuit.size(), done.gate);
    if (!pending_.empty()) pending_.back().inputs.push_back(gate);
  }

  void readNextArgument() {
    Pending& current = pending_.back();
    const XmlElement argument = current.arguments[current.inputs.size()];
    if (argument.name() == "constant") {
      current.inputs.push_back(constantGate(truthOf(argument)));
    } else if (!isReference(argument.name())) {
      pending_.push_back({argument, current.gate, argumentsOf(argument), {}});
    } else if (const Definition& event = definitions_.event(argument, *current.gate); event.kind == Kind::HouseEvent) {
      logic.usesHouseEvents = true;
      current.inputs.push_back(constantGate(event.body && truthOf(*event.body)));
    } else if (gates_[event.index] == beingRead) {
      argument.refuse(
          tr("Gate {} depends on itself, through gate {}.", inQuotes(event.name), inQuotes(current.gate->name)));
    } else if (gates_[event.index] == unread) {
      open(event);
    } else {
      current.inputs.push_back(gates_[event.index]);
    }
  }

  Definitions& definitions_;
  std::vector<GateIndex> gates_;
  std::vector<Pending> pending_;
};

}  // namespace

Logic logicOf(Definitions& definitions) {
  std::vector<bool> isUsed(definitions.all().size());
  const std::vector<const Definition*> basicEvents = basicEventsUsed(definitions, isUsed);
  Reader reader(definitions, basicEvents);
  for (const Definition& definition : definitions.all()) {
    if (definition.kind != Kind::Gate) continue;
    const GateIndex gate = reader.gateOf(definition);
    if (!isUsed[definition.index]) reader.logic.tops.push_back({&definition, gate});
  }
  return std::move(reader.logic);
}

}  // namespace rbd::open_psa
