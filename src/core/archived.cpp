#include "core/archived.h"

#include <fmt/format.h>

#include <map>
#include <mutex>

#include "core/lru.h"
#include "core/temporary.h"
#include "core/text.h"
#include "core/zip.h"
#include "platform/encoding.h"
#include "platform/folder.h"

namespace mesher {
namespace {

constexpr uint64_t peeked_bytes = 128 << 10;  ///< Enough for any header that tells formats apart.
constexpr uint64_t largest_in_memory = 16 << 20;
constexpr uint64_t unpacked_budget = 64 << 20;
constexpr size_t kept_archives = 4;

class UnpackedFile final : public ArchivedFile {
 public:
  UnpackedFile(std::shared_ptr<const ZipArchive> zip, const ZipEntry& entry)
      : zip_(std::move(zip)), entry_(entry) {}

  uint64_t size() const override { return entry_.size; }

  void read(uint64_t offset, std::span<uint8_t> out) const override {
    {
      const std::lock_guard lock(mutex_);
      const uint64_t end = offset + out.size();
      if (end > bytes_.size() && !spool_)
        unpack(end <= peeked_bytes ? std::min(peeked_bytes, size()) : size());
      if (!spool_) {
        std::copy_n(bytes_.begin() + offset, out.size(), out.begin());
        return;
      }
    }
    spool_->read(offset, out);
  }

  /// What it counts for in the budget. A temporary file takes no memory, but a descriptor and disk.
  uint64_t weight() const { return std::min(size() + 4096, largest_in_memory); }

 private:
  void unpack(uint64_t count) const {
    if (count > max_archived_file_bytes) {
      throw Error(zip_->place_of(entry_),
                  fmt::format("would unpack to {}, but the limit is {}", size_text(count),
                              size_text(max_archived_file_bytes)),
                  "if it is no zip bomb, unpack the archive, and name what it holds");
    }
    Bytes bytes;
    if (count > largest_in_memory) {
      auto spool = std::make_unique<TemporaryFile>();
      zip_->stream(entry_, count, [&](ByteSpan piece) { spool->append(piece); });
      spool_ = std::move(spool);
    } else {
      bytes.reserve(count);
      zip_->stream(entry_, count, [&](ByteSpan piece) { append(bytes, piece); });
    }
    bytes_ = std::move(bytes);
  }

  std::shared_ptr<const ZipArchive> zip_;
  const ZipEntry& entry_;
  mutable std::mutex mutex_;
  mutable Bytes bytes_;  ///< The start of the file, or all of it.
  mutable std::unique_ptr<TemporaryFile> spool_;
};

/// A path on Windows must be text. A zip file's names that are not UTF-8 are in the code page of DOS.
std::string name_in_utf8(const std::string& name) {
  std::string_view rest = name;
  for (size_t length = 0; (length = utf8_length(rest)) != 0;) rest.remove_prefix(length);
  return rest.empty() ? name : platform::converted_to_utf8(name, "CP437").value_or(name);
}

/// An archive as a tree of files.
class Archive {
 public:
  explicit Archive(const Path& path) : zip_(std::make_shared<ZipArchive>(path)) {
    for (const ZipEntry& entry : zip_->entries()) {
      // A name may start with "/" or "./". One that leads out of the archive stays inside it.
      const std::string name =
          (Path("/") / name_in_utf8(entry.name)).lexically_normal().relative_path().generic_string();
      if (!name.empty()) files_[name] = &entry;
    }
  }

  bool has_file(const std::string& name) const { return files_.contains(name); }

  bool has_folder(const std::string& name) const {
    const auto next = files_.lower_bound(name + '/');
    return name.empty() || (next != files_.end() && next->first.starts_with(name + '/'));
  }

  std::vector<std::string> names_in(const std::string& folder) const {
    const std::string prefix = folder.empty() ? "" : folder + '/';
    std::vector<std::string> names;
    for (auto next = files_.lower_bound(prefix); next != files_.end() && next->first.starts_with(prefix);) {
      const size_t slash = next->first.find('/', prefix.size());
      names.push_back(next->first.substr(prefix.size(), slash - prefix.size()));
      // "0" follows "/", so this passes over the rest of a subfolder.
      next = slash == std::string::npos ? std::next(next) : files_.lower_bound(prefix + names.back() + '0');
    }
    return names;
  }

