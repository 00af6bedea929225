#include "bake/folder/output_folder.h"

#include "blob/blob.h"
#include "core/atomic_file.h"
#include "core/file_record.h"
#include "core/hash.h"
#include "image/png.h"
#include "platform/file.h"
#include "platform/folder.h"

namespace mesher {
namespace {

void remove_file(const Path& path) {
  if (!platform::remove_file(path)) throw file_error(path, "remove");
}

/// The file's bytes if it has this size.
std::optional<Bytes> read_if_sized(const Path& path, uint64_t size) {
  const std::optional<platform::FileStatus> status = platform::status_at(path);
  if (!status || status->type != std::filesystem::file_type::regular || status->size != size)
    return std::nullopt;
  const Unrecorded unrecorded;
  return read_file(path, size);
}

bool holds(const Path& path, ByteSpan bytes) {
  const std::optional<Bytes> found = read_if_sized(path, bytes.size());
  return found && chars_of(*found) == chars_of(bytes);
}

bool holds(const Path& path, const Manifest& manifest) {
  if (!platform::is_regular_file(path)) return false;
  const Unrecorded unrecorded;
  const InputFile file(path);
  uint64_t offset = 0;
  bool is_same = true;
  Bytes found;
  write_manifest(manifest, [&](std::string_view piece) {
    is_same = is_same && offset + piece.size() <= file.size();
    if (!is_same) return;
    found.resize(piece.size());
    file.read(offset, found);
    offset += piece.size();
    is_same = chars_of(found) == piece;
  });
  return is_same && offset == file.size();
}

/// Whether a file is what a power cut makes of one that was not on the disk yet: empty, or all zeros.
bool is_unwritten(const Path& path) {
  const InputFile file(path);
  Bytes piece;
  for (uint64_t offset = 0; offset < file.size(); offset += piece.size()) {
    piece.resize(std::min<uint64_t>(file.size() - offset, 1 << 16));
    file.read(offset, piece);
    if (std::ranges::any_of(piece, [](uint8_t byte) { return byte != 0; })) return false;
  }
  return true;
}

/// Whether a file has just the bytes that a bake writes for its pixels, as no other program's has.
bool is_encoded_as_atlas(const Path& path) {
  const Unrecorded unrecorded;
  try {
    const Bytes bytes = read_file(path, max_png_file_bytes);
    return encode_png(decode_png(bytes, path.string(), max_atlas_pixels), PngContent::texels) == bytes;
  } catch (const Error&) {
    return false;
  }
}

ChunkPos place_of_entry(const ChunkEntry* entry) { return entry->chunk; }

Error foreign_file(const Path& file) {
  return {file.parent_path(), "holds " + in_quotes(file.filename().string()) + ", which mesher did not write",
          "name a new or empty folder with -o, or move that file away"};
}

}  // namespace

OutputFolder::OutputFolder(Path path, std::optional<Shard> shard, const std::function<void()>& on_wait)
    : path_(std::move(path)),
      shard_(shard),
      lock_(path_, shard, on_wait),
      journal_(path_ / journal_name(shard)) {
  const Unrecorded unrecorded;
  listing_ = list_baked_folder(path_);
  read_earlier_bakes();
  index_earlier_entries();
  check_ownership();
}

OutputFolder::~OutputFolder() {
  if (!has_written_ && !shard_ && !listing_.is_unfinished())
    platform::remove_file(path_ / journal_name(shard_));
}

void OutputFolder::read_earlier_bakes() {
  if (listing_.has_manifest) last_manifest_ = read_own_manifest(path_ / manifest_name);
  for (const Shard shard : listing_.shards) {
    if (shard_ && shard != shard_) continue;
    const Manifest* const manifest = read_own_manifest(path_ / shard_manifest_name(shard));
    if (shard == shard_) last_manifest_ = manifest;
  }
  for (const Path& journal : listing_.journals) {
    // The journals of other shards come and go while this one runs.
    if (shard_ && journal.filename() != journal_name(shard_) && journal.filename() != journal_name({})) {
      continue;
    }
    std::ranges::move(read_journal(journal), std::back_inserter(journaled_));
  }
}

/// Null if the file is ours but damaged: its chunks are then baked again.
const Manifest* OutputFolder::read_own_manifest(const Path& file) {
  try {
    return &manifests_.emplace_back(read_manifest(file));
  } catch (const NewerManifest&) {
    throw;
  } catch (const Error&) {
    constexpr size_t signature_bytes = 256;
    const Bytes start = read_start(file, signature_bytes);
    const bool is_ours = chars_of(start).find(manifest_format) != std::string_view::npos ||
                         (!listing_.blobs.empty() && listing_.others.empty()) ||
                         (is_unwritten(file) && (!listing_.blobs.empty() || listing_.others.empty()));
    if (!is_ours) throw foreign_file(file);
    return nullptr;
  }
}

void OutputFolder::index_earlier_entries() {
  const auto index = [&](const std::vector<ChunkEntry>& entries) {
    for (const ChunkEntry& entry : entries) earlier_.push_back(&entry);
  };
  for (const Manifest& manifest : manifests_) {
    index(manifest.chunks);
    index(manifest.empty);
  }
  index(journaled_);
  std::ranges::sort(earlier_, std::less<>(), place_of_entry);
}

std::span<const ChunkEntry* const> OutputFolder::earlier_entries(ChunkPos chunk) const {
  return {std::ranges::lower_bound(earlier_, chunk, std::less<>(), place_of_entry),
          std::ranges::upper_bound(earlier_, chunk, std::less<>(), place_of_entry)};
}

void OutputFolder::check_ownership() const {
  // Beside a bake, other files are left alone. Without one, they mean that -o names the wrong folder.
  if (!listing_.is_baked() && !listing_.others.empty()) throw foreign_file(listing_.others.front());
  if (!listing_.is_baked()) check_atlas_is_ours();
  for (const ChunkPos chunk : listing_.blobs) {
    if (std::ranges::any_of(earlier_entries(chunk),
                            [](const ChunkEntry* known) { return known->quads > 0; })) {
      continue;
    }
    const Path file = path_ / blob_name(chunk);
    if (shard_ && listing_.is_unfinished()) continue;  // Another shard's, or checked by the first.
    if (!is_blob(read_start(file, blob_signature_bytes)) && !is_unwritten(file)) throw foreign_file(file);
  }
}

bool OutputFolder::owns_atlas() const {
  const auto is_textured = [](const Manifest& manifest) { return manifest.atlas.has_value(); };
  const auto has_textures = [](const ChunkEntry& entry) { return !entry.textures.empty(); };
  if (std::ranges::any_of(manifests_, is_textured) || std::ranges::any_of(journaled_, has_textures))
    return true;
  // Where the manifest is lost, only the file itself can tell.
  return manifests_.empty() && !listing_.blobs.empty() && is_encoded_as_atlas(path_ / atlas_name);
}

void OutputFolder::check_atlas_is_ours() const {
  // A damaged manifest cannot tell, and must not keep the next bake from mending the folder.
  const bool is_damaged = listing_.has_manifest && manifests_.empty();
  if (listing_.has_atlas && !owns_atlas() && !is_damaged) throw foreign_file(path_ / atlas_name);
}

void OutputFolder::update_atlas(const Manifest& manifest, ByteSpan atlas) {
  const Path file = path_ / atlas_name_of(shard_);
  if (manifest.atlas ? holds(file, atlas) : shard_ || !listing_.has_atlas || !owns_atlas()) return;
  journal_.begin();
  has_written_ = true;
  if (!manifest.atlas) return remove_file(file);
  if (platform::is_other(file)) throw foreign_file(file);
  write_atomically(file, atlas, NamedBy::bake);
}

bool OutputFolder::had_blob(ChunkPos chunk) const {
  return std::binary_search(listing_.blobs.begin(), listing_.blobs.end(), chunk);
}

const ChunkEntry* OutputFolder::find_reusable(ChunkPos chunk, uint64_t ReuseKeys::*key,
                                              uint64_t value) const {
  for (const ChunkEntry* entry : earlier_entries(chunk)) {
    if (entry->keys.*key == value && (entry->quads == 0 || has_blob_of(*entry))) return entry;
  }
  return nullptr;
}

bool OutputFolder::has_blob_of(const ChunkEntry& entry) const {
  const std::optional<Bytes> blob = read_if_sized(path_ / blob_name(entry.chunk), entry.stored_bytes);
  return blob && hash_bytes(*blob) == entry.hash;
}

void OutputFolder::add(const ChunkEntry& entry, ByteSpan blob) {
  const Path file = path_ / blob_name(entry.chunk);
  if (had_blob(entry.chunk)) {
    if (holds(file, blob)) return;
    // A pipe or a device would be written to, not replaced.
    if (platform::is_other(file)) throw foreign_file(file);
  }
  journal_.add(entry);
  write_atomically(file, blob, NamedBy::bake);
  has_written_ = true;
}

size_t OutputFolder::remove_unlisted_blobs(const Manifest& manifest) {
  size_t removed = 0;
  for (const ChunkPos chunk : listing_.blobs) {
    if (std::ranges::binary_search(manifest.chunks, chunk, std::less<>(), &ChunkEntry::chunk)) continue;
    journal_.add({.chunk = chunk});
    remove_file(path_ / blob_name(chunk));
    has_written_ = true;
    ++removed;
  }
  return removed;
}

void OutputFolder::update_manifest(const Manifest& manifest) {
  const Path path = path_ / (shard_ ? shard_manifest_name(*shard_) : std::string(manifest_name));
  if (holds(path, manifest)) return;
  journal_.begin();
  AtomicFile file(path, NamedBy::bake);
  write_manifest(manifest, [&](std::string_view piece) { file.write(bytes_of(piece)); });
  file.commit();
}

size_t OutputFolder::finish(const Manifest& manifest, ByteSpan atlas) {
  // Blobs go while the old manifest still says that they are ours.
  const size_t removed = shard_ ? 0 : remove_unlisted_blobs(manifest);
  update_atlas(manifest, atlas);
  update_manifest(manifest);
  has_written_ = true;

  if (!shard_) {
    for (const Path& draft : listing_.drafts) remove_file(draft);
    for (const Shard shard : listing_.shards) remove_file(path_ / shard_manifest_name(shard));
    for (const Path& file : listing_.shard_atlases) remove_file(file);
    for (const Path& journal : listing_.journals) remove_file(journal);
  }
  remove_file(path_ / journal_name(shard_));
  return removed;
}

}  // namespace mesher
