#include "gui/platform/file_system.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>
#include <system_error>
#include <vector>

#include "gui/platform/paths.h"
#include "gui/platform/windows/win32.h"

namespace rbd {
namespace {

namespace fs = std::filesystem;

constexpr DWORD sharedWithAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// Whole, and in the form that has no limit on its length if it nears that.
fs::path fullName(const fs::path& path) {
  std::wstring full =
      wideTextFrom([&](wchar_t* buffer, DWORD room) { return GetFullPathNameW(path.c_str(), room, buffer, nullptr); });
  if (full.empty()) throwWindowsError(ERROR_PATH_NOT_FOUND);
  constexpr std::size_t roomForTemporaryName = 40;
  if (full.size() + roomForTemporaryName < MAX_PATH || full.starts_with(LR"(\\?\)")) return full;
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

/// Not by fs::path, which takes \\?\ for a folder's name.
fs::path beside(const fs::path& file, std::string_view name) {
  return file.native().substr(0, file.native().rfind(L'\\') + 1) + toWide(name);
}

std::string randomName() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}", random(), random());
}

/// A virus scanner or an indexer holds a file for a moment after each change. Gives the last failure, or 0.
template <class Attempt>
DWORD patiently(const Attempt& attempt) {
  constexpr DWORD longestPause = 256;
  for (DWORD milliseconds = 8;; milliseconds *= 2) {
    const DWORD failure = attempt();
    if (failure != ERROR_SHARING_VIOLATION || milliseconds > longestPause) return failure;
    Sleep(milliseconds);
  }
}

class FileHandle {
 public:
  FileHandle(const fs::path& file, DWORD access, DWORD disposition, SECURITY_ATTRIBUTES* security = nullptr) {
    failure_ = patiently([&] {
      handle_ = CreateFileW(file.c_str(), access, sharedWithAll, security, disposition, FILE_ATTRIBUTE_NORMAL, nullptr);
      return handle_ == INVALID_HANDLE_VALUE ? GetLastError() : 0;
    });
    if (failure_ != ERROR_ACCESS_DENIED) return;
    const DWORD attributes = GetFileAttributesW(file.c_str());
    if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0)
      failure_ = errorOfBeingAFolder;
  }
  FileHandle(const FileHandle&) = delete;
  FileHandle& operator=(const FileHandle&) = delete;
  ~FileHandle() {
    if (failure_ == 0) CloseHandle(handle_);
  }

  bool isAbsent() const { return failure_ == ERROR_FILE_NOT_FOUND; }
  /// Throws why it didn't open.
  HANDLE get() const {
    if (failure_ != 0) throwWindowsError(failure_);
    return handle_;
  }

 private:
  HANDLE handle_ = INVALID_HANDLE_VALUE;
  DWORD failure_;
};

void writeToHandle(HANDLE file, std::string_view bytes) {
  constexpr std::size_t mostAtOnce = 1 << 24;
  for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
    if (!WriteFile(file, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), mostAtOnce)), &written, nullptr))
      throwWindowsError();
  }
}

/// What a file that is replaced hands on. Some file systems have none of it, which shouldn't stop a save.
struct Heritage {
  std::vector<char> accessList;
  BY_HANDLE_FILE_INFORMATION details{};
};

Heritage heritageOf(HANDLE file) {
  Heritage heritage;
  GetFileInformationByHandle(file, &heritage.details);
  DWORD size = 0;
  GetKernelObjectSecurity(file, DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  heritage.accessList.resize(size);
  if (!GetKernelObjectSecurity(file, DACL_SECURITY_INFORMATION, heritage.accessList.data(), size, &size))
    heritage.accessList.clear();
  return heritage;
}

void writeHeir(const fs::path& temporary, Heritage heritage, std::string_view bytes) {
  SECURITY_ATTRIBUTES security{sizeof(SECURITY_ATTRIBUTES), heritage.accessList.data(), FALSE};
  const FileHandle file(temporary, GENERIC_WRITE, CREATE_NEW, heritage.accessList.empty() ? nullptr : &security);
  writeToHandle(file.get(), bytes);
  if (!FlushFileBuffers(file.get())) throwWindowsError();
  // A time of zero changes nothing.
  SetFileTime(file.get(), &heritage.details.ftCreationTime, nullptr, nullptr);
  if (const DWORD kept = heritage.details.dwFileAttributes & (FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM))
    SetFileAttributesW(temporary.c_str(), kept | FILE_ATTRIBUTE_ARCHIVE);
}

/// ReplaceFileW is not used: it takes two renames, and between them there is no file.
void moveOver(const fs::path& temporary, const fs::path& target) {
  const DWORD failure = patiently([&]() -> DWORD {
    if (MoveFileExW(temporary.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)) return 0;
    // The right to replace the file is known by now, so this is how Windows says that it is open elsewhere.
    return GetLastError() == ERROR_ACCESS_DENIED ? ERROR_SHARING_VIOLATION : GetLastError();
  });
  if (failure != 0) throwWindowsError(failure);
}

}  // namespace

