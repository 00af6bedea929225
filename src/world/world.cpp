#include "world/world.h"

#include <fmt/core.h>

#include "core/decompress.h"
#include "world/chunk_folder.h"
#include "world/database.h"
#include "world/minecraft/minecraft.h"
#include "world/npy_array.h"
#include "world/npy_header.h"
#include "world/png.h"
#include "world/pyrite.h"
#include "world/vox/vox.h"
#include "world/vox/vox_file.h"
#include "world/world_json.h"

namespace mesher {
namespace {

enum class InputKind {
  chunk_folder,
  world_json,
  chunk_file,
  npy_array,
  pyrite,
  minecraft,
  vox,
  png,
  unknown
};

InputKind kind_of_input(const Path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    if (is_chunk_folder(path)) return InputKind::chunk_folder;
    return is_minecraft(path) ? InputKind::minecraft : InputKind::unknown;
  }
  const Bytes bytes = read_start(path, sqlite_magic.size());
  const std::string_view start = chars_of(bytes);
  if (start.starts_with(sqlite_magic)) return InputKind::pyrite;
  if (start.starts_with(vox::magic)) return InputKind::vox;
  if (start.starts_with(png_magic)) return InputKind::png;
  if (to_lower(path.filename().string()) == "world.json") return InputKind::world_json;
  if (is_chunk_file(path)) return InputKind::chunk_file;
  if (start.starts_with(npy_magic)) return InputKind::npy_array;
  return is_minecraft(path) ? InputKind::minecraft : InputKind::unknown;
}

constexpr std::string_view known_inputs =
    "name a folder with a world.json or with *_X_Y_Z.npy files, a Minecraft or Pyrite save, or a .npy, .vox "
    "or .png file";

Error raw_files_error(const Path& place, const Path& folder, const std::string& guess) {
  return {place.string(), "raw chunk files need a world.json that gives their size, type and order",
          fmt::format("check this guess, and save it as {}: {}", (folder / "world.json").string(), guess)};
}

Error unknown_folder_error(const Path& folder) {
  std::vector<Path> files = list_folder(folder);
  std::erase_if(files, [](const Path& file) { return is_stray_name(file.filename().string()); });
  if (files.empty()) return {folder.string(), "the folder is empty", std::string(known_inputs)};
  if (std::ranges::find(files, folder / "manifest.json") != files.end()) {
    return {folder.string(), "this is a baked folder, not a world", "name the world that it was baked from"};
  }
  for (const Path& file : files) {
    if (is_world(file)) {
      return {folder.string(),
              "the folder is not one world, but " + in_quotes(file.filename().string()) + " in it is",
              "name that, or bake several inputs with --each"};
    }
    // Of the files of one chunk, light is not the one to describe.
    if (to_lower(file.filename().string()).find("light") != std::string::npos) continue;
    if (const auto guess = guess_world_json(file)) return raw_files_error(folder, folder, *guess);
  }
  return {folder.string(), "no world is in this folder", std::string(known_inputs)};
}

Error unknown_file_error(const Path& file) {
  const Bytes start = read_start(file, 4);
  const std::string extension = to_lower(file.extension().string());
  if (start.empty()) return {file.string(), "the file is empty", "copy or save it again"};
  if (chars_of(start) == "PK\3\4")
    return {file.string(), "this is a zip or .npz archive", "unpack it, and name what it holds"};
  if (find_word(extension, std::array<std::string_view, 4>{".vox", ".png", ".npy", ".db"})) {
    return {file.string(),
            fmt::format("its first bytes are not those of a {} file that mesher reads", extension),
            "it is damaged or in another format; " + std::string(known_inputs)};
  }
  if (const auto guess = guess_world_json(file)) {
    const std::optional<Path> world_json = find_world_json(file.parent_path());
    if (!world_json) return raw_files_error(file, file.parent_path(), *guess);
    return {file.string(), R"(its name does not match "files" in )" + world_json->string(),
            "name a chunk file, or the folder"};
  }
  if (detect_compression(start))
    return {file.string(), "the file is compressed", "decompress it, and name the result"};
  return {file.string(), "not a world in any known format", std::string(known_inputs)};
}

std::unique_ptr<World> open_input(InputKind kind, const Path& path, const OpenOptions& options) {
  switch (kind) {
    case InputKind::chunk_folder: return open_chunk_folder(path, find_world_json(path), options);
    case InputKind::world_json:
      return open_chunk_folder(path.has_parent_path() ? path.parent_path() : ".", path, options);
    case InputKind::chunk_file: return open_chunk_file(path, options);
    case InputKind::npy_array: return open_npy_array(path, options);
    case InputKind::pyrite: return open_pyrite(path, options);
    case InputKind::vox: return open_vox(read_file(path, vox::max_file_bytes), path.string(), options);
    case InputKind::png: return open_png(read_file(path, max_png_file_bytes), path.string(), options);
    case InputKind::minecraft: return open_minecraft(path, options);
    case InputKind::unknown: break;
  }
  throw std::filesystem::is_directory(path) ? unknown_folder_error(path) : unknown_file_error(path);
}

std::vector<Warning> idle_flag_warnings(InputKind kind, const Path& path, const OpenOptions& options) {
  std::vector<Warning> warnings;
  const auto check = [&](bool is_given, std::string_view flag, InputKind applies_to,
                         std::string_view inputs) {
    if (!is_given || kind == applies_to) return;
    warnings.push_back({fmt::format("{}: {} has no effect on this input", path.string(), flag),
                        fmt::format("it is for {}", inputs)});
  };
  check(options.dimension.has_value(), "--dimension", InputKind::minecraft, "Minecraft saves");
  check(options.frame.has_value(), "--frame", InputKind::vox, "MagicaVoxel scenes");
  check(options.flat, "--flat", InputKind::png, "PNG images");
  return warnings;
}

/// Another world, with more warnings.
class WarnedWorld final : public World {
 public:
  WarnedWorld(std::unique_ptr<World> world, std::vector<Warning> warnings)
      : world_(std::move(world)), warnings_(std::move(warnings)) {}

  const WorldInfo& info() const override { return world_->info(); }
  std::shared_ptr<const Chunk> read(ChunkPos chunk, bool with_light) const override {
    return world_->read(chunk, with_light);
  }
  uint64_t fingerprint(ChunkPos chunk) const override { return world_->fingerprint(chunk); }
  bool count_names(ChunkPos chunk, std::map<std::string, uint64_t>& counts) const override {
    return world_->count_names(chunk, counts);
  }
  std::vector<Warning> warnings() const override {
    std::vector<Warning> all = world_->warnings();
    all.insert(all.begin(), warnings_.begin(), warnings_.end());
    return all;
  }

 private:
  std::unique_ptr<World> world_;
  std::vector<Warning> warnings_;
};

}  // namespace

std::unique_ptr<World> open_world(const Path& path, const OpenOptions& options) {
  const InputKind kind = kind_of_input(path);
  std::unique_ptr<World> world = open_input(kind, path, options);
  std::vector<Warning> warnings = idle_flag_warnings(kind, path, options);
  if (warnings.empty()) return world;
  return std::make_unique<WarnedWorld>(std::move(world), std::move(warnings));
}

bool is_world(const Path& path) {
  try {
    return kind_of_input(path) != InputKind::unknown;
  } catch (const Error&) {
    // Either it cannot be read at all, or it lies beside a damaged world.json or is a damaged NumPy chunk.
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) &&
           (find_world_json(path.parent_path()) || to_lower(path.extension().string()) == ".npy");
  }
}

}  // namespace mesher
