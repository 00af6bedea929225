#include <glm/common.hpp>

#include "export/colors.h"
#include "export/formats/gltf_file.h"
#include "image/png.h"

namespace mesher::asset {
namespace {

/// Floats lose whole blocks far from 0. So a part's vertices count from the nearest multiple of this, which
/// its node adds back. Most models need no such shift, and neighbouring tiles nearly always share theirs.
constexpr double shift_step = 1 << 17;

/// JSON would show a float with the digits of a double.
Json short_number(float value) {
  if (value == std::floor(value)) return static_cast<int64_t>(value);
  return std::round(double{value} * 1e6) / 1e6;
}

class GltfWriter final : public Writer {
 public:
  GltfWriter(const WriterOptions& options, Output& output)
      : options_(options), output_(output), file_(options.is_compressed) {}

  void add_picture(const Picture& picture) override {
    const size_t view = file_.add_bytes(encode_png(picture.image, PngContent::texels));
    const std::string name = picture.texture_name.value_or(picture.name);
    const size_t image =
        file_.add("images", {{"name", name}, {"bufferView", view}, {"mimeType", "image/png"}});
    images_[picture.id] = {image, !picture.texture_name};
  }

  void add_part(size_t model, const Part& part) override {
    if (part.primitives.empty()) return;
    const Placement& placement = options_.placement;
    const glm::dvec3 corner =
        point_of(part.corner) - (options_.scene.has_objects ? glm::dvec3(0) : placement.origin);
    const glm::dvec3 shift = options_.is_as_drawn ? corner : glm::round(corner / shift_step) * shift_step;
    Json primitives;
    for (const Primitive& primitive : part.primitives)
      primitives.push_back(add_primitive(primitive, corner - shift));
    const size_t mesh = file_.add("meshes", {{"name", part.name}, {"primitives", primitives}});
    const GltfPart added{part.name, mesh, placement.turned(shift) * placement.scale};
    if (options_.scene.nodes.empty()) {
      roots_.push_back(add_part_node(added, file_));
    } else {
      parts_[model].push_back(added);
    }
  }

  void finish() override {
    if (!options_.scene.nodes.empty()) roots_ = add_scene_nodes(options_, parts_, file_);
    file_.finish(roots_, options_.format == Format::glb, output_.sink());
  }

 private:
  struct StoredImage {
    size_t index;
    bool is_painted;
  };

  /// Mipmaps would mix the charts of a painted picture, so only a world's textures have them.
  size_t sampler_for(bool repeats, bool has_mipmaps) {
    constexpr int nearest = 9728;
    constexpr int nearest_mipmap_linear = 9986;
    constexpr int repeat = 10497;
    constexpr int clamp_to_edge = 33071;
    const auto [entry, is_new] = samplers_.try_emplace({repeats, has_mipmaps}, samplers_.size());
    if (is_new) {
      const int wrap = repeats ? repeat : clamp_to_edge;
      const int min_filter = has_mipmaps ? nearest_mipmap_linear : nearest;
      file_.add("samplers",
                {{"magFilter", nearest}, {"minFilter", min_filter}, {"wrapS", wrap}, {"wrapT", wrap}});
    }
    return entry->second;
  }

  size_t texture_for(PictureId picture, bool repeats) {
    const StoredImage image = images_.at(picture);
    const size_t sampler = sampler_for(repeats && !image.is_painted, !image.is_painted);
    const auto [entry, is_new] = textures_.try_emplace({image.index, sampler}, textures_.size());
    if (is_new) file_.add("textures", {{"source", image.index}, {"sampler", sampler}});
    return entry->second;
  }

  void add_extension(std::string_view name, const std::string& key, float value, Json& material) {
    file_.use_extension(name);
    material["extensions"][std::string(name)][key] = short_number(value);
  }

