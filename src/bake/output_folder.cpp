#include "bake/output_folder.h"

#include <unistd.h>

#include "blob/blob.h"
#include "core/atomic_file.h"
#include "core/hash.h"

namespace mesher {
namespace {

bool make_folder(const Path& path) {
  std::error_code failure;
  if (std::filesystem::exists(path, failure) && !std::filesystem::is_directory(path, failure)) {
    throw Error(path, "is a file, but a bake is a folder", "name a new or empty folder with -o");
  }
  const bool is_new = std::filesystem::create_directories(path, failure);
  errno = failure.value();
  if (failure) throw file_error(path, "create");
  return is_new;
}

void remove_file(const Path& path) {
  if (::unlink(path.c_str()) != 0 && errno != ENOENT) throw file_error(path, "remove");
}

/// The file's bytes if it has this size.
std::optional<Bytes> read_if_sized(const Path& path, uint64_t size) {
  std::error_code failure;
  if (std::filesystem::file_size(path, failure) != size || failure) return std::nullopt;
  return read_file(path, size);
}

bool holds(const Path& path, ByteSpan bytes) {
  const std::optional<Bytes> found = read_if_sized(path, bytes.size());
  return found && chars_of(*found) == chars_of(bytes);
}

Error foreign_file(const Path& file) {
  return {file.parent_path(), "holds " + in_quotes(file.filename().string()) + ", which mesher did not write",
          "name a new or empty folder with -o, or move that file away"};
}

}  // namespace

OutputFolder::OutputFolder(Path path, std::optional<Shard> shard, const std::function<void()>& on_wait)
    : path_(std::move(path)),
      shard_(shard),
      is_new_(make_folder(path_)),
      lock_(path_, shard, on_wait),
      listing_(list_baked_folder(path_)),
      journal_(path_ / journal_name(shard)) {
  read_earlier_bakes();
  check_ownership();
}

OutputFolder::~OutputFolder() {
  // Other shards may be about to write here.
  if (has_written_ || shard_ || listing_.is_unfinished()) return;
  ::unlink((path_ / journal_name(shard_)).c_str());
  if (is_new_) ::rmdir(path_.c_str());
}

void OutputFolder::read_earlier_bakes() {
  if (listing_.has_manifest) last_manifest_ = read_own_manifest(path_ / manifest_name);
  const auto remember_all = [&](const std::optional<Manifest>& manifest) {
    if (!manifest) return;
    remember(manifest->chunks);
    remember(manifest->empty);
  };
  remember_all(last_manifest_);
  for (const Shard shard : listing_.shards) {
    if (shard_ && shard != shard_) continue;
    std::optional<Manifest> manifest = read_own_manifest(path_ / shard_manifest_name(shard));
    remember_all(manifest);
    if (shard == shard_) last_manifest_ = std::move(manifest);
  }
  for (const Path& journal : listing_.journals) {
    // The journals of other shards come and go while this one runs.
    if (shard_ && journal.filename() != journal_name(shard_) && journal.filename() != journal_name({}))
      continue;
    const std::vector<ChunkEntry> entries = read_journal(journal);
    remember(entries);
    for (const ChunkEntry& entry : entries) changed_since_.push_back(entry.chunk);
  }
}

/// Nothing if the file is ours but damaged: its chunks are then baked again.
std::optional<Manifest> OutputFolder::read_own_manifest(const Path& file) const {
  try {
    return read_manifest(file);
  } catch (const NewerManifest&) {
    throw;
  } catch (const Error&) {
    constexpr size_t signature_bytes = 256;
    const Bytes start = read_start(file, signature_bytes);
    const bool is_ours = chars_of(start).find(manifest_format) != std::string_view::npos ||
                         (!listing_.blobs.empty() && listing_.others.empty());
    if (!is_ours) throw foreign_file(file);
    return std::nullopt;
  }
}

void OutputFolder::remember(const std::vector<ChunkEntry>& entries) {
  for (const ChunkEntry& entry : entries) earlier_.emplace(entry.chunk, entry);
}

void OutputFolder::check_ownership() const {
  // Beside a bake, other files are left alone. Without one, they mean that -o names the wrong folder.
  if (!listing_.is_baked() && !listing_.others.empty()) throw foreign_file(listing_.others.front());
  for (const ChunkPos chunk : listing_.blobs) {
    const auto [first, end] = earlier_.equal_range(chunk);
    if (std::any_of(first, end, [](const auto& known) { return known.second.quads > 0; })) continue;
    const Path file = path_ / blob_name(chunk);
    if (shard_ && listing_.is_unfinished()) continue;  // Another shard's, or checked by the first.
    if (!is_blob(read_start(file, blob_signature_bytes))) throw foreign_file(file);
  }
}

bool OutputFolder::had_blob(ChunkPos chunk) const {
  return std::binary_search(listing_.blobs.begin(), listing_.blobs.end(), chunk);
}

const ChunkEntry* OutputFolder::find_reusable(ChunkPos chunk, uint64_t ReuseKeys::*key,
                                              uint64_t value) const {
  for (auto [it, end] = earlier_.equal_range(chunk); it != end; ++it) {
    const ChunkEntry& entry = it->second;
    if (entry.keys.*key == value && (entry.quads == 0 || has_blob_of(entry))) return &entry;
  }
  return nullptr;
}

bool OutputFolder::has_blob_of(const ChunkEntry& entry) const {
  const std::optional<Bytes> blob = read_if_sized(path_ / blob_name(entry.chunk), entry.stored_bytes);
  return blob && hash_bytes(*blob) == entry.hash;
}

void OutputFolder::add(const ChunkEntry& entry, ByteSpan blob) {
  const Path file = path_ / blob_name(entry.chunk);
  if (had_blob(entry.chunk) && holds(file, blob)) return;
  journal_.begin();
  write_atomically(file, blob);
  has_written_ = true;
  journal_.add(entry);
}

size_t OutputFolder::finish(const Manifest& manifest) {
  std::vector<Path> stale;
  for (const ChunkPos chunk : shard_ ? std::span<const ChunkPos>() : listing_.blobs) {
    if (!std::ranges::binary_search(manifest.chunks, chunk, std::less<>(), &ChunkEntry::chunk)) {
      stale.push_back(path_ / blob_name(chunk));
    }
  }
  const size_t removed = stale.size();

  const std::string text = manifest_text(manifest);
  const Path file = path_ / (shard_ ? shard_manifest_name(*shard_) : std::string(manifest_name));
  const bool has_changed = !holds(file, bytes_of(text));
  if (has_changed || removed > 0) journal_.begin();
  // Blobs go while the old manifest still says that they are ours.
  for (const Path& blob : stale) {
    remove_file(blob);
    has_written_ = true;
  }
  if (has_changed) write_atomically(file, bytes_of(text));
  has_written_ = true;

  if (!shard_) {
    for (const Path& draft : listing_.drafts) remove_file(draft);
    for (const Shard shard : listing_.shards) remove_file(path_ / shard_manifest_name(shard));
    for (const Path& journal : listing_.journals) remove_file(journal);
  }
  remove_file(path_ / journal_name(shard_));
  return removed;
}

}  // namespace mesher
