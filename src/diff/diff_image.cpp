#include <fmt/format.h>
#include <stb_easy_font.h>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <limits>
#include <new>
#include <string>
#include <vector>

#include "core/bytes.h"
#include "core/text.h"
#include "diff/surface_diff.h"
#include "image/png.h"

namespace mesher {
namespace {

constexpr float nothing_drawn = -std::numeric_limits<float>::infinity();

/// Twice the signed area of a triangle.
float signed_area(glm::vec2 a, glm::vec2 b, glm::vec2 c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// A picture that the processor draws, with a depth for each pixel. Colours run from 0 to 1.
class Canvas {
 public:
  Canvas(glm::ivec2 size, glm::vec3 background)
      : size_(size),
        colors_(static_cast<size_t>(size.x) * size.y, background),
        depths_(colors_.size(), nothing_drawn) {}

  /// Fills a convex polygon, whose corners are pixels across and down, and depth: larger is nearer. One that
  /// is smaller than a pixel still gets one.
  void draw_polygon(const std::array<glm::vec3, 4>& corners, glm::vec3 color) {
    const auto& [a, b, c, d] = corners;
    draw_triangle(a, b, c, color);
    draw_triangle(a, c, d, color);
    const glm::vec3 middle = glm::clamp((a + c) / 2.0F, -1e6F, 1e6F);
    if (std::abs(signed_area(a, b, c)) < 2) {
      plot(static_cast<int>(middle.x), static_cast<int>(middle.y), middle.z, color);
    }
  }

  /// It ignores depth, as `write` does.
  void fill(glm::ivec2 corner, glm::ivec2 size, glm::vec3 color) {
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) plot(corner.x + x, corner.y + y, -nothing_drawn, color);
    }
  }

  /// `text` is ASCII.
  void write(glm::ivec2 corner, std::string text, glm::vec3 color) {
    // The font gives each stroke as four vertices, clockwise from the top left.
    struct FontVertex {
      float x, y, z;
      uint32_t color;
    };
    constexpr int zoom = 2;
    std::vector<std::array<FontVertex, 4>> strokes(16 * text.size());
    strokes.resize(stb_easy_font_print(0, 0, text.data(), nullptr, strokes.data(),
                                       static_cast<int>(strokes.size() * sizeof strokes[0])));
    for (const auto& stroke : strokes) {
      const glm::ivec2 low(stroke[0].x, stroke[0].y);
      fill(corner + zoom * low, zoom * (glm::ivec2(stroke[2].x, stroke[2].y) - low), color);
    }
  }

  /// Lays what was drawn on `marks` over this picture: in full where it is in front, faintly where it is
  /// hidden.
  void overlay(const Canvas& marks) {
    for (size_t pixel = 0; pixel < colors_.size(); ++pixel) {
      if (marks.depths_[pixel] == nothing_drawn) continue;
      const bool is_in_front = marks.depths_[pixel] >= depths_[pixel] - 0.5F;
      colors_[pixel] = glm::mix(colors_[pixel], marks.colors_[pixel], is_in_front ? 1.0F : 0.45F);
    }
  }

  Bytes png() const {
    Image image{size_.x, size_.y};
    image.rgba.reserve(4 * colors_.size());
    for (const glm::vec3& color : colors_) {
      for (int i = 0; i < 3; ++i) {
        image.rgba.push_back(static_cast<uint8_t>(std::clamp(color[i], 0.0F, 1.0F) * 255));
      }
      image.rgba.push_back(255);
    }
    return encode_png(image);
  }

 private:
  void draw_triangle(glm::vec3 a, glm::vec3 b, glm::vec3 c, glm::vec3 color) {
    const float area = signed_area(a, b, c);
    if (area == 0) return;
    const glm::vec2 last(size_ - 1);
    const glm::ivec2 low = glm::clamp(glm::vec2(glm::min(a, glm::min(b, c))), glm::vec2(0), last);
    const glm::ivec2 high = glm::clamp(glm::vec2(glm::max(a, glm::max(b, c))), glm::vec2(0), last);
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        const glm::vec2 centre(x + 0.5, y + 0.5);
        const float of_a = signed_area(centre, b, c) / area;
        const float of_b = signed_area(a, centre, c) / area;
        const float of_c = 1 - of_a - of_b;
        // The slack closes cracks between neighbours.
        if (std::min({of_a, of_b, of_c}) >= -1e-3F) plot(x, y, of_a * a.z + of_b * b.z + of_c * c.z, color);
      }
    }
  }

  void plot(int x, int y, float depth, glm::vec3 color) {
    if (x < 0 || y < 0 || x >= size_.x || y >= size_.y) return;
    const size_t pixel = static_cast<size_t>(y) * size_.x + x;
    if (depth < depths_[pixel]) return;
    depths_[pixel] = depth;
    colors_[pixel] = color;
  }

  glm::ivec2 size_;
  std::vector<glm::vec3> colors_;
  std::vector<float> depths_;
};

constexpr int panel_side = 760;
constexpr int caption_height = 44;
constexpr int64_t max_pictured_side = 1024;
constexpr int64_t pictured_margin = 8;

glm::vec3 color_of(Change change) {
  // By `Change`. All details share the last.
  constexpr std::array<std::array<float, 3>, 7> colors = {{{1.0F, 0.9F, 0.2F},
                                                           {0.2F, 0.7F, 1.0F},
                                                           {1.0F, 0.55F, 0.1F},
                                                           {0.9F, 0.3F, 1.0F},
                                                           {1.0F, 0.2F, 0.2F},
                                                           {0.2F, 0.9F, 0.3F},
                                                           {0.2F, 1.0F, 0.9F}}};
  const auto& [red, green, blue] = colors[index_of(std::min(change, Change::first_detail))];
  return {red, green, blue};
}

