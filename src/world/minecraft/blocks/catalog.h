#pragma once

#include <functional>
#include <map>
#include <optional>
#include <unordered_map>

#include "core/files.h"
#include "world/minecraft/blocks/block_data.h"

namespace mesher {
struct Packs;
}

namespace mesher::minecraft {

/// Gives each block state its id. The built-in states come first, then the one id of all unknown blocks,
/// then the blocks that packs describe, then those of `--blocks`. Nothing that is read from a save changes an
/// id.
class Catalog {
 public:
  /// Fills `table` with what each id stands for. `overrides` is the file of `--blocks`.
  Catalog(const std::optional<Path>& overrides, BlockTable& table, const Packs* packs = nullptr);

  /// Of the built-in states alone. It fills no table until `add_built_in` is called.
  Catalog();

  /// Sets the entries of the unknown block, of water and of the `wanted` built-in states: all, if that is
  /// empty.
  void add_built_in(BlockTable& table, const std::function<bool(BlockId)>& wanted) const;

  BlockId unknown() const { return static_cast<BlockId>(data_.id_count); }

  /// The id of a palette's entry.
  BlockId id_of(std::string_view name, Properties properties) const;

  /// The same for a palette of that DataVersion, in which the name may have meant another block.
  BlockId id_in_version(std::string_view name, Properties properties, int64_t version) const;

  /// Whether the built-in table has the name, and each of the keys.
  bool is_built_in(std::string_view name, Properties properties) const;

  /// The ids of the blocks of chunks from before 1.13, by `id << 4 | data`.
  std::span<const BlockId> numbered() const { return numbered_; }

  /// Before 1.13, each half of a door or a tall plant stored a part of what both are. Gives that to both.
  void join_halves(BlockId& lower, BlockId& upper) const;

 private:
  /// One of the ids of a name that `--blocks` describes.
  struct Described {
    std::string state;
    BlockId id;
  };

  BlockId id_of(const Kind& kind, Properties properties) const;
  const Kind& kind_of(BlockId id) const;
  void add_described(const std::optional<Path>& overrides, const Packs* packs, BlockTable& table);
  void add_of_packs(const Packs& packs, BlockTable& table) const;
  void check_names(const Path& overrides, const BlockTable& table) const;
  void add_numbered();

  const BlockData& data_;
  std::unordered_map<std::string_view, const Kind*> kinds_;
  std::map<std::string, std::vector<Described>, std::less<>> described_;
  std::vector<BlockId> numbered_;
};

}  // namespace mesher::minecraft
