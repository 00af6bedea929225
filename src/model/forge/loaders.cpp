// The part of `JsonModels` that follows Forge, NeoForge and their ports to Fabric. There, a model's "loader"
// names the code that makes its faces.

#include <fmt/format.h>

#include <glm/gtc/matrix_transform.hpp>

#include "core/refusal.h"
#include "model/forge/root_transform.h"
#include "model/json_models.h"

namespace mesher {
namespace {

/// Of the models within one, at any depth. They can share children, so a few files can hold very many.
constexpr size_t max_inner_models = 4096;

/// A name, or an object with "id".
std::optional<ResourceName> loader_of(const JsonValue& file) {
  for (const std::string_view key : {"loader", "porting_lib:loader", "fabric:type"}) {
    const std::optional<JsonValue> loader = file.find(key);
    if (loader) return ResourceName::parse((loader->is_object() ? loader->at("id") : *loader).text());
  }
  return std::nullopt;
}

bool is_of_forge(const ResourceName& loader) {
  return loader.space == "forge" || loader.space == "neoforge" || loader.space.starts_with("porting_lib");
}

/// Forge renamed its keys for 1.19.
std::optional<JsonValue> new_or_old(const JsonValue& file, std::string_view key, std::string_view old_key) {
  return file.find(file.find(key) ? key : old_key);
}

bool lies_in_its_wall(const ModelQuad& quad) {
  return std::ranges::all_of(quad.corners, [&](const ModelVertex& corner) {
    return corner.position[axis_of(quad.lit_as)] == (is_positive(quad.lit_as) ? 1.0F : 0.0F);
  });
}

}  // namespace

bool JsonModel::shows(const std::string& part) const {
  const auto found = visibility.find(part);
  return found == visibility.end() || found->second;
}

void JsonModels::apply_loader(const JsonValue& file, const Path& folder, JsonModel& model) {
  if (const auto transform = file.find("transform")) model.transform = parse_root_transform(*transform);
  if (const auto parts = file.find("visibility")) {
    for (const auto& [part, is_shown] : parts->members()) model.visibility[part] = game_boolean(is_shown);
  }
  const std::optional<ResourceName> loader = loader_of(file);
  if (!loader) return;
  const std::string kind = is_of_forge(*loader) || loader->is_of_game() ? loader->path : "";
  if (kind == "obj") {
    load_obj(file, model);
  } else if (kind == "composite") {
    const std::optional<JsonValue> children = new_or_old(file, "children", "parts");
    load_children((children ? *children : file.at("children")).members(), folder, model);
  } else if (kind == "separate_transforms" || kind == "separate-perspective") {
    load_children({{"base", file.at("base")}}, folder, model);  // The others are for items.
  } else if (kind == "empty") {
    model.clear_faces();
    model.is_blank = true;
  } else if (kind != "elements") {
    model.unknown_loaders.insert(loader->text());
  }
}

void JsonModels::load_obj(const JsonValue& file, JsonModel& model) {
  const auto flag = [&](std::string_view key, std::string_view old_key, bool otherwise) {
    const std::optional<JsonValue> value = new_or_old(file, key, old_key);
    return value ? game_boolean(*value) : otherwise;
  };
  const ResourceName name = ResourceName::parse(checked_resource_name(file.at("model")));
  const std::optional<JsonValue> other_library = new_or_old(file, "mtl_override", "materialLibraryOverride");
  const std::string library = other_library ? other_library->text() : "";
  const auto [known, is_new] = objs_.try_emplace({name.text(), library});
  if (is_new) known->second = read_forge_obj(name, library, packs_, textures_, missing_);
  model.clear_faces();
  if (!known->second) {
    model.elements = stand_in().elements;
    return;
  }
  model.obj = {.file = &*known->second,
               .flips_v = flag("flip_v", "flip-v", false),
               .culls = flag("automatic_culling", "detectCullableFaces", true),
               .shades = flag("shade_quads", "diffuseLighting", true),
               .glows = flag("emissive_ambient", "ambientToFullbright", true)};
}

void JsonModels::load_children(const std::vector<std::pair<std::string, JsonValue>>& children,
                               const Path& folder, JsonModel& model) {
  model.clear_faces();
  for (const auto& [part, file] : children) {
    // It has no file, so it needs a name that no file has.
    const JsonModel& child = load(fmt::format("{}|{}", model.name, ++children_loaded_), file, folder);
    model.children.emplace_back(part, &child);
    model.unknown_loaders.insert(child.unknown_loaders.begin(), child.unknown_loaders.end());
    if ((model.inner_models += 1 + child.inner_models) <= max_inner_models) continue;
    throw Refusal(
        file.place(),
        fmt::format("it is made of more than the limit of {} models", with_commas(max_inner_models)),
        "join some");
  }
}

void JsonModels::add_obj_quads(const JsonModel& model, const TintRule& tint, std::vector<ModelQuad>& quads) {
  const JsonModel::Obj& obj = *model.obj;
  // Here alone, Forge measures the transform's origin from the middle of the block.
  const glm::dmat4 to_middle = glm::translate(glm::dmat4(1), glm::dvec3(0.5));
  const glm::dmat4 transform = to_middle * model.transform.value_or(glm::dmat4(1)) * glm::inverse(to_middle);
  for (const auto& [part, inner_part, material, faces] : obj.file->surfaces) {
    if (faces.empty() || !model.shows(part) || !model.shows(inner_part)) continue;
    const uint32_t texture = material.texture.empty() ? textures_.chequered()
                             : material.texture.starts_with('#')
                                 ? texture_of(model, material.texture)
                                 : textures_.from_packs(ResourceName::parse(material.texture));
    for (ModelQuad quad : faces) {
      // Unless it is told otherwise, Forge takes v to run down.
      for (ModelVertex& corner : quad.corners) corner.uv[1] = obj.flips_v ? corner.uv[1] : 1 - corner.uv[1];
      if (!transform_quad(transform, quad)) continue;
      quad.texture = texture;
      if (material.tint_index >= tint.first_index) tint.apply(quad);
      quad.color = multiplied(quad.color, material.color);
      quad.emission = obj.glows ? material.ambient_level : 0;
      quad.shade = obj.shades && quad.emission == 0;
      quad.smooth = model.smooth.value_or(true);
      quad.cull = obj.culls && lies_in_its_wall(quad) ? quad.lit_as : Face::none;
      quad.pass = textures_.pass_of(quad);
      quads.push_back(quad);
    }
  }
}

void JsonModels::add_quads_of_children(const JsonModel& model, const Turn& turn, const TintRule& tint,
                                       std::vector<ModelQuad>& quads) {
  for (const auto& [part, own] : model.children) {
    if (!model.shows(part)) continue;
    // Before 1.19, a child could use the variables of the whole.
    JsonModel child = *own;
    child.name = model.name;
    child.textures.insert(model.textures.begin(), model.textures.end());
    child.smooth = model.smooth;
    const std::vector<ModelQuad> more = quads_of(child, turn, tint);
    quads.insert(quads.end(), more.begin(), more.end());
    check_face_count(model, quads.size());
  }
}

}  // namespace mesher
