#include "examples.h"

namespace mesher::test {
namespace {

/// Records of two words, `1000 + n` and `2000 + n`, where n counts the vertices.
Records numbered_records(const RangeCounts& counts) {
  Records records{.counts = counts};
  for (uint32_t vertex = 0; vertex < 4 * quad_count(counts); ++vertex) {
    records.words.insert(records.words.end(), {1000 + vertex, 2000 + vertex});
  }
  return records;
}

Layout drawn_with(const std::string& keys) {
  return layout_with(R"({"source": "ao", "offset": 0, "bits": 2})", keys + ",");
}

std::vector<uint32_t> gpu_words(const Layout& layout, const Records& records) {
  Bytes bytes;
  arrange(layout, records, bytes);
  std::vector<uint32_t> words;
  for (size_t at = 0; at < bytes.size(); at += 4) words.push_back(load_le<uint32_t>(&bytes[at]));
  return words;
}

}  // namespace

TEST_CASE("triangles write out the index pattern") {
  CHECK(gpu_words(drawn_with(R"("draw": "triangles")"), numbered_records({1})) ==
        std::vector<uint32_t>{1000, 2000, 1001, 2001, 1002, 2002, 1000, 2000, 1002, 2002, 1003, 2003});
}

TEST_CASE("streams follow one another") {
  CHECK(gpu_words(drawn_with(R"("streams": [4, 4])"), numbered_records({1})) ==
        std::vector<uint32_t>{1000, 1001, 1002, 1003, 2000, 2001, 2002, 2003});
}

TEST_CASE("buckets hold one range each, with their own indices and a command") {
  const std::vector<uint32_t> words =
      gpu_words(drawn_with(R"("draw": "buckets", "bucket_size": 8)"), numbered_records({3, 0, 1}));
  REQUIRE(words.size() == 32 + 24 + 15);
  CHECK(std::vector(words.begin() + 32, words.begin() + 56) ==
        std::vector<uint32_t>{0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7, 0, 1, 2, 0, 2, 3, 0, 1, 2, 0, 2, 3});
  CHECK(std::vector(words.begin() + 56, words.end()) ==
        std::vector<uint32_t>{12, 1, 0, 0, 0, 6, 1, 12, 8, 0, 6, 1, 18, 12, 0});
}

TEST_CASE("a bucket has at most 1,024 vertices and 1,536 indices by default") {
  const std::vector<Bucket> buckets = buckets_of(drawn_with(R"("draw": "buckets")"), {257});
  REQUIRE(buckets.size() == 2);
  CHECK(command_of(buckets[0]) == DrawCommand{1536, 1, 0, 0, 0});
  CHECK(command_of(buckets[1]) == DrawCommand{6, 1, 1536, 1024, 0});
}

TEST_CASE("the 69,984 vertices of a checkerboard overflow no index") {
  const Layout layout = drawn_with(R"("draw": "buckets", "bucket_size": 131072)");
  const std::vector<uint32_t> words = gpu_words(layout, numbered_records({69984 / 4}));
  CHECK(std::vector(words.end() - 6, words.end()) == std::vector<uint32_t>{69983, 104976, 1, 0, 0, 0});
}

TEST_CASE("interleaving undoes the streams of any layout") {
  Random random(4);
  for (Layout layout : many_layouts(30)) {
    if (layout.draw == Draw::triangles) layout.draw = Draw::quads;
    Records records{.counts = {2, 3}};
    records.words.resize(size_t{5} * records_per_quad(layout.draw) * layout.words());
    for (uint32_t& word : records.words) word = random.bits();
    Bytes bytes;
    arrange(layout, records, bytes);
    REQUIRE(interleave(layout, bytes, size_t{5} * records_per_quad(layout.draw)) == records.words);
  }
}

}  // namespace mesher::test
