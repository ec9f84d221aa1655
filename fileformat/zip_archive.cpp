#include "fileformat/zip_archive.h"

#include <zip.h>

#include <memory>
#include <tuple>

#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

using ZipSource = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;

void requirePacked(bool isDone) {
  if (!isDone) throw Refusal(tr("The file can't be put together: there is too little memory."));
}

void addToArchive(zip_t* archive, const std::string& path, const std::string& bytes, Packing packing) {
  ZipSource source(zip_source_buffer(archive, bytes.data(), bytes.size(), 0), zip_source_free);
  const zip_int64_t index = source ? zip_file_add(archive, path.c_str(), source.get(), 0) : -1;
  requirePacked(index >= 0);
  std::ignore = source.release();
  constexpr zip_uint32_t usualLevel = 6;
  const bool isStored = packing == Packing::Stored || path.ends_with(".png");
  requirePacked(zip_set_file_compression(archive, index, isStored ? ZIP_CM_STORE : ZIP_CM_DEFLATE, usualLevel) == 0);
}

}  // namespace

std::string zipped(const ZippedFiles& files, Packing packing) {
  const ZipSource whole(zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  requirePacked(whole != nullptr);
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(whole.get(), ZIP_TRUNCATE, nullptr),
                                                         zip_discard);
  requirePacked(archive != nullptr);
  // Closing the archive would free its bytes.
  zip_source_keep(whole.get());
  for (const auto& [path, bytes] : files) addToArchive(archive.get(), path, bytes, packing);
  requirePacked(zip_close(archive.get()) == 0);
  std::ignore = archive.release();

  zip_stat_t facts;
  requirePacked(zip_source_stat(whole.get(), &facts) == 0 && zip_source_open(whole.get()) == 0);
  std::string bytes(facts.size, '\0');
  requirePacked(zip_source_read(whole.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
  return bytes;
}

}  // namespace rbd
