#include "world/minecraft/column/column.h"

#include <fmt/format.h>

#include <utility>

#include "core/text.h"
#include "world/minecraft/column/mcregion.h"
#include "world/minecraft/nbt.h"

namespace mesher::minecraft {
namespace {

// The DataVersion that brought each change.
constexpr int64_t version_with_status = 1466;
constexpr int64_t version_with_padded_indices = 2529;
constexpr int64_t version_with_all_sections = 2834;
constexpr int64_t newest_known_version = 5131;

constexpr SectionRange classic_sections = {0, 15};

/// From "spawn" on, in each version's words, a chunk has all its blocks.
constexpr std::array<std::string_view, 7> finished_statuses = {
    "mobs_spawned", "spawn", "finalized", "heightmaps", "fullchunk", "postprocessed", "full"};
constexpr std::array<std::string_view, 10> skyless_biomes = {
    "nether_wastes", "soul_sand_valley",  "crimson_forest", "warped_forest", "basalt_deltas",
    "the_end",       "small_end_islands", "end_midlands",   "end_highlands", "end_barrens"};
constexpr std::array<int, 10> skyless_biome_numbers = {8, 170, 171, 172, 173, 9, 40, 41, 42, 43};

bool is_among(std::string_view name, Words names) {
  if (name.starts_with("minecraft:")) name.remove_prefix(name.find(':') + 1);
  return std::ranges::find(names, name) != names.end();
}

class ColumnParser {
 public:
  ColumnParser(ByteSpan nbt, const std::string& place)
      : nbt_(NbtReader::document(nbt, place)), column_{.place = place} {}

  Column parse(bool takes_unfinished) {
    nbt_.each_member([&](std::string_view key) {
      if (key != "Level") return read_member(key);
      has_level_ = true;
      nbt_.each_member([&](std::string_view inner) { read_member(inner); });
    });
    if (!whole_.blocks.empty() && !has_sections_) {
      cut_into_sections(whole_, column_);
      has_sections_ = true;
    }
    column_.version = version_;
    if (x_ && z_) column_.position = ChunkPos{*x_, 0, *z_};
    if (!has_level_ && !has_sections_ && !status_) {
      throw Error(column_.place, "holds no terrain",
                  "name a save's region folder: the files in entities and poi hold no blocks");
    }
    column_.is_finished =
        was_finished_ || (status_ ? is_among(*status_, finished_statuses) : version_ < version_with_status);
    if (column_.is_finished || takes_unfinished) {
      settle_sections();
    } else {
      column_.sections.clear();
    }
    return std::move(column_);
  }

 private:
  /// The keys of all versions differ, and may come in any order, so one reader takes them all.
  void read_member(std::string_view key) {
    if (key == "DataVersion") {
      version_ = nbt_.integer();
    } else if (key == "xPos" || key == "zPos") {
      (key == "xPos" ? x_ : z_) = nbt_.integer();
    } else if (key == "Status" || key == "status") {
      status_ = nbt_.text();
    } else if (key == "below_zero_retrogen" && nbt_.tag() == Tag::compound) {
      read_retrogen();
    } else if ((key == "Sections" || key == "sections") && nbt_.tag() == Tag::list) {
      has_sections_ = true;
      nbt_.each_item(max_sections, [&] { read_section(); });
    } else if (key == "Sections" || key == "sections") {
      note_unknown_form("its sections are not a list");
    } else if ((key == "TileEntities" || key == "block_entities") && nbt_.tag() == Tag::list) {
      column_.block_entities = nbt_.take_list();
    } else if (key == "Entities" && nbt_.tag() == Tag::list) {
      column_.entities = nbt_.take_list();
    } else if (key == "Biomes") {
      read_biome_numbers();
    } else if (nbt_.tag() == Tag::byte_array) {
      read_section_member(key, whole_);
    }
  }

  /// The upgrade to 1.18 sets a chunk's status back, to grow the terrain below zero, and keeps the old one
  /// here.
  void read_retrogen() {
    nbt_.each_member([&](std::string_view key) {
      if (key == "target_status" && nbt_.tag() == Tag::string)
        was_finished_ = is_among(nbt_.text(), finished_statuses);
    });
  }

  void read_section() {
    Section section;
    std::optional<int64_t> y;
    std::optional<std::string_view> stranger;
    nbt_.each_member([&](std::string_view key) {
      if (key == "Y") {
        y = nbt_.integer();
      } else if (!read_section_member(key, section) && nbt_.tag() >= Tag::list) {
        stranger = key;
      }
    });
    if (!section.has_blocks()) {
      if (!section.indices.empty()) note_unknown_form("a section has block indices but no palette");
      if (stranger) {
        note_unknown_form(fmt::format("a section has {} but no known blocks", in_quotes(*stranger)));
      }
      if (section.sky_light.empty() && section.block_light.empty()) return;
    }
    if (!y) throw damage(column_.place, "a section has no Y");
    const int margin = section.has_blocks() ? 0 : 1;
    if (*y < lowest_section - margin || *y > highest_section + margin) {
      throw damage(column_.place, fmt::format("a section has Y {}, but the limits are {} and {}", *y,
                                              lowest_section, highest_section));
    }
    section.y = static_cast<int>(*y);
    column_.sections.push_back(section);
  }

