#include "bake/folder/atlas_file.h"

#include "core/hash.h"
#include "image/png.h"
#include "layout/placed_values.h"

namespace mesher {
namespace {

std::set<uint32_t> textures_in_use(const Manifest& manifest) {
  std::set<uint32_t> numbers;
  for (const ChunkEntry& entry : manifest.chunks)
    numbers.insert(entry.textures.begin(), entry.textures.end());
  return numbers;
}

}  // namespace

Bytes make_atlas_file(const TextureSet& textures, std::optional<Shard> shard, Manifest& manifest) {
  const std::set<uint32_t> numbers = textures_in_use(manifest);
  const std::optional<Atlas>& cells = manifest.layout.atlas;
  ManifestAtlas& atlas = manifest.atlas.value();
  atlas.v_runs_down = v_runs_down(manifest.layout);
  const AtlasImage packed =
      cells && !shard ? grid_atlas(textures, numbers,
                                   {cells->columns, cells->rows, texture_per_padding, atlas.v_runs_down})
                      : pack_atlas(textures, numbers);
  Bytes file = encode_png(packed.image, PngContent::texels);
  atlas.file = atlas_name_of(shard);
  atlas.width = packed.image.width;
  atlas.height = packed.image.height;
  atlas.padding = packed.padding;
  atlas.hash = hash_bytes(file);
  atlas.textures.clear();
  for (const auto& [number, place] : packed.places) {
    atlas.textures.push_back({number, textures.find(number)->name, place, textures.find(number)->frames});
  }
  return file;
}

void add_textures(const TextureSet& more, TextureSet& textures) {
  for (const auto& [number, texture] : more.all()) {
    if (textures.find(number) == nullptr) textures.set(number, texture);
  }
}

bool needs_earlier_textures(const Manifest& manifest, const ManifestAtlas& earlier,
                            const TextureSet& textures) {
  const std::set<uint32_t> numbers = textures_in_use(manifest);
  return std::ranges::any_of(earlier.textures, [&](const AtlasEntry& entry) {
    return numbers.contains(entry.number) && textures.find(entry.number) == nullptr;
  });
}

}  // namespace mesher
