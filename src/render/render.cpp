#include "render/render.h"

#include <fmt/format.h>

#include "codegen/glsl.h"
#include "core/error.h"
#include "core/text.h"
#include "gl/gl.h"
#include "layout/unpacker.h"
#include "render/camera.h"
#include "render/gpu_pool.h"
#include "render/gpu_textures.h"
#include "render/shader_text.h"
#include "surface/layout_traits.h"

namespace mesher {
namespace {

/// For each sample, a linked list of the translucent surfaces in front of it, so that all of them can be
/// blended in order without sorting any quads. shaders/fragments.glsl is the other half.
class FragmentLists {
 public:
  static constexpr int nodes_in_row = 4096;

  /// The size is in samples.
  FragmentLists(int width, int height) : heads_(make_texture(width, height, GL_R32UI)) {
    glBindImageTexture(0, heads_.id(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_R32UI);
    // Most pictures fit at once, and the largest start with no more than they may need.
    constexpr uint64_t most_at_first = 1 << 22;
    grow_to(std::min(static_cast<uint64_t>(width) * height / 2, most_at_first));
  }

  void clear() const {
    glMemoryBarrier(GL_TEXTURE_UPDATE_BARRIER_BIT);
    glClearTexImage(heads_.id(), 0, GL_RED_INTEGER, GL_UNSIGNED_INT, nullptr);
  }

  /// Makes room for this many fragments. Returns whether there was too little, so that some were dropped.
  bool grow_to(uint64_t fragments) {
    // Node 0 ends a list.
    const auto needed = static_cast<int64_t>(fragments / nodes_in_row + 1);
    if (needed <= rows_) return false;
    const int64_t limit = gl_limit(GL_MAX_TEXTURE_SIZE);
    if (needed > limit) {
      throw Error("--size",
                  fmt::format("the picture has {} translucent samples, but {} holds {}",
                              with_commas(fragments), gl_device(), with_commas(limit * nodes_in_row)),
                  "ask for a smaller picture, or for --supersample 1");
    }
    rows_ = std::min(needed + needed / 8, limit);
    nodes_ = {};
    nodes_ = make_texture(nodes_in_row, static_cast<int>(rows_), GL_RGBA32UI);
    glBindImageTexture(1, nodes_.id(), 0, GL_FALSE, 0, GL_READ_WRITE, GL_RGBA32UI);
    check_gl("make room for translucent surfaces");
    return true;
  }

 private:
  GlObject heads_, nodes_;
  int64_t rows_ = 0;
};

constexpr uint32_t measure_group = 256;  ///< The quads that one work group measures.

/// The shaders in shaders/, built around a layout's generated unpacker.
struct RenderPrograms {
  GlObject measure;  ///< Finds the box of each new bucket.
  GlObject cull;     ///< Sets the instance counts of a batch.
  GlObject quads;
  GlObject translucent_quads;  ///< Lists fragments instead of drawing them. Only where there can be any.
  GlObject compose;            ///< Joins the background, the surfaces and a pixel's samples.
};

/// The start of every shader.
std::string constants(const RenderScene& scene, const RenderOptions& options, const GpuPool& pool,
                      const Palette& palette) {
  std::string text = "#version 450\n" + scene_constants(scene, palette);
  const auto define = [&](std::string_view name, const auto& value) {
    text += fmt::format("#define {} {}\n", name, value);
  };
  define(fmt::format("MODE_{}", render_mode_names[static_cast<size_t>(options.mode)]), "");
  define("TEXELS_IN_ROW", GpuTextures::texels_in_row);
  define("TEXELS_UNIT", GpuTextures::texture_unit);
  define("NODES_IN_ROW", FragmentLists::nodes_in_row);
  define("SPRITES_BINDING", static_cast<int>(PoolBinding::sprites));
  define("NIGHT", options.time == DayTime::night);
  define("CUT", options.cut.has_value());
  if (options.view.is_orthographic) define("ORTHO", "");
  define("HAS_SKY_BEHIND", options.background.kind == Background::Kind::sky);
  define("IS_CLEAR_BEHIND", options.background.kind == Background::Kind::none);
  define("COLOR_BEHIND", fmt::format("unpackUnorm4x8({}u).bgr", options.background.color));
  define("SUPERSAMPLING", options.supersampling);
  define("SLOT_QUADS", fmt::format("{}u", pool.slot_quads()));
  define("MEASURE_GROUP", measure_group);
  define("SLOTS_BINDING", static_cast<int>(PoolBinding::slots));
  define("SLOTS_ACCESS", "readonly");
  define("COMMANDS_BINDING", static_cast<int>(PoolBinding::commands));
  define("COUNTERS_BINDING", static_cast<int>(PoolBinding::counters));
  define("PAINTS_BINDING", static_cast<int>(PoolBinding::paints));
  return text + render_shader("frame.glsl") + render_shader("common.glsl");
}

bool has_translucent_quads(const RenderScene& scene) {
  return !scene.has_ranges || std::ranges::any_of(scene.chunks, [](const RenderChunk& chunk) {
    const auto first = chunk.quads.begin() + range_of(Pass::translucent, Face::neg_x);
    return std::any_of(first, chunk.quads.end(), [](uint32_t quads) { return quads > 0; });
  });
}

RenderPrograms build_render_programs(const RenderScene& scene, const RenderOptions& options,
                                     const GpuPool& pool, const Palette& palette) {
  const std::string head = constants(scene, options, pool, palette);
  const std::string with_pool = head + glsl_unpacker(scene.layout, GlslForm::std430) +
                                render_shader("pool.glsl") + render_shader("vertices.glsl");
  // The unpacker names gl_VertexID, which only vertex shaders have, in a function that these do not call.
  std::string computing = with_pool;
  computing.insert(head.size(), "#define gl_VertexID 0\n#undef SLOTS_ACCESS\n#define SLOTS_ACCESS\n");
  const auto quad_program = [&](const std::string& before_fragment) {
    const std::string shared =
        (shows_textures(scene.blocks, scene.layout) ? render_shader("textures.glsl") : "") +
        render_shader("surface.glsl");
    return build_program({{GL_VERTEX_SHADER, with_pool + "#define SURFACE out\n" + shared +
                                                 render_shader("quad.vert") + render_shader("pool.vert")},
                          {GL_FRAGMENT_SHADER, head + before_fragment + "#define SURFACE in\n" + shared +
                                                   render_shader("quad.frag") + render_shader("pool.frag")}});
  };
  const bool blends = options.mode == RenderMode::shaded && has_translucent_quads(scene);
  return {
      .measure = build_program({{GL_COMPUTE_SHADER, computing + render_shader("measure.comp")}}),
      .cull = build_program({{GL_COMPUTE_SHADER, computing + render_shader("cull.comp")}}),
      .quads = quad_program(""),
      .translucent_quads =
          blends ? quad_program("#define LISTS_FRAGMENTS\n" + render_shader("fragments.glsl")) : GlObject(),
      .compose = build_program(
          {{GL_VERTEX_SHADER, head + render_shader("compose.vert")},
           {GL_FRAGMENT_SHADER, head + render_shader("fragments.glsl") + render_shader("backdrop.glsl") +
                                    render_shader("compose.frag")}})};
}

/// Mirrors `Frame` in shaders/frame.glsl.
struct FrameUniforms {
  glm::mat4 clip_from_eye;
  glm::vec3 eye;
  float pixel_angle;
  glm::ivec3 anchor;
  float ceiling;
  uint32_t draws_translucent;
  std::array<uint32_t, 3> padding;
};

/// Mirrors `Counters` in shaders/frame.glsl.
struct GpuCounters {
  uint32_t draws, culled_by_frustum, culled_by_face, fragments;
};

/// By `SurfaceChannel`.
constexpr std::array level_modes = {RenderMode::ao, RenderMode::sky, RenderMode::light};

void check_drawable(const RenderScene& scene, const RenderOptions& options) {
  const auto require = [&](Source source, bool is_given) {
    if (is_given) return;
    throw Error(scene.place,
                fmt::format("layout {} stores no {}", in_quotes(scene.layout.name), name_of(source)),
                "bake with a layout that does, such as compact");
  };
  for (const Source source : {Source::position_x, Source::position_y, Source::position_z})
    require(source, Unpacker(scene.layout).gives(source));
  const std::vector<RenderMode> modes = modes_of(scene.layout);
  for (size_t channel = 0; channel < level_modes.size(); ++channel) {
    if (options.mode == level_modes[channel])
      require(channel_sources[channel], std::ranges::count(modes, options.mode) != 0);
  }
  const int64_t samples =
      int64_t{options.width} * options.height * options.supersampling * options.supersampling;
  if (samples > max_picture_samples) {
    throw Error(
        "--size",
        fmt::format("{}, but the limit is {}", counted(samples, "sample"), with_commas(max_picture_samples)),
        "ask for a smaller picture, or for --supersample 1");
  }
}

/// Each layer is one texture that holds all samples.
void check_fits_driver(const RenderOptions& options) {
  const int64_t limit = std::min({gl_limit(GL_MAX_TEXTURE_SIZE), gl_limit(GL_MAX_FRAMEBUFFER_WIDTH),
                                  gl_limit(GL_MAX_FRAMEBUFFER_HEIGHT)});
  const int64_t side = std::max(options.width, options.height);
  if (side * options.supersampling <= limit) return;
  throw Error("--size",
              fmt::format("a side has {}, but the largest texture of {} has {}",
                          counted(side * options.supersampling, "sample"), gl_device(), with_commas(limit)),
              fmt::format("ask for at most {} a side{}", counted(limit / options.supersampling, "pixel"),
                          side <= limit ? fmt::format(", or for --supersample {}", limit / side) : ""));
}

bool is_all_clear(const Bytes& pixels) {
  for (size_t alpha = 3; alpha < pixels.size(); alpha += 4) {
    if (pixels[alpha] != 0) return false;
  }
  return true;
}

void make_opaque(Bytes& pixels) {
  for (size_t alpha = 3; alpha < pixels.size(); alpha += 4) pixels[alpha] = 255;
}

class Renderer {
 public:
  Renderer(const RenderScene& scene, const RenderOptions& options)
      : scene_(scene),
        options_(options),
        rig_(scene, options),
        pool_(scene, options.pool),
        solid_(make_target(samples().x, samples().y, GL_RGBA8)),
        fragments_(samples().x, samples().y) {
    const Palette palette = make_palette(scene.layout, scene.blocks);
    programs_ = build_render_programs(scene, options, pool_, palette);
    bind_storage(PoolBinding::paints, paints_ = make_buffer(bytes_in(palette.paints)));
    bind_storage(PoolBinding::counters, counters_ = make_buffer(sizeof(GpuCounters)));
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, frame_buffer_.id());
    glBindTextureUnit(0, solid_.color.id());
    glBindTextureUnit(1, solid_.depth.id());
    if (shows_textures(scene.blocks, scene.layout)) textures_.emplace(scene);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    // A model may lay one face on another, as grass does on the side of its block.
    glDepthFunc(textures_ ? GL_GEQUAL : GL_GREATER);
    glClearDepth(0);
  }