std::optional<std::string> readWholeFile(const fs::path& file, std::size_t mostBytes) {
  const FileHandle input(fullName(file), GENERIC_READ, OPEN_EXISTING);
  LARGE_INTEGER size{};
  GetFileSizeEx(input.get(), &size);
  if (static_cast<std::size_t>(size.QuadPart) > mostBytes) return std::nullopt;
  std::string bytes;
  bytes.reserve(size.QuadPart);
  for (std::array<char, 65536> chunk; bytes.size() <= mostBytes;) {
    DWORD count = 0;
    if (!ReadFile(input.get(), chunk.data(), static_cast<DWORD>(chunk.size()), &count, nullptr) &&
        GetLastError() != ERROR_BROKEN_PIPE)
      throwWindowsError();
    if (count == 0) return bytes;
    bytes.append(chunk.data(), count);
  }
  return std::nullopt;
}

void writeWholeFile(const fs::path& file, std::string_view bytes) {
  fs::path target = fullName(file);
  if (target.native().starts_with(LR"(\\.\)"))
    return writeToHandle(FileHandle(target, GENERIC_WRITE, OPEN_EXISTING).get(), bytes);
  Heritage heritage;
  if (const FileHandle old(target, GENERIC_WRITE | DELETE, OPEN_EXISTING); !old.isAbsent()) {
    HANDLE handle = old.get();
    heritage = heritageOf(handle);
    // Wine lets root open such a file.
    if ((heritage.details.dwFileAttributes & FILE_ATTRIBUTE_READONLY) != 0) throwWindowsError(ERROR_ACCESS_DENIED);
    if ((GetFileAttributesW(target.c_str()) & FILE_ATTRIBUTE_REPARSE_POINT) != 0) {
      const std::wstring linked =
          wideTextFrom([&](wchar_t* buffer, DWORD room) { return GetFinalPathNameByHandleW(handle, buffer, room, 0); });
      if (!linked.empty()) target = linked;
    }
  }
  const fs::path temporary = beside(target, ".powerrbd-" + randomName() + ".tmp");
  try {
    writeHeir(temporary, std::move(heritage), bytes);
    moveOver(temporary, target);
  } catch (const std::system_error&) {
    DeleteFileW(temporary.c_str());
    throw;
  }
}

// The folders for a user's data and temporary files are that user's alone, and a new one inherits that.
fs::path makeNewFolder(const fs::path& parent, std::string_view prefix) {
  fs::path folder = parent / toPath(std::string(prefix) + randomName());
  if (!CreateDirectoryW(fullName(folder).c_str(), nullptr)) throwWindowsError();
  return folder;
}

std::unique_ptr<FolderLock> FolderLock::take(const fs::path& folder) {
  HANDLE lock = CreateFileW(fullName(folder / "lock").c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS,
                            FILE_FLAG_DELETE_ON_CLOSE, nullptr);
  if (lock == INVALID_HANDLE_VALUE) return nullptr;
  return std::unique_ptr<FolderLock>(new FolderLock(reinterpret_cast<std::intptr_t>(lock)));
}

FolderLock::~FolderLock() { CloseHandle(reinterpret_cast<HANDLE>(handle_)); }  // NOLINT(performance-no-int-to-ptr)

}  // namespace rbd
