#include "layout/layout.h"

#include <algorithm>
#include <numeric>

#include "layout/expression/analysis.h"

namespace mesher {
namespace {

/// Whether one long quad draws the field as the faces that it stands for would.
bool survives_merging(const Field& field, bool stores_sizes) {
  const unsigned parts = parts_of(sources_of(field));
  if ((parts & part::cell) != 0) return stores_sizes && !is_raw(field);
  if (!field.formula) return true;
  const SourceSet& sources = field.formula.sources();
  if (sources[index_of(Source::corner)] && !stores_sizes) return false;
  const bool runs_along =
      (parts & part::position) != 0 || sources[index_of(Source::uv_u)] || sources[index_of(Source::uv_v)];
  return !runs_along || field.is_inverted || is_affine(field.formula, part::vertex);
}

}  // namespace

const Field* field_of(const Layout& layout, Source source) {
  const Field* best = nullptr;
  for (const Field& field : layout.fields) {
    if (field.source == source && (best == nullptr || field.bits > best->bits) && is_reversible(field)) {
      best = &field;
    }
  }
  return best;
}

bool reads_back(const Layout& layout, Source source) {
  return field_of(layout, source) != nullptr ||
         std::ranges::count(layout.inverses, source, &Inverse::source) != 0;
}

SourceSet sources_of(const Layout& layout) {
  SourceSet sources = layout.flip ? layout.flip.sources() : SourceSet();
  for (const Field& field : layout.fields) sources |= sources_of(field);
  return sources;
}

std::string spelling_of(const Layout& layout, Source source) {
  const auto property = static_cast<size_t>(index_of(source) - index_of(Source::property_0));
  return property < layout.properties.size() ? "property." + layout.properties[property]
                                             : std::string(name_of(source));
}

unsigned parts_of(const Layout& layout, const SourceSet& sources) {
  unsigned parts = parts_of(sources);
  const auto replace = [&](unsigned old_parts, unsigned new_parts) {
    if ((parts & old_parts) != 0) parts = (parts & ~old_parts) | new_parts;
  };
  // No quad is longer than a cell of the atlas, which the block chooses.
  if (layout.atlas) replace(part::span_u | part::span_v, part::block);
  if (layout.is_pulled()) replace(part::levels, part::levels_0);
  return parts;
}

bool uses_sort(const Layout& layout, unsigned sorts) {
  return std::ranges::any_of(sources_in(sources_of(layout)),
                             [&](Source source) { return is_sort(source, sorts); });
}

bool uses(const Layout& layout, Source first, Source last) {
  const SourceSet sources = sources_of(layout);
  for (int index = index_of(first); index <= index_of(last); ++index) {
    if (sources[index]) return true;
  }
  return false;
}

std::vector<uint32_t> unused_bits(const Layout& layout) {
  std::vector<uint32_t> words(layout.words(), ~uint32_t{0});
  for (const Field& field : layout.fields) write_bits(field, 0, words);
  if (layout.stride % 4 != 0) words.back() &= ~(~uint32_t{0} << layout.stride % 4 * 8);
  return words;
}

StreamPlace stream_place(const Layout& layout, int record_byte) {
  StreamPlace place{0, record_byte};
  while (place.offset >= layout.streams[place.stream]) place.offset -= layout.streams[place.stream++];
  return place;
}

const Attribute* attribute_at(const std::vector<Attribute>& attributes, int record_byte) {
  for (const Attribute& attribute : attributes) {
    if (record_byte >= attribute.offset && record_byte < attribute.offset + attribute.bytes()) {
      return &attribute;
    }
  }
  return nullptr;
}

std::vector<Attribute> default_attributes(const std::vector<int>& streams) {
  const size_t words = std::accumulate(streams.begin(), streams.end(), 0,
                                       [](int sum, int width) { return sum + (width + 3) / 4; });
  const int group = words <= max_attributes ? 1 : 4;
  std::vector<Attribute> attributes;
  int word = 0;
  int offset = 0;
  for (const int width : streams) {
    for (const int end = offset + width; offset < end; offset += attributes.back().bytes()) {
      const int left = end - offset;
      const ComponentType type = left >= 4   ? ComponentType::u32
                                 : left == 2 ? ComponentType::u16
                                             : ComponentType::u8;
      attributes.push_back({.name = "word" + std::to_string(word),
                            .location = static_cast<int>(attributes.size()),
                            .offset = offset,
                            .type = type,
                            .count = left >= 4 ? std::min(group, left / 4) : left / bytes_in(type)});
      word += (attributes.back().bytes() + 3) / 4;
    }
  }
  return attributes;
}

Channels channels_of(const Layout& layout) {
  const std::vector<Source> sources = sources_in(sources_of(layout));
  const auto needs = [&](Channel channel) {
    return std::ranges::any_of(sources, [&](Source source) { return info_of(source).channel == channel; });
  };
  const auto keeps_gradients = [](const Field& field) {
    return !field.formula || is_affine(field.formula, part::shading);
  };
  return {.ao = needs(Channel::ao),
          .sky = needs(Channel::sky),
          .light = needs(Channel::light),
          .submerged = needs(Channel::submerged),
          .light_color = needs(Channel::light_color),
          .gradients = std::ranges::all_of(layout.fields, keeps_gradients)};
}

bool allows_merging(const Layout& layout) {
  if (layout.atlas || uses(layout, Source::mid_block_x, Source::mid_block_z)) return false;
  if (layout.is_pulled() && !(uses(layout, Source::size_u) && uses(layout, Source::size_v))) return false;
  const bool has_sizes = reads_back(layout, Source::size_u) && reads_back(layout, Source::size_v);
  return std::ranges::all_of(layout.fields,
                             [&](const Field& field) { return survives_merging(field, has_sizes); });
}

bool has_flat_light(const Layout& layout) {
  return layout.is_pulled() && (parts_of(sources_of(layout)) & (part::levels | part::light_color)) != 0;
}

}  // namespace mesher
