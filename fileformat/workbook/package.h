#pragma once

#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

struct zip;

// The zipped XML files that make up a workbook.
namespace rbd::workbook {

inline constexpr std::size_t mostUnpackedBytes = std::size_t{128} << 20;
inline constexpr std::size_t mostTagsAndAttributes = 20'000'000;

/// The document points into the text.
struct XmlPart {
  std::string text;
  pugi::xml_document document;

  pugi::xml_node root() const { return document.document_element(); }
};

struct Relation {
  std::string id;
  /// The last word of its type: "worksheet", "styles".
  std::string type;
  std::string path;
};

/// Every fault throws a Refusal that names the file, and says what to do.
class Package {
 public:
  /// The bytes must outlive it.
  Package(std::string_view bytes, std::string fileName);

  std::unique_ptr<XmlPart> read(const std::string& path);
  /// Of the package itself, if the path is empty.
  std::vector<Relation> relationsOf(const std::string& path);

  [[noreturn]] void refuse(const std::string& cause) const;
  [[noreturn]] void refuseAsDamaged() const;
  [[noreturn]] void refuseAsTooLarge() const;
  [[noreturn]] void refuseAsOtherFormat() const;

 private:
  [[noreturn]] void refuseAsEncrypted() const;
  std::string unpack(const std::string& path);

  std::string fileName_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t unpacked_ = 0;
  std::size_t marks_ = 0;
};

// Some programs put a namespace's prefix on every name.
bool isNamed(const char* qualified, std::string_view name);
pugi::xml_node childOf(pugi::xml_node parent, std::string_view name);

}  // namespace rbd::workbook
