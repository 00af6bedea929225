#pragma once

#include "blob/manifest_folder.h"
#include "world/world.h"

namespace mesher {

/// The most chunks in one bake. Each has an entry in the manifest, with or without a blob.
constexpr size_t max_baked_chunks = size_t{1} << 22;

/// The chunks of this size that touch one of the input's, sorted. With `within`, only those that touch it
/// too.
std::vector<ChunkPos> chunks_to_bake(const WorldInfo& info, Extent chunk_size,
                                     std::optional<Box> within = {});

/// Of all `chunks`, a shard's: a compact part, as large as the others give or take one chunk. Sorted.
std::vector<ChunkPos> shard_of(std::vector<ChunkPos> chunks, Extent chunk_size, Shard shard);

/// The chunks of `shard` that touch `box`, sorted.
std::vector<ChunkPos> chunks_of_part(const WorldInfo& info, Extent chunk_size, std::optional<Box> box,
                                     std::optional<Shard> shard);

/// With the margin of computed light, a job is 128 cells wide: whole vectors, and within the processor's
/// cache.
constexpr int job_side = 96;

/// Neighbouring chunks that one thread bakes together.
using Job = std::vector<ChunkPos>;

/// Groups chunks into jobs. These walk the world in narrow strips, so the input chunks that two jobs share
/// are still in the cache, however wide the world is.
std::vector<Job> jobs_of(std::vector<ChunkPos> chunks, Extent chunk_size);

}  // namespace mesher
