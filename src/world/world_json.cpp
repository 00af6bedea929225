#include "world/world_json.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "core/decompress.h"
#include "world/block_overrides.h"

namespace mesher {
namespace {

Extent parse_chunk_size(const JsonValue& value) {
  const std::vector<JsonValue> sides = value.is_number() ? std::vector(3, value) : value.items(3);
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

/// Puts placeholders for the last three numbers of a name, or for two. Empty if it has fewer.
std::string guess_pattern(const Path& file) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  std::string name = file.filename().string();
  const std::string extension = file.extension().string();
  const bool ends_in_word = extension.size() > 1 && std::isalpha(static_cast<uint8_t>(extension[1])) != 0;
  std::vector<std::pair<size_t, size_t>> numbers;  // From the last to the first.
  for (size_t end = name.size() - (ends_in_word ? extension.size() : 0); end > 0 && numbers.size() < 3;) {
    size_t start = end;
    while (start > 0 && is_digit(name[start - 1])) --start;
    if (start == end) {
      --end;
      continue;
    }
    // A dash after a letter or a digit only separates.
    if (start > 0 && name[start - 1] == '-' &&
        (start == 1 || std::isalnum(static_cast<uint8_t>(name[start - 2])) == 0))
      --start;
    numbers.emplace_back(start, end - start);
    end = start;
  }
  if (numbers.size() < 2) return "";
  const std::string_view axes = numbers.size() == 3 ? "zyx" : "zx";
  for (size_t i = 0; i < numbers.size(); ++i)
    name.replace(numbers[i].first, numbers[i].second, {'{', axes[i], '}'});
  return name;
}

/// The size of a file's contents, or 0 if it is beyond any chunk's.
size_t unpacked_size(const Path& file) {
  try {
    const Bytes stored = read_file(file, max_input_chunk_cells);
    const std::optional<Compression> compression = detect_compression(stored);
    if (!compression) return stored.size();
    Bytes unpacked;
    decompress(*compression, stored, max_input_chunk_cells, "", unpacked);
    return unpacked.size();
  } catch (const Error&) {
    return 0;
  }
}

/// A cube or a column of 16 by 16 that has this many bytes.
std::pair<Extent, CellFormat> guess_cells(size_t bytes, bool is_column) {
  for (const int cell_bytes : {1, 2, 4}) {
    const int cells = bytes / cell_bytes;
    const int side = std::lround(std::cbrt(cells));
    const Extent size = is_column ? Extent{16, cells / 256, 16} : Extent{side, side, side};
    if (is_valid_chunk_size(size) && volume(size) * cell_bytes == bytes) return {size, {.bytes = cell_bytes}};
  }
  return {{16, 16, 16}, {}};
}

}  // namespace

FolderDescription parse_world_json(const JsonValue& document) {
  document.allow_keys({"chunk_size", "files", "light_files", "type", "order", "header_bytes", "blocks"});
  FolderDescription description{.place = document.place()};
  if (const auto value = document.find("files"))
    description.files = FilePattern(value->text(), value->place());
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
  if (const auto value = document.find("header_bytes"))
    description.header_bytes = value->integer(0, max_chunk_header_bytes);
  if (document.find("blocks")) apply_block_overrides(document, description.blocks);
  return description;
}

std::optional<Path> find_world_json(const Path& folder) {
  // Probing spares a listing, also of folders that may be entered but not listed.
  for (const char* name :
       {"world.json", "world.JSON", "World.json", "World.JSON", "World.Json", "WORLD.json", "WORLD.JSON"}) {
    std::error_code ignored;
    if (std::filesystem::exists(std::filesystem::symlink_status(folder / name, ignored)))
      return folder / name;
  }
  return std::nullopt;
}

bool is_valid_chunk_size(Extent size) {
  const auto [shortest, longest] = std::minmax({size.x, size.y, size.z});
  return shortest >= 1 && longest <= max_input_chunk_side && volume(size) <= max_input_chunk_cells;
}

std::string type_name(const CellFormat& format) {
  return fmt::format("u{}{}", format.bytes * 8, format.is_big_endian ? "be" : "");
}

std::optional<std::string> guess_world_json(const Path& file) {
  const std::string pattern = guess_pattern(file);
  if (pattern.empty()) return std::nullopt;
  const auto [size, format] = guess_cells(unpacked_size(file), pattern.find("{y}") == std::string::npos);
  return fmt::format(R"({{"chunk_size": [{}, {}, {}], "files": {}, "type": "{}", "order": "xzy"}})", size.x,
                     size.y, size.z, json_line(pattern), type_name(format));
}

}  // namespace mesher
