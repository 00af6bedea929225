#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/files.h"
#include "platform/file.h"

// All files go through one door, "core/files.h" to read and "core/atomic_file.h" to write, and it tells each
// living `FileRecord` what passes. So no caller keeps a list of its inputs:
//
//     the guard   `check_output` refuses to write what was read, or to write one file twice
//     reuse       a job whose questions about files get the same answers again would do the same again

namespace mesher {

/// What the door can be asked of a path.
enum class Question : uint8_t { type, link, real_path, entries, bytes };

/// While it lives, it keeps what any thread asks of files, reads and writes. Records may overlap.
class FileRecord {
 public:
  /// Keeping the answers costs one more pass over each file that is opened.
  enum class Keeps { files, answers };

  explicit FileRecord(Keeps keeps = Keeps::files);
  FileRecord(const FileRecord&) = delete;
  FileRecord& operator=(const FileRecord&) = delete;
  ~FileRecord();

  /// A hash of all questions with their first answers, whatever their order.
  uint64_t answers() const;

  /// The questions, as text for `read_questions` that compresses well. None if asking them again would not
  /// tell all: a file has changed since it was opened, or reading it gave a warning.
  std::optional<std::string> questions() const;

  struct State;

 private:
  std::shared_ptr<State> state_;
};

/// The questions about one path.
struct PathQuestions {
  Path path;
  uint8_t questions;  ///< A bit for each.

  /// Asks them, for the living records to keep. A failure is an answer like any other.
  void ask() const;
};

/// Any text is safe. If a folder no longer has the entries that it had, there are none or other questions.
std::vector<PathQuestions> read_questions(std::string_view text);

/// While it lives, what this thread reads is no input: a bake's look at its own folder, say.
class Unrecorded {
 public:
  Unrecorded();
  Unrecorded(const Unrecorded&) = delete;
  Unrecorded& operator=(const Unrecorded&) = delete;
  ~Unrecorded();
};

/// Guards a file that is an input though it may never be opened, or all that is in and below a folder.
void note_input(const Path& path);

/// Throws if `path` is a file that a living record has seen read or written, under any name.
void check_unused(const Path& path);
/// The same, and also if it lies in a folder that is an input.
void check_output(const Path& path);

// For the door.
void note_answer(Question question, const Path& path, uint64_t answer);
void note_opened(const InputFile& file, const platform::FileStatus& status);
void note_written(const Path& path);
void note_warning();

}  // namespace mesher
