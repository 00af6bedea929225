#include "layout/pack/strategies.h"
#include "layout/placed_values.h"

namespace mesher {

PlacedShapes::PlacedShapes(const PackTables& tables) {
  const Layout& layout = tables.layout();
  const auto mask = [](bool matters) { return matters ? UINT64_MAX : 0; };
  const auto mixes_position = [&](const Field* field) {
    return (parts_of(layout, guarded_sources(*field)) & part::position) != 0;
  };
  const bool mixes_positions = std::ranges::any_of(tables.pieces().mixed(), mixes_position);
  size_mask_ = mask(!allows_merging(layout) ||
                    (parts_of(layout, sources_of(layout)) & (part::sizes | part::shape)) != 0);
  color_mask_ = mask(reads_color(tables.corner_sources()));
  offset_mask_ = mask(mixes_positions || uses(layout, Source::mid_block_x, Source::mid_block_z));
}

void PlacedShapes::enter(const Mesh& mesh) {
  for (const std::shared_ptr<const ModelQuad>& shape : mesh.made_shapes) {
    const uint64_t address = std::bit_cast<uintptr_t>(shape.get());
    if (kept_.find({address}) == nullptr) kept_[{address}] = shape;
  }
}

void PlacedShapes::find(PackTables& tables, QuadRun& run) {
  found_.resize(run.placed.size());
  KnownShape* const found = found_.data();
  for (size_t index = 0; index < run.placed.size(); ++index) {
    const PlacedQuad& placed = run.placed[index];
    const uint64_t sizes = placed.quad.size_u | uint64_t{placed.quad.size_v} << 16;
    const uint64_t offset = static_cast<uint8_t>(placed.offset[0]) |
                            static_cast<uint8_t>(placed.offset[1]) << 8 |
                            static_cast<uint8_t>(placed.offset[2]) << 16;
    const Known::Key key = {std::bit_cast<uintptr_t>(placed.shape),
                            placed.quad.block | (sizes & size_mask_) << 16 | uint64_t{offset != 0} << 48,
                            (std::bit_cast<uint32_t>(placed.color) & color_mask_) | (offset & offset_mask_)
                                                                                        << 32};
    const KnownShape* known = known_.find(key);
    found[index] = known != nullptr ? *known : known_[Known::Key(key)] = learn(tables, run, index);
  }
  run.shapes = found;
  run.profiles = profiles_.data();
}

KnownShape PlacedShapes::learn(PackTables& tables, const QuadRun& run, size_t index) {
  const PlacedQuad& placed = run.placed[index];
  KnownShape shape;
  shape.number = profiles_.size();
  ShapeProfiles& profiles = profiles_.emplace_back();
  for (size_t axis = 0; axis < 3; ++axis) {
    const auto at = [&](size_t corner) { return placed.shape->corners[corner].position[axis]; };
    profiles[axis] =
        profile_numbers_.try_emplace({at(0), at(1), at(2), at(3)}, profile_numbers_.size() + 1).first->second;
  }
  if (!can_describe(run.layout, placed)) return shape;
  shape.rows = tables.learn_corners(run.values_of(index));
  shape.is_whole = is_whole(placed) ? 1 : 0;
  if (shape.rows == 0 || !is_whole(placed)) return shape;
  const size_t words = row_words(run.layout.words());
  const uint32_t* rows = tables.learnt() + shape.rows;
  shape.is_even = std::equal(rows, rows + 3 * words, rows + words) ? 1 : 0;
  return shape;
}

}  // namespace mesher
