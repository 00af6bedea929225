#include "world/chunks/chunk_file.h"

#include <fmt/format.h>

#include "core/decompress.h"
#include "world/arrays/npy_header.h"

namespace mesher {
namespace {

bool is_npy(ByteSpan bytes) { return chars_of(bytes).starts_with(npy_magic); }

Bytes last_bytes(Bytes bytes, size_t count) {
  bytes.erase(bytes.begin(), bytes.end() - static_cast<ptrdiff_t>(count));
  return bytes;
}

/// Tells the forms of a chunk file apart.
class ChunkFileDecoder {
 public:
  ChunkFileDecoder(ChunkContent content, Extent size, const FolderDescription& description,
                   const std::string& place)
      : size_(size),
        format_(content == ChunkContent::ids ? description.format
                                             : CellFormat{.order = description.format.order}),
        cell_bytes_(volume(size) * format_.bytes),
        header_is_optional_(content == ChunkContent::light),
        description_(description),
        place_(place) {}

  ChunkArray decode(Bytes stored) const {
    if (is_npy(stored)) return from_npy(std::move(stored));
    // Raw cells can start like compressed data by chance, and compressed data can have their size by chance.
    // So a file is compressed if it decompresses, and otherwise raw if its size allows.
    std::optional<Error> damage;
    for (const size_t offset : {size_t{0}, std::min(description_.header_bytes, stored.size())}) {
      const ByteSpan stream = ByteSpan(stored).subspan(offset);
      const std::optional<Compression> compression = detect_compression(stream);
      if (!compression) continue;
      try {
        return from_stream(*compression, stream, offset);
      } catch (const Error& error) {
        damage = error;
      }
    }
    if (fits(stored.size())) return from_raw(std::move(stored));
    throw damage ? Error(*damage) : wrong_size(stored.size(), "bytes");
  }

 private:
  bool fits(size_t bytes) const {
    return description_.chunk_size && (bytes == cell_bytes_ + description_.header_bytes ||
                                       (header_is_optional_ && bytes == cell_bytes_));
  }

  ChunkArray from_raw(Bytes bytes) const { return {last_bytes(std::move(bytes), cell_bytes_), format_}; }

  ChunkArray from_stream(Compression compression, ByteSpan stream, size_t offset) const {
    Bytes bytes;
    bytes.reserve(cell_bytes_ + description_.header_bytes + 256);
    const size_t limit = volume(size_) * 8 + std::max(description_.header_bytes, max_npy_header_bytes);
    decompress(compression, stream, limit, place_, bytes);
    if (is_npy(bytes)) return from_npy(std::move(bytes));
    if (bytes.size() < cell_bytes_ || !fits(offset + bytes.size())) {
      throw wrong_size(offset + bytes.size(), "bytes once decompressed");
    }
    return from_raw(std::move(bytes));
  }

  ChunkArray from_npy(Bytes bytes) const {
    const NpyHeader header = parse_npy_header(bytes, bytes.size(), place_);
    if (header.size != size_) {
      throw Error(place_,
                  fmt::format("{} cells, but {} {}", extent_text(header.size),
                              description_.chunk_size ? R"("chunk_size" is)" : "the folder's first chunk has",
                              extent_text(size_)),
                  "give all chunks one shape; pad those at the world's edge with 0");
    }
    return {last_bytes(std::move(bytes), volume(size_) * header.format.bytes), header.format};
  }

  Error wrong_size(size_t bytes, std::string_view unit) const {
    if (!description_.chunk_size) {
      return {place_, "not a NumPy file, or one that is cut short", "save it again with numpy.save"};
    }
    const size_t header = description_.header_bytes;
    return {place_,
            fmt::format("{} {}, but {} cells of {}{} need {}", with_commas(bytes), unit, extent_text(size_),
                        type_name(format_), header > 0 ? " and the header" : "",
                        with_commas(cell_bytes_ + header)),
            fmt::format(R"(check "chunk_size"{} and "type" in {})",
                        header > 0 || bytes > cell_bytes_ ? R"(, "header_bytes")" : "", description_.place)};
  }

  Extent size_;
  CellFormat format_;  ///< Of a raw file.
  size_t cell_bytes_;
  bool header_is_optional_;
  const FolderDescription& description_;
  const std::string& place_;
};

}  // namespace

ChunkArray unpack_chunk_file(Bytes stored, ChunkContent content, Extent size,
                             const FolderDescription& description, const std::string& place) {
  return ChunkFileDecoder(content, size, description, place).decode(std::move(stored));
}

std::optional<Extent> npy_chunk_size(const Path& file) {
  Bytes bytes = read_start(file, max_npy_header_bytes);
  uint64_t size = InputFile(file).size();
  if (const std::optional<Compression> compression = detect_compression(bytes)) {
    decompress(*compression, read_file(file, max_chunk_file_bytes), max_chunk_file_bytes, file.string(),
               bytes);
    size = bytes.size();
  }
  if (!is_npy(bytes)) return std::nullopt;
  return parse_npy_header(bytes, size, file.string()).size;
}

}  // namespace mesher
