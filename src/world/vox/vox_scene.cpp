#include "world/vox/vox_scene.h"

#include <fmt/core.h>

#include "core/error.h"
#include "core/text.h"

namespace mesher::vox {
namespace {

constexpr Transform z_up_to_y_up{.axis = {0, 2, 1}, .sign = {1, 1, -1}, .offset = {0, 0, -1}};

/// The latest keyframe that has begun, or else the first.
template <class Value>
const Value& keyframe_at(const std::map<int32_t, Value>& keyframes, int32_t frame) {
  const auto later = keyframes.upper_bound(frame);
  return (later == keyframes.begin() ? later : std::prev(later))->second;
}

/// A node's transform moves points, about the model's centre. A cell is named by its lowest corner, and
/// where an axis is reversed that is the corner which was its highest.
Transform cell_transform(const Transform& points, Extent size) {
  Transform cells = points * Transform{.offset = {-(size.x / 2), -(size.y / 2), -(size.z / 2)}};
  for (int axis = 0; axis < 3; ++axis) cells.offset[axis] -= cells.sign[axis] < 0 ? 1 : 0;
  return cells;
}

class SceneWalk {
 public:
  SceneWalk(const File& file, int32_t frame, const std::string& place)
      : file_(file), frame_(frame), place_(place) {}

  std::vector<Placement> placements;

  void visit(int32_t id, Transform transform) {
    const Node& node = enter(id);
    if (!node.hidden && !file_.hidden_layers.contains(node.layer)) {
      if (!node.transforms.empty()) transform = transform * keyframe_at(node.transforms, frame_);
      if (!node.models.empty()) add(keyframe_at(node.models, frame_), transform);
      for (const int32_t child : node.children) visit(child, transform);
    }
    path_.pop_back();
  }

 private:
  const Node& enter(int32_t id) {
    const auto found = file_.nodes.find(id);
    if (found == file_.nodes.end()) fail(fmt::format("refers to node {}, which is missing", id));
    if (std::ranges::find(path_, id) != path_.end()) {
      fail(fmt::format("has a loop: node {} contains itself", id));
    }
    if (path_.size() == max_scene_depth) {
      fail(fmt::format("is deeper than the limit of {} nodes", max_scene_depth));
    }
    if (++visits_ > max_node_visits) {
      fail(fmt::format("unfolds to more than the limit of {} nodes", with_commas(max_node_visits)));
    }
    path_.push_back(id);
    return found->second;
  }

  void add(int32_t index, const Transform& transform) {
    if (index < 0 || index >= std::ssize(file_.models)) {
      fail(fmt::format("refers to model {}, but the file holds {} with voxels in XYZI chunks", index,
                       counted(file_.models.size(), "model")));
    }
    const Model& model = file_.models[index];
    if ((voxels_ += model.voxels.size()) > max_placed_voxels) {
      fail(fmt::format("places more than the limit of {} voxels", with_commas(max_placed_voxels)));
    }
    if (!model.voxels.empty()) {
      placements.push_back(
          {static_cast<size_t>(index), z_up_to_y_up * cell_transform(transform, model.size)});
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Error(place_, "the scene graph " + cause,
                "open the file in MagicaVoxel and save it again, in parts if it is huge");
  }

  const File& file_;
  int32_t frame_;
  const std::string& place_;
  std::vector<int32_t> path_;
  size_t visits_ = 0;
  uint64_t voxels_ = 0;
};

}  // namespace

int32_t last_frame(const File& file) {
  if (file.nodes.empty()) return std::max<int32_t>(std::ssize(file.models) - 1, 0);
  int32_t last = 0;
  for (const auto& [id, node] : file.nodes) {
    if (!node.transforms.empty()) last = std::max(last, node.transforms.rbegin()->first);
    if (!node.models.empty()) last = std::max(last, node.models.rbegin()->first);
  }
  return last;
}

std::vector<Placement> place_models(const File& file, int32_t frame, const std::string& place) {
  if (file.nodes.empty()) {
    if (frame >= std::ssize(file.models) || file.models[frame].voxels.empty()) return {};
    return {{static_cast<size_t>(frame), z_up_to_y_up}};
  }
  SceneWalk walk(file, frame, place);
  walk.visit(0, {});
  return std::move(walk.placements);
}

}  // namespace mesher::vox
