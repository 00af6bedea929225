#include <glm/gtc/quaternion.hpp>

#include "export/formats/gltf_file.h"

namespace mesher::asset {
namespace {

/// A node's translation, rotation or scale.
struct NodeProperty {
  std::string_view name;
  std::vector<double> at_rest;
};

const std::array<NodeProperty, 3>& node_properties() {
  static const std::array<NodeProperty, 3> properties = {
      {{"translation", {0, 0, 0}}, {"rotation", {0, 0, 0, 1}}, {"scale", {1, 1, 1}}}};
  return properties;
}

/// The values of `node_properties`. glTF has no visibility, so a hidden node shrinks to nothing.
std::array<std::vector<double>, 3> values_at(const Node& node, size_t frame, const WriterOptions& options) {
  const GridTransform& pose = node.pose_at(frame);
  Placement placement = options.placement;
  if (node.parent || !options.scene.has_objects) placement.origin = glm::dvec3(0);
  const glm::dvec3 shift = placement(point_of(pose.offset));

  // A rotation cannot mirror, so the scale does that.
  const double mirror = is_mirror(pose) ? -1 : 1;
  const glm::dmat3 up(placement.turned(glm::dvec3(1, 0, 0)), placement.turned(glm::dvec3(0, 1, 0)),
                      placement.turned(glm::dvec3(0, 0, 1)));
  const glm::dmat3 turn(turned(pose, {mirror, 0, 0}), turned(pose, {0, 1, 0}), turned(pose, {0, 0, 1}));
  const glm::dquat rotation = glm::quat_cast(up * turn * glm::transpose(up));
  return {{{shift.x, shift.y, shift.z},
           {rotation.x, rotation.y, rotation.z, rotation.w},
           node.is_shown_at(frame) ? std::vector<double>{mirror, 1, 1} : std::vector<double>{0, 0, 0}}};
}

class Animation {
 public:
  Animation(const WriterOptions& options, GltfFile& file) : options_(options), file_(file) {}

  /// Adds a channel for each property of the node that changes. It has a key only where it does.
  void add(const Node& node, size_t target) {
    std::array<std::vector<float>, 3> times, values;
    std::array<std::vector<double>, 3> before;
    const size_t count = options_.scene.frame_count;
    // One more key holds the last frame for its time.
    for (size_t frame = 0; frame <= count; ++frame) {
      const auto now = values_at(node, std::min(frame, count - 1), options_);
      for (size_t i = 0; i < now.size(); ++i) {
        if (now[i] == before[i] && frame != count) continue;
        times[i].push_back(static_cast<float>(static_cast<double>(frame) / options_.frames_a_second));
        values[i].insert(values[i].end(), now[i].begin(), now[i].end());
      }
      before = now;
    }
    for (size_t i = 0; i < times.size(); ++i) {
      if (times[i].size() > 2) add_channel(target, node_properties()[i], times[i], values[i]);
    }
  }

  void finish() {
    if (!channels_.empty())
      file_.add("animations", {{"name", "frames"}, {"channels", channels_}, {"samplers", samplers_}});
  }

 private:
  void add_channel(size_t target, const NodeProperty& property, const std::vector<float>& times,
                   const std::vector<float>& values) {
    const size_t input =
        file_.add_accessor(file_.add_bytes(bytes_in(times)), 0, Component::f32, times.size(), "SCALAR",
                           {{"min", Json::array({times.front()})}, {"max", Json::array({times.back()})}});
    const size_t output = file_.add_accessor(file_.add_bytes(bytes_in(values)), 0, Component::f32,
                                             times.size(), property.at_rest.size() == 4 ? "VEC4" : "VEC3");
    channels_.push_back(
        {{"sampler", samplers_.size()}, {"target", {{"node", target}, {"path", property.name}}}});
    samplers_.push_back({{"input", input}, {"output", output}, {"interpolation", "STEP"}});
  }

  const WriterOptions& options_;
  GltfFile& file_;
  Json channels_, samplers_;
};

Json node_json(const Node& node, const WriterOptions& options) {
  Json json = {{"name", node.name}};
  const auto values = values_at(node, 0, options);
  for (size_t i = 0; i < values.size(); ++i) {
    const NodeProperty& property = node_properties()[i];
    if (values[i] != property.at_rest) json[std::string(property.name)] = values[i];
  }
  return json;
}

void attach(const std::vector<GltfPart>& parts, size_t node, GltfFile& file) {
  if (parts.size() == 1 && parts.front().shift == glm::dvec3(0)) {
    file["nodes"][node]["mesh"] = parts.front().mesh;
    return;
  }
  for (const GltfPart& part : parts) {
    const size_t child = add_part_node(part, file);
    file["nodes"][node]["children"].push_back(child);
  }
}

}  // namespace

size_t add_part_node(const GltfPart& part, GltfFile& file) {
  return file.add("nodes", {{"name", part.name},
                            {"mesh", part.mesh},
                            {"translation", {part.shift.x, part.shift.y, part.shift.z}}});
}

std::vector<size_t> add_scene_nodes(const WriterOptions& options,
                                    const std::map<size_t, std::vector<GltfPart>>& parts, GltfFile& file) {
  std::vector<size_t> roots, numbers;
  Animation animation(options, file);
  for (const Node& node : options.scene.nodes) {
    const size_t number = numbers.emplace_back(file.add("nodes", node_json(node, options)));
    if (node.parent) {
      file["nodes"][numbers[*node.parent]]["children"].push_back(number);
    } else {
      roots.push_back(number);
    }
    if (node.model && parts.contains(*node.model)) attach(parts.at(*node.model), number, file);
    if (node.poses.size() > 1 || node.shown.size() > 1) animation.add(node, number);
  }
  animation.finish();
  return roots;
}

}  // namespace mesher::asset
