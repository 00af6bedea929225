#include "surface/mesh_files.h"

#include <fmt/format.h>

#include "blob/manifest_folder.h"
#include "core/file_record.h"
#include "core/hash.h"
#include "world/block_overrides.h"

namespace mesher {
namespace {

constexpr std::string_view bake_again = "run the same mesher bake command again";

bool is_earlier_chunk(const MeshFile& a, const MeshFile& b) { return a.chunk < b.chunk; }

TextureSet textures_of(const ManifestAtlas& atlas, const Path& folder, BadAtlas bad_atlas,
                       MeshFiles& meshes) {
  try {
    return read_textures(atlas, folder);
  } catch (const ChangedInput&) {
    throw;
  } catch (const Error& error) {
    if (bad_atlas == BadAtlas::refuse) throw;
    meshes.warnings.push_back({std::string("left out: ") + error.what(), error.remedy()});
  }
  meshes.lacks_atlas = true;
  TextureSet blank;
  for (const AtlasEntry& entry : atlas.textures) blank.set(entry.number, {.name = entry.name});
  return blank;
}

void take_manifest(Manifest manifest, const Path& folder, BadAtlas bad_atlas, MeshFiles& meshes) {
  meshes.blocks = std::move(manifest.blocks);
  if (manifest.atlas)
    meshes.blocks.set_art(art_of(*manifest.atlas, textures_of(*manifest.atlas, folder, bad_atlas, meshes)));
  meshes.flags = std::move(manifest.flags);
}

void open_baked(BadAtlas bad_atlas, MeshFiles& meshes) {
  const BakedListing listing = list_baked_folder(meshes.path);
  if (listing.is_unfinished() || !listing.has_manifest) {
    throw Error(meshes.path, "the bake in this folder is unfinished",
                listing.journals.empty() && !listing.shards.empty() ? "join its shards with mesher merge"
                                                                    : std::string(bake_again));
  }
  Manifest manifest = read_manifest(meshes.path / manifest_name);
  meshes.layout = manifest.layout;
  meshes.chunk_size = manifest.chunk_size;
  for (const ChunkEntry& entry : manifest.chunks) {
    meshes.files.push_back({entry.chunk, meshes.path / blob_name(entry.chunk), entry.hash});
  }
  take_manifest(std::move(manifest), meshes.path, bad_atlas, meshes);
}

void take_header(const BlobHeader& header, MeshFiles& meshes) {
  meshes.layout = *header.layout;
  meshes.chunk_size = header.chunk_size;
}

void open_lone_blob(BadAtlas bad_atlas, MeshFiles& meshes) {
  const BlobHeader header = read_blob_header(meshes.path);
  take_header(header, meshes);
  meshes.files.push_back({header.chunk, meshes.path});
  const uint64_t hash = hash_bytes(read_file(meshes.path, max_blob_bytes));
  if (auto manifest = manifest_beside(meshes.path, hash, meshes.warnings)) {
    take_manifest(std::move(*manifest), meshes.path.parent_path(), bad_atlas, meshes);
  }
}

/// A damaged blob fails when it is read, and until then another can tell the layout.
BlobHeader first_sound_header(std::span<const MeshFile> files) {
  for (const MeshFile& file : files.subspan(0, files.size() - 1)) {
    try {
      return read_blob_header(file.path);
    } catch (const BlobError&) {
      continue;
    }
  }
  return read_blob_header(files.back().path);
}

void open_loose_blobs(MeshFiles& meshes) {
  for (const ChunkPos chunk : list_baked_folder(meshes.path).blobs) {
    meshes.files.push_back({chunk, meshes.path / blob_name(chunk)});
  }
  take_header(first_sound_header(meshes.files), meshes);
  meshes.warnings.push_back({fmt::format("{}: there is no {}", meshes.path.string(), manifest_name),
                             "the blobs are read without it, so their blocks have no names or colours"});
}

void list_dumps(MeshFiles& meshes) {
  std::vector<Path> unplaced;
  for (Path& path : list_folder(meshes.path)) {
    const std::string name = path.filename().string();
    if (is_stray_name(name) || is_folder(path)) {
      continue;
    }
    if (const std::optional<ChunkPos> chunk = chunk_of_dump_name(name)) {
      meshes.files.push_back({*chunk, std::move(path)});
    } else {
      unplaced.push_back(std::move(path));
    }
  }
  std::stable_sort(meshes.files.begin(), meshes.files.end(), is_earlier_chunk);
  if (unplaced.empty()) return;
  meshes.warnings.push_back(
      {fmt::format("{}: left out {}, such as {}", meshes.path.string(), counted(unplaced.size(), "file"),
                   in_quotes(unplaced[0].filename().string())),
       "the name of a raw dump ends in its chunk's index, as in chunk_3_-1_20.vbo"});
}

void open_dumps(const Layout& layout, std::optional<Extent> chunk_size, MeshFiles& meshes) {
  meshes.layout = layout;
  if (!chunk_size) chunk_size = layout.chunk_size;
  meshes.chunk_size = chunk_size.value_or(default_dump_chunk_size);
  if (meshes.kind == PathKind::dumps) {
    list_dumps(meshes);
  } else {
    meshes.files.push_back(
        {chunk_of_dump_name(meshes.path.filename().string()).value_or(ChunkPos{}), meshes.path});
  }
  bool size_matters = false;
  for (const MeshFile& file : meshes.files) {
    size_matters = size_matters || file.chunk != ChunkPos{};
    if (is_within_limits(file.chunk, meshes.chunk_size)) continue;
    throw Error(
        file.path,
        fmt::format("its name puts it more than {} blocks from the origin", with_commas(max_coordinate)),
        "end the name in the chunk's index, as in chunk_3_-1_20.vbo");
  }
  if (chunk_size || !size_matters) return;
  meshes.warnings.push_back({fmt::format("{}: layout {} has no chunk size, so {} is assumed",
                                         meshes.path.string(), in_quotes(layout.name), meshes.chunk_size.x),
                             "give your engine's with --chunk-size"});
}

}  // namespace

std::optional<Manifest> manifest_beside(const Path& blob, uint64_t hash, std::vector<Warning>& warnings) {
  const Path file = blob.parent_path() / manifest_name;
  if (!is_present(file)) return std::nullopt;
  try {
    Manifest manifest = read_manifest(file);
    const auto is_this = [&](const ChunkEntry& entry) { return entry.hash == hash; };
    if (std::any_of(manifest.chunks.begin(), manifest.chunks.end(), is_this)) return manifest;
  } catch (const Error& error) {
    warnings.push_back({error.what(), "the blob is read without it, so its blocks have no names or colours"});
  }
  return std::nullopt;
}

std::span<const MeshFile> MeshFiles::files_of(ChunkPos chunk) const {
  const auto [first, end] = std::equal_range(files.begin(), files.end(), MeshFile{chunk}, is_earlier_chunk);
  return {first, end};
}

ChunkMesh MeshFiles::read(const MeshFile& file) const {
  ChunkMesh mesh = read_leniently(file);
  if (const std::optional<std::string> fault = dump_size_fault(mesh, layout)) {
    throw Error(file.path, *fault,
                "check --layout and --draw; mesher validate and mesher inspect --vertex take it as it is");
  }
  return mesh;
}

BlobHeader MeshFiles::header_of(const MeshFile& file) {
  return file.blob ? parse_blob_header(*file.blob, file.path.string()) : read_blob_header(file.path);
}

ChunkMesh MeshFiles::read_leniently(const MeshFile& file) const {
  if (are_dumps()) return mesh_of_dump(read_file(file.path, max_dump_bytes), layout, file.chunk, chunk_size);
  const Bytes bytes = file.blob ? *file.blob : read_file(file.path, max_blob_bytes);
  Blob blob = decode_blob(bytes, file.path.string());
  const BlobHeader& header = blob.header;
  const bool belongs = header.chunk == file.chunk && header.chunk_size == chunk_size &&
                       is_same_format(*header.layout, layout) &&
                       (!file.hash || *file.hash == hash_bytes(bytes));
  if (!belongs) {
    throw Error(file.path, "this blob is from another bake or another chunk", std::string(bake_again));
  }
  return mesh_of_blob(std::move(blob));
}

MeshFiles open_mesh_files(const Path& named, const Recipe& recipe, BadAtlas bad_atlas) {
  const Path path = meshes_in_archive(named, recipe.layout.has_value());
  MeshFiles meshes{.kind = kind_of_path(path, recipe.layout.has_value()), .path = path};
  if (meshes.kind == PathKind::world) {
    throw Error(path, "this is a world, which has no vertices yet",
                "run mesher bake on it, and give the baked folder");
  }
  note_input(path);
  if (meshes.kind == PathKind::baked) open_baked(bad_atlas, meshes);
  if (meshes.kind == PathKind::blob) open_lone_blob(bad_atlas, meshes);
  if (meshes.kind == PathKind::blobs) open_loose_blobs(meshes);
  if (meshes.are_dumps() && recipe.layout) open_dumps(*recipe.named_layout(), recipe.chunk_size, meshes);
  apply_block_overrides(recipe.input.blocks, meshes.blocks);
  return meshes;
}

}  // namespace mesher
