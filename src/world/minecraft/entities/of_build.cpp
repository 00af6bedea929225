#include "world/minecraft/entities/of_build.h"

#include "world/minecraft/entities/decorations.h"
#include "world/minecraft/entities/left_out.h"

namespace mesher::minecraft {
namespace {

/// The DataVersion from which block entities no longer tell blocks apart, and banners count their dyes up.
constexpr int64_t version_with_flat_entities = 1475;

/// Gives some cells of an array other ids, by their index.
void replace_cells(Volume& array, const std::map<uint64_t, BlockId>& ids) {
  auto palette = std::make_shared<VolumePalette>(*array.palette);
  std::map<BlockId, uint16_t> numbers;
  std::vector<CellChange> changes;
  for (const auto& [index, id] : ids) {
    if (!numbers.contains(id) && palette->size() == max_palette_size) continue;
    const auto [number, is_new] = numbers.try_emplace(id, palette->size());
    if (is_new) palette->push_back({id});
    changes.push_back({static_cast<uint32_t>(index), number->second});
  }
  change_cells(array, palette, std::move(changes));
}

class BuildEntities {
 public:
  BuildEntities(BuildFile& file, bool is_old) : file_(file), is_old_(is_old) {}

  /// `holder` is the compound with the lists of `object`, under the keys of any format.
  void read(const Members& holder, const SceneObject& object) {
    for (const std::string_view key : {"BlockEntities", "TileEntities", "blocks"}) {
      if (holder.has(key)) place(read_block_entities(holder.at(key), is_old_), object);
    }
  }

  void count(const Members& holder) {
    for (const std::string_view key : {"Entities", "entities"}) {
      if (holder.has(key)) left_out_.add_entities(holder.at(key), LeftOut::Counts::all_that_show);
    }
  }

  void finish() {
    file_.volumes().decorator = decorations_;
    if (const auto warning = left_out_.warning(file_.place())) file_.volumes().warnings.push_back(*warning);
  }

 private:
  void place(const std::vector<BlockEntity>& entities, const SceneObject& object) {
    VolumeFile& volumes = file_.volumes();
    Volume& array = volumes.models[object.model.value_or(0)].front();
    const GridTransform to_array = inverse(on_cells(array.transform));
    std::map<uint64_t, BlockId> upgraded;
    // A structure with blocks below its own origin has been moved.
    const BlockPos corner =
        volumes.format == "structure" ? volumes.paste_offset.value_or(BlockPos()) : BlockPos();
    for (const BlockEntity& entity : entities) {
      const BlockPos in_model = entity.cell - corner;
      const BlockPos cell = to_array(in_model);
      if (!box_at({}, array.size).contains(cell)) continue;
      const uint64_t index = cell.x + array.size.x * (cell.y + array.size.y * cell.z);
      uint16_t number = 0;
      array.read(index, {&number, 1});
      if (number >= array.palette->size()) continue;  // Reading its chunk reports that.
      const BlockId stored = (*array.palette)[number].id;
      const BlockId id = upgraded_block(stored, entity, file_.catalog(), volumes.blocks);
      if (id == air) continue;
      if (id != stored) upgraded[index] = id;
      decorations_->add(*volumes.blocks.find(id), on_cells(object.transform)(in_model), entity.decoration);
      left_out_.add_skin(*volumes.blocks.find(id), entity);
    }
    if (!upgraded.empty()) replace_cells(array, upgraded);
  }

  BuildFile& file_;
  bool is_old_;
  std::shared_ptr<Decorations> decorations_ = std::make_shared<Decorations>();
  LeftOut left_out_;
};

}  // namespace

void read_build_entities(const Members& root, BuildFile& file) {
  const VolumeFile& volumes = file.volumes();
  BuildEntities entities(file, volumes.format == "schematic" || file.version() < version_with_flat_entities);
  if (volumes.format == "litematic") {
    const Members regions(root.at("Regions"));
    for (const SceneObject& object : volumes.objects) {
      const Members region(regions.at(object.name));
      entities.read(region, object);
      entities.count(region);
    }
  } else {
    for (const SceneObject& object : volumes.objects)
      entities.read(root.has("Blocks", Tag::compound) ? Members(root.at("Blocks")) : root, object);
    entities.count(root);
  }
  entities.finish();
}

}  // namespace mesher::minecraft
