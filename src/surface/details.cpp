#include "surface/details.h"

#include <cmath>

#include "image/texture_set.h"
#include "layout/expression/analysis.h"
#include "surface/layout_traits.h"
#include "voxel/model.h"

namespace mesher {
namespace {

using Kind = Detail::Kind;

constexpr std::string_view image_detail_name = "texture.image";

struct DetailGroup {
  std::string_view name;
  Kind kind;
  bool follows_uv_axes = false;
};

/// The sources that are missing here are a quad's own, or only tell how the surface is cut into records.
constexpr std::array<DetailGroup, 16> detail_groups = {{{"texture", Kind::of_block},
                                                        {"color", Kind::of_block},
                                                        {"entity", Kind::of_block},
                                                        {"emission", Kind::of_block},
                                                        {"fluid", Kind::of_block},
                                                        {"rotation", Kind::of_block},
                                                        {"submerged", Kind::of_quad},
                                                        {"flip", Kind::diagonal},
                                                        {"normal", Kind::of_vertex},
                                                        {"tangent", Kind::of_quad, true},
                                                        {"uv", Kind::tiled, true},
                                                        {"mid_uv", Kind::of_quad, true},
                                                        {"mid_block", Kind::of_vertex},
                                                        {"light_color", Kind::of_vertex},
                                                        {"cell", Kind::of_quad},
                                                        {"chunk", Kind::of_quad}}};

/// Every source that is a detail, in the order of the groups.
std::vector<Detail> all_details() {
  std::vector<Detail> details;
  for (const DetailGroup& group : detail_groups) {
    for (int index = 0; index < source_count; ++index) {
      const auto source = static_cast<Source>(index);
      Detail detail{std::string(name_of(source)), source, group.kind, group.follows_uv_axes};
      if (detail.group() == group.name) details.push_back(std::move(detail));
    }
  }
  return details;
}

double error_of(const Field& field) {
  if (info_of(field.source).domain.whole || !field.map.empty()) return 0;
  const double step = field.type == FieldType::floating ? (field.bits == 16 ? 0x1p-10 : 0)
                                                        : number_of(field, 1) - number_of(field, 0);
  return std::abs(step / field.scale) * (field.round == Rounding::trunc ? 1 : 0.5);
}

/// The same for a source that is read back from expressions. Above 0 for any fraction, so that it is rounded.
double error_of(const Layout& layout, const Inverse& inverse) {
  if (info_of(inverse.source).domain.whole) return 0;
  std::vector<double> numbers(layout.fields.size());
  const double before = inverse.formula.evaluate({}, numbers);
  if (inverse.rounding_field >= 0)
    numbers[inverse.rounding_field] = number_of(layout.fields[inverse.rounding_field], 1);
  return std::fmax(std::abs(inverse.formula.evaluate({}, numbers) - before), 1e-9);
}

bool follows_cut(const Layout& layout, const SourceSet& sources) {
  const unsigned merged = allows_merging(layout) ? part::sizes | part::corner | part::flip : 0;
  return (parts_of(layout, sources) & (part::position | part::cell | part::chunk | merged)) != 0;
}

double raw_value(const Detail& detail, std::span<const SourceValues> corners, size_t corner) {
  const auto face = static_cast<size_t>(corners[0][Source::face]);
  if (detail.layout->is_pulled()) corner = detail.layout->origin[face % cube_faces.size()];
  const std::optional<uint32_t> bits = field_bits(*detail.raw, corners[corner]);
  return bits ? stored_number(*detail.raw, *bits) : NAN;
}

size_t nearest_vertex(std::span<const SourceValues> vertices, glm::vec3 position) {
  return std::ranges::min_element(vertices, {},
                                  [&](const SourceValues& vertex) {
                                    return std::abs(vertex[Source::position_x] - position.x) +
                                           std::abs(vertex[Source::position_y] - position.y) +
                                           std::abs(vertex[Source::position_z] - position.z);
                                  }) -
         vertices.begin();
}

}  // namespace

std::vector<Detail> details_of(const Layout& layout) {
  std::vector<Detail> wanted = all_details();
  for (int index = 0; index < std::ssize(layout.properties); ++index) {
    wanted.push_back(
        {spelling_of(layout, Source::property_0 + index), Source::property_0 + index, Kind::of_block});
  }
  // These only tell how the surface is cut into records, but an expression of them can be wrong.
  for (const Inverse& inverse : layout.inverses) {
    const bool is_mean = info_of(inverse.source).member == "mid_uv" && !layout.atlas;
    if (inverse.source != Source::corner && !is_mean) continue;
    wanted.push_back({.name = std::string(name_of(inverse.source)),
                      .source = inverse.source,
                      .kind = Kind::of_vertex,
                      .follows_cut = true});
  }
  std::vector<Detail> details;
  for (Detail& detail : wanted) {
    const Source source = detail.source.value_or(Source::constant);
    // Without an atlas, the middle of a quad's texture coordinates only tells its size.
    if (!reads_back(layout, source) || (detail.group() == "mid_uv" && !layout.atlas && !detail.follows_cut))
      continue;
    if (detail.kind == Kind::tiled && layout.atlas) detail.kind = Kind::of_vertex;
    const Field* const field = field_of(layout, source);
    detail.error = field != nullptr
                       ? error_of(*field)
                       : error_of(layout, *std::ranges::find(layout.inverses, source, &Inverse::source));
    detail.follows_cut = detail.follows_cut || (info_of(source).parts & (part::cell | part::chunk)) != 0;
    details.push_back(std::move(detail));
  }
  for (const Field& field : layout.fields) {
    if (!is_raw(field)) continue;
    const bool is_flat = layout.is_pulled() || (parts_of(layout, field) & part::vertex) == 0;
    details.push_back({.name = "raw." + field.name,
                       .kind = is_flat ? Kind::of_quad : Kind::of_vertex,
                       .follows_cut = follows_cut(layout, sources_of(field)),
                       .raw = &field,
                       .layout = &layout});
  }
  return details;
}

std::vector<Detail> details_of_blocks() {
  std::vector<Detail> details = all_details();
  std::erase_if(details, [](const Detail& detail) { return detail.kind != Kind::of_block; });
  return details;
}

Detail pass_detail() { return {"pass", std::nullopt, Kind::of_block}; }

void add_image_detail(const BlockTable& blocks, const Layout* layout, std::vector<Detail>& details) {
  // The cells of an atlas scale their textures.
  if (layout == nullptr ? blocks.art() != nullptr : shows_textures(blocks, *layout) && !layout->atlas) {
    details.push_back({std::string(image_detail_name), std::nullopt, Kind::of_block});
  }
}

void append_details(const DrawnQuad& quad, const BlockTable& blocks, std::span<const SourceValues> vertices,
                    std::span<const Detail> wanted, std::vector<double>& rows, const FieldBits& stored) {
  std::array<size_t, 4> own{};
  for (int vertex = 0; vertex < 4; ++vertex) own[vertex] = nearest_vertex(vertices, quad.positions[vertex]);
  for (const Detail& detail : wanted) {
    for (const size_t vertex : std::span(own).first(detail.width())) {
      if (!detail.source && detail.name == image_detail_name) {
        rows.push_back(blocks.art()->textures->checksum_of(quad.texture));
      } else if (detail.raw == nullptr) {
        rows.push_back(detail.source ? vertices[vertex][*detail.source] : index_of(quad.pass));
      } else {
        rows.push_back(stored ? stored_number(*detail.raw, stored(*detail.raw, vertex))
                              : raw_value(detail, vertices, vertex));
      }
    }
  }
}

void round_details(const Layout& layout, std::span<const Detail> wanted, SourceValues& values) {
  std::vector<double> numbers;
  for (const Inverse& inverse : layout.inverses) {
    const auto detail = std::ranges::find(wanted, inverse.source, &Detail::source);
    if (detail == wanted.end() || detail->error == 0) continue;
    for (size_t index = numbers.size(); index < layout.fields.size(); ++index) {
      const std::optional<uint32_t> bits = field_bits(layout.fields[index], values);
      numbers.push_back(bits ? number_of(layout.fields[index], *bits) : NAN);
    }
    if (const double read = inverse.formula.evaluate(values, numbers); !std::isnan(read))
      values[inverse.source] = read;
  }
  for (const Detail& detail : wanted) {
    const Field* const field = detail.source && detail.error > 0 ? field_of(layout, *detail.source) : nullptr;
    if (field == nullptr) continue;
    if (const auto bits = encode_value(*field, values[field->source]))
      values[field->source] = value_of(*field, *bits);
  }
}

}  // namespace mesher
