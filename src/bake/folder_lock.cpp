#include "bake/folder_lock.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>

namespace mesher {
namespace {

bool make_folder(const Path& path) {
  std::error_code failure;
  if (std::filesystem::exists(path, failure) && !std::filesystem::is_directory(path, failure)) {
    throw Error(path, "is a file, but a bake is a folder", "name a new or empty folder with -o");
  }
  if (!std::filesystem::exists(path, failure) && std::filesystem::is_symlink(path, failure)) {
    throw Error(path, "is a link to nothing", "make the folder that it names, or remove the link");
  }
  const bool is_new = std::filesystem::create_directories(path, failure);
  errno = failure.value();
  if (failure) throw file_error(path, "create");
  return is_new;
}

void lock_folder(const Descriptor& folder, const Path& path, int kind, const std::function<void()>& on_wait) {
  if (::flock(folder.get(), kind | LOCK_NB) == 0) return;
  // Some cluster file systems have no locks. Their users have a scheduler to keep bakes apart.
  if (errno == ENOSYS || errno == ENOLCK || errno == EOPNOTSUPP) return;
  if (errno == EWOULDBLOCK && on_wait) on_wait();
  while (::flock(folder.get(), kind) != 0) {
    if (errno != EINTR) throw file_error(path, "lock");
  }
}

bool is_still_at(const Descriptor& folder, const Path& path) {
  struct stat held {};
  struct stat named {};
  if (::fstat(folder.get(), &held) != 0) throw file_error(path, "open");
  return ::stat(path.c_str(), &named) == 0 && held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

}  // namespace

// Two runs of one shard may overlap. That is safe: they write the same bytes, and each file appears whole.
FolderLock::FolderLock(const Path& folder, std::optional<Shard> shard, const std::function<void()>& on_wait) {
  // The bake that this one waits for may fail, and remove the folder that it made.
  constexpr int most_attempts = 100;
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    made_folder_ = make_folder(folder);
    folder_ = Descriptor(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!folder_ && errno == ENOENT) continue;
    if (!folder_) throw file_error(folder, "open");
    lock_folder(folder_, folder, shard ? LOCK_SH : LOCK_EX, on_wait);
    if (is_still_at(folder_, folder)) return;
  }
  throw Error(folder, "something keeps removing this folder", "name another folder with -o");
}

}  // namespace mesher
