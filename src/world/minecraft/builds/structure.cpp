// What the game's structure block saves: a list of positions, each with an entry of a palette.

#include <fmt/format.h>

#include "world/minecraft/builds/build_file.h"
#include "world/volumes/run_list.h"

namespace mesher::minecraft {
namespace {

/// Shipwrecks have several palettes, of which the game picks one at random. This takes the first.
std::shared_ptr<VolumePalette> structure_palette(const Members& root, BuildFile& file) {
  if (root.has("palette")) return file.read_palette(root.at("palette"));
  std::shared_ptr<VolumePalette> first;
  NbtReader palettes = root.at("palettes");
  palettes.each_item(max_palette_size, [&] {
    if (!first) first = file.read_palette(palettes);
  });
  return first ? first : std::make_shared<VolumePalette>();
}

struct ListedBlock {
  std::array<int32_t, 3> zyx;  ///< In this order, it sorts as the cells do.
  uint16_t state;

  BlockPos position() const { return {zyx[2], zyx[1], zyx[0]}; }
};

ListedBlock read_listed_block(NbtReader& nbt, size_t states) {
  std::optional<BlockPos> position;
  int64_t state = -1;
  nbt.each_member([&](std::string_view key) {
    if (key == "pos") position = read_position(nbt);
    if (key == "state") state = nbt.integer();
  });
  if (!position) throw damage(nbt.place(), "a block has no position");
  if (state < 0 || state >= static_cast<int64_t>(states)) {
    throw damage(nbt.place(), fmt::format("a block uses entry {} of a palette of {}", state, states));
  }
  ListedBlock block = {.state = static_cast<uint16_t>(state)};
  for (int axis = 0; axis < 3; ++axis)
    block.zyx[2 - axis] = static_cast<int32_t>(std::clamp<int64_t>((*position)[axis], INT32_MIN, INT32_MAX));
  return block;
}

/// The array of the cells from `corner` on, where those that are not listed have the number `unlisted`.
RowReader reader_of_list(std::vector<ListedBlock> blocks, BlockPos corner, Extent size, uint16_t unlisted) {
  std::ranges::stable_sort(blocks, {}, &ListedBlock::zyx);
  RunList runs;
  for (size_t i = 0; i < blocks.size(); ++i) {
    if (i + 1 < blocks.size() && blocks[i + 1].zyx == blocks[i].zyx) continue;  // The later one wins.
    const BlockPos at = blocks[i].position() - corner;
    runs.append(unlisted, at.x + size.x * (at.y + size.y * at.z) - runs.size());
    runs.append(blocks[i].state);
  }
  runs.append(unlisted, volume(size) - runs.size());
  return std::move(runs).reader();
}

}  // namespace

void read_structure(const Members& root, BuildFile& file) {
  file.volumes().format = "structure";
  const BlockPos sides = read_position(root.at("size"));
  Box bounds = box_at({}, checked_size(sides.x, sides.y, sides.z, file.place()));
  file.read_version(root, "DataVersion");
  // The game's 1.10 wrote these keys, and no DataVersion.
  if (root.has("version") && root.has("author")) file.guess().expect_old();
  const auto palette = structure_palette(root, file);
  const size_t states = palette->size();
  if (states == max_palette_size)
    throw damage(file.place(), "its palette is past the limit of 65,535 entries");
  palette->emplace_back();  // For the cells that are not listed.

  std::vector<ListedBlock> blocks;
  NbtReader list = root.at("blocks");
  list.each_item(max_volume_cells, [&] { blocks.push_back(read_listed_block(list, states)); });

  // The game places a block wherever it says it lies, also outside the stated size.
  for (const ListedBlock& block : blocks) bounds = hull(bounds, {block.position(), block.position()});
  if (bounds.empty()) return;
  if (bounds.min != BlockPos{}) file.volumes().paste_offset = bounds.min;
  const BlockPos reach = bounds.max - bounds.min;
  const Extent size = checked_size(reach.x + 1, reach.y + 1, reach.z + 1, file.place());
  const RowReader read = reader_of_list(std::move(blocks), bounds.min, size, states);
  file.volumes().add({with_whole_states({size, {}, read, palette}, file)});
}

}  // namespace mesher::minecraft
