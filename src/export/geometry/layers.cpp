#include "export/geometry/layers.h"

#include <glm/geometric.hpp>
#include <span>

namespace mesher::asset {
namespace {

/// Distances below this are rounding, in blocks and in textures.
constexpr float tolerance = 1.0F / 2048;
/// A quad is held against this many before it in its plane, so that a fine mesh takes no quadratic time.
constexpr size_t most_compared = 32;

/// A block's id, the cell of a quad's middle, and the quad's plane, whichever side it shows.
using PlaneKey = std::array<int64_t, 8>;

PlaneKey plane_of(const Layer& layer) {
  const auto& points = layer.quad->positions;
  const glm::vec3 middle = (points[0] + points[1] + points[2] + points[3]) / 4.0F + layer.shift;
  const glm::vec3 cell = glm::floor(middle + tolerance);
  const glm::vec3 normal = glm::normalize(winding_normal(*layer.quad));
  std::array<int64_t, 4> plane = {std::lround(normal.x * 64), std::lround(normal.y * 64),
                                  std::lround(normal.z * 64),
                                  std::lround(glm::dot(normal, middle - cell - 0.5F) * 512)};
  plane = std::max(plane, {-plane[0], -plane[1], -plane[2], -plane[3]});
  return {layer.quad->block,
          std::lround(cell.x),
          std::lround(cell.y),
          std::lround(cell.z),
          plane[0],
          plane[1],
          plane[2],
          plane[3]};
}

template <class Point>
bool are_same_points(const std::array<Point, 4>& a, const std::array<Point, 4>& b) {
  const auto covers = [](const std::array<Point, 4>& these, const std::array<Point, 4>& those) {
    return std::ranges::all_of(those, [&](Point wanted) {
      return std::ranges::any_of(these,
                                 [&](Point point) { return glm::distance(point, wanted) < tolerance; });
    });
  };
  return covers(a, b) && covers(b, a);
}

/// Whether all of `other` lies outside one edge of `quad`, which is in its plane.
bool lies_beside(const DrawnQuad& quad, const DrawnQuad& other) {
  const glm::vec3 normal = glm::normalize(winding_normal(quad));
  for (int i = 0; i < 4; ++i) {
    const glm::vec3 start = quad.positions[i];
    const glm::vec3 inwards = glm::cross(normal, quad.positions[(i + 1) % 4] - start);
    const float margin = tolerance * glm::length(inwards);
    const auto is_outside = [&](glm::vec3 point) { return glm::dot(point - start, inwards) < margin; };
    if (margin > 0 && std::ranges::all_of(other.positions, is_outside)) return true;
  }
  return false;
}

bool lies_between_cells(const DrawnQuad& quad) {
  const Face face = face_towards(winding_normal(quad));
  if (face == Face::none) return false;
  const float height = quad.positions[0][axis_of(face)];
  return std::abs(height - std::round(height)) < tolerance;
}

bool are_back_to_back(const Layer& a, const Layer& b) {
  // The touching ends of two slabs are out of sight, and each closes its own shape.
  const bool may_show = a.look.texture && a.look.pass != Pass::opaque;
  return glm::dot(winding_normal(*a.quad), winding_normal(*b.quad)) < 0 &&
         are_same_points(a.quad->positions, b.quad->positions) && (may_show || !lies_between_cells(*a.quad));
}

/// Of two that become one, the one that looks up stays, and the other loses its quad.
void join_backs(std::span<Layer*> plane) {
  for (size_t i = 1; i < plane.size(); ++i) {
    Layer& back = *plane[i];
    for (size_t j = i - std::min(i, most_compared); j < i; ++j) {
      Layer& front = *plane[j];
      if (front.quad == nullptr || front.is_two_sided || front.look != back.look) continue;
      if (!are_back_to_back(front, back)) continue;
      if (front.look.texture && !are_same_points(front.quad->uvs, back.quad->uvs)) continue;
      if (glm::normalize(winding_normal(*back.quad)).y > tolerance) front.quad = back.quad;
      front.is_two_sided = true;
      back.quad = nullptr;
      break;
    }
  }
}

void stack_up(std::span<Layer*> plane) {
  std::vector<int> heights(plane.size());
  for (size_t i = 1; i < plane.size(); ++i) {
    Layer& upper = *plane[i];
    const glm::vec3 normal = glm::normalize(winding_normal(*upper.quad));
    for (size_t j = i - std::min(i, most_compared); j < i; ++j) {
      const Layer& lower = *plane[j];
      if (lies_beside(*upper.quad, *lower.quad) || lies_beside(*lower.quad, *upper.quad)) continue;
      if (glm::dot(normal, winding_normal(*lower.quad)) > 0) {
        heights[i] = std::max(heights[i], heights[j] + 1);
      } else if (are_back_to_back(lower, upper)) {
        heights[i] = std::max(heights[i], 1);
      }
    }
    upper.shift += overlay_gap * static_cast<float>(heights[i]) * normal;
  }
}

}  // namespace

void part_layers(std::vector<Layer>& layers) {
  const auto is_gone = [](const Layer& layer) { return layer.quad == nullptr; };
  std::vector<std::pair<PlaneKey, Layer*>> order;
  order.reserve(layers.size());
  for (Layer& layer : layers) order.emplace_back(plane_of(layer), &layer);
  std::ranges::sort(order);

  std::vector<Layer*> plane;
  for (size_t i = 0; i < order.size(); ++i) {
    plane.push_back(order[i].second);
    if (i + 1 < order.size() && order[i + 1].first == order[i].first) continue;
    join_backs(plane);
    std::erase_if(plane, [&](const Layer* layer) { return is_gone(*layer); });
    stack_up(plane);
    plane.clear();
  }
  std::erase_if(layers, is_gone);
}

}  // namespace mesher::asset
