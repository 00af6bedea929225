#pragma once

#include "blob/manifest.h"
#include "blob/manifest_folder.h"

namespace mesher {

/// The PNG file of the textures that the manifest's chunks use. Fills in `manifest.atlas`, which must be
/// there. A shard's atlas keeps every texture at its own size, for `merge` to arrange.
Bytes make_atlas_file(const TextureSet& textures, std::optional<Shard> shard, Manifest& manifest);

/// Adds the textures of `more` whose numbers `textures` lacks.
void add_textures(const TextureSet& more, TextureSet& textures);

/// Whether the manifest's chunks use a texture that `earlier` lists and `textures` lack.
bool needs_earlier_textures(const Manifest& manifest, const ManifestAtlas& earlier,
                            const TextureSet& textures);

}  // namespace mesher
