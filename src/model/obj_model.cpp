#include "model/obj_model.h"

#include <fmt/format.h>

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include "core/numbers.h"
#include "core/text_file.h"
#include "model/obj_text.h"

namespace mesher {
namespace {

constexpr const char* obj_remedy = "export the model again";
/// Cutting a polygon into triangles takes up to the cube of this.
constexpr size_t max_polygon_vertices = 255;

using Polygon = std::vector<ModelVertex>;

/// As a file of Windows spells it.
Path path_from(std::string name) {
  std::ranges::replace(name, '\\', '/');
  return name;
}

/// Exporters often write the absolute path that a file had on their machine.
std::optional<Path> find_beside(const Path& folder, std::string_view name) {
  const Path named = folder / path_from(std::string(name));
  for (const Path& file : {named, folder / named.filename()}) {
    if (is_regular(file)) return file;
  }
  return std::nullopt;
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

/// Some exporters write a blank in a name as "_" in one file and not in the other.
std::string material_key(std::string_view name) {
  std::string key(name);
  std::ranges::replace(key, ' ', '_');
  return key;
}

/// The items of "v", "vt" or "vn".
template <size_t Count>
struct ObjList {
  std::string_view noun;
  std::vector<std::array<float, Count>> items;
  size_t passed = 0;  ///< Those before the face at hand, from which a negative index counts back.
};

/// It goes over the text twice, since a face may come before its vertices and its materials, and so that a
/// file past a limit is refused before its faces take memory.
class ObjReader {
 public:
  ObjReader(const Path& file, TextureLibrary& textures, MissingFiles& missing)
      : file_(file), textures_(textures), missing_(missing) {}

  /// Defines the material of this name, whose quads get its number as their texture.
  void add_numbered_material(uint32_t number) {
    materials_[std::to_string(number)] =
        std::make_shared<Material>(Material{.quad = ModelQuad{.texture = number}});
  }

  std::vector<ModelQuad> read(std::string_view text) {
    each_statement(text, [&](const ObjStatement& statement) { gather(statement); });
    // Without any .mtl file, exporters still name materials. With one that is missing, that is noted already.
    const bool must_be_defined = !libraries_.empty() && !lacks_materials_;
    for (const std::string& name : used_materials_) {
      if (!must_be_defined || find_material(name) != nullptr) continue;
      missing_.add("material", fmt::format("{} of {}", name, file_.string()));
      lacks_materials_ = true;
    }
    quads_.reserve(face_count_);
    each_statement(text, [&](const ObjStatement& statement) { build(statement); });
    if (quads_.empty())
      throw Error(file_.string(), "holds no face that has an area",
                  "name a Wavefront .obj file of a surface");
    for (ModelQuad& quad : quads_) quad.pass = textures_.pass_of(quad);
    return std::move(quads_);
  }

 private:
  struct Material {
    ObjMaterial text;
    Path folder;                    ///< Of its .mtl file.
    std::optional<ModelQuad> quad;  ///< With its colour and texture and no corners, once a face has used it.
  };

  [[noreturn]] void fail(const std::string& cause) const { throw Error(file_.string(), cause, obj_remedy); }

  void gather(const ObjStatement& statement) {
    const std::string_view keyword = statement.keyword;
    if (keyword == "v") {
      // Three more numbers are a colour, and one more is a weight for curves.
      const std::vector<float> numbers = numbers_of(statement, 3);
      positions_.items.push_back({numbers[0], numbers[1], numbers[2]});
      if (numbers.size() < 6) return;
      colors_.resize(positions_.items.size(), {1, 1, 1});
      colors_.back() = {numbers[3], numbers[4], numbers[5]};
    } else if (keyword == "vt") {
      const std::vector<float> numbers = numbers_of(statement, 1);
      uvs_.items.push_back({numbers[0], numbers.size() > 1 ? numbers[1] : 0});
    } else if (keyword == "vn") {
      const std::vector<float> numbers = numbers_of(statement, 3);
      normals_.items.push_back({numbers[0], numbers[1], numbers[2]});
    } else if (keyword == "f") {
      count_face(statement);
    } else if (keyword == "mtllib") {
      add_libraries(statement.rest);
    } else if (keyword == "usemtl" && !statement.rest.empty()) {
      used_materials_.emplace(statement.rest);
    }
  }

  std::vector<float> numbers_of(const ObjStatement& statement, size_t least) const {
    const std::vector<std::string_view> words = statement.words();
    std::vector<float> numbers;
    for (const std::string_view word : words) {
      // What no float holds is beyond the limit too, which only a face that uses it is told.
      if (const std::optional<double> number = parse_decimal(word))
        numbers.push_back(static_cast<float>(std::clamp(*number, -1e30, 1e30)));
    }
    if (numbers.size() >= least && numbers.size() == words.size()) return numbers;
    fail(fmt::format("line {}: {} needs {}", statement.line,
                     in_quotes(fmt::format("{} {}", statement.keyword, statement.rest)),
                     counted(least, "number")));
  }

  void count_face(const ObjStatement& statement) {
    const size_t vertices = statement.words().size();
    if (vertices > max_polygon_vertices) {
      fail(fmt::format("line {}: a face has more than the limit of {} vertices", statement.line,
                       max_polygon_vertices));
    }
    face_count_ += vertices > 4 ? vertices - 2 : 1;
    if (face_count_ <= max_obj_faces) return;
    throw Error(file_.string(),
                fmt::format("has more than the limit of {} faces, as triangles and quads",
                            with_commas(max_obj_faces)),
                "reduce the model, or export it in several parts");
  }

  /// `names` is one name that may hold blanks, or several that do not.
  void add_libraries(std::string_view names) {
    const Path folder = file_.parent_path();
    if (!find_beside(folder, names)) names = without_comment(names);
    for (const std::string_view name : find_beside(folder, names) ? std::vector{names} : split(names, ' ')) {
      const std::optional<Path> found = find_beside(folder, name);
      const Path library = found.value_or(folder / path_from(std::string(name)));
      if (name.empty() || !libraries_.insert(library).second) continue;
      if (!found) {
        missing_.add("material file", library.string());
        lacks_materials_ = true;
        continue;
      }
      for (const ObjMaterial& text : parse_materials(read_text_file(library))) {
        const auto material = std::make_shared<Material>(Material{text, library.parent_path()});
        materials_.emplace(material_key(text.name), material);
        materials_without_comments_.emplace(material_key(without_comment(text.name)), material);
      }
    }
  }

  /// "Material #25" is a name, and "bark # old" most likely is not.
  Material* find_material(std::string_view name) const {
    if (const auto found = materials_.find(material_key(name)); found != materials_.end())
      return found->second.get();
    const auto found = materials_without_comments_.find(material_key(without_comment(name)));
    return found != materials_without_comments_.end() ? found->second.get() : nullptr;
  }

  void build(const ObjStatement& statement) {
    const std::string_view keyword = statement.keyword;
    if (keyword == "v") ++positions_.passed;
    if (keyword == "vt") ++uvs_.passed;
    if (keyword == "vn") ++normals_.passed;
    if (keyword == "usemtl") use_material(find_material(statement.rest));
    if (keyword == "f") add_face(statement);
  }

  void use_material(Material* material) { material_ = material != nullptr ? material : &no_material_; }

  void add_face(const ObjStatement& statement) {
    const std::vector<std::string_view> words = statement.words();
    if (words.size() < 3) return;
    ModelQuad quad = painted();
    Polygon polygon(words.size());
    std::array<float, 3> color{};
    for (size_t i = 0; i < words.size(); ++i) {
      const std::vector<std::string_view> parts = split(words[i], '/');
      const size_t vertex = index_in(positions_, parts[0], statement.line);
      polygon[i].position = positions_.items[vertex];
      if (parts.size() > 1 && !parts[1].empty()) {
        polygon[i].uv = uvs_.items[index_in(uvs_, parts[1], statement.line)];
        for (size_t axis = 0; axis < 2; ++axis) {
          float& at = polygon[i].uv[axis];
          at = std::clamp(at * material_->text.uv_scale[axis] + material_->text.uv_offset[axis],
                          -max_obj_coordinate, max_obj_coordinate);
        }
      }
      if (parts.size() > 2 && !parts[2].empty())
        polygon[i].normal = unit(normals_.items[index_in(normals_, parts[2], statement.line)]);
      for (size_t channel = 0; channel < 3; ++channel)
        color[channel] +=
            (vertex < colors_.size() ? colors_[vertex][channel] : 1) / static_cast<float>(words.size());
    }
    quad.color = multiplied(quad.color, {byte_of(color[0]), byte_of(color[1]), byte_of(color[2]), 255});
    add_polygon(std::move(polygon), quad, quads_);
  }

  template <size_t Count>
  size_t index_in(const ObjList<Count>& list, std::string_view word, size_t line) const {
    const std::optional<int64_t> number = parse_integer(word);
    if (!number) fail(fmt::format("line {}: {} is not the number of a {}", line, in_quotes(word), list.noun));
    const int64_t index = *number < 0 ? static_cast<int64_t>(list.passed) + *number : *number - 1;
    if (index < 0 || index >= std::ssize(list.items)) {
      fail(fmt::format("line {}: a face uses {} {}, but the file has {}", line, list.noun, *number,
                       with_commas(list.items.size())));
    }
    if (!std::ranges::all_of(list.items[index],
                             [](float part) { return std::abs(part) <= max_obj_coordinate; })) {
      fail(fmt::format("{} {} has a number beyond the limit of {}", list.noun, index + 1,
                       with_commas(static_cast<uint64_t>(max_obj_coordinate))));
    }
    return index;
  }

  /// A normal that is of length 1 as far as its digits go stays as it is.
  static std::array<float, 3> unit(std::array<float, 3> normal) {
    const float length = std::hypot(normal[0], normal[1], normal[2]);
    const bool is_kept = length == 0 || std::abs(length - 1) < 0.001F;
    for (float& part : normal) part = std::clamp(is_kept ? part : part / length, -1.0F, 1.0F);
    return normal;
  }

  ModelQuad painted() {
    if (material_ == &no_material_)
      return {.texture = lacks_materials_ ? textures_.chequered() : textures_.blank()};
    if (material_->quad) return *material_->quad;
    const ObjMaterial& material = material_->text;
    ModelQuad& quad = material_->quad.emplace();
    quad.texture = material.picture.empty() ? textures_.blank() : texture_of(*material_);
    // Exporters write a grey beside a texture, and mean the texture to replace it.
    for (size_t channel = 0; channel < 3 && material.picture.empty(); ++channel)
      quad.color[channel] = byte_of(material.color[channel]);
    quad.color[3] = byte_of(material.opacity);
    if (!material.unread.empty())
      missing_.add("colour", fmt::format("{} of {}", material.unread, file_.string()));
    return quad;
  }

  uint32_t texture_of(const Material& material) {
    const std::string whole = material.text.picture;
    const std::string bare(without_comment(whole));
    for (const std::string& name : {whole, bare}) {
      for (const Path& folder : {file_.parent_path(), material.folder}) {
        if (const std::optional<Path> found = find_beside(folder, name))
          return textures_.from_file(*found, name);
      }
    }
    return textures_.from_file(file_.parent_path() / path_from(bare), bare);
  }

  const Path& file_;
  TextureLibrary& textures_;
  MissingFiles& missing_;

  ObjList<3> positions_{"vertex"}, normals_{"normal"};
  ObjList<2> uvs_{"UV"};
  std::vector<std::array<float, 3>> colors_;  ///< Up to the last vertex that has one. The others are white.
  size_t face_count_ = 0;
  std::vector<ModelQuad> quads_;

  std::set<Path> libraries_;
  std::set<std::string> used_materials_;
  std::map<std::string, std::shared_ptr<Material>> materials_, materials_without_comments_;
  bool lacks_materials_ = false;
  Material no_material_;
  Material* material_ = &no_material_;
};

}  // namespace

bool is_obj_file(const Path& file) { return to_lower(file.extension().string()) == ".obj"; }

std::vector<ModelQuad> read_obj(const Path& file, TextureLibrary& textures, MissingFiles& missing) {
  return ObjReader(file, textures, missing).read(read_text_file(file, max_obj_bytes));
}

std::vector<ModelQuad> read_obj_text(std::string_view text, const std::string& place, size_t material_count,
                                     TextureLibrary& textures, MissingFiles& missing) {
  const Path file = place;
  ObjReader reader(file, textures, missing);
  for (uint32_t number = 0; number < material_count; ++number) reader.add_numbered_material(number);
  return reader.read(text);
}

}  // namespace mesher
