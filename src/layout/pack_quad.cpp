#include <fmt/core.h>

#include "layout/fit.h"
#include "layout/packer.h"
#include "layout/quad_values.h"

namespace mesher {
namespace {

constexpr const char* shapes_remedy =
    "bake such blocks as cubes with --shapes cubes, or leave them out with --shapes skip";

std::string layout_place(const Layout& layout) { return "layout " + in_quotes(layout.name); }

std::string block_label(const Block& block, BlockId id) {
  return fmt::format("block {} (id {})", in_quotes(block.name), id);
}

/// Returns the first field whose value does not fit, if there is one.
const Field* write_record(const Layout& layout, const SourceValues& values, std::span<uint32_t> out) {
  std::fill_n(out.begin(), layout.words(), 0);
  for (const Field& field : layout.fields) {
    const std::optional<uint32_t> bits = encode_value(field, values[field.source]);
    if (!bits) return &field;
    write_bits(field, *bits, out);
  }
  return nullptr;
}

void check_atlas_cell(const Layout& layout, const Block& block, const Quad& quad) {
  if (!layout.atlas || !uses(layout, Source::uv_u, Source::mid_uv_v)) return;
  const auto [columns, rows] = *layout.atlas;
  const uint32_t texture = texture_of(block, quad.face);
  if (texture < static_cast<uint32_t>(columns * rows)) return;
  throw Error(layout_place(layout),
              fmt::format("{} has texture {}, but an atlas of {} by {} cells ends at {}",
                          block_label(block, quad.block), texture, columns, rows, columns * rows - 1),
              R"(give a larger --atlas, or give the block other "textures" with --blocks)");
}

[[noreturn]] void fail_misfit(const Layout& layout, const Block& block, const Quad& quad, const Field& field,
                              double value) {
  const bool is_shape = !is_whole(quad) && is_geometry(field.source);
  throw Error(
      layout_place(layout),
      fmt::format("field {} cannot hold {}{}: {}", in_quotes(field.name), is_shape ? "the shape of " : "",
                  block_label(block, quad.block), misfit_cause(field, value)),
      is_shape ? shapes_remedy : misfit_remedy(field, value) + ", or use another --layout");
}

}  // namespace

void pack_quad(const Layout& layout, const Block& block, const Quad& quad, std::span<uint32_t> out) {
  if (!can_describe(layout, quad)) {
    throw Error(layout_place(layout),
                "its one record a quad cannot hold the shape of " + block_label(block, quad.block),
                shapes_remedy);
  }
  check_atlas_cell(layout, block, quad);
  const std::array<SourceValues, 4> corners = corner_values(layout, block, quad);
  const std::array<int, 4> order = vertex_corners(quad.face, is_flipped(quad) && !layout.is_pulled());
  for (int index = 0; index < records_per_quad(layout.draw); ++index) {
    const SourceValues& values = corners[order[index]];
    const Field* misfit = write_record(layout, values, out.subspan(index * layout.words()));
    if (misfit != nullptr) fail_misfit(layout, block, quad, *misfit, values[misfit->source]);
  }
}

void pack_record(const Layout& layout, const SourceValues& values, std::span<uint32_t> out) {
  const Field* misfit = write_record(layout, values, out);
  if (misfit == nullptr) return;
  const double value = values[misfit->source];
  throw Error(layout_place(layout),
              fmt::format("field {}: {}", in_quotes(misfit->name), misfit_cause(*misfit, value)),
              misfit_remedy(*misfit, value));
}

}  // namespace mesher
