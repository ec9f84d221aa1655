#include "gui/drawing/paper/shapes.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "fileformat/figure_text.h"
#include "fileformat/quantity_text.h"
#include "fileformat/shown_text.h"
#include "graph/edits/equipment.h"
#include "graph/language.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/words.h"
#include "gui/drawing/paper/tags.h"
#include "gui/drawing/rate_unit.h"
#include "gui/drawing/sub_diagrams.h"

namespace rbd::paper {
namespace {

constexpr double terminalDiameter = 12;
constexpr double dotDiameter = 8;
constexpr double loadWidth = 120;
constexpr double branchPitch = 110;
constexpr double columnPitch = blockWidth + 20;

template <class Quantity>
std::string typedOr(Quantity quantity, const std::string& rounded) {
  constexpr std::size_t longest = 9;
  return toText(quantity).size() <= longest ? shownText(quantity) : rounded;
}

std::string spanText(Duration span) {
  return span.unit == TimeUnit::Bare ? hoursText(span.hours()) : typedOr(span, hoursText(span.hours()));
}

std::string lifeText(const Law& life, std::optional<RateUnit> unit) {
  if (const auto rate = constantRate(life); rate && unit) return rateText(*rate, *unit);
  if (const auto* typed = std::get_if<ByRate>(&life)) {
    const Rate rate = typed->rate;
    if (rate.unit != RateUnit::Bare && rate.unit != RateUnit::PerHour) return typedOr(rate, rateText(rate.perHour()));
  }
  if (const auto* weibull = std::get_if<Weibull>(&life)) {
    return "β " + numberText(weibull->shape) + (decimalMark() == ',' ? "; η " : ", η ") + spanText(weibull->scale);
  }
  if (const auto rate = constantRate(life)) return rateText(*rate);
  return tr("life {}", hoursText(meanHours(life)));
}

std::string ageingText(const Ageing& ageing, std::optional<RateUnit> unit) {
  return lifeText(ageing.life, unit) + " · " + (ageing.repair ? hoursText(meanHours(*ageing.repair)) : tr("no repair"));
}

std::string powerText(Power power) { return typedOr(power, withUnit(numberText(power.kilowatts()), "kW")); }

/// "3 × 400 kW", "2 of 3". A rated block's need is left out while the demand decides it.
std::string sizeText(const Block& block) {
  const std::string count = std::to_string(block.count);
  const std::string some = tr("{} of {}", block.needed(), block.count);
  if (!block.rating)
    return block.needed() < block.count && (block.need || !block.autonomyPerUnit) ? some : "× " + count;
  const std::string rating = powerText(*block.rating);
  return block.count == 1 ? rating : (block.needed() > 1 ? some : count) + " × " + rating;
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

/// Its inputs end one below the other on the left of its box, and fan in to the circle. Too many share one wire.
Shape voteShape(const NodeId& id, int inputs) {
  constexpr int mostApart = 12;
  if (inputs < 2 || inputs > mostApart) return outlined(id, ShapeKind::Junction, voteDiameter, voteDiameter);
  const double pitch = (inputs < 4 ? 6 - inputs : 2) * gridStep;
  const double spread = (inputs - 1) * pitch;
  Shape shape =
      outlined(id, ShapeKind::Junction, voteDiameter + (inputs > 5 ? 6 : 2) * gridStep, spread + 2 * gridStep);
  for (int input = 0; input < inputs; ++input) shape.branches.push_back(input * pitch - spread / 2);
  return shape;
}

Shape loadShape(const Node& node) {
  const Load& load = *node.as<Load>();
  Shape shape = outlined(node.id, ShapeKind::Load, loadWidth, blockHeight);
  shape.name = node.id == outId && node.name.empty() ? tr("Load") : labelOf(node);
  if (load.demand) shape.data = powerText(*load.demand);
  if (load.priority != 1) shape.data += (shape.data.empty() ? "" : " · ") + tr("priority {}", load.priority);
  if (load.rideThrough && load.rideThrough->amount > 0) {
    shape.tags.push_back({Tag::Kind::Autonomy, tr("rides through {}", spanText(*load.rideThrough))});
  }
  return shape;
}

class ShapeMaker {
 public:
  ShapeMaker(const Project& project, const Diagram& diagram) : project_(project) {
    facts_.reserve(diagram.nodes.size() + 2);
    forEachNode(diagram, [&](const Node& node) { facts_[node.id].node = &node; });
    for (const Link& link : diagram.links) {
      Facts& from = facts_[link.from];
      Facts& to = facts_[link.to];
      from.linked = to.linked = true;
      to.addInput(from);
      if (!link.bothWays) continue;
      from.addInput(to);
      from.isTied = to.isTied = true;
    }
    for (std::size_t cause = 0; cause < diagram.commonCauses.size(); ++cause) {
      for (const NodeId& member : diagram.commonCauses[cause].members) {
        std::string& causes = facts_[member].causes;
        causes += (causes.empty() ? "" : " ") + causeTag(cause);
      }
    }
    for (const PlannedWork& work : diagram.plannedWork) {
      for (const NodeId& member : work.members) {
        std::optional<Duration>& every = facts_[member].workEvery;
        if (!every || work.every.hours() < every->hours()) every = work.every;
      }
    }
  }

  void add(const Node& node, std::vector<Shape>& shapes) {
    const std::size_t index = shapes.size();
    if (const auto* group = node.as<Standby>()) {
      addGroup(node, *group, shapes);
    } else if (const auto* junction = node.as<Junction>()) {
      shapes.push_back(junctionShape(node, *junction));
    } else if (node.as<Load>()) {
      shapes.push_back(loadShape(node));
    } else {
      shapes.push_back(blockShape(node));
    }
    shapes[index].loose = !facts_[node.id].linked;
  }

 private:
  struct Facts {
    const Node* node = nullptr;
    bool linked = false;
    bool isTied = false;
    std::vector<const Facts*> inputs;
    std::string causes;
    std::optional<Duration> workEvery;

    /// Only a vote counts them.
    void addInput(const Facts& source) {
      if (node && node->as<Junction>() && node->as<Junction>()->need > 1) inputs.push_back(&source);
    }
  };

  Shape junctionShape(const Node& node, const Junction& junction) {
    if (junction.need <= 1) return pointShape(node.id, ShapeKind::Junction, dotDiameter, node.name);
    auto& inputs = facts_[node.id].inputs;
    std::ranges::sort(inputs);
    const auto distinct = std::unique(inputs.begin(), inputs.end()) - inputs.begin();
    Shape shape = voteShape(node.id, facts_[node.id].isTied ? 0 : static_cast<int>(distinct));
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

  /// A large diagram has many blocks of few kinds, and rounding their numbers for print takes long.
  const std::string& textOf(const Ageing& ageing) {
    constexpr std::size_t mostKept = 32;
    const auto known = std::ranges::find_if(texts_, [&](const auto& each) { return *each.first == ageing; });
    if (known != texts_.end()) return known->second;
    if (texts_.size() == mostKept) texts_.clear();
    return texts_.emplace_back(&ageing, ageingText(ageing, project_.page.rateUnit)).second;
  }

  void describe(const Block& block, Shape& shape) {
    std::visit(Overloaded{[&](const NoData&) { shape.data = tr("no data"); },
                          [&](const Ageing& ageing) { shape.data = textOf(ageing); },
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
    shape.count = block.count;
    shape.isNormallyOpen = !block.standbyFor.empty();
    addTags(block, shape);
  }

  void addTags(const Block& block, Shape& shape) {
    const auto add = [&](Tag::Kind kind, std::string text) { shape.tags.push_back({kind, std::move(text)}); };
    if (block.count > 1 || block.rating) add(block.rating ? Tag::Kind::Rating : Tag::Kind::Count, sizeText(block));
    if (shape.isNormallyOpen) add(Tag::Kind::Watch, watchText(block));
    if (block.transferTime && block.transferTime->amount > 0) {
      add(Tag::Kind::Transfer, tr("after {}", spanText(*block.transferTime)));
    }
    if (block.autonomy) {
      const std::string span = spanText(*block.autonomy);
      add(Tag::Kind::Autonomy, shape.burnsFuel ? tr("fuel {}", span) : tr("lasts {}", span));
    }
    if (block.autonomyPerUnit) add(Tag::Kind::Autonomy, tr("{} each", spanText(*block.autonomyPerUnit)));
    if (block.testInterval) add(Tag::Kind::Test, tr("test every {}", spanText(*block.testInterval)));
  }

  std::string watchText(const Block& block) {
    const NodeId& first = block.standbyFor.front();
    const Node* watched = facts_[first].node;
    const std::string others = block.standbyFor.size() > 1 ? " +" + std::to_string(block.standbyFor.size() - 1) : "";
    return tr("for {}", (watched ? labelOf(*watched) : first.text()) + others);
  }

  static void addWorkTag(const Facts& facts, Shape& shape) {
    if (const auto& every = facts.workEvery)
      shape.tags.push_back({Tag::Kind::Work, tr("work every {}", spanText(*every))});
  }

  Shape blockShape(const Node& node) {
    const Node& shown = originalOf(node);
    Shape shape = outlined(node.id, ShapeKind::Block, blockWidth, blockHeight);
    shape.name = labelOf(shown);
    shape.symbol = shown.type.empty() ? node.type : shown.type;
    shape.burnsFuel = burnsFuel(shown);
    if (const auto* block = shown.as<Block>()) describe(*block, shape);
    if (const auto* group = shown.as<Standby>()) shape.data = warmthOf(project_, *group);
    if (const auto* model = shown.as<StateModel>()) {
      if (shape.symbol.empty()) shape.symbol = "states";
      shape.data = trCount("{} state", "{} states", std::ssize(model->states));
    }
    const Facts& facts = facts_[shown.id];
    if (const std::string& causes = facts.causes; !causes.empty()) {
      shape.tags.push_back({Tag::Kind::Cause, causes});
    }
    addWorkTag(facts, shape);
    if (node.behaves<Mirror>()) {
      shape.original = shown.id;
      shape.tags.insert(shape.tags.begin(), {Tag::Kind::Mirror, tr("mirror")});
    }
    return shape;
  }

  void addGroup(const Node& node, const Standby& group, std::vector<Shape>& shapes) {
    double columns = 1;
    double pitch = branchPitch;
    std::vector<Shape> blocks;
    for (const Branch& branch : group.branches) {
      columns = std::max(columns, static_cast<double>(branch.blocks.size()));
      for (const Node& block : branch.blocks) {
        blocks.push_back(blockShape(block));
        const double hanging = boxWithTags(blocks.back()).bottom() - blocks.back().box.bottom();
        if (hanging > 0) pitch = std::max(pitch, branchPitch + 2 * extraRoomForTags(blocks.back()) + gridStep);
      }
    }
    const double rows = std::max(1.0, static_cast<double>(group.branches.size()));
    const double roomForWords = pitch > branchPitch && !node.name.empty() ? 60 : 40;
    const double width = groupInlet + columns * columnPitch + gridStep + groupOutlet;
    // An even number of grid steps, so that its edges lie on the grid when its centre does.
    const double height = std::ceil((rows * pitch + roomForWords) / (2 * gridStep)) * 2 * gridStep;
    Shape frame = outlined(node.id, ShapeKind::Group, width, height);
    frame.name = node.name;
    frame.data = warmthOf(project_, group);
    frame.running = group.need;
    if (group.need > 1) frame.tags.push_back({Tag::Kind::Count, tr("{} of {}", group.need, group.branches.size())});
    addWorkTag(facts_[node.id], frame);
    const std::size_t index = shapes.size();
    shapes.push_back(std::move(frame));
    double y = -(rows - 1) * pitch / 2;
    auto next = blocks.begin();
    for (const Branch& branch : group.branches) {
      shapes[index].branches.push_back(y);
      shapes[index].branchHeads.push_back(branch.blocks.empty() ? NodeId() : branch.blocks.front().id);
      double x = (groupInlet - groupOutlet - (static_cast<double>(branch.blocks.size()) - 1) * columnPitch) / 2;
      for (std::size_t left = branch.blocks.size(); left > 0; --left) {
        shapes.push_back(std::move(*next++));
        shapes.back().group = node.id;
        shapes.back().moveBy({x, y});
        x += columnPitch;
      }
      y += pitch;
    }
  }

  const Project& project_;
  std::unordered_map<NodeId, Facts> facts_;
  std::vector<std::pair<const Ageing*, std::string>> texts_;
};

}  // namespace

std::vector<Shape> shapesOf(const Project& project, const Diagram& diagram) {
  std::vector<Shape> shapes{pointShape(inId, ShapeKind::Terminal, terminalDiameter, tr("in"))};
  shapes.reserve(diagram.nodes.size() + 2);
  const std::vector<const Node*> loads = loadsOf(diagram);
  const auto leavesOut = [](const Link& link) { return link.from == outId; };
  if (loads.front()->id == outId || std::ranges::any_of(diagram.links, leavesOut)) {
    Shape out = loadShape(diagram.out);
    const bool isPlain = loads.size() == 1 && loads.front()->id == outId && diagram.out.name.empty() &&
                         out.data.empty() && out.tags.empty();
    shapes.push_back(isPlain ? pointShape(outId, ShapeKind::Terminal, terminalDiameter, tr("load")) : std::move(out));
  }
  ShapeMaker maker(project, diagram);
  for (const Node& node : diagram.nodes) maker.add(node, shapes);
  return shapes;
}

bool isBattery(const Shape& shape) {
  if (shape.kind != ShapeKind::Block || shape.burnsFuel) return false;
  return shape.symbol == "battery" || std::ranges::count(shape.tags, Tag::Kind::Autonomy, &Tag::kind) > 0;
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
