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

}  // namespace

AtomicFile::AtomicFile(Path path) : path_(std::move(path)) {
  if (is_device_or_pipe(path_)) {
    descriptor_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  } else {
    // Process ids repeat between machines that share a folder, so a name may be taken.
    static std::atomic<uint64_t> drafts;
    do {
      draft_ = path_.parent_path() / fmt::format("{}{}-{}", draft_prefix, ::getpid(), drafts++);
      descriptor_ = Descriptor(::open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    } while (!descriptor_ && errno == EEXIST);
  }
  if (!descriptor_) throw file_error(path_, "write");
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void AtomicFile::write(ByteSpan bytes) { write_all(descriptor_, bytes, path_); }

void AtomicFile::commit() {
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