  RenderReport describe() const {
    return {.device = gl_device(),
            .buckets = pool_.scene_buckets(),
            .pool = pool_.slots(),
            .bucket_quads = pool_.slot_quads(),
            .bucket_bytes = pool_.slot_bytes(),
            .target = rig_.anchor(),
            .distance = rig_.distance()};
  }

  FrameCounts draw_frame(double turn) {
    const Camera camera = rig_.camera(turn);
    const GpuCounters counted = draw_once(camera);
    FrameCounts counts = counts_;
    counts.draws = counted.draws;
    counts.culled_by_frustum = counted.culled_by_frustum;
    counts.culled_by_face = counted.culled_by_face;
    if (fragments_.grow_to(counted.fragments)) draw_once(camera);
    return counts;
  }

  /// The picture of the last frame. `is_blank` tells whether all of it is background.
  Image compose(bool& is_blank) const {
    const GlTarget target = make_target(options_.width, options_.height, GL_RGBA8);
    glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer.id());
    glViewport(0, 0, options_.width, options_.height);
    for (const GLenum test : {GL_DEPTH_TEST, GL_CULL_FACE, GL_CLIP_DISTANCE0}) glDisable(test);
    glUseProgram(programs_.compose.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
    Image picture{options_.width, options_.height, Bytes(size_t{4} * options_.width * options_.height)};
    glReadPixels(0, 0, options_.width, options_.height, GL_RGBA, GL_UNSIGNED_BYTE, picture.rgba.data());
    check_gl("read the picture");
    is_blank = is_all_clear(picture.rgba);
    if (options_.background.kind != Background::Kind::none) make_opaque(picture.rgba);
    return picture;
  }

