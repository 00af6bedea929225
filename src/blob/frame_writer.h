#pragma once

#include <zstd.h>

#include <memory>

#include "core/bytes.h"

namespace mesher {

/// Compresses bytes into checksummed zstd frames.
class FrameWriter {
 public:
  explicit FrameWriter(int level);

  /// Appends one frame to `out`.
  void write(ByteSpan bytes, Bytes& out);

  /// The same for planes of the filter. At the fast levels, those without runs are only entropy coded: short
  /// chance matches cost them both time and bytes.
  void write_planes(ByteSpan bytes, Bytes& out);

 private:
  void compress(ByteSpan bytes, bool finds_matches, Bytes& out);

  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context_;
  int level_;
};

}  // namespace mesher
