#include "world/formats.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "core/zip.h"
#include "model/obj_model.h"
#include "world/archive.h"
#include "world/arrays/npy_array.h"
#include "world/arrays/npy_header.h"
#include "world/arrays/sprite.h"
#include "world/chunks/chunk_folder.h"
#include "world/chunks/world_json.h"
#include "world/database.h"
#include "world/minecraft/builds/build.h"
#include "world/minecraft/minecraft.h"
#include "world/minecraft/packs/game_packs.h"
#include "world/pyrite/pyrite.h"
#include "world/readers.h"
#include "world/volumes/volume.h"
#include "world/vox/vox.h"
#include "world/vox/vox_file.h"

namespace mesher {
namespace {

using WorldPointer = std::unique_ptr<World>;

template <const std::string_view& magic>
bool has_magic(const Probe& probe) {
  return probe.start.starts_with(magic);
}

/// For a reader that takes the whole file's bytes.
template <auto open, uint64_t limit = max_volume_file_bytes>
WorldPointer open_bytes(const Path& path, const OpenOptions& options) {
  return open(read_file(path, limit), path.string(), options);
}

bool is_world_json(const Probe& probe) {
  if (to_lower(probe.path.filename().string()) == "world.json") return true;
  // In any encoding, JSON starts with a brace, a comment or a blank.
  const size_t first = probe.start.find_first_not_of(std::string_view("\0\xef\xbb\xbf\xfe\xff \t\r\n", 10));
  return (first == probe.start.npos || probe.start[first] == '{' || probe.start[first] == '/') &&
         describes_chunk_files(probe.path);
}

bool is_chunks(const Probe& probe) {
  return probe.is_folder ? is_chunk_folder(probe.path) : is_world_json(probe) || is_chunk_file(probe.path);
}

WorldPointer open_chunks(const Path& path, const OpenOptions& options) {
  if (is_folder(path)) return open_chunk_folder(path, search_world_json(path), options);
  if (to_lower(path.filename().string()) != "world.json" && is_chunk_file(path))
    return open_chunk_file(path, options);
  return open_chunk_folder(path.has_parent_path() ? path.parent_path() : ".", path, options);
}

bool is_luanti_world(const Probe& probe) { return is_luanti(probe.path); }
bool is_save(const Probe& probe) { return is_minecraft(probe.path); }
bool is_build(const Probe& probe) { return starts_like_nbt(bytes_of(probe.start)); }
bool is_qubicle(const Probe& probe) {
  return starts_like_qubicle(bytes_of(probe.start), to_lower(probe.path.extension().string()) == ".qb");
}
bool is_obj(const Probe& probe) { return !probe.is_folder && is_obj_file(probe.path); }
bool is_zip(const Probe& probe) { return starts_like_zip(bytes_of(probe.start)); }
bool is_arrays(const Probe& probe) { return is_zip(probe) && is_npz(probe.path); }

WorldPointer open_npz(const Path& path, const OpenOptions& options) {
  return open_npy_array(array_in_npz(path, options.array), options, "npz");
}

WorldPointer open_npy(const Path& path, const OpenOptions& options) { return open_npy_array(path, options); }

// A chunk file's cells can look like any short header, so "chunks" comes before the formats that have one.
constexpr auto format_list = std::to_array<Format>({
    {"vox", "MagicaVoxel scene", ".vox", "--frame", has_magic<vox::magic>,
     open_bytes<open_vox, vox::max_file_bytes>},
    {"gox", "Goxel image", ".gox", "", has_magic<goxel_magic>, open_bytes<open_goxel>},
    {"png", "PNG image", ".png", "--flat", has_magic<png_magic>, open_bytes<open_png, max_png_file_bytes>,
     Format::Role::picture},
    {"binvox", "Binvox grid", ".binvox", "", has_magic<binvox_magic>, open_bytes<open_binvox>},
    {"mts", "Luanti schematic", ".mts", "", has_magic<mts_magic>, open_bytes<open_mts>},
    {"npz", "NumPy archive", ".npz", "--array", is_arrays, open_npz},
    {"zip", "Archive of any other input", ".zip", "", is_zip, open_archived_world, Format::Role::archive},
    {"chunks", "Chunk files", "a folder with a world.json or with *_X_Y_Z.npy files", "", is_chunks,
     open_chunks},
    {"luanti", "Luanti world", "a Luanti world", "", is_luanti_world, open_luanti},
    {"pyrite", "Pyrite save", ".db", "", has_magic<sqlite_magic>, open_pyrite},
    {"npy", "NumPy array", ".npy", "", has_magic<npy_magic>, open_npy},
    {"anvil", "Minecraft save, from 1.2 on", "a Minecraft save, .mca", "--dimension --unfinished", is_save,
     open_minecraft},
    {"mcregion", "Minecraft save, Beta 1.3 to 1.1", ".mcr", "--dimension --unfinished", is_save,
     open_minecraft},
    {"schem", "Sponge schematic, versions 1 to 3", ".schem", "", is_build, open_bytes<open_build>},
    {"schematic", "MCEdit schematic", ".schematic", "", is_build, open_bytes<open_build>},
    {"litematic", "Litematica schematic", ".litematic", "", is_build, open_bytes<open_build>},
    {"structure", "Minecraft structure", ".nbt", "", is_build, open_bytes<open_build>},
    {"qb", "Qubicle model", ".qb", "", is_qubicle, open_bytes<open_qubicle>},
    {"obj", "Wavefront model", ".obj", "", is_obj, open_obj},
});

}  // namespace

std::span<const Format> formats() { return format_list; }

const Format* format_of(const Path& path) {
  constexpr size_t probed_bytes = 1024;
  const bool is_a_folder = is_folder(path);
  const Bytes start = is_a_folder ? Bytes() : read_start(path, probed_bytes);
  const Probe probe{path, is_a_folder, chars_of(start)};
  const auto* const found =
      std::ranges::find_if(format_list, [&](const Format& format) { return format.is(probe); });
  return found != format_list.end() ? found : nullptr;
}

std::shared_ptr<const Packs> open_packs(std::span<const Path> paths) { return open_game_packs(paths); }

std::string input_list() {
  std::vector<std::string_view> folders, extensions;
  for (const Format& format : format_list) {
    for (const std::string_view files : split(format.files, ',')) {
      (trim(files).starts_with('.') ? extensions : folders).push_back(trim(files));
    }
  }
  std::ranges::sort(extensions);
  return fmt::format("{}, or a file: {}", fmt::join(folders, ", "), fmt::join(extensions, " "));
}

}  // namespace mesher
