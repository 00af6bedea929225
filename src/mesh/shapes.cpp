#include "mesh/shapes.h"

#include "mesh/outline.h"

namespace mesher {
namespace {

/// Ao, sky and light.
using Values = std::array<int, 3>;
using FaceValues = std::array<Values, 4>;

bool is_shut(const Cells& cells, ptrdiff_t index) { return (cells.traits[index] & trait::shut) != 0; }

/// The corner values of a cube's face that looks into the cell `front`.
FaceValues face_values(const Cells& cells, ptrdiff_t front, Face face, const MeshOptions& options) {
  FaceValues values;
  for (int corner = 0; corner < 4; ++corner) {
    const ptrdiff_t u = (corner_u(corner) * 2 - 1) * cells.strides[u_axis_of(face)];
    const ptrdiff_t v = (corner_v(corner) * 2 - 1) * cells.strides[v_axis_of(face)];
    const bool sealed =
        options.corners == Corners::sealed && is_shut(cells, front + u) && is_shut(cells, front + v);
    Values sum = {3, sky_of(cells.levels[front]), light_of(cells.levels[front])};
    for (const ptrdiff_t step : {u, v, u + v}) {
      const bool shut = sealed || is_shut(cells, front + step);
      const Levels levels = cells.levels[shut || !options.smooth ? front : front + step];
      sum = {sum[0] - (shut ? 1 : 0), sum[1] + sky_of(levels), sum[2] + light_of(levels)};
    }
    values[corner] = {sum[0], sum[1] / 4, sum[2] / 4};
  }
  return values;
}

/// The values inside a cell for surfaces that look one way. At the back of the cell they are those of the
/// face that looks into it, at its front those of its own face as a cube, and in between they blend.
class Blend {
 public:
  Blend(const Cells& cells, ptrdiff_t index, Face face, const MeshOptions& options)
      : face_(face), smooth_(options.smooth), back_(face_values(cells, index, face, options)) {
    const ptrdiff_t front = index + cells.step(face);
    front_ = is_shut(cells, front) ? back_ : face_values(cells, front, face, options);
  }

  /// `on_border` tells whether the whole quad lies at the front.
  Values at(Point point, bool on_border) const {
    const int along = point[axis_of(face_)];
    const int depth = is_positive(face_) ? along : sixteenths - along;
    const int u = point[u_axis_of(face_)];
    const int v = point[v_axis_of(face_)];
    Values values{};
    for (int channel = 0; channel < 3; ++channel) {
      // Flat light is one cell's: the front cell's on the border, else the block's own.
      const int forward = smooth_ || channel == 0 || on_border ? depth : 0;
      int sum = 0;
      for (int corner = 0; corner < 4; ++corner) {
        const int weight =
            (corner_u(corner) == 1 ? u : sixteenths - u) * (corner_v(corner) == 1 ? v : sixteenths - v);
        sum += weight * (forward * front_[corner][channel] + (sixteenths - forward) * back_[corner][channel]);
      }
      constexpr int whole = sixteenths * sixteenths * sixteenths;
      values[channel] = (sum + whole / 2) / whole;
    }
    return values;
  }

 private:
  Face face_;
  bool smooth_;
  FaceValues back_, front_;
};

bool lies_on_border(const Quad& quad) {
  return quad.face != Face::none && quad.origin[axis_of(quad.face)] % sixteenths == 0;
}

void shade(Quad& quad, const Blend& blend, Channels channels) {
  const std::array<Point, 4> corners = corners_of(quad);
  for (int corner = 0; corner < 4; ++corner) {
    const auto [ao, sky, light] = blend.at(corners[corner], lies_on_border(quad));
    quad.ao_bits |= (channels.ao ? ao : 3) << 2 * corner;
    quad.levels[corner] = (sky << 4 | light) & wanted_levels(channels);
  }
}

}  // namespace

const ShapeMesher::Model& ShapeMesher::model_of(BlockId id) {
  const auto [entry, is_new] = models_.try_emplace(id);
  Model& model = entry->second;
  if (!is_new) return model;

  const Block& block = *blocks_.blocks().find(id);
  model.is_cube = block.shape == Shape::cube;
  const BlockId drawn = model.is_cube ? block.waterlogged : id;
  model.pass = blocks_.blocks().get(drawn).pass;
  if (block.shape == Shape::cross) {
    for (uint8_t blade = 0; blade < 4; ++blade) {
      model.quads.push_back({.size_u = sixteenths, .size_v = sixteenths, .face = Face::none, .blade = blade});
    }
  } else {
    const std::vector<ShapeBox> whole_cell = {{{0, 0, 0}, {sixteenths, sixteenths, sixteenths}}};
    model.quads = outline_of(model.is_cube ? whole_cell : block.boxes);
  }
  for (Quad& quad : model.quads) quad.block = drawn;
  return model;
}

void ShapeMesher::add(const Cells& cells, LocalPos cell, Mesh& mesh) {
  const ptrdiff_t index = cells.index_of(cell);
  const Model& model = model_of(cells.id(index));
  for (auto first = model.quads.begin(); first != model.quads.end();) {
    const Face face = first->face;
    // A plant is lit like the ground that it stands on.
    const Blend blend(cells, index, face == Face::none ? Face::pos_y : face, options_);
    for (; first != model.quads.end() && first->face == face; ++first) {
      Quad quad = *first;
      const ptrdiff_t front = lies_on_border(quad) ? index + cells.step(face) : index;
      if (is_shut(cells, front) || (model.is_cube && blocks_.hides(cells.id(front), quad.block))) continue;
      shade(quad, blend, options_.channels);
      quad.submerged = options_.channels.submerged && (cells.traits[front] & trait::fluid) != 0;
      for (int axis = 0; axis < 3; ++axis) quad.origin[axis] += cell[axis] * sixteenths;
      mesh.ranges[range_of(model.pass, face)].push_back(quad);
    }
  }
}

}  // namespace mesher
