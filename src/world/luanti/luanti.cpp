#include "world/readers.h"

#include <fmt/format.h>
#include <tbb/combinable.h>
#include <tbb/parallel_for_each.h>

#include <mutex>

#include "core/hash.h"
#include "core/text.h"
#include "core/text_file.h"
#include "world/database.h"
#include "world/luanti/map_block.h"
#include "world/opened_world.h"

namespace mesher {
namespace luanti {
namespace {

using NodeNames = std::set<std::string, std::less<>>;

constexpr int64_t block_reach = 2048;  ///< Positions of blocks have 12 bits.

/// The three numbers of a block's position, in either form of the table.
std::string position_columns(const Database& database) {
  const std::set<std::string, std::less<>> columns = columns_of(database, "blocks");
  if (columns.contains("data") && columns.contains("x") && columns.contains("y") && columns.contains("z"))
    return "x, y, z";
  if (columns.contains("data") && columns.contains("pos")) {
    return "((pos + 0x800800800) & 0xfff) - 0x800, ((pos + 0x800800800) >> 12 & 0xfff) - 0x800, ((pos + "
           "0x800800800) >> 24) - 0x800";
  }
  throw Error(database.place(),
              "a SQLite database, but not a map of Luanti: it has no table blocks(pos, data) or blocks(x, y, "
              "z, data)",
              "name the world's folder, or its map.sqlite");
}

class LuantiWorld final : public OpenedWorld {
 public:
  LuantiWorld(const Path& map, const OpenOptions& options)
      : database_(map, max_map_block_bytes),
        columns_(position_columns(database_)),
        row_query_(database_, "SELECT data FROM blocks WHERE rowid = ?"),
        ids_(survey(), options.blocks, info_.blocks, database_.place()) {
    info_.format = "luanti";
    info_.chunk_size = map_block_size;
    info_.has_own_chunks = false;  // Blobs of 16x16x16 cells would be mostly header.
    info_.has_light = true;
    if (info_.chunks.empty())
      warn({database_.place() + ": the map holds no blocks", "play in the world, so that it is generated"});
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool with_light) const override {
    auto chunk = std::make_shared<Chunk>();
    chunk->box = info_.box_of(position);
    MapBlock(fetch(position), place_of(position)).decode(ids_, with_light, *chunk);
    return chunk;
  }

  uint64_t fingerprint(ChunkPos position) const override { return hash_bytes(fetch(position)); }

 private:
  std::string place_of(ChunkPos position) const {
    return fmt::format("{}: block {},{},{}", database_.place(), position.x, position.y, -1 - position.z);
  }

  ChunkPos position_in(const Query& row) const {
    ChunkPos position;
    for (int axis = 0; axis < 3; ++axis) {
      position[axis] = row.integer(axis).value_or(block_reach);
      if (position[axis] >= -block_reach && position[axis] < block_reach) continue;
      throw Error(database_.place(), "a block lies beyond the limits of a map",
                  "restore the world from a backup");
    }
    return {position.x, position.y, -1 - position.z};
  }

  /// Lists the blocks, and returns the names of all their nodes. Each block has a list of its own, so this
  /// decompresses them all, a batch at a time.
  NodeNames survey() {
    constexpr size_t batch_bytes = 1 << 20;
    std::vector<std::pair<ChunkPos, int64_t>> rows;
    tbb::combinable<NodeNames> names;
    Query query(database_, fmt::format("SELECT {}, rowid, data FROM blocks NOT INDEXED", columns_));
    for (bool has_more = true; has_more;) {
      std::vector<Bytes> batch;
      for (size_t bytes = 0; bytes < batch_bytes && (has_more = query.next());
           bytes += batch.back().size() + 64) {
        rows.emplace_back(position_in(query), query.integer(3).value_or(0));
        check_chunk_count(rows.size(), database_.place());
        append(batch.emplace_back(), query.bytes(4));
      }
      tbb::parallel_for_each(batch, [&](const Bytes& stored) { add_names(stored, names.local()); });
    }
    list_chunks(std::move(rows));
    NodeNames all;
    names.combine_each([&](NodeNames& some) { all.merge(some); });
    return all;
  }

  static void add_names(ByteSpan stored, NodeNames& names) {
    try {
      const MapBlock block(stored, "");
      for (const auto& [number, name] : block.names()) {
        if (names.size() <= block_id_count) names.insert(name);
      }
    } catch (const Error&) {
      return;  // Reading the block meets the same error, where the command can name it or skip it.
    }
  }

  void list_chunks(std::vector<std::pair<ChunkPos, int64_t>> rows) {
    std::sort(rows.begin(), rows.end());
    for (const auto& [position, row_id] : rows) {
      if (!info_.chunks.empty() && info_.chunks.back() == position) {
        throw Error(place_of(position), "is stored twice", "restore the world from a backup");
      }
      info_.chunks.push_back(position);
      row_ids_.push_back(row_id);
    }
  }

  /// Copies the stored bytes, so that they are decompressed outside the lock.
  Bytes fetch(ChunkPos position) const {
    Bytes stored;
    const std::scoped_lock lock(mutex_);
    row_query_.restart(row_ids_[slot_of(info_, position)]);
    if (row_query_.next()) append(stored, row_query_.bytes(0));
    return stored;
  }

  Database database_;
  std::string columns_;
  std::vector<int64_t> row_ids_;  ///< In the order of `info_.chunks`.
  mutable std::mutex mutex_;      ///< Guards `row_query_`.
  mutable Query row_query_;
  NodeIds ids_;
};

/// Refuses a world whose world.mt puts the map elsewhere. A map.sqlite may remain from before that.
void check_backend(const Path& folder) {
  if (!is_regular(folder / "world.mt")) return;
  const Bytes settings = read_file(folder / "world.mt", max_text_file_bytes);
  for (const std::string_view line : split(chars_of(settings), '\n')) {
    const std::vector<std::string_view> sides = split(line, '=');
    if (sides.size() != 2 || trim(sides[0]) != "backend" || trim(sides[1]) == "sqlite3") continue;
    throw Error(folder.string(),
                fmt::format("this world of Luanti keeps its map in {}", in_quotes(trim(sides[1]))),
                "move the map to SQLite: run the server once with --migrate sqlite3");
  }
}

}  // namespace
}  // namespace luanti

bool is_luanti(const Path& path) {
  if (is_folder(path)) return is_regular(path / "world.mt") || is_regular(path / "map.sqlite");
  if (path.filename() == "world.mt") return true;
  if (chars_of(read_start(path, sqlite_magic.size())) != sqlite_magic) return false;
  // The first page holds the statements that made the tables.
  const std::string start = to_lower(chars_of(read_start(path, 4096)));
  return path.filename() == "map.sqlite" || (start.find("tableblocksblocks") != std::string::npos &&
                                             start.find("tablechunks") == std::string::npos);
}

std::unique_ptr<World> open_luanti(const Path& path, const OpenOptions& options) {
  if (!is_folder(path) && path.filename() != "world.mt")
    return std::make_unique<luanti::LuantiWorld>(path, options);
  const Path folder = is_folder(path) ? path : path.parent_path();
  luanti::check_backend(folder);
  if (!is_regular(folder / "map.sqlite")) {
    throw Error(path.string(), "this world of Luanti has no map.sqlite",
                "play in the world, so that it is generated");
  }
  return std::make_unique<luanti::LuantiWorld>(folder / "map.sqlite", options);
}

}  // namespace mesher
