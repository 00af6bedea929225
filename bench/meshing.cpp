#include <hwy/targets.h>

#include <nlohmann/json.hpp>

#include "mesh/mesher.h"
#include "race.h"
#include "stages.h"
#include "stb_mesher.h"

namespace mesher::bench {
namespace {

/// stb_voxel_render on the same chunks, on its quickest path: all cubes count as opaque and other shapes as
/// air, so it makes somewhat fewer faces.
class Yardstick {
 public:
  Yardstick(const Chunks& chunks, const BlockTraits& traits) {
    size_t most_cells = 0;
    for (const Grid& grid : chunks.grids) {
      Planes& planes = planes_.emplace_back(Planes{grid.size(), grid.low, grid.levels});
      for (size_t i = 0; i < grid.cell_count(); ++i) {
        const uint8_t cell = traits.bytes()[grid.id(i)];
        const bool shut = (cell & trait::shut) != 0;
        planes.types[i] = (cell & trait::cube) == 0 ? 0 : 1 + grid.id(i) % 255;
        planes.lighting[i] = shut ? 0 : 17 * std::max(sky_of(grid.levels[i]), light_of(grid.levels[i]));
      }
      most_cells = std::max(most_cells, grid.cell_count());
    }
    out_.resize(most_cells * 6 * 32);
  }

  size_t mesh() {
    size_t faces = 0;
    for (auto& [size, types, lighting] : planes_) {
      const StbChunk chunk = {types.data(), lighting.data(), {size.x, size.z, size.y}};
      faces += stb_mesh(&chunk, out_.data(), out_.size());
    }
    return faces;
  }

 private:
  struct Planes {
    Extent size;
    Bytes types, lighting;
  };
  std::vector<Planes> planes_;
  Bytes out_;
};

}  // namespace

Json measure_meshing(const Chunks& chunks, int rounds) {
  const BlockTraits traits(chunks.blocks);
  Yardstick stb(chunks, traits);
  Mesher mesher(traits, {});
  Mesh mesh;

  size_t faces = 0;
  for (const Mesh& each : meshes_of(chunks, {})) faces += each.face_count();

  std::vector<std::function<void()>> contenders = {[&] { stb.mesh(); }};
  std::vector<std::string> names;
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (target == HWY_SCALAR || target == HWY_EMU128) continue;
    names.emplace_back(hwy::TargetName(target));
    contenders.emplace_back([&, target] {
      hwy::SetSupportedTargetsForTest(target);
      for (const Grid& grid : chunks.grids) mesher.mesh(grid, mesh);
    });
  }
  const std::vector<double> seconds = race(rounds, contenders);
  hwy::SetSupportedTargetsForTest(0);

  Json result = {{"chunks", chunks.grids.size()},
                 {"faces", faces},
                 {"stb", {{"seconds", seconds[0]}, {"faces", stb.mesh()}}},
                 {"mesher", Json::object()}};
  for (size_t i = 0; i < names.size(); ++i) result["mesher"][names[i]] = seconds[i + 1];
  return result;
}

}  // namespace mesher::bench
