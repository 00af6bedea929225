#include "bake/reuse/stamp.h"

#include <zstd.h>

#include "bake/folder/folder_lock.h"
#include "bake/recipe/recipe.h"
#include "bake/workers.h"
#include "core/decompress.h"
#include "core/hash.h"
#include "core/text.h"
#include "core/version.h"
#include "platform/file_note.h"

namespace mesher {
namespace {

/// The start of a note. Texts follow, compressed, and each ended by a zero: the names of the format and the
/// layout, and both parts of each warning. The questions are the rest.
struct StampHead {
  uint64_t recipe_key;
  uint64_t folder_key;  ///< It covers the rest of the note too.
  uint64_t answers;
  Totals totals;
  Extent chunk_size;
  uint32_t light;
  uint32_t draw;
  uint32_t warnings;
};
static_assert(std::has_unique_object_representations_v<StampHead>);

constexpr size_t max_stamp_text_bytes = size_t{1} << 26;

struct BlobHash {
  ChunkPos chunk;
  uint64_t hash;
};

uint64_t folder_key(const Path& folder, std::span<const BlobHash> blobs, std::string_view note) {
  const Unrecorded unrecorded;
  Hasher hasher;
  for (const std::string_view name : {manifest_name, atlas_name}) {
    hasher.add_value(is_regular(folder / name) ? hash_of_file(InputFile(folder / name)) : 0);
  }
  for (const BlobHash& blob : blobs) hasher.add_value(blob);
  return hasher.add_text(note.substr(offsetof(StampHead, answers))).value();
}

/// Whether the folder is as it was when it got the note, with nothing that a bake would clear away.
bool is_as_stamped(const Path& folder, const StampHead& head, std::string_view note) {
  const Unrecorded unrecorded;
  const BakedListing listing = list_baked_folder(folder);
  if (listing.is_unfinished() || !listing.drafts.empty() || !listing.shard_atlases.empty()) return false;
  std::vector<BlobHash> blobs(listing.blobs.size());
  run_jobs(blobs.size(), [&](size_t /*worker*/, size_t index) {
    const Unrecorded on_this_thread;
    const ChunkPos chunk = listing.blobs[index];
    blobs[index] = {chunk, hash_bytes(read_file(folder / blob_name(chunk), max_blob_bytes))};
  });
  return folder_key(folder, blobs, note) == head.folder_key;
}

uint64_t answers_to(std::string_view questions) {
  const std::vector<PathQuestions> paths = read_questions(questions);
  const FileRecord record(FileRecord::Keeps::answers);
  run_jobs(paths.size(), [&](size_t /*worker*/, size_t index) { paths[index].ask(); });
  return record.answers();
}

std::string take_text(std::string_view& texts) {
  const std::string_view text = texts.substr(0, texts.find('\0'));
  texts.remove_prefix(std::min(text.size() + 1, texts.size()));
  return std::string(text);
}

/// A note has room for about 4 kB.
std::string compressed(std::string_view text) {
  constexpr int level = 3;
  std::string bytes(ZSTD_compressBound(text.size()), '\0');
  const size_t size = ZSTD_compress(bytes.data(), bytes.size(), text.data(), text.size(), level);
  bytes.resize(ZSTD_isError(size) != 0 ? 0 : size);
  return bytes;
}

}  // namespace

Stamp::Stamp(const Path& input, const Path& output, const Recipe& recipe) : input_(input), output_(output) {
  // Some readers look for files above the input, by absolute paths.
  const Unrecorded unrecorded;
  Hasher hasher;
  hasher.add_text(program_version()).add_text(resolved(".").string()).add_text(input.string());
  recipe_key_ = hasher.add_value(hash_of(recipe)).value();
}

std::optional<BakeReport> Stamp::recall(const std::function<void()>& on_wait) const {
  const std::string note = platform::read_note(output_ / manifest_name);
  if (note.size() < sizeof(StampHead)) return std::nullopt;
  const auto head = load_le<StampHead>(bytes_of(note).data());
  if (head.recipe_key != recipe_key_ || head.light >= light_mode_names.size() ||
      head.draw >= draw_names.size())
    return std::nullopt;
  const FolderLock lock(output_, std::nullopt, on_wait);
  try {
    Bytes bytes;
    decompress(Compression::zstd, bytes_of(note).subspan(sizeof head), max_stamp_text_bytes, "", bytes);
    std::string_view texts = chars_of(bytes);
    BakeReport report = {.input = input_,
                         .output = output_,
                         .format = take_text(texts),
                         .layout = take_text(texts),
                         .draw = static_cast<Draw>(head.draw),
                         .chunk_size = head.chunk_size,
                         .light = static_cast<LightMode>(head.light),
                         .totals = head.totals};
    while (report.warnings.size() < head.warnings && !texts.empty())
      report.warnings.push_back({take_text(texts), take_text(texts)});
    if (answers_to(texts) == head.answers && is_as_stamped(output_, head, note)) return report;
  } catch (const Error&) {
    return std::nullopt;  // The bake meets the same damage, and mends or reports it.
  }
  return std::nullopt;
}

void Stamp::leave(const FileRecord& files, const Manifest& manifest, const BakeReport& report) const {
  const std::optional<std::string> questions = files.questions();
  // A chunk that could not be read may be readable the next time, with the same bytes.
  if (!questions || !report.skipped.empty()) return;
  std::string texts = report.format + '\0' + report.layout + '\0';
  for (const Warning& warning : report.warnings) texts += warning.message + '\0' + warning.remedy + '\0';
  StampHead head = {.recipe_key = recipe_key_,
                    .answers = files.answers(),
                    .totals = report.totals,
                    .chunk_size = report.chunk_size,
                    .light = static_cast<uint32_t>(report.light),
                    .draw = static_cast<uint32_t>(report.draw),
                    .warnings = static_cast<uint32_t>(report.warnings.size())};
  std::string note = std::string(sizeof head, '\0') + compressed(texts + *questions);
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
