#include "world/minecraft/column/stored_light.h"

#include <fmt/format.h>

#include "world/minecraft/nbt.h"

namespace mesher::minecraft {
namespace {

constexpr size_t light_bytes = section_cells / 2;
constexpr size_t light_layer_bytes = light_bytes / section_side;

using Nibbles = std::array<uint8_t, light_bytes>;

void join_levels(const uint8_t* sky, const uint8_t* light, uint8_t* out) {
  for (size_t i = 0; i < light_bytes; ++i) {
    out[2 * i] = sky[i] << 4 | (light[i] & 0x0f);
    out[2 * i + 1] = (sky[i] & 0xf0) | light[i] >> 4;
  }
}

void repeat_bottom_layer(ByteSpan sky, Nibbles& out) {
  for (size_t at = 0; at < light_bytes; at += light_layer_bytes) {
    std::memcpy(&out[at], sky.data(), light_layer_bytes);
  }
}

void check_light_sizes(const Section& section, const std::string& place) {
  for (const ByteSpan array : {section.sky_light, section.block_light}) {
    if (array.empty() || array.size() == light_bytes) continue;
    throw Error(place,
                fmt::format("section {} has {} bytes of light, not {}", section.y, array.size(), light_bytes),
                "bake with --light compute");
  }
}

}  // namespace

bool has_stored_light(const Column& column) {
  return std::ranges::any_of(column.sections, [](const Section& section) {
    return !section.sky_light.empty() || !section.block_light.empty();
  });
}

Bytes decode_light(const Column& column, SectionRange range, bool has_sky) {
  static constexpr Nibbles darkness{};
  Nibbles sky_from_above;
  sky_from_above.fill(has_sky ? 0xff : 0);

  Bytes levels(range.count() * section_cells);
  auto next = column.sections.rbegin();
  const int top = column.sections.empty() ? range.high : std::max(range.high, next->y);
  for (int y = top; y >= range.low; --y) {
    const Section section = next != column.sections.rend() && next->y == y ? *next++ : Section{};
    check_light_sizes(section, column.place);
    if (y <= range.high) {
      join_levels(section.sky_light.empty() ? sky_from_above.data() : section.sky_light.data(),
                  section.block_light.empty() ? darkness.data() : section.block_light.data(),
                  &levels[(y - range.low) * section_cells]);
    }
    if (!section.sky_light.empty()) repeat_bottom_layer(section.sky_light, sky_from_above);
  }
  return levels;
}

}  // namespace mesher::minecraft
