#include "world/minecraft/save/region.h"

#include <fmt/format.h>

#include "core/decompress.h"
#include "core/text.h"
#include "world/minecraft/nbt.h"
#include "world/minecraft/save/lz4_stream.h"

namespace mesher::minecraft {
namespace {

constexpr uint64_t sector_bytes = 4096;
constexpr uint64_t header_sectors = 2;     ///< Locations, then timestamps.
constexpr uint64_t record_head_bytes = 5;  ///< A length, which counts the next byte, and the compression.

enum RecordType : uint8_t { gzip_record = 1, zlib_record, plain_record, lz4_record, external_bit = 128 };

Bytes read_external(const Path& region, ChunkPos chunk, const std::string& place) {
  try {
    return read_file(region.parent_path() / fmt::format("c.{}.{}.mcc", chunk.x, chunk.z), max_chunk_bytes);
  } catch (const Error& error) {
    throw Error(place, error.what(), "a chunk this large has a file of its own: copy it with the region");
  }
}

}  // namespace

std::optional<RegionPos> region_named(const Path& file) {
  const std::string name = to_lower(file.filename().string());
  const std::vector<std::string_view> parts = split(name, '.');
  if (parts.size() != 4 || parts[0] != "r" || (parts[3] != "mca" && parts[3] != "mcr")) return std::nullopt;
  const std::optional<int64_t> x = parse_integer(parts[1]);
  const std::optional<int64_t> z = parse_integer(parts[2]);
  if (!x || !z) return std::nullopt;
  if (std::min(*x, *z) < -max_region_index || std::max(*x, *z) > max_region_index) {
    throw Error(file.string(),
                fmt::format("its name lies beyond the limit of {} regions from the origin",
                            with_commas(max_region_index)),
                "give the file the name that the game gave it");
  }
  return RegionPos{*x, *z};
}

bool is_mcregion_name(const Path& file) { return to_lower(file.extension().string()) == ".mcr"; }

bool has_region_header(const Path& file) {
  const InputFile input(file);
  if (input.size() < header_sectors * sector_bytes + record_head_bytes) return false;
  std::array<uint8_t, sector_bytes> locations{};
  input.read(0, locations);
  uint64_t first = input.size();
  for (size_t at = 0; at < locations.size(); at += 4) {
    const auto location = load_be<uint32_t>(&locations[at]);
    if (location == 0) continue;
    if (location >> 8 < header_sectors || (location & 0xff) == 0) return false;
    first = std::min(first, (location >> 8) * sector_bytes);
  }
  std::array<uint8_t, record_head_bytes> head{};
  if (first + head.size() > input.size()) return false;
  input.read(first, head);
  const int type = head[4] & ~external_bit;
  return type >= gzip_record && type <= lz4_record && load_be<uint32_t>(head.data()) <= input.size() - first;
}

Bytes decompress_record(const Record& record) {
  Bytes nbt;
  switch (record.compression) {
    case gzip_record:
    case zlib_record:
      nbt.reserve(size_t{128} << 10);  // Enough for nearly every chunk, so one attempt does it.
      decompress(record.compression == gzip_record ? Compression::gzip : Compression::zlib, record.payload,
                 max_chunk_bytes, record.place, nbt);
      return nbt;
    case plain_record: return record.payload;
    case lz4_record: return decompress_lz4_stream(record.payload, max_chunk_bytes, record.place);
    default:
      throw Error(record.place, fmt::format("has the unknown compression type {}", record.compression),
                  "if a mod or a server chose it, save the world with deflate or LZ4; else restore a backup");
  }
}

RegionFile::RegionFile(const Path& path) : file_(path) {
  std::array<uint8_t, sector_bytes> locations{};
  file_.read(0, std::span(locations).first(std::min(file_.size(), sector_bytes)));
  // The game creates a file before it has a chunk for it, so only zeros may be cut short.
  if (file_.size() < header_sectors * sector_bytes && locations != decltype(locations){}) {
    throw damage(path.string(),
                 fmt::format("{}, but a region's header alone has {}", counted(file_.size(), "byte"),
                             with_commas(header_sectors * sector_bytes)));
  }
  for (size_t slot = 0; slot < sectors_.size(); ++slot) {
    const auto location = big_endian_32(&locations[4 * slot]);
    // A slot in use must not look free, even if it points at sector 0.
    sectors_[slot] = location == 0 ? 0 : std::max(location >> 8, 1U);
  }
}

uint32_t RegionFile::sector_of(ChunkPos chunk) const {
  return sectors_[(chunk.x & (region_side - 1)) + region_side * (chunk.z & (region_side - 1))];
}

uint64_t RegionFile::offset_of(ChunkPos chunk, const std::string& place) const {
  const uint32_t sector = sector_of(chunk);
  if (sector < header_sectors) throw damage(place, "the header puts it inside the header");
  if (sector * sector_bytes + record_head_bytes > file_.size()) {
    throw damage(place, "the header puts it beyond the end of the file");
  }
  uint32_t sharers = 0;  // In lanes as wide as the sectors, the loop becomes vector code.
  for (const uint32_t other : sectors_) sharers += other == sector ? 1 : 0;
  if (sharers > 1) {
    throw damage(place, "it shares its sector with another chunk");
  }
  return sector * sector_bytes;
}

Record RegionFile::read(ChunkPos chunk) const {
  Record record{.place = fmt::format("{}: chunk {},{}", file_.path().string(), chunk.x, chunk.z)};
  const uint64_t offset = offset_of(chunk, record.place);
  std::array<uint8_t, record_head_bytes> head{};
  file_.read(offset, head);
  record.compression = head[4] & ~external_bit;
  if ((head[4] & external_bit) != 0) {
    record.payload = read_external(file_.path(), chunk, record.place);
    return record;
  }

  const uint64_t length = load_be<uint32_t>(head.data());
  const uint64_t room = file_.size() - offset - head.size();
  if (length == 0) throw damage(record.place, "its record is empty");
  if (length > max_chunk_bytes) {
    throw damage(record.place, fmt::format("its record claims {} bytes, but the limit is {}",
                                           with_commas(length), with_commas(max_chunk_bytes)));
  }
  if (length - 1 > room) throw damage(record.place, "the file ends in the middle of it");
  // Some writers leave the compression byte out of the length. One byte more does no harm to the others.
  record.payload.resize(std::min(length, room));
  file_.read(offset + head.size(), record.payload);
  return record;
}

}  // namespace mesher::minecraft
