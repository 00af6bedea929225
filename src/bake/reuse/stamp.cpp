#include "bake/reuse/stamp.h"

#include <zstd.h>

#include "bake/workers.h"
#include "core/decompress.h"
#include "core/hash.h"
#include "core/version.h"
#include "platform/file_note.h"

namespace mesher {
namespace {

/// The start of a note. The rest is compressed: each part of the report after its size, then the questions.
struct StampHead {
  uint64_t checksum;  ///< Of the rest of the note.
  uint64_t job_key;
  uint64_t answers;
  uint64_t outputs;
  uint64_t report_parts;
};
static_assert(std::has_unique_object_representations_v<StampHead>);

constexpr size_t max_stamp_text_bytes = size_t{1} << 26;

uint64_t checksum_of_note(std::string_view note) {
  return hash_bytes(bytes_of(note.substr(sizeof(StampHead::checksum))));
}

uint64_t answers_to(std::string_view questions) {
  const std::vector<PathQuestions> paths = read_questions(questions);
  const FileRecord record(FileRecord::Keeps::answers);
  const auto reads_bytes = [](const PathQuestions& path) {
    return (path.questions >> static_cast<int>(Question::bytes) & 1) != 0;
  };
  // Waking the threads takes longer than hashing one small model.
  if (std::ranges::count_if(paths, reads_bytes) > 1) {
    run_jobs(paths.size(), [&](size_t /*worker*/, size_t index) { paths[index].ask(); });
  } else {
    std::ranges::for_each(paths, &PathQuestions::ask);
  }
  return record.answers();
}

void append_sized(std::string_view part, std::string& text) {
  const auto size = static_cast<uint32_t>(part.size());
  text.append(chars_of(bytes_in(std::span(&size, 1)))).append(part);
}

/// `text` has at least the bytes of a size.
std::string take_sized(std::string_view& text) {
  const std::string_view part = text.substr(sizeof(uint32_t), load_le<uint32_t>(bytes_of(text).data()));
  text.remove_prefix(sizeof(uint32_t) + part.size());
  return std::string(part);
}

std::string compressed(std::string_view text) {
  constexpr int level = 3;
  std::string bytes(ZSTD_compressBound(text.size()), '\0');
  const size_t size = ZSTD_compress(bytes.data(), bytes.size(), text.data(), text.size(), level);
  bytes.resize(ZSTD_isError(size) != 0 ? 0 : size);
  return bytes;
}

}  // namespace

Stamp::Stamp(const Path& input, Path bearer, uint64_t flags_hash) : bearer_(std::move(bearer)) {
  // Some readers look for files above the input, by absolute paths.
  std::error_code ignored;
  Hasher hasher;
  hasher.add_text(program_version())
      .add_text(std::filesystem::current_path(ignored).string())
      .add_text(input.string());
  job_key_ = hasher.add_value(flags_hash).value();
}

std::string Stamp::own_note() const {
  std::string note = platform::read_note(bearer_);
  if (note.size() < sizeof(StampHead)) return {};
  const auto head = load_le<StampHead>(bytes_of(note).data());
  if (head.job_key != job_key_ || head.checksum != checksum_of_note(note)) return {};
  return note;
}

std::optional<Stamp::Report> Stamp::recall(const OutputHasher& hash_outputs) const {
  const std::string note = own_note();
  if (note.empty()) return std::nullopt;
  const auto head = load_le<StampHead>(bytes_of(note).data());
  try {
    Bytes bytes;
    decompress(Compression::zstd, bytes_of(note).subspan(sizeof head), max_stamp_text_bytes, "", bytes);
    std::string_view text = chars_of(bytes);
    Report report;
    while (report.size() < head.report_parts && text.size() >= sizeof(uint32_t))
      report.push_back(take_sized(text));
    if (answers_to(text) != head.answers) return std::nullopt;
    const Unrecorded unrecorded;
    if (hash_outputs(report) == head.outputs) return report;
  } catch (const Error&) {
    return std::nullopt;  // The job meets the same damage, and mends or reports it.
  }
  return std::nullopt;
}

void Stamp::leave(const FileRecord& files, const Report& report, uint64_t outputs_hash) const {
  const std::optional<std::string> questions = files.questions();
  if (!questions) return;
  std::string text;
  for (const std::string& part : report) append_sized(part, text);
  StampHead head = {.job_key = job_key_,
                    .answers = files.answers(),
                    .outputs = outputs_hash,
                    .report_parts = report.size()};
  std::string note = std::string(sizeof head, '\0') + compressed(text + *questions);
  std::memcpy(note.data(), &head, sizeof head);
  head.checksum = checksum_of_note(note);
  std::memcpy(note.data(), &head, sizeof head);
  if (platform::read_note(bearer_) != note) platform::write_note(bearer_, note);
}

void append_warnings(std::span<const Warning> warnings, Stamp::Report& report) {
  for (const Warning& warning : warnings) report.insert(report.end(), {warning.message, warning.remedy});
}

std::vector<Warning> warnings_from(const Stamp::Report& report, size_t first) {
  std::vector<Warning> warnings;
  for (size_t part = first; part + 1 < report.size(); part += 2)
    warnings.push_back({report[part], report[part + 1]});
  return warnings;
}

}  // namespace mesher
