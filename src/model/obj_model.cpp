#include "model/obj_model.h"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>
#include <sstream>

#include "core/text_file.h"

namespace mesher {
namespace {

constexpr const char* obj_remedy = "export the model again";
/// tinyobjloader counts a face's vertices in a byte.
constexpr size_t max_polygon_vertices = 255;

using Polygon = std::vector<ModelVertex>;

/// As a file of Windows spells it.
Path path_from(std::string name) {
  std::ranges::replace(name, '\\', '/');
  return name;
}

/// Exporters often write the absolute path that a file had on their machine.
Path find_beside(const Path& folder, const std::string& name) {
  const Path named = folder / path_from(name);
  const Path beside = folder / named.filename();
  return !is_regular(named) && is_regular(beside) ? beside : named;
}

glm::dvec3 place_of(const ModelVertex& vertex) {
  return {vertex.position[0], vertex.position[1], vertex.position[2]};
}

/// Tells how the corners of a polygon turn, seen from its front.
class Bends {
 public:
  explicit Bends(const Polygon& polygon) {
    for (size_t i = 2; i < polygon.size(); ++i) normal_ += cross_at(polygon[0], polygon[i - 1], polygon[i]);
  }

  bool is_left(const ModelVertex& a, const ModelVertex& b, const ModelVertex& c) const {
    return glm::dot(cross_at(a, b, c), normal_) > 0;
  }

  /// Whether the triangle at a corner can be cut off: it is convex, and holds no other vertex.
  bool is_ear(const Polygon& polygon, size_t tip) const {
    const ModelVertex& a = polygon[(tip + polygon.size() - 1) % polygon.size()];
    const ModelVertex& b = polygon[tip];
    const ModelVertex& c = polygon[(tip + 1) % polygon.size()];
    return is_left(a, b, c) && std::ranges::none_of(polygon, [&](const ModelVertex& other) {
             return is_left(a, b, other) && is_left(b, c, other) && !is_left(a, c, other) &&
                    other.position != a.position && other.position != c.position;
           });
  }

 private:
  static glm::dvec3 cross_at(const ModelVertex& a, const ModelVertex& b, const ModelVertex& c) {
    return glm::cross(place_of(b) - place_of(a), place_of(c) - place_of(a));
  }

  glm::dvec3 normal_{0};
};

void add_polygon(Polygon polygon, ModelQuad quad, std::vector<ModelQuad>& quads) {
  const auto add = [&](const std::array<ModelVertex, 4>& vertices) {
    if (quad.set_vertices(vertices)) quads.push_back(quad);
  };
  const Bends bends(polygon);
  if (polygon.size() == 4 && bends.is_left(polygon[0], polygon[1], polygon[2]) &&
      bends.is_left(polygon[0], polygon[2], polygon[3])) {
    return add({polygon[0], polygon[1], polygon[2], polygon[3]});
  }
  while (polygon.size() >= 3) {
    size_t tip = 1;
    while (polygon.size() > 3 && tip + 1 < polygon.size() && !bends.is_ear(polygon, tip)) ++tip;
    const ModelVertex& next = polygon[(tip + 1) % polygon.size()];
    add({polygon[tip - 1], polygon[tip], next, next});
    polygon.erase(polygon.begin() + static_cast<ptrdiff_t>(tip));
  }
}

uint8_t byte_of(float fraction) {
  return fraction > 0 ? static_cast<uint8_t>(std::lround(std::min(fraction, 1.0F) * 255)) : 0;
}

/// tinyobjloader ends a material's name at a blank in one file and not in the other, so blanks become "_".
/// Returns the names that follow `keyword`.
std::set<std::string> join_material_names(std::string_view keyword, std::string& text) {
  std::set<std::string> names;
  for (const std::string_view line : split(text, '\n')) {
    if (!trim(line).starts_with(keyword)) continue;
    const std::string_view name = trim(trim(line).substr(keyword.size()));
    if (name.empty()) continue;
    const auto first = text.begin() + (name.data() - text.data());
    std::replace(first, first + std::ssize(name), ' ', '_');
    names.emplace(name);
  }
  return names;
}

class ObjReader {
 public:
  ObjReader(const Path& file, TextureLibrary& textures, MissingFiles& missing)
      : file_(file), textures_(textures), missing_(missing) {}

