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

/// What changes a detail though the picture stays the same.
enum class Follows : uint8_t { nothing, uv_axes, cut };

struct DetailGroup {
  std::string_view name;
  Kind kind;
  Follows follows = Follows::nothing;
};

/// The sources that are missing here are a quad's own.
constexpr auto detail_groups = std::to_array<DetailGroup>({{"texture", Kind::of_block},
                                                           {"color", Kind::of_block},
                                                           {"entity", Kind::of_block},
                                                           {"emission", Kind::of_block},
                                                           {"fluid", Kind::of_block},
                                                           {"rotation", Kind::of_block},
                                                           {"submerged", Kind::of_quad},
                                                           {"flip", Kind::diagonal},
                                                           {"normal", Kind::of_vertex},
                                                           {"tangent", Kind::of_quad, Follows::uv_axes},
                                                           {"uv", Kind::tiled, Follows::uv_axes},
                                                           {"mid_uv", Kind::of_quad, Follows::uv_axes},
                                                           {"mid_block", Kind::of_vertex},
                                                           {"light_color", Kind::of_vertex},
                                                           {"shade", Kind::of_quad},
                                                           {"cell", Kind::of_quad, Follows::cut},
                                                           {"chunk", Kind::of_quad, Follows::cut},
                                                           {"world", Kind::of_vertex},
                                                           {"corner", Kind::of_vertex, Follows::cut},
                                                           {"size", Kind::of_quad, Follows::cut},
                                                           {"ao_corners", Kind::of_quad, Follows::cut},
                                                           {"sky_corners", Kind::of_quad, Follows::cut},
                                                           {"light_corners", Kind::of_quad, Follows::cut}});

/// Every source that is a detail, in the order of the groups.
std::vector<Detail> all_details() {
  std::vector<Detail> details;
  for (const DetailGroup& group : detail_groups) {
    for (const Source source : all_sources) {
      if (info_of(source).member != group.name) continue;
      details.push_back({.name = std::string(name_of(source)),
                         .source = source,
                         .kind = group.kind,
                         .follows_uv_axes = group.follows == Follows::uv_axes,
                         .follows_cut = group.follows == Follows::cut});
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

/// Whether the quad's own positions or shades are made from the source, so that it is compared with those.
bool shapes_quad(const Layout& layout, Source source) {
  if (is_among(source, Source::world_x, Source::world_z))
    return !reads_back(layout, Source::position_x + component_of(source));
  for (size_t i = 0; const auto& [channel, first] : corner_channels) {
    if (is_among(source, first, first + 3)) return channels_by_corner(layout)[i];
    ++i;
  }
  return layout.is_pulled() && is_sort(source, sort::size);
}

}  // namespace

std::vector<Detail> details_of(const Layout& layout) {
  std::vector<Detail> wanted = all_details();
  for (int index = 0; index < std::ssize(layout.properties); ++index) {
    wanted.push_back(
        {spelling_of(layout, Source::property_0 + index), Source::property_0 + index, Kind::of_block});
  }
  std::vector<Detail> details;
  for (Detail& detail : wanted) {
    const Source source = detail.source.value_or(Source::constant);
    if (!reads_back(layout, source) || shapes_quad(layout, source)) continue;
    // Without an atlas, the middle of a quad's texture coordinates only tells its size.
    if (detail.group() == "mid_uv" && !layout.atlas) {
      detail.kind = Kind::of_vertex;
      detail.follows_cut = true;
    }
    // A pulled quad has the place and the texture coordinates of one corner only.
    if (layout.is_pulled() && (detail.group() == "world" || (detail.kind == Kind::tiled && !layout.atlas))) {
      detail.kind = Kind::of_vertex;
      detail.follows_cut = true;
    }
    if (detail.kind == Kind::tiled && layout.atlas) detail.kind = Kind::of_vertex;
    const Field* const field = field_of(layout, source);
    detail.error = field != nullptr
                       ? error_of(*field)
                       : error_of(layout, *std::ranges::find(layout.inverses, source, &Inverse::source));
    details.push_back(std::move(detail));
  }
  for (const Field& field : layout.fields) {
    if (!is_raw(field)) continue;
    const bool is_flat = layout.is_pulled() || (parts_of(layout, field) & (part::vertex | part::shape)) == 0;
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

Detail pass_detail(const Layout* layout) {
  const bool is_stored = layout != nullptr && reads_back(*layout, Source::pass);
  return {"pass", is_stored ? std::optional(Source::pass) : std::nullopt, Kind::of_block};
}

void add_image_detail(const BlockTable& blocks, const Layout* layout, std::vector<Detail>& details) {
  // The cells of an atlas scale their textures.
  if (layout == nullptr ? blocks.art() != nullptr : shows_textures(blocks, *layout) && !layout->atlas) {
    details.push_back({std::string(image_detail_name), std::nullopt, Kind::of_block});
  }
}

void append_details(const DrawnQuad& quad, const BlockTable& blocks, const VertexValues& vertices,
                    std::span<const Detail> wanted, std::vector<double>& rows, const FieldBits& stored,
                    bool may_disagree) {
  for (const Detail& detail : wanted) {
    if (!detail.source && detail.raw == nullptr) {
      const bool is_image = detail.name == image_detail_name;
      rows.push_back(is_image ? blocks.art()->textures->checksum_of(quad.texture)
                              : static_cast<double>(index_of(quad.pass)));
      continue;
    }
    std::array<double, 4> values{};
    for (size_t vertex = 0; vertex < (may_disagree ? 4 : detail.width()); ++vertex) {
      if (detail.source) {
        values[vertex] = (*vertices[vertex])[*detail.source];
      } else {
        const std::optional<uint32_t> bits = stored(*detail.raw, vertex);
        values[vertex] = bits ? stored_number(*detail.raw, *bits) : NAN;
      }
    }
    if (detail.varies()) {
      for (const double value : values) rows.push_back(value);
    } else {
      rows.push_back(may_disagree ? odd_one_of(values) : values[0]);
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
