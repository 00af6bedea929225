#pragma once

#include <map>
#include <nlohmann/json.hpp>

#include "core/json.h"
#include "export/formats/writer.h"

namespace mesher::asset {

/// The codes of glTF's number types.
enum class Component { u8 = 5121, u16 = 5123, u32 = 5125, f32 = 5126 };

/// A glTF file in the making: the document in memory, and its buffer in a temporary file, since the document
/// comes first in the file and is known last.
class GltfFile {
 public:
  explicit GltfFile(bool is_compressed);

  /// Appends to one of the document's arrays, and returns the item's index.
  size_t add(const std::string& array, Json item);
  Json& operator[](const std::string& key) { return document_[key]; }
  void use_extension(std::string_view name);

  // These return the index of a buffer view.
  size_t add_bytes(ByteSpan bytes);
  size_t add_vertices(ByteSpan vertices, size_t stride);

  // These return the index of an accessor. `more` holds its other keys.
  size_t add_accessor(size_t view, size_t offset, Component component, size_t count, std::string_view type,
                      Json more = Json::object());
  /// With `narrows`, an index has the fewest bytes that can number the vertices.
  size_t add_indices(std::span<const uint32_t> indices, size_t vertex_count, bool narrows);

  /// Writes a .glb, or a .gltf that holds its buffer as text. Its one scene has the nodes `roots`.
  void finish(const std::vector<size_t>& roots, bool is_binary, const ExportSink& sink);

 private:
  Json store(ByteSpan bytes);
  Json store_compressed(ByteSpan bytes, size_t count, size_t stride, std::string_view mode);
  void write_binary(const ExportSink& sink) const;
  void write_text(const ExportSink& sink);

  bool is_compressed_;
  Json document_;
  TemporaryFile buffer_;
  uint64_t expanded_bytes_ = 0;  ///< Of the compressed views.
};

// Its nodes, in gltf_nodes.cpp.

/// A part that the file holds as a mesh.
struct GltfPart {
  std::string name;
  size_t mesh;
  glm::dvec3 shift;  ///< What its node must add to its vertices.
};

size_t add_part_node(const GltfPart& part, GltfFile& file);

/// Adds the nodes of `options.scene`, and its animation. `parts` are by model. Returns the root nodes.
std::vector<size_t> add_scene_nodes(const WriterOptions& options,
                                    const std::map<size_t, std::vector<GltfPart>>& parts, GltfFile& file);

}  // namespace mesher::asset
