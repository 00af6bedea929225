#pragma once

#include <map>
#include <optional>
#include <set>

#include "voxel/chunk.h"

namespace mesher::vox {

constexpr std::string_view magic = "VOX ";
constexpr uint64_t max_file_bytes = uint64_t{1} << 30;
constexpr int max_model_side = 4096;
constexpr size_t max_items = size_t{1} << 20;  ///< Models, nodes, children and keyframes, summed.

// All of this header is in the file's axes, where z is up.

/// Moves a point p to `sign[i] * p[axis[i]] + offset[i]` on each axis i.
struct Transform {
  std::array<int, 3> axis = {0, 1, 2};
  std::array<int, 3> sign = {1, 1, 1};
  BlockPos offset;

  BlockPos operator()(BlockPos p) const {
    return BlockPos{sign[0] * p[axis[0]], sign[1] * p[axis[1]], sign[2] * p[axis[2]]} + offset;
  }
};

/// `inner` first, then `outer`.
Transform operator*(const Transform& outer, const Transform& inner);

struct Voxel {
  uint8_t x, y, z, color;
};

struct Model {
  Extent size;
  std::vector<Voxel> voxels;  ///< Inside `size`, and without colour 0.
};

/// A transform, a group or a shape. Keyframes are by the frame from which they hold.
struct Node {
  bool hidden = false;
  int32_t layer = -1;
  std::map<int32_t, Transform> transforms;
  std::map<int32_t, int32_t> models;
  std::vector<int32_t> children;
};

struct Material {
  enum Kind { plain, clear, glowing } kind = plain;
  double amount = 0;  ///< Transparency or strength of light, from 0 to 1.
  double power = 0;   ///< Of light, from 0 to 4.
};

using Color = std::array<uint8_t, 4>;

/// What a MagicaVoxel file says, with its references unresolved.
struct File {
  int32_t version = 0;
  std::vector<Model> models;
  std::map<int32_t, Node> nodes;
  std::set<int32_t> hidden_layers;
  std::optional<std::array<Color, 256>> palette;  ///< By colour index.
  std::array<Material, 256> materials;            ///< By colour index.
};

File parse_file(ByteSpan bytes, const std::string& place);

}  // namespace mesher::vox
