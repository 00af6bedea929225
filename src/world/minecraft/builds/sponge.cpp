// The Sponge schematic, versions 1 to 3: github.com/SpongePowered/Schematic-Specification.

#include <fmt/format.h>

#include "core/text.h"
#include "world/minecraft/builds/build_file.h"

namespace mesher::minecraft {
namespace {

/// From a text such as "minecraft:oak_log[axis=y]".
NamedState parse_named_state(std::string_view text) {
  const size_t bracket = std::min(text.find('['), text.size());
  const std::string_view inside = text.substr(std::min(bracket + 1, text.size()));
  return {text.substr(0, bracket), parse_state(inside.substr(0, inside.find(']')))};
}

/// Version 1 of the format has no DataVersion, and was written both before and after 1.13.
void guess_version(const Members& states, VersionGuess& guess) {
  for (const auto& [text, number] : states.all()) {
    const NamedState state = parse_named_state(text);
    guess.add(state.name, state.properties);
  }
}

/// Its keys are states, and its values their numbers, which may have gaps.
std::shared_ptr<VolumePalette> read_sponge_palette(const Members& states, BuildFile& file,
                                                   std::vector<bool>& is_listed) {
  auto palette = std::make_shared<VolumePalette>();
  if (!file.states_version()) guess_version(states, file.guess());
  for (auto [text, value] : states.all()) {
    const int64_t number = value.integer();
    if (number < 0 || number >= static_cast<int64_t>(max_palette_size)) {
      throw damage(file.place(), fmt::format("its palette has the number {}, but the limit is {}", number,
                                             with_commas(max_palette_size - 1)));
    }
    palette->resize(std::max<size_t>(palette->size(), number + 1));
    is_listed.resize(palette->size());
    const NamedState state = parse_named_state(text);
    (*palette)[number] = file.entry_of(state.name, state.properties);
    is_listed[number] = true;
  }
  return palette;
}

/// Seven bits a byte, lowest first, while the top bit is set. Three bytes hold any number of a palette.
uint32_t take_varint(const uint8_t*& at) {
  uint32_t number = *at & 0x7f;
  for (int shift = 7; (*at++ & 0x80) != 0 && shift < 28; shift += 7) number |= (*at & 0x7fU) << shift;
  return number;
}

/// The cells from one stop to the next. A row starts with a walk from the stop before it.
constexpr size_t cells_between_stops = 16;

/// Checks every number, and returns where those at the stops start.
std::vector<uint32_t> find_stops(ByteSpan data, uint64_t cells, const std::vector<bool>& is_listed,
                                 const std::string& place) {
  const auto miscounted = [&] {
    return damage(place,
                  fmt::format("its block data does not hold the {} of its size", counted(cells, "cell")));
  };
  if (data.size() < cells || (!data.empty() && (data.back() & 0x80) != 0)) throw miscounted();
  std::vector<uint32_t> stops;
  const uint8_t* at = data.data();
  for (uint64_t cell = 0; cell < cells; ++cell) {
    if (at == data.data() + data.size()) throw miscounted();
    if (cell % cells_between_stops == 0) stops.push_back(at - data.data());
    const uint32_t number = take_varint(at);
    if (number >= is_listed.size() || !is_listed[number]) {
      throw damage(place, fmt::format("a cell has the number {}, which its palette lacks", number));
    }
  }
  // Some writers leave zeros at the end of a buffer that was too large.
  if (std::any_of(at, data.data() + data.size(), [](uint8_t byte) { return byte != 0; })) throw miscounted();
  return stops;
}

/// Whether each cell is one byte that the palette lists, as in most files.
bool is_plain_bytes(ByteSpan data, uint64_t cells, const std::vector<bool>& is_listed) {
  std::array<bool, 256> is_plain{};
  std::copy_n(is_listed.begin(), std::min<size_t>(is_listed.size(), 0x80), is_plain.begin());
  return data.size() == cells && std::ranges::all_of(data, [&](uint8_t byte) { return is_plain[byte]; });
}

RowReader reader_of_varints(ByteSpan data, uint64_t cells, const std::vector<bool>& is_listed,
                            const BuildFile& file) {
  if (is_plain_bytes(data, cells, is_listed)) {
    return [nbt = file.nbt(), data](uint64_t first, std::span<uint16_t> out) {
      std::copy_n(&data[first], out.size(), out.begin());
    };
  }
  return [nbt = file.nbt(), data, stops = find_stops(data, cells, is_listed, file.place())](
             uint64_t first, std::span<uint16_t> out) {
    const uint8_t* at = data.data() + stops[first / cells_between_stops];
    for (size_t skipped = first % cells_between_stops; skipped > 0; --skipped) take_varint(at);
    for (uint16_t& number : out) number = take_varint(at);
  };
}

/// Before version 3, WorldEdit kept the offset among the metadata, and the build's old place in "Offset".
std::optional<BlockPos> sponge_offset(const Members& schematic) {
  if (schematic.has("Metadata", Tag::compound)) {
    if (auto offset = Members(schematic.at("Metadata")).position("WEOffsetX", "WEOffsetY", "WEOffsetZ"))
      return offset;
  }
  return schematic.has("Offset") ? std::optional(read_position(schematic.at("Offset"))) : std::nullopt;
}

}  // namespace

void read_sponge(const Members& schematic, BuildFile& file) {
  const int64_t version = schematic.has("Version") ? schematic.at("Version").integer() : 1;
  if (version < 1 || version > 3) {
    throw Error(file.place(), fmt::format("version {} of the Sponge schematic is not known", version),
                "save it in version 2 or 3");
  }
  file.volumes().format = "schem";
  file.volumes().paste_offset = sponge_offset(schematic);
  file.read_version(schematic, "DataVersion");
  const Extent size = schematic_size(schematic, file.place());
  if (version == 3 && !schematic.has("Blocks")) return;  // It holds only entities or biomes.

  const Members blocks = version == 3 ? Members(schematic.at("Blocks")) : schematic;
  std::vector<bool> is_listed;
  const auto palette = read_sponge_palette(Members(blocks.at("Palette")), file, is_listed);
  const ByteSpan data = blocks.at(version == 3 ? "Data" : "BlockData").array(Tag::byte_array);
  std::vector<Volume> model;
  model.push_back(with_whole_states(
      {size, along_axes(0, 2, 1), reader_of_varints(data, volume(size), is_listed, file), palette}, file));
  file.volumes().add(std::move(model));
}

}  // namespace mesher::minecraft
