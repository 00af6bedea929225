#pragma once

#include <functional>
#include <optional>

#include "core/atomic_file.h"
#include "core/temporary.h"

namespace mesher {

using ExportSink = std::function<void(std::string_view)>;

/// Passes the bytes of a temporary file to `sink`, in pieces of whole records.
void replay(const TemporaryFile& file, size_t record_bytes, const ExportSink& sink);

/// `name` as one word of a text format: spaces, controls, "#" and "\" become "_".
std::string as_word(std::string_view name);

/// A model's file and the files beside it. None appears, or replaces another, before `commit`.
class Output {
 public:
  explicit Output(const Path& path);
  /// Writes to a stream, which can have no files beside it.
  explicit Output(ExportSink stream) : stream_(std::move(stream)) {}

  void write(std::string_view bytes);
  ExportSink sink() {
    return [this](std::string_view bytes) { write(bytes); };
  }

  /// The name of a file beside the model that ends in `suffix`, unless the output is a stream.
  std::optional<std::string> name_beside(std::string_view suffix) const;
  /// Does nothing if the output is a stream.
  void write_beside(std::string_view suffix, ByteSpan bytes);

  void commit();

  /// The model's file comes first.
  const std::vector<Path>& paths() const { return paths_; }
  uint64_t bytes() const { return bytes_; }
  std::vector<Warning> warnings() const;

 private:
  ExportSink stream_;
  std::optional<AtomicFile> file_;
  std::optional<std::string> stem_;
  std::vector<Path> paths_;
  // The files beside wait in one temporary file, since there may be more of them than a process can open.
  std::optional<TemporaryFile> waiting_;
  std::vector<size_t> waiting_sizes_;
  uint64_t bytes_ = 0;
  bool lacks_files_ = false;
};

}  // namespace mesher
