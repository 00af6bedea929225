#pragma once

#include <atomic>
#include <list>
#include <span>

#include "bake/folder/folder_lock.h"
#include "bake/folder/journal.h"

namespace mesher {

/// A baked folder while one bake, shard or merge writes to it. It changes only files that a bake wrote, and
/// at every moment the folder is whole, or has a journal that says it is not.
class OutputFolder {
 public:
  /// Creates and locks the folder, and reads what earlier bakes left. Refuses a folder that holds something
  /// else.
  OutputFolder(Path path, std::optional<Shard> shard, const std::function<void()>& on_wait);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  /// A bake that fails before its first blob leaves no trace.
  ~OutputFolder();

  const Path& path() const { return path_; }
  const BakedListing& listing() const { return listing_; }

  /// The last manifest of the whole folder, or of this shard if there is one. Null if it is missing or
  /// damaged.
  const Manifest* last_manifest() const { return last_manifest_; }

  /// The chunks that bakes have changed since then, or were about to.
  const std::vector<ChunkEntry>& changed_since() const { return journaled_; }

  /// An entry of an earlier bake whose `key` has this value, and whose blob is still as it was written.
  /// Any thread may call this and `add`.
  const ChunkEntry* find_reusable(ChunkPos chunk, uint64_t ReuseKeys::*key, uint64_t value) const;
  bool has_blob_of(const ChunkEntry& entry) const;

  /// Writes a chunk's blob, unless that file has these bytes already.
  void add(const ChunkEntry& entry, ByteSpan blob);

  /// Writes the manifest if it has changed. For the whole folder, it also removes the blobs that the manifest
  /// does not list, and what shards and stopped bakes left. Returns how many blobs it removed. `atlas` is the
  /// file of `manifest.atlas`, if it has one.
  size_t finish(const Manifest& manifest, ByteSpan atlas = {});

  /// Refuses to go on if the folder has an atlas.png that no bake wrote.
  void check_atlas_is_ours() const;

 private:
  void read_earlier_bakes();
  const Manifest* read_own_manifest(const Path& file);
  void index_earlier_entries();
  std::span<const ChunkEntry* const> earlier_entries(ChunkPos chunk) const;
  void check_ownership() const;
  bool owns_atlas() const;
  void update_atlas(const Manifest& manifest, ByteSpan atlas);
  bool had_blob(ChunkPos chunk) const;
  size_t remove_unlisted_blobs(const Manifest& manifest);
  void update_manifest(const Manifest& manifest);

  Path path_;
  std::optional<Shard> shard_;
  FolderLock lock_;
  BakedListing listing_;
  Journal journal_;
  std::list<Manifest> manifests_;
  const Manifest* last_manifest_ = nullptr;
  std::vector<ChunkEntry> journaled_;
  std::vector<const ChunkEntry*> earlier_;  ///< Those of `manifests_` and `journaled_`, sorted by place.
  std::atomic<bool> has_written_ = false;
};

}  // namespace mesher
