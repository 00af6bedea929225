#pragma once

#include <glm/vec3.hpp>

#include "gl/gl.h"
#include "render/bucket_pool.h"
#include "render/render.h"

namespace mesher {

/// The bindings of the renderer's storage buffers. The layout's streams come before them.
enum class PoolBinding : GLuint { slots = max_streams, commands, counters, paints, sprites };

void bind_storage(PoolBinding binding, const GlObject& buffer);

/// A scene's buckets in a fixed amount of GPU memory, and the indirect commands that draw a batch of them.
class GpuPool {
 public:
  /// The scene must outlive the pool.
  GpuPool(const RenderScene& scene, std::optional<uint32_t> slots);

  uint32_t slots() const { return slots_; }
  uint32_t slot_quads() const { return slot_quads_; }
  uint64_t slot_bytes() const;
  /// The values of `gl_VertexID` that one quad takes.
  uint32_t quad_vertices() const { return scene_.layout.draw == Draw::triangles ? 6 : 4; }
  uint64_t scene_buckets() const { return scene_buckets_; }
  std::vector<Bucket> buckets_in(size_t chunk) const;

  /// Adds a command for the bucket to the batch, and uploads it if the pool does not hold it.
  void add(size_t chunk, const glm::vec3& origin, const Bucket& bucket, FrameCounts& counts);

  size_t batch_size() const { return batch_.size(); }
  /// Whether the next `add` could evict a bucket of this batch, or the commands fill their buffer.
  bool is_batch_full() const { return batch_.size() == std::min(slots_, max_batch); }
  /// Sends the batch's commands, each with no instances, and starts the next batch.
  void send_batch();

 private:
  static constexpr uint32_t max_batch = 4096;

  void allocate(std::optional<uint32_t> slots);
  uint64_t upload(size_t chunk, const Bucket& bucket, uint32_t slot);

  const RenderScene& scene_;
  uint32_t slot_quads_ = 0;
  uint32_t slots_ = 0;
  uint64_t scene_buckets_ = 0;
  BucketPool residents_{0};
  std::vector<DrawCommand> batch_;
  std::vector<uint32_t> index_pattern_;
  std::optional<size_t> read_chunk_;
  Bytes read_bytes_;
  std::vector<GlObject> streams_;
  GlObject indices_, slot_table_, commands_, vertex_array_;
};

}  // namespace mesher
