#include "world/minecraft/builds/build_file.h"

#include <fmt/format.h>

#include "core/text.h"
#include "world/minecraft/column/cells.h"

namespace mesher::minecraft {

Members::Members(NbtReader compound) : place_(compound.place()) {
  compound.each_member([&](std::string_view key) {
    if (members_.size() == max_palette_size) {
      throw damage(place_, fmt::format("a compound has more than the limit of {} keys",
                                       with_commas(max_palette_size)));
    }
    members_.insert_or_assign(key, compound);
  });
}

NbtReader Members::at(std::string_view key) const {
  const auto found = members_.find(key);
  if (found == members_.end()) throw damage(place_, fmt::format("it has no {}", in_quotes(key)));
  return found->second;
}

std::optional<BlockPos> Members::position(std::string_view x, std::string_view y, std::string_view z) const {
  if (!has(x) || !has(y) || !has(z)) return std::nullopt;
  const auto number = [&](std::string_view key) {
    return std::clamp<int64_t>(at(key).integer(), INT32_MIN, INT32_MAX);
  };
  return BlockPos{number(x), number(y), number(z)};
}

BlockPos read_position(NbtReader value) {
  BlockPos position;
  int count = 0;
  if (value.tag() == Tag::list) {
    value.each_item(3, [&] { position[count++] = value.integer(); });
  } else if (const ByteSpan ints = value.array(Tag::int_array); ints.size() == 3 * sizeof(int32_t)) {
    for (; count < 3; ++count) position[count] = load_be<int32_t>(&ints[sizeof(int32_t) * count]);
  }
  if (count != 3) throw damage(value.place(), "a position does not have three numbers");
  return position;
}

void VersionGuess::add(std::string_view name, Properties properties) {
  name = without_game_prefix(name);
  newest_ = std::max(newest_, first_version_with(name));
  if (was_flattened(name) && !catalog_.is_built_in(name, properties)) seems_old_ = true;
}

int64_t VersionGuess::version() const {
  return seems_old_ && newest_ == 0 ? version_1_12 : std::max(newest_, version_1_13);
}

BuildFile::BuildFile(Bytes nbt, std::string place, const Catalog& catalog, VolumeFile& volumes)
    : nbt_(std::make_shared<const Bytes>(std::move(nbt))),
      place_(std::move(place)),
      catalog_(catalog),
      volumes_(volumes) {
  volumes_.has_game_blocks = true;
  volumes_.unknown_block = catalog.unknown();
}

void BuildFile::read_version(const Members& members, std::string_view key) {
  if (!members.has(key) || members.at(key).tag() > Tag::int64) return;
  // Some programs write 0 or -1 where they do not know it.
  if (const int64_t version = members.at(key).integer(); version > 0) stated_version_ = version;
}

PaletteEntry BuildFile::entry_of(std::string_view name, Properties properties) {
  const BlockId id = catalog_.id_in_version(name, properties, version());
  return id != catalog_.unknown() ? PaletteEntry{id} : unknown_entry(std::string(name));
}

PaletteEntry BuildFile::unknown_entry(const std::string& name) {
  const auto [known, is_new] = unknown_numbers_.try_emplace(name, unknown_numbers_.size() + 1);
  if (is_new) volumes_.unknown_names.push_back(name);
  if (unknown_numbers_.size() == max_palette_size) {
    throw damage(place_, fmt::format("it names more than the limit of {} unknown blocks",
                                     with_commas(max_palette_size - 1)));
  }
  return {catalog_.unknown(), known->second};
}

std::shared_ptr<VolumePalette> BuildFile::read_palette(NbtReader list) {
  auto palette = std::make_shared<VolumePalette>();
  std::vector<Property> properties;
  if (!states_version()) {
    NbtReader ahead = list;
    ahead.each_item(max_palette_size, [&] {
      const std::string_view name = read_block_state(ahead, properties);
      guess_.add(name, properties);
    });
  }
  list.each_item(max_palette_size, [&] {
    const std::string_view name = read_block_state(list, properties);
    palette->push_back(entry_of(name, properties));
  });
  return palette;
}

Extent schematic_size(const Members& schematic, const std::string& place) {
  const auto side = [&](std::string_view key) {
    NbtReader value = schematic.at(key);
    return value.tag() == Tag::int16 ? value.integer() & 0xffff : value.integer();
  };
  return checked_size(side("Width"), side("Length"), side("Height"), place);
}

}  // namespace mesher::minecraft
