#include "world/volumes/volume.h"

#include <fmt/format.h>
#include <set>

#include <set>

#include "core/hash.h"
#include "core/text.h"
#include "voxel/model.h"
#include "world/chunk_pieces.h"

namespace mesher {
namespace {

/// An array at its place in the world.
struct PlacedVolume {
  const Volume* volume;
  GridTransform to_world, to_array;  ///< Of cells.
  Box box;
};

[[noreturn]] void fail_on_entry(const std::string& place, size_t number, size_t entries) {
  throw Error(place, fmt::format("a cell uses entry {} of a palette of {}", number, with_commas(entries)),
              "the file is damaged; copy or save it again");
}

/// Calls `put(cell, entry)` for each of a row's cells, which lie `step` apart.
template <class Put>
void put_row(std::span<const uint16_t> numbers, std::span<const PaletteEntry> palette, PaletteEntry* cells,
             ptrdiff_t step, const std::string& place, const Put& put) {
  for (size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] >= palette.size()) fail_on_entry(place, numbers[i], palette.size());
    put(cells[static_cast<ptrdiff_t>(i) * step], palette[numbers[i]]);
  }
}

void blend_cell(PaletteEntry& cell, PaletteEntry entry, LayerMode mode) {
  if (entry.id == air || (mode == LayerMode::paint && cell.id == air)) return;
  cell = mode == LayerMode::erase ? PaletteEntry() : entry;
}

/// Keeps the looks of single cells with their blocks, when those are moved.
void move_cell_variants(const GridTransform& move, BlockTable& blocks) {
  for (const BlockId id : blocks.ids()) {
    const std::shared_ptr<const Look> old = blocks.find(id)->look;
    if (!old || old->variant_of_cell.empty()) continue;
    Look look = *old;
    look.variant_of_cell.clear();
    for (const auto& [cell, variant] : old->variant_of_cell) look.variant_of_cell[move(cell)] = variant;
    look.complete();
    Block block = blocks.get(id);
    block.look = std::make_shared<const Look>(std::move(look));
    blocks.set(id, std::move(block));
  }
}

class VolumeWorld final : public OpenedWorld {
 public:
  VolumeWorld(std::shared_ptr<const VolumeFile> file, std::span<const SceneObject> objects, BlockTable blocks,
              uint64_t hash, std::string place)
      : file_(std::move(file)), hash_(hash), place_(std::move(place)) {
    info_.format = file_->format;
    info_.blocks = std::move(blocks);
    info_.unknown_block = file_->unknown_block;
    info_.has_game_blocks = file_->has_game_blocks;
    info_.paste_offset = file_->paste_offset;
    decorator_ = file_->decorator;
    place_volumes(objects);
    const auto each_volume = [&](const auto& visit) {
      for (const PlacedVolume& placed : volumes_) {
        if (!placed.volume->filled) {
          visit(&placed, placed.box);
          continue;
        }
        for (const Box& part : *placed.volume->filled) visit(&placed, moved(part, placed.to_world));
      }
    };
    pieces_.cut(each_volume, max_volume_pieces, past_limit(max_volume_pieces, "pieces"), info_);
    for (const PlacedVolume& placed : volumes_) info_.box = hull(*info_.box, placed.box.grown(scene_margin));
    if (info_.has_game_blocks) info_.blocks_in_use = ids_in_palettes();
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool /*with_light*/) const override {
    auto chunk = std::make_shared<Chunk>();
    const std::vector<PaletteEntry> cells = compose(position, chunk->box);
    Buffer<BlockId> ids(cells.size());
    std::ranges::transform(cells, ids.begin(), &PaletteEntry::id);
    chunk->set_ids(ids);
    return chunk;
  }

  uint64_t fingerprint(ChunkPos /*position*/) const override { return hash_; }

  bool count_names(ChunkPos position, std::map<std::string, uint64_t>& counts) const override {
    if (file_->unknown_names.empty()) return false;
    Box box;
    std::map<std::pair<BlockId, uint16_t>, uint64_t> uses;
    for (const PaletteEntry cell : compose(position, box)) {
      if (cell.id != air) ++uses[{cell.id, cell.unknown_name}];
    }
    for (const auto& [entry, count] : uses) {
      const auto [id, unknown] = entry;
      counts[unknown != 0 ? file_->unknown_names[unknown - 1] : info_.blocks.get(id).name] += count;
    }
    return true;
  }

  std::vector<SceneObject> objects(int /*frame*/) const override {
    return file_->shows_objects ? file_->objects : std::vector<SceneObject>();
  }

  std::unique_ptr<World> open_model(size_t model) const override {
    const SceneObject alone{.model = model};
    if (!info_.blocks.art()) {
      // Meshing takes time for each entry of the table, and a scene may have as many colours as objects.
      auto world = std::make_unique<VolumeWorld>(file_, std::span(&alone, 1), BlockTable(), hash_, place_);
      world->take_own_blocks(info_.blocks);
      return world;
    }
    BlockTable blocks = info_.blocks;
    const auto object = std::ranges::find(file_->objects, std::optional(model), &SceneObject::model);
    if (file_->decorator && object != file_->objects.end())
      move_cell_variants(inverse(on_cells(object->transform)), blocks);
    return std::make_unique<VolumeWorld>(file_, std::span(&alone, 1), std::move(blocks), hash_, place_);
  }