  Json material_json(const Material& material) {
    constexpr std::array<std::string_view, pass_count> alpha_modes = {"OPAQUE", "MASK", "BLEND"};
    const auto texture = [&](PictureId id) { return Json{{"index", texture_for(id, material.repeats)}}; };
    Json surface = {{"metallicFactor", short_number(material.metal)},
                    {"roughnessFactor", short_number(material.roughness)}};
    if (const auto [red, green, blue, alpha] = material.color; material.color != Material{}.color) {
      const glm::vec3 linear = linear_of({red, green, blue});
      surface["baseColorFactor"] = {linear.r, linear.g, linear.b, alpha};
    }
    if (material.color_picture) surface["baseColorTexture"] = texture(*material.color_picture);
    if (material.metal_picture) surface["metallicRoughnessTexture"] = texture(*material.metal_picture);

    // Glass lets light through by its transmission. Blending as well would thin it twice.
    const bool is_glass = material.transmission > 0;
    Json json = {{"name", material_names_(material.name)},
                 {"pbrMetallicRoughness", surface},
                 {"alphaMode", alpha_modes[index_of(is_glass ? Pass::opaque : material.pass)]}};
    if (material.is_two_sided) json["doubleSided"] = true;
    if (material.glow > 0)
      json["emissiveFactor"] = emission_of(material.glow_color, std::min(material.glow, 1.0F));
    if (material.glow_picture) json["emissiveTexture"] = texture(*material.glow_picture);
    if (material.glow > 1)
      add_extension("KHR_materials_emissive_strength", "emissiveStrength", material.glow, json);
    if (is_glass) {
      add_extension("KHR_materials_transmission", "transmissionFactor", material.transmission, json);
      add_extension("KHR_materials_ior", "ior", material.ior, json);
    }
    return json;
  }

  size_t add_material(const Material& material) {
    const auto [entry, is_new] = materials_.emplace(material, materials_.size());
    if (is_new) file_.add("materials", material_json(material));
    return entry->second;
  }

  /// `corner` is where the primitive's part begins in its node.
  Json add_primitive(const Primitive& primitive, glm::vec3 corner) {
    const size_t material = add_material(primitive.material);
    const size_t count = primitive.vertices.size();
    constexpr size_t color_offset = offsetof(Vertex, color);
    const size_t uv_offset = primitive.has_colors ? offsetof(Vertex, uv) : color_offset;
    const size_t stride = uv_offset + (primitive.has_uvs() ? sizeof(Vertex::uv) : 0);

    Bytes bytes(count * stride);
    glm::vec3 min(INFINITY), max(-INFINITY);
    for (size_t i = 0; i < count; ++i) {
      Vertex vertex = primitive.vertices[i];
      vertex.position =
          options_.placement.turned(corner + vertex.position) * static_cast<float>(options_.placement.scale);
      vertex.normal = options_.placement.turned(vertex.normal);
      min = glm::min(min, vertex.position);
      max = glm::max(max, vertex.position);
      std::memcpy(&bytes[i * stride], &vertex, uv_offset);
      if (primitive.has_uvs()) store_le(&bytes[i * stride + uv_offset], vertex.uv);
    }

    const size_t view = file_.add_vertices(bytes, stride);
    Json attributes;
    attributes["POSITION"] =
        file_.add_accessor(view, 0, Component::f32, count, "VEC3",
                           {{"min", {min.x, min.y, min.z}}, {"max", {max.x, max.y, max.z}}});
    attributes["NORMAL"] = file_.add_accessor(view, offsetof(Vertex, normal), Component::f32, count, "VEC3");
    if (primitive.has_colors) {
      attributes["COLOR_0"] =
          file_.add_accessor(view, color_offset, Component::u16, count, "VEC4", {{"normalized", true}});
    }
    if (primitive.has_uvs())
      attributes["TEXCOORD_0"] = file_.add_accessor(view, uv_offset, Component::f32, count, "VEC2");
    const size_t indices = file_.add_indices(primitive.indices, count, !options_.is_as_drawn);
    return {{"attributes", attributes}, {"indices", indices}, {"material", material}};
  }

  WriterOptions options_;
  Output& output_;
  GltfFile file_;
  std::map<PictureId, StoredImage> images_;
  std::map<std::pair<bool, bool>, size_t> samplers_;
  std::map<std::pair<size_t, size_t>, size_t> textures_;  ///< By image and sampler.
  UniqueNames material_names_;
  std::map<Material, size_t> materials_;
  std::map<size_t, std::vector<GltfPart>> parts_;  ///< By model.
  std::vector<size_t> roots_;
};

}  // namespace

std::unique_ptr<Writer> make_gltf_writer(const WriterOptions& options, Output& output) {
  return std::make_unique<GltfWriter>(options, output);
}

}  // namespace mesher::asset
