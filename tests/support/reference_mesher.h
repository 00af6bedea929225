#pragma once

// The rules of docs/shading.md, a cell at a time and with no tricks. The real mesher must agree with it.

#include <functional>
#include <map>

#include "mesh/mesh_options.h"
#include "support/support.h"

namespace mesher::test {

/// A face of one cell, with its values at corners 0 to 3.
struct PlainFace {
  std::array<int64_t, 3> cell;
  Face face;
  BlockId block;
  Pass pass;
  bool submerged;
  std::array<int, 4> ao, sky, light;

  friend bool operator==(const PlainFace&, const PlainFace&) = default;
  friend bool operator<(const PlainFace& a, const PlainFace& b) {
    return a.cell != b.cell ? a.cell < b.cell : a.face < b.face;
  }
};
using PlainSurface = std::vector<PlainFace>;

struct PlainCell {
  BlockId id = air;
  int sky = max_level;
  int light = 0;
  bool wall = false;
};
using CellAt = std::function<PlainCell(BlockPos)>;

inline BlockPos moved(BlockPos cell, int axis, int steps) {
  cell[axis] += steps;
  return cell;
}

class ReferenceMesher {
 public:
  ReferenceMesher(const BlockTable& blocks, const MeshOptions& options, CellAt cell_at)
      : blocks_(blocks), options_(options), cell_at_(std::move(cell_at)) {}

  /// The faces of the cubes in `box`, sorted.
  PlainSurface surface(const Box& box) {
    PlainSurface faces;
    for (int64_t x = box.min.x; x <= box.max.x; ++x) {
      for (int64_t y = box.min.y; y <= box.max.y; ++y) {
        for (int64_t z = box.min.z; z <= box.max.z; ++z) {
          if (cell_at_({x, y, z}).id == air) continue;
          for (const Face face : cube_faces) add_face({x, y, z}, face, faces);
        }
      }
    }
    return faces;
  }

 private:
  const Block& block(BlockId id) {
    const auto known = known_.find(id);
    return known != known_.end() ? known->second : known_[id] = blocks_.get(id);
  }
  bool is_opaque(const PlainCell& cell) { return cell.wall || block(cell.id).is_opaque(); }

  void add_face(BlockPos place, Face face, PlainSurface& faces) {
    const BlockId id = cell_at_(place).id;
    const BlockPos front_place = moved(place, axis_of(face), sign_of(face));
    const PlainCell front = cell_at_(front_place);
    if (is_opaque(front) || block(front.id).name == block(id).name) return;

    const Channels channels = options_.channels;
    PlainFace result = {
        {place.x, place.y, place.z}, face, id, block(id).pass, channels.submerged && block(front.id).fluid};
    for (int corner = 0; corner < 4; ++corner) {
      const int du = corner == 1 || corner == 2 ? 1 : -1;
      const int dv = corner >= 2 ? 1 : -1;
      const BlockPos beside = moved(front_place, u_axis_of(face), du);
      const std::array cells = {cell_at_(beside), cell_at_(moved(front_place, v_axis_of(face), dv)),
                                cell_at_(moved(beside, v_axis_of(face), dv))};
      std::array shut = {is_opaque(cells[0]), is_opaque(cells[1]), is_opaque(cells[2])};
      if (options_.corners == Corners::sealed && shut[0] && shut[1]) shut[2] = true;

      PlainCell sum = front;
      for (int i = 0; i < 3; ++i) {
        const PlainCell& counted = shut[i] || !options_.smooth ? front : cells[i];
        sum.sky += counted.sky;
        sum.light += counted.light;
      }
      result.ao[corner] = channels.ao ? 3 - shut[0] - shut[1] - shut[2] : 3;
      result.sky[corner] = channels.sky ? sum.sky / 4 : 0;
      result.light[corner] = channels.light ? sum.light / 4 : 0;
    }
    faces.push_back(result);
  }

