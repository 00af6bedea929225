#include "world/minecraft/blocks/joins.h"

#include <utility>

#include "core/text.h"
#include "voxel/chunk.h"
#include "world/minecraft/packs/game_rules.h"

namespace mesher::minecraft {
namespace {

/// Clockwise, seen from above.
constexpr std::array<std::string_view, 4> compass = {"north", "east", "south", "west"};
constexpr std::array<LocalPos, 4> compass_steps = {{{0, 0, -1}, {1, 0, 0}, {0, 0, 1}, {-1, 0, 0}}};

}  // namespace

Joiner::Role Joiner::role_of(std::string_view name) {
  if (name.ends_with("_fence")) return Role::fence;
  if (name.ends_with("_wall")) return Role::wall;
  if (name.ends_with("_stairs")) return Role::stairs;
  if (is_named(name, "_pane iron_bars")) return Role::pane;
  return is_named(name, "grass_block podzol mycelium") ? Role::soil : Role::none;
}

Joiner::Joiner(const Catalog& catalog, const BlockTable& blocks) : catalog_(catalog), blocks_(blocks) {
  BlockId last = air;
  for (const BlockId id : catalog.numbered()) {
    if (id == air || std::exchange(last, id) == id) continue;
    const std::string_view name = name_of(id);
    roles_[id] = role_of(name);
    const Block& block = *blocks.find(id);
    is_sturdy_[id] =
        block.shape == Shape::cube && !block.fluid &&
        !is_named(name, "_leaves _shulker_box pumpkin carved_pumpkin jack_o_lantern melon melon_block");
  }
}

std::string_view Joiner::name_of(BlockId id) const {
  if (id == air) return "air";
  const std::string_view name = blocks_.find(id)->name;
  return name.substr(name.find(':') + 1);
}

std::string_view Joiner::value_of(BlockId id, std::string_view key) const {
  for (const auto& [own_key, value] : parse_state(blocks_.find(id)->state)) {
    if (own_key == key) return value;
  }
  return "";
}

bool Joiner::connects(BlockId id, BlockId other, size_t side) const {
  if (is_sturdy_[other]) return true;
  const Role role = roles_[id];
  if (role != Role::pane && name_of(other).ends_with("_fence_gate")) {
    return find_word(value_of(other, "facing"), compass).value_or(0) % 2 != side % 2;
  }
  if (roles_[other] == Role::stairs) return value_of(other, "facing") == compass[(side + 2) % 4];
  const auto is_of_bricks = [&](BlockId fence) { return name_of(fence) == "nether_brick_fence"; };
  return roles_[other] == role && is_of_bricks(id) == is_of_bricks(other);
}

/// A stair makes an outer corner with one behind it that lies across, and an inner corner with one in front,
/// unless that would break a straight row.
std::string_view Joiner::stairs_shape(BlockId id, const Neighbour& neighbour) const {
  const auto facing_at = [&](size_t side) -> std::optional<size_t> {
    const BlockId other = neighbour(compass_steps[side % 4]);
    if (roles_[other] != Role::stairs || value_of(other, "half") != value_of(id, "half")) return std::nullopt;
    return find_word(value_of(other, "facing"), compass);
  };
  const size_t facing = find_word(value_of(id, "facing"), compass).value_or(0);
  for (const bool is_outer : {true, false}) {
    const std::optional<size_t> across = facing_at(facing + (is_outer ? 0 : 2));
    if (!across || *across % 2 == facing % 2 || facing_at(*across + (is_outer ? 2 : 0)) == facing) continue;
    const bool is_left = *across == (facing + 3) % 4;
    return is_outer ? (is_left ? "outer_left" : "outer_right") : (is_left ? "inner_left" : "inner_right");
  }
  return "straight";
}

BlockId Joiner::joined(BlockId id, const Neighbour& neighbour) const {
  const Role role = roles_[id];
  std::vector<Property> state;
  if (role == Role::soil) {
    const std::string_view above = name_of(neighbour({0, 1, 0}));
    if (above != "snow" && above != "snow_block") return id;
    state.emplace_back("snowy", "true");
  } else if (role == Role::stairs) {
    state.emplace_back("shape", stairs_shape(id, neighbour));
  } else {
    unsigned sides = 0;
    for (size_t side = 0; side < compass.size(); ++side) {
      if (!connects(id, neighbour(compass_steps[side]), side)) continue;
      sides |= 1U << side;
      state.emplace_back(compass[side], role == Role::wall ? "low" : "true");
    }
    const bool is_straight = sides == 0b0101 || sides == 0b1010;
    if (role == Role::wall && is_straight && neighbour({0, 1, 0}) == air) state.emplace_back("up", "false");
  }
  // Of two values for a key, the first counts.
  std::ranges::copy(parse_state(blocks_.find(id)->state), std::back_inserter(state));
  return catalog_.id_of(name_of(id), state);
}

void Joiner::join(std::span<BlockId> ids, Extent size, const Neighbour& outside) const {
  const auto id_at = [&](LocalPos cell) {
    return box_at({}, size).contains({cell.x, cell.y, cell.z}) ? ids[cell_index(size, cell)] : outside(cell);
  };
  // The rules ask for neighbours as they are stored.
  std::vector<std::pair<size_t, BlockId>> changes;
  for (size_t index = 0; index < ids.size(); ++index) {
    if (roles_[ids[index]] == Role::none) continue;
    const int at = static_cast<int>(index);
    const LocalPos cell = {at % size.x, at / size.x / size.z, at / size.x % size.z};
    changes.emplace_back(index, joined(ids[index], [&](LocalPos steps) { return id_at(cell + steps); }));
  }
  for (const auto& [index, id] : changes) ids[index] = id;
}

void join_cells(const Joiner& joiner, Cells& cells, const std::function<Cells(LocalPos step)>& beside) {
  std::map<LocalPos, Cells> columns;
  const Extent size = {section_side, cells.range.count() * section_side, section_side};
  joiner.join(cells.ids, size, [&](LocalPos cell) {
    const LocalPos step = {cell.x >> 4, 0, cell.z >> 4};
    if (step == LocalPos{}) return air;
    if (!columns.contains(step)) columns[step] = beside(step);
    const Cells& column = columns[step];
    const int y = cell.y + (cells.range.low - column.range.low) * section_side;
    if (y < 0 || y >= column.range.count() * section_side) return air;
    return column.ids[cell_index(size, {cell.x & 15, y, cell.z & 15})];
  });
}

}  // namespace mesher::minecraft
