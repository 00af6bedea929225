#include "world/readers.h"

#include <fmt/format.h>

#include "core/byte_reader.h"
#include "core/text.h"
#include "world/block_overrides.h"
#include "world/volumes/colors.h"
#include "world/volumes/run_list.h"
#include "world/volumes/volume.h"

namespace mesher {
namespace {

constexpr size_t max_qubicle_matrices = size_t{1} << 16;

struct QubicleHeader {
  uint32_t version, is_bgra, is_right_handed, is_compressed, has_visibility_mask, matrices;
};

// In compressed data, these stand where a colour may. They would be invisible ones.
constexpr uint32_t run_follows = 2;
constexpr uint32_t slice_ends = 6;

class QubicleReader {
 public:
  QubicleReader(ByteSpan bytes, const std::string& place)
      : reader_(bytes, place), header_(reader_.le<QubicleHeader>()), colors_(place) {}

  VolumeFile read() {
    if (header_.matrices > max_qubicle_matrices) {
      throw Error(reader_.place(),
                  fmt::format("{} matrices, but the limit is {}", with_commas(header_.matrices),
                              with_commas(max_qubicle_matrices)),
                  "check that the file is not damaged, or save the model in several parts");
    }
    VolumeFile volumes{.format = "qb", .shows_objects = true};
    const auto palette = std::make_shared<VolumePalette>();
    for (uint32_t i = 0; i < header_.matrices; ++i) read_matrix(palette, volumes);
    *palette = colors_.finish(volumes.blocks);
    return volumes;
  }

 private:
  void read_matrix(const std::shared_ptr<VolumePalette>& palette, VolumeFile& volumes) {
    const std::string_view name = chars_of(reader_.take(reader_.le<uint8_t>()));
    const auto sides = reader_.le<std::array<uint32_t, 3>>();
    const Extent size = checked_size(sides[0], sides[1], sides[2], reader_.place());
    const auto [x, y, z] = reader_.le<std::array<int32_t, 3>>();
    RunList runs;
    for (int slice = 0; slice < size.z && (header_.is_compressed != 0 || volume(size) != 0); ++slice) {
      read_slice(static_cast<uint64_t>(size.x) * size.y, runs);
    }
    // In a left-handed file, z runs the other way.
    const int z_sign = header_.is_right_handed != 0 ? 1 : -1;
    volumes.add({std::move(runs).volume_of(size, {.sign = {1, 1, z_sign}}, palette)},
                std::string(name.substr(0, name.find('\0'))), {.offset = {x, y, int64_t{z} * z_sign}});
  }

  void read_slice(uint64_t cells, RunList& runs) {
    if (header_.is_compressed == 0) {
      const ByteSpan words = reader_.take(4 * cells);
      for (size_t at = 0; at < words.size(); at += 4) runs.append(number_of(load_le<uint32_t>(&words[at])));
      return;
    }
    for (uint32_t word = 0; (word = reader_.le<uint32_t>()) != slice_ends;) {
      const uint32_t count = word == run_follows ? reader_.le<uint32_t>() : 1;
      if (word == run_follows) word = reader_.le<uint32_t>();
      if (count > cells) {
        throw Error(reader_.place(), "a run of voxels passes the end of its slice",
                    "the file is damaged; copy or save it again");
      }
      cells -= count;
      runs.append(number_of(word), count);
    }
    runs.append(0, cells);  // Some writers leave out the air at the end.
  }

  /// The alpha byte is no opacity: it is 0 for air, and else may tell which sides show.
  uint16_t number_of(uint32_t word) {
    auto [first, green, third, alpha] = std::bit_cast<std::array<uint8_t, 4>>(word);
    if (header_.is_bgra != 0) std::swap(first, third);
    return colors_.number_of(alpha == 0 ? 0 : uint32_t{first} << 24 | green << 16 | third << 8 | 0xff);
  }

  ByteReader reader_;
  QubicleHeader header_;
  ColorNumbers colors_;
};

}  // namespace

bool starts_like_qubicle(ByteSpan start, bool is_named_so) {
  if (start.size() < sizeof(QubicleHeader)) return false;
  const auto header = load_le<QubicleHeader>(start.data());
  // Qubicle's version is 1.1.0.0. Some writers reverse that, and vengi writes 3.1.2.0.
  constexpr std::array<uint32_t, 3> versions = {0x00000101, 0x01010000, 0x00020103};
  return (is_named_so || std::ranges::count(versions, header.version) != 0) && header.matrices != 0 &&
         (header.is_bgra | header.is_right_handed | header.is_compressed | header.has_visibility_mask) <= 1;
}

std::unique_ptr<World> open_qubicle(ByteSpan bytes, const std::string& place, const OpenOptions& options) {
  VolumeFile volumes = QubicleReader(bytes, place).read();
  apply_block_overrides(options.blocks, volumes.blocks);
  return open_volumes(std::move(volumes), bytes, place);
}

}  // namespace mesher
