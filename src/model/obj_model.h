#pragma once

#include "model/texture_library.h"

namespace mesher {

constexpr uint64_t max_obj_bytes = uint64_t{512} << 20;
constexpr size_t max_obj_faces = size_t{1} << 22;
constexpr float max_obj_coordinate = 1 << 20;

/// Whether a file is a Wavefront .obj, by its name.
bool is_obj_file(const Path& file);

/// The faces of a Wavefront .obj file, with the colours and textures of its .mtl files. Triangles and convex
/// quads stay as they are, other polygons are cut into triangles, and faces without an area are left out.
std::vector<ModelQuad> read_obj(const Path& file, TextureLibrary& textures, MissingFiles& missing);

/// The same for text that names no .mtl file, and calls its materials by the numbers below `material_count`.
/// Each quad has that number as its `texture`. `place` is for errors.
std::vector<ModelQuad> read_obj_text(std::string_view text, const std::string& place, size_t material_count,
                                     TextureLibrary& textures, MissingFiles& missing);

}  // namespace mesher
