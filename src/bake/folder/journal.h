#pragma once

#include <mutex>

#include "blob/manifest.h"

namespace mesher {

/// The chunks whose blobs a bake writes or removes, a line each, added just before the change. While the file
/// exists the folder is unfinished, and a bake that follows a crash reuses the listed blobs that are there.
class Journal {
 public:
  explicit Journal(Path path) : path_(std::move(path)) {}

  /// Makes sure that the file exists. Call it before any change to the folder. Any thread may call these two.
  void begin();
  void add(const ChunkEntry& entry);

 private:
  Path path_;
  std::mutex mutex_;
  Descriptor file_;
};

/// The entries of a journal, oldest first. A line that a crash cut short is passed over.
std::vector<ChunkEntry> read_journal(const Path& path);

}  // namespace mesher
