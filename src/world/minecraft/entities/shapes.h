#pragma once

// Block entities: the blocks that the game draws by code, wholly or in part.
//
//     shapes, figures  their boxes, by name and state
//     unfolded_box     turns those into quads
//     banner           dyes a banner's cloth
//     block_entity     reads what their NBT says of their looks
//     decorations      gives single cells their patterns and sherds
//     left_out         counts the entities that are no blocks, and so are not shown
//     of_save, of_build  find that NBT in each kind of input

#include "world/minecraft/entities/decoration.h"
#include "world/minecraft/entities/unfolded_box.h"
#include "world/minecraft/packs/block_states.h"

namespace mesher::minecraft {

/// The quads of a block that has no model, such as a chest. Nothing if the game draws no such block, or the
/// packs lack its texture.
std::optional<std::vector<ModelQuad>> entity_quads(const ResourceName& name, const StateValues& state,
                                                   TextureLibrary& textures,
                                                   const Decoration& decoration = {});

/// What the game adds to a block's model: the body of a bell, or a book. Mostly nothing.
std::optional<std::vector<ModelQuad>> fitting_quads(const ResourceName& name, const StateValues& state,
                                                    TextureLibrary& textures);

// From figures.cpp and banner.cpp.

std::optional<EntityShape> head_shape(std::string_view name);
EntityShape statue_shape(std::string_view name, std::string_view pose);

/// A banner that is turned clockwise by `degrees`.
std::optional<std::vector<ModelQuad>> banner_quads(std::string_view name, double degrees,
                                                   std::span<const BannerLayer> layers,
                                                   TextureLibrary& textures);

}  // namespace mesher::minecraft
