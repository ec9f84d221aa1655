#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "graph/attribute_table.h"
#include "graph/checks/inspection.h"
#include "graph/lookup.h"
#include "graph/overloaded.h"
#include "graph/words.h"

namespace rbd::checks {
namespace {

// A subnormal time would turn into an infinite rate.
bool isAmount(double number) { return number == 0 || isPositive(number); }
bool isChance(Probability chance) { return chance.value >= 0 && chance.value <= 1; }

const char* faultOf(const Law& law) {
  const auto unless = [](bool sound, const char* fault) { return sound ? nullptr : fault; };
  const char* const meanFault = forTranslation("The mean must be above 0.");
  return std::visit(
      Overloaded{[&](const ByRate& given) {
                   return unless(isAmount(given.rate.perHour()), forTranslation("The rate must be 0 or more."));
                 },
                 [&](const ByReliability& given) {
                   return unless(isChance(given.reliability) && isPositive(given.over) && isAmount(*constantRate(law)),
                                 forTranslation("The reliability must be above 0 and at most 1, over a time above 0."));
                 },
                 [&](const Weibull& given) {
                   if (!isPositive(given.shape)) return forTranslation("The Weibull shape must be above 0.");
                   if (!isPositive(given.scale)) return forTranslation("The Weibull scale must be above 0.");
                   return unless(isPositive(meanHours(law)), forTranslation("The Weibull shape is too small."));
                 },
                 [&](const Lognormal& given) {
                   if (!isPositive(given.mean)) return meanFault;
                   return unless(isPositive(given.sd), forTranslation("The standard deviation must be above 0."));
                 },
                 [&](const auto& given) { return unless(isPositive(given.mean), meanFault); }},
      law);
}

/// The checks of one node. Each message takes the node's label first.
class NodeCheck {
 public:
  NodeCheck(Inspection& inspection, const Node& node) : inspection_(inspection), node_(node) {}

  void run() {
    checkRanges();
    std::visit([this](const auto& body) { check(body); }, node_.body);
  }

  void runOnPart() {
    checkRanges();
    const auto* block = node_.as<Block>();
    if (block == nullptr) return require(false, forTranslation("The part \"{}\" must be a block."));
    require(block->count >= 1, forTranslation("The count of \"{}\" must be at least 1."));
    if (const auto* ageing = node_.behaves<Ageing>()) checkLaws(*ageing);
  }

 private:
  template <class... Values>
  void require(bool holds, const char* message, const Values&... values) {
    if (!holds) inspection_.error(node_.id, tr(message, labelOf(node_), values...));
  }
  void unfinished(const char* message) { inspection_.unfinished(node_.id, tr(message, labelOf(node_))); }
  void warn(const char* message) { inspection_.warnOf(node_, message); }

  // The range of a whole number depends on the rest of its node, so each has a check of its own.
  void checkRanges() {
    const AttributeSet stated = attributesStatedBy(node_);
    for (const AttributeInfo& info : allAttributes()) {
      if (stated.has(info.attribute) && !info.holds<int>()) checkRange(info);
    }
  }

  void checkRange(const AttributeInfo& info) {
    const auto number = numberIn(*info.storage.get(node_));
    if (!number) return;
    if (info.holds<Probability>()) {
      require(isChance({*number}), forTranslation("The \"{1}\" of \"{0}\" must be from 0 to 1."), info.key);
    } else if (info.zero == AttributeInfo::Zero::Refused) {
      require(isPositive(*number), forTranslation("The \"{1}\" of \"{0}\" must be above 0."), info.key);
    } else {
      require(isAmount(*number), forTranslation("The \"{1}\" of \"{0}\" must be 0 or more."), info.key);
    }
  }

  /// The message takes the key of the first other attribute that bears on the model.
  void allowOnly(AttributeSet allowed, const char* message) {
    const AttributeSet heeded = modelAttributesOf(node_);
    for (const AttributeInfo& info : allAttributes()) {
      if (heeded.has(info.attribute) && !allowed.has(info.attribute)) return require(false, message, info.key);
    }
  }

  void check(const Junction& junction) {
    require(junction.need >= 1, forTranslation("The junction \"{}\" has a need of {}, which must be at least 1."),
            junction.need);
  }

