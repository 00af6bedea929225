#pragma once

#include "model/pack/pack_stack.h"

namespace mesher {

/// How a texture that models can name is made of a picture in the packs.
struct PackSprite {
  /// A part of the picture: x, y, width and height, in units of which the picture has `units` each way.
  struct Region {
    std::array<double, 4> rectangle;
    std::array<double, 2> units;
  };
  /// Each colour of the picture `key` becomes the colour at the same place in the picture `colors`.
  struct Recoloring {
    ResourceName key, colors;
  };

  ResourceName picture;
  std::optional<Region> region;
  std::optional<Recoloring> recoloring;

  /// Only a picture that is used as it is can be animated.
  bool is_plain() const { return !region && !recoloring; }
};

/// The textures that models can name: each picture under its own name, and what the packs' files
/// "atlases/blocks.json" rename, cut out, recolour or take away.
class PackSprites {
 public:
  explicit PackSprites(const PackStack& packs);

  /// Nothing if the packs lack its picture.
  std::optional<PackSprite> find(const ResourceName& name) const;

  /// The names that those files give, sorted.
  std::vector<std::string> listed() const;

  /// The sprite's pixels, from those of its picture. A region or a palette that does not fit is an `Error`.
  Image image_of(const PackSprite& sprite, Image picture) const;

 private:
  void add_source(const JsonValue& source);
  void add_directory(const JsonValue& source);
  void add_regions(const JsonValue& source);
  void add_permutations(const JsonValue& source);
  void remove_matches(const JsonValue& source);
  void add(const JsonValue& source, const ResourceName& name, PackSprite sprite);
  void count_steps(const JsonValue& source, size_t steps);
  Image palette(const ResourceName& name) const;

  const PackStack& packs_;
  std::map<std::string, std::optional<PackSprite>> listed_;  ///< Nothing for a name that is taken away.
  size_t steps_ = 0;
};

}  // namespace mesher
