#pragma once

#include <string>
#include <string_view>

#include "fileformat/zip_archive.h"

// Workbooks put together by hand, for what libxlsxwriter won't write.
namespace rbd {

/// One sheet, "S", with this content. Its styles and shared strings may be in the same text.
inline ZippedFiles filesOfSheet(std::string_view content) {
  const std::string part = "<x:worksheet>" + std::string(content) + "</x:worksheet>";
  return {{"_rels/.rels", "<Relationships><Relationship Type='/officeDocument' Target='/xl/b.xml'/></Relationships>"},
          {"xl/b.xml", "<x:workbook><x:sheets><x:sheet name='S' r:id='1'/></x:sheets></x:workbook>"},
          {"xl/_rels/b.xml.rels",
           "<Relationships><Relationship Id='1' Type='/worksheet' Target='s.xml'/>"
           "<Relationship Type='/styles' Target='s.xml'/><Relationship Type='/sharedStrings' Target='s.xml'/>"
           "</Relationships>"},
          {"xl/s.xml", part}};
}

}  // namespace rbd
