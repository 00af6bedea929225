#include <nlohmann/json.hpp>

#include "hand_packers.h"
#include "layout/fit.h"
#include "layout/layout_file.h"
#include "layout/packer.h"
#include "race.h"
#include "stages.h"

namespace mesher::bench {
namespace {

/// Null if the layout cannot hold these chunks.
Json race_packers(const std::string& name, const Chunks& chunks, int rounds,
                  const std::function<void(const Mesh&, Records&)>& by_hand) {
  const Layout layout = load_layout(name);
  const std::vector<Mesh> meshes = meshes_of(chunks, channels_of(layout));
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

}  // namespace

Json measure_packing(const Chunks& chunks, int rounds) {
  const std::vector<uint8_t> rotations = rotations_by_id(chunks.blocks);
  const auto compact = [&](const Mesh& mesh, Records& out) { pack_compact_by_hand(mesh, rotations, out); };
  return {{"compact", race_packers("compact", chunks, rounds, compact)},
          {"pyrite", race_packers("pyrite", chunks, rounds, pack_pyrite_by_hand)}};
}

}  // namespace mesher::bench
