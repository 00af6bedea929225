#pragma once

// What a cell's position decides. These are Minecraft's formulas, so a world shows the variants that it shows
// in the game.

#include "voxel/model.h"

namespace mesher {

/// The game's hash of a position.
constexpr int64_t position_seed(BlockPos cell) {
  const auto x_part = static_cast<int32_t>(static_cast<uint32_t>(cell.x) * 3129871U);
  const uint64_t mixed =
      static_cast<uint64_t>(int64_t{x_part} ^ cell.y) ^ static_cast<uint64_t>(cell.z) * 116129781U;
  return static_cast<int64_t>(mixed * mixed * 42317861U + mixed * 11U) >> 16;
}

/// The generator of java.util.Random.
class JavaRandom {
 public:
  explicit constexpr JavaRandom(int64_t seed) : state_(static_cast<uint64_t>(seed) ^ multiplier) {}

  /// Java draws again in the few cases that would favour low numbers. This does not.
  constexpr int64_t below(int64_t bound) {
    const int64_t bits = next(31);
    return (bound & (bound - 1)) == 0 ? bound * bits >> 31 : bits % bound;
  }

  constexpr int64_t next_long() {
    const auto high = static_cast<uint64_t>(next(32)) << 32;
    return static_cast<int64_t>(high + static_cast<uint64_t>(next(32)));
  }

 private:
  static constexpr uint64_t multiplier = 0x5deece66d;

  constexpr int32_t next(int bits) {
    state_ = (state_ * multiplier + 11) & ((uint64_t{1} << 48) - 1);
    return static_cast<int32_t>(state_ >> (48 - bits));
  }

  uint64_t state_;
};

inline size_t variant_by_seed(const ModelPart& part, int64_t seed) {
  int64_t total = 0;
  for (const ModelVariant& variant : part) total += variant.weight;
  int64_t left = JavaRandom(seed).below(total);
  size_t index = 0;
  while ((left -= part[index].weight) >= 0) ++index;
  return index;
}

/// The variant of one of a look's parts that a cell shows.
inline size_t variant_at(const Look& look, const ModelPart& part, BlockPos cell) {
  if (part.size() == 1) return 0;
  if (const auto given = look.variant_of_cell.find(cell); given != look.variant_of_cell.end())
    return given->second;
  const int64_t seed = position_seed(cell);
  return variant_by_seed(part, look.parts.size() == 1 ? seed : JavaRandom(seed).next_long());
}

/// How far a plant stands from the middle of its cell. It is the same at all heights, so tall plants stay
/// whole.
inline std::array<int8_t, 3> offset_at(const Look& look, BlockPos cell) {
  if (look.scatter == 0 && look.sink == 0) return {};
  const int64_t seed = position_seed({cell.x, 0, cell.z});
  const auto share = [&](int shift) { return static_cast<float>(seed >> shift & 15) / 15; };
  const auto steps = [](float blocks) { return static_cast<int8_t>(blocks * offset_steps); };
  const auto sideways = [&](int shift) {
    return steps(std::clamp((share(shift) - 0.5F) / 2, -look.scatter, look.scatter));
  };
  return {sideways(0), steps((share(4) - 1) * look.sink), sideways(8)};
}

}  // namespace mesher
