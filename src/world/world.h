#pragma once

// Any input, as chunks of block ids with a table of the blocks. `open_world` picks a reader from the list in
// formats.h, and has src/model give the blocks their textures and models. Each family of readers has a
// folder. A reader derives from `OpenedWorld`, or, if its format is one small file, fills the arrays of
// volumes/volume.h.

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <functional>
#include "core/files.h"
#include "voxel/chunk.h"
#include "world/objects.h"

namespace mesher {

class DamageLog;
struct Packs;

/// What a reader knows of an input once it is open.
struct WorldInfo {
  std::string format;  ///< The name of one of `formats()`.
  BlockTable blocks;
  std::optional<BlockId> unknown_block;  ///< The id of all blocks that the table lacks, if they share one.

  /// Chunk `c` covers `chunk_box(c, chunk_size)`, moved by `origin`.
  Extent chunk_size;
  BlockPos origin;
  bool has_own_chunks = true;    ///< False where the reader cut an array or a scene into chunks.
  bool has_columns = false;      ///< Whether a chunk is as high as the world, however high that is.
  std::vector<ChunkPos> chunks;  ///< Sorted, each once, all within `max_coordinate`.

  /// The world's cells, for an array, a scene or an image. Without it, the world is every column that holds
  /// a chunk, from the input's lowest chunk to its highest.
  std::optional<Box> box;

  bool has_light = false;    ///< Whether every chunk can give stored light.
  bool trusts_light = true;  ///< False where stored light is often stale, so `--light auto` computes it.
  bool has_sky = true;       ///< The default of `--sky`.

  int64_t frame_count = 1;                     ///< Of an animation, up to its last keyframe.
  std::map<BlockId, BlockMaterial> materials;  ///< Of the blocks that are not simply matt.
  /// The ids that may occur, where the reader lists them. Models are loaded for these
  /// alone.
  std::optional<std::vector<BlockId>> blocks_in_use;
  /// Where a schematic's lowest corner goes when it is pasted, from the one who pastes. It is only reported.
  std::optional<BlockPos> paste_offset;
  /// Whether `blocks` is the table of the game that resource packs are made for. See `DressOptions`.
  bool has_game_blocks = false;

  Box box_of(ChunkPos chunk) const {
    const Box cells = chunk_box(chunk, chunk_size);
    return {cells.min + origin, cells.max + origin};
  }
};

/// An input, read lazily. All methods may be called from several threads at once.
class World {
 public:
  virtual ~World() = default;

  virtual const WorldInfo& info() const = 0;

  /// Decodes one of `info().chunks`. Damage is an `Error` that names the file and the chunk.
  virtual std::shared_ptr<const Chunk> read(ChunkPos chunk, bool with_light) const = 0;

  /// A hash that changes whenever `read` would give other cells, light or biomes. It is far cheaper than
  /// `read` where it can be: a hash of the stored bytes, without times or paths.
  virtual uint64_t fingerprint(ChunkPos chunk) const = 0;

  /// Counts the cells of a chunk by block name, where one id stands for several names. Returns false where
  /// the block table tells all, which is the default.
  virtual bool count_names(ChunkPos /*chunk*/, std::map<std::string, uint64_t>& /*counts*/) const {
    return false;
  }

  /// The visible objects of a scene at one of its frames, or none for an input that has no objects. Every
  /// frame has the same objects, with other transforms and models. Together they hold the world's cells.
  virtual std::vector<SceneObject> objects(int /*frame*/) const { return {}; }

  /// The model of an object as a world of its own, with the same ids. This world must outlive it.
  virtual std::unique_ptr<World> open_model(size_t /*model*/) const { return nullptr; }

  /// What the user should know, such as unfinished chunks or unknown blocks. Ask after reading.
  virtual std::vector<Warning> warnings() const { return warnings_; }

  /// Adds to those while the world is being opened.
  void warn(Warning warning) { warnings_.push_back(std::move(warning)); }

  /// Where `read_chunk` lists the chunks that it leaves out. Null where damage is an error.
  const std::shared_ptr<DamageLog>& damage_log() const { return damage_log_; }
  bool skips_damaged() const { return damage_log_ != nullptr; }
  void skip_damaged();

 private:
  std::vector<Warning> warnings_;
  std::shared_ptr<DamageLog> damage_log_;
};

/// The flags that say how to read an input.
struct OpenOptions {
  std::optional<Path> blocks;            ///< `--blocks`: entries that override the input's table.
  std::optional<std::string> dimension;  ///< `--dimension`, for a save that has several.
  std::optional<int> frame;              ///< `--frame`, for MagicaVoxel.
  bool flat = false;                     ///< `--flat`: an image lies as a layer instead of standing upright.
  /// Only these columns will be read, so a reader may leave chunks far from them unlisted.
  std::optional<Box> interest;
  bool unfinished = false;                    ///< `--unfinished`, for such a save.
  bool skip_damaged = false;                  ///< `--skip-damaged`. See "world/damage_log.h".
  std::vector<Path> packs;                    ///< `--pack`: resource packs, of which the later win.
  std::shared_ptr<const Packs> opened_packs;  ///< The same for the readers. `open_world` sets it.
  std::optional<std::string> array;           ///< `--array`, for a NumPy archive.
  /// Whether a model's gaps must survive rounding to 1/512 of a block. A recipe sets it, unless it is set.
  std::optional<bool> widens_thin_gaps;
};

/// Opens any input, told by its content. One chunk file of a folder opens as a world of that chunk alone.
std::unique_ptr<World> open_world(const Path& path, const OpenOptions& options = {});

/// Changes the table of a world that `open_world` gave, before anything reads it.
void edit_blocks(World& world, const std::function<void(BlockTable&)>& edit);

/// Whether `path` looks like something that `open_world` takes. It may still be damaged.
bool is_world(const Path& path);

}  // namespace mesher
