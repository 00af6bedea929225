#pragma once

#include <optional>

#include "image/image.h"
#include "render/scene.h"

// The work of `mesher render`. A `RenderScene` lists chunks, and "camera.h" frames them. For each frame,
// "gpu_pool.h" streams the buckets in view into slots of one size, where a compute shader culls them. The
// files of shaders/ draw them through the layout's generated unpacker, with the macros of "shader_text.h" and
// with "gpu_textures.h".

namespace mesher {

constexpr int max_picture_side = 8192;
constexpr int max_supersampling = 4;
constexpr int64_t max_picture_samples = int64_t{1} << 26;
constexpr int max_frames = 3600;
constexpr uint32_t default_pool_buckets = 8192;
constexpr uint32_t max_pool_buckets = 1 << 20;

enum class RenderMode : uint8_t { shaded, ao, sky, light, normals, wireframe };
constexpr std::array<std::string_view, 6> render_mode_names = {"shaded", "ao",      "sky",
                                                               "light",  "normals", "wireframe"};

/// Those that have something to show of a layout.
std::vector<RenderMode> modes_of(const Layout& layout);

enum class DayTime : uint8_t { day, night };
constexpr std::array<std::string_view, 2> day_time_names = {"day", "night"};

/// Where the camera is. Angles are in degrees.
struct View {
  double yaw = 35;    ///< 0 looks along -z, and 90 along -x.
  double pitch = 30;  ///< 90 looks straight down.
  double fov = 30;    ///< From the picture's bottom to its top.
  double zoom = 1;
  std::optional<BlockPos> target;  ///< By default the middle of the scene.
  std::optional<double> distance;  ///< By default the least that shows all of it.
  /// Whether all lines of sight are parallel. Sizes are then as at the target, and nothing is behind the eye.
  bool is_orthographic = false;
};

struct Background {
  /// With `none`, a picture's alpha tells how much of each pixel the surfaces cover.
  enum class Kind : uint8_t { sky, none, plain };
  Kind kind = Kind::sky;
  uint32_t color = 0;  ///< For `plain`, as 0xrrggbb.
};

struct RenderOptions {
  int width = 1280, height = 720;
  int supersampling = 2;  ///< Samples along each side of a pixel.
  View view;
  RenderMode mode = RenderMode::shaded;
  DayTime time = DayTime::day;
  Background background;
  std::optional<int64_t> cut;  ///< Cells above this height are left out.
  int frames = 1;              ///< They make one turn, which ends at the view's yaw.
  std::optional<uint32_t> pool;
};

/// What one frame did, in buckets. Each that it needed is drawn or culled.
struct FrameCounts {
  uint64_t needed = 0;
  uint64_t draws = 0;
  uint64_t culled_by_frustum = 0;
  uint64_t culled_by_face = 0;
  uint64_t uploads = 0;
  uint64_t uploaded_bytes = 0;
  uint64_t evictions = 0;
  uint64_t multi_draws = 0;  ///< Batches of commands. A full pool ends one early.
};

struct RenderReport {
  std::string device;
  uint64_t buckets = 0;  ///< In the whole scene.
  uint32_t pool = 0;     ///< Slots.
  uint32_t bucket_quads = 0;
  uint64_t bucket_bytes = 0;  ///< Of one slot, with its indices.
  BlockPos target;
  double distance = 0;
  bool is_blank = false;  ///< Whether the last frame shows nothing but the background.
  std::vector<FrameCounts> frames;
};

/// Takes a frame, by its number from 0.
struct FrameSink {
  bool wants_all = false;  ///< Else only the last.
  std::function<void(int frame, const Image&)> take;
};

/// Draws the scene's own bytes through the layout's generated GLSL. Neither the draw mode nor the pool
/// changes a pixel.
RenderReport render(const RenderScene& scene, const RenderOptions& options, const FrameSink& sink);

}  // namespace mesher
