#pragma once

#include "core/files.h"

namespace mesher {

/// A file that appears under its name whole or not at all. It is written beside its place, with no name
/// or a hidden one, and dropped unless `commit` is called. A device or a pipe is written directly.
class AtomicFile {
 public:
  explicit AtomicFile(Path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  /// Unbuffered: pass large pieces.
  void write(ByteSpan bytes);
  void commit();

 private:
  Path path_;
  Path draft_;
  Descriptor descriptor_;
  bool is_nameless_ = false;
};

void write_atomically(const Path& path, ByteSpan bytes);

/// Writes all of `bytes`, or throws an error that names `path`.
void write_all(const Descriptor& descriptor, ByteSpan bytes, const Path& path);

/// Whether a name is that of an `AtomicFile`'s draft, as a killed process leaves it.
bool is_draft_name(std::string_view name);

}  // namespace mesher
