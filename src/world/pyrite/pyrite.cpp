#include "world/pyrite/pyrite.h"

#include <fmt/format.h>

#include <mutex>
#include <set>

#include "core/decompress.h"
#include "core/hash.h"
#include "world/block_overrides.h"
#include "world/database.h"
#include "world/opened_world.h"

namespace mesher {
namespace {

constexpr Extent pyrite_chunk_size{48, 48, 48};

/// The colours are model-chosen: the engine has textures instead.
BlockTable pyrite_blocks() {
  std::array<Block, 15> blocks = {{
      {.name = "sand", .color = {222, 206, 150, 255}},
      {.name = "grass", .color = {104, 164, 72, 255}},
      {.name = "dirt", .color = {134, 98, 66, 255}},
      {.name = "stone", .color = {132, 134, 138, 255}},
      {.name = "snow", .color = {240, 246, 250, 255}},
      {.name = "leaves", .pass = Pass::cutout, .damping = 2, .color = {58, 124, 54, 255}},
      {.name = "wood", .color = {106, 78, 48, 255}},
      {.name = "gravel", .color = {148, 140, 132, 255}},
      {.name = "planks", .color = {186, 148, 94, 255}},
      {.name = "cobblestone", .color = {110, 110, 114, 255}},
      {.name = "water", .pass = Pass::translucent, .fluid = true, .damping = 2, .color = {52, 116, 200, 170}},
      {.name = "glowstone", .emission = 14, .color = {255, 214, 128, 255}},
      {.name = "glass", .pass = Pass::cutout, .color = {204, 232, 240, 110}},
      {.name = "cactus", .color = {76, 140, 62, 255}},
      {.name = "stone_bricks", .color = {150, 150, 146, 255}},
  }};
  BlockTable table;
  BlockId id = air;
  for (Block& block : blocks) {
    block.textures.fill(++id);
    table.set(id, std::move(block));
  }
  return table;
}

/// Remembers the stored bytes of uniform planes. Most rows of a save are the same few of them.
class UniformPlanes {
 public:
  std::optional<uint8_t> find(ByteSpan stored) const {
    if (stored.size() > max_stored_bytes) return std::nullopt;
    const std::scoped_lock lock(mutex_);
    const auto found = fills_.find(chars_of(stored));
    return found == fills_.end() ? std::nullopt : std::optional(found->second);
  }

  void remember(ByteSpan stored, uint8_t fill) {
    const std::scoped_lock lock(mutex_);
    if (stored.size() <= max_stored_bytes && fills_.size() < max_planes) {
      fills_.emplace(chars_of(stored), fill);
    }
  }

 private:
  static constexpr size_t max_stored_bytes = 1024;
  static constexpr size_t max_planes = 1024;

  mutable std::mutex mutex_;
  std::map<std::string, uint8_t, std::less<>> fills_;
};

/// The expression for a chunk's light: older saves lack the column.
std::string pyrite_light_column(const Database& database) {
  const std::set<std::string, std::less<>> columns = columns_of(database, "chunks");
  if (!std::ranges::all_of(std::array{"x", "y", "z", "data"},
                           [&](auto name) { return columns.contains(name); })) {
    throw Error(database.place(),
                "a SQLite database, but not a Pyrite save: it has no table chunks(x, y, z, data)",
                "for another engine, dump the chunks to a folder with a world.json");
  }
  return columns.contains("lightmap") ? "lightmap" : "NULL";
}

class PyriteSave final : public OpenedWorld {
 public:
  PyriteSave(const Path& path, const OpenOptions& options)
      : database_(path),
        light_column_(pyrite_light_column(database_)),
        row_query_(database_, fmt::format("SELECT data, {} FROM chunks WHERE rowid = ?", light_column_)) {
    info_.format = "pyrite";
    info_.chunk_size = pyrite_chunk_size;
    info_.blocks = pyrite_blocks();
    apply_block_overrides(options.blocks, info_.blocks);
    list_chunks();
    check_against_key();
    if (info_.chunks.empty()) {
      warn({database_.place() + ": the save holds no chunks",
            "if it was copied from a running game, copy its -wal file too"});
    }
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool with_light) const override {
    const Row row = fetch(position);
    auto chunk = std::make_shared<Chunk>();
    chunk->box = info_.box_of(position);
    chunk->low = inflate(row.data, position, "data");
    if (with_light && !row.lightmap.empty()) chunk->levels = inflate(row.lightmap, position, "lightmap");
    return chunk;
  }

