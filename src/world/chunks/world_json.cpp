#include "world/chunks/world_json.h"

#include <fmt/format.h>

#include "core/text_file.h"
#include "world/block_overrides.h"

namespace mesher {
namespace {

Extent parse_chunk_size(const JsonValue& value) {
  const std::vector<JsonValue> sides = value.reads_as_number() ? std::vector(3, value) : value.items(3);
  Extent size;
  for (int axis = 0; axis < 3; ++axis) size[axis] = sides[axis].integer(1, max_input_chunk_side);
  if (!is_valid_chunk_size(size)) {
    value.fail(fmt::format("{} cells are more than the limit of {}", extent_text(size),
                           with_commas(max_input_chunk_cells)),
               "dump smaller chunks, or save the world as one .npy file");
  }
  return size;
}

void parse_cell_type(const JsonValue& value, CellFormat& format) {
  constexpr std::array<std::string_view, 9> types = {"u8",    "u16",  "u32",   "u8be", "u16be",
                                                     "u32be", "u8le", "u16le", "u32le"};
  const size_t index = value.choice(types);
  format.bytes = 1 << index % 3;
  format.is_big_endian = types[index].ends_with("be");
}

std::array<int, 3> parse_axis_order(const JsonValue& value) {
  constexpr std::array<std::string_view, 6> orders = {"xyz", "xzy", "yxz", "yzx", "zxy", "zyx"};
  const std::string_view order = orders[value.choice(orders)];
  return {order[0] - 'x', order[1] - 'x', order[2] - 'x'};
}

}  // namespace

FolderDescription parse_world_json(const JsonValue& document, const Path& folder) {
  document.allow_keys({"chunk_size", "files", "light_files", "type", "order", "header_bytes", "blocks"});
  FolderDescription description{.place = document.place()};
  if (const auto value = document.find("files")) {
    description.files = FilePattern(value->text(), value->place());
  }
  if (const auto value = document.find("light_files")) {
    description.light_files = FilePattern(value->text(), value->place());
    if (to_lower(description.light_files->text()) == to_lower(description.files.text())) {
      value->fail(R"(the pattern is that of "files")", "give the light files names of their own");
    }
  }
  if (const auto value = document.find("chunk_size")) description.chunk_size = parse_chunk_size(*value);
  if (const auto value = document.find("type")) parse_cell_type(*value, description.format);
  if (const auto value = document.find("order")) {
    description.format.order = parse_axis_order(*value);
    description.has_order = true;
  }
  if (const auto value = document.find("header_bytes")) {
    description.header_bytes = value->integer(0, max_chunk_header_bytes);
  }
  if (document.find("blocks")) apply_block_overrides(document, description.blocks, {}, folder);
  return description;
}

std::optional<Path> find_world_json(const Path& folder) {
  // Probing spares a listing, also of folders that may be entered but not listed.
  for (const char* name :
       {"world.json", "world.JSON", "World.json", "World.JSON", "World.Json", "WORLD.json", "WORLD.JSON"}) {
    if (is_present(folder / name) || is_link(folder / name)) {
      return folder / name;
    }
  }
  return std::nullopt;
}

std::optional<Path> search_world_json(const Path& folder) {
  if (std::optional<Path> usual = find_world_json(folder)) return usual;
  for (const Path& entry : list_if_possible(folder)) {
    if (to_lower(entry.filename().string()) == "world.json") return entry;
  }
  return std::nullopt;
}

bool describes_chunk_files(const Path& file) {
  constexpr uint64_t longest_to_try = uint64_t{1} << 20;
  try {
    const JsonValue document = JsonValue::parse(read_text_file(file, longest_to_try), file.string());
    return document.at("files").is_text();
  } catch (const Error&) {
    return false;
  }
}

bool is_valid_chunk_size(Extent size) {
  const auto [shortest, longest] = std::minmax({size.x, size.y, size.z});
  return shortest >= 1 && longest <= max_input_chunk_side && volume(size) <= max_input_chunk_cells;
}

std::string type_name(const CellFormat& format) {
  return fmt::format("u{}{}", format.bytes * 8, format.is_big_endian ? "be" : "");
}

}  // namespace mesher
