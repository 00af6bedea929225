#include <map>

#include "diff/surface_diff.h"
#include "support/support.h"

namespace mesher {
namespace {

/// The block of each top face.
using Tops = std::map<BlockPos, uint32_t>;

class TopsSurface : public Surface {
 public:
  TopsSurface(const Tops& tops, Extent chunk_size)
      : info_{chunk_size, {}, SurfaceChannels().set(), &blocks_} {
    for (const auto& [cell, block] : tops) {
      const ChunkPos chunk = chunk_of(cell, chunk_size);
      const BlockPos local = cell - chunk_box(chunk, chunk_size).min + BlockPos{0, 1, 0};
      Quad quad{.size_u = 16, .size_v = 16, .block = static_cast<BlockId>(block), .face = Face::pos_y};
      for (int axis = 0; axis < 3; ++axis) quad.origin[axis] = 16 * local[axis];
      quads_[chunk].push_back(drawn_quad_of(quad, Pass::opaque));
    }
    for (const auto& [chunk, quads] : quads_) info_.chunks.push_back(chunk);
  }

  const SurfaceInfo& info() const override { return info_; }
  std::vector<DrawnQuad> detailed_quads(ChunkPos chunk, std::span<const Detail> /*wanted*/,
                                        std::vector<double>& /*rows*/) const override {
    return quads_.at(chunk);
  }

 private:
  BlockTable blocks_;
  SurfaceInfo info_;
  std::map<ChunkPos, std::vector<DrawnQuad>> quads_;
};

TEST_CASE("the counts of a diff are those of two sets, for any two chunk sizes and any distance") {
  test::Random random(4);
  const auto some_size = [&] {
    return Extent{random.between(1, 40), random.between(1, 256), random.between(1, 9)};
  };
  for (int round = 0; round < 20; ++round) {
    std::array<Tops, 2> tops;
    for (int i = 0; i < 150; ++i) {
      const int64_t far = int64_t{1'000'000'000} * random.between(-1, 1);
      const BlockPos cell{far + random.between(-20, 20), random.between(-9, 9),
                          random.between(-20, 20) - far};
      for (Tops& side : tops) {
        if (random.percent(80)) side[cell] = random.between(1, 2);
      }
    }
    uint64_t shared = 0;
    uint64_t repainted = 0;
    for (const auto& [cell, block] : tops[0]) {
      shared += tops[1].count(cell);
      repainted += tops[1].contains(cell) && tops[1].at(cell) != block ? 1 : 0;
    }
    const SurfaceDiff diff =
        diff_surfaces(TopsSurface(tops[0], some_size()), TopsSurface(tops[1], some_size()), {});
    CHECK(diff.changes ==
          std::vector<uint64_t>{0, 0, 0, repainted, tops[0].size() - shared, tops[1].size() - shared});
  }
}

}  // namespace
}  // namespace mesher
