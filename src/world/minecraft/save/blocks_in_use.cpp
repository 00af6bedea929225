#include "world/minecraft/save/blocks_in_use.h"

#include <set>

#include "world/minecraft/blocks/joins.h"
#include "world/minecraft/column/cells.h"

namespace mesher::minecraft {

void BlocksInUse::add(const Column& column) {
  const auto note = [&](BlockId id) {
    if (!is_used_[id].load(std::memory_order_relaxed)) is_used_[id] = true;
  };
  if (is_numbered(column)) {
    has_numbered_ = true;
    std::ranges::for_each(decode_cells(column, catalog_).ids, note);
    return;
  }
  for (const Section& section : column.sections)
    std::ranges::for_each(palette_ids(section, column, catalog_), note);
}

std::vector<BlockId> BlocksInUse::ids(const BlockTable& blocks) const {
  std::set<std::string_view> joining;
  std::vector<BlockId> used;
  const std::vector<BlockId> all = blocks.ids();
  for (const BlockId id : all) {
    if (!has_numbered_ || !is_used_[id]) continue;
    const std::string& name = blocks.find(id)->name;
    if (Joiner::joins(std::string_view(name).substr(name.find(':') + 1))) joining.insert(name);
  }
  std::ranges::copy_if(all, std::back_inserter(used), [&](BlockId id) {
    return is_used_[id] || (!joining.empty() && joining.contains(blocks.find(id)->name));
  });
  return used;
}

}  // namespace mesher::minecraft
