#pragma once

#include <span>

#include "voxel/block.h"

namespace mesher::minecraft {

/// A key and its value, such as "facing" and "north".
using Property = std::pair<std::string_view, std::string_view>;
using Properties = std::span<const Property>;

/// "facing=north,lit=true" as its properties.
std::vector<Property> parse_state(std::string_view state);

/// One property of a family. The state with its `n`th value lies `n * stride` after that with its first.
struct PropertyValues {
  std::string_view key;
  std::vector<std::string_view> values;
  size_t usual = 0;  ///< The default state's value.
  size_t stride = 1;

  size_t value_in(size_t state) const { return state / stride % values.size(); }
};

/// The states that several blocks share, as all stairs do.
struct Family {
  std::vector<PropertyValues> properties;
  std::vector<Block> states;  ///< Without name, colour and textures. Any `waterlogged` but air means water.

  /// The state with these properties. One that is missing, or has an unknown value, is as in the default.
  size_t state_with(Properties wanted) const;
};

/// A block by name. Its states have the ids from `first` on.
struct Kind {
  std::string_view name;  ///< Without "minecraft:".
  size_t family = 0;
  BlockId first = air;
  std::array<uint8_t, 4> color{};
};

/// A block of a chunk from before 1.13.
struct NumberedBlock {
  uint16_t number = 0;  ///< `id << 4 | data`.
  std::string_view name, state;
};

/// What blocks.txt says.
struct BlockData {
  std::vector<Family> families;
  std::vector<Kind> kinds;
  std::vector<NumberedBlock> numbered;
  size_t id_count = 0;
};

/// Parses the built-in blocks.txt, once, on first use.
const BlockData& block_data();

}  // namespace mesher::minecraft
