#include "world/minecraft/minecraft.h"

#include <tbb/parallel_invoke.h>

#include <atomic>
#include <mutex>

#include "core/file_record.h"
#include "core/hash.h"
#include "core/text.h"
#include "model/dress.h"
#include "world/formats.h"
#include "world/minecraft/blocks/joins.h"
#include "world/minecraft/column/cells.h"
#include "world/minecraft/column/column_biomes.h"
#include "world/minecraft/column/stored_light.h"
#include "world/minecraft/entities/of_save.h"
#include "world/minecraft/save/blocks_in_use.h"
#include "world/minecraft/save/inflated_chunks.h"
#include "world/minecraft/save/warnings.h"
#include "world/opened_world.h"

namespace mesher {
namespace minecraft {
namespace {

/// Keeps an index of the chunks and little of their contents. Each read opens the region anew.
class AnvilWorld final : public OpenedWorld {
 public:
  AnvilWorld(const Dimension& dimension, const OpenOptions& options)
      : source_(dimension.source),
        regions_(place_regions(dimension.regions)),
        takes_unfinished_(options.unfinished),
        packs_(options.opened_packs) {
    std::ranges::for_each(dimension.regions, note_input);
    Survey survey = survey_with_catalog(options);
    check_chunk_count(survey.chunks.size(), source_.string());
    for (const Warning& warning : survey_warnings(dimension, survey)) warn(warning);
    range_ = survey.range.empty() ? SectionRange{0, 0} : survey.range;
    info_.format = survey.mcregion > 0 ? "mcregion" : "anvil";
    info_.unknown_block = catalog_->unknown();
    info_.chunk_size = {section_side, range_.count() * section_side, section_side};
    info_.has_game_blocks = true;
    info_.has_columns = true;
    info_.origin = {0, int64_t{range_.low} * section_side, 0};
    info_.chunks = std::move(survey.chunks);
    info_.has_light = true;
    info_.trusts_light = false;
    info_.has_sky = dimension.has_sky.value_or(survey.with_sky > 0 || survey.without_sky == 0);
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool with_light) const override {
    Bytes nbt;
    const Column column = read_column(position, nbt);
    Cells cells = read_cells(column, with_light ? range_ : SectionRange{});
    if (joiner_ && is_numbered(column))
      join_cells(*joiner_, cells, [&](LocalPos step) { return cells_beside(position, step); });
    auto chunk = std::make_shared<Chunk>();
    if (packs_) chunk->biomes = decode_biomes(column, position, *packs_);
    if (cells.range.empty()) return chunk;
    chunk->box = box_at(
        {position.x * section_side, int64_t{cells.range.low} * section_side, position.z * section_side},
        {section_side, cells.range.count() * section_side, section_side});
    chunk->set_ids(cells.ids);
    if (with_light) {
      chunk->levels = make_plane(decode_light(column, range_, info_.has_sky));
      if (!has_stored_light(column) && !chunk->is_air()) lacks_light_ = true;
    }
    return chunk;
  }

  uint64_t fingerprint(ChunkPos position) const override {
    const uint64_t stored = fingerprint_of(read_record(position));
    return packs_ ? Hasher().add_value(stored).add_value(packs_->biome_numbering()).value() : stored;
  }

  bool count_names(ChunkPos position, NameCounts& counts) const override {
    Bytes nbt;
    const Cells cells = read_cells(read_column(position, nbt), {});
    std::vector<uint32_t> uses(block_id_count);
    for (const BlockId id : cells.ids) ++uses[id];
    uses[air] = uses[catalog_->unknown()] = 0;
    for (size_t id = 0; id < uses.size(); ++id) {
      if (uses[id] > 0) counts[info_.blocks.find(id)->name] += uses[id];
    }
    for (const auto& [name, count] : cells.unknown) counts[name] += count;
    return true;
  }

  std::vector<Warning> warnings() const override {
    std::vector<Warning> all = World::warnings();
    if (lacks_light_) {
      all.push_back(
          {source_.string() + ": some chunks were saved without light", "bake with --light compute"});
    }
    const std::lock_guard lock(mutex_);
    if (const std::optional<Warning> unknown = unknown_.warning()) all.push_back(*unknown);
    return all;
  }

