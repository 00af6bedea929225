#pragma once

#include <optional>

#include "core/files.h"
#include "voxel/coordinates.h"

namespace mesher {

/// What a path holds. `blobs` is a folder of blobs with no manifest, and `dumps` one of raw dumps.
enum class PathKind : uint8_t { blob, baked, blobs, dump, dumps, world };
constexpr std::array<std::string_view, 6> path_kind_names = {"blob", "baked", "blobs",
                                                             "dump", "dumps", "world"};
constexpr std::string_view name_of(PathKind kind) { return path_kind_names[static_cast<size_t>(kind)]; }

/// For a zip that holds no world, the path through it to its bake or its raw dumps. Else `path`.
Path meshes_in_archive(const Path& path, bool has_layout);

/// Tells by content. Raw dumps look like nothing else, so they need `has_layout`; without it, they are an
/// `Error` that asks for `--layout`. A blob is told even if it is cut short or its signature has one bad
/// byte.
PathKind kind_of_path(const Path& named, bool has_layout);

/// The chunk of a raw dump whose name ends in "_X_Y_Z", before any extensions.
std::optional<ChunkPos> chunk_of_dump_name(std::string_view name);

}  // namespace mesher
