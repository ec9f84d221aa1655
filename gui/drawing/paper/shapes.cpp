#include "gui/drawing/paper/shapes.h"

#include <unordered_map>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/drawing/sub_diagrams.h"

namespace rbd::paper {
namespace {

constexpr double terminalDiameter = 12;
constexpr double dotDiameter = 8;
constexpr double voteDiameter = 40;
constexpr double branchPitch = 110;
constexpr double columnPitch = blockWidth + 20;

template <class Quantity>
std::string typedOr(Quantity quantity, const std::string& rounded) {
  constexpr std::size_t longest = 9;
  std::string typed = toText(quantity);
  return typed.size() <= longest ? typed : rounded;
}

std::string spanText(Duration span) {
  return span.unit == TimeUnit::Bare ? hoursText(span.hours()) : typedOr(span, hoursText(span.hours()));
}

std::string lifeText(const Law& life) {
  if (const auto* typed = std::get_if<ByRate>(&life)) {
    const Rate rate = typed->rate;
    if (rate.unit != RateUnit::Bare && rate.unit != RateUnit::PerHour) return typedOr(rate, rateText(rate.perHour()));
  }
  if (const auto* weibull = std::get_if<Weibull>(&life)) {
    return "β " + numberText(weibull->shape) + ", η " + spanText(weibull->scale);
  }
  if (const auto rate = constantRate(life)) return rateText(*rate);
  return tr("life {}", hoursText(meanHours(life)));
}

std::string ageingText(const Ageing& ageing) {
  return lifeText(ageing.life) + " · " + (ageing.repair ? hoursText(meanHours(*ageing.repair)) : tr("no repair"));
}

std::string causeTag(std::size_t index) { return tr("CC{}", index + 1); }

/// Cold if nothing fails while it waits, hot if everything does at its full rate.
std::string warmthOf(const Project& project, const Standby& group) {
  bool cold = true;
  bool hot = true;
  const auto consider = [&](const Node& node) {
    const auto* ageing = node.behaves<Ageing>();
    if (!ageing) return;
    constexpr double rounding = 1e-9;
    const double dormant = node.as<Block>()->dormantRate.value_or(Rate{}).perHour();
    const auto full = constantRate(ageing->life);
    cold = cold && dormant == 0;
    hot = hot && full && dormant >= *full * (1 - rounding);
  };
  for (std::size_t branch = std::max(group.need, 0); branch < group.branches.size(); ++branch) {
    for (const Node& node : group.branches[branch].blocks) {
      consider(node);
      if (const auto* sub = node.behaves<SubDiagram>()) {
        for (const Diagram* inner : diagramsWithin(project, sub->diagram)) forEachNode(*inner, consider);
      }
    }
  }
  return cold ? tr("Standby · cold") : hot ? tr("Standby · hot") : tr("Standby · warm");
}

Shape outlined(const NodeId& id, ShapeKind kind, double width, double height) {
  return {.id = id,
          .kind = kind,
          .box = Rect::around({}, width, height),
          .inPort = {-width / 2, 0},
          .outPort = {width / 2, 0}};
}

Shape pointShape(const NodeId& id, ShapeKind kind, double diameter, std::string name) {
  return {.id = id, .kind = kind, .box = Rect::around({}, diameter, diameter), .name = std::move(name)};
}

class ShapeMaker {
 public:
  ShapeMaker(const Project& project, const Diagram& diagram) : project_(project) {
    forEachNode(diagram, [&](const Node& node) { facts_[node.id].node = &node; });
    for (const Link& link : diagram.links) {
      Facts& from = facts_[link.from];
      Facts& to = facts_[link.to];
      from.linked = to.linked = true;
      to.inputs.push_back(&from);
      if (link.bothWays) from.inputs.push_back(&to);
    }
    for (std::size_t cause = 0; cause < diagram.commonCauses.size(); ++cause) {
      for (const NodeId& member : diagram.commonCauses[cause].members) {
        std::string& causes = facts_[member].causes;
        causes += (causes.empty() ? "" : " ") + causeTag(cause);
      }
    }
  }

  void add(const Node& node, std::vector<Shape>& shapes) {
    const std::size_t index = shapes.size();
    if (const auto* group = node.as<Standby>()) {
      addGroup(node, *group, shapes);
    } else if (const auto* junction = node.as<Junction>()) {
      shapes.push_back(junctionShape(node, *junction));
    } else {
      shapes.push_back(blockShape(node));
    }
    shapes[index].loose = !facts_[node.id].linked;
  }

 private:
  struct Facts {
    const Node* node = nullptr;
    bool linked = false;
    std::vector<const Facts*> inputs;
    std::string causes;
  };

  Shape junctionShape(const Node& node, const Junction& junction) {
    if (junction.need <= 1) return pointShape(node.id, ShapeKind::Junction, dotDiameter, node.name);
    auto& inputs = facts_[node.id].inputs;
    std::ranges::sort(inputs);
    const auto distinct = std::unique(inputs.begin(), inputs.end()) - inputs.begin();
    Shape shape = outlined(node.id, ShapeKind::Junction, voteDiameter, voteDiameter);
    shape.name = node.name;
    shape.data = std::to_string(junction.need) + "/" + std::to_string(distinct);
    return shape;
  }

