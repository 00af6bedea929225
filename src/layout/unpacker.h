#pragma once

#include <bitset>

#include "layout/layout.h"

namespace mesher {

/// The reference unpacker: what records mean. "layout/field.h" reads and decodes single fields, and tells
/// whether their bits are valid. Any words are safe. The layout must outlive it.
class Unpacker {
 public:
  explicit Unpacker(const Layout& layout);

  /// Whether `unpack` gives this source.
  bool stores(Source source) const { return stored_[index_of(source)]; }

  /// Whether a vertex has this source: as `stores`, but for a pulled layout with all that `expand` adds.
  bool gives(Source source) const { return given_[index_of(source)]; }

  /// The value of each source that the layout stores, and 0 for the others.
  SourceValues unpack(Record record) const;

  /// The four vertices of a pulled record, in the order of `vertex_corners`. Each has the record's values,
  /// with its own position and `corner`; `face` and `flip`; `ao`, `sky` and `light` where all four corners'
  /// are stored; and `uv`, unless the record has one. A size that is not stored is 1. `range_face` is for
  /// layouts that do not store the face, whose engines draw range by range. With an invalid face, the
  /// vertices coincide.
  std::array<SourceValues, 4> expand(Record record, Face range_face = Face::none) const {
    return expand_values(unpack(record), range_face);
  }

  /// The same for a record that is unpacked already.
  std::array<SourceValues, 4> expand_values(SourceValues quad, Face range_face) const;

 private:
  const Layout* layout_;
  std::vector<const Field*> fields_;  ///< One for each stored source.
  std::bitset<source_count> stored_, given_;
};

}  // namespace mesher
