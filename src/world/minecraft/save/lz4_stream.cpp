#include "world/minecraft/save/lz4_stream.h"

#include <fmt/format.h>
#include <lz4.h>
#include <xxhash.h>

#include "core/text.h"
#include "world/minecraft/nbt.h"

namespace mesher::minecraft {
namespace {

constexpr std::string_view lz4_magic = "LZ4Block";
constexpr int lz4_stored = 1;
constexpr int lz4_compressed = 2;

/// lz4-java seeds XXH32 with this, and keeps 28 bits of the result.
uint32_t lz4_checksum(ByteSpan bytes) { return XXH32(bytes.data(), bytes.size(), 0x9747b28c) & 0x0fffffff; }

bool unpack_lz4_block(int method, ByteSpan stored, std::span<uint8_t> out) {
  if (method == lz4_stored && stored.size() == out.size()) {
    std::ranges::copy(stored, out.begin());
    return true;
  }
  const int size = static_cast<int>(out.size());
  return method == lz4_compressed &&
         LZ4_decompress_safe(chars_of(stored).data(), reinterpret_cast<char*>(out.data()),
                             static_cast<int>(stored.size()), size) == size;
}

}  // namespace

Bytes decompress_lz4_stream(ByteSpan bytes, size_t limit, const std::string& place) {
  ByteReader reader(bytes, place);
  Bytes out;
  for (;;) {
    if (chars_of(reader.take(lz4_magic.size())) != lz4_magic) throw damage(place, "its LZ4 data is damaged");
    const int method = reader.le<uint8_t>() >> 4;
    const auto stored_size = reader.le<uint32_t>();
    const auto size = reader.le<uint32_t>();
    if (stored_size == 0 && size == 0) return out;
    const auto checksum = reader.le<uint32_t>();
    const ByteSpan stored = reader.take(stored_size);
    if (size > limit - out.size()) {
      throw damage(place, fmt::format("decompresses to more than the limit of {} bytes", with_commas(limit)));
    }
    out.resize(out.size() + size);
    const std::span<uint8_t> block = std::span(out).last(size);
    if (!unpack_lz4_block(method, stored, block)) throw damage(place, "its LZ4 data is damaged");
    if (lz4_checksum(block) != checksum) throw damage(place, "its LZ4 data does not match its checksum");
  }
}

}  // namespace mesher::minecraft
