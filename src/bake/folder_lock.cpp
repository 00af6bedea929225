#include "bake/folder_lock.h"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>

namespace mesher {

// Two runs of one shard may overlap. That is safe: they write the same bytes, and each file appears whole.
FolderLock::FolderLock(const Path& folder, std::optional<Shard> shard, const std::function<void()>& on_wait)
    : folder_(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  if (!folder_) throw file_error(folder, "open");
  const int kind = shard ? LOCK_SH : LOCK_EX;
  if (::flock(folder_.get(), kind | LOCK_NB) == 0) return;
  // Some cluster file systems have no locks. Their users have a scheduler to keep bakes apart.
  if (errno == ENOSYS || errno == ENOLCK || errno == EOPNOTSUPP) return;
  if (errno == EWOULDBLOCK && on_wait) on_wait();
  while (::flock(folder_.get(), kind) != 0) {
    if (errno != EINTR) throw file_error(folder, "lock");
  }
}

}  // namespace mesher
