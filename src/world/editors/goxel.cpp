#include "world/readers.h"

#include <fmt/format.h>

#include <cmath>

#include <optional>
#include "core/byte_reader.h"
#include "core/error.h"
#include "core/text.h"
#include "image/png.h"
#include "world/block_overrides.h"
#include "world/volumes/colors.h"
#include "world/volumes/run_list.h"
#include "world/volumes/volume.h"

namespace mesher {
namespace {

/// Columns of four: three axes, and a place.
using GoxelMatrix = std::array<float, 16>;

using Real3 = std::array<double, 3>;

/// The cells whose middles lie in the box around the matrix's cube.
Box cells_around(const GoxelMatrix& matrix, const std::string& place) {
  Box cells;
  for (int axis = 0; axis < 3; ++axis) {
    const double reach = std::abs(matrix[axis]) + std::abs(matrix[4 + axis]) + std::abs(matrix[8 + axis]);
    const double middle = matrix[12 + axis];
    if (!(std::abs(middle) + reach < 1e9)) {
      throw Error(place, "a shape lies beyond the limit of 10^9 cells from the origin",
                  "move it, or remove its layer");
    }
    cells.min[axis] = std::llround(std::ceil(middle - reach - 0.5));
    cells.max[axis] = std::llround(std::floor(middle + reach - 0.5));
  }
  return cells;
}

/// The rows of the inverse of the matrix's three axes. They are not finite if it is flat.
std::array<Real3, 3> inverse_axes(const GoxelMatrix& matrix) {
  const auto at = [&](int column, int row) { return double{matrix[4 * (column % 3) + row % 3]}; };
  std::array<Real3, 3> rows{};
  double determinant = 0;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j)
      rows[i][j] = at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1);
    determinant += at(i, 0) * rows[i][0];
  }
  for (Real3& row : rows) {
    for (double& factor : row) factor = determinant != 0 ? factor / determinant : NAN;
  }
  return rows;
}

bool in_cube(Real3 p) {
  return std::ranges::all_of(p, [](double along) { return along >= -1 && along < 1; });
}
bool in_sphere(Real3 p) { return p[0] * p[0] + p[1] * p[1] + p[2] * p[2] <= 1; }
bool in_cylinder(Real3 p) { return p[0] * p[0] + p[1] * p[1] <= 1 && std::abs(p[2]) <= 1; }

/// The cells of a layer that Goxel saves as a "cube", "sphere" or "cylinder" of radius 1 and a matrix, on
/// Goxel's axes. They have the number `color`, and no palette yet. `image` is the box that clips them, or all
/// zeros. Nothing for another shape.
std::optional<Volume> goxel_shape(std::string_view shape, const GoxelMatrix& matrix, const GoxelMatrix& image,
                                  uint16_t color, const std::string& place) {
  const auto holds = shape == "cube"       ? in_cube
                     : shape == "sphere"   ? in_sphere
                     : shape == "cylinder" ? in_cylinder
                                           : nullptr;
  if (holds == nullptr) return std::nullopt;
  Box cells = cells_around(matrix, place);
  if (image[15] != 0) cells = intersection(cells, cells_around(image, place));
  if (cells.empty()) cells = {};
  const BlockPos sides = cells.max - cells.min + BlockPos{1, 1, 1};
  const Extent size = checked_size(sides.x, sides.y, sides.z, place);
  const auto read = [=, rows = inverse_axes(matrix)](uint64_t first, std::span<uint16_t> out) {
    const auto index = static_cast<int64_t>(first);
    BlockPos cell = cells.min + BlockPos{index % size.x, index / size.x % size.y, index / size.x / size.y};
    for (uint16_t& number : out) {
      Real3 point{};
      for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j)
          point[i] += rows[i][j] * (static_cast<double>(cell[j]) + 0.5 - matrix[12 + j]);
      }
      number = holds(point) ? color : 0;
      ++cell.x;
    }
  };
  return Volume{size, {.offset = cells.min}, read};
}

constexpr size_t max_goxel_layers = size_t{1} << 16;
/// Of 16x16x16 cells: those that are stored, and those that layers place.
constexpr size_t max_goxel_tiles = size_t{1} << 17;

constexpr Extent goxel_tile = {16, 16, 16};
constexpr uint32_t tile_image_side = 64;
constexpr uint8_t least_visible_alpha = 127;

/// Goxel's z is up, so its point (x, y, z) is (x, z, -y).
constexpr GridTransform from_goxel = {.axis = {0, 2, 1}, .sign = {1, 1, -1}};

struct GoxelLayer {
  struct Tile {
    uint32_t image;
    std::array<int32_t, 3> position;
    uint32_t reserved;
  };
  std::vector<Tile> tiles;
  std::map<std::string_view, ByteSpan> values;

