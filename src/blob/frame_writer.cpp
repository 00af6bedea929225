#include "blob/frame_writer.h"

#include <new>

#include "blob/blob.h"

namespace mesher {
namespace {

/// `ZSTD_c_literalCompressionMode` and its values, which zstd.h names only for static linking.
constexpr ZSTD_cParameter literal_mode = ZSTD_c_experimentalParam5;
constexpr int literals_by_level = 0;
constexpr int literals_coded = 1;

/// Whether enough of the plane repeats one byte for matches to beat the one bit that a Huffman code needs.
bool has_runs(ByteSpan plane) {
  size_t samples = 0;
  size_t flat = 0;
  for (size_t at = 0; at + 9 <= plane.size(); at += 32, ++samples) {
    flat += load_le<uint64_t>(&plane[at]) == load_le<uint64_t>(&plane[at + 1]) ? 1 : 0;
  }
  return flat * 100 > samples * 40;
}

}  // namespace

FrameWriter::FrameWriter(int level) : context_(ZSTD_createCCtx(), ZSTD_freeCCtx), level_(level) {
  if (!context_) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, level);
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
}

void FrameWriter::write(ByteSpan bytes, Bytes& out) { compress(bytes, {}, out); }

/// A plane has few symbols, so short matches come by chance, and cost both time and bytes. Up to the default
/// level, a plane without runs is not searched at all.
void FrameWriter::write_plane(ByteSpan plane, Bytes& out) {
  constexpr Search long_matches = {.shortest_match = 7, .table_bits = 10};
  constexpr Search no_matches = {.step = ZSTD_BLOCKSIZE_MAX, .table_bits = 6};
  constexpr int first_optimal_level = 16;  // From here on, zstd weighs the cost of each match.
  if (level_ <= default_level) {
    compress(plane, has_runs(plane) ? long_matches : no_matches, out);
  } else {
    compress(plane, {.shortest_match = level_ < first_optimal_level ? long_matches.shortest_match : 0}, out);
  }
}

void FrameWriter::compress(ByteSpan bytes, Search search, Bytes& out) {
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_targetLength, search.step);
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_minMatch, search.shortest_match);
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_hashLog, search.table_bits);
  // With a step, zstd would take it that speed is all, and leave the literals as they are.
  ZSTD_CCtx_setParameter(context_.get(), literal_mode, search.step > 0 ? literals_coded : literals_by_level);
  const size_t start = out.size();
  out.resize(start + ZSTD_compressBound(bytes.size()));
  const size_t size =
      ZSTD_compress2(context_.get(), &out[start], out.size() - start, bytes.data(), bytes.size());
  if (ZSTD_isError(size) != 0) {
    throw std::bad_alloc();  // With room for the worst case, nothing else can fail.
  }
  out.resize(start + size);
}

}  // namespace mesher
