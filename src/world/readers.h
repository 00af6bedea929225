#pragma once

// What the list of formats needs of the readers that have no header of their own.

#include "world/world.h"

namespace mesher {

constexpr std::string_view binvox_magic = "#binvox";

/// Opens the bytes of a .binvox file. A cell keeps its indices, and its value is its id.
std::unique_ptr<World> open_binvox(ByteSpan bytes, const std::string& place, const OpenOptions& options);

constexpr std::string_view goxel_magic = "GOX ";

/// Opens the bytes of a .gox file. Each colour is a block, and each visible layer an object.
std::unique_ptr<World> open_goxel(ByteSpan bytes, const std::string& place, const OpenOptions& options);

/// A .qb file has no magic word, but its header has few possible values. One that is named so may have any
/// version.
bool starts_like_qubicle(ByteSpan start, bool is_named_so);

/// Opens the bytes of a .qb file. Each colour is a block, and each matrix an object.
std::unique_ptr<World> open_qubicle(ByteSpan bytes, const std::string& place, const OpenOptions& options);

constexpr std::string_view mts_magic = "MTSM";

/// Whether `path` is a world of Luanti: its folder, its world.mt, or its map.sqlite under any name.
bool is_luanti(const Path& path);
std::unique_ptr<World> open_luanti(const Path& path, const OpenOptions& options);

/// Opens the bytes of a schematic of Luanti. Its lowest corner is the origin.
std::unique_ptr<World> open_mts(ByteSpan bytes, const std::string& place, const OpenOptions& options);

/// Opens a Wavefront .obj file as a world that holds that model alone.
std::unique_ptr<World> open_obj(const Path& file, const OpenOptions& options);

}  // namespace mesher
