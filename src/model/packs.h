#pragma once

#include <functional>

#include "model/json_models.h"

namespace mesher {

/// What the packs show for a block, by its name and state. `keeps_shape` asks only for textures, on the
/// block's own shape.
using LookFinder = std::function<std::optional<Look>(const Block& block, bool keeps_shape)>;

/// The resource packs of `--pack`, open. Which of their files a block shows is for their game to say.
struct Packs {
  explicit Packs(std::span<const Path> paths) : files(paths) {}
  virtual ~Packs() = default;

  /// It loads into `models` and `textures`, which must outlive it.
  virtual LookFinder look_finder(JsonModels& models, TextureLibrary& textures) const = 0;

  virtual const std::vector<BiomeColors>& biome_colors() const = 0;
  /// The place of a biome in those.
  virtual uint16_t biome_number(std::string_view name) const = 0;
  /// A hash of which biome has which place.
  virtual uint64_t biome_numbering() const = 0;

  PackStack files;
};

}  // namespace mesher
