#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/bytes.h"
#include "core/error.h"
#include "platform/descriptor.h"

// The door through which all files are read. It sees into zip archives ("core/archived.h"), and tells what it
// is asked to the record of files ("core/file_record.h"). A reader that asks the system itself evades both.

namespace mesher {

/// The error for a failed system call on `path`, from `errno`. `action` is a verb, such as "read".
Error file_error(const Path& path, std::string_view action);

class ArchivedFile;

/// A regular file, open for reading. Several threads may read at once.
class InputFile {
 public:
  explicit InputFile(Path path);

  const Path& path() const { return path_; }
  uint64_t size() const { return size_; }

  /// Fills `out` from `offset`, or throws if the file ends first.
  void read(uint64_t offset, std::span<uint8_t> out) const;

 private:
  Path path_;
  Descriptor descriptor_;
  uint64_t size_ = 0;
  std::shared_ptr<const ArchivedFile> archived_;  ///< In the place of the descriptor.
};

/// The whole file. One larger than `limit` bytes is refused before it is read.
Bytes read_file(const Path& path, uint64_t limit);

/// The first `count` bytes, or all of a shorter file: enough to tell formats apart.
Bytes read_start(const Path& path, size_t count);

/// A hash of a file's bytes, read a piece at a time. It differs from `hash_bytes` of them.
uint64_t hash_of_file(const InputFile& file);

/// Whether a name is litter of a file manager or an editor: hidden files, `._*`, `Thumbs.db`, backups.
bool is_stray_name(std::string_view name);

/// These three follow symbolic links.
bool is_present(const Path& path);
bool is_folder(const Path& path);
bool is_regular(const Path& path);

/// A symbolic link or a junction, whether or not it leads anywhere.
bool is_link(const Path& path);

/// The absolute path without links, dots or a final slash. It need not exist.
Path resolved(const Path& path);

/// The entries of a folder, sorted by name.
std::vector<Path> list_folder(const Path& folder);
/// The same, but nothing where that is an error. It is for a look around, before anything is read.
std::vector<Path> list_if_possible(const Path& folder);

/// A file's name without its extension, or a folder's name, also for "world/" and ".".
std::string stem_of(const Path& path);

/// Whether `path` is `other` or lies inside it, through any symbolic links. `path` need not exist.
bool lies_within(const Path& path, const Path& other);

}  // namespace mesher
