#pragma once

#include <memory>

#include "layout/draw.h"

namespace mesher {

class PackTables;

/// Packs meshes in one layout. It is cheap to make, and learns as it goes, so keep one for each thread. The
/// layout and the table must outlive it, and the entry of a block that it has packed must not change.
class Packer {
 public:
  Packer(const Layout& layout, const BlockTable& blocks);
  Packer(Packer&&) noexcept;
  Packer& operator=(Packer&&) noexcept;
  ~Packer();

  /// Replaces `out`, reusing its memory; `arrange` makes the GPU's bytes of it. A value that does not fit is
  /// an `Error` that names the layout, the field, the block and the remedy.
  void pack(const Mesh& mesh, Records& out);

 private:
  std::unique_ptr<PackTables> tables_;
};

/// The plain twin of `Packer`: writes the `records_per_quad` records of one quad of `block` to `out`.
void pack_quad(const Layout& layout, const Block& block, const Quad& quad, std::span<uint32_t> out);

/// Writes one record of these values, or throws if one does not fit.
void pack_record(const Layout& layout, const SourceValues& values, std::span<uint32_t> out);

}  // namespace mesher