  void check(const Load& load) {
    require(load.priority >= 1, forTranslation("The load \"{}\" has a priority of {}, which must be at least 1."),
            load.priority);
  }

  void check(const Standby& group) {
    if (group.branches.empty()) return unfinished(forTranslation("The standby group \"{}\" has no branches."));
    require(group.need >= 1 && group.need <= std::ssize(group.branches),
            forTranslation("The standby group \"{}\" has a need of {}, which must be from 1 to its number of "
                           "branches, {}."),
            group.need, group.branches.size());
    for (const Branch& branch : group.branches) {
      if (branch.blocks.empty()) unfinished(forTranslation("A branch of the standby group \"{}\" has no blocks."));
      for (const Node& block : branch.blocks) {
        if (!block.as<Block>() || block.as<Block>()->standbyFor.empty()) continue;
        inspection_.error(block.id, tr("\"{}\" is in the standby group \"{}\", which calls it, so it can't have "
                                       "\"standby-for\" too.",
                                       labelOf(block), labelOf(node_)));
      }
      require(std::ranges::all_of(branch.blocks, [](const Node& block) { return block.as<Block>() != nullptr; }),
              forTranslation("The branches of \"{}\" can hold only blocks."));
    }
  }

  void check(const StateModel& model) {
    std::unordered_set<StateId> ids;
    for (const State& state : model.states) {
      require(ids.insert(state.id).second, forTranslation("\"{}\" has two states with the id \"{}\"."),
              state.id.text());
    }
    if (model.states.empty()) {
      unfinished(forTranslation("The state model \"{}\" has no states."));
    } else if (model.start.empty()) {
      unfinished(forTranslation("The state model \"{}\" has no start state."));
    } else if (std::ranges::count(model.states, Level::Down, &State::level) == 0) {
      warn(forTranslation("The state model \"{}\" has no down state, so it never fails."));
    }
    require(model.start.empty() || ids.contains(model.start),
            forTranslation("\"{}\" starts in the state \"{}\", which doesn't exist."), model.start.text());
    for (std::size_t index = 0; index < model.transitions.size(); ++index) {
      if (auto fault = transitionFault(model.transitions[index], ids)) {
        inspection_.error(node_.id, std::move(*fault)).transition = index;
      }
    }
    warnOfDeadEnds(model);
  }

  // A down state with no way out is plainly a part that is never repaired; a working one is likelier a slip.
  void warnOfDeadEnds(const StateModel& model) {
    std::unordered_set<StateId> entered;
    std::unordered_set<StateId> left;
    for (const Transition& transition : model.transitions) {
      entered.insert(transition.to);
      left.insert(transition.from);
    }
    for (const State& state : model.states) {
      if (state.level == Level::Down || !entered.contains(state.id) || left.contains(state.id)) continue;
      inspection_.warning(node_.id, tr("No transition leaves \"{}\", so once \"{}\" is there it works for ever.",
                                       labelOfState(state), labelOf(node_)));
    }
  }

  std::optional<std::string> transitionFault(const Transition& transition, const std::unordered_set<StateId>& ids) {
    for (const StateId* end : {&transition.from, &transition.to}) {
      if (ids.contains(*end)) continue;
      return tr("A transition of \"{}\" names the state \"{}\", which doesn't exist.", labelOf(node_), end->text());
    }
    if (transition.from == transition.to) {
      return tr("A transition of \"{}\" leads from \"{}\" to itself.", labelOf(node_), transition.to.text());
    }
    if (isAmount(transition.rate.perHour())) return std::nullopt;
    return tr("The rate of each transition of \"{}\" must be 0 or more.", labelOf(node_));
  }

  void check(const Block& block) {
    require(block.count >= 1, forTranslation("The count of \"{}\" must be at least 1."));
    require(block.count < 1 || (block.needed() >= 1 && block.needed() <= block.count),
            forTranslation("\"{}\" has a need of {}, which must be from 1 to its count, {}."), block.needed(),
            block.count);
    require(!block.chargedFrom || block.hasAutonomy(), forTranslation("\"{}\" has a charger but no autonomy."));
    require(!block.autonomy || !block.autonomyPerUnit,
            forTranslation("\"{}\" has both \"autonomy\" and \"autonomy-per-unit\". Give one of them."));
    std::visit([&](const auto& behaviour) { check(block, behaviour); }, block.behaviour);
  }

