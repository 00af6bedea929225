// These stop short of `open_minecraft`, which builds the table of all block states each time.

#include "fuzz/harness.h"
#include "fuzz/targets.h"
#include "world/minecraft/column/cells.h"
#include "world/minecraft/column/stored_light.h"
#include "world/minecraft/entities/of_save.h"
#include "world/minecraft/save/survey.h"

namespace mesher::fuzz {
namespace {

void read_region(ByteSpan bytes) {
  // A name without a place makes the reader look for one in the chunks.
  const Path file = scratch_file("region.mca", bytes);
  minecraft::has_region_header(file);
  const minecraft::RegionPaths regions = minecraft::place_regions({file});
  for (const ChunkPos chunk : minecraft::survey_regions(regions, std::nullopt).chunks) {
    const minecraft::Record record =
        minecraft::RegionFile(regions.at(minecraft::region_of(chunk))).read(chunk);
    minecraft::parse_column(minecraft::decompress_record(record), record.place);
  }
}

/// A region with these first slots and these sectors. The 8 KiB between would soak up most mutations.
Bytes with_whole_header(ByteSpan input) {
  const ByteSpan slots = input.first(std::min<size_t>(input.size(), 16));
  Bytes region(slots.begin(), slots.end());
  region.resize(8192, 0);
  append(region, input.subspan(slots.size()));
  return region;
}

}  // namespace

void fuzz_region(ByteSpan input) {
  accepts([&] { read_region(input); });
  read_region(with_whole_header(input));
}

void fuzz_nbt(ByteSpan input) {
  static BlockTable blocks;
  static const minecraft::Catalog catalog(std::nullopt, blocks);
  const minecraft::Column column = minecraft::parse_column(input, input_name);
  if (!column.is_finished) return;
  const minecraft::Cells cells = minecraft::decode_cells(column, catalog);
  minecraft::SaveEntities(catalog, blocks, std::nullopt).add(column);
  const size_t cell_count = cells.range.count() * minecraft::section_cells;
  require(cells.ids.size() == cell_count, "ids fill their sections");
  if (cells.range.empty()) return;
  require(*std::max_element(cells.ids.begin(), cells.ids.end()) <= catalog.unknown(), "each id has a block");
  require(minecraft::decode_light(column, cells.range, column.has_sky).size() == cell_count,
          "light fills its sections");
}

}  // namespace mesher::fuzz
