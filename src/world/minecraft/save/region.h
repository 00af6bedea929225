#pragma once

#include <optional>

#include "core/files.h"
#include "voxel/coordinates.h"

namespace mesher::minecraft {

constexpr int region_side = 32;  ///< In chunks.
constexpr int region_slots = region_side * region_side;

/// For one chunk, as stored and as decompressed.
constexpr size_t max_chunk_bytes = size_t{64} << 20;
/// The game numbers chunks with 32 bits.
constexpr int64_t max_region_index = (int64_t{1} << 31) / region_side;

struct RegionPos {
  int64_t x = 0, z = 0;
  friend bool operator<(RegionPos a, RegionPos b) { return a.x != b.x ? a.x < b.x : a.z < b.z; }
};

constexpr RegionPos region_of(ChunkPos chunk) {
  return {floor_div(chunk.x, region_side), floor_div(chunk.z, region_side)};
}
constexpr ChunkPos chunk_in(RegionPos region, int slot) {
  return {region.x * region_side + slot % region_side, 0, region.z * region_side + slot / region_side};
}

/// The place that a name like "r.-1.2.mca" gives. One beyond `max_region_index` is an error.
std::optional<RegionPos> region_named(const Path& file);

/// Whether a file is named as the regions of Minecraft 1.1 and older are.
bool is_mcregion_name(const Path& file);

/// Whether a file starts like a region that holds a chunk, whatever its name.
bool has_region_header(const Path& file);

/// A chunk as it is stored.
struct Record {
  uint8_t compression = 0;
  Bytes payload;
  std::string place;  ///< The file and the chunk, for errors.
};

/// The NBT of a record.
Bytes decompress_record(const Record& record);

/// An open region file. Several threads may read at once.
class RegionFile {
 public:
  /// Reads the header. An empty file is a region without chunks.
  explicit RegionFile(const Path& path);

  /// Whether the chunk's slot is in use. Only the low five bits of x and z count.
  bool holds(ChunkPos chunk) const { return sector_of(chunk) != 0; }

  /// The chunk's record, from this file or from the .mcc file beside it.
  Record read(ChunkPos chunk) const;

 private:
  uint32_t sector_of(ChunkPos chunk) const;
  uint64_t offset_of(ChunkPos chunk, const std::string& place) const;

  InputFile file_;
  std::array<uint32_t, region_slots> sectors_{};  ///< Where each slot's record starts.
};

}  // namespace mesher::minecraft
