#include "bake/folder/folder_lock.h"

#include <cerrno>

#include "platform/folder.h"

namespace mesher {
namespace {

bool make_folder(const Path& path) {
  const std::optional<platform::FileStatus> status = platform::status_at(path);
  if (status && status->type != std::filesystem::file_type::directory) {
    throw Error(path, "is a file, but a bake is a folder", "name a new or empty folder with -o");
  }
  if (!status && platform::is_link(path)) {
    throw Error(path, "is a link to nothing", "make the folder that it names, or remove the link");
  }
  const std::optional<bool> is_new = platform::make_folders(path);
  if (!is_new) throw file_error(path, "create");
  return *is_new;
}

}  // namespace

// Two runs of one shard may overlap. That is safe: they write the same bytes, and each file appears whole.
FolderLock::FolderLock(const Path& folder, std::optional<Shard> shard, const std::function<void()>& on_wait)
    : held_(new Held{folder, shard.has_value()}) {
  // The bake that this one waits for may fail, and remove the folder that it made.
  constexpr int most_attempts = 100;
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    held_->made_folder = make_folder(folder) || held_->made_folder;
    if (held_->lock.acquire(folder, held_->is_shard, on_wait)) return;
    if (errno != ENOENT) throw file_error(folder, "lock");
  }
  throw Error(folder, "something keeps removing this folder", "name another folder with -o");
}

FolderLock::Held::~Held() {
  lock.release();
  if (made_folder && !is_shard) platform::remove_empty_folder(folder);
}

}  // namespace mesher
