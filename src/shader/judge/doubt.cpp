#include "shader/judge/doubt.h"

#include <fmt/format.h>

#include <cmath>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

#include "shader/source/glsl_text.h"

namespace mesher {
namespace {

bool is_misreading(std::string_view code) {
  return is_one_of(code, {"input-type", "wrong-shift", "wrong-word", "narrow-mask", "wide-mask", "lost-sign",
                          "extra-sign", "swapped-entries"});
}

glm::dvec4 point_at(const Values& values, size_t row) {
  return {values[row][0], values[row][1], values[row][2], values[row][3]};
}

bool is_constant(const Values& values) {
  for (size_t row = 1; row < values.size(); ++row) {
    const bool is_finite =
        std::ranges::all_of(values[row], [](double number) { return std::isfinite(number); });
    if (is_finite && !is_same_value(values[row], values[0])) return false;
  }
  return true;
}

/// Whether one matrix, which loses no axis, takes each expected point to within half a block of the actual
/// one.
bool is_behind_camera(const Values& actual, const Values& expected) {
  constexpr double slack = 0.45;
  glm::dmat4 products(0);
  glm::dmat4 squares(0);
  for (size_t row = 0; row < actual.size(); ++row) {
    products += glm::outerProduct(point_at(actual, row), point_at(expected, row));
    squares += glm::outerProduct(point_at(expected, row), point_at(expected, row));
  }
  const glm::dmat4 camera = products * glm::inverse(squares);  // By least squares.
  const double step = std::min({glm::length(camera[0]), glm::length(camera[1]), glm::length(camera[2])});
  for (size_t row = 0; row < actual.size(); ++row) {
    if (!(glm::length(camera * point_at(expected, row) - point_at(actual, row)) < slack * step)) return false;
  }
  return step > 1e-6;
}

/// An engine that stores a few bits of the chunk's index counts from the corner of a group of chunks.
bool is_off_by_chunks(const Failure& failure) {
  if (!uses(failure.layout, Source::chunk_x, Source::chunk_z)) return false;
  return std::ranges::all_of(failure.comparison.wrong, [&](uint32_t row) {
    return std::ranges::all_of(std::array{0, 1, 2}, [&](int axis) {
      const double difference = failure.actual[row][axis] - failure.expected[row][axis];
      return std::abs(std::remainder(difference, failure.batch.chunk_size[axis])) <= failure.tolerance;
    });
  });
}

std::optional<std::string> doubt_about_position(const Failure& failure, std::string_view code,
                                                const Circumstances& circumstances) {
  if (is_misreading(code)) return std::nullopt;
  if (circumstances.has_unset_uniforms && is_constant(failure.actual)) {
    return "it is constant while the uniforms are 0: give --uniform";
  }
  if (is_off_by_chunks(failure)) return "it is the position plus whole chunks";
  if (!code.empty() && !circumstances.has_given_uniforms) return std::nullopt;
  if (!is_behind_camera(failure.actual, failure.expected)) return std::nullopt;
  return "it follows the position, but the shader moves it";
}

}  // namespace

std::optional<std::string> doubt_about(const Expectation& expectation, const Failure& failure,
                                       const std::optional<Cause>& cause,
                                       const Circumstances& circumstances) {
  if (expectation.claim == Claim::firm) return std::nullopt;
  const std::string_view code = cause ? std::string_view(cause->code) : "";
  if (expectation.label == "gl_Position") return doubt_about_position(failure, code, circumstances);
  const bool is_of_order =
      failure.is_by_vertex_number && is_one_of(code, {"vertex-order", "uv-axes", "stretched-uv"});
  if (expectation.claim == Claim::watch) {
    if (code == "vertex-order") return std::nullopt;
    return is_of_order ? cause->message : "it depends on the order of a quad's vertices, and is not uv";
  }
  const bool is_normal = failure.expression.terms().front().first == Source::normal_x;
  if (is_of_order || is_misreading(code) || (is_normal && code == "wrong-entry")) return std::nullopt;
  return fmt::format("it is not just {}", failure.expression.text());
}

}  // namespace mesher