  bool read_section_member(std::string_view key, Section& section) {
    constexpr std::array<std::pair<std::string_view, ByteSpan Section::*>, 5> byte_arrays = {
        {{"SkyLight", &Section::sky_light},
         {"BlockLight", &Section::block_light},
         {"Blocks", &Section::blocks},
         {"Data", &Section::data},
         {"Add", &Section::add}}};
    for (const auto& [name, array] : byte_arrays) {
      if (key != name) continue;
      section.*array = nbt_.array(Tag::byte_array);
      return true;
    }
    if (key == "Palette") {
      section.palette = nbt_.take_list();
    } else if (key == "BlockStates") {
      section.indices = nbt_.array(Tag::long_array);
    } else if (key == "block_states") {
      read_block_states(section);
    } else if (key == "biomes") {
      read_biome_names(section);
    } else {
      return false;
    }
    return true;
  }

  void read_block_states(Section& section) {
    has_block_states_ = true;
    nbt_.each_member([&](std::string_view key) {
      if (key == "palette") section.palette = nbt_.take_list();
      if (key == "data") section.indices = nbt_.array(Tag::long_array);
    });
    if (section.palette.empty()) note_unknown_form(R"(a section's "block_states" has no "palette")");
  }

  // Biomes are only a hint, so a form that is not known is passed over.
  void read_biome_names(Section& section) {
    if (nbt_.tag() != Tag::compound) return;
    nbt_.each_member([&](std::string_view key) {
      if (key == "palette" && nbt_.tag() == Tag::list) section.biome_palette = nbt_.take_list();
      if (key == "data" && nbt_.tag() == Tag::long_array) section.biome_indices = nbt_.array(Tag::long_array);
    });
    if (has_biome_ || section.biome_palette.empty()) return;
    NbtReader names = NbtReader::list(section.biome_palette, "palette", column_.place);
    names.each_item(max_biomes, [&] {
      if (names.tag() != Tag::string || std::exchange(has_biome_, true)) return;
      column_.has_sky = !is_among(names.text(), skyless_biomes);
    });
  }

  void read_biome_numbers() {
    const Tag kind = nbt_.tag();
    if (kind != Tag::byte_array && kind != Tag::int_array) return;
    const ByteSpan biomes = nbt_.array(kind);
    if (biomes.size() < sizeof(int32_t)) return;
    column_.biome_numbers = biomes;
    column_.has_wide_biomes = kind == Tag::int_array;
    const int first = kind == Tag::byte_array ? biomes[0] : load_be<int32_t>(biomes.data());
    column_.has_sky = std::ranges::count(skyless_biome_numbers, first) == 0;
  }

  /// It matters only if the chunk turns out to be finished.
  void note_unknown_form(std::string cause) { unknown_form_ = std::move(cause); }

  void settle_sections() {
    // A later version may keep its blocks under another name.
    if (!has_sections_ && version_ > newest_known_version)
      note_unknown_form(R"(the chunk has no "sections")");
    column_.lacks_sections = !has_sections_;
    if (!unknown_form_.empty()) {
      throw Error(column_.place, fmt::format("{} (DataVersion {})", unknown_form_, version_),
                  "the chunk is damaged, or in a form that this version of mesher does not know");
    }
    std::vector<Section>& sections = column_.sections;
    std::ranges::sort(sections, {}, &Section::y);
    const auto twin = std::ranges::adjacent_find(sections, {}, &Section::y);
    if (twin != sections.end()) throw damage(column_.place, fmt::format("two sections have Y {}", twin->y));

    column_.indices_straddle = !has_block_states_ && version_ < version_with_padded_indices;
    if (!has_block_states_ && version_ < version_with_all_sections) column_.range = classic_sections;
    for (const Section& section : sections) {
      if (section.has_blocks()) column_.range.include({section.y, section.y});
    }
  }

  NbtReader nbt_;
  Column column_;
  Section whole_;  ///< The arrays of a McRegion chunk, which has no sections.
  int64_t version_ = 0;
  std::optional<int64_t> x_, z_;
  std::optional<std::string_view> status_;
  bool was_finished_ = false;
  bool has_level_ = false;
  bool has_sections_ = false;
  bool has_block_states_ = false;
  bool has_biome_ = false;
  std::string unknown_form_;
};

}  // namespace

Column parse_column(ByteSpan nbt, const std::string& place, bool takes_unfinished) {
  return ColumnParser(nbt, place).parse(takes_unfinished);
}

}  // namespace mesher::minecraft
