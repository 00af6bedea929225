#include "core/file_record.h"

#include <map>
#include <mutex>
#include <set>

#include "core/hash.h"
#include "platform/folder.h"

namespace mesher {

struct FileRecord::State {
  struct File {
    std::optional<platform::FileStatus> status;  ///< When it was first opened or named, or once written.
    uint8_t questions = 0;
    bool is_written = false;
  };

  bool keeps_answers = false;
  std::mutex mutex;
  std::map<std::string, File> files;
  std::set<Path> folders;  ///< Those that are inputs as a whole, resolved.
  uint64_t answers = 0;
  bool has_warned = false;
  /// The names of `files` by each time of change that they were seen with. A command may have thousands of
  /// outputs, and the check of one must not go through them all.
  std::multimap<int64_t, std::string> names_by_time;

  void set_status(const std::string& name, const platform::FileStatus& status) {
    files[name].status = status;
    names_by_time.emplace(status.changed, name);
  }
};

namespace {

using RecordStates = std::vector<std::shared_ptr<FileRecord::State>>;

std::mutex living_mutex;
RecordStates living;
thread_local int unrecorded_depth = 0;

RecordStates living_records() {
  const std::lock_guard lock(living_mutex);
  return living;
}

template <class Use>
void tell_records(Use use) {
  if (unrecorded_depth > 0) return;
  for (const auto& record : living_records()) {
    const std::lock_guard lock(record->mutex);
    use(*record);
  }
}

constexpr uint8_t bit_of(Question question) { return 1U << static_cast<int>(question); }

/// Set in each byte of questions, so that text which is read out of step is soon refused.
constexpr uint8_t questions_mark = 0x80;

using QuestionsByPath = std::map<std::string, uint8_t>;

/// A folder that was listed has a byte for each of its entries, in place of their names.
void write_questions(const Path& path, uint8_t questions, QuestionsByPath& rest, std::string& text) {
  text += static_cast<char>(questions | questions_mark);
  if ((questions & bit_of(Question::entries)) == 0) return;
  for (const Path& entry : list_if_possible(path)) {
    const auto asked = rest.extract(entry.string());
    write_questions(entry, asked ? asked.mapped() : 0, rest, text);
  }
}

bool take_questions(const Path& path, std::string_view& text, std::vector<PathQuestions>& all) {
  if (text.empty() || (text.front() & questions_mark) == 0) return false;
  const auto questions = static_cast<uint8_t>(text.front() & ~questions_mark);
  text.remove_prefix(1);
  if (questions != 0) all.push_back({path, questions});
  return (questions & bit_of(Question::entries)) == 0 ||
         std::ranges::all_of(list_if_possible(path),
                             [&](const Path& entry) { return take_questions(entry, text, all); });
}

Error overwritten_input(const Path& output, const std::string& input) {
  return {output, "this would write to the input " + input, "name a file elsewhere"};
}

}  // namespace

FileRecord::FileRecord(Keeps keeps) : state_(std::make_shared<State>()) {
  state_->keeps_answers = keeps == Keeps::answers;
  const std::lock_guard lock(living_mutex);
  living.push_back(state_);
}

FileRecord::~FileRecord() {
  const std::lock_guard lock(living_mutex);
  std::erase(living, state_);
}

uint64_t FileRecord::answers() const {
  const std::lock_guard lock(state_->mutex);
  return state_->answers;
}

std::optional<std::string> FileRecord::questions() const {
  const Unrecorded unrecorded;
  const std::lock_guard lock(state_->mutex);
  if (!state_->keeps_answers || state_->has_warned) return std::nullopt;
  QuestionsByPath rest;
  for (const auto& [path, file] : state_->files) {
    // A file is hashed before it is read, so only a change that is later undone could pass unseen.
    if (file.status && file.status != platform::status_at(path)) return std::nullopt;
    if (file.questions != 0) rest.emplace_hint(rest.end(), path, file.questions);
  }
  std::string text;
  while (!rest.empty()) {
    const auto first = rest.extract(rest.begin());
    text += first.key() + '\0';
    write_questions(first.key(), first.mapped(), rest, text);
  }
  return text;
}

void PathQuestions::ask() const {
  const auto has = [&](Question question) { return (questions & bit_of(question)) != 0; };
  try {
    if (has(Question::type)) is_present(path);
    if (has(Question::link)) is_link(path);
    if (has(Question::real_path)) resolved(path);
    if (has(Question::entries)) list_if_possible(path);
    if (has(Question::bytes)) InputFile{path};
  } catch (const Error&) {
    return;
  }
}

std::vector<PathQuestions> read_questions(std::string_view text) {
  const Unrecorded unrecorded;
  std::vector<PathQuestions> all;
  while (!text.empty()) {
    const size_t end = text.find('\0');
    if (end == std::string_view::npos) return {};
    const Path path = std::string(text.substr(0, end));
    text.remove_prefix(end + 1);
    if (!take_questions(path, text, all)) return {};
  }
  return all;
}

Unrecorded::Unrecorded() { ++unrecorded_depth; }
Unrecorded::~Unrecorded() { --unrecorded_depth; }

void note_input(const Path& path) {
  const std::optional<platform::FileStatus> status = platform::status_at(path);
  if (!status) return;
  tell_records([&](FileRecord::State& record) {
    if (status->type == std::filesystem::file_type::directory) {
      const Unrecorded unrecorded;
      record.folders.insert(resolved(path));
    } else if (!record.files[path.string()].status) {
      record.set_status(path.string(), *status);
    }
  });
}

void check_unused(const Path& path) {
  const std::optional<platform::FileStatus> status = platform::status_at(path);
  if (!status || status->type != std::filesystem::file_type::regular) return;
  tell_records([&](const FileRecord::State& record) {
    // The time picks the few that can be the same file, through a link or in another letter case.
    std::set<std::string> names = {path.string()};
    for (auto [entry, end] = record.names_by_time.equal_range(status->changed); entry != end; ++entry)
      names.insert(entry->second);
    for (const std::string& name : names) {
      const auto known = record.files.find(name);
      if (known == record.files.end() || !known->second.status || !platform::is_same_file(name, path))
        continue;
      if (!known->second.is_written) throw overwritten_input(path, name);
      throw Error(path, "another output of this command has this name too",
                  "rename one of the inputs, or give it a command and a folder of its own");
    }
  });
}

void check_output(const Path& path) {
  check_unused(path);
  tell_records([&](const FileRecord::State& record) {
    const Unrecorded unrecorded;
    for (Path above = resolved(path); above.has_relative_path(); above = above.parent_path()) {
      if (record.folders.contains(above)) throw overwritten_input(path, above.string());
    }
  });
}

void note_answer(Question question, const Path& path, uint64_t answer) {
  tell_records([&](FileRecord::State& record) {
    if (!record.keeps_answers) return;
    const std::string name = path.string();
    uint8_t& asked = record.files[name].questions;
    if ((asked & bit_of(question)) != 0) return;
    asked |= bit_of(question);
    record.answers +=
        Hasher().add_value(std::array{uint64_t{bit_of(question)}, answer}).add_text(name).value();
  });
}

void note_opened(const InputFile& file, const platform::FileStatus& status) {
  bool wants_bytes = false;
  tell_records([&](FileRecord::State& record) {
    FileRecord::State::File& known = record.files[file.path().string()];
    if (!known.status) record.set_status(file.path().string(), status);
    wants_bytes = wants_bytes || (record.keeps_answers && (known.questions & bit_of(Question::bytes)) == 0);
  });
  if (wants_bytes) note_answer(Question::bytes, file.path(), hash_of_file(file));
}

void note_written(const Path& path) {
  const std::optional<platform::FileStatus> status = platform::status_at(path);
  tell_records([&](FileRecord::State& record) {
    record.files[path.string()] = {.is_written = true};
    if (status) record.set_status(path.string(), *status);
  });
}

void note_warning() {
  tell_records([](FileRecord::State& record) { record.has_warned = true; });
}

}  // namespace mesher
