#include "core/atomic_file.h"

#include "core/file_record.h"
#include "platform/folder.h"

namespace mesher {
namespace {

const Path& prepared(const Path& path, NamedBy named_by) {
  if (named_by != NamedBy::user) return path;
  check_output(path);
  // If this fails, making the file says why.
  if (path.has_parent_path() && path.has_filename()) platform::make_folders(path.parent_path());
  return path;
}

}  // namespace

AtomicFile::AtomicFile(Path path, NamedBy named_by)
    : path_(std::move(path)),
      named_by_(named_by),
      draft_(prepared(path_, named_by), named_by == NamedBy::user) {
  if (!draft_.file()) throw file_error(path_, "write");
}

void AtomicFile::write(ByteSpan bytes) { write_all(draft_.file(), bytes, path_); }

void AtomicFile::commit() {
  // Inputs are read lazily, so this one may have become one meanwhile. A stream has been written to by now.
  const bool is_guarded = named_by_ == NamedBy::user && !platform::is_stream(path_);
  if (is_guarded) check_output(path_);
  if (!draft_.put_in_place(named_by_ == NamedBy::user)) throw file_error(path_, "write");
  if (is_guarded) note_written(path_);
}

void write_atomically(const Path& path, ByteSpan bytes, NamedBy named_by) {
  AtomicFile file(path, named_by);
  file.write(bytes);
  file.commit();
}

void write_all(const Descriptor& descriptor, ByteSpan bytes, const Path& path) {
  if (!platform::write_fully(descriptor, bytes)) throw file_error(path, "write");
}

bool is_draft_name(std::string_view name) { return name.starts_with(platform::draft_prefix); }

}  // namespace mesher
