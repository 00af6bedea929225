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
  uint32_t cell;
  uint16_t state;
};

ListedBlock read_listed_block(NbtReader& nbt, Extent size, size_t states) {
  BlockPos position{-1, -1, -1};
  int64_t state = -1;
  nbt.each_member([&](std::string_view key) {
    if (key == "pos") position = read_position(nbt);
    if (key == "state") state = nbt.integer();
  });
  if (!box_at({}, size).contains(position)) {
    throw damage(nbt.place(),
                 fmt::format("a block lies at {}, outside the structure's size", to_string(position)));
  }
  if (state < 0 || state >= static_cast<int64_t>(states)) {
    throw damage(nbt.place(), fmt::format("a block uses entry {} of a palette of {}", state, states));
  }
  return {static_cast<uint32_t>(position.x + size.x * (position.y + size.y * position.z)),
          static_cast<uint16_t>(state)};
}

}  // namespace

void read_structure(const Members& root, BuildFile& file) {
  file.volumes().format = "structure";
  const BlockPos sides = read_position(root.at("size"));
  const Extent size = checked_size(sides.x, sides.y, sides.z, file.place());
  const auto palette = structure_palette(root, file);
  const size_t states = palette->size();
  if (states == max_palette_size)
    throw damage(file.place(), "its palette is past the limit of 65,535 entries");
  palette->emplace_back();  // For the cells that are not listed.

  std::vector<ListedBlock> blocks;
  NbtReader list = root.at("blocks");
  list.each_item(max_volume_cells, [&] { blocks.push_back(read_listed_block(list, size, states)); });
  std::ranges::stable_sort(blocks, {}, &ListedBlock::cell);
  RunList runs;
  for (size_t i = 0; i < blocks.size(); ++i) {
    if (i + 1 < blocks.size() && blocks[i + 1].cell == blocks[i].cell) continue;  // The later one wins.
    runs.append(states, blocks[i].cell - runs.size());
    runs.append(blocks[i].state);
  }
  runs.append(states, volume(size) - runs.size());
  file.volumes().add({{size, {}, std::move(runs).reader(), palette}});
}

}  // namespace mesher::minecraft
