#include <algorithm>
#include <limits>
#include <unordered_set>

#include "graph/attribute_table.h"
#include "graph/checks/inspection.h"
#include "graph/checks/nesting.h"
#include "graph/lookup.h"
#include "graph/words.h"

namespace rbd::checks {
namespace {

// Results name the items of a sub-diagram `id/inner`, and like units `id#1`.
void checkItemName(Inspection& inspection, const NodeId& id) {
  const std::string_view text = id.text();
  for (auto mark = text.find_first_of("/#"); mark != text.npos; mark = text.find_first_of("/#", mark + 1)) {
    const int number = inspection.numberOf(text.substr(0, mark));
    const Node* owner = number == none ? nullptr : inspection.entries()[number].node;
    if (owner == nullptr || !owner->as<Block>()) continue;
    if (text[mark] == '/' ? owner->behaves<SubDiagram>() != nullptr : owner->as<Block>()->count > 1) {
      inspection.error(id, tr("The id \"{}\" reads as the name of an item of \"{}\". Choose one without \"{}\".", text,
                              owner->id.text(), text[mark]));
      return;
    }
  }
}

void checkLinks(Inspection& inspection) {
  const auto& links = inspection.diagram().links;
  for (std::size_t index = 0; index < links.size(); ++index) {
    for (const NodeId* end : {&links[index].from, &links[index].to}) {
      const int number = inspection.numberOf(*end);
      if (number == none) {
        inspection.error({}, tr("A link ends at \"{}\", which doesn't exist.", end->text())).link = index;
      } else if (const int group = inspection.entries()[number].group; group != none) {
        inspection
            .error(*end, tr("A link ends at \"{}\", inside a standby group. Link the group \"{}\" instead.",
                            end->text(), inspection.entries()[group].node->id.text()))
            .link = index;
      } else if (const Node* load = inspection.entries()[number].node;
                 load && load->as<Load>() && (end == &links[index].from || links[index].bothWays)) {
        const NodeId& other = end == &links[index].from ? links[index].to : links[index].from;
        const char* message =
            links[index].bothWays
                ? forTranslation("The load \"{}\" feeds nothing, so its link with \"{}\" can't go both ways.")
                : forTranslation(
                      "The load \"{}\" can't feed \"{}\": a load feeds nothing. Start the link at what feeds the "
                      "load.");
        inspection.error(*end, tr(message, labelOf(*load), other.text())).link = index;
      }
    }
  }
}

void checkNodeReferences(Inspection& inspection, const Node& node) {
  if (const auto* mirror = node.behaves<Mirror>()) {
    const Node* original = inspection.find(mirror->original);
    if (original == nullptr || original->as<Junction>() || original->as<Load>()) {
      inspection.error(node.id, tr("\"{}\" mirrors \"{}\", but this diagram has no such block, standby group or state "
                                   "model.",
                                   labelOf(node), mirror->original.text()));
    }
  }
  const AttributeSet stated = attributesStatedBy(node);
  for (const AttributeInfo& info : allAttributes()) {
    if (!stated.has(info.attribute) || !info.namesNodes()) continue;
    for (const NodeId& id : nodesNamedBy(node, info.attribute)) {
      if (inspection.numberOf(id) == none) {
        inspection.error(
            node.id, tr("The \"{}\" of \"{}\" names \"{}\", which doesn't exist.", info.key, labelOf(node), id.text()));
      } else if (id == node.id) {
        inspection.error(node.id, tr("The \"{}\" of \"{}\" can't name the block itself.", info.key, labelOf(node)));
      }
    }
  }
}

// Each drawing would pass the whole rating, as if there were two.
void checkRatedMirrors(Inspection& inspection, Nesting& nesting) {
  std::unordered_map<const Node*, bool> isRated;
  for (const auto& entry : inspection.entries()) {
    const auto* mirror = entry.node ? entry.node->behaves<Mirror>() : nullptr;
    const Node* original = mirror ? inspection.find(mirror->original) : nullptr;
    if (original == nullptr) continue;
    const auto [known, isNew] = isRated.try_emplace(original);
    if (isNew) known->second = nesting.holdsRating(*original);
    if (!known->second) continue;
    inspection.error(entry.node->id,
                     tr("\"{}\" can't mirror \"{}\", which has or holds a rating. Draw it once, and wire "
                        "it to each use.",
                        labelOf(*entry.node), labelOf(*original)));
  }
}

/// A mirror waits for its original, and a group for its blocks. What never stops waiting rests on a circle.
void checkMirrorCircles(Inspection& inspection) {
  const auto& entries = inspection.entries();
  const int size = static_cast<int>(entries.size());
  std::vector<int> waitsFor(size);
  std::unordered_multimap<int, int> mirrorsOf;
  for (int number = Inspection::firstNode; number < size; ++number) {
    if (entries[number].group != none) ++waitsFor[entries[number].group];
    const auto* mirror = entries[number].node->behaves<Mirror>();
    if (const int original = mirror ? inspection.numberOf(mirror->original) : none; original != none) {
      ++waitsFor[number];
      mirrorsOf.emplace(original, number);
    }
  }
  if (mirrorsOf.empty()) return;
  std::vector<int> settled;
  for (int number = 0; number < size; ++number) {
    if (waitsFor[number] == 0) settled.push_back(number);
  }
  for (std::size_t next = 0; next < settled.size(); ++next) {
    const int number = settled[next];
    const auto release = [&](int waiter) {
      if (--waitsFor[waiter] == 0) settled.push_back(waiter);
    };
    if (entries[number].group != none) release(entries[number].group);
    for (auto [mirror, end] = mirrorsOf.equal_range(number); mirror != end; ++mirror) release(mirror->second);
  }
  for (int number = Inspection::firstNode; number < size; ++number) {
    const Node& node = *entries[number].node;
    if (waitsFor[number] > 0 && node.behaves<Mirror>()) {
      inspection.error(node.id, tr("The mirror \"{}\" leads to a mirror that contains itself.", labelOf(node)));
    }
  }
}

std::optional<double> rateOfMember(const Node& member) {
  const auto* ageing = member.behaves<Ageing>();
  return ageing ? constantRate(ageing->life) : std::nullopt;
}

using RatesTaken = std::unordered_map<const Node*, double>;

void checkCause(Inspection& inspection, const CommonCause& cause, RatesTaken& taken) {
  const std::string& label = labelOfCause(cause);
  if (!(cause.beta.value >= 0 && cause.beta.value <= 1)) {
    inspection.error(cause.id, tr("The beta factor of \"{}\" must be from 0 to 1.", label));
  }
  if (cause.members.empty())
    return inspection.unfinished(cause.id, tr("The common cause \"{}\" has no members.", label));
  std::unordered_set<const Node*> seen;
  std::vector<const Node*> members;
  double smallest = std::numeric_limits<double>::infinity();
  for (const NodeId& id : cause.members) {
    const Node* member = inspection.find(id);
    if (member == nullptr) {
      inspection.error(cause.id, tr("The common cause \"{}\" names \"{}\", which doesn't exist.", label, id.text()));
    } else if (!seen.insert(member).second) {
      inspection.error(cause.id, tr("The common cause \"{}\" names \"{}\" twice.", label, id.text()));
    } else if (const auto rate = rateOfMember(*member)) {
      smallest = std::min(smallest, *rate);
      members.push_back(member);
    } else if (!member->behaves<NoData>()) {
      inspection.error(cause.id, tr("\"{}\" is in the common cause \"{}\", so it must be a block with a constant "
                                    "failure rate of its own.",
                                    labelOf(*member), label));
    }
  }
  if (cause.members.size() == 1 && members.size() == 1 && members[0]->as<Block>()->count == 1) {
    inspection.warning(cause.id, tr("The common cause \"{}\" has only one member.", label));
  }
  for (const Node* member : members) {
    taken[member] += std::min(cause.beta.value, 1.) * smallest;
    if (taken[member] > *rateOfMember(*member) * (1 + 1e-12)) {
      inspection.error(cause.id,
                       tr("The common causes of \"{}\" take more than its whole failure rate.", labelOf(*member)));
    }
  }
}

void checkCausesAndWorkIds(Inspection& inspection) {
  std::unordered_set<std::string_view> ids;
  const auto checkUnique = [&](const NodeId& id) {
    if (inspection.numberOf(id) == none && ids.insert(id.text()).second) return;
    inspection.error(id, tr("The id \"{}\" is already used in this diagram.", id.text()));
  };
  for (const PlannedWork& work : inspection.diagram().plannedWork) checkUnique(work.id);
  RatesTaken taken;
  for (const CommonCause& cause : inspection.diagram().commonCauses) {
    checkUnique(cause.id);
    checkItemName(inspection, cause.id);
    checkCause(inspection, cause, taken);
  }
}

}  // namespace

void checkReferences(Inspection& inspection, Nesting& nesting) {
  for (const auto& entry : inspection.entries()) {
    if (entry.node == nullptr) continue;
    checkItemName(inspection, entry.node->id);
    checkNodeReferences(inspection, *entry.node);
  }
  checkLinks(inspection);
  checkMirrorCircles(inspection);
  checkRatedMirrors(inspection, nesting);
  checkCausesAndWorkIds(inspection);
}

}  // namespace rbd::checks
