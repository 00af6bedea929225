#pragma once

#include <memory>

#include "bake/recipe/mesh_settings.h"
#include "surface/details.h"
#include "surface/facet.h"
#include "surface/layout_traits.h"
#include "surface/mesh_files.h"
#include "world/world.h"

// Any world, bake or dump in one form, for the commands that read:
//
//     path ─▶ `MeshFiles` ─▶ `ChunkMesh` ─▶ `read_quads` ─┬▶ `DrawnQuad`s ─▶ `Facet`s, one in each cell
//       └───▶ world ─▶ mesher ─▶ `drawn_quad_of` ─────────┘  and their `Detail`s, for `diff`
//
// "input.h" takes the first step. "layout_traits.h" tells what a layout's records have to give.

namespace mesher {

struct SurfaceInfo {
  Extent chunk_size;
  std::vector<ChunkPos> chunks;  ///< Those that may have faces, sorted.
  SurfaceChannels channels;      ///< Those that it has values for.
  const BlockTable* blocks;      ///< Never null, but it may be empty.
  /// How many cells a facet may lie beyond its chunk. Some engines give a chunk its neighbour's faces.
  int overhang = 0;
  std::vector<Detail> details;     ///< The other numbers that it has.
  const Layout* layout = nullptr;  ///< The one that they are counted in, if any.
  bool is_world = false;
  std::string cut;  ///< `cut_of` its settings, if they are known.

  /// Whether its quads name textures, and have the UVs to show them.
  bool is_textured() const { return is_world ? blocks->art() != nullptr : shows_textures(*blocks, *layout); }
  FacetCutter cutter(ChunkPos chunk) const { return {chunk_box(chunk, chunk_size), overhang}; }
};

/// Text that is the same for settings which cut a surface into the same chunks and quads.
std::string cut_of(const MeshSettings& settings, Extent chunk_size, const Layout& layout);

/// `SurfaceInfo::overhang` of a world or a bake.
int facet_overhang(const BlockTable& blocks, const Layout& layout, Extent chunk_size);

SurfaceInfo surface_info_of(const MeshFiles& meshes);

/// The quads of a mesh or a world, chunk by chunk, whatever their layout. Any thread may call the methods.
class Surface {
 public:
  virtual ~Surface() = default;

  virtual const SurfaceInfo& info() const = 0;

  /// The quads of one of `info().chunks`.
  std::vector<DrawnQuad> quads(ChunkPos chunk) const {
    std::vector<double> none;
    return detailed_quads(chunk, {}, none);
  }

  /// The same, and appends to `rows` the `wanted` details of each quad. They are some of `info().details`.
  virtual std::vector<DrawnQuad> detailed_quads(ChunkPos chunk, std::span<const Detail> wanted,
                                                std::vector<double>& rows) const = 0;
  /// Whether the input has a chunk around `cell`.
  virtual bool holds(BlockPos cell) const;
};

/// The surface of blobs or raw dumps, which must outlive it. A layout without positions is an `Error`.
std::unique_ptr<Surface> mesh_surface(const MeshFiles& meshes);

/// What a world's details are, where they are wanted.
struct WorldDetails {
  std::optional<Layout> layout;   ///< With one, those that it stores. Else those of the blocks.
  bool has_light_colors = false;  ///< Whether its quads get those.
};

/// The surface that a bake of `world` would have. `world` must outlive it.
std::unique_ptr<Surface> world_surface(const World& world, const MeshSettings& settings, Extent chunk_size,
                                       SurfaceChannels channels, const WorldDetails& details = {});

}  // namespace mesher
