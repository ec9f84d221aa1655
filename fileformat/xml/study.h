#pragma once

#include "fileformat/xml/input.h"
#include "graph/project.h"

// The elements that only the printed study uses: no figure depends on them.
namespace rbd {

PageSetup readPage(const XmlElement& element);
TitleBlock readTitleBlock(const XmlElement& element);
BatteryDuty readSizing(const XmlElement& element);

void writePage(pugi::xml_node element, const PageSetup& page);
void writeTitleBlock(pugi::xml_node element, const TitleBlock& block);
void writeSizing(pugi::xml_node element, const BatteryDuty& duty);

}  // namespace rbd
