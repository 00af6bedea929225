#include "bake/grids/sky_cover.h"

#include "bake/plan.h"

namespace mesher {
namespace {

bool holds_columns(const Box& outer, const Box& inner) {
  return !outer.empty() && outer.min.x <= inner.min.x && inner.max.x <= outer.max.x &&
         outer.min.z <= inner.min.z && inner.max.z <= outer.max.z;
}

}  // namespace

Bytes SkyCover::above(const Box& region, const Box& columns) {
  Bytes covered(static_cast<size_t>(columns.size().x) * columns.size().z, 0);
  Box overhead = region;
  overhead.min.y = region.max.y + 1;
  overhead.max.y = scene_.shape().bounds().max.y;
  if (overhead.empty() || !scene_.mesh_options().channels.sky) return covered;

  if (!holds_columns(scanned_, overhead) || overhead.min.y > scanned_.min.y) start_again(overhead);
  scan_down_to(overhead.min.y);

  const int64_t scanned_width = scanned_.max.x - scanned_.min.x + 1;
  for (int64_t z = region.min.z; z <= region.max.z; ++z) {
    std::copy_n(&covered_[region.min.x - scanned_.min.x + (z - scanned_.min.z) * scanned_width],
                region.size().x,
                &covered[region.min.x - columns.min.x + (z - columns.min.z) * columns.size().x]);
  }
  return covered;
}

void SkyCover::start_again(const Box& overhead) {
  // The regions of jobs above one another differ with their air, so take in the last one's columns too.
  constexpr int widest_job = job_side + 2 * (1 + light_reach);
  const Box both = hull(scanned_, overhead);
  const bool is_same_stack = both.max.x - both.min.x < widest_job && both.max.z - both.min.z < widest_job;
  scanned_ = is_same_stack ? both : overhead;
  covered_.assign((scanned_.max.x - scanned_.min.x + 1) * (scanned_.max.z - scanned_.min.z + 1), 0);
  scanned_.min.y = scanned_.max.y + 1;
}

void SkyCover::scan_down_to(int64_t y) {
  Box slab = scanned_;
  slab.max.y = scanned_.min.y - 1;
  slab.min.y = y;
  Box columns = slab;
  columns.max.y = y;

  const WorldInfo& info = scene_.world().info();
  std::optional<ChunkPos> roof;  // A chunk that left no sky to those above it.
  for (const size_t index : scene_.shape().chunks_in(slab)) {
    const ChunkPos place = info.chunks[index];
    if (roof && roof->x == place.x && roof->z == place.z) continue;
    const auto source = scene_.source(index);
    const Box part = intersection(source->box, slab);
    if (source->is_air() || part.empty()) continue;
    part_.reset(part, false);
    part_.paste(*source);
    const bool spans_slot = holds_columns(part, intersection(info.box_of(place), slab));
    if (lighter_.cover(part_, columns, covered_) && spans_slot) roof = place;
  }
  scanned_.min.y = y;
}

}  // namespace mesher
