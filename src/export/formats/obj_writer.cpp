#include <fmt/format.h>

#include <glm/common.hpp>
#include <map>
#include <unordered_map>

#include "core/hash.h"
#include "export/colors.h"
#include "export/formats/writer.h"

namespace mesher::asset {
namespace {

/// Numbers the lines of one kind, such as "v", so that equal values share a line.
class ObjLines {
 public:
  using Values = std::array<float, 6>;

  /// The number of the line with these values. If there is none, `write` must add it.
  template <class Write>
  uint64_t number_of(const Values& values, const Write& write) {
    const auto [entry, is_new] = numbers_.try_emplace(std::bit_cast<Bits>(values), count_ + 1);
    if (is_new) {
      ++count_;
      write();
    }
    return entry->second;
  }

  bool knows(const Values& values) const { return numbers_.contains(std::bit_cast<Bits>(values)); }
  /// Later values get new lines.
  void forget() { numbers_ = Numbers(); }

 private:
  using Bits = std::array<uint32_t, 6>;
  struct Hash {
    size_t operator()(const Bits& bits) const { return hash_bytes(bytes_in(bits)); }
  };
  using Numbers = std::unordered_map<Bits, uint64_t, Hash>;

  Numbers numbers_;
  uint64_t count_ = 0;
};

class ObjWriter final : public Writer {
 public:
  ObjWriter(const WriterOptions& options, Output& output) : options_(options), output_(output) {
    for (Instance& instance : options.scene.instances_at(0))
      instances_[instance.model].push_back(std::move(instance));
    if (const auto library = output.name_beside(".mtl")) add_line("mtllib {}\n", *library);
  }

  void add_picture(const Picture& picture) override {
    if (picture.role != Picture::metal) pictures_[picture.id] = write_picture_beside(picture, output_);
    if (picture.texture_name)
      half_texels_[picture.id] = 0.5F / glm::vec2(picture.image.width, picture.image.height);
  }

  /// OBJ has no instances, so each is written out.
  void add_part(size_t model, const Part& part) override {
    if (part.primitives.empty()) return;
    if (options_.scene.nodes.empty()) add_object(part.name, part, {});
    for (const Instance& instance : instances_[model]) add_object(instance.name, part, instance.to_world);
  }

  void finish() override {
    output_.write(text_);
    std::string library;
    for (const auto& [name, definition] : definitions_)
      library += fmt::format("newmtl {}\n{}\n", name, definition);
    output_.write_beside(".mtl", bytes_of(library));
  }

 private:
  template <class... Values>
  void add_line(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Values>(values)...);
  }

  std::string definition_of(const Material& material) const {
    const auto [red, green, blue, alpha] = material.color;
    const auto glow = [&](int i) { return material.glow_color[i] * material.glow; };
    std::string text = fmt::format("Kd {:.4f} {:.4f} {:.4f}\nKe {:.4f} {:.4f} {:.4f}\nd {:.4f}\nillum 1\n",
                                   red, green, blue, glow(0), glow(1), glow(2), alpha);
    if (!material.metal_picture && (material.metal != 0 || material.roughness != 1)) {
      text += fmt::format("Pm {:.4f}\nPr {:.4f}\n", material.metal, material.roughness);
    }
    if (material.transmission > 0) text += fmt::format("Ni {:.4f}\n", material.ior);
    if (material.color_picture) {
      const std::string& file = pictures_.at(*material.color_picture);
      text += fmt::format("map_Kd {}\n", file);
      if (material.pass != Pass::opaque) text += fmt::format("map_d {}\n", file);
    }
    if (material.glow_picture) text += fmt::format("map_Ke {}\n", pictures_.at(*material.glow_picture));
    return text;
  }

  void use_material(const Material& material) {
    const auto [entry, is_new] = materials_.try_emplace(material);
    if (is_new) {
      entry->second = material_names_(as_word(material.name));
      definitions_[entry->second] = definition_of(material);
    }
    add_line("usemtl {}\n", entry->second);
  }

