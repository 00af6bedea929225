#include "model/forge/forge_obj.h"

#include <fmt/format.h>

#include <cmath>

#include "core/numbers.h"
#include "core/refusal.h"
#include "core/text_file.h"
#include "model/obj_model.h"

namespace mesher {
namespace {

constexpr uint64_t max_pack_obj_bytes = uint64_t{16} << 20;
constexpr size_t max_obj_surfaces = size_t{1} << 16;
constexpr size_t longest_obj_name = 1024;  ///< Each surface has copies of its names.

using ForgeMaterials = std::map<std::string, ForgeObj::Material, std::less<>>;

struct ForgeStatement {
  explicit ForgeStatement(std::string_view line)
      : keyword(trim(line).substr(0, trim(line).find_first_of(" \t"))),
        rest(trim(trim(line).substr(keyword.size())).substr(0, longest_obj_name)) {}

  std::string_view last_word() const { return rest.substr(rest.find_last_of(" \t") + 1); }

  /// Red, green, blue and alpha, from 0 to 1.
  std::array<double, 4> color() const {
    std::array<double, 4> channels = {0, 0, 0, 1};
    size_t count = 0;
    for (const std::string_view word : split(rest, ' ')) {
      const std::optional<double> number = parse_decimal(trim(word));
      if (number && count < channels.size()) channels[count++] = std::clamp(*number, 0.0, 1.0);
    }
    return channels;
  }

  std::string_view keyword, rest;
};

std::string asset_path(const ResourceName& name, const std::string& place) {
  if (leaves_pack(name.space) || leaves_pack(name.path)) {
    throw Refusal(place, fmt::format("the path {} leaves the pack", in_quotes(name.text())),
                  R"(name a file inside the pack, without "..")");
  }
  return fmt::format("assets/{}/{}", name.space, name.path);
}

/// An exporter writes where the picture lay: "C:\mod\assets\mod\textures\block\a.png" is "mod:block/a".
std::string texture_in_packs(std::string name) {
  if (!name.ends_with(".png")) return name;
  name.resize(name.size() - std::string_view(".png").size());
  std::ranges::replace(name, '\\', '/');
  constexpr std::string_view top = "/assets/";
  constexpr std::string_view folder = "/textures/";
  const size_t start = name.rfind(top);
  const size_t end = start == std::string::npos ? start : name.find(folder, start + top.size());
  if (end == std::string::npos) return name;
  return name.replace(end, folder.size(), ":").substr(start + top.size());
}

/// Forge's dialect differs from that of modelling programs: "#" starts a variable, the colour dims the
/// texture, and the ambient colour is light.
ForgeMaterials parse_forge_materials(std::string_view text) {
  ForgeMaterials materials;
  ForgeObj::Material* material = nullptr;
  for (const std::string_view line : split(text, '\n')) {
    const ForgeStatement statement(line);
    if (statement.keyword == "newmtl") material = &(materials[std::string(statement.rest)] = {});
    if (material == nullptr) continue;
    if (statement.keyword == "map_Kd")
      material->texture = texture_in_packs(std::string(statement.last_word()));
    if (statement.keyword == "Kd") {
      std::ranges::transform(statement.color(), material->color.begin(),
                             [](double share) { return static_cast<uint8_t>(std::lround(share * 255)); });
    }
    if (statement.keyword == "Ka") {
      const std::array<double, 4> color = statement.color();
      material->ambient_level = static_cast<uint8_t>((color[0] + color[1] + color[2]) * max_level / 3);
    }
    if (statement.keyword.ends_with("forge_TintIndex"))
      material->tint_index = parse_digits<int>(statement.last_word()).value_or(-1);
  }
  return materials;
}

/// Follows the statements that name materials and parts, and leaves the geometry to `read_obj_text`.
class ForgeObjReader {
 public:
  ForgeObjReader(const ResourceName& name, const PackStack& packs, const PackStack::File& file,
                 MissingFiles& missing)
      : name_(name), packs_(packs), file_(file), place_(packs.place_of(file)), missing_(missing) {}

