#pragma once

#include "core/json.h"
#include "world/cell_array.h"
#include "world/file_pattern.h"

namespace mesher {

constexpr int max_input_chunk_side = 4096;
constexpr size_t max_input_chunk_cells = size_t{1} << 24;
constexpr size_t max_chunk_header_bytes = size_t{1} << 20;

/// What a world.json says of a folder. The default value describes NumPy files, which need none.
struct FolderDescription {
  std::string place;  ///< The world.json, or empty.
  FilePattern files{"*_{x}_{y}_{z}.npy", ""};
  std::optional<FilePattern> light_files;
  BlockTable blocks;

  // The rest is for raw files.
  std::optional<Extent> chunk_size;
  CellFormat format;
  bool has_order = false;
  size_t header_bytes = 0;
};

FolderDescription parse_world_json(const JsonValue& document);

/// The world.json of a folder, in any letter case.
std::optional<Path> find_world_json(const Path& folder);

bool is_valid_chunk_size(Extent size);

/// "u16be".
std::string type_name(const CellFormat& format);

/// If `file` is named like a chunk, a world.json that might describe it, on one line.
std::optional<std::string> guess_world_json(const Path& file);

}  // namespace mesher