  void add_object(std::string_view name, const Part& part, const GridTransform& to_world) {
    add_line("o {}\n", object_names_(as_word(name)));
    for (const Primitive& primitive : part.primitives) {
      use_material(primitive.material);
      for (std::span<const uint32_t> rest = primitive.indices; !rest.empty();) {
        // A quad is drawn as the triangles 0 1 2 and 0 2 3.
        const bool is_quad = options_.is_as_drawn && rest.size() >= 6 && rest[3] == rest[0];
        std::array<uint32_t, 4> corners = {rest[0], rest[1], rest[2], is_quad ? rest[5] : 0};
        if (is_mirror(to_world)) std::swap(corners[1], corners[2]);
        add_face(std::span(corners).first(is_quad ? 4 : 3), primitive, part.corner, to_world);
        rest = rest.subspan(is_quad ? 6 : 3);
      }
    }
    positions_.forget();
    uvs_.forget();
    if (!options_.is_as_drawn) normals_.forget();
  }

  void add_face(std::span<const uint32_t> corners, const Primitive& primitive, BlockPos corner,
                const GridTransform& to_world) {
    face_ = "f";
    for (const uint32_t index : corners) {
      const Vertex& vertex = primitive.vertices[index];
      const uint64_t normal = add_normal(options_.placement.turned(turned(to_world, vertex.normal)));
      const uint64_t position = add_position(vertex, primitive.has_colors, corner, to_world);
      const auto out = std::back_inserter(face_);
      primitive.has_uvs()
          ? fmt::format_to(out, " {}/{}/{}", position, add_uv(vertex.uv, primitive.material), normal)
          : fmt::format_to(out, " {}//{}", position, normal);
    }
    add_line("{}\n", face_);
    if (text_.size() >= 1 << 20) output_.write(std::exchange(text_, {}));
  }

  uint64_t add_normal(glm::vec3 normal) {
    const ObjLines::Values values = {normal.x, normal.y, normal.z};
    if (options_.is_as_drawn && !normals_.knows(values)) normals_.forget();
    return normals_.number_of(values, [&] { add_line("vn {} {} {}\n", normal.x, normal.y, normal.z); });
  }

  uint64_t add_uv(glm::vec2 uv, const Material& material) {
    // Importers repeat and blend every texture, and some fail on "-clamp". So the UVs keep off the edges.
    if (!material.repeats) {
      const glm::vec2 margin = half_texels_.at(*material.color_picture);
      uv = glm::clamp(uv, margin, 1.0F - margin);
    }
    return uvs_.number_of({uv.x, uv.y}, [&] { add_line("vt {} {}\n", uv.x, 1 - uv.y); });
  }

  uint64_t add_position(const Vertex& vertex, bool has_color, BlockPos corner,
                        const GridTransform& to_world) {
    const glm::vec3 local = vertex.position;
    const glm::vec3 color = has_color ? glm::vec3(srgb_of(vertex.color)) : glm::vec3(-1);
    if (options_.is_as_drawn) positions_.forget();
    return positions_.number_of({local.x, local.y, local.z, color.r, color.g, color.b}, [&] {
      // The origin is taken off first, which keeps small numbers exact far from the world's centre.
      const Placement& placement = options_.placement;
      const glm::dvec3 start = moved(to_world, point_of(corner)) - placement.origin;
      const glm::dvec3 point = placement.turned(start + turned(to_world, local)) * placement.scale;
      add_line("v {} {} {}", point.x, point.y, point.z);
      has_color ? add_line(" {:.4f} {:.4f} {:.4f}\n", color.r, color.g, color.b) : add_line("\n");
    });
  }

  WriterOptions options_;
  Output& output_;
  std::map<size_t, std::vector<Instance>> instances_;  ///< By model.
  std::map<PictureId, std::string> pictures_;          ///< The names of their files.
  std::map<PictureId, glm::vec2> half_texels_;         ///< Of a world's textures.
  std::map<Material, std::string> materials_;          ///< Their names.
  std::map<std::string, std::string> definitions_;     ///< Of the materials, by name.
  UniqueNames object_names_, material_names_;
  ObjLines positions_, uvs_, normals_;
  std::string text_, face_;
};

}  // namespace

std::unique_ptr<Writer> make_obj_writer(const WriterOptions& options, Output& output) {
  return std::make_unique<ObjWriter>(options, output);
}

}  // namespace mesher::asset
