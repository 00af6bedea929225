#pragma once

// The numbers that a shader pack of Iris or OptiFine gives blocks. properties.h reads its block.properties
// through a preprocessor, whose parts are macros.h and conditions.h. This matches the entries with blocks.

#include <map>
#include <string>
#include <vector>

#include "core/files.h"
#include "voxel/block.h"

namespace mesher {

constexpr uint64_t max_properties_bytes = uint64_t{8} << 20;

/// A shader pack's `block.properties`: which number each block has as its `entity`.
class Entities {
 public:
  /// `defines` are the values of `--define`: "NAME" or "NAME=VALUE". Any text is safe.
  static Entities parse(std::string_view text, const std::string& place,
                        const std::vector<std::string>& defines);
  static Entities read(const Path& path, const std::vector<std::string>& defines);

  /// The number of the first entry that matches the block's name and state, or -1. A name with no namespace
  /// is in "minecraft", in the file and in the block.
  int32_t entity_of(const Block& block) const;

  /// Sets the `entity` of each block that an entry matches. The others keep theirs.
  void apply(BlockTable& blocks) const;

  /// About tags, entries that cannot be read, and macros that are compared but not defined.
  const std::vector<Warning>& warnings() const { return warnings_; }

 private:
  struct Condition {
    std::string key, value;
  };
  struct Entry {
    int32_t entity;
    std::vector<Condition> conditions;  ///< All whose key the block has.
  };
  /// False if some of it cannot be read.
  bool add_entry(int32_t entity, std::string_view text);
  const Entry* match(const Block& block) const;

  std::map<std::string, std::vector<Entry>> entries_;  ///< By "namespace:name", in the file's order.
  std::vector<Warning> warnings_;
};

}  // namespace mesher
