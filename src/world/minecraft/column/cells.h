#pragma once

#include "world/minecraft/blocks/catalog.h"
#include "world/minecraft/column/column.h"
#include "world/minecraft/nbt.h"

namespace mesher::minecraft {

constexpr size_t max_palette_entries = 65536;
constexpr size_t max_block_properties = 256;

using NameCounts = std::map<std::string, uint64_t>;

/// The blocks of a column.
struct Cells {
  SectionRange range;   ///< What `ids` covers.
  Buffer<BlockId> ids;  ///< In the order of `cell_index`.
  NameCounts unknown;   ///< The cells that have `Catalog::unknown()`, by the name in the file.
};

/// Reads an entry of a palette, and returns its name.
std::string_view read_block_state(NbtReader& nbt, std::vector<Property>& properties);

/// Whether a numbered block is the top of a door, or of a plant that is two blocks tall.
constexpr bool is_upper_half(int number, int data) {
  return data >= 8 && (number == 64 || number == 71 || number == 175 || (number >= 193 && number <= 197));
}

/// The ids in the palette of a section from 1.13 on.
std::vector<BlockId> palette_ids(const Section& section, const Column& column, const Catalog& catalog);

/// Decodes the sections from the lowest to the highest that may hold more than air, and those of `at_least`.
Cells decode_cells(const Column& column, const Catalog& catalog, SectionRange at_least = {});

}  // namespace mesher::minecraft
