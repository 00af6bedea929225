#include "layout/draw.h"

#include <numeric>
#include <utility>

namespace mesher {
namespace {

/// Copies `width` bytes of each record, quad by quad in the order `picks`. `Width` is `width` where the
/// compiler should know it, else 0.
template <size_t Width, size_t Picks>
void copy_records(const uint8_t* from, size_t stride, size_t width, size_t groups, size_t group_size,
                  const std::array<int, Picks>& picks, uint8_t* to) {
  const size_t bytes = Width != 0 ? Width : width;
  for (size_t group = 0; group < groups; ++group, from += group_size * stride) {
    for (const int pick : picks) {
      std::memcpy(to, from + pick * stride, bytes);
      to += bytes;
    }
  }
}

template <size_t Width>
void copy_stream(const Layout& layout, const uint8_t* from, size_t width, size_t quads, uint8_t* to) {
  if (layout.draw == Draw::triangles) {
    copy_records<Width>(from, layout.stride, width, quads, 4, quad_indices, to);
  } else {
    copy_records<Width>(from, layout.stride, width, quads * records_per_quad(layout.draw), 1, std::array{0},
                        to);
  }
}

void write_stream(const Layout& layout, const uint8_t* from, int width, size_t quads, uint8_t* to) {
  if (width == layout.stride && layout.draw != Draw::triangles) {
    std::memcpy(to, from, quads * records_per_quad(layout.draw) * width);
    return;
  }
  switch (width) {
    case 4: return copy_stream<4>(layout, from, width, quads, to);
    case 8: return copy_stream<8>(layout, from, width, quads, to);
    case 16: return copy_stream<16>(layout, from, width, quads, to);
    default: return copy_stream<0>(layout, from, width, quads, to);
  }
}

void write_buckets(const std::vector<Bucket>& buckets, uint8_t* indices, uint8_t* commands) {
  for (const Bucket& bucket : buckets) {
    for (uint32_t quad = 0; quad < bucket.quads; ++quad) {
      for (const int index : quad_indices) {
        store_le<uint32_t>(indices, 4 * quad + index);
        indices += sizeof(uint32_t);
      }
    }
    store_le(commands, command_of(bucket));
    commands += sizeof(DrawCommand);
  }
}

}  // namespace

uint64_t quad_count(const RangeCounts& counts) {
  return std::accumulate(counts.begin(), counts.end(), uint64_t{0});
}

Sections sections_of(const Layout& layout, const RangeCounts& counts) {
  uint64_t end = 0;
  const auto next = [&](uint64_t size) { return Section{std::exchange(end, end + size), size}; };
  const uint64_t quads = quad_count(counts);
  Sections sections;
  for (const int width : layout.streams) {
    sections.streams.push_back(next(quads * gpu_records_per_quad(layout.draw) * width));
  }

  const bool has_buckets = layout.draw == Draw::buckets;
  const uint64_t capacity = layout.bucket_size / 4;
  uint64_t buckets = 0;
  for (const uint32_t count : counts) buckets += (count + capacity - 1) / capacity;
  sections.indices = next(has_buckets ? quads * quad_indices.size() * sizeof(uint32_t) : 0);
  sections.commands = next(has_buckets ? buckets * sizeof(DrawCommand) : 0);
  return sections;
}

std::vector<Bucket> buckets_of(const Layout& layout, const RangeCounts& counts) {
  std::vector<Bucket> buckets;
  if (layout.draw != Draw::buckets) return buckets;
  uint32_t first_quad = 0;
  for (int range = 0; range < range_count; ++range) {
    for (uint32_t left = counts[range]; left > 0;) {
      const uint32_t quads = std::min<uint32_t>(left, layout.bucket_size / 4);
      buckets.push_back({range, first_quad, quads});
      first_quad += quads;
      left -= quads;
    }
  }
  return buckets;
}

void arrange(const Layout& layout, const Records& records, Bytes& gpu_bytes) {
  const Sections sections = sections_of(layout, records.counts);
  gpu_bytes.resize(sections.size());
  if (gpu_bytes.empty()) return;
  const auto* from = reinterpret_cast<const uint8_t*>(records.words.data());
  for (size_t stream = 0; stream < layout.streams.size(); ++stream) {
    const int width = layout.streams[stream];
    write_stream(layout, from, width, quad_count(records.counts),
                 &gpu_bytes[sections.streams[stream].offset]);
    from += width;
  }
  write_buckets(buckets_of(layout, records.counts), gpu_bytes.data() + sections.indices.offset,
                gpu_bytes.data() + sections.commands.offset);
}

Buffer<uint32_t> interleave(const Layout& layout, ByteSpan gpu_bytes, size_t record_count) {
  const size_t record_words = layout.words();
  Buffer<uint32_t> words(record_count * record_words);
  const uint8_t* from = gpu_bytes.data();
  size_t first_word = 0;
  for (const int width : layout.streams) {
    for (size_t record = 0; record < record_count; ++record, from += width) {
      std::memcpy(&words[record * record_words + first_word], from, width);
    }
    first_word += width / 4;
  }
  return words;
}

}  // namespace mesher
