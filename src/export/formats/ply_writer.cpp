#include <fmt/format.h>
#include <meshoptimizer.h>

#include <glm/common.hpp>
#include <map>

#include "core/version.h"
#include "export/colors.h"
#include "export/formats/writer.h"

namespace mesher::asset {
namespace {

struct PlyVertex {
  glm::vec3 position;
  glm::vec2 uv;
  std::array<uint8_t, 4> color;
};

struct PlyFace {
  std::array<uint32_t, 3> corners;
  int32_t picture;  ///< Its place in the header's list, or -1.
};

/// The header counts all and says which columns there are. So whole records wait in temporary files, and
/// lose their unused columns at the end.
class PlyWriter final : public Writer {
 public:
  PlyWriter(const WriterOptions& options, Output& output) : placement_(options.placement), output_(output) {}

  void add_picture(const Picture& picture) override {
    if (picture.role != Picture::color) return;
    pictures_.emplace(picture.id, pictures_.size());
    comments_ += fmt::format("comment TextureFile {}\n", write_picture_beside(picture, output_));
  }

  void add_part(size_t /*model*/, const Part& part) override {
    for (const Primitive& primitive : part.primitives) {
      has_colors_ = has_colors_ || primitive.has_colors || !primitive.has_uvs();
      std::vector<PlyVertex> vertices;
      for (const Vertex& vertex : primitive.vertices)
        vertices.push_back(vertex_of(vertex, primitive, part.corner));

      // Without their normals, more vertices are equal.
      std::vector<uint32_t> numbers(vertices.size());
      const size_t count = meshopt_generateVertexRemap(numbers.data(), nullptr, vertices.size(),
                                                       vertices.data(), vertices.size(), sizeof(PlyVertex));
      meshopt_remapVertexBuffer(vertices.data(), vertices.data(), vertices.size(), sizeof(PlyVertex),
                                numbers.data());
      vertices.resize(count);

      const auto first = static_cast<uint32_t>(vertices_.size() / sizeof(PlyVertex));
      const int32_t picture = primitive.has_uvs() ? pictures_.at(*primitive.material.color_picture) : -1;
      std::vector<PlyFace> faces(primitive.indices.size() / 3, {{}, picture});
      for (size_t i = 0; i < primitive.indices.size(); ++i)
        faces[i / 3].corners[i % 3] = first + numbers[primitive.indices[i]];
      vertices_.append(bytes_in(vertices));
      faces_.append(bytes_in(faces));
    }
  }

  void finish() override {
    output_.write(header());
    write_records<PlyVertex>(vertices_, [&](const PlyVertex& vertex, Bytes& out) {
      append_le(out, vertex.position);
      if (!pictures_.empty()) append_le(out, vertex.uv);
      if (has_colors_) append_le(out, vertex.color);
    });
    write_records<PlyFace>(faces_, [&](const PlyFace& face, Bytes& out) {
      out.push_back(3);
      append_le(out, face.corners);
      if (pictures_.size() > 1) append_le(out, face.picture);
    });
  }

 private:
  PlyVertex vertex_of(const Vertex& vertex, const Primitive& primitive, BlockPos corner) const {
    const auto [red, green, blue, alpha] = primitive.material.color;
    const glm::vec4 color = primitive.has_colors ? srgb_of(vertex.color) : glm::vec4(red, green, blue, alpha);
    return {placement_(point_of(corner) + glm::dvec3(vertex.position)),
            {vertex.uv.x, 1 - vertex.uv.y},
            color_bytes(color)};
  }

  std::string header() const {
    const uint64_t vertex_count = vertices_.size() / sizeof(PlyVertex);
    if (vertex_count > UINT32_MAX) {
      throw Error("--format ply", "the model has more vertices than the format can number",
                  "take a part with --box");
    }
    std::string text =
        fmt::format("ply\nformat binary_little_endian 1.0\ncomment mesher {}\n{}element vertex {}\n",
                    program_version(), comments_, vertex_count);
    text += "property float x\nproperty float y\nproperty float z\n";
    if (!pictures_.empty()) text += "property float s\nproperty float t\n";
    if (has_colors_)
      text += "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty uchar alpha\n";
    text += fmt::format("element face {}\nproperty list uchar uint vertex_indices\n",
                        faces_.size() / sizeof(PlyFace));
    if (pictures_.size() > 1) text += "property int texnumber\n";
    return text + "end_header\n";
  }

  template <class Record, class Encode>
  void write_records(const TemporaryFile& file, const Encode& encode) {
    replay(file, sizeof(Record), [&](std::string_view piece) {
      Bytes out;
      for (size_t at = 0; at < piece.size(); at += sizeof(Record))
        encode(load_le<Record>(&bytes_of(piece)[at]), out);
      output_.write(chars_of(out));
    });
  }

  Placement placement_;
  Output& output_;
  TemporaryFile vertices_, faces_;
  std::map<PictureId, int32_t> pictures_;
  std::string comments_;
  bool has_colors_ = false;
};

}  // namespace

std::unique_ptr<Writer> make_ply_writer(const WriterOptions& options, Output& output) {
  return std::make_unique<PlyWriter>(options, output);
}

}  // namespace mesher::asset
