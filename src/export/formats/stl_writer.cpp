#include <fmt/format.h>

#include <glm/geometric.hpp>

#include "core/version.h"
#include "export/formats/writer.h"

namespace mesher::asset {
namespace {

/// Binary STL. Its header counts the triangles, so they wait in a temporary file.
class StlWriter final : public Writer {
 public:
  StlWriter(const WriterOptions& options, Output& output) : placement_(options.placement), output_(output) {}

  void add_picture(const Picture& /*picture*/) override {}

  void add_part(size_t /*model*/, const Part& part) override {
    for (const Primitive& primitive : part.primitives) {
      Bytes bytes;
      for (size_t first = 0; first < primitive.indices.size(); first += 3) {
        std::array<glm::dvec3, 3> points;
        for (size_t i = 0; i < 3; ++i) {
          const glm::dvec3 local = primitive.vertices[primitive.indices[first + i]].position;
          points[i] = placement_(point_of(part.corner) + local);
        }
        const glm::dvec3 normal = glm::cross(points[1] - points[0], points[2] - points[0]);
        append_le(bytes, glm::vec3(normal == glm::dvec3(0) ? normal : glm::normalize(normal)));
        for (const glm::dvec3& point : points) append_le(bytes, glm::vec3(point));
        append_le(bytes, uint16_t{0});
      }
      triangles_.append(bytes);
    }
  }

  void finish() override {
    constexpr size_t triangle_bytes = 50;
    const uint64_t count = triangles_.size() / triangle_bytes;
    if (count > UINT32_MAX) {
      throw Error("--format stl", "the model has more triangles than the format can count",
                  "take a part with --box");
    }
    output_.write(fmt::format("{:80}", fmt::format("mesher {}", program_version())));
    output_.write(chars_of(bytes_in(std::array{static_cast<uint32_t>(count)})));
    replay(triangles_, triangle_bytes, output_.sink());
  }

 private:
  Placement placement_;
  Output& output_;
  TemporaryFile triangles_;
};

}  // namespace

std::unique_ptr<Writer> make_stl_writer(const WriterOptions& options, Output& output) {
  return std::make_unique<StlWriter>(options, output);
}

}  // namespace mesher::asset
