#include "gpu/check/diagnose.h"

#include <fmt/core.h>

#include <cmath>

#include "gpu/check/misreadings.h"

namespace mesher {
namespace {

/// A few wrong and a few right vertices, the wrong ones first. A cause must explain both.
struct Evidence {
  Batch batch;
  Values actual, expected;
  size_t wrong;
};

Evidence gather_evidence(const Failure& failure) {
  constexpr size_t of_each_kind = 48;
  std::vector<uint32_t> rows;
  const auto add_some = [&](const std::vector<uint32_t>& kind) {
    const size_t count = std::min(kind.size(), of_each_kind);
    for (size_t i = 0; i < count; ++i) rows.push_back(kind[i * kind.size() / count]);
    return count;
  };
  const size_t wrong = add_some(failure.comparison.wrong);
  add_some(failure.comparison.right);
  return {failure.batch.pick(rows), failure.actual.at(rows), failure.expected.at(rows), wrong};
}

bool explains(const Misreading& misreading, size_t field_index, const Failure& failure,
              const Evidence& evidence) {
  Layout layout = failure.layout;
  const Field& field = layout.fields[field_index] = misreading.field;
  Batch batch = evidence.batch;
  for (size_t first = 0; misreading.bits && first < batch.words.size(); first += batch.stride) {
    const std::span record(&batch.words[first], batch.stride);
    write_bits(field, misreading.bits(record), record);
  }
  const Comparison comparison(evidence.actual, failure.expression.evaluate(layout, batch), failure.tolerance);
  // Invalid bits may index past the end of a table, and then a shader can give anything.
  const auto is_valid = [&](uint32_t row) {
    return decode_value(field, read_bits(field, batch.record_of(batch.vertices[row]))).valid;
  };
  const size_t mended =
      std::ranges::count_if(comparison.right, [&](uint32_t row) { return row < evidence.wrong; });
  return 3 * mended >= evidence.wrong && std::ranges::none_of(comparison.wrong, is_valid);
}

std::optional<Cause> find_misreading(const Failure& failure, const Evidence& evidence) {
  const Layout& layout = failure.layout;
  for (size_t index = 0; index < layout.fields.size(); ++index) {
    const auto uses_field = [&](const Term& term) { return term.depends_on(layout, index); };
    if (std::ranges::none_of(failure.expression.terms(), uses_field)) continue;
    for (const Misreading& misreading : misreadings_of(layout, layout.fields[index])) {
      if (explains(misreading, index, failure, evidence)) return misreading.cause;
    }
  }
  return std::nullopt;
}

std::optional<Cause> find_swapped_components(const Failure& failure, const Evidence& evidence) {
  const GlslType type = evidence.actual.type;
  for (int a = 0; type.columns == 1 && a < type.rows; ++a) {
    for (int b = a + 1; b < type.rows; ++b) {
      std::array order = {0, 1, 2, 3};
      std::swap(order[a], order[b]);
      const Values swapped = evidence.expected.components(std::span(order).first(type.rows));
      if (!Comparison(evidence.actual, swapped, failure.tolerance).wrong.empty()) continue;
      return Cause{"swapped-components", fmt::format("swapped components: {} and {}", "xyzw"[a], "xyzw"[b])};
    }
  }
  return std::nullopt;
}

/// Whether one value of one field marks exactly the wrong vertices.
std::optional<Cause> find_wrong_entry(const Failure& failure) {
  constexpr size_t min_witnesses = 4;
  const auto& [wrong, right] = failure.comparison;
  if (wrong.size() < min_witnesses || right.size() < min_witnesses) return std::nullopt;
  for (const Field& field : failure.layout.fields) {
    const auto bits_at = [&](uint32_t row) {
      return read_bits(field, failure.batch.record_of(failure.batch.vertices[row]));
    };
    const uint32_t bits = bits_at(wrong.front());
    const auto has_bits = [&](uint32_t row) { return bits_at(row) == bits; };
    // A wrong entry can give the right value by chance, as a negated zero does.
    if (!std::ranges::all_of(wrong, has_bits) ||
        2 * std::ranges::count_if(right, has_bits) > std::ssize(wrong))
      continue;
    return Cause{"wrong-entry",
                 fmt::format("a wrong table entry: only vertices whose {} is {} ({} {}) are wrong",
                             field.name, bits, name_of(field.source), meaning_of(field, bits))};
  }
  return std::nullopt;
}

/// Whether the first wrong component lies on a straight line over the expected one.
std::optional<Cause> find_wrong_scale(const Failure& failure, const Evidence& evidence) {
  for (int component = 0; component < evidence.actual.type.width(); ++component) {
    const Values actual = evidence.actual.components(std::array{component});
    Values line = evidence.expected.components(std::array{component});
    if (Comparison(actual, line, failure.tolerance).wrong.empty()) continue;
    const auto [low, high] = std::ranges::minmax_element(line.numbers);
    const double rise =
        actual.numbers[high - line.numbers.begin()] - actual.numbers[low - line.numbers.begin()];
    const double scale = rise / (*high - *low);
    const double bias = actual.numbers[low - line.numbers.begin()] - scale * *low;
    for (double& number : line.numbers) number = scale * number + bias;
    if (!std::isfinite(scale) || !Comparison(actual, line, failure.tolerance).wrong.empty())
      return std::nullopt;
    const std::string subject =
        evidence.actual.type.width() == 1 ? "the output" : fmt::format("component {}", component);
    if (scale == 0) {
      return Cause{
          "constant",
          fmt::format("{} is always {:.6g}: it may need a --uniform, as those start at 0", subject, bias)};
    }
    const std::string plus = std::abs(bias) > failure.tolerance ? fmt::format(", plus {:.6g}", bias) : "";
    return Cause{"wrong-scale", fmt::format("a wrong scale or bias: {} is the expected value times {:.6g}{}",
                                            subject, scale, plus)};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Cause> diagnose(const Failure& failure) {
  const Evidence evidence = gather_evidence(failure);
  std::optional<Cause> cause = find_misreading(failure, evidence);
  if (!cause) cause = find_swapped_components(failure, evidence);
  if (!cause) cause = find_wrong_entry(failure);
  if (!cause) cause = find_wrong_scale(failure, evidence);
  return cause;
}

}  // namespace mesher
