#pragma once

#include <unordered_map>

#include <map>
#include <optional>
#include <set>
#include "core/error.h"
#include "image/texture_set.h"
#include "model/pack/sprites.h"
#include "voxel/model.h"

namespace mesher {

/// Of all textures in use together.
constexpr uint64_t max_texture_pixels = uint64_t{1} << 26;

constexpr const char* loose_files_remedy = "a path starts at the folder of the file that names it";

/// What was asked for and not found, for one warning.
class MissingFiles {
 public:
  /// `kind` is a noun, such as "texture".
  void add(const std::string& kind, const std::string& name) { names_[kind].insert(name); }

  bool empty() const { return names_.empty(); }
  /// "1 model (a) and 2 textures (b, c)".
  std::string list() const;

  std::optional<Warning> warning(const std::string& remedy) const;

 private:
  std::map<std::string, std::set<std::string>> names_;
};

/// Numbers textures, and loads those that are asked for.
///
/// A number must not depend on which part of a world is baked. So every image of the packs has one from the
/// start, used or not. Loose files follow in the order in which they are first asked for.
class TextureLibrary {
 public:
  /// `taken` are the numbers that a block table gives itself.
  TextureLibrary(const PackStack& packs, std::set<uint32_t> taken, MissingFiles& missing);

  /// The number of no picture at all, for quads of a plain colour.
  uint32_t blank() const { return blank_; }
  uint32_t chequered();

  bool is_in_packs(const ResourceName& name) const {
    return in_packs_.contains(name.text()) && sprites_.find(name);
  }

  bool has_image(uint32_t number) const { return loaded_.find(number) != nullptr; }
  /// Whether it is an entity's, which holds all the faces of several boxes.
  bool is_sheet(uint32_t number) const {
    return has_image(number) && loaded_.find(number)->name.find(":entity/") != std::string::npos;
  }
  /// Of a number that has one.
  const Image& image_of(uint32_t number) const { return loaded_.find(number)->image; }

  /// What cannot be found is noted as missing, and gives the chequered stand-in. So does a texture that
  /// is broken in all packs that have it.
  uint32_t from_packs(const ResourceName& name);
  uint32_t from_file(const Path& file, const std::string& name);

  /// The pass that the alpha of the texels under a quad calls for.
  Pass pass_of(const ModelQuad& quad) const;

  /// The mean of the texels that show.
  Rgba mean_color(uint32_t number) const;

  /// A hash of which name has which number.
  uint64_t numbering() const { return numbering_; }

  TextureSet take() { return std::move(loaded_); }

 private:
  uint32_t next_number(const std::string& name);
  bool load(uint32_t number, const std::string& name, const PackSprite& sprite, const PackStack::File& file);
  void count_pixels(uint64_t count, const std::string& place);
  void add(uint32_t number, Texture texture, const std::optional<JsonValue>& about, const std::string& place);

  const PackStack& packs_;
  PackSprites sprites_;
  MissingFiles& missing_;
  std::set<uint32_t> taken_;
  uint32_t next_ = 0;
  uint64_t numbering_ = 0;
  uint32_t blank_, chequered_;
  std::unordered_map<std::string, uint32_t> in_packs_;
  std::map<Path, uint32_t> files_;
  std::set<uint32_t> broken_;
  TextureSet loaded_;
  std::map<uint32_t, Pass> passes_;  ///< Of whole textures.
  uint64_t pixels_ = 0;
};

}  // namespace mesher
