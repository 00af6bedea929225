#pragma once

#include <map>

#include "world/minecraft/entities/block_entity.h"

namespace mesher::minecraft {

/// Counts what the game shows and a mesh of blocks does not: entities, and the skins of players' heads.
class LeftOut {
 public:
  /// Every save is full of animals and monsters that nobody misses. A build's were saved on purpose.
  enum class Counts { furnishings, all_that_show };

  /// Counts a list of entities, as a chunk or any kind of build has it.
  void add_entities(NbtReader list, Counts counts);
  void add_skin(const Block& block, const BlockEntity& entity);
  void add(const LeftOut& other);

  std::optional<Warning> warning(const std::string& place) const;

 private:
  std::map<std::string, uint64_t> entities_;  ///< By kind.
  uint64_t skins_ = 0;
};

}  // namespace mesher::minecraft
