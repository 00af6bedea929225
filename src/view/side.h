#pragma once

#include "surface/mesh_files.h"
#include "view/page.h"

// What the page knows of a mesh: `SceneData` and `SideData` in web/types.d.ts.

namespace mesher {

/// At most so many, by the headers and the sizes of the files alone.
uint64_t count_quads(const MeshFiles& meshes);

/// Takes out the files that cannot be read, with a warning. Returns the quads of the rest.
uint64_t drop_unreadable(MeshFiles& meshes);

/// What is the same for every mesh, with no sides yet.
Json scene_json();

/// Adds the chunks and the textures to `page`, and describes them.
Json side_json(const MeshFiles& meshes, Page& page);

/// The name by which the page knows a file or a folder. A page is passed on, so it tells nobody's paths.
std::string page_name_of(const Path& file);

}  // namespace mesher
