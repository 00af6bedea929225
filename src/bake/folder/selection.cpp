#include "bake/folder/selection.h"

#include <fmt/format.h>

#include "bake/folder/manifest_parts.h"
#include "bake/plan.h"

namespace mesher {
namespace {

using ChunkTest = std::function<bool(ChunkPos)>;

bool touches(ChunkPos chunk, Extent chunk_size, const Box& box) {
  return !intersection(chunk_box(chunk, chunk_size), box).empty();
}

/// Refuses a folder whose last manifest does not tell the truth about the chunks to keep.
void check_keepable(const OutputFolder& folder, bool is_shard, const ChunkTest& is_kept) {
  const BakedListing& listing = folder.listing();
  const bool is_unlisted = folder.last_manifest() == nullptr &&
                           (listing.has_manifest || std::ranges::any_of(listing.blobs, is_kept));
  if (is_unlisted || (!is_shard && !listing.shards.empty()) ||
      std::ranges::any_of(folder.changed_since(), is_kept, &ChunkEntry::chunk)) {
    throw Error(folder.path(), "holds an unfinished or damaged bake, whose other chunks --box cannot keep",
                "finish it first: run that bake again, or `mesher merge` if it was in shards");
  }
}

/// Blobs are not synced, so after a power cut the last manifest can name some that never reached the disk.
void check_kept_blobs(const OutputFolder& folder, const Manifest& kept) {
  for (const ChunkEntry& entry : kept.chunks) {
    if (folder.has_blob_of(entry)) continue;
    throw Error(folder.path() / blob_name(entry.chunk), "is missing or damaged, and --box would keep it",
                "bake without --box, which mends it and reuses the rest");
  }
}

/// Adds to `manifest` the folder's chunks outside `box`, of those that `is_mine`.
void keep_others(const OutputFolder& folder, const Box& box, const ChunkTest& is_mine, Manifest& manifest) {
  const Manifest* const last = folder.last_manifest();
  if (last == nullptr) return;
  const auto is_outside = [&](ChunkPos chunk) { return !touches(chunk, last->chunk_size, box); };
  const std::string difference = settings_difference(*last, manifest);
  if (difference.empty()) {
    add_chunks(
        *last, [&](ChunkPos chunk) { return is_outside(chunk) && is_mine(chunk); }, manifest);
    check_kept_blobs(folder, manifest);
    if (manifest.atlas && last->atlas)
      manifest.atlas->overhang = std::max(manifest.atlas->overhang, last->atlas->overhang);
  } else if (std::ranges::any_of(last->chunks, is_outside, &ChunkEntry::chunk)) {
    throw Error(folder.path(), "--box would keep chunks that were baked with other settings: " + difference,
                "give the same flags as then, bake the whole world, or name another folder with -o");
  }
}

std::vector<Warning> changed_block_warnings(const Path& folder, const BlockTable& kept,
                                            const BlockTable& now) {
  for (const BlockId id : kept.ids()) {
    // A manifest holds no looks, and only the blocks near the box have been given theirs.
    Block block = now.get(id);
    const bool is_far = now.art() && !block.look;
    block.look = nullptr;
    if (is_far || kept.get(id) == block) continue;
    return {{fmt::format("{}: --box keeps chunks that were baked with another entry for block {}",
                         folder.string(), in_quotes(kept.get(id).name)),
             "bake without --box to bring them up to date"}};
  }
  return {};
}

}  // namespace

Selection select_chunks(const Scene& scene, const std::optional<Box>& box, std::optional<Shard> shard,
                        const OutputFolder& folder, Manifest& manifest) {
  const Extent size = scene.chunk_size();
  const WorldInfo& info = scene.world().info();
  std::vector<ChunkPos> chunks = chunks_of_part(info, size, box, shard);
  if (!box) return {std::move(chunks)};

  const auto is_outside = [&](ChunkPos chunk) { return !touches(chunk, size, *box); };
  const std::vector<ChunkPos> mine = shard ? chunks_of_part(info, size, {}, shard) : std::vector<ChunkPos>();
  const auto is_mine = [&](ChunkPos chunk) {
    return !shard || std::binary_search(mine.begin(), mine.end(), chunk);
  };
  // A journal also names the blobs that a stopped run removed, in the chunk size of the last manifest.
  const Extent last_size = folder.last_manifest() != nullptr ? folder.last_manifest()->chunk_size : size;
  check_keepable(folder, shard.has_value(), [&](ChunkPos chunk) {
    return is_outside(chunk) && !touches(chunk, last_size, *box) && is_mine(chunk);
  });
  keep_others(folder, *box, is_mine, manifest);
  return {std::move(chunks), changed_block_warnings(folder.path(), manifest.blocks, scene.blocks())};
}

}  // namespace mesher
