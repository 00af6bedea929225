#pragma once

#include "world/minecraft/blocks/catalog.h"

namespace mesher::test {

/// Minecraft's built-in blocks, made once for all tests.
struct BuiltIn {
  BlockTable table;
  minecraft::Catalog catalog{std::nullopt, table};

  BlockId id(std::string_view name, std::string_view state = "") const {
    return catalog.id_of(name, minecraft::parse_state(state));
  }
};

inline const BuiltIn& built_in() {
  static const BuiltIn blocks;
  return blocks;
}

}  // namespace mesher::test
