#include "world/minecraft/column/cells.h"

#include <fmt/format.h>

#include "core/text.h"
#include "voxel/block_json.h"
#include "world/minecraft/blocks/renames.h"
#include "world/minecraft/column/indices.h"
#include "world/minecraft/nbt.h"

namespace mesher::minecraft {
namespace {

constexpr size_t layer_cells = size_t{section_side} * section_side;

struct Palette {
  std::vector<BlockId> ids;
  std::vector<std::string_view> names;
};

/// An entry is a name alone, or a compound of a name and perhaps properties. Returns the name.
std::string_view read_palette_entry(NbtReader& nbt, std::vector<Property>& properties) {
  if (nbt.tag() == Tag::string) return nbt.text();
  std::string_view name;
  nbt.each_member([&](std::string_view key) {
    if (key == "Name" || key == "id" || key.empty()) name = nbt.text();
    if (key != "Properties" && key != "properties") return;
    nbt.each_member([&](std::string_view property) {
      if (properties.size() == max_block_properties) {
        throw damage(nbt.place(),
                     fmt::format("a block has more than the limit of {} properties", max_block_properties));
      }
      properties.emplace_back(property, nbt.text());
    });
  });
  return name;
}

Palette read_palette(ByteSpan list, const Column& column, const Catalog& catalog) {
  Palette palette;
  if (list.empty()) return palette;
  NbtReader nbt = NbtReader::list(list, "palette", column.place);
  // Chunks have had palettes only since the flattening, so an earlier version tells nothing.
  const int64_t version = column.version < flattening_version ? todays_version : column.version;
  std::vector<Property> properties;
  nbt.each_item(max_palette_entries, [&] {
    const std::string_view name = read_block_state(nbt, properties);
    palette.ids.push_back(catalog.id_in_version(name, properties, version));
    palette.names.push_back(name);
  });
  return palette;
}

/// Indices without a palette count too, so that they are found to be damaged.
bool may_hold_blocks(const Section& section, const Palette& palette) {
  return std::ranges::any_of(palette.ids, [](BlockId id) { return id != air; }) ||
         (palette.ids.empty() && (!section.blocks.empty() || !section.indices.empty()));
}

class CellDecoder {
 public:
  CellDecoder(const Column& column, const Catalog& catalog) : column_(column), catalog_(catalog) {}

  Cells decode(SectionRange at_least) {
    std::vector<std::pair<const Section*, Palette>> filled;
    cells_.range = at_least;
    for (const Section& section : column_.sections) {
      Palette palette = read_palette(section.palette, column_, catalog_);
      if (!may_hold_blocks(section, palette)) continue;
      cells_.range.include({section.y, section.y});
      filled.emplace_back(&section, std::move(palette));
    }
    cells_.ids.assign(cells_.range.count() * section_cells, air);
    for (const auto& [section, palette] : filled) {
      const SectionValues out(&cells_.ids[(section->y - cells_.range.low) * section_cells], section_cells);
      if (section->palette.empty()) {
        decode_numbered(*section, out);
      } else {
        decode_indexed(*section, palette, out);
      }
    }
    return std::move(cells_);
  }

 private:
  [[noreturn]] void fail(const Section& section, const std::string& cause) const {
    throw damage(column_.place, fmt::format("section {} {}", section.y, cause));
  }

  void decode_indexed(const Section& section, const Palette& palette, SectionValues out) {
    const size_t size = palette.ids.size();
    if (size == 0) fail(section, "has block indices but an empty palette");
    const bool has_unknown = std::ranges::count(palette.ids, catalog_.unknown()) > 0;
    const bool has_nibbles = index_bits(size) == 4 && section.indices.size() == section_cells / 2;
    if (has_nibbles && !has_unknown && look_up_nibbles(section.indices, palette.ids, out)) return;
    if (size > 1 || !section.indices.empty()) read_indices(section, size, out);
    if (has_unknown) count_unknown(palette, out);
    const BlockId* const ids = palette.ids.data();
    for (uint16_t& value : out) value = ids[value];
  }

  void read_indices(const Section& section, size_t palette_size, SectionValues out) const {
    const int bits = index_bits(palette_size);
    const size_t longs = long_count(bits, column_.indices_straddle);
    if (section.indices.size() != longs * sizeof(uint64_t)) {
      fail(section, fmt::format("has {} of block indices, but a palette of {} needs {}",
                                counted(section.indices.size() / sizeof(uint64_t), "long"),
                                with_commas(palette_size), with_commas(longs)));
    }
    unpack_indices(section.indices, bits, column_.indices_straddle, out);
    uint16_t highest = 0;
    for (const uint16_t index : out) highest = std::max(highest, index);
    if (highest >= palette_size) {
      fail(section, fmt::format("uses entry {} of a palette of {}", highest, with_commas(palette_size)));
    }
  }

  void count_unknown(const Palette& palette, SectionValues indices) {
    std::vector<uint64_t> uses(palette.ids.size());
    for (const uint16_t index : indices) ++uses[index];
    for (size_t i = 0; i < uses.size(); ++i) {
      if (palette.ids[i] == catalog_.unknown() && uses[i] > 0) {
        cells_.unknown[std::string(palette.names[i])] += uses[i];
      }
    }
  }

  void decode_numbered(const Section& section, SectionValues out) {
    const auto is_nibbles = [](ByteSpan array) { return array.empty() || array.size() == section_cells / 2; };
    if (section.blocks.size() != section_cells || !is_nibbles(section.data) || !is_nibbles(section.add)) {
      fail(section, "has Blocks, Data or Add of the wrong size");
    }
    const std::span<const BlockId> ids = catalog_.numbered();
    const BlockId unknown = catalog_.unknown();
    for (size_t cell = 0; cell < section_cells; ++cell) {
      const int number = section.blocks[cell] | (section.add.empty() ? 0 : nibble_at(section.add, cell) << 8);
      const int data = section.data.empty() ? 0 : nibble_at(section.data, cell);
      out[cell] = ids[number << 4 | data];
      if (out[cell] == unknown) ++cells_.unknown[std::to_string(number)];
      if (is_upper_half(number, data)) join_with_below(&out[cell]);
    }
  }

  void join_with_below(BlockId* upper) const {
    if (static_cast<size_t>(upper - cells_.ids.data()) < layer_cells) return;
    catalog_.join_halves(*(upper - layer_cells), *upper);
  }

  const Column& column_;
  const Catalog& catalog_;
  Cells cells_;
};

}  // namespace

std::string_view read_block_state(NbtReader& nbt, std::vector<Property>& properties) {
  properties.clear();
  const std::string_view name = read_palette_entry(nbt, properties);
  if (name.empty()) {
    throw Error(nbt.place(), "a palette has an entry without a name",
                "the chunk is damaged, or in a form that this version of mesher does not know");
  }
  if (name.size() > max_block_name_bytes) {
    throw damage(nbt.place(), fmt::format("a block's name is longer than the limit of {} bytes",
                                          with_commas(max_block_name_bytes)));
  }
  return name;
}

std::vector<BlockId> palette_ids(const Section& section, const Column& column, const Catalog& catalog) {
  return read_palette(section.palette, column, catalog).ids;
}

Cells decode_cells(const Column& column, const Catalog& catalog, SectionRange at_least) {
  return CellDecoder(column, catalog).decode(at_least);
}

}  // namespace mesher::minecraft
