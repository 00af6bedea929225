#pragma once

#include "export/asset.h"
#include "surface/input.h"

namespace mesher::asset {

constexpr int64_t max_frames = 10'000;

/// Which parts of a scene an export keeps apart.
struct SceneChoice {
  bool has_objects = false;
  bool has_frames = false;
  /// Whether an input without them gets a warning. A config file serves inputs with and without.
  bool expects_objects = true;
  bool expects_frames = true;
};

/// An input as models, and the nodes that show them. A model is a whole world, one of its frames, or what
/// one of its objects holds.
class SceneInput {
 public:
  SceneInput(Path path, Recipe recipe, SceneChoice choice);

  const SceneGraph& scene() const { return scene_; }
  size_t model_count() const { return models_.size(); }
  const std::string& model_name(size_t model) const { return models_[model].name; }

  /// Calls `read` with a model's surface, and with the box that it has yet to be cut to. Without
  /// `needs_shading`, a world does not compute it.
  void open(size_t model, bool needs_shading,
            const std::function<void(const Surface&, const std::optional<Box>&)>& read) const;

  /// What the surfaces of all models have in common.
  const SurfaceInfo& info() const { return input_.surface->info(); }
  /// Whether its surface was made with `--border closed`.
  bool is_walled() const;
  std::map<BlockId, BlockMaterial> materials() const;
  /// Ask after reading.
  std::vector<Warning> warnings() const;

 private:
  struct Model {
    std::string name;
    std::optional<int> frame;
    std::optional<size_t> of_objects;  ///< For `World::open_model`.
  };

  void add_frames();
  void add_objects(int first_frame);
  size_t model_for(size_t of_objects, const std::string& name);
  void add_models_of_node(size_t node, const std::vector<std::optional<size_t>>& by_frame);

  Path path_;
  Recipe recipe_;
  SurfaceInput input_;
  SceneGraph scene_;
  std::vector<Model> models_;
  std::map<size_t, size_t> model_numbers_;  ///< By `Model::of_objects`.
  std::vector<Warning> warnings_;
};

}  // namespace mesher::asset
