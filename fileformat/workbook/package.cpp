#include "fileformat/workbook/package.h"

#include <zip.h>

#include <algorithm>
#include <cstring>

#include "fileformat/csv/table.h"
#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

/// Both an .xls and an encrypted .xlsx are such files.
bool isCompoundFile(std::string_view bytes) { return bytes.starts_with("\xd0\xcf\x11\xe0"); }

/// As the archive lists it: with no leading slash, and no steps of "." or "..". It is no path of the system's.
std::string partNamed(std::string_view address) {
  std::string name;
  for (std::size_t start = 0, end = 0; start < address.size(); start = end + 1) {
    end = std::min(address.find('/', start), address.size());
    const std::string_view step = address.substr(start, end - start);
    if (step == "..") {
      name.erase(std::min(name.rfind('/'), name.size()));
    } else if (!step.empty() && step != ".") {
      name.append("/").append(step);
    }
  }
  return name.erase(0, 1);
}

}  // namespace

bool looksLikeWorkbook(std::string_view bytes) { return bytes.starts_with("PK\3\4") || isCompoundFile(bytes); }

namespace workbook {

Package::Package(std::string_view bytes, std::string fileName)
    : fileName_(std::move(fileName)), archive_(nullptr, zip_discard) {
  using namespace std::string_view_literals;
  if (isCompoundFile(bytes)) {
    if (bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"sv) != bytes.npos) refuseAsEncrypted();
    refuse(tr("This is an old .xls workbook. Open it in your spreadsheet program, and save it as .xlsx."));
  }
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  refuseAsDamaged();
}

void Package::refuse(const std::string& cause) const { throw Refusal(tr("{}: {}", fileName_, cause)); }

void Package::refuseAsDamaged() const {
  refuse(
      tr("The workbook is damaged or incomplete. Open it in your spreadsheet program, and save it again as .xlsx or "
         "CSV."));
}

void Package::refuseAsTooLarge() const {
  refuse(
      tr("The workbook unpacks past the limit of {} MB, or of {} million tags and attributes. Copy the table alone "
         "into a new workbook, or save it as CSV.",
         mostUnpackedBytes >> 20, mostTagsAndAttributes / 1'000'000));
}

void Package::refuseAsOtherFormat() const {
  refuse(tr("This is no .xlsx workbook. If it is a spreadsheet of another kind, such as .ods, save it as .xlsx."));
}

void Package::refuseAsEncrypted() const {
  refuse(tr("The workbook is encrypted. Open it in your spreadsheet program, and save a copy without the password."));
}

std::string Package::unpack(const std::string& path) {
  zip_stat_t entry;
  if (zip_stat(archive_.get(), path.c_str(), ZIP_FL_NOCASE, &entry) != 0) refuseAsDamaged();
  if (entry.encryption_method != ZIP_EM_NONE) refuseAsEncrypted();
  // The other methods are no part of the format, and may be slow.
  if (entry.comp_method != ZIP_CM_STORE && entry.comp_method != ZIP_CM_DEFLATE) refuseAsDamaged();
  if (entry.size > mostUnpackedBytes - unpacked_) refuseAsTooLarge();
  unpacked_ += entry.size;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), entry.index, 0),
                                                               zip_fclose);
  // Asking for one byte more shows a size that was understated, and has the checksum tested.
  std::string text(entry.size + 1, '\0');
  if (!file || zip_fread(file.get(), text.data(), text.size()) != static_cast<zip_int64_t>(entry.size) ||
      zip_fread(file.get(), &text.back(), 1) != 0) {
    refuseAsDamaged();
  }
  text.pop_back();
  return text;
}

std::unique_ptr<XmlPart> Package::read(const std::string& path) {
  auto part = std::make_unique<XmlPart>();
  std::string& text = part->text = unpack(path);
  for (const char mark : {'<', '='}) {
    for (std::size_t at = text.find(mark); at != text.npos; at = text.find(mark, at + 1)) {
      if (++marks_ > mostTagsAndAttributes) refuseAsTooLarge();
    }
  }
  constexpr unsigned options = pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata;
  if (!part->document.load_buffer_inplace(text.data(), text.size(), options)) refuseAsDamaged();
  return part;
}

std::vector<Relation> Package::relationsOf(const std::string& path) {
  const std::size_t name = path.rfind('/') + 1;
  const std::string folder = path.substr(0, name);
  const std::string list = folder + "_rels/" + path.substr(name) + ".rels";
  if (zip_name_locate(archive_.get(), list.c_str(), ZIP_FL_NOCASE) < 0) return {};
  std::vector<Relation> relations;
  const auto part = read(list);
  for (const pugi::xml_node relation : part->root().children()) {
    constexpr std::size_t mostRelations = 10'000;
    constexpr std::size_t longestPath = 1000;
    const std::string_view type = relation.attribute("Type").value();
    const std::string target = std::string(relation.attribute("Target").value()).substr(0, longestPath);
    if (relations.size() == mostRelations) refuseAsDamaged();
    relations.push_back({relation.attribute("Id").value(), std::string(type.substr(type.rfind('/') + 1)),
                         partNamed(target.starts_with('/') ? target : folder + target)});
  }
  return relations;
}

bool isNamed(const char* qualified, std::string_view name) {
  const char* colon = std::strchr(qualified, ':');
  return name == (colon ? colon + 1 : qualified);
}

pugi::xml_node childOf(pugi::xml_node parent, std::string_view name) {
  pugi::xml_node child = parent.first_child();
  while (child && !isNamed(child.name(), name)) child = child.next_sibling();
  return child;
}

}  // namespace workbook
}  // namespace rbd