  void check(const Block&, const NoData&) {
    unfinished(forTranslation("\"{}\" has no data: give it a failure rate, a mean life or a probability."));
  }

  void check(const Block&, const FixedChance& chance) {
    require(isChance(chance.failed), forTranslation("The chance that \"{}\" is failed must be from 0 to 1."));
  }

  bool checkLaw(const Law& law, std::optional<double> errorFactor, LawOf which) {
    const char* lawFault = faultOf(law);
    if (lawFault == nullptr && isErrorFactor(errorFactor.value_or(1))) return true;
    const std::string fault =
        lawFault ? tr(lawFault) : tr("Its error factor is {}, and must be 1 or more.", *errorFactor);
    const char* message = which == LawOf::Life ? forTranslation("The life of \"{}\" can't be used. {}")
                                               : forTranslation("The repair time of \"{}\" can't be used. {}");
    inspection_.error(node_.id, tr(message, labelOf(node_), fault)).law = which;
    return false;
  }

  bool checkLaws(const Ageing& ageing) {
    return checkLaw(ageing.life, ageing.lifeErrorFactor, LawOf::Life) &&
           (!ageing.repair || checkLaw(*ageing.repair, ageing.repairErrorFactor, LawOf::Repair));
  }

  void check(const Block& block, const Ageing& ageing) {
    if (!checkLaws(ageing)) return;
    const auto rate = constantRate(ageing.life);
    if (rate && block.dormantRate && block.dormantRate->perHour() > *rate * (1 + 1e-9)) {
      warn(forTranslation("\"{}\" fails faster while it waits than while it runs."));
    }
  }

  void check(const Block&, const Mirror&) {
    allowOnly({}, forTranslation("\"{}\" is a mirror: give its \"{}\" to its original."));
  }

  void check(const Block&, const SubDiagram&) {
    allowOnly({Attribute::Count, Attribute::Need, Attribute::Rating, Attribute::StandbyFor, Attribute::TransferTime,
               Attribute::Autonomy, Attribute::AutonomyPerUnit, Attribute::ChargedFrom},
              forTranslation("\"{}\" is a sub-diagram: give its \"{}\" to the blocks in it."));
  }

  Inspection& inspection_;
  const Node& node_;
};

}  // namespace

std::optional<std::string> faultOf(const Requirement& requirement) {
  const FigureInfo& info = infoOf(requirement.figure);
  if (info.measure == Measure::Table) {
    return tr("A requirement needs a figure with a single value, and \"{}\" is a table.", info.key);
  }
  if (!isAmount(requirement.target())) return tr("The target for \"{}\" must be 0 or more.", info.key);
  const bool isProbability = info.measure == Measure::NearOne || info.measure == Measure::Probability;
  if (isProbability && requirement.target() > 1) return tr("The target for \"{}\" must be from 0 to 1.", info.key);
  return std::nullopt;
}

void checkValues(Inspection& inspection) {
  const Diagram& diagram = inspection.diagram();
  if (diagram.crews.value_or(1) < 1) inspection.error({}, tr("\"{}\" needs at least one crew.", labelOf(diagram)));
  for (const Requirement& requirement : diagram.requirements) {
    if (auto fault = faultOf(requirement)) inspection.error({}, std::move(*fault));
  }
  for (const auto& entry : inspection.entries()) {
    if (entry.node != nullptr) NodeCheck(inspection, *entry.node).run();
  }
  NodeCheck(inspection, diagram.out).run();
}

void checkPartValues(Inspection& inspection) {
  for (const Node& part : inspection.diagram().nodes) NodeCheck(inspection, part).runOnPart();
}

bool isPositive(double number) { return number > 0 && std::isnormal(number); }
bool isPositive(Duration time) { return isPositive(time.hours()); }
bool isErrorFactor(double factor) { return factor >= 1 && std::isfinite(factor); }

}  // namespace rbd::checks
