#include <hwy/targets.h>

#include <nlohmann/json.hpp>

#include "mesh/mesher.h"
#include "race.h"
#include "stages.h"
#include "stb_mesher.h"

namespace mesher::bench {
namespace {

/// stb_voxel_render on the same chunks. It has a byte for the type and one for the light, and cubes only.
class Yardstick {
 public:
  Yardstick(const Chunks& chunks, const BlockTraits& traits) {
    // The types from 128 on are the see-through ones.
    std::fill(see_through_.begin() + 128, see_through_.end(), 1);
    size_t most_cells = 0;
    for (const Grid& grid : chunks.grids) {
      Planes& planes = planes_.emplace_back(Planes{grid.size(), grid.low, grid.levels});
      for (size_t i = 0; i < grid.cell_count(); ++i) {
        const uint8_t cell = traits.bytes()[grid.id(i)];
        const bool shut = (cell & trait::shut) != 0;
        planes.types[i] = (cell & trait::cube) == 0 ? 0 : 1 + grid.id(i) % 127 + (shut ? 0 : 128);
        planes.lighting[i] = shut ? 0 : 17 * std::max(sky_of(grid.levels[i]), light_of(grid.levels[i]));
      }
      most_cells = std::max(most_cells, grid.cell_count());
    }
    out_.resize(most_cells * 6 * 32);
  }

  /// Without `see_through`, water, glass and leaves hide what is behind them, so there are fewer faces.
  size_t mesh(bool see_through) {
    size_t faces = 0;
    for (auto& [size, types, lighting] : planes_) {
      const StbChunk chunk = {types.data(), lighting.data(), {size.x, size.z, size.y}};
      faces += stb_mesh(&chunk, see_through ? see_through_.data() : nullptr, out_.data(), out_.size());
    }
    return faces;
  }

 private:
  struct Planes {
    Extent size;
    Bytes types, lighting;
  };
  std::vector<Planes> planes_;
  std::array<uint8_t, 256> see_through_{};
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

  std::vector<std::function<void()>> contenders = {[&] { stb.mesh(false); }, [&] { stb.mesh(true); }};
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
                 {"stb_solid", {{"seconds", seconds[0]}, {"faces", stb.mesh(false)}}},
                 {"stb_see_through", {{"seconds", seconds[1]}, {"faces", stb.mesh(true)}}},
                 {"mesher", Json::object()}};
  for (size_t i = 0; i < names.size(); ++i) result["mesher"][names[i]] = seconds[i + 2];
  return result;
}

}  // namespace mesher::bench
