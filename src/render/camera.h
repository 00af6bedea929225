#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include "render/render.h"
#include "surface/drawn_quad.h"

namespace mesher {

/// One view, in blocks from the anchor. Depth is 1 at the near plane and falls to 0 at infinity. In an
/// orthographic view it falls evenly across the scene, and the eye lies beside the target.
struct Camera {
  static constexpr double near_distance = 0.05;

  glm::dvec3 eye;
  glm::dmat4 clip_from_eye;  ///< For points relative to `eye`.
  double pixel_angle;        ///< The height of a pixel, one block away or in an orthographic view.

  /// Whether the ball around the box reaches into the view: the coarse test by which chunks are streamed.
  bool may_see(const Bounds& bounds) const;
};

/// Circles a scene. Everything is measured from one cell at the target, the anchor, so that floats stay exact
/// however far the scene is from the origin.
class CameraRig {
 public:
  CameraRig(const RenderScene& scene, const RenderOptions& options);

  BlockPos anchor() const { return anchor_; }
  glm::dvec3 origin_of(const RenderChunk& chunk) const;
  Bounds bounds_of(const RenderChunk& chunk) const;
  /// The height of the cut, or one above everything.
  double ceiling() const { return ceiling_; }
  double distance() const { return distance_; }

  /// The view after turning by `degrees` from the options' yaw.
  Camera camera(double degrees) const;

 private:
  void frame(const RenderScene& scene, bool may_shift);

  View view_;
  BlockPos anchor_;
  glm::dvec3 target_{0.5};
  glm::dvec2 slopes_;    ///< Half the view's width and height, one block away.
  glm::dvec2 shift_{0};  ///< Moves the eye right and up, to centre the picture.
  double height_;
  double ceiling_ = 1e30;
  double distance_ = 1;
  double reach_ = 1;  ///< All of the scene lies nearer than this to the target.
};

}  // namespace mesher
