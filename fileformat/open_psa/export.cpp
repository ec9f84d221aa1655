#include <algorithm>
#include <numeric>

#include "fileformat/open_psa.h"
#include "fileformat/open_psa/system_function.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/xml/model.h"
#include "graph/lookup.h"
#include "graph/structure/synthesis.h"
#include "graph/unique_names.h"
#include "graph/words.h"

namespace rbd {
namespace {

using namespace reduction;

/// About as many as fit in a file that can be read again.
constexpr DiagramNode mostMeshNodes = 200'000;

/// The same function with only "and", "or" and k of n. A node of a decision diagram is "its low child, or its input
/// and its high child", which needs no negation because no failure ever helps.
Circuit withPlainGates(const Circuit& circuit, Effort& effort) {
  Circuit plain(circuit.variableCount());
  std::vector<GateIndex> image(circuit.size());
  std::iota(image.begin(), image.begin() + circuit.firstCompound(), 0);
  std::size_t meshNodes = 0;
  const auto spelledOut = [&](const DecisionDiagram& diagram, const std::vector<GateIndex>& inputs) {
    meshNodes += diagram.size();
    if (meshNodes > mostMeshNodes)
      throw TooLarge(tr("The mesh would make a fault tree of more than {} gates, which is too large to write.",
                        2 * mostMeshNodes));
    std::vector<GateIndex> nodes{neverGate, alwaysGate};
    for (const auto& layer : diagram.layers) {
      for (DiagramNode node = layer.begin; node < layer.end; ++node, effort.spend()) {
        const auto [low, high] = diagram.nodes[node];
        nodes.push_back(plain.either(nodes[low], plain.both(inputs[layer.input], nodes[high])));
      }
    }
    return nodes.back();
  };

  const std::vector<int> uses = circuit.uses();
  for (GateIndex gate = circuit.firstCompound(); gate <= circuit.output; ++gate, effort.spend()) {
    if (uses[gate] == 0) continue;
    std::vector<GateIndex> inputs;
    for (const GateIndex input : circuit.inputs(gate)) inputs.push_back(image[input]);
    if (circuit.kind(gate) == GateKind::Loop) {
      Circuit alone(static_cast<VariableIndex>(inputs.size()));
      std::vector<GateIndex> variables(inputs.size());
      std::iota(variables.begin(), variables.end(), Circuit::variable(0));
      alone.output = alone.copy(circuit, gate, std::move(variables));
      image[gate] = spelledOut(diagramOf(alone, effort), inputs);
    } else {
      image[gate] = circuit.kind(gate) == GateKind::Decision ? spelledOut(*circuit.diagram(gate), inputs)
                                                             : plain.copy(circuit, gate, std::move(inputs));
    }
  }
  plain.output = image[circuit.output];
  return plain;
}

/// Letters, digits and underscores, with single hyphens between them: what every tool takes.
std::string identifier(std::string_view text) {
  const auto isLetter = [](char sign) {
    return (sign >= 'a' && sign <= 'z') || (sign >= 'A' && sign <= 'Z') || sign == '_';
  };
  std::string name;
  for (const char sign : text) {
    if (isLetter(sign) || (sign >= '0' && sign <= '9')) {
      name += sign;
    } else if (!name.empty() && name.back() != '-') {
      name += '-';
    }
  }
  if (name.ends_with('-')) name.pop_back();
  return name.empty() ? "item" : isLetter(name.front()) ? name : "item-" + name;
}

pugi::xml_node addNamed(pugi::xml_node parent, const char* element, const std::string& name, std::string label = "") {
  pugi::xml_node node = parent.append_child(element);
  node.append_attribute("name") = name.c_str();
  std::ranges::replace_if(label, [](unsigned char sign) { return sign < ' '; }, ' ');
  if (!trimmed(label).empty()) node.append_child("label").text() = printable(label).c_str();
  return node;
}

/// Each gate of the circuit becomes the event that it is false.
class TreeWriter {
 public:
  TreeWriter(const Circuit& circuit, const SystemFunction& model, const char* topLabel, pugi::xml_node tree,
             pugi::xml_node data)
      : circuit_(circuit), tree_(tree), names_(circuit.size()) {
    const std::vector<int> uses = circuit.uses();
    for (VariableIndex variable = 0; variable < circuit.variableCount(); ++variable) {
      if (uses[Circuit::variable(variable)] == 0) continue;
      const auto& item = model.items[variable];
      const std::string& name = names_[Circuit::variable(variable)] = taken_.take(identifier(item.id.text()));
      addNamed(data, "define-basic-event", name, item.label == name ? "" : item.label)
          .append_child("float")
          .append_attribute("value") = toText(item.longRun.down).c_str();
    }
    const pugi::xml_node top = addNamed(tree, "define-gate", taken_.take("top"), topLabel);
    if (circuit.output <= alwaysGate) {
      names_[circuit.output] = taken_.take(circuit.output == neverGate ? "never-powered" : "never-fails");
      addNamed(data, "define-house-event", names_[circuit.output]).append_child("constant").append_attribute("value") =
          circuit.output == neverGate;
    }
    int number = 0;
    for (GateIndex gate = circuit.output - 1; gate >= circuit.firstCompound(); --gate)
      if (uses[gate] > 0) names_[gate] = taken_.take("g" + std::to_string(++number));

    if (circuit.output < circuit.firstCompound()) {
      addReference(top, circuit.output);
    } else {
      addFormula(top, circuit.output);
    }
    for (GateIndex gate = circuit.output - 1; gate >= circuit.firstCompound(); --gate)
      if (uses[gate] > 0) addFormula(addNamed(tree, "define-gate", names_[gate]), gate);
  }

