#include "world/minecraft/packs/biomes.h"

#include <cmath>

#include "core/embedded.h"
#include "voxel/block_json.h"

namespace mesher {

/// The game's biomes, by name or by their number before 1.18, in the form that data packs use.
std::span<const EmbeddedFile> minecraft_biomes();

namespace {

/// A triangle of colours: hot and wet at the upper left, hot and dry at the lower left, cold at the lower
/// right.
class ColorMap {
 public:
  /// Where no pack has the picture, the colours of its three corners are blended.
  ColorMap(const PackStack& packs, std::string_view name, const std::array<uint32_t, 3>& corners)
      : corners_(corners) {
    packs.use_topmost(ResourceName::parse(name).file("textures/colormap", ".png"),
                      [&](const auto& file) { image_ = packs.read_image(file); });
  }

  Rgba at(double temperature, double downfall) const {
    // The game keeps both as floats, which decides the pixel where a product is whole.
    const double heat = std::clamp(static_cast<float>(std::clamp(temperature, -1.0, 2.0)), 0.0F, 1.0F);
    const double wet = heat * static_cast<float>(std::clamp(downfall, 0.0, 1.0));
    Rgba color = white_rgba;
    const auto x = static_cast<size_t>((1 - heat) * (std::max<size_t>(image_.width, 1) - 1));
    const auto y = static_cast<size_t>((1 - wet) * (std::max<size_t>(image_.height, 1) - 1));
    for (size_t channel = 0; channel < 3; ++channel) {
      const auto of = [&](int corner) { return rgba_of_rgb(corners_[corner])[channel]; };
      color[channel] =
          image_.rgba.empty()
              ? static_cast<uint8_t>(std::lround(wet * of(0) + (heat - wet) * of(1) + (1 - heat) * of(2)))
              : image_.rgba[4 * (y * image_.width + x) + channel];
    }
    return color;
  }

 private:
  std::array<uint32_t, 3> corners_;
  Image image_;
};

/// A number, or since 1.21.11 "#rrggbb".
Rgba color_or(const std::optional<JsonValue>& value, Rgba otherwise) {
  if (!value) return otherwise;
  if (value->is_text() && value->text().starts_with('#')) return parse_color(*value);
  return rgba_of_rgb(static_cast<uint32_t>(value->integer(INT32_MIN, UINT32_MAX)));
}

Rgba modified_grass(Rgba grass, std::string_view modifier) {
  // The game mottles a swamp with a second colour, by noise. This is the commoner of the two.
  if (modifier == "swamp") return rgba_of_rgb(0x6a7039);
  if (modifier != "dark_forest") return grass;
  const Rgba shadow = rgba_of_rgb(0x28340a);
  for (size_t channel = 0; channel < 3; ++channel)
    grass[channel] = ((grass[channel] & 0xfe) + shadow[channel]) / 2;
  return grass;
}

BiomeColors colors_of(const JsonValue& biome, const std::array<ColorMap, 3>& maps) {
  const double temperature = biome.at("temperature").number();
  const double downfall = biome.at("downfall").number();
  const JsonValue effects = biome.at("effects");
  const std::optional<JsonValue> modifier = effects.find("grass_color_modifier");
  const Rgba grass = color_or(effects.find("grass_color"), maps[0].at(temperature, downfall));
  return {modifier ? modified_grass(grass, modifier->text()) : grass,
          color_or(effects.find("foliage_color"), maps[1].at(temperature, downfall)),
          color_or(effects.find("dry_foliage_color"), maps[2].at(temperature, downfall)),
          color_or(effects.find("water_color"), rgba_of_rgb(0x3f76e4))};
}

}  // namespace

Biomes::Biomes(const PackStack& packs) {
  const std::array maps = {ColorMap(packs, "grass", {0x47cd33, 0xbfb755, 0x80b497}),
                           ColorMap(packs, "foliage", {0x1abf00, 0xaea42a, 0x60a17b}),
                           ColorMap(packs, "dry_foliage", {0xa35f46, 0xa38046, 0x8f7a5a})};
  std::map<std::string, BiomeColors> by_name;
  const JsonValue built_in = JsonValue::parse(std::string(minecraft_biomes()[0].contents), "biomes.json");
  for (const auto& [name, biome] : built_in.members()) by_name[name] = colors_of(biome, maps);
  for (const ResourceName& name : packs.names_in("data", "worldgen/biome", ".json")) {
    packs.use_topmost("data/" + name.space + "/worldgen/biome/" + name.path + ".json", [&](const auto& file) {
      by_name.insert_or_assign(name.text(), colors_of(packs.read_json(file), maps));
    });
  }
  // Biomes with the same colours share a number, so that the mesher finds less to blend.
  std::map<BiomeColors, uint16_t> numbers = {{colors_.emplace_back(by_name.at("minecraft:plains")), 0}};
  for (const auto& [name, colors] : by_name) {
    if (colors_.size() <= UINT16_MAX && numbers.try_emplace(colors, colors_.size()).second)
      colors_.push_back(colors);
    numbers_[name] = numbers[colors];
    numbering_.add_text(name).add_value(numbers_[name]);
  }
}

}  // namespace mesher
