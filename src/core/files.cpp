#include "core/files.h"

#include <fmt/format.h>

#include <cerrno>

#include "core/archived.h"
#include "core/file_record.h"
#include "core/hash.h"
#include "core/text.h"
#include "platform/folder.h"

namespace mesher {
namespace {

const char* remedy_for(int code) {
  switch (code) {
    case ENOENT:
    case ENOTDIR: return "check the path";
    case EACCES:
    case EPERM:
    case EROFS: return "check its permissions, or choose another place";
    case ENOSPC:
#ifdef EDQUOT
    case EDQUOT:
#endif
    case EFBIG: return "make room, then run the command again";
    case EBUSY: return "close the program that has it open, then run the command again";
    case EISDIR: return "name a file, not a folder";
    default: return "check the file and its disk, then run the command again";
  }
}

/// What is at `path`: `regular`, `directory`, or anything else. Here and below, an answer from inside an
/// archive is not noted, since the archive's bytes are.
std::filesystem::file_type type_at(const Path& path) {
  using std::filesystem::file_type;
  const std::optional<platform::FileStatus> status = platform::status_at(path);
  if (!status && errno == ENOTDIR) {
    return is_archived_folder(path)   ? file_type::directory
           : find_archived_file(path) ? file_type::regular
                                      : file_type::not_found;
  }
  const file_type type = status ? status->type : file_type::not_found;
  note_answer(Question::type, path, static_cast<uint64_t>(type));
  return type;
}

/// The answer about a file or a folder that cannot be read.
constexpr uint64_t no_answer = 0;

}  // namespace

Error file_error(const Path& path, std::string_view action) {
  const int code = errno;
  return {path.string(), fmt::format("cannot {}: {}", action, std::generic_category().message(code)),
          remedy_for(code)};
}

InputFile::InputFile(Path path) : path_(std::move(path)), descriptor_(platform::open_to_read(path_)) {
  using std::filesystem::file_type;
  if (!descriptor_ && errno == ENOTDIR) {
    archived_ = find_archived_file(path_);
    size_ = archived_ ? archived_->size() : 0;
    if (archived_) return;
    errno = ENOENT;
    throw file_error(path_, "open");
  }
  const auto status = descriptor_ ? platform::status_of(descriptor_) : std::nullopt;
  if (status && status->type == file_type::regular) {
    size_ = status->size;
    note_opened(*this, *status);
    return;
  }
  const int reason = errno;
  note_answer(Question::bytes, path_, no_answer);
  errno = reason;
  if (!status) throw file_error(path_, "open");
  if (status->type == file_type::directory) throw Error(path_.string(), "is a folder", "name a file");
  throw Error(path_.string(), "is not a regular file", "save its contents to a file, and name that");
}

void InputFile::read(uint64_t offset, std::span<uint8_t> out) const {
  if (archived_ && offset <= size_ && out.size() <= size_ - offset) return archived_->read(offset, out);
  const std::optional<size_t> count = archived_ ? 0 : platform::read_at(descriptor_, offset, out);
  if (!count) throw file_error(path_, "read");
  if (*count < out.size()) {
    throw Error(path_.string(),
                fmt::format("cut short: {} bytes are needed", with_commas(offset + out.size())),
                "the file is damaged or incomplete; copy or save it again");
  }
}

Bytes read_file(const Path& path, uint64_t limit) {
  const InputFile file(path);
  if (file.size() > limit) {
    throw Error(path.string(),
                fmt::format("{} bytes, but the limit for such a file is {}", with_commas(file.size()),
                            with_commas(limit)),
                "check that this is the right file");
  }
  Bytes bytes(file.size());
  file.read(0, bytes);
  return bytes;
}

Bytes read_start(const Path& path, size_t count) {
  const InputFile file(path);
  Bytes bytes(std::min<uint64_t>(count, file.size()));
  file.read(0, bytes);
  return bytes;
}

uint64_t hash_of_file(const InputFile& file) {
  constexpr uint64_t piece_bytes = 1 << 16;
  Hasher hasher;
  Bytes piece;
  for (uint64_t offset = 0; offset < file.size(); offset += piece.size()) {
    piece.resize(std::min(file.size() - offset, piece_bytes));
    file.read(offset, piece);
    hasher.add(piece);
  }
  return hasher.add_value(file.size()).value();
}

bool is_stray_name(std::string_view name) {
  const std::string lower = to_lower(name);
  if (lower.starts_with('.') || lower.starts_with('#')) return true;
  if (lower == "thumbs.db" || lower == "desktop.ini" || lower == "__macosx") return true;
  constexpr std::array endings = {"~",     ".bak", ".backup", ".old",
                                  ".orig", ".swp", ".tmp",    ":zone.identifier"};
  return std::ranges::any_of(endings, [&](const char* ending) { return lower.ends_with(ending); });
}

bool is_present(const Path& path) { return type_at(path) != std::filesystem::file_type::not_found; }
bool is_folder(const Path& path) { return type_at(path) == std::filesystem::file_type::directory; }
bool is_regular(const Path& path) { return type_at(path) == std::filesystem::file_type::regular; }

bool is_link(const Path& path) {
  const bool answer = platform::is_link(path);
  note_answer(Question::link, path, answer ? 1 : 0);
  return answer;
}

Path resolved(const Path& path) {
  const Path result = platform::real_path(path);
  note_answer(Question::real_path, path, hash_bytes(bytes_of(result.string())));
  return result.has_filename() ? result : result.parent_path();
}

std::vector<Path> list_folder(const Path& folder) {
  std::optional<std::vector<Path>> listed = platform::entries_of(folder);
  const int reason = errno;
  const bool is_archived = !listed;
  std::vector<Path> entries;
  if (listed) {
    entries = *std::move(listed);
  } else if (const auto names = reason == ENOTDIR ? list_archived_folder(folder) : std::nullopt) {
    for (const std::string& name : *names) entries.push_back(folder / name);
  } else {
    note_answer(Question::entries, folder, no_answer);
    errno = reason;
    throw file_error(folder, "list");
  }
  std::sort(entries.begin(), entries.end(),
            [](const Path& a, const Path& b) { return a.native() < b.native(); });
  if (is_archived) return entries;
  Hasher names;
  for (const Path& entry : entries) names.add_text(entry.string());
  note_answer(Question::entries, folder, names.add_value(entries.size()).value());
  return entries;
}

std::vector<Path> list_if_possible(const Path& folder) {
  try {
    return list_folder(folder);
  } catch (const Error&) {
    return {};
  }
}

std::string stem_of(const Path& path) {
  Path named = path.has_filename() ? path : path.parent_path();
  if (named.filename() == "." || named.filename() == "..") named = resolved(path);
  return (is_folder(named) ? named.filename() : named.stem()).string();
}

bool lies_within(const Path& path, const Path& other) {
  if (platform::is_same_file(path, other)) return true;
  const Path inner = resolved(path);
  const Path outer = resolved(other);
  return std::mismatch(outer.begin(), outer.end(), inner.begin(), inner.end()).first == outer.end();
}

}  // namespace mesher