 private:
  glm::ivec2 samples() const { return glm::ivec2(options_.width, options_.height) * options_.supersampling; }

  void begin_frame(const Camera& camera) {
    const BlockPos anchor = rig_.anchor();
    frame_ = {.clip_from_eye = camera.clip_from_eye,
              .eye = camera.eye,
              .pixel_angle = static_cast<float>(camera.pixel_angle / options_.supersampling),
              .anchor = {anchor.x, anchor.y, anchor.z},
              .ceiling = static_cast<float>(rig_.ceiling())};
    write_buffer(counters_, 0, Bytes(sizeof(GpuCounters), 0));
    glViewport(0, 0, samples().x, samples().y);
    for (const GLenum test : {GL_DEPTH_TEST, GL_CULL_FACE, GL_CLIP_DISTANCE0}) glEnable(test);
    // Behind a cut, the backs of faces show where the solid was.
    if (options_.cut) glDisable(GL_CULL_FACE);
    glBindFramebuffer(GL_FRAMEBUFFER, solid_.framebuffer.id());
    enter(false);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    fragments_.clear();
  }

  GpuCounters draw_once(const Camera& camera) {
    begin_frame(camera);
    counts_ = {};
    draw_passes(camera, Pass::opaque, Pass::cutout);
    draw_passes(camera, Pass::translucent, Pass::translucent);
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT);
    const auto counted = load_le<GpuCounters>(read_buffer(counters_, sizeof(GpuCounters)).data());
    check_gl("draw");
    return counted;
  }

