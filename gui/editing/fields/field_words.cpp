#include <array>

#include "graph/edits/equipment.h"
#include "graph/words.h"
#include "gui/editing/fields/fields.h"

namespace rbd {
namespace {

struct Words {
  const char* label;
  const char* help;
  const char* placeholder = "";
};

// In the order of LawField.
constexpr std::array<Words, 14> words{{
    {forTranslation("Life"), forTranslation("The law of the time to failure.")},
    {forTranslation("Failure rate λ"),
     forTranslation("Such as 750 FIT, 2.3 FPMH, 0.02 /y or 1e-6 /h. Or a reliability over a time: 0.95 over 1 y."),
     forTranslation("such as 750 FIT")},
    {forTranslation("MTTF"), forTranslation("The mean time to failure, such as 20 y or 1e6 h.")},
    {forTranslation("Life shape β"), forTranslation("Above 1 the part wears out; below 1 it fails young.")},
    {forTranslation("Life scale η"), forTranslation("The age by which 63 % have failed.")},
    {forTranslation("Life deviation"),
     forTranslation("The standard deviation of the life itself, not of its logarithm.")},
    {forTranslation("Chance failed"), forTranslation("The chance, from 0 to 1, that it is down from the start.")},
    {forTranslation("Repair time"),
     forTranslation("The mean time to repair, such as 30 min or 2 h. Empty: never repaired."),
     forTranslation("never repaired")},
    {forTranslation("Repair"), forTranslation("The law of the time to repair.")},
    {forTranslation("Repair shape"), forTranslation("The Weibull shape of the repair time.")},
    {forTranslation("Repair scale"), forTranslation("The time by which 63 % of repairs are done.")},
    {forTranslation("Repair deviation"),
     forTranslation("The standard deviation of the repair time itself, not of its logarithm.")},
    {forTranslation("Life error factor"),
     forTranslation("How unsure the life is: with 3, it is between a third and threefold in nine cases of ten."),
     forTranslation("the project's")},
    {forTranslation("Repair error factor"),
     forTranslation("How unsure the repair time is: with 3, it is between a third and threefold in nine cases of ten."),
     forTranslation("the project's")},
}};

constexpr Words fuel{forTranslation("Fuel lasts"), forTranslation("How long it can run from each call."),
                     forTranslation("for ever")};
constexpr Words refuelling{
    forTranslation("Refuelled from"),
    forTranslation("The fuel counts from the moment that this goes dead. With nothing, it counts from each call."),
    forTranslation("Nothing")};
constexpr Words fuelInGroup{forTranslation("Fuel lasts"),
                            forTranslation("How long it can run once its source is lost."), forTranslation("for ever")};
constexpr Words refuellingInGroup{
    forTranslation("Refuelled from"),
    forTranslation("The fuel counts from the moment that this goes dead. With nothing, it is never refuelled."),
    forTranslation("Nothing")};
constexpr Words needOfRated{forTranslation("Needed"),
                            forTranslation("The fewest units that it works with. Beyond that, the demand decides."),
                            forTranslation("by the demand")};
constexpr Words needOfStrings{forTranslation("Needed"), forTranslation("The fewest strings that it works with."),
                              forTranslation("any one")};

Words wordsOf(Field field, const Node* node) {
  if (const Block* block = node ? node->as<Block>() : nullptr) {
    if (field == Attribute::Autonomy && standsByForNodes(*node)) return fuel;
    if (field == Attribute::ChargedFrom && standsByForNodes(*node)) return refuelling;
    if (field == Attribute::Autonomy && burnsFuel(*node)) return fuelInGroup;
    if (field == Attribute::ChargedFrom && burnsFuel(*node)) return refuellingInGroup;
    if (field == Attribute::Need && block->rating) return needOfRated;
    if (field == Attribute::Need && block->autonomyPerUnit) return needOfStrings;
  }
  if (const AttributeInfo* info = field.info()) return {info->label, info->help, info->placeholder};
  return words.at(static_cast<std::size_t>(field.lawField()));
}

}  // namespace

std::string labelOf(Field field, const Node* node) { return tr(wordsOf(field, node).label); }
std::string helpOf(Field field, const Node* node) { return tr(wordsOf(field, node).help); }
std::string placeholderOf(Field field, const Node* node) { return tr(wordsOf(field, node).placeholder); }

std::vector<Choice> choicesOf(Field field) {
  if (field.info() && field.info()->holds<bool>()) return {{"false", tr("No")}, {"true", tr("Yes")}};
  if (field != LawField::LifeLaw && field != LawField::RepairLaw) return {};
  return {{"exponential", tr("Exponential")},
          {"weibull", tr("Weibull")},
          {"lognormal", tr("Lognormal")},
          {"fixed", tr("Fixed time")},
          field == LawField::LifeLaw ? Choice{"chance", tr("Fixed chance")} : Choice{"never", tr("Never")}};
}

}  // namespace rbd
