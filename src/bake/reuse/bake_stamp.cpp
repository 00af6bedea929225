#include "bake/reuse/bake_stamp.h"

#include "bake/folder/folder_lock.h"
#include "bake/recipe/recipe.h"
#include "bake/workers.h"
#include "core/hash.h"

namespace mesher {
namespace {

/// The parts of a bake's report in its stamp.
enum BakeStampPart : uint8_t { numbers_part, format_part, layout_part, first_warning_part };

struct StampedNumbers {
  Totals totals;
  Extent chunk_size;
  uint16_t light;
  uint16_t draw;
};
static_assert(std::has_unique_object_representations_v<StampedNumbers>);

struct BlobHash {
  ChunkPos chunk;
  uint64_t hash;
};

uint64_t folder_key(const Path& folder, std::span<const BlobHash> blobs) {
  const Unrecorded unrecorded;
  Hasher hasher;
  for (const std::string_view name : {manifest_name, atlas_name}) {
    hasher.add_value(is_regular(folder / name) ? hash_of_file(InputFile(folder / name)) : 0);
  }
  for (const BlobHash& blob : blobs) hasher.add_value(blob);
  return hasher.value();
}

/// None if the folder holds something that a bake would clear away.
std::optional<uint64_t> present_folder_key(const Path& folder) {
  const BakedListing listing = list_baked_folder(folder);
  if (listing.is_unfinished() || !listing.drafts.empty() || !listing.shard_atlases.empty())
    return std::nullopt;
  std::vector<BlobHash> blobs(listing.blobs.size());
  run_jobs(blobs.size(), [&](size_t /*worker*/, size_t index) {
    const Unrecorded on_this_thread;
    const ChunkPos chunk = listing.blobs[index];
    blobs[index] = {chunk, hash_bytes(read_file(folder / blob_name(chunk), max_blob_bytes))};
  });
  return folder_key(folder, blobs);
}

}  // namespace

BakeStamp::BakeStamp(const Path& input, const Path& output, const Recipe& recipe)
    : input_(input), output_(output), stamp_(input, output / manifest_name, hash_of(recipe)) {}

std::optional<BakeReport> BakeStamp::recall(const std::function<void()>& on_wait) const {
  if (!stamp_.is_there()) return std::nullopt;
  const FolderLock lock(output_, std::nullopt, on_wait);
  const auto parts = stamp_.recall([&](const Stamp::Report&) { return present_folder_key(output_); });
  if (!parts || parts->size() < first_warning_part || (*parts)[numbers_part].size() != sizeof(StampedNumbers))
    return std::nullopt;
  const auto numbers = load_le<StampedNumbers>(bytes_of((*parts)[numbers_part]).data());
  if (numbers.light >= light_mode_names.size() || numbers.draw >= draw_names.size()) return std::nullopt;
  return BakeReport{.input = input_,
                    .output = output_,
                    .format = (*parts)[format_part],
                    .layout = (*parts)[layout_part],
                    .draw = static_cast<Draw>(numbers.draw),
                    .chunk_size = numbers.chunk_size,
                    .light = static_cast<LightMode>(numbers.light),
                    .totals = numbers.totals,
                    .warnings = warnings_from(*parts, first_warning_part)};
}

void BakeStamp::leave(const FileRecord& files, const Manifest& manifest, const BakeReport& report) const {
  // A chunk that could not be read may be readable the next time, with the same bytes.
  if (!report.skipped.empty()) return;
  const StampedNumbers numbers = {report.totals, report.chunk_size, static_cast<uint16_t>(report.light),
                                  static_cast<uint16_t>(report.draw)};
  Stamp::Report parts = {std::string(chars_of(bytes_in(std::span(&numbers, 1)))), report.format,
                         report.layout};
  append_warnings(report.warnings, parts);
  std::vector<BlobHash> blobs;
  blobs.reserve(manifest.chunks.size());
  for (const ChunkEntry& entry : manifest.chunks) blobs.push_back({entry.chunk, entry.hash});
  stamp_.leave(files, parts, folder_key(output_, blobs));
}

}  // namespace mesher
