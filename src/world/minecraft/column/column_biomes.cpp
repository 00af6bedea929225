#include "world/minecraft/column/column_biomes.h"

#include "model/packs.h"
#include "world/minecraft/nbt.h"

namespace mesher::minecraft {
namespace {

/// Since 1.15, a biome is stored for every 4 by 4 by 4 cells.
constexpr int biome_side = 4;
constexpr size_t biomes_in_layer = 16;
constexpr size_t biomes_in_section = 64;

void decode_named(const Section& section, const Column& column, const Packs& packs, std::span<uint16_t> out) {
  if (section.biome_palette.empty()) return;
  std::vector<uint16_t> palette;
  NbtReader nbt = NbtReader::list(section.biome_palette, "palette", column.place);
  nbt.each_item(max_biomes,
                [&] { palette.push_back(nbt.tag() == Tag::string ? packs.biome_number(nbt.text()) : 0); });
  if (palette.empty()) return;
  std::ranges::fill(out, palette.front());
  const size_t bits = std::bit_width(palette.size() - 1);
  const size_t per_long = 64 / std::max<size_t>(bits, 1);
  for (size_t i = 0; i < out.size() && (i / per_long + 1) * sizeof(uint64_t) <= section.biome_indices.size();
       ++i) {
    const auto word = load_be<uint64_t>(&section.biome_indices[i / per_long * sizeof(uint64_t)]);
    const size_t index = word >> (i % per_long * bits) & ((size_t{1} << bits) - 1);
    if (index < palette.size()) out[i] = palette[index];
  }
}

std::vector<uint16_t> decode_numbered_biomes(const Column& column, const Packs& packs) {
  const size_t width = column.has_wide_biomes ? sizeof(int32_t) : 1;
  std::vector<uint16_t> numbers(column.biome_numbers.size() / width);
  int32_t last = -1;
  for (size_t i = 0; i < numbers.size(); ++i) {
    const int32_t number =
        width == 1 ? column.biome_numbers[i] : load_be<int32_t>(&column.biome_numbers[i * width]);
    numbers[i] = i > 0 && number == last ? numbers[i - 1] : packs.biome_number(std::to_string(number));
    last = number;
  }
  return numbers;
}

}  // namespace

std::shared_ptr<const BiomeMap> decode_biomes(const Column& column, ChunkPos position, const Packs& packs) {
  auto map = std::make_shared<BiomeMap>();
  map->step = {biome_side, biome_side, biome_side};
  map->numbers = decode_numbered_biomes(column, packs);
  if (map->numbers.size() == size_t{section_side} * section_side) {
    map->step = {1, 1, 1};
  } else if (map->numbers.empty() || map->numbers.size() % biomes_in_layer != 0) {
    map->numbers.assign(std::max(column.range.count(), 1) * biomes_in_section, 0);
    for (const Section& section : column.sections) {
      if (section.y < column.range.low || section.y > column.range.high) continue;
      decode_named(section, column, packs,
                   std::span(map->numbers)
                       .subspan((section.y - column.range.low) * biomes_in_section, biomes_in_section));
    }
  }
  const int layers =
      static_cast<int>(map->numbers.size()) / (section_side / map->step.x) / (section_side / map->step.z);
  map->box =
      box_at({position.x * section_side, int64_t{column.range.low} * section_side, position.z * section_side},
             {section_side, layers * map->step.y, section_side});
  return map;
}

}  // namespace mesher::minecraft
