#include "world/minecraft/builds/id_mapping.h"

#include <numeric>

#include "core/text.h"
#include "voxel/block_json.h"

namespace mesher::minecraft {

IdMapping::IdMapping(const Members& schematic, const Catalog& catalog) : catalog_(catalog) {
  read_names(schematic);
  if (names_.empty()) return;
  blocks_.assign(catalog.numbered().begin(), catalog.numbered().end());
  plain_ids_.resize(id_count);
  std::iota(plain_ids_.begin(), plain_ids_.end(), 0);
  for (const auto& [id, name] : names_) map(id, name);
}

std::string IdMapping::name_of(int id) const {
  const auto found = names_.find(id);
  return found != names_.end() ? std::string(found->second) : std::to_string(id);
}

void IdMapping::read_names(const Members& schematic) {
  const auto note = [&](std::optional<int64_t> id, std::string_view name) {
    // Forge for 1.7 marked the names of blocks in its registry with this byte.
    if (name.starts_with('\x01')) name.remove_prefix(1);
    if (id && *id >= 0 && *id < id_count && !name.empty() && name.size() <= max_block_name_bytes)
      names_[static_cast<int>(*id)] = name;
  };
  // MCEdit's keys are the ids, and Schematica's the names.
  if (schematic.has("BlockIDs", Tag::compound)) {
    const Members ids(schematic.at("BlockIDs"));
    for (auto [id, name] : ids.all()) {
      if (name.tag() == Tag::string) note(parse_integer(id), name.text());
    }
  }
  if (schematic.has("SchematicaMapping", Tag::compound)) {
    const Members names(schematic.at("SchematicaMapping"));
    for (auto [name, id] : names.all()) {
      if (id.tag() <= Tag::int64) note(id.integer(), name);
    }
  }
}

void IdMapping::map(int id, std::string_view name) {
  const std::span<BlockId> own = std::span(blocks_).subspan(id * data_values, data_values);
  const std::string_view bare = without_game_prefix(name);
  if (const std::optional<int> plain = old_number_of(bare)) {
    plain_ids_[id] = *plain;
    std::copy_n(&catalog_.numbered()[*plain * data_values], data_values, own.begin());
    return;
  }
  // Editors make up names for the game's blocks. The id says more than those, unless it is unknown too.
  if (bare.find(':') == std::string_view::npos && own[0] != catalog_.unknown()) return;
  plain_ids_[id] = 0;
  for (int data = 0; data < data_values; ++data) {
    const std::string value = std::to_string(data);
    const Property property = {"data", value};
    const BlockId named = catalog_.id_of(name, {&property, 1});
    const bool is_described_by_number = own[data] > catalog_.unknown();
    if (!is_described_by_number) own[data] = named;
  }
}

}  // namespace mesher::minecraft
