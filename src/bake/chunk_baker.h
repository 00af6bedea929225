#pragma once

#include "bake/folder/output_folder.h"
#include "bake/grids/grid_maker.h"
#include "bake/plan.h"
#include "bake/reuse/reuse_keys.h"
#include "blob/blob.h"
#include "layout/packer.h"
#include "mesh/mesher.h"

namespace mesher {

/// What all threads of a bake share.
struct Pipeline {
  const Scene& scene;
  const KeyMaker& keys;
  OutputFolder& folder;
  const Layout& layout;
  Filter filter;
  int level;
  bool reuse;
  /// False where every input chunk must be read, to find the damaged ones.
  bool trust_sources;
};

/// One thread's way from input chunks to blobs on disk.
class ChunkBaker {
 public:
  explicit ChunkBaker(const Pipeline& pipeline);

  /// An entry for each chunk of the job, reusing what an earlier bake left where that is still right.
  std::vector<ChunkEntry> bake(const Job& job);

  size_t blobs_baked() const { return blobs_baked_; }
  const StageSeconds& seconds() const { return stopwatch_.seconds(); }

 private:
  const ChunkEntry* reusable(ChunkPos chunk, uint64_t ReuseKeys::*key, uint64_t value) const;
  void recall_unknown_blocks(const ChunkEntry& entry) const;
  ChunkEntry bake_chunk(ChunkPos chunk, uint64_t sources_key);
  void write_blob(ChunkEntry& entry);
  std::vector<BlockId> blocks_with_quads(std::vector<BlockId> ids);

  const Pipeline& pipeline_;
  Stopwatch stopwatch_;
  GridMaker grids_;
  Mesher mesher_;
  Packer packer_;
  BlobEncoder encoder_;
  Mesh mesh_;
  Records records_;
  std::vector<uint8_t> has_quads_ = std::vector<uint8_t>(block_id_count);  ///< By id; all 0 between chunks.
  size_t blobs_baked_ = 0;
};

}  // namespace mesher