 private:
  void addReference(pugi::xml_node parent, GateIndex gate) {
    const GateKind kind = circuit_.kind(gate);
    addNamed(parent,
             kind == GateKind::Constant   ? "house-event"
             : kind == GateKind::Variable ? "basic-event"
                                          : "gate",
             names_[gate]);
  }

  void addFormula(pugi::xml_node definition, GateIndex gate) {
    const GateKind kind = circuit_.kind(gate);
    const auto inputs = circuit_.inputs(gate);
    pugi::xml_node formula = definition.append_child(kind == GateKind::All   ? "or"
                                                     : kind == GateKind::Any ? "and"
                                                                             : "atleast");
    if (kind == GateKind::AtLeast)
      formula.append_attribute("min") = static_cast<int>(inputs.size()) - circuit_.need(gate) + 1;
    for (std::size_t place = 0; place < inputs.size(); ++place) {
      if (place == 0 || inputs[place] != inputs[place - 1]) {
        addReference(formula, inputs[place]);
        continue;
      }
      // Tools refuse a repeated argument, so one that votes again goes by another name.
      const std::string alias = taken_.take(names_[inputs[place]]);
      addReference(addNamed(tree_, "define-gate", alias), inputs[place]);
      addNamed(formula, "gate", alias);
    }
  }

  const Circuit& circuit_;
  pugi::xml_node tree_;
  UniqueNames taken_;
  std::vector<std::string> names_;
};

SystemFunction functionOf(const Project& project, const DiagramId& diagram, const Progress& progress) {
  try {
    return systemFunctionOf(project, diagram, progress);
  } catch (const Refusal& refusal) {
    throw Refusal(tr("No fault tree can be written for {}. {}", inQuotes(diagram.text()), refusal.what()));
  }
}

}  // namespace

std::string faultTreeText(const Project& project, const DiagramId& diagram, const Progress& progress) {
  const SystemFunction model = functionOf(project, diagram, progress);
  Effort effort(progress);
  const Circuit circuit = withPlainGates(model.circuit, effort);

  pugi::xml_document document;
  pugi::xml_node root = document.append_child("opsa-mef");
  const Diagram& drawn = *findDiagram(project, diagram);
  const pugi::xml_node tree = addNamed(root, "define-fault-tree", identifier(diagram.text()), drawn.name);
  const char* topLabel = loadsOf(drawn).size() > 1 ? "A load is down" : "The load is not powered";
  const TreeWriter writer(circuit, model, topLabel, tree, root.append_child("model-data"));
  return xmlText(document);
}

}  // namespace rbd
