#pragma once

#include <string>

#include "core/bytes.h"

namespace mesher::minecraft {

/// Decompresses the block stream of lz4-java, and checks each block's checksum. More than `limit` bytes is
/// an error. Bytes after the closing block are ignored.
Bytes decompress_lz4_stream(ByteSpan bytes, size_t limit, const std::string& place);

}  // namespace mesher::minecraft
