#include "world/minecraft/entities/left_out.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "world/minecraft/packs/game_rules.h"

namespace mesher::minecraft {
namespace {

constexpr std::string_view furnishings =
    "item_frame glow_item_frame painting armor_stand mannequin block_display item_display text_display";
constexpr std::string_view unseen_or_fleeting =
    "item experience_orb xp_orb xporb marker interaction area_effect_cloud arrow";

/// "item_frame" for "minecraft:item_frame", and for "ItemFrame" as it was before 1.11.
std::string entity_kind(std::string_view id) {
  constexpr size_t longest = 64;
  if (id.starts_with("minecraft:")) id.remove_prefix(id.find(':') + 1);
  std::string kind;
  for (size_t i = 0; i < std::min(id.size(), longest); ++i) {
    if (i > 0 && id[i] >= 'A' && id[i] <= 'Z' && id[i - 1] >= 'a' && id[i - 1] <= 'z') kind += '_';
    kind += id[i];
  }
  return to_lower(kind);
}

std::string_view read_entity_id(NbtReader& nbt) {
  std::string_view id;
  const auto read_id = [&](std::string_view key) {
    if ((key == "id" || key == "Id") && nbt.tag() == Tag::string) id = nbt.text();
  };
  nbt.each_member([&](std::string_view key) {
    const bool is_wrapped = key == "nbt" || key == "Data" || key == "EntityData";
    if (is_wrapped && nbt.tag() == Tag::compound) return nbt.each_member(read_id);
    read_id(key);
  });
  return id;
}

}  // namespace

void LeftOut::add_entities(NbtReader list, Counts counts) {
  if (list.tag() != Tag::list) return;
  list.each_item(SIZE_MAX, [&] {
    if (list.tag() != Tag::compound) return;
    const std::string kind = entity_kind(read_entity_id(list));
    if (counts == Counts::furnishings ? is_named(kind, furnishings)
                                      : !kind.empty() && !is_named(kind, unseen_or_fleeting))
      ++entities_[kind];
  });
}

void LeftOut::add_skin(const Block& block, const BlockEntity& entity) {
  if (entity.has_owner && block.name.starts_with("minecraft:player_")) ++skins_;
}

void LeftOut::add(const LeftOut& other) {
  for (const auto& [kind, count] : other.entities_) entities_[kind] += count;
  skins_ += other.skins_;
}

std::optional<Warning> LeftOut::warning(const std::string& place) const {
  constexpr size_t most_listed = 8;
  std::vector<std::pair<std::string, uint64_t>> kinds(entities_.begin(), entities_.end());
  std::ranges::stable_sort(kinds, std::greater(), &std::pair<std::string, uint64_t>::second);
  uint64_t total = 0;
  std::vector<std::string> listed;
  for (const auto& [kind, count] : kinds) {
    total += count;
    if (listed.size() < most_listed) listed.push_back(with_commas(count) + ' ' + printable(kind));
  }
  if (kinds.size() > most_listed) listed.emplace_back("and others");

  std::vector<std::string> things, reasons;
  if (total > 0) {
    things.push_back(fmt::format("{} {} ({})", with_commas(total), total == 1 ? "entity" : "entities",
                                 fmt::join(listed, ", ")));
    reasons.emplace_back("only blocks are meshed");
  }
  if (skins_ > 0) {
    things.push_back(
        fmt::format("the {} of {}", skins_ == 1 ? "skin" : "skins", counted(skins_, "player head")));
    reasons.emplace_back("the game downloads skins, so such a head has the default one");
  }
  if (things.empty()) return std::nullopt;
  return Warning{fmt::format("{}: left out {}", place, fmt::join(things, " and ")),
                 fmt::format("{}", fmt::join(reasons, "; "))};
}

}  // namespace mesher::minecraft
