#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "voxel/block.h"
#include "world/objects.h"
#include "world/world.h"

// Schematics and editors' files are arrays of numbers with a palette, each in an order and on axes of its
// own. A reader says only how to fetch a row of its numbers, and where the array lies.

namespace mesher {

class Decorator;

constexpr uint64_t max_volume_file_bytes = uint64_t{256} << 20;  ///< As stored, and decompressed.
constexpr int max_volume_side = 65535;
constexpr uint64_t max_volume_cells = uint64_t{1} << 31;  ///< In all the arrays of a file, with their air.
constexpr size_t max_palette_size = 65536;

/// What one number of an array stands for.
struct PaletteEntry {
  BlockId id = air;
  /// For a block that the table lacks: 1 + the place of its name in `VolumeFile::unknown_names`.
  uint16_t unknown_name = 0;
};
using VolumePalette = std::vector<PaletteEntry>;

/// For an array whose numbers, all below `count`, are ids.
std::shared_ptr<const VolumePalette> palette_of_ids(size_t count);

/// Fills `out` with the numbers from the array's index `first` on. They lie in one row.
using RowReader = std::function<void(uint64_t first, std::span<uint16_t> out)>;

/// What an array does to those before it, where it is not air.
enum class LayerMode : uint8_t { cover, erase, paint };

struct Volume {
  /// In the array's own axes: its x changes fastest, and its z slowest.
  Extent size;
  /// Moves the array's points to those of its model.
  GridTransform transform;
  RowReader read;
  std::shared_ptr<const VolumePalette> palette;
  LayerMode mode = LayerMode::cover;
  /// Of a vast array that is mostly air: boxes of its cells outside which there is nothing else.
  std::optional<std::vector<Box>> filled;
};

/// The transform of an array whose own x, y and z run along these axes of the world.
GridTransform along_axes(int fastest, int middle, int slowest);

/// The size of an array, or an `Error` if a side is negative or past a limit.
Extent checked_size(int64_t x, int64_t y, int64_t z, const std::string& place);

/// All the arrays of one file.
struct VolumeFile {
  std::string format;
  BlockTable blocks;
  std::vector<std::vector<Volume>> models;
  /// Each places a model, and none has a parent. Where they overlap, the later one wins.
  std::vector<SceneObject> objects;
  bool shows_objects = false;  ///< Whether the file's user knows them as objects.

  std::vector<Warning> warnings;
  std::shared_ptr<Decorator> decorator;  ///< If single cells have looks of their own.

  // As in `WorldInfo`, but for the names.
  bool has_game_blocks = false;
  std::optional<BlockId> unknown_block;
  std::vector<std::string> unknown_names;
  std::optional<BlockPos> paste_offset;

  /// Adds a model, and an object that places it.
  void add(std::vector<Volume> model, std::string name = "", GridTransform transform = {});
};

/// The most pieces, summed over a file's arrays, into which the chunks cut them.
constexpr size_t max_volume_pieces = size_t{1} << 22;

/// The world of a file's arrays. `file` is its bytes, from which a rebake tells whether it has changed.
std::unique_ptr<World> open_volumes(VolumeFile volumes, ByteSpan file, const std::string& place);

}  // namespace mesher
