#include "bake/reuse/reuse_keys.h"

#include <nlohmann/json.hpp>

#include "bake/grids/grid_maker.h"
#include "bake/workers.h"
#include "core/hash.h"
#include "image/texture_set.h"
#include "layout/layout_file.h"
#include "voxel/model.h"

namespace mesher {

KeyMaker::KeyMaker(const Scene& scene, const Manifest& manifest, bool /*released*/)
    : scene_(scene),
      layout_(manifest.layout),
      fingerprints_(scene.world().info().chunks.size()),
      column_keys_(fingerprints_.size()) {
  Layout layout = layout_;
  layout.description.clear();  // Blobs do not hold it.
  Hasher meshing;
  Hasher reading;
  meshing.add_text(manifest.program).add_text(json_line(layout_json(layout)));
  for (const auto& [flag, value] : manifest.flags) {
    // What some flags do shows in the padded grids and their blocks.
    const MeshFlag* const setting = find_mesh_flag(flag);
    const bool acts_on_grids = setting != nullptr && setting->effect == MeshFlag::Effect::grids;
    (acts_on_grids ? reading : meshing).add_text(flag).add_text(value);
  }
  if (const auto& art = scene.blocks().art()) {
    meshing.add_value(art->plain.hash);
    for (const BiomeColors& colors : art->biomes) meshing.add_value(colors);
  }
  meshing_key_ = meshing.value();

  const WorldInfo& info = scene.world().info();
  reading.add_text(info.format).add_value(info.chunk_size).add_value(info.origin);
  for (const BlockId id : scene.blocks().ids()) {
    reading.add_value(std::array{uint64_t{id}, hash_of(*scene.blocks().find(id))});
  }
  reading_key_ = reading.value();
}

uint64_t KeyMaker::sources_key(ChunkPos chunk) const {
  const WorldShape& shape = scene_.shape();
  const Box reach = reach_of(scene_, chunk);
  Hasher hasher;
  hasher.add_value(meshing_key_).add_value(reading_key_).add_value(reach);
  hasher.add_value(std::min(shape.bounds().max.y, reach.max.y));
  for (const Box& outside : shape.beside_or_below(reach)) hasher.add_value(outside);
  if (reach.max.y >= shape.bounds().max.y) {
    for (const size_t source : shape.lowest_chunks_in(reach)) hasher.add_value(column_key(source));
  } else {
    for (const size_t source : shape.chunks_in(reach)) hasher.add_value(fingerprint(source));
  }
  return std::max<uint64_t>(hasher.value(), 1);
}

uint64_t KeyMaker::cells_key(const Grid& padded, bool is_wide, std::span<const BlockId> ids) const {
  Hasher hasher;
  const size_t cells = padded.cell_count();
  hasher.add_value(meshing_key_).add_value(padded.box());
  hasher.add({padded.low.data(), cells}).add({padded.levels.data(), cells});
  for (const Bytes& plane : padded.light_colors) {
    if (!plane.empty()) hasher.add({plane.data(), cells});
  }
  // A plane of zeros may be there or not, for the sake of chunks far away.
  if (is_wide) hasher.add({padded.high.data(), cells});
  for (const Box& wall : padded.walls) hasher.add_value(wall);
  for (const auto& map : padded.biomes) {
    hasher.add_value(map->box).add(
        {reinterpret_cast<const uint8_t*>(map->numbers.data()), 2 * map->numbers.size()});
  }
  for (const BlockId id : ids) hasher.add_value(stored_traits_key(id));
  return std::max<uint64_t>(hasher.value(), 1);
}

uint64_t KeyMaker::world_key() const {
  std::vector<uint64_t> fingerprints(fingerprints_.size());
  run_jobs(fingerprints.size(), [&](size_t /*worker*/, size_t source) {
    try {
      fingerprints[source] = fingerprint(source);
    } catch (const Error&) {
      return;  // The damage is for the shard that reads this chunk to report.
    }
  });
  Hasher hasher;
  hasher.add_value(meshing_key_).add_value(reading_key_);
  // No blob depends on a texture's pixels, but `merge` puts them together from all shards.
  if (const auto& art = scene_.blocks().art()) {
    for (const auto& [number, texture] : art->textures->all()) {
      hasher.add_value(number).add_value(texture.image.width).add(texture.image.rgba).add_text(texture.name);
      for (const TextureFrame& frame : texture.frames) hasher.add_value(frame);
    }
  }
  for (const uint64_t known : fingerprints) hasher.add_value(known);
  return hasher.value();
}

uint64_t KeyMaker::fingerprint(size_t source) const {
  uint64_t known = fingerprints_[source].load(std::memory_order_relaxed);
  if (known == 0) {
    const ChunkPos chunk = scene_.world().info().chunks[source];
    known = Hasher().add_value(chunk).add_value(scene_.world().fingerprint(chunk)).value();
    fingerprints_[source].store(known, std::memory_order_relaxed);
  }
  return known;
}

/// Of an input chunk and all above it, which decide its sky light. Each is made from the one above, so a tall
/// world costs no more than a wide one.
uint64_t KeyMaker::column_key(size_t source) const {
  const std::vector<ChunkPos>& chunks = scene_.world().info().chunks;
  size_t above = source;
  uint64_t key = 0;
  for (; above < chunks.size() && chunks[above].x == chunks[source].x && chunks[above].z == chunks[source].z;
       ++above) {
    key = column_keys_[above].load(std::memory_order_relaxed);
    if (key != 0) break;
  }
  while (above-- > source) {
    key = Hasher().add_value(std::array{key, fingerprint(above)}).value();
    column_keys_[above].store(key, std::memory_order_relaxed);
  }
  return key;
}

/// A hash of a block without what this layout's blobs cannot show, so that a new colour, say, rebakes nothing
/// in a layout that stores none.
uint64_t KeyMaker::stored_traits_key(BlockId id) const {
  Block block = scene_.blocks().get(id);
  block.damping = 1;
  block.light_color = Block().light_color;
  std::erase_if(block.properties, [&](const auto& property) {
    return std::ranges::count(layout_.properties, property.first) == 0;
  });
  if (!uses(layout_, Source::emission)) block.emission = 0;
  if (!uses(layout_, Source::color_r, Source::color_a)) block.color = {};
  if (!uses(layout_, Source::texture) && !layout_.atlas) block.textures = {};
  if (!uses(layout_, Source::entity)) block.entity = 0;
  return hash_of(block);
}

}  // namespace mesher
