#pragma once

#include "core/files.h"
#include "platform/draft.h"

namespace mesher {

/// Who has named a file that is written.
enum class NamedBy {
  /// It must pass `check_output`. A symbolic link is followed, and an earlier file stays until the new one is
  /// on the disk.
  user,
  /// It lies in a baked or a temporary folder. A link is replaced, so nothing outside changes. It is not
  /// synced, since the next bake checks it.
  bake,
};

/// A file that appears under its name whole or not at all, with the permissions of the one that it replaces.
/// It is dropped unless `commit` is called. A device, a pipe or /dev/stdout is written directly.
class AtomicFile {
 public:
  explicit AtomicFile(Path path, NamedBy named_by = NamedBy::user);

  /// Unbuffered: pass large pieces.
  void write(ByteSpan bytes);
  void commit();

 private:
  Path path_;
  NamedBy named_by_;
  platform::Draft draft_;
};

void write_atomically(const Path& path, ByteSpan bytes, NamedBy named_by = NamedBy::user);

/// Writes all of `bytes`, or throws an error that names `path`.
void write_all(const Descriptor& descriptor, ByteSpan bytes, const Path& path);

/// Whether a name is that of an `AtomicFile`'s draft, as a killed process leaves it.
bool is_draft_name(std::string_view name);

}  // namespace mesher
