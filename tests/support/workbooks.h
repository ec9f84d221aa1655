#pragma once

#include <zip.h>

#include <map>
#include <string>
#include <string_view>

#include "fileformat/files.h"
#include "tests/support/scratch_folder.h"

// Workbooks put together by hand, for what libxlsxwriter won't write.
namespace rbd {

/// By their paths in the archive.
using ZippedFiles = std::map<std::string, std::string>;

inline std::string zipped(const ZippedFiles& files, zip_int32_t method = ZIP_CM_DEFLATE) {
  const ScratchFolder folder;
  zip_t* archive = zip_open((folder / "book.xlsx").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [path, text] : files) {
    const auto index = zip_file_add(archive, path.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
    zip_set_file_compression(archive, index, method, 1);
  }
  zip_close(archive);
  return readBytes(folder / "book.xlsx");
}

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
