#pragma once

#include <fmt/format.h>

#include "blob/blob.h"
#include "layout/layout_file.h"
#include "support/support.h"

namespace mesher::test {

/// Three words in two streams, with fields across both word borders and bits that no field has.
inline Layout awkward_layout(Draw draw) {
  Layout layout =
      parse_layout(JsonValue::parse(R"({"name": "awkward", "stride": 12, "streams": [8, 4], "fields": [
      {"name": "x", "source": "position.x", "offset": 1, "bits": 13, "scale": 16},
      {"name": "y", "source": "position.y", "offset": 14, "bits": 9},
      {"name": "z", "source": "position.z", "offset": 27, "bits": 10},
      {"name": "block", "source": "block", "offset": 40, "bits": 17},
      {"name": "sky", "source": "sky", "offset": 70, "bits": 16, "scale": 16}]})",
                                    "awkward"));
  layout.draw = draw;
  layout.bucket_size = 40;
  return layout;
}

/// Records in which about `noise` percent of the words are random, and the others repeat.
inline Records random_records(const Layout& layout, Random& random, int most_quads, int noise) {
  Records records;
  for (uint32_t& count : records.counts) count = random.percent(25) ? random.between(1, most_quads) : 0;
  records.counts[random.between(0, range_count - 1)] = most_quads;
  std::vector<uint32_t> usual(layout.words());
  for (uint32_t& word : usual) word = random.bits();
  const uint32_t loose_bits = noise == 100 ? ~0U : random.bits() & random.bits();
  records.words.resize(quad_count(records.counts) * records_per_quad(layout.draw) * layout.words());
  for (size_t i = 0; uint32_t & word : records.words) {
    word = usual[i++ % usual.size()] ^ (random.percent(noise) ? random.bits() & loose_bits : 0);
  }
  return records;
}

inline ChunkSummary summary_of(const Records& records) {
  return {{-3'000'000'000, 7, 1}, {16, 256, 5}, {0, 16, 3}, {256, 4096, 80}, records.counts, 123'456};
}

inline Bytes blob_of(const Layout& layout, const Records& records, Filter filter = Filter::planes) {
  BlobEncoder encoder(layout, filter);
  const ByteSpan bytes = encoder.encode(summary_of(records), records).bytes;
  return {bytes.begin(), bytes.end()};
}

}  // namespace mesher::test