 private:
  /// Makes the catalog too. A textured world needs it first, to learn which blocks are in use.
  Survey survey_with_catalog(const OpenOptions& options) {
    Survey survey;
    const auto make_catalog = [&] {
      catalog_ = std::make_unique<Catalog>(options.blocks, info_.blocks, packs_.get());
    };
    const auto run_survey = [&](const std::function<void(const Column&)>& visit) {
      survey = survey_regions(regions_, options.interest, takes_unfinished_, visit, &inflated_);
    };
    if (!packs_ && !options.blocks) {
      tbb::parallel_invoke(make_catalog, [&] { run_survey({}); });
      return survey;
    }
    make_catalog();
    BlocksInUse in_use(*catalog_);
    const bool is_textured = packs_ || names_files(info_.blocks);
    SaveEntities entities(*catalog_, info_.blocks, options.interest);
    run_survey([&](const Column& column) {
      if (is_textured) in_use.add(column);
      if (packs_) entities.add(column);
    });
    if (is_textured) info_.blocks_in_use = in_use.ids(info_.blocks);
    if (!packs_) return survey;
    if (in_use.has_numbered()) joiner_.emplace(*catalog_, info_.blocks);
    entities.add_upgraded_ids(*info_.blocks_in_use);
    decorator_ = entities.decorator();
    entities.add_entity_regions(regions_, survey.chunks);
    if (const auto warning = entities.left_out().warning(source_.string())) warn(*warning);
    return survey;
  }

  /// Air where there is no sound chunk. Damage is reported when that chunk itself is read.
  Cells cells_beside(ChunkPos position, LocalPos step) const {
    position = position + ChunkPos{step.x, 0, step.z};
    if (!std::binary_search(info_.chunks.begin(), info_.chunks.end(), position)) return {};
    try {
      Bytes nbt;
      return decode_cells(read_column(position, nbt), *catalog_);
    } catch (const Error&) {
      return {};
    }
  }

  Record read_record(ChunkPos position) const {
    return RegionFile(regions_.at(region_of(position))).read(position);
  }

  /// The column points into `nbt`.
  Column read_column(ChunkPos position, Bytes& nbt) const {
    const Record record = read_record(position);
    nbt = inflated_.take(position, record);
    Column column = parse_column(nbt, record.place, takes_unfinished_);
    SectionRange both = range_;
    both.include(column.range);
    if (!(column.is_finished || takes_unfinished_) || both != range_) {
      throw ChangedInput(record.place, "changed while it was being read",
                         "close the game, or work on a copy of the save");
    }
    return column;
  }

  Cells read_cells(const Column& column, SectionRange at_least) const {
    Cells cells = decode_cells(column, *catalog_, at_least);
    if (packs_) upgrade_cells(column, *catalog_, info_.blocks, cells);
    const std::lock_guard lock(mutex_);
    for (const auto& [name, count] : cells.unknown) unknown_.add(name);
    return cells;
  }

  Path source_;
  RegionPaths regions_;
  bool takes_unfinished_;
  std::shared_ptr<const Packs> packs_;
  std::unique_ptr<const Catalog> catalog_;
  std::optional<Joiner> joiner_;
  SectionRange range_;

  mutable InflatedChunks inflated_;
  mutable std::atomic<bool> lacks_light_ = false;
  mutable std::mutex mutex_;
  mutable UnknownBlocks unknown_;
};

}  // namespace
}  // namespace minecraft

bool is_minecraft(const Path& path) {
  if (!is_regular(path)) return minecraft::is_save_folder(path);
  return to_lower(path.extension().string()) == ".mca" || minecraft::is_mcregion_name(path) ||
         minecraft::is_level_file(path) || minecraft::has_region_header(path);
}

bool opens_as_minecraft(const Path& path) {
  const Format* const format = format_of(path);
  return format != nullptr && format->open == open_minecraft;
}

std::unique_ptr<World> open_minecraft(const Path& path, const OpenOptions& options) {
  return std::make_unique<minecraft::AnvilWorld>(minecraft::find_dimension(path, options.dimension), options);
}

}  // namespace mesher
