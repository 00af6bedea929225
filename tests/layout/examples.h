#pragma once

#include "layout/layout_file.h"
#include "layout/packer.h"
#include "support/support.h"

namespace mesher::test {

/// The layout of this text, as the file "test.json".
Layout layout_of(const std::string& text);

/// A layout of 8 bytes with these fields, and these further keys, each followed by a comma.
Layout layout_with(const std::string& fields, const std::string& keys = "");

/// A fully lit face of the block in `cell`.
Quad face_of(Face face, LocalPos cell = {}, BlockId block = 1, int size_u = 1, int size_v = 1);

Quad blade_of(int blade, LocalPos cell = {}, BlockId block = 1);

/// An opaque mesh of these quads.
Mesh mesh_of(const std::vector<Quad>& quads);

/// What a new `Packer` makes of one quad.
std::vector<uint32_t> packed(const Layout& layout, const Quad& quad, const Block& block = default_block(1));

/// Ids 1 to 20, with random textures below 100 and all else that a block says.
BlockTable random_blocks(Random& random);

/// Quads of ids 1 to 30 in a chunk of 16, in every pass, that are merged and shaped where the layout allows
/// it.
Mesh random_mesh(const Layout& layout, Random& random, int quads);

/// Fields of any source and type at any offset, which hold all that `random_mesh` makes.
Layout random_layout(Random& random);

/// The built-in layouts, and then some random ones.
std::vector<Layout> many_layouts(int random_count);

}  // namespace mesher::test
