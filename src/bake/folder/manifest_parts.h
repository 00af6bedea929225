#pragma once

#include <functional>

#include "blob/manifest.h"

namespace mesher {

// A manifest is put together from threads, from shards, and from the chunks that `--box` keeps.

/// Adds a chunk, and the blocks that it uses from `blocks`.
void add_chunk(ChunkEntry entry, const BlockTable& blocks, Manifest& manifest);

/// Adds the chunks of `part` that are `wanted`.
void add_chunks(const Manifest& part, const std::function<bool(ChunkPos)>& wanted, Manifest& manifest);

void sort_chunks(Manifest& manifest);

/// The first setting that keeps two bakes from sharing a folder, such as "--ao on, not off", or "".
std::string settings_difference(const Manifest& a, const Manifest& b);

}  // namespace mesher
