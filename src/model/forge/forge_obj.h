#pragma once

#include "model/texture_library.h"

namespace mesher {

/// A Wavefront .obj file of a mod, as Forge reads it. Its materials name textures of the packs.
struct ForgeObj {
  struct Material {
    std::string texture;  ///< A texture, or "#" and a variable of the model. Empty if it has none.
    Rgba color = white_rgba;
    uint8_t ambient_level = 0;
    int tint_index = -1;
  };
  /// Faces that follow each other in one part and one material.
  struct Surface {
    std::string part, inner_part;  ///< As "visibility" names them: "body" and "body/lid".
    Material material;
    std::vector<ModelQuad> quads;
  };

  std::vector<Surface> surfaces;
};

/// `name` is a whole path, such as "mod:models/block/a.obj". `library`, unless it is empty, stands in for the
/// file's own .mtl files. Nothing if the file is missing or broken, which is noted.
std::optional<ForgeObj> read_forge_obj(const ResourceName& name, const std::string& library,
                                       const PackStack& packs, TextureLibrary& textures,
                                       MissingFiles& missing);

}  // namespace mesher
