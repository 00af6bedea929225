#pragma once

#include <string>

#include "core/files.h"

namespace mesher {

constexpr uint64_t max_text_file_bytes = uint64_t{64} << 20;

/// The one way in for text that people write. Takes UTF-8, UTF-16 and UTF-32 with or without a byte-order
/// mark, and Windows-1252 where the bytes are not UTF-8. Returns UTF-8 whose lines end in "\n".
std::string decode_text(ByteSpan bytes, const std::string& place);

std::string read_text_file(const Path& path, uint64_t limit = max_text_file_bytes);

}  // namespace mesher
