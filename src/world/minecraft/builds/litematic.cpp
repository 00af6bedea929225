// Litematica's schematic: named regions, each with a palette and packed indices.

#include <fmt/format.h>

#include "core/text.h"
#include "world/minecraft/builds/build_file.h"

namespace mesher::minecraft {
namespace {

BlockPos region_vector(const Members& region, std::string_view key, const std::string& place) {
  const std::optional<BlockPos> vector = Members(region.at(key)).position("x", "y", "z");
  if (!vector) throw damage(place, fmt::format("a region's {} lacks x, y or z", in_quotes(key)));
  return *vector;
}

/// Indices have at least two bits, and may start in one long and end in the next.
RowReader index_reader(ByteSpan longs, size_t palette_size, uint64_t cells, const BuildFile& file) {
  const int bits = std::max(2, static_cast<int>(std::bit_width(std::max<size_t>(palette_size, 1) - 1)));
  if (longs.size() != (cells * bits + 63) / 64 * 8) {
    throw damage(file.place(),
                 fmt::format("a region has {} of block indices, but {} and a palette of {} need {}",
                             counted(longs.size() / 8, "long"), counted(cells, "cell"), palette_size,
                             with_commas((cells * bits + 63) / 64)));
  }
  return [nbt = file.nbt(), longs, bits](uint64_t first, std::span<uint16_t> out) {
    uint64_t next = first * bits / 64;
    int left = 64 - static_cast<int>(first * bits % 64);  // The bits of `word` that are still to be used.
    uint64_t word = load_be<uint64_t>(&longs[8 * next++]) >> (64 - left);
    for (uint16_t& index : out) {
      uint64_t value = word;
      if (left < bits) {
        word = load_be<uint64_t>(&longs[8 * next++]);
        value |= word << left;
        word >>= bits - left;
        left += 64 - bits;
      } else {
        word >>= bits;
        left -= bits;
      }
      index = value & ((1U << bits) - 1);
    }
  };
}

/// A negative size reaches from the region's position downwards. The cells count from the lowest corner even
/// so.
void read_region(std::string_view name, const Members& region, BuildFile& file) {
  BlockPos corner = region_vector(region, "Position", file.place());
  const BlockPos reach = region_vector(region, "Size", file.place());
  for (int axis = 0; axis < 3; ++axis) corner[axis] += reach[axis] < 0 ? reach[axis] + 1 : 0;
  const Extent size = checked_size(std::abs(reach.x), std::abs(reach.z), std::abs(reach.y), file.place());
  if (volume(size) == 0) return;
  const auto palette = file.read_palette(region.at("BlockStatePalette"));
  const RowReader read =
      index_reader(region.at("BlockStates").array(Tag::long_array), palette->size(), volume(size), file);
  // Litematica stores whole states, also of the blocks that the game once joined only as it drew.
  file.volumes().add({{size, along_axes(0, 2, 1), read, palette}}, std::string(name), {.offset = corner});
}

}  // namespace

void read_litematic(const Members& root, BuildFile& file) {
  VolumeFile& volumes = file.volumes();
  volumes.format = "litematic";
  volumes.shows_objects = true;
  file.read_version(root, "MinecraftDataVersion");
  constexpr int first_format_after_flattening = 5;
  if (root.has("Version", Tag::int32) && root.at("Version").integer() < first_format_after_flattening)
    file.guess().expect_old();
  const Members regions(root.at("Regions"));
  for (const auto& [name, region] : regions.all()) read_region(name, Members(region), file);

  Box corners;
  for (const SceneObject& region : volumes.objects)
    corners = hull(corners, {region.transform.offset, region.transform.offset});
  for (SceneObject& region : volumes.objects) region.transform.offset = region.transform.offset - corners.min;
  volumes.paste_offset = corners.min;
}

}  // namespace mesher::minecraft
