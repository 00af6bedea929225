#include "export/formats/output.h"

#include "core/file_record.h"
#include "core/text.h"
#include "platform/draft.h"
#include "platform/folder.h"

namespace mesher {

void replay(const TemporaryFile& file, size_t record_bytes, const ExportSink& sink) {
  const size_t piece_bytes = (size_t{1} << 20) / record_bytes * record_bytes;
  Bytes piece;
  for (uint64_t offset = 0; offset < file.size(); offset += piece.size()) {
    piece.resize(std::min<uint64_t>(file.size() - offset, piece_bytes));
    file.read(offset, piece);
    sink(chars_of(piece));
  }
}

std::string as_word(std::string_view name) {
  std::string word = printable(name);
  std::replace_if(
      word.begin(), word.end(), [](char c) { return c == ' ' || c == '#' || c == '\\'; }, '_');
  return word;
}

Output::Output(const Path& path) : paths_{path} {
  file_.emplace(path);
  if (platform::is_stream(path)) return;
  const std::string extension = to_lower(path.extension().string());
  stem_ = as_word((extension == ".obj" || extension == ".ply" ? path.stem() : path.filename()).string());
}

void Output::write(std::string_view bytes) {
  bytes_ += bytes.size();
  file_ ? file_->write(bytes_of(bytes)) : stream_(bytes);
}

std::optional<std::string> Output::name_beside(std::string_view suffix) const {
  if (!stem_) return std::nullopt;
  return *stem_ + std::string(suffix);
}

void Output::write_beside(std::string_view suffix, ByteSpan bytes) {
  const std::optional<std::string> name = name_beside(suffix);
  if (!name) {
    lacks_files_ = true;
    return;
  }
  const Path path = paths_.front().parent_path() / *name;
  check_output(path);
  if (platform::is_directory(path)) {
    throw Error(path.string(), "the model needs a file of this name, but it is a folder",
                "choose another -o");
  }
  if (!waiting_) waiting_.emplace();
  waiting_->append(bytes);
  waiting_sizes_.push_back(bytes.size());
  paths_.push_back(path);
  bytes_ += bytes.size();
}

std::vector<Warning> Output::warnings() const {
  if (!lacks_files_) return {};
  return {{"the materials need a file of their own, and are left out", "name a file with -o"}};
}

void Output::commit() {
  if (file_) std::ranges::for_each(paths_, check_output);
  uint64_t offset = 0;
  for (size_t i = 0; i < waiting_sizes_.size(); offset += waiting_sizes_[i++]) {
    Bytes bytes(waiting_sizes_[i]);
    waiting_->read(offset, bytes);
    write_atomically(paths_[i + 1], bytes);
  }
  if (file_) file_->commit();
}

}  // namespace mesher
