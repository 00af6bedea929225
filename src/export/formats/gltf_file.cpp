#include "export/formats/gltf_file.h"

#include <fmt/format.h>
#include <meshoptimizer.h>

#include "core/version.h"

namespace mesher::asset {
namespace {

constexpr std::string_view meshopt_extension = "EXT_meshopt_compression";
constexpr int array_buffer = 34962;
constexpr int element_array_buffer = 34963;

/// The container counts its bytes in 32 bits.
constexpr uint64_t max_glb_bytes = UINT32_MAX;

/// Each view, and each chunk of a .glb, starts at a multiple of four bytes.
size_t padding_after(size_t bytes) { return (4 - bytes % 4) % 4; }

}  // namespace

GltfFile::GltfFile(bool is_compressed) : is_compressed_(is_compressed) {
  document_["asset"] = {{"version", "2.0"}, {"generator", fmt::format("mesher {}", program_version())}};
  // The extension reads these versions of the codecs, whatever the library's defaults are.
  meshopt_encodeVertexVersion(0);
  meshopt_encodeIndexVersion(1);
}

size_t GltfFile::add(const std::string& array, Json item) {
  document_[array].push_back(std::move(item));
  return document_[array].size() - 1;
}

void GltfFile::use_extension(std::string_view name) {
  const Json& used = document_["extensionsUsed"];
  if (std::find(used.begin(), used.end(), Json(name)) == used.end()) add("extensionsUsed", name);
}

Json GltfFile::store(ByteSpan bytes) {
  Json view = {{"buffer", 0}, {"byteOffset", buffer_.size()}, {"byteLength", bytes.size()}};
  buffer_.append(bytes);
  buffer_.append(Bytes(padding_after(bytes.size()), 0));
  return view;
}

/// The view lies in a second buffer with no bytes of its own, which a loader fills from the first.
Json GltfFile::store_compressed(ByteSpan bytes, size_t count, size_t stride, std::string_view mode) {
  Json stored = store(bytes);
  stored.update({{"byteStride", stride}, {"count", count}, {"mode", mode}});
  Json view = {{"buffer", 1},
               {"byteOffset", expanded_bytes_},
               {"byteLength", count * stride},
               {"extensions", {{meshopt_extension, stored}}}};
  expanded_bytes_ += count * stride + padding_after(count * stride);
  return view;
}

size_t GltfFile::add_bytes(ByteSpan bytes) { return add("bufferViews", store(bytes)); }

size_t GltfFile::add_vertices(ByteSpan vertices, size_t stride) {
  Json view;
  if (is_compressed_) {
    const size_t count = vertices.size() / stride;
    Bytes bytes(meshopt_encodeVertexBufferBound(count, stride));
    bytes.resize(meshopt_encodeVertexBuffer(bytes.data(), bytes.size(), vertices.data(), count, stride));
    view = store_compressed(bytes, count, stride, "ATTRIBUTES");
  } else {
    view = store(vertices);
  }
  view.update({{"byteStride", stride}, {"target", array_buffer}});
  return add("bufferViews", std::move(view));
}

size_t GltfFile::add_accessor(size_t view, size_t offset, Component component, size_t count,
                              std::string_view type, Json more) {
  more.update({{"bufferView", view},
               {"byteOffset", offset},
               {"componentType", static_cast<int>(component)},
               {"count", count},
               {"type", type}});
  return add("accessors", std::move(more));
}

size_t GltfFile::add_indices(std::span<const uint32_t> indices, size_t vertex_count, bool narrows) {
  // The highest value of each type is reserved, and the codec has no single bytes.
  size_t width = 4;
  if (narrows && vertex_count <= UINT16_MAX) width = vertex_count <= UINT8_MAX && !is_compressed_ ? 1 : 2;
  Json view;
  if (is_compressed_) {
    Bytes bytes(meshopt_encodeIndexBufferBound(indices.size(), vertex_count));
    bytes.resize(meshopt_encodeIndexBuffer(bytes.data(), bytes.size(), indices.data(), indices.size()));
    view = store_compressed(bytes, indices.size(), width, "TRIANGLES");
  } else {
    // Each index overwrites the unused high bytes of the one before.
    Bytes bytes(indices.size() * width + sizeof(uint32_t));
    for (size_t i = 0; i < indices.size(); ++i) store_le(&bytes[i * width], indices[i]);
    view = store({bytes.data(), indices.size() * width});
  }
  view["target"] = element_array_buffer;
  const Component component = width == 1 ? Component::u8 : width == 2 ? Component::u16 : Component::u32;
  return add_accessor(add("bufferViews", std::move(view)), 0, component, indices.size(), "SCALAR");
}

void GltfFile::finish(const std::vector<size_t>& roots, bool is_binary, const ExportSink& sink) {
  if (buffer_.size() != 0) add("buffers", {{"byteLength", buffer_.size()}});
  if (expanded_bytes_ != 0) {
    add("buffers",
        {{"byteLength", expanded_bytes_}, {"extensions", {{meshopt_extension, {{"fallback", true}}}}}});
    use_extension(meshopt_extension);
    add("extensionsRequired", meshopt_extension);
  }
  const size_t scene = add("scenes", roots.empty() ? Json::object() : Json{{"nodes", roots}});
  document_["scene"] = scene;
  is_binary ? write_binary(sink) : write_text(sink);
}

void GltfFile::write_binary(const ExportSink& sink) const {
  std::string json = json_line(document_);
  json.append(padding_after(json.size()), ' ');
  const uint64_t total = 20 + json.size() + (buffer_.size() != 0 ? 8 + buffer_.size() : 0);
  if (total > max_glb_bytes) {
    throw Error("--format glb",
                fmt::format("the model passes the format's limit of {}", size_text(max_glb_bytes)),
                "add --compress, or take a part of the world with --box");
  }
  const auto word = [](uint64_t number) {
    return std::string(chars_of(std::bit_cast<std::array<uint8_t, 4>>(static_cast<uint32_t>(number))));
  };
  sink("glTF" + word(2) + word(total) + word(json.size()) + "JSON" + json);
  if (buffer_.size() != 0) sink(word(buffer_.size()) + "BIN" + '\0');
  replay(buffer_, 1, sink);
}

void GltfFile::write_text(const ExportSink& sink) {
  // The buffer's text is spliced in where its URI ends. Within a name, these quotes would be escaped.
  constexpr std::string_view start = "data:application/octet-stream;base64,";
  document_["buffers"][0]["uri"] = start;
  const std::string json = json_line(document_);
  const size_t place = json.find(start, json.find("\"uri\":")) + start.size();
  sink(std::string_view(json).substr(0, place));
  replay(buffer_, 3, [&](std::string_view bytes) { sink(base64(bytes)); });
  sink(json.substr(place) + '\n');
}

}  // namespace mesher::asset
