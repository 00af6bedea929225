#pragma once

#include "world/minecraft/builds/build_file.h"

namespace mesher::minecraft {

/// What the numeric ids of a schematic stand for. A modded game numbered its blocks anew for each save, so
/// Schematica and MCEdit write their names beside them. An id without a name is the plain game's.
class IdMapping {
 public:
  static constexpr int id_count = 4096;

  /// `catalog` and the schematic's bytes must outlive it.
  IdMapping(const Members& schematic, const Catalog& catalog);

  /// As `Catalog::numbered`, for this file.
  std::span<const BlockId> blocks() const { return blocks_.empty() ? catalog_.numbered() : blocks_; }

  bool has_names() const { return !names_.empty(); }
  /// Whether the file names other ids, but not this one.
  bool leaves_out(int id) const { return has_names() && id != 0 && !names_.contains(id); }

  /// The name in the file, or else the number.
  std::string name_of(int id) const;

  /// The plain game's id for the same block, or 0.
  int plain_id(int id) const { return plain_ids_.empty() ? id : plain_ids_[id]; }

 private:
  void read_names(const Members& schematic);
  void map(int id, std::string_view name);

  const Catalog& catalog_;
  std::map<int, std::string_view> names_;
  std::vector<BlockId> blocks_;
  std::vector<int> plain_ids_;
};

}  // namespace mesher::minecraft
