#pragma once

#include "layout/unpacker.h"
#include "shader/values.h"
#include "shader/vertices/batch.h"

namespace mesher {

/// The sources that share a name with `first`, which is the first of them.
std::vector<Source> components_of(Source first);

/// A name that an expectation may use: a source such as `position`, or `raw.FIELD`.
struct Term {
  std::string name;
  GlslType type;
  Source first = Source::constant;  ///< Component i is `first + i`.
  std::optional<size_t> field;      ///< For a stored number.
  bool is_stored = true;            ///< Whether one record tells it. If not, it needs `Batch::known`.

  bool depends_on(const Layout& layout, size_t field_index) const;
};

/// The sources that the layout mentions, those that follow from the shape of a quad, and each field's stored
/// number.
std::vector<Term> terms_of(const Layout& layout);

/// What the reference unpacker makes of one vertex.
SourceValues unpack_vertex(const Layout& layout, const Unpacker& unpacker, const Batch& batch, size_t row);

/// The value of each term at each vertex. No GLSL is involved. What the batch does not tell is NaN, as is the
/// normal that follows from `Face::none`.
std::vector<Values> reference_values(const Layout& layout, std::span<const Term> terms, const Batch& batch);

}  // namespace mesher
