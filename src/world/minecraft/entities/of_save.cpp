#include "world/minecraft/entities/of_save.h"

#include <tbb/parallel_for_each.h>

namespace mesher::minecraft {
namespace {

std::vector<BlockEntity> block_entities_of(const Column& column) {
  if (column.block_entities.empty()) return {};
  return read_block_entities(NbtReader::list(column.block_entities, "block_entities", column.place),
                             is_numbered(column));
}

/// Null above and below the cells. As in the game, only the low bits of x and z count.
BlockId* id_at(Cells& cells, BlockPos cell) {
  const int64_t y = cell.y - int64_t{cells.range.low} * section_side;
  if (y < 0 || y >= int64_t{cells.range.count()} * section_side) return nullptr;
  return &cells.ids[(y * section_side + (cell.z & 15)) * section_side + (cell.x & 15)];
}

}  // namespace

void upgrade_cells(const Column& column, const Catalog& catalog, const BlockTable& blocks, Cells& cells) {
  if (!is_numbered(column)) return;
  for (const BlockEntity& entity : block_entities_of(column)) {
    if (BlockId* id = id_at(cells, entity.cell)) *id = upgraded_block(*id, entity, catalog, blocks);
  }
}

void SaveEntities::add(const Column& column) {
  const ChunkPos chunk = column.position.value_or(ChunkPos());
  const std::vector<BlockEntity> entities = block_entities_of(column);
  Cells cells;
  if (!entities.empty()) {
    cells = decode_cells(column, catalog_);
    upgrade_cells(column, catalog_, blocks_, cells);
  }
  LeftOut left_out;
  if (!column.entities.empty())
    left_out.add_entities(NbtReader::list(column.entities, "Entities", column.place),
                          LeftOut::Counts::furnishings);

  const std::lock_guard lock(mutex_);
  for (const BlockEntity& entity : entities) {
    const BlockId* const id = id_at(cells, entity.cell);
    if (id == nullptr || *id == air) continue;
    const BlockPos cell = {chunk.x * section_side + (entity.cell.x & 15), entity.cell.y,
                           chunk.z * section_side + (entity.cell.z & 15)};
    upgraded_.insert(*id);
    decorations_->add(*blocks_.find(*id), cell, entity.decoration);
    left_out.add_skin(*blocks_.find(*id), entity);
  }
  if (is_of_interest(chunk)) left_out_.add(left_out);
}

void SaveEntities::add_entity_regions(const RegionPaths& terrain, std::span<const ChunkPos> chunks) {
  std::map<RegionPos, std::vector<ChunkPos>> by_region;
  for (const ChunkPos chunk : chunks) {
    if (is_of_interest(chunk)) by_region[region_of(chunk)].push_back(chunk);
  }
  if (by_region.empty()) return;
  const Path first = terrain.begin()->second;
  const Path regions = resolved(first.has_parent_path() ? first.parent_path() : ".");
  const Path folder = regions.parent_path() / "entities";
  if (regions.filename() != "region" || !is_folder(folder)) return;
  tbb::parallel_for_each(by_region, [&](const auto& region) {
    const Path path = folder / terrain.at(region.first).filename();
    if (is_regular(path)) add_entity_region(path, region.second);
  });
}

void SaveEntities::add_entity_region(const Path& path, std::span<const ChunkPos> chunks) {
  LeftOut left_out;
  try {
    const RegionFile file(path);
    for (const ChunkPos chunk : chunks) {
      if (!file.holds(chunk)) continue;
      const Record record = file.read(chunk);
      const Bytes bytes = decompress_record(record);
      NbtReader nbt = NbtReader::document(bytes, record.place);
      nbt.each_member([&](std::string_view key) {
        if (key == "Entities") left_out.add_entities(nbt, LeftOut::Counts::furnishings);
      });
    }
  } catch (const Error&) {
    // Nothing of this file is meshed, so damage only ends its count.
  }
  const std::lock_guard lock(mutex_);
  left_out_.add(left_out);
}

void SaveEntities::add_upgraded_ids(std::vector<BlockId>& ids) const {
  std::set<BlockId> all = upgraded_;
  all.insert(ids.begin(), ids.end());
  ids.assign(all.begin(), all.end());
}

bool SaveEntities::is_of_interest(ChunkPos chunk) const {
  if (!interest_) return true;
  const Box columns = {{interest_->min.x, 0, interest_->min.z}, {interest_->max.x, 0, interest_->max.z}};
  return !intersection(chunk_box(chunk, {section_side, 1, section_side}), columns).empty();
}

}  // namespace mesher::minecraft
