#include "bake/plan.h"

#include <fmt/format.h>

#include <set>
#include <tuple>

#include "core/text.h"

namespace mesher {
namespace {

constexpr int jobs_across_strip = 4;

ChunkPos job_of(ChunkPos chunk, Extent chunk_size) {
  ChunkPos job;
  for (int axis = 0; axis < 3; ++axis) {
    job[axis] = floor_div(chunk[axis], std::max(job_side / chunk_size[axis], 1));
  }
  return job;
}

/// Sorts by the columns of jobs along the strips, and within such a column by `rest(chunk, job)`.
template <class Rest>
void sort_along_strips(std::vector<ChunkPos>& chunks, Extent chunk_size, Rest rest) {
  if (chunks.empty()) return;
  const int64_t first_x = job_of(*std::min_element(chunks.begin(), chunks.end()), chunk_size).x;
  const auto key = [&](ChunkPos chunk) {
    const ChunkPos job = job_of(chunk, chunk_size);
    return std::tuple((job.x - first_x) / jobs_across_strip, job.z, job.x, rest(chunk, job));
  };
  std::sort(chunks.begin(), chunks.end(), [&](ChunkPos a, ChunkPos b) { return key(a) < key(b); });
}

void check_baked_count(size_t count, Extent chunk_size) {
  if (count <= max_baked_chunks) return;
  throw Error("--chunk-size " + to_string(chunk_size),
              fmt::format("the bake would have more than {} chunks", with_commas(max_baked_chunks)),
              "choose larger chunks, or bake parts of the world into separate folders with --box");
}

}  // namespace

std::vector<ChunkPos> chunks_to_bake(const WorldInfo& info, Extent chunk_size, std::optional<Box> within) {
  if (within) {
    within = hull(chunk_box(chunk_of(within->min, chunk_size), chunk_size),
                  chunk_box(chunk_of(within->max, chunk_size), chunk_size));
  }
  std::set<ChunkPos> chunks;
  for (const ChunkPos source : info.chunks) {
    Box box = info.box_of(source);
    box = intersection(intersection(box, info.box.value_or(box)), within.value_or(box));
    if (box.empty()) continue;
    const ChunkPos low = chunk_of(box.min, chunk_size);
    const ChunkPos high = chunk_of(box.max, chunk_size);
    check_baked_count((high.x - low.x + 1) * (high.y - low.y + 1) * (high.z - low.z + 1), chunk_size);
    for (int64_t x = low.x; x <= high.x; ++x) {
      for (int64_t z = low.z; z <= high.z; ++z) {
        for (int64_t y = low.y; y <= high.y; ++y) chunks.insert(chunks.end(), {x, y, z});
      }
      check_baked_count(chunks.size(), chunk_size);
    }
  }
  return {chunks.begin(), chunks.end()};
}

std::vector<ChunkPos> shard_of(std::vector<ChunkPos> chunks, Extent chunk_size, Shard shard) {
  // Whole columns stay together, so that each shard gets its share of both ground and sky.
  sort_along_strips(chunks, chunk_size,
                    [](ChunkPos chunk, ChunkPos) { return std::tuple(chunk.x, chunk.z, chunk.y); });
  const auto start_of = [&](size_t index) { return chunks.begin() + chunks.size() * index / shard.count; };
  std::vector<ChunkPos> part(start_of(shard.index), start_of(shard.index + 1));
  std::sort(part.begin(), part.end());
  return part;
}

std::vector<ChunkPos> chunks_of_part(const WorldInfo& info, Extent chunk_size, std::optional<Box> box,
                                     std::optional<Shard> shard) {
  if (!shard) return chunks_to_bake(info, chunk_size, box);
  std::vector<ChunkPos> chunks = shard_of(chunks_to_bake(info, chunk_size), chunk_size, *shard);
  std::erase_if(chunks, [&](ChunkPos chunk) {
    return box && intersection(chunk_box(chunk, chunk_size), *box).empty();
  });
  return chunks;
}

std::vector<Job> jobs_of(std::vector<ChunkPos> chunks, Extent chunk_size) {
  sort_along_strips(chunks, chunk_size, [](ChunkPos chunk, ChunkPos job) {
    return std::tuple(-job.y, chunk.x, chunk.z, chunk.y);
  });
  std::vector<Job> jobs;
  for (const ChunkPos chunk : chunks) {
    if (jobs.empty() || job_of(jobs.back().front(), chunk_size) != job_of(chunk, chunk_size)) {
      jobs.emplace_back();
    }
    jobs.back().push_back(chunk);
  }
  return jobs;
}

}  // namespace mesher
