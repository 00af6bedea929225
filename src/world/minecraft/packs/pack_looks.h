#pragma once

#include "model/json_models.h"
#include "world/minecraft/packs/block_states.h"

namespace mesher {

/// Finds what the packs show for a block, by its name and state.
class PackLooks {
 public:
  PackLooks(const PackStack& packs, JsonModels& models, TextureLibrary& textures)
      : packs_(packs), models_(models), textures_(textures) {}

  /// Tries the block's blockstate file, then a model of its name, then textures of its name on its own shape.
  /// `keeps_shape` goes straight to the last.
  std::optional<Look> look_of(const Block& block, bool keeps_shape);

 private:
  struct Request {
    const Block& block;
    ResourceName name;
    StateValues state;
    TintRule tint;
  };

  std::optional<Look> fluid_look(const Request& request);
  std::optional<Look> modelled_look(const Request& request);
  std::optional<Look> guessed_look(const Request& request);
  std::optional<std::vector<std::vector<ModelUse>>> parts_of(const Request& request);
  std::vector<ModelQuad> quads_of(const Request& request, const ModelUse& use);

  const PackStack& packs_;
  JsonModels& models_;
  TextureLibrary& textures_;
  std::map<std::string, std::optional<BlockStates>> states_;  ///< By the name of the block.
};

}  // namespace mesher
