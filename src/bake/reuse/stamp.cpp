#include "bake/reuse/stamp.h"

#include <nlohmann/json.hpp>

#include "bake/folder/folder_lock.h"
#include "bake/workers.h"
#include "core/file_hash.h"
#include "core/hash.h"
#include "core/text.h"
#include "core/version.h"
#include "platform/file_note.h"
#include "voxel/grid.h"
#include "world/minecraft/save/save_hash.h"

namespace mesher {
namespace {

/// The start of a note. The format's name follows, and then both parts of each warning, each after a zero.
struct StampHead {
  uint64_t input_key;
  uint64_t folder_key;  ///< It covers the rest of the note too.
  Totals totals;
  Extent chunk_size;
  uint32_t light;
};
static_assert(std::has_unique_object_representations_v<StampHead>);

struct BlobHash {
  ChunkPos chunk;
  uint64_t hash;
};

uint64_t folder_key(const Path& folder, std::span<const BlobHash> blobs, std::string_view note) {
  Hasher hasher;
  hasher.add_value(hash_of_file(folder / manifest_name));
  for (const BlobHash& blob : blobs) hasher.add_value(blob);
  return hasher.add_text(note.substr(offsetof(StampHead, totals))).value();
}

/// Whether the folder is as it was when it got the note, with nothing that a bake would clear away.
bool is_as_stamped(const Path& folder, const StampHead& head, std::string_view note) {
  const BakedListing listing = list_baked_folder(folder);
  if (listing.is_unfinished() || !listing.drafts.empty() || !listing.shard_atlases.empty()) return false;
  std::vector<BlobHash> blobs(listing.blobs.size());
  try {
    run_jobs(blobs.size(), [&](size_t /*worker*/, size_t index) {
      const ChunkPos chunk = listing.blobs[index];
      blobs[index] = {chunk, hash_bytes(read_file(folder / blob_name(chunk), max_blob_bytes))};
    });
    return folder_key(folder, blobs, note) == head.folder_key;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

bool is_plain_bake(const BakeOptions& options) {
  const OpenOptions& input = options.input;
  const bool is_whole =
      !options.box && !options.shard && !input.interest && !options.skip_damaged && !input.skip_damaged;
  const bool has_idle_flags = input.frame || input.flat || input.array;
  return is_whole && !has_idle_flags && !options.entities && !input.blocks && input.packs.empty() &&
         !input.opened_packs;
}

Stamp::Stamp(const Path& input, const Path& output, const BakeOptions& options)
    : input_(input), output_(output), options_(options), key_(key_of_input()) {}

std::optional<uint64_t> Stamp::key_of_input() const {
  if (!is_plain_bake(options_)) return std::nullopt;
  const std::optional<uint64_t> save = hash_of_save(input_, options_.input.dimension);
  if (!save) return std::nullopt;
  Hasher hasher;
  hasher.add_value(*save).add_text(input_.string()).add_text(program_version());
  hasher.add_text(json_line(layout_json(options_.layout))).add_value(options_.chunk_size.value_or(Extent{}));
  hasher.add_value(options_.input.unfinished).add_value(options_.filter).add_value(options_.level);
  for (const auto& [flag, value] : words_of(options_.mesh)) hasher.add_text(flag).add_text(value);
  for (const std::string_view flag : options_.mesh.chosen) hasher.add_text(flag);
  return hasher.value();
}

std::optional<BakeReport> Stamp::recall(const std::function<void()>& on_wait) const {
  if (!key_ || options_.force) return std::nullopt;
  const std::string note = platform::read_note(output_ / manifest_name);
  if (note.size() < sizeof(StampHead)) return std::nullopt;
  const auto head = load_le<StampHead>(bytes_of(note).data());
  if (head.input_key != key_ || head.light >= light_mode_names.size()) return std::nullopt;
  const FolderLock lock(output_, std::nullopt, on_wait);
  if (!is_as_stamped(output_, head, note)) return std::nullopt;

  const std::vector<std::string_view> texts = split(std::string_view(note).substr(sizeof head), '\0');
  BakeReport report = {.input = input_,
                       .output = output_,
                       .format = std::string(texts.front()),
                       .layout = options_.layout.name,
                       .draw = options_.layout.draw,
                       .chunk_size = head.chunk_size,
                       .light = static_cast<LightMode>(head.light),
                       .totals = head.totals,
                       .simd = simd_name(),
                       .threads = worker_count()};
  for (size_t i = 1; i + 1 < texts.size(); i += 2) {
    report.warnings.push_back({std::string(texts[i]), std::string(texts[i + 1])});
  }
  return report;
}

void Stamp::leave(const Manifest& manifest, const BakeReport& report) const {
  // A game that saves during the bake makes the key untrue of what was read.
  if (!key_ || key_of_input() != key_) return;
  StampHead head = {*key_, 0, report.totals, report.chunk_size, static_cast<uint32_t>(report.light)};
  std::string note = std::string(sizeof head, '\0') + report.format;
  for (const Warning& warning : report.warnings) note += '\0' + warning.message + '\0' + warning.remedy;
  std::memcpy(note.data(), &head, sizeof head);
  std::vector<BlobHash> blobs;
  blobs.reserve(manifest.chunks.size());
  for (const ChunkEntry& entry : manifest.chunks) blobs.push_back({entry.chunk, entry.hash});
  head.folder_key = folder_key(output_, blobs, note);
  std::memcpy(note.data(), &head, sizeof head);
  if (platform::read_note(output_ / manifest_name) != note)
    platform::write_note(output_ / manifest_name, note);
}

}  // namespace mesher
