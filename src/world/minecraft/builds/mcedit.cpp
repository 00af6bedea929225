// The schematic of MCEdit and of WorldEdit before 1.13, whose blocks have numbers.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "voxel/chunk.h"
#include "world/minecraft/blocks/joins.h"
#include "world/minecraft/builds/id_mapping.h"

namespace mesher::minecraft {
namespace {

/// The arrays that make up `id << 4 | data`.
struct NumberedArrays {
  ByteSpan blocks, data;
  ByteSpan high_nibbles, high_bytes;  ///< Of ids from 256 up. At most one is there.
  bool starts_low = false;            ///< Whether the first cell has the low nibble of the first byte.

  uint16_t number_at(uint64_t cell) const {
    int high = cell < high_bytes.size() ? high_bytes[cell] : 0;
    if (cell / 2 < high_nibbles.size())
      high = high_nibbles[cell / 2] >> ((cell % 2 == 0) == starts_low ? 0 : 4);
    return (high & 15) << 12 | blocks[cell] << 4 | (data[cell] & 15);
  }
};

using UsedIds = std::array<bool, IdMapping::id_count>;

/// It takes the cells two at a time where it can, since it runs for each order of the nibbles.
UsedIds used_ids(const NumberedArrays& arrays) {
  UsedIds is_used{};
  const size_t pairs = std::min(arrays.blocks.size() / 2, arrays.high_nibbles.size());
  const int even_shift = arrays.starts_low ? 0 : 4;
  for (size_t pair = 0; pair < pairs; ++pair) {
    const int both = arrays.high_nibbles[pair];
    is_used[(both >> even_shift & 15) << 8 | arrays.blocks[2 * pair]] = true;
    is_used[(both >> (4 - even_shift) & 15) << 8 | arrays.blocks[2 * pair + 1]] = true;
  }
  for (size_t cell = 2 * pairs; cell < arrays.blocks.size(); ++cell)
    is_used[arrays.number_at(cell) >> 4] = true;
  return is_used;
}

/// How unlikely the ids are that the arrays give. Nibbles in the wrong order fall on the cell beside their
/// own, which makes many ids of few, puts high bits on air, and makes ids that the file's own list lacks.
int oddness_of(const NumberedArrays& arrays, const IdMapping& mapping) {
  constexpr int of_high_bits_alone = 3;
  constexpr int of_impossible = IdMapping::id_count;
  const UsedIds is_used = used_ids(arrays);
  int oddness = 0;
  for (int id = 1; id < IdMapping::id_count; ++id) {
    if (is_used[id])
      oddness += mapping.leaves_out(id) ? of_impossible : 1 + (id % 256 == 0 ? of_high_bits_alone : 0);
  }
  // An odd number of cells leaves a nibble over, which is 0.
  const size_t cells = arrays.blocks.size();
  if (cells % 2 == 1 && cells / 2 < arrays.high_nibbles.size() &&
      (arrays.high_nibbles[cells / 2] & (arrays.starts_low ? 0xf0 : 0x0f)) != 0) {
    oddness += of_impossible;
  }
  return oddness;
}

/// WorldEdit packs "AddBlocks" the other way round from MCEdit, and other writers follow either.
bool has_order_of_world_edit(const Members& schematic, NumberedArrays arrays, const IdMapping& mapping) {
  if (schematic.has("WEOriginX") || schematic.has("WEOffsetX")) return true;
  if (std::ranges::all_of(arrays.high_nibbles, [](uint8_t pair) { return pair >> 4 == (pair & 15); }))
    return false;
  arrays.starts_low = false;
  const int of_mcedit = oddness_of(arrays, mapping);
  arrays.starts_low = true;
  return oddness_of(arrays, mapping) < of_mcedit;
}

NumberedArrays arrays_of(const Members& schematic, uint64_t cells, const IdMapping& mapping,
                         const std::string& place) {
  const auto array = [&](std::string_view key) {
    return schematic.has(key) ? schematic.at(key).array(Tag::byte_array) : ByteSpan();
  };
  NumberedArrays arrays{array("Blocks"), array("Data"), array("AddBlocks"), array("Add")};
  if (arrays.blocks.size() != cells || arrays.data.size() != cells) {
    throw damage(place, fmt::format(R"(its "Blocks" and "Data" do not hold the {} of its size)",
                                    counted(cells, "cell")));
  }
  arrays.starts_low = has_order_of_world_edit(schematic, arrays, mapping);
  return arrays;
}

/// The ids of the cells, in the order of `cell_index`.
Buffer<BlockId> ids_of_cells(const NumberedArrays& arrays, const IdMapping& mapping, Extent size,
                             BuildFile& file) {
  const Catalog& catalog = file.catalog();
  const std::span<const BlockId> by_number = mapping.blocks();
  const size_t layer = static_cast<size_t>(size.x) * size.z;
  Buffer<BlockId> ids(volume(size));
  for (size_t cell = 0; cell < ids.size(); ++cell) {
    const uint16_t number = arrays.number_at(cell);
    ids[cell] = by_number[number];
    if ((number & 8) != 0 && is_upper_half(mapping.plain_id(number >> 4), number & 15) && cell >= layer)
      catalog.join_halves(ids[cell - layer], ids[cell]);
  }
  if (file.has_packs)
    Joiner(catalog, file.volumes().blocks).join(ids, size, [](LocalPos /*cell*/) { return air; });
  return ids;
}

/// Replaces the ids by numbers of a palette, in which each unknown block has an entry of its own.
std::shared_ptr<VolumePalette> renumber(std::span<uint16_t> cells, const NumberedArrays& arrays,
                                        const IdMapping& mapping, BuildFile& file) {
  auto palette = std::make_shared<VolumePalette>(1);
  const BlockId unknown = file.catalog().unknown();
  std::vector<uint16_t> numbers(2 * block_id_count);  // By id, and then by an unknown block's own id.
  for (size_t cell = 0; cell < cells.size(); ++cell) {
    const BlockId id = cells[cell];
    if (id == air) continue;
    const int own = id == unknown ? arrays.number_at(cell) >> 4 : 0;
    uint16_t& number = numbers[id == unknown ? block_id_count + own : id];
    if (number == 0) {
      number = palette->size();
      palette->push_back(id == unknown ? file.unknown_entry(mapping.name_of(own)) : PaletteEntry{id});
    }
    cells[cell] = number;
  }
  return palette;
}

/// The game took these ids from 1.8 on, and the mods of earlier versions had used them. A file that has other
/// ids of mods, and names none, may mean either.
void warn_of_doubtful_ids(const NumberedArrays& arrays, const IdMapping& mapping, BuildFile& file) {
  constexpr int first_doubtful = 176;
  if (mapping.has_names() || file.volumes().unknown_names.empty()) return;
  const UsedIds is_used = used_ids(arrays);
  std::vector<int> doubtful;
  for (int id = first_doubtful; id < IdMapping::id_count; ++id) {
    if (is_used[id] && mapping.blocks()[id << 4] < file.catalog().unknown()) doubtful.push_back(id);
  }
  if (doubtful.empty()) return;
  file.volumes().warnings.push_back(
      {fmt::format("{}: has blocks of mods but not their names, and these ids are read as the game's own: {}",
                   file.place(), fmt::join(doubtful, ", ")),
       fmt::format(R"(if one is a mod's, describe it for --blocks, as in {{"name": "{}"}})",
                   doubtful.front())});
}

}  // namespace

void read_mcedit(const Members& schematic, BuildFile& file) {
  if (schematic.has("Materials", Tag::string) && schematic.at("Materials").text() == "Pocket") {
    throw Error(file.place(),
                "is a schematic of Minecraft's Pocket or Bedrock Edition, whose blocks have other numbers",
                "convert it to Java Edition first");
  }
  file.volumes().format = "schematic";
  file.volumes().paste_offset = schematic.position("WEOffsetX", "WEOffsetY", "WEOffsetZ");
  const Extent size = schematic_size(schematic, file.place());
  const IdMapping mapping(schematic, file.catalog());
  const NumberedArrays arrays = arrays_of(schematic, volume(size), mapping, file.place());
  const auto numbers =
      std::make_shared<Buffer<uint16_t>>(ids_of_cells(arrays, mapping, {size.x, size.z, size.y}, file));
  const auto palette = renumber(*numbers, arrays, mapping, file);
  warn_of_doubtful_ids(arrays, mapping, file);
  const auto read = [numbers](uint64_t first, std::span<uint16_t> out) {
    std::copy_n(&(*numbers)[first], out.size(), out.begin());
  };
  file.volumes().add({{size, along_axes(0, 2, 1), read, palette}});
}

}  // namespace mesher::minecraft
