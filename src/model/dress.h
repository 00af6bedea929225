#pragma once

// Textures and models, flattened into each block's quads before any meshing. `dress_blocks` takes them from
// the block's own shape (shape_quads.h), from a JSON model (json_models.h, element.h, and forge/ for mods),
// from an OBJ file (obj_model.h), or from resource packs (packs.h, whose files pack/ reads). All of these
// number their images in one `TextureLibrary`.

#include "model/decorator.h"
#include "model/packs.h"
#include "model/texture_library.h"

namespace mesher {

/// How to dress a block table.
struct DressOptions {
  const Packs* packs = nullptr;
  /// Whether the table is that of the packs' game. Light then follows the game's rules, and a block that the
  /// packs lack is missing, where in another table it keeps its colour.
  bool is_of_game = false;
  /// The ids that occur, if the reader knows them. The packs' models are loaded for these alone.
  std::optional<std::vector<BlockId>> in_use;
  Decorator* decorator = nullptr;
  bool widens_thin_gaps = false;  ///< See "model/thin_gaps.h".
};

/// If there are packs, or the table names texture images or models, gives its blocks their looks and the
/// table its `art`. Shapes and passes are then those that the looks call for. Returns what the user should
/// know.
std::vector<Warning> dress_blocks(BlockTable& blocks, const DressOptions& options);

/// For `--shapes cubes`: the look of a cube with the textures of a dressed block.
std::shared_ptr<const Look> look_as_cube(const Block& block);

/// Whether an entry names a texture image or a model.
bool names_files(const BlockTable& blocks);

/// Takes the textures that have been loaded. No look is included yet.
Art art_of(TextureLibrary& textures);

}  // namespace mesher
