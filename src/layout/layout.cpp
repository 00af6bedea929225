#include "layout/layout.h"

#include <numeric>

namespace mesher {

const Field* field_of(const Layout& layout, Source source) {
  const Field* best = nullptr;
  for (const Field& field : layout.fields) {
    if (field.source == source && (best == nullptr || field.bits > best->bits) && is_reversible(field)) {
      best = &field;
    }
  }
  return best;
}

bool uses(const Layout& layout, Source first, Source last) {
  return std::any_of(layout.fields.begin(), layout.fields.end(),
                     [&](const Field& field) { return is_among(field.source, first, last); });
}

Channels channels_of(const Layout& layout) {
  return {.ao = uses(layout, Source::ao) || uses(layout, Source::ao_0, Source::ao_3),
          .sky = uses(layout, Source::sky) || uses(layout, Source::sky_0, Source::sky_3),
          .light = uses(layout, Source::light) || uses(layout, Source::light_0, Source::light_3),
          .submerged = uses(layout, Source::submerged)};
}

bool allows_merging(const Layout& layout) {
  if (layout.atlas || uses(layout, Source::mid_block_x, Source::mid_block_z)) return false;
  return !layout.is_pulled() || (uses(layout, Source::size_u) && uses(layout, Source::size_v));
}

std::vector<uint32_t> unused_bits(const Layout& layout) {
  std::vector<uint32_t> words(layout.words(), ~uint32_t{0});
  for (const Field& field : layout.fields) write_bits(field, 0, words);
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
  const size_t words = std::accumulate(streams.begin(), streams.end(), 0) / 4;
  const int group = words <= max_attributes ? 1 : 4;
  std::vector<Attribute> attributes;
  int word = 0;
  for (const int width : streams) {
    for (const int end = word + width / 4; word < end; word += attributes.back().count) {
      attributes.push_back({.name = "word" + std::to_string(word),
                            .location = static_cast<int>(attributes.size()),
                            .offset = 4 * word,
                            .count = std::min(group, end - word)});
    }
  }
  return attributes;
}

}  // namespace mesher
