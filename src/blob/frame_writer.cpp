#include "blob/frame_writer.h"

#include <new>

namespace mesher {
namespace {

/// `ZSTD_c_literalCompressionMode` and its values, which zstd.h names only for static linking.
constexpr ZSTD_cParameter literal_mode = ZSTD_c_experimentalParam5;
constexpr int literals_by_level = 0;
constexpr int literals_coded = 1;

/// Whether enough of the plane repeats one byte for matches to beat the one bit that a Huffman code needs.
bool has_runs(ByteSpan plane) {
  size_t flat = 0;
  for (size_t at = 0; at + 9 <= plane.size(); at += 8)
    flat += load_le<uint64_t>(&plane[at]) == load_le<uint64_t>(&plane[at + 1]) ? 8 : 0;
  return flat * 100 > plane.size() * 40;
}

}  // namespace

FrameWriter::FrameWriter(int level) : context_(ZSTD_createCCtx(), ZSTD_freeCCtx), level_(level) {
  if (!context_) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, level);
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
}

void FrameWriter::write(ByteSpan bytes, Bytes& out) { compress(bytes, true, out); }

void FrameWriter::write_planes(ByteSpan bytes, Bytes& out) {
  compress(bytes, level_ != 1 || has_runs(bytes), out);
}

void FrameWriter::compress(ByteSpan bytes, bool finds_matches, Bytes& out) {
  // For the fastest strategy, the target length is the step between the places where it looks for a match.
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_targetLength, finds_matches ? 0 : ZSTD_BLOCKSIZE_MAX);
  ZSTD_CCtx_setParameter(context_.get(), literal_mode, finds_matches ? literals_by_level : literals_coded);
  const size_t start = out.size();
  out.resize(start + ZSTD_compressBound(bytes.size()));
  const size_t size =
      ZSTD_compress2(context_.get(), &out[start], out.size() - start, bytes.data(), bytes.size());
  if (ZSTD_isError(size) != 0)
    throw std::bad_alloc();  // With room for the worst case, nothing else can fail.
  out.resize(start + size);
}

}  // namespace mesher
