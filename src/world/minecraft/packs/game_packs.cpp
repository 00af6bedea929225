#include "world/minecraft/packs/game_packs.h"

#include "world/minecraft/packs/biomes.h"
#include "world/minecraft/packs/block_states.h"

namespace mesher {
namespace {

class GamePacks final : public Packs {
 public:
  explicit GamePacks(std::span<const Path> paths) : Packs(paths), biomes_(files) {}

  LookFinder look_finder(JsonModels& models, TextureLibrary& textures) const override {
    return game_look_finder(files, models, textures);
  }
  const std::vector<BiomeColors>& biome_colors() const override { return biomes_.colors(); }
  uint16_t biome_number(std::string_view name) const override { return biomes_.number_of(name); }
  uint64_t biome_numbering() const override { return biomes_.numbering(); }

 private:
  Biomes biomes_;
};

}  // namespace

std::shared_ptr<const Packs> open_game_packs(std::span<const Path> paths) {
  return std::make_shared<const GamePacks>(paths);
}

std::vector<PackBlock> blocks_in_packs(const PackStack& packs,
                                       const std::function<bool(const std::string&)>& is_known) {
  constexpr size_t max_states_of_a_block = 2048;
  std::vector<PackBlock> blocks;
  for (const ResourceName& name : packs.names_in("assets", "blockstates", ".json")) {
    if (is_known(name.text())) continue;
    const std::vector<PackStack::File> files = packs.find_all(name.file("blockstates", ".json"));
    BlockStates stack(packs, name);
    for (const PackStack::File& file : files) {
      try {
        stack.add_below(packs.read_json(file));
      } catch (const ChangedInput&) {
        throw;
      } catch (const Error&) {
        // Mods ship files that only their own code can read. Such a fault matters if the block is in use, and
        // is met again then.
        continue;
      }
    }
    if (files.empty()) continue;
    auto states = stack.empty() ? std::vector<std::string>(1) : stack.distinct_states(max_states_of_a_block);
    if (states) blocks.push_back({name.text(), std::move(*states)});
  }
  return blocks;
}

}  // namespace mesher
