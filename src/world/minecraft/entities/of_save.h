#pragma once

#include <mutex>
#include <set>

#include "world/minecraft/column/cells.h"
#include "world/minecraft/entities/decorations.h"
#include "world/minecraft/entities/left_out.h"
#include "world/minecraft/save/survey.h"

namespace mesher::minecraft {

/// Gives the banners, beds, skulls and flower pots of a chunk from before 1.13 the ids that their block
/// entities call for.
void upgrade_cells(const Column& column, const Catalog& catalog, const BlockTable& blocks, Cells& cells);

/// Collects, while a save is surveyed, what its block entities and entities mean for its look.
class SaveEntities {
 public:
  /// What is left out is counted only in the columns of `interest`.
  SaveEntities(const Catalog& catalog, const BlockTable& blocks, const std::optional<Box>& interest)
      : catalog_(catalog), blocks_(blocks), interest_(interest) {}

  /// Any thread may call this.
  void add(const Column& column);
  /// From 1.17 on, entities have region files of their own. `chunks` are those of the terrain.
  void add_entity_regions(const RegionPaths& terrain, std::span<const ChunkPos> chunks);

  /// Adds the ids that `upgrade_cells` gives, and keeps the list in rising order.
  void add_upgraded_ids(std::vector<BlockId>& ids) const;
  std::shared_ptr<Decorator> decorator() const { return decorations_; }
  const LeftOut& left_out() const { return left_out_; }

 private:
  bool is_of_interest(ChunkPos chunk) const;
  void add_entity_region(const Path& path, std::span<const ChunkPos> chunks);

  const Catalog& catalog_;
  const BlockTable& blocks_;
  std::optional<Box> interest_;
  std::mutex mutex_;
  std::shared_ptr<Decorations> decorations_ = std::make_shared<Decorations>();
  LeftOut left_out_;
  std::set<BlockId> upgraded_;
};

}  // namespace mesher::minecraft
