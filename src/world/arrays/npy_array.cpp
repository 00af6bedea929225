#include "world/arrays/npy_array.h"

#include "core/hash.h"
#include "world/arrays/npy_header.h"
#include "world/block_overrides.h"
#include "world/opened_world.h"

namespace mesher {
namespace {

class NpyArray final : public OpenedWorld {
 public:
  NpyArray(const Path& path, const OpenOptions& options, std::string_view format)
      : file_(path),
        header_(parse_npy_header(read_start(path, max_npy_header_bytes), file_.size(), path.string())) {
    info_.format = format;
    info_.chunk_size = cut_chunk_size;
    info_.has_own_chunks = false;
    info_.box = box_at({}, header_.size);
    apply_block_overrides(options.blocks, info_.blocks);
    if (info_.box->empty()) {
      warn({path.string() + ": the array has no cells", "check the code that saved it"});
    } else {
      list_chunks(chunk_of(info_.box->max, cut_chunk_size));
    }
  }

  std::shared_ptr<const Chunk> read(ChunkPos position, bool /*with_light*/) const override {
    auto chunk = std::make_shared<Chunk>();
    chunk->box = cells_of(position);
    decode_ids(read_box(chunk->box), header_.format, file_.path().string(), *chunk);
    return chunk;
  }

  uint64_t fingerprint(ChunkPos position) const override {
    const Box box = cells_of(position);
    return hash_format(header_.format).add_value(box).add(read_box(box)).value();
  }

 private:
  void list_chunks(ChunkPos last) {
    check_chunk_count((last.x + 1) * (last.y + 1) * (last.z + 1), file_.path().string());
    for (int64_t x = 0; x <= last.x; ++x) {
      for (int64_t z = 0; z <= last.z; ++z) {
        for (int64_t y = 0; y <= last.y; ++y) info_.chunks.push_back({x, y, z});
      }
    }
  }

  Box cells_of(ChunkPos position) const {
    return intersection(info_.box_of(position), box_at({}, header_.size));
  }

  /// The box as an array of its own, in the file's order.
  Bytes read_box(const Box& box) const {
    const auto [fast, middle, slow] = header_.format.order;
    const Extent size = box.size();
    const size_t cell_bytes = header_.format.bytes;
    const size_t row_bytes = size[fast] * cell_bytes;
    const uint64_t pitch = header_.size[fast] * cell_bytes;
    // To read through a short gap between rows costs less than another system call.
    constexpr uint64_t longest_shared_pitch = 4096;
    const int rows_at_once = pitch <= longest_shared_pitch ? size[middle] : 1;

    Bytes cells(volume(size) * cell_bytes);
    Bytes run((rows_at_once - 1) * pitch + row_bytes);
    uint8_t* out = cells.data();
    for (int64_t layer = box.min[slow]; layer <= box.max[slow]; ++layer) {
      for (int64_t row = box.min[middle]; row <= box.max[middle]; row += rows_at_once) {
        file_.read(
            header_.data_offset + (layer * header_.size[middle] + row) * pitch + box.min[fast] * cell_bytes,
            run);
        for (int i = 0; i < rows_at_once; ++i) out = std::copy_n(run.data() + i * pitch, row_bytes, out);
      }
    }
    return cells;
  }

  InputFile file_;
  NpyHeader header_;
};

}  // namespace

std::unique_ptr<World> open_npy_array(const Path& path, const OpenOptions& options, std::string_view format) {
  return std::make_unique<NpyArray>(path, options, format);
}

}  // namespace mesher
