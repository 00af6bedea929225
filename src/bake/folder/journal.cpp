#include "bake/folder/journal.h"

#include "core/atomic_file.h"
#include "platform/file.h"

namespace mesher {

void Journal::begin() {
  const std::lock_guard lock(mutex_);
  if (file_) return;
  file_ = platform::open_to_append(path_);
  if (!file_) throw file_error(path_, "write");
}

void Journal::add(const ChunkEntry& entry) {
  begin();
  // The line break comes first, to end any line that an earlier bake left cut.
  write_all(file_, bytes_of('\n' + entry_line(entry)), path_);
}

std::vector<ChunkEntry> read_journal(const Path& path) {
  const Bytes bytes = read_file(path, max_manifest_bytes);
  std::vector<ChunkEntry> entries;
  for (const std::string_view line : split(chars_of(bytes), '\n')) {
    try {
      if (!line.empty()) entries.push_back(parse_entry(JsonValue::parse(std::string(line), path.string())));
    } catch (const Error&) {
      continue;  // That chunk is baked again.
    }
  }
  return entries;
}

}  // namespace mesher
