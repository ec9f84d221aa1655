#include "graph/message_catalogue.h"

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <stdexcept>
#include <utility>

namespace rbd {
namespace {

constexpr std::uint32_t catalogueMark = 0x950412de;

std::uint32_t wordAt(std::string_view bytes, std::size_t place) {
  std::uint32_t word = 0;
  for (std::size_t index = 4; index-- > 0;) word = word << 8 | static_cast<unsigned char>(bytes.at(place + index));
  return word;
}

/// A table has a length and a place for each text.
std::string_view textInTable(std::string_view bytes, std::size_t tableStart, std::size_t index) {
  const std::size_t length = wordAt(bytes, tableStart + 8 * index);
  const std::string_view text = bytes.substr(wordAt(bytes, tableStart + 8 * index + 4), length);
  if (text.size() != length) throw std::out_of_range("cut short");
  return text;
}

struct CatalogueShelf {
  std::mutex mutex;
  std::function<std::string(Language)> source;
  std::map<Language, MessageCatalogue> read;
};

// Never destroyed, since a worker may still be wording a message as the program ends.
CatalogueShelf& catalogueShelf() {
  static auto* const shelf = new CatalogueShelf;
  return *shelf;
}

}  // namespace

MessageCatalogue::MessageCatalogue(std::string bytes) : bytes_(std::move(bytes)) {
  try {
    if (wordAt(bytes_, 0) != catalogueMark) return;
    for (std::size_t index = 0; index < wordAt(bytes_, 8); ++index) {
      const std::string_view english = textInTable(bytes_, wordAt(bytes_, 12), index);
      const std::size_t endOfContext = english.find('\4');
      if (endOfContext != english.npos) bytes_[english.data() - bytes_.data() + endOfContext] = '|';
      // The empty message is the file's header.
      if (!english.empty())
        messages_.emplace(english.substr(0, english.find('\0')), textInTable(bytes_, wordAt(bytes_, 16), index));
    }
  } catch (const std::out_of_range&) {
    messages_.clear();
  }
}

std::string_view MessageCatalogue::find(std::string_view english, std::size_t pluralForm) const {
  const auto found = messages_.find(english);
  if (found == messages_.end()) return {};
  std::string_view forms = found->second;
  for (; pluralForm > 0; --pluralForm) {
    const std::size_t end = forms.find('\0');
    if (end == forms.npos) return {};
    forms.remove_prefix(end + 1);
  }
  return forms.substr(0, forms.find('\0'));
}

void setCatalogueSource(std::function<std::string(Language)> source) {
  const std::lock_guard lock(catalogueShelf().mutex);
  catalogueShelf().source = std::move(source);
}

const MessageCatalogue& catalogueOf(Language language) {
  static const auto* const none = new MessageCatalogue({});
  if (language == Language::English) return *none;
  CatalogueShelf& shelf = catalogueShelf();
  std::unique_lock lock(shelf.mutex);
  if (const auto found = shelf.read.find(language); found != shelf.read.end()) return found->second;
  const auto source = shelf.source;
  if (!source) return *none;
  // The source may word a message of its own.
  lock.unlock();
  const InLanguage untranslated(Language::English);
  std::string bytes = source(language);
  lock.lock();
  return shelf.read.try_emplace(language, std::move(bytes)).first->second;
}

bool hasCatalogue(Language language) { return language == Language::English || !catalogueOf(language).isEmpty(); }

}  // namespace rbd
