#pragma once

#include "bake/bake.h"

namespace mesher {

/// Whether a bake is of the whole input, with no flag that names a further file or is for another format.
bool is_plain_bake(const BakeOptions& options);

/// Spares a rebake of a Minecraft save even the opening of it, which inflates every chunk.
///
/// A bake leaves its report as a note on the manifest, under a hash of the flags, the input's files and the
/// folder's files. While all those stay the same, so does the report. The note is no part of the baked
/// folder: without it, a rebake decides chunk by chunk.
class Stamp {
 public:
  /// It is of no use for other inputs, nor unless `is_plain_bake`.
  Stamp(const Path& input, const Path& output, const BakeOptions& options);

  /// The report of a rebake that would change nothing, but for its times. None if it might.
  std::optional<BakeReport> recall(const std::function<void()>& on_wait) const;

  /// Call it while the folder is still locked, once it holds `manifest`.
  void leave(const Manifest& manifest, const BakeReport& report) const;

 private:
  std::optional<uint64_t> key_of_input() const;

  const Path& input_;
  const Path& output_;
  const BakeOptions& options_;
  std::optional<uint64_t> key_;
};

}  // namespace mesher
