#pragma once

#include <map>

#include "core/hash.h"
#include "model/pack/pack_stack.h"
#include "voxel/model.h"

namespace mesher {

/// The game's biomes and those that the packs add, with the colours that they give grass, leaves and water.
class Biomes {
 public:
  explicit Biomes(const PackStack& packs);

  /// The place in `colors()` of "minecraft:desert", or of "2" in a chunk from before 1.18. A biome that is
  /// not known has 0, and the colours of the plains.
  uint16_t number_of(std::string_view name) const {
    const auto found = numbers_.find(name);
    return found != numbers_.end() ? found->second : 0;
  }

  const std::vector<BiomeColors>& colors() const { return colors_; }
  /// A hash of which name has which number.
  uint64_t numbering() const { return numbering_.value(); }

 private:
  std::map<std::string, uint16_t, std::less<>> numbers_;
  std::vector<BiomeColors> colors_;
  Hasher numbering_;
};

}  // namespace mesher
