#pragma once

#include <optional>
#include <string>

#include "core/bytes.h"

namespace mesher {

enum class Compression { zlib, gzip, zstd };

/// The compression whose header `bytes` start with. Raw data can start like one by chance.
std::optional<Compression> detect_compression(ByteSpan bytes);

/// Decompresses into `out` and returns the size, or nothing if `out` is too small. Damaged data is an error
/// that names `place`. Bytes after the end of a zlib stream are ignored.
std::optional<size_t> decompress_into(Compression compression, ByteSpan bytes, std::span<uint8_t> out,
                                      const std::string& place);

/// Decompresses data of unknown size into `out`, reusing its memory. More than `limit` bytes is an error.
void decompress(Compression compression, ByteSpan bytes, size_t limit, const std::string& place, Bytes& out);

}  // namespace mesher
