#include "render/camera.h"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

namespace mesher {
namespace {

/// The cells that a chunk's vertices touch.
Box cells_of(const RenderChunk& chunk) {
  const BlockPos origin = chunk_box(chunk.chunk, chunk.chunk_size).min;
  Box cells{origin, origin};
  for (int axis = 0; axis < 3; ++axis) {
    cells.min[axis] += static_cast<int64_t>(std::floor(chunk.low[axis]));
    cells.max[axis] +=
        static_cast<int64_t>(std::max(std::ceil(chunk.high[axis]) - 1, std::floor(chunk.low[axis])));
  }
  return cells;
}

/// The directions right, up and back of a camera, as columns. At yaw 0 it looks along -z.
glm::dmat3 camera_axes(double yaw_degrees, double pitch_degrees) {
  const double yaw = glm::radians(yaw_degrees);
  const double pitch = glm::radians(pitch_degrees);
  const glm::dvec3 right(std::cos(yaw), 0, -std::sin(yaw));
  const glm::dvec3 back(std::sin(yaw) * std::cos(pitch), std::sin(pitch), std::cos(yaw) * std::cos(pitch));
  return {right, glm::cross(back, right), back};
}

}  // namespace

bool Camera::may_see(const Bounds& bounds) const {
  const glm::dvec4 centre((bounds.low + bounds.high) / 2.0 - eye, 1);
  const double radius = glm::distance(bounds.low, bounds.high) / 2;
  const glm::dmat4 rows = glm::transpose(clip_from_eye);
  return std::ranges::all_of(
      std::array{rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1]},
      [&](const glm::dvec4& plane) {
        return glm::dot(plane, centre) >= -radius * glm::length(glm::dvec3(plane));
      });
}

CameraRig::CameraRig(const RenderScene& scene, const RenderOptions& options)
    : view_(options.view), height_(options.height) {
  slopes_ = std::tan(glm::radians(view_.fov) / 2) * glm::dvec2(options.width / height_, 1);
  Box cells;
  for (const RenderChunk& chunk : scene.chunks) {
    Box shown = cells_of(chunk);
    shown.max.y = std::min(shown.max.y, options.cut.value_or(max_coordinate));
    cells = hull(cells, shown);
  }
  if (view_.target) {
    anchor_ = *view_.target;
  } else if (!cells.empty()) {
    anchor_ = cells.min;
    for (int axis = 0; axis < 3; ++axis) anchor_[axis] += (cells.max[axis] - cells.min[axis]) / 2;
    target_ = (point_of(cells.min - anchor_) + point_of(cells.max - anchor_) + 1.0) / 2.0;
  }
  if (options.cut) ceiling_ = static_cast<double>(*options.cut + 1 - anchor_.y);
  if (view_.distance) {
    distance_ = *view_.distance;
  } else if (!cells.empty()) {
    frame(scene, !view_.target);
  }
  distance_ /= view_.zoom;
  for (const RenderChunk& chunk : scene.chunks) {
    const Bounds bounds = bounds_of(chunk);
    reach_ = std::max(reach_, 1.1 * glm::length(glm::max(target_ - bounds.low, bounds.high - target_)) + 1);
  }
}

/// Pushes each of the view's four sides against the chunks' boxes, and puts the eye where they meet.
void CameraRig::frame(const RenderScene& scene, bool may_shift) {
  constexpr double filled = 0.94;
  const glm::dvec2 slopes = slopes_ * filled;
  const glm::dmat3 axes = camera_axes(view_.yaw, view_.pitch);
  glm::dvec2 above(-HUGE_VAL);
  glm::dvec2 below(-HUGE_VAL);
  for (const RenderChunk& chunk : scene.chunks) {
    Bounds bounds = bounds_of(chunk);
    bounds.high.y = std::min(bounds.high.y, ceiling_);
    if (bounds.low.y >= ceiling_) continue;
    for (int corner = 0; corner < 8; ++corner) {
      const glm::dvec3 point =
          glm::mix(bounds.low, bounds.high, glm::dvec3(corner & 1, corner >> 1 & 1, corner >> 2));
      const glm::dvec3 seen = (point - target_) * axes;
      const glm::dvec2 narrowing = view_.is_orthographic ? glm::dvec2(0) : slopes * seen.z;
      above = glm::max(above, narrowing + glm::dvec2(seen));
      below = glm::max(below, narrowing - glm::dvec2(seen));
    }
  }
  if (may_shift) shift_ = (above - below) / 2.0;
  const glm::dvec2 distances = glm::max(above - shift_, below + shift_) / slopes;
  distance_ = std::max({distances.x, distances.y, 1.0});
}

glm::dvec3 CameraRig::origin_of(const RenderChunk& chunk) const {
  return point_of(chunk_box(chunk.chunk, chunk.chunk_size).min - anchor_);
}

Bounds CameraRig::bounds_of(const RenderChunk& chunk) const {
  return {origin_of(chunk) + chunk.low, origin_of(chunk) + chunk.high};
}

Camera CameraRig::camera(double degrees) const {
  const glm::dmat3 axes = camera_axes(view_.yaw + degrees, view_.pitch);
  glm::dmat4 projection(0);
  if (view_.is_orthographic) {
    const glm::dvec2 half = slopes_ * std::max(distance_, Camera::near_distance);
    projection[0][0] = 1 / half.x;
    projection[1][1] = 1 / half.y;
    projection[2][2] = 0.5 / reach_;
    projection[3] = {0, 0, 0.5, 1};
    return {.eye = target_ + axes * glm::dvec3(shift_, 0),
            .clip_from_eye = projection * glm::dmat4(glm::transpose(axes)),
            .pixel_angle = 2 * half.y / height_};
  }
  projection[0][0] = 1 / slopes_.x;
  projection[1][1] = 1 / slopes_.y;
  projection[2][3] = -1;
  projection[3][2] = Camera::near_distance;
  return {.eye = target_ + axes * glm::dvec3(shift_, distance_),
          .clip_from_eye = projection * glm::dmat4(glm::transpose(axes)),
          .pixel_angle = 2 * slopes_.y / height_};
}

}  // namespace mesher