  const Node& originalOf(const Node& node) {
    constexpr int longestChain = 100;
    const Node* shown = &node;
    for (int step = 0; step < longestChain && shown->behaves<Mirror>(); ++step) {
      const Node* next = facts_[shown->behaves<Mirror>()->original].node;
      if (!next) break;
      shown = next;
    }
    return *shown;
  }

  void describe(const Block& block, Shape& shape) const {
    std::visit(Overloaded{[&](const NoData&) { shape.data = tr("no data"); },
                          [&](const Ageing& ageing) { shape.data = ageingText(ageing); },
                          [&](const FixedChance& chance) { shape.data = "q = " + numberText(chance.failed.value); },
                          [](const Mirror&) {},
                          [&](const SubDiagram& sub) {
                            const Diagram* inner = findDiagram(project_, sub.diagram);
                            shape.isSubDiagram = true;
                            if (shape.symbol.empty()) shape.symbol = "sub-diagram";
                            shape.data = inner ? labelOf(*inner) : sub.diagram.text();
                            if (shape.data == shape.name) shape.data = tr("sub-diagram");
                          }},
               block.behaviour);
    if (block.count > 1) {
      shape.tags.push_back({Tag::Kind::Count, block.needed() < block.count ? tr("{} of {}", block.needed(), block.count)
                                                                           : "× " + std::to_string(block.count)});
    }
    if (block.autonomy) shape.tags.push_back({Tag::Kind::Autonomy, tr("lasts {}", spanText(*block.autonomy))});
    if (block.testInterval) shape.tags.push_back({Tag::Kind::Test, tr("test {}", spanText(*block.testInterval))});
  }

  Shape blockShape(const Node& node) {
    const Node& shown = originalOf(node);
    Shape shape = outlined(node.id, ShapeKind::Block, blockWidth, blockHeight);
    shape.name = labelOf(shown);
    shape.symbol = shown.type.empty() ? node.type : shown.type;
    if (const auto* block = shown.as<Block>()) describe(*block, shape);
    if (const auto* group = shown.as<Standby>()) shape.data = warmthOf(project_, *group);
    if (const auto* model = shown.as<StateModel>()) {
      if (shape.symbol.empty()) shape.symbol = "states";
      shape.data = trCount("{} state", "{} states", std::ssize(model->states));
    }
    if (const std::string& causes = facts_[shown.id].causes; !causes.empty()) {
      shape.tags.push_back({Tag::Kind::Cause, causes});
    }
    if (node.behaves<Mirror>()) {
      shape.original = shown.id;
      shape.tags.insert(shape.tags.begin(), {Tag::Kind::Mirror, tr("mirror")});
    }
    return shape;
  }

  void addGroup(const Node& node, const Standby& group, std::vector<Shape>& shapes) {
    double columns = 1;
    for (const Branch& branch : group.branches) columns = std::max(columns, static_cast<double>(branch.blocks.size()));
    const double rows = std::max(1.0, static_cast<double>(group.branches.size()));
    constexpr double roomForWords = 40;
    const double width = groupInlet + columns * columnPitch + gridStep + groupOutlet;
    // An even number of grid steps, so that its edges lie on the grid when its centre does.
    const double height = std::ceil((rows * branchPitch + roomForWords) / (2 * gridStep)) * 2 * gridStep;
    Shape frame = outlined(node.id, ShapeKind::Group, width, height);
    frame.name = node.name;
    frame.data = warmthOf(project_, group);
    frame.running = group.need;
    if (group.need > 1) frame.tags.push_back({Tag::Kind::Count, tr("{} of {}", group.need, group.branches.size())});
    const std::size_t index = shapes.size();
    shapes.push_back(std::move(frame));
    double y = -(rows - 1) * branchPitch / 2;
    for (const Branch& branch : group.branches) {
      shapes[index].branches.push_back(y);
      double x = (groupInlet - groupOutlet - (static_cast<double>(branch.blocks.size()) - 1) * columnPitch) / 2;
      for (const Node& block : branch.blocks) {
        shapes.push_back(blockShape(block));
        shapes.back().group = node.id;
        shapes.back().moveBy({x, y});
        x += columnPitch;
      }
      y += branchPitch;
    }
  }

  const Project& project_;
  std::unordered_map<NodeId, Facts> facts_;
};

}  // namespace

std::vector<Shape> shapesOf(const Project& project, const Diagram& diagram) {
  std::vector<Shape> shapes{pointShape(inId, ShapeKind::Terminal, terminalDiameter, tr("in")),
                            pointShape(outId, ShapeKind::Terminal, terminalDiameter, tr("load"))};
  shapes.reserve(diagram.nodes.size() + 2);
  ShapeMaker maker(project, diagram);
  for (const Node& node : diagram.nodes) maker.add(node, shapes);
  return shapes;
}

void moveShape(std::vector<Shape>& shapes, std::size_t index, Point shift) {
  do {
    shapes[index++].moveBy(shift);
  } while (index < shapes.size() && shapes[index].group);
}

std::vector<std::string> legendOf(const Diagram& diagram) {
  std::vector<std::string> lines;
  lines.reserve(diagram.commonCauses.size());
  for (const CommonCause& cause : diagram.commonCauses) {
    lines.push_back(tr("{}: common cause “{}”, β = {}", causeTag(lines.size()),
                       cause.name.empty() ? cause.id.text() : cause.name, numberText(cause.beta.value)));
  }
  return lines;
}

}  // namespace rbd::paper
