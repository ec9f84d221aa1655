#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "fileformat/text.h"
#include "fileformat/word/markup.h"
#include "fileformat/word/story.h"
#include "fileformat/word_document.h"
#include "fileformat/zip_archive.h"

namespace rbd::word {
namespace {

/// Each is word/NAME.xml, and its relation and its type of content go by the same name.
constexpr std::array sideParts{"styles", "numbering", "settings", "footer"};

std::vector<const TextBlock*> headingsOf(const Report& report) {
  std::vector<const TextBlock*> headings;
  for (const Section& section : report.sections) {
    for (const Block& block : section.blocks) {
      const auto* text = std::get_if<TextBlock>(&block);
      if (text && text->style == Style::Heading) headings.push_back(text);
    }
  }
  return headings;
}

bool hasContents(const Report& report) {
  const auto isContents = [](const Block& block) { return std::holds_alternative<Contents>(block); };
  return std::ranges::any_of(report.sections,
                             [&](const Section& section) { return std::ranges::any_of(section.blocks, isContents); });
}

void addSectionLayout(pugi::xml_node parent, const Report& report, const Section& section, const std::string& footer) {
  const pugi::xml_node layout = addElement(parent, "w:sectPr");
  addElement(layout, "w:footerReference", {{"w:type", "default"}, {"r:id", footer}});
  addValue(layout, "w:type", "continuous");
  addElement(layout, "w:pgSz",
             {{"w:w", twips(report.pageWidth)},
              {"w:h", twips(report.pageHeight)},
              {"w:orient", report.pageWidth > report.pageHeight ? "landscape" : "portrait"}});
  constexpr double belowFooter = 20;
  addElement(layout, "w:pgMar",
             {{"w:top", twips(topMargin)},
              {"w:right", twips(sideMargin)},
              {"w:bottom", twips(bottomMargin)},
              {"w:left", twips(sideMargin)},
              {"w:header", twips(topMargin / 2)},
              {"w:footer", twips(belowFooter)},
              {"w:gutter", "0"}});
  addElement(layout, "w:cols", {{"w:num", std::to_string(section.columns)}, {"w:space", twips(betweenColumns)}});
}

void addBody(ZippedFiles& files, const Report& report) {
  Relations relations;
  std::string footer;
  for (const std::string name : sideParts) {
    const std::string id = relations.add("officeDocument/2006/relationships/" + name, name + ".xml");
    if (name == "footer") footer = id;
  }
  pugi::xml_document document;
  const pugi::xml_node body = addElement(addWordRoot(document, "w:document"), "w:body");
  Story story(body, files, relations);
  story.expectHeadings(headingsOf(report));
  for (const Section& section : report.sections) {
    for (const Block& block : section.blocks) std::visit([&](const auto& own) { story.add(own); }, block);
    const pugi::xml_node last = story.endOfSection();
    addSectionLayout(&section == &report.sections.back() ? body : last, report, section, footer);
  }
  files["word/document.xml"] = bytesOf(document);
  files["word/_rels/document.xml.rels"] = relations.bytes();
}

void addFooter(ZippedFiles& files, const Report& report) {
  Relations relations;
  pugi::xml_document document;
  Story story(addWordRoot(document, "w:ftr"), files, relations);
  story.add(report.footer);
  story.closeTable();
  files["word/footer.xml"] = bytesOf(document);
  files["word/_rels/footer.xml.rels"] = relations.bytes();
}

std::string settingsPart(const Report& report) {
  pugi::xml_document document;
  const pugi::xml_node settings = addWordRoot(document, "w:settings");
  // Only the word processor knows where its pages break.
  if (hasContents(report)) addValue(settings, "w:updateFields", "true");
  addElement(addElement(settings, "w:compat"), "w:compatSetting",
             {{"w:name", "compatibilityMode"}, {"w:uri", "http://schemas.microsoft.com/office/word"}, {"w:val", "15"}});
  return bytesOf(document);
}

std::string propertiesPart(const Report& report) {
  pugi::xml_document document;
  const pugi::xml_node properties =
      addElement(document, "cp:coreProperties",
                 {{"xmlns:cp", "http://schemas.openxmlformats.org/package/2006/metadata/core-properties"},
                  {"xmlns:dc", "http://purl.org/dc/elements/1.1/"}});
  addElement(properties, "dc:title").text() = printable(report.title).c_str();
  addElement(properties, "dc:creator").text() = printable(report.author).c_str();
  return bytesOf(document);
}

std::string contentTypesPart() {
  const std::string family = "application/vnd.openxmlformats-";
  pugi::xml_document document;
  const pugi::xml_node types =
      addElement(document, "Types", {{"xmlns", "http://schemas.openxmlformats.org/package/2006/content-types"}});
  const auto addUsual = [&](const std::string& extension, const std::string& type) {
    addElement(types, "Default", {{"Extension", extension}, {"ContentType", type}});
  };
  const auto addOwn = [&](const std::string& part, const std::string& type) {
    addElement(types, "Override", {{"PartName", part}, {"ContentType", family + type + "+xml"}});
  };
  addUsual("rels", family + "package.relationships+xml");
  addUsual("xml", "application/xml");
  addUsual("png", "image/png");
  addUsual("svg", "image/svg+xml");
  addOwn("/docProps/core.xml", "package.core-properties");
  addOwn("/word/document.xml", "officedocument.wordprocessingml.document.main");
  for (const std::string name : sideParts) addOwn("/word/" + name + ".xml", "officedocument.wordprocessingml." + name);
  return bytesOf(document);
}

}  // namespace

std::string docxOf(const Report& report) {
  Relations relations;
  relations.add("officeDocument/2006/relationships/officeDocument", "word/document.xml");
  relations.add("package/2006/relationships/metadata/core-properties", "docProps/core.xml");
  ZippedFiles files{{"[Content_Types].xml", contentTypesPart()},   {"_rels/.rels", relations.bytes()},
                    {"docProps/core.xml", propertiesPart(report)}, {"word/styles.xml", stylesPart(report)},
                    {"word/numbering.xml", numberingPart()},       {"word/settings.xml", settingsPart(report)}};
  addBody(files, report);
  addFooter(files, report);
  return zipped(files);
}

}  // namespace rbd::word
