#pragma once

#include <atomic>

#include "world/minecraft/blocks/catalog.h"
#include "world/minecraft/column/column.h"

namespace mesher::minecraft {

/// Collects the ids that a save may hold, so that only their models are loaded. Any thread may add to it.
class BlocksInUse {
 public:
  explicit BlocksInUse(const Catalog& catalog) : catalog_(catalog) {}

  void add(const Column& column);

  /// In rising order. Before 1.13 a block's state could depend on its neighbours, so there this has all
  /// states of such a block.
  std::vector<BlockId> ids(const BlockTable& blocks) const;

  bool has_numbered() const { return has_numbered_; }

 private:
  const Catalog& catalog_;
  std::vector<std::atomic<bool>> is_used_ = std::vector<std::atomic<bool>>(block_id_count);
  std::atomic<bool> has_numbered_ = false;
};

}  // namespace mesher::minecraft
