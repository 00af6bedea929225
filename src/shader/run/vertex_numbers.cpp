#include "shader/run/vertex_numbers.h"

#include <set>

namespace mesher {
namespace {

/// A draw of these records of `quads`.
Batch draw_of(const Batch& quads, const std::vector<size_t>& records) {
  Batch batch = quads.emptied();
  for (const size_t record : records) {
    for (const uint32_t word : quads.record_of({static_cast<uint32_t>(record)})) batch.words.push_back(word);
  }
  batch.add_vertices(records.size(), quads.vertices.front().face);
  return batch;
}

bool is_same_vertex(const std::vector<Values>& a, size_t a_row, const std::vector<Values>& b, size_t b_row) {
  for (size_t output = 0; output < a.size(); ++output) {
    if (!a[output].numbers.empty() && !is_same_value(a[output][a_row], b[output][b_row])) return false;
  }
  return true;
}

}  // namespace

uint32_t find_quad_ids(ShaderRun& run, const Layout& layout, const Batch& quads, bool reads_instance) {
  if (quads.record_count() < 2) return 6;
  const std::vector<Values> twice = run.run(draw_of(quads, {0, 0}));
  if (!run.storage().empty()) {
    // The first vertex that reads the second record tells.
    const std::vector<Values> two = run.run(draw_of(quads, {0, quads.record_count() - 1}));
    if (!is_same_vertex(twice, 4, two, 4)) return 4;
    if (!is_same_vertex(twice, 6, two, 6) || !reads_instance) return 6;
    run.pull_by_instance();
  }
  // An instance does not tell where it ends. But six ids mostly come back to a corner within the first four.
  if (std::set(layout.indices.begin(), layout.indices.begin() + 4).size() == 4) return 6;
  for (size_t later = 1; later < 4; ++later) {
    for (size_t earlier = 0; earlier < later; ++earlier) {
      if (is_same_vertex(twice, earlier, twice, later)) return 6;
    }
  }
  return 4;
}

std::vector<bool> outputs_by_vertex_number(ShaderRun& run, const Batch& quads) {
  constexpr size_t copies = 12;
  constexpr size_t tried_records = 12;
  std::vector<size_t> records;
  for (size_t i = 0; i < tried_records * copies; ++i) {
    records.push_back(i / copies * quads.record_count() / tried_records);
  }
  std::vector<bool> varies;
  for (const Values& output : run.run(draw_of(quads, records))) {
    varies.push_back(false);
    for (size_t row = 0; row < output.size(); ++row) {
      if (!is_same_value(output[row], output[row - row % copies])) varies.back() = true;
    }
  }
  return varies;
}

}  // namespace mesher
