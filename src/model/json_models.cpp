#include "model/json_models.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/embedded.h"
#include "core/refusal.h"
#include "model/forge/root_transform.h"

namespace mesher {

std::span<const EmbeddedFile> common_parents();

namespace {

/// One of the commonest parents, such as "block/cube_all", for use without the game's jar.
std::optional<JsonValue> built_in_parent(const std::string& name) {
  static const JsonValue parents =
      JsonValue::parse(std::string(common_parents()[0].contents), "parents.json");
  return parents.find(name);
}

constexpr size_t max_model_elements = 4096;
constexpr size_t max_parent_depth = 64;  ///< Also of variables that name variables.

/// The value of the stand-in's texture, which no name of a pack can equal.
constexpr std::string_view chequered_value = "/";

/// The game's models that show nothing. Its other models without elements are of blocks that its code draws.
constexpr std::array<std::string_view, 3> blank_models = {"minecraft:block/air", "minecraft:block/barrier",
                                                          "minecraft:block/structure_void"};

std::string_view without_hash(std::string_view variable) {
  return variable.substr(variable.starts_with('#') ? 1 : 0);
}

/// Where a loose model's parent or texture lies: as in a pack that holds the model, or else beside it.
std::optional<Path> find_near(const Path& folder, std::string_view text, std::string_view kind,
                              std::string_view extension) {
  if (folder.empty()) return std::nullopt;
  if (text.ends_with(extension)) text.remove_suffix(extension.size());
  const ResourceName name = ResourceName::parse(text);
  const Path file = name.path + std::string(extension);
  std::vector<Path> places;
  std::error_code ignored;
  for (Path above = std::filesystem::absolute(folder, ignored).lexically_normal(); above.has_relative_path();
       above = above.parent_path()) {
    if (above.filename() == "assets") places.push_back(above.parent_path() / name.file(kind, extension));
  }
  for (const Path& base :
       {folder, folder / kind, folder / ".." / kind, folder / ".." / ".." / kind, folder / ".."}) {
    places.push_back(base / file);
  }
  places.push_back(folder / file.filename());
  const auto found = std::ranges::find_if(places, [&](const Path& place) { return is_regular(place); });
  return found != places.end() ? std::optional(*found) : std::nullopt;
}

/// A name, or since 26.1 an object with "sprite".
JsonModel::TextureValue parse_texture_value(const JsonValue& value, const Path& folder) {
  const JsonValue name = value.is_object() ? value.at("sprite") : value;
  const std::optional<JsonValue> forced = value.is_object() ? value.find("force_translucent") : std::nullopt;
  return {folder.empty() ? checked_resource_name(name) : name.text(), forced && game_boolean(*forced),
          folder};
}

std::shared_ptr<const std::vector<Element>> parse_elements(const JsonValue& list) {
  const std::vector<JsonValue> items =
      limited_items(list, max_model_elements, "elements",
                    "export the model as an .obj file, and name that in a block table");
  auto elements = std::make_shared<std::vector<Element>>(items.size());
  std::ranges::transform(items, elements->begin(), parse_element);
  return elements;
}

/// Null if the variable is not set, or leads in a circle.
const JsonModel::TextureValue* value_of(const JsonModel& model, std::string_view variable) {
  for (size_t step = 0; step < max_parent_depth; ++step) {
    const auto found = model.textures.find(without_hash(variable));
    if (found == model.textures.end()) break;
    if (!found->second.name.starts_with('#')) return &found->second;
    variable = found->second.name;
  }
  return nullptr;
}

}  // namespace

void JsonModel::clear_faces() {
  elements.reset();
  obj.reset();
  children.clear();
  inner_models = 0;
  unknown_loaders.clear();
  is_blank = false;
}

const JsonModel& JsonModels::from_packs(const std::string& name) {
  const ResourceName parsed = ResourceName::parse(name);
  const std::string key = parsed.text();
  if (const auto known = models_.find(key); known != models_.end()) return known->second;
  bool is_broken = false;
  // Before 1.13, blockstate files left out the folder.
  for (const std::string_view folder : {"models", "models/block"}) {
    const std::string path = parsed.file(folder, ".json");
    if (packs_.use_topmost(path, [&](const auto& file) { load(key, packs_.read_json(file), {}); }))
      return models_.at(key);
    is_broken = is_broken || packs_.find(path);
  }
  if (const std::optional<JsonValue> common = built_in_parent(key)) return load(key, *common, {});
  if (!is_broken) missing_.add("model", key);
  return models_[key] = stand_in();
}

const JsonModel& JsonModels::from_file(const Path& file) {
  if (!is_regular(file)) {
    missing_.add("model", file.string());
    return stand_in();
  }
  const std::string key = file.lexically_normal().string();
  if (const auto known = models_.find(key); known != models_.end()) return known->second;
  const JsonValue json = parse_game_json(read_file(file, max_pack_json_bytes), file.string());
  if (!json.is_object() || json.find("meta") ||
      (!json.find("elements") && !json.find("parent") && !json.find("loader"))) {
    json.fail("is no block model", "in Blockbench, choose File, Export, Export Block/Item Model");
  }
  return load(key, json, file.has_parent_path() ? file.parent_path() : ".");
}

const JsonModel& JsonModels::stand_in() {
  JsonModel& model = models_[""];
  if (model.elements) return model;
  Element cube = {.to = glm::dvec3(sixteenths)};
  for (const Face face : cube_faces)
    cube.faces[index_of(face)] = ElementFace{.texture = "particle", .cull = face};
  model.elements = std::make_shared<std::vector<Element>>(1, cube);
  model.textures["particle"].name = chequered_value;
  return model;
}

const JsonModel& JsonModels::load(const std::string& name, const JsonValue& file, const Path& folder) {
  const bool is_cycle = std::ranges::count(loading_, name) > 0;
  loading_.push_back(name);
  if (is_cycle || loading_.size() > max_parent_depth) {
    const std::string chain = printable(fmt::to_string(fmt::join(std::exchange(loading_, {}), " -> ")));
    throw Refusal(file.place(),
                  is_cycle ? "its parents form a cycle: " + chain
                           : fmt::format("it has more than the limit of {} parents", max_parent_depth),
                  R"(change or remove "parent" in one of these models)");
  }
  try {
    JsonModel model = parse(name, file, folder);
    loading_.pop_back();
    return models_[name] = std::move(model);
  } catch (const Error&) {
    if (!loading_.empty()) loading_.pop_back();
    throw;
  }
}

JsonModel JsonModels::parse(const std::string& name, const JsonValue& file, const Path& folder) {
  JsonModel model;
  if (const auto parent = file.find("parent")) inherit(*parent, folder, model);
  model.name = name;
  if (const auto textures = file.find("textures")) {
    for (const auto& [variable, value] : textures->members())
      model.textures[variable] = parse_texture_value(value, folder);
  }
  if (const auto smooth = file.find("ambientocclusion")) model.smooth = game_boolean(*smooth);
  if (const auto list = file.find("elements")) {
    auto elements = parse_elements(*list);
    // Before 1.21.5, an empty list is as good as none, and leaves the parent's elements.
    const bool replaces = !elements->empty() || !model.has_faces() ||
                          packs_.likely_format().value_or(PackFormat{}) >= rewritten_models_format;
    if (replaces) {
      model.clear_faces();
      model.elements = std::move(elements);
    }
  }
  model.is_blank = model.is_blank || find_word(name, blank_models);
  apply_loader(file, folder, model);
  return model;
}

void JsonModels::inherit(const JsonValue& parent, const Path& folder, JsonModel& model) {
  // "builtin/entity" and its like stand for code of the game.
  if (parent.text().empty() || ResourceName::parse(parent.text()).path.starts_with("builtin/")) return;
  const std::optional<Path> near = find_near(folder, parent.text(), "models", ".json");
  if (!near) {
    model = from_packs(folder.empty() ? checked_resource_name(parent) : parent.text());
    return;
  }
  const JsonValue file = parse_game_json(read_file(*near, max_pack_json_bytes), near->string());
  model = load(near->lexically_normal().string(), file, near->parent_path());
}

uint32_t JsonModels::texture_of(const JsonModel& model, std::string_view variable) {
  const JsonModel::TextureValue* value = value_of(model, variable);
  if (value == nullptr) missing_.add("texture", fmt::format("#{} of {}", without_hash(variable), model.name));
  if (value == nullptr || value->name == chequered_value) return textures_.chequered();
  const std::optional<Path> near = find_near(value->folder, value->name, "textures", ".png");
  return near ? textures_.from_file(*near, value->name)
              : textures_.from_packs(ResourceName::parse(value->name));
}

std::vector<ModelQuad> JsonModels::quads_of(const JsonModel& model, const Turn& turn, const TintRule& tint) {
  note_loaders(model);
  // A transform comes before the turn, and so does all of an OBJ file.
  const bool turns_last = model.transform || model.obj;
  std::vector<ModelQuad> quads;
  if (model.elements) add_element_quads(model, turns_last ? Turn{} : turn, tint, quads);
  add_quads_of_children(model, turns_last ? Turn{} : turn, tint, quads);
  if (!turns_last) return quads;
  std::vector<ModelQuad> moved;
  for (ModelQuad& quad : quads) {
    if (!model.transform || transform_quad(*model.transform, quad)) moved.push_back(quad);
  }
  if (model.obj) add_obj_quads(model, tint, moved);
  check_face_count(model, moved.size());
  for (ModelQuad& quad : moved) turn_quad(turn, quad);
  return moved;
}

void JsonModels::check_face_count(const JsonModel& model, size_t count) {
  if (count <= max_state_quads) return;
  throw Refusal("model " + in_quotes(model.name),
                fmt::format("it has more than the limit of {} faces", with_commas(max_state_quads)),
                "use a simpler model");
}

void JsonModels::note_loaders(const JsonModel& model) {
  for (const std::string& loader : model.unknown_loaders) drawn_by_code_.add("loader", loader);
}

std::optional<Warning> JsonModels::warning() const {
  if (drawn_by_code_.empty()) return std::nullopt;
  return Warning{"what only a mod's code can draw is left out, or shows as a cube: " + drawn_by_code_.list(),
                 R"(to show such a block otherwise, give it a "model" or a "shape" with --blocks)"};
}

void JsonModels::add_element_quads(const JsonModel& model, const Turn& turn, const TintRule& tint,
                                   std::vector<ModelQuad>& quads) {
  // A model whose parent is missing has the stand-in's elements, and must not paint them over.
  const JsonModel& painter = model.elements == stand_in().elements ? stand_in() : model;
  std::map<std::string_view, uint32_t> numbers;
  for (const Element& element : *model.elements) {
    for (const Face face : cube_faces) {
      const std::optional<ElementFace>& side = element.faces[index_of(face)];
      std::optional<ModelQuad> quad = side ? quad_of(element, face, turn) : std::nullopt;
      if (!quad) continue;
      const auto [number, is_new] = numbers.try_emplace(side->texture);
      if (is_new) number->second = texture_of(painter, side->texture);
      quad->texture = number->second;
      const JsonModel::TextureValue* value = value_of(painter, side->texture);
      quad->pass = value != nullptr && value->is_translucent ? Pass::translucent : textures_.pass_of(*quad);
      quad->smooth = model.smooth.value_or(true);
      if (side->tint_index >= tint.first_index) tint.apply(*quad);
      quad->color = multiplied(quad->color, element.fixed_shade);
      quads.push_back(*quad);
    }
  }
}

}  // namespace mesher
