#include "world/minecraft/blocks/catalog.h"

#include <fmt/format.h>

#include "core/text.h"
#include "world/block_overrides.h"
#include "world/minecraft/blocks/renames.h"
#include "world/minecraft/packs/game_packs.h"

namespace mesher::minecraft {
namespace {

constexpr int64_t block_numbers = block_id_count / data_values;

bool is_air_name(std::string_view name) { return name == "air" || name == "cave_air" || name == "void_air"; }

/// The water dims light in the block's cell as it does in its own.
void fill_with_water(Block& block, BlockId water) {
  constexpr uint8_t water_damping = 2;
  block.waterlogged = block.is_opaque() ? air : water;
  if (block.waterlogged != air) block.damping = std::max(block.damping, water_damping);
}

std::string with_waterlogged(std::string_view state) {
  std::vector<Property> properties = parse_state(state);
  properties.emplace_back("waterlogged", "true");
  std::ranges::sort(properties);
  std::string text;
  for (const auto& [key, value] : properties) {
    text += fmt::format("{}{}={}", text.empty() ? "" : ",", key, value);
  }
  return text;
}

}  // namespace

Catalog::Catalog() : data_(block_data()) {
  for (const Kind& kind : data_.kinds) kinds_[kind.name] = &kind;
  add_numbered();
}

Catalog::Catalog(const std::optional<Path>& overrides, BlockTable& table, const Packs* packs)
    : data_(block_data()) {
  for (const Kind& kind : data_.kinds) kinds_[kind.name] = &kind;
  add_built_in(table, {});
  if (overrides || packs != nullptr) add_described(overrides, packs, table);
  add_numbered();
}

BlockId Catalog::id_of(std::string_view name, Properties properties) const {
  name = without_game_prefix(name);
  if (const auto kind = kinds_.find(name); kind != kinds_.end()) return id_of(*kind->second, properties);
  const auto described = described_.find(name);
  if (described == described_.end()) return unknown();

  // The description that asks for the most wins, and of those the last.
  const auto is_present = [&](const Property& asked) { return std::ranges::count(properties, asked) > 0; };
  BlockId best = unknown();
  size_t most = 0;
  for (const Described& choice : described->second) {
    const std::vector<Property> asked = parse_state(choice.state);
    if (asked.size() < most || !std::ranges::all_of(asked, is_present)) continue;
    best = choice.id;
    most = asked.size();
  }
  return best;
}

BlockId Catalog::id_in_version(std::string_view name, Properties properties, int64_t version) const {
  const std::optional<NamedState> today = renamed(without_game_prefix(name), properties, version);
  const BlockId as_named = id_of(name, properties);
  // An old pack, or `--blocks`, may describe the block under its old name.
  return !today || as_named > unknown() ? as_named : id_of(today->name, today->properties);
}

bool Catalog::is_built_in(std::string_view name, Properties properties) const {
  const auto kind = kinds_.find(without_game_prefix(name));
  if (kind == kinds_.end()) return false;
  const std::vector<PropertyValues>& known = data_.families[kind->second->family].properties;
  return std::ranges::all_of(properties, [&](const Property& property) {
    return std::ranges::count(known, property.first, &PropertyValues::key) > 0;
  });
}

BlockId Catalog::id_of(const Kind& kind, Properties properties) const {
  return is_air_name(kind.name) ? air : kind.first + data_.families[kind.family].state_with(properties);
}

const Kind& Catalog::kind_of(BlockId id) const {
  return *(std::ranges::upper_bound(data_.kinds, id, {}, &Kind::first) - 1);
}

void Catalog::join_halves(BlockId& lower, BlockId& upper) const {
  if (lower >= unknown() || upper >= unknown()) return;
  const auto properties_of = [&](BlockId id) {
    const Kind& kind = kind_of(id);
    return parse_state(data_.families[kind.family].states[id - kind.first].state);
  };
  std::vector<Property> joined = properties_of(lower);
  if (std::ranges::count(joined, Property{"half", "lower"}) == 0) return;
  for (const Property& property : properties_of(upper)) {
    if (property.first == "hinge" || property.first == "powered") joined.insert(joined.begin(), property);
  }
  const Kind& kind = kind_of(lower);
  lower = id_of(kind, joined);
  joined.insert(joined.begin(), {"half", "upper"});
  upper = id_of(kind, joined);
}

void Catalog::add_built_in(BlockTable& table, const std::function<bool(BlockId)>& wanted) const {
  constexpr size_t room_for_described = 2048;
  if (!wanted) table.reserve(data_.id_count + room_for_described);
  // A texture for each kind fits an atlas of 64 by 64 cells, where one for each state would not.
  Block stranger{.name = "unknown", .color = {200, 64, 200, 255}};
  stranger.textures.fill(data_.kinds.size());
  table.set(unknown(), std::move(stranger));

  const BlockId water = id_of("water", {});
  for (const Kind& kind : data_.kinds) {
    if (is_air_name(kind.name)) continue;
    const std::string name = std::string(game_prefix).append(kind.name);
    const std::vector<Block>& states = data_.families[kind.family].states;
    for (size_t state = 0; state < states.size(); ++state) {
      const auto id = static_cast<BlockId>(kind.first + state);
      if (wanted && id != water && !wanted(id)) continue;
      Block block = states[state];
      block.name = name;
      block.color = kind.color;
      block.textures.fill(&kind - data_.kinds.data());
      if (block.waterlogged != air) fill_with_water(block, water);
      table.set(id, std::move(block));
    }
  }
}

/// Where ids run out, the rest stay unknown. Each state may need a second id for its waterlogged twin, and
/// `--blocks` gets some room too.
void Catalog::add_of_packs(const Packs& packs, BlockTable& table) const {
  constexpr size_t kept_free = 2048;
  size_t next = unknown() + 1;
  size_t left = block_id_count - next - kept_free;
  const auto is_known = [&](const std::string& name) { return kinds_.contains(without_game_prefix(name)); };
  for (const PackBlock& block : blocks_in_packs(packs.files, is_known)) {
    if (2 * block.states.size() > left) continue;
    left -= 2 * block.states.size();
    for (const std::string& state : block.states) {
      Block entry = {.name = block.name,
                     .state = state,
                     .shape = Shape::model,
                     .textures = table.find(unknown())->textures};
      if (has_state(state, "waterlogged=true")) fill_with_water(entry, id_of("water", {}));
      table.set(next++, std::move(entry));
    }
  }
}

void Catalog::add_described(const std::optional<Path>& overrides, const Packs* packs, BlockTable& table) {
  if (packs != nullptr) add_of_packs(*packs, table);
  size_t next = unknown();
  const auto new_id = [&](const std::string& name) {
    while (next < block_id_count && table.find(next) != nullptr) ++next;
    if (next < block_id_count) return static_cast<BlockId>(next);
    throw Error(overrides.value_or("--pack").string(), fmt::format("no id is left for {}", in_quotes(name)),
                fmt::format("describe fewer than {} new blocks and states", with_commas(next - unknown())));
  };
  apply_block_overrides(overrides, table, new_id);
  if (overrides) check_names(*overrides, table);

  for (const BlockId id : table.ids()) {
    if (id <= unknown()) continue;
    Block block = table.get(id);
    std::vector<Described>& choices = described_[std::string(without_game_prefix(block.name))];
    if (block.textures == default_block(id).textures) block.textures = table.find(unknown())->textures;
    table.set(id, block);
    choices.push_back({block.state, id});
    if (block.is_opaque() || block.state.find("waterlogged=") != std::string::npos) continue;

    // Coming first, this twin yields to an entry that describes the same state.
    block.state = with_waterlogged(block.state);
    fill_with_water(block, id_of("water", {}));
    const BlockId twin = new_id(block.name);
    choices.insert(choices.begin(), {block.state, twin});
    table.set(twin, std::move(block));
  }
}

void Catalog::check_names(const Path& overrides, const BlockTable& table) const {
  for (const BlockId id : table.ids()) {
    if (id >= unknown()) return;
    const std::string& name = table.find(id)->name;
    if (without_game_prefix(name) == kind_of(id).name) continue;
    throw Error(
        overrides.string(),
        fmt::format("id {} is a state of minecraft:{}, not of {}", id, kind_of(id).name, in_quotes(name)),
        R"(leave out "id": a Minecraft block is found by its "name")");
  }
}

void Catalog::add_numbered() {
  numbered_.assign(block_id_count, unknown());
  for (const NumberedBlock& block : data_.numbered) {
    // Data that the game does not define is shown as the first that it does.
    const std::span<BlockId> all_data = std::span(numbered_).subspan(block.number & ~15U, data_values);
    const BlockId id = id_of(block.name, parse_state(block.state));
    std::ranges::replace(all_data, unknown(), id);
    numbered_[block.number] = id;
  }
  for (const auto& [name, choices] : described_) {
    const std::optional<int64_t> number = parse_integer(name);
    if (!number || *number <= 0 || *number >= block_numbers) continue;
    for (int data = 0; data < data_values; ++data) {
      const std::string value = std::to_string(data);
      const Property property = {"data", value};
      const BlockId id = id_of(name, {&property, 1});
      if (id != unknown()) numbered_[*number * data_values + data] = id;
    }
  }
}

}  // namespace mesher::minecraft
