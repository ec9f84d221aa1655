#include "gui/platform/file_system.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <random>
#include <system_error>

#include "graph/errors.h"
#include "graph/words.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

template <class Result>
Result orThrow(Result result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

class OpenFile {
 public:
  OpenFile(const fs::path& path, int flags) : descriptor_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (isOpen()) close(descriptor_);
  }

  bool isOpen() const { return descriptor_ >= 0; }
  /// Throws why it didn't open, if called at once.
  int descriptor() const { return orThrow(descriptor_); }

 private:
  int descriptor_;
};

void writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty())
    bytes.remove_prefix(orThrow(TEMP_FAILURE_RETRY(write(descriptor, bytes.data(), bytes.size()))));
}

/// Where the links lead, even if nothing is there yet.
fs::path behindLinks(fs::path file) {
  constexpr int mostLinks = 40;
  for (int followed = 0; fs::is_symlink(file); ++followed) {
    if (followed == mostLinks) throw std::system_error(ELOOP, std::generic_category());
    file = file.parent_path() / fs::read_symlink(file);
  }
  return file;
}

void copyAccess(const fs::path& original, int descriptor) {
  struct stat status{};
  if (stat(original.c_str(), &status) != 0) return;
  // Only root may keep another's ownership, and some file systems have no permissions: neither should stop a save.
  [[maybe_unused]] const bool kept =
      fchown(descriptor, status.st_uid, status.st_gid) == 0 || fchown(descriptor, -1, status.st_gid) == 0;
  fchmod(descriptor, status.st_mode & 07777);
  constexpr const char* accessList = "system.posix_acl_access";
  std::array<char, 4096> entries;
  if (const auto size = getxattr(original.c_str(), accessList, entries.data(), entries.size()); size > 0) {
    fsetxattr(descriptor, accessList, entries.data(), size, 0);
  }
}

void fill(int descriptor, const fs::path& original, std::string_view bytes) {
  copyAccess(original, descriptor);
  writeAll(descriptor, bytes);
  orThrow(fsync(descriptor));
}

/// Where the file system allows, the file gets its name only once it is whole, so that a kill leaves no litter.
void writeTemporary(const fs::path& temporary, const fs::path& original, std::string_view bytes) {
  if (const OpenFile nameless(temporary.parent_path(), O_TMPFILE | O_WRONLY); nameless.isOpen()) {
    fill(nameless.descriptor(), original, bytes);
    const std::string handle = "/proc/self/fd/" + std::to_string(nameless.descriptor());
    if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, temporary.c_str(), AT_SYMLINK_FOLLOW) == 0) return;
  }
  const OpenFile named(temporary, O_CREAT | O_EXCL | O_WRONLY);
  fill(named.descriptor(), original, bytes);
}

bool haveSameOwners(const fs::path& first, const fs::path& second) {
  struct stat one{};
  struct stat other{};
  orThrow(stat(first.c_str(), &one));
  orThrow(stat(second.c_str(), &other));
  return one.st_uid == other.st_uid && one.st_gid == other.st_gid;
}

/// For a file that a rename would take from its owner. The room is taken first, and `whole`, which holds the same
/// bytes, lies beside the file until that is whole again.
void overwrite(const fs::path& target, std::string_view bytes, const fs::path& whole) {
  const OpenFile file(target, O_WRONLY);
  const int descriptor = file.descriptor();
  flock(descriptor, LOCK_EX);
  const auto oldSize = static_cast<off_t>(fs::file_size(target));
  if (const off_t growth = std::ssize(bytes) - oldSize; growth > 0) {
    if (const int failure = posix_fallocate(descriptor, oldSize, growth)) {
      orThrow(ftruncate(descriptor, oldSize));
      throw std::system_error(failure, std::generic_category());
    }
  }
  const fs::path rescue = whole.parent_path() / (whole.stem().string().substr(1) + ".rescue");
  orThrow(rename(whole.c_str(), rescue.c_str()));
  try {
    writeAll(descriptor, bytes);
    orThrow(ftruncate(descriptor, std::ssize(bytes)));
    orThrow(fsync(descriptor));
  } catch (const std::system_error& error) {
    throw Refusal(tr("{}: The file was only partly written: {}. All that it should hold is in {}.", target.string(),
                     error.code().message(), rescue.string()));
  }
  unlink(rescue.c_str());
}

void replaceRegularFile(const fs::path& target, std::string_view bytes) {
  if (fs::exists(target)) orThrow(access(target.c_str(), W_OK));
  std::random_device random;
  const fs::path temporary = target.parent_path() / fmt::format(".powerrbd-{:08x}{:08x}.tmp", random(), random());
  try {
    writeTemporary(temporary, target, bytes);
    // Renaming would hand the file to whoever saves it.
    if (fs::exists(target) && !haveSameOwners(temporary, target)) return overwrite(target, bytes, temporary);
    orThrow(rename(temporary.c_str(), target.c_str()));
  } catch (const std::system_error&) {
    unlink(temporary.c_str());
    throw;
  }
  if (const OpenFile folder(target.parent_path(), O_RDONLY | O_DIRECTORY); folder.isOpen()) fsync(folder.descriptor());
}

}  // namespace

std::optional<std::string> readWholeFile(const fs::path& file, std::size_t mostBytes) {
  const OpenFile input(file, O_RDONLY);
  struct stat status{};
  orThrow(fstat(input.descriptor(), &status));
  if (static_cast<std::size_t>(status.st_size) > mostBytes) return std::nullopt;
  std::string bytes;
  bytes.reserve(status.st_size);
  std::array<char, 65536> chunk;
  while (const auto size = orThrow(TEMP_FAILURE_RETRY(read(input.descriptor(), chunk.data(), chunk.size())))) {
    bytes.append(chunk.data(), size);
    if (bytes.size() > mostBytes) return std::nullopt;
  }
  return bytes;
}

void writeWholeFile(const fs::path& file, std::string_view bytes) {
  if (fs::exists(file) && !fs::is_regular_file(file)) {
    const OpenFile stream(file, O_WRONLY);
    return writeAll(stream.descriptor(), bytes);
  }
  replaceRegularFile(behindLinks(fs::absolute(file)), bytes);
}

fs::path makeNewFolder(const fs::path& parent, std::string_view prefix) {
  std::string pattern = parent / (std::string(prefix) + "XXXXXX");
  if (mkdtemp(pattern.data()) == nullptr) throw std::system_error(errno, std::generic_category());
  return pattern;
}

std::unique_ptr<FolderLock> FolderLock::take(const fs::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return nullptr;
  std::unique_ptr<FolderLock> lock(new FolderLock(descriptor));
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) return nullptr;
  return lock;
}

FolderLock::~FolderLock() { close(static_cast<int>(handle_)); }

}  // namespace rbd