bool fits_picture(const Box& cells) {
  const BlockPos span = cells.max - cells.min;
  return std::max({span.x, span.y, span.z}) < max_pictured_side;
}

Box pictured_cells(const Surface& surface, const SurfaceDiff& diff) {
  if (diff.differing != 0) {
    return (fits_picture(diff.bounds) ? diff.bounds : diff.clusters.front().bounds).grown(pictured_margin);
  }
  Box cells;
  for (const ChunkPos chunk : surface.info().chunks) {
    const Box more = hull(cells, chunk_box(chunk, surface.info().chunk_size));
    if (fits_picture(more)) cells = more;
  }
  return cells;
}

/// A parallel view that fits a box into one panel.
class PanelView {
 public:
  PanelView(const Box& cells, glm::vec3 towards_eye, int panel)
      : cells_(cells),
        eye_(glm::normalize(towards_eye)),
        right_(glm::normalize(glm::cross(glm::vec3(0, 1, 0), eye_))),
        down_(glm::cross(right_, eye_)),
        half_(glm::vec3(cells.size().x, cells.size().y, cells.size().z) / 2.0F),
        centre_((panel + 0.5) * panel_side, caption_height + 0.5 * panel_side),
        zoom_(0.48F * panel_side /
              std::max({glm::dot(glm::abs(right_), half_), glm::dot(glm::abs(down_), half_), 1.0F})) {}

  bool faces_eye(Face face) const { return face == Face::none || glm::dot(outward_of(face), eye_) > 0; }

  std::array<glm::vec3, 4> project(const Facet& facet) const {
    const BlockPos cell = facet.cell - cells_.min;
    std::array<glm::vec3, 4> corners;
    for (int corner = 0; corner < 4; ++corner) {
      const auto& [x, y, z] = facet.outline[corner];
      // A wild quad would cover the whole picture.
      const glm::vec3 offset = glm::clamp(glm::vec3(x, y, z) / float{grid_steps}, -2.0F, 3.0F);
      const glm::vec3 point = glm::vec3(cell.x, cell.y, cell.z) + offset - half_;
      corners[corner] = {centre_ + zoom_ * glm::vec2(glm::dot(point, right_), glm::dot(point, down_)),
                         glm::dot(point, eye_)};
    }
    return corners;
  }

 private:
  Box cells_;
  glm::vec3 eye_, right_, down_, half_;
  glm::vec2 centre_;
  float zoom_;
};

void draw_pair(const FacetPair& pair, std::span<const Change> by_weight, const PanelView& view,
               Canvas& surface, Canvas& marks) {
  const Facet& facet = pair.either();
  if (!view.faces_eye(facet.face)) return;
  constexpr std::array<float, 4> light_by_axis = {0.8F, 1.0F, 0.62F, 0.72F};
  const float light = light_by_axis[axis_of(facet.face)];
  const auto gravest =
      std::ranges::find_if(by_weight, [&](Change change) { return pair.changes[index_of(change)]; });
  if (gravest == by_weight.end()) {
    surface.draw_polygon(view.project(facet), glm::vec3(0.55F * light));
  } else {
    marks.draw_polygon(view.project(facet), color_of(*gravest) * light);
  }
}

void write_captions(const Box& cells, const SurfaceDiff& diff, Canvas& canvas) {
  const glm::vec3 ink(0.92F);
  canvas.write({16, 12}, "from +x +y +z: positive faces", ink);
  canvas.write({panel_side + 16, 12}, "from -x -y -z: negative faces", ink);
  const int top = caption_height + panel_side;
  int left = 16;
  for (const Change change : diff.scope.by_weight()) {
    const uint64_t count = diff.changes[index_of(change)];
    if (count == 0) continue;
    canvas.fill({left, top}, {16, 16}, color_of(change));
    canvas.write({left + 24, top}, fmt::format("{} {}", diff.scope.name_of(change), with_commas(count)), ink);
    left += 240;
  }
  if (diff.differing == 0) canvas.write({left, top}, "no differences", ink);
  if (cells.empty()) return;
  canvas.write({16, top + 34},
               fmt::format("cells {} to {}; hidden differences show through faintly", to_string(cells.min),
                           to_string(cells.max)),
               0.7F * ink);
}

}  // namespace

Bytes draw_differences(const Surface& a, const Surface& b, const SurfaceDiff& diff) {
  const Box cells = pictured_cells(a, diff);
  const glm::vec3 corner(1.0F, 1.1F, 1.4F);
  const std::array<PanelView, 2> views = {PanelView(cells, corner, 0), PanelView(cells, -corner, 1)};
  Canvas surface({2 * panel_side, panel_side + 2 * caption_height + 24}, {0.09F, 0.10F, 0.12F});
  Canvas marks = surface;
  const std::vector<Change> by_weight = diff.scope.by_weight();
  compare_surfaces(a, b, diff.scope, cells, [&](std::span<const FacetPair> pairs) {
    for (const FacetPair& pair : pairs) {
      for (const PanelView& view : views) draw_pair(pair, by_weight, view, surface, marks);
    }
  });
  surface.overlay(marks);
  write_captions(cells, diff, surface);
  return surface.png();
}

}  // namespace mesher
