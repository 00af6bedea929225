#include "core/atomic_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>

namespace mesher {
namespace {

constexpr std::string_view draft_prefix = ".mesher-draft-";

bool is_device_or_pipe(const Path& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

/// Calls `create` on hidden names beside `path` until one is not taken, and returns that name. Process ids
/// repeat between machines that share a folder.
template <class Create>
Path make_draft(const Path& path, Create create) {
  static std::atomic<uint64_t> drafts;
  for (;;) {
    Path draft = path.parent_path() / fmt::format("{}{}-{}", draft_prefix, ::getpid(), drafts++);
    if (create(draft)) return draft;
    if (errno != EEXIST) throw file_error(path, "write");
  }
}

/// A file with no name, which vanishes with the process. Not every system has them.
Descriptor open_nameless([[maybe_unused]] const Path& folder) {
#ifdef O_TMPFILE
  static const bool can_be_named = ::access("/proc/self/fd", X_OK) == 0;
  if (can_be_named) {
    return Descriptor(::open(folder.empty() ? "." : folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666));
  }
#endif
  return Descriptor();
}

bool give_name(const Descriptor& nameless, const Path& name) {
  const std::string source = fmt::format("/proc/self/fd/{}", nameless.get());
  return ::linkat(AT_FDCWD, source.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

}  // namespace

AtomicFile::AtomicFile(Path path) : path_(std::move(path)) {
  if (is_device_or_pipe(path_)) {
    descriptor_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
    if (!descriptor_) throw file_error(path_, "write");
    return;
  }
  descriptor_ = open_nameless(path_.parent_path());
  is_nameless_ = static_cast<bool>(descriptor_);
  if (is_nameless_) return;
  draft_ = make_draft(path_, [&](const Path& draft) {
    descriptor_ = Descriptor(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    return static_cast<bool>(descriptor_);
  });
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void AtomicFile::write(ByteSpan bytes) { write_all(descriptor_, bytes, path_); }

void AtomicFile::commit() {
  // A link cannot replace a file, but a rename can.
  if (is_nameless_ && !give_name(descriptor_, path_)) {
    draft_ = make_draft(path_, [&](const Path& draft) { return give_name(descriptor_, draft); });
  }
  if (::close(descriptor_.release()) != 0) throw file_error(path_, "write");
  if (!draft_.empty() && ::rename(draft_.c_str(), path_.c_str()) != 0) throw file_error(path_, "write");
  draft_.clear();
}

void write_atomically(const Path& path, ByteSpan bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

void write_all(const Descriptor& descriptor, ByteSpan bytes, const Path& path) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor.get(), bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw file_error(path, "write");
    bytes = bytes.subspan(count);
  }
}

bool is_draft_name(std::string_view name) { return name.starts_with(draft_prefix); }

}  // namespace mesher
