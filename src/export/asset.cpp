#include "export/asset.h"

#include <glm/geometric.hpp>

namespace mesher::asset {

std::vector<Instance> SceneGraph::instances_at(size_t frame) const {
  std::vector<Instance> instances;
  std::vector<GridTransform> to_world;
  for (const Node& node : nodes) {
    to_world.push_back(node.parent ? to_world[*node.parent] * node.pose_at(frame) : node.pose_at(frame));
    if (node.model && node.is_shown_at(frame)) instances.push_back({node.name, *node.model, to_world.back()});
  }
  return instances;
}

SceneGraph SceneGraph::still(size_t frame) const {
  SceneGraph scene{.has_objects = has_objects};
  for (const Instance& instance : instances_at(frame)) {
    scene.nodes.push_back({.name = instance.name, .model = instance.model, .poses = {instance.to_world}});
  }
  return scene;
}

glm::dvec3 turned(const GridTransform& transform, glm::dvec3 direction) {
  glm::dvec3 result;
  for (int i = 0; i < 3; ++i) {
    const double part = direction[transform.axis[i]];
    result[i] = transform.sign[i] > 0 ? part : 0 - part;  // Never -0.
  }
  return result;
}

glm::dvec3 moved(const GridTransform& transform, glm::dvec3 point) {
  return turned(transform, point) + point_of(transform.offset);
}

bool is_mirror(const GridTransform& transform) {
  return glm::cross(turned(transform, {1, 0, 0}), turned(transform, {0, 1, 0})) !=
         turned(transform, {0, 0, 1});
}

}  // namespace mesher::asset