  template <class T>
  T value(std::string_view key, T usual) const {
    const auto found = values.find(key);
    return found != values.end() && found->second.size() == sizeof(T) ? load_le<T>(found->second.data())
                                                                      : usual;
  }
  std::string text(std::string_view key) const {
    return values.contains(key) ? std::string(chars_of(values.at(key))) : "";
  }

  void read_values(ByteReader& content) {
    for (uint32_t size = 0; content.remaining() > 0 && (size = content.le<uint32_t>()) != 0;) {
      const std::string_view key = chars_of(content.take(size));
      values[key] = content.take(content.le<uint32_t>());
    }
  }
};

/// How a clone's matrix moves points, if it keeps to the grid. Goxel applies it to the cells' numbers.
std::optional<GridTransform> clone_transform(const GoxelMatrix& columns) {
  GridTransform moved{.sign = {0, 0, 0}};
  std::array<int, 3> uses{};
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column) {
      const float factor = columns[4 * column + row];
      if (std::abs(factor) < 1e-3F) continue;
      if (!(std::abs(std::abs(factor) - 1) < 1e-3F) || moved.sign[row] != 0 || uses[column]++ != 0)
        return std::nullopt;
      moved.axis[row] = column;
      moved.sign[row] = factor > 0 ? 1 : -1;
    }
    if (moved.sign[row] == 0 || !(std::abs(columns[12 + row]) < 1e9F)) return std::nullopt;
    moved.offset[row] = std::llround(columns[12 + row]) + (moved.sign[row] < 0 ? 1 : 0);
  }
  return from_goxel * moved * inverse(from_goxel);
}

class GoxelReader {
 public:
  GoxelReader(ByteSpan bytes, const std::string& place) : place_(place), colors_(place) {
    ByteReader file(bytes, place);
    file.take(goxel_magic.size());
    version_ = file.le<uint32_t>();
    if (version_ < 1 || version_ > 2) {
      throw Error(place, fmt::format("Goxel's format version {} is not known", version_),
                  "export it as .vox or .qb");
    }
    while (file.remaining() > 0) {
      const std::string_view type = chars_of(file.take(4));
      const ByteSpan content = file.take(file.le<uint32_t>());
      file.take(4);  // Goxel leaves the checksum at 0.
      if (type == "BL16") images_.push_back(content);
      if (ByteReader values(content, place); type == "IMG ") image_.read_values(values);
      if (type == "LAYR") layers_.push_back(read_layer({content, place}));
      check_limit(images_.size(), max_goxel_tiles, "tiles");
      check_limit(layers_.size(), max_goxel_layers, "layers");
    }
    if (layers_.empty()) throw Error(place, "is cut short: it has no layer", "copy or save it again");
    readers_.resize(images_.size());
  }

  VolumeFile read() {
    for (size_t index = 0; index < layers_.size(); ++index) {
      layer_with_id_.emplace(layers_[index].value<int32_t>("id", 0), index);
    }
    for (const GoxelLayer& layer : layers_) {
      if (layer.value<uint8_t>("visible", 1) == 0 || add_layer(layer)) continue;
      volumes_.warnings.push_back(
          {fmt::format("{}: left out layer {}, whose voxels Goxel computes and does not save", place_,
                       in_quotes(layer.text("name"))),
           "in Goxel, unclone the layer if it is a clone that is off the grid, or merge it "
           "down if it intersects"});
    }
    *palette_ = colors_.finish(volumes_.blocks);
    return std::move(volumes_);
  }

 private:
  void check_limit(size_t count, size_t limit, std::string_view things) const {
    if (count <= limit) return;
    throw Error(place_, fmt::format("holds more than the limit of {} {}", with_commas(limit), things),
                "check that the file is not damaged, or save the model in several parts");
  }

  GoxelLayer read_layer(ByteReader content) {
    GoxelLayer layer;
    const auto count = content.le<uint32_t>();
    check_limit(placed_tiles_ += count, max_goxel_tiles, "tiles");
    for (uint32_t i = 0; i < count; ++i) layer.tiles.push_back(content.le<GoxelLayer::Tile>());
    layer.read_values(content);
    return layer;
  }

  /// False if its voxels cannot be known.
  bool add_layer(const GoxelLayer& layer) {
    const GoxelLayer* source = &layer;
    GridTransform transform;
    // A clone shows the voxels of its base, which may be a clone too.
    constexpr int longest_chain = 64;
    for (int step = 0; source->value<int32_t>("base_id", 0) != 0; ++step) {
      const auto base = layer_with_id_.find(source->value<int32_t>("base_id", 0));
      const std::optional<GridTransform> moved = clone_transform(source->value("mat", GoxelMatrix()));
      if (base == layer_with_id_.end() || !moved || step == longest_chain) return false;
      transform = transform * *moved;
      source = &layers_[base->second];
    }
    const std::optional<LayerMode> mode = mode_of(layer);
    if (!mode) return false;
    if (*mode != LayerMode::cover) volumes_.shows_objects = false;
    const auto [model, is_new] = models_.try_emplace({source, *mode}, volumes_.models.size());
    if (is_new) volumes_.models.push_back(volumes_of(*source, *mode));
    volumes_.objects.push_back({.name = layer.text("name"), .transform = transform, .model = model->second});
    return true;
  }

