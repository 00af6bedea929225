#include "world/vox/vox_blocks.h"

#include <cmath>

namespace mesher::vox {
namespace {

/// MagicaVoxel's default palette is a cube of six levels without black, from white down with blue changing
/// fastest. Ramps of red, green, blue and grey follow, on the ten levels that the cube skips.
Color default_color(int index) {
  constexpr int cube_colors = 6 * 6 * 6 - 1;
  const int n = index - 1;
  if (n < cube_colors) {
    const auto level = [](int step) { return static_cast<uint8_t>(0xff - 0x33 * (step % 6)); };
    return {level(n / 36), level(n / 6), level(n), 255};
  }
  constexpr std::array<uint8_t, 10> levels = {0xee, 0xdd, 0xbb, 0xaa, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11};
  const int ramp = (n - cube_colors) / 10;
  Color color = {0, 0, 0, 255};
  for (int channel = 0; channel < 3; ++channel) {
    if (ramp == channel || ramp == 3) color[channel] = levels[(n - cube_colors) % 10];
  }
  return color;
}

void apply_material(const Material& material, Block& block) {
  if (material.kind == Material::clear) {
    block.pass = Pass::translucent;
    // Without refraction, wholly clear glass would be invisible.
    block.color[3] = std::lround(255 * std::clamp(1 - material.amount, 0.25, 0.9));
  } else if (material.kind == Material::glowing) {
    block.emission =
        std::clamp<long>(std::lround(max_level * material.amount + 2 * material.power), 1, max_level);
  }
}

}  // namespace

BlockTable blocks_of(const File& file) {
  BlockTable table;
  for (int index = 1; index < 256; ++index) {
    Block block = default_block(index);
    block.color = file.palette ? (*file.palette)[index] : default_color(index);
    block.color[3] = 255;
    apply_material(file.materials[index], block);
    table.set(index, std::move(block));
  }
  return table;
}

}  // namespace mesher::vox
