#include "validate/validate.h"

#include <fmt/format.h>

#include "blob/manifest_folder.h"
#include "core/hash.h"
#include "layout/fit.h"
#include "surface/facet.h"
#include "surface/in_order.h"
#include "surface/read_quads.h"
#include "validate/check_mesh.h"

namespace mesher {
namespace {

/// What a folder says of one of its blobs.
struct BlobClaims {
  std::optional<ChunkPos> chunk;  ///< By its name.
  const Manifest* manifest = nullptr;
  const ChunkEntry* entry = nullptr;  ///< Set with `manifest`.
};

Fault fault_of(BlobFault fault) {
  constexpr std::array faults = {Fault::not_a_blob, Fault::newer_version, Fault::truncated,
                                 Fault::bad_checksum, Fault::bad_structure};
  return faults[static_cast<size_t>(fault)];
}

/// Returns the quads, for further checks.
std::vector<DrawnQuad> check_contents(const ChunkMesh& mesh, const Layout& layout, Extent chunk_size,
                                      const BlockTable& blocks, FileFindings& findings) {
  check_records(mesh, layout, may_hold_models(blocks, layout), findings);
  std::vector<DrawnQuad> quads = read_quads(mesh, layout, blocks);
  if (has_positions(layout)) check_geometry(mesh, quads, chunk_size, blocks, layout, findings);
  return quads;
}

void check_header(const BlobHeader& header, std::span<const DrawnQuad> quads, bool has_models,
                  FileFindings& findings) {
  const FacetCutter cutter(chunk_box(header.chunk, header.chunk_size), 0);
  uint64_t faces = 0;
  bool is_bounded = true;
  for (const DrawnQuad& quad : quads) {
    if (cutter.is_whole(quad)) faces += volume(cutter.cells_of(quad).size());
    for (const GridPoint& point : outline_of(quad)) {
      for (int axis = 0; axis < 3; ++axis) {
        constexpr int steps = grid_steps / sixteenths;
        // The header's box ends at the chunk's walls.
        const int at =
            has_models ? std::clamp(point[axis], 0, header.chunk_size[axis] * grid_steps) : point[axis];
        is_bounded = is_bounded && at >= header.min[axis] * steps && at <= header.max[axis] * steps;
      }
    }
  }
  // Which faces of a model count cannot be told from its vertices.
  if (has_models && faces >= header.faces) faces = header.faces;
  // The header describes the quads before a layout has rounded them.
  if ((faces == header.faces && is_bounded) || !keeps_lengths(*header.layout, header.chunk_size)) return;
  if (faces != header.faces) {
    findings.note(Fault::header_mismatch, [&] {
      return fmt::format("the header counts {}, but the quads cover {}", counted(header.faces, "face"),
                         with_commas(faces));
    });
  }
  if (!is_bounded) {
    findings.note(Fault::header_mismatch, [] { return "some vertices lie outside the header's bounds"; });
  }
}

void check_claims(const BlobHeader& header, ByteSpan bytes, std::span<const DrawnQuad> quads,
                  const BlobClaims& claims, FileFindings& findings) {
  const auto expect = [&](bool holds, std::string_view message) {
    if (!holds) findings.note(Fault::manifest_mismatch, [&] { return std::string(message); });
  };
  expect(claims.chunk.value_or(header.chunk) == header.chunk,
         fmt::format("it holds chunk {}, which is not the one in its name", to_string(header.chunk)));
  if (claims.manifest == nullptr) return;
  const ChunkEntry& entry = *claims.entry;
  expect(entry.hash == hash_bytes(bytes) && entry.stored_bytes == bytes.size(),
         "its size or hash is not the manifest's");
  expect(is_same_format(*header.layout, claims.manifest->layout), "its layout is not the manifest's");
  expect(header.chunk_size == claims.manifest->chunk_size, "its chunk size is not the manifest's");
  expect(entry.quads == header.quad_count() && entry.faces == header.faces &&
             entry.raw_bytes == header.raw_bytes,
         "its counts of quads, faces or bytes are not the manifest's");
  if (claims.manifest->atlas && shows_textures(claims.manifest->blocks, *header.layout)) {
    const auto stray = std::ranges::find_if(quads, [&](const DrawnQuad& quad) {
      return !std::ranges::binary_search(entry.textures, quad.texture);
    });
    if (stray != quads.end())
      expect(false, fmt::format("it has texture {}, which the manifest lacks", stray->texture));
  }
  if (!surface_channels_of(*header.layout)[index_of(SurfaceChannel::block)]) return;
  const auto unknown = std::find_if(quads.begin(), quads.end(), [&](const DrawnQuad& quad) {
    return find_block(claims.manifest->blocks, quad.block) == nullptr;
  });
  if (unknown != quads.end()) {
    expect(false, fmt::format("it has block {}, which the manifest lacks", unknown->block));
  }
}

Validation check_blob(ByteSpan bytes, const Path& file, const BlobClaims& claims, const BlockTable& blocks) {
  FileFindings findings(file);
  Validation result{.files = 1};
  try {
    Blob blob = decode_blob(bytes, file.string());
    const BlobHeader header = blob.header;
    const ChunkMesh mesh = mesh_of_blob(std::move(blob));
    result.quads = mesh.quads();
    const std::vector<DrawnQuad> quads =
        check_contents(mesh, *header.layout, header.chunk_size, blocks, findings);
    if (has_positions(*header.layout))
      check_header(header, quads, may_hold_models(blocks, *header.layout), findings);
    check_claims(header, bytes, quads, claims, findings);
  } catch (const BlobError& error) {
    findings.note_error(fault_of(error.fault()), error);
  }
  result.findings = findings.list();
  return result;
}

Validation failed_file(Fault fault, const Path& file, const Error& error) {
  FileFindings findings(file);
  findings.note_error(fault, error);
  return {.findings = findings.list()};
}

/// One file of a folder that cannot be read does not stop the checks of the others.
Validation check_file(const Path& file, uint64_t limit, const std::function<Validation(Bytes)>& check) {
  Bytes bytes;
  try {
    bytes = read_file(file, limit);
  } catch (const Error& error) {
    return failed_file(Fault::unreadable, file, error);
  }
  return check(std::move(bytes));
}

void add_validation(const Validation& part, Validation& total) {
  total.files += part.files;
  total.quads += part.quads;
  total.findings.insert(total.findings.end(), part.findings.begin(), part.findings.end());
}

/// Returns the manifest, if the blobs can be held to it.
std::optional<Manifest> check_folder_state(const Path& folder, const BakedListing& listing,
                                           Validation& result) {
  const Path file = folder / manifest_name;
  if (listing.is_unfinished() || !listing.drafts.empty()) {
    result.findings.push_back({Fault::unfinished, folder,
                               listing.journals.empty() && !listing.shards.empty()
                                   ? "its shards have not been merged"
                                   : "a bake into this folder is running, or was stopped"});
    return std::nullopt;
  }
  if (!listing.has_manifest) {
    result.findings.push_back({Fault::manifest_missing, file, "the folder has blobs, but no manifest"});
    return std::nullopt;
  }
  try {
    return read_manifest(file);
  } catch (const Error& error) {
    add_validation(failed_file(Fault::manifest_invalid, file, error), result);
    return std::nullopt;
  }
}

void check_atlas(const ManifestAtlas& atlas, const Path& folder, Validation& result) {
  try {
    read_textures(atlas, folder);
  } catch (const Error& error) {
    add_validation(failed_file(Fault::manifest_mismatch, folder / atlas.file, error), result);
  }
}

const ChunkEntry* find_entry(const Manifest& manifest, ChunkPos chunk) {
  const auto entry = std::partition_point(manifest.chunks.begin(), manifest.chunks.end(),
                                          [&](const ChunkEntry& other) { return other.chunk < chunk; });
  return entry != manifest.chunks.end() && entry->chunk == chunk ? &*entry : nullptr;
}

Validation validate_folder(const Path& folder, const std::function<bool(ChunkPos)>& is_wanted) {
  BakedListing listing = list_baked_folder(folder);
  std::erase_if(listing.blobs, std::not_fn(is_wanted));
  Validation result;
  const std::optional<Manifest> manifest = check_folder_state(folder, listing, result);
  if (manifest && manifest->atlas) check_atlas(*manifest->atlas, folder, result);
  const Manifest none;
  const Manifest& known = manifest ? *manifest : none;
  for (const ChunkEntry& entry : known.chunks) {
    if (!is_wanted(entry.chunk) ||
        std::binary_search(listing.blobs.begin(), listing.blobs.end(), entry.chunk))
      continue;
    result.findings.push_back(
        {Fault::blob_missing, folder / blob_name(entry.chunk), "the manifest lists it, but it is not there"});
  }
  const auto check_listed = [&](size_t index) {
    const Path file = folder / blob_name(listing.blobs[index]);
    const ChunkEntry* entry = find_entry(known, listing.blobs[index]);
    const BlobClaims claims{listing.blobs[index], entry != nullptr ? &known : nullptr, entry};
    Validation part = check_file(file, max_blob_bytes, [&](const Bytes& bytes) {
      return check_blob(bytes, file, claims, known.blocks);
    });
    if (manifest && entry == nullptr) {
      part.findings.push_back({Fault::blob_unlisted, file, "the manifest does not list it"});
    }
    return part;
  };
  map_in_order(listing.blobs.size(), check_listed,
               [&](const Validation& part) { add_validation(part, result); });
  return result;
}

Validation validate_dumps(const MeshFiles& meshes) {
  Validation result{.warnings = meshes.warnings};
  const auto check_dump = [&](size_t index) {
    const MeshFile& file = meshes.files[index];
    return check_file(file.path, max_dump_bytes, [&](Bytes bytes) {
      return validate_dump(std::move(bytes), meshes.layout, file.chunk, meshes.chunk_size, meshes.blocks,
                           file.path);
    });
  };
  map_in_order(meshes.files.size(), check_dump,
               [&](const Validation& part) { add_validation(part, result); });
  return result;
}

}  // namespace

Validation validate_dump(Bytes bytes, const Layout& layout, ChunkPos chunk, Extent chunk_size,
                         const BlockTable& blocks, const Path& file) {
  const ChunkMesh mesh = mesh_of_dump(std::move(bytes), layout, chunk, chunk_size);
  FileFindings findings(file);
  if (const auto fault = dump_size_fault(mesh, layout)) {
    findings.note(Fault::dump_size, [&] { return *fault; });
  }
  check_contents(mesh, layout, chunk_size, blocks, findings);
  return {.files = 1, .quads = mesh.quads(), .findings = findings.list()};
}

Validation validate_blob(ByteSpan bytes, const Path& file) { return check_blob(bytes, file, {}, {}); }

Validation validate_path(const Path& named, const Recipe& recipe) {
  const Path path = meshes_in_archive(named, recipe.layout.has_value());
  // A bake that is killed as it starts leaves no more than its folder.
  if (is_folder(path) && list_folder(path).empty()) {
    return {.findings = {{Fault::unfinished, path, "the folder is empty"}}};
  }
  const PathKind kind = kind_of_path(path, recipe.layout.has_value());
  if (kind == PathKind::baked || kind == PathKind::blobs)
    return validate_folder(path, [](ChunkPos) { return true; });
  if (kind != PathKind::blob) return validate_dumps(open_mesh_files(path, recipe));
  const Bytes bytes = read_file(path, max_blob_bytes);
  std::vector<Warning> warnings;
  const std::optional<Manifest> manifest = manifest_beside(path, hash_bytes(bytes), warnings);
  Validation result = check_blob(bytes, path, {}, manifest ? manifest->blocks : BlockTable());
  result.warnings = warnings;
  return result;
}

Validation validate_meshes(const MeshFiles& meshes, const std::optional<Box>& window) {
  const auto is_wanted = [&](ChunkPos chunk) {
    return !window || !intersection(*window, chunk_box(chunk, meshes.chunk_size)).empty();
  };
  if (meshes.kind == PathKind::world) return {};
  if (meshes.kind == PathKind::baked || meshes.kind == PathKind::blobs)
    return validate_folder(meshes.path, is_wanted);
  MeshFiles part = meshes;
  std::erase_if(part.files, [&](const MeshFile& file) { return !is_wanted(file.chunk); });
  return part.kind == PathKind::blob && !part.files.empty() ? validate_path(part.path) : validate_dumps(part);
}

}  // namespace mesher