  /// Turns to drawing the solid quads, or to listing the translucent ones.
  void enter(bool translucent) {
    frame_.draws_translucent = translucent ? 1 : 0;
    write_buffer(frame_buffer_, 0, bytes_in(std::span(&frame_, 1)));
    glDepthMask(translucent ? GL_FALSE : GL_TRUE);
    glUseProgram((translucent ? programs_.translucent_quads : programs_.quads).id());
  }

  void draw_passes(const Camera& camera, Pass first, Pass last) {
    for (size_t index = 0; index < scene_.chunks.size(); ++index) {
      const RenderChunk& chunk = scene_.chunks[index];
      const Bounds bounds = rig_.bounds_of(chunk);
      if (bounds.low.y > rig_.ceiling() || !camera.may_see(bounds)) continue;
      for (const Bucket& bucket : pool_.buckets_in(index)) {
        if (pass_of_range(bucket.range) < first || pass_of_range(bucket.range) > last) continue;
        pool_.add(index, rig_.origin_of(chunk), bucket, counts_);
        if (pool_.is_batch_full()) draw_batch(first);
      }
    }
    if (pool_.batch_size() > 0) draw_batch(first);
  }

  /// Whether a batch of this pass can hold translucent quads, or solid ones.
  bool may_hold(Pass pass, bool translucent) const {
    if (programs_.translucent_quads.id() == 0) return !translucent;
    return !scene_.has_ranges || (pass == Pass::translucent) == translucent;
  }

  void draw_batch(Pass pass) {
    const auto size = static_cast<GLsizei>(pool_.batch_size());
    pool_.send_batch();
    ++counts_.multi_draws;
    glUseProgram(programs_.measure.id());
    glDispatchCompute((pool_.slot_quads() + measure_group - 1) / measure_group, size, 1);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
    glUseProgram(programs_.cull.id());
    glDispatchCompute(size, 1, 1);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_COMMAND_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT);
    for (const bool translucent : {false, true}) {
      if (!may_hold(pass, translucent)) continue;
      enter(translucent);
      glMultiDrawElementsIndirect(GL_TRIANGLES, GL_UNSIGNED_INT, nullptr, size, 0);
    }
  }

  const RenderScene& scene_;
  const RenderOptions& options_;
  CameraRig rig_;
  GpuPool pool_;
  RenderPrograms programs_;
  GlObject paints_, counters_;
  GlObject frame_buffer_ = make_buffer(sizeof(FrameUniforms));
  GlTarget solid_;
  FragmentLists fragments_;
  std::optional<GpuTextures> textures_;
  FrameUniforms frame_{};
  FrameCounts counts_;
};

}  // namespace

std::vector<RenderMode> modes_of(const Layout& layout) {
  SurfaceChannels channels = surface_channels_of(layout);
  if (channels_of(layout).light_color) channels.set(index_of(SurfaceChannel::light));
  std::vector<RenderMode> modes = {RenderMode::shaded, RenderMode::normals, RenderMode::wireframe};
  for (size_t channel = 0; channel < level_modes.size(); ++channel) {
    if (channels[channel]) modes.push_back(level_modes[channel]);
  }
  return modes;
}

RenderReport render(const RenderScene& scene, const RenderOptions& options, const FrameSink& sink) {
  check_drawable(scene, options);
  use_gl();
  check_fits_driver(options);
  Renderer renderer(scene, options);
  RenderReport report = renderer.describe();
  for (int frame = 0; frame < options.frames; ++frame) {
    const int frames_left = options.frames - 1 - frame;
    report.frames.push_back(renderer.draw_frame(-360.0 * frames_left / options.frames));
    if (sink.wants_all || frames_left == 0) sink.take(frame, renderer.compose(report.is_blank));
  }
  return report;
}

}  // namespace mesher
