#include "world/unknown_input.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "core/decompress.h"
#include "world/chunks/world_json.h"
#include "world/formats.h"

namespace mesher {
namespace {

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
        (start == 1 || std::isalnum(static_cast<uint8_t>(name[start - 2])) == 0)) {
      --start;
    }
    numbers.emplace_back(start, end - start);
    end = start;
  }
  if (numbers.size() < 2) return "";
  const std::string_view axes = numbers.size() == 3 ? "zyx" : "zx";
  for (size_t i = 0; i < numbers.size(); ++i) {
    name.replace(numbers[i].first, numbers[i].second, {'{', axes[i], '}'});
  }
  return name;
}

/// The size of a file's contents, or 0 if it is beyond any chunk's.
size_t decompressed_size(const Path& file) {
  try {
    const Bytes stored = read_file(file, max_input_chunk_cells);
    const std::optional<Compression> compression = detect_compression(stored);
    if (!compression) return stored.size();
    Bytes plain;
    decompress(*compression, stored, max_input_chunk_cells, "", plain);
    return plain.size();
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

/// If `file` is named like a chunk, a world.json that might describe it, on one line.
std::optional<std::string> guess_world_json(const Path& file) {
  const std::string pattern = guess_pattern(file);
  if (pattern.empty()) return std::nullopt;
  const auto [size, format] = guess_cells(decompressed_size(file), pattern.find("{y}") == std::string::npos);
  return fmt::format(R"({{"chunk_size": [{}, {}, {}], "files": {}, "type": "{}", "order": "xzy"}})", size.x,
                     size.y, size.z, json_line(pattern), type_name(format));
}

struct UnreadFormat {
  std::string_view title;
  std::string_view magic;       ///< If it has one.
  std::string_view extensions;  ///< Each with a blank after it.
  std::string_view remedy;
};

constexpr const char* convert_first = "convert it to .vox or .qb first, with its own editor or with Goxel";
constexpr auto unread_formats = std::to_array<UnreadFormat>({
    {"a structure of Minecraft's Bedrock Edition",
     {"\x0a\0\0\x03\x0e\0format_version", 20},
     ".mcstructure .mcworld .ldb ",
     "convert it to Java Edition first"},
    {"a level of Teardown", "TDBIN", ".tde ", "name the .vox files that it was built from"},
    {"a KV6 model of SLAB6", "Kvxl", ".kv6 ", convert_first},
    {"a KVX model of SLAB6", "", ".kvx ", convert_first},
    {"a Qubicle Binary Tree", "QB 2", ".qbt ", "export it from Qubicle as .qb"},
    {"a Qubicle project", "QBCL", ".qbcl ", "export it from Qubicle as .qb"},
});

/// SLAB6's own .vox is three sides, a byte for each cell, and a palette.
bool is_slab6_vox(ByteSpan start, uint64_t file_size) {
  if (start.size() < 12) return false;
  const auto [x, y, z] = load_le<std::array<uint32_t, 3>>(start.data());
  return std::max({x, y, z}) <= 1024 && file_size == 12 + uint64_t{x} * y * z + 768;
}

bool is_known_extension(const std::string& extension) {
  return !extension.empty() && std::ranges::any_of(formats(), [&](const Format& format) {
    return format.files.ends_with(extension);
  });
}

Error raw_files_error(const Path& place, const Path& folder, const std::string& guess) {
  return {place.string(), "raw chunk files need a world.json that gives their size, type and order",
          fmt::format("check this guess, and save it as {}: {}", (folder / "world.json").string(), guess)};
}

Error unknown_folder_error(const Path& folder) {
  std::vector<Path> files = list_folder(folder);
  std::erase_if(files, [](const Path& file) { return is_stray_name(file.filename().string()); });
  if (files.empty()) return {folder.string(), "the folder is empty", known_inputs()};
  if (std::ranges::find(files, folder / "manifest.json") != files.end()) {
    return {folder.string(), "this is a baked folder, not a world", "name the world that it was baked from"};
  }
  for (const Path& file : files) {
    if (const std::string pattern = guess_pattern(file);
        !pattern.empty() && to_lower(pattern).ends_with(".npy")) {
      return {folder.string(), "its NumPy files are not named *_X_Y_Z.npy",
              fmt::format(R"(if they are chunks, save this as {}: {{"files": {}}})",
                          (folder / "world.json").string(), json_line(pattern))};
    }
    if (is_world(file)) {
      return {folder.string(),
              "the folder is not one world, but " + in_quotes(file.filename().string()) + " in it is",
              "name that, or bake several inputs with --each"};
    }
    // Of the files of one chunk, light is not the one to describe.
    if (to_lower(file.filename().string()).find("light") != std::string::npos) continue;
    if (const auto guess = guess_world_json(file)) return raw_files_error(folder, folder, *guess);
  }
  return {folder.string(), "no world is in this folder", known_inputs()};
}

Error unknown_file_error(const Path& file) {
  const Bytes start = read_start(file, 4);
  const std::string extension = to_lower(file.extension().string());
  if (start.empty()) return {file.string(), "the file is empty", "copy or save it again"};
  refuse_unread_format(file);
  if (is_known_extension(extension)) {
    return {file.string(),
            fmt::format("its first bytes are not those of a {} file that mesher reads", extension),
            "it is damaged or in another format; " + known_inputs()};
  }
  if (const auto guess = guess_world_json(file)) {
    const std::optional<Path> world_json = find_world_json(file.parent_path());
    if (!world_json) return raw_files_error(file, file.parent_path(), *guess);
    return {file.string(), R"(its name does not match "files" in )" + world_json->string(),
            "name a chunk file, or the folder"};
  }
  if (detect_compression(start)) {
    return {file.string(), "the file is compressed", "decompress it, and name the result"};
  }
  return {file.string(), "not a world in any known format", known_inputs()};
}

}  // namespace

Error unknown_input_error(const Path& path) {
  try {
    return is_folder(path) ? unknown_folder_error(path) : unknown_file_error(path);
  } catch (const Error& error) {
    return error;
  }
}

void refuse_unread_format(const Path& file) {
  const auto refuse = [&](std::string_view title, std::string_view remedy) {
    throw Error(file.string(), fmt::format("is {}, which mesher does not read", title), std::string(remedy));
  };
  Bytes start = read_start(file, 1024);
  if (is_slab6_vox(start, InputFile(file).size())) refuse("a VOX model of SLAB6", convert_first);
  if (detect_compression(start) == Compression::zlib) start = inflate_start(start, 32);
  const std::string extension = to_lower(file.extension().string()) + ' ';
  for (const auto& [title, magic, extensions, remedy] : unread_formats) {
    const bool is_named = extension.size() > 1 && extensions.find(extension) != extensions.npos;
    if (is_named || (!magic.empty() && chars_of(start).starts_with(magic))) refuse(title, remedy);
  }
}

std::string known_inputs() { return "name " + input_list(); }

}  // namespace mesher
