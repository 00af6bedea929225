#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "core/text.h"

namespace mesher {

/// What a field can store. Blobs hold these numbers, so a new source goes at the end.
// clang-format off
enum class Source : uint8_t {
  position_x, position_y, position_z, face, rotation,
  normal_x, normal_y, normal_z, tangent_x, tangent_y, tangent_z, tangent_w,
  uv_u, uv_v, mid_uv_u, mid_uv_v, mid_block_x, mid_block_y, mid_block_z,
  block, texture, entity, emission, fluid, color_r, color_g, color_b, color_a,
  ao, sky, light, flip, submerged, corner, constant, size_u, size_v,
  ao_0, ao_1, ao_2, ao_3, sky_0, sky_1, sky_2, sky_3, light_0, light_1, light_2, light_3,
};
// clang-format on

constexpr int index_of(Source source) { return static_cast<int>(source); }
constexpr int source_count = index_of(Source::light_3) + 1;

/// A later component: `Source::position_x + axis`, `Source::ao_0 + corner`.
constexpr Source operator+(Source first, int component) {
  return static_cast<Source>(index_of(first) + component);
}

/// Whether `source` is one of `first` to `last`.
constexpr bool is_among(Source source, Source first, Source last) {
  return source >= first && source <= last;
}

/// The values that a source can have in the largest chunk.
struct Domain {
  double lowest, highest;
  bool whole;  ///< Whether they are all integers.
};

struct SourceInfo {
  std::string_view name;  ///< As a layout file spells it: "position.x".
  Domain domain;
  std::string_view meaning;
};

const SourceInfo& info_of(Source source);
inline std::string_view name_of(Source source) { return info_of(source).name; }
Words source_names();

/// Whether the source's values are directions, which a `map` names as "-x" to "+z".
constexpr bool is_direction(Source source) { return source == Source::face || source == Source::rotation; }

/// A value for each source: one vertex, or the one record of a pulled quad.
struct SourceValues {
  std::array<double, source_count> values{};

  double& operator[](Source source) { return values[index_of(source)]; }
  double operator[](Source source) const { return values[index_of(source)]; }
  friend bool operator==(const SourceValues&, const SourceValues&) = default;
};

}  // namespace mesher
