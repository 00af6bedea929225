#pragma once

#include <array>
#include <memory>
#include <string>

#include "core/files.h"
#include "layout/draw.h"
#include "voxel/quad.h"

// A blob holds the vertex bytes of one chunk. docs/blob.md specifies the format. To encode one, filter.h
// reorders the records as filter_model.h plans for their layout, and frame_writer.h compresses the result.
// Decoding goes through the loader that engines copy. manifest.h lists a folder's blobs.

namespace mesher {

/// The newest format version. A blob has the `format_version` of its layout.
constexpr int blob_version = 2;

/// The limit of a blob's file, and of the GPU's bytes that it decodes to.
constexpr uint64_t max_blob_bytes = uint64_t{1} << 31;

enum class Filter : uint8_t { none, planes };
constexpr std::array<std::string_view, 2> filter_names = {"none", "planes"};

/// The zstd levels that a `BlobEncoder` takes.
constexpr int min_zstd_level = -7;
constexpr int default_level = 1;
constexpr int max_zstd_level = 22;

/// Where a chunk is, and how much it holds.
struct ChunkSummary {
  ChunkPos chunk;
  Extent chunk_size;
  Point min{}, max{};   ///< The box around all vertices.
  RangeCounts quads{};  ///< By `range_of(pass, face)`.
  uint32_t faces = 0;   ///< The unit faces that its whole quads cover.

  uint64_t quad_count() const;
  friend bool operator==(const ChunkSummary&, const ChunkSummary&) = default;
};

ChunkSummary summarize(ChunkPos chunk, Extent chunk_size, const Mesh& mesh);

struct BlobHeader : ChunkSummary {
  Filter filter = Filter::planes;
  uint64_t raw_bytes = 0;                ///< The size of the GPU's bytes.
  uint64_t stored_bytes = 0;             ///< The size of the whole blob.
  std::shared_ptr<const Layout> layout;  ///< Never null. Its `draw` is the blob's.
};

struct Blob {
  BlobHeader header;
  Bytes bytes;  ///< As the GPU takes them.
};

enum class BlobFault {
  foreign,    ///< It does not start as a blob does.
  newer,      ///< Its format version is above `blob_version`.
  cut,        ///< It ends too soon.
  checksum,   ///< Bytes have changed since it was written.
  structure,  ///< Its parts contradict each other, or pass a limit.
};

/// What the functions below throw for bad bytes.
class BlobError : public Error {
 public:
  BlobError(BlobFault fault, const std::string& place, const std::string& cause, std::string remedy)
      : Error(place, cause, std::move(remedy)), fault_(fault) {}

  BlobFault fault() const { return fault_; }

 private:
  BlobFault fault_;
};

/// How much of a file `is_blob` needs.
constexpr size_t blob_signature_bytes = 12;

/// Whether `bytes` start as a blob of any version does.
bool is_blob(ByteSpan bytes);
/// The same, but one byte may be wrong, so that a damaged blob is called that and not an unknown file.
bool resembles_blob(ByteSpan bytes);

/// Checks and reads the header alone. `bytes` may end anywhere after it. Errors name `place`.
BlobHeader parse_blob_header(ByteSpan bytes, const std::string& place);
BlobHeader read_blob_header(const Path& file);

/// Checks all of a blob and decodes it. Any thread may call these.
Blob decode_blob(ByteSpan bytes, const std::string& place);
Blob read_blob(const Path& file);

/// Makes blobs of one layout. Make one for each thread: it keeps its buffers between chunks. The same
/// arguments give the same bytes on every processor.
class BlobEncoder {
 public:
  explicit BlobEncoder(const Layout& layout, Filter filter = Filter::planes, int level = default_level);
  BlobEncoder(BlobEncoder&&) noexcept;
  BlobEncoder& operator=(BlobEncoder&&) noexcept;
  ~BlobEncoder();

  struct Encoded {
    ByteSpan bytes;      ///< Valid until the next call.
    uint64_t raw_bytes;  ///< The size of the GPU's bytes.
  };

  /// Any bits at all come back unchanged. A chunk beyond `max_blob_bytes` is an `Error`.
  Encoded encode(const ChunkSummary& summary, const Records& records);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mesher