  std::vector<ModelQuad> read(std::string text, size_t numbered_materials = 0) {
    parse(std::move(text), numbered_materials);
    std::vector<ModelQuad> quads;
    for (const tinyobj::shape_t& shape : shapes_) {
      std::span<const tinyobj::index_t> left = shape.mesh.indices;
      for (size_t face = 0; face < shape.mesh.num_face_vertices.size(); ++face) {
        const std::span<const tinyobj::index_t> indices = left.first(shape.mesh.num_face_vertices[face]);
        left = left.subspan(indices.size());
        add_face(indices, shape.mesh.material_ids[face], quads);
      }
    }
    if (quads.empty())
      throw Error(file_.string(), "holds no face that has an area",
                  "name a Wavefront .obj file of a surface");
    for (ModelQuad& quad : quads) quad.pass = textures_.pass_of(quad);
    return quads;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw Error(file_.string(), cause, obj_remedy); }

  void parse(std::string text, size_t numbered_materials) {
    std::string material_text = scan_lines(text);
    for (uint32_t number = 0; number < numbered_materials; ++number) {
      material_text += fmt::format("newmtl {}\n", number);
      painted_[static_cast<int>(number)] = {.texture = number};
    }
    // tinyobjloader asks for materials only when it meets this statement.
    if (numbered_materials > 0) text.insert(0, "mtllib numbered\n");
    const std::set<std::string> defined = join_material_names("newmtl", material_text);
    // Without any .mtl file, exporters still name materials. With one that is missing, that is noted already.
    const bool must_be_defined = !libraries_.empty() && !lacks_materials_;
    for (const std::string& name : join_material_names("usemtl", text)) {
      if (!must_be_defined || defined.contains(name)) continue;
      missing_.add("material", fmt::format("{} of {}", name, file_.string()));
      lacks_materials_ = true;
    }
    std::istringstream materials(material_text);
    tinyobj::MaterialStreamReader material_reader(materials);
    std::istringstream stream(std::move(text));
    std::string warnings;
    std::string errors;
    if (!tinyobj::LoadObj(&attributes_, &shapes_, &materials_, &warnings, &errors, &stream, &material_reader,
                          false, false)) {
      fail(printable(trim(errors)));
    }
  }

  /// Checks what tinyobjloader would pass over in silence. Returns the text of all .mtl files.
  std::string scan_lines(std::string_view text) {
    std::string materials;
    size_t faces = 0;
    size_t number = 0;
    for (const std::string_view line : split(text, '\n')) {
      ++number;
      const std::string_view content = trim(line.substr(0, line.find(" #")));
      const std::string_view keyword = content.substr(0, content.find_first_of(" \t"));
      const std::string_view rest = trim(content.substr(keyword.size()));
      if (keyword == "mtllib") add_materials(rest, materials);
      if (keyword == "f" && ++faces > max_obj_faces)
        fail(fmt::format("has more than the limit of {} faces", with_commas(max_obj_faces)));
      if (keyword == "f" && word_count(rest) > max_polygon_vertices) {
        fail(fmt::format("line {}: a face has more than the limit of {} vertices", number,
                         max_polygon_vertices));
      }
      const size_t numbers = keyword == "v" || keyword == "vn" ? 3 : keyword == "vt" ? 1 : 0;
      if (numbers > 0 && (word_count(rest) < numbers ||
                          rest.find_first_not_of("0123456789+-.eE \t") != std::string_view::npos)) {
        fail(fmt::format("line {}: {} needs {}", number, in_quotes(content), counted(numbers, "number")));
      }
    }
    return materials;
  }

  static size_t word_count(std::string_view text) {
    size_t count = 0;
    for (size_t start = text.find_first_not_of(" \t"); start != std::string_view::npos; ++count) {
      start = text.find_first_not_of(" \t", text.find_first_of(" \t", start));
    }
    return count;
  }

  /// `names` is one name that may hold blanks, or several that do not.
  void add_materials(std::string_view names, std::string& materials) {
    const auto find = [&](std::string_view name) {
      return find_beside(file_.parent_path(), std::string(name));
    };
    const bool is_one = is_regular(find(names));
    for (const std::string_view name : is_one ? std::vector{names} : split(names, ' ')) {
      const Path library = find(name);
      if (name.empty() || !libraries_.insert(library).second) continue;
      if (is_regular(library)) {
        materials += read_text_file(library) + '\n';
      } else {
        missing_.add("material file", library.string());
        lacks_materials_ = true;
      }
    }
  }

