#pragma once

#include "bake/bake.h"

namespace mesher {

struct MergeReport {
  Path folder;
  int shards = 0;  ///< 0 if the folder was whole already.
  Totals totals;
  uint64_t removed = 0;
};

/// Joins the manifests of all shards in a folder into the one that a single bake would write. Throws an error
/// that names the shards that are missing, unfinished, or baked with other settings.
MergeReport merge_shards(const Path& folder, const std::function<void()>& on_wait = {});

}  // namespace mesher
