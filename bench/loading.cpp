#include <mesher_blob.h>

#include <nlohmann/json.hpp>

#include "blob/blob.h"
#include "layout/layout_file.h"
#include "layout/packer.h"
#include "race.h"
#include "stages.h"

namespace mesher::bench {
namespace {

/// An engine's buffers, which serve one blob after another.
class Loader {
 public:
  ByteSpan with_loader(const Bytes& file) {
    mesher_blob blob;
    check(mesher_blob_open(&blob, file.data(), file.size()) == MESHER_BLOB_OK);
    scratch_.resize(std::max(scratch_.size(), blob.scratch_size));
    out_.resize(std::max(out_.size(), blob.raw_size));
    check(mesher_blob_decode(&blob, zstd_.get(), scratch_.data(), scratch_.size(), out_.data(),
                             out_.size()) == MESHER_BLOB_OK);
    return {out_.data(), blob.raw_size};
  }

  /// The buffer is large enough once `with_loader` has seen the same chunk.
  ByteSpan with_zstd(const Bytes& file) {
    const size_t size = ZSTD_decompressDCtx(zstd_.get(), out_.data(), out_.size(), file.data(), file.size());
    check(ZSTD_isError(size) == 0);
    return {out_.data(), size};
  }

  static void check(bool holds) {
    if (!holds) throw std::logic_error("a blob did not load as it was written");
  }

 private:
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> zstd_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  Bytes scratch_, out_;
};

}  // namespace

Json measure_loading(const Chunks& chunks, int rounds) {
  const Layout layout = load_layout(std::string(default_layout_name));
  Packer packer(layout, chunks.blocks);
  BlobEncoder with_filter(layout, Filter::planes);
  BlobEncoder without_filter(layout, Filter::none);
  Loader loader;
  Records records;
  std::vector<Bytes> filtered;
  std::vector<Bytes> unfiltered;
  for (const Mesh& mesh : meshes_of(chunks, channels_of(layout))) {
    if (mesh.quad_count() == 0) continue;
    packer.pack(mesh, records);
    const ChunkSummary summary = summarize({}, chunks.grids.front().box().grown(-1).size(), mesh);
    append(filtered.emplace_back(), with_filter.encode(summary, records).bytes);
    append(unfiltered.emplace_back(), without_filter.encode(summary, records).bytes);
    const std::string loaded(chars_of(loader.with_loader(filtered.back())));
    Loader::check(loaded == chars_of(loader.with_zstd(unfiltered.back())));
  }
  const auto load_filtered = [&] {
    std::ranges::for_each(filtered, [&](const Bytes& file) { loader.with_loader(file); });
  };
  const auto load_unfiltered = [&] {
    std::ranges::for_each(unfiltered, [&](const Bytes& file) { loader.with_zstd(file); });
  };
  const std::vector<double> seconds = race(rounds, {load_filtered, load_unfiltered});
  return {{"loader", seconds[0]}, {"plain_zstd", seconds[1]}};
}

}  // namespace mesher::bench
