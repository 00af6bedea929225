#pragma once

#include <functional>

#include "voxel/coordinates.h"
#include "world/minecraft/column/cells.h"

namespace mesher::minecraft {

/// Before 1.13, the game worked out as it drew how fences, walls, panes and stairs join their neighbours, and
/// whether grass lies under snow. This gives such blocks the states that later versions store.
class Joiner {
 public:
  /// Both must outlive it.
  Joiner(const Catalog& catalog, const BlockTable& blocks);

  /// Whether blocks of this name, without its namespace, can be changed by their neighbours.
  static bool joins(std::string_view name) { return role_of(name) != Role::none; }

  /// The block at a place.
  using Neighbour = std::function<BlockId(LocalPos)>;
  /// Joins the blocks of an array, which lie as `cell_index` has them. `outside` gives those around it.
  void join(std::span<BlockId> ids, Extent size, const Neighbour& outside) const;

  bool may_change(BlockId id) const { return roles_[id] != Role::none; }
  /// Joins one block that `may_change`. `neighbour` counts from it.
  BlockId joined(BlockId id, const Neighbour& neighbour) const;

 private:
  enum class Role : uint8_t { none, fence, wall, pane, stairs, soil };

  static Role role_of(std::string_view name);
  bool connects(BlockId id, BlockId other, size_t side) const;
  std::string_view stairs_shape(BlockId id, const Neighbour& neighbour) const;
  std::string_view name_of(BlockId id) const;
  std::string_view value_of(BlockId id, std::string_view key) const;

  const Catalog& catalog_;
  const BlockTable& blocks_;
  std::vector<Role> roles_ = std::vector<Role>(block_id_count);
  std::vector<bool> is_sturdy_ = std::vector<bool>(block_id_count);  ///< Whether fences join it.
};

/// Joins the blocks of a column. `beside` gives the column one step away, and is called only where needed.
void join_cells(const Joiner& joiner, Cells& cells, const std::function<Cells(LocalPos step)>& beside);

}  // namespace mesher::minecraft
