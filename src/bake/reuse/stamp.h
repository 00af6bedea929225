#pragma once

#include <functional>

#include "core/file_record.h"

namespace mesher {

/// Spares a job that would change nothing even the opening of its input, whatever the format.
///
/// A job leaves its report as a note on one of its files, with the questions that it asked of files, and
/// hashes of its flags, of the answers and of all that it wrote. While those stay the same, so does the
/// report. The note is no part of the output: without it, the job is simply done again.
class Stamp {
 public:
  /// Whatever the job needs to tell of itself again. A note has room for about 4 kB, once compressed.
  using Report = std::vector<std::string>;
  /// Hashes the outputs as they are now. None, or an `Error`, if they cannot be what a job left.
  using OutputHasher = std::function<std::optional<uint64_t>(const Report&)>;

  /// `bearer` is the output that has the note.
  Stamp(const Path& input, Path bearer, uint64_t flags_hash);

  /// Whether there is a note of this input and these flags. It may be out of date.
  bool is_there() const { return !own_note().empty(); }

  /// The report of a job that would change nothing. None if it might. What that job read counts as read
  /// again, so it is guarded.
  std::optional<Report> recall(const OutputHasher& hash_outputs) const;

  /// Call it once all is written. `files` kept the answers from the start.
  void leave(const FileRecord& files, const Report& report, uint64_t outputs_hash) const;

 private:
  std::string own_note() const;

  Path bearer_;
  uint64_t job_key_;
};

/// A report ends in its warnings, from the part `first` on.
void append_warnings(std::span<const Warning> warnings, Stamp::Report& report);
std::vector<Warning> warnings_from(const Stamp::Report& report, size_t first);

}  // namespace mesher