  std::shared_ptr<const ArchivedFile> open(const std::string& name) {
    const ZipEntry* const entry = files_.at(name);
    const std::lock_guard lock(mutex_);
    std::shared_ptr<UnpackedFile>& file = recent_.use(entry);
    if (!file) {
      file = std::make_shared<UnpackedFile>(zip_, *entry);
      recent_.charge(entry, file->weight());
    }
    while (recent_.weight() > unpacked_budget) recent_.drop_oldest();
    return file;
  }

 private:
  std::shared_ptr<const ZipArchive> zip_;
  std::map<std::string, const ZipEntry*> files_;
  std::mutex mutex_;
  Lru<const ZipEntry*, std::shared_ptr<UnpackedFile>> recent_;
};

/// The archive at `path`, or null if that is no archive. `status` is that of the real file that holds it.
std::shared_ptr<Archive> open_archive(const Path& path, const platform::FileStatus& status) {
  struct Opened {
    platform::FileStatus status;
    std::shared_ptr<Archive> archive;
  };
  static std::recursive_mutex mutex;  // An archive in an archive is opened through the outer one.
  static Lru<Path, Opened> opened;
  const std::lock_guard lock(mutex);
  const Opened* const known = opened.peek(path);
  if (known != nullptr && known->status == status) return opened.use(path).archive;
  if (!starts_like_zip(read_start(path, 4))) return nullptr;
  auto archive = std::make_shared<Archive>(path);
  opened.use(path) = {status, archive};
  if (opened.size() > kept_archives) opened.drop_oldest();
  return archive;
}

/// None if it cannot be read. It is opened even where the archive is open already, for the record of files.
std::optional<platform::FileStatus> status_of_real_file(const Path& path) {
  try {
    return platform::status_at(InputFile(path).path());
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// A place in an archive, which need not exist.
struct Inside {
  std::shared_ptr<Archive> archive;
  std::string name;  ///< Empty for its top.
};

/// The first part of `path` that is a file and not its last must be an archive.
Inside look_inside(const Path& path) {
  Inside inside;
  std::optional<platform::FileStatus> status;
  Path walked;
  int depth = 0;
  for (const Path& part : path) {
    const bool is_at_file =
        inside.archive ? inside.archive->has_file(inside.name) : platform::is_regular_file(walked);
    if (is_at_file) {
      if (!status) status = status_of_real_file(walked);
      inside = {status ? open_archive(walked, *status) : nullptr, ""};
      if (!inside.archive) return {};
      if (++depth > max_archive_depth) {
        throw Error(
            walked,
            fmt::format("lies deeper than the limit of {} archives in one another", max_archive_depth),
            "unpack them, and name what they hold");
      }
    }
    walked /= part;
    if (!inside.archive || part.empty() || part == ".") continue;
    if (part != "..") {
      inside.name += (inside.name.empty() ? "" : "/") + part.string();
    } else if (inside.name.empty()) {
      return {};  // What an archive names must not lie outside it.
    } else {
      const size_t slash = inside.name.rfind('/');
      inside.name.resize(slash == std::string::npos ? 0 : slash);
    }
  }
  return inside;
}

}  // namespace

std::shared_ptr<const ArchivedFile> find_archived_file(const Path& path) {
  const auto [archive, name] = look_inside(path);
  return archive && archive->has_file(name) ? archive->open(name) : nullptr;
}

bool is_archived_folder(const Path& path) {
  const auto [archive, name] = look_inside(path);
  return archive && archive->has_folder(name);
}

std::optional<std::vector<std::string>> list_archived_folder(const Path& path) {
  const auto [archive, name] = look_inside(path / "");
  return archive && archive->has_folder(name) ? std::optional(archive->names_in(name)) : std::nullopt;
}

}  // namespace mesher