  static std::optional<LayerMode> mode_of(const GoxelLayer& layer) {
    switch (layer.value<int32_t>("mode", 0)) {
      case 0: return LayerMode::cover;
      case 1: return LayerMode::erase;
      case 3: return LayerMode::paint;
      default: return std::nullopt;
    }
  }

  std::vector<Volume> volumes_of(const GoxelLayer& layer, LayerMode mode) {
    const int64_t shift = version_ == 1 ? -8 : 0;  // Version 1 gives a tile's middle.
    std::vector<Volume> arrays;
    if (std::optional<Volume> shape = layer.tiles.empty() ? shape_of(layer) : std::nullopt) {
      arrays.push_back({shape->size, from_goxel * shape->transform, shape->read, palette_, mode});
    }
    for (const auto& [image, at, reserved] : layer.tiles) {
      const GridTransform placed{.offset = {at[0] + shift, at[1] + shift, at[2] + shift}};
      arrays.push_back({goxel_tile, from_goxel * placed, reader_of(image), palette_, mode});
    }
    return arrays;
  }

  std::optional<Volume> shape_of(const GoxelLayer& layer) {
    if (!layer.values.contains("shape")) return std::nullopt;
    const auto color = layer.value<std::array<uint8_t, 4>>("color", {255, 255, 255, 255});
    std::optional<Volume> shape =
        goxel_shape(layer.text("shape"), layer.value("mat", GoxelMatrix()),
                    image_.value("box", GoxelMatrix()), number_of(color.data()), place_);
    if (shape) return shape;
    throw Error(place_, fmt::format("the shape {} is not known", in_quotes(layer.text("shape"))),
                "in Goxel, turn its layer into voxels");
  }

  uint16_t number_of(const uint8_t* rgba) {
    return colors_.number_of(rgba[3] >= least_visible_alpha ? load_be<uint32_t>(rgba) | 0xff : 0);
  }

  /// A tile is stored as a PNG whose pixels are its voxels.
  const RowReader& reader_of(uint32_t index) {
    const auto damage = [&](const char* cause) {
      return Error(place_, cause, "the file is damaged; copy or save it again");
    };
    if (index >= images_.size()) throw damage("a layer uses a tile that the file lacks");
    if (readers_[index]) return readers_[index];
    const ByteSpan png = images_[index];
    if (png.size() < 24 || load_be<uint32_t>(&png[16]) != tile_image_side ||
        load_be<uint32_t>(&png[20]) != tile_image_side) {
      throw damage("a tile is not an image of 64 by 64 pixels");
    }
    const Image image = decode_png(png, place_);
    if (image.pixel_count() != volume(goxel_tile)) throw damage("a tile is not an image of 64 by 64 pixels");
    RunList runs;
    const auto pixel = [&](size_t at) { return &image.rgba[4 * at]; };
    for (size_t start = 0, end = 0; start < image.pixel_count(); start = end) {
      while (end < image.pixel_count() && load_le<uint32_t>(pixel(end)) == load_le<uint32_t>(pixel(start)))
        ++end;
      runs.append(number_of(pixel(start)), end - start);
    }
    return readers_[index] = std::move(runs).reader();
  }

  const std::string& place_;
  uint32_t version_ = 0;
  std::vector<ByteSpan> images_;
  std::vector<RowReader> readers_;  ///< By image; empty until a visible layer uses it.
  GoxelLayer image_;                ///< Only its values.
  std::vector<GoxelLayer> layers_;
  size_t placed_tiles_ = 0;
  std::map<int32_t, size_t> layer_with_id_;
  std::map<std::pair<const GoxelLayer*, LayerMode>, size_t> models_;
  ColorNumbers colors_;
  std::shared_ptr<VolumePalette> palette_ = std::make_shared<VolumePalette>();
  VolumeFile volumes_{.format = "gox", .shows_objects = true};
};

}  // namespace

std::unique_ptr<World> open_goxel(ByteSpan bytes, const std::string& place, const OpenOptions& options) {
  VolumeFile volumes = GoxelReader(bytes, place).read();
  apply_block_overrides(options.blocks, volumes.blocks);
  return open_volumes(std::move(volumes), bytes, place);
}

}  // namespace mesher