  const BlockTable& blocks_;
  MeshOptions options_;
  CellAt cell_at_;
  std::map<BlockId, Block> known_;
};

/// What a rasteriser shows at (u, v) of a quad of `width` by `height`, or -1 if that is no whole number.
inline int rasterised(std::array<int, 4> at, bool flipped, int u, int v, int width, int height) {
  if (flipped) {
    at = {at[1], at[0], at[3], at[2]};
    u = width - u;
  }
  const int scaled =
      u * height >= v * width
          ? at[0] * width * height + (at[1] - at[0]) * u * height + (at[2] - at[1]) * v * width
          : at[0] * width * height + (at[2] - at[3]) * u * height + (at[3] - at[0]) * v * width;
  return scaled % (width * height) == 0 ? scaled / (width * height) : -1;
}

inline void add_unit_faces(const Quad& quad, Pass pass, BlockPos origin, PlainSurface& faces) {
  const int width = quad.size_u / sixteenths;
  const int height = quad.size_v / sixteenths;
  BlockPos first = origin + BlockPos{quad.origin[0] / sixteenths, quad.origin[1] / sixteenths,
                                     quad.origin[2] / sixteenths};
  first[axis_of(quad.face)] -= is_positive(quad.face) ? 1 : 0;
  for (int i = 0; i < width * height; ++i) {
    const BlockPos cell =
        moved(moved(first, u_axis_of(quad.face), i % width), v_axis_of(quad.face), i / width);
    const auto corners = [&](int (Quad::*value)(int) const) {
      const std::array at = {(quad.*value)(0), (quad.*value)(1), (quad.*value)(2), (quad.*value)(3)};
      std::array<int, 4> values{};
      for (int c = 0; c < 4; ++c) {
        values[c] =
            rasterised(at, is_flipped(quad), i % width + corner_u(c), i / width + corner_v(c), width, height);
      }
      return values;
    };
    faces.push_back({{cell.x, cell.y, cell.z},
                     quad.face,
                     quad.block,
                     pass,
                     quad.submerged,
                     corners(&Quad::ao),
                     corners(&Quad::sky),
                     corners(&Quad::light)});
  }
}

/// Adds the unit faces of the whole quads of a chunk whose lowest cell is `origin`.
inline void add_surface(const Mesh& mesh, BlockPos origin, PlainSurface& faces) {
  for (int range = 0; range < range_count; ++range) {
    for (const Quad& quad : mesh.ranges[range]) {
      if (quad.face != face_of_range(range)) FAIL("a quad is in the range of another face");
      if (is_whole(quad)) add_unit_faces(quad, pass_of_range(range), origin, faces);
    }
  }
}

/// "none" if `actual` has the faces of the sorted `expected`; else the first place where it does not.
inline std::string difference(PlainSurface actual, const PlainSurface& expected) {
  std::sort(actual.begin(), actual.end());
  const auto [ours, theirs] = std::ranges::mismatch(actual, expected);
  if (ours == actual.end() && theirs == expected.end()) return "none";
  const PlainFace& face = theirs != expected.end() ? *theirs : *ours;
  return "at " + to_string(BlockPos{face.cell[0], face.cell[1], face.cell[2]}) + " " +
         std::string(name_of(face.face));
}

/// The ids of `example_blocks`.
enum : BlockId { stone = 1, glass, water, low_water, leaves, lamp, torch, mist };

inline BlockTable example_blocks() {
  BlockTable blocks;
  blocks.set(stone, {.name = "stone"});
  blocks.set(glass, {.name = "glass", .pass = Pass::cutout});
  blocks.set(water, {.name = "water", .pass = Pass::translucent, .fluid = true, .damping = 2});
  blocks.set(low_water,
             {.name = "water", .state = "level=1", .pass = Pass::translucent, .fluid = true, .damping = 2});
  blocks.set(leaves, {.name = "leaves", .pass = Pass::cutout, .damping = 3});
  blocks.set(lamp, {.name = "lamp", .emission = 15});
  blocks.set(torch, {.name = "torch", .pass = Pass::cutout, .emission = 9});
  blocks.set(mist, {.name = "mist", .pass = Pass::translucent, .damping = 14});
  return blocks;
}

inline MeshOptions random_options(Random& random) {
  return {.channels = {random.percent(80), random.percent(80), random.percent(80), random.percent(50)},
          .smooth = random.percent(80),
          .corners = random.percent(70) ? Corners::sealed : Corners::open};
}

}  // namespace mesher::test
