#include "fileformat/word/markup.h"

#include <cmath>

#include "fileformat/text.h"

namespace rbd::word {

pugi::xml_node addElement(pugi::xml_node parent, const char* name, XmlAttributes attributes) {
  pugi::xml_node element = parent.append_child(name);
  for (const auto& [key, value] : attributes) element.append_attribute(key) = printable(value).c_str();
  return element;
}

pugi::xml_node addValue(pugi::xml_node parent, const char* name, const std::string& value) {
  return addElement(parent, name, {{"w:val", value}});
}

pugi::xml_node addWordRoot(pugi::xml_document& document, const char* name) {
  const std::string standard = "http://schemas.openxmlformats.org/";
  return addElement(document, name,
                    {{"xmlns:w", standard + "wordprocessingml/2006/main"},
                     {"xmlns:r", standard + "officeDocument/2006/relationships"},
                     {"xmlns:wp", standard + "drawingml/2006/wordprocessingDrawing"},
                     {"xmlns:a", standard + "drawingml/2006/main"},
                     {"xmlns:pic", standard + "drawingml/2006/picture"},
                     {"xmlns:mc", standard + "markup-compatibility/2006"},
                     {"xmlns:w15", "http://schemas.microsoft.com/office/word/2012/wordml"}});
}

std::string bytesOf(const pugi::xml_document& document) {
  struct Collector : pugi::xml_writer {
    std::string bytes = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
    void write(const void* data, std::size_t size) override { bytes.append(static_cast<const char*>(data), size); }
  } collector;
  document.save(collector, "", pugi::format_raw | pugi::format_no_declaration, pugi::encoding_utf8);
  return std::move(collector.bytes);
}

std::string twips(double points) { return std::to_string(std::lround(20 * points)); }

}  // namespace rbd::word