  ForgeObj read(const std::string& library, TextureLibrary& textures) {
    if (!library.empty()) load_library(library);
    const std::string text = text_of(file_);
    std::string geometry;
    for (const std::string_view line : split(text, '\n')) {
      const ForgeStatement statement(line);
      const std::string_view keyword = statement.keyword;
      if (keyword == "mtllib" && library.empty()) load_library(statement.rest);
      if (keyword == "usemtl") use_material(statement.rest);
      if (keyword == "g" || keyword == "o") start_part(statement);
      // Each line stays in its place, for errors. Forge leaves out faces without a material.
      if (keyword == "usemtl" || keyword == "g" || keyword == "o") {
        geometry += start_surface();
      } else if (keyword != "mtllib" && (keyword != "f" || material_)) {
        geometry += line;
        has_faces_ = has_faces_ || keyword == "f";
      }
      geometry += '\n';
    }
    if (!has_faces_) return {};
    for (const ModelQuad& quad :
         read_obj_text(std::move(geometry), place_, model_.surfaces.size(), textures, missing_))
      model_.surfaces.at(quad.texture).quads.push_back(quad);
    return std::move(model_);
  }

 private:
  std::string text_of(const PackStack::File& file) const {
    return decode_text(without_stray_bytes(packs_.read(file, max_pack_obj_bytes)), packs_.place_of(file));
  }

  /// A name without a namespace lies beside the model.
  void load_library(std::string_view text) {
    if (text.starts_with("./")) text.remove_prefix(2);
    const ResourceName library =
        text.find(':') != std::string_view::npos
            ? ResourceName::parse(text)
            : ResourceName{name_.space, name_.path.substr(0, name_.path.rfind('/') + 1).append(text)};
    const std::string path = asset_path(library, place_);
    has_library_ = packs_.use_topmost(
        path, [&](const auto& file) { materials_ = parse_forge_materials(text_of(file)); });
    if (!packs_.find(path)) missing_.add("material file", library.text());
  }

  void use_material(std::string_view name) {
    const auto known = materials_.find(name);
    material_ = known != materials_.end() ? known->second : ForgeObj::Material{};
    if (material_->texture.empty() && has_library_)
      missing_.add("texture", fmt::format("that of the material {} of {}", name, name_.text()));
  }

  /// Whichever of "o" and "g" comes first names the outer parts.
  void start_part(const ForgeStatement& statement) {
    if (outer_keyword_.empty()) outer_keyword_ = statement.keyword;
    const std::string name(statement.rest.substr(0, statement.rest.find_first_of(" \t")));
    if (statement.keyword == outer_keyword_) part_ = name;
    inner_part_ = statement.keyword == outer_keyword_ ? name : part_ + '/' + name;
  }

  /// Returns the statement that numbers the faces from here on.
  std::string start_surface() {
    if (!material_) return "";
    if (model_.surfaces.size() == max_obj_surfaces) {
      throw Refusal(place_,
                    fmt::format("more than the limit of {} parts and changes of material",
                                with_commas(max_obj_surfaces)),
                    "join some");
    }
    model_.surfaces.push_back({part_, inner_part_, *material_});
    return fmt::format("usemtl {}", model_.surfaces.size() - 1);
  }

  const ResourceName& name_;
  const PackStack& packs_;
  const PackStack::File& file_;
  std::string place_;
  MissingFiles& missing_;
  ForgeMaterials materials_;
  std::optional<ForgeObj::Material> material_;
  std::string outer_keyword_, part_, inner_part_;
  bool has_library_ = false, has_faces_ = false;
  ForgeObj model_;
};

}  // namespace

std::optional<ForgeObj> read_forge_obj(const ResourceName& name, const std::string& library,
                                       const PackStack& packs, TextureLibrary& textures,
                                       MissingFiles& missing) {
  const std::string path = asset_path(name, "--pack");
  if (!packs.find(path)) missing.add("model", name.text());
  std::optional<ForgeObj> model;
  packs.use_topmost(path, [&](const auto& file) {
    model = ForgeObjReader(name, packs, file, missing).read(library, textures);
  });
  return model;
}

}  // namespace mesher
