#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <random>

#include "bake/recipe/layout_rules.h"
#include "gallery_packers.h"
#include "hand_packers.h"
#include "layout/fit.h"
#include "layout/layout_file.h"
#include "layout/packer.h"
#include "layout/placed_values.h"
#include "mesh/mesher.h"
#include "race.h"
#include "stages.h"

namespace mesher::bench {
namespace {

/// The quads of the chunks as a bake in this layout has them, in chunks that all layouts hold. Of an
/// untextured world, only the cubes.
std::vector<Mesh> gallery_meshes(const Chunks& chunks, const Layout& layout) {
  constexpr Extent size = {16, 16, 16};
  const BlockTraits traits(chunks.blocks);
  Mesher mesher(traits, mesh_options_of(settings_for(layout, {}), channels_of(layout)));
  std::vector<Mesh> meshes;
  Grid part;
  for (const Grid& grid : chunks.grids) {
    const Box cells = grid.box().grown(-1);
    for (int64_t index = 0, side = cells.size().x / size.x; index < side * side * side; ++index) {
      part.reset(box_at(cells.min + BlockPos{size.x * (index % side), size.y * (index / side % side),
                                             size.z * (index / side / side)},
                        size)
                     .grown(1));
      part.paste(grid);
      mesher.mesh(part, meshes.emplace_back());
      for (Buffer<Quad>& range : meshes.back().ranges) {
        std::erase_if(range, [](const Quad& quad) { return !is_whole(quad); });
      }
    }
  }
  std::erase_if(meshes, [](const Mesh& mesh) { return mesh.quad_count() == 0; });
  return meshes;
}

/// Null if the layout cannot hold these chunks.
Json race_packers(const std::string& name, const Chunks& chunks, int rounds,
                  const std::function<void(const Mesh&, Records&)>& by_hand) {
  const Layout layout = load_layout(name);
  const std::vector<Mesh> meshes =
      layout.engine ? gallery_meshes(chunks, layout) : meshes_of(chunks, channels_of(layout));
  Packer packer(layout, chunks.blocks);
  Records ours;
  Records theirs;
  for (const Mesh& mesh : meshes) {
    try {
      packer.pack(mesh, ours);
    } catch (const Error&) {
      return nullptr;
    }
    by_hand(mesh, theirs);
    if (ours.words != theirs.words) throw std::logic_error("the packers of " + name + " disagree");
  }
  const auto each_mesh = [&](auto pack) { return [&meshes, pack] { std::ranges::for_each(meshes, pack); }; };
  const std::vector<double> seconds =
      race(rounds, {each_mesh([&](const Mesh& mesh) { packer.pack(mesh, ours); }),
                    each_mesh([&](const Mesh& mesh) { by_hand(mesh, theirs); })});
  return {{"from_file", seconds[0]}, {"by_hand", seconds[1]}};
}

/// The same quads of a world, with and without their textures.
struct TwinMeshes {
  std::vector<Mesh> textured, plain;
  std::map<const ModelQuad*, ModelQuad> shapes;  ///< Of `textured`, by those of the world.
  size_t quads = 0;
};

/// What stands in the place of a quad in an untextured world: a whole face, a face of a box, or a blade.
Quad untextured(const PlacedQuad& placed) {
  Quad quad = placed.quad;
  if (is_whole(placed) || quad.face == Face::none) return quad;
  const std::array<ModelVertex, 4> corners = corners_of(placed);
  const auto point = [&](int corner, int axis) {
    return static_cast<uint16_t>(
        std::lround(std::clamp(corners[corner].position[axis], 0.0F, 16.0F) * sixteenths));
  };
  quad.origin = {point(0, 0), point(0, 1), point(0, 2)};
  quad.size_u = std::max(point(2, u_axis_of(quad.face)) - quad.origin[u_axis_of(quad.face)], 1);
  quad.size_v = std::max(point(2, v_axis_of(quad.face)) - quad.origin[v_axis_of(quad.face)], 1);
  return quad;
}

/// Adds the quads that the layout holds. So that each holds the cubes, ids and textures get small numbers.
void add_twins(const Layout& layout, const Mesh& mesh, TwinMeshes& twins) {
  Mesh& textured = twins.textured.emplace_back(Mesh{.place = mesh.place});
  Mesh& plain = twins.plain.emplace_back(Mesh{.place = mesh.place});
  std::array<uint32_t, size_t{4} * max_record_words> records;
  for (int range = 0; range < range_count; ++range) {
    for (PlacedQuad placed : mesh.placed[range]) {
      ModelQuad& shape = twins.shapes.try_emplace(placed.shape, *placed.shape).first->second;
      shape.texture %= 256;
      placed.shape = &shape;
      placed.quad.block = 1 + placed.quad.block % 127;
      const Block block = default_block(placed.quad.block);
      try {
        pack_placed(layout, block, placed, mesh.place, records);
        pack_quad(layout, block, untextured(placed), records, {mesh.place});
      } catch (const Error&) {
        continue;
      }
      textured.placed[range].push_back(placed);
      plain.ranges[range].push_back(untextured(placed));
      ++twins.quads;
    }
  }
}

Json race_textures(const Layout& layout, const Chunks& chunks, int rounds) {
  // A bake packs each mesh while it is in the processor's cache, so only a sample is raced.
  constexpr size_t sample_quads = 40'000;
  std::vector<Mesh> meshes = gallery_meshes(chunks, layout);
  std::shuffle(meshes.begin(), meshes.end(), std::mt19937(1));
  TwinMeshes twins;
  // A small world goes round again, to give the clock enough to measure.
  for (size_t index = 0; twins.quads < sample_quads && (index < meshes.size() || twins.quads > 0); ++index)
    add_twins(layout, meshes[index % meshes.size()], twins);

  const BlockTable blocks;
  Packer packer(layout, blocks);
  Records records;
  const auto each_of = [&](const std::vector<Mesh>& some) {
    return [&packer, &records, &some] {
      for (const Mesh& mesh : some) packer.pack(mesh, records);
    };
  };
  // The packer learns in the first round.
  const std::vector<double> seconds = race(1 + 10 * rounds, {each_of(twins.textured), each_of(twins.plain)});
  return {{"quads", twins.quads}, {"textured", seconds[0]}, {"untextured", seconds[1]}};
}

}  // namespace

Json measure_textured_packing(const Chunks& chunks, int rounds) {
  Json result;
  for (const auto& names : {built_in_layout_names(), gallery_layout_names()}) {
    for (const std::string_view name : names)
      result[std::string(name)] = race_textures(load_layout(std::string(name)), chunks, rounds);
  }
  return result;
}

Json measure_packing(const Chunks& chunks, int rounds) {
  const std::vector<uint8_t> rotations = rotations_by_id(chunks.blocks);
  const auto compact = [&](const Mesh& mesh, Records& out) { pack_compact_by_hand(mesh, rotations, out); };
  const std::vector<HandBlock> blocks = hand_blocks(chunks.blocks);
  const auto stream_clone = [&](const Mesh& mesh, Records& out) {
    pack_stream_clone_by_hand(mesh, blocks, out);
  };
  const auto sodium = [&](const Mesh& mesh, Records& out) { pack_sodium_by_hand(mesh, blocks, out); };
  return {{"compact", race_packers("compact", chunks, rounds, compact)},
          {"pyrite", race_packers("pyrite", chunks, rounds, pack_pyrite_by_hand)},
          {"tantan", race_packers("tantan", chunks, rounds, pack_tantan_by_hand)},
          {"stream-clone", race_packers("stream-clone", chunks, rounds, stream_clone)},
          {"sodium", race_packers("sodium", chunks, rounds, sodium)}};
}

}  // namespace mesher::bench