  uint64_t fingerprint(ChunkPos position) const override {
    const Row row = fetch(position);
    return Hasher().add(row.data).add(row.lightmap).value();
  }

 private:
  struct Row {
    Bytes data, lightmap;
  };

  std::string place_of(ChunkPos position) const {
    return database_.place() + ": chunk " + to_string(position);
  }

  /// The chunk of a row that starts with x, y and z.
  ChunkPos position_in(const Query& query) const {
    ChunkPos position;
    for (int axis = 0; axis < 3; ++axis) {
      const std::optional<int64_t> index = query.integer(axis);
      if (!index) throw damaged("a chunk's coordinates are not whole numbers");
      position[axis] = *index;
    }
    return position;
  }

  Error damaged(const std::string& cause) const {
    return {database_.place(), cause, "the save is damaged; restore it from a backup"};
  }

  void list_chunks() {
    std::vector<std::pair<ChunkPos, int64_t>> rows;
    info_.has_light = true;
    Query query(database_,
                fmt::format("SELECT x, y, z, rowid, length({}) FROM chunks NOT INDEXED", light_column_));
    while (query.next()) {
      rows.emplace_back(position_in(query), query.integer(3).value_or(0));
      check_chunk_count(rows.size(), database_.place());
      info_.has_light = info_.has_light && query.integer(4) > 0;
    }
    std::sort(rows.begin(), rows.end());
    for (const auto& [position, row_id] : rows) {
      check_chunk_place(position, pyrite_chunk_size, place_of(position));
      if (!info_.chunks.empty() && info_.chunks.back() == position) {
        throw damaged("two rows hold chunk " + to_string(position));
      }
      info_.chunks.push_back(position);
      row_ids_.push_back(row_id);
    }
  }

  /// SQLite has no checksums, but the table's key is a second copy of all coordinates.
  void check_against_key() const {
    size_t count = 0;
    bool agrees = true;
    for (Query query(database_, "SELECT x, y, z FROM chunks"); agrees && query.next();) {
      agrees = ++count <= info_.chunks.size() &&
               std::binary_search(info_.chunks.begin(), info_.chunks.end(), position_in(query));
    }
    if (!agrees || count != info_.chunks.size()) {
      throw damaged("the table of chunks disagrees with its index");
    }
  }

  /// Copies the stored bytes, so that they are inflated outside the lock.
  Row fetch(ChunkPos position) const {
    Row row;
    const std::scoped_lock lock(mutex_);
    row_query_.restart(row_ids_[slot_of(info_, position)]);
    try {
      if (!row_query_.next()) return row;
    } catch (const ChangedInput&) {
      throw;
    } catch (const Error& error) {
      throw error.within("chunk " + to_string(position));
    }
    append(row.data, row_query_.bytes(0));
    append(row.lightmap, row_query_.bytes(1));
    return row;
  }

  Plane inflate(ByteSpan stored, ChunkPos position, std::string_view column) const {
    if (const std::optional<uint8_t> fill = uniform_.find(stored)) return {.fill = *fill};
    const std::string place = fmt::format("{}: {}", place_of(position), column);
    Bytes cells(volume(pyrite_chunk_size));
    const std::optional<size_t> size = decompress_into(Compression::zlib, stored, cells, place);
    if (size != cells.size()) {
      throw Error(place,
                  fmt::format("{} bytes, but 48x48x48 cells need {}",
                              size ? with_commas(*size) : "more than " + with_commas(cells.size()),
                              with_commas(cells.size())),
                  "the save is damaged, or comes from a build of Pyrite with another chunk size");
    }
    Plane plane = make_plane(std::move(cells));
    if (plane.is_uniform()) uniform_.remember(stored, plane.fill);
    return plane;
  }

  Database database_;
  std::string light_column_;
  std::vector<int64_t> row_ids_;  ///< In the order of `info_.chunks`.
  mutable std::mutex mutex_;      ///< Guards `row_query_`.
  mutable Query row_query_;
  mutable UniformPlanes uniform_;
};

}  // namespace

std::unique_ptr<World> open_pyrite(const Path& path, const OpenOptions& options) {
  return std::make_unique<PyriteSave>(path, options);
}

}  // namespace mesher