 private:
  Error past_limit(uint64_t limit, std::string_view things) const {
    return {place_, fmt::format("holds more than the limit of {} {}", with_commas(limit), things),
            "check that the file is not damaged, or save the model in several parts"};
  }

  void place_volumes(std::span<const SceneObject> objects) {
    uint64_t cells = 0;
    for (const SceneObject& object : objects) {
      for (const Volume& array : file_->models.at(object.model.value_or(0))) {
        if (volume(array.size) == 0) continue;
        if ((cells += volume(array.size)) > max_volume_cells) throw past_limit(max_volume_cells, "cells");
        if (volumes_.size() == max_volume_pieces) throw past_limit(max_volume_pieces, "pieces");
        const GridTransform to_world = on_cells(object.transform * array.transform);
        volumes_.push_back({&array, to_world, inverse(to_world), moved(box_at({}, array.size), to_world)});
      }
    }
  }

  /// Copies the entries that the cells use, and those of the fluids in them.
  void take_own_blocks(const BlockTable& all) {
    std::set<BlockId> ids;
    for (const ChunkPos chunk : info_.chunks) {
      Box box;
      BlockId last = air;
      for (const PaletteEntry cell : compose(chunk, box)) {
        if (cell.id != air && cell.id != last) ids.insert(last = cell.id);
      }
    }
    for (BlockId id : ids) {
      for (; id != air && all.find(id) != nullptr && info_.blocks.find(id) == nullptr;
           id = all.find(id)->waterlogged)
        info_.blocks.set(id, *all.find(id));
    }
  }

  std::vector<BlockId> ids_in_palettes() const {
    std::set<BlockId> ids;
    for (const PlacedVolume& placed : volumes_) {
      for (const PaletteEntry entry : *placed.volume->palette) ids.insert(entry.id);
    }
    ids.erase(air);
    return {ids.begin(), ids.end()};
  }

  /// The cells of `box`, which it sets to the part of the chunk that arrays reach.
  std::vector<PaletteEntry> compose(ChunkPos position, Box& box) const {
    const auto pieces = pieces_.of(position);
    for (const auto& piece : pieces) box = hull(box, intersection(piece.item->box, info_.box_of(position)));
    std::vector<PaletteEntry> cells(volume(box.size()));
    Box filled;
    const PlacedVolume* last = nullptr;
    for (const auto& piece : pieces) {
      const PlacedVolume& placed = *piece.item;
      if (std::exchange(last, &placed) == &placed) continue;  // Several of its filled boxes are here.
      const LayerMode mode = placed.volume->mode;
      if (mode == LayerMode::cover && intersection(filled, placed.box).empty()) {
        paste(placed, box, cells.data(), [](PaletteEntry& cell, PaletteEntry entry) { cell = entry; });
      } else {
        paste(placed, box, cells.data(),
              [mode](PaletteEntry& cell, PaletteEntry entry) { blend_cell(cell, entry, mode); });
      }
      filled = hull(filled, placed.box);
    }
    return cells;
  }

  template <class Put>
  void paste(const PlacedVolume& placed, const Box& box, PaletteEntry* cells, const Put& put) const {
    const Volume& array = *placed.volume;
    const Box part = moved(intersection(placed.box, box), placed.to_array);
    const auto index_of_cell = [&, size = box.size()](BlockPos in_array) {
      const auto [x, y, z] = placed.to_world(in_array) - box.min;
      return x + size.x * (z + size.z * y);
    };
    const ptrdiff_t step = index_of_cell({1, 0, 0}) - index_of_cell({0, 0, 0});
    std::array<uint16_t, cut_chunk_size.x> storage;
    const std::span<uint16_t> row(storage.data(), part.size().x);
    for (int64_t z = part.min.z; z <= part.max.z; ++z) {
      for (int64_t y = part.min.y; y <= part.max.y; ++y) {
        array.read(part.min.x + array.size.x * (y + array.size.y * z), row);
        put_row(row, *array.palette, cells + index_of_cell({part.min.x, y, z}), step, place_, put);
      }
    }
  }

  std::shared_ptr<const VolumeFile> file_;
  uint64_t hash_;
  std::string place_;
  std::vector<PlacedVolume> volumes_;
  ChunkPieces<const PlacedVolume*> pieces_;
};

}  // namespace

std::unique_ptr<World> open_volumes(VolumeFile volumes, ByteSpan file, const std::string& place) {
  BlockTable blocks = std::move(volumes.blocks);
  const auto shared = std::make_shared<const VolumeFile>(std::move(volumes));
  auto world =
      std::make_unique<VolumeWorld>(shared, shared->objects, std::move(blocks), hash_bytes(file), place);
  for (const Warning& warning : shared->warnings) world->warn(warning);
  return world;
}

}  // namespace mesher
