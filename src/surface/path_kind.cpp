#include "surface/path_kind.h"

#include <fmt/format.h>

#include "blob/blob.h"
#include "blob/manifest.h"
#include "blob/manifest_folder.h"
#include "core/zip.h"
#include "world/archive.h"
#include "world/formats.h"
#include "world/unknown_input.h"
#include "world/world.h"

namespace mesher {
namespace {

constexpr const char* needs_layout =
    "raw dumps of vertices need --layout; mesher layout list shows the built-in ones";

bool is_blob_file(const Path& file) { return resembles_blob(read_start(file, blob_signature_bytes)); }

bool is_placed(const Path& path) { return chunk_of_dump_name(path.filename().string()).has_value(); }

/// It could be raw vertices or raw cells, so the error says what each lacks.
[[noreturn]] void fail_unknown(const Path& path, std::string_view cause, std::string remedy) {
  try {
    open_world(path);
  } catch (const Error& error) {
    remedy += fmt::format("\nas a world: {}\n  {}", error.what(), error.remedy());
  }
  throw Error(path, std::string(cause), remedy);
}

PathKind kind_of_file(const Path& file, bool has_layout) {
  if (is_blob_file(file)) return PathKind::blob;
  if (is_world(file)) return PathKind::world;
  if (has_layout) return PathKind::dump;
  refuse_unread_format(file);
  if (InputFile(file).size() < blob_signature_bytes) return PathKind::blob;
  fail_unknown(file, "neither a blob nor a world in any known format", needs_layout);
}

PathKind kind_of_folder(const Path& folder, bool has_layout) {
  const BakedListing listing = list_baked_folder(folder);
  const bool has_blobs = !listing.blobs.empty();
  // Other programs have files named as a manifest is, and engines name their dumps as blobs are.
  if ((listing.is_baked() || !listing.drafts.empty()) && (has_blobs || !is_world(folder))) {
    return PathKind::baked;
  }
  if (has_blobs && is_blob_file(folder / blob_name(listing.blobs.front()))) return PathKind::blobs;
  if (is_world(folder)) return PathKind::world;
  if (!has_blobs && std::none_of(listing.others.begin(), listing.others.end(), is_placed)) {
    fail_unknown(folder, "this folder holds no bake, no raw dumps and no world",
                 "the name of a raw dump ends in its chunk's index, as in chunk_3_-1_20.vbo");
  }
  if (has_layout) return PathKind::dumps;
  fail_unknown(folder, fmt::format("this folder has neither a {} nor a world.json", manifest_name),
               needs_layout);
}

}  // namespace

Path meshes_in_archive(const Path& path, bool has_layout) {
  if (!is_regular(path) || !starts_like_zip(read_start(path, 4)) ||
      format_of(path)->role != Format::Role::archive)
    return path;
  const ArchiveContents found = contents_of_archive(path);
  if (!found.worlds.empty()) return path;
  std::vector<Path> meshes;
  for (const Path& folder : found.folders) {
    const BakedListing listing = list_baked_folder(folder);
    const bool is_empty_bake = listing.has_manifest && listing.others.empty();
    const auto is_dump = [](const Path& file) {
      return is_placed(file) && is_regular(file) && !is_world(file);
    };
    if (is_empty_bake || !listing.blobs.empty() ||
        (has_layout && std::ranges::any_of(listing.others, is_dump)))
      meshes.push_back(folder);
  }
  if (meshes.size() > 1) throw several_in_archive(path, "bakes", meshes);
  return meshes.empty() ? path : meshes.front();
}

PathKind kind_of_path(const Path& named, bool has_layout) {
  const Path path = meshes_in_archive(named, has_layout);
  return is_folder(path) ? kind_of_folder(path, has_layout) : kind_of_file(path, has_layout);
}

std::optional<ChunkPos> chunk_of_dump_name(std::string_view name) {
  const std::vector<std::string_view> parts = split(name, '_');
  // An extension may hold "_" too, so the last three numbers that end at a dot or at the end count.
  for (size_t last = parts.size() - 1; last >= 2; --last) {
    const size_t dot = parts[last].find('.');
    if (dot == std::string_view::npos && last + 1 != parts.size()) continue;
    const auto x = parse_integer(parts[last - 2]);
    const auto y = parse_integer(parts[last - 1]);
    const auto z = parse_integer(parts[last].substr(0, dot));
    if (x && y && z) return ChunkPos{*x, *y, *z};
  }
  return std::nullopt;
}

}  // namespace mesher
