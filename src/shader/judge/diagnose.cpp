#include "shader/judge/diagnose.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace mesher {
namespace {

/// A few wrong and a few right vertices, the wrong ones first. A cause must explain both.
struct Evidence {
  Batch batch;
  Values actual, expected;
  size_t wrong;
  double tolerance;
  int component = 0;  ///< The first that is wrong.

  Values first_wrong(const Values& values) const { return values.components(std::array{component}); }
  bool agree(const Values& a, const Values& b) const { return Comparison(a, b, tolerance).wrong.empty(); }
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
  Evidence evidence{failure.batch.pick(rows), failure.actual.at(rows), failure.expected.at(rows), wrong,
                    failure.tolerance};
  while (evidence.agree(evidence.first_wrong(evidence.actual), evidence.first_wrong(evidence.expected))) {
    ++evidence.component;
  }
  return evidence;
}

struct StraightLine {
  double scale, bias;

  Values of(Values scalars) const {
    for (double& number : scalars.numbers) number = scale * number + bias;
    return scalars;
  }
};

/// The line on which all points lie, if there is just one.
std::optional<StraightLine> fit_line(const Values& x, const Values& y, const Evidence& evidence) {
  const auto [low, high] = std::ranges::minmax_element(x.numbers);
  const double y_low = y.numbers[low - x.numbers.begin()];
  const double scale = (y.numbers[high - x.numbers.begin()] - y_low) / (*high - *low);
  const StraightLine line{scale, y_low - scale * *low};
  return std::isfinite(scale) && evidence.agree(y, line.of(x)) ? std::optional(line) : std::nullopt;
}

Values stored_numbers(const Field& field, const Batch& batch) {
  Values numbers;
  for (const Batch::Vertex& vertex : batch.vertices) {
    numbers.numbers.push_back(stored_number(field, read_bits(field, batch.record_of(vertex))));
  }
  return numbers;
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
  // Misread bits may stand for no value at all. An output that is only a scaled number still tells.
  if (const auto line = fit_line(stored_numbers(failure.layout.fields[field_index], evidence.batch),
                                 evidence.first_wrong(evidence.expected), evidence)) {
    return evidence.agree(evidence.first_wrong(evidence.actual), line->of(stored_numbers(field, batch)));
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

std::optional<Cause> find_swapped_components(const Evidence& evidence) {
  const GlslType type = evidence.actual.type;
  std::vector<int> order(type.columns == 1 ? type.rows : 0);
  std::iota(order.begin(), order.end(), 0);
  while (std::ranges::next_permutation(order).found) {
    if (!evidence.agree(evidence.actual, evidence.expected.components(order))) continue;
    std::string all;
    std::string moved;
    for (int place = 0; place < type.rows; ++place) {
      all += "xyzw"[order[place]];
      if (order[place] != place) moved += "xyzw"[place];
    }
    return Cause{"swapped-components", moved.size() == 2
                                           ? fmt::format("swapped components: {} and {}", moved[0], moved[1])
                                           : "swapped components: the output is the expected value's " + all};
  }
  return std::nullopt;
}

std::optional<Cause> find_normalizing(const Evidence& evidence) {
  Values units = evidence.expected;
  const int width = units.type.width();
  for (auto value = units.numbers.begin(); value != units.numbers.end(); value += width) {
    const double length = std::sqrt(std::inner_product(value, value + width, value, 0.0));
    std::for_each_n(value, width, [&](double& number) { number /= length; });
  }
  if (width == 1 || !evidence.agree(evidence.actual, units)) return std::nullopt;
  return Cause{"normalized", "the shader normalizes the vector: if it should, expect normalize(...)"};
}

std::optional<Cause> find_unmapped_number(const Failure& failure, const Evidence& evidence) {
  for (const Field& field : failure.layout.fields) {
    const bool is_expected = !field.map.empty() && failure.expression.text() == name_of(field.source);
    if (!is_expected ||
        !evidence.agree(evidence.first_wrong(evidence.actual), stored_numbers(field, evidence.batch))) {
      continue;
    }
    return Cause{"stored-number",
                 fmt::format("the output is the number in the field, with its map not undone: "
                             "if it should be, expect raw.{}",
                             field.name)};
  }
  return std::nullopt;
}

/// Whether the expression would be right if its terms were floats.
std::optional<Cause> find_integer_division(const Failure& failure, const Evidence& evidence) {
  const Expression& expression = failure.expression;
  if (expression.is_plain() || expression.text().find('/') == std::string::npos) return std::nullopt;
  std::vector<Term> reals = expression.terms();
  for (Term& term : reals) term.type.scalar = Scalar::real;
  try {
    Expression in_reals(expression.text(), evidence.actual.type, reals, "");
    in_reals.compile_on_gl(reals);
    if (!evidence.agree(evidence.actual, in_reals.evaluate(failure.layout, evidence.batch))) {
      return std::nullopt;
    }
  } catch (const Error&) {
    return std::nullopt;  // It shifts or masks them.
  }
  return Cause{"integer-division", "the expression divides integers: write 15.0 for 15, or float(...)"};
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
    const size_t by_chance = std::ranges::count_if(right, has_bits);
    if (!std::ranges::all_of(wrong, has_bits) || 2 * by_chance > std::min(wrong.size(), right.size())) {
      continue;
    }
    return Cause{"wrong-entry",
                 fmt::format("a wrong table entry: only vertices whose {} is {} ({} {}) are wrong",
                             field.name, bits, spelling_of(field), meaning_of(field, bits))};
  }
  return std::nullopt;
}

Cause cause_of_line(StraightLine line, const Evidence& evidence) {
  const std::string subject =
      evidence.actual.type.width() == 1 ? "the output" : fmt::format("component {}", evidence.component);
  if (line.scale == 0) {
    return {"constant",
            fmt::format("{} is always {:.6g}: it reads unused bits, or needs a --uniform or a --sampler",
                        subject, line.bias)};
  }
  const std::string plus =
      std::abs(line.bias) > evidence.tolerance ? fmt::format(", plus {:.6g}", line.bias) : "";
  return {"wrong-scale", fmt::format("a wrong scale or bias: {} is the expected value times {:.6g}{}",
                                     subject, line.scale, plus)};
}

}  // namespace

std::optional<Cause> diagnose(const Failure& failure) {
  const Evidence evidence = gather_evidence(failure);
  const std::optional<StraightLine> line =
      fit_line(evidence.first_wrong(evidence.expected), evidence.first_wrong(evidence.actual), evidence);
  // Many mistakes give a constant, so it proves none of them.
  const auto [low, high] = std::ranges::minmax(evidence.first_wrong(evidence.actual).numbers);
  const bool is_constant = line ? line->scale == 0 : low == high && evidence.actual.size() > 1;
  if (is_constant) return cause_of_line({0, low}, evidence);
  std::optional<Cause> cause = find_order_mistake(failure);
  if (!cause) cause = find_swapped_components(evidence);
  if (!cause) cause = find_normalizing(evidence);
  if (!cause) cause = find_unmapped_number(failure, evidence);
  if (!cause) cause = find_integer_division(failure, evidence);
  if (!cause) cause = find_misreading(failure, evidence);
  if (!cause) cause = find_wrong_entry(failure);
  if (!cause && line) cause = cause_of_line(*line, evidence);
  return cause;
}

}  // namespace mesher