  void add_face(std::span<const tinyobj::index_t> indices, int material, std::vector<ModelQuad>& quads) {
    Polygon polygon(indices.size());
    std::array<float, 3> color{};
    for (size_t i = 0; i < indices.size(); ++i) {
      polygon[i].position = item<3>(attributes_.vertices, indices[i].vertex_index, "vertex");
      if (indices[i].texcoord_index != -1)
        polygon[i].uv = item<2>(attributes_.texcoords, indices[i].texcoord_index, "UV");
      if (indices[i].normal_index != -1)
        polygon[i].normal = unit(item<3>(attributes_.normals, indices[i].normal_index, "normal"));
      const std::array<float, 3> own = attributes_.colors.empty()
                                           ? std::array{1.0F, 1.0F, 1.0F}
                                           : item<3>(attributes_.colors, indices[i].vertex_index, "colour");
      for (size_t channel = 0; channel < 3; ++channel)
        color[channel] += own[channel] / static_cast<float>(indices.size());
    }
    ModelQuad quad = painted(material);
    quad.color = multiplied(quad.color, {byte_of(color[0]), byte_of(color[1]), byte_of(color[2]), 255});
    add_polygon(std::move(polygon), quad, quads);
  }

  template <size_t Count>
  std::array<float, Count> item(const std::vector<float>& list, int index, std::string_view noun) const {
    if (index < 0 || static_cast<size_t>(index) >= list.size() / Count) {
      fail(fmt::format("a face uses {} {}, but the file has {}", noun, int64_t{index} + 1,
                       with_commas(list.size() / Count)));
    }
    std::array<float, Count> numbers;
    std::copy_n(&list[index * Count], Count, numbers.begin());
    if (!std::ranges::all_of(numbers, [](float number) { return std::abs(number) <= max_obj_coordinate; })) {
      fail(fmt::format("{} {} has a number beyond the limit of {}", noun, index + 1,
                       with_commas(static_cast<uint64_t>(max_obj_coordinate))));
    }
    return numbers;
  }

  /// A normal that is of length 1 as far as its digits go stays as it is.
  static std::array<float, 3> unit(std::array<float, 3> normal) {
    const float length = std::hypot(normal[0], normal[1], normal[2]);
    const bool is_kept = length == 0 || std::abs(length - 1) < 0.001F;
    for (float& part : normal) part = std::clamp(is_kept ? part : part / length, -1.0F, 1.0F);
    return normal;
  }

  /// A quad with a material's colour and texture, and no corners yet.
  ModelQuad painted(int index) {
    if (index < 0) return {.texture = lacks_materials_ ? textures_.chequered() : textures_.blank()};
    const auto [known, is_new] = painted_.try_emplace(index);
    ModelQuad& quad = known->second;
    if (!is_new) return quad;
    const tinyobj::material_t& material = materials_[index];
    const std::string& picture = material.diffuse_texname;
    quad.texture = picture.empty() ? textures_.blank()
                                   : textures_.from_file(find_beside(file_.parent_path(), picture), picture);
    // Exporters write a grey beside a texture, and mean the texture to replace it.
    for (size_t channel = 0; channel < 3 && picture.empty(); ++channel)
      quad.color[channel] = byte_of(material.diffuse[channel]);
    quad.color[3] = byte_of(material.dissolve);
    return quad;
  }

  const Path& file_;
  TextureLibrary& textures_;
  MissingFiles& missing_;
  tinyobj::attrib_t attributes_;
  std::vector<tinyobj::shape_t> shapes_;
  std::vector<tinyobj::material_t> materials_;
  std::set<Path> libraries_;
  bool lacks_materials_ = false;
  std::map<int, ModelQuad> painted_;
};

}  // namespace

bool is_obj_file(const Path& file) { return to_lower(file.extension().string()) == ".obj"; }

std::vector<ModelQuad> read_obj(const Path& file, TextureLibrary& textures, MissingFiles& missing) {
  return ObjReader(file, textures, missing).read(read_text_file(file, max_obj_bytes));
}

std::vector<ModelQuad> read_obj_text(std::string text, const std::string& place, size_t material_count,
                                     TextureLibrary& textures, MissingFiles& missing) {
  const Path file = place;
  return ObjReader(file, textures, missing).read(std::move(text), material_count);
}

}  // namespace mesher
