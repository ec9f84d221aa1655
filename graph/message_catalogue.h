#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>

#include "graph/language.h"

namespace rbd {

/// The messages of a gettext .mo file. A message with a context is found as "context|message".
class MessageCatalogue {
 public:
  /// It is empty if the bytes are anything else.
  explicit MessageCatalogue(std::string bytes);
  MessageCatalogue(const MessageCatalogue&) = delete;
  MessageCatalogue& operator=(const MessageCatalogue&) = delete;

  bool isEmpty() const { return messages_.empty(); }
  /// Empty if there is none.
  std::string_view find(std::string_view english, std::size_t pluralForm = 0) const;

 private:
  std::string bytes_;
  /// Views of those bytes. Plural forms have a NUL between them.
  std::unordered_map<std::string_view, std::string_view> messages_;
};

/// It stays for as long as the program runs.
const MessageCatalogue& catalogueOf(Language language);

}  // namespace rbd
