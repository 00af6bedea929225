#include "shader/judge/score.h"

#include <bit>
#include <cmath>

namespace mesher {
namespace {

uint64_t mix_into(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 29;
}

uint64_t hash_of_vertex(const Batch& batch, uint32_t row) {
  uint64_t hash = mix_into(1, batch.vertices[row].id % 12);
  for (const uint32_t word : batch.record_of(batch.vertices[row])) hash = mix_into(hash, word);
  return hash;
}

uint64_t hash_of_values(uint64_t hash, std::span<const double> numbers) {
  for (const double number : numbers) {
    hash = mix_into(mix_into(hash, std::bit_cast<uint64_t>(number) >> 32), 1);
  }
  return hash;
}

}  // namespace

void Score::offer(Sample& sample, const Batch& batch, const Values& actual, const Values& expected,
                  uint32_t row) {
  constexpr size_t sample_size = 512;
  // Vertices with the same values still differ in other fields, which tell a wrong shift from a wrong mask.
  constexpr uint64_t vertices_a_value = 128;
  const uint64_t rank = hash_of_vertex(batch, row);
  const uint64_t key = hash_of_values(hash_of_values(rank % vertices_a_value, actual[row]), expected[row]);
  if (sample.size() == sample_size && key > sample.rbegin()->first) return;
  if (const auto rival = sample.find(key); rival != sample.end() && rival->second.rank <= rank) return;
  const std::span rows(&row, 1);
  sample[key] = {rank, {batch.pick(rows), actual.at(rows), expected.at(rows)}};
  if (sample.size() > sample_size) sample.erase(std::prev(sample.end()));
}

void Score::add(const Batch& batch, const Values& actual, const Values& expected, double tolerance) {
  const Comparison comparison(actual, expected, tolerance);
  compared += comparison.wrong.size() + comparison.right.size();
  wrong += comparison.wrong.size();
  for (const uint32_t row : comparison.right) offer(right_sample_, batch, actual, expected, row);
  for (const uint32_t row : comparison.wrong) {
    offer(wrong_sample_, batch, actual, expected, row);
    for (int i = 0; i < actual.type.width(); ++i) {
      const double difference = std::abs(actual[row][i] - expected[row][i]);
      const double cap = actual.type.width() > 1 ? 1 : HUGE_VAL;
      distance += std::isfinite(difference) ? std::min(difference, cap) : 0;
    }
  }
  if (first || comparison.wrong.empty()) return;
  const uint32_t row = comparison.wrong.front();
  const auto list = [](const auto& span) { return std::vector(span.begin(), span.end()); };
  first = {batch.place, batch.vertices[row].id, list(batch.record_of(batch.vertices[row])),
           list(expected[row]), list(actual[row])};
}

Witnesses Score::witnesses() const {
  Witnesses all;
  for (const Sample* sample : {&wrong_sample_, &right_sample_}) {
    for (const auto& [key, entry] : *sample) {
      const Witnesses& one = entry.vertex;
      if (all.batch.vertices.empty()) all = {one.batch.emptied(), {one.actual.type}, {one.expected.type}};
      all.batch.add_copy(one.batch, 0);
      std::ranges::copy(one.actual.numbers, std::back_inserter(all.actual.numbers));
      std::ranges::copy(one.expected.numbers, std::back_inserter(all.expected.numbers));
    }
  }
  return all;
}

}  // namespace mesher
