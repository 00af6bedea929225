#include "export/scene_input.h"

#include <fmt/format.h>

#include <set>

#include "core/hash.h"
#include "world/cropped.h"

namespace mesher::asset {
namespace {

/// Nodes times frames, which is what an animation takes in memory.
constexpr size_t max_poses = size_t{1} << 22;

template <class Value>
void keep_one_if_all_equal(std::vector<Value>& values) {
  if (std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) == values.end())
    values.resize(1);
}

/// Editors wrap a scene in a root that nobody has named or moved.
void drop_idle_root(std::vector<Node>& nodes) {
  const Node& root = nodes.front();
  if (nodes.size() == 1 || !root.name.empty() || root.model || root.poses != Node{}.poses) return;
  nodes.erase(nodes.begin());
  for (Node& node : nodes)
    node.parent = node.parent > size_t{0} ? std::optional(*node.parent - 1) : std::nullopt;
}

bool has_colored_lamps(const BlockTable& blocks) {
  return std::ranges::any_of(blocks.ids(), [&](BlockId id) {
    const Block& block = *blocks.find(id);
    return block.emission != 0 && block.light_color != Block().light_color;
  });
}

uint64_t hash_of(const std::vector<SceneObject>& objects) {
  Hasher hasher;
  for (const SceneObject& object : objects)
    hasher.add_value(object.transform).add_value(object.model.value_or(SIZE_MAX));
  return hasher.value();
}

}  // namespace

SceneInput::SceneInput(Path path, Recipe recipe, SceneChoice choice)
    : path_(std::move(path)), recipe_(std::move(recipe)) {
  input_ = open_surface(path_, recipe_);
  const int64_t frames = choice.has_frames && input_.world() ? input_.world()->info().frame_count : 1;
  if (frames > max_frames) {
    throw Error(path_.string(),
                fmt::format("its {} pass the limit of {}", counted(frames, "frame"), with_commas(max_frames)),
                "export single frames with --frame");
  }
  if (frames > 1) {
    // Once a frame is chosen, the reader no longer warns of the others.
    recipe_.input.frame = 0;
    input_ = open_surface(path_, recipe_);
  }
  scene_.frame_count = frames;
  const int first_frame = recipe_.input.frame.value_or(0);
  scene_.has_objects = choice.has_objects && input_.world() && !input_.world()->objects(first_frame).empty();
  if (choice.has_frames && choice.expects_frames && frames == 1) {
    warnings_.push_back(
        {path_.string() + ": it is not animated, so --frames has no effect", "leave the flag out"});
  }
  if (choice.has_objects && choice.expects_objects && !scene_.has_objects) {
    warnings_.push_back({path_.string() + ": it has no objects, so --objects has no effect",
                         "it is for the files of editors, and not for their bakes"});
  }

  if (scene_.has_objects) {
    add_objects(first_frame);
  } else if (frames > 1) {
    add_frames();
  } else {
    models_.push_back({stem_of(path_)});
    scene_.nodes.push_back({.name = stem_of(path_), .model = 0});
  }
}

/// Frames in which nothing has moved share a model.
void SceneInput::add_frames() {
  std::map<uint64_t, size_t> seen;
  for (int frame = 0; frame < static_cast<int>(scene_.frame_count); ++frame) {
    const std::vector<SceneObject> objects = input_.world()->objects(frame);
    const auto [entry, is_new] = seen.emplace(objects.empty() ? frame : hash_of(objects), models_.size());
    if (is_new) {
      models_.push_back({fmt::format("frame_{}", frame), frame});
      scene_.nodes.push_back({.name = models_.back().name,
                              .model = entry->second,
                              .shown = std::vector<bool>(scene_.frame_count)});
    }
    scene_.nodes[entry->second].shown[frame] = true;
  }
}

