#include "fileformat/xml/study.h"

#include <array>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "fileformat/logo.h"
#include "fileformat/quantity_text.h"
#include "fileformat/text.h"
#include "fileformat/xml/model.h"
#include "graph/words.h"

namespace rbd {
namespace {

// In the order of their enumerations.
constexpr std::array<std::string_view, 3> paperNames{"A4", "A3", "Letter"};
constexpr std::array<std::string_view, 8> sectionNames{"summary", "contents",   "comparison", "designs",
                                                       "curves",  "weak-spots", "block-data", "assumptions"};
constexpr std::array<std::string_view, 6> rateUnitNames{"/h", "/h", "/d", "/y", "FIT", "FPMH"};
constexpr std::array<std::string_view, 3> supplyNames{"A", "B", "C"};
static_assert(sectionNames.size() == static_cast<std::size_t>(StudySection::Assumptions) + 1);

constexpr std::array titleFields{
    std::pair("client", &TitleBlock::client),        std::pair("document-number", &TitleBlock::documentNumber),
    std::pair("revision", &TitleBlock::revision),    std::pair("date", &TitleBlock::date),
    std::pair("checked-by", &TitleBlock::checkedBy), std::pair("approved-by", &TitleBlock::approvedBy)};

std::set<StudySection> parseSections(std::string_view text) {
  std::set<StudySection> sections;
  for (const NodeId& word : parseIds(text))
    sections.insert(static_cast<StudySection>(placeAmong(word.text(), sectionNames)));
  return sections;
}

RateUnit parseRateUnit(std::string_view text) {
  if (const auto unit = rateUnitNamed(text)) return *unit;
  throw Refusal(tr("{} is not /h, /d, /y, FIT or FPMH.", inQuotes(text)));
}

int parseGrade(std::string_view text) {
  constexpr std::array<std::string_view, 4> grades{"1", "2", "3", "4"};
  return static_cast<int>(placeAmong(text, grades)) + 1;
}

}  // namespace

PageSetup readPage(const XmlElement& element) {
  element.allowAttributes({"paper", "orientation", "block-data", "leave-out", "rate-unit"});
  element.children({});
  constexpr std::array<std::string_view, 2> orientations{"landscape", "portrait"};
  return {static_cast<PaperSize>(element.choice("paper", paperNames).value_or(0)),
          element.choice("orientation", orientations).value_or(0) == 0, element.flag("block-data").value_or(true),
          element.optional("leave-out", parseSections).value_or(std::set<StudySection>()),
          element.optional("rate-unit", parseRateUnit)};
}

void writePage(pugi::xml_node element, const PageSetup& page) {
  writeText(element, "paper", paperNames.at(static_cast<std::size_t>(page.paper)));
  writeText(element, "orientation", page.landscape ? "landscape" : "portrait");
  writeText(element, "block-data", page.showBlockData ? "true" : "false");
  std::string leftOut;
  for (const StudySection section : page.sectionsLeftOut) {
    leftOut.append(leftOut.empty() ? "" : " ").append(sectionNames.at(static_cast<std::size_t>(section)));
  }
  writeText(element, "leave-out", leftOut);
  if (page.rateUnit) writeText(element, "rate-unit", rateUnitNames.at(static_cast<std::size_t>(*page.rateUnit)));
}

TitleBlock readTitleBlock(const XmlElement& element) {
  TitleBlock block;
  std::vector<std::string_view> keys;
  for (const auto& [key, field] : titleFields) {
    keys.emplace_back(key);
    block.*field = element.text(key);
  }
  element.allowAttributes({}, keys);
  for (const XmlElement& logo : element.children({"logo"})) {
    requireOnlyOne(logo);
    logo.allowAttributes({});
    const std::string text = logo.content();
    try {
      block.logo = parseLogo(text);
    } catch (const Refusal& refusal) {
      logo.refuse(refusal.what());
    }
  }
  return block;
}

void writeTitleBlock(pugi::xml_node element, const TitleBlock& block) {
  for (const auto& [key, field] : titleFields) writeText(element, key, block.*field);
  if (!block.logo.empty()) element.append_child("logo").text().set(logoText(block.logo).c_str());
}

BatteryDuty readSizing(const XmlElement& element) {
  element.allowAttributes({"supply-type", "grade", "monitored", "second-source", "margin", "alarm-time"});
  BatteryDuty duty;
  duty.type = static_cast<SupplyType>(element.choice("supply-type", supplyNames).value_or(0));
  duty.grade = element.optional("grade", parseGrade).value_or(duty.grade);
  duty.monitored = element.flag("monitored").value_or(false);
  duty.secondSource = element.flag("second-source").value_or(false);
  duty.margin = element.optional("margin", parseNumber).value_or(duty.margin);
  duty.alarmTime = element.optional("alarm-time", parseDuration).value_or(duty.alarmTime);
  for (const XmlElement& child : element.children({"consumer"})) {
    child.allowAttributes({"name", "standby-amps", "alarm-amps", "count"});
    child.children({});
    duty.loads.push_back({child.text("name"), child.optional("standby-amps", parseNumber).value_or(0),
                          child.optional("alarm-amps", parseNumber).value_or(0),
                          child.optional("count", parseWhole).value_or(1)});
  }
  return duty;
}

void writeSizing(pugi::xml_node element, const BatteryDuty& duty) {
  writeText(element, "supply-type", supplyNames.at(static_cast<std::size_t>(duty.type)));
  writeText(element, "grade", toText(duty.grade));
  if (duty.monitored) writeText(element, "monitored", "true");
  if (duty.secondSource) writeText(element, "second-source", "true");
  writeText(element, "margin", toText(duty.margin));
  writeText(element, "alarm-time", toText(duty.alarmTime));
  for (const BatteryLoad& load : duty.loads) {
    const pugi::xml_node child = element.append_child("consumer");
    writeText(child, "name", load.name);
    writeText(child, "standby-amps", toText(load.standbyAmps));
    writeText(child, "alarm-amps", toText(load.alarmAmps));
    if (load.count != 1) writeText(child, "count", toText(load.count));
  }
}

}  // namespace rbd