void SceneInput::add_objects(int first_frame) {
  const std::vector<SceneObject> objects = input_.world()->objects(first_frame);
  if (objects.size() * scene_.frame_count > max_poses) {
    throw Error(path_.string(),
                fmt::format("its objects times its frames pass the limit of {}", with_commas(max_poses)),
                "export single frames with --frame");
  }
  for (const SceneObject& object : objects)
    scene_.nodes.push_back({.name = object.name, .parent = object.parent, .poses = {}});
  std::vector<std::vector<std::optional<size_t>>> models(objects.size());
  for (size_t frame = 0; frame < scene_.frame_count; ++frame) {
    const std::vector<SceneObject> now = input_.world()->objects(first_frame + static_cast<int>(frame));
    for (size_t i = 0; i < now.size(); ++i) {
      scene_.nodes[i].poses.push_back(now[i].transform);
      models[i].push_back(now[i].model);
    }
  }
  for (size_t i = 0; i < objects.size(); ++i) {
    keep_one_if_all_equal(scene_.nodes[i].poses);
    keep_one_if_all_equal(models[i]);
    add_models_of_node(i, models[i]);
  }
  drop_idle_root(scene_.nodes);
  for (Node& node : scene_.nodes) {
    if (node.name.empty()) node.name = node.model ? models_[*node.model].name : "group";
  }
}

/// A node has one mesh for good. One whose model changes gets a child for each, shown in turn.
void SceneInput::add_models_of_node(size_t node, const std::vector<std::optional<size_t>>& by_frame) {
  const std::string name = scene_.nodes[node].name;
  if (by_frame.size() == 1) {
    if (by_frame.front()) scene_.nodes[node].model = model_for(*by_frame.front(), name);
    return;
  }
  for (const std::optional<size_t> model : std::set(by_frame.begin(), by_frame.end())) {
    if (!model) continue;
    Node child{.name = name.empty() ? "" : fmt::format("{}_{}", name, *model), .parent = node, .shown = {}};
    child.model = model_for(*model, child.name);
    for (const std::optional<size_t> shown : by_frame) child.shown.push_back(shown == model);
    scene_.nodes.push_back(std::move(child));
  }
}

size_t SceneInput::model_for(size_t of_objects, const std::string& name) {
  const auto [entry, is_new] = model_numbers_.emplace(of_objects, models_.size());
  if (is_new)
    models_.push_back(
        {.name = name.empty() ? fmt::format("model_{}", of_objects) : name, .of_objects = of_objects});
  return entry->second;
}

void SceneInput::open(size_t index, bool needs_shading,
                      const std::function<void(const Surface&, const std::optional<Box>&)>& read) const {
  const Model& model = models_[index];
  if (!input_.world()) return read(*input_.surface, recipe_.box);

  const OpenRecipe& opened = *input_.opened;
  std::shared_ptr<const World> own;
  if (model.of_objects) own = opened.world->open_model(*model.of_objects);
  if (model.frame) {
    Recipe of_frame = recipe_;
    of_frame.input.frame = model.frame;
    own = open_recipe(path_, of_frame).world;
  }
  const World& whole = own ? *own : *opened.world;
  // Cutting the cells, and not the faces, closes the model where the box ends.
  const std::unique_ptr<World> part = recipe_.box ? cropped(whole, *recipe_.box) : nullptr;
  const WorldDetails details{.has_light_colors = needs_shading && has_colored_lamps(whole.info().blocks)};
  if (!own && !part && needs_shading && !details.has_light_colors) return read(*input_.surface, std::nullopt);
  const SurfaceChannels channels =
      needs_shading ? SurfaceChannels().set() : SurfaceChannels().set(index_of(SurfaceChannel::block));
  read(*world_surface(part ? *part : whole, opened.settings, opened.chunk_size, channels, details),
       std::nullopt);
}

bool SceneInput::is_walled() const {
  // A bake has no faces where a box cuts it, so nothing tells what lies behind.
  if (recipe_.box && !input_.world()) return false;
  return (input_.world() ? recipe_.mesh : with_defaults({}, input_.meshes->flags)).border == Border::closed;
}

std::map<BlockId, BlockMaterial> SceneInput::materials() const {
  return input_.world() ? input_.world()->info().materials : std::map<BlockId, BlockMaterial>();
}

std::vector<Warning> SceneInput::warnings() const {
  std::vector<Warning> all = input_.warnings();
  all.insert(all.end(), warnings_.begin(), warnings_.end());
  if (recipe_.box && !input_.world()) {
    all.push_back({path_.string() + ": it has faces and no cells, so the model is open where --box cuts it",
                   "export the world itself for a closed one"});
  }
  return all;
}

}  // namespace mesher::asset
